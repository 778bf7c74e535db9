"""What the two element laws have in common.

A row's displacement is that of its inner ring against its outer ring, in the freedoms of its `Kinematics`. Its forces
are the load that the row takes from the shaft. At rest they are the gradient of the elements' strain energy, so the
stiffness is symmetric. The force that goes with SQUEEZE is the sum of the elements' radial loads on the inner ring,
which stretches the rings.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.kinematics import Kinematics, X, Y, Z
from simulator.bearings.geometry.bearing import AT_REST, INNER, Speeds
from simulator.bearings.geometry.tracks import Track


@dataclass(frozen=True)
class Resultant:
    """The forces at one displacement, and their tangent."""

    displacement: Array  # (6,)
    force: Array  # (6,) N and N mm
    stiffness: Array  # (6, 6)

    @property
    def radial(self) -> float:
        return math.hypot(self.force[X], self.force[Y])

    @property
    def axial(self) -> float:
        return abs(float(self.force[Z]))


@dataclass(frozen=True)
class RowLoad(Resultant):
    """One row. What differs between the raceways is keyed by INNER and OUTER."""

    growth: float  # mm by which the elements have outgrown the room between the raceways
    loads: Mapping[int, Array]  # on each element, N
    angles: Mapping[int, Array]  # rad, positive toward +z
    centrifugal: Array | float  # on each element, N
    gyroscopic: Array | float = 0.0  # on each ball, N mm
    slices: Array | float = 0.0  # (rollers, slices), N
    rib_loads: Array | float = 0.0  # on each roller, N, with the sign of the axial force
    first_angle: float = 0.0  # at which its first element stands, rad from +x toward +y
    rotor_angle: float | None = None  # by which the rotor has turned, rad; None unless some load turns with it

    @property
    def heaviest(self) -> int:
        """The element that carries most."""
        return int(self.loads[INNER].argmax())


class Row(ABC):
    """The elements of one track.

    Parameters
    ----------
    track
        Where the row lies in its bearing.
    kinematics
        How its freedoms move the raceways at each element.
    """

    def __init__(self, track: Track, kinematics: Kinematics) -> None:
        self.track, self.bearing, self.kinematics = track, track.bearing, kinematics
        self._radial, self._axial, self._lean = kinematics.motions
        self.freedoms = len(kinematics.arms)
        self._cos, self._sin = math.cos(track.angle), math.sin(track.angle)
        self._normal = self._cos * self._radial + self._sin * self._axial
        self._nominal = np.full(self.bearing.elements, track.angle)

    @abstractmethod
    def load(self, displacement: Array, growth: float = 0.0, speeds: Speeds = AT_REST) -> RowLoad:
        """Element loads, resultant and tangent stiffness."""

    @abstractmethod
    def contact_pressure(self, load: RowLoad) -> float:
        """The greatest Hertz pressure on either raceway, MPa."""

    @abstractmethod
    def contact_sizes(self, ring: int, loads: Array) -> tuple[Array, Array]:
        """Half axes, across and along the rolling direction, of the contacts under `loads` N."""

    def _gap(self, growth: float) -> float:
        """Along a line of contact that keeps its angle, with the rings centred."""
        return (self.bearing.clearance * self._cos + self.bearing.axial_clearance * abs(self._sin)) / 2 - growth

    def radial_clearance(self, axial: float, squeeze: float, growth: float) -> float:
        """Diametral play in mm at an axial displacement; negative where the elements would be squeezed."""
        return 2 * ((self._gap(growth) - axial * self._sin) / self._cos - squeeze)

    def first_contact(self, squeeze: float = 0.0, growth: float = 0.0) -> float:
        """How far the inner ring moves along the axis, in a sense that the row resists, until it is stopped."""
        if not self._sin:
            return self.bearing.axial_clearance / 2
        return (self._gap(growth) - squeeze * self._cos) / abs(self._sin)

    def _pressed_outward(self, speeds: Speeds) -> tuple[float, float]:
        """An element's centrifugal force, and what the outer raceway takes where a rib or cage takes the rest."""
        centrifugal = self.bearing.centrifugal_force(speeds)
        return centrifugal, centrifugal * self._cos


def mean_over_turn(loads: Sequence[RowLoad]) -> RowLoad:
    """Of one row at several positions of its cage: the mean displacement, force and stiffness.

    The elements are those of the position in which one of them carries most. Of all but equal ones it is the first.
    """
    heaviest = np.array([load.loads[INNER].max() for load in loads])
    return replace(
        loads[int(np.argmax(heaviest >= (1 - 1e-5) * heaviest.max()))],
        displacement=np.mean([load.displacement for load in loads], axis=0),
        force=np.mean([load.force for load in loads], axis=0),
        stiffness=np.mean([load.stiffness for load in loads], axis=0),
    )
