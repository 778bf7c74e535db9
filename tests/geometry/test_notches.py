"""Notches are found in a shaft's outline, however it is drawn."""

import math

import numpy as np
import pytest

from simulator.geometry.notches import drawn_notches, press_fits
from tests.geometry.meshes import grid
from tests.machines import spindle


@pytest.fixture
def found(load):
    def found(shaft):
        outline = load({"format": 1, "shaft": shaft}).layout.parts["shaft"].outline
        notches = sorted(drawn_notches(outline), key=lambda notch: notch.planes)
        numbers = ((own.fibre, own.planes[0], own.radius, own.depth, own.far_depth) for own in notches)
        return [(own.kind, *np.round(values, 2).tolist()) for own, values in zip(notches, numbers, strict=True)]

    return found


def corner(r, z, fillet):
    return {"r": r, "z": z, "fillet": fillet}


def profile(*corners):
    """A solid shaft of radius 20 from z = 0 to 100, with these corners between its ends."""
    last = corners[-1]["r"] if isinstance(corners[-1], dict) else corners[-1][0]
    return {"outline": [[0, 0], [20, 0], *corners, [last, 100], [0, 100]]}


def test_steps_up_and_down_with_and_without_fillets(found):
    sections = [(30, 40, 0), (30, 50, 2), (30, 48, 5), (30, 30, 0)]
    shaft = {"sections": [dict(zip(("length", "outer", "fillet"), own, strict=True)) for own in sections]}
    assert found(shaft) == [
        ("shoulder", 20, 28, 2, 5, 0),
        ("shoulder", 24, 63, 5, 1, 0),
        ("shoulder", 15, 90, 0, 9, 0),
    ]


@pytest.mark.parametrize(
    ("corners", "expected"),
    [
        ([[20, 48], {"r": 20, "z": 52, "via": [18, 50]}], [("groove", 18, 50, 2, 2, 2)]),
        ([[20, 48], corner(17, 48, 2), corner(17, 52, 2), [20, 52]], [("groove", 17, 50, 2, 3, 3)]),
        ([[20, 49], [19, 49], [19, 51], [20, 51]], [("ring-groove", 19, 50, 0, 1, 1)]),
        ([[20, 48], [18, 50], [20, 52]], [("groove", 18, 50, 0, 2, 2)]),
        # A neck is two shoulders.
        (
            [[20, 30], corner(18, 30, 1), corner(18, 70, 1), [20, 70]],
            [("shoulder", 18, 31, 1, 2, 0), ("shoulder", 18, 69, 1, 2, 0)],
        ),
        # An undercut with a slight run-out, and a chamfer on the shoulder's edge.
        (
            [[20, 46], [19.7, 47.2], corner(19.7, 50, 0.8), [24, 50], [25, 51]],
            [("shoulder", 19.7, 49.2, 0.8, 5.3, 0)],
        ),
        ([[20, 30], [22, 80]], []),
    ],
)
def test_grooves_necks_and_cones(found, corners, expected):
    assert found(profile(*corners)) == expected
    mirrored = [(kind, r, round(100 - z, 2), *rest) for kind, r, z, *rest in reversed(expected)]
    flipped = [_flipped(own) for own in profile(*corners)["outline"]]
    assert found({"outline": flipped}) == mirrored


def _flipped(point):
    if isinstance(point, list):
        return [point[0], 100 - point[1]]
    return point | {"z": 100 - point["z"]} | ({"via": _flipped(point["via"])} if "via" in point else {})


def test_a_fillet_of_chords_has_the_radius_of_its_circle(found):
    chords = [[22 - 2 * math.cos(angle), 48 + 2 * math.sin(angle)] for angle in np.linspace(0, math.pi / 2, 7)]
    ((kind, _, _, radius, depth, _),) = found(profile(*chords, [25, 50]))
    assert (kind, radius, depth) == ("shoulder", pytest.approx(2, rel=0.02), 5)


def test_a_step_in_the_bore(load):
    sections = [{"length": 50, "outer": 40, "bore": 30}, {"length": 50, "outer": 40, "bore": 20, "fillet": 1}]
    (notch,) = drawn_notches(load({"format": 1, "shaft": {"sections": sections}}).layout.parts["shaft"].outline)
    assert (notch.is_in_bore, notch.fibre, notch.depth) == (True, 15, 5)
    assert notch.planes[0] == pytest.approx(49, abs=0.01)


def test_the_step_of_a_mesh(found, tmp_path):
    import meshio

    points, quads, *_ = grid(np.array([0.0, 10, 20]), np.array([0.0, 30, 60]))
    meshio.write(tmp_path / "shaft.vtu", meshio.Mesh(points, [("quad", quads[:3])]))
    assert found({"mesh": str(tmp_path / "shaft.vtu")}) == [("shoulder", 10, 30, 0, 10, 0)]


def test_a_ring_with_play_is_no_press_fit(load):
    fits = {"bearings.front.shaft_fit": {"interference": 0.01}, "bearings.rear.shaft_fit": {"clearance": 0.01}}
    checked = load(spindle(), fits)
    (notch,) = press_fits(checked.case, checked.layout)
    assert notch.source == "front.inner_ring"
    assert notch.planes == pytest.approx((42.5, 57.5), abs=1.5)
