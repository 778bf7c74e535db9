"""One bearing alone: rigid rings at ambient temperature, loaded at its middle."""

from functools import partial

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.bearing_model import BearingLoad, BearingModel
from simulator.bearings.contact.kinematics import FREEDOMS, TILT_X, TILT_Y, X, Y, Z
from simulator.bearings.geometry.bearing import AT_REST, Speeds
from simulator.case.bearings.preload import WORD
from simulator.case.model import CaseData
from simulator.coupling.assumptions import row_assumptions
from simulator.coupling.fatigue_damage import FatigueDamage
from simulator.coupling.states import BearingState, SolverStatistics, State
from simulator.coupling.structural.cage import CagePositions, Loading, load_direction, whole_turn
from simulator.coupling.structural.condensed_model import CondensedModel
from simulator.coupling.structural.equilibrium import EXACT
from simulator.coupling.structural.preload_offsets import unmounted_offsets
from simulator.coupling.structural.revolution import ROTOR_ANGLES, over_revolution
from simulator.coupling.structural.round_rings import RoundPosition, RoundRings
from simulator.coupling.structural.seat_friction import NO_SLIDERS
from simulator.coupling.structural.structure import WEAK
from simulator.coupling.thermal.friction_heat import FrictionHeat
from simulator.errors import InputError, Problem


class RigidRingBearing:
    """Has the states of a `Machine`, without fields."""

    def __init__(self, case: CaseData) -> None:
        self._case = case
        ((self._name, mounted),) = case.bearings.items()
        self._bearing_model = bearing_model = BearingModel(mounted.bearing)
        self.heating, self.fatigue = (
            FrictionHeat(case, {self._name: bearing_model}),
            FatigueDamage(case, {self._name: bearing_model}),
        )
        self._moving = [X, Y, Z] + ([TILT_X, TILT_Y] if mounted.misalignment is None else [])
        scale = np.ones(FREEDOMS)
        scale[[TILT_X, TILT_Y]] = 2 / mounted.bearing.pitch_diameter
        rigid_motions, no_joints, count = (
            np.diag(scale)[:, self._moving],
            np.zeros(0, dtype=bool),
            FREEDOMS * len(bearing_model.rows),
        )
        weak = np.full(len(self._moving), WEAK * mounted.bearing.outer)
        condensed = CondensedModel(
            np.zeros((count, count)),
            np.vstack(list(bearing_model.transfer @ rigid_motions)),
            weak,
            no_joints,
            no_joints,
        )
        self._set = np.zeros((len(bearing_model.rows), FREEDOMS))
        for preload in case.preloads.values():
            for (_, number), advance in unmounted_offsets(preload, {self._name: bearing_model}).items():
                self._set[number, Z] = advance
        self._free = (self._set + bearing_model.transfer[:, :, TILT_Y] * (mounted.misalignment or 0.0)).ravel()
        stationary = ([*load.stationary[:2], load.force[2], *load.stationary[2:], 0.0] for load in case.loads)
        of_each = rigid_motions * (1 if case.operation.rotating == "shaft" else -1)
        self._pushes = np.array([np.zeros(FREEDOMS), *stationary]) @ of_each
        turning = np.tile(of_each[[X, Y, TILT_X, TILT_Y]], (len(case.rotating_loads), 1))
        self._rings = rings = RoundRings(
            condensed,
            bearing_model.rows,
            NO_SLIDERS,
            np.zeros((len(self._pushes), count)),
            self._pushes,
            (np.zeros((len(turning), count)), turning),
        )
        shares = (0.0,) if case.is_even else whole_turn(bearing_model.rows)
        self._loaded = [CagePositions(rings.place, bearing_model.rows, shares) for _ in range(ROTOR_ANGLES)]
        self._unloaded = [CagePositions(rings.place, bearing_model.rows, (0.0,))]

    def mounted(self) -> State:
        temperature = self._case.operation.assembly_temperature
        load = self._solve(self._unloaded, temperature, np.zeros(len(self._pushes)), AT_REST)
        return State(0.0, AT_REST, self._bearings(load, load, temperature, 0.0, 0.0), (0.0, 0.0, 0.0))

    def statistics(self) -> SolverStatistics:
        return SolverStatistics(0, 0, row_assumptions(self._case, self.heating))

    def state(self, time: float) -> State:
        """Under the loads and the speed of that time, in s."""
        case, ambient, speeds = self._case, self._case.ambient.at(time), self._case.ring_speeds(time)
        load = self._solve(self._loaded, ambient, case.load_scales(time), speeds)
        unloaded = self._solve(self._unloaded, ambient, np.zeros(len(self._pushes)), speeds)
        heat = float(self.heating.heats(self._name, load, time, ambient).sum())
        return State(float(time), speeds, self._bearings(load, unloaded, ambient, heat, time), (heat, heat, 0.0))

    def _solve(
        self, cages: list[CagePositions[RoundPosition]], temperature: float, scales: Array, speeds: Speeds
    ) -> BearingLoad:
        """`cages` has one entry for each angle of the rotor that may be needed."""
        bearing = self._bearing_model.bearing
        mismatch = bearing.element_material.expansion - bearing.material.expansion
        growth = mismatch * (temperature - self._case.operation.assembly_temperature) * bearing.element_diameter
        loading = Loading(self._free, [growth] * bearing.rows, speeds, scales, load_direction(self._case, scales))
        loadings = over_revolution(self._case, loading) if scales[0] else [loading]
        positions = [at for own, turned in zip(cages, loadings, strict=False) for at in own.solve(turned, EXACT)]
        for position in positions:
            if np.abs(position.mean.amplitudes).max() > 2 * bearing.element_diameter:
                fault = self._fault(position.mean.amplitudes, self._rings.under(position.loading)[1])
                message = f"bearing {self._name} ({bearing.type}) cannot carry {fault}"
                raise InputError([Problem("loads", message)], self._case.path)
        return self._bearing_model.gather_turn([position.mean.rows for position in positions])

    def _fault(self, amplitudes: Array, pushes: Array) -> str:
        """Which part of the load has parted the rings."""
        bearing, drift = self._bearing_model.bearing, np.abs(amplitudes)
        if bearing.aligns_in_seat or (bearing.traits.aligning and not bearing.traits.thrust):
            return "a moment: it aligns itself"
        radial, axial = float(np.hypot(pushes[X], pushes[Y])), abs(float(pushes[Z]))
        needed = radial * np.tan(bearing.contact_angle)
        if bearing.one_way and axial <= needed:
            least = f"Fr tan(alpha) = {needed:.0f} N in {WORD[bearing.carries]}"
            return f"a radial load without an axial one of over {least}: its rings would part"
        if drift[3:].max(initial=0.0) > 0.1 * drift.max():
            return "the moment about its pressure centre while its tilt is free; hold it with misalignment = 0"
        return "these loads: its rings would part; check their size and direction"

    def _bearings(
        self, load: BearingLoad, unloaded: BearingLoad, temperature: float, heat: float, time: float
    ) -> dict[str, BearingState]:
        bearing_model, growths = self._bearing_model, np.array([row.growth for row in load.rows])
        state = BearingState(
            bearing_model=bearing_model,
            load=load,
            preload=max(unloaded.sides),
            clearance=bearing_model.radial_clearance(self._set, growths)
            if bearing_model.bearing.has_own_clearance
            else None,
            axial_clearance=bearing_model.axial_clearance(self._set, growths),
            temperatures=(temperature,) * 3,
            heat=heat,
            friction=partial(self.heating.explain, self._name, load, self._case.operation.speed.at(time), temperature),
            rated=self.fatigue.rate(self._name, load, time, temperature),
        )
        return {self._name: state}
