"""The shaft, the housing and further bodies."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field, model_validator

from simulator.case.schema.base import Table
from simulator.case.schema.bearings import GivenFit
from simulator.case.schema.drawing import DrawingTable
from simulator.case.schema.solid import SolidTable
from simulator.case.schema.values import (
    Distance,
    Length,
    LengthUnit,
    PositiveForce,
    Size,
    corner,
    items,
    one_of,
)

MOST_CORNERS = 2000


class Section(Table):
    length: Size
    """Along z."""
    outer: Size
    """The outside diameter."""
    bore: Distance = 0.0
    """The inside diameter."""
    fillet: Distance = 0.0
    """The radius that rounds the inner corner at the section's start."""


class Corner(Table):
    """Of an outline. `fillet` rounds it; `via` is a point on the arc by which it is reached."""

    r: Distance
    """A radius, not a diameter."""
    z: Length
    """Along the axis."""
    fillet: Distance = 0.0
    """The radius that rounds this corner."""
    via: Annotated[tuple[Distance, Length], items("r", "z")] | None = None
    """A point `[r, z]` on the circular arc by which this corner is reached."""


Outline = Annotated[list[Annotated[Corner, corner("r", "z")]], Field(min_length=2, max_length=MOST_CORNERS)]


class Hole(Table):
    """In the section, and so a channel round the axis: a circle or an outline."""

    r: Distance | None = None
    """The radius at which a round hole's centre lies."""
    z: Length | None = None
    """Of that centre."""
    diameter: Size | None = None
    """Of a round hole."""
    outline: Outline | None = None
    """In place of those three: its corners."""

    @model_validator(mode="after")
    def _is_one_shape(self) -> "Hole":
        if any((value is None) == (self.outline is None) for value in (self.r, self.z, self.diameter)):
            raise ValueError("give r, z and diameter for a round hole, or else an outline")
        return self


class MeshTable(Table):
    file: Annotated[str, Field(min_length=1)]
    """Its path counts from the case file."""
    unit: LengthUnit | None = None
    """Of its coordinates: `"mm"` (the default), `"m"`, `"in"`, `"um"`, ..."""
    axis: Annotated[str, one_of("x", "y", "z", "-x", "-y", "-z")] | None = None
    """The coordinate that becomes z; the other is the radius. By default `"y"`, or `"z"` if the mesh lies in x, z or
    y, z. `"-y"` turns the body end for end."""
    shift: Length = 0.0
    """Added to z."""
    region: Annotated[str, BeforeValidator(lambda value: str(value) if type(value) is int else value)] | None = None
    """The name or number of the group of elements that is this body, or in a deck of its instance or part; by default
    all."""


def _short_for(key: str, kind: type) -> BeforeValidator:
    """A value of that kind stands for the table that has only `key`."""

    def read(value: Any) -> Any:
        return {key: value} if isinstance(value, kind) else value

    return BeforeValidator(read)


MeshSource = Annotated[MeshTable, _short_for("file", str)]
DrawingSource = Annotated[DrawingTable, _short_for("file", str)]
SolidSource = Annotated[SolidTable, _short_for("file", str)]


class Shape(Table):
    material: str | None = None
    """By default `"steel"`."""
    start: Length = 0.0
    """The z at which the sections begin."""
    sections: Annotated[list[Section], Field(min_length=1, max_length=1000)] | None = None
    """Cylinders, laid end to end."""
    outline: Outline | None = None
    """In place of sections: the corners `[r, z]`, once round the body."""
    holes: Annotated[list[Annotated[Hole, _short_for("outline", list)]], Field(max_length=200)] = Field(default=[])
    """Channels that run all round the axis. A list of corners stands for an outline."""
    mesh: MeshSource | None = None
    """In place of sections or an outline: a mesh file."""
    drawing: DrawingSource | None = None
    """In place of those: a section in a DXF file, or a turned solid in a STEP file."""
    solid: SolidSource | None = None
    """In place of those, for a housing that is not round: a STEP file or a mesh of tetrahedra."""


class BodyTable(Shape):
    joint: Annotated[str, one_of("fixed", "bolted", "bonded", "faces", "floating")] | None = None
    """How it is held along the axis; by default `"fixed"` on a seat and `"bolted"` on a face."""
    to: str | None = None
    """The body that it is joined to, where it touches several."""
    fit: GivenFit | None = None
    """On its seat, as for a bearing, or two classes such as `"H7/s6"`."""
    clamp_force: PositiveForce | None = None
    """Of a nut or cover on the parts that it presses, as tightened."""
