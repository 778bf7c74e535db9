"""What `watch` shows at one moment, on the terminal and on the page alike."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, NamedTuple

from simulator.live.remarks import Remark
from simulator.report.input_changes import InputChange, Inputs, input_changes
from simulator.report.key_results import KeyResult, key_results
from simulator.report.side_by_side import caveat, change_text, side_by_side
from simulator.report.verdict import Verdict, verdict_of
from simulator.views.subject import Subject
from simulator.views.words import operating_point

PENDING = "pending"


class Phase(Enum):
    """How far the last save has got."""

    SOLVING = auto()
    PARTLY_SOLVED = auto()
    SOLVED = auto()
    BROKEN = auto()
    NO_SOLUTION = auto()
    FAULT = auto()


def is_known_early(record: KeyResult) -> bool:
    """Whether it is final before the stress in three dimensions, the fatigue proof and the dynamics are known."""
    return record.is_of_bearing or record.topic in ("system-life", "hottest", "deflection")


@dataclass(frozen=True)
class Answer:
    """The results of the save that was made at the time `saved`. Without a `verdict` they are the early ones."""

    saved: str
    inputs: Inputs
    point: str
    records: list[KeyResult]
    verdict: Verdict | None = None
    findings: tuple[Mapping[str, Any], ...] = ()  # the checks that did not pass, other than those on the input

    @classmethod
    def early(cls, saved: str, inputs: Inputs, result: Mapping[str, Any]) -> "Answer":
        return cls(saved, inputs, operating_point(result), list(filter(is_known_early, key_results(result))))

    @classmethod
    def whole(cls, saved: str, inputs: Inputs, result: Mapping[str, Any]) -> "Answer":
        findings = tuple(check for check in result["checks"] if check["status"] != "ok" and check["id"] != "input")
        return cls(saved, inputs, operating_point(result), key_results(result), verdict_of(result), findings)


class Line(NamedTuple):
    """One row of the table of key results. `status` is "warning", "fail" or `PENDING`; or else empty."""

    group: str
    label: str
    value: str
    change: str
    status: str = ""
    limit: str = ""
    note: str = ""
    caveat: str = ""


@dataclass(frozen=True)
class View:
    """All that is shown.

    Attributes
    ----------
    file, title
        Of the case.
    phase, saved, seconds, share
        Of the last save: how far it has got, its time of day, how long that has taken, and the share that is solved.
    remarks
        On the last save.
    subject, section
        The last machine that was valid; and as SVG its section, or what a drawing leaves in doubt.
    answer, before
        The newest results, and the whole ones before those.
    """

    file: str
    title: str
    phase: Phase = Phase.SOLVING
    saved: str = ""
    seconds: float = 0.0
    share: float = 0.0
    remarks: tuple[Remark, ...] = ()
    subject: Subject | None = None
    section: bytes | None = None
    section_shows_doubts: bool = False
    answer: Answer | None = None
    before: Answer | None = None

    @property
    def has_failed(self) -> bool:
        return self.phase in (Phase.BROKEN, Phase.NO_SOLUTION, Phase.FAULT)

    @property
    def is_current(self) -> bool:
        """Whether the results are those of the last save."""
        return self.phase in (Phase.PARTLY_SOLVED, Phase.SOLVED)

    @property
    def status(self) -> str:
        if self.phase is Phase.SOLVED and self.answer and self.answer.verdict:
            return self.answer.verdict.status
        return "fail" if self.has_failed else PENDING

    @property
    def headline(self) -> str:
        errors = sum(remark.status == "error" for remark in self.remarks)
        verdict = self.answer.verdict.text.removesuffix(".") if self.answer and self.answer.verdict else ""
        state = {
            Phase.SOLVING: f"solving, {100 * self.share:.0f} %" if self.share else "solving",
            Phase.PARTLY_SOLVED: f"first results in {self.seconds:.1f} s; the rest and the checks are pending",
            Phase.SOLVED: f"{f'solved in {self.seconds:.1f} s' if self.seconds else 'as before'}. {verdict}",
            Phase.BROKEN: "1 error" if errors == 1 else f"{errors} errors",
            Phase.NO_SOLUTION: "no solution",
            Phase.FAULT: "a fault of the program",
        }[self.phase]
        return f"{self.saved}: {state}."

    @property
    def caption(self) -> str:
        """Whose the results are."""
        if self.answer is None:
            return "There are no results yet."
        changes = f" Changes count from {self.before.saved}." if self.before else ""
        old = "" if self.is_current else f"Out of date: the last good results, of {self.answer.saved}. "
        return f"{old}{self.answer.point}.{changes}"

    @property
    def edits(self) -> list[InputChange]:
        """What has made the changes."""
        return input_changes([self.before.inputs, self.answer.inputs]) if self.before and self.answer else []

    @property
    def lines(self) -> list[Line]:
        if self.answer is None:
            return []
        lines = []
        # While some are pending, the rows keep their earlier order.
        order = 1 if self.answer.verdict else -1
        for row in side_by_side([self.answer.records, self.before.records if self.before else []][::order]):
            new, old = row.cells[::order]
            if new:
                change = change_text(old, new) if old or not self.before else "new"
                label = f"{row.label}, {new.subject}" if row.has_several_bodies else row.label
                status = "" if new.status in (None, "ok") else str(new.status)
                lines.append(Line(row.group, label, new.text, change, status, new.limit_text, new.note, caveat(new)))
            elif old and self.answer.verdict is None and not is_known_early(old):
                lines.append(Line(row.group, row.label, PENDING, f"was {old.text}", PENDING))
            elif old:
                lines.append(Line(row.group, row.label, "-", f"was {old.text}"))
        return lines
