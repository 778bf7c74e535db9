"""Rotors on rolling bearings. A heavy mass vibrates at sqrt(k / m), with the k of two static runs."""

import math

import numpy as np
import pytest

from tests.rotors import ON_BALLS

STATIC = {key: table for key, table in ON_BALLS.items() if key != "dynamics"}
ROUND = {"analysis.rings": "round", "analysis.harmonic_tolerance": None}
BLOCK = {"thickness": 45, "start": 15, "outline": [[-45, -900], [45, -900], [45, 45], [-45, 45]]}
LIGHT = ROUND | {"loads": [], "masses.0.mass": 20, "bearings.a.clearance": 0.05, "bearings.b.clearance": 0.05}


def checks(result, name):
    return {check["subject"]: check for check in result["checks"] if check["id"] == name}


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("a round housing", {}),
        ("a tall plane housing", {"housing": BLOCK}),
        (
            "a turning housing",
            {"operation.rotating": "housing", "probes.middle": {"body": "housing", "r": 30, "z": 37.5}},
        ),
    ],
)
def test_a_heavy_mass_feels_the_static_stiffness(reference, solve, name, changes):
    result = solve(ON_BALLS, changes)
    pushed = solve(STATIC, changes | {"loads.0.force": [0, -1520, 0]})
    before, after = (own["operating"]["probes"]["middle"]["deflection_um"]["y"] for own in (result, pushed))
    found = result["dynamics"]
    along_y = next(n for n, mode in enumerate(found["shapes"]["modes"]) if max(mode["y_cos"]) > 0.9)
    expected = math.sqrt(20e6 / (before - after) / found["mass_kg"]) / math.tau
    what = f"100 kg on two ball bearings in {name} (Hz)"
    reference(what, "our static solution, by two loads", found["frequencies_Hz"][along_y], expected, rel=0.02)


def test_and_likewise_along_the_axis(solve):
    thrust = ROUND | {"loads.0.force": [0, 0, 800]}
    result, pushed = solve(ON_BALLS, thrust), solve(STATIC, thrust | {"loads.0.force": [0, 0, 805]})
    before, after = (own["operating"]["probes"]["middle"]["displacement_um"]["z"] for own in (result, pushed))
    expected = math.sqrt(5e6 / (after - before) / result["dynamics"]["mass_kg"]) / math.tau
    assert result["dynamics"]["axial_frequency_Hz"] == pytest.approx(expected, rel=0.01)


def test_the_stiffness_follows_the_speed(solve):
    """Nothing warms, so the Campbell diagram of a slow run must give the frequencies of a quick one."""
    cold = ROUND | {"loads.0.force": [0, 0, 300], "dynamics.max_speed": 60000, "masses.0.mass": 5}
    diagram = solve(ON_BALLS, cold)["dynamics"]["campbell"]
    quick = solve(ON_BALLS, cold | {"operation.speed": 40000})["dynamics"]["frequencies_Hz"]
    assert diagram["frequencies_Hz"][diagram["speed_rpm"].index(40000)][:2] == pytest.approx(quick[:2], rel=0.01)
    assert abs(quick[0] / diagram["frequencies_Hz"][0][0] - 1) > 0.05


def test_bearings_with_clearance_and_no_load_are_given_the_weight(solve):
    """As if a load of that size acted on the mass; but for the rings, which are then neither stretched nor tilted."""
    result = solve(ON_BALLS, LIGHT)
    weight = 9.81 * result["dynamics"]["mass_kg"]
    loaded = solve(ON_BALLS, LIGHT | {"loads": [{"z": 37.5, "force": [0, -weight, 0]}]})
    assert result["dynamics"]["frequencies_Hz"][:2] == pytest.approx(loaded["dynamics"]["frequencies_Hz"][:2], rel=0.04)
    told = checks(result, "slack-bearing")
    assert told.keys() == {"a", "b"} and f"under {weight / 2:.3g} N of a level rotor's weight" in told["a"]["message"]


def test_upright_they_hold_nothing_and_that_is_said(solve, refusal):
    upright = LIGHT | {"operation.gravity": "-z", "masses": [], "bearings.b.outer_ring": "floating"}
    upright |= {"bearings.b.housing_fit": {"clearance": 0.02}}
    assert "it holds nothing" in checks(solve(ON_BALLS, upright), "slack-bearing")["b"]["message"]
    aligning = {"type": "self-aligning-ball", "bore": 20, "outer": 47, "width": 14, "z": 22}
    message = refusal(ON_BALLS, upright | {"bearings.a": aligning})["dynamics"]
    assert "nothing holds the shaft" in message and "b has clearance and no load" in message


def test_a_housing_on_soft_mounts_is_warned_of(solve):
    """On a bed of stiffness k, a housing of mass m under a rigid rotor M lowers it by 1 - 1 / sqrt(1 + m / M)."""
    soft = {"masses.0.mass": 1, "supports": [{"on": "housing.outer", "hold": "all", "stiffness": 100}]}
    result = solve(ON_BALLS, ROUND | soft | {"dynamics.modes": 2})
    still = 7.85e-6 * math.pi / 4 * ((70**2 - 47**2) * 45 + 2 * (47**2 - 40**2) * 14)
    check = checks(result, "rotor-model")["housing-mass"]
    expected = 100 * (1 - (1 + still / result["dynamics"]["mass_kg"]) ** -0.5)
    assert check["status"] == "warning" and check["value"] == pytest.approx(expected, rel=0.1)


def test_the_first_frequency_drifts_from_the_mounted_to_the_warm_one(solve):
    warming = {"analysis.type": "transient", "analysis.duration": 20, "analysis.output_interval": 5, "loads": []}
    warming |= {"bearings.a.clearance": 0.01, "bearings.b.clearance": 0.01, "thermal": [{"on": "shaft", "power": 60}]}
    found = solve(ON_BALLS, ROUND | warming)["dynamics"]
    first = found["course"]["first_frequency_Hz"]
    assert found["course"]["time_s"] == [0, 5, 10, 15, 20] and np.all(np.diff(first) > 0)
    assert [first[0], first[-1]] == pytest.approx(
        [found["mounted_frequencies_Hz"][0], found["frequencies_Hz"][0]], 1e-3
    )


def test_an_unbalance_that_outweighs_the_load_is_no_small_vibration(solve):
    """Far below resonance each bearing takes half of U omega^2."""
    whirling = {"operation.speed": 600, "masses.0.mass": 0.1, "loads": [{"z": 37.5, "unbalance": "50 kg mm"}]}
    check = checks(solve(ON_BALLS, LIGHT | whirling), "rotor-model")["bearings.a"]
    assert check["status"] == "warning" and check["value"] == pytest.approx(0.05 * (20 * math.pi) ** 2 / 2, rel=0.03)
