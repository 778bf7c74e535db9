"""What the checks of a run come to, and each of them as words: its value, its limit and its margin."""

from collections import Counter
from dataclasses import dataclass

from simulator.io.wording import BEYOND_SERVICE, duration, percent_change, significant
from simulator.report.key_results import DIFFERENCES, limit_text, shown
from simulator.report.tables import Values
from simulator.results.margins import bound_of, margin_of, unit_of
from simulator.views.words import operating_point

GREATEST_SHARE = 10.0  # of its limit: a greater margin is given only in its unit


@dataclass(frozen=True)
class Verdict:
    """`status` is that of the worst check, or "none" if there is no check."""

    status: str
    text: str


@dataclass(frozen=True)
class CheckRow:
    """One check as a table shows it. A number that it does not have is "-"."""

    status: str
    id: str
    subject: str
    value: str
    limit: str
    margin: str
    message: str
    source: str


def verdict_of(result: Values) -> Verdict:
    counts = Counter(check["status"] for check in result["checks"])

    def counted(status: str, one: str, several: str) -> list[str]:
        return [f"{counts[status]} {one if counts[status] == 1 else several}"] if counts[status] else []

    tally = [*counted("fail", "check fails", "checks fail"), *counted("warning", "warning", "warnings")]
    tally += counted("ok", "check passed", "checks passed")
    status = next((own for own in ("fail", "warning", "ok") if counts[own]), "none")
    text = ", ".join(tally) or "No design check applies"
    seizure = result["seizure"]
    if seizure:
        when = "" if seizure["time_s"] is None else f" after {duration(seizure['time_s'])}"
        return Verdict("fail", f"Bearing {seizure['bearing']} seizes{when}: {seizure['cause']}. {text}.")
    return Verdict(status, f"No check fails: {text}." if status in ("warning", "ok") else f"{text}.")


def state_in_words(result: Values) -> str:
    """What the key results are of."""
    if result["history"]:
        return f"{operating_point(result)}. Key results are the worst over the run."
    if (result["cycle"] or {}).get("steps"):
        return "Over the duty cycle, each key result in its worst step."
    return f"{operating_point(result)}."


def is_of_input(check: Values) -> bool:
    return bool(check["id"] == "input" and check["status"] != "ok")


def margin_text(margin: float | None, limit: float | None, unit: str) -> str:
    """Positive within the limit. A share of the limit is added where that has a meaning, as a temperature's has not."""
    if margin is None or limit is None:
        return "-"
    if unit in BEYOND_SERVICE and margin > BEYOND_SERVICE[unit][0]:
        return shown(margin, unit)
    figure = significant(abs(margin), 3 if abs(margin) < 1000 else 4)
    size = shown(abs(margin), unit) if unit in ("h", "Mrev", "s") else f"{figure} {DIFFERENCES.get(unit, unit)}".strip()
    text = ("+" if margin > 0 else "-" if margin < 0 else "") + size
    if unit in DIFFERENCES or not 0 < abs(margin) < GREATEST_SHARE * abs(limit):
        return text
    return f"{text} ({percent_change(margin / abs(limit))})"


def check_row(check: Values) -> CheckRow:
    unit = unit_of(check)
    return CheckRow(
        check["status"],
        check["id"],
        check["subject"],
        shown(check["value"], unit),
        limit_text(check["limit"], bound_of(check), unit),
        margin_text(margin_of(check), check["limit"], unit),
        check["message"],
        check["source"] or "",
    )
