"""The user's own limits. A ball bearing's basic life is (C / P)^3 million revolutions (ISO 281)."""

import pytest
from typer.testing import CliRunner

import simulator
from simulator.analyses.base import Scope
from simulator.analyses.driver import solve_case
from simulator.cli.app import app
from tests.case.key_trials import FORMS

RATING, SPEED = 30_000.0, 1000.0
LIFE = {"name": "L10", "result": "bearings.a.life.basic_h", "min": 1e6 / 60 / SPEED * (RATING / 2500) ** 3}


def alone(*requirements, load=3000.0, speed=SPEED):
    return {
        "format": 1,
        "operation": {"speed": speed},
        "bearings": {"a": {"designation": "6208", "dynamic_rating": RATING, "misalignment": 0}},
        "loads": [{"force": [load, 0, 0]}],
        "requirements": list(requirements),
    }


def verdicts(result):
    return {check["subject"]: check for check in result["checks"] if check["id"] == "requirement"}


@pytest.mark.parametrize(("load", "status", "code"), [(2490, "ok", 0), (2510, "fail", 1)])
def test_a_miss_fails_and_ends_a_strict_run(write, tmp_path, load, status, code):
    ended = CliRunner().invoke(
        app, ["run", str(write(alone(LIFE, load=load))), "--strict", "--no-report", "--out", str(tmp_path / "r")]
    )
    check = verdicts(simulator.load_result(tmp_path / "r"))["L10"]
    assert (ended.exit_code, check["status"], check["unit"], check["bound"]) == (code, status, "h", "min")
    assert check["value"] == pytest.approx(1e6 / 60 / SPEED * (RATING / load) ** 3)
    assert ("not met" in ended.stdout) == (status == "fail")


@pytest.mark.parametrize(
    ("result", "written", "limit"),
    [
        ("bearings.a.radial_clearance_um", "0.05 mm", 50),
        ("bearings.a.radial_clearance_um", 50, 50),
        ("bearings.a.temperature_C", "212 degF", 100),
        ("bearings.a.life.basic_h", "10 day", 240),
        ("bearings.a.life.basic_Mrev", "5e8 rev", 500),
        ("bearings.a.radial_stiffness_N_per_um", "200000 N/mm", 200),
        ("bearings.a.torque_Nmm", "2 N m", 2000),
        ("bearings.a.tilt_mrad", "1 deg", 17.4532925),
        ("speed_rpm", "50 Hz", 3000),
        ("checks.contact-pressure.a", "3 GPa", 3000),
    ],
)
def test_a_limit_is_converted_to_the_unit_that_its_key_names(result, written, limit):
    check = verdicts(simulator.run(alone({"result": result, "max": written})))[result]
    assert check["limit"] == pytest.approx(limit) and check["value"] is not None


def test_a_name_does_not_give_a_unit():
    case = alone({"result": "bearings.a_C.static_safety", "min": "2 degC"})
    with pytest.raises(simulator.InputError, match="plain number"):
        simulator.load_case(case | {"bearings": {"a_C": case["bearings"]["a"]}})


def test_the_worst_of_all_that_a_key_covers_is_held_against_the_nearer_limit():
    result = simulator.run(alone({"name": "any way", "result": "bearings.*.load_N", "min": -5000, "max": 2000}))
    check = verdicts(result)["any way"]
    assert (check["status"], check["limit"], check["result"]) == ("fail", 2000, "operating.bearings.a.load_N.x")


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"result": "bearings.a.life.basic"}, "result", 'did you mean "basic_h"'),
        ({"result": "bearings.b.life.basic_h"}, "result", "the choices are a"),
        ({"result": "bearings.a.life"}, "result", "different kinds"),
        ({"result": "as_made.a.type"}, "result", "not a number"),
        ({"result": "history.bearings.a.heat_W"}, "result", "only a transient"),
        ({"result": "dynamics.frequencies_Hz.0"}, "result", "[dynamics] table"),
        ({"result": "fatigue.notches.0.yield_safty"}, "result", 'did you mean "yield_safety"'),
        ({"result": "checks.static-safty.a"}, "result", 'did you mean "static-safety"'),
        ({"min": "3 kN"}, "min", "not the unit of a life in hours"),
        ({"min": float("nan")}, "min", "finite"),
        ({"min": "long"}, "min", "not a limit"),
        ({"min": None}, "", "has no limit"),
        ({"max": 1}, "", "nothing can meet it"),
        ({"name": "L10"}, "name", "is also called"),
    ],
)
def test_a_wrong_one_is_refused_before_solving(changes, key, words):
    with pytest.raises(simulator.InputError) as caught:
        simulator.load_case(alone(LIFE, LIFE | {"name": "other"} | changes))
    (problem,) = caught.value.problems
    assert problem.key == f"requirements.1.{key}".rstrip(".") and words in problem.message


@pytest.mark.parametrize(
    ("changes", "machine", "status"),
    [
        ({}, {"speed": 0}, "fail"),
        ({}, {"load": 0}, "warning"),
        ({"result": "bearings.a.life.modified_h", "min": 1}, {"speed": 0.01}, "fail"),  # no film
        ({"result": "bearings.a.shaft_fit.interference_um"}, {}, "fail"),
        ({"result": "bodies.*.max_temperature_C", "min": 0}, {}, "fail"),
        ({"result": "checks.creep.a.inner_ring"}, {}, "fail"),
    ],
)
def test_a_null_or_absent_result_does_not_pass(changes, machine, status):
    check = verdicts(simulator.run(alone(LIFE | changes, **machine)))["L10"]
    assert (check["status"], check["value"]) == (status, None) and "has no value" in check["message"]


def test_no_critical_speed_passes_only_as_far_as_one_was_sought():
    required = [{"name": f"{n}", "result": "dynamics.critical_speeds_rpm.0", "min": n} for n in (3500, 5000)]
    found = verdicts(simulator.run(FORMS["steady"] | {"dynamics": {"max_speed": 4000}, "requirements": required}))
    assert (found["3500"]["status"], found["5000"]["status"]) == ("ok", "fail")


def test_a_miss_in_another_step_than_the_operating_one_is_not_passed_over():
    keys = {"bare": "speed_rpm", "one": "operating.speed_rpm", "all": "cycle.steps.speed_rpm"}
    case = alone(*({"name": name, "result": key, "max": 2000} for name, key in keys.items()))
    steps = [{"duration": 100, "speed": 1000}, {"duration": 1, "speed": 3000, "name": "sprint"}]
    found = verdicts(simulator.run(case | {"duty": {"steps": steps}}))
    assert [found[name]["status"] for name in keys] == ["warning", "ok", "fail"]
    assert "in step 1 (sprint)" in found["bare"]["message"] and f'"{keys["all"]}"' in found["bare"]["message"]


@pytest.mark.parametrize("key", ["mounted.bearings.a.radial_clearance_um", "history.bearings.a.heat_W", "speed_rpm"])
def test_a_studys_narrowed_scope_still_has_what_a_requirement_names(key):
    case = alone({"name": "it", "result": key, "max": 1500}, speed=[[0, 0], [5, 2000], [10, 100]])
    checked = simulator.load_case(case | {"analysis": {"type": "transient", "duration": 10, "output_interval": 1}})
    narrow = verdicts(solve_case(checked, scope=Scope(False, False, False)).values)
    assert narrow == verdicts(simulator.run(checked)) and narrow["it"]["value"] is not None
    assert narrow["it"]["status"] == ("warning" if key == "speed_rpm" else "ok")


def test_an_instant_without_a_value_is_told():
    case = alone({"name": "film", "result": "history.bearings.a.viscosity_ratio", "min": 0.1}, speed=[[0, 0], [1, 900]])
    check = verdicts(simulator.run(case | {"analysis": {"type": "transient", "duration": 2, "output_interval": 1}}))
    assert check["film"]["status"] == "warning" and check["film"]["message"].startswith("at 0 s, ")


def test_a_sweep_finds_the_load_at_which_one_is_first_missed():
    study = simulator.sweep(alone(LIFE), vary={"loads.0.force.0": "1000:4000"}, until="requirement:L10", workers=1)
    assert study["goal"]["value"] == pytest.approx(2500, abs=3)  # 0.1 % of the range
    assert "checks.requirement.L10" in study.table
    with pytest.raises(simulator.InputError, match='did you mean "L10"'):
        simulator.sweep(alone(LIFE), vary={"loads.0.force.0": "1000:4000"}, until="requirement:L100", workers=1)


def test_a_tolerance_study_gives_the_share_that_misses_one():
    """Of loads spread evenly from 2,100 to 2,700 N, a third are over 2,500."""
    scatter = {"loads.0.force.0": 300}
    study = simulator.tolerance(
        alone(LIFE, load=2400), tolerance=scatter, samples=60, distribution="uniform", workers=1
    )
    (missed,) = [own for own in study["checks"] if own["check"] == "requirement"]
    assert (missed["subject"], missed["status"]) == ("L10", "fail") and missed["share_low"] < 1 / 3 < missed[
        "share_high"
    ]
    heading = next(key for key in study.table if key.startswith("loads.0.force.0"))
    loads = [load for kind, load in zip(study.table["kind"], study.table[heading], strict=True) if kind == "sample"]
    assert missed["samples"] == sum(load > 2500 for load in loads)
