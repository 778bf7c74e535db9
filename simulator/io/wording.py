"""Lives, times, signs and articles as every message, table and page writes them."""

import math

# Beyond any machine's service: a century without a stop, and as many revolutions as that has at 19,000 rpm.
BEYOND_SERVICE = {"h": (876_600.0, "> 100 years"), "Mrev": (1e6, "> 1000000 Mrev")}


def significant(value: float, count: int = 3) -> str:
    """To some significant figures, without an exponent unless it is tiny or huge, and without a negative zero."""
    rounded = float(f"{value:.{count}g}") + 0.0
    return f"{rounded:.12g}" if abs(rounded) < 1e9 else f"{rounded:.{count}g}"


def life_text(life: float | None, unit: str = "h") -> str:
    """A life in "h" or "Mrev", with its unit. Its three figures are already more than a rating life has."""
    if life is None or math.isnan(life):
        return "-"
    longest, words = BEYOND_SERVICE[unit]
    return words if life > longest else f"{significant(life)} {unit}"


def duration(seconds: float) -> str:
    """In seconds up to two minutes, in minutes up to ten hours, and then in hours."""
    if seconds < 120:
        return f"{significant(seconds)} s"
    return f"{significant(seconds / 60, 4)} min" if seconds < 36_000 else f"{significant(seconds / 3600, 4)} h"


def percent_change(share: float) -> str:
    """A share as whole percent with its sign; one that rounds to nothing has none."""
    whole = round(100 * share)
    return f"{whole:+d} %" if whole else "0 %"
