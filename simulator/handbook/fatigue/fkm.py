"""The safety against fatigue at a point, from its elastic stress: the FKM guideline's proof with local stresses.

MPa, mm and C; a roughness Rz is in um. Stress gradients support a notch, and that is left out, on the safe side. A
stress is (..., 6): three normal components, then the shears 12, 13 and 23.
"""

import math
from typing import NamedTuple

import numpy as np

from simulator.arrays import Array
from simulator.handbook.fatigue.groups import group_of, size_factor
from simulator.handbook.materials import Material

AS_MATRIX = np.array([[0, 3, 4], [3, 1, 5], [4, 5, 2]])


class LocalStrength(NamedTuple):
    """The amplitude endured under no mean stress, the mean stress sensitivity M, and q: 0 if ductile, 1 if brittle."""

    reversed: float
    sensitivity: float
    brittleness: float


def local_strength(material: Material, wall: float, roughness: float, temperature: float) -> LocalStrength:
    """fW Rm KT / (1 + (1 / KR - 1) / Kf), with KR = 1 - aR lg Rz lg(2 Rm / Rm,min); and M = aM Rm / 1000 + bM.

    Rm is that of a bar of twice the `wall`: for steel by DIN 743-2, and for grey iron 1.207 (d / 7.5)^-0.1922 of the
    nominal one. That, and q = (sqrt 3 - 1 / fW,tau) / (sqrt 3 - 1), are recalled.
    """
    row = group_of(material)
    assert row is not None and material.tensile_strength is not None
    group = {key: float(value) for key, value in row.items() if key not in ("name", "tensile_size", "yield_size")}
    strength = material.tensile_strength * size_factor(row["tensile_size"], 2 * wall)
    if row["name"] == "grey-iron":
        strength *= min(1.207 * (2 * wall / 7.5) ** -0.1922, 1.0)
    sensitive = max(math.log10(2 * strength / group["rough_from"]), 0.0)
    rough = 1 - group["rough"] * math.log10(max(roughness, 1.0)) * sensitive
    over, warm = temperature - group["warm_from"], 1.0
    if over > 0:
        warm -= group["warm_linear"] * over / 1000 + group["warm_square"] * (temperature / 1000) ** 2
    return LocalStrength(
        group["reversed"] * strength * max(warm, 0.1) / (1 + (1 / max(rough, 0.1) - 1) / group["notch"]),
        min(max(group["mean_slope"] * strength / 1000 + group["mean_offset"], 0.0), 0.9),
        max((math.sqrt(3) - 1 / group["shear_ratio"]) / (math.sqrt(3) - 1), 0.0),
    )


def equivalent_amplitude(amplitude: Array, mean: Array, sensitivity: float) -> Array:
    """The reversed amplitude that does as much harm, where mean and amplitude grow alike: amplitude / K_AK.

    Haigh's diagram has the slope M from R = -inf to 0 and M / 3 up to R = 0.5, and is level beyond both.
    """
    mean = np.clip(mean, -amplitude, 3 * amplitude)
    beyond = (1 + sensitivity) * (3 * amplitude + sensitivity * mean) / (3 + sensitivity)
    return np.where(mean <= amplitude, amplitude + sensitivity * mean, beyond)


def utilisation(strength: LocalStrength, mean: Array, amplitude: Array) -> Array:
    """1 / safety. Each principal amplitude is rated with the mean stress along it.

    The three are combined as q times the greatest, plus 1 - q times their von Mises value.
    """
    amplitudes, axes = np.linalg.eigh(amplitude[..., AS_MATRIX])
    means = np.einsum("...ik,...ij,...jk->...k", axes, mean[..., AS_MATRIX], axes)
    used = equivalent_amplitude(np.abs(amplitudes), means, strength.sensitivity) / strength.reversed
    signed = np.sign(amplitudes) * used
    distortion = np.sqrt(((signed - np.roll(signed, 1, axis=-1)) ** 2).sum(axis=-1) / 2)
    return strength.brittleness * used.max(axis=-1) + (1 - strength.brittleness) * distortion
