"""The parts as the harmonics see them: which of their joints may open round the axis, what is tied, and what is held.

Every seat and face that pushes but does not pull may open at any angle, without friction. Beside that:

- Bolted and bonded faces stay closed, and do not slide.
- A "fixed" part cannot slip along its seat at the first harmonic either, as if a nut and a shoulder held it square.
- A part that carries no bearing, such as a spacer, rides sideways with its host.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, compress
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from simulator.arrays import Array, Indices, Mask, Sparse
from simulator.coupling.model import Model
from simulator.coupling.structural.loads import section_mean
from simulator.coupling.structural.ports import Joints
from simulator.coupling.structural.supports import supported_nodes
from simulator.fields.boundary import quadrature
from simulator.fields.elasticity import along
from simulator.fields.harmonics import in_harmonic, rigid_motions, shift_pattern, tilt_pattern
from simulator.geometry.interfaces import BOLTED, BONDED, CONTACT, FREE, TURNING, Interface
from simulator.geometry.outline import TOLERANCE


class LoadPath:
    """Patterns are rows over U, W and V of all nodes.

    Attributes
    ----------
    parts
        Those that the harmonics hold. A ring that only stands in for a plane housing is not among them.
    bearers
        Those through which a bearing's load passes.
    contacts, gaps, in_housings
        The mortar's points that may open at any angle; their patterns; and for each plane housing, which bear on it.
    ties, first_ties
        Patterns that stay zero at every harmonic, and at the first one only.
    held, springs, pins
        Over the unknowns: rigid supports, elastic ones, and what takes the rigid motions out of the first harmonic.
    rigid_motions
        Of the first harmonic.
    """

    def __init__(self, model: Model, joints: Joints) -> None:
        self._model, self._assembly = model, model.layout.assembly
        self._size = float(np.ptp(model.mesh.points, axis=0).max())
        self._rings = [name for name, part in model.layout.parts.items() if part.bearing]
        groups = self._groups()
        self.parts = [name for name in model.layout.parts if any(name in group for group in groups)]
        self.bearers = {"shaft", "housing", *(part for ring in self._rings for part in self._assembly.beneath(ring))}
        self._own = sparse.diags_array(np.tile(self._nodes(self.parts), 3).astype(float))
        normal_gaps = in_harmonic(joints.patterns[: len(model.mortar.areas)]) @ self._own
        self.contacts, self.in_housings = self._contacts()
        self.gaps = normal_gaps[self.contacts]
        self.ties = self._stacked(self._face_ties(normal_gaps))
        self.held, self.springs = np.zeros(3 * model.basis.size, dtype=bool), np.zeros(3 * model.basis.size)
        holds = [pattern for group in groups for pattern in self._hold(group)]
        self.first_ties = self._stacked([*self._seat_ties(), *(sparse.csr_array(hold[None, :]) for hold in holds)])
        self.pins = np.zeros_like(self.held)
        self.rigid_motions = self._stacked([motion for name in self.parts for motion in self._free_motions(name)])

    def _stacked(self, patterns: Iterable[Sparse]) -> Sparse:
        stacked = (sparse.vstack([sparse.csr_array((0, self._own.shape[0])), *patterns]) @ self._own).tocsr()
        return stacked[np.flatnonzero(abs(stacked).sum(axis=1))]

    def _nodes(self, names: Iterable[str]) -> Mask:
        return self._model.basis.by_node(dict.fromkeys(names, 1.0)) > 0

    def _acting(self) -> Iterator[tuple[int, Interface]]:
        return ((n, face) for n, face in enumerate(self._assembly.interfaces) if face.action not in (FREE, TURNING))

    def _groups(self) -> list[list[str]]:
        """The parts that hang together with a ring."""
        names = list(self._model.layout.parts)
        links = np.zeros((len(names), len(names)), dtype=bool)
        for _, face in self._acting():
            links[names.index(face.first), names.index(face.second)] = True
        labels = connected_components(links, directed=False)[1]
        absent = self._model.case.planes
        return [
            [name for name, own in zip(names, labels, strict=True) if own == label and name not in absent]
            for label in dict.fromkeys(labels[[names.index(ring) for ring in self._rings]])
        ]

    def _contacts(self) -> tuple[Indices, Mask]:
        """A plane housing is rigid behind its faces, and only the rings sit in its bore."""
        ring_seats = {number for ring in self._rings for number in self._assembly.joints[ring].seats}
        own: list[int] = []
        in_bores: dict[str, list[int]] = {name: [] for name in self._model.case.planes}
        for number, face in self._acting():
            present = [name in self.parts for name in (face.first, face.second)]
            if face.action != CONTACT or not any(present):
                continue
            if all(present) or not face.is_seat:
                own.append(number)
            elif number in ring_seats:
                in_bores[face.second if present[0] else face.first].append(number)
        mortar = self._model.mortar
        points = mortar.points_of((*own, *chain(*in_bores.values())))
        in_housings = [np.isin(mortar.interface[points], numbers) for numbers in in_bores.values()]
        return points, np.array(in_housings, dtype=bool).reshape(len(in_bores), len(points))

    def _mean_jump(self, name: str, interfaces: Iterable[int]) -> Sparse:
        """(1, nodes): a field's mean on a part, less that on its neighbours."""
        mortar, faces = self._model.mortar, self._assembly.interfaces
        points = mortar.points_of(tuple(interfaces))
        signs = [1 if faces[number].first == name else -1 for number in mortar.interface[points]]
        return (
            sparse.csr_array((mortar.areas[points] * signs / mortar.areas[points].sum())[None, :]) @ mortar.jump[points]
        )

    def _face_ties(self, normal_gaps: Sparse) -> Iterator[Sparse]:
        """A bonded joint sticks at each point; the friction under a bolted face holds it on average."""
        mortar = self._model.mortar
        for number, face in self._acting():
            if face.action in (BOLTED, BONDED):
                points, (radial, axial) = mortar.points_of((number,)), face.line.normal()
                jump = mortar.jump[points] if face.action == BONDED else self._mean_jump(face.first, [number])
                yield from (normal_gaps[points], in_harmonic(along(jump, -axial, radial)), _circumferential(jump))

    def _seat_ties(self) -> Iterator[Sparse]:
        for name in self.parts:
            joint = self._assembly.joints.get(name)
            if joint is None or joint.kind in (BOLTED, BONDED):
                continue
            if joint.kind == "fixed" and joint.seats:
                yield in_harmonic(along(self._mean_jump(name, joint.seats), 0.0, 1.0))
            if name not in self.bearers or not joint.seats:
                neighbours = joint.seats or joint.faces or [n for n, face in self._acting() if face.joins(name)]
                yield _circumferential(self._mean_jump(name, neighbours))

    def _hold(self, group: list[str]) -> list[Array]:
        """Marks the supports of a stationary group, and gives the means that hold what they leave free.

        Without supports, a shaft is held at its left end and a housing on average beneath each bearing.
        """
        model, case, count = self._model, self._model.case, self._model.basis.size
        if model.rotates(group[0]):
            return []
        within = self._nodes(group)
        axial, radial = (supported_nodes(model, places) for places in (case.supports, case.clamps))
        for support, blocks in ((axial, [1]), (radial, [0, 2])):
            own = within[support.nodes]
            unknowns, stiffnesses = support.nodes[own] + count * np.array(blocks)[:, None], support.stiffnesses[own]
            self.held[unknowns], self.springs[unknowns] = np.isinf(stiffnesses), np.nan_to_num(stiffnesses, posinf=0.0)
        if not model.solids.keys().isdisjoint(group):
            return []  # a solid has supports of its own
        free = self._left_free(within)
        places = case.clamps if within[radial.nodes].any() else case.supports
        surfaces = [i for p in places for i in model.layout.selected[p.key] if model.layout.surfaces[i].part in group]
        if surfaces:
            spreads = [quadrature(model.mesh, surfaces).mean().toarray()[0]]
        elif "shaft" in group:
            spreads = [section_mean(model, "shaft", -np.inf)]
        else:
            spreads = [weights for ring in self._rings if ring in group for weights in self._beneath(ring)]
        radii = model.mesh.points[:, 0]
        holds = [shift_pattern(weights) for weights in spreads if free.shift]
        return holds + [tilt_pattern(weights, radii) * self._size / 2 for weights in spreads if free.tilt]

    def _beneath(self, ring: str) -> list[Array]:
        """Weights over the last body on a ring's way to the housing that reaches under it; none in a condensed one."""
        model, way = self._model, self._assembly.beneath(ring)[1:]
        if not model.case.planes.keys().isdisjoint(way):
            return []
        mounted = model.case.bearings[model.layout.parts[ring].bearing or ""]
        under = np.abs(model.basis.z - mounted.z) <= mounted.bearing.width / 2
        candidates = (model.basis.by_cell({host: 1.0}) * under for host in reversed(way))
        return [model.basis.vector(density) for density in candidates if density.any()][:1]

    def _left_free(self, nodes: Mask) -> "_Free":
        """What the supports on some nodes leave them."""
        radial, axial, _ = (self.held | (self.springs > 0)).reshape(3, -1) & nodes
        heights = self._model.mesh.points[radial if radial.any() else nodes, 1]
        can_tilt = not axial.any() and (not radial.any() or bool(np.ptp(heights) < TOLERANCE))
        return _Free(not radial.any(), can_tilt, float(heights.mean()))

    def _free_motions(self, name: str) -> list[Sparse]:
        """Pins the part against those that it has. A unit tilt moves the machine's ends by about 1 mm."""
        model, own = self._model, self._nodes([name])
        if name in model.solids:
            return []
        free, nodes = self._left_free(own), model.mesh.nodes[name]
        outermost = nodes.start + int(np.argmax(model.mesh.points[nodes, 0]))
        self.pins[[outermost, model.basis.size + outermost]] = free.shift, free.tilt
        motions = rigid_motions(model.mesh.points, free.pivot) * np.tile(own, 3) / [[1], [self._size / 2]]
        return [sparse.csr_array(motion[None, :]) for motion in compress(motions, free[:2])]


class _Free(NamedTuple):
    shift: bool
    tilt: bool
    pivot: float  # the z about which it would tilt


def _circumferential(values: Sparse) -> Sparse:
    """Rows that sample a scalar field as rows that sample V."""
    return sparse.hstack([sparse.csr_array((values.shape[0], 2 * values.shape[1])), values], format="csr")
