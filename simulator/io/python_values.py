"""Values from a Python program as a case file would hold them."""

import datetime
import os
from collections.abc import Mapping
from typing import Any

from simulator.errors import InputError, Problem
from simulator.io.wording import with_article

DEEPEST = 32  # levels of tables and lists; more is a table that holds itself


def as_toml_value(value: Any, key: str, depth: int = 0) -> Any:
    """A copy in plain numbers, strings, lists and dicts. An entry that is None is left out of its table.

    NumPy's numbers and arrays, tuples, ranges, paths and any mapping serve. `key` is the value's, for the message of
    the `InputError` that anything else raises.
    """
    if type(value) in (str, float, int, bool):
        return value
    if depth > DEEPEST:
        raise InputError([Problem(key[:80], "is nested too deeply; does a table hold itself?")])
    if isinstance(value, Mapping):
        return {
            str(name): as_toml_value(item, f"{key}.{name}".removeprefix("."), depth + 1)
            for name, item in value.items()
            if item is not None
        }
    if isinstance(value, list | tuple | range):
        return [as_toml_value(item, f"{key}.{number}", depth + 1) for number, item in enumerate(value)]
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, datetime.date | datetime.time):
        return value
    # An array of quantities, or of time spans, would lose its unit in `tolist`.
    has_unit = hasattr(value, "units") or hasattr(value, "unit")
    if (
        hasattr(value, "tolist")
        and not has_unit
        and getattr(getattr(value, "dtype", None), "kind", "") not in ("m", "M")
    ):
        return as_toml_value(value.tolist(), key, depth + 1)
    what = "None" if value is None else f"{with_article(type(value).__name__)}"
    message = f'{what} is not a value that a case can hold; give a number, a string such as "12 um", a list or a dict'
    raise InputError([Problem(key, message)])
