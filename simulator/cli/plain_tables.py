"""The terminal's console and tables, in which whatever the user named stays plain text."""

from collections.abc import Iterable

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from simulator.views.words import printable

STYLES = {"fail": "bold red", "error": "bold red", "warning": "yellow", "ok": "green", "none": ""}


def plain_console() -> Console:
    return Console(markup=False, highlight=False, emoji=False)


def text(words: str, style: str | None = None) -> Text:
    """`style` is one of rich's, or a status."""
    return Text(printable(words), STYLES.get(style or "", style or ""))


def table(first: str, figures: Iterable[str], last: str | None = None) -> Table:
    """Words in the `first` and the `last` column, and figures between. Nothing is cut short."""
    made = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True, caption_justify="left")
    made.add_column(text(first), overflow="fold")
    for heading in figures:
        made.add_column(text(heading), justify="right", overflow="fold")
    if last is not None:
        made.add_column(text(last), overflow="fold")
    return made
