"""Play at sleeves and rings, end play against shoulders, and the forces through clamped parts."""

import math

import numpy as np
import pytest

from tests.machines import check, kept, single_bearing, spindle


def test_play_at_a_sleeve_acts_like_play_at_a_ring(solve):
    """The middle bearing has more play than the shaft bends, so by statics its neighbours share 4,000 N."""
    coarse = {"analysis.mesh_size": 10, "analysis.friction": "palmgren"}
    sleeve, ring = (solve(kept(name), coarse)["operating"]["bearings"] for name in ("sleeve", "loose-middle"))
    for bearings in (sleeve, ring):
        assert [row["load_N"]["x"] for row in bearings.values()] == pytest.approx([2000, 0, 2000], abs=1)
    assert sleeve["left"]["life"]["reference_h"] == pytest.approx(ring["left"]["life"]["reference_h"], rel=0.01)
    # The heat is that of these loads: of each bearing run alone at its load and its temperature.
    for name, row in ring.items():
        alone = {
            "format": 1,
            "bearings": {name: {"designation": kept("loose-middle")["bearings"][name]["designation"]}},
        }
        alone["operation"] = {
            "speed": kept("loose-middle")["operation"]["speed"],
            "ambient": row["temperature_C"]["elements"],
        }
        alone |= {"loads": [{"force": [row["load_N"]["x"], 0, 0]}], "analysis": {"friction": "palmgren"}}
        assert row["heat_W"] == pytest.approx(solve(alone)["operating"]["bearings"][name]["heat_W"], rel=0.01)


def test_round_rings_warn_of_the_play_that_they_leave_out(solve):
    result = solve(kept("sleeve"), {"analysis.rings": "round", "analysis.mesh_size": 10})
    assert "play at its seats" in check(result, "round-rings", "mid")["message"]
    assert check(result, "round-rings", "mid")["status"] == "warning"


def test_a_loaded_loose_ring_conducts_through_its_arc(solve):
    """With 100 um of air all round, the seat alone would take 1 / (k A / gap) K for each W."""
    case = kept("plummer") | {"analysis": {"mesh_size": 10}, "thermal": [{"on": "housing.outer", "temperature": 20}]}
    for row in case["bearings"].values():
        row |= {"heat": 20, "housing_fit": {"clearance": 0.2}}
    flexible, round_ = (
        solve(case, {"analysis.rings": rings})["operating"]["bearings"]["a"]["temperature_C"]["outer_ring"] - 20
        for rings in ("flexible", "round")
    )
    assert flexible < 0.3 * round_


def test_end_play_in_aluminium(reference, solve):
    row = solve(kept("end-play"))["operating"]["bearings"]["a"]
    reference(
        "Tapered pair in aluminium at 80 C: end play (um)",
        "an independent contact model",
        row["end_play_um"],
        121,
        rel=0.03,
    )
    assert row["radial_clearance_um"] == pytest.approx(row["end_play_um"] * math.tan(math.radians(14)), rel=0.01)


def in_a_liner(case):
    case["housing"]["sections"][1]["bore"] = 90
    case["bodies"] = {
        "liner": {"start": 15.25, "sections": [{"length": 109.5, "outer": 90, "bore": 80}], "joint": "bonded"}
    }
    case["bodies"]["liner"] |= {"material": "aluminium", "to": "housing"}


def with_joints(inner, outer):
    return lambda case: [row.update(inner_ring=inner, outer_ring=outer) for row in case["bearings"].values()]


def set_by_end_play(case):
    case["preloads"]["p"] = {"bearings": ["a", "b"], "arrangement": "face-to-face", "end_play": "50 um"}
    case["operation"]["ambient"] = 20


@pytest.mark.parametrize(
    "change",
    [
        with_joints("faces", "faces"),
        with_joints("fixed", "fixed"),
        with_joints("fixed", "faces"),
        in_a_liner,
        set_by_end_play,
    ],
    ids=["faces", "fixed", "mixed", "liner", "as-set"],
)
def test_end_play_is_the_shafts_travel_under_a_small_thrust(solve, change):
    case = kept("end-play") | {"probes": {"end": {"body": "shaft", "r": 0, "z": 0}}}
    change(case)
    ends = [
        solve(case | {"loads": [{"z": 0, "force": [0, 0, thrust]}]})["operating"]["probes"]["end"]["displacement_um"][
            "z"
        ]
        for thrust in (0.5, -0.5)
    ]
    play = solve(case)["operating"]["bearings"]["a"]["end_play_um"]
    assert play > 20
    assert play == pytest.approx(ends[0] - ends[1], abs=1.0)
    assert change is not set_by_end_play or play == pytest.approx(50, abs=0.01)


def test_a_clamped_pair(reference, solve):
    result = solve(kept("clamped-pair"))
    preloads = [result[state]["bearings"]["a"]["preload_N"] for state in ("mounted", "operating")]
    reference(
        "Clamped 7014 pair, mounted and warm: preload (N)",
        "an independent contact model",
        preloads,
        [1350, 2472],
        rel=0.03,
    )
    mounted, warm = (result[state]["bodies"] for state in ("mounted", "operating"))
    assert (mounted["nut"]["clamp_force_N"], mounted["cover"]["clamp_force_N"]) == pytest.approx(
        (15000, 10000), rel=1e-3
    )
    # Back to back, the balls take the preload out of the inner spacer, and put it into the outer one.
    assert warm["si"]["clamp_force_N"] == pytest.approx(warm["nut"]["clamp_force_N"] - preloads[1], rel=1e-3)
    assert warm["so"]["clamp_force_N"] == pytest.approx(warm["cover"]["clamp_force_N"] + preloads[1], rel=1e-3)
    assert mounted["so"]["fit"] == pytest.approx({"interference_um": -60, "pressure_MPa": 0}, abs=1.5)


def test_a_clamped_stack_of_spacers_stiffens_the_shaft(solve):
    """While a moment does not open it, the spacer bends with the shaft: by beam theory M L / (E (I + I_spacer))."""
    case = kept("clamped-pair") | {"thermal": [], "analysis": {"mesh_size": 6}}
    case["loads"] = [{"z": 0, "moment": [0, 5e4]}, {"z": 150, "moment": [0, -5e4]}]
    case["probes"] = {str(z): {"body": "shaft", "r": 30, "z": z} for z in (50, 70)}
    probes = solve(case)["operating"]["probes"]
    bent = abs(probes["50"]["slope_mrad"]["x"] - probes["70"]["slope_mrad"]["x"])
    alone, together = (1e3 * 5e4 * 20 / (210000 * math.pi / 64 * (outer**4 - 35**4)) for outer in (70, 81))
    assert 0.9 * together < bent < (together + alone) / 2


def test_a_set_is_its_bearings_clamped_side_by_side(solve):
    """Bearings that are each "fixed" differ from it, since their distance then follows their seats."""
    row = {"designation": "7014 C", "inner_ring": "faces", "outer_ring": "faces", "shaft_fit": {"interference": "5 um"}}
    nut = {"start": 120, "joint": "fixed", "clamp_force": 15000}
    case = {
        "format": 1,
        "operation": {"speed": 6000},
        "shaft": {"sections": [{"length": 80, "outer": 80, "bore": 35}, {"length": 120, "outer": 70, "bore": 35}]},
        "housing": {
            "start": 50,
            "sections": [{"length": 30, "outer": 160, "bore": 100}, {"length": 70, "outer": 160, "bore": 110}],
        },
        "bodies": {
            "nut": {**nut, "sections": [{"length": 15, "outer": 82, "bore": 70}]},
            "cover": {**nut, "sections": [{"length": 15, "outer": 110, "bore": 100}]},
        },
    }
    one = {
        "bearings": {"a": {**row, "z": 100, "set": "DB"}},
        "preloads": {"p": {"bearings": ["a"], "unmounted_force": 600}},
    }
    two = {"bearings": {"a": {**row, "z": 90}, "b": {**row, "z": 110}}}
    two["preloads"] = {"p": {"bearings": ["a", "b"], "arrangement": "back-to-back", "unmounted_force": 600}}
    preloads = [solve(case | own)["operating"]["bearings"]["a"]["preload_N"] for own in (one, two)]
    assert preloads[0] == pytest.approx(preloads[1], rel=0.03)


def test_a_probe_reports_how_its_body_bends(reference, solve):
    state = solve(kept("overhung-spindle"), {"analysis.rings": "round"})["operating"]
    (probe,) = state["probes"].values()
    reference(
        "Overhung spindle in round rings: the nose bends (um)",
        "a Timoshenko beam",
        probe["deflection_um"]["total"],
        31.3,
        rel=0.04,
    )


def test_tapered_rollers_add_their_centrifugal_thrust(solve):
    """The cup takes Fa / (Z sin a) from each roller, of which Fc cos a is centrifugal (Harris and Kotzalas)."""
    case = single_bearing(
        "tapered", [0, 0, 1000], 9000, contact_angle=14, elements=17, element_diameter=10, roller_length=12
    )
    row, angle = solve(case)["operating"]["bearings"]["row"], np.radians(14)
    on_cup = 1000 / (17 * np.sin(angle))
    assert row["centrifugal_force_N"] > 0.1 * on_cup
    assert row["element_load_N"] == pytest.approx(
        {"outer": on_cup, "inner": on_cup - row["centrifugal_force_N"] * np.cos(angle)}, rel=1e-3
    )


def test_too_many_elements_are_refused_at_once_with_the_way_round(refusal):
    row = {"type": "needle", "bore": 1000, "outer": 1040, "width": 30, "elements": 600, "element_diameter": 5}
    row |= {"pitch_diameter": 1020, "clearance": 0.2}
    case = {
        "format": 1,
        "shaft": {"sections": [{"length": 400, "outer": 1000, "bore": 800}]},
        "housing": {"sections": [{"length": 400, "outer": 1200, "bore": 1040}]},
        "bearings": {f"b{z}": {**row, "z": z} for z in (50, 150, 250, 350)},
        "loads": [{"z": 200, "force": [1e4, 0, 0]}],
    }
    assert 'analysis.rings = "round"' in refusal(case)["analysis.rings"]


def test_a_cup_has_its_own_width(load):
    """ISO 355: the 30208 has T = 19.75 and C = 16 mm. A spacer that is drawn up to T keeps it that wide."""
    case = kept("end-play")
    for row, z in zip(case["bearings"].values(), (25.125, 114.875), strict=True):
        fits = {key: row[key] for key in ("shaft_fit", "housing_fit")}
        row.clear()
        row |= {"designation": "30208", "z": z, **fits}

    def cup(tables):
        return load(tables).layout.parts["a.outer_ring"].polygon.bounds[1::2]

    assert cup(case) == pytest.approx((15.25, 31.25))
    spacer = {"start": 35, "sections": [{"length": 70, "outer": 80, "bore": 72}], "joint": "fixed"}
    assert cup(case | {"bodies": {"spacer": spacer}}) == pytest.approx((15.25, 35))


def test_round_rings_warn_of_the_elastic_support_that_they_leave_out(solve):
    case = spindle() | {"analysis": {"rings": "round"}, "loads": [{"z": 100, "force": [0, -1000, 0]}]}
    result = solve(case | {"supports": [{"on": "housing.outer", "hold": "all", "stiffness": "2 N/um"}]})
    assert "its elastic support yields" in check(result, "round-rings", "front")["message"]
