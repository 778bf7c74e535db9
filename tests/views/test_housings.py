"""Housings that are not round are shown as they are, and their stand-ins are never taken for them."""

import io
import re

import matplotlib.image
import numpy as np
import pytest
from matplotlib.colors import to_rgb
from typer.testing import CliRunner

import simulator
from simulator.cli.app import app
from simulator.io.meshes.contents import Contents
from simulator.io.meshes.tetrahedra import quadratic_tetrahedra
from simulator.report.key_results import key_results
from simulator.report.solids import bores, housing_plots
from simulator.views.choices import choose
from simulator.views.controls import Controls
from simulator.views.cutaway import ghosts, surfaces
from simulator.views.cutting import area_normals, clip_triangles, cut_face
from simulator.views.plots.bores import ANGLES, bore_profile, seats_of
from simulator.views.raster import Sight
from simulator.views.section import draw_section
from simulator.views.solid import SolidShape
from simulator.views.solid_field import SolidField
from simulator.views.viewer import Viewer
from tests.solids import revolved, saved
from tests.views.test_viewer import mouse, press

BORE, SIDE, LENGTH = 40.0, 55.0, 18.0  # a square block round a 6208: its radius, half its side, and along z


def squared(points):
    r, outward = np.hypot(*points[:, :2].T), np.abs(points[:, :2]).max(axis=1)
    points[:, :2] *= (1 + (r - BORE) / (SIDE - BORE) * (SIDE / outward - SIDE / r))[:, None]
    return points


BLOCK = revolved([BORE, SIDE], [0, LENGTH], 16, warp=squared)
MESH = quadratic_tetrahedra(Contents(BLOCK[0], [("tetra10", BLOCK[1])]), BLOCK[0])


def in_block(file):
    return {
        "operation": {"speed": 1000},
        "analysis": {"harmonic_tolerance": 0.2},
        "shaft": {"sections": [{"length": LENGTH, "outer": 40}]},
        "housing": {"material": "steel", "solid": file},
        "bearings": {"$a$": {"designation": "6208", "z": LENGTH / 2, "housing_fit": {"interference": "10 um"}}},
        "loads": [{"z": LENGTH / 2, "force": [0, -3000, 0]}],
        "supports": [{"on": "housing.outer", "y": -SIDE, "hold": "all"}],
        "thermal": [
            {"on": "housing.outer", "y": -SIDE, "temperature": 20},
            {"on": "housing.outer", "y": SIDE, "temperature": 60},
        ],
    }


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return saved(tmp_path_factory.mktemp("block") / "block.vtu", *BLOCK)


@pytest.fixture(scope="module")
def block(file):
    return simulator.run(in_block(file))


@pytest.fixture(scope="module")
def plots(block):
    return block.plots()


@pytest.fixture(scope="module")
def chocks():
    def chock(side, z):
        corners = [[-side, -side], [side, -side], [side, side], [-side, side]]
        return {"thickness": LENGTH, "outline": corners, "start": z - LENGTH / 2}

    return simulator.run(
        {
            "analysis": {"harmonic_tolerance": 0.2},
            "shaft": {"sections": [{"length": 100, "outer": 40}]},
            "housing": chock(50, 10),
            "bodies": {"far": chock(60, 90)},
            "bearings": {"a": {"designation": "6208", "z": 10}, "b": {"designation": "6208", "z": 90}},
            "loads": [{"z": 70, "force": [0, -3000, 0]}],
        }
    )


def colour_at(axes, x, y):
    plot = axes.figure
    picture = matplotlib.image.imread(io.BytesIO(plot.png(plot.dpi)))
    column, row = axes.transData.transform((x, y)).astype(int)
    return picture[-row, column, :3]


def test_a_cut_has_the_area_of_the_section_and_closes_what_is_left():
    """Over a closed surface the normals sum to nothing."""
    shape, along = SolidShape(MESH.points, MESH.cells), np.array([0.0, 0.0, 1.0])
    area = area_normals(cut_face(shape.points, shape.tetrahedra, along, 5.0))[:, 2].sum() / 2
    assert area == pytest.approx(4 * SIDE**2 - 16 * BORE**2 * np.sin(np.pi / 16))  # the bore has 32 chords
    normal = np.array([0.48, 0.6, 0.64])
    pieces = (
        cut_face(shape.points, shape.tetrahedra, normal, 9.0),
        clip_triangles(shape.points[shape.skin], normal, 9.0),
    )
    assert area_normals(np.concatenate(pieces)).sum(axis=0) == pytest.approx(np.zeros(3), abs=1e-6)
    assert shape.upper_section.bounds == pytest.approx((BORE, 0, SIDE, LENGTH), abs=0.01)
    lengths = np.linalg.norm(np.diff(shape.points[shape.creases], axis=1), axis=2)
    assert lengths.sum() == pytest.approx(16 * SIDE + 4 * LENGTH + 4 * np.pi * BORE, rel=0.002)


def test_the_nearer_face_hides_the_farther_one():
    shape = SolidShape(MESH.points, MESH.cells)
    sight = Sight(shape.points[shape.skin], np.array([1.0, 0.0, 0.0]), (1.0, 1.0), shape.points)
    assert sight.column(0)[sight.covered] == pytest.approx(SIDE)
    assert sight.covered.mean() == pytest.approx(0.92**2 * LENGTH / (2 * SIDE), rel=0.05)
    assert sight.sees(np.array([SIDE, 0, 9])) and not sight.sees(np.array([-BORE, 0, 9]))


def test_the_map_has_the_solids_temperatures_and_not_their_mean(plots):
    """Its top is held at 60 C and its foot at 20 C."""
    *_, along, _, bar = plots["solid_temperature"].axes
    shares = np.linspace(0, 1, 101)
    colours = matplotlib.colormaps["inferno"](0.12 + 0.88 * shares)[:, :3]
    for y, held in ((SIDE - 1.5, 60), (1.5 - SIDE, 20)):
        share = shares[np.linalg.norm(colours - colour_at(along, 9, y), axis=1).argmin()]
        assert np.interp(share, (0, 1), bar.get_ylim()) == pytest.approx(held, abs=3)
    assert "hatched: a solid's mean" in plots["temperature"].axes[0].get_title("left")
    assert "ripple" not in plots and not any("housing" in text.get_text() for text in plots["stress"].axes[0].texts)


def test_the_key_results_have_the_solids_stress_though_another_body_is_worse(block):
    checks = {own["subject"]: own for own in block["checks"] if own["id"] == "yield"}
    weakened = dict(block) | {"checks": [checks["housing"], checks["shaft"] | {"limit": 1.0, "status": "fail"}]}
    stresses = {key.subject: key.value for key in key_results(weakened) if key.unit == "MPa"}
    assert stresses == {name: checks[name]["value"] for name in ("shaft", "housing")}
    assert not any("without bending" in key.note for key in key_results(block))


def test_the_peak_is_marked_and_starred_if_it_is_singular(block, plots):
    body, (peak, *_) = block["operating"]["bodies"]["housing"], plots["solid_stress"].legends[0].texts
    value, star = re.match(r"greatest: (\S+) MPa(\*?)", peak.get_text()).groups()
    assert float(value) == pytest.approx(body["max_von_mises_MPa"], rel=0.01)
    assert bool(star) == body["max_von_mises_is_singular"]
    assert set(housing_plots(block, "stress") + housing_plots(block, "temperature")) <= set(plots)


def test_a_bores_profile_is_without_its_growth_and_its_shift(block, plots):
    solid, seats = SolidField(block.fields("solid")), seats_of(block._subject.layout, "$a$")
    stated = block["operating"]["bodies"]["housing"]["bores"]["$a$"]["out_of_round_um"]
    assert np.ptp(bore_profile(solid, seats)) == pytest.approx(stated, rel=0.05)
    assert bores(block)[0].rows[0][7] == f"{stated:.1f}"
    assert plots["bores"].axes[0].get_title() == "$a$"
    # Strains e and f in x and y move a circle by r (e + f) / 2 + r (e - f) / 2 cos 2t.
    solid.displacement = solid.points * [0.3, 0.1, 0] + [20, -30, 0]
    assert bore_profile(solid, seats) == pytest.approx(0.1 * BORE * np.cos(2 * ANGLES), abs=0.05)


def test_check_colours_the_faces_that_an_entry_has_chosen(block):
    plot = draw_section(block._subject)
    panels = {axes.get_title("left"): axes for axes in plot.axes}
    inks = {
        text.get_text().partition(":")[0]: key
        for text, key in zip(plot.legends[0].texts, plot.legends[0].legend_handles, strict=True)
    }
    for key, level, side in (("supports.0", -SIDE, "−y"), ("thermal.1", SIDE, "+y")):
        axes = panels[f"{key} on housing"]
        assert axes.texts[0].get_text() == f"{2 * SIDE * LENGTH:.0f} mm² at y = {level:g}\nseen from −x, {side}, −z"
        pixels, ink = np.reshape(axes.images[0].get_array(), (-1, 3)) / 255, np.array(to_rgb(inks[key].get_color()))
        is_inked = (
            np.abs(pixels / np.maximum(pixels.max(axis=1, keepdims=True), 0.01) - ink / ink.max()).max(axis=1) < 0.02
        )
        assert 0.02 < is_inked.mean() < 0.2


def test_the_viewer_has_the_solid_in_the_operating_state_and_else_its_means(block):
    housing, mesh = block["fields"]["bodies"].index("housing"), block.fields("solid")
    choices = choose(block, "displacement")
    skin = surfaces(choices, 100.0).skin
    own = skin["body"] == housing
    x, y, _ = skin["place"][own].T
    assert np.hypot(x, y).max() == pytest.approx(SIDE * np.sqrt(2)) and not ((x < -0.01) & (y > 0.01)).any()
    assert np.linalg.norm(skin.points - skin["place"], axis=1)[own] == pytest.approx(0.1 * skin["value"][own], abs=0.01)
    assert ghosts(choices) is None
    whole = surfaces(choose(block, "stress_hoop", housing="housing"), 0.0).cuts
    top = np.argmin(np.linalg.norm(mesh.points - [0, BORE, 9], axis=1))
    at_top = np.argmin(np.linalg.norm(whole.points - mesh.points[top], axis=1))
    assert whole["value"][at_top] == pytest.approx(mesh.point_data["stress_xx_MPa"][top], rel=1e-4)
    cold = choose(block, mounted=True)
    assert (cold.means, cold.solids) == (["housing"], {}) and ghosts(cold).bounds[:2] == pytest.approx((-SIDE, SIDE))


@pytest.mark.usefixtures("opengl")
def test_the_window_reads_the_solid_and_says_when_it_shows_means_or_a_range(block):
    controls = Controls(Viewer(choose(block, view="section", range=(30, 50)), off_screen=True))
    viewer = controls.viewer
    viewer.plotter.show(auto_close=False)
    assert viewer.plotter.scalar_bars["temperature (°C)"].GetLookupTable().GetRange() == (30, 50)
    assert re.search(r"magenta is up to 60\.\d and cyan is down to 20\.0 °C", viewer.caption.input)
    width, height = viewer.plotter.window_size
    mouse(controls, ("MouseMove", width / 2, 0.825 * height))
    y, value = re.fullmatch(
        r"housing at x 0.0, y (\S+), z 9.0 mm: (\S+) °C", controls.readout.input.replace("-0.0", "0.0")
    ).groups()
    assert (float(y), float(value)) == pytest.approx((SIDE * 0.325 / 0.33, 60), abs=0.7)
    press(controls, "a")
    assert "the lines are its true shape" in viewer.caption.input.replace("\n", " ")
    press(controls, "a", "Down", "c")
    assert "housing, without the other parts" in viewer.caption.input and viewer.elements is None
    viewer.plotter.close()


def test_every_plane_housing_is_drawn_and_viewed(chocks):
    assert surfaces(choose(chocks, "von_mises"), 0.0).cuts.bounds[1] == pytest.approx(50)
    for options in ({"housing": "far"}, {"hide": ["housing"]}):
        cuts = surfaces(choose(chocks, "von_mises", **options), 0.0).cuts
        assert cuts.bounds[1] == pytest.approx(60)
        assert cuts["value"].max() == pytest.approx(chocks["operating"]["bodies"]["far"]["max_von_mises_MPa"], rel=0.1)
    shown = set(surfaces(choose(chocks, "von_mises", view="cutaway"), 1.0).cuts["body"])
    assert not {chocks["fields"]["bodies"][number] for number in shown} & {"housing", "far"}
    plots = chocks.plots()
    assert [plots[name].heading for name in housing_plots(chocks, "stress")] == [
        "Stress in the housing",
        "Stress in far",
    ]
    assert [axes.get_title("left").split()[0] for axes in plots["section"].axes[1:]] == ["housing", "far"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"housing": "housng"}, "no plane or solid housing"),
        ({"housing": "housing", "view": "section"}, "leave --view out"),
        ({"view": "solid", "mounted": True}, "operating state only"),
        ({"view": "solid", "hide": "housing"}, "no body to show"),
        ({"view": "solid", "field": "heat_flux"}, "no field"),
        *(({"range": ends}, "the lower one first") for ends in ((60, 20), (1, 1), (0, np.nan), (0, np.inf), 5, "12")),
    ],
)
def test_refusals(block, options, message):
    with pytest.raises(simulator.InputError, match=message):
        choose(block, **options)


def test_the_command_takes_a_range_below_zero(block, tmp_path, monkeypatch):
    shown = []
    monkeypatch.setattr("simulator.views.viewing.show", lambda choices, *_: shown.append(choices))
    block.save(tmp_path, report=False)
    words = ["view", str(tmp_path), "--field", "stress_xy", "--range", "-8", "-2.5"]
    assert CliRunner().invoke(app, words).exit_code == 0
    assert (shown[0].view, shown[0].ranges) == ("solid", {"stress_xy": (-8, -2.5)})


def test_a_folder_with_a_step_file_is_drawn_without_the_kernel(file, tmp_path, monkeypatch):
    """The file's block lies 100 mm along z, so a second shift by `origin` would show."""
    answer = {"points": BLOCK[0] + [0, 0, 100], "cells": BLOCK[1], "volume": 1.0, "size": 20.0}
    monkeypatch.setattr("simulator.io.cad.kernel.run_kernel", lambda *_: answer)
    (tmp_path / "block.step").write_text("ISO-10303-21;")
    case = in_block({"file": str(tmp_path / "block.step"), "origin": [0, 0, 100]})
    simulator.run(case).save(tmp_path / "out", report=False)
    monkeypatch.setattr("simulator.io.cad.kernel.run_kernel", lambda *_: pytest.fail("the kernel was called"))
    simulator.case.solid_mesh._read.cache_clear()
    subject = simulator.load_result(tmp_path / "out")._subject
    assert subject.solids["housing"].upper_section.bounds == pytest.approx((BORE, 0, SIDE, LENGTH), abs=0.01)
    assert "block.step" in subject.case.source.text
