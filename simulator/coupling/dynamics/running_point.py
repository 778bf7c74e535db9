"""The static states about which a rotor vibrates."""

import copy
import math
from dataclasses import dataclass, replace

import numpy as np

from simulator.arrays import Array, Mask
from simulator.bearings.contact.kinematics import FREEDOMS, TILT_X, TILT_Y, X, Y
from simulator.bearings.contact.rows import RowLoad
from simulator.bearings.geometry.bearing import INNER, Speeds
from simulator.case.model import CaseData
from simulator.coupling.model import Model
from simulator.coupling.states import State
from simulator.coupling.structural.cage import Detail, Position, Turn
from simulator.coupling.structural.equilibrium import Solution
from simulator.coupling.structural.flexible_rings import FlexiblePosition
from simulator.coupling.structural.load_path import LoadPath
from simulator.coupling.structural.mechanics import Mechanics, ThermalGrowth

RPM = math.pi / 30  # rad/s
TOLERANCE = 1e-3  # of a row's load; its stiffness goes as the third root of that
FEW_ELEMENTS = 4  # a row in which no more carry is far stiffer in one position of its cage than in another
# rpm, for rest with cages that may have stopped anywhere. Its square is zero, so no unbalance has to be turned round.
CREEPING = 1e-200


@dataclass(frozen=True)
class RunningPoint:
    """One state. `scales` are those of the loads, and `when` begins a message about it.

    `stiffnesses` is (rows, 6, 6): the mean as the cages turn, with the ovality of rings whose seats are closed.
    """

    time: float
    speed: float  # rpm
    scales: Array
    solution: Solution
    stiffnesses: Array
    when: str = ""

    @property
    def rows(self) -> tuple[RowLoad, ...]:
        return self.solution.rows


def rests_on_few(solution: Solution) -> bool:
    """Whether any row carries its load on a few elements."""
    return any(0 < np.count_nonzero(row.loads[INNER]) <= FEW_ELEMENTS for row in solution.rows)


def bearing_seats(model: Model, path: LoadPath) -> Mask:
    """Which contacts of the load path are seats that pass a bearing's load on."""
    faces = [model.layout.assembly.interfaces[number] for number in model.mortar.interface[path.contacts]]
    return np.array([face.is_seat and {face.first, face.second} <= path.bearers for face in faces], dtype=bool)


def _seated(position: Position) -> Position:
    """With those seats closed all round. In a small vibration friction keeps a loose ring from slipping in its seat."""
    if not isinstance(position, FlexiblePosition):
        return position
    placed, closed = position.placed, position.closed.closed.copy()
    at_points = closed[placed.whole.joints.stop :].reshape(-1, placed.whole.count)
    at_points[bearing_seats(placed.rings.structure.model, placed.rings.path)] = True
    return (
        position if (closed == position.closed.closed).all() else replace(position, closed=placed.parts.closing(closed))
    )


def _has_no_fixed_side(case: CaseData, scales: Array) -> bool:
    """Whether only loads that turn with the rotor tell one direction from another."""
    fixed = (load for load, scale in zip(case.loads, scales[1:], strict=True) if scale and not load.is_rotating)
    is_loaded = any(any((*load.force[:2], *load.moment)) for load in fixed) or any((case.operation.gravity or ())[:2])
    return case.has_round_housing and not is_loaded and not any(own.misalignment for own in case.bearings.values())


def _mean_round_the_axis(stiffnesses: Array) -> Array:
    quarter = np.eye(FREEDOMS)
    for pair in ([X, Y], [TILT_X, TILT_Y]):
        quarter[np.ix_(pair, pair)] = [[0.0, -1.0], [1.0, 0.0]]
    turns = [np.linalg.matrix_power(quarter, count) for count in range(4)]
    return np.asarray(np.mean([turn @ stiffnesses @ turn.T for turn in turns], axis=0))


def running_point(case: CaseData, turn: Turn, time: float, when: str, is_seated: bool = True) -> RunningPoint:
    """Unless it `is_seated`, the rings are as free to change their shape as they are in the static solution."""
    positions = map(_seated, turn.positions) if is_seated else turn.positions
    stiffnesses = np.mean([[row.stiffness for row in own.rows_with_stiffness()] for own in positions], axis=0)
    stiffnesses, scales = stiffnesses.reshape(-1, FREEDOMS, FREEDOMS), turn.loading.scales
    if _has_no_fixed_side(case, scales):
        stiffnesses = _mean_round_the_axis(stiffnesses)
    return RunningPoint(time, sum(turn.loading.speeds), scales, turn.mean, stiffnesses, when)


class OtherPoints:
    """Solves the equilibrium anew where no analysis has: at other speeds, and as mounted.

    The rings stay round in these. Under a light load, flexible ones with play would take seconds to find their seats.

    Attributes
    ----------
    are_rounder
        Whether the rings of the run's own states are flexible.
    solved
        How many equilibria that has taken.
    """

    def __init__(self, mechanics: Mechanics, operating: State) -> None:
        assert operating.fields is not None
        self._mechanics, self._case, self._time = copy.copy(mechanics), mechanics.structure.model.case, operating.time
        self.are_rounder, self._mechanics.is_flexible = mechanics.is_flexible, False
        of_elements = [bearing.temperatures[2] for bearing in operating.bearings.values()]
        of_solids = [solid.temperature for solid in operating.solids.values() if solid.temperature is not None]
        self._temperatures = np.concatenate([operating.fields.temperature, of_elements, *of_solids])
        self.solved = 0

    def _ring_speeds(self, speed: float) -> Speeds:
        return (speed, 0.0) if self._case.operation.rotating == "shaft" else (0.0, speed)

    def _point(self, growth: ThermalGrowth, scales: Array, when: str) -> RunningPoint:
        turn = self._mechanics.loaded(growth, scales, Detail.ESTIMATE, TOLERANCE)
        if len(turn.positions) == 1 and rests_on_few(turn.mean):
            growth = replace(growth, speeds=self._ring_speeds(sum(growth.speeds) or CREEPING))
            turn = self._mechanics.loaded(growth, scales, Detail.WHOLE_TURN, TOLERANCE)
        self.solved += len(turn.positions)
        return running_point(self._case, turn, self._time, when)

    def at_speed(self, speed: float) -> RunningPoint:
        """At the temperatures and under the loads of the operating state."""
        growth = self._mechanics.growth(self._temperatures, self._ring_speeds(speed), self._time)
        return self._point(growth, self._case.load_scales(self._time), f"at {abs(speed):.5g} rpm, ")

    def mounted(self) -> RunningPoint:
        """Cold and at rest, under the weight if the case has gravity."""
        (growth, solution), when = self._mechanics.mounted(), "as mounted, "
        scales = np.zeros_like(self._case.load_scales(self._time))
        if not any(self._case.operation.gravity or ()):
            return RunningPoint(0.0, 0.0, scales, solution, np.array([row.stiffness for row in solution.rows]), when)
        scales[0] = 1.0
        return self._point(growth, scales, when)
