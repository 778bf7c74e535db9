"""What is known of the machine at one instant, in the program's units."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.bearing_model import BearingLoad, BearingModel
from simulator.bearings.contact.kinematics import Z
from simulator.bearings.geometry.bearing import Speeds
from simulator.bearings.life.rating_life import Rated
from simulator.case.findings import Estimate
from simulator.coupling.budgets import Details
from simulator.coupling.housings.compliance import HousingField
from simulator.coupling.seizure import Seizure
from simulator.coupling.structural.buckling import Buckling
from simulator.coupling.structural.cage import Turn
from simulator.coupling.structural.stiffness import ProbeStiffness
from simulator.coupling.system import HeatBalance
from simulator.coupling.thermal.friction_heat import FrictionDetails
from simulator.fields.fourier_series import FourierField


@dataclass(frozen=True)
class SeatArc:
    """Over what angle a ring bears on its seat, in radians, and the greatest pressure there."""

    angle: float
    pressure: float


@dataclass(frozen=True)
class SeatState:
    """A ring's fit. `interference` is what the parts would overlap by if they did not press on each other."""

    interference: float
    pressure: float
    hoop_stress: float
    release_speed: float | None  # at which centrifugal growth takes all the interference, at these temperatures
    arc: SeatArc | None = None


@dataclass(frozen=True)
class JointState:
    """How a part is held: the fit on its seats, if it has any, and the force through its faces along the axis."""

    interference: float | None
    pressure: float | None
    clamp_force: float


@dataclass(frozen=True)
class BoreState:
    """How a bore of a solid housing has moved, in mm and rad. Shift and slope are in x and y."""

    growth: float  # of its mean diameter
    shift: Array
    slope: Array
    out_of_round: float  # from its least to its greatest radius


@dataclass(frozen=True)
class BearingState:
    """One bearing. `temperatures` are of the inner ring, the outer ring and the elements."""

    bearing_model: BearingModel
    load: BearingLoad
    preload: float
    clearance: float | None
    axial_clearance: float | None
    temperatures: tuple[float, float, float]
    heat: float
    rated: Rated
    seats: dict[int, SeatState] = field(default_factory=dict)
    oil_heat: float | None = None
    friction: Callable[[], FrictionDetails | None] | None = None
    end_play: float | None = None  # of the set that it belongs to, unless a spring takes that up
    stretch: float | None = None  # the tension that it keeps in a stretched shaft without the external loads, N
    ovality: float | None = None  # the diametral clearance that a solid housing takes at the tightest place

    @property
    def axial_displacement(self) -> float:
        """From the centred position, or from first contact in a one-way bearing."""
        bearing, rows = self.bearing_model.bearing, self.load.rows
        if not bearing.one_way:
            return float(self.load.displacement[Z])
        positions, growths = np.array([row.displacement for row in rows]), np.array([row.growth for row in rows])
        return -bearing.carries * self.bearing_model.travel(bearing.carries, positions, growths)


@dataclass(frozen=True)
class Fields:
    """Values at some points: the mesh's nodes, or the probes."""

    temperature: Array
    displacement: Array  # (points, 2): r and z
    stress: Array  # (points, 4): rr, zz, hoop, rz


@dataclass(frozen=True)
class CageFields:
    """The fields in three dimensions, with the cages in one position."""

    around: FourierField
    probes: FourierField
    housings: dict[str, HousingField]  # those that are no body of revolution
    loads: dict[str, BearingLoad]
    rotor_angle: float | None = None  # see `RowLoad`


@dataclass(frozen=True)
class Spatial:
    """At evenly spaced positions of the cages. `error` is the share of a peak that the last harmonics make.

    Under rotating and stationary loads together, they follow for each of some angles of the rotor in turn.
    """

    positions: list[CageFields]
    error: float
    arcs: dict[tuple[str, int], SeatArc]  # by bearing and ring
    is_even: bool  # one position stands for all: as the cages turn, the stress only travels round
    direction: float  # of the greatest sideways load, rad

    @property
    def spans_revolution(self) -> bool:
        return self.positions[0].rotor_angle != self.positions[-1].rotor_angle

    @property
    def turns_with_rotor(self) -> bool:
        """Whether all sideways loads do, so that the fields stand still on the rotor and travel round the rest."""
        return self.positions[0].rotor_angle is not None and not self.spans_revolution

    @property
    def harmonics(self) -> int:
        return len(self.positions[0].around.stress) - 1


@dataclass(frozen=True)
class BendingLine:
    """The shaft's centre line, at the angle of the rotor at which it deflects most."""

    z: Array
    shifts: Array  # (stations, x and y), mm
    bearings: dict[str, float]  # the z of each
    inertia_share: float | None  # see `revolution.inertia_share`
    revolution: Array  # (angles of the rotor, stations, x and y): the shifts at each
    rotor_angles: list[float | None]  # see `RowLoad`


@dataclass(frozen=True)
class State:
    """`heat` is what is generated, removed and stored; `coolants` has each one's outlet temperature and heat."""

    time: float
    speeds: Speeds
    bearings: dict[str, BearingState]
    heat: tuple[float, float, float]
    fields: Fields | None = None
    probes: Fields | None = None
    deflections: Array | None = None  # (probes, shift and slope, x and y); NaN where it is not known
    joints: dict[str, JointState] = field(default_factory=dict)
    solids: dict[str, HousingField] = field(default_factory=dict)  # under the mean forces as the cages turn
    bores: dict[str, dict[str, BoreState]] = field(default_factory=dict)  # by solid, and by what sits in each
    is_even: bool = True  # all elements of a row carry alike
    coolants: dict[str, tuple[float, float]] = field(default_factory=dict)
    seizure: Seizure | None = None
    settling: float = 0.0  # s that the machine takes to warm up to a steady state
    turn: Turn | None = None  # the equilibria of a machine under its loads
    spatial: Callable[[], Spatial] | None = None  # computes them, where the state is not axisymmetric
    details: Callable[[], Details] | None = None
    stiffnesses: dict[int, ProbeStiffness] = field(default_factory=dict)  # by the number of each probe that has one
    bending_line: BendingLine | None = None  # None where nothing bends it
    buckling: Buckling | None = None

    @property
    def speed(self) -> float:
        return sum(self.speeds)


@dataclass(frozen=True)
class SolverStatistics:
    """How large a run was, and what it assumed."""

    thermal_unknowns: int
    elastic_unknowns: int
    assumptions: list[Estimate]


@dataclass(frozen=True)
class Instant:
    """An instant that is reported."""

    balance: HeatBalance
    stored: float  # W
    seizure: Seizure | None = None
    elastic: tuple[Array, Array] | None = None  # displacement and stress, if they are known already
