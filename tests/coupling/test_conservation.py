"""What must hold for every machine: balances, limits in time, and symmetry."""

import numpy as np
import pytest

import simulator
from tests.balances import assert_balanced
from tests.machines import CASES, mirrored, random_machine, random_special_machine, shipped, spindle
from tests.random_features import featured_machine

EXAMPLES = sorted(path.stem for path in CASES.glob("*.toml"))


@pytest.mark.parametrize("name", EXAMPLES)
def test_examples_balance(example, load, name):
    assert_balanced(load(name), example(name))
    assert not [check for check in example(name)["checks"] if check["status"] == "fail"]


# 179 floats with no load, 281 has a roller that just touches at rest, and heat only passes through 768.
@pytest.mark.parametrize("seed", [*range(18), 179, 281, 768])
def test_random_machines_balance_or_run_away(load, seed):
    checked = load(random_machine(seed), {"analysis": {"harmonic_tolerance": 1} if seed < 4 else {"rings": "round"}})
    try:
        result = simulator.run(checked)
    except simulator.NoSolutionError as error:
        assert "thermal runaway" in str(error)
    else:
        assert_balanced(checked, result)


@pytest.mark.parametrize("seed", range(1000, 1013))
def test_random_machines_with_special_bearings_balance(load, seed):
    checked = load(random_special_machine(seed))
    assert_balanced(checked, simulator.run(checked))


def test_the_heat_stored_over_time_is_in_the_parts(example):
    """The integral of the heat that came in equals rho c V times the mean rise, from the Bessel series."""
    history = example("heated-bar")["history"]
    gained = -np.trapezoid(history["heat_balance_W"]["removed"], history["time_s"])
    # The first root of x J1(x) = Bi J0(x) at Bi = 0.5333, and its share of the mean; the others have died out.
    root, biot = 0.96786, 800 * 0.03 / 45
    left = 4 * biot**2 / (root**2 * (root**2 + biot**2)) * np.exp(-(root**2) * 45 / (7830 * 460) * 60 / 0.03**2)
    assert gained == pytest.approx(7830 * 460 * np.pi * 0.03**2 * 0.02 * 80 * (1 - left), rel=0.005)


def test_a_long_transient_ends_at_the_steady_state(solve):
    steady = solve("electric-motor", {"analysis.rings": "round"})["operating"]
    last = solve(
        "electric-motor",
        {"analysis": {"rings": "round", "type": "transient", "duration": "40 h", "output_interval": "4 h"}},
    )
    for name, row in last["operating"]["bearings"].items():
        assert row["temperature_C"] == pytest.approx(steady["bearings"][name]["temperature_C"], abs=0.02)
        for key in ("preload_N", "radial_clearance_um", "heat_W"):
            assert row[key] == pytest.approx(steady["bearings"][name][key], rel=2e-3)


@pytest.mark.parametrize("name", ["lathe-headstock", "electric-motor"])
def test_a_mirrored_machine_has_the_mirrored_answer(solve, name):
    case = shipped(name)
    case["analysis"] = {"rings": "round" if name == "lathe-headstock" else "flexible"}
    case["loads"] = [{"z": 10, "force": [900, -1500, 200], "moment": [2e4, 1e4]}]
    one, other = (solve(machine)["operating"]["bearings"] for machine in (case, mirrored(case)))
    for bearing, row in one.items():
        x, y, z = other[bearing]["load_N"].values()
        assert [*row["load_N"].values()] == pytest.approx([x, y, -z], rel=3e-3, abs=1)
        assert row["temperature_C"] == pytest.approx(other[bearing]["temperature_C"], abs=0.05)
        for key in ("preload_N", "heat_W", "max_contact_pressure_MPa"):
            assert row[key] == pytest.approx(other[bearing][key], rel=3e-3)


def test_a_spring_holds_the_preload_and_a_spacer_does_not(solve):
    """A shaft 10 K warmer closes the pair by at most alpha dT (L + Dpw cot 15 deg) = 37.7 um."""
    thermal = [{"on": "shaft", "temperature": 30}, {"on": "housing", "temperature": 20}]
    warm = {"preloads.pair.arrangement": "face-to-face", "thermal": thermal}
    spring = {"on": "rear.outer_ring", "stiffness": 200}
    sprung, spaced = (
        solve(spindle(3000, force=330, **extra), warm)["operating"]["bearings"]["front"]["preload_N"]
        for extra in ({"spring": spring}, {})
    )
    assert 330 < sprung < 330 + 200 * 0.0377
    assert spaced > 2 * 330


@pytest.mark.parametrize("on", ["rear.inner_ring", "sleeve"])
def test_a_spring_acts_through_a_ring_or_a_sleeve(solve, on):
    case = spindle(force=330, spring={"on": on, "stiffness": 50})
    if on == "sleeve":
        case["housing"]["sections"] = [
            {"length": 90, "outer": 110, "bore": 68},
            {"length": 40, "outer": 110, "bore": 84},
        ]
        sleeve = {"start": 135, "sections": [{"length": 30, "outer": 84, "bore": 68}], "joint": "floating"}
        case["bodies"] = {"sleeve": sleeve}
    result = solve(case, {"thermal.0": {"on": "shaft", "temperature": 40}})
    for state in ("mounted", "operating"):
        assert result[state]["bearings"]["front"]["preload_N"] == pytest.approx(330, rel=0.01)


@pytest.mark.parametrize("seed", [1674, 2667], ids=["a rotating load", "a duty step that heat passes through"])
def test_a_machine_at_rest_balances(seed, tmp_path):
    checked = simulator.load_case(featured_machine(seed, tmp_path))
    assert_balanced(checked, simulator.run(checked))
