"""The key results, and the screen that the summary opens with."""

from pathlib import Path

import pytest
from rich.console import Console

import simulator
from simulator.cli.answer import print_answer
from simulator.report.key_results import key_results
from simulator.report.tables import stresses
from simulator.report.verdict import check_row
from tests.machines import bar, single_bearing


def screen(result):
    console = Console(width=80)
    with console.capture() as captured:
        pending = print_answer(console, result)
    return captured.get().splitlines(), pending


def by_identity(result):
    keys = key_results(result)
    assert len({key.identity for key in keys}) == len(keys)
    return {key.identity: key for key in keys}


def test_those_of_the_first_release_are_the_worst_over_its_history():
    result = simulator.load_result(Path(__file__).parents[1] / "stored" / "format-1")
    keys, course = by_identity(result), result["history"]["bearings"]["roller"]
    assert keys["clearance", "roller"].value == min(course["radial_clearance_um"])
    assert keys["temperature", "roller"].value == max(map(max, course["temperature_C"].values()))
    assert (keys["temperature", "roller"].limit, keys["temperature", "roller"].bound) == (110, "max")  # the grease's
    assert keys["life", "roller"].value > 876_600 and keys["life", "roller"].text == "> 100 years"


def test_a_duty_cycle_has_its_worst_step_and_the_life_over_all(example):
    result = example("wheel-hub")
    keys, worst = by_identity(result), result["cycle"]["worst"]["bearings"]["inboard"]["end_play_um"]
    assert keys["end-play", "inboard"].value == worst["value"] and worst["when"] in keys["end-play", "inboard"].note
    assert keys["basic-life", "inboard"].value == result["cycle"]["bearings"]["inboard"]["life"]["basic_h"]
    assert keys["fatigue", ""].value == result["fatigue"]["bodies"]["shaft"]["fatigue_safety"]
    assert keys["fatigue", ""].status == "warning"


@pytest.mark.parametrize(("share", "statuses"), [(0.5, ["ok", "ok"]), (2, ["fail", "ok"]), (10, ["fail", "fail"])])
def test_a_requirement_on_every_bearing_marks_each_by_its_own_value(solve, share, statuses):
    """By the lever rule they carry 2 and 1 kN, so by ISO 281 the second lives 8 times as long as the first."""
    least = share * (30_000 / 2000) ** 3 * 1e6 / (60 * 1000)
    bearing = {"designation": "6208", "dynamic_rating": 30_000}
    case = {
        "format": 1,
        "shaft": {"sections": [{"length": 340, "outer": 40}]},
        "housing": {"sections": [{"length": 340, "bore": 80, "outer": 110}]},
        "bearings": {"a": bearing | {"z": 20}, "b": bearing | {"z": 320, "outer_ring": "floating"}},
        "loads": [{"z": 120, "force": [3000, 0, 0]}],
        "operation": {"speed": 1000},
        "analysis": {"rings": "round"},
        "requirements": [{"name": "life", "result": "bearings.*.life.basic_h", "min": least}],
    }
    keys = by_identity(solve(case))
    lives = [keys["basic-life", name] for name in "ab"]
    assert [(own.limit, own.bound, own.status) for own in lives] == [(least, "min", status) for status in statuses]
    assert keys["life", "b"].limit is None


def test_a_stress_that_leaves_out_bending_says_so(solve):
    """A shaft on springs alone bends only as a beam, and its field has the mean round the axis."""
    case = bar(40, length=300) | {"springs": [{"z": z, "stiffness": [1e5, 1e5]} for z in (0, 300)]}
    result = solve(case | {"loads": [{"z": 150, "force": [1000, 0, 0]}]})
    assert "without bending" in by_identity(result)["stress", ""].note
    assert "leaves out bending" in stresses(result)[0].note


def test_the_lathes_answer_fits_a_screen(example):
    result = example("lathe-headstock")
    lines, _ = screen(result)
    assert len(lines) <= 24 and lines[1].startswith("No check fails")
    row = next(line for line in lines if line.startswith("front3"))
    states = [result[state]["bearings"]["front3"]["preload_N"] for state in ("mounted", "operating", "peaks")]
    assert row.split()[1:8] == ["preload", *(word for force in states for word in (f"{force:.0f}", "N"))]


def test_many_remarks_do_not_push_the_answer_off_the_screen_and_none_is_lost(solve):
    case = single_bearing("deep-groove", [3e4, 0, 0])
    result = solve(case | {"materials": {f"unused{number}": {"based_on": "steel"} for number in range(30)}})
    lines, pending = screen(result)
    assert len(lines) <= 24 and lines[-1].startswith("row")
    assert any(line.startswith("  fail") for line in lines)
    assert pending == [check for check in result["checks"] if check["status"] != "ok"]


@pytest.mark.parametrize(
    ("check", "texts"),
    [
        (("temperature", "warning", 125.0, 120.0), ("125.0 C", "at most 120 C", "-5 K")),
        (("static-safety", "ok", 3.0, 1.5), ("3.00", "at least 1.5", "+1.5 (+100 %)")),
        (("running-clearance", "warning", -2.0, 0.0), ("-2.0 um", "at least 0 um", "-2 um")),
        (("grease-life", "ok", 2e7, 8760.0), ("> 100 years", "at least 8760 h", "> 100 years")),
        (("critical-speed", "warning", 15.0, 20.0), ("15.0 %", "at least 20 %", "-5 points")),
        (("rib-thrust", "ok", -0.0, 0.0), ("0 N", "0 N", "0 N")),
        (("slack-bearing", "warning", None, None), ("-", "-", "-")),
    ],
)
def test_a_checks_margin_is_positive_within_its_limit(check, texts):
    given = dict(zip(("id", "status", "value", "limit"), check, strict=True))
    row = check_row(given | {"subject": "a", "message": "", "source": None})
    assert (row.value, row.limit, row.margin) == texts
