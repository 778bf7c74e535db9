"""Holds a case's `[[requirements]]` against the schema of the results, before anything is solved."""

from dataclasses import dataclass

from simulator.case.findings import nearest
from simulator.case.model import CaseData
from simulator.case.schema.requirements import Requirement
from simulator.case.schema.values import read_temperature
from simulator.errors import InputError, Problem
from simulator.io import units
from simulator.results.lookup import full_key, unknown_keys
from simulator.results.margins import usual_unit
from simulator.results.schema.key_units import units_under

KINDS = {
    kind.unit: kind
    for kind in (
        units.FORCE,
        units.MOMENT,
        units.STRESS,
        units.POWER,
        units.SPEED,
        units.TIME,
        units.VISCOSITY,
        units.LENGTH,
        units.RATIO,
        units.Kind("a length", "um", "0.05 mm"),
        units.Kind("a stiffness", "N/um", "200 kN/mm"),
        units.Kind("a frequency", "Hz", "1.2 kHz"),
        units.Kind("a life in hours", "h", "900 day"),
        units.Kind("a life in revolutions", "Mrev", "5e8 rev"),
        units.Kind("an angle", "deg", "2 arcmin"),
        units.Kind("an angle", "mrad", "2 arcmin"),
        units.Kind("a mass", "kg", "5 lb"),
        units.Kind("a percentage", "%", "20 %"),
    )
}
# What has the other instants or steps of a run, by its regime. A body's stress in three dimensions is in the peaks.
COURSES = {"steady": (), "transient": ("history", "peaks"), "duty-cycle": ("cycle.steps", "cycle.peaks")}


@dataclass(frozen=True)
class Required:
    """A requirement with its whole key, and its limits in that key's unit.

    `elsewhere` has the keys of the same result over the rest of the run, if the user named no state.
    """

    name: str
    result: str
    unit: str
    least: float | None
    most: float | None
    elsewhere: tuple[str, ...]


def resolve_requirements(case: CaseData) -> list[Required]:
    """Raises `InputError` with all that is wrong in their keys and limits."""
    resolved, problems = [], list[Problem]()
    for key, table in case.requirements.items():
        try:
            resolved.append(_resolved(case, key, table))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems, case.path)
    return resolved


def _resolved(case: CaseData, key: str, table: Requirement) -> Required:
    try:
        result = full_key(table.result)
        unit = _unit_of_check(case, result) if result.partition(".")[0] == "checks" else _unit(case, result)
    except (InputError, ValueError) as error:
        fault = error.problems[0].message if isinstance(error, InputError) else error
        raise InputError([Problem(f"{key}.result", f"{units.show(table.result)} cannot be limited: {fault}")]) from None
    least, most = _limit(table.min, unit, f"{key}.min"), _limit(table.max, unit, f"{key}.max")
    if least is not None and most is not None and least > most:
        raise InputError([Problem(key, f"nothing can meet it: its min of {least:g} is over its max of {most:g}")])
    elsewhere = () if result == table.result else _elsewhere(case, table.result)
    return Required(str(table.name), result, unit, least, most, elsewhere)


def _unit(case: CaseData, result: str) -> str:
    """Raises `ValueError` unless results of this case have that key, and all that it covers are of one kind."""
    root, _, rest = result.partition(".")
    if root == "history" and not case.is_transient:
        raise ValueError("only a transient has a history")
    if result.startswith("cycle.steps") and case.regime != "duty-cycle":
        raise ValueError("only a steady duty cycle has steps")
    # A history has the names of any state.
    named = ".".join(["operating", *rest.split(".")[:2]]) if root == "history" else result
    for fault in unknown_keys(case, [named]).values():
        raise ValueError(fault)
    found = units_under(result)
    if found == {None}:
        raise ValueError("it is not a number")
    unit = found.pop()
    if found or unit is None:
        raise ValueError("it covers values of different kinds; go on to the key of one of them")
    return unit


def _unit_of_check(case: CaseData, result: str) -> str:
    _, check_id, subject, *_ = f"{result}..".split(".")
    if check_id in ("", "*", "requirement", "input"):
        raise ValueError("name one design check, as in checks.static-safety.*")
    names = [*case.bearings, *case.bodies]
    meant = nearest(subject, names)
    if meant and subject not in (*names, "bearings"):
        raise ValueError(f'there is no bearing or body "{subject}"; did you mean "{meant}"?')
    return usual_unit(check_id)


def _limit(written: float | str | None, unit: str, key: str) -> float | None:
    if written is None:
        return None
    try:
        return read_temperature(written) if unit == "C" else units.read_quantity(written, KINDS[unit])
    except ValueError as error:
        raise InputError([Problem(key, str(error))]) from None


def _elsewhere(case: CaseData, key: str) -> tuple[str, ...]:
    """A life in one state says little of another, so its counterpart is that over the cycle."""
    if case.regime != "steady" and {"life", "system_life"} & set(key.split(".")):
        return (f"cycle.{key}",)
    return tuple(f"{root}.{key}" for root in COURSES[case.regime])
