"""Heat that goes round the axis through the stationary parts beside a solid housing.

A casting is cooler toward its feet. The rings, covers and sleeves in it even that out: they conduct round the axis, and
the rolling elements carry heat from the warm side to the cool one. So each such part has a temperature for each sector,
whose departure from their mean is added to its whole section. Its seats and faces then conduct sector by sector.
"""

import numpy as np
from scipy import sparse

from simulator.arrays import Array, Indices, Mask, Sparse
from simulator.coupling.model import Model
from simulator.coupling.solid_model import JOINT_ANGLES, SECTORS
from simulator.coupling.thermal.solids import TIE


def sector_shares(angles: Array) -> Array:
    """(sectors, angles): each sector's weighted mean over evenly spaced angles. The first lies about +x."""
    places = angles / (2 * np.pi) * SECTORS - np.arange(SECTORS)[:, None]
    hats = np.maximum(1 - np.abs(np.remainder(places + SECTORS / 2, SECTORS) - SECTORS / 2), 1e-12 * (len(angles) == 1))
    return np.asarray(hats / hats.sum(axis=1, keepdims=True))


class Sectors:
    """Without a solid there are none.

    Attributes
    ----------
    points
        Those of the mortar whose conductance is split into sectors.
    difference
        Each sector's departure from its part's mean: a link to all that evens it out.
    """

    def __init__(self, model: Model, size: int) -> None:
        self._model, self._size, self._nodes = model, size, model.sector_nodes
        faces, uneven = model.layout.assembly.interfaces, {*self._nodes, *model.solids}
        is_split = [{face.first, face.second} <= uneven or any(map(face.joins, model.solids)) for face in faces]
        self.points: Indices = model.mortar.points_of(tuple(np.flatnonzero(is_split).tolist()))
        self.difference = sparse.vstack(
            [sparse.csr_array((0, size)), *map(self._departures, self._nodes)], format="csr"
        )

    def _own(self, name: str) -> Sparse:
        return sparse.eye_array(SECTORS, self._size, k=self._nodes[name].start, format="csr")

    def _departures(self, name: str) -> Sparse:
        return sparse.csr_array(np.eye(SECTORS) - 1 / SECTORS) @ self._own(name)

    def _beside(self, name: str, mean: Sparse) -> Sparse:
        """(sectors, nodes): a part's temperatures at a point of the mortar, whose `mean` reads the section."""
        model = self._model
        if name in model.solids:
            solid = model.solids[name]
            on_samples = sparse.kron(mean[:, solid.joint_nodes], sector_shares(JOINT_ANGLES))
            return solid.among_all(on_samples @ solid.on_joints.rows, self._size)
        all_round = sparse.vstack([mean] * SECTORS, format="csr")
        all_round.resize((SECTORS, self._size))
        return all_round + self._departures(name) if name in self._nodes else all_round

    def sides(self) -> tuple[Sparse, Sparse]:
        """(`points` x sectors, nodes): the temperatures of the first part there, and of the second."""
        mortar, faces = self._model.mortar, self._model.layout.assembly.interfaces
        firsts, seconds = ([sparse.csr_array((0, self._size))] for _ in range(2))
        for point in self.points.tolist():
            mean, half, face = mortar.mean[[point]], mortar.jump[[point]] / 2, faces[mortar.interface[point]]
            firsts.append(self._beside(face.first, mean + half))
            seconds.append(self._beside(face.second, mean - half))
        return sparse.vstack(firsts, format="csr"), sparse.vstack(seconds, format="csr")

    def conduction(self) -> Sparse:
        """From sector to sector, k / angle x the integral of dA / r; and the ties of their means to the parts'."""
        basis, matrix = self._model.basis, sparse.csr_array((self._size,) * 2)
        for name in self._nodes:
            within, own = basis.by_cell({name: 1.0}), self._own(name)
            over_radius = basis.vector(within / (2 * np.pi * basis.r**2)).sum()
            conductance = self._model.layout.parts[name].material.conductivity * over_radius * SECTORS / (2 * np.pi)
            steps = sparse.csr_array(np.eye(SECTORS) - np.roll(np.eye(SECTORS), 1, axis=1)) @ own
            # Only the departures act, so any node of the part serves to give the sectors their level.
            tie = sparse.csr_array(own.mean(axis=0)[None]) - sparse.eye_array(
                1, self._size, k=basis.mesh.nodes[name].start
            )
            matrix += conductance * (steps.T @ steps) + tie.T @ tie
        return matrix

    def evening_out(self, links: Sparse, advection: Sparse, held: Mask) -> tuple[Sparse, Array]:
        """(sectors of all parts, links): each sector's share in some conductances; and what it has beside those."""
        nodes = [self._model.mesh.nodes[name] for name in self._nodes]
        shares = np.reshape([np.abs(links[:, own].sum(axis=1)) for own in nodes], (len(nodes), links.shape[0]))
        constant = [advection[own, own].sum() + TIE * held[own].any() for own in nodes]
        return sparse.kron(shares, np.full((SECTORS, 1), 1 / SECTORS), format="csr"), np.repeat(
            constant, SECTORS
        ) / SECTORS
