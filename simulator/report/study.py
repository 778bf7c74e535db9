"""A study's `report.html`: its answer, its plots and its tables. It has no script, and loads nothing."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from simulator.io.unit_signs import sign
from simulator.io.wording import life_text, significant
from simulator.report.markup import render
from simulator.report.study_charts import ChartLayout
from simulator.studies.charts import Plate
from simulator.studies.goals import SEEKS
from simulator.studies.plates import tolerance_title
from simulator.studies.table import first_sentence, result_columns, shown
from simulator.studies.titles import Title, input_title, result_title, with_unit
from simulator.studies.variant import SOLVED
from simulator.views.words import figures

Values = Mapping[str, Any]

MOST_ROWS, MOST_COLUMNS = 200, 6  # of one table of variants


class Cell(NamedTuple):
    text: str
    look: str = "number"  # its CSS classes


class Table(NamedTuple):
    heading: str
    columns: list[Cell]
    rows: list[list[Cell]]
    note: str = ""


class Page(NamedTuple):
    """What was studied, the answer with its colour as a check's status, and the tables before and after the plots."""

    what: str
    answer: str
    status: str
    before: list[Table]
    after: list[Table]


def study_page(study: Values, plates: Sequence[Plate]) -> str:
    """From the contents of `study.json`."""
    page = {"sweep": _sweep, "tolerance": _tolerance, "calibrate": _calibration}[study["study"]](study)
    if study["failure"]:
        page = page._replace(answer=f"No answer: {study['failure']}", status="fail")
    drawn = [(plate, [ChartLayout(chart) for chart in plate.charts]) for plate in plates]
    return render("study.html", study=study, page=page, plates=drawn)


def _words(text: str, status: str = "") -> Cell:
    return Cell(text, f"text {status}".rstrip())


def _headings(*texts: str) -> list[Cell]:
    return [Cell(text, "") for text in texts]


def _result_heading(title: Title) -> str:
    return with_unit(title.words, title.unit)


def _result(title: Title, value: Any) -> Cell:
    """Without the unit, which its heading has."""
    if title.is_life and isinstance(value, float):
        return Cell(life_text(value, title.unit).removesuffix(f" {title.unit}"))
    return _words(value) if isinstance(value, str) else Cell(figures(value, 4))


def _sweep(study: Values) -> Page:
    rows, goal = study["variants"], study.get("goal")
    counts = Counter("unsolved" if row["status"] != SOLVED else bool(row["failed_checks"]) for row in rows)
    tally = [f"{counts[False]} of {len(rows)} variants fail no check"]
    tally += [f"{counts[True]} with a failed check"] if counts[True] else []
    tally += [f"{counts['unsolved']} not solved"] if counts["unsolved"] else []
    warned = sum(bool(row["warnings"]) for row in rows)
    tally += [f"{warned} with warnings"] if warned else []
    answer, status = f"{'; '.join(tally)}.", "ok" if len(tally) == 1 else "warning" if counts[False] else "fail"
    if goal and goal["value"] is not None:
        answer, status = _goal_answer(study), "none"
        if goal["kind"] != "until" and rows[goal["variant"] - 1]["failed_checks"]:
            answer, status = f"{answer} But there it fails {rows[goal['variant'] - 1]['failed_checks']}.", "fail"
    varied = "; ".join(input_title(key) for key in study["varied"])
    return Page(f"{'Goal seek' if goal else 'Sweep'}. {varied}", answer, status, [], _variant_tables(study))


def _goal_answer(study: Values) -> str:
    goal = study["goal"]
    unit = goal["unit"] or study["units"].get(goal["key"], "")
    where = f"{input_title(goal['key'])}: {significant(goal['value'], 5)} {sign(unit)}".rstrip()
    if goal["kind"] == "until":
        return f"{where}. There {'a check' if goal['subject'] == 'any' else goal['subject']} first fails."
    title = result_title(goal["subject"], study["units"])
    subject = title.quantity[0].lower() + title.quantity[1:] + (f" of {title.subject}" if title.subject else "")
    amount = life_text(goal["result"], title.unit) if title.is_life else f"{figures(goal['result'], 4)} {title.unit}"
    return f"{where}. There the {subject} {SEEKS[goal['kind']]}, at {amount.rstrip()}."


def _by_check(checks: str) -> str:
    """The table's "viscosity:front; viscosity:rear" as "viscosity: front, rear"."""
    subjects: dict[str, list[str]] = {}
    for name, _, subject in (check.partition(":") for check in checks.split("; ") if check):
        subjects.setdefault(name, []).append(subject)
    return "; ".join(f"{name}: {', '.join(own)}" for name, own in subjects.items())


def _variant_tables(study: Values) -> list[Table]:
    """The verdicts, and then the results, a few columns at a time."""
    rows, keys = study["variants"][:MOST_ROWS], result_columns(study)
    heads = _headings("No.", *(with_unit(input_title(key), study["units"].get(key, "")) for key in study["varied"]))

    def settings(row: Values) -> list[Cell]:
        look = "number fail" if row["failed_checks"] or row["status"] != SOLVED else "number"
        own = ("-" if row[key] is None else shown(row[key], 7) for key in study["varied"])
        return [Cell(text, look) for text in (str(row["variant"]), *own)]

    def verdict(row: Values) -> list[Cell]:
        failed = (
            _by_check(row["failed_checks"])
            if row["status"] == SOLVED
            else f"{row['status']}: {first_sentence(row['reason'])}"
        )
        return [
            _words(failed, "fail") if failed else _words("none", "ok"),
            _words(_by_check(row["warnings"]), "warning"),
        ]

    note = f"These are the first {len(rows)}; table.csv has all." if len(rows) < len(study["variants"]) else ""
    columns = [*heads, _words("Failed checks"), _words("Warnings")]
    tables = [Table("Checks", columns, [settings(row) + verdict(row) for row in rows], note)]
    for start in range(0, len(keys), MOST_COLUMNS):
        part = {key: result_title(key, study["units"]) for key in keys[start : start + MOST_COLUMNS]}
        cells = [settings(row) + [_result(title, row[key]) for key, title in part.items()] for row in rows]
        heading = "Results, continued" if start else "Results"
        tables.append(Table(heading, heads + _headings(*map(_result_heading, part.values())), cells, note))
    return tables


def _tolerance(study: Values) -> Page:
    sampling, checks = study["sampling"], study["checks"]
    failing = [own for own in checks if own["status"] == "fail" and (own["samples"] or own["corners"])]
    answer, status = "No check fails in any sample, corner or limit that was solved.", "ok"
    if any(own["status"] == "warning" for own in checks):
        answer, status = f"{answer} There are warnings.", "warning"
    if failing:
        worst = max(failing, key=lambda own: (own["samples"], own["corners"]))
        share = "" if worst["share"] is None else f"{100 * worst['share']:.1f} % of the samples, and "
        answer = f"{worst['check']} of {worst['subject']} fails in {share}{worst['corners']} of the corners and limits."
        answer, status = answer + (f" Further checks that fail: {len(failing) - 1}." if failing[1:] else ""), "fail"
    limits = [
        [
            _words(with_unit(input_title(own["key"]), own["unit"])),
            *(Cell(figures(own[end], 4)) for end in ("min", "max")),
            _words(own["basis"]),
        ]
        for own in study["tolerances"]
    ]
    tolerances = Table("Tolerances", [*_headings("Of", "Least", "Greatest"), _words("Basis")], limits)
    what = f"Tolerance study: {sampling['samples']} samples and {sampling['corners']} corners"
    return Page(what, answer, status, [_failing_shares(checks), _spreads(study)], [tolerances])


def _failing_shares(checks: Sequence[Values]) -> Table:
    rows = []
    for own in checks:
        shares = ["-", "-"]
        if own["share"] is not None:
            shares = [f"{100 * own['share']:.1f}", f"{100 * own['share_low']:.1f} to {100 * own['share_high']:.1f}"]
        status = own["status"] if own["samples"] or own["corners"] else "ok"
        named = _words(f"{own['check']}: {own['subject']}"), Cell(status, status)
        rows.append([*named, *map(Cell, shares), Cell(str(own["corners"]))])
    return Table("Checks", _headings("Check", "Verdict", "Samples (%)", "95 % interval", "Corners and limits"), rows)


def _spreads(study: Values) -> Table:
    names = {"nominal": "Nominal", "std": "Standard deviation", "p1": "1 %", "p99": "99 %"}
    names |= {"worst_min": "Worst low", "worst_max": "Worst high"}
    rows = []
    for key, own in study["results"].items():
        title, most = result_title(key, study["units"]), own["matters_most"]
        cause = f"{tolerance_title(most)} ({100 * own['influence'][most]:.0f} %)" if most else "-"
        rows.append([_words(_result_heading(title)), *(_result(title, own[name]) for name in names), _words(cause)])
    return Table("Results", [*_headings("Result", *names.values()), _words("Matters most")], rows)


def _factor(words: str, is_determined: bool) -> Cell:
    return _words(words) if is_determined else _words(f"{words}: not determined", "fail")


def _calibration(study: Values) -> Page:
    rows = [
        [
            _factor(with_unit(input_title(key), own["unit"]), own["determined"]),
            *(Cell(figures(own[name], 4)) for name in ("start", "value", "low", "high")),
        ]
        for key, own in study["factors"].items()
    ]
    columns = _headings("Factor", "Start", "Tuned", f"{100 * study['confidence']:.0f} % from", "to")
    misses = [[_words(name), Cell(f"{own['rms_K']:.2f}")] for name, own in study["sensors"].items()]
    rms, is_sure = study["rms_K"], all(own["determined"] for own in study["factors"].values())
    answer = f"The tuned model misses the log by {rms['after']:.2f} K rms; before tuning by {rms['before']:.2f} K."
    return Page(
        "Calibration against a temperature log",
        answer if is_sure else f"{answer} The log does not determine every factor.",
        "ok" if is_sure and not study["remarks"] else "warning",
        [Table("Factors", columns, rows)],
        [Table("Sensors", _headings("Sensor", "Miss (K rms)"), misses)],
    )
