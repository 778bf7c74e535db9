"""The fatigue proof of whole cases. Moments are those of statics, on bearings that take none."""

import math

import numpy as np
import pytest

import simulator
from simulator.cli.summary import print_summary
from tests.designs import design

EXERCISES = "exercise in hanslhansl/din743"
PIVOT = {"type": "spherical", "bore": 84, "outer": 180, "width": 60}
BALLS = {"type": "self-aligning", "bore": 50, "outer": 110, "width": 27}
KEY = {"kind": "keyway", "z": 100}
BENDING_40, BENDING_50 = (math.pi * diameter**3 / 32 for diameter in (40, 50))


def on_two_bearings(sections, bearing, places, **tables):
    outer = bearing["outer"]
    housing = {"length": places[1] - places[0] + bearing["width"], "outer": outer + 40, "bore": outer}
    return {
        "format": 1,
        "operation": {"speed": 100, "gravity": [0, 0, 0]},
        "analysis": {"rings": "round", "mesh_size": 60},
        "shaft": {"sections": sections},
        "housing": {"start": places[0] - bearing["width"] / 2, "sections": [housing]},
        "bearings": {"a": bearing | {"z": places[0]}, "b": bearing | {"z": places[1], "outer_ring": "floating"}},
    } | tables


def overhung(**tables):
    """A shaft of 50 mm with 2 kN at its left end. Its bearings are at z = 200 and 400."""
    loads = [{"z": 0, "force": [0, -2000, 0]}]
    return on_two_bearings([{"length": 420, "outer": 50}], BALLS, (200, 400), **{"loads": loads} | tables)


def notch(result, kind, z=None):
    notches = (own for own in result["fatigue"]["notches"] if own["kind"] == kind)
    return min(notches, key=lambda own: 0 if z is None else abs(own["at_mm"]["z"] - z))


def check(result, name, subject="shaft"):
    return next((own for own in result["checks"] if (own["id"], own["subject"]) == (name, subject)), None)


def test_the_shoulder_of_the_exercise(solve, reference):
    """At rest and with two steps. Pure moments, pulls and torques act at both ends, so the bearings carry nothing."""
    sections = [{"length": 200, "outer": 100}, {"length": 500, "outer": 84, "fillet": 4}]
    left = {"z": 0, "force": [0, 0, -443342], "moment": ["23275 N m", 0]}
    right = {"z": 300, "force": [0, 0, 443342], "moment": ["-23275 N m", 0], "torque": "13965 N m"}
    steps = [{"duration": 1e6, "moment": [f"{sense * 2909.4} N m", 0]} for sense in (1, -1)]
    case = on_two_bearings(sections, PIVOT, (400, 650), loads=[left, right], duty={"z": 0, "steps": steps})
    result = solve(case, {"operation.speed": 0, "shaft.material": "50CrMo4", "fatigue.overload_case": 1})
    found = notch(result, "shoulder")
    safeties = found["fatigue_safety"], found["yield_safety"]
    reference("DIN 743 from a case: shoulder, both safeties", EXERCISES, safeties, [2.373, 1.464], rel=0.002)
    assert result["operating"]["bodies"]["shaft"]["fatigue_safety"] == found["fatigue_safety"]
    assert result["operating"]["bodies"]["shaft"]["fatigue_safety_at_mm"] == {"r": 42, "z": 204}
    assert found["when"] == "over the cycle"


def test_the_cross_hole_of_the_exercise(solve, reference):
    """With a material of the case's own, of which only the two strengths are given."""
    loads = [{"z": 0, "force": [10888, 0, 0]}, {"z": 150, "torque": "596.8 N m"}]
    hole = {"kind": "cross-hole", "z": 100, "diameter": 4}
    fatigue = {"notches": [hole], "roughness": "25 um", "effective_diameter": 80, "peak_factor": 2}
    own = {"based_on": "steel", "tensile_strength": 570, "yield_strength": 335}
    result = solve(overhung(loads=loads, fatigue=fatigue, materials={"own": own}), {"shaft.material": "own"})
    safeties = [notch(result, "cross-hole")[key] for key in ("fatigue_safety", "yield_safety")]
    reference("DIN 743 from a case: cross hole, both safeties", EXERCISES, safeties, [1.105, 1.607], rel=0.002)
    assert check(result, "fatigue")["status"] == "fail"  # the press fit has twice the moment


def test_a_hollow_shaft_bends_under_its_load_and_its_weight(solve):
    """M = F a + q a^2 / 2 on the overhang; between the bearings it falls to none."""
    keys = [{"kind": "keyway", "z": [20, 100]}, {"kind": "other", "z": 300, "factors": [2, 2, 2]}]
    changes = {"shaft.sections.0.bore": 30, "operation.gravity": [0, -50, 0], "fatigue.notches": keys}
    result = solve(overhung(), changes)
    weight, modulus = 50 * 9.81e3 * 7.85e-9 * math.pi * (25**2 - 15**2), math.pi * (50**4 - 30**4) / (32 * 50)
    at_key, at_bearing = (2000 * arm + weight * arm**2 / 2 for arm in (100, 200))
    assert notch(result, "keyway")["amplitude_MPa"]["bending"] == pytest.approx(at_key / modulus, rel=0.005)
    assert notch(result, "keyway")["mean_MPa"]["bending"] == 0
    between = at_bearing / 2 - weight * 200**2 / 8
    assert notch(result, "other")["amplitude_MPa"]["bending"] == pytest.approx(between / modulus, rel=0.02)


def test_a_reversing_torque_and_thrust_alternate(solve):
    loads = [{"z": 20, "force": [0, 0, 3000], "torque": "400 N m"}, {"z": 150, "torque": "400 N m", "driving": True}]
    steps = [{"duration": 1e6}, {"duration": 1e6, "load_factor": -0.5}]
    found = notch(solve(overhung(loads=loads, duty={"steps": steps}, fatigue={"notches": [KEY]})), "keyway")
    tension, torsion = 3000 / (math.pi * 25**2), 400e3 / (2 * BENDING_50)
    assert list(found["amplitude_MPa"].values()) == pytest.approx([0.75 * tension, 0, 0.75 * torsion], rel=1e-3)
    assert list(found["mean_MPa"].values()) == pytest.approx([-0.25 * tension, 0, 0.25 * torsion], rel=1e-3)


AXLE = {"operation.rotating": "housing", "loads": [{"z": 300, "force": [0, -2000, 0]}], "fatigue.notches": [KEY]}


def test_an_axle_that_stands_still_is_fatigued_only_by_changes_of_load(solve):
    """A cantilever from the left end."""
    steady = solve(overhung(), AXLE)
    assert notch(steady, "keyway")["mean_MPa"]["bending"] == pytest.approx(2000 * 200 / BENDING_50, rel=1e-3)
    assert steady["operating"]["bodies"]["shaft"]["fatigue_safety"] is None
    steps = [{"duration": 1e6}, {"duration": 1e6, "load_factor": 0}]
    found = notch(solve(overhung(duty={"steps": steps}), AXLE), "keyway")
    halves = found["mean_MPa"]["bending"], found["amplitude_MPa"]["bending"]
    assert halves == pytest.approx([2000 * 100 / BENDING_50] * 2, rel=1e-3)


@pytest.mark.parametrize(("hold", "relief"), [("radial", 0.0), ("all", 200 * 400 / 600)])
def test_an_axle_on_two_supports(solve, hold, relief):
    """Forces P at a = 200 from both ends of 600 mm. Clamped ends take P a (L - a) / L off the moment of pinned ones."""
    supports = [{"on": "shaft.left", "hold": hold}, {"on": "shaft.right", "hold": hold}]
    if hold == "radial":
        supports.append({"on": "shaft.left", "hold": "z", "stiffness": 10})
    changes = AXLE | {"shaft.sections.0.length": 600, "supports": supports, "fatigue.notches": [KEY | {"z": 300}]}
    found = notch(solve(overhung(), changes), "keyway")
    assert found["mean_MPa"]["bending"] == pytest.approx(1000 * (200 - relief) / BENDING_50, rel=0.005)


def stepped(fillet, **tables):
    sections = [{"length": 100, "outer": 40}, {"length": 320, "outer": 50, "fillet": fillet}]
    return overhung(**tables) | {"shaft": {"sections": sections}}


def test_a_sharp_shoulder_is_never_passed_in_silence(solve):
    result = solve(stepped(0))
    assert check(result, "fatigue")["status"] == "ok"
    assert check(result, "fatigue-range")["status"] == "warning"
    assert "z = 100 is drawn sharp" in check(result, "fatigue-range")["message"]
    assert {"fatigue.corner_radius", "materials.steel.fatigue_group"} <= {own["key"] for own in result["estimates"]}
    told = solve(stepped(0), {"fatigue.corner_radius": 1, "loads.0.z": 1})
    assert check(told, "fatigue-range") is None
    drawn = notch(solve(stepped(1)), "shoulder")["fatigue_safety"]
    assert notch(told, "shoulder")["fatigue_safety"] == pytest.approx(drawn, rel=1e-3)


def test_only_what_is_known_fails(solve):
    heavy = {"loads.0.force": [0, -15000, 0]}
    assert check(solve(stepped(1), heavy), "fatigue")["status"] == "warning"
    assert check(solve(stepped(1), heavy | {"shaft.material": "E335"}), "fatigue")["status"] == "fail"
    assert check(solve(stepped(1), {"fatigue.least_safety": 10}), "fatigue")["status"] == "fail"


def test_a_shaft_that_the_standard_does_not_cover(solve):
    result = solve(stepped(1), {"shaft.material": "bronze"})
    assert result["operating"]["bodies"]["shaft"]["fatigue_safety"] is None
    assert check(result, "fatigue-range")["status"] == "warning"


def test_a_warm_up_is_rated_at_its_instants_and_tells_of_steps_between_them(solve):
    steps = [{"duration": 1.2}, {"duration": 0.3, "load_factor": 3}, {"duration": 0.5, "load_factor": 2}]
    changes = {"analysis.type": "transient", "analysis.output_interval": 1}
    result = solve(stepped(1, duty={"steps": steps}), changes)
    found = notch(result, "shoulder")
    assert found["amplitude_MPa"]["bending"] == pytest.approx(2 * 2000 * 99 / BENDING_40, rel=1e-3)
    assert "without step 1" in check(result, "fatigue-range")["message"]


@pytest.fixture(scope="module")
def flexible():
    case = stepped(2, loads=[{"z": 0, "moment": [2e5, 0]}])
    case["analysis"], case["housing"]["material"] = {"harmonic_tolerance": 0.2}, "cast-iron"
    case["bearings"] = {name: own | {"type": "deep-groove"} for name, own in case["bearings"].items()}
    return simulator.run(case)


def test_the_field_solutions_form_factor_stands_beside_the_standards(flexible, reference):
    """Tipton, Sorem and Rolovic (1996) fitted finite elements. The standard's older fit lies 6 % lower."""
    found, ratio = notch(flexible, "shoulder"), 50 / 40
    root = math.sqrt((-0.14 - 0.363 * ratio**2 + 0.503 * ratio**4) / (1 - 2.39 * ratio**2 + 3.368 * ratio**4))
    theirs = 0.632 + 0.377 * ratio**-4.4 + root / math.sqrt(2 / 40)
    reference("Form factor of a shoulder in bending", "Tipton et al.", found["field_form_factor"], theirs, rel=0.03)
    assert found["standard_peak_MPa"] == pytest.approx(found["form_factor"]["bending"] * 2e5 / BENDING_40, rel=1e-3)


def test_the_housing_is_rated_by_the_range_that_it_sees(flexible):
    """The weakest point has no more than the greatest range, and Haigh's diagram bounds the mean stress's effect."""
    body, rated = flexible["operating"]["bodies"]["housing"], flexible["fatigue"]["bodies"]["housing"]
    assert 0 < rated["amplitude_MPa"] <= body["stress_range_MPa"] / 2 * 1.01
    assert 0.45 < body["fatigue_safety"] * rated["amplitude_MPa"] / rated["fatigue_strength_MPa"] < 2.4


def test_the_summary_and_the_report_list_the_notches(flexible, capsys, tmp_path):
    from simulator.report.fatigue import notch_details

    print_summary(flexible, tmp_path, report=False)
    assert "98.0 shoulder" in capsys.readouterr().out
    assert [table.title for table in notch_details(flexible)] == ["Nominal stress", "Stress concentration"]


def test_a_turning_body_that_is_pulled_on_and_off(solve):
    """Grey iron: 0.34 Rm when polished and thin, and M = 0.5. Under pulsating tension, mean and amplitude are equal."""
    case = {
        "format": 1,
        "operation": {"rotating": "housing"},
        "housing": {"material": "cast-iron", "sections": [{"length": 100, "outer": 50, "bore": 40}]},
        "loads": [{"z": 100, "force": [0, 0, 2e4]}],
        "supports": [{"on": "housing.left", "hold": "z"}],
        "duty": {"steps": [{"duration": 1e6}, {"duration": 1e6, "load_factor": 0}]},
        "fatigue": {"body_roughness": 1},
    }
    amplitude = 1e4 / (math.pi * (25**2 - 20**2))
    safety = solve(case)["operating"]["bodies"]["housing"]["fatigue_safety"]
    assert safety == pytest.approx(0.34 * 250 / (1.5 * amplitude), rel=1e-3)


def test_it_can_be_swept():
    """Without a mean stress, the safety is inversely proportional to the load."""
    key = "bodies.shaft.fatigue_safety"
    table = simulator.sweep(stepped(1), vary={"loads.0.load_factor": [1, 2]}, result=key).table
    one, two = np.array(table[f"operating.{key}"])
    assert one == pytest.approx(2 * two, rel=1e-3)


@pytest.mark.parametrize(
    ("entry", "key", "words"),
    [
        (KEY | {"z": 500}, ".z", "not on the shaft"),
        (KEY | {"z": [90, 10]}, "", "lower z first"),
        (KEY | {"z": [1, 2, 3]}, ".z", "give one z"),
        (KEY | {"diameter": 4}, "", 'goes with kind = "cross-hole"'),
        (KEY | {"roughness": 4}, "", "takes no roughness"),
        (KEY | {"kind": "cross-hole"}, "", "needs its diameter"),
        (KEY | {"kind": "cross-hole", "diameter": 45}, ".diameter", "too little"),
        (KEY | {"kind": "other", "factors": [2, 2, 2], "roughness": 0.006}, ".roughness", "Rz in um"),
    ],
)
def test_a_wrong_notch_is_refused_by_name(refusal, entry, key, words):
    assert words in refusal(overhung(fatigue={"notches": [entry]}))[f"fatigue.notches.0{key}"]


def test_a_single_bearing_has_none(solve):
    result = solve({"format": 1, "bearings": {"a": design("6208")}, "fatigue": {"roughness": 4}})
    assert result["fatigue"] is None
    assert "no effect" in check(result, "input", "fatigue.roughness")["message"]


def bending_at_the_key(result):
    found = notch(result, "keyway")
    return np.array([found["mean_MPa"]["bending"], found["amplitude_MPa"]["bending"]]) * BENDING_50


@pytest.mark.parametrize("stationary", [0, 2000])
def test_a_rotating_load_is_a_mean_on_the_shaft_that_it_turns_with(solve, stationary):
    loads = [{"z": 0, "force": [0, -stationary, 0]}, {"z": 0, "force": [600, 0, 0], "rotating": True}]
    found = bending_at_the_key(solve(overhung(loads=loads, fatigue={"notches": [KEY | {"z": 300}]})))
    assert found == pytest.approx([600 * 100, stationary * 100], rel=0.005, abs=300)


def test_the_unbalance_of_a_hub_alternates_in_its_axle(solve):
    changes = AXLE | {"loads": [*AXLE["loads"], {"z": 300, "unbalance": "5000 kg mm"}]}
    expected = [2000 * 200, 5 * (100 * math.pi / 30) ** 2 * 200]
    assert bending_at_the_key(solve(overhung(), changes)) == pytest.approx(expected, rel=0.005)


def test_a_mass_between_two_springs(solve):
    """M = m g L / 4, and q L^2 / 8 of the shaft's own weight."""
    case = {
        "format": 1,
        "operation": {"speed": 100, "gravity": "-y"},
        "shaft": {"sections": [{"length": 400, "outer": 50}]},
        "springs": [{"z": z, "stiffness": [1e4, 2e4]} for z in (0, 400)],
        "masses": [{"z": 200, "mass": 100}],
        "fatigue": {"notches": [KEY | {"z": 200}]},
    }
    own = 9.81e3 * 7.85e-9 * math.pi * 25**2
    assert bending_at_the_key(solve(case)) == pytest.approx([0, 981 * 100 + own * 400**2 / 8], rel=0.002)
