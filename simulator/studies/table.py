"""A study's variants as one table."""

import csv
import io
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from simulator.studies.variant import Outcome

Row = dict[str, Any]


def check_name(check: Sequence[str]) -> str:
    return f"{check[0]}:{check[1]}"


def table_rows(settings: Iterable[Mapping[str, Any]], outcomes: Sequence[Outcome]) -> list[Row]:
    """What was set, how the variant ended, its results, and the checks that did not pass."""
    keys = dict.fromkeys(key for outcome in outcomes for key in outcome.values)
    rows = []
    for number, (own, outcome) in enumerate(zip(settings, outcomes, strict=True), start=1):
        checks = {
            heading: "; ".join(check_name(check) for check in outcome.checks if check[2] == status)
            for heading, status in (("failed_checks", "fail"), ("warnings", "warning"))
        }
        results = {key: outcome.values.get(key) for key in keys}
        rows.append({"variant": number, **own, "status": outcome.status, "reason": outcome.reason, **results, **checks})
    return rows


def result_columns(findings: Mapping[str, Any]) -> list[str]:
    """Of a sweep's `study.json`: the headings between `reason` and `failed_checks`."""
    return list(findings["variants"][0])[len(findings["varied"]) + 3 : -2]


def first_sentence(reason: str) -> str:
    """Of why a variant was not solved, which goes on with figures and advice."""
    return re.split(r"\. In the last state|\n", reason, maxsplit=1)[0]


def shown(value: Any, digits: int = 12) -> str:
    """A case's value, as short as it was typed."""
    return (
        f"{value:.{digits}g}"
        if isinstance(value, float)
        else value
        if isinstance(value, str)
        else json.dumps(value, default=str)
    )


def _cell(value: Any) -> Any:
    """A spreadsheet would take a text that begins with one of these marks for a formula; an apostrophe stops it."""
    if value is None or isinstance(value, int | float):
        return int(value) if isinstance(value, bool) else value
    text = " ".join(shown(value).splitlines())
    return f"'{text}" if text.lstrip()[:1] in ("=", "+", "-", "@") or text[:1] == "\t" else text


def as_csv(rows: Sequence[Row]) -> bytes:
    """Texts are in quotes, so that a spreadsheet which splits at semicolons finds no new cell in one."""
    headings = list(dict.fromkeys(key for row in rows for key in row))
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(map(_cell, headings))
    writer.writerows([_cell(row.get(heading)) for heading in headings] for row in rows)
    return text.getvalue().encode()
