"""A housing in three dimensions: a STEP solid, or a mesh of tetrahedra."""

from typing import Annotated

from pydantic import Field, StrictInt, StrictStr

from simulator.case.schema.base import Table
from simulator.case.schema.values import Length, LengthUnit, Size, items, one_of

Direction = Annotated[str, one_of("x", "y", "z", "-x", "-y", "-z")]


class SolidTable(Table):
    file: Annotated[str, Field(min_length=1)]
    """A STEP file, or a mesh of tetrahedra. Its path counts from the case file."""
    axis: Direction = "z"
    """The direction in the file that becomes z."""
    up: Direction | None = None
    """The direction in the file that becomes y. By default `"y"`, or `"z"` if the axis is x or y."""
    origin: Annotated[tuple[Length, Length, Length], items("x", "y", "z")] = (0.0, 0.0, 0.0)
    """The point of the file that comes to lie on the axis at z = 0. A bare number is in mm, in any file."""
    unit: LengthUnit | None = None
    """Of its coordinates. By default that which a STEP file states, and `"mm"` for a mesh."""
    solid: StrictInt | StrictStr | None = None
    """The name or the number of the solid, in a STEP file that has several."""
    mesh_size: Size | None = None
    """Of the largest tetrahedra that a STEP solid is cut into. All others go with it."""
