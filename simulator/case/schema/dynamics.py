"""The question of a rotor's vibration."""

from typing import Annotated

from pydantic import Field, StrictInt

from simulator.case.schema.base import Table
from simulator.case.schema.values import number
from simulator.io import units


class DynamicsTable(Table):
    modes: Annotated[StrictInt, Field(ge=1, le=40)] = 6
    """How many lateral modes are reported. Each whirl counts apart."""
    max_speed: Annotated[float, number(units.SPEED, 1, 2e6, positive=True)] | None = None
    """Up to which critical speeds are sought; by default 1.5 times the greatest speed."""
