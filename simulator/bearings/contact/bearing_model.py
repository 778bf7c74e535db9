"""All rows of one bearing, seen from its middle."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.balls import AligningBalls, BallRow
from simulator.bearings.contact.kinematics import FREEDOMS, SQUEEZE, TILT_X, TILT_Y, Kinematics, X, Y, Z, rigid_rings
from simulator.bearings.contact.rollers import RollerRow
from simulator.bearings.contact.rows import Resultant, Row, RowLoad, mean_over_turn
from simulator.bearings.contact.sphered_seat import SeatAlignedBalls
from simulator.bearings.geometry.bearing import INNER, Bearing
from simulator.bearings.geometry.tracks import Track, tracks_of


@dataclass(frozen=True)
class BearingLoad(Resultant):
    """The sum of the rows, with moments about the bearing's middle.

    Under rotating and stationary loads together, force and displacement are those at the angle of the rotor at which
    the radial load is greatest, and the stiffness is the mean over a revolution.
    """

    rows: tuple[RowLoad, ...]
    cage_positions: tuple["BearingLoad", ...] = ()  # if it is their mean; at every angle of the rotor
    revolution: tuple["BearingLoad", ...] = ()  # at evenly spaced angles of the rotor, if it changes with them

    @property
    def rotor_angle(self) -> float | None:
        """See `RowLoad`."""
        return self.rows[0].rotor_angle

    @property
    def as_rotor_turns(self) -> tuple["BearingLoad", ...]:
        return self.revolution or (self,)

    @property
    def stationary(self) -> Array:
        """The part of the force and the moment that stands still in space: the mean over a revolution."""
        mean = np.mean([own.force for own in self.revolution], axis=0) if self.revolution else self.force.copy()
        if self.rotor_angle is not None and not self.revolution:
            mean[[X, Y, TILT_X, TILT_Y]] = 0.0
        return mean

    @property
    def rotating(self) -> Array:
        """Likewise the part that turns with the rotor, along the rotor's own x and y."""
        part = np.zeros(FREEDOMS)
        for own in self.as_rotor_turns if self.rotor_angle is not None else ():
            turned = (own.force[[X, TILT_X]] + 1j * own.force[[Y, TILT_Y]]) * np.exp(-1j * (own.rotor_angle or 0.0))
            part[[X, TILT_X, Y, TILT_Y]] += np.append(turned.real, turned.imag) / len(self.as_rotor_turns)
        return part

    @property
    def as_cage_turns(self) -> tuple["BearingLoad", ...]:
        """The load at each position of the cage. What sums over the elements is a mean over these."""
        return self.cage_positions or (self,)

    @property
    def sides(self) -> tuple[float, float]:
        """The axial loads of the rows that are pushed toward +z, and of those that are pushed toward -z."""
        forces = [float(row.force[Z]) for row in self.rows]
        return sum(max(force, 0.0) for force in forces), sum(max(-force, 0.0) for force in forces)

    @property
    def heaviest(self) -> int:
        """The row with the element that carries most."""
        if len(self.rows) == 1:
            return 0
        return int(np.argmax([row.loads[INNER].max() for row in self.rows]))


def row_of(track: Track, kinematics: Kinematics) -> Row:
    """With the element law of its type."""
    if not track.bearing.has_balls:
        return RollerRow(track, kinematics)
    if track.bearing.aligns_in_seat:
        return SeatAlignedBalls(track, kinematics)
    return AligningBalls(track, kinematics) if track.bearing.traits.aligning else BallRow(track, kinematics)


class BearingModel:
    """A bearing with the element laws of its rows, in rigid rings and with the first element of each on +x.

    Parameters
    ----------
    bearing
        Its geometry and materials.
    """

    def __init__(self, bearing: Bearing) -> None:
        self.bearing = bearing
        self.rows: tuple[Row, ...] = tuple(row_of(track, rigid_rings(bearing)) for track in tracks_of(bearing))
        # (rows, 6, 6): the rows' displacements from that of rigid rings at the bearing's middle.
        self.transfer = np.tile(np.eye(FREEDOMS), (len(self.rows), 1, 1))
        self.transfer[:, X, TILT_Y] = [row.track.z for row in self.rows]
        self.transfer[:, Y, TILT_X] = -self.transfer[:, X, TILT_Y]
        # Rows that face each other count half and half, so that their preload cancels.
        senses = np.array(bearing.senses)
        weights = 1 / (senses[:, None] == senses).sum(axis=1) / len(set(bearing.senses))
        self._back = np.linalg.inv(self.transfer) * weights[:, None, None]

    def gather(self, loads: Sequence[RowLoad]) -> BearingLoad:
        if len(loads) == 1:
            return BearingLoad(loads[0].displacement, loads[0].force, loads[0].stiffness, tuple(loads))
        return BearingLoad(
            np.einsum("rij,rj->i", self._back, [load.displacement for load in loads]),
            np.einsum("rji,rj->i", self.transfer, [load.force for load in loads]),
            (self.transfer.transpose(0, 2, 1) @ [load.stiffness for load in loads] @ self.transfer).sum(axis=0),
            tuple(loads),
        )

    def gather_turn(self, positions: Sequence[Sequence[RowLoad]]) -> BearingLoad:
        """From the rows' loads at evenly spaced positions of the cage; see `mean_over_turn`."""
        if len(positions) == 1:
            return self.gather(positions[0])
        if positions[0][0].rotor_angle != positions[-1][0].rotor_angle:
            return self._gather_revolution(positions)
        mean = self.gather([mean_over_turn(loads) for loads in zip(*positions, strict=True)])
        return replace(mean, cage_positions=tuple(map(self.gather, positions)))

    def _gather_revolution(self, positions: Sequence[Sequence[RowLoad]]) -> BearingLoad:
        """Each row has the elements of the angle at which one of them carries most."""
        each = [self.gather_turn(list(own)) for _, own in groupby(positions, key=lambda rows: rows[0].rotor_angle)]
        radial = np.array([own.radial for own in each])
        heaviest = each[int(np.argmax(radial >= (1 - 1e-5) * radial.max()))]
        over_all = [mean_over_turn(loads) for loads in zip(*(own.rows for own in each), strict=True)]
        rows = [
            replace(row, displacement=own.displacement, force=own.force, rotor_angle=own.rotor_angle)
            for row, own in zip(over_all, heaviest.rows, strict=True)
        ]
        cage_positions = tuple(position for own in each for position in own.as_cage_turns)
        return replace(self.gather(rows), cage_positions=cage_positions, revolution=tuple(each))

    def contact_pressure(self, load: BearingLoad) -> float:
        """The greatest in any row, MPa."""
        return max(row.contact_pressure(own) for row, own in zip(self.rows, load.rows, strict=True))

    def travel(self, sense: int, positions: Array, growths: Array) -> float:
        """How far the inner ring can move in a sense that the bearing resists. `positions` is (rows, 6)."""
        return min(
            row.first_contact(position[SQUEEZE], growth) - sense * float(position[Z])
            for row, position, growth in zip(self.rows, positions, growths.tolist(), strict=True)
            if row.track.sense == sense or not self.bearing.traits.one_way_rows
        )

    def axial_clearance(self, positions: Array, growths: Array) -> float | None:
        """The travel from one side to the other, in mm; negative where rows are pressed against each other."""
        if len(self.bearing.directions) < 2:
            return None
        return self.travel(1, positions, growths) + self.travel(-1, positions, growths)

    def radial_clearance(self, positions: Array, growths: Array) -> float | None:
        """Diametral play in mm. Opposed rows are measured where it is greatest, a one-way row where it stands."""
        if self.bearing.traits.thrust:
            return None
        shift = 0.0
        if self.bearing.opposed:
            shift = (self.travel(1, positions, growths) - self.travel(-1, positions, growths)) / 2
        return min(
            row.radial_clearance(float(position[Z]) + shift, float(position[SQUEEZE]), growth)
            for row, position, growth in zip(self.rows, positions, growths.tolist(), strict=True)
        )

    @property
    def as_made(self) -> tuple[Array, Array]:
        """The positions and growths of rows that nothing has moved."""
        return np.zeros((len(self.rows), FREEDOMS)), np.zeros(len(self.rows))
