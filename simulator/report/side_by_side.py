"""The key results of several runs in rows, and how each has changed."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from simulator.io.wording import significant
from simulator.report.key_results import DIFFERENCES, KeyResult

SAME = "same"
MACHINE, REQUIREMENTS = "Machine", "Requirements"


@dataclass(frozen=True)
class Row:
    """One key result in each run; None in a run that has no such result."""

    cells: Sequence[KeyResult | None]

    @property
    def given(self) -> list[KeyResult]:
        return [cell for cell in self.cells if cell]

    @property
    def group(self) -> str:
        own = self.given[0]
        return (
            f"Bearing {own.subject}" if own.is_of_bearing else REQUIREMENTS if own.topic == "requirement" else MACHINE
        )

    @property
    def label(self) -> str:
        """With the body that it is of, if that is the same in all runs."""
        own = min(self.given, key=lambda cell: len(cell.label))
        if own.topic == "requirement":
            return own.subject
        if own.is_of_bearing or not own.subject or self.has_several_bodies:
            return own.label
        return f"{own.label}, {own.subject}"

    @property
    def has_several_bodies(self) -> bool:
        return len({cell.subject for cell in self.given}) > 1


def caveat(record: KeyResult | None) -> str:
    """The note without which a value would mislead: that of a stress at a singular point, or without bending."""
    return record.note if record and record.topic in ("stress", "solid-stress") else ""


def side_by_side(runs: Sequence[Sequence[KeyResult]]) -> list[Row]:
    """Bearings are matched by name. Two kinds of life, two measures of stress or two units never share a row."""
    cells: dict[tuple[object, ...], list[KeyResult | None]] = {}
    for column, records in enumerate(runs):
        seen = Counter[tuple[object, ...]]()
        for own in records:
            measure = own.note if own.topic == "requirement" else own.label.removeprefix("least ")
            kind = own.identity, measure.removeprefix("greatest "), own.unit
            seen[kind] += 1
            cells.setdefault((*kind, seen[kind]), [None] * len(runs))[column] = own
    rows = [Row(own) for own in cells.values()]
    groups = [*dict.fromkeys(row.group for row in rows if row.given[0].is_of_bearing), MACHINE, REQUIREMENTS]
    return sorted(rows, key=lambda row: groups.index(row.group))


def difference(before: KeyResult | None, after: KeyResult | None) -> float | None:
    """None unless both have a value, and of the same body."""
    if before is None or after is None or before.value is None or after.value is None:
        return None
    return after.value - before.value if before.subject == after.subject else None


def change_text(before: KeyResult | None, after: KeyResult | None) -> str:
    """Of a temperature in K, of a clearance in its unit, and else in percent; or as a factor, from 3 on."""
    change = difference(before, after)
    if before is None or after is None:
        return ""
    if change is None or before.value is None or after.value is None:
        was = f"was {before.text}" + ("" if before.subject == after.subject else f" in {before.subject}")
        return SAME if (before.text, before.subject) == (after.text, after.subject) else was
    # A life beyond any service, or a safety beyond doubt, has no figure that would tell anything.
    if before.text.startswith(">") or after.text.startswith(">"):
        return "" if before.text == after.text else f"was {before.text}"
    if after.unit in DIFFERENCES or after.topic in ("clearance", "end-play"):
        unit = DIFFERENCES.get(after.unit, after.unit)
        return f"{change:+.1f} {unit}" if round(change, 1) else SAME
    if before.value <= 0 or after.value < 0 or before.text.split()[0] == "0":
        return SAME if before.text == after.text else f"was {before.text}"
    percent = 100 * change / before.value
    if percent >= 200:
        return f"x {significant(after.value / before.value, 2)}"
    return f"{percent:+.{1 if abs(percent) < 10 or percent < -99 else 0}f} %" if round(percent, 1) else SAME
