"""The safety of one section of a shaft against fatigue and against yielding, by DIN 743-1:2012.

Stresses are nominal, in MPa. Their last axis has three values: for tension, bending and torsion.
"""

import math
from typing import NamedTuple

import numpy as np

from simulator.arrays import Array
from simulator.handbook.fatigue.groups import Steel
from simulator.handbook.fatigue.notch_factors import AXIAL, BENDING, TORSION, NotchFactors, size_share

LEAST_SAFETY = 1.2  # covers the method's uncertainty, and none of the loads'
COLDEST, HOTTEST = -40.0, 150.0  # C, between which the standard holds (recalled)
STRONGEST = 1300.0  # MPa, over which the standard also asks for a proof against cracking
REVERSED = np.array([0.4, 0.5, 0.3])  # a polished specimen's fatigue strengths over Rm: DIN 743-3, equations 1 to 3

# Overload case 2 charges each amplitude with the whole mean stress, however small that amplitude is. We spare those
# under this share of the greatest, or a trace of one would halve the safety.
MINOR = 0.05


class Surface(NamedTuple):
    """Rz in um; the factor KV of peening, rolling or hardening; and whether there is a hard case."""

    roughness: float
    strengthening: float = 1.0
    is_hard: bool = False


class Capacity(NamedTuple):
    """Of a notched section: its fatigue strengths WK, their sensitivities psi to mean stress, its yield limits FK."""

    reversed: Array
    sensitivity: Array
    yielding: Array


def section_moduli(spans: Array, fibre: float, hole: float = 0.0) -> Array:
    """A, Wb and Wt at the radius `fibre`, of the rings of material between the radii `spans` (n, 2).

    A cross hole of diameter h takes h d from A and h d^2 / 6 from Wb and Wt (DIN 743-2, figure 12); from a tube, that
    less the share of its bore.
    """
    first, second, third, fourth = (float(np.diff(spans**power).sum()) for power in (1, 2, 3, 4))
    lost = 2 * hole * third / 3
    moments = math.pi / 4 * fourth - lost, math.pi / 2 * fourth - lost
    return np.array([math.pi * second - 2 * hole * first, moments[0] / fibre, moments[1] / fibre])


def _roughness_factors(steel: Steel, roughness: float) -> Array:
    """KF = 1 - 0.22 lg Rz (lg(Rm / 20) - 1), and 0.575 KF + 0.425 in torsion. DIN 743-2, equations 18 and 19."""
    normal = 1 - 0.22 * math.log10(max(roughness, 1.0)) * max(math.log10(steel.tensile_strength / 20) - 1, 0.0)
    normal = max(normal, 0.1)
    return np.array([normal, normal, 0.575 * normal + 0.425])


def capacity(steel: Steel, notch: NotchFactors, diameter: float, surface: Surface, is_hollow: bool = False) -> Capacity:
    """WK = W / K, with K = (beta / K2 + 1 / KF - 1) / KV; psi = WK / (2 Rm - WK); FK = K2F gammaF Re.

    Equations 5 to 9, 20 to 22, 31 and 32, and tables 2 and 3.
    """
    size = 1 - 0.2 * size_share(diameter) * np.array([0, 1, 1])
    rough = np.ones(3)
    if notch.tested_roughness is not None:
        rough = _roughness_factors(steel, surface.roughness) / _roughness_factors(steel, notch.tested_roughness)
    endured = REVERSED * steel.tensile_strength * surface.strengthening / (notch.effective / size + 1 / rough - 1)
    plastic = np.array([1.0, 1.0, 1.0] if surface.is_hard else [1.0, 1.1, 1.0] if is_hollow else [1.0, 1.2, 1.2])
    if notch.is_all_round and not surface.is_hard:
        sharpness = notch.effective if notch.form is None else notch.form
        plastic[:TORSION] *= 1 + 0.05 * np.searchsorted([1.5, 2.0, 3.0], sharpness[:TORSION])
    yielding = plastic * steel.yield_strength / [1, 1, math.sqrt(3)]
    return Capacity(endured, endured / (2 * steel.tensile_strength - endured), yielding)


def _safety(used: Array) -> Array:
    """1 / sqrt((tension + bending)^2 + torsion^2), of the shares that are used; infinite where none is."""
    with np.errstate(divide="ignore"):
        return 1 / np.hypot(used[..., AXIAL] + used[..., BENDING], used[..., TORSION])


def fatigue_safety(section: Capacity, mean: Array, amplitude: Array, overload_case: int) -> Array:
    """Equations 2, 10 to 19, 23 and 24. The amplitudes are taken to be in phase.

    In overload case 1 the amplitudes grow and the mean stays; in case 2 both grow alike. The amplitude that is endured
    lies on the lower of two lines in Haigh's diagram: WK - psi mean, and FK - |mean|.
    """
    normal = mean[..., AXIAL] + mean[..., BENDING]
    square = normal * np.abs(normal) + 3 * mean[..., TORSION] ** 2
    equivalent = np.sign(square) * np.sqrt(np.abs(square))
    means = np.stack([equivalent, equivalent, np.maximum(equivalent, 0.0) / math.sqrt(3)], axis=-1)
    yielding = np.where(means < 0, section.yielding[AXIAL], section.yielding)
    if overload_case == 1:
        endured = np.minimum(section.reversed - section.sensitivity * means, yielding - np.abs(means))
        return _safety(amplitude / np.maximum(endured, 1e-12))
    means = np.where(amplitude > MINOR * amplitude.max(axis=-1, keepdims=True), means, 0.0)
    by_fatigue = (amplitude + section.sensitivity * means) / section.reversed
    return _safety(np.maximum(by_fatigue, (amplitude + np.abs(means)) / yielding))


def yield_safety(section: Capacity, greatest: Array) -> Array:
    """Against a permanent set, under the greatest stresses. Equation 25."""
    return _safety(np.abs(greatest) / section.yielding)
