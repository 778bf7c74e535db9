"""How much a notch weakens a shaft, by DIN 743-2:2012. mm and MPa; a roughness Rz is in um.

Each array has three values: for tension, bending and torsion.
"""

import math
from typing import NamedTuple

import numpy as np

from simulator.arrays import Array
from simulator.handbook.fatigue.groups import Steel

AXIAL, BENDING, TORSION = range(3)

# A, B, C and z of equation 9 (table 3), and G' r (table 2).
SHOULDER = np.array([[0.62, 0.62, 3.4], [3.5, 5.8, 19], [0, 0.2, 1], [0, 3, 2], [2.3, 2.3, 1.15]])
GROOVE = np.array([[0.22, 0.2, 0.7], [1.37, 2.75, 10.3], [0, 0, 0], [0, 0, 0], [2, 2, 1]])
LEAST_RADIUS_SHARE, MOST_FORM_FACTOR, WIDEST_HOLE = 0.03, 6.0, 0.3  # r/t, alpha and 2r/d, up to which these hold


class NotchFactors(NamedTuple):
    """Of one notch.

    Attributes
    ----------
    effective
        The fatigue notch factors beta.
    form
        The elastic stress concentration factors alpha, where the standard has them.
    tested_roughness
        Of the specimens whose roughness `effective` includes; None if that of the shaft does not count.
    is_all_round
        Its stress is triaxial all round the shaft, which delays yielding.
    is_extrapolated
        Its shape is beyond the range of the standard's equation.
    """

    effective: Array
    form: Array | None = None
    tested_roughness: float | None = 1.0
    is_all_round: bool = False
    is_extrapolated: bool = False


PLAIN = NotchFactors(np.ones(3))


def size_share(diameter: float) -> float:
    """lg(d / 7.5) / lg 20, from 0 to 1, of the geometric size factors K2 and K3 (equations 16 and 17)."""
    return math.log10(min(max(diameter, 7.5), 150.0) / 7.5) / math.log10(20)


def _supported(form: Array, gradient: Array, steel: Steel, is_hard: bool) -> Array:
    """beta = alpha / n, with n = 1 + sqrt(G') 10^-(0.33 + Re / 712), or 10^-0.7 in a hard case (equations 4 to 6)."""
    support = 1 + np.sqrt(gradient) * 10 ** -(0.7 if is_hard else 0.33 + steel.yield_strength / 712)
    return np.maximum(form / support, 1.0)


def _rounded(constants: Array, diameter: float, depth: float, radius: float) -> Array:
    """alpha = 1 + 1 / sqrt(A r/t + 2 B r/d (1 + 2 r/d)^2 + C (r/t)^z d/D), and the stress gradient G' in 1/mm."""
    a, b, c, z, steepness = constants
    by_depth, by_size, ratio = radius / depth, radius / diameter, diameter / (diameter + 2 * depth)
    form = 1 + 1 / np.sqrt(a * by_depth + 2 * b * by_size * (1 + 2 * by_size) ** 2 + c * by_depth**z * ratio)
    phi = 1 / (4 / math.sqrt(by_depth) + 2) if ratio > 0.67 else 0.0
    return np.array([form, steepness / radius * [1 + phi, 1 + phi, 1]])


def fillet(
    steel: Steel, diameter: float, depth: float, radius: float, far_depth: float = 0.0, is_hard: bool = False
) -> NotchFactors:
    """A shoulder of height `depth`; a round groove, if its other side is as high; or an undercut between the two.

    An undercut has alpha = alpha_shoulder + (alpha_groove - alpha_shoulder) sqrt(far_depth / depth) (recalled).
    """
    shoulder, groove = (_rounded(constants, diameter, depth, radius) for constants in (SHOULDER, GROOVE))
    form, gradient = shoulder + (groove - shoulder) * math.sqrt(far_depth / depth)
    is_beyond = bool(radius < LEAST_RADIUS_SHARE * depth or form.max() > MOST_FORM_FACTOR)
    return NotchFactors(_supported(form, gradient, steel, is_hard), form, is_all_round=True, is_extrapolated=is_beyond)


def cross_hole(steel: Steel, diameter: float, hole: float, is_hard: bool = False) -> NotchFactors:
    """Of diameter `hole`, on the stresses in the net section (figure 12)."""
    share = hole / diameter
    form = np.array([3 - share, 3 + 1.4 * share - 2.8 * math.sqrt(share), 2.023 - 1.125 * math.sqrt(share)])
    gradient = np.array([4.6 / hole, 4.6 / hole + 2 / diameter, 2.3 / hole + 2 / diameter])
    return NotchFactors(_supported(form, gradient, steel, is_hard), form, is_extrapolated=share > WIDEST_HOLE)


def _at_size(tested: Array, specimen: float, diameter: float) -> Array:
    """beta(d) = beta(dBK) K3(dBK) / K3(d), with K3 = 1 - 0.2 lg(beta) lg(d / 7.5) / lg 20 (equations 3 and 17)."""
    slope = 0.2 * np.log10(tested)
    return np.maximum(tested * (1 - slope * size_share(specimen)) / (1 - slope * size_share(diameter)), 1.0)


def keyway(steel: Steel, diameter: float, count: int = 1) -> NotchFactors:
    """With its key and hub, on the stresses in the whole section: beta = 3 (Rm / 1000)^0.38 (table 1)."""
    bending = 3.0 * (steel.tensile_strength / 1000) ** 0.38
    factors = _at_size(np.array([bending, bending, 0.56 * bending + 0.1]), 40.0, diameter)
    return NotchFactors(factors * (1.15 if count == 2 else 1.0), tested_roughness=None)


def press_fit(steel: Steel, diameter: float) -> NotchFactors:
    """At the hub's edge, with its pressure and its fretting: beta = 2.7 (Rm / 1000)^0.43 (table 1)."""
    bending = 2.7 * (steel.tensile_strength / 1000) ** 0.43
    return NotchFactors(_at_size(bending * np.array([1, 1, 0.65]), 40.0, diameter), tested_roughness=None)


def ring_groove(steel: Steel, diameter: float, depth: float, radius: float, width: float) -> NotchFactors:
    """The square groove of a retaining ring (4.2.4). Neuber's structural length blunts its corners."""
    length = 10 ** -(0.514 + 0.00152 * steel.yield_strength)
    normal, shear = (math.sqrt(depth / (radius + times * length)) for times in (2.9, 1.0))
    tested = np.array([0.9 * (1.27 + 1.17 * normal), 0.9 * (1.14 + 1.08 * normal), 1.48 + 0.45 * shear])
    if width < 1.4 * depth:
        tested *= 1.08 * (width / depth) ** -0.2
    factors = np.minimum(_at_size(tested, 30.0, diameter), [4.0, 4.0, 2.5])
    return NotchFactors(factors, tested_roughness=20.0, is_all_round=True)
