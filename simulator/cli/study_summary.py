"""What a study found, on the terminal."""

import shutil
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from simulator.cli.sheets import Values
from simulator.io.wording import life_text
from simulator.results.folder import REPORT
from simulator.studies.goals import SEEKS
from simulator.studies.measures import CYCLE_LIFE, WORST
from simulator.studies.table import result_columns, shown
from simulator.studies.titles import result_title
from simulator.views.words import figures, printable

MOST_ROWS, MOST_RESULTS, MOST_LISTED = 40, 4, 15
ROUND_OFF = 1e-11  # of the greatest value in a column, or of its unit


def summary(kind: str, findings: Values, folder: Path) -> str:
    """From the contents of `study.json`."""
    runs = findings["runs"]
    blocks = [
        *{"sweep": _sweep, "tolerance": _tolerance, "calibrate": _calibration}[kind](findings),
        [f"note: {remark}" for remark in findings.get("remarks", ())],
        [f"assumed: {note}" for note in findings.get("assumptions", ())],
        [
            f"{runs['solved_now']} runs were made and {runs['resumed']} resumed. "
            f"They rest on {len(findings['estimates'])} estimates, which study.json lists.",
            f"Wrote {', '.join(['study.json', *findings['files']])} in {folder}",
            f"Report: {folder / REPORT}",
        ],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def _short(key: str) -> str:
    if key.startswith(WORST):
        key = key.removeprefix("cycle.").removesuffix(".value")
    return key.removeprefix("operating.").replace("bearings.", "", 1)


def _value(key: str, value: Any) -> Any:
    """A life is written as everywhere, less the unit that its heading has."""
    title = result_title(key)
    if title.is_life and isinstance(value, float):
        return _Figure(life_text(value, title.unit).removesuffix(f" {title.unit}"))
    return value


class _Figure(str):
    """A number that is written already."""


def _with_step(row: Values, key: str) -> Any:
    """A duty cycle's worst value names its step."""
    when = row.get(f"{key.removesuffix('.value')}.when") if key.startswith(WORST) else None
    return f"{figures(row[key], 4)} in {printable(when, 30)}" if when else _value(key, row[key])


def _size(value: Any) -> float:
    return abs(value) if isinstance(value, float) else 0.0


def _is_round_off(value: Any, largest: float) -> bool:
    return isinstance(value, float) and abs(value) < ROUND_OFF * min(largest, 1.0)


def _columns(rows: Iterable[Sequence[Any]]) -> list[str]:
    """Numbers to the right, and words to the left."""
    rows = list(rows)
    cells = [[figures(value, 4) if not isinstance(value, str) else value for value in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    wordy = [all(type(value) is str for value in column) for column in zip(*rows, strict=True)]
    return [
        "  ".join(c.ljust(w) if left else c.rjust(w) for c, w, left in zip(row, widths, wordy, strict=True)).rstrip()
        for row in cells
    ]


def _shown_results(findings: Values) -> list[str]:
    """All that were asked for, in that order; or else a few of the usual ones."""
    rows, results = findings["variants"], result_columns(findings)
    # The step of a worst value stands in that value's cell.
    steps = {f"{key.removesuffix('.value')}.when" for key in results if key.startswith(WORST)}
    values = [key for key in results if key not in steps]
    if findings["asked"]:
        return values
    changing = [key for key in values if len({row[key] for row in rows} - {None}) > 1] or values
    # One of each quantity, as far as there is room: that of the bearing in which it is largest.
    by_size = sorted(changing, key=lambda key: max(_size(row[key]) for row in rows))
    largest = {key.replace(WORST, "worst.").split(".", 3)[-1]: key for key in by_size if "life" not in key}
    keys = [key for key in changing if len(changing) <= MOST_RESULTS or key in largest.values()] or changing
    if CYCLE_LIFE in results:
        keys = list(dict.fromkeys([CYCLE_LIFE, *keys]))
    goal = findings.get("goal", {})
    sought = [key for key in (goal.get("subject"), goal.get("target")) if key in results]
    return list(dict.fromkeys([*sought, *keys]))[:MOST_RESULTS]


def _sweep_table(findings: Values, keys: Sequence[str], is_first: bool) -> list[str]:
    """Only the first of several has the status and the failed checks."""
    varied = findings["varied"]
    largest = {key: max(_size(row[key]) for row in findings["variants"]) for key in keys}
    table = [["", *varied, "status", *map(_short, keys), "failed checks"]]
    for row in findings["variants"][:MOST_ROWS]:
        own = ["-" if row[key] is None else printable(shown(row[key], 7)) for key in varied]
        cells = [0.0 if _is_round_off(row[key], largest[key]) else _with_step(row, key) for key in keys]
        table.append([str(row["variant"]), *own, row["status"], *cells, row["failed_checks"]])
    return _columns(table if is_first else (row[: len(varied) + 1] + row[len(varied) + 2 : -1] for row in table))


def _warnings(rows: Sequence[Values]) -> Iterator[str]:
    """Each check that warns, with the variants in which it does."""
    variants: dict[str, list[str]] = {}
    for row in rows:
        for check in filter(None, row["warnings"].split("; ")):
            variants.setdefault(check, []).append(str(row["variant"]))
    for check, numbers in variants.items():
        listed = ", ".join(numbers) if len(numbers) <= MOST_LISTED else f"{len(numbers)} variants"
        yield f"warning: {printable(check)} in {'all' if len(numbers) == len(rows) else listed}"


def _sweep(findings: Values) -> Iterator[list[str]]:
    rows, parts, width = findings["variants"], [list[str]()], shutil.get_terminal_size((120, 24)).columns
    # Columns for which the terminal is too narrow go on in another table.
    for key in _shown_results(findings):
        wider = _sweep_table(findings, [*parts[-1], key], len(parts) == 1)
        if findings["asked"] and parts[-1] and len(wider[0]) > width:
            parts.append([])
        parts[-1].append(key)
    yield from (_sweep_table(findings, keys, number == 0) for number, keys in enumerate(parts))
    yield list(_warnings(rows))
    yield [f"table.csv has all {len(rows)} variants and {len(result_columns(findings))} results."]
    yield [f"{row['variant']}: {row['reason'].splitlines()[0]}" for row in rows if row["reason"]][:MOST_ROWS]
    goal = findings.get("goal")
    if goal and goal["value"] is not None:
        result = "" if goal["result"] is None else f" ({figures(goal['result'], 5)})"
        yield [f"{goal['subject']} {SEEKS[goal['kind']]}{result} at {goal['key']} = {goal['text']}"]


def _tolerance(findings: Values) -> Iterator[list[str]]:
    limits = ([_short(t["key"]), t["min"], t["max"], t["unit"], t["basis"]] for t in findings["tolerances"])
    yield _columns([["tolerance", "min", "max", "", ""], *limits])
    names = ("nominal", "std", "p1", "p99", "worst_min", "worst_max")
    table = [["result", "nominal", "std", "1 %", "99 %", "worst min", "worst max", "matters most"]]
    for key, own in findings["results"].items():
        most = f"{own['matters_most']} ({own['influence'][own['matters_most']]:.0%})" if own["influence"] else "-"
        table.append([_short(key), *(_value(key, own[name]) for name in names), most])
    yield _columns(table)
    table = [
        ["check", "of", "", f"of {findings['sampling']['samples']} samples", "95 % interval", "corners and limits"]
    ]
    for own in findings["checks"]:
        share = ["-", "-"]
        if own["share"] is not None:
            share = [f"{own['share']:.1%}", f"{own['share_low']:.1%} to {own['share_high']:.1%}"]
        table.append([own["check"], own["subject"], own["status"], *share, str(own["corners"])])
    yield _columns(table)


def _calibration(findings: Values) -> Iterator[list[str]]:
    table = [["factor", "start", "tuned", f"{findings['confidence']:.0%} from", "to", ""]]
    for key, own in findings["factors"].items():
        note = own["unit"] if own["determined"] else f"{own['unit']} not determined".strip()
        table.append([key, own["start"], own["value"], own["low"], own["high"], note])
    yield _columns(table)
    rms = findings["rms_K"]
    each = ", ".join(f"{name} {own['rms_K']:.2f}" for name, own in findings["sensors"].items())
    yield [f"The model misses the log by {rms['after']:.2f} K rms ({each}); before tuning by {rms['before']:.2f} K."]
