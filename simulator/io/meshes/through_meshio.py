"""Calls meshio's readers safely, and turns what they give into `Contents`."""

import io
import tempfile
import warnings
from collections.abc import Callable, Iterator
from contextlib import redirect_stderr
from pathlib import Path
from typing import Any

import numpy as np

from simulator.arrays import Indices
from simulator.io.meshes.contents import Contents, Files

# The cell arrays in which Gmsh, FEniCS, VTK, MED and Medit keep the number of a group.
GROUP_ARRAYS = ("gmsh:physical", "name_to_read", "CellEntityIds", "cell_tags", "medit:ref")


def through_meshio(read: Callable[[Path], Any], files: Callable[[Path], Files]) -> Any:
    """meshio reads only from disk, and reports oddities on standard error. `meshio.read` would exit the process."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch)
        written = files(folder)
        for name, data in written.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(data)
        with redirect_stderr(io.StringIO()) as remarks, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            mesh = read(folder / next(iter(written)))
    if "cannot handle" in " ".join(remarks.getvalue().split()):
        raise ValueError("it has cells of a type that is not known")
    return mesh


def contents_of(mesh: Any, groups_of: Callable[[int, int], Iterator[tuple[int, Indices]]]) -> Contents:
    """`groups_of` gives the number and the rows of each group in a block of cells, from its index and dimension."""
    points = np.asarray(mesh.points)
    # The shortest decimal that gives a single-precision number is the one that was drawn.
    points = (points.astype(str) if points.dtype == np.float32 else points).astype(float)
    contents = Contents(np.pad(points, ((0, 0), (0, 3 - points.shape[1]))) if points.size else np.zeros((0, 3)))
    for index, block in enumerate(mesh.cells):
        is_read = block.dim < 3 or block.type in ("tetra", "tetra10")
        cells = np.asarray(block.data if is_read else np.zeros((len(block.data), 0)), dtype=np.int64)
        contents.cells.append((block.type, cells))
        for number, rows in groups_of(index, block.dim):
            if number and block.dim == 1:
                contents.curves.setdefault(str(abs(number)), []).append(cells[rows, :2])
            elif number and block.dim == 2:
                contents.areas.setdefault(str(abs(number)), []).append((index, rows))
    return contents


def by_value(values: Any) -> Iterator[tuple[int, Indices]]:
    flat = np.ravel(values)
    return ((int(value), np.flatnonzero(flat == value)) for value in np.unique(flat))


def tagged(mesh: Any) -> Contents:
    """The groups are the values of a cell array: one of the usual ones, or the only one of whole numbers."""
    whole = [
        name
        for name, blocks in mesh.cell_data.items()
        if name != "gmsh:geometrical" and all(np.asarray(block).dtype.kind in "iu" for block in blocks)
    ]
    name = next((name for name in GROUP_ARRAYS if name in mesh.cell_data), whole[0] if len(whole) == 1 else None)

    def groups_of(index: int, _: int) -> Iterator[tuple[int, Indices]]:
        # -1 marks a cell that is in no group.
        return by_value(np.maximum(mesh.cell_data[name][index], 0) if name else [])

    contents = contents_of(mesh, groups_of)
    for label, value in mesh.field_data.items():
        if np.size(value) == 2:
            name_group(contents, label, *map(int, np.ravel(value)))
    return contents


def name_group(contents: Contents, name: str, number: int, dimension: int) -> None:
    if dimension in (1, 2):
        (contents.names if dimension == 1 else contents.area_names)[name] = str(number)
