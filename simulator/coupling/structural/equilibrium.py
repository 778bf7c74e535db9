"""Static equilibrium of linear parts with one-sided contacts and nonlinear rows. At its ports:

    a tie              w = 0
    a contact          w >= 0, f >= 0, and one of them is zero
    a row              f = -(its load at displacement w)

These are the conditions for the least of a convex energy. Each Newton step linearises the rows and solves
the contacts exactly, and a line search on the energy makes it converge from anywhere, even from rows that
are out of contact and have no stiffness. Balls at speed depart a little from having an energy.
"""

import logging
import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

import numpy as np

from simulator.arrays import Array, Mask
from simulator.bearings.contact.kinematics import SQUEEZE, Z
from simulator.bearings.contact.rows import Row, RowLoad
from simulator.bearings.geometry.bearing import AT_REST, Speeds
from simulator.coupling.structural.condensed_model import GAP_TOLERANCE, LinearParts, WithContactsClosed
from simulator.errors import NoSolutionError
from simulator.interruption import checkpoint

logger = logging.getLogger(__name__)

EXACT = 1e-6  # the share of a row's load by which a solution that is reported may be out of balance
ROUNDING = 1e-13  # of a gap, over the shift of its parts. A trial step may fling loose ones for kilometres
PATIENCE = 8  # switches of all wrong contacts that may pass without fewer being wrong


@dataclass(frozen=True)
class Solution:
    """Forces on, and displacements of, all ports; the amplitude of each rigid motion; and the rows' loads."""

    forces: Array
    displacements: Array
    amplitudes: Array
    rows: tuple[RowLoad, ...]


class Equilibrium:
    """Solves one model again and again, each time from its last solution.

    Parameters
    ----------
    parts
        The linear parts. Their last ports are the rows' freedoms, in their order.
    rows
        The rows of balls or rollers.
    """

    def __init__(self, parts: LinearParts, rows: Sequence[Row]) -> None:
        self._parts, self._rows = parts, rows
        self._first = len(parts.acting)
        self._contacts = parts.one_sided & parts.acting
        self._closed: WithContactsClosed | None = None
        self._growths: Sequence[float] = ()
        self._speeds = AT_REST
        widths = [row.freedoms for row in rows]
        self._starts = np.cumsum([0, *widths])
        self._runs = [slice(start, stop) for start, stop in pairwise(self._starts.tolist())]
        self._last: Array = np.zeros(sum(widths))
        self._known: tuple[RowLoad, ...] | None = None  # the loads there
        self._row_of = np.repeat(np.arange(len(rows)), widths)
        self._arms = np.concatenate([np.empty(0), *(row.kinematics.arms for row in rows)])
        self._squeezes = [
            run.start + SQUEEZE for row, run in zip(rows, self._runs, strict=True) if row.kinematics.is_rigid
        ]
        diameters = np.array([row.bearing.element_diameter for row in rows])[self._row_of]
        counts = np.array([row.bearing.elements for row in rows])[self._row_of]
        served = np.where(np.array([row.kinematics.is_rigid for row in rows], dtype=bool)[self._row_of], counts, 1)
        self._rating, self._reach = counts * diameters**2, 0.01 * diameters / self._arms
        self._stiffening = 2e3 * served * diameters * self._arms**2

    def solve(
        self, free: Array, pushes: Array, growths: Sequence[float], speeds: Speeds = AT_REST, tolerance: float = EXACT
    ) -> Solution:
        """`growths` are those of each row's elements, in mm."""
        checkpoint()
        if self._closed is None and any(speeds) and not self._last.any():
            self.solve(free, pushes, growths, tolerance=0.01)  # the many steps from nowhere cost far less at rest
        known = self._known if speeds == self._speeds else None
        self._growths, self._speeds = growths, speeds
        stiffness, offset = self._tangent(known or self._loads(self._last))
        step = self._settle_contacts(free, pushes, stiffness, offset)
        if (np.abs(step[1][self._first :] - self._last) > self._reach).any():
            # A loose row has no stiffness to stop the first step, and no line search can be made yet.
            extra = np.diag(self._stiffening)
            step = self._settle_contacts(free, pushes, stiffness + extra, offset - extra @ self._last)
        state = self._evaluated(*step)
        for count in range(200):
            if logger.isEnabledFor(logging.DEBUG):
                residual = np.abs(_forces_of(state.rows) + state.forces[self._first :]) / self._arms
                logger.debug("equilibrium, Newton step %d: residual %.3g N", count, residual.max(initial=0.0))
            if self._is_balanced(state, tolerance):
                break
            target = self._evaluated(*self._settle_contacts(free, pushes, *self._tangent(state.rows)))
            if self._is_balanced(target, tolerance):
                state = target
                break
            state = self._search(state, target)
        else:
            raise NoSolutionError("the loads on the rolling elements did not converge")
        self._last, self._known = state.displacements[self._first :], state.rows
        return state

    @property
    def closed(self) -> WithContactsClosed:
        """The parts with their contacts as they were in the last solution."""
        assert self._closed is not None
        return self._closed

    def start_at(self, displacements: Array, closed: Mask) -> Self:
        """From a guess of the rows' displacements, and of which contacts are closed."""
        self._last, self._known = displacements, None
        self._closed = self._parts.closing(np.where(self._contacts, closed, self._parts.acting))
        return self

    def start_like(self, other: "Equilibrium") -> Self:
        """From where another stands, whose parts have the same ports."""
        if other._closed is not None:
            self.start_at(other._last, other._closed.closed)
        self._speeds = other._speeds
        self._known = other._known if other._rows is self._rows else None
        return self

    def under_dead_loads(self, free: Array, pushes: Array, row_forces: Array | None = None) -> Solution:
        """The parts alone, with given forces in place of the rows' loads; by default none."""
        count = len(self._last)
        offset = np.zeros(count) if row_forces is None else row_forces
        return Solution(*self._settle_contacts(free, pushes, np.zeros((count, count)), offset), ())

    def _loads(self, displacements: Array) -> tuple[RowLoad, ...]:
        places = zip(self._rows, self._runs, self._growths, strict=True)
        return tuple(row.load(displacements[run], growth, self._speeds) for row, run, growth in places)

    def _is_balanced(self, state: Solution, tolerance: float) -> bool:
        """Within a share of each row's load, or about a billionth of its static rating."""
        if not self._rows:
            return True
        actual = _forces_of(state.rows)
        miss, sizes = np.abs(actual + state.forces[self._first :]) / self._arms, np.abs(actual) / self._arms
        # A squeeze may be far greater than the net load, whose balance it must not excuse.
        sizes[self._squeezes] *= 1e-8 / tolerance
        scales = np.maximum.reduceat(sizes, self._starts[:-1])[self._row_of]
        return bool((miss <= 1e-8 * self._rating + tolerance * scales).all())

    def _tangent(self, loads: Sequence[RowLoad]) -> tuple[Array, Array]:
        """The rows' load as offset + stiffness @ w. What elements have grown since acts along their line of contact."""
        stiffness = np.zeros((len(self._last), len(self._last)))
        at = np.concatenate([np.empty(0), *(load.displacement for load in loads)])
        for row, run, load, growth in zip(self._rows, self._runs, loads, self._growths, strict=True):
            stiffness[run, run] = load.stiffness
            grown = growth - load.growth
            whole = math.hypot(load.force[SQUEEZE], load.force[Z]) if row.kinematics.is_rigid else 0.0
            if grown and whole:
                for freedom in (SQUEEZE, Z):
                    at[run.start + freedom] -= grown * load.force[freedom] / whole
        return stiffness, _forces_of(loads) - stiffness @ at

    def _evaluated(self, forces: Array, displacements: Array, amplitudes: Array) -> Solution:
        return Solution(forces, displacements, amplitudes, self._loads(displacements[self._first :]))

    def _settle_contacts(
        self, free: Array, pushes: Array, stiffness: Array, offset: Array
    ) -> tuple[Array, Array, Array]:
        """Finds which contacts are closed, by block principal pivoting (Judice and Pires, 1994).

        All wrong contacts switch at once while that helps. Else only a random half of them does. Then those that pull
        open, or else the deepest overlap alone closes, which finds where an unloaded ring rests in its play. At last
        they switch one at a time in their order, which cannot cycle.
        """
        parts, joints = self._parts, slice(self._first)
        overlap, pull = parts.tolerances
        if self._closed is None:
            self._closed = parts.closing(parts.acting & ~(self._contacts & (free[joints] > overlap)))
        fewest, patience = self._first + 1, 0
        for count in range(200 + 20 * min(self._first, 500)):
            forces, displacements, amplitudes = self._closed.solve(free, pushes, stiffness, offset)
            closed = self._closed.closed
            allowed = overlap + ROUNDING * np.abs(amplitudes).max(initial=0.0)
            faults = np.where(closed, forces[joints] < -pull, displacements[joints] < -allowed)
            wrong = np.flatnonzero(faults & self._contacts)
            if not wrong.size:
                return forces, displacements, amplitudes
            fewest, patience = (wrong.size, PATIENCE) if wrong.size < fewest else (fewest, patience - 1)
            if patience < -30 * PATIENCE:
                wrong = wrong[-1:]
            elif patience < -2 * PATIENCE:
                wrong = wrong[closed[wrong]] if closed[wrong].any() else wrong[[np.argmin(displacements[wrong])]]
            elif patience <= 0:
                wrong = np.random.default_rng(count).permutation(wrong)[: (wrong.size + 1) // 2]
            switched = closed.copy()
            switched[wrong] ^= True
            self._closed = parts.closing(switched)
        raise NoSolutionError("the contacts between the parts did not converge")

    def _search(self, start: Solution, target: Solution) -> Solution:
        """A state between two admissible ones at which the energy has all but stopped falling.

        The slope is that of the linearised energy, which is least at `target`, plus what the rows add by not
        being linear. Summed directly it would be a small difference of large terms.
        """
        forces, amplitudes = target.forces - start.forces, target.amplitudes - start.amplitudes
        displacements = target.displacements - start.displacements
        moves = displacements[self._first :]

        def in_rows(state: Solution) -> float:
            return sum(
                float(moves[run] @ load.stiffness @ moves[run])
                for run, load in zip(self._runs, state.rows, strict=True)
            )

        of_rows = in_rows(start)
        of_parts = self._parts.energy(forces, displacements, amplitudes)
        curvature = of_parts + of_rows
        gaps = start.displacements[: self._first]
        closing = self._contacts & (gaps > 100 * GAP_TOLERANCE)
        at_target = -target.forces[: self._first][closing] @ gaps[closing]

        def slope(state: Solution, share: float) -> float:
            beyond_linear = (_forces_of(state.rows) - _forces_of(start.rows)) @ moves
            return float(at_target - (1 - share) * curvature + beyond_linear - share * of_rows)

        def between(share: float) -> Solution:
            moved = start.displacements + share * displacements
            loads = self._loads(moved[self._first :])
            return Solution(start.forces + share * forces, moved, start.amplitudes + share * amplitudes, loads)

        falling = float(curvature - at_target)
        enough, state, rate = 0.3 * falling, target, slope(target, 1.0)
        if rate <= enough:
            return target
        low, high, share = 0.0, 1.0, 1.0
        power = 1.5 if any(row.bearing.has_balls for row in self._rows) else 10 / 9
        for count in range(66):
            # The right share may be a billionth. The elements' power law mostly finds it; else the bracket is narrowed.
            rising, risen = of_parts + in_rows(state), rate + falling
            if count < 6 and min(risen, rising, falling) > 0:
                share -= power * risen / rising * (1 - (falling / risen) ** (1 / power))
            if not low < share < high:
                share = high / 8 if low == 0 else (low + high) / 2
            state = between(share)
            rate = slope(state, share)
            if abs(rate) <= enough:
                break
            low, high = (share, high) if rate < 0 else (low, share)
        return state


def _forces_of(loads: Sequence[RowLoad]) -> Array:
    return np.concatenate([load.force for load in loads]) if loads else np.empty(0)
