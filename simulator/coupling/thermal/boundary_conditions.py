"""The thermal boundary conditions on the mesh: held nodes, heat sources, given coefficients and coolants."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from simulator.arrays import Array, Mask, Sparse
from simulator.case.model import CaseData, ThermalCondition
from simulator.case.program import Program
from simulator.coupling.model import Model
from simulator.coupling.thermal.conductances import pick, widen
from simulator.coupling.thermal.solids import surface_of
from simulator.errors import InputError, Problem
from simulator.fields.boundary import Quadrature
from simulator.geometry.outline import TOLERANCE
from simulator.geometry.paths import SUMP
from simulator.geometry.solids.faces import within


@dataclass(frozen=True)
class Stream:
    """A coolant's nodes, from its inlet to its outlet."""

    key: str
    inlet: int
    outlet: int
    capacity_rate: float

    def heat(self, temperatures: Array) -> float:
        """What it carries away, W."""
        return self.capacity_rate * float(temperatures[self.outlet] - temperatures[self.inlet])


def held_programs(case: CaseData) -> list[tuple[str, Program]]:
    """All that may hold a node, with its key. The last is for the nodes that no heat reaches."""
    entries = [(entry.place.key, entry.value) for entry in case.thermal]
    return [*entries, ("lubricant.oil_temperature", case.oil_temperature), ("operation.ambient", case.ambient)]


def _within(z: Array, condition: ThermalCondition) -> Mask:
    low, high = condition.place.span or (-np.inf, np.inf)
    return (z >= low - TOLERANCE) & (z <= high + TOLERANCE)


def coolant_coefficient(model: Model, entry: ThermalCondition) -> float:
    """On the surfaces that it names. A spiral winds on their mean diameter, in the metal of the first."""
    names = model.layout.parts_of(entry.place.key)
    if entry.coolant is None or entry.coolant.spiral is None or not names:
        return entry.h
    surface, part = surface_of(model, entry.place.key), model.layout.parts[names[0]]
    diameter = 2 * float(np.average(surface.points[:, 0], weights=surface.areas))
    return entry.coolant.spiral.on_surface(diameter, part.material.conductivity)


class BoundaryConditions:
    """Adds a node for a sump, and one for each step of a coolant's way, after the `first_node` nodes that exist.

    Attributes
    ----------
    holder
        For each node, the place in `held_programs` of the temperature that it is held at; -1 if nothing holds it.
    sources
        The key of each flux and power, its share on each node, and its course.
    streams
        Of the coolants; and a sump that finds its own temperature, which carries nothing away.
    """

    def __init__(self, model: Model, first_node: int) -> None:
        self._model, entries = model, model.case.thermal
        surfaces = [surface_of(model, entry.place.key) for entry in entries]
        self.sump = first_node if model.case.sump else None
        first_node += self.sump is not None
        self.size = first_node + sum(len(s.areas) + 1 for e, s in zip(entries, surfaces, strict=True) if e.coolant)
        self.holder = np.full(self.size, -1)
        self.sources: list[tuple[str, Array, Program]] = []
        self.streams: list[Stream] = []
        self.advection = sparse.csr_array((self.size, self.size))
        self._fluids: list[tuple[int, Program]] = []
        differences = [sparse.csr_array((0, self.size))]
        conductances: list[Array] = [np.empty(0)]
        self.entries = np.empty(0, dtype=int)  # the number of the entry that each link is of
        for number, (entry, surface) in enumerate(zip(entries, surfaces, strict=True)):
            values = widen(surface.values, self.size)
            if entry.kind == "temperature":
                self.holder[model.mesh.edges_of(model.layout.selected[entry.place.key])] = number
                for solid in model.solids.values():
                    self.holder[solid.nodes.start + solid.nodes_of(entry.place.key)] = number
                self.holder[self._filled_nodes(entry, entries[number + 1 :])] = number
            elif entry.kind in ("flux", "power"):
                self._add_source(entry, entries[number + 1 :], surface)
            elif entry.kind == "h":
                differences.append(values)
                conductances.append(entry.h * surface.areas)
                self.entries = np.append(self.entries, np.full(len(surface.areas), number))
                self._fluids.append((len(surface.areas), entry.value))
            elif entry.coolant:
                self.holder[first_node] = number
                first_node = self._add_stream(entry, surface, first_node)
        for entry in (entry for entry in model.case.overlays if entry.foundation is None):
            self._add_source(entry, (), surface_of(model, entry.place.key))
        if self.sump is not None and model.case.sump and model.case.sump.is_held:
            self.holder[self.sump] = len(entries)
        elif self.sump is not None:
            self.streams.append(Stream(SUMP, self.sump, self.sump, 0.0))
        self.difference, self.conductances = (
            sparse.vstack(differences, format="csr"),
            np.concatenate(conductances),
        )

    def outside(self, time: float) -> Array:
        """The fluid temperature of each link."""
        return np.concatenate([np.empty(0), *(np.full(count, fluid.at(time)) for count, fluid in self._fluids)])

    def _add_source(self, entry: ThermalCondition, later: tuple[ThermalCondition, ...], surface: Quadrature) -> None:
        shares = surface.areas @ widen(surface.values, self.size)
        shares = shares if entry.kind == "flux" else self._spread(entry, later, shares)
        self.sources.append((entry.place.key, shares, entry.value))

    def _left_to(self, name: str, z: Array, entry: ThermalCondition, later: tuple[ThermalCondition, ...]) -> Mask:
        """Which places of a body an entry fills: those in its range that no later entry fills."""
        mine = _within(z, entry)
        for other in later:
            if name in self._model.layout.filled[other.place.key]:
                mine &= ~_within(z, other)
        return mine

    def _left_in_solid(
        self, name: str, points: Array, entry: ThermalCondition, later: tuple[ThermalCondition, ...]
    ) -> Mask:
        """Likewise of (..., 3) points."""
        mine = within(entry.place, points)
        if not mine.any():
            message = f"no point of the mesh of {name} lies in this range; widen it"
            raise InputError([Problem(entry.place.key, message)], self._model.case.path)
        for other in later:
            if name in self._model.layout.filled[other.place.key]:
                mine &= ~within(other.place, points)
        return mine

    def _filled_nodes(self, entry: ThermalCondition, later: tuple[ThermalCondition, ...]) -> Mask:
        model, filled = self._model, np.zeros(self.size, dtype=bool)
        for name in model.layout.filled[entry.place.key]:
            if name in model.solids:
                solid = model.solids[name]
                filled[solid.nodes] = self._left_in_solid(name, solid.basis.mesh.points, entry, later)
            elif name in model.mesh.nodes:
                nodes = model.mesh.nodes[name]
                z = model.mesh.points[nodes, 1]
                filled[nodes] = _or_nearest(self._left_to(name, z, entry, later), z, entry)
            else:
                filled[model.elements_node(name.partition(".")[0])] = True
        return filled

    def _spread(self, entry: ThermalCondition, later: tuple[ThermalCondition, ...], on_surfaces: Array) -> Array:
        """Each node's share of a power: evenly by volume, or by area."""
        model, shares = self._model, np.zeros(self.size)
        density = np.zeros_like(model.basis.z)
        for name in model.layout.filled.get(entry.place.key, ()):
            if name in model.solids:
                basis = model.solids[name].basis
                shares[model.solids[name].nodes] = basis.vector(
                    self._left_in_solid(name, basis.inner_points, entry, later)
                )
            elif name in model.mesh.cells:
                z = model.basis.z[model.mesh.cells[name]]
                density[model.mesh.cells[name]] = _or_nearest(self._left_to(name, z, entry, later), z, entry)
            else:
                bearing = model.bearing_models[name.partition(".")[0]].bearing
                shares[model.elements_node(name.partition(".")[0])] = bearing.elements * bearing.element_volume
        shares[: model.basis.size] = model.basis.vector(density)
        shares += on_surfaces
        return shares / shares.sum() if shares.any() else shares

    def _add_stream(self, entry: ThermalCondition, surface: Quadrature, inlet: int) -> int:
        """Past each Gauss point the coolant closes 1 - exp(-h A / (m c)) of its distance to the wall."""
        assert entry.coolant is not None
        rate, count = entry.coolant.capacity_rate, len(surface.areas)
        order = np.lexsort((surface.points[:, 0], entry.coolant.direction * surface.points[:, 1].round(6)))
        wall: Sparse = widen(surface.values, self.size)[order]
        before, after = (pick(inlet + shift + np.arange(count), self.size) for shift in (0, 1))
        h = coolant_coefficient(self._model, entry)
        exchange = sparse.diags_array(-rate * np.expm1(-h * surface.areas[order] / rate))
        self.advection += (wall - after).T @ exchange @ (wall - before) + rate * after.T @ (after - before)
        self.streams.append(Stream(entry.place.key, inlet, inlet + count, rate))
        return inlet + count + 1


def _or_nearest(chosen: Mask, z: Array, entry: ThermalCondition) -> Mask:
    """A range thinner than the mesh takes the places nearest to it, so that no entry is lost."""
    if chosen.any() or entry.place.span is None:
        return chosen
    distance = np.abs(z - np.mean(entry.place.span))
    return distance <= np.quantile(distance, 0.02)
