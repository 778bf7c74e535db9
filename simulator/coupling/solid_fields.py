"""The fields of the solid housings in one state: their means in the section, their probes, and their bores."""

from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from simulator.arrays import Array, Indices, Mask, Sparse
from simulator.coupling.housings.compliance import HousingField, HousingLoad
from simulator.coupling.housings.solid import COUPLED_ORDERS
from simulator.coupling.solid_model import JOINT_ANGLES
from simulator.coupling.states import BoreState, Fields
from simulator.coupling.structural.circumference import waves_at
from simulator.coupling.structural.structure import Structure
from simulator.fields.fourier_series import FourierField, series_at, von_mises_3d
from simulator.fields.solid_elasticity import in_cartesian, in_cylinder
from simulator.geometry.solids.faces import BESIDE

OUTWARD = np.array([np.cos(JOINT_ANGLES), np.sin(JOINT_ANGLES)])


class SolidFields:
    """Of a machine's solids; with none it does nothing."""

    def __init__(self, structure: Structure) -> None:
        self._structure, self._model = structure, structure.model
        self._probes = {
            number: self._model.solids[probe.body].at_probe(probe)
            for number, probe in enumerate(self._model.case.probes.values())
            if probe.body in self._model.solids
        }

    def solve(self, load: HousingLoad) -> dict[str, HousingField]:
        each = {name: self._structure.housings[name].field(load) for name in self._model.solids}
        return {name: field for name, field in each.items() if field}

    def with_ripple(self, name: str, field: HousingField, around: FourierField) -> HousingField:
        """Adds the stand-in's stress beyond the coupled orders, which tetrahedra of a usual size cannot follow."""
        nodes, rows, angles = self._model.reuse(("within", name), None, partial(self._in_stand_in, name))
        ripple = np.zeros((len(nodes), 6))
        for order in range(COUPLED_ORDERS + 1, len(around.stress)):
            for wave, terms in zip((np.cos, np.sin), around.stress[order], strict=True):
                ripple += wave(order * angles)[:, None] * (rows @ terms)
        stress, singular = field.stress.copy(), field.singular.copy()
        stress[nodes] += in_cartesian(ripple, angles)
        singular[nodes] |= rows @ self._at_contact_edges(name) > 0.5
        return replace(field, stress=stress, singular=singular)

    def _at_contact_edges(self, name: str) -> Array:
        """1 at the nodes that are singular at the stand-in's joints. Its other corners are not the solid's."""
        model, marks = self._model, np.zeros(self._model.basis.size)
        joints = model.solids[name].joint_nodes
        triangles = model.mesh.triangles
        marks[triangles[np.isin(triangles, joints[model.singular[joints]]).any(axis=1)]] = 1.0
        return marks * model.singular

    def _in_stand_in(self, name: str) -> tuple[Indices, Sparse, Array]:
        """Those nodes of a solid; what reads the stand-in there; and their angles."""
        x, y, z = self._model.solids[name].basis.mesh.points.T
        places = np.column_stack([np.hypot(x, y), z])
        nodes = np.flatnonzero(self._lies_in_stand_in(name, places))
        return nodes, self._model.basis.at_points(name, places[nodes]), np.arctan2(y, x)[nodes]

    def _lies_in_stand_in(self, name: str, places: Array) -> Mask:
        return np.asarray(shapely.contains_xy(self._model.layout.parts[name].polygon.buffer(BESIDE), *places.T))

    def fill_section(self, fields: Fields, solids: dict[str, HousingField]) -> None:
        """Gives each stand-in the means of its solid round the axis."""
        for name, field in solids.items():
            solid, nodes = self._model.solids[name], self._model.mesh.nodes[name]
            values, angles = solid.sampled(_columns(field))
            _fill(fields, nodes, solid.mean(_in_section(values, angles)))

    def fill_probes(self, probes: Fields, deflections: Array, solids: dict[str, HousingField]) -> Array:
        """With the means over their circles. Gives the deflections, which only a whole circle has."""
        deflections, listed = deflections.copy(), list(self._model.case.probes.values())
        for number, (rows, angles) in self._probes.items():
            values = rows @ _columns(solids[listed[number].body])
            _fill(probes, slice(number, number + 1), _in_section(values, angles).mean(axis=0, keepdims=True))
            deflections[number] = np.nan
            if len(angles) == len(JOINT_ANGLES) and listed[number].r:
                slope = -2 * OUTWARD @ values[:, 3] / len(angles) / listed[number].r
                deflections[number] = values[:, 1:3].mean(axis=0), slope
        return deflections

    def fill_probe_series(self, probes: FourierField, solids: dict[str, HousingField]) -> None:
        """`probes` has the ripple already, and `solids` do not. Of less than a whole circle, the greatest is kept."""
        listed, orders = list(self._model.case.probes.values()), np.arange(len(probes.stress))
        for number, (rows, angles) in self._probes.items():
            probe, values = listed[number], rows @ _columns(solids[listed[number].body])
            moved, stress = _in_section(values, angles)[:, [1, 2, 1]] * [1, 1, 0], in_cylinder(values[:, 4:], angles)
            series = probes.displacement[:, :, number], probes.stress[:, :, number]
            for own, sampled in zip(series, (moved, stress), strict=True):
                own[: COUPLED_ORDERS + 1] = 0.0
                own *= self._lies_in_stand_in(probe.body, np.array([[probe.r, probe.z]]))[0]
                if len(angles) == len(JOINT_ANGLES):
                    low = orders[: len(angles) // 2]
                    own[low] += np.einsum(
                        "anw,ac,n->nwc", waves_at(low, angles), sampled, np.where(low, 2, 1) / len(angles)
                    )
                    continue
                sampled = sampled + series_at(own[:, :, None], angles)[:, 0]
                sizes = von_mises_3d(sampled) if sampled.shape[1] == 6 else np.linalg.norm(sampled, axis=1)
                own[:] = 0.0
                own[0, 0] = sampled[np.argmax(sizes)]

    def bores(self, solids: dict[str, HousingField]) -> dict[str, dict[str, BoreState]]:
        """By solid, and by the bearing or body that sits in each bore."""
        model, bores = self._model, {name: dict[str, BoreState]() for name in solids}
        for host, solid in model.solids.items():
            moved = (solid.on_joints.rows @ solids[host].displacement[:, :2]).reshape(-1, len(JOINT_ANGLES), 2)
            radial = (moved * OUTWARD.T).sum(axis=2)
            for part, joint in model.layout.assembly.joints.items():
                if joint.seats and model.layout.assembly.hosts(part) == [host]:
                    points = model.seat_points(part)
                    means = 2 * model.mortar.mean[points][:, solid.joint_nodes]
                    heights = means @ model.mesh.points[solid.joint_nodes, 1]
                    bore = _bore(means @ radial, heights, model.mortar.areas[points])
                    bores[host][model.layout.parts[part].bearing or part] = bore
        return bores


def _bore(radial: Array, heights: Array, areas: Array) -> BoreState:
    """From (points along it, angles) displacements."""
    shifts, shares = 2 * radial @ OUTWARD.T / len(JOINT_ANGLES), areas / areas.sum()
    profile, shift, arms = shares @ radial, shares @ shifts, heights - shares @ heights
    slope = shares * arms @ shifts / (shares @ arms**2)
    return BoreState(2 * float(profile.mean()), shift, slope, float(np.ptp(profile - shift @ OUTWARD)))


def _columns(field: HousingField) -> Array:
    assert field.temperature is not None
    return np.column_stack([field.temperature, field.displacement, field.stress])


def _in_section(values: Array, angles: Array) -> Array:
    """Temperature, displacement and stress as `Fields` has them."""
    radial = values[:, 1] * np.cos(angles) + values[:, 2] * np.sin(angles)
    return np.column_stack([values[:, 0], radial, values[:, 3], in_cylinder(values[:, 4:], angles)[:, :4]])


def _fill(fields: Fields, places: slice, values: Array) -> None:
    fields.temperature[places] = values[:, 0]
    fields.displacement[places], fields.stress[places] = values[:, 1:3], values[:, 3:]
