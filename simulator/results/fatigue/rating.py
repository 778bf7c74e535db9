"""What the proofs of the shaft and of the other bodies have in common."""

from dataclasses import dataclass, field
from typing import NamedTuple

from simulator.case.findings import Estimate
from simulator.results.schema.fatigue import BodyFatigue, NotchResult

OVER_THE_CYCLE = "over the cycle"
NO_AMPLITUDE = "no stress alternates"
LEAST_STRESS = 0.01  # MPa: less is the solver's tolerance


class Doubt(NamedTuple):
    """Something that the method does not cover. It matters unless the `safety` that it touches reaches `limit`."""

    message: str
    remedy: str
    safety: float
    limit: float


@dataclass(frozen=True)
class Rating:
    """Of one body. It `is_assumed` if its least safety rests on a strength or a shape that the case does not give."""

    result: BodyFatigue
    is_assumed: bool = False
    notches: list[NotchResult] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    estimates: list[Estimate] = field(default_factory=list)


def unrated(remark: str) -> BodyFatigue:
    return {
        "method": None,
        "remark": remark,
        "fatigue_safety": None,
        "yield_safety": None,
        "required_safety": None,
        "where": None,
        "at_mm": None,
        "when": None,
        "mean_MPa": None,
        "amplitude_MPa": None,
        "fatigue_strength_MPa": None,
        "max_nominal_MPa": None,
        "tensile_strength_MPa": None,
        "yield_strength_MPa": None,
    }


def notch_in_words(notch: NotchResult) -> str:
    """Such as "the press fit of front.inner_ring at z = 40"."""
    kind = {"plain": "plain shaft", "other": "notch"}.get(notch["kind"], notch["kind"].replace("-", " "))
    part = f" of {notch['source']}" if notch["source"] and not notch["source"].startswith("fatigue.") else ""
    return f"the {kind}{part} at z = {round(notch['at_mm']['z'], 1) + 0.0:g}"
