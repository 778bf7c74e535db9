"""Loads, drives and duty cycles."""

from typing import Annotated

from pydantic import BeforeValidator, Field, PlainValidator, StrictBool

from simulator.case.schema.base import Table, listed, read_speed, word_or
from simulator.case.schema.values import (
    BendingMoment,
    Duration,
    Force,
    Length,
    Size,
    Temperature,
    bounded,
    items,
    number,
)
from simulator.io import units

UNBALANCE = units.Kind("an unbalance", "kg mm", "200 g mm", 1e-3)


def _drive_factor(key: str) -> PlainValidator:
    return word_or(listed("drive_factors", "kind", key=key), bounded(units.RATIO, 0, 100))


class Forces(Table):
    force: Annotated[tuple[Force, Force, Force], items("x", "y", "z")] = (0.0, 0.0, 0.0)
    """`[x, y, z]`."""
    moment: Annotated[tuple[BendingMoment, BendingMoment], items("x", "y")] = (0.0, 0.0)
    """`[x, y]`: right-handed about those axes."""


class Load(Forces):
    name: str | None = None
    """By which the results call it."""
    unbalance: Annotated[float, number(UNBALANCE, 0, 1e15)] | None = None
    """Mass times eccentricity, such as `"200 g mm"`. Its force turns with the rotor, and goes as the speed squared."""
    unbalance_angle: Annotated[float, number(units.ANGLE, -360, 360)] | None = None
    """Where on the rotor that lies, from the rotor's own +x (0, the default) toward its +y (90)."""
    rotating: StrictBool | None = None
    """Whether `force` and `moment` turn with the rotating part, in whose own x and y they are then given."""
    z: Length | None = None
    """Where it acts. A single bearing is loaded at its middle."""
    load_factor: Annotated[str | float, _drive_factor("load_factor")] = 1.0
    """Multiplies the load."""
    belt: Annotated[str | float, _drive_factor("belt")] | None = None
    """The kind of belt, or the factor on its pull."""
    gear: Annotated[str | float, _drive_factor("gear")] | None = None
    """The kind of gear, or the factor on its forces."""
    power: Annotated[float, number(units.POWER, 0, 1e9)] | None = None
    """Twists the rotating part; with a belt or gear it also gives their force."""
    torque: Annotated[float, number(units.MOMENT, 0, 1e13)] | None = None
    """In place of the power."""
    pitch_radius: Size | None = None
    """Of the pulley or gear."""
    direction: Annotated[float, number(units.ANGLE, -360, 360)] | None = None
    """Where the other pulley or gear lies, from +x (0) toward +y (90)."""
    driving: StrictBool | None = None
    """Whether the power goes out here; by default it comes in."""
    pressure_angle: Annotated[float, number(units.ANGLE, 0, 45)] | None = None
    """Of a gear; by default 20."""
    helix_angle: Annotated[float, number(units.ANGLE, -60, 60)] | None = None
    """Of a gear; by default 0. Positive is right-handed."""
    cone_angle: Annotated[float, number(units.ANGLE, -90, 90)] | None = None
    """Of a gear; by default 0. A positive cone has its apex toward +z."""


class DutyStep(Forces):
    duration: Duration
    """How long the step lasts."""
    speed: Annotated[float, BeforeValidator(read_speed)] | None = None
    """By default `operation.speed`."""
    load_factor: Annotated[float, number(units.RATIO, -1e3, 1e3)] = 1.0
    """Scales all `[[loads]]`; the step's own `force` and `moment` act besides. A negative one reverses their forces,
    moments and torques, but teeth still part and a belt still pulls. An unbalance stays as it is."""
    name: str | None = None
    """By which the results call it."""
    ambient: Temperature | None = None
    """By default `operation.ambient`. What the case leaves at ambient, such as an oil's inlet, follows it."""


class Duty(Table):
    steps: Annotated[list[DutyStep], Field(min_length=1, max_length=20_000)]
    """They may also be the name of a CSV file."""
    z: Length | None = None
    """Where the steps' own forces and moments act."""
