"""The assembled machine's equilibrium at given temperatures, speed and loads."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from simulator.arrays import Array, Indices
from simulator.bearings.geometry.bearing import AT_REST, Speeds
from simulator.case.bearings.mounted import Preload
from simulator.coupling.model import Model
from simulator.coupling.structural.cage import (
    HALF_TURNS,
    QUARTER_PITCH,
    CagePositions,
    Detail,
    Loading,
    Turn,
    load_direction,
    whole_turn,
)
from simulator.coupling.structural.equilibrium import EXACT, Equilibrium, Solution
from simulator.coupling.structural.flexible_rings import FlexiblePosition, FlexibleRings, PlacedFlexibleRings
from simulator.coupling.structural.preload_setting import SEATING_FORCE, mount, seat_rings
from simulator.coupling.structural.resolution import FEWEST_POINTS, most_points, points_for
from simulator.coupling.structural.revolution import heaviest_loading, over_revolution
from simulator.coupling.structural.round_rings import RoundPosition, RoundRings
from simulator.coupling.structural.seat_friction import SeatFriction
from simulator.coupling.structural.structure import Structure
from simulator.coupling.structural.supports import bed_strains

REMEDY = 'fix a ring or body to its seat, put a shoulder behind it, or add [[supports]] with hold = "z"'


@dataclass(frozen=True)
class ThermalGrowth:
    """Where temperature and speed would put the ports if no force acted, and each row's growth."""

    free: Array
    of_elements: list[float]
    speeds: Speeds = AT_REST
    distortion: Array | None = None  # as in `Loading`


class Mechanics:
    """The machine mounted, and its equilibria with and without load. Each starts from its own last solution.

    Parameters
    ----------
    model
        The meshed machine.

    Attributes
    ----------
    assembled
        The ports' free displacement, with the floating parts where they last stood.
    is_flexible
        Whether the loaded equilibrium lets the rings leave their round shape. Under even loads they keep it.

    Raises
    ------
    InputError
        If nothing holds a part against its load, or a preload cannot be set.
    """

    def __init__(self, model: Model) -> None:
        self.structure = structure = Structure(model)
        self._as_mounted, mounting = mount(structure)
        self.assembled = self._as_mounted
        rows, condensed, sliders = model.rows, structure.condensed, structure.sliders
        trial, case = Equilibrium(condensed, rows).start_like(mounting), model.case
        self._mounted, self._unloaded = (SeatFriction(condensed, rows, sliders) for _ in range(2))
        for friction in (self._mounted, self._unloaded):
            friction.latest.start_like(trial)
        self._unsprung = condensed.with_acting(condensed.acting & ~structure.joints.springs)
        self._relaxed = Equilibrium(self._unsprung, rows).start_like(trial)
        self._no_pushes = np.zeros(len(condensed.weak))
        self._round = RoundRings(
            condensed,
            rows,
            sliders,
            structure.deflection,
            structure.pushes,
            structure.by_rotating,
            trial,
            structure.bending,
        )
        self._check_held(trial)
        self.is_flexible = case.has_flexible_rings and not case.is_even
        self._even = self._round.place(np.zeros(len(rows)), 0.0, None) if case.is_even else None
        # By the points round the axis, the positions of the cages, and the number of the rotor's angle.
        self._cages: dict[tuple[int, Sequence[float], int], CagePositions[Any]] = {}
        self._aimed: dict[int, CagePositions[Any]] = {}

    def _check_held(self, trial: Equilibrium) -> None:
        """Without friction: a load that only friction would hold is not held."""
        model = self.structure.model
        case, growths = model.case, [0.0] * len(model.rows)
        steps = [
            [*case.load_scales(time), case.operation.speed.at(time) if case.rotating_loads else 0.0]
            for time in case.step_times()
        ]
        for step in np.unique(steps, axis=0):
            for loading in over_revolution(case, Loading(self.assembled, growths, (step[-1], 0.0), step[:-1], 0.0)):
                self.structure.check_held(trial.solve(*self._round.under(loading), growths, tolerance=0.01), REMEDY)

    @cached_property
    def flexible(self) -> FlexibleRings:
        return FlexibleRings(self.structure, self._round)

    @cached_property
    def fine_points(self) -> int:
        """Round the axis, for `Detail.RESOLVED`."""
        model = self.structure.model
        needed = points_for(model.rows, model.case.analysis.harmonic_tolerance)
        return min(needed, most_points(len(self.flexible.path.contacts), model.basis.size))

    def refine(self, points: int) -> None:
        """From now on, `Detail.RESOLVED` has this many points."""
        self._cages = {key: cages for key, cages in self._cages.items() if key[0] <= FEWEST_POINTS}
        self.fine_points = points

    def growth(
        self, temperatures: Array, speeds: Speeds, time: float | None, assembled: Array | None = None
    ) -> ThermalGrowth:
        """Without a `time`, the supports' beds are at the assembly temperature."""
        case, coupled = self.structure.model.case, self.flexible.coupled if self.is_flexible else None
        strains, distortion = bed_strains(case, time), None
        moved, growths = self.structure.expansion(temperatures, sum(speeds), strains)
        if coupled:
            distortion = coupled.distortion(temperatures - case.operation.assembly_temperature, strains)
        return ThermalGrowth((self.assembled if assembled is None else assembled) + moved, growths, speeds, distortion)

    def mounted(self) -> tuple[ThermalGrowth, Solution]:
        """At rest, unloaded and at the assembly temperature, whatever has been solved since."""
        growth = ThermalGrowth(self._as_mounted, [0.0] * len(self.structure.model.rows))
        return growth, self._mounted.solve(growth.free, self._no_pushes, growth.of_elements, growth.speeds)

    def mounted_position(self) -> RoundPosition:
        """The same, with its contacts."""
        growth, solution = self.mounted()
        scales = np.zeros(1 + len(self.structure.model.case.loads))
        loading = Loading(growth.free, growth.of_elements, growth.speeds, scales, 0.0)
        return RoundPosition(solution, loading, self._mounted.latest.closed, self.structure.bending)

    def loaded(self, growth: ThermalGrowth, scales: Array, detail: Detail, tolerance: float = EXACT) -> Turn:
        """Under the external loads, each times its scale."""
        model = self.structure.model
        loading = Loading(
            growth.free,
            growth.of_elements,
            growth.speeds,
            scales,
            load_direction(model.case, scales),
            distortion=growth.distortion,
        )
        if self._even:
            return Turn(loading, [self._even.solve(loading, tolerance)])
        loadings = over_revolution(model.case, loading)
        points = 0 if not self.is_flexible else self.fine_points if detail is Detail.RESOLVED else FEWEST_POINTS
        shares = QUARTER_PITCH if detail is Detail.ESTIMATE else whole_turn(model.rows)
        if points and len(loadings) > 1:
            points, shares = FEWEST_POINTS, QUARTER_PITCH if detail is Detail.ESTIMATE else HALF_TURNS
        solved = [self._positions(points, shares, own, tolerance) for own in loadings]
        return Turn(heaviest_loading(loadings, solved), [position for own in solved for position in own])

    def with_points(self, points: int, loading: Loading) -> list[FlexiblePosition]:
        """Flexible rings at every position that differs from the others by more than being turned.

        A revolution has two positions of the cages at the angle of `loading`, and at the others each of them in turn.
        """
        model = self.structure.model
        if loading.rotor is None or loading.rotor.of == 1:
            return self._positions(points, (0.0,) if model.case.is_even else whole_turn(model.rows), loading, EXACT)
        loadings, first = over_revolution(model.case, loading), loading.rotor.number
        positions = self._positions(points, HALF_TURNS, loading, EXACT)
        for count, own in enumerate(loadings[first + 1 :] + loadings[:first], start=1):
            positions += self._positions(points, (HALF_TURNS[count % 2],), own, EXACT)
        return positions

    def _positions(self, points: int, shares: Sequence[float], loading: Loading, tolerance: float) -> list[Any]:
        """With no points round the axis, the rings stay round."""
        if not any(loading.speeds):
            shares = QUARTER_PITCH  # a cage at rest has one position, whatever is asked for
        number = loading.rotor.number if loading.rotor else 0
        if (points, shares, number) not in self._cages:
            place = self.flexible.placing(points) if points else self._round.place
            self._cages[points, shares, number] = CagePositions(place, self.structure.model.rows, shares)
        cages = self._cages[points, shares, number]
        if self._aimed.setdefault(number, cages) is not cages:
            cages.aim_like(self._aimed[number])
        return cages.solve(loading, tolerance)

    def unloaded(self, growth: ThermalGrowth) -> Solution:
        """Without the external loads: what the rows then carry is their preload."""
        return self._unloaded.solve(growth.free, self._no_pushes, growth.of_elements, growth.speeds)

    def relaxed(self, growth: ThermalGrowth) -> Solution:
        """With no load on the rolling elements either: the state in which clearance is measured."""
        return self._relaxed.under_dead_loads(growth.free, self._no_pushes)

    def ovality(self, growth: ThermalGrowth) -> Array:
        """Of each row, after `relaxed`: by how much a solid housing brings its raceways closer than on average, mm."""
        if not (self.is_flexible and self.flexible.coupled):
            return np.zeros(len(self.structure.model.rows))
        return self._at_rest.ovality(self._relaxed, growth.free, growth.distortion, self._unsprung.acting)

    @cached_property
    def _at_rest(self) -> PlacedFlexibleRings:
        return self.flexible.placing(FEWEST_POINTS)(np.zeros(len(self.structure.model.rows)), 0.0, None)

    def seated(self, growth: ThermalGrowth, unloaded: Solution, preload: Preload) -> Solution | None:
        """Likewise, but with the rings of a set against their shoulders. None if one has no shoulder.

        A floating part whose fit is tight stays where it is.
        """
        structure, sliders = self.structure, self.structure.sliders
        acting, free = self._unsprung.acting.copy(), growth.free.copy()
        acting[sliders.ports] = sliders.limits(unloaded) > SEATING_FORCE
        free[sliders.ports] -= unloaded.displacements[sliders.ports]
        equilibrium = Equilibrium(self._unsprung.with_acting(acting), structure.model.rows).start_like(self._relaxed)
        return seat_rings(structure, equilibrium, preload, free, self._no_pushes)

    def free_slips(self, growth: ThermalGrowth) -> Array:
        """How far each floating part would slide without friction, and without the external loads."""
        sliding = Equilibrium(self.structure.condensed, self.structure.model.rows).start_like(self._unloaded.latest)
        solution = sliding.solve(growth.free, self._no_pushes, growth.of_elements, growth.speeds)
        return solution.displacements[self.structure.sliders.ports]

    @contextmanager
    def slid(self, parts: Indices, slips: Array) -> Iterator[None]:
        """Meanwhile some of the floating parts have come to where they are from so many mm away."""
        before, self.assembled = self.assembled, self.assembled.copy()
        self.assembled[self.structure.sliders.ports[parts]] += slips
        try:
            yield
        finally:
            self.assembled = before

    def move_on(self, solution: Solution) -> None:
        """From now on the floating parts slip from where they stand in a solution."""
        ports = self.structure.sliders.ports
        self.assembled = self.assembled.copy()
        self.assembled[ports] -= solution.displacements[ports]
