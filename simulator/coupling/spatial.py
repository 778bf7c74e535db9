"""The fields in three dimensions, from the equilibrium of flexible rings at each position of the cages."""

import logging
from functools import cached_property
from itertools import product

import numpy as np

from simulator.arrays import Array
from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.case.model import ring_name
from simulator.coupling.housings.compliance import HousingField, HousingLoad
from simulator.coupling.joint_states import seat_arcs
from simulator.coupling.model import probe_rows
from simulator.coupling.solid_fields import SolidFields
from simulator.coupling.states import CageFields, Fields, Spatial
from simulator.coupling.structural.cage import Loading, Turn
from simulator.coupling.structural.equilibrium import Solution
from simulator.coupling.structural.flexible_rings import FlexiblePosition
from simulator.coupling.structural.mechanics import Mechanics
from simulator.coupling.structural.resolution import MOST_ELEMENT_FREEDOMS, element_unknowns, most_points, ripple_stress
from simulator.coupling.structural.supports import bed_strains
from simulator.coupling.structural.torsion import twists
from simulator.fields.elasticity import von_mises
from simulator.fields.fourier_series import FourierField, as_series, contenders, search_angles, series_at, von_mises_3d
from simulator.geometry.outline import TOLERANCE, spans_at

logger = logging.getLogger(__name__)

# Under even loads, a ripple is solved for if its estimate is over this many MPa and this share of the body's stress.
LEAST_RIPPLE, LEAST_RIPPLE_SHARE = 1.0, 0.05


class SpatialFields:
    """The points round the axis are doubled until the last quarter of the harmonics no longer matters."""

    def __init__(self, mechanics: Mechanics, solids: SolidFields) -> None:
        self._solids = solids
        self._mechanics, self._model = mechanics, mechanics.structure.model

    def is_needed(self, solution: Solution, fields: Fields) -> bool:
        """Whether anything varies round the axis by enough to matter."""
        model = self._model
        if model.case.is_out_of_round:
            return True
        if (
            not model.case.has_flexible_rings
            or element_unknowns(m.bearing for m in model.case.bearings.values()) > MOST_ELEMENT_FREEDOMS
        ):
            return False
        for (number, ring), (host, wall) in self._walls.items():
            ripple = ripple_stress(model.rows[number], solution.rows[number], ring, wall)
            if (
                ripple > LEAST_RIPPLE
                and ripple > LEAST_RIPPLE_SHARE * von_mises(fields.stress[model.mesh.nodes[host]]).max()
            ):
                return True
        return False

    @cached_property
    def _walls(self) -> dict[tuple[int, int], tuple[str, float]]:
        """By row and ring: the body behind it, and how thick that is there."""
        model, walls = self._model, {}
        for (name, run), ring in product(model.runs.items(), (INNER, OUTER)):
            for host in model.layout.assembly.hosts(ring_name(name, ring))[:1]:
                for number in range(run.start, run.stop):
                    spans = spans_at(
                        model.layout.parts[host].polygon,
                        model.case.bearings[name].z + model.rows[number].track.z + TOLERANCE,
                    )
                    if len(spans):
                        walls[number, ring] = host, float(np.diff(spans).min())
        return walls

    def solve(self, loading: Loading, temperatures: Array, time: float) -> Spatial:
        model, mechanics = self._model, self._mechanics
        most = most_points(len(mechanics.flexible.path.contacts), model.basis.size)
        while True:
            positions = mechanics.with_points(mechanics.fine_points, loading)
            first = self._at(positions[0], loading, temperatures, time)
            error = self._last_share(first.around)
            logger.info("stress: %d points round the axis, last harmonics %.2g %%", mechanics.fine_points, 100 * error)
            if error <= model.case.analysis.harmonic_tolerance or mechanics.fine_points >= most:
                break
            mechanics.refine(min(2 * mechanics.fine_points, most))
        fields = [first, *(self._at(position, loading, temperatures, time) for position in positions[1:])]
        return Spatial(fields, error, seat_arcs(model, Turn(loading, positions)), model.case.is_even, loading.direction)

    def _at(self, position: FlexiblePosition, loading: Loading, temperatures: Array, time: float) -> CageFields:
        model, rings = self._model, self._mechanics.flexible
        harmonics, nodes = rings.harmonics, model.basis.size
        displacement, stress = rings.structure.fields(position.mean, temperatures, sum(loading.speeds), loading.scales)
        waves = rings.compliance.displacements(position.port_forces())
        count = len(waves)
        # Each component lies together in memory, which makes the measures of stress several times quicker.
        by_component = (np.zeros((size, 1 + count, 2, nodes), dtype=np.float32) for size in (3, 6))
        around = FourierField(*(np.moveaxis(series, 0, -1) for series in by_component))
        twist = (loading.scales @ self._twists).reshape(1, 3, nodes)
        around.displacement[0, 0] = np.column_stack([displacement, twist[0, 2]])
        around.stress[0, 0] = np.hstack([stress, harmonics.stress(np.zeros(1, dtype=int), twist)[4:, 0].T])
        # A few orders at a time, since the work arrays are many times their size.
        for start in range(0, count, 8):
            own = waves[start : start + 8]
            orders = np.arange(start + 1, start + 1 + len(own))
            stresses = harmonics.stress(np.repeat(orders, 2), own.reshape(-1, 3, nodes))
            place = slice(orders[0], orders[-1] + 1)
            around.displacement[place] = as_series(own.transpose(0, 1, 3, 2), 1)
            around.stress[place] = as_series(np.moveaxis(stresses.reshape(6, -1, 2, nodes), 0, -1), 2)
        housings, probes = self._housings(position, loading, temperatures, time), around.sampled(probe_rows(model))
        solids = {name: housings[name] for name in model.solids}
        self._solids.fill_probe_series(probes, solids)
        self._solids.fill_section(
            Fields(np.empty(nodes), around.displacement[0, 0, :, :2], around.stress[0, 0, :, :4]), solids
        )
        return CageFields(
            around,
            probes,
            housings | {name: self._solids.with_ripple(name, field, around) for name, field in solids.items()},
            model.gather(position.mean.rows),
            position.rotor_angle,
        )

    def _housings(
        self, position: FlexiblePosition, loading: Loading, temperatures: Array, time: float
    ) -> dict[str, HousingField]:
        housings, on_planes = self._mechanics.structure.housings, position.on_planes()
        if not housings:
            return {}
        shared = position.nodal_forces(), temperatures, loading.scales[0], bed_strains(self._model.case, time)
        fields = {name: own.field(HousingLoad(*shared, *on_planes.get(name, ()))) for name, own in housings.items()}
        return {name: field for name, field in fields.items() if field}

    @cached_property
    def _twists(self) -> Array:
        model = self._model
        torques = [(load.z, load.torque) for load in model.case.loads]
        return model.reuse(
            "twists", (model.elastic_inputs, torques), lambda: twists(model, self._mechanics.flexible.harmonics)
        )

    def _last_share(self, around: FourierField) -> float:
        """By what share the last quarter of the harmonics moves any body's peak von Mises stress, off singular points.

        A body whose peak is under a tenth of the greatest is measured against that tenth.
        """
        model, count = self._model, len(around.stress)
        angles, peaks = search_angles(count), []
        for name in set(self._mechanics.flexible.path.parts) & set(model.case.bodies):
            nodes = model.mesh.nodes[name]
            regular, series = ~model.singular[nodes], around.stress[:, :, nodes]
            likely = series[:, :, contenders(series, von_mises_3d, regular, angles) & regular]
            if likely.size:
                peaks.append(
                    [von_mises_3d(series_at(likely[:last], angles)).max() for last in (count, 1 + 3 * (count - 1) // 4)]
                )
        whole, fewer = np.reshape(peaks, (-1, 2)).T
        return float(
            np.max(np.abs(whole - fewer) / np.maximum(whole, 0.1 * whole.max(initial=0.0) + 1e-9), initial=0.0)
        )
