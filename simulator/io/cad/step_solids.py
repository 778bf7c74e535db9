"""Opens a STEP file and picks one of its solids. Import this only in the child process of `kernel.run_kernel`."""

import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from netgen import occ

from simulator.arrays import Array
from simulator.io.cad.errors import CadError
from simulator.io.cad.step_text import StepText, Usage

MOST_LISTED = 60
MADE_UP = ("Open CASCADE STEP", "=>[", "NAUO", "NONE")  # what programs call a part that has no name


@dataclass(frozen=True)
class Solid:
    """`shape` is Netgen's, in mm, and placed as in its assembly. It is the `number`th of `count`, from 1."""

    shape: Any
    name: str
    number: int
    count: int


def open_solid(data: bytes, choice: str | int | None = None, unit: float | None = None, key: str = "solid") -> Solid:
    """One solid of a STEP file.

    Parameters
    ----------
    data
        The file's content.
    choice
        The solid's name, or its number from 1; None where the file should have just one.
    unit
        The length in mm of the file's unit, in place of that which it states.
    key
        What a message calls the key that gives `choice`.

    Raises
    ------
    CadError
        If the file is damaged or has no solid; and with a list of its solids, if `choice` does not pick one.
    """
    step = StepText(data)
    solids = _solids(step)
    scale = 1.0 if unit is None else unit / (step.unit or 1.0)
    number = _chosen(solids, choice, key, scale)
    names, shape = solids[number - 1]
    if not shape.mass > 0:
        raise CadError(f"has a solid ({number}) that encloses no volume; repair it in your CAD program")
    if scale != 1:
        shape = shape.Scale(occ.Pnt(0, 0, 0), scale).solids[0]
    return Solid(shape, names[0] if names else "", number, len(solids))


def _solids(step: StepText) -> list[tuple[list[str], Any]]:
    """Each with its names. They come from the tree of products: Netgen's own shape has only the file's first root."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        path = Path(scratch, "part.step")
        path.write_text(step.text + "\n", encoding="utf-8")
        try:
            geometry = occ.OCCGeometry(str(path))
        except Exception:  # of Netgen's own kinds, which do not say why
            geometry = None
    tree = geometry.GetAssemblyTree() if geometry else None
    solids = list(_leaves(tree, "", step.assemblies())) if tree else []
    if not solids and not step.solids:
        raise CadError("has no solid, at most surfaces or curves; knit them into a solid, and export that")
    if len(solids) < step.solids:
        raise CadError(
            f"is damaged: the CAD kernel can read {len(solids)} of its {step.solids} solids; export the part again, "
            "by itself"
        )
    return solids


def _leaves(node: Any, part: str, assemblies: dict[str, list[Usage]]) -> Iterator[tuple[list[str], Any]]:
    """A part of one solid goes by the part's name first; the solids of a part of several, by their own.

    The kernel names each place in an assembly, as "NAUO7", and not the `part` that is there. Both list them in order.
    """
    usages = assemblies.get(part or node.name, [])
    for number, child in enumerate(node.children):
        usage = usages[number] if len(usages) == len(node.children) else None
        is_that = usage is not None and (child.name in usage.labels or child.name.startswith("=>["))
        if usage and is_that:
            yield from _leaves(child, usage.part, assemblies)
        else:
            # A part with curves beside its solid is shown as an assembly of the two.
            is_piece = not usages and child.name.startswith(MADE_UP)
            yield from _leaves(child, (part or node.name) if is_piece else "", assemblies)
    solids = [] if node.children or node.shape is None else list(node.shape.solids)
    for solid in solids:
        names = [part, node.name, solid.name] if len(solids) == 1 else [solid.name, part, node.name]
        yield (
            list(dict.fromkeys(name for name in names if name and name.strip() and not name.startswith(MADE_UP))),
            solid,
        )


def edge_points(edge: Any, count: int) -> Array:
    """(count, 3) along an edge; none on the edge that stands for the tip of a cone, which has no curve to ask."""
    if edge.mass < 1e-7:
        return np.zeros((0, 3))
    first, last = edge.parameter_interval
    places = np.linspace(first, last, count)
    return np.array([(point.x, point.y, point.z) for point in map(edge.Value, places)])


def _chosen(solids: list[tuple[list[str], Any]], choice: str | int | None, key: str, scale: float) -> int:
    if choice is None and len(solids) == 1:
        return 1
    numbered = list(enumerate(solids, 1))
    if choice is None:
        fault = f"has {len(solids)} solids"
    elif isinstance(choice, int):
        if 1 <= choice <= len(solids):
            return choice
        fault = f"has no solid {choice}"
    else:
        exact = [entry for entry in numbered if choice in entry[1][0]]
        alike = exact or [entry for entry in numbered if choice.casefold() in map(str.casefold, entry[1][0])]
        if len(alike) == 1:
            return alike[0][0]
        fault = f'has {len(alike)} solids named "{choice}"' if alike else f'has no solid named "{choice}"'
        numbered = alike or numbered
    lines = [_described(number, names, shape, scale) for number, (names, shape) in numbered[:MOST_LISTED]]
    if len(numbered) > MOST_LISTED:
        lines.append(f"and {len(numbered) - MOST_LISTED} more")
    how = f"choose one by its name in quotes or by its number, as in {key} = {numbered[0][0]}"
    raise CadError(f"{fault}; {how}:" + "".join(f"\n    {line}" for line in lines))


def _described(number: int, names: list[str], shape: Any, scale: float) -> str:
    # The kernel's own box is that of a spline's control points, and can be twice too large.
    points = np.vstack([edge_points(edge, 17) for edge in shape.edges])
    low, high = points.min(axis=0), points.max(axis=0)
    sizes = " x ".join(f"{(high[axis] - low[axis]) * scale:.4g}" for axis in range(3))
    middle = ", ".join(f"{round((high[axis] + low[axis]) * scale / 2, 2) + 0.0:g}" for axis in range(3))
    name = " or ".join(f'"{name}"' for name in names[:2]) or "(no name)"
    return f"{number}: {name}, {sizes} mm, with its middle at ({middle})"
