"""The built-in materials in a machine, and the range of temperature in which each holds."""

import pytest

from tests.designs import machine


@pytest.mark.parametrize(
    ("name", "modulus", "expansion", "hottest"),
    [
        ("titanium", 114e3, 8.6e-6, 150),
        ("ductile-iron", 169e3, 12.5e-6, 250),
        ("bronze", 1e5, 18e-6, 160),
        ("Invar", 141e3, 1.5e-6, 100),
    ],
)
def test_a_housing_of_each(load, name, modulus, expansion, hottest):
    """As in the data sheets that `materials.csv` names."""
    material = load(machine("6208"), {"housing.material": name}).case.bodies["housing"].material
    assert (material.youngs_modulus, material.expansion, material.temperature_range[1]) == (modulus, expansion, hottest)


@pytest.mark.parametrize(
    ("table", "expected"),
    [({"based_on": "invar"}, (-60, 100)), ({"based_on": "invar", "temperature_range": [0, "392 F"]}, (0, 200))],
)
def test_a_material_of_the_case_inherits_its_range_or_gives_one(load, table, expected):
    case = load(machine("6208"), {"materials.own": table, "housing.material": "own"}).case
    assert case.bodies["housing"].material.temperature_range == pytest.approx(expected)


def test_a_range_that_is_upside_down_is_refused(refusal):
    problems = refusal(machine("6208"), {"materials.steel": {"temperature_range": [200, 0]}})
    assert "lower temperature first" in problems["materials.steel.temperature_range"]


@pytest.mark.parametrize(
    ("table", "tensile", "group", "is_assumed"),
    [
        ({"based_on": "steel", "tensile_strength": 1100, "yield_strength": 900}, 1100, "tempered-steel", False),
        ({"based_on": "steel", "yield_strength": 650}, 1.2 * 650, "tempered-steel", True),
        ({"based_on": "steel", "yield_strength": 170}, 290, "structural-steel", True),
        ({"based_on": "42CrMo4", "conductivity": 40}, 1100, "tempered-steel", False),
        ({"yield_strength": 400, "tensile_strength": 600}, 600, "structural-steel", False),
        ({"yield_strength": 400}, None, None, True),
    ],
)
def test_what_a_material_of_the_case_has_for_fatigue(load, table, tensile, group, is_assumed):
    material = load(machine("6208"), {"materials.own": table, "shaft.material": "own"}).case.bodies["shaft"].material
    assert (material.tensile_strength, material.fatigue_group) == (pytest.approx(tensile), group)
    assert (material.strength_doubt is not None) == is_assumed
