"""Bearings as they are mounted: their fits and preloads."""

from dataclasses import dataclass, field

from simulator.bearings.friction.known import NOTHING_KNOWN, KnownFriction
from simulator.bearings.geometry.bearing import Bearing
from simulator.bearings.life.ratings import Ratings
from simulator.case.program import Program
from simulator.handbook.designations import Designation
from simulator.handbook.materials import Material


@dataclass(frozen=True)
class Tolerance:
    """A class and its limits, whose middle the case is solved with. Nearly all parts lie within that +- `spread`."""

    name: str
    least: float
    greatest: float
    spread: float

    @property
    def mean(self) -> float:
        return (self.least + self.greatest) / 2


@dataclass(frozen=True)
class Fit:
    """A diametral interference after smoothing, in mm; negative for clearance."""

    interference: float = 0.0
    finish: str = "ground"
    friction: float = 0.0  # with which a floating part slides on it
    seat_class: str | None = None
    tolerance: Tolerance | None = None  # of the interference before smoothing, once the diameter is known


@dataclass(frozen=True)
class Surroundings:
    """What one ring sits on and abuts, in mm."""

    material: Material  # of its seat
    far_diameter: float  # the shaft's bore or the housing's outside, at the middle of the bearing
    shoulder: float | None  # the lowest that it abuts, over its seat
    fillet: float | None  # the largest in a corner beside it


@dataclass(frozen=True)
class MountedBearing:
    """A bearing at its place. `fits` and `joints` are keyed by INNER and OUTER."""

    bearing: Bearing
    z: float
    ratings: Ratings
    fits: dict[int, Fit]
    joints: dict[int, str]
    heat: Program | None
    misalignment: float | None
    chamfer_is_estimated: bool
    cleanliness: float  # ISO 281's eC
    oil_flow: float  # mm3/s
    label: str | None = None  # its designation, as the user wrote it
    designation: Designation | None = None
    precision: str = "P0"
    least_chamfer: float = 0.0  # of the real rings, which the drawn ones may lack the room for
    speed_limit: float | None = None  # the maker's
    clearance: Tolerance | None = None  # in the direction in which its type's classes are tabled
    # Of an estimated "dynamic" or "static" rating: the factors on it between which nine in ten printed ones lie.
    rating_ranges: dict[str, tuple[float, float]] = field(default_factory=dict)
    sleeve: bool = False  # whether it sits on an adapter or withdrawal sleeve
    surroundings: dict[int, Surroundings] = field(default_factory=dict)  # by ring, once they have been measured
    friction: KnownFriction = NOTHING_KNOWN


@dataclass(frozen=True)
class Spring:
    """Between a ring or body and its seat."""

    on: str
    stiffness: float  # N/mm


@dataclass(frozen=True)
class Preload:
    """Rows set against each other. `given` names what `value` is: force, unmounted_force, offset, end_play."""

    bearings: tuple[str, ...]
    given: str
    value: float
    spring: Spring | None
    tolerance: Tolerance | None = None  # of a class, N. The source gives only means, so its limits coincide


@dataclass(frozen=True)
class Stretch:
    """The shaft pulled taut between two bearings: by a length in mm, or else by a force in N."""

    left: str
    right: str
    length: float | None
    force: float | None
