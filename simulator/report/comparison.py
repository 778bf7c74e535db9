"""Several results side by side: their key results, and the checks and inputs in which they differ."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from simulator.report.input_changes import Inputs, input_changes
from simulator.report.key_results import RANK, KeyResult, key_results
from simulator.report.side_by_side import change_text, difference, side_by_side
from simulator.report.verdict import Verdict, verdict_of
from simulator.results.folder import PROGRAM
from simulator.version import FORMAT
from simulator.views.words import operating_point

MOST_INPUTS = 200  # on the page


@dataclass(frozen=True)
class Column:
    """One of the results. Its `inputs` are None if the saved case is no longer the one that was run."""

    name: str
    folder: str
    title: str
    version: str
    point: str
    verdict: Verdict
    records: list[KeyResult]
    statuses: dict[tuple[str, str], str]  # of its checks, by id and subject
    inputs: Inputs | None

    @classmethod
    def of(cls, name: str, folder: str, result: Mapping[str, Any], inputs: Inputs | None) -> "Column":
        checks = sorted(result["checks"], key=lambda check: RANK[check["status"]])
        statuses = {(check["id"], check["subject"]): check["status"] for check in checks}
        about = str(result["title"]), str(result["version"]), operating_point(result)
        return cls(name, folder, *about, verdict_of(result), key_results(result), statuses, inputs)


class CheckChange(NamedTuple):
    """The status in each result; None where the check was not made."""

    id: str
    subject: str
    statuses: list[str | None]


class Comparison:
    """Changes count from the first column."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self.columns = columns
        self.rows = side_by_side([column.records for column in columns])
        doubted = (key for column in columns for key, status in column.statuses.items() if status != "ok")
        self.checks = [CheckChange(*key, [own.statuses.get(key) for own in columns]) for key in dict.fromkeys(doubted)]
        self.checks.sort(key=lambda check: -max(RANK[status] for status in check.statuses))
        known = [column.inputs for column in columns if column.inputs]
        self.inputs = input_changes(known) if len(known) == len(columns) else None
        self.remarks = [
            f"The case.toml of {column.name} has been changed since it was run, so the inputs are not compared."
            for column in columns
            if column.inputs is None
        ]
        if len({column.version for column in columns}) > 1:
            versions = ", ".join(f"{column.name} by {column.version}" for column in columns)
            self.remarks.append(
                f"A change may be the program's, since they were made by different versions: {versions}."
            )
        if len({frozenset(own.subject for own in column.records if own.is_of_bearing) for column in columns}) > 1:
            self.remarks.append("The machines have different bearings. Those of the same name share their rows.")

    def page(self) -> str:
        """One file with no script, which loads nothing."""
        from simulator.report.markup import render

        return render("comparison.html", comparison=self, change=change_text, most=MOST_INPUTS)

    def to_json(self) -> str:
        """Each list of values has an entry for each of `results`."""
        results = [
            {"name": own.name, "folder": own.folder, "title": own.title, "version": own.version}
            | {"operating_point": own.point, "status": own.verdict.status.replace("none", "ok")}
            for own in self.columns
        ]
        rows = [
            {"topic": row.given[0].topic, "label": row.label, "unit": row.given[0].unit}
            | {
                plural: [cell and getattr(cell, name) for cell in row.cells]
                for name, plural in (
                    *(("subject", "subjects"), ("key", "keys"), ("value", "values")),
                    *(("limit", "limits"), ("status", "statuses")),
                )
            }
            | {"changes": [difference(row.cells[0], cell) for cell in row.cells]}
            for row in self.rows
        ]
        values = {
            "format": FORMAT,
            "program": PROGRAM,
            "results": results,
            "key_results": rows,
            "checks": [check._asdict() for check in self.checks],
            "inputs": None if self.inputs is None else [change._asdict() for change in self.inputs],
            "remarks": self.remarks,
        }
        return json.dumps(values, indent=1, default=str) + "\n"
