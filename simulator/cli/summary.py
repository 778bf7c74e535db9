"""The terminal summary: the engineer's questions first."""

from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from simulator.report import bending, tables
from simulator.report.dynamics import vibration
from simulator.report.fatigue import fatigue
from simulator.report.likely_ranges import likely_ranges
from simulator.report.tables import Values
from simulator.results.folder import REPORT
from simulator.views.words import number, operating_point, printable

STYLES = {"fail": "bold red", "warning": "yellow"}
TOPICS = (
    tables.preload,
    tables.clearance,
    tables.ring_temperatures,
    tables.fits,
    tables.stresses,
    fatigue,
    tables.bodies,
    bending.deflections,
    bending.stiffness,
    tables.loads,
    tables.duty_steps,
    tables.life,
    vibration,
    likely_ranges,
)


def print_summary(result: Values, folder: Path | None = None, report: bool = False) -> None:
    """To standard output. Whatever the user named stays plain text."""
    console = Console(markup=False, highlight=False, emoji=False)
    console.print(printable(result["title"]), style="bold")
    doubts = [check for check in result["checks"] if _is_of_input(check)]
    if doubts:
        console.print("Look at the input first:")
        _print_checks(console, doubts)
    console.print(f"{operating_point(result)}.")
    seizure = result["seizure"]
    if seizure:
        console.print(f"Bearing {seizure['bearing']} has seized: {seizure['cause']}.", style=STYLES["fail"])
    for topic in TOPICS:
        for table in topic(result):
            _print_table(console, table)
    _print_closing(console, result)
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
        console.print(content.note)


def _is_of_input(check: Values) -> bool:
    return bool(check["id"] == "input" and check["status"] != "ok")


def _print_checks(console: Console, checks: list[Values]) -> None:
    table = Table.grid(padding=(0, 1))
    for check in checks:
        table.add_row(
            Text(f"  {check['status']}", STYLES[check["status"]]),
            Text(printable(f"{check['subject']}: {check['message']}")),
        )
    console.print(table)


def _print_closing(console: Console, result: Values) -> None:
    console.print()
    heat = {key: number(value) for key, value in result["operating"]["heat_balance_W"].items()}
    if set(heat.values()) != {"0.0"}:
        console.print("Heat: {generated} W made, {removed} W removed, {stored} W being stored.".format(**heat))
    remarks = [check for check in result["checks"] if check["status"] != "ok"]
    others = [check for check in remarks if not _is_of_input(check)]
    tally = f"Checks: {len(result['checks']) - len(remarks)} passed"
    if len(others) < len(remarks):
        tally += f", {len(remarks) - len(others)} on the input at the top"
    console.print(tally + (", and" if others else "."))
    if others:
        _print_checks(console, others)
    console.print(f"{len(result['estimates'])} estimates and assumptions are listed in results.json.")


def print_places(result: Values, folder: Path, report: bool) -> None:
    """The summary's last lines, once the files are written."""
    console = Console(markup=False, highlight=False, emoji=False)
    console.print(f"Results: {folder}", soft_wrap=True)
    if report:
        console.print(f"Report: {folder / REPORT}", soft_wrap=True)
    if result["fields"]:
        shown = f'"{folder}"' if " " in str(folder) else folder
        console.print(f"See the fields with: bearingsim view {shown}", soft_wrap=True)
