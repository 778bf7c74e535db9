"""The load patterns through which parts act on each other.

Each is a row over the mesh's displacements: read one way it measures a gap, read the other way it spreads
the force that closes that gap.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from simulator.arrays import Array, Indices, Mask, Sparse
from simulator.bearings.contact.kinematics import FREEDOMS, SQUEEZE, Z
from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.coupling.model import Model
from simulator.coupling.structural.supports import supported_nodes
from simulator.fields.boundary import quadrature
from simulator.fields.elasticity import along
from simulator.geometry.interfaces import BOLTED, BONDED, CONTACT, FREE, TURNING
from simulator.geometry.outline import TOLERANCE


@dataclass(frozen=True)
class Joints:
    """All joints. The first are the mortar's points, in its order, and measure the normal gap there."""

    patterns: Sparse
    gaps: Array  # before anything deforms, mm
    softness: Array  # a spring's own compliance, mm/N
    one_sided: Mask
    acting: Mask
    of_part: dict[str, Indices]  # the joints that hold a part along the axis: its tie, spring or bolted faces
    springs: Mask  # the preload springs
    by_beds: Array  # (beds, joints): the gap that a unit strain of each support's bed opens
    floating: dict[str, int]  # the joint that measures the slip of each floating part with friction
    clamped: Indices  # the supports that hold across the axis


def build_joints(model: Model) -> Joints:
    """Contacts, ties, springs and supports."""
    springs = {name: (p.value, p.spring.stiffness) for name, p in model.case.preloads.items() if p.spring}
    joints = model.reuse("joints", (model.elastic_inputs, springs), lambda: _line_to_line(model))
    overlaps = [face.interference / 2 * abs(face.line.normal()[0]) for face in model.layout.assembly.interfaces]
    gaps = joints.gaps.copy()
    gaps[: len(model.mortar.interface)] -= np.array(overlaps)[model.mortar.interface]
    return replace(joints, gaps=gaps)


def _line_to_line(model: Model) -> Joints:
    mortar, assembly = model.mortar, model.layout.assembly
    faces = [assembly.interfaces[number] for number in mortar.interface]
    normals = np.array([face.line.normal() for face in faces]).reshape(-1, 2)
    actions = np.array([face.action for face in faces], dtype=str)
    patterns = [along(mortar.jump, -normals[:, 0], -normals[:, 1])]
    gaps = [face.gap for face in faces]
    softness = [0.0] * len(faces)
    one_sided = list(actions == CONTACT)
    of_part, floating = {}, {}

    def add(pattern: Sparse, force: float = 0.0, stiffness: float = 0.0) -> Indices:
        """Ties, or with a stiffness a spring that has `force` when it measures zero."""
        count = pattern.shape[0]
        patterns.append(pattern)
        gaps.extend([-force / stiffness if stiffness else 0.0] * count)
        softness.extend([1 / stiffness if stiffness else 0.0] * count)
        one_sided.extend([bool(stiffness)] * count)
        return np.arange(len(gaps) - count, len(gaps))

    bonded = np.flatnonzero(actions == BONDED)
    add(along(mortar.jump[bonded], -normals[bonded, 1], normals[bonded, 0]))
    for name, joint in assembly.joints.items():
        points = model.seat_points(name)
        if joint.kind == BOLTED:
            of_part[name] = mortar.points_of(joint.faces)
        elif joint.kind == "fixed" or joint.spring or joint.friction:
            shares = mortar.areas[points] / mortar.areas[points].sum()
            signs = [1 if faces[point].first == name else -1 for point in points]
            slip = sparse.csr_array((shares * signs)[None, :]) @ mortar.jump[points]
            preload = model.case.preloads[joint.spring] if joint.spring else None
            if preload and preload.spring:
                of_part[name] = add(along(slip, 0.0, joint.direction), preload.value, preload.spring.stiffness)
            elif joint.kind == "fixed":
                of_part[name] = add(along(slip, 0.0, 1.0))
            if joint.friction:
                floating[name] = int(add(along(slip, 0.0, 1.0))[0])
    springs = np.array(softness) > 0
    held, yielding, moves = _supports(model)
    supports = add(held)
    softness[len(springs) :] = yielding
    by_beds = np.zeros((len(moves), len(gaps)))
    by_beds[:, supports] = -moves
    acting = np.ones(len(gaps), dtype=bool)
    acting[: len(faces)] = (actions != FREE) & (actions != TURNING)
    acting[list(floating.values())] = False
    return Joints(
        patterns=sparse.vstack(patterns, format="csr"),
        gaps=np.array(gaps),
        softness=np.array(softness),
        one_sided=np.array(one_sided, dtype=bool),
        acting=acting,
        of_part=of_part,
        springs=np.pad(springs, (0, len(supports))),
        by_beds=by_beds,
        floating=floating,
        clamped=supports[abs(held[:, : model.basis.size]).sum(axis=1) > 0],
    )


def _supports(model: Model) -> tuple[Sparse, Array, Array]:
    """Their patterns, their softness, and (beds, ports): how far a unit strain of each bed moves them.

    Stated supports hold every node. The default one holds a mean, and so strains nothing.
    """
    case, points, each = model.case, model.mesh.points, sparse.eye_array(model.basis.size, format="csr")
    patterns, softness, moves = [], [], []
    if model.layout.anchor:
        patterns.append(along(quadrature(model.mesh, model.layout.anchor).mean(), 0.0, 1.0))
        softness.append(np.zeros(1))
        moves.append(np.zeros((len(case.beds), 1)))
    for places, axis in ((case.supports, 1), (case.clamps, 0)):
        held = supported_nodes(model, places)
        kept = np.full(len(held.nodes), True) if axis else points[held.nodes, 0] > TOLERANCE
        patterns.append(along(each[held.nodes[kept]], float(not axis), float(axis)))
        softness.append(1 / held.stiffnesses[kept])
        moves.append((held.beds[kept] == np.arange(len(case.beds))[:, None]) * points[held.nodes[kept], axis])
    return sparse.vstack(patterns), np.concatenate(softness), np.hstack(moves)


def row_patterns(model: Model) -> Sparse:
    """Six for each row. Only Z and SQUEEZE are axisymmetric; the others are the beam's."""
    place = sparse.csr_array(([1.0, 1.0], ([SQUEEZE, Z], [0, 1])), shape=(FREEDOMS, 2))
    patterns = [place @ (tracks[INNER].motion - tracks[OUTER].motion) for tracks in model.raceways]
    return sparse.vstack([sparse.csr_array((0, 2 * model.basis.size)), *patterns], format="csr")
