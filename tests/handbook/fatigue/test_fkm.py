"""The FKM guideline's proof with local stresses, against the corners of its diagrams."""

import numpy as np
import pytest

from simulator.handbook.fatigue.fkm import equivalent_amplitude, local_strength, utilisation
from simulator.handbook.materials import built_in_materials

TENSION, SHEAR = np.eye(6)[[0, 3]]


def polished(name, temperature=20):
    return local_strength(built_in_materials()[name], 5, 1, temperature)


@pytest.mark.parametrize(
    ("name", "strength", "sensitivity", "in_shear"),
    [
        ("steel", 0.45 * 580, 0.35 * 0.58 - 0.1, 0.577),
        ("ductile-iron", 0.34 * 500, 0.35 * 0.5 + 0.08, 0.65),
        ("cast-iron", 0.34 * 250, 0.5, 1.0),
        ("aluminium", 0.3 * 220, 0.22 + 0.2, 0.75),
    ],
)
def test_a_specimen_is_used_up_at_its_tabled_strengths(name, strength, sensitivity, in_shear):
    """Reversed in tension and in shear, and pulsating, where the amplitude is 1 / (1 + M) of the reversed one."""
    pulsating = TENSION * strength / (1 + sensitivity)
    amplitudes = np.array([TENSION * strength, SHEAR * strength * in_shear, pulsating])
    means = np.array([0 * TENSION, 0 * TENSION, pulsating])
    assert utilisation(polished(name), means, amplitudes) == pytest.approx(1, rel=1e-3)


def test_haighs_diagram_is_level_beyond_its_corners():
    """K_AK is 1 / (1 - M) in compression, and (3 + M) / (3 (1 + M)^2) over R = 0.5."""
    found = equivalent_amplitude(np.ones(4), np.array([-9.0, -1, 3, 9]), 0.3)
    assert 1 / found == pytest.approx([1 / 0.7] * 2 + [3.3 / (3 * 1.69)] * 2)


def test_a_cast_skin_and_heat_weaken():
    """KR = 1 - 0.16 lg 200 lg 2.5 = 0.8535 on Kf = 1.5; and KT = 1 - 1.2 (150 - 50) / 1000."""
    rough = local_strength(built_in_materials()["ductile-iron"], 5, 200, 20)
    assert rough.reversed == pytest.approx(170 / (1 + (1 / 0.8535 - 1) / 1.5), rel=1e-4)
    assert polished("aluminium", 150).reversed == pytest.approx(0.88 * 66)
