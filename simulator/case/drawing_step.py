"""Takes a body's half section from a STEP solid, and says how round that was."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import Any

import numpy as np

from simulator.arrays import Array
from simulator.case.schema.drawing import Points
from simulator.io.cad.curves import Curve, Region
from simulator.io.cad.errors import CadError
from simulator.io.cad.kernel import run_kernel
from simulator.io.cad.step_text import StepText

# The share of its volume by which a part may differ from its section turned round. A hub with a keyway and a flange
# with bolt holes have up to about 0.08, and a square block with a bore 0.17 or more.
MOST_UNEVEN = 0.12
SAME_VOLUME = 0.002
NOT_ROUND = 'a housing of any shape goes under [housing] solid = "...", in place of drawing'


@dataclass(frozen=True)
class Turned:
    """A solid as a body of revolution. `half` has its points as z + i r, in mm; `unit` is the file's, in mm."""

    half: Region
    unit: float | None
    name: str
    axis: str  # in words
    excess: float  # of the turned section's volume over the solid's, as a share
    uneven: float
    features: tuple[tuple[float, float], ...]  # stretches of z that are not round

    def warnings(self, shift: float) -> list[str]:
        if not self.features and abs(self.excess) <= SAME_VOLUME:
            return []
        volume = f"its section, turned round, has {self.excess:+z.2%} of volume over the solid"
        if not self.features:
            return [f"may be misread: {volume}; compare the section that `check` draws"]
        spans = ", ".join(
            f"{round(a + shift, 2) + 0.0:g} to {round(b + shift, 2) + 0.0:g}" for a, b in self.features[:8]
        )
        instead = f". To keep them, {NOT_ROUND}" if self.uneven > MOST_UNEVEN / 2 else ""
        return [
            f"is {1 - self.uneven:.1%} round, and {volume}. Keyways, flats, holes or teeth at z = {spans} are passed "
            f"over, and so are their stress concentrations{instead}"
        ]


@lru_cache(maxsize=32)  # a study asks for each variant
def turn(data: bytes, solid: str | int | None, unit: float | None, axis: str | Points | None) -> Turned:
    """Raises a `CadError` if the file is bad or the solid is not round."""
    stated = StepText(data).unit
    direction, point = _given(axis, unit or stated or 1.0)
    found = run_kernel("simulator.io.cad.step_section", "half_section", data, solid, unit, direction, point)
    if "fault" in found:
        raise CadError(f"is not round: it {found['fault']}; {NOT_ROUND}")
    about, uneven = _axis_in_words(found["direction"], found["point"]), float(found["uneven"])
    excess = float(found["revolved"] / found["volume"]) - 1
    if max(uneven, abs(excess)) > MOST_UNEVEN:
        share = f"{max(uneven, abs(excess)):.1%} of its volume, and the limit is {MOST_UNEVEN:.0%}"
        raise CadError(f"is not round: about the axis {about}, it differs from a turned part by {share}; {NOT_ROUND}")
    if found["pieces"] > 1:
        raise CadError(
            f"is not round: only spokes or ribs join the {found['pieces']} rings of its section; {NOT_ROUND}"
        )
    features = tuple((low, high) for low, high in found["features"].tolist())
    return Turned(_region(found), stated, str(found["name"]), about, excess, uneven, features)


def _given(axis: str | Points | None, unit: float) -> tuple[Array | None, Array | None]:
    """The axis's direction, and a point on it in mm."""
    if axis is None:
        return None, None
    if isinstance(axis, str):
        return np.eye(3)["xyz".index(axis[-1])] * (-1 if axis[0] == "-" else 1), None
    first, second = np.array(axis) * unit
    return (second - first) / np.linalg.norm(second - first), first


def _axis_in_words(direction: Array, point: Array) -> str:
    def triple(values: Array) -> str:
        return "(" + ", ".join(f"{round(value, 4) + 0.0:g}" for value in values.tolist()) + ")"

    main = int(np.abs(direction).argmax())
    name = ("-" if direction[main] < 0 else "") + "xyz"[main]
    return f"along {name if np.count_nonzero(direction) == 1 else triple(direction)} through {triple(point)}"


def _region(found: dict[str, Any]) -> Region:
    rows = zip(found["loops"].tolist(), found["curves"].tolist(), strict=True)
    loops = (loop for _, loop in groupby(rows, key=lambda row: row[0]))
    return Region(tuple(tuple(Curve(start, end, sweep.real) for _, (start, end, sweep) in loop) for loop in loops))
