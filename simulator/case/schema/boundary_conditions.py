"""The boundary conditions, which act on named surfaces; and probes."""

from typing import Annotated

from pydantic import BeforeValidator, Field, StrictBool

from simulator.case.program import Program
from simulator.case.schema.base import Flow, Table
from simulator.case.schema.values import (
    Coefficient,
    Distance,
    Length,
    Names,
    Size,
    Span,
    TemperatureProgram,
    bounded,
    number,
    one_of,
    program,
)
from simulator.handbook.heat_transfer.fluids import coolants
from simulator.io import units

AREA = units.Kind("an area", "mm2", "40 cm2")
Across = Annotated[Span, BeforeValidator(lambda value: value if isinstance(value, list) else [value, value])]


class CoolantTable(Table):
    flow: Flow
    """Of the liquid."""
    temperature: TemperatureProgram
    """At the inlet."""
    fluid: Annotated[str, one_of(*coolants())] = "water"
    """What flows."""
    direction: Annotated[str, one_of("+z", "-z")] = "+z"
    """Toward which it runs, warming on its way."""
    h: Annotated[float, number(units.COEFFICIENT, 0, 1e9, positive=True)] | None = None
    """Between it and the wall."""
    channel: Size | None = None
    """In place of `h`: the diameter from which that follows."""
    pitch: Size | None = None
    """Makes the channel a spiral round the axis, with this distance from turn to turn."""
    depth: Size | None = None
    """Makes the spiral a groove, whose width `channel` then is."""


class BedTable(Table):
    temperature: TemperatureProgram | None = None
    """Of the bed, far from the machine; by default ambient."""
    material: str | None = None
    """By default `"steel"`."""
    area: Annotated[float, number(AREA, 1e-3, 1e10, positive=True)] | None = None
    """On which feet bear. By default all of the named surface does."""
    thickness: Size | None = None
    """Makes it a wide plate in still air, such as a flange or a wall. Without it, it is massive."""


class Placed(Table):
    on: Annotated[Names, Field(min_length=1)]
    """A body, such as `"shaft"`; a surface, such as `"housing.outer"`; or a list of those."""
    z: Span | None = None
    """`[from, to]` narrows it."""
    x: Across | None = None
    """Likewise on a solid housing. One number is a plane."""
    y: Across | None = None
    """Likewise, as `y = -85` for the faces of a foot."""


class Thermal(Placed):
    temperature: TemperatureProgram | None = None
    """Holds a surface, or all of a body."""
    h: Coefficient | None = None
    """The coefficient of convection; radiation is not added."""
    fluid_temperature: TemperatureProgram | None = None
    """Goes with `h`; by default ambient."""
    flux: Annotated[Program, program(bounded(units.FLUX, -1e9, 1e9))] | None = None
    """Inward."""
    power: Annotated[Program, program(bounded(units.POWER, -1e8, 1e8))] | None = None
    """Spread evenly through a body or over a surface."""
    coolant: CoolantTable | None = None
    """A liquid that runs along the surface."""
    insulated: StrictBool | None = None
    """No heat passes."""
    bed: BedTable | None = None
    """A bed or a flange that the surface is bolted to, and conducts into. Its other cooling stays."""
    cooled: StrictBool | None = None
    """Whether a surface with `flux` or `power` keeps its cooling. Without it, it does not, and a warning says so."""


class Pressure(Placed):
    value: Annotated[float, number(units.STRESS, -1e5, 1e5, hint="; a bare number is in MPa")]
    """Positive presses on the surface."""


class Support(Placed):
    hold: Annotated[str, one_of("z", "radial", "all", "x", "y")]
    """The directions in which the surface cannot move. `"x"` and `"y"` are for a solid housing."""
    stiffness: Annotated[float, number(units.STIFFNESS, 1, 1e12, positive=True)] | None = None
    """Makes it elastic: of the whole support, in each direction that it holds. Without it the support is rigid."""
    bed_temperature: TemperatureProgram | None = None
    """Of the bed that holds it, which then grows about the axis and about z = 0. No heat passes by this key."""
    bed_material: str | None = None
    """Goes with `bed_temperature`; by default `"steel"`."""


class Probe(Table):
    body: str
    """The body that it lies in, such as `"housing"` or `"front.outer_ring"`."""
    r: Distance
    """A radius, not a diameter."""
    z: Length
    """Along the axis."""
    angle: Annotated[float, number(units.ANGLE, -360, 360)] | None = None
    """In a solid housing, makes it one point in place of a circle: from +x (0) toward +y (90)."""
