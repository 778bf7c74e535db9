"""The weakest point of stress tensors, whatever mesh they are of."""

import numpy as np
import pytest

from simulator.handbook.fatigue.fkm import LocalStrength
from simulator.results.fatigue.weakest_point import of_points, of_series

IRON = LocalStrength(100.0, 0.5, 1.0)


def places(count):
    return np.column_stack([np.arange(count), np.zeros(count)])


def test_tension_is_worse_than_more_compression_and_a_singular_point_is_told_apart():
    """From 0 to 80 uses 40 (1 + M); from 0 to -200, 100 (1 - M); and 300 both ways, 300."""
    stress = np.zeros((3, 3, 6))
    stress[:, :, 0] = [[0, 0, -300], [30, -100, 0], [80, -200, 300]]
    found = of_points(IRON, stress, places(3), np.array([False, False, True]))
    assert (found.use, found.place[0], found.mean, found.amplitude) == pytest.approx((0.6, 0, 40, 40))
    assert found.singular_use == pytest.approx(3)


def test_a_field_that_stands_still_fatigues_only_what_turns_in_it():
    series = np.zeros((2, 2, 500, 6))
    series[1, 1, :, 1] = np.linspace(0, 30, 500)
    regular = np.zeros(500, dtype=bool)
    assert of_series(IRON, [series], places(500), regular, 0.0, turns=False) is None
    found = of_series(IRON, [series], places(500), regular, 0.0, turns=True)
    assert (found.use, found.place[0]) == pytest.approx((0.3, 499))
