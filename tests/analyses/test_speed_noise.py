"""A noisy speed log: the polygon that the time steps follow, and the run against one that meets every row."""

import re

import numpy as np
import pytest

from simulator.case.program import Program
from simulator.case.speed_log import without_noise
from tests.machines import spindle

TIMES = np.arange(3601.0)
NOISE = np.random.default_rng(0).standard_normal(len(TIMES))


def heat(program):
    """The mean of speed^(5/3), as in Palmgren's viscous loss."""
    return np.mean(np.interp(np.linspace(0, 3600, 72001), program.times, program.values) ** (5 / 3))


@pytest.mark.parametrize("share", [0.002, 0.01, 0.06])
def test_noise_leaves_few_corners_and_the_same_heat(share):
    log = Program(TIMES, 3000 * (1 + share * NOISE))
    smoothed = without_noise(log)
    assert len(smoothed.times) <= 6
    # The plain mean of the speed would miss 0.13 % at the greatest noise.
    assert heat(smoothed) == pytest.approx(heat(log), rel=1e-4)


def test_steps_stops_and_a_single_spike_are_met():
    levels = np.select([TIMES < 900, TIMES < 1500, TIMES < 1800, TIMES < 2700], [3000, 4500, 0, 2000], 2150.0)
    levels[400] = 6000
    smoothed = without_noise(Program(TIMES, levels * (1 + 0.01 * NOISE)))
    followed = np.interp(TIMES, smoothed.times, smoothed.values)
    assert len(smoothed.times) < 25
    assert followed == pytest.approx(levels, rel=0.03)
    assert not followed[1500:1800].any()


def test_a_jump_and_rows_far_apart_stay_as_they_are():
    times = np.concatenate([TIMES[:200], [199, 500, 900], 901 + TIMES[:200]])
    speeds = np.concatenate([3000 + 20 * NOISE[:200], [1000, 1234, 2000], 2000 + 20 * NOISE[200:400]])
    smoothed = without_noise(Program(times, speeds))
    assert smoothed.jumps().tolist() == [199]
    assert [smoothed.at(time) for time in (199, 500, 900, 1e4)] == pytest.approx(speeds[[199, 201, 202, -1]])


def test_a_smooth_course_is_followed_closely():
    speeds = 3000 + 900 * np.sin(TIMES / 200)
    smoothed = without_noise(Program(TIMES, speeds))
    assert np.interp(TIMES, smoothed.times, smoothed.values) == pytest.approx(speeds, rel=0.005)


@pytest.mark.parametrize(("rows", "gap", "share"), [(40, 1, 0.01), (300, 30, 0.01), (300, 1, 0.25)])
def test_a_short_a_slow_and_a_wild_log_are_met_row_by_row(rows, gap, share):
    assert without_noise(Program(gap * TIMES[:rows], 3000 * (1 + share * NOISE[:rows]))) is None


def test_the_run_is_within_its_stated_error_of_one_that_meets_every_row(solve):
    times = TIMES[:121]
    speeds = np.select([times < 70, times < 80], [12000, 0], 8000) * (1 + 0.04 * NOISE[:121])
    case = spindle(np.column_stack([times, speeds]).tolist())
    case["analysis"] = {"type": "transient", "duration": 120, "output_interval": 7, "mesh_size": 20, "rings": "round"}
    ours = solve(case)
    exact = solve(case, {"analysis.smooth_speed": False})
    (estimate,) = (own for own in ours["estimates"] if own["key"] == "model.speed_log")
    stated, newtons = estimate["value"], float(re.search(r"preload by (\S+) N", estimate["basis"])[1])
    assert all(own["key"] != "model.speed_log" for own in exact["estimates"])
    assert ours["solver"]["steps"] < exact["solver"]["steps"] / 2
    one, other = (list(run["history"]["bearings"]["front"]["temperature_C"].values()) for run in (ours, exact))
    assert stated / 10 < np.abs(np.subtract(one, other)).max() < stated
    assert ours["history"]["speed_rpm"] == pytest.approx(np.interp(ours["history"]["time_s"], times, speeds))
    assert ours["cycle"]["mean_speed_rpm"] == pytest.approx(np.trapezoid(speeds) / 120, rel=1e-7)
    one, other = (run["peaks"]["bearings"]["front"]["preload_N"] for run in (ours, exact))
    assert abs(one - other) < newtons


def test_lives_sum_over_the_logged_speeds(solve):
    """An unbalance gives a force of n^2, so a ball bearing's damage in a second goes as n^7 (ISO 281 and Miner)."""
    times, speeds = TIMES[:101], 3000 * (1 + 0.06 * NOISE[:101])
    bearing = {"designation": "6208", "heat": 0, "shaft_fit": {"interference": 0}, "housing_fit": {"interference": 0}}
    case = spindle(np.column_stack([times, speeds]).tolist())
    case["bearings"] = {"front": bearing | {"z": 50}, "rear": bearing | {"z": 150}}
    case["housing"]["sections"][0]["bore"] = 80
    del case["preloads"]
    case["loads"] = [{"z": 100, "unbalance": "40000 g mm"}]
    case["analysis"] = {"type": "transient", "duration": 100, "output_interval": 100, "mesh_size": 20, "rings": "round"}
    result = solve(case)
    fine = np.interp(np.linspace(0, 100, 10001), times, speeds)
    forces = 0.04 * (fine * np.pi / 30) ** 2 / 2
    damage = np.mean(fine * (forces / result["as_made"]["front"]["dynamic_rating_N"]) ** 3)
    # At the mean speed the life would be 4 % longer.
    assert result["cycle"]["bearings"]["front"]["life"]["basic_Mrev"] == pytest.approx(fine.mean() / damage, rel=4e-3)


@pytest.mark.parametrize(("share", "warns"), [(0.003, False), (0.07, True)])
def test_an_error_that_matters_is_warned_of(solve, share, warns):
    case = spindle(np.column_stack([TIMES[:61], 18000 * (1 + share * NOISE[:61])]).tolist())
    case["analysis"] = {"type": "transient", "duration": 15, "output_interval": 15, "mesh_size": 20, "rings": "round"}
    messages = [check["message"] for check in solve(case)["checks"] if check["subject"] == "operation.speed"]
    assert any("smooth_speed = false" in message for message in messages) == warns
