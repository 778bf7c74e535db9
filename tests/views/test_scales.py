"""A colour scale leaves out a spot that would flatten the rest, and nothing else."""

import numpy as np
import pytest

from simulator.views.scales import QUANTITIES, cut_off, even_levels, node_areas, scale_ends

TEMPERATURE, VON_MISES, HOOP = (QUANTITIES[name] for name in ("temperature", "von_mises", "stress_hoop"))


def test_one_singular_node_or_hot_spot_does_not_take_the_whole_scale():
    """The rest, from 20 to 48, keeps two thirds of it."""
    values = np.append(np.linspace(20, 48, 1000), 900)
    assert scale_ends(VON_MISES, values) == pytest.approx((0, 70), abs=2)
    assert scale_ends(HOOP, -values) == pytest.approx((-70, 70), abs=2)
    assert scale_ends(TEMPERATURE, values) == pytest.approx((20, 62), abs=1)
    assert scale_ends(TEMPERATURE, 100 - values) == pytest.approx((38, 80), abs=1)


def test_a_hot_end_is_cut_off_but_a_hot_bearing_is_not():
    values = np.append(np.linspace(20, 48, 900), np.full(100, 250))
    assert 48 < scale_ends(TEMPERATURE, values, rings=(values > 30) & (values < 40))[1] < 62
    assert scale_ends(TEMPERATURE, values, rings=values > 100) == (20, 250)


def test_a_scale_says_which_end_is_cut_off():
    levels = even_levels(20, 62)
    assert levels.tolist() == [20, 27, 34, 41, 48, 55, 62]
    assert cut_off(TEMPERATURE, levels, 20, 62) == ""
    assert (
        cut_off(TEMPERATURE, levels, 3, 250)
        == "The scale is cut off: magenta is up to 250.0 and cyan is down to 3.0 °C."
    )


def test_a_field_without_a_spot_or_with_nothing_else_is_shown_whole():
    assert scale_ends(TEMPERATURE, np.append(np.linspace(20, 48, 1000), 70)) == (20, 70)
    assert scale_ends(TEMPERATURE, np.append(np.full(1000, 20.0), 70)) == (20, 70)
    assert scale_ends(VON_MISES, np.zeros(5)) == (0, 0)


def test_a_corner_counts_by_its_area_and_not_by_its_nodes():
    """At a crack's tip the stress is 1 / sqrt(r); a twentieth of a unit disc lies within r^2 = 0.05."""
    r = np.geomspace(1e-6, 1, 4000)
    assert scale_ends(VON_MISES, r**-0.5, r * np.gradient(r))[1] == pytest.approx(1.5 * 0.05**-0.25, rel=0.01)
    corners = np.array([[0, 0, 0], [3, 0, 0], [0, 0, 4], [9, 9, 9]])
    assert node_areas(corners, np.array([[0, 1, 2]])).tolist() == [2, 2, 2, 0]
