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
    damping_ratio: Annotated[float, number(units.RATIO, 0, 0.5)] | None = None
    """Of every mode, as a share of the critical damping, beside the dampers of `[[springs]]`. By default 0.02 on
    rolling bearings, and none on springs alone."""
    separation_margin: Annotated[float, number(units.RATIO, 0, 0.9)] = 0.2
    """The share of a running speed by which every critical speed should lie from it."""
    body_stiffness: Annotated[float, number(units.RATIO, 0, 1)] = 1.0
    """The share of their own stiffness that tight and clamped bodies add to the rotor's. A stack of laminations adds
    little."""
