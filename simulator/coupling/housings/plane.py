"""A plane housing condensed to its ports: its support, its split and its bolts, then points round its bore."""

import math

import numpy as np

from simulator.arrays import Array
from simulator.case.model import CaseData
from simulator.case.schema.plane import Bolt
from simulator.coupling.housings.compliance import CondensedHousing, HousingCompliance, HousingField, HousingLoad
from simulator.coupling.model import Model
from simulator.coupling.structural.condensed_model import CondensedModel
from simulator.coupling.structural.equilibrium import Equilibrium
from simulator.errors import Problem
from simulator.fields.boundary import Quadrature
from simulator.fields.plane_stress import PLANE_STRESSES, Plate
from simulator.fields.solid_elasticity import CARTESIAN
from simulator.geometry.outline import TOLERANCE, Segment
from simulator.geometry.plane_section import BORE, FOOT, SPLIT, mesh_section, singular_points

MOST_SPANS = 12  # on one stretch of the support or the split

BOLT_MODULUS = 210000.0  # MPa
WASHER = 2.0  # its diameter over the bolt's (estimated)


def _means(surface: Quadrature, weights: Array, x: Array | float, y: Array | float) -> Array:
    """(rows of weights, 2 x nodes): weighted means of the displacement along (x, y)."""
    shares = weights * surface.areas
    shares = shares / shares.sum(axis=1, keepdims=True)
    return np.hstack([(shares * part) @ surface.values for part in (x, y)])


class PlaneHousing(HousingCompliance):
    """Foot and split push but do not pull. Friction keeps each from sliding as a whole."""

    def __init__(self, model: Model, name: str, weak: float) -> None:
        super().__init__(model, name, weak)
        section = model.layout.plane_sections[name]
        self._section, table = section, section.table
        mesh, self._surfaces = mesh_section(section, model.mesh.refinement)
        self._plate = Plate(mesh, model.layout.parts[name], table.thickness)
        feet = self._contacts(FOOT, next(iter(section.halves)))
        splits = [
            cap - base for cap, base in zip(self._contacts(SPLIT, "cap"), self._contacts(SPLIT, "base"), strict=True)
        ]
        ground = section.polygon.bounds[1]
        bolts = [(bolt, ground) for bolt in table.support.bolts] + [
            (bolt, 0.0) for bolt in (table.split.bolts if table.split else ())
        ]
        stretches = [self._bolt(bolt, level, level == ground) for bolt, level in bolts]
        contacts = [stretch[1:] for stretch in (*feet, *splits)]
        ties = [np.mean([stretch[0] for stretch in joint], axis=0) for joint in (feet, splits) if joint]
        self._joints = np.vstack([*ties, *contacts, *(pattern for pattern, _ in stretches)])
        self._one_sided = np.arange(len(self._joints)) >= len(ties)
        self._softness = np.append(np.zeros(len(self._joints) - len(bolts)), [softness for _, softness in stretches])
        self._gaps = self._tightened(np.array([bolt.force for bolt, _ in bolts]))

    @classmethod
    def inputs(cls, case: CaseData, name: str) -> object:
        return case.planes[name]

    @classmethod
    def assumptions(cls, case: CaseData, name: str) -> dict[str, str]:
        return {
            "plane_stress": "the plane housing is in plane stress, at one temperature, on a rigid plate; it cannot tilt"
        }

    def unheld(self) -> Problem:
        message = "the load lifts or tips the housing off its support, which only pushes; it must press toward -y"
        return Problem(f"{self._key}.support", f"{message}, or give bolts")

    def _contacts(self, tag: str, piece: str) -> list[Array]:
        """For each stretch from left to right: its mean u_x, then u_y under each of its hat functions."""
        found = sorted(
            (s.middle[0], index) for index, (name, s) in enumerate(self._surfaces) if (name, s.tag) == (piece, tag)
        )
        patterns = []
        for _, index in found:
            surface, segment = self._plate.boundary([index]), self._surfaces[index][1]
            spans = self._spans(segment)
            places = (surface.points[:, 0] - min(segment.start[0], segment.end[0])) / segment.length * spans
            hats = np.maximum(1 - np.abs(places - np.arange(spans + 1)[:, None]), 0.0)
            patterns.append(
                np.vstack([_means(surface, np.ones((1, len(places))), 1.0, 0.0), _means(surface, hats, 0.0, 1.0)])
            )
        return patterns

    def _spans(self, segment: Segment) -> int:
        return min(max(2, math.floor(segment.length / self._plate.mesh.size)), MOST_SPANS)

    def _bolt(self, bolt: Bolt, level: float, to_ground: bool) -> tuple[Array, float]:
        """The pattern that measures by how much it is slackened, and its own compliance L/(E A)."""
        ends = self._section.bolt_ends(bolt, level)
        assert ends is not None
        rim = self._plate.boundary([index for index, (_, segment) in enumerate(self._surfaces) if segment.tag != SPLIT])
        pattern = np.zeros((1, self._plate.rigid_motions.shape[1]))
        for height, sense in zip(ends[to_ground:], (1.0, -1.0)[to_ground:], strict=True):
            distance = np.hypot(*(rim.points - [bolt.x, height]).T)
            reach = max(WASHER * bolt.diameter / 2, 2 * distance.min())
            pattern += _means(rim, np.maximum(1 - (distance[None, :] / reach) ** 2, 0.0), 0.0, sense)
        return pattern, (ends[1] - ends[0]) / (BOLT_MODULUS * math.pi / 4 * bolt.diameter**2)

    def _tightened(self, forces: Array) -> Array:
        """The joints' gaps: each bolt is short by what it and the housing yield under its force."""
        count, rigid_motions = len(self._joints) - len(forces), self._joints @ self._plate.rigid_motions.T
        compliance = self._joints @ self._plate.respond(self._joints).T + np.diag(self._softness)
        condensed = CondensedModel(
            compliance,
            rigid_motions,
            np.full(len(self._plate.rigid_motions), self._weak),
            self._one_sided,
            np.arange(len(rigid_motions)) < count,
        )
        tightened = Equilibrium(condensed, ()).under_dead_loads(
            compliance[:, count:] @ forces, forces @ rigid_motions[count:]
        )
        return np.append(np.zeros(count), -tightened.displacements[count:])

    def _patterns(self, count: int) -> Array:
        bore = self._plate.boundary([index for index, (_, segment) in enumerate(self._surfaces) if segment.tag == BORE])
        places = np.arctan2(bore.points[:, 1], bore.points[:, 0]) / (2 * np.pi) * count
        apart = np.abs(np.remainder(places - np.arange(count)[:, None] + count / 2, count) - count / 2)
        outward = _means(bore, np.maximum(1 - apart, 0.0), *-bore.normals.T)
        # A hat's pressure has a resultant a little under its sum; scaled, it balances the ring's point force.
        return np.vstack([self._joints, outward / np.sinc(1 / count) ** 2])

    def condensed(self, count: int) -> CondensedHousing:
        patterns = self._patterns(count)
        compliance = patterns @ self._plate.respond(patterns).T + np.diag(np.pad(self._softness, (0, count)))
        motions = patterns @ self._plate.rigid_motions.T
        return CondensedHousing((compliance + compliance.T) / 2, motions, self._gaps, self._one_sided)

    def field(self, load: HousingLoad) -> HousingField | None:
        if load.on_ports is None or load.amplitudes is None:
            return None
        plate, forces = self._plate, load.on_ports @ self._patterns(len(load.on_ports) - len(self._joints))
        displacement = (plate.respond(forces[None, :])[0] + load.amplitudes @ plate.rigid_motions).reshape(2, -1).T
        corners = np.reshape(singular_points(self._section), (-1, 1, 2))
        sharp = (np.abs(plate.mesh.points - corners).max(axis=2) < TOLERANCE).any(axis=0)
        singular = np.isin(np.arange(len(sharp)), plate.mesh.triangles[sharp[plate.mesh.triangles].any(axis=1)])
        middle = self._section.start + self._section.table.thickness / 2
        stress = np.zeros((len(displacement), len(CARTESIAN)))
        stress[:, [CARTESIAN.index(name) for name in PLANE_STRESSES]] = plate.stress(displacement)
        points, moved = np.insert(plate.mesh.points, 2, middle, axis=1), np.insert(displacement, 2, 0.0, axis=1)
        pieces = np.repeat(
            np.arange(len(plate.mesh.cells)), [own.stop - own.start for own in plate.mesh.cells.values()]
        )
        return HousingField("plane", plate.mesh.triangles, points, moved, stress, PLANE_STRESSES, singular, pieces)
