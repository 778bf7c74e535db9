"""The checks of each body against fatigue, and of the shaft's notches against yielding."""

import math
from collections.abc import Iterator

from simulator.case.model import CaseData
from simulator.results.checks.verdicts import Check, limited
from simulator.results.fatigue.rating import OVER_THE_CYCLE, Rating, notch_in_words

REMEDIES = {
    "shaft": "thicken it there, give it a larger fillet, or take a stronger steel",
    "body": "thicken it there, ease its fit, or take a stronger material",
    "assumed": "; its strength or shape is assumed, so give that first",
}


def check_fatigue(case: CaseData, name: str, rating: Rating) -> Iterator[Check]:
    """A miss fails if the case sets `least_safety`, or if the safety is under 1 with nothing assumed. Else it warns."""
    result, required = rating.result, rating.result["required_safety"] or 1.0
    remedy = REMEDIES["shaft" if name == "shaft" else "body"] + (REMEDIES["assumed"] if rating.is_assumed else "")

    def verdict(kind: str, safety: float, before: str, after: str) -> Check:
        fails = case.fatigue.least_safety is not None or (safety < 1 and not rating.is_assumed)
        what = f"{_literal(before)} {{}} at {_literal(after)}"
        return limited((kind, name), safety, required, what, remedy, least=True, status="fail" if fails else "warning")

    if result["fatigue_safety"] is not None:
        when = result["when"]
        lead = "" if when is None else f"{when}, " if when == OVER_THE_CYCLE else f"{_preposition(case)} {when}, "
        yield verdict("fatigue", result["fatigue_safety"], f"{lead}fatigue safety", result["where"] or "")
    if result["yield_safety"] is not None:
        weakest = min(rating.notches, key=lambda notch: notch["yield_safety"] or math.inf)
        yield verdict("notch-yield", result["yield_safety"], "safety against yielding", notch_in_words(weakest))
    if rating.doubts:
        doubt = min(rating.doubts, key=lambda own: own.safety / own.limit)
        what = f"{_literal(doubt.message)} (a margin of {{}})"
        yield limited(("fatigue-range", name), doubt.safety, doubt.limit, what, doubt.remedy, least=True)


def _preposition(case: CaseData) -> str:
    return "at" if case.is_transient else "in"


def _literal(text: str) -> str:
    """A user's name may have braces."""
    return text.replace("{", "{{").replace("}", "}}")
