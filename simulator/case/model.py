"""A validated case, in the program's units, with every default filled in."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import numpy as np

from simulator.arrays import Array
from simulator.bearings.geometry.bearing import INNER, Speeds
from simulator.case.bearings.mounted import Fit, MountedBearing, Preload, Stretch
from simulator.case.findings import Estimate
from simulator.case.program import Program
from simulator.case.schema.bodies import Shape
from simulator.case.schema.boundary_conditions import Probe
from simulator.case.schema.dynamics import DynamicsTable
from simulator.case.schema.fatigue import FatigueTable
from simulator.case.schema.plane import PlaneTable
from simulator.case.schema.requirements import Requirement
from simulator.case.schema.rotor import LinearSupport, Mass
from simulator.case.schema.running import AnalysisTable, FactorsTable, Operation
from simulator.case.section_mesh import SectionMesh
from simulator.case.solid_mesh import SolidMesh
from simulator.case.source import CaseSource
from simulator.errors import Problem
from simulator.handbook.heat_transfer.fluids import Lubricant
from simulator.handbook.heat_transfer.jackets import Spiral
from simulator.handbook.materials import Material
from simulator.io.meshes.contents import MeshFolder

SIDES = ("outer", "bore", "left", "right")
GROUP = "#"  # in a place, marks the name of a mesh's group or of a hole, which may be that of a side as well


def ring_name(bearing: str, ring: int) -> str:
    """The body name of a bearing's INNER or OUTER ring."""
    return f"{bearing}.{'inner' if ring == INNER else 'outer'}_ring"


def hole_names(number: int) -> tuple[str, str]:
    """What `on` calls the wall of a body's hole, counted from 1."""
    return f"hole{number}", "holes"


def elements_name(bearing: str) -> str:
    """The name of a bearing's rolling elements, which are one thermal node."""
    return f"{bearing}.elements"


@dataclass(frozen=True)
class Body:
    """The shaft, the housing or a further body."""

    key: str
    shape: Shape
    material: Material
    joint: str | None = None
    to: str | None = None
    fit: Fit | None = None  # before smoothing: the seat's diameter is not known until the bodies are laid out
    clamp_force: float | None = None
    mesh: SectionMesh | None = None
    solid: SolidMesh | None = None  # its `shape` is then that of the body of revolution that stands in for it


@dataclass(frozen=True)
class PointLoad:
    """On the rotating part's axis. Force and moment are multiplied by `scale`.

    They are fixed in space; or, if it `is_rotating`, along the rotor's own x and y. An unbalance is a rotating load of
    its own, with no `force` and a `scale` of 1.
    """

    key: str
    z: float
    force: tuple[float, float, float]
    moment: tuple[float, float]
    scale: Program
    torque: float = 0.0  # about +z
    in_reverse: "PointLoad | None" = None  # a belt or gear under the opposite torque
    name: str | None = None
    unbalance: tuple[float, float] = (0.0, 0.0)  # mass times eccentricity along the rotor's own x and y, tonne mm
    is_rotating: bool = False

    @property
    def stationary(self) -> tuple[float, float, float, float]:
        """The forces along x and y and the moments about them, as far as they stand still in space."""
        return (0.0, 0.0, 0.0, 0.0) if self.is_rotating else (self.force[0], self.force[1], *self.moment)

    def on_rotor(self, scale: float, speed: float) -> tuple[complex, complex]:
        """Its sideways force and moment as x + iy, with the unbalance's U omega^2 at `speed` rpm."""
        centrifugal = complex(*self.unbalance) * (speed * math.pi / 30) ** 2
        return scale * complex(*self.force[:2]) + centrifugal, scale * complex(*self.moment)


@dataclass(frozen=True)
class Place:
    """What an entry's `on` and `z` name: (body, side) pairs, where side None is the whole body; see also GROUP."""

    key: str
    targets: tuple[tuple[str, str | None], ...]
    span: tuple[float, float] | None
    across: tuple[tuple[float, float] | None, ...] = (None, None)  # the ranges of x and y, on a solid housing


@dataclass(frozen=True)
class Bed:
    """What a support holds its surface to."""

    place: Place
    stiffness: float | None  # N/mm; None for a rigid one
    temperature: Program | None
    expansion: float  # 1/K
    hold: str = "all"


@dataclass(frozen=True)
class Coolant:
    """A liquid that runs along a surface, entering at its condition's `value`."""

    capacity_rate: float  # rho c times the flow, W/K
    direction: int
    spiral: Spiral | None = None  # from which its h follows, once the surface's diameter is known


@dataclass(frozen=True)
class Foundation:
    """A bed or a flange that takes heat. It is massive unless it has a `thickness`."""

    material: Material
    area: float | None
    thickness: float | None


@dataclass(frozen=True)
class Sump:
    """The oil of a bath as one temperature. If it `is_held`, that is the case's `oil_temperature`."""

    is_held: bool
    capacity: float  # J/K
    h: float  # on the walls that it wets
    span: tuple[float, float] | None


@dataclass(frozen=True)
class ThermalCondition:
    """`kind` is temperature, h, flux, power, coolant, insulated or bed.

    `value` is the temperature, the fluid's or inlet temperature, the flux or the power.
    """

    place: Place
    kind: str
    value: Program
    h: float = 0.0
    coolant: Coolant | None = None
    foundation: Foundation | None = None
    is_overlay: bool = False  # it acts beside the cooling that its surfaces have, and not in its place

    @property
    def fills_bodies(self) -> bool:
        """Whether a body's name means its volume, and not all of its exposed surface."""
        return self.kind in ("temperature", "power")


@dataclass(frozen=True)
class CaseData:
    """One machine and how it is run."""

    source: CaseSource  # as it is run: with its overrides, CSV files and meshes worked in
    mesh_folder: MeshFolder  # in which the meshes have the names that the user gave them
    title: str
    operation: Operation
    analysis: AnalysisTable
    factors: FactorsTable
    lubricant: Lubricant
    oil_temperature: Program
    ambient: Program  # `operation.ambient`, unless the steps of a duty cycle have their own
    step_names: tuple[str | None, ...]
    duty: Array | None  # the times at which the steps of a duty cycle begin and end
    bodies: dict[str, Body]
    bearings: dict[str, MountedBearing]
    preloads: dict[str, Preload]
    loads: tuple[PointLoad, ...]
    thermal: tuple[ThermalCondition, ...]
    pressures: tuple[tuple[Place, float], ...]
    supports: tuple[Place, ...]  # that hold along the axis
    clamps: tuple[Place, ...]  # that hold across it
    beds: tuple[Bed, ...]  # of each support
    probes: dict[str, Probe]
    planes: dict[str, PlaneTable] = field(default_factory=dict)  # the housings that are plane sections, by their names
    overlays: tuple[ThermalCondition, ...] = ()  # the entries of [[thermal]] that are not in `thermal`
    fatigue: FatigueTable = field(default_factory=FatigueTable)
    sump: Sump | None = None
    masses: dict[str, Mass] = field(default_factory=dict)  # by their keys
    springs: dict[str, LinearSupport] = field(default_factory=dict)
    stretches: dict[str, Stretch] = field(default_factory=dict)  # by their names among the preloads
    dynamics: DynamicsTable | None = None
    requirements: dict[str, Requirement] = field(default_factory=dict)  # by their keys
    title_block: dict[str, str] = field(default_factory=dict)  # those of its entries that are given
    warnings: tuple[Problem, ...] = ()
    estimates: tuple[Estimate, ...] = ()

    @property
    def path(self) -> Path | None:
        """Of the case file, for messages."""
        return self.source.path

    @cached_property
    def housing_kinds(self) -> dict[str, str]:
        """Of the bodies that only stand in for a housing which is not round: "plane" or "solid"."""
        return dict.fromkeys(self.planes, "plane") | dict.fromkeys(self.solids, "solid")

    @property
    def has_round_housing(self) -> bool:
        """Whether all its housings are bodies of revolution."""
        return not self.housing_kinds

    @cached_property
    def solids(self) -> dict[str, SolidMesh]:
        """The housings of tetrahedra, by the names of their bodies."""
        return {name: body.solid for name, body in self.bodies.items() if body.solid}

    @property
    def regime(self) -> str:
        """How it runs: "steady", "duty-cycle" (a steady state for each step) or "transient"."""
        if self.is_transient:
            return "transient"
        return "steady" if self.duty is None else "duty-cycle"

    @property
    def is_single_bearing(self) -> bool:
        return not self.bodies

    @property
    def in_vacuum(self) -> bool:
        return self.operation.cooling == "vacuum"

    @property
    def is_transient(self) -> bool:
        return self.analysis.type == "transient"

    @cached_property
    def has_sideways_load(self) -> bool:
        """Whether anything acts on one side of the machine, so that its elements carry unevenly."""
        loaded = any(any((*load.force[:2], *load.moment)) for load in self.loads)
        loaded |= not self.operation.speed.is_zero and any(any(load.unbalance) for load in self.loads)
        weighs = any((self.operation.gravity or (0, 0))[:2])
        return loaded or weighs or any(mounted.misalignment for mounted in self.bearings.values())

    @cached_property
    def rotating_loads(self) -> list[int]:
        """The numbers of the loads that turn with the rotor."""
        return [number for number, load in enumerate(self.loads) if load.is_rotating]

    @property
    def is_held_sideways(self) -> bool:
        """Whether it has a rotor that rests on bearings or springs."""
        return bool(self.bodies and (self.bearings or self.springs))

    @property
    def support_places(self) -> list[float]:
        """The z of each bearing and spring."""
        return [*(mounted.z for mounted in self.bearings.values()), *(spring.z for spring in self.springs.values())]

    @property
    def is_even(self) -> bool:
        """Whether all elements of a row carry alike, so that the position of its cage does not matter."""
        return self.has_round_housing and not self.has_sideways_load

    @property
    def has_flexible_rings(self) -> bool:
        """Whether its rings may leave their round shape. In a housing that is not round they always may."""
        return bool(self.bearings and self.bodies) and (self.analysis.rings == "flexible" or not self.has_round_housing)

    @property
    def is_out_of_round(self) -> bool:
        """Whether they may, and anything acts on one side of the machine or twists it."""
        twists = any(load.torque for load in self.loads)
        return self.has_flexible_rings and (twists or not self.is_even)

    def ring_speeds(self, time: float) -> Speeds:
        """rpm of the inner and the outer rings."""
        speed = self.operation.speed.at(time)
        return (speed, 0.0) if self.operation.rotating == "shaft" else (0.0, speed)

    def loaded_places(self) -> list[Place]:
        """Where pressures, supports and thermal overlays act: each on all that it names."""
        places = [*(place for place, _ in self.pressures), *self.supports, *self.clamps]
        return list(dict.fromkeys([*places, *(entry.place for entry in self.overlays)]))

    def step_times(self) -> list[float]:
        """A time within each step of the duty cycle; without one, the time at which all programs have ended."""
        return [math.inf] if self.duty is None else ((self.duty[1:] + self.duty[:-1]) / 2).tolist()

    def load_scales(self, time: float) -> Array:
        """The factor on the pressures and the weight, then that on each load."""
        return np.array([1.0, *(load.scale.at(time) for load in self.loads)])

    def programs(self) -> Iterator[tuple[str, Program]]:
        """Everything that may change with time, with its key."""
        yield "operation.speed", self.operation.speed
        yield "lubricant.oil_temperature", self.oil_temperature
        for load in self.loads:
            yield load.key, load.scale
        for condition in (*self.thermal, *self.overlays):
            yield condition.place.key, condition.value
        if self.ambient.varies:
            yield "duty.steps", self.ambient
        for bed in self.beds:
            if bed.temperature is not None:
                yield f"{bed.place.key}.bed_temperature", bed.temperature
        for name, mounted in self.bearings.items():
            if mounted.heat is not None:
                yield f"bearings.{name}.heat", mounted.heat
