"""Solves a machine at several positions of its cages. A maximum is the greatest over these, and all else their mean.

The positions count from each row's own load, so turning the load turns the answer and changes nothing else. All cages
advance together, by the same share of their pitch.
"""

import cmath
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.kinematics import element_angles
from simulator.bearings.contact.rows import Row, RowLoad, mean_over_turn
from simulator.bearings.geometry.bearing import INNER, Speeds
from simulator.case.model import CaseData
from simulator.coupling.structural.equilibrium import Solution

# Shares of a pitch by which the first element is past the direction of its row's load.
WHOLE_TURN = (0.0, 0.25, 0.5, 0.75)
HALF_TURNS = (0.0, 0.5)  # enough for rows of MANY_ELEMENTS, whose loads change by under 1 % as the cage turns
# Here the first term of the variation with the cage is zero, so this one position stands for the mean.
QUARTER_PITCH = (0.25,)
MANY_ELEMENTS = 24
# The cages are placed anew when a row's load has turned by this much: after a change of load, and otherwise.
AFTER_CHANGE, DRIFT = math.radians(0.3), math.radians(3.0)
EVEN = 1e-3  # a row whose element loads are this even has no direction


class Detail(Enum):
    """How closely a state is solved. The equations are the same at each."""

    ESTIMATE = auto()  # on the way to a state: at one position of the cages, which stands for their mean
    WHOLE_TURN = auto()  # at every position
    RESOLVED = auto()  # and with enough points round the axis for the ripple between the elements


class RotorPosition(NamedTuple):
    """One of the angles at which a revolution is solved. With one, the whole load pattern turns unchanged."""

    number: int
    of: int
    angle: float | None  # rad; None at rest beside stationary loads, where these stand as still as they do
    loads: Array  # of each rotating load in turn: its forces along x and y, and its moments about them


class Loading(NamedTuple):
    """All that acts at one instant.

    Attributes
    ----------
    free
        Where assembly, temperature and speed would put the ports of the axisymmetric model, if no force acted.
    growths
        Of each row's elements, mm.
    scales
        The factor on the pressures and the weight, then that on each load.
    direction
        Of the greatest sideways load, rad from +x toward +y.
    rotor
        Where the rotor stands, if some load turns with it.
    distortion
        How heat has moved the seats of the solid housings, beyond their mean; see `CoupledOrders`.
    """

    free: Array
    growths: list[float]
    speeds: Speeds
    scales: Array
    direction: float
    rotor: RotorPosition | None = None
    distortion: Array | None = None

    @property
    def rotor_angle(self) -> float | None:
        return self.rotor.angle if self.rotor else None

    def differs_from(self, other: "Loading | None", share: float) -> bool:
        """Whether the size of any load has changed by more than a share."""
        if other is None or (self.rotor is None) != (other.rotor is None):
            return True
        if self.rotor and other.rotor and not np.allclose(self.rotor.loads, other.rotor.loads, rtol=share, atol=1e-6):
            return True
        return bool((np.abs(self.scales - other.scales) > share * np.abs(other.scales)).any())


class Position(Protocol):
    """The equilibrium with the cages in one position."""

    @property
    def mean(self) -> Solution:
        """Its means round the axis, at the ports of the axisymmetric model; with the rows in their six freedoms."""

    def round_the_axis(self, points: int) -> tuple[Array, Array]:
        """(points, angles) for the first joints: the force if it acted all round as it does there, and the gap."""

    def rows_with_stiffness(self) -> Sequence[RowLoad]:
        """The rows, with a stiffness in which the rings' ovality follows the load."""

    def deflections(self) -> Array:
        """(probes, shift and slope, x and y) of the centre line of each probe's body; NaN where it is not known."""

    def bending_line(self) -> Array:
        """(stations, x and y) of the shaft's centre line, at `Bending.line`."""


@dataclass(frozen=True)
class Turn:
    """The equilibria under one loading, at evenly spaced positions of the cages.

    Under rotating and stationary loads together, they follow for each angle of the rotor in turn; and `loading` is
    that in which the bearings carry most.
    """

    loading: Loading
    positions: Sequence[Position]

    @cached_property
    def mean(self) -> Solution:
        """Round the axis and over the positions. Its elements are those of `mean_over_turn`."""
        each = [position.mean for position in self.positions]
        if len(each) == 1:
            return each[0]
        return Solution(
            np.mean([one.forces for one in each], axis=0),
            np.mean([one.displacements for one in each], axis=0),
            np.mean([one.amplitudes for one in each], axis=0),
            tuple(map(mean_over_turn, zip(*(one.rows for one in each), strict=True))),
        )

    def by_rotor_angle(self, read: Callable[[Position], Array]) -> Array:
        """(angles of the rotor, ...): the mean of some reading as the cages turn."""
        values = np.array([read(position) for position in self.positions])
        return values.reshape(self.rotor_angles, len(values) // self.rotor_angles, *values.shape[1:]).mean(axis=1)

    @property
    def rotor_angles(self) -> int:
        return self.loading.rotor.of if self.loading.rotor else 1

    def round_the_axis(self, points: int) -> tuple[Array, Array]:
        """(positions, points, angles); see `Position`."""
        forces, gaps = zip(*(position.round_the_axis(points) for position in self.positions), strict=True)
        return np.array(forces), np.array(gaps)


P_co = TypeVar("P_co", bound=Position, covariant=True)


class Placed(Protocol[P_co]):
    """The rings, with their elements at certain angles."""

    def solve(self, loading: Loading, tolerance: float) -> P_co: ...


class CagePositions(Generic[P_co]):
    """Keeps each position's last solution to start the next from.

    Parameters
    ----------
    place
        Puts the first element of each row at an angle, under a load in a direction. It is also given the placement
        that the new one replaces, if any.
    rows
        All rows of the machine.
    shares
        The positions, as shares of a pitch. At rest there is one, with each first element on +x.
    """

    def __init__(
        self, place: Callable[[Array, float, Any], Placed[P_co]], rows: Sequence[Row], shares: Sequence[float]
    ) -> None:
        self._place, self._rows, self._shares = place, rows, shares
        self._pitches = np.array([2 * np.pi / row.bearing.elements for row in rows])
        self._from_load = np.zeros(len(rows))  # the direction of each row's load, less that of the external load
        self._aimed_under: Loading | None = None
        self._placed: dict[int, tuple[bytes, Placed[P_co]]] = {}

    def solve(self, loading: Loading, tolerance: float) -> list[P_co]:
        if not any(loading.speeds):
            return [self._at(0, np.zeros(len(self._rows)), loading, tolerance)]

        def at(number: int) -> P_co:
            angles = loading.direction + self._from_load + self._shares[number] * self._pitches
            return self._at(number, angles, loading, tolerance)

        has_changed = loading.differs_from(self._aimed_under, 0.05)
        if has_changed:
            self._aimed_under = loading
        first = at(0)
        for _ in range(3):
            turns = self._turns(first.mean.rows, loading.direction)
            if np.abs(turns).max(initial=0.0) <= (AFTER_CHANGE if has_changed else DRIFT):
                break
            self._from_load = self._from_load + turns
            first = at(0)
        return [first, *map(at, range(1, len(self._shares)))]

    def aim_like(self, other: "CagePositions[Any]") -> None:
        """Takes over the directions of the rows' loads from a cheaper solution, so as not to search for them."""
        if np.abs(_wrapped(other._from_load - self._from_load)).max(initial=0.0) > DRIFT or self._aimed_under is None:
            self._from_load = other._from_load
        self._aimed_under = other._aimed_under

    def _at(self, number: int, angles: Array, loading: Loading, tolerance: float) -> P_co:
        key = np.append(angles, loading.direction).tobytes()
        known, placed = self._placed.get(number, (b"", None))
        if placed is None or known != key:
            placed = self._place(angles, loading.direction, placed)
            self._placed[number] = key, placed
        return placed.solve(loading, tolerance)

    def _turns(self, loads: Sequence[RowLoad], direction: float) -> Array:
        """By how much each row's load lies off the direction that was taken for it."""
        turns = np.zeros(len(loads))
        for number, (row, load) in enumerate(zip(self._rows, loads, strict=True)):
            pressing = load.loads[INNER]
            resultant = pressing @ np.exp(1j * element_angles(row.bearing, load.first_angle))
            idle = 1e-5 * row.bearing.elements * row.bearing.element_diameter**2  # N: a millionth of its rating
            if abs(resultant) > EVEN * pressing.sum() + idle:
                turns[number] = np.angle(resultant) - direction - self._from_load[number]
        return _wrapped(turns)


def whole_turn(rows: Sequence[Row]) -> tuple[float, ...]:
    """The positions that these rows need."""
    return WHOLE_TURN if any(row.bearing.elements < MANY_ELEMENTS for row in rows) else HALF_TURNS


def _wrapped(angles: Array) -> Array:
    return np.remainder(angles + np.pi, 2 * np.pi) - np.pi


def load_direction(case: CaseData, scales: Array) -> float:
    """Of the greatest stationary force; else of the slope that the greatest moment gives; else of the weight."""
    each = [
        [scale * part for part in load.stationary] for load, scale in zip(case.loads, scales[1:].tolist(), strict=True)
    ]
    return greatest_direction(each, complex(*(case.operation.gravity or (0.0, 0.0))[:2]))


def greatest_direction(loads: Sequence[Sequence[float]], weight: complex = 0j) -> float:
    """Likewise of some loads, each with its forces along x and y and its moments about them."""
    forces, moments = [complex(*load[:2]) for load in loads], [complex(*load[2:]) * -1j for load in loads]
    for vectors in (forces, moments, [weight]):
        if any(vectors):
            # Rounded, so that of equal loads the first is taken however they are turned.
            return cmath.phase(max(vectors, key=lambda vector: float(f"{abs(vector):.9g}")))
    return 0.0
