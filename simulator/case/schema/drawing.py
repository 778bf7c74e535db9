"""A body that is taken from a CAD file."""

import re
from typing import Annotated

from pydantic import AfterValidator, Field, PlainValidator

from simulator.case.schema.base import Table
from simulator.case.schema.values import Length, Names, spelling
from simulator.io import units

DIRECTIONS = ("x", "y", "z", "-x", "-y", "-z")
Points = tuple[tuple[float, ...], ...]


def unit_length(unit: str) -> float:
    """In mm: of a unit such as "in", or of a length such as "2 mm"."""
    if re.match(r"\s*[\d.]", unit):
        return units.read_quantity(unit, units.LENGTH)
    return units.convert(1.0, unit, units.LENGTH)


def _unit(unit: str) -> str:
    try:
        is_length = 1e-6 <= unit_length(unit) <= 1e6
    except ValueError:
        is_length = False
    if not is_length:
        raise ValueError(f'{units.show(unit)} is not a unit of length; give one such as "mm", "in", or "2 mm" at 1:2')
    return unit


def _is_point(value: object, sizes: tuple[int, ...]) -> bool:
    if not isinstance(value, list) or len(value) not in sizes:
        return False
    return all(type(part) in (int, float) and abs(part) < 1e9 for part in value)


def _inside(value: object) -> Points:
    points = [value] if _is_point(value, (2,)) else value
    if not isinstance(points, list) or not points or not all(_is_point(point, (2,)) for point in points):
        raise ValueError(f"{units.show(value)} is not a point; give [x, y] as bare numbers, or a list of such points")
    return tuple(tuple(map(float, point)) for point in points)


def _axis(value: object) -> str | Points:
    if isinstance(value, str) and spelling(value).removeprefix("+") in DIRECTIONS:
        return spelling(value).removeprefix("+")
    is_pair = isinstance(value, list) and len(value) == 2 and all(_is_point(point, (2, 3)) for point in value)
    if isinstance(value, list) and is_pair and len(value[0]) == len(value[1]) and value[0] != value[1]:
        return tuple(tuple(map(float, point)) for point in value)
    raise ValueError(
        f"{units.show(value)} is not an axis; give one of {', '.join(DIRECTIONS)}, or two different points on it, "
        "as in [[0, 50], [100, 50]]"
    )


def _solid(value: object) -> str | int:
    if isinstance(value, str | int) and not isinstance(value, bool):
        return value
    raise ValueError(f"{units.show(value)} is not a solid; give its name in quotes, or its number")


class DrawingTable(Table):
    file: Annotated[str, Field(min_length=1)]
    """A DXF or STEP file. Its path counts from the case file."""
    layer: Annotated[Names, Field(min_length=1)] | None = None
    """Of a DXF file: the layer that holds the body, or a list of them."""
    inside: Annotated[Points, PlainValidator(_inside)] | None = None
    """Of a DXF file: a point `[x, y]` in the body's region, in the file's coordinates; or a list of points, in regions
    that make the body together."""
    axis: Annotated[str | Points, PlainValidator(_axis)] | None = None
    """The coordinate that becomes z, such as `"x"`; `"-x"` turns the body end for end. Or two points on the axis, in
    the file's coordinates: z counts from the first toward the second. By default it is found."""
    unit: Annotated[str, AfterValidator(_unit)] | None = None
    """Of the file's coordinates, in place of that which it states: `"mm"`, `"in"`, ...; `"2 mm"` for a view at 1:2."""
    solid: Annotated[str | int, PlainValidator(_solid)] | None = None
    """Of a STEP file with several solids: the name of this one, or its number from 1."""
    shift: Length = 0.0
    """Added to z."""
