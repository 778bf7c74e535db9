"""A machine with a mesh, and all that is known of it in one state."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.bearing_model import BearingLoad
from simulator.bearings.contact.kinematics import Z
from simulator.bearings.geometry.bearing import AT_REST, INNER, OUTER
from simulator.bearings.life.rating_life import Rated
from simulator.case.model import CaseData, ring_name
from simulator.coupling.assumptions import field_assumptions, row_assumptions
from simulator.coupling.budgets import at_tightest, explain, unloaded_positions
from simulator.coupling.fatigue_damage import FatigueDamage
from simulator.coupling.housings.compliance import HousingLoad
from simulator.coupling.joint_states import PartJoints, RingSeat, seat_arcs
from simulator.coupling.model import build_model, probe_rows
from simulator.coupling.solid_fields import SolidFields
from simulator.coupling.spatial import SpatialFields
from simulator.coupling.states import BearingState, BendingLine, Fields, Instant, SolverStatistics, State
from simulator.coupling.structural.buckling import ShaftBuckling
from simulator.coupling.structural.cage import Position, Turn
from simulator.coupling.structural.equilibrium import Solution
from simulator.coupling.structural.flexible_rings import FlexiblePosition
from simulator.coupling.structural.mechanics import ThermalGrowth
from simulator.coupling.structural.resolution import check_size
from simulator.coupling.structural.revolution import inertia_share, over_revolution
from simulator.coupling.structural.stiffness import ProbeStiffnesses
from simulator.coupling.structural.supports import bed_strains
from simulator.coupling.system import CoupledSystem, HeatBalance
from simulator.fields.conduction import heat_flux
from simulator.fields.harmonics import in_harmonic
from simulator.geometry.layout import Layout
from simulator.reuse import Reuse


class Machine:
    """A machine with a mesh. It turns a heat balance into a whole state, for whichever analysis has found it.

    Meshing, factoring and mounting happen when it is made.

    Parameters
    ----------
    case, layout
        As `check_case` gives them.
    reuse
        The meshes and factorisations that a study keeps of the variant before.
    """

    def __init__(
        self,
        case: CaseData,
        layout: Layout,
        reuse: Reuse | None = None,
        progress: Callable[[float], None] = lambda _: None,
    ) -> None:
        if case.is_out_of_round:
            check_size(case)
        self._model = model = build_model(case, layout, reuse, progress)
        self.mesh = model.mesh
        self.heat_flux = partial(heat_flux, model.basis, layout.parts)
        self.system = CoupledSystem(model)
        self.heating = self.system.heating
        self.fatigue = FatigueDamage(case, model.bearing_models)
        self._mechanics = self.system.mechanics
        self._probe_nodes = np.unique(probe_rows(model).indices)
        self._probes = probe_rows(model)[:, self._probe_nodes].toarray()
        self._straight = np.zeros((len(case.probes), 2, 2))  # the probes' deflections under even loads
        self._joints = PartJoints(self._mechanics.structure)
        self._seats = {
            name: {ring: RingSeat(self._mechanics.structure, name, ring) for ring in (INNER, OUTER)}
            for name in model.bearing_models
        }
        self._solids = SolidFields(self._mechanics.structure)
        self._spatial = SpatialFields(self._mechanics, self._solids)
        self._stiffnesses = ProbeStiffnesses(self._mechanics)
        self._buckling = ShaftBuckling(self._mechanics.structure)

    def mounted(self) -> State:
        """At rest, unloaded, at the assembly temperature."""
        case = self._model.case
        temperatures = np.full(self.system.size, case.operation.assembly_temperature)
        growth, solution = self._mechanics.mounted()
        elastic = self._mechanics.structure.fields(solution, temperatures, 0.0, np.zeros(1 + len(case.loads)))
        fields = self._fields(temperatures, *elastic)
        bearings = self._bearings(
            growth, solution, self._model.gather(solution.rows), solution, temperatures, fields, 0.0
        )
        joints = self._joints.states(solution, solution)
        state = State(0.0, AT_REST, bearings, (0.0, 0.0, 0.0), fields, self._at_probes(fields), self._straight, joints)
        state = self._with_solids(state, [], solution, temperatures, None)
        return replace(state, stiffnesses=self._stiffnesses.mounted())

    def rated(self, balance: HeatBalance) -> list[Rated]:
        speeds = balance.growth.speeds
        return [
            self.fatigue.rate_at(name, load, speeds, balance.temperatures[self._model.elements_node(name)])
            for name, load in balance.loads.items()
        ]

    def steady_state(self, balance: HeatBalance) -> State:
        """With the time that the machine takes to warm up to it."""
        return replace(self.state(Instant(balance, 0.0)), settling=self.system.settling_time(balance))

    def preloads(self, balance: HeatBalance) -> dict[str, float]:
        """Of each bearing, N."""
        return {name: max(load.sides) for name, load in self._model.gather(self._unloaded(balance).rows).items()}

    def statistics(self) -> SolverStatistics:
        assumptions = row_assumptions(self._model.case, self.heating) + field_assumptions(self._model)
        unknowns = self._mechanics.structure.elasticity.unknowns
        unknowns += sum(3 * solid.basis.size for solid in self._model.solids.values())
        return SolverStatistics(self.system.size, unknowns, assumptions)

    def _unloaded(self, balance: HeatBalance) -> Solution:
        is_loaded = self._mechanics.structure.has_loads or not self._model.case.is_even
        return self._mechanics.unloaded(balance.growth) if is_loaded else balance.solution

    def state(self, instant: Instant) -> State:
        balance, case = instant.balance, self._model.case
        growth, time, temperatures = balance.growth, balance.time, balance.temperatures
        turn, unloaded, loads = balance.turn, self._unloaded(balance), balance.loads
        structure, scales = self._mechanics.structure, case.load_scales(time)
        elastic = instant.elastic or structure.fields(turn.mean, temperatures, sum(growth.speeds), scales)
        fields = self._fields(temperatures, *elastic)
        arcs, spatial = {}, None
        if self._mechanics.is_flexible:
            loads = self._model.gather_turn([position.rows_with_stiffness() for position in turn.positions])
            arcs = seat_arcs(self._model, turn)
        if self._spatial.is_needed(turn.mean, fields):
            spatial = partial(self._spatial.solve, turn.loading, temperatures, time)
        bearings = self._bearings(growth, turn.mean, loads, unloaded, temperatures, fields, time)
        for (name, ring), arc in arcs.items():
            bearings[name].seats[ring] = replace(bearings[name].seats[ring], arc=arc)
        carried = self.system.oil.heats(temperatures, time)
        state = State(
            time=time,
            speeds=growth.speeds,
            bearings={
                name: replace(bearing, heat=float(balance.heats[name].sum()), oil_heat=carried.get(name))
                for name, bearing in bearings.items()
            },
            heat=(balance.generated, balance.removed, instant.stored),
            fields=fields,
            probes=self._at_probes(fields),
            deflections=self._straight if case.is_even or not case.probes else _greatest_deflections(turn),
            joints=self._joints.states(turn.mean, unloaded),
            is_even=case.is_even,
            coolants={
                stream.key: (float(temperatures[stream.outlet]), stream.heat(temperatures))
                for stream in self.system.conditions.streams
            },
            turn=turn,
            seizure=instant.seizure,
            spatial=spatial,
            details=partial(explain, self.system, balance),
            stiffnesses=self._stiffnesses.of(turn),
            bending_line=self._bending_line(turn),
            buckling=self._buckling.of(turn, loads),
        )
        return self._with_solids(state, turn.positions, turn.mean, temperatures, time)

    def _with_solids(
        self, state: State, positions: Sequence[Position], mean: Solution, temperatures: Array, time: float | None
    ) -> State:
        """Without a `time`, as mounted."""
        if not self._model.solids:
            return state
        assert state.fields is not None and state.probes is not None and state.deflections is not None
        even = mean.forces @ in_harmonic(self._mechanics.structure.patterns)
        each = [own.nodal_forces() for own in positions if isinstance(own, FlexiblePosition)]
        forces = np.mean(each, axis=0) if each else np.array([[even, 0 * even]])
        strains = bed_strains(self._model.case, time)
        solids = self._solids.solve(HousingLoad(forces, temperatures, float(time is not None), strains))
        self._solids.fill_section(state.fields, solids)
        deflections = self._solids.fill_probes(state.probes, state.deflections, solids)
        return replace(state, deflections=deflections, solids=solids, bores=self._solids.bores(solids))

    def _bending_line(self, turn: Turn) -> BendingLine | None:
        stations = self._mechanics.structure.bending.line
        if not stations.size:
            return None
        lines = turn.by_rotor_angle(lambda position: position.bending_line())
        places = {name: mounted.z for name, mounted in self._model.case.bearings.items()}
        greatest = lines[np.argmax(np.linalg.norm(lines, axis=2).max(axis=1))]
        angles = [own.rotor_angle for own in over_revolution(self._model.case, turn.loading)]
        return BendingLine(stations, greatest, places, inertia_share(self._model, turn, stations, lines), lines, angles)

    def _fields(self, temperatures: Array, displacement: Array, stress: Array) -> Fields:
        return Fields(temperatures[: self._model.basis.size].copy(), displacement, stress)

    def _at_probes(self, fields: Fields) -> Fields:
        each = fields.temperature, fields.displacement, fields.stress
        return Fields(*(self._probes @ values[self._probe_nodes] for values in each))

    def _bearings(
        self,
        growth: ThermalGrowth,
        solution: Solution,
        loads: dict[str, BearingLoad],
        unloaded: Solution,
        temperatures: Array,
        fields: Fields,
        time: float,
    ) -> dict[str, BearingState]:
        model, states = self._model, {}
        preloads, (positions, end_plays) = (
            model.gather(unloaded.rows),
            unloaded_positions(self._mechanics, growth, unloaded),
        )
        ovalities = self._mechanics.ovality(growth)
        tightest = at_tightest(positions, ovalities)
        tensions = {
            name: sense * float(preloads[name].force[Z])
            for stretch in model.case.stretches.values()
            for name, sense in ((stretch.left, 1), (stretch.right, -1))
        }
        for name, bearing_model in model.bearing_models.items():
            run, elements = model.runs[name], float(temperatures[model.elements_node(name)])
            growths = np.array(growth.of_elements[run])
            inner, outer = (model.basis.mean(ring_name(name, ring), temperatures) for ring in (INNER, OUTER))
            states[name] = BearingState(
                bearing_model=bearing_model,
                load=loads[name],
                preload=max(preloads[name].sides),
                clearance=bearing_model.radial_clearance(tightest[run], growths),
                ovality=2 * float(ovalities[run].max()) if model.solids else None,
                axial_clearance=bearing_model.axial_clearance(positions[run], growths),
                end_play=end_plays.get(name),
                stretch=tensions.get(name),
                temperatures=(inner, outer, elements),
                heat=0.0,
                friction=partial(self.heating.explain, name, loads[name], sum(growth.speeds), elements),
                rated=self.fatigue.rate(name, loads[name], time, elements),
                seats={ring: seat.state(growth, solution, fields) for ring, seat in self._seats[name].items()},
            )
        return states


def _greatest_deflections(turn: Turn) -> Array:
    """Each probe's shift, and its slope, at the angle of the rotor at which that is greatest."""
    readings = turn.by_rotor_angle(lambda position: position.deflections())
    greatest = np.argmax(np.linalg.norm(readings, axis=3, keepdims=True), axis=0, keepdims=True)
    return np.take_along_axis(readings, greatest, axis=0)[0]
