"""A comparison, on the terminal."""

from pathlib import Path

from rich.table import Table
from rich.text import Text

from simulator.cli.plain_tables import plain_console, table, text
from simulator.report.comparison import Comparison
from simulator.report.key_results import KeyResult
from simulator.report.side_by_side import Row, caveat, change_text

MOST_INPUTS = 60
LABELS, EACH = 36, 22  # letters that the labels take, and a result with its change


def print_comparison(comparison: Comparison, page: Path | None) -> None:
    """Results for which the terminal is too narrow go on in further tables, each beside the first."""
    console, columns = plain_console(), comparison.columns
    for column in columns:
        about = text(f": {column.title}. {column.point}. ")
        console.print(Text.assemble(text(column.name, "bold"), about, text(column.verdict.text, column.verdict.status)))
    for remark in comparison.remarks:
        console.print(text(remark, "warning"))
    room = max(1, (console.width - LABELS - EACH // 2) // EACH)
    for start in range(1, len(columns), room):
        part = Comparison([columns[0], *columns[start : start + room]])
        for own in (_key_results(part), _inputs(part), _checks(part)):
            if own.row_count:
                console.print()
                console.print(own)
    console.print()
    if comparison.inputs == []:
        console.print("The inputs are the same.")
    elif len(comparison.inputs or ()) > MOST_INPUTS:
        console.print(f"{len(comparison.inputs or ())} inputs differ; --json lists all.")
    console.print(f"Page: {page}" if page else "--out FILE.html writes this as a page.", soft_wrap=True)


def _value(row: Row, cell: KeyResult | None) -> Text:
    if cell is None:
        return text("-")
    words = f"{cell.text} in {cell.subject}" if row.has_several_bodies else cell.text
    words = f"* {words}" if caveat(cell) else words
    return text(f"{cell.status}: {words}", cell.status) if cell.status in ("warning", "fail") else text(words)


def _key_results(comparison: Comparison) -> Table:
    first, *others = (column.name for column in comparison.columns)
    made, group = table("Key results", [first, *(heading for name in others for heading in (name, "change"))]), ""
    for row in comparison.rows:
        base, *cells = row.cells
        if row.group != group:
            group = row.group
            made.add_row(text(group, "bold"))
        values = [_value(row, base)]
        for cell in cells:
            change = change_text(base, cell)
            values += [_value(row, cell), text("" if change.startswith("was") else change, "cyan")]
        made.add_row(text(f"  {row.label}"), *values)
    caveats = dict.fromkeys(filter(None, (caveat(cell) for row in comparison.rows for cell in row.cells)))
    made.caption = text("; ".join(f"* {own}" for own in caveats)) if caveats else None
    return made


def _inputs(comparison: Comparison) -> Table:
    made = table("Inputs that differ", (column.name for column in comparison.columns))
    for change in (comparison.inputs or ())[:MOST_INPUTS]:
        made.add_row(text(change.key), *map(text, change.texts))
    return made


def _checks(comparison: Comparison) -> Table:
    made = table("Checks that do not pass in all", (column.name for column in comparison.columns))
    for check in comparison.checks:
        made.add_row(text(f"{check.id}: {check.subject}"), *(text(status or "-", status) for status in check.statuses))
    return made
