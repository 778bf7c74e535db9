"""Bearings, their fits and their preloads."""

from typing import Annotated

from pydantic import BeforeValidator, Field, InstanceOf, PlainValidator, StrictBool, StrictInt

from simulator.case.program import Program
from simulator.case.schema.base import Arrangement, Table
from simulator.case.schema.values import (
    Distance,
    Length,
    Names,
    PositiveForce,
    Size,
    bounded,
    items,
    number,
    one_of,
    program,
    read_length,
)
from simulator.handbook.bearing_types import RIBS, SETS, TYPES
from simulator.handbook.designations import Designation
from simulator.handbook.ring_tolerances import INCH_PRECISIONS, METRIC_PRECISIONS
from simulator.handbook.seats import SMOOTHING
from simulator.io import units


def _class_or_length(value: object) -> str | float:
    return value.strip().upper() if isinstance(value, str) and value.strip()[:1].isalpha() else read_length(value)


_TorquePoint = tuple[Annotated[float, number(units.SPEED, 0, 2e6)], Annotated[float, number(units.MOMENT, 0, 1e10)]]


def _taper(value: object) -> int:
    ratio = str(value).replace(" ", "").removeprefix("1:")
    if ratio not in ("12", "30"):
        raise ValueError(f'{units.show(value)} is not a standard taper; give "1:12" or "1:30"')
    return int(ratio)


def _fit_table(value: object) -> object:
    if isinstance(value, str) and value.strip()[:1].isalpha():
        return {"class": value}
    if not isinstance(value, dict):
        how = 'give a class such as "k5", or { interference = "12 um" } or { clearance = "5 um" }'
        raise ValueError(f"{units.show(value)} does not say which way the fit goes; {how}")
    return value


def _precision(value: object) -> str:
    names = {name.replace(" ", "").upper(): name for name in (*METRIC_PRECISIONS, *INCH_PRECISIONS)}
    name = names.get(str(value).replace(" ", "").replace("-", "").upper())
    if name is None:
        raise ValueError(f"{units.show(value)} is not a precision class; give one of {', '.join(names.values())}")
    return name


class FitTable(Table):
    seat_class: str | None = Field(None, alias="class")
    """The tolerance class of the seat, such as `"k5"`. Its mean is used."""
    interference: Length | None = None
    """In its place: diametral, before smoothing."""
    clearance: Length | None = None
    """In its place: diametral."""
    drive_up: Distance | None = None
    """In its place, for a tapered bore: how far the ring is driven up its seat."""
    finish: Annotated[str, one_of(*SMOOTHING)] = "ground"
    """Of the seat. `"ideal"` loses nothing to smoothing."""
    friction: Annotated[float, number(units.RATIO, 0, 1)] | None = None
    """With which a floating part slides; by default 0.12."""


GivenFit = Annotated[FitTable, BeforeValidator(_fit_table)]


RingJoint = Annotated[str, one_of("fixed", "floating", "faces", "none")]
Groove = Annotated[
    float, number(units.RATIO, 0.501, 0.7, hint="; give the groove radius over the ball diameter, as 0.52")
]


RIB_DESIGNS = {
    "nu": "outer",
    "nnu": "outer",
    "n": "inner",
    "nn": "inner",
    "nj": "outer+1",
    "nf": "inner+1",
    "nup": "both",
}


class BearingTable(Table):
    # `case/designated.py` puts what the user's text stands for in its place, and the keys that follow from it.
    designation: InstanceOf[Designation] | None = None
    """Such as `"6208-2RS/C3"`. It stands for the type, the size and more; any key that is given overrides it."""
    label: str | None = None
    """A name of your own, for the results of a bearing that has no designation."""
    type: Annotated[str, one_of(*TYPES)]
    """Needed, with `bore`, `outer` and `width`, where there is no designation."""
    bore: Size
    """The diameter d."""
    outer: Size
    """The diameter D."""
    width: Size
    """B, or T of a tapered bearing; of each bearing in a set."""
    z: Length | None = None
    """The middle of its width."""
    rows: Annotated[StrictInt, Field(ge=1, le=4)] | None = None
    """How many rows of elements it has."""
    set: Annotated[str, one_of(*(name.lower() for name in SETS))] | None = None
    """Matched bearings side by side, such as `"DB"`. A set is one bearing in the results, but its width and ratings
    are given for each of its bearings."""
    arrangement: Arrangement | None = None
    """Of rows that face each other."""
    elements: Annotated[StrictInt, Field(ge=3, le=1000)] | None = None
    """In each row; estimated if not given."""
    element_diameter: Size | None = None
    """Dw; estimated if not given."""
    pitch_diameter: Size | None = None
    """Dpw; estimated if not given."""
    contact_angle: Annotated[float, number(units.ANGLE, 0, 90)] | None = None
    """Of a tapered bearing, the cup's; estimated if not given."""
    inner_groove: Groove | None = None
    """Its radius over the ball diameter; estimated if not given."""
    outer_groove: Groove | None = None
    """Its radius over the ball diameter; estimated if not given."""
    roller_length: Size | None = None
    """Lwe; estimated if not given."""
    cup_width: Size | None = None
    """C of a single tapered bearing, whose `width` is T. By default its designation's, else T."""
    crown: Distance | None = None
    """The drop at a roller's ends, in place of the logarithmic profile."""
    ribs: Annotated[str, one_of(*RIBS, *RIB_DESIGNS)] | None = None
    """Of cylindrical and needle rollers: `"outer"` (NU, the default), `"inner"` (N), `"outer+1"` (NJ), `"inner+1"`
    (NF), `"both"` (NUP) or `"none"`."""
    seals: Annotated[StrictInt, Field(ge=0, le=2)] = 0
    """How many of them rub."""
    taper: Annotated[int, PlainValidator(_taper)] | None = None
    """Of its bore. The seat may be drawn as a cylinder of the nominal bore, or as the cone."""
    chamfer: Distance | None = None
    """Of the rings' corners; estimated if not given."""
    dynamic_rating: PositiveForce | None = None
    """C; estimated if not given."""
    static_rating: PositiveForce | None = None
    """C0; estimated if not given."""
    fatigue_limit: PositiveForce | None = None
    """Cu; estimated if not given."""
    speed_limit: Annotated[float, number(units.SPEED, 1, 2e6)] | None = None
    """The maker's limiting speed."""
    precision: Annotated[str, PlainValidator(_precision)] = "P0"
    """It sets the rings' tolerances in a fit class."""
    material: str = "bearing-steel"
    """Of the rings; also `"stainless"`."""
    element_material: str | None = None
    """By default bearing steel, or stainless in stainless rings; `"silicon-nitride"` makes a hybrid bearing."""
    heat: Annotated[Program, program(bounded(units.POWER, 0, 1e8))] | None = None
    """Replaces the friction model."""
    friction_f0: Annotated[float, number(units.RATIO, 0, 100)] | None = None
    """Palmgren's factor of the speed term, for the lubrication at hand. With it, this bearing follows his law."""
    friction_f1: Annotated[float, number(units.RATIO, 0, 0.1)] | None = None
    """Likewise the whole factor of the load term f1 P1 dm, with any (P0/C0)^y in it."""
    torque: Annotated[list[Annotated[_TorquePoint, items("speed", "torque")]], Field(min_length=1)] | None = None
    """A measured curve `[[speed, torque], ...]` in rpm and N mm, in place of law and seals; of each bearing in a
    set."""
    oil_flow: Annotated[float, number(units.FLOW, 0, 1e6)] | None = None
    """In place of the lubricant's."""
    clearance: Annotated[str | float, PlainValidator(_class_or_length)] | None = None
    """The radial internal clearance: a length, or a class such as `"C3"` for its middle. The default is
    the normal class, and none for a set."""
    axial_clearance: Length | None = None
    """In its place, for rows that face each other; or the play between rollers and ribs."""
    shaft_fit: GivenFit | None = None
    """A class such as `"k5"`, which stands for its mean, or a table. The default is line to line, but loose for a
    floating ring."""
    housing_fit: GivenFit | None = None
    """Likewise, in the housing."""
    carries: Annotated[str, one_of("+z", "-z")] | None = None
    """The direction of the force on the shaft that a one-way bearing resists, or that most of a set does."""
    inner_ring: RingJoint | None = None
    """Its joint; by default `"fixed"`. With `"none"`, cylindrical or needle rollers run on the shaft: `bore` is then
    the diameter of that raceway, and `shaft_fit` its class or oversize, from which the clearance follows."""
    outer_ring: RingJoint | None = None
    """Likewise. With `"none"` they run in the housing or a gear, on the diameter `outer`."""
    sleeve: StrictBool = False
    """Whether a tapered bore sits on an adapter or withdrawal sleeve, which then fills the gap to a thinner shaft."""
    sphered_seat: StrictBool = False
    """Whether the outer ring of a single-row deep-groove bearing tilts freely in its seat, as an insert's does."""
    misalignment: Annotated[float, number(units.ANGLE, -3, 3, hint='; was "arcmin" meant?')] | None = None
    """A tilt about y. A single bearing is held at it; without it, its tilt is free."""


class SpringTable(Table):
    on: str
    """The ring, such as `"rear.outer_ring"`, or the floating sleeve that the spring pushes."""
    stiffness: Annotated[float, number(units.STIFFNESS, 0, 1e10)] | None = None
    """Without it, the force is constant."""


class PreloadTable(Table):
    bearings: Annotated[Names, Field(min_length=1)]
    """A set, or a bearing whose rows face each other, may be listed alone."""
    arrangement: Arrangement | None = None
    """Sets `carries` for two bearings; with more, give `carries` on each."""
    force: PositiveForce | None = None
    """As mounted, with the fits and clamps acting."""
    unmounted_force: PositiveForce | None = None
    """As the maker grinds the set, with rigid rings; the fits then change it."""
    offset: Length | None = None
    """The axial overlap beyond first contact, unmounted."""
    end_play: Length | None = None
    """The shaft's free travel, as mounted. A negative one is an overlap beyond the setting that leaves none, as a
    shim gives it; the results then show less, since the parts yield."""
    preload_class: str | None = Field(None, alias="class")
    """A class of the bearings' maker, such as `"L"`, `"UM"` or `"A"`; or `"CB"`, `"GA"` and so on at 40 degrees."""
    stretch: Distance | None = None
    """Of a shaft between two locating bearings, such as a ball screw: by how much it is lengthened between them, as
    mounted. Each of them may have a preload of its own besides, which is set first."""
    stretch_force: PositiveForce | None = None
    """In its place: the tension in the shaft."""
    spring: SpringTable | None = None
    """Makes the preload constant-pressure."""
