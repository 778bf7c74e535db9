"""The kinds of value that a case holds, as pydantic types that convert to the program's units."""

import math
import re
from collections.abc import Callable
from typing import Annotated, Any

import numpy as np
from pydantic import AfterValidator, BeforeValidator, PlainValidator

from simulator.case.findings import advice
from simulator.case.program import Program
from simulator.io import units
from simulator.io.units import Kind, read_quantity, show

SYNONYMS = {
    "aluminum": "aluminium",
    "four-point-contact": "four-point",
    "self-aligning-ball": "self-aligning",
    "ball-thrust": "thrust-ball",
    **{f"{shape}-roller": shape for shape in ("cylindrical", "needle", "tapered", "spherical", "toroidal")},
    "cross-roller": "crossed-roller",
    **{
        spelt.format(shape): f"thrust-{shape}"
        for shape in ("cylindrical", "tapered", "spherical")
        for spelt in ("{}-thrust", "{}-roller-thrust", "thrust-{}-roller")
    },
}


def bounded(
    kind: Kind, least: float = -math.inf, most: float = math.inf, *, positive: bool = False, hint: str = ""
) -> Callable[[object], float]:
    """A reader for a quantity whose limits are given in the unit of a bare number."""

    def read(value: object) -> float:
        number = read_quantity(value, kind)
        bare = number / kind.factor
        if positive and bare <= 0:
            raise ValueError(f"{show(value)} is not possible; it must be greater than 0")
        if not least - 1e-12 * abs(least) <= bare <= most + 1e-12 * abs(most):
            limit = f"at least {least:g}" if bare < least else f"at most {most:g}"
            raise ValueError(f"{show(value)} is not possible; it must be {limit} {kind.unit}".strip() + hint)
        return number

    return read


def number(*limits: Any, **options: Any) -> BeforeValidator:
    """`bounded`, for an annotation."""
    return BeforeValidator(bounded(*limits, **options))


def program(read: Callable[[object], float]) -> PlainValidator:
    """One value, or a list of [time, value] pairs."""
    read_time = bounded(units.TIME, 0)

    def read_program(value: object) -> Program:
        if not isinstance(value, list):
            return Program.constant(read(value))
        if not value or not all(isinstance(pair, list) and len(pair) == 2 for pair in value):
            raise ValueError("give one value, or a list of [time, value] pairs such as [[0, 0], [10, 50]]")
        times = np.array([read_time(time) for time, _ in value])
        back = np.flatnonzero(np.diff(times) < 0)
        if back.size:
            raise ValueError(f"times must rise, but {times[back[0] + 1]:g} s follows {times[back[0]]:g} s")
        return Program(times, np.array([read(level) for _, level in value]))

    return PlainValidator(read_program)


def spelling(word: str) -> str:
    """A keyword or material name in the one spelling that the program uses."""
    plain = re.sub(r"[\s_]+", "-", word.strip().lower().replace("−", "-"))
    return SYNONYMS.get(plain, plain)


def one_of(*words: str) -> BeforeValidator:
    """One of some keywords, in any letter case."""

    def read(value: object) -> str:
        if isinstance(value, str) and spelling(value) in words:
            return spelling(value)
        raise ValueError(f"{show(value)} is not known here; {advice(str(value), words)}")

    return BeforeValidator(read)


def items(*names: str) -> BeforeValidator:
    """A list of just so many values."""

    def read(value: object) -> object:
        if not isinstance(value, list) or len(value) != len(names):
            raise ValueError(f"{show(value)} is not a list of {len(names)} values; give [{', '.join(names)}]")
        return value

    return BeforeValidator(read)


def corner(*axes: str) -> BeforeValidator:
    """Of an outline: a table, or just its two coordinates."""

    def read(value: object) -> object:
        if isinstance(value, dict):
            return value
        if not isinstance(value, list) or len(value) != len(axes):
            names = ", ".join(axes)
            raise ValueError(f"{show(value)} is not a corner; give [{names}], or {{ {names} }} with a fillet or a via")
        return dict(zip(axes, value, strict=True))

    return BeforeValidator(read)


def read_temperature(value: object) -> float:
    """Engineers write differences in K, so "80 K" is more likely a rise than -193 C."""
    hint = " (a temperature is wanted here, not a temperature difference)"
    temperature = bounded(units.TEMPERATURE, -200, 2000, hint=hint)(value)
    if isinstance(value, str) and re.search(r"(K|kelvin)\s*$", value) and temperature < -73.2:
        raise ValueError(f"{show(value)} is {temperature:.0f} C; if that is meant, write it in degC{hint}")
    return temperature


def _length_unit(unit: str) -> str:
    try:
        units.convert(1.0, unit, units.LENGTH)
    except ValueError:
        raise ValueError(f'{show(unit)} is not a unit of length; give one such as "mm", "m" or "in"') from None
    return unit


read_length = bounded(units.LENGTH, -1e5, 1e5)

Length = Annotated[float, BeforeValidator(read_length)]
LengthUnit = Annotated[str, AfterValidator(_length_unit)]
Size = Annotated[float, number(units.LENGTH, 1e-3, 1e5, positive=True)]
Distance = Annotated[float, number(units.LENGTH, 0, 1e5)]
Force = Annotated[float, number(units.FORCE, -1e10, 1e10)]
PositiveForce = Annotated[float, number(units.FORCE, 1e-3, 1e10, positive=True)]
BendingMoment = Annotated[float, number(units.MOMENT, -1e13, 1e13)]
Temperature = Annotated[float, BeforeValidator(read_temperature)]
TemperatureProgram = Annotated[Program, program(read_temperature)]
Duration = Annotated[float, number(units.TIME, 1e-6, 1e10, positive=True)]
Coefficient = Annotated[float, number(units.COEFFICIENT, 0, 1e9)]
Factor = Annotated[float, number(units.RATIO, 1e-6, 1e6, positive=True)]
Span = Annotated[tuple[Length, Length], items("from", "to")]
Names = Annotated[list[str], BeforeValidator(lambda value: [value] if isinstance(value, str) else value)]
