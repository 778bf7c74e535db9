"""A mesh of quadratic triangles as the flat ones and the lines that can be drawn."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from simulator.arrays import Indices
from simulator.geometry.mesh import HALF_SIDES

if TYPE_CHECKING:
    import meshio

QUARTERS = [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]


class Triangles:
    """Of all bodies, or of those with some numbers."""

    def __init__(self, mesh: "meshio.Mesh", bodies: list[int] | None = None) -> None:
        cells = mesh.cells_dict["triangle6"]
        self._cells = cells if bodies is None else cells[np.isin(mesh.cell_data["body"][0], bodies)]
        self.flat: Indices = self._cells[:, QUARTERS].reshape(-1, 3)
        self.edges: Indices = self._cells[:, HALF_SIDES].reshape(-1, 2)
        self.nodes: Indices = np.unique(self._cells)

    @cached_property
    def rim(self) -> Indices:
        """The edges on the bodies' outlines: only there does a side's middle node belong to one triangle alone."""
        middles = self._cells[:, 3:].ravel()
        return self.edges[np.repeat(np.bincount(middles)[middles] == 1, 2)]
