"""Finds where a body is weakest in fatigue, from the stress tensors that its points see. Knows no mesh."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from simulator.arrays import Array, Indices, Mask
from simulator.fields.fourier_series import max_principal_3d, search_angles, series_at, von_mises_3d
from simulator.handbook.fatigue.fkm import LocalStrength, equivalent_amplitude, utilisation
from simulator.results.fatigue.rating import LEAST_STRESS

LIKELY_NODES, LIKELY_POINTS = 40, 1000  # by each of two measures, among the regular and among the singular ones


class WeakestPoint(NamedTuple):
    """Away from singular points. `singular_use` is the greatest 1 / safety at those, which depends on the mesh."""

    use: float
    place: Array  # r and z
    mean: float
    amplitude: float
    singular_use: float


def of_points(strength: LocalStrength, stress: Array, places: Array, singular: Mask) -> WeakestPoint | None:
    """`stress` is (instants, points, 6). Each point cycles between the two instants that are farthest apart."""
    points = np.arange(stress.shape[1])
    one = other = stress.mean(axis=0)
    for _ in range(3):
        one, other = stress[np.argmax(von_mises_3d(stress - one), axis=0), points], one
    mean, amplitude = (one + other) / 2, (one - other) / 2
    sizes, tensions = von_mises_3d(amplitude), max_principal_3d(mean)
    if not np.any(sizes[~singular] > LEAST_STRESS):
        return None
    some = _likeliest(strength, sizes, tensions, singular, LIKELY_POINTS)
    uses = utilisation(strength, mean[some].astype(float), amplitude[some].astype(float))
    regular = np.where(singular[some], 0.0, uses)
    point, at_singular = some[np.argmax(regular)], float(uses[singular[some]].max(initial=0.0))
    return WeakestPoint(float(regular.max()), places[point], float(tensions[point]), float(sizes[point]), at_singular)


def of_series(
    strength: LocalStrength, series: Sequence[Array], places: Array, singular: Mask, direction: float, turns: bool
) -> WeakestPoint | None:
    """Of a body of revolution, with a Fourier series for each instant. If it `turns`, a point passes every angle."""
    terms = max(len(own) for own in series)
    first = series[0][:1] if turns else series[0]
    bounds = np.max([_bound(own, first) for own in series[0 if turns else 1 :]] or [np.zeros(len(places))], axis=0)
    if bounds.max() < LEAST_STRESS:
        return None
    tensions = max_principal_3d(series[0][0, 0].astype(float))
    if not turns:
        bounds, tensions = bounds / 2, tensions + _bound(series[0], series[0][:1])
    nodes = _likeliest(strength, bounds, tensions, singular, LIKELY_NODES)
    angles = direction + (search_angles(terms) if terms > 1 else np.zeros(1))
    stress = np.array([series_at(own[:, :, nodes], angles) for own in series])
    if turns:
        return of_points(strength, stress.reshape(-1, len(nodes), 6), places[nodes], singular[nodes])
    everywhere = np.tile(nodes, len(angles))
    return of_points(strength, stress.reshape(len(series), -1, 6), places[everywhere], singular[everywhere])


def turned_by(series: Array, angle: float) -> Array:
    """A Fourier series as a body sees it that has turned by an angle."""
    if not angle:
        return series
    phases = (angle * np.arange(len(series)))[:, None, None]
    cos, sin = np.cos(phases).astype(series.dtype), np.sin(phases).astype(series.dtype)
    return np.stack([series[:, 0] * cos + series[:, 1] * sin, series[:, 1] * cos - series[:, 0] * sin], axis=1)


def _bound(one: Array, other: Array) -> Array:
    """At each node, no less than the von Mises stress of the difference of two series at any angle."""
    longer, shorter = sorted((one, other), key=len, reverse=True)
    difference = longer.copy(order="K")
    difference[: len(shorter)] -= shorter
    return np.sqrt((von_mises_3d(difference) ** 2).sum(axis=1)).sum(axis=0)


def _likeliest(strength: LocalStrength, amplitudes: Array, tensions: Array, singular: Mask, count: int) -> Indices:
    """Those with the greatest amplitudes, without and with the harm of their most tensile mean stress."""
    measures = amplitudes, equivalent_amplitude(amplitudes, tensions, strength.sensitivity)
    kinds = (np.flatnonzero(~singular), count), (np.flatnonzero(singular), count // 4)
    return np.unique(np.concatenate([own[np.argsort(-by[own])[:most]] for own, most in kinds for by in measures]))
