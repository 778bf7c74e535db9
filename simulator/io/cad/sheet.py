"""What a DXF file holds, as lines and arcs in the file's own unit, with its blocks in their places."""

from dataclasses import dataclass

from simulator.io.cad.curves import Curve

# What a stroke is for.
VISIBLE, HIDDEN, CENTRE = "visible", "hidden", "centre"


@dataclass(frozen=True)
class Stroke:
    curve: Curve
    layer: str
    kind: str  # by its line type


@dataclass(frozen=True)
class Hatch:
    curves: tuple[Curve, ...]  # of its boundaries
    layer: str
    is_pattern: bool  # and not a solid fill, such as the head of an arrow


@dataclass(frozen=True, eq=False)
class Sheet:
    """`scale` is the factor by which most of its dimensions state more than is drawn."""

    strokes: tuple[Stroke, ...]
    hatches: tuple[Hatch, ...]
    switched_off: frozenset[str]  # layers, in lower case
    unit: str | None
    scale: float
    size: float  # of the drawing, without strays

    @property
    def tolerance(self) -> float:
        """Points that are closer than this coincide."""
        return 1e-6 * self.size

    @property
    def gap(self) -> float:
        """The widest gap between two lines that is taken for a slip of the mouse: 0.06 mm in 200."""
        return 3e-4 * self.size
