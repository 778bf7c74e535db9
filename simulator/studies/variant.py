"""One run of a study, in a form that needs no shared disk; and what comes of it."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from simulator.case.bearings.catalogue import with_rows_in_use
from simulator.case.findings import Findings
from simulator.case.model import CaseData
from simulator.case.reader import read_case
from simulator.case.source import CaseSource
from simulator.errors import InputError, Problem

# A variant is solved; seizes in a transient; has no steady state; is a machine that cannot be built; or met a fault
# of the program or its worker, and is tried again when the study resumes.
SOLVED, SEIZED, NO_SOLUTION, INVALID, ERROR = STATUSES = ("solved", "seized", "no-solution", "invalid", "error")


INTERNAL = "internal error"  # begins the reason of a variant that met a fault of the program


def _digest(content: object, files: Mapping[str, bytes]) -> str:
    sums = {name: hashlib.sha256(data).hexdigest() for name, data in files.items()}
    return hashlib.sha256(json.dumps([content, sums], default=str).encode()).hexdigest()[:32]


def case_digest(case: CaseData) -> str:
    """Changes with any value or any file that the case names, but not with its comments."""
    return _digest(case.source.tables, case.source.files)


@dataclass(frozen=True)
class Variant:
    """A whole case with its meshes, and the result keys that are wanted of it.

    With `times`, `wanted` are the names of sensors, and only their temperatures at those times are computed.
    """

    tables: dict[str, Any]
    files: Mapping[str, bytes]
    wanted: tuple[str, ...]
    times: tuple[float, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "tables", with_rows_in_use(self.tables))

    @property
    def digest(self) -> str:
        return _digest([self.tables, self.wanted, self.times], self.files)

    @property
    def source(self) -> CaseSource:
        """It needs no disk, and looks at none."""
        return CaseSource(self.tables, files=self.files)


@dataclass(frozen=True)
class Outcome:
    """`checks` has those that did not pass, as [id, subject, status]. `notes` is what the run assumed."""

    status: str
    reason: str = ""
    values: dict[str, Any] = field(default_factory=dict)
    checks: list[list[str]] = field(default_factory=list)
    unknown: dict[str, str] = field(default_factory=dict)  # wanted keys that the result lacks, with advice
    notes: list[str] = field(default_factory=list)
    doubts: dict[str, str] = field(default_factory=dict)  # the warnings on its input, by their keys

    def number(self, key: str) -> float | None:
        """Of a variant that ran to its end."""
        value = self.values.get(key)
        return float(value) if self.status == SOLVED and isinstance(value, int | float) else None


def read_variant(case: CaseData, changes: Mapping[str, Any], when: str) -> CaseData:
    """The case with some dotted keys changed. Whether its parts fit together is left to the run.

    Raises an `InputError` for any wrong key or value, with `when` in brackets after each message.
    """
    findings = Findings()
    try:
        variant = read_case(case.source.changed(changes), findings)
        findings.raise_errors(case.path)
    except InputError as error:
        problems = (Problem(problem.key, f"{problem.message} ({when})") for problem in error.problems)
        raise InputError(problems, error.file) from None
    return variant
