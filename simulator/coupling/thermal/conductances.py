"""The thermal conductances by which heat leaves a surface or crosses a gap, a seat or a rolling contact.

Each is a link that carries conductance x (difference @ T - outside temperature). Its row of `difference` adds up to 0
if it joins two places within the machine, and to 1 if it leads out of it.
"""

import copy
import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import sparse

from simulator.arrays import Array, Indices, Sparse
from simulator.bearings import heat_transfer
from simulator.bearings.contact.bearing_model import BearingLoad
from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.case.model import CaseData
from simulator.coupling.model import Model
from simulator.coupling.solid_model import SECTORS
from simulator.coupling.structural.cage import Turn
from simulator.coupling.thermal.sectors import Sectors, sector_shares
from simulator.coupling.thermal.solids import with_solids
from simulator.fields.boundary import quadrature
from simulator.geometry.interfaces import BOLTED, BONDED, TURNING
from simulator.geometry.paths import wetted_spaces
from simulator.geometry.spaces import BEARING, CAVITY
from simulator.handbook.heat_transfer import contact_conductance, convection
from simulator.handbook.heat_transfer.fluids import coolants

# All estimated.
BOLT_PRESSURE = 3.0  # MPa on a bolted face, for its conductance
BONDED_CONDUCTANCE = 100.0  # W/(mm2 K): as good as no joint
CAGE_EMISSIVITY = 0.8  # of a bearing's open side, which is a cluster of small cavities
CORE_SPIN = 0.5  # air between a turning and a standing wall turns at half speed


def widen(matrix: Sparse, size: int) -> Sparse:
    """Rows over the mesh's nodes as rows over all thermal nodes."""
    matrix = matrix.tocsr()
    return sparse.csr_array((matrix.data, matrix.indices, matrix.indptr), shape=(matrix.shape[0], size))


def pick(nodes: Sequence[int] | Indices, size: int) -> Sparse:
    """A row for each node, that reads its temperature; an empty row for -1."""
    numbers = np.asarray(nodes, dtype=int)
    rows = np.flatnonzero(numbers >= 0)
    return sparse.csr_array((np.ones(len(rows)), (rows, numbers[rows])), shape=(len(numbers), size))


def cavities(model: Model) -> list[int]:
    """The spaces with an air temperature of their own. A stated `cooling` reaches into vented ones."""
    is_stated, wetted = model.case.operation.cooling not in ("air", "vacuum"), wetted_spaces(model.case, model.layout)
    spaces = ((i, space) for i, space in enumerate(model.layout.spaces) if space.kind == CAVITY and i not in wetted)
    return [i for i, space in spaces if not (is_stated and space.vent)]


def upward(case: CaseData) -> int:
    """+1 or -1 if the axis is nearer to vertical than to level, and +z points up or down; else 0."""
    x, y, z = case.operation.gravity or (0.0, 0.0, 0.0)
    return -int(np.sign(z)) if abs(z) > math.hypot(x, y) else 0


@dataclass(frozen=True)
class _Patch:
    """A lumped node's surface: the open side of a bearing, or the mouth of a cavity."""

    node: int
    space: int
    area: float
    radius: float
    spin: float
    emissivity: float


class Conductances:
    """Their places depend on `Model.thermal_inputs` alone; the rest of the case is read at each evaluation."""

    _model: Model

    def serving(self, model: Model) -> Self:
        """The same links for another variant."""
        links = copy.copy(self)
        links._model = model
        return links


class AirConductances(Conductances):
    """From every surface that nothing else names to the room or to its cavity: convection and radiation."""

    def __init__(self, model: Model, air_nodes: dict[int, int], size: int) -> None:
        layout, self._model = model.layout, model
        named, wetted = layout.named_thermally(model.case), wetted_spaces(model.case, layout)
        dry = {number for number, space in enumerate(layout.spaces) if space.kind != BEARING} - wetted
        facing = [
            i for i, own in enumerate(layout.surfaces) if own.space in dry and i not in named and not own.stands_in
        ]
        points = with_solids(model, facing, lambda faces: faces.facing(dry))
        stirred = self._stirred_cavities(model, air_nodes)
        # For each surface: its space, diameter, the radius and share of speed at which air sweeps it, emissivity, and
        # the length along z over which its part faces that space in that direction.
        table = np.zeros((len(layout.surfaces), 6))
        lengths = self._wall_lengths(model)
        for index in facing:
            surface = layout.surfaces[index]
            space, part = surface.space or 0, layout.parts[surface.part]
            spin = CORE_SPIN * (space in stirred) if space in air_nodes else float(model.rotates(part.name))
            diameter = 2 * max(surface.segment.start[0], surface.segment.end[0])
            length = max(lengths[surface.part, space, surface.side], diameter / 20)
            table[index] = space, diameter, stirred.get(space, math.inf), spin, part.material.emissivity, length
        on_solids = (self._of_solid(model, name, dry, air_nodes, stirred) for name in model.solids)
        rows = np.vstack([table[points.surfaces[points.surfaces >= 0]], *on_solids])
        space, diameter, reach, spin, emissivity, lengths_at = rows.T
        patches = [patch for patch in self._patches(model, air_nodes, stirred) if patch.space not in wetted]

        def joined(first: Array, attribute: str, factor: float = 1.0) -> Array:
            return np.concatenate([first, [factor * getattr(patch, attribute) for patch in patches]])

        self._areas, self._spin = joined(points.areas, "area"), joined(spin, "spin")
        self._diameters = joined(diameter, "radius", 2.0)
        self._radii = joined(np.minimum(points.points[:, 0], reach), "radius")
        self._emissivity = joined(emissivity, "emissivity")
        self._radial = np.concatenate([1 - points.normals[:, 1] ** 2, np.zeros(len(patches))])
        self._lengths = joined(lengths_at, "radius")
        # A patch is taken as a wall, since it does not know which way it looks.
        self._axial = np.concatenate([points.normals[:, 1], np.zeros(len(patches))])
        air = np.array([air_nodes.get(int(number), -1) for number in joined(space, "space")], dtype=int)
        self._to_room = air < 0
        self._surface = sparse.vstack([widen(points.values, size), pick([p.node for p in patches], size)], format="csr")
        self._air = pick(air, size)
        self.difference = self._surface - self._air

    def outside(self, time: float) -> Array:
        return self._to_room * self._model.case.ambient.at(time)

    @staticmethod
    def _of_solid(
        model: Model, name: str, dry: set[int], air_nodes: dict[int, int], stirred: dict[int, float]
    ) -> Array:
        """The same table for each point of a solid.

        Ribs radiate on to each other. What reaches the room is that of a grey cavity whose mouth is the convex hull:
        1 / e = 1 / e_wall + A / A_hull - 1.
        """
        from scipy.spatial import ConvexHull  # slow to import, and seldom needed

        faces, emissivity = model.solids[name].faces, model.layout.parts[name].material.emissivity
        surface, points = faces.surface, faces.facing(dry)
        radii, spaces = surface.in_section[:, 0], faces.spaces[points]
        diameters = 2 * np.where(np.abs(surface.normals[:, 2]) > math.sqrt(0.5), radii.max(), radii)[points]
        reaches = np.array([stirred.get(number, math.inf) for number in range(len(model.layout.spaces))])[spaces]
        folds = max(surface.areas[faces.spaces == 0].sum() / ConvexHull(surface.points).area - 1, 0.0)
        emissivities = np.where(np.isin(spaces, list(air_nodes)), emissivity, emissivity / (1 + emissivity * folds))
        lengths = np.full(len(spaces), np.ptp(surface.points[:, 2]))
        return np.column_stack([spaces, diameters, reaches, CORE_SPIN * np.isfinite(reaches), emissivities, lengths])

    @staticmethod
    def _wall_lengths(model: Model) -> dict[tuple[str, int | None, str], float]:
        lengths: dict[tuple[str, int | None, str], float] = defaultdict(float)
        for surface in model.layout.surfaces:
            lengths[surface.part, surface.space, surface.side] += abs(surface.segment.end[1] - surface.segment.start[1])
        return lengths

    @staticmethod
    def _stirred_cavities(model: Model, air_nodes: dict[int, int]) -> dict[int, float]:
        """The cavities with both turning and standing walls, and the largest turning radius in each."""
        stirred = {}
        for space in air_nodes:
            walls = [surface for surface in model.layout.surfaces if surface.space == space]
            turning = [max(s.segment.start[0], s.segment.end[0]) for s in walls if model.rotates(s.part)]
            if 0 < len(turning) < len(walls):
                stirred[space] = max(turning)
        return stirred

    @staticmethod
    def _patches(model: Model, air_nodes: dict[int, int], stirred: dict[int, float]) -> list[_Patch]:
        patches = []
        for opening in model.layout.openings:
            node, radius = (
                model.elements_node(opening.bearing),
                model.bearing_models[opening.bearing].bearing.pitch_diameter / 2,
            )
            patches.append(_Patch(node, opening.space, opening.area, radius, CORE_SPIN, CAGE_EMISSIVITY))
        for number, node in air_nodes.items():
            space = model.layout.spaces[number]
            if space.vent:
                spin = CORE_SPIN * (number in stirred)
                patches.append(_Patch(node, 0, space.vent, space.region.bounds[2], spin, emissivity=1.0))
        return patches

    def conductances(self, temperatures: Array, time: float) -> Array:
        surface, air = self._surface @ temperatures, self._air @ temperatures + self.outside(time)
        surface, air = np.clip(surface, -200, 3000), np.clip(air, -200, 3000)
        case, h = self._model.case, convection.radiation(surface, air, self._emissivity)
        if not case.in_vacuum:
            spin, up = self._spin * case.operation.speed.at(time) * math.pi / 30, upward(case)
            upright = convection.Upright(self._lengths, up * self._axial) if up else None
            moved = convection.to_air(surface, air, self._diameters, self._radii, spin, self._radial, upright)
            h += case.factors.convection * moved
        cooling = case.operation.cooling
        if cooling not in ("air", "vacuum"):
            h[self._to_room] = 0.0 if cooling == "none" else cooling
        return h * self._areas


class ContactConductances(Conductances):
    """Across every interface, at each point of its grid. The conductance follows the pressure or the gap."""

    def __init__(self, model: Model, size: int) -> None:
        self._model, sectors = model, Sectors(model, size)
        self.difference, self._mean = widen(model.mortar.jump, size), widen(model.mortar.mean, size)
        self._split, self._whole = sectors.points, np.setdiff1d(np.arange(len(model.mortar.areas)), sectors.points)
        if self._split.size:
            first, second = sectors.sides()
            self.difference = sparse.vstack([self.difference[self._whole], first - second], format="csr")
            means = sparse.kron(sparse.eye_array(len(self._split)), np.full((1, SECTORS), 0.5 / SECTORS))
            order = np.argsort(np.append(self._whole, self._split))
            self._mean = sparse.vstack([self._mean[self._whole], means @ (first + second)], format="csr")[order]
        faces, parts = model.layout.assembly.interfaces, model.layout.parts
        table = np.zeros((len(faces), 4))
        for row, face in zip(table, faces, strict=True):
            first, second = parts[face.first].material, parts[face.second].material
            both = first.emissivity * second.emissivity
            emissivity = both and both / (first.emissivity + second.emissivity - both)
            row[:] = (
                contact_conductance.asperity_factor(first, second, face.finish),
                contact_conductance.ROUGHNESS[face.finish],
                face.gap,
                emissivity,
            )
        self._asperities, self._roughness, self._drawn_gap, self._emissivity = table[model.mortar.interface].T
        actions = np.array([face.action for face in faces], dtype=str)[model.mortar.interface]
        self._turning, self._bonded = actions == TURNING, actions == BONDED
        self._least_pressure = BOLT_PRESSURE * (actions == BOLTED)

    def conductances(self, temperatures: Array, speed: float, turn: Turn) -> Array:
        """Means round the axis or over a sector, so that a loose ring conducts through the arc on which it bears."""
        mortar, factors = self._model.mortar, self._model.case.factors
        mean = np.clip(self._mean @ temperatures, -200, 3000)
        forces, gaps = (values.transpose(0, 2, 1) for values in turn.round_the_axis(len(mean)))
        pressure = np.maximum(forces / mortar.areas, self._least_pressure)
        gap = np.where(self._turning, self._drawn_gap, np.maximum(gaps, 0.0))
        angles = 2 * np.pi * np.arange(gap.shape[1]) / gap.shape[1]
        shares = sector_shares(angles) if self._split.size else np.full((1, len(angles)), 1 / len(angles))
        gas = shares @ contact_conductance.gas_conductance(mean, self._roughness, gap).mean(axis=0)
        if self._model.case.in_vacuum:
            gas = np.zeros_like(gas)
        stirred = gas * convection.gap_stirring(mean, self._drawn_gap, mortar.radii, np.array(speed * math.pi / 30))
        seated = gas + shares @ contact_conductance.asperity_conductance(self._asperities, pressure).mean(axis=0)
        h = np.where(self._turning, factors.convection * stirred, factors.seat_conductance * seated)
        h += convection.radiation(mean, mean, self._emissivity)
        each = np.where(self._bonded, BONDED_CONDUCTANCE, h) * mortar.areas * mortar.uncovered
        return np.append(each[:, self._whole].mean(axis=0), each[:, self._split].T / SECTORS)


class ElementConductances(Conductances):
    """From each bearing's elements to its raceways, and to the other surfaces within the bearing."""

    def __init__(self, model: Model, size: int) -> None:
        self._model, layout = model, model.layout
        named = layout.named_thermally(model.case)
        differences, self._areas = [sparse.csr_array((0, size))], []
        for name in model.bearing_models:
            inside = [
                index
                for index, surface in enumerate(layout.surfaces)
                if surface.space is not None and layout.spaces[surface.space].bearing == name and index not in named
            ]
            walls = quadrature(model.mesh, inside)
            tracks = [row[ring].mean for row in model.raceways[model.runs[name]] for ring in (INNER, OUTER)]
            solid = widen(sparse.vstack([*tracks, walls.values]), size)
            differences.append(solid - pick([model.elements_node(name)] * solid.shape[0], size))
            self._areas.append(walls.areas)
        self.difference = sparse.vstack(differences, format="csr")

    def conductances(self, temperatures: Array, time: float, loads: Mapping[str, BearingLoad]) -> Array:
        model, case = self._model, self._model.case
        speeds = case.ring_speeds(time)
        values: list[Array] = [np.empty(0)]
        for (name, bearing_model), areas in zip(model.bearing_models.items(), self._areas, strict=True):
            temperature = min(max(float(temperatures[model.elements_node(name)]), -200), 3000)
            for number, row in enumerate(bearing_model.rows):
                each = [
                    heat_transfer.raceway_conductances(row, own.rows[number], speeds)
                    for own in loads[name].as_cage_turns
                ]
                values.append(np.sum(each, axis=0) / len(each))
            values.append(
                areas
                * heat_transfer.interior_coefficient(bearing_model.bearing, case.lubricant, sum(speeds), temperature)
            )
        return case.factors.element_conductance * np.concatenate(values)


class OilConductances:
    """The oil that flows through a bearing leaves at the temperature of its elements and lubricant.

    It comes from the `sump` node and returns to it, if there is one.
    """

    def __init__(self, model: Model, sump: int | None, size: int) -> None:
        self._case = model.case
        flows = {name: mounted.oil_flow for name, mounted in model.case.bearings.items() if mounted.oil_flow}
        self.names, self.difference = list(flows), pick([model.elements_node(name) for name in flows], size)
        if sump is not None:
            self.difference = self.difference - pick([sump] * len(flows), size)
        self.conductances = coolants()["oil"].heat_capacity * np.array(list(flows.values()))

    def outside(self, time: float) -> Array:
        return np.full(len(self.names), 0.0 if self._case.sump else self._case.oil_temperature.at(time))

    def heats(self, temperatures: Array, time: float) -> dict[str, float]:
        """What it carries away from each bearing, W."""
        heats = self.conductances * (self.difference @ temperatures - self.outside(time))
        return dict(zip(self.names, heats.tolist(), strict=True))
