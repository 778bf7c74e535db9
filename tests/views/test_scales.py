"""A colour scale leaves out a spot that would flatten the rest, and nothing else."""

import numpy as np
import pytest

from simulator.views.scales import QUANTITIES, levels_of, node_areas, scale_ends

TEMPERATURE, VON_MISES, HOOP = (QUANTITIES[name] for name in ("temperature", "von_mises", "stress_hoop"))


def test_one_singular_node_or_hot_spot_does_not_take_the_whole_scale():
    values = np.append(np.linspace(20, 48, 1000), 900)
    assert levels_of(VON_MISES, values, 8)[[0, -1]].tolist() == [0, 50]
    assert levels_of(HOOP, -values, 8)[[0, -1]].tolist() == [-60, 60]
    assert levels_of(TEMPERATURE, values, 8)[[0, -1]].tolist() == [20, 50]
    assert levels_of(TEMPERATURE, 100 - values, 8)[[0, -1]].tolist() == [50, 80]


def test_a_field_without_a_spot_or_with_nothing_else_is_shown_whole():
    assert scale_ends(TEMPERATURE, np.append(np.linspace(20, 48, 1000), 70)) == (20, 70)
    assert scale_ends(TEMPERATURE, np.append(np.full(1000, 20.0), 70)) == (20, 70)
    assert scale_ends(VON_MISES, np.zeros(5)) == (0, 0)


def test_a_corner_counts_by_its_area_and_not_by_its_nodes():
    """At a crack's tip the stress is 1 / sqrt(r); a hundredth of a unit disc lies within r = 0.1."""
    r = np.geomspace(1e-6, 1, 4000)
    assert scale_ends(VON_MISES, r**-0.5, r * np.gradient(r))[1] == pytest.approx(0.1**-0.5, rel=0.01)
    corners = np.array([[0, 0, 0], [3, 0, 0], [0, 0, 4], [9, 9, 9]])
    assert node_areas(corners, np.array([[0, 1, 2]])).tolist() == [2, 2, 2, 0]
