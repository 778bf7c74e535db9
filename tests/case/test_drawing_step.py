"""Bodies from STEP solids. What is expected is the same body typed as corners, or a closed form."""

import math
import re

import pytest

from tests.case.drawings import TYPED_HOUSING, TYPED_SHAFT, machine, step_files
from tests.case.test_drawing_dxf import assert_shape, said


@pytest.fixture(autouse=True)
def files(tmp_path):
    for name, data in step_files().items():
        (tmp_path / f"{name}.step").write_bytes(data)


def test_a_solid_gives_the_answer_of_the_typed_body(load, solve):
    case = machine(*({"drawing": {"file": "machine.step", "solid": solid}} for solid in ("spindle", 2)))
    checked = load(case)
    assert_shape(checked)
    assert "+8.0 um off its nominal diameter" in said(checked)
    housing = checked.layout.parts["housing"].polygon
    typed_housing = load({"format": 1, "shaft": TYPED_HOUSING}).layout.parts["shaft"].polygon
    assert housing.symmetric_difference(typed_housing).area < 1e-4 * housing.area
    excesses = re.findall(r"has (\S+)% of volume", " ".join(estimate.basis for estimate in checked.case.estimates))
    assert [abs(float(excess)) < 0.01 for excess in excesses] == [True, True]
    drawn, typed = (solve(own)["operating"]["bearings"]["a"] for own in (case, machine({"outline": TYPED_SHAFT})))
    for key in ("heat_W", "radial_clearance_um"):
        assert drawn[key] == pytest.approx(typed[key], rel=1e-3)


def test_a_keyway_and_bolt_holes_are_passed_over(load):
    """The part lies askew and off the origin. Its twelve holes and its keyway are 2714 and 756 mm3."""
    checked = load({"format": 1, "shaft": {"drawing": "flanged.step"}})
    assert_shape(checked, [[10, 0], [40, 0], [40, 8], [20, 8], [20, 40], [10, 40]])
    whole = math.pi * (1500 * 8 + 300 * 32)
    keyway = 40 * (6 * 13 - 3 * math.sqrt(91) - 100 * math.asin(0.3))
    excess = whole / (whole - 12 * math.pi * 9 * 8 - keyway) - 1
    assert float(re.search(r"has (\S+)% of volume", said(checked))[1]) == pytest.approx(100 * excess, abs=0.01)
    assert "at z = 0 to 40 are passed over" in said(checked)


def test_unit_and_sense(load):
    checked = load(
        {"format": 1, "shaft": {"drawing": {"file": "hubs.step", "solid": "hub", "unit": "cm", "axis": "-x"}}}
    )
    assert_shape(checked, [[100, 40], [180, 40], [180, 120], [100, 120]])


@pytest.mark.parametrize(
    ("drawing", "message"),
    [
        ("block.step", r"is not round.*\[housing\] solid"),
        ("machine.step", r'has 2 solids.*\n    1: "Spindle", 80 x 28 x 28 mm.*\n    2: "Housing"'),
        ("surface.step", "has no solid"),
        ("none.step", "cannot be read"),
        ("block.iges", "neither"),
        ({"file": "block.step", "layer": "0"}, "no use for layer"),
        ({"file": "block.step", "axis": [[0, 0], [1, 0]]}, "3 coordinates"),
    ],
)
def test_refusals(refusal, drawing, message):
    assert re.search(message, refusal({"format": 1, "housing": {"drawing": drawing}})["housing.drawing"])
