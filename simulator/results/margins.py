"""The unit, the side and the margin of a check in `results.json`, of whichever release."""

from collections.abc import Mapping
from typing import Any

from simulator.handbook.lookup import matching


def usual_unit(check_id: str) -> str:
    rows = matching("check_sources", id=check_id)
    return rows[0]["unit"] if rows else ""


def unit_of(check: Mapping[str, Any]) -> str:
    return str(check.get("unit", usual_unit(check["id"])))


def margin_of(check: Mapping[str, Any]) -> float | None:
    """How far a check of `results.json` is within its limit, in its unit; negative beyond it."""
    if check["value"] is None or check["limit"] is None:
        return None
    return float(check["value"] - check["limit"]) * (1 if bound_of(check) == "min" else -1) + 0.0


def bound_of(check: Mapping[str, Any]) -> str | None:
    """Results of earlier releases do not have it, but there the verdict tells on which side of the limit is sound."""
    if "bound" in check:
        return str(check["bound"])
    if check["value"] is None or check["limit"] is None or check["value"] == check["limit"]:
        return None
    return "min" if (check["value"] > check["limit"]) == (check["status"] == "ok") else "max"
