"""A field in three dimensions, as a Fourier series round the axis; and measures of its stress."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from simulator.arrays import Array, Mask, Sparse
from simulator.interruption import checkpoint


@dataclass(frozen=True)
class FourierField:
    """Each array is (harmonics from 0, cos and sin, nodes, components). The angle runs from +x toward +y."""

    displacement: Array  # r, z and along the circumference, mm
    stress: Array  # rr, zz, hoop, rz, rt and tz, MPa

    def sampled(self, rows: Sparse) -> "FourierField":
        """At other points, given the (points, nodes) weights that read a field there."""
        nodes = np.unique(rows.indices)
        weights = rows[:, nodes].toarray()
        return FourierField(*(weights @ series[:, :, nodes] for series in (self.displacement, self.stress)))


@lru_cache(maxsize=8)
def _terms(angles: bytes, count: int, precision: str) -> Array:
    """(angles, cos and sin of each order). For a few nodes they take longer than the sum, and the angles recur."""
    phases = np.outer(np.frombuffer(angles), np.arange(count))
    return np.stack([np.cos(phases), np.sin(phases)], axis=2).reshape(len(phases), -1).astype(precision)


def series_at(coefficients: Array, angles: Array, chosen: Mask | slice = slice(None)) -> Array:
    """(angles, nodes, components), for angles in radians; or for some `chosen` ones of them."""
    terms = _terms(angles.astype(float).tobytes(), len(coefficients), coefficients.dtype.char)[chosen]
    # Each component lies together in memory, which makes the measures of stress several times quicker.
    by_component = np.moveaxis(coefficients, -1, 0).reshape(coefficients.shape[-1], terms.shape[1], -1)
    return np.moveaxis(terms @ by_component, 0, -1)


def contenders(coefficients: Array, measure: Callable[[Array], Array], among: Mask, angles: Array) -> Mask:
    """The nodes at which a measure of stress may reach the peak that it has `among` some of them.

    von Mises and the greatest principal stress of a sum are at most the sum of those of its terms.
    """
    checkpoint()
    waves, twice_the_shears = coefficients[1:], np.array([1, 1, 1, 2, 2, 2], dtype=coefficients.dtype)
    if measure is von_mises_3d:
        sizes = von_mises_3d(waves) ** 2
    else:
        sizes = np.einsum("...c,...c,c->...", waves, waves, twice_the_shears)
    bounds = measure(coefficients[0, 0].astype(float)) + np.sqrt(sizes.sum(axis=1)).sum(axis=0)
    likely = np.flatnonzero(among)[np.argsort(bounds[among])[-16:]]
    reached = measure(series_at(coefficients[:, :, likely], angles)).max() if likely.size else -np.inf
    return bounds >= reached - 1e-4 * abs(reached)


def as_series(patterns: Array, count: int) -> Array:
    """Coefficients from the amplitudes of each harmonic's two patterns, both (harmonics, 2, nodes, components).

    In a pattern, the last `count` components go with the sine where the others go with the cosine.
    """
    series = patterns.copy(order="K")
    series[:, 0, :, -count:], series[:, 1, :, -count:] = -patterns[:, 1, :, -count:], patterns[:, 0, :, -count:]
    return series


def search_angles(terms: int) -> Array:
    """Evenly spaced, and close enough to find the peak of a series that has converged with so many terms."""
    return np.linspace(0, 2 * np.pi, 120 * math.ceil(terms / 35), endpoint=False)


def von_mises_3d(stress: Array) -> Array:
    """Of (..., 6) stresses."""
    rr, zz, tt, rz, rt, tz = np.moveaxis(stress, -1, 0)
    return np.sqrt(((rr - zz) ** 2 + (zz - tt) ** 2 + (tt - rr) ** 2) / 2 + 3 * (rz**2 + rt**2 + tz**2))


def max_principal_3d(stress: Array) -> Array:
    """The most tensile principal stress, from the Lode angle: mean + 2/3 von Mises cos(theta)."""
    mean, size = stress[..., :3].mean(axis=-1), von_mises_3d(stress)
    scale = np.maximum(size, 1e-20)[..., None]
    rr, zz, tt = np.moveaxis((stress[..., :3] - mean[..., None]) / scale, -1, 0)
    rz, rt, tz = np.moveaxis(stress[..., 3:] / scale, -1, 0)
    determinant = rr * zz * tt + 2 * rz * rt * tz - rr * tz**2 - zz * rt**2 - tt * rz**2
    return mean + 2 / 3 * size * np.cos(np.arccos(np.clip(13.5 * determinant, -1, 1)) / 3)
