"""Numbers, times and users' names as every picture and table writes them."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from simulator.io.step_labels import step_label
from simulator.io.wording import duration


def number(value: float | None, decimals: int = 1) -> str:
    if value is None:
        return "-"
    return f"{value:.2g}" if abs(value) >= 1e7 else f"{round(value, decimals) + 0.0:.{decimals}f}"


def figures(value: float | str | None, count: int = 3) -> str:
    """To some significant figures, for values such as life that span many decades. A word stays as it is."""
    if isinstance(value, str):
        return value or "-"
    if not value:
        return number(value, 0)
    rounded = float(f"{value:.{count}g}")
    decimals = count - 1 - math.floor(math.log10(abs(rounded)))
    return f"{rounded:.{max(0, decimals)}f}" if decimals < 7 and abs(rounded) < 1e7 else f"{rounded:.{count}g}"


def place_in_space(point: Iterable[float]) -> str:
    return ", ".join(f"{axis} {number(float(value), 0)}" for axis, value in zip("xyz", point, strict=True))


def printable(text: str, longest: int = 10_000) -> str:
    """On one line, with no control characters, and cut short in the middle where it would not fit."""
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    return text if len(text) <= longest else f"{text[: longest // 2]}…{text[1 - longest // 2 :]}"


def operating_point(result: Mapping[str, Any]) -> str:
    """Which state `operating` is."""
    history, speed = result["history"], result["operating"]["speed_rpm"]
    when = f"After {duration(history['time_s'][-1])}" if history else "Steady"
    step = (result.get("cycle") or {}).get("operating_step")
    if step is not None:
        label = printable(step_label(step, result["cycle"].get("step_names") or ()), 60)
        when = f"Steady in {label} of the duty cycle, which does the most damage"
    return f"{when}, at {speed:g} rpm" if speed else f"{when}, at rest"
