"""The greatest stresses round the axis and as the cages turn, and the range that a point sees as elements pass."""

from collections.abc import Callable
from itertools import product
from typing import NamedTuple

import numpy as np

from simulator.arrays import Array, Indices, Mask
from simulator.coupling.housings.compliance import HousingField
from simulator.coupling.states import Spatial
from simulator.fields.elasticity import STRESSES
from simulator.fields.fourier_series import contenders, max_principal_3d, search_angles, series_at, von_mises_3d
from simulator.handbook.materials import Material
from simulator.results.bodies import Points, Solids, peak_stresses, place
from simulator.results.schema.state import BodyStresses, ProbePeakDisplacement, ProbePeakStress

FINE_ANGLES = 1440  # at which the few likeliest nodes are searched
LIKELIEST = 12
# The share of its swing by which a stress may rise between two of the `search_angles`. That is so for any wave up to
# two thirds of the last order, beyond which a series that has converged holds little.
NEAR_THE_PEAK = 0.1
BETWEEN_POSITIONS = 4  # stresses that are interpolated for each position of the cages, in a housing with its own mesh


class SpatialStresses(NamedTuple):
    """Of the bodies whose stress varies round the axis. `shown` is the position in which the housing's is greatest."""

    bodies: dict[str, BodyStresses]
    shown: int


def spatial_stresses(solids: Solids, spatial: Spatial, is_turning: bool) -> SpatialStresses:
    bodies, worst = {}, {}
    for name, nodes in solids.mesh.nodes.items():
        material = solids.layout.parts[name].material
        series = [position.around.stress[:, :, nodes] for position in spatial.positions]
        housings = [position.housings[name] for position in spatial.positions if name in position.housings]
        points = Points(solids.mesh.points[nodes], solids.singular[nodes])
        if housings:
            bodies[name], worst[name] = _of_housing(material, housings, spatial.spans_revolution)
        elif series[0].any():
            angles = spatial.direction + search_angles(len(series[0]))
            bodies[name], worst[name] = _round_the_axis(material, series, points, angles)
            is_on_rotor = solids.layout.assembly.sides[name] == solids.case.operation.rotating
            if spatial.spans_revolution:
                turns = [(position.rotor_angle or 0.0) if is_on_rotor else 0.0 for position in spatial.positions]
                _add_range(bodies[name], *_range_over_revolution(series, angles, turns), points)
            elif is_on_rotor != spatial.turns_with_rotor or (spatial.is_even and is_turning):
                _add_range(bodies[name], *_range_round_the_axis(series, angles), points)
            elif len(series) > 1:
                _add_range(bodies[name], *_range_in_place(series, angles), points)
    return SpatialStresses(bodies, worst.get("housing", 0))


def _fine(angles: Array) -> Array:
    return angles[0] + np.linspace(0, 2 * np.pi, FINE_ANGLES, endpoint=False)


class _Summit(NamedTuple):
    """Where a measure of stress may be greatest, and its values there."""

    nodes: Indices
    angles: Mask  # among the fine ones
    values: Array  # (those angles, nodes)


def _summit(series: Array, measure: Callable[[Array], Array], regular: Mask, angles: Array) -> _Summit:
    """Of all nodes, and of the regular ones. The search is at those angles first, and then finely around the best."""
    some = np.flatnonzero(contenders(series, measure, regular if regular.any() else ~regular, angles))
    coarse = np.hstack(
        [measure(series_at(series[:, :, few], angles)) for few in np.array_split(some, 1 + len(some) // 500)]
    )
    ranked = np.argsort(-coarse.max(axis=0), kind="stable")
    kinds, is_near = (ranked[:LIKELIEST], ranked[regular[some[ranked]]][:LIKELIEST]), np.zeros(len(angles), dtype=bool)
    for own in (coarse[:, kind] for kind in kinds if kind.size):
        is_near |= own.max(axis=1) >= own.max() - NEAR_THE_PEAK * np.ptp(own, axis=0).max() - 1e-5 * abs(own.max())
    before = np.arange(FINE_ANGLES) * len(angles) // FINE_ANGLES
    nodes, chosen = some[np.union1d(*kinds)], is_near[before] | np.roll(is_near, -1)[before]
    return _Summit(nodes, chosen, measure(series_at(series[:, :, nodes].astype(float), _fine(angles), chosen)))


def _round_the_axis(material: Material, series: list[Array], points: Points, angles: Array) -> tuple[BodyStresses, int]:
    """And the position of the cages in which the regular stress is greatest."""
    measures = von_mises_3d, max_principal_3d
    summits = [_summit(own, measure, ~points.singular, angles) for measure, own in product(measures, series)]
    some, seen = np.unique(np.concatenate([own.nodes for own in summits])), np.any([own.angles for own in summits], 0)
    values = np.full((len(summits), seen.sum(), len(some)), -np.inf)
    for found, own in zip(values, summits, strict=True):
        found[np.ix_(own.angles[seen], np.searchsorted(some, own.nodes))] = own.values
    equivalent, principal = values.reshape(len(measures), -1, len(some))
    likely = Points(points.places[some], points.singular[some], np.tile(_fine(angles)[seen], len(series)))
    by_position = np.where(likely.singular, 0.0, equivalent).reshape(len(series), -1).max(axis=1)
    return peak_stresses(material, equivalent, principal, likely), _first_greatest(by_position)


def _first_greatest(values: Array) -> int:
    return int(np.argmax(values >= (1 - 1e-4) * values.max()))


def _of_housing(material: Material, housings: list[HousingField], spans_revolution: bool) -> tuple[BodyStresses, int]:
    """Under stationary loads stress repeats with each pitch of the cages, so a Fourier series interpolates."""
    points, singular, count = Points.of(housings[0]), housings[0].singular, len(housings)
    stress = np.array([housing.stress for housing in housings])
    worst = _first_greatest((von_mises_3d(stress) * ~singular).max(axis=1))
    if count > 1 and not spans_revolution:
        terms = np.fft.rfft(stress, axis=0)
        terms[-1] /= 2  # the last one stands for a pair
        stress = BETWEEN_POSITIONS * np.fft.irfft(terms, BETWEEN_POSITIONS * count, axis=0)
    stresses = peak_stresses(material, von_mises_3d(stress).max(axis=0), max_principal_3d(stress).max(axis=0), points)
    if count > 1:
        ranges = _diameters(stress)
        _add_range(stresses, float(ranges.max()), int(np.argmax(ranges)), points)
    return stresses, worst


def _add_range(stresses: BodyStresses, value: float, node: int, points: Points) -> None:
    stresses["stress_range_MPa"] = value
    stresses["stress_range_at_mm"] = place(points.places[node])
    stresses["stress_range_is_singular"] = bool(points.singular[node])


def _diameters(stress: Array) -> Array:
    """For each node of (instants, nodes, 6): the greatest von Mises stress of the difference between two instants.

    It goes to the instant that is farthest from the last, a few times over.
    """
    start, nodes = stress.mean(axis=0), np.arange(stress.shape[1])
    for _ in range(4):
        distances = von_mises_3d(stress - start)
        start = stress[np.argmax(distances, axis=0), nodes]
    return distances.max(axis=0)


def _range_round_the_axis(series: list[Array], angles: Array) -> tuple[float, int]:
    """Of a point that passes every angle with the cages in every position; and the node where that is greatest."""

    def ranges(nodes: Indices, at: Array) -> Array:
        return _diameters(np.concatenate([series_at(own[:, :, nodes], at) for own in series]))

    return _greatest_range(ranges, 2 * np.max([_swing(own[1:]) for own in series], axis=0), angles)


def _range_over_revolution(series: list[Array], angles: Array, turns: list[float]) -> tuple[float, int]:
    """Of a point of a part that has turned by some angle in each position; and the node where that is greatest."""

    def ranges(nodes: Indices, at: Array) -> Array:
        stress = np.array([series_at(own[:, :, nodes], at + turn) for own, turn in zip(series, turns, strict=True)])
        return _diameters(stress.reshape(len(series), -1, 6)).reshape(len(at), -1).max(axis=0)

    means = _diameters(np.array([own[0, 0] for own in series]))
    waves = [own[1:] if any(turns) else own[1:] - series[0][1:] for own in series]
    return _greatest_range(ranges, means + 2 * np.max([_swing(own) for own in waves], axis=0), angles)


def _swing(harmonics: Array) -> Array:
    """At each node: a bound on the von Mises stress of their sum, at any angle."""
    return np.sqrt((von_mises_3d(harmonics) ** 2).sum(axis=1)).sum(axis=0)


def _greatest_range(ranges: Callable[[Indices, Array], Array], bounds: Array, angles: Array) -> tuple[float, int]:
    """No node's range is over its bound, and the greatest is at least that at the likeliest node."""
    reached = ranges(np.argsort(bounds)[-LIKELIEST:], angles).max()
    some = np.flatnonzero(bounds >= min((1 - 1e-4) * reached, bounds.max()))
    found = np.concatenate([ranges(few, angles[::2]) for few in np.array_split(some, 1 + len(some) // 200)])
    some = some[np.argsort(-found, kind="stable")[:LIKELIEST]]
    found = ranges(some, _fine(angles))
    return float(found.max()), int(some[np.argmax(found)])


def _range_in_place(series: list[Array], angles: Array) -> tuple[float, int]:
    """Of a point that stands still: between an element over it, and the cages half a pitch on."""
    half, found = len(series) // 2, []
    for one, other in zip(series[:half], series[half:], strict=True):
        change = one - other
        summit = _summit(change, von_mises_3d, np.ones(change.shape[2], dtype=bool), angles)
        ranges = summit.values.max(axis=0)
        found.append((float(ranges.max()), int(summit.nodes[np.argmax(ranges)])))
    return max(found)


def probe_peaks(spatial: Spatial, index: int) -> tuple[ProbePeakStress, ProbePeakDisplacement]:
    """Of the probe with that number."""
    angles = _fine(np.array([spatial.direction]))
    stress, moved = (
        np.concatenate(
            [series_at(getattr(position.probes, name)[:, :, [index]], angles)[:, 0] for position in spatial.positions]
        )
        for name in ("stress", "displacement")
    )
    radial, axial, _ = 1e3 * moved[np.argmax(np.abs(moved), axis=0), np.arange(3)]
    hoop = stress[:, STRESSES.index("hoop")].max()
    return {"hoop": hoop, "von_mises": von_mises_3d(stress).max()}, {"r": radial, "z": axial}
