"""What the plots derive from a result agrees with closed forms, and with the result itself."""

import io

import matplotlib.image
import numpy as np
import pytest

from simulator.results.frame_names import AROUND
from simulator.results.revolved import Revolved
from simulator.views.plots.preload import lift_off, sides_of
from simulator.views.section import draw_section
from simulator.views.subject import Subject


def test_heat_flux_through_a_tube(solve):
    """q = k dT / (r ln(r2 / r1)), outward."""
    tube = {
        "format": 1,
        "operation": {"cooling": "none"},
        "materials": {"own": {"based_on": "steel", "conductivity": 30}},
        "housing": {"material": "own", "sections": [{"length": 20, "outer": 80, "bore": 40}]},
        "thermal": [{"on": "housing.bore", "temperature": 70}, {"on": "housing.outer", "temperature": 20}],
    }
    mesh = solve(tube).fields()
    flux, exact = mesh.point_data["heat_flux_W_per_m2"], 30 * 50 / (mesh.points[:, 0] * 1e-3 * np.log(2))
    assert flux[:, 0] == pytest.approx(exact, rel=0.01)
    assert np.abs(flux[:, 2]).max() < 0.01 * exact.min()


def test_an_equal_pair_lifts_off_at_twice_its_approach(example, load):
    """Hertz's law between the groove centres, a distance A apart when free: F ~ sin(alpha) (distance - A)^1.5."""
    subject, result = Subject.of(load("warm-pair")), example("warm-pair")
    (preload,) = subject.case.preloads.values()
    force, sides = sides_of(result, subject, preload, "mounted")
    assert force == pytest.approx(result["mounted"]["bearings"][preload.bearings[0]]["preload_N"])
    bearing = subject.case.bearings[preload.bearings[0]].bearing
    free = (bearing.inner_groove + bearing.outer_groove - 1) * bearing.element_diameter
    between = free * np.exp(1j * bearing.contact_angle) + 1e-3j * sides[-1].shifts[0] * np.array([1, 2])
    once, twice = np.sin(np.angle(between)) * (np.abs(between) - free) ** 1.5
    assert [lift_off(sides, sense) / force for sense in (1, -1)] == pytest.approx([twice / once] * 2, rel=0.01)


def test_a_spring_lifts_off_at_its_force(example, load):
    subject = Subject.of(load("electric-motor"))
    _, sides = sides_of(example("electric-motor"), subject, subject.case.preloads["wave-spring"], "mounted")
    assert (sides[1].bearings, sides[1].sprung) == (["fan"], True)
    assert lift_off(sides, 1) == pytest.approx(300 + 0.12 * sides[-1].shifts[0], rel=0.005)


def test_the_shafts_centre_line_bends_as_a_beam(example):
    """The overhang's curvature is M / (E I); and the rotor, which has no harmonics, goes with the shaft."""
    fields = Revolved(example("electric-motor"))
    z, shifts = fields.centre_line("shaft")
    span = (z > 128) & (z < 170)
    moment = 1800 * 70 * (389.5 - z[span].mean()) / 279.5
    curvature = 2e-3 * np.polyfit(z[span], shifts[span, 1], 2)[0]
    assert curvature == pytest.approx(-moment / (210e3 * np.pi * 48**4 / 64), rel=0.15)
    nodes = fields.nodes_of("rotor")
    above, below = fields.displacement(AROUND, nodes, np.radians([90, 270]))[:, :, 0]
    assert (above - below) / 2 == pytest.approx(np.interp(fields.z[nodes], z, shifts[:, 1]), abs=2.5)


def test_a_waterfalls_printed_parts_sum_to_its_printed_end(example):
    result = example("electric-motor")
    texts = [text.get_text().replace("−", "-") for text in result.plots()["clearance"].axes[0].texts]
    assert texts[0] == "drive: radial clearance (µm)"
    *parts, end = map(float, texts[2:13:2])
    assert sum(parts) == pytest.approx(end)
    assert end == pytest.approx(result["operating"]["bearings"]["drive"]["radial_clearance_um"], abs=0.05)


def test_plots_that_do_not_apply_are_left_out(example):
    assert list(example("one-bearing").plots()) == ["section", "element_loads"]
    assert list(example("press-fit").plots()) == ["section", "stress", "clearance", "seat_pressure"]


def test_a_body_at_the_end_of_the_scale_has_its_colour(example):
    """The shaft is held at 28 C and the housing at 23 C."""
    plot = example("warm-pair").plots()["temperature"]
    picture, axes = matplotlib.image.imread(io.BytesIO(plot.png(plot.dpi))), plot.axes[0]
    for r, share in ((10, 0.95), (42, 0.05)):
        x, y = axes.transData.transform((200, r)).astype(int)
        assert picture[-y, x] == pytest.approx(matplotlib.colormaps["inferno"](share), abs=0.05)


def test_the_section_shows_which_way_bearings_and_loads_point(load):
    axes = draw_section(Subject.of(load("electric-motor"))).axes[0]
    assert {"drive ←", "fan →", "rotor", "probe winding"} <= {text.get_text() for text in axes.texts}
    (arrow,) = (text for text in axes.texts if not text.get_text())
    assert arrow.xy[0] == 40
    assert arrow.xy[1] < arrow.xyann[1]


def test_the_section_circles_a_held_fillet_behind_a_ring(load):
    """The ring's chamfer leaves a speck of the shoulder bare."""
    case = load("electric-motor", {"thermal.0.on": "shaft.left", "thermal.0.z": [118, 120]})
    circles = [line for line in draw_section(Subject.of(case)).axes[0].lines if line.get_markerfacecolor() == "none"]
    assert [119, 20.5] in [pytest.approx(line.get_xydata()[0], abs=1) for line in circles]
