"""Equilibrium with rings that stay round: the axisymmetric model, on a shaft that bends as a beam."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from simulator.arrays import Array
from simulator.bearings.contact.bearing_model import row_of
from simulator.bearings.contact.kinematics import rigid_rings
from simulator.bearings.contact.rows import Row, RowLoad
from simulator.coupling.structural.bending import Bending
from simulator.coupling.structural.cage import Loading
from simulator.coupling.structural.condensed_model import CondensedModel, WithContactsClosed
from simulator.coupling.structural.equilibrium import Equilibrium, Solution
from simulator.coupling.structural.seat_friction import SeatFriction, Sliders


@dataclass(frozen=True)
class RoundPosition:
    """A `Position` of round rings."""

    mean: Solution
    loading: Loading
    closed: WithContactsClosed
    bending: Bending | None = None  # a single bearing has no shaft

    def deflections(self) -> Array:
        assert self.bending is not None
        return self.bending.at_probes(self.mean, self.loading)

    def bending_line(self) -> Array:
        assert self.bending is not None
        return self.bending.along_line(self.mean, self.loading)

    def round_the_axis(self, points: int) -> tuple[Array, Array]:
        return self.mean.forces[:points, None], self.mean.displacements[:points, None]

    def rows_with_stiffness(self) -> Sequence[RowLoad]:
        return self.mean.rows


@dataclass(frozen=True)
class RoundRings:
    """The linear parts, and what the external loads do to them.

    Attributes
    ----------
    deflection, pushes
        (1 + loads, ports) and (1 + loads, rigid motions): under the weight and the pressures, then under each load.
    by_rotating
        The same two for each component of `RotorPosition.loads`.
    start
        An equilibrium of the same ports to start from.
    bending
        Reads the deflections off a solution.
    """

    condensed: CondensedModel
    rows: Sequence[Row]
    sliders: Sliders
    deflection: Array
    pushes: Array
    by_rotating: tuple[Array, Array]
    start: Equilibrium | None = None
    bending: Bending | None = None

    def under(self, loading: Loading) -> tuple[Array, Array]:
        """The ports' free displacement, and the pushes on the rigid motions."""
        free, pushes = loading.free + loading.scales @ self.deflection, loading.scales @ self.pushes
        if loading.rotor is None:
            return free, pushes
        return free + loading.rotor.loads @ self.by_rotating[0], pushes + loading.rotor.loads @ self.by_rotating[1]

    def place(self, angles: Array, direction: float, before: "PlacedRoundRings | None") -> "PlacedRoundRings":
        return PlacedRoundRings(self, angles, before)


class PlacedRoundRings:
    """With the first element of each row at an angle from +x."""

    def __init__(self, rings: RoundRings, angles: Array, before: "PlacedRoundRings | None") -> None:
        self._rings, self._angles = rings, angles.tolist()
        rows = [
            row_of(row.track, rigid_rings(row.bearing, angle))
            for row, angle in zip(rings.rows, self._angles, strict=True)
        ]
        self.friction = SeatFriction(rings.condensed, rows, rings.sliders)
        if before is not None:
            self.friction.slide_like(before.friction.sliding)
        start = rings.start if before is None else before.friction.latest
        if start is not None:
            self.friction.latest.start_like(start)

    def solve(self, loading: Loading, tolerance: float) -> RoundPosition:
        rings = self._rings
        solution = self.friction.solve(*rings.under(loading), loading.growths, loading.speeds, tolerance)
        if any(self._angles) or loading.rotor:
            placed = (
                replace(load, first_angle=angle, rotor_angle=loading.rotor_angle)
                for load, angle in zip(solution.rows, self._angles, strict=True)
            )
            solution = replace(solution, rows=tuple(placed))
        return RoundPosition(solution, loading, self.friction.latest.closed, rings.bending)
