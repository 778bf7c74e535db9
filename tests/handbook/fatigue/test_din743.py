"""DIN 743 against the worked examples of its supplement 1 (2024), and the exercises in hanslhansl/din743."""

import numpy as np
import pytest

from simulator.handbook.fatigue import din743, notch_factors
from simulator.handbook.fatigue.groups import Steel, at_size, shaft_steel, size_factor
from simulator.handbook.materials import built_in_materials

EXERCISES, SUPPLEMENT = "exercise in hanslhansl/din743", "DIN 743, supplement 1"
NM = np.array([1, 1e3, 1e3])  # N and N m to N and N mm


def steel(name, diameter):
    return shaft_steel(built_in_materials()[name], diameter)


def safeties(own, notch, diameter, roughness, case, loads, hole=0.0):
    """`loads` has the means, the amplitudes and the greatest values."""
    mean, amplitude, greatest = loads * NM / din743.section_moduli(np.array([[0, diameter / 2]]), diameter / 2, hole)
    section = din743.capacity(own, notch, diameter, din743.Surface(roughness))
    return din743.fatigue_safety(section, mean, amplitude, case), din743.yield_safety(section, greatest)


def test_a_shoulder_in_overload_case_1(reference):
    own, loads = steel("50crmo4", 100), [[443342, 23275, 13965], [0, 2909.4, 0], [443342, 26185, 13965]]
    found = safeties(own, notch_factors.fillet(own, 84, 8, 4), 84, 10, 1, loads)
    reference("DIN 743, shoulder: fatigue and yield safety", EXERCISES, found, [2.373, 1.464], rel=0.001)


def test_a_cross_hole_in_overload_case_2(reference):
    own, loads = steel("e335", 80), [[0, 0, 596.8], [0, 1088.8, 0], [0, 2177.6, 1193.7]]
    found = safeties(own, notch_factors.cross_hole(own, 50, 4), 50, 25, 2, loads, hole=4)
    reference("DIN 743, cross hole: fatigue and yield safety", EXERCISES, found, [1.105, 1.607], rel=0.001)


def test_a_shoulder_under_two_amplitudes(reference):
    own = steel("34crmo4", 50)
    notch = notch_factors.fillet(own, 42, 4, 5)
    section = din743.capacity(own, notch, 42, din743.Surface(5))
    mean, amplitude = np.array([[0, 500, 100], [0, 50, 30]], dtype=float)
    found = din743.fatigue_safety(section, mean, amplitude, 1), din743.yield_safety(section, mean + amplitude)
    assert [*notch.form[1:], *section.reversed[1:]] == pytest.approx([1.557, 1.283, 241.9, 177.5], rel=0.002)
    reference("DIN 743, bending and torsion: both safeties", f"{SUPPLEMENT}, 5.2", found, [2.62, 1.40], rel=0.005)


def test_a_keyway(reference):
    own, loads = steel("42crmo4", 50), [[0, 0, 3000], [0, 1200, 0], [0, 1800, 4500]]
    found = safeties(own, notch_factors.keyway(own, 50), 50, 12.5, 1, loads)
    reference("DIN 743, keyway: both safeties", f"{SUPPLEMENT}, 5.3", found, [1.27, 2.57], rel=0.005)


def test_the_groove_of_a_retaining_ring(reference):
    own, loads = steel("e335", 80), [[0, 8000, 0], [0, 2500, 0], [0, 10500, 0]]
    found = safeties(own, notch_factors.ring_groove(own, 76.5, 1.75, 0.25, 2.65), 76.5, 25, 2, loads)
    reference("DIN 743, ring groove: both safeties", f"{SUPPLEMENT}, 5.4", found, [1.19, 1.66], rel=0.005)


def test_a_press_fit_at_the_size_of_its_specimens():
    """DIN 743-2, table 1: 2.7 at Rm = 1000 MPa, and 0.65 of that in torsion."""
    assert notch_factors.press_fit(Steel(1000, 800), 40).effective == pytest.approx([2.7, 2.7, 1.755])


def test_a_shallow_groove_tends_to_inglis():
    """An elliptical notch has 1 + 2 sqrt(t / r) in tension and 1 + sqrt(t / r) in shear. The fit lies a little over."""
    form = notch_factors.fillet(Steel(600, 400), 1e5, 1, 1, far_depth=1).form
    assert form == pytest.approx([3, 3, 2], rel=0.1)


@pytest.mark.parametrize(("law", "floor"), [("10", 0.89), ("11", 0.75), ("12", 0.67), ("13", 0.6), ("14", 0.57)])
def test_the_size_factors_end_where_the_standard_says(law, floor):
    assert (size_factor(law, 10), size_factor(law, 450)) == pytest.approx((1, floor), abs=0.004)


def test_only_a_tabled_yield_strength_falls_with_size():
    """K1 = 1 - 0.34 lg(160 / 16)."""
    materials = built_in_materials()
    assert at_size(materials["42crmo4"], 160).yield_strength == pytest.approx(0.66 * 900)
    assert at_size(materials["steel"], 160) == materials["steel"]


def test_a_trace_of_a_second_amplitude_changes_nothing():
    section = din743.capacity(Steel(600, 400), notch_factors.PLAIN, 40, din743.Surface(10))
    mean, amplitudes = np.array([0, 0, 100.0]), np.array([[0, 50, 0], [1e-3, 50, 1e-3]])
    alone, with_trace = din743.fatigue_safety(section, np.array([mean, mean]), amplitudes, 2)
    assert with_trace == pytest.approx(alone, rel=1e-4)


@pytest.mark.parametrize("case", [1, 2])
def test_a_mean_beyond_the_yield_limit_is_unsafe_in_either_sense(case):
    section = din743.capacity(Steel(600, 400), notch_factors.PLAIN, 40, din743.Surface(10))
    means, amplitudes = np.array([[500.0, 0, 0], [-500.0, 0, 0]]), np.array([[0, 5.0, 0]] * 2)
    assert np.all(din743.fatigue_safety(section, means, amplitudes, case) < 1)
