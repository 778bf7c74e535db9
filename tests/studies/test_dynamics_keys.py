"""A rotor's frequencies and critical speeds in a study. Those of a Jeffcott rotor go as 1 / sqrt(m)."""

import pytest

import simulator
from tests.rotors import JEFFCOTT, JEFFCOTT_RPM, MASS

FIRST, CRITICAL = "dynamics.frequencies_Hz.0", "dynamics.critical_speeds_rpm.0"


def test_a_sweep_has_them_unasked_and_a_gap_where_there_is_no_critical_speed():
    table = simulator.sweep(JEFFCOTT, vary={"masses.0.mass": [MASS / 16, MASS, 4 * MASS]}, workers=1).table
    assert list(table[FIRST]) == pytest.approx([share * JEFFCOTT_RPM / 60 for share in (4, 1, 0.5)], rel=2e-3)
    assert table[CRITICAL][0] is None and list(table[CRITICAL][1:]) == pytest.approx(
        [JEFFCOTT_RPM, JEFFCOTT_RPM / 2], 1e-3
    )


def test_a_critical_speed_is_a_goal():
    found = simulator.sweep(JEFFCOTT, vary={"masses.0.mass": "10:90:3"}, target={CRITICAL: JEFFCOTT_RPM / 2}, workers=1)
    assert found["goal"]["value"] == pytest.approx(4 * MASS, rel=1e-3)


def test_a_tolerance_spreads_them():
    found = simulator.tolerance(JEFFCOTT, {"masses.0.mass": "30%"}, result=FIRST, samples=4, workers=1)
    expected = [JEFFCOTT_RPM / 60 * (MASS / mass) ** 0.5 for mass in found.table["masses.0.mass"]]
    assert list(found.table[FIRST]) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("case", "key", "words"),
    [
        (JEFFCOTT, "dynamics.frequency_Hz.0", 'did you mean "frequencies_Hz"'),
        (JEFFCOTT, "dynamics.campbell.speed_rpm", "no curves"),
        (JEFFCOTT | {"dynamics": None}, FIRST, r"only a case with a \[dynamics\] table"),
    ],
)
def test_a_wrong_key_is_refused(case, key, words):
    with pytest.raises(simulator.InputError, match=words):
        simulator.sweep(case, vary={"masses.0.mass": [1, 2]}, result=key, workers=1)
