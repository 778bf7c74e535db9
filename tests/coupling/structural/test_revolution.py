"""Loads that turn with the rotor, against stationary ones that must give the same."""

import math

import numpy as np
import pytest

from simulator.handbook.mean_loads import rotating_and_stationary_mean
from tests.coupling.structural.test_stiffness import BENDING, SHEARING, coarse, on_springs
from tests.machines import check, single_bearing

OMEGA = 3000 * math.pi / 30


def alone(*loads, kind="deep-groove", speed=10, **operation):
    case = single_bearing(kind, speed=speed, clearance=0.01, misalignment=0) | {"loads": list(loads)}
    case["operation"] |= operation
    return case


def rotating(force, **keys):
    return {"force": [force, 0, 0], "rotating": True, **keys}


def stationary(force, **keys):
    return {"force": [0, force, 0], **keys}


@pytest.fixture
def row(solve):
    return lambda case: solve(case)["operating"]["bearings"]["row"]


@pytest.mark.parametrize("kind", ["deep-groove", "cylindrical"])
@pytest.mark.parametrize(("turns", "other"), [("shaft", "housing"), ("housing", "shaft")])
def test_a_rotating_load_gives_the_life_of_a_stationary_one_on_the_other_ring(row, kind, turns, other):
    found = row(alone(rotating(3000), kind=kind, rotating=turns))["life"]
    assert found == pytest.approx(row(alone(stationary(3000), kind=kind, rotating=other))["life"], rel=1e-4)
    same_ring = row(alone(stationary(3000), kind=kind, rotating=turns))["life"]
    assert abs(found["reference_h"] / same_ring["reference_h"] - 1) > 0.02


def test_so_it_does_in_a_machine_where_the_other_ring_creeps(solve, reference):
    results = [
        solve(coarse("round", operation={"speed": 10, "rotating": turns}, loads=[load]))
        for turns, load in (("shaft", rotating(2000, z=100)), ("housing", stationary(2000, z=100)))
    ]
    found, expected = (result["operating"]["bearings"]["front"]["life"]["reference_Mrev"] for result in results)
    # The beam bends under the rotating load, and tilts the rings a little otherwise than a cantilever does.
    reference("Reference life under a rotating load, Mrev", "the same load, the housing turning", found, expected, 0.02)
    for result in results:
        creeping = {own["subject"] for own in result["checks"] if own["id"] == "creep"}
        assert creeping == {"front.outer_ring", "rear.outer_ring"}


@pytest.mark.parametrize("turning", [600, 3000, 6000])
def test_both_together_give_the_catalogue_s_mean_load(row, turning):
    """NSK, Rolling Bearings, 5.3.5, which is an approximation; and the cubic mean itself."""
    found = row(alone(rotating(turning), stationary(3000)))
    sizes = np.abs(3000 + turning * np.exp(1j * np.linspace(0, 2 * np.pi, 360, endpoint=False)))
    assert found["equivalent_load_N"] == pytest.approx(np.cbrt(np.mean(sizes**3)), rel=1e-3)
    assert found["equivalent_load_N"] == pytest.approx(rotating_and_stationary_mean(turning, 3000), rel=0.04)
    assert found["load_N"]["y"] == pytest.approx(3000 + turning)
    assert found["stationary_load_N"] == pytest.approx({"x": 0, "y": 3000, "z": 0}, abs=0.01)
    assert found["rotating_load_N"] == pytest.approx({"x": turning, "y": 0}, abs=0.01)


@pytest.mark.parametrize("kind", ["deep-groove", "cylindrical"])
@pytest.mark.parametrize(("large", "small"), [(rotating, stationary), (stationary, rotating)])
def test_the_sum_over_a_revolution_tends_to_either_of_the_standard_s_means(row, kind, large, small):
    both, one = row(alone(large(3000), small(1), kind=kind)), row(alone(large(3000), kind=kind))
    assert both["life"] == pytest.approx(one["life"], rel=0.005)
    assert both["heat_W"] == pytest.approx(one["heat_W"], rel=1e-3)


def test_at_rest_both_stand_still(row):
    found = row(alone(rotating(400), stationary(300), speed=0))
    assert found["stationary_load_N"] == pytest.approx({"x": 400, "y": 300, "z": 0}, abs=0.01)


def test_the_heat_is_the_mean_over_a_revolution(row):
    sizes = np.abs(3000 + 2000 * np.exp(1j * np.pi * (np.arange(6) + 0.5) / 6))
    expected = np.mean([row(alone(stationary(size), speed=3000))["heat_W"] for size in sizes])
    assert row(alone(rotating(2000), stationary(3000), speed=3000))["heat_W"] == pytest.approx(expected, rel=0.002)


def test_an_unbalance_goes_with_the_speed_squared_and_not_with_the_load_factor(solve):
    steps = [{"duration": 1, "speed": 3000, "load_factor": 0}, {"duration": 1, "speed": 1500, "load_factor": 2}]
    case = alone({"unbalance": "20000 g mm", "unbalance_angle": 90, "force": [0, 0, 100]}) | {"duty": {"steps": steps}}
    found = solve(case)["cycle"]["steps"]["bearings"]["row"]
    assert found["rotating_load_N"]["y"] == pytest.approx([0.02 * OMEGA**2, 0.02 * OMEGA**2 / 4], rel=1e-4)
    assert found["load_N"]["z"] == pytest.approx([0, 200], abs=0.01)


def test_an_unbalance_follows_a_run_up(solve):
    """The two bearings take the force between them, beside a load that stands still."""
    loads = [{"z": 100, "unbalance": "5000 g mm", "name": "disc"}, stationary(300, z=100)]
    changes = {"analysis.type": "transient", "analysis.duration": 1, "analysis.output_interval": 0.5}
    case = coarse("round", operation={"speed": [[0, 0], [1, 3000]]}, loads=loads, probes={})
    result = solve(case, changes)
    forces = np.sum([own["rotating_load_N"]["x"] for own in result["history"]["bearings"].values()], axis=0)
    assert forces == pytest.approx(0.005 * OMEGA**2 * np.array([0, 0.25, 1]), abs=0.05)
    applied = result["details"]["loads"][0]
    assert (applied["name"], applied["force_N"]["x"]) == ("disc", pytest.approx(0.005 * OMEGA**2))
    assert sum(own["id"] == "creep" for own in result["checks"]) == 4


def test_only_a_stationary_load_reverses_the_shaft_s_bending_stress(solve):
    """A rotating one travels round the housing. With a trace of the other beside it, a revolution gives the same."""

    def ranges(*loads):
        case = coarse("flexible", operation={"speed": 10}, loads=list(loads), probes={})
        bodies = solve(case)["operating"]["bodies"]
        return bodies["shaft"]["stress_range_MPa"], bodies["housing"]["stress_range_MPa"]

    still, turning = ranges(stationary(3000, z=100)), ranges(rotating(3000, z=100))
    nearly_turning = ranges(rotating(3000, z=100), stationary(3, z=100))
    assert turning[0] < 0.3 * still[0] and turning[1] > still[1]
    assert nearly_turning[0] == pytest.approx(turning[0], rel=0.02)
    # The housing's range is the ripple between the balls. A revolution samples it as a stationary load does.
    assert nearly_turning[1] == pytest.approx(still[1], rel=0.02)


def test_a_speed_near_the_critical_one_is_warned_of(solve):
    """Jeffcott's rotor, with 17/35 of the shaft's mass."""
    tables = {"masses": [{"z": 300, "mass": 20}], "loads": [{"z": 300, "unbalance": "100 g mm"}]}
    rigid = {f"springs.{number}.stiffness": [1e8, 1e8] for number in range(2)}
    result = solve(on_springs(operation={"speed": 600}, **tables), rigid)
    mass = 20e-3 + 17 / 35 * 7800e-12 * math.pi * 10**2 * 600
    critical = 30 / math.pi / math.sqrt(mass * (600**3 / 48 / BENDING + 600 / 4 / SHEARING))
    found = check(result, "rotor-inertia", "shaft")
    assert (found["status"], found["value"]) == ("warning", pytest.approx(600 / critical, rel=0.002))


@pytest.mark.parametrize(("unbalance", "meant"), [(200, "g mm"), (0.0002, "kg m"), (0.2, None), ("200 kg mm", None)])
def test_a_bare_unbalance_is_questioned_by_its_force(load, unbalance, meant):
    warnings = load(alone({"unbalance": unbalance}, speed=3000)).case.warnings
    assert [meant in own.message for own in warnings if own.key == "loads.0.unbalance"] == ([True] if meant else [])
