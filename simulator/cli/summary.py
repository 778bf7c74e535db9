"""The terminal summary: the answer on one screen, then the tables, then every check that did not pass."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from simulator.cli.answer import print_answer, print_checks
from simulator.cli.plain_tables import STYLES, plain_console
from simulator.report import bending, tables
from simulator.report.dynamics import vibration
from simulator.report.fatigue import fatigue
from simulator.report.likely_ranges import likely_ranges
from simulator.report.tables import Values
from simulator.report.verdict import verdict_of
from simulator.results.folder import REPORT
from simulator.views.words import number, printable

TOPICS: tuple[Callable[[Values], list[tables.Table]], ...] = (
    tables.preload,
    tables.clearance,
    tables.ring_temperatures,
    tables.fits,
    partial(tables.stresses, brief=True),
    partial(fatigue, brief=True),
    tables.bodies,
    bending.deflections,
    bending.stiffness,
    tables.loads,
    tables.duty_steps,
    tables.life,
    vibration,
    likely_ranges,
)


def print_summary(result: Values, folder: Path | None = None, report: bool = True) -> None:
    """To standard output. Without a `folder`, `print_places` is left for when the files are written."""
    console = plain_console()
    remarks = print_answer(console, result)
    for topic in TOPICS:
        for table in topic(result):
            _print_table(console, table)
    _print_closing(console, result, remarks)
    if folder:
        print_places(result, folder, report)


def _print_table(console: Console, content: tables.Table) -> None:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    table.add_column(content.title, overflow="fold", min_width=min(20, console.width // 4))
    for heading in content.headings:
        table.add_column(heading, justify="right", overflow="fold")
    for row in content.rows:
        table.add_row(*map(Text, row))
    console.print()
    console.print(table)
    if content.note:
        console.print(printable(content.note))


def _print_closing(console: Console, result: Values, remarks: list[Values]) -> None:
    console.print()
    heat = {key: number(value) for key, value in result["operating"]["heat_balance_W"].items()}
    if set(heat.values()) != {"0.0"}:
        console.print("Heat: {generated} W made, {removed} W removed, {stored} W being stored.".format(**heat))
    verdict = verdict_of(result)
    console.print(printable(verdict.text), style=STYLES[verdict.status])
    if remarks:
        print_checks(console, remarks)
    console.print(f"{len(result['estimates'])} estimates and assumptions are listed in results.json.")


def print_places(result: Values, folder: Path, report: bool) -> None:
    """The summary's last lines."""
    console = plain_console()
    console.print(f"Results: {folder}", soft_wrap=True)
    if report:
        console.print(f"Report: {folder / REPORT}", soft_wrap=True)
    if result["fields"]:
        shown = f'"{folder}"' if " " in str(folder) else folder
        console.print(f"See the fields with: bearingsim view {shown}", soft_wrap=True)
