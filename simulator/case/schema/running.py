"""How the machine is run, and with what lubricant."""

from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field, StrictBool, StrictInt

from simulator.bearings.friction.torque import LAWS
from simulator.case.program import Program
from simulator.case.schema.base import Flow, Table, listed, read_speed, word_or
from simulator.case.schema.values import (
    Coefficient,
    Distance,
    Duration,
    Factor,
    Span,
    Temperature,
    TemperatureProgram,
    bounded,
    items,
    number,
    one_of,
    program,
    spelling,
)
from simulator.io import units


def _gravity(value: object) -> object:
    axes = {
        f"{sign}{axis}": [float(f"{sign}1") * (axis == other) for other in "xyz"] for axis in "xyz" for sign in "+-"
    }
    if isinstance(value, str) and spelling(value) in axes:
        return axes[spelling(value)]
    if not isinstance(value, list) or len(value) != 3:
        raise ValueError(f'{units.show(value)} is not a direction; give one such as "-y", or [x, y, z] in g')
    return value


InG = Annotated[float, number(units.RATIO, -1e3, 1e3)]


class Operation(Table):
    speed: Annotated[Program, program(read_speed)] = Program.constant(0.0)
    """Positive turns right-handed about +z. It may also be the name of a CSV file with the columns `time` and
    `speed`."""
    rotating: Annotated[str, one_of("shaft", "housing")] = "shaft"
    """The part that turns."""
    ambient: Temperature = 20.0
    """Of the room, and of every part at the start of a transient."""
    assembly_temperature: Temperature = 20.0
    """At which the sizes, fits and preloads hold, and the parts are free of thermal stress."""
    cooling: Annotated[str | float, word_or(("air", "none", "vacuum"), bounded(units.COEFFICIENT, 0, 1e9))] = "air"
    """Of surfaces that no `[[thermal]]` entry names. `"air"` is convection and radiation. `"vacuum"` is radiation
    alone, and also takes the air out of seats, gaps and bearings."""
    gravity: Annotated[tuple[InG, InG, InG], BeforeValidator(_gravity)] | None = None
    """Gives the rotating parts their weight: a direction such as `"-y"`, or `[x, y, z]` in g. Without it they have
    none. Along z it makes the axis vertical for the cooling too."""


class AnalysisTable(Table):
    type: Annotated[str, one_of("steady", "transient")] = "steady"
    """The warm machine, or its course from ambient."""
    duration: Duration | None = None
    """Of a transient."""
    output_interval: Duration | None = None
    """Between reported instants; by default a sixtieth of the duration. The time steps follow their own error
    control."""
    smooth_speed: StrictBool = True
    """Whether the temperatures follow a long speed log without its noise, within an error that the estimates state.
    `false` takes a time step for each row."""
    mesh_size: Annotated[float, number(units.LENGTH, 0, 1e5, positive=True)] | None = None
    """Of the largest triangles; all local sizes scale with it. By default it follows from the section's area."""
    frames: Annotated[StrictInt, Field(ge=2, le=1000)] = 31
    """How many instants keep their whole fields. That of the greatest preload is kept as well."""
    harmonic_tolerance: Annotated[float, number(units.RATIO, 1e-4, 1)] = 0.02
    """The share of a body's peak stress that the last quarter of the harmonics may make; 12, 24 or 48 are taken."""
    rings: Annotated[str, one_of("flexible", "round")] = "flexible"
    """`"round"` is quicker: rings and housing stay round, and stress is the mean round the axis."""
    friction: Annotated[str, one_of(*LAWS)] = "auto"
    """The law of the bearings' friction torque. `"auto"` takes for each bearing the one that has come nearest to
    measurements on its kind."""
    reliability: Annotated[float, number(units.RATIO, 90, 99.95, hint=" (in percent)")] = 90.0
    """Of the modified lives, in percent."""


def _around_one(ends: tuple[float, float]) -> tuple[float, float]:
    if not ends[0] <= 1 <= ends[1]:
        raise ValueError("these are multiples of the case's value, so low is at most 1 and high at least 1")
    return ends


Multiple = Annotated[float, number(units.RATIO, 0.01, 100)]
Range = Annotated[tuple[Multiple, Multiple], items("low", "high"), AfterValidator(_around_one)]


class RangesTable(Table):
    friction: Range | None = None
    """`[low, high]`, such as `[0.8, 1.25]`: the multiples of the case's friction between which the truth lies."""
    convection: Range | None = None
    """Likewise."""
    seat_conductance: Range | None = None
    """Likewise."""
    element_conductance: Range | None = None
    """Likewise."""


class FactorsTable(Table):
    friction: Annotated[float, number(units.RATIO, 0, 1e3)] = 1.0
    """Multiplies the bearings' friction."""
    convection: Factor = 1.0
    """Multiplies the convection to air and across narrow gaps."""
    seat_conductance: Factor = 1.0
    """Multiplies the conductance of seats and faces."""
    element_conductance: Factor = 1.0
    """Multiplies the conductance from the elements to their raceways."""
    ranges: RangesTable = Field(default_factory=RangesTable)
    """For `run --uncertainty`, in place of those that the evidence gives. `calibrate` writes them."""


VOLUME = units.Kind("a volume", "l", "250 ml", 1e6)
Viscosity = Annotated[float, number(units.VISCOSITY, 0.5, 1e5)]


class LubricantTable(Table):
    grade: str | None = None
    """An ISO grade, by default `"VG100"`; of a grease, that of its base oil."""
    viscosity_40: Viscosity | None = None
    """At 40 C. With `viscosity_100`, in place of a grade."""
    viscosity_100: Viscosity | None = None
    """At 100 C."""
    method: Annotated[str, one_of("grease", "oil-bath", "oil-air", "oil-jet")] | None = None
    """How it reaches the bearings; by default `"grease"`."""
    base: Annotated[str, one_of("mineral", "synthetic")] = "mineral"
    """The kind of oil, for the sliding friction of the laws `"skf"` and `"contact"`."""
    cleanliness: (
        Annotated[str | float, word_or(listed("life_cleanliness", "level"), bounded(units.RATIO, 0, 1))] | None
    ) = None
    """By default `"normal"`; from `"slight"` on, the words are degrees of contamination. A number is ISO 281's eC."""
    oil_level: Distance | None = None
    """Of a bath, above the lowest point of the outer raceway, for its drag. By default half an element."""
    meniscus: Annotated[float, number(units.RATIO, 1.1, 1e6)] | None = None
    """The amount of lubricant, for the law `"contact"`: how far ahead of a contact's middle the oil begins, in half
    widths of the contact. By default 3 for grease and oil-air; a bath and a jet flood the contacts."""
    oil_flow: Flow | None = None
    """Through each bearing; by default none."""
    oil_temperature: TemperatureProgram | None = None
    """At the inlet of an oil flow, where it is by default ambient; or that at which a bath is held."""
    sump_volume: Annotated[float, number(VOLUME, 1e-6, 1e5, positive=True)] | None = None
    """Gives a bath a temperature of its own, which follows from the bearings and from the walls that it wets."""
    sump_h: Coefficient | None = None
    """Between the sump's oil and those walls; estimated if not given."""
    sump_z: Span | None = None
    """`[from, to]`: the oil wets the cavities whose middle lies there. By default, the closed ones beside a bearing."""
