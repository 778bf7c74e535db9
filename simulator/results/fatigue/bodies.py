"""The housing and the further bodies by the FKM guideline: as the elements pass, as they turn, and over the cycle."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from simulator.arrays import Array, Mask
from simulator.case.findings import Estimate
from simulator.coupling.model import Model
from simulator.coupling.states import Spatial, State
from simulator.handbook.fatigue.fkm import LocalStrength, local_strength
from simulator.handbook.fatigue.groups import group_of
from simulator.results.bodies import Points, place
from simulator.results.fatigue.rating import NO_AMPLITUDE, OVER_THE_CYCLE, Doubt, Rating, unrated
from simulator.results.fatigue.weakest_point import WeakestPoint, of_points, of_series, turned_by

METHOD = (
    "the FKM guideline with local stresses, for endless life and with no support by the stress gradient. Sharp "
    "corners, the edges of contacts, fretting, and holes and threads that are not drawn are left out"
)
NEEDS_HARMONICS = 'its stress round the axis needs analysis.rings = "flexible"'


class _Seen(NamedTuple):
    """The stresses of a body in one state, at each position of the cages.

    Each is a Fourier series if the body is round, and (points, 6) if it has a mesh of its own.
    """

    stresses: list[Array]
    places: Array
    singular: Mask
    direction: float
    passes_every_angle: bool


class BodyProofs:
    """Rates each state whose field is solved in three dimensions, and the two of a duty cycle that differ most."""

    def __init__(self, model: Model) -> None:
        self._model, self._case = model, model.case
        self._names = [name for name, body in model.case.bodies.items() if name != "shaft" and group_of(body.material)]
        self._hottest = dict.fromkeys(self._names, -math.inf)
        self._loads: dict[int, Array] = {}
        self._extremes: dict[int, tuple[float, int, State]] = {}  # the states in which each load is greatest and least
        self._found: dict[str, list[tuple[WeakestPoint, int | None]]] = {name: [] for name in self._names}
        self._heaviest: tuple[int, dict[str, _Seen]] | None = None
        self._bounded: set[str] = set()  # the bodies whose range over the cycle is only a bound

    def add(self, index: int, state: State) -> None:
        assert state.fields is not None
        for name in self._names:
            hottest = float(state.fields.temperature[self._model.mesh.nodes[name]].max())
            self._hottest[name] = max(self._hottest[name], hottest)
        if self._case.duty is None or not self._names:
            return
        scales = self._case.load_scales(state.time)[1:]
        outer = [scale * np.array(load.force) for load, scale in zip(self._case.loads, scales, strict=True)]
        loads = np.ravel([own.load.force[:3] for own in state.bearings.values()] or outer)
        self._loads[index] = loads
        for way, value in enumerate([*loads.tolist(), *(-loads).tolist()]):
            if way not in self._extremes or value > self._extremes[way][0]:
                self._extremes[way] = value, index, state

    def add_spatial(self, index: int, state: State, spatial: Spatial) -> None:
        seen = {name: self._seen(name, state, spatial) for name in self._names}
        for name, own in seen.items():
            self._rate(name, [own], index)
        if self._loads and (self._heaviest is None or self._size(index) > self._size(self._heaviest[0])):
            self._heaviest = index, seen

    def ratings(self, whens: Mapping[int, str]) -> dict[str, Rating]:
        """Of every body but the shaft. `whens` has each state in words."""
        is_solved = self._case.is_even or self._case.has_flexible_rings
        if self._extremes and is_solved:
            self._rate_cycle()
        ratings = {}
        for name, body in self._case.bodies.items():
            if name in self._names:
                ratings[name] = self._rating(name, whens) if is_solved else Rating(unrated(NEEDS_HARMONICS))
            elif name != "shaft":
                ratings[name] = Rating(unrated(f"{body.material.name} has no fatigue_group and tensile_strength"))
        return ratings

    def _size(self, index: int) -> float:
        return float(np.linalg.norm(self._loads[index]))

    def _rate_cycle(self) -> None:
        """From the heaviest step to the one whose loads differ most from it.

        To solve that one round the axis takes time. So where nobody asks for more and a bound passes, the bound serves:
        the heaviest load acts in every direction, and the other step adds its mean round the axis.
        """
        case, states = self._case, {index: state for _, index, state in self._extremes.values()}
        first, seen = self._heaviest or (max(states, key=self._size), {})
        apart = {index: float(np.linalg.norm(self._loads[index] - self._loads[first])) for index in states}
        last = max(apart, key=lambda index: apart[index])
        if apart[last] <= 1e-3 * self._size(first):
            return
        seen = seen or {name: self._seen(name, states[first], None) for name in self._names}
        solve = states[last].spatial if case.is_out_of_round else None
        if solve is None or (case.has_round_housing and "fatigue" not in case.source.tables):
            bounds = {
                name: self._weakest(name, [own._replace(passes_every_angle=True), self._seen(name, states[last], None)])
                for name, own in seen.items()
            }
            standing = {name: bound for name, bound in bounds.items() if bound and not seen[name].passes_every_angle}
            if solve is None or all(bound.use * self._required(name) < 1 for name, bound in standing.items()):
                self._bounded = set(standing) if solve else set()
                for name, bound in bounds.items():
                    self._found[name] += [(bound, None)] if bound else []
                return
        spatial = solve()
        for name, own in seen.items():
            other = self._seen(name, states[last], spatial)
            self._rate(name, [other], last)
            self._rate(name, [own, other], None)

    def _seen(self, name: str, state: State, spatial: Spatial | None) -> _Seen:
        """Without a `spatial` field, the axisymmetric one."""
        assert state.fields is not None
        model, positions = self._model, spatial.positions if spatial else []
        housings = [position.housings[name] for position in positions if name in position.housings]
        housings = housings or [field for own, field in state.solids.items() if own == name]
        if housings:
            places = Points.of(housings[0]).places
            return _Seen([housing.stress for housing in housings], places, housings[0].singular, 0.0, False)
        nodes = model.mesh.nodes[name]
        series = [position.around.stress[:, :, nodes] for position in positions]
        if not series:
            series = [np.zeros((1, 2, nodes.stop - nodes.start, 6), dtype=np.float32)]
            series[0][0, 0, :, :4] = state.fields.stress[nodes]
        passes = model.rotates(name) != bool(spatial and spatial.turns_with_rotor) or self._case.is_even
        if spatial and spatial.spans_revolution:
            turns = [(position.rotor_angle or 0.0) if model.rotates(name) else 0.0 for position in positions]
            series, passes = [turned_by(own, turn) for own, turn in zip(series, turns, strict=True)], False
        passes &= bool(state.speed)
        direction = spatial.direction if spatial else 0.0
        return _Seen(series, model.mesh.points[nodes], model.singular[nodes], direction, passes)

    def _weakest(self, name: str, states: list[_Seen]) -> WeakestPoint | None:
        first, stresses = states[0], [stress for seen in states for stress in seen.stresses]
        if first.stresses[0].ndim == 2:
            return of_points(self._strength(name), np.array(stresses), first.places, first.singular)
        turns = any(seen.passes_every_angle for seen in states)
        return of_series(self._strength(name), stresses, first.places, first.singular, first.direction, turns)

    def _rate(self, name: str, states: list[_Seen], index: int | None) -> None:
        found = self._weakest(name, states)
        if found:
            self._found[name].append((found, index))

    def _required(self, name: str) -> float:
        return self._case.fatigue.least_safety or self._of_group(name, "least_safety")

    def _of_group(self, name: str, key: str) -> float:
        group = group_of(self._case.bodies[name].material)
        assert group is not None
        return float(group[key])

    def _strength(self, name: str) -> LocalStrength:
        """A wall is as thick as twice the section's area over its perimeter."""
        polygon = self._model.layout.parts[name].polygon
        roughness = self._case.fatigue.body_roughness or self._of_group(name, "roughness")
        wall = 2 * polygon.area / polygon.length
        return local_strength(self._case.bodies[name].material, wall, roughness, self._hottest[name])

    def _rating(self, name: str, whens: Mapping[int, str]) -> Rating:
        result, required = unrated(NO_AMPLITUDE), self._required(name)
        result["method"], result["required_safety"] = "FKM, local stresses", required
        result["fatigue_strength_MPa"] = self._strength(name).reversed
        if not self._found[name]:
            return Rating(result)
        # Of those that are alike, a single state says more than the cycle.
        most = max(found.use for found, _ in self._found[name])
        weakest, index = next(pair for pair in self._found[name] if pair[0].use >= most * (1 - 1e-4))
        result["fatigue_safety"], result["remark"] = 1 / weakest.use, None
        result["at_mm"], result["where"] = place(weakest.place), "r = {:.1f}, z = {:z.1f}".format(*weakest.place)
        result["when"] = OVER_THE_CYCLE if index is None else whens[index] or None
        result["mean_MPa"], result["amplitude_MPa"] = weakest.mean, weakest.amplitude
        singular_use, doubts = max(found.singular_use for found, _ in self._found[name]), []
        if singular_use > weakest.use:
            message = "is weaker at a sharp corner or the edge of a contact, where that depends on the mesh"
            doubts.append(Doubt(message, "round it", 1 / singular_use, required))
        is_assumed = self._case.bodies[name].material.strength_doubt is not None
        return Rating(result, is_assumed, doubts=doubts, estimates=list(self._estimates(name)))

    def _estimates(self, name: str) -> Iterator[Estimate]:
        material = self._case.bodies[name].material
        yield Estimate("model.body_fatigue", None, "", METHOD)
        if name in self._bounded:
            basis = "over the duty cycle, bodies that stand still take the heaviest load from every direction, which "
            yield Estimate(
                "model.cycle_fatigue", None, "", basis + "is as a rule too severe; a table [fatigue] solves for it"
            )
        if material.strength_doubt:
            key = f"materials.{material.name}.tensile_strength"
            yield Estimate(key, material.tensile_strength, "MPa", material.strength_doubt)
        if self._case.fatigue.body_roughness is None:
            basis = f"Rz of a body of {material.fatigue_group}"
            yield Estimate("fatigue.body_roughness", self._of_group(name, "roughness"), "um", basis)
