"""The closed loop as one heat system.

    temperatures -> growth of the parts -> fits and element loads -> friction and conductances -> heat flows

Every evaluation of the heat balance solves the mechanical equilibrium at those temperatures.
"""

import copy
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from simulator.arrays import Array, Mask, Sparse
from simulator.bearings import heat_transfer
from simulator.bearings.contact.bearing_model import BearingLoad
from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.case.model import elements_name
from simulator.case.program import Program
from simulator.coupling.model import Model
from simulator.coupling.reuse import materials
from simulator.coupling.structural.cage import Detail, Turn
from simulator.coupling.structural.equilibrium import EXACT, Solution
from simulator.coupling.structural.mechanics import Mechanics, ThermalGrowth
from simulator.coupling.thermal.boundary_conditions import BoundaryConditions, held_programs
from simulator.coupling.thermal.conductances import (
    AirConductances,
    ContactConductances,
    ElementConductances,
    OilConductances,
    cavities,
    pick,
    widen,
)
from simulator.coupling.thermal.foundations import FoundationConductances
from simulator.coupling.thermal.friction_heat import FrictionHeat
from simulator.coupling.thermal.sectors import Sectors
from simulator.coupling.thermal.solids import STAND_IN, solid_matrices
from simulator.coupling.thermal.sump import SumpConductances
from simulator.fields.conduction import capacity_matrix, conduction_matrix
from simulator.fields.thermal_network import ThermalNetwork
from simulator.geometry.paths import SUMP, unreached_by_cooling


@dataclass(frozen=True)
class HeatBalance:
    """The machine at one set of temperatures. Heat is in W."""

    time: float
    temperatures: Array
    net: Array
    conductances: Array
    growth: ThermalGrowth
    turn: Turn
    loads: dict[str, BearingLoad]
    heats: dict[str, Array]  # of each bearing; see `FrictionHeat.heats`
    generated: float
    removed: float

    @property
    def solution(self) -> Solution:
        """The mean round the axis, and as the cages turn."""
        return self.turn.mean


class CoupledSystem:
    """A `HeatSystem` over the mesh's nodes, the bearings' elements, the cavities' air, a sump and the coolants.

    Parameters
    ----------
    model
        The meshed machine.

    Attributes
    ----------
    mechanics, heating, conditions
        The equilibrium of the parts, the bearings' friction heat, and the thermal boundary conditions.
    held
        The nodes whose temperature is prescribed.
    friction_shares
        (nodes, 3 x rows): where the heat of each row's inner ring, outer ring and elements goes.
    """

    def __init__(self, model: Model) -> None:
        self.model, nodes = model, model.first_fluid_node
        self.mechanics, self.heating = Mechanics(model), FrictionHeat(model.case, model.bearing_models)
        air_nodes = {space: nodes + count for count, space in enumerate(cavities(model))}
        reuse, first = model.reuse, nodes + len(air_nodes)
        entries = [
            (e.place, e.kind, e.h, e.coolant, e.is_overlay, e.value.times.tolist(), e.value.values.tolist())
            for e in (*model.case.thermal, *model.case.overlays)
        ]
        given = entries, first, model.case.sump, materials(model.layout)
        self.conditions = conditions = reuse("conditions", given, lambda: BoundaryConditions(model, first))
        self.size = size = conditions.size
        inputs = model.thermal_inputs, model.case.in_vacuum, model.case.sump, size
        self.oil, self.sump = (
            OilConductances(model, conditions.sump, size),
            SumpConductances(model, conditions.sump, size),
        )
        self.beds = FoundationConductances(model, size)
        self._air = reuse("air", inputs, lambda: AirConductances(model, air_nodes, size)).serving(model)
        self._interfaces = reuse("interfaces", inputs, lambda: ContactConductances(model, size)).serving(model)
        self._rows = reuse("rows", inputs, lambda: ElementConductances(model, size)).serving(model)
        self.friction_shares = reuse("friction", size, self._friction_shares)
        self._sectors = reuse("sectors", inputs, lambda: Sectors(model, size))
        self._places = inputs, entries, self.oil.names
        self._difference, self._leaving, touched = reuse("links", self._places, self._links)
        self.held = (conditions.holder >= 0) | self._left_at_ambient(air_nodes, touched)
        if model.sector_nodes:
            links = sparse.vstack([own.difference for own in (self._air, conditions, self.beds, self._rows, self.sump)])
            self._evening = self._sectors.evening_out(links.tocsr(), conditions.advection, self.held)
        self._programs = [program for _, program in held_programs(model.case)]

    @cached_property
    def network(self) -> ThermalNetwork:
        """The thermal matrix. A process that is given its time steps may never need it."""
        capacity, solids = self.model.reuse("solids", self._places[0], self._solids)
        return self.model.reuse(
            "network",
            (self._places, self.held.tobytes()),
            lambda: ThermalNetwork(capacity, solids + self.conditions.advection, self._difference, self.held),
        )

    def at_speed(self, speed: Program) -> "CoupledSystem":
        """The same machine with another course of its speed. The two share their mechanics and their network."""
        other, operation = copy.copy(self), self.model.case.operation.model_copy(update={"speed": speed})
        other.model = model = replace(self.model, case=replace(self.model.case, operation=operation))
        other._air, other._rows = self._air.serving(model), self._rows.serving(model)
        other.heating, other.sump = self.heating.serving(model.case), self.sump.serving(model)
        return other

    def _solids(self) -> tuple[Sparse, Sparse]:
        """The heat capacity, and the conduction within the parts."""
        basis, parts, bearing_models = self.model.basis, self.model.layout.parts, self.model.bearing_models.values()
        lumped = np.zeros(self.size - basis.size)
        lumped[: len(bearing_models)] = [
            heat_transfer.heat_capacity(bearing_model.bearing) for bearing_model in bearing_models
        ]
        if self.conditions.sump is not None and self.model.case.sump:
            lumped[self.conditions.sump - basis.size] = self.model.case.sump.capacity
        capacity, conduction = capacity_matrix(basis, parts), conduction_matrix(basis, parts)
        if self.model.solids:
            stands_in = basis.by_node(dict.fromkeys(self.model.solids, 1.0))
            capacity = sparse.diags_array(1 - stands_in) @ capacity
            conduction = sparse.diags_array(np.where(stands_in, STAND_IN, 1.0)) @ conduction
        capacity = sparse.block_diag([capacity, sparse.diags_array(lumped)], format="csr")
        conduction = sparse.block_diag([conduction, sparse.diags_array(0 * lumped)], format="csr")
        for solid in self.model.solids.values():
            stored, conducted = solid_matrices(self.model, solid, self.size)
            capacity, conduction = capacity + stored, conduction + conducted
        return capacity, conduction + self._sectors.conduction()

    def _links(self) -> tuple[Sparse, Mask, Mask]:
        """All links' differences, the links that lead outside, and the nodes that have a link."""
        groups = (
            self._air,
            self.conditions,
            self.oil,
            self.beds,
            self._interfaces,
            self._rows,
            self.sump,
            self._sectors,
        )
        difference = sparse.vstack([group.difference for group in groups], format="csr")
        return difference, difference.sum(axis=1) > 0.5, abs(difference).sum(axis=0) > 0

    def _friction_shares(self) -> Sparse:
        shares = [sparse.csr_array((0, self.size))]
        for name, run in self.model.runs.items():
            for tracks in self.model.raceways[run]:
                shares += [widen(tracks[ring].mean, self.size) for ring in (INNER, OUTER)]
                shares.append(pick([self.model.elements_node(name)], self.size))
        return sparse.vstack(shares).T.tocsr()

    def _left_at_ambient(self, air_nodes: dict[int, int], touched: Mask) -> Mask:
        """Nodes whose temperature nothing decides: air that touches nothing and, when steady, insulated parts."""
        model, idle = self.model, np.zeros(self.size, dtype=bool)
        idle[list(air_nodes.values())] = ~touched[list(air_nodes.values())]
        if not model.case.is_transient:
            sealed = unreached_by_cooling(model.case, model.layout)
            for name in sealed & model.mesh.nodes.keys():
                idle[model.mesh.nodes[name]] = True
            for name in sealed & model.sector_nodes.keys():
                idle[model.sector_nodes[name]] = True
            for name in sealed & model.solids.keys():
                idle[model.solids[name].nodes] = True
            idle[[model.elements_node(name) for name in model.bearing_models if elements_name(name) in sealed]] = True
            if self.conditions.sump is not None and SUMP in sealed:
                idle[self.conditions.sump] = True
        return idle

    def held_temperatures(self, time: float) -> Array:
        # A holder of -1 picks the last program, which is the ambient.
        return np.array([program.at(time) for program in self._programs])[self.conditions.holder[self.held]]

    def balance(
        self,
        temperatures: Array,
        time: float,
        tolerance: float = EXACT,
        assembled: Array | None = None,
        detail: Detail = Detail.ESTIMATE,
    ) -> HeatBalance:
        """With the floating parts where they now stand, or as `Mechanics.assembled` once had them."""
        model, conditions = self.model, self.conditions
        speed = model.case.operation.speed.at(time)
        growth = self.mechanics.growth(temperatures, model.case.ring_speeds(time), time, assembled)
        turn = self.mechanics.loaded(growth, model.case.load_scales(time), detail, tolerance)
        loads = model.gather_turn([position.mean.rows for position in turn.positions])
        heats = {
            name: self.heating.heats(name, load, time, float(temperatures[model.elements_node(name)]))
            for name, load in loads.items()
        }
        source = self.friction_shares @ np.concatenate([np.empty(0), *(heat.ravel() for heat in heats.values())])
        for _, shares, program in conditions.sources:
            source += shares * program.at(time)
        air, rows = self._air.conductances(temperatures, time), self._rows.conductances(temperatures, time, loads)
        sump, seats = (
            self.sump.conductances(temperatures, time),
            self._interfaces.conductances(temperatures, speed, turn),
        )
        groups = [air, conditions.conductances, self.oil.conductances, self.beds.conductances, seats, rows, sump]
        if model.sector_nodes:
            shares, constant = self._evening
            evening = np.concatenate([air, conditions.conductances, self.beds.conductances, rows, sump])
            groups.append(shares @ evening + constant)
        conductances = np.concatenate(groups)
        differences = self.network.difference @ temperatures
        outside = np.concatenate([group.outside(time) for group in (self._air, conditions, self.oil, self.beds)])
        differences[: len(outside)] -= outside
        flows = conductances * differences
        net = source - self.network.constant @ temperatures - self.network.gather @ flows
        removed = flows[self._leaving].sum() + net[self.held].sum()
        removed += sum(stream.heat(temperatures) for stream in conditions.streams)
        return HeatBalance(
            time, temperatures, net, conductances, growth, turn, loads, heats, float(source.sum()), float(removed)
        )

    def ways_out(self, balance: HeatBalance) -> dict[str, float]:
        """The heat that leaves to the "air", with the "oil", and by each thermal entry, in W."""
        temperatures, conditions, entries = balance.temperatures, self.conditions, self.model.case.thermal
        room = self._air.outside(balance.time)
        to_air = balance.conductances[: len(room)] * (self._air.difference @ temperatures - room)
        ways = {"air": float(to_air[self._leaving[: len(to_air)]].sum())}
        if conditions.sump is None:
            ways["oil"] = sum(self.oil.heats(temperatures, balance.time).values())
        elif self.held[conditions.sump]:
            ways["oil"] = float(balance.net[conditions.sump])
        given = conditions.conductances * (conditions.difference @ temperatures - conditions.outside(balance.time))
        for number, entry in enumerate(entries):
            ways[entry.place.key] = float(
                given[conditions.entries == number].sum() + balance.net[conditions.holder == number].sum()
            )
        for stream in conditions.streams:
            ways[stream.key] = ways.get(stream.key, 0.0) + stream.heat(temperatures)
        ways |= self.beds.heats(temperatures, balance.time)
        return {key: heat for key, heat in ways.items() if heat}

    def settling_time(self, balance: HeatBalance) -> float:
        """Roughly the time constant of the warm-up to a steady state: the heat that it holds, over that made, in s."""
        rise = balance.temperatures - self.model.case.ambient.at(balance.time)
        held = abs(float((self.network.capacity @ rise).sum()))
        return held / balance.generated if balance.generated > 0 else 0.0
