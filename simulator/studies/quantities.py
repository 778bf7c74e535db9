"""Numbers in a case's raw tables, which may carry units, for the studies that compute with them."""

import tomllib
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import tomli_w

from simulator.case.findings import Findings, advice
from simulator.case.model import CaseData
from simulator.case.overrides import apply_override
from simulator.case.program import Program
from simulator.errors import InputError
from simulator.io import units

Quantity = tuple[float, str]  # the unit is "" for a bare number


def quantity(value: object) -> Quantity:
    """Raises ValueError for what is no number."""
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) <= units.LARGEST:
        return float(value), ""
    parts = units.split_quantity(value) if isinstance(value, str) else None
    if parts:
        return quantity(parts[0])[0], parts[1]
    raise ValueError(f"{units.show(value)} is not a number")


def written(number: float, unit: str) -> float | str:
    """As a case holds it."""
    rounded = float(f"{number:.12g}") + 0.0
    return f"{rounded:.12g} {unit}" if unit else rounded


def in_unit(amount: Quantity, unit: str, difference: bool = False) -> float:
    """A bare number, or the unit "", is that of a case's bare numbers of the other's kind."""
    number, own = amount
    if own == unit:
        return number
    for kind in (kind for kind in vars(units).values() if isinstance(kind, units.Kind)):
        with suppress(ValueError):
            given, given_zero, zero, one = (
                float(units.convert(value, name or kind.unit, kind))
                for value, name in ((number, own), (0.0, own), (0.0, unit), (1.0, unit))
            )
            return (given - (given_zero if difference else zero)) / (one - zero)
    raise ValueError(
        f'"{own}" cannot be converted to "{unit}"' if own and unit else f'"{own or unit}" is no known unit'
    )


class Tables:
    """A case's raw tables, from which variants are made."""

    def __init__(self, case: CaseData) -> None:
        self._source, self._raw = case.source, case.source.tables
        self._defaults = {"factors": dict(case.factors), "operation": dict(case.operation)}

    def get(self, key: str) -> Any:
        """The value that the case gives, or the default of a factor or of the operation; else raises ValueError."""
        holder: Any = self._raw | {name: own | self._raw.get(name, {}) for name, own in self._defaults.items()}
        for step in key.split("."):
            if isinstance(holder, list):
                holder = {str(number): item for number, item in enumerate(holder)}
            if not isinstance(holder, dict) or step not in holder:
                known = holder if isinstance(holder, dict) else ()
                raise ValueError(f'the case gives no "{step}" there; {advice(step, known)}')
            holder = holder[step]
        return float(holder.values[-1]) if isinstance(holder, Program) else holder

    def changed(self, changes: Mapping[str, Any]) -> dict[str, Any]:
        """A copy with some dotted keys set. A change to None takes the key out."""
        source = self._source.changed(changes)
        if source.problems:
            raise InputError(source.problems)
        return source.tables

    def edited(self, changes: Mapping[str, Any]) -> str:
        """Likewise, but for people to read: with the case's comments, where editing it gives the same tables."""
        import tomlkit

        tables, document = self.changed(changes), tomlkit.parse(self._source.text)
        for key, value in changes.items():
            apply_override(document, key, value, Findings())
        edited = tomlkit.dumps(document)
        with suppress(tomllib.TOMLDecodeError):
            if tomllib.loads(edited) == tables:
                return edited
        return tomli_w.dumps(tables)
