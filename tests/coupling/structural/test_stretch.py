"""A shaft that is stretched between two preloaded bearings, and one that heat compresses."""

import math

import pytest
from scipy.optimize import brentq

from tests.machines import check, shipped

AREA, BENDING = math.pi * 15**2, 210e3 * math.pi * 30**4 / 64
SPAN = 1230


def screw(**tables):
    """The example with a plain shaft, at rest and without loads."""
    case = shipped("ball-screw") | {"operation": {}, "loads": [], "thermal": [], "probes": {}}
    case["materials"] = {"own": {"based_on": "steel", "youngs_modulus": 210e3, "expansion": 12e-6}}
    case["shaft"] = {"material": "own", "sections": [{"length": 1360, "outer": 30}]}
    case["analysis"]["mesh_size"] = 40
    return case | tables


def test_the_shaft_is_lengthened_by_its_stretch(solve):
    probes = {name: {"body": "shaft", "r": 0, "z": z} for name, z in (("left", 180), ("right", 1180))}
    mounted = solve(screw(probes=probes))["mounted"]
    left, right = (probe["displacement_um"]["z"] for probe in mounted["probes"].values())
    assert right - left == pytest.approx(30 * 1000 / SPAN, rel=1e-3)
    assert mounted["bearings"]["tail"]["stretch_N"] == pytest.approx(0.03 * 210e3 * AREA / SPAN, rel=1e-4)


def test_a_pair_s_own_preload_is_set_before_the_stretch(solve):
    """Hertz: the approaches of the two rows, which go as their loads to the power 2/3, keep their sum."""
    result = solve(screw(), {"preloads.screw": {"bearings": ["motor", "tail"], "stretch_force": 4000}})
    one, other = (abs(row["load_N"]["z"]) for row in result["mounted"]["bearings"]["motor"]["rows"].values())
    assert abs(one - other) == pytest.approx(4000, rel=1e-4)
    assert one ** (2 / 3) + other ** (2 / 3) == pytest.approx(2 * 2300 ** (2 / 3), rel=0.02)


def test_heat_uses_up_the_stretch_and_then_threatens_to_buckle_the_shaft(solve, reference):
    """A column between two springs c against tilt buckles at (2 u / L)^2 E I, with tan u = -2 u E I / (c L)."""
    result = solve(screw(thermal=[{"on": "shaft", "z": [150, 1210], "temperature": 45}]))
    bearing = result["operating"]["bearings"]["motor"]
    spring, compression = bearing["stiffness_matrix"][4][4], -bearing["stretch_N"]
    root = brentq(lambda u: math.tan(u) + 2 * u * BENDING / (spring * SPAN), 1.58, math.pi)
    found = result["operating"]["bending"]["buckling_safety"] * compression
    reference("Buckling load of a heated screw, N", "Euler's column", found, (2 * root / SPAN) ** 2 * BENDING, 0.01)
    assert check(result, "stretch", "preloads.screw")["status"] == "warning"


def test_a_slender_shaft_that_heat_buckles_fails(solve):
    """Self-aligning bearings pin it: pi^2 E I / L^2."""
    row = {"type": "spherical", "bore": 30, "outer": 62, "width": 20, "clearance": 0}
    bearings = {"motor": row | {"z": 65}, "tail": row | {"z": 1295}}
    hot = [{"on": "shaft", "z": [150, 1210], "temperature": 160}]
    result = solve(screw(bearings=bearings, preloads={}, thermal=hot))
    found, thrust = check(result, "buckling", "shaft"), result["operating"]["bearings"]["tail"]["load_N"]["z"]
    assert found["status"] == "fail"
    assert found["value"] * thrust == pytest.approx(math.pi**2 * BENDING / SPAN**2, rel=0.01)


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"preloads.screw.stretch": 30}, "preloads.screw", 'was "um" meant'),
        ({"preloads.screw.offset": 0.01}, "preloads.screw.offset", "does not go with a stretch"),
        ({"preloads.screw.bearings": ["tail"]}, "preloads.screw.bearings", "two bearings"),
        ({"bearings.tail.outer_ring": "floating"}, "preloads.screw", "fix both rings"),
        ({"preloads.screw": {"bearings": ["motor", "tail"], "force": 9}}, "preloads.screw.bearings", "stretch_force"),
    ],
)
def test_a_stretch_that_cannot_be_is_refused(refusal, changes, key, words):
    assert words in refusal(screw(), changes)[key]
