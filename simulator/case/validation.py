"""Checks raw tables against the schema, and words what is wrong for an engineer."""

import copy
import re
from typing import Any, TypeVar, get_args

from pydantic import ValidationError

from simulator.case.findings import Findings, advice, nearest
from simulator.case.schema.base import Table
from simulator.io.units import show

T = TypeVar("T", bound=Table)

MOST_ENTRIES = 200  # bodies, bearings, loads and so on: of each kind

_EXPECTED = {
    "model_type": "a table of keys",
    "list_type": "a list in square brackets",
    "string_type": "a name in quotes",
    "int_type": "a whole number",
    "bool_type": "true or false",
}


def validate(model: type[T], raw: Any, key: str, findings: Findings) -> T | None:
    """The table in the program's units, or None. A misspelt key is reported and then read as it was meant."""
    try:
        return model.model_validate(raw)
    except ValidationError as failure:
        errors = failure.errors()
    unknown = [error["loc"] for error in errors if error["type"] == "extra_forbidden"]
    if not unknown:
        for error in errors:
            findings.error(".".join([key, *map(str, error["loc"])]), _wording(error))
        return None
    mended = copy.deepcopy(raw)
    for *path, name in unknown:
        table, known = mended, _keys(model, path)
        for step in path:
            table = table[step]
        findings.error(".".join([key, *map(str, path), str(name)]), f"unknown key; {advice(str(name), known)}")
        value, meant = table.pop(name), nearest(str(name), known)
        if meant:
            table.setdefault(meant, value)
    return validate(model, mended, key, findings)


def _keys(model: type[Table], path: list[Any]) -> list[str]:
    """The keys of the table that lies at `path` within `model`."""
    for step in path:
        if isinstance(step, str):
            found: Any = model.model_fields[step].annotation
            pending: list[Any] = []
            while not (isinstance(found, type) and issubclass(found, Table)):
                pending.extend(get_args(found))
                found = pending.pop()
            model = found
    return [field.alias or name for name, field in model.model_fields.items()]


def _wording(error: Any) -> str:
    kind, context = error["type"], error.get("ctx", {})
    if kind == "value_error":
        return str(context["error"])
    if kind == "missing":
        return "this key is required, but missing"
    if kind in _EXPECTED:
        return f"{show(error['input'])} is not what is wanted here; give {_EXPECTED[kind]}"
    if kind == "too_short":
        return f"this list is too short; give at least {context['min_length']}"
    if kind == "too_long":
        return f"this list is too long; the limit is {context['max_length']}"
    return f"{show(error['input'])} is not possible; {error['msg'].replace('Input should', 'it must')}"


def validate_named(model: type[T], raw: dict[str, Any], key: str, findings: Findings) -> dict[str, T]:
    """The valid entries among [key.NAME]."""
    entries = raw.get(key, {})
    if not isinstance(entries, dict) or not all(isinstance(entry, dict) for entry in entries.values()):
        findings.error(key, f"each entry needs a name; head it with one, as in [{key}.first]")
        findings.dropped.add(key)
        return {}
    valid = {}
    for name, entry in entries.items() if _few_enough(entries, key, findings) else ():
        table = validate(model, entry, f"{key}.{name}", findings)
        if not re.fullmatch(r"[^.]{1,80}", name) or not name.isprintable() or not name.strip():
            findings.error(f"{key}.{name}", "a name has 1 to 80 printable characters and no dot")
        elif table is not None:
            valid[name] = table
    findings.dropped.update(entries.keys() - valid.keys())
    return valid


def validate_listed(model: type[T], raw: dict[str, Any], key: str, findings: Findings) -> dict[str, T]:
    """The valid entries among [[key]], by their keys such as "loads.0"."""
    entries = raw.get(key, [])
    if not isinstance(entries, list):
        findings.error(key, f"this is a list of tables; head each one [[{key}]], with double brackets")
        findings.dropped.add(key)
        return {}
    valid = {}
    for index, entry in enumerate(entries if _few_enough(entries, key, findings) else ()):
        table = validate(model, entry, f"{key}.{index}", findings)
        if table is not None:
            valid[f"{key}.{index}"] = table
        else:
            findings.dropped.add(key)
    return valid


def _few_enough(entries: Any, key: str, findings: Findings) -> bool:
    if len(entries) > MOST_ENTRIES:
        findings.error(key, f"there are {len(entries)} entries; the limit is {MOST_ENTRIES}")
    return len(entries) <= MOST_ENTRIES


def only_one(table: Table, names: tuple[str, ...], key: str, findings: Findings) -> str | None:
    """Which of some alternative keys a table has; None, with an error, unless it is just one."""
    given = [name for name in names if getattr(table, name) is not None]
    if len(given) == 1:
        return given[0]
    keys = {name: type(table).model_fields[name].alias or name for name in names}
    fault = f"it has {' and '.join(keys[name] for name in given)}" if given else "it has none"
    findings.error(key, f"give just one of {', '.join(keys.values())}; {fault}")
    return None


def too_large(value: float, limit: float, what: str, key: str, findings: Findings) -> bool:
    """Reports a length beyond all reason, which is most often one meant in micrometres."""
    if abs(value) <= limit:
        return False
    micrometres = f'was "{value:g} um" meant? A bare number is in mm'
    remedy = micrometres if abs(value) <= 1000 * limit else f"the limit is {limit:.3g} mm"
    findings.error(key, f"{value:g} mm is not possible {what}; {remedy}")
    return True
