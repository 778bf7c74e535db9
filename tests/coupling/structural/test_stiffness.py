"""The stiffness at a probe against the difference of two runs; masses, springs and the bending line against beams."""

import copy
import math

import numpy as np
import pytest

import simulator
from tests.machines import check, kept, spindle

NOSE = {"nose": {"body": "shaft", "r": 10, "z": 0}}
LOOSE = {"type": "deep-groove", "bore": 40, "outer": 68, "width": 15, "clearance": 0.02}
STEEL = {"own": {"based_on": "steel", "youngs_modulus": 200e3, "poisson": 0.3, "density": 7800}}
BENDING, SHEARING = 200e3 * math.pi * 20**4 / 64, 7.8 / 8.8 * 200e3 / 2.6 * math.pi * 10**2  # E I and kappa G A


def coarse(rings, **tables):
    analysis = {"rings": rings, "mesh_size": 30} | ({"harmonic_tolerance": 1} if rings == "flexible" else {})
    return spindle() | {"analysis": analysis, "probes": NOSE, **tables}


def with_clearance(rings, **tables):
    case = coarse(rings, **tables)
    del case["preloads"]
    row = LOOSE | {"housing_fit": {"clearance": 0.01}}
    return case | {"bearings": {"front": row | {"z": 50}, "rear": row | {"z": 150}}}


def on_springs(**tables):
    """A bar of 20 x 600 mm on a spring at each end."""
    shaft = {"material": "own", "sections": [{"length": 600, "outer": 20}]}
    springs = [{"z": z, "stiffness": [1000, 4000]} for z in (0, 600)]
    probes = {"middle": {"body": "shaft", "r": 0, "z": 300}}
    case = {"format": 1, "materials": STEEL, "shaft": shaft, "springs": springs, "probes": probes}
    return case | {"analysis": {"mesh_size": 30}, **tables}


def differences(case, direction):
    """The probe in a run, and the stiffnesses that two further runs give with 0.5 N more."""
    ((name, place),) = case["probes"].items()

    def probe(*forces):
        more = copy.deepcopy(case)
        more["loads"] = case.get("loads", []) + [{"z": place["z"], "force": force} for force in forces]
        return simulator.run(more)["operating"]["probes"][name]

    base, across, along = probe(), probe([0.5 * (direction == axis) for axis in "xyz"]), probe([0, 0, 0.5])
    return base, {
        "radial": 0.5 / (across["deflection_um"][direction] - base["deflection_um"][direction]),
        "axial": 0.5 / (along["displacement_um"]["z"] - base["displacement_um"]["z"]),
    }


@pytest.mark.parametrize("rings", ["round", "flexible"])
@pytest.mark.parametrize("machine", ["preloaded", "with clearance"])
def test_the_stiffness_is_the_difference_of_two_runs(reference, rings, machine):
    """The preloaded one also has a spring that differs in x and y."""
    loads = [{"z": 0, "force": [0, 400, 50]}]
    case = with_clearance(rings, loads=loads)
    if machine == "preloaded":
        case = coarse(rings, loads=loads, springs=[{"z": 10, "stiffness": [5e3, 4e4]}])
    probe, expected = differences(case, "y")
    found = list(probe["stiffness_N_per_um"].values())
    what = f"Stiffness at a probe, {machine}, {rings} rings, N/um"
    reference(what, "the difference of two runs", found, list(expected.values()), 0.002)


def test_without_a_radial_load_the_housing_still_yields():
    """The run with the force has a coarser grid on its seats, which moves the result by under 1 %."""
    probe, expected = differences(coarse("flexible"), "x")
    assert probe["stiffness_N_per_um"] == pytest.approx(expected, rel=0.01)
    assert probe["compliance_share"]["radial"]["housing"] > 0.01


def test_a_turning_housing_is_pushed_where_its_probe_is():
    probes, loads = {"hub": {"body": "housing", "r": 50, "z": 60}}, [{"z": 0, "force": [0, 400, 50]}]
    springs = [{"z": 100, "stiffness": [2e4, 2e4]}]
    case = coarse("round", operation={"rotating": "housing"}, probes=probes, loads=loads, springs=springs)
    probe, expected = differences(case, "y")
    assert probe["stiffness_N_per_um"] == pytest.approx(expected, rel=0.002)


@pytest.mark.parametrize("rings", ["round", "flexible"])
def test_a_share_is_what_a_stiffer_part_would_save(rings):
    """Castigliano: a part's share of the compliance is -d ln(compliance) / d ln(its modulus)."""
    results = []
    for modulus in (200e3, 202e3):
        case = coarse(rings, materials={"own": {"based_on": "steel", "youngs_modulus": modulus}})
        case["shaft"]["material"] = "own"
        results.append(simulator.run(case)["mounted"]["probes"]["nose"])
    gain = math.log(results[1]["stiffness_N_per_um"]["radial"] / results[0]["stiffness_N_per_um"]["radial"])
    shares = results[0]["compliance_share"]["radial"]
    # The inner rings count with the shaft, but keep their modulus.
    assert shares["shaft"] == pytest.approx(gain / math.log(1.01), abs=0.02)
    assert sum(shares.values()) == pytest.approx(1, abs=1e-5)


def test_the_overhung_spindle_bends_most_at_its_nose(solve):
    """31.3 um, from a Timoshenko beam in an independent model."""
    result = solve(kept("overhung-spindle"), {"analysis.rings": "round", "analysis.mesh_size": 30})
    bending, line = result["operating"]["bending"], result["details"]["bending_line"]
    assert (bending["max_deflection_um"], bending["max_deflection_at_mm"]) == (pytest.approx(31.3, rel=0.04), 0)
    for name, bearing in result["operating"]["bearings"].items():
        assert line["bearings"][name]["x_um"] == pytest.approx(bearing["displacement_um"]["x"], abs=0.01)


def test_bearings_with_clearance_and_no_load_are_said_to_hold_nothing(solve):
    result = solve(with_clearance("flexible"))
    assert result["operating"]["probes"]["nose"]["stiffness_N_per_um"] == {"radial": None, "axial": None}
    said = check(result, "probe-stiffness", "probes")
    assert said["status"] == "warning"
    assert "bearing rear carries no load" in said["message"] and "no radial stiffness" in said["message"]


def test_a_preloaded_ring_with_play_in_its_seat_is_taken_to_bear(solve):
    loose = solve(
        coarse("flexible"), {f"bearings.{name}.housing_fit": {"clearance": 0.02} for name in ("front", "rear")}
    )
    found, tight = (own["mounted"]["probes"]["nose"]["stiffness_N_per_um"] for own in (loose, solve(coarse("round"))))
    assert found["radial"] == pytest.approx(tight["radial"], rel=0.05)


def test_the_stiffness_follows_the_preload_over_a_warm_up(solve):
    """Hertz: the balls' axial stiffness goes as the cube root of their load, and a little more as their angle opens."""
    changes = {"analysis.type": "transient", "analysis.duration": 60, "analysis.output_interval": 30}
    heated = [{"on": ["front.inner_ring", "rear.inner_ring"], "power": 100}]
    history = solve(coarse("round", thermal=heated), changes)["history"]
    nose, preloads = history["probes"]["nose"], np.array(history["bearings"]["front"]["preload_N"])
    of_balls = np.divide(nose["stiffness_N_per_um"]["axial"], nose["compliance_share"]["axial"]["bearings"])
    assert preloads[-1] > 1.3 * preloads[0]
    assert of_balls / of_balls[0] == pytest.approx(np.cbrt(preloads / preloads[0]), rel=0.05)


def test_a_shaft_on_springs_alone(solve, reference):
    """F L^3 / 48 E I + F L / 4 kappa G A + F / 2 k; and 5 w L^4 / 384 E I + w L^2 / 8 kappa G A + w L / 2 k."""
    tables = {"masses": [{"z": 300, "mass": 5}], "loads": [{"z": 300, "force": [200, 0, 0]}]}
    state = solve(on_springs(operation={"gravity": "-y"}, **tables))["operating"]
    probe, beam = state["probes"]["middle"], 600**3 / 48 / BENDING + 600 / 4 / SHEARING
    weight = 7800e-9 * 9.81 * math.pi * 10**2
    sag = weight * (5 * 600**4 / 384 / BENDING + 600**2 / 8 / SHEARING + 600 / 8000) + 5 * 9.81 * (beam + 1 / 8000)
    found, expected = [probe["deflection_um"][axis] for axis in "xy"], [200e3 * (beam + 1 / 2000), -1e3 * sag]
    reference("A shaft on springs under a force, its weight and a mass, um", "Timoshenko beam", found, expected, 0.002)
    assert state["bending"]["max_deflection_um"] == pytest.approx(math.hypot(*expected), rel=0.002)
    assert probe["stiffness_N_per_um"] == {"radial": pytest.approx(1e-3 / (beam + 1 / 2000), rel=1e-4), "axial": None}
    assert probe["compliance_share"]["radial"]["shaft"] == pytest.approx(beam / (beam + 1 / 2000), abs=1e-5)


@pytest.mark.parametrize("rings", ["round", "flexible"])
def test_a_mass_weighs_as_a_force_does(solve, rings):
    case = coarse(rings, operation={"gravity": [0, -0.8, 0.6]})
    weighed, pushed = (
        solve(case | tables)
        for tables in (
            {"masses": [{"z": 10, "mass": 30}]},
            {"loads": [{"z": 10, "force": [0, -0.8 * 30 * 9.81, 0.6 * 30 * 9.81]}]},
        )
    )
    for name in case["bearings"]:
        one, other = (result["operating"]["bearings"][name]["load_N"] for result in (weighed, pushed))
        assert one == pytest.approx(other, abs=0.2)
    line, nose = weighed["details"]["bending_line"], weighed["operating"]["probes"]["nose"]
    assert line["y_um"][0] == pytest.approx(nose["deflection_um"]["y"], rel=1e-3)


def test_a_mass_counts_in_the_weight_that_is_left_out(solve):
    case = coarse("round", loads=[{"z": 0, "force": [900, 0, 0]}])
    assert not [own for own in solve(case)["checks"] if own["subject"] == "operation.gravity"]
    assert check(solve(case | {"masses": [{"z": 0, "mass": 30}]}), "input", "operation.gravity")["value"] > 1.5 * 294


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"masses": [{"z": 601, "mass": 1}]}, "masses.0.z", "off the shaft"),
        ({"masses": [{"z": 1, "mass": 1, "polar_inertia": -1}]}, "masses.0.polar_inertia", "-1"),
        ({"springs.1.z": -5}, "springs.1.z", "off the shaft"),
        ({"springs.1.z": 0}, "springs", "nothing holds the shaft in x and y"),
        ({"springs.1.stiffness": [5, 0]}, "springs", "nothing holds the shaft in y"),
        ({"springs": [], "loads": [{"z": 0, "unbalance": 1}]}, "loads.0", "no bearings and no [[springs]]"),
        ({"loads": [{"z": 0, "unbalance": 1, "rotating": False}]}, "loads.0.rotating", "always turns"),
    ],
)
def test_a_bad_rotor_is_refused_by_name(refusal, changes, key, words):
    assert words in refusal(on_springs(), changes)[key]


def test_stiffness_and_deflection_can_be_swept_sought_and_toleranced():
    case, beam = on_springs(loads=[{"z": 300, "force": [200, 0, 0]}]), 600**3 / 48 / BENDING + 600 / 4 / SHEARING
    stiffness, sag = "operating.probes.middle.stiffness_N_per_um.radial", "operating.bending.max_deflection_um"
    swept = simulator.sweep(case, {"springs.0.stiffness.0": [1000, 250]}, result=stiffness)
    expected = [1e-3 / (beam + 1 / 4000 + 1 / (4 * k)) for k in (1000, 250)]
    assert swept.table[stiffness] == pytest.approx(expected, rel=1e-4)
    each = 1e3 * (beam + 1 / 2000)
    sought = simulator.sweep(case, {"loads.0.force.0": [100, 300]}, target={sag: 500})
    assert sought["goal"]["value"] == pytest.approx(500 / each, rel=1e-4)
    found = simulator.tolerance(case, {"loads.0.force.0": 30}, result=sag, samples=4)["results"][sag]
    assert (found["worst_min"], found["worst_max"]) == pytest.approx((170 * each, 230 * each), rel=1e-4)
