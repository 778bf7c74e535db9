"""The table of `run --uncertainty`."""

import re
from collections.abc import Callable

from simulator.io.wording import duration, life_text
from simulator.report.tables import Table, Values, table
from simulator.views.dotted import dotted
from simulator.views.words import number

# What the terminal has room for. The report shows all.
CHIEF = ("preload_N", "clearance_um", "end_play_um", "_ring", "housing.max_von_mises_MPa", "time_s")
CHIEF_LIFE = "system_life.modified_reference_h"
WRITERS: dict[str, Callable[[float], str]] = {"h": life_text, "s": duration}  # by a key's unit
NOTE = "Each input's range, and what to measure to narrow it, are among the estimates under factors.ranges."


def likely_ranges(result: Values, every: bool = False) -> list[Table]:
    """Of the results that some input moves."""
    ranges = {key: own for key, own in (result.get("uncertainty") or {}).items() if own["matters_most"]}
    if not ranges:
        return table(
            "Likely range", [], [["no uncertain input moves these results"]] if result.get("uncertainty") else []
        )
    values = dict(dotted({key: result[key] for key in ("peaks", "cycle", "seizure")} | result["operating"]))
    chief = [key for key in ranges if key.endswith((*CHIEF, CHIEF_LIFE))]
    rows = []
    for key in ranges if every or not chief else chief:
        own = ranges[key]
        write = WRITERS.get(key.rpartition("_")[2], number)
        unbounded = "runs away" if own["runs_away"] and key != "seizure.time_s" else "no end"
        low, high = (unbounded if own[side] is None else write(own[side]) for side in ("low", "high"))
        name = key.replace("bearings.", "", 1) if every else _shortened(key)
        rows.append([name, low, write(values[key]), high, own["matters_most"]])
    return table("Likely range", ["low", "result", "high", "matters most"], rows, NOTE)


def _shortened(key: str) -> str:
    """To fit the terminal beside three lives."""
    if key.endswith(CHIEF_LIFE):
        return key.replace(CHIEF_LIFE, "system_life")
    return re.sub(r"temperature_C\.(\w+_ring)$", r"\1_C", key.replace("bearings.", "", 1))
