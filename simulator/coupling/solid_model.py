"""A solid housing among the meshed parts: its basis, and how the nodes of its stand-in read its fields."""

from functools import cached_property

import numpy as np
from scipy import sparse

from simulator.arrays import Array, Indices, Sparse
from simulator.case.schema.boundary_conditions import Probe
from simulator.fields.solid_basis import Samples, SolidBasis
from simulator.geometry.layout import Layout
from simulator.geometry.mesh import Mesh
from simulator.geometry.solids.faces import passes_on

# At which the solid is read: on its joints, and for the means that the section shows.
JOINT_ANGLES, MEAN_ANGLES = ((np.arange(count) + 0.5) * 2 * np.pi / count for count in (96, 16))
SECTORS = 12  # round the axis, of the stationary parts beside it; see `thermal/sectors.py`


class SolidModel:
    """Each node of the stand-in stands for a circle through the solid.

    Parameters
    ----------
    name, basis
        Of the solid.
    layout, mesh
        Of the parts, with its stand-in among them.
    first_node
        The place of its first node in a vector of temperatures.

    Attributes
    ----------
    nodes
        The places of all its nodes there.
    joint_nodes
        Those of the stand-in through which force and heat reach it.
    is_tied
        Which of them lie within a bearing, and have the mean temperature of their circle.
    """

    def __init__(self, name: str, basis: SolidBasis, layout: Layout, mesh: Mesh, first_node: int) -> None:
        self.name, self.basis, self.faces = name, basis, layout.solids[name]
        self.nodes, self._mesh = slice(first_node, first_node + basis.size), mesh
        joints = [i for i, own in enumerate(layout.surfaces) if own.part == name and passes_on(own, layout.spaces)]
        # A solid that touches nothing still gives its stand-in a temperature.
        self.joint_nodes: Indices = np.unique(mesh.edges_of(joints)) if joints else np.array([mesh.nodes[name].start])
        self.is_tied = np.isin(
            self.joint_nodes, mesh.edges_of([i for i in joints if layout.surfaces[i].interface is None])
        )
        self.is_tied[0] |= not self.is_tied.any()

    def _circles(self, places: Array, angles: Array) -> Samples:
        r, z = places.T[:, :, None]
        points = np.stack([r * np.cos(angles), r * np.sin(angles), z + 0 * angles], axis=2)
        return self.basis.at_points(points.reshape(-1, 3))

    @cached_property
    def on_joints(self) -> Samples:
        """At each joint node's `JOINT_ANGLES`, node after node."""
        return self._circles(self._mesh.points[self.joint_nodes], JOINT_ANGLES)

    @cached_property
    def tied_means(self) -> Sparse:
        """(tied nodes, the solid's nodes): a field's mean round the axis."""
        return _averaging(self.on_joints, len(JOINT_ANGLES))[np.flatnonzero(self.is_tied)] @ self.on_joints.rows

    @cached_property
    def _in_section(self) -> tuple[Sparse, Sparse]:
        samples = self._circles(self._mesh.points[self._mesh.nodes[self.name]], MEAN_ANGLES)
        return samples.rows, _averaging(samples, len(MEAN_ANGLES))

    def sampled(self, values: Array) -> tuple[Array, Array]:
        """A nodal field round each node of the stand-in, and the angle of each value."""
        rows = self._in_section[0]
        return rows @ values, np.resize(MEAN_ANGLES, rows.shape[0])

    def mean(self, sampled: Array) -> Array:
        """Of such values, at the nodes of the stand-in."""
        return np.asarray(self._in_section[1] @ sampled)

    def at_probe(self, probe: Probe) -> tuple[Sparse, Array]:
        """Reads a nodal field at the probe's point, or at those of its circle that are in material; and the angles."""
        angles = JOINT_ANGLES if probe.angle is None else np.array([probe.angle])
        rows, in_material = self._circles(np.array([[probe.r, probe.z]]), angles)
        kept = np.flatnonzero(in_material | ~in_material.any())
        return rows[kept], angles[kept]

    def nodes_of(self, key: str) -> Indices:
        """Of the faces that an entry names, in the solid's own numbers."""
        if key not in self.faces.selected:
            return np.empty(0, dtype=int)
        return np.unique(self.basis.mesh.faces[self.faces.surface.faces_with(self.faces.selected[key])])

    def among_all(self, rows: Sparse, size: int) -> Sparse:
        """Rows over its nodes as rows over all thermal nodes."""
        rows = rows.tocsr()
        return sparse.csr_array((rows.data, rows.indices + self.nodes.start, rows.indptr), shape=(rows.shape[0], size))


def _averaging(samples: Samples, count: int) -> Sparse:
    """(circles, samples): the mean over the points of each circle that lie in material."""
    weights = samples.in_material.reshape(-1, count) + 1e-12
    weights = (weights / weights.sum(axis=1, keepdims=True)).ravel()
    return sparse.csr_array((weights, (np.arange(weights.size) // count, np.arange(weights.size))))
