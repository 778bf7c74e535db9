"""Passes on to the user what reading a case's CSV file turned up."""

from collections.abc import Iterable
from pathlib import Path

from simulator.case.findings import Findings
from simulator.errors import Problem
from simulator.io.csv.columns import Table
from simulator.io.csv.headings import title
from simulator.io.csv.sheet import Warn

# Whose warnings come from reading a file, which happens once for all the variants of a study.
FILE_KEYS = ("file", "operation.speed", "duty.steps", "catalogue")
# The one warning under such a key that is about the case, and may not hold for a variant.
ONLY_THE_LAST_VALUE = "changes with time, but the analysis is steady; its last value is used"


def is_from_a_file(warning: Problem) -> bool:
    return warning.key in FILE_KEYS and warning.message != ONLY_THE_LAST_VALUE


def warning_of(path: Path, key: str, findings: Findings) -> Warn:
    return lambda message: findings.warn(key, f"{path.name} {message}")


def note_columns(table: Table, path: Path, key: str, known: Iterable[str], findings: Findings) -> None:
    """The units that were assumed; and, if the `known` keys are given, the columns that are not used."""
    names = ", ".join(map(title, known))
    if table.unused and names:
        findings.warn(key, f"the columns {', '.join(table.unused)} of {path.name} are not used; known are {names}")
    if table.assumed:
        assumed = ", ".join(f"{name} in {unit}" for name, unit in table.assumed.items())
        findings.estimate(
            key, assumed, "", f"{path.name} gives no unit for these; one goes in the heading, in brackets"
        )
