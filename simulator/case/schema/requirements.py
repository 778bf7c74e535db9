"""The user's own limits on the results."""

from typing import Annotated

from pydantic import PlainValidator, StrictStr

from simulator.case.schema.base import Table
from simulator.io import units


def _limit(value: object) -> float | str:
    """As it is written. Which unit is right follows from the result that it is for."""
    if isinstance(value, str) and units.split_quantity(value):
        return value
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise ValueError(f'{units.show(value)} is not a limit; give a number, or a string such as "50 um"')
    return units.read_quantity(value, units.RATIO)


Limit = Annotated[float | str, PlainValidator(_limit)]


class Requirement(Table):
    name: StrictStr | None = None
    """The subject of its check; by default its `result`."""
    result: StrictStr
    """A dotted key of the results, as in a sweep, in which `*` stands for any name. Every value that it covers must
    keep the limits."""
    min: Limit | None = None
    """The least that is allowed. A bare number is in the unit that the result's key names."""
    max: Limit | None = None
    """Likewise the greatest."""
