"""What the summary opens with: the verdict and the key results, on one screen for a usual machine."""

from collections.abc import Iterator

from rich.console import Console, RenderableType
from rich.table import Table
from rich.text import Text

from simulator.cli.plain_tables import STYLES
from simulator.report.key_results import KeyResult, key_results, shown
from simulator.report.tables import Values
from simulator.report.verdict import check_row, is_of_input, state_in_words, verdict_of
from simulator.views.words import printable

MARKS = {"fail": " !!", "warning": " !"}  # for a terminal without colour
SCREEN = 24  # lines
LEAST_REMARKS = 2  # lines that the checks which did not pass get in any case
SETTINGS = {"preload": "preload", "clearance": "clearance", "end-play": "end play"}


def print_answer(console: Console, result: Values) -> list[Values]:
    """Whatever the user named stays plain text. Gives the checks that did not pass and were not printed in full.

    The warnings on the input are printed in full if the screen has room. The others get a line each of what is left.
    """

    def lines(*parts: RenderableType) -> int:
        return sum(len(console.render_lines(part, pad=False)) for part in parts)

    verdict, keys = verdict_of(result), key_results(result)
    head: list[RenderableType] = [
        Text(printable(result["title"]), "bold"),
        Text(printable(verdict.text), STYLES[verdict.status]),
    ]
    body: list[RenderableType] = [Text(), Text(state_in_words(result))]
    for number, table in enumerate(table for table in (_bearings(result, keys), _machine(keys)) if table.row_count):
        body += [Text(), table] if number else [table]
    remarks = [check for check in result["checks"] if check["status"] != "ok"]
    doubts, pending = [own for own in remarks if is_of_input(own)], [own for own in remarks if not is_of_input(own)]
    # The requirements have their lines among the key results.
    others = [check for check in pending if check["id"] != "requirement"]
    if doubts:
        head.append(Text("Look at the input first:"))
        room = SCREEN - lines(*head, *body) - min(len(others), LEAST_REMARKS)
        if len(doubts) == 1 or lines(_in_full(doubts)) <= room:
            head.append(_in_full(doubts))
        else:
            head += _in_brief(doubts, room, console.width)
            pending = remarks
    for part in (*head, *_in_brief(others, SCREEN - lines(*head, *body), console.width), *body):
        console.print(part)
    return pending


def print_checks(console: Console, checks: list[Values]) -> None:
    console.print(_in_full(checks))


def _in_full(checks: list[Values]) -> Table:
    table = Table.grid(padding=(0, 1))
    table.add_column()
    table.add_column(overflow="fold")
    for check in checks:
        message = printable(f"{check['subject']}: {check['message']}")
        table.add_row(Text(f"  {check['status']}", STYLES[check["status"]]), Text(message))
    return table


def _in_brief(checks: list[Values], room: int, width: int) -> Iterator[Text]:
    """A line for each, in no more lines than there is room for."""
    rows, room = [check_row(check) for check in checks], max(room, LEAST_REMARKS)
    listed = rows if len(rows) <= room else rows[: room - 1]
    for row in listed:
        is_numbered = row.id != "input" and "-" not in (row.value, row.limit)
        finding = f"{row.value}, should be {row.limit}" if is_numbered else row.message
        about = row.subject if row.id == "input" else f"{row.id}, {row.subject}"
        start, words = f"  {row.status} ", printable(f"{about}: {finding}")
        if len(start + words) > width:
            words = words[: max(width - len(start) - 3, 1)].rpartition(" ")[0] + "..."
        yield Text.assemble((start, STYLES[row.status]), words)
    if len(listed) < len(rows):
        yield Text(f"  and {len(rows) - len(listed)} more; all are given in full at the end")


def _marked(key: KeyResult | None, text: str = "") -> Text:
    if key is None:
        return Text("-")
    if key.status in MARKS:
        return Text((text or key.text) + MARKS[key.status], STYLES[key.status])
    return Text(text or key.text)


def _in_state(state: Values, key: KeyResult) -> Text:
    """A bearing's preload or clearance, in another state than that of the key result."""
    return Text(shown(state["bearings"][key.subject][key.key.rpartition(".")[2]], key.unit))


def _bearings(result: Values, keys: list[KeyResult]) -> Table:
    lives = [key for key in keys if key.topic == "life"]
    kind = "modified\nref. life" if any("modified" in key.label for key in lives) else "reference life"
    table = Table(box=None, pad_edge=False, collapse_padding=True, header_style="bold")
    table.add_column("Bearing", overflow="fold")
    table.add_column("", overflow="fold")
    is_steady = not (result["history"] or (result["cycle"] or {}).get("steps"))
    states = {"mounted": "cold"} | ({"operating": "at end"} if result["history"] else {})
    for heading in (*states.values(), "running" if is_steady else "worst", "hottest", "basic life", kind):
        table.add_column(heading, justify="right", overflow="fold")
    for name in result["operating"]["bearings"]:
        own = {key.topic: key for key in keys if key.is_of_bearing and key.subject == name}
        life = own.get("life")
        stands_in = life is not None and "modified" in kind and "modified" not in life.label
        rest = [_marked(own["temperature"]), _marked(own.get("basic-life"))]
        rest.append(_marked(life, f"(unmodified) {life.text}" if life and stands_in else ""))
        settings = [
            [Text(words), *(_in_state(result[state], key) for state in states), _marked(key)]
            for topic, words in SETTINGS.items()
            for key in own.values()
            if key.topic == topic
        ]
        table.add_row(Text(printable(name)), *(settings[0] if settings else ["", *("-" for _ in states), "-"]), *rest)
        for setting in settings[1:]:
            table.add_row("", *setting)
    for key in keys:
        if key.topic == "system-life":
            table.add_row("together", *("" for _ in table.columns[2:]), _marked(key))
    return table


def _machine(keys: list[KeyResult]) -> Table:
    table = Table.grid(padding=(0, 2))
    table.add_column(overflow="fold")
    table.add_column(justify="right", no_wrap=True)
    table.add_column(overflow="fold")
    for key in keys:
        if key.is_of_bearing or key.topic == "system-life":
            continue
        if key.topic == "requirement":
            verdict = {"ok": "met", "warning": "in doubt", "fail": "not met"}[key.status or "ok"]
            label, words = key.subject, f"{key.limit_text} required: {verdict}"
        else:
            label, place = key.label, key.note.partition(", so ")[0]
            where = ", ".join(filter(None, (key.subject if key.subject not in place else "", place)))
            words = "; ".join(filter(None, (key.limit_text, where)))
        table.add_row(Text(printable(label)), _marked(key), Text(printable(words)))
    return table
