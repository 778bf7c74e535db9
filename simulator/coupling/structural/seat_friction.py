"""Equilibrium with Coulomb friction under the parts that float.

A floating part sticks where it last stood while the force that holds it there is under mu times the force with
which it presses on its seat, by its fit and by the radial load. Beyond that it slides against just that force.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from simulator.arrays import Array, Indices
from simulator.bearings.contact.kinematics import X, Y
from simulator.bearings.contact.rows import Row
from simulator.bearings.geometry.bearing import Speeds
from simulator.coupling.structural.condensed_model import FORCE_TOLERANCE, GAP_TOLERANCE, LinearParts
from simulator.coupling.structural.equilibrium import EXACT, Equilibrium, Solution
from simulator.errors import NoSolutionError

# mm. A part that last stood so far from its place would take a huge force to stick. It is first tried sliding back.
FAR = 4.0


@dataclass(frozen=True)
class Sliders:
    """The floating parts. Each has a joint that measures its slip, and does not act among the linear parts.

    Attributes
    ----------
    ports
        Those joints.
    grip
        (parts, the first joints): mu on a part's seat, else 0.
    carried
        (parts, rows): mu for the rows whose radial load a part's seat carries, where its contacts do not see that.
    moves, pushes
        (parts, ports) and (parts, rigid motions): what a unit friction force does.
    """

    ports: Indices
    grip: Array
    carried: Array
    moves: Array
    pushes: Array

    def limits(self, solution: Solution) -> Array:
        """The greatest friction force on each, N.

        Round a seat that stays closed, a radial load takes as much pressure off one side as it adds to the other.
        """
        by_contacts = np.maximum(self.grip @ solution.forces[: self.grip.shape[1]], 0.0)
        if not self.carried.any():
            return by_contacts
        radial = self.carried @ np.array([load.force[[X, Y]] for load in solution.rows])
        return np.maximum(by_contacts, np.hypot(*radial.T))


NO_SLIDERS = Sliders(np.zeros(0, dtype=int), *(np.zeros((0, 0)) for _ in range(4)))


class Sliding(NamedTuple):
    """How the floating parts stood in a solution; see `SeatFriction`."""

    sense: Array
    friction: Array
    gain: Array


class SeatFriction:
    """Each solution starts from the last one's sticking parts and friction forces.

    Parameters
    ----------
    parts, rows
        As for an `Equilibrium`.
    sliders
        The floating parts, in terms of those ports.
    """

    def __init__(self, parts: LinearParts, rows: Sequence[Row], sliders: Sliders) -> None:
        self._parts, self._rows, self._sliders = parts, rows, sliders
        self.latest = Equilibrium(parts, rows)
        self._equilibria = {np.zeros(len(sliders.ports), dtype=bool).tobytes(): self.latest}
        self._sense: Array = np.ones(len(sliders.ports))  # in which each slides; 0 while it sticks
        self._friction: Array = np.zeros(len(sliders.ports))
        self._gain: Array = np.zeros(len(sliders.ports))  # of the grip by more friction, through the elements

    @property
    def sliding(self) -> Sliding:
        return Sliding(self._sense.copy(), self._friction.copy(), self._gain.copy())

    def slide_like(self, other: Sliding) -> None:
        """Takes over which parts stick, and the friction on the others. Its `latest` has then to be started."""
        self._sense, self._friction, self._gain = (own.copy() for own in other)
        self.latest = self._for_sticking()

    def _for_sticking(self) -> Equilibrium:
        stuck = self._sense == 0
        if stuck.tobytes() not in self._equilibria:
            acting = self._parts.acting.copy()
            acting[self._sliders.ports] = stuck
            self._equilibria[stuck.tobytes()] = Equilibrium(self._parts.with_acting(acting), self._rows)
        return self._equilibria[stuck.tobytes()]

    def solve(
        self, free: Array, pushes: Array, growths: Sequence[float], speeds: Speeds, share: float = EXACT
    ) -> Solution:
        """In `free`, a slider's port counts from where its part last stood. `share` is the tolerance."""
        ports = self._sliders.ports
        if not ports.size:
            return self.latest.solve(free, pushes, growths, speeds, share)
        before: tuple[Array, Array] | None = None
        for count in range(100):
            solution = self._solve(free, pushes, growths, speeds, share)
            grip = self._sliders.limits(solution)
            holding, slip, stuck = solution.forces[ports], solution.displacements[ports], self._sense == 0
            tolerance = 100 * FORCE_TOLERANCE + share * grip
            breaks = stuck & (np.abs(holding) > grip + tolerance)
            turns = ~stuck & (slip * self._sense < -GAP_TOLERANCE)
            stops = turns & (self._friction > 0) & ((np.abs(free[ports]) < FAR) | (count > 0))
            self._sense[turns] *= -1
            missing = np.where(stuck, 0.0, grip - self._friction)
            if not (breaks | stops).any() and np.all(np.abs(missing) <= tolerance):
                return solution
            if before is not None:
                known = np.abs(self._friction - before[0]) > tolerance
                gain = (grip - before[1])[known] / (self._friction - before[0])[known]
                self._gain[known] = np.clip(gain, -5.0, 0.9)
            before = None if (breaks | turns).any() else (self._friction, grip)
            self._friction = np.where(breaks, grip, np.maximum(self._friction + missing / (1 - self._gain), 0.0))
            self._friction[grip == 0] = 0.0
            self._sense[breaks], self._sense[stops] = -np.sign(holding[breaks]), 0.0
        raise NoSolutionError("a floating ring neither sticks nor slides in its seat; give it a looser fit")

    def _solve(self, free: Array, pushes: Array, growths: Sequence[float], speeds: Speeds, share: float) -> Solution:
        sliders, equilibrium = self._sliders, self._for_sticking()
        if equilibrium is not self.latest:
            self.latest = equilibrium.start_like(self.latest)
        drag = -self._sense * self._friction
        free, pushes = free + drag @ sliders.moves, pushes + drag @ sliders.pushes
        solution = equilibrium.solve(free, pushes, growths, speeds, share)
        solution.forces[sliders.ports] += drag
        return solution
