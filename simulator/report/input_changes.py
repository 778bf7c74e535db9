"""The inputs in which some cases differ."""

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from simulator.io.outputs import checksum

SHORT_LIST = 6  # entries that are shown as one value
LONGEST = 80  # letters of a value


class Inputs(NamedTuple):
    """A case's raw tables with its CSV files worked in, and its meshes and CAD files by their names."""

    tables: Mapping[str, Any]
    files: Mapping[str, bytes]


class InputChange(NamedTuple):
    """A dotted key, or a file's name; and its value in each case. None is a key that the case does not give."""

    key: str
    values: Sequence[Any]

    @property
    def texts(self) -> list[str]:
        return [_text(value) for value in self.values]


def input_changes(cases: Sequence[Inputs]) -> list[InputChange]:
    """Values count as they were written, so "2 kN" differs from 2000. A file counts by its contents."""
    sums = [{name: f"checksum {checksum(data)[:8]}" for name, data in case.files.items()} for case in cases]
    return [*_changes("", [case.tables for case in cases]), *_changes("", sums)]


def _changes(key: str, values: Sequence[Any]) -> Iterator[InputChange]:
    if all(value == values[0] for value in values):
        return
    given = [value for value in values if value is not None]
    if all(isinstance(value, list) for value in given):
        has_tables = all(isinstance(item, dict) for value in given for item in value)
        is_alike = len(given) == len(values) and len(set(map(len, given))) == 1
        if has_tables or (is_alike and len(given[0]) > SHORT_LIST):
            values = [None if value is None else dict(enumerate(value)) for value in values]
            given = [value for value in values if value is not None]
    if not any(given) or not all(isinstance(value, Mapping) for value in given):
        yield InputChange(key, values)
        return
    for name in dict.fromkeys(name for value in given for name in value):
        yield from _changes(f"{key}.{name}" if key else name, [(value or {}).get(name) for value in values])


def _text(value: Any) -> str:
    """Much as in TOML. Long values that differ do not read alike."""
    if value is None:
        return "-"
    text = value if isinstance(value, str) else _inline(value)
    if len(text) <= LONGEST:
        return text
    start = f"{len(value)} entries" if isinstance(value, list) else f"{text[: LONGEST - 20]}..."
    return f"{start}, checksum {checksum(text.encode())[:8]}"


def _inline(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{key} = {_inline(own)}" for key, own in value.items()) + " }"
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    return json.dumps(value, ensure_ascii=False, default=str)
