"""`watch` on the terminal. A terminal is drawn anew at each step; a pipe or a file gets a log."""

from collections.abc import Iterator

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from simulator.cli.plain_tables import plain_console, table, text
from simulator.cli.text_section import text_section
from simulator.live.view import PENDING, Phase, View
from simulator.report.side_by_side import SAME

MOST_EDITS = 5
SECTION_ROWS = 6, 14  # the least and the most


class Screen:
    """What matters most comes last, where a short terminal still shows it."""

    def __init__(self, file: str, url: str | None) -> None:
        self._console = plain_console()
        self._footer = f"Watching {file}" + (f"; its page is {url}" if url else ".") + " Ctrl-C stops."
        self._logged: tuple[Phase, float] | None = None
        self._console.print(text(self._footer), soft_wrap=True)

    def show(self, view: View) -> None:
        # Within the console nothing is written yet, so the screen does not flicker.
        with self._console:
            if self._console.is_terminal:
                self._draw(view)
            else:
                self._log(view)

    def _draw(self, view: View) -> None:
        console = self._console
        parts = [*_results(view), *_remarks(view), _headline(view), text(self._footer, "dim")]
        is_old = view.subject is not None and view.phase is Phase.BROKEN
        console.clear()
        console.print(text(view.title, "bold") + text(" (as it was last valid)" if is_old else "", "warning"))
        if view.subject and console.color_system and not console.no_color and console.encoding.startswith("utf"):
            room = console.height - 2 - sum(len(console.render_lines(part, pad=False)) for part in parts)
            rows = min(max(room, SECTION_ROWS[0]), SECTION_ROWS[1])
            console.print(text_section(view.subject, console.width - 1, rows))
        for part in parts:
            console.print(part)

    def _log(self, view: View) -> None:
        """Neither progress nor a new picture is worth a line, and old results are not repeated."""
        step = view.phase, 0.0 if view.phase is Phase.SOLVING else view.seconds
        if step == self._logged and view.phase in (Phase.SOLVING, Phase.PARTLY_SOLVED):
            return
        self._logged = step
        if view.phase is not Phase.SOLVING:
            self._console.print()
        if view.is_current and view.seconds:
            for part in _results(view):
                self._console.print(part)
        if view.phase not in (Phase.SOLVING, Phase.PARTLY_SOLVED):
            for line in _remarks(view):
                self._console.print(line, soft_wrap=True)
        if view.has_failed:
            self._console.print(text(view.caption), soft_wrap=True)
        self._console.print(_headline(view), soft_wrap=True)


def _headline(view: View) -> Text:
    return text(view.headline, "bold" if view.status == PENDING else view.status)


def _results(view: View) -> Iterator[RenderableType]:
    yield text(view.caption, "" if view.is_current or not view.answer else "warning")
    if view.answer is None:
        return
    yield _key_results(view)
    old, edits = "" if view.is_current else "dim", view.edits
    for edit in edits[:MOST_EDITS]:
        yield text(f"changed: {edit.key}: {edit.texts[0]} -> {edit.texts[1]}", old)
    if edits[MOST_EDITS:]:
        yield text(f"changed: {len(edits) - MOST_EDITS} more", old)
    for check in view.answer.findings:
        status = text(check["status"], old or check["status"])
        yield Text.assemble(status, text(f": {check['subject']}: {check['message']}", old))


def _key_results(view: View) -> Table:
    made, group = table("", ["value", "change"], "limit"), ""
    for line in view.lines:
        is_faint = not view.is_current or line.status == PENDING
        limit = line.limit if line.status in ("", PENDING) else f"{line.status} {line.limit}"
        figure = f"* {line.value}" if line.caveat else line.value
        value, verdict = (text(words, "dim" if is_faint else line.status) for words in (figure, limit))
        change = text(line.change, "dim" if is_faint or line.change == SAME else "cyan")
        if line.group != group:
            group = line.group
            made.add_row(text(group, "bold" if view.is_current else "dim"))
        made.add_row(text(f"  {line.label}", "dim" if is_faint else ""), value, change, verdict)
    caveats = dict.fromkeys(line.caveat for line in view.lines if line.caveat)
    made.caption = text("; ".join(f"* {own}" for own in caveats), "dim") if caveats else None
    return made


def _remarks(view: View) -> Iterator[Text]:
    """As a compiler writes them, so that an editor can go to the line."""
    for remark in view.remarks:
        first, *others = remark.message.splitlines()
        place = f"{view.file}:{remark.line}" if remark.line else view.file
        yield Text.assemble(text(f"{place}: "), text(remark.status, remark.status), text(f": {first}"))
        yield from map(text, others)
        if remark.quote:
            yield text(f"    {remark.quote[:200]}", "dim")
