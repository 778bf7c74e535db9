"""Each body's temperatures and peak stresses in the keys of `results.json`."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from simulator.arrays import Array, Mask
from simulator.case.model import CaseData
from simulator.coupling.housings.compliance import HousingField
from simulator.coupling.states import BoreState, JointState, State
from simulator.fields.elasticity import max_principal, von_mises
from simulator.fields.fourier_series import max_principal_3d, von_mises_3d
from simulator.geometry.layout import Layout
from simulator.geometry.mesh import Mesh
from simulator.handbook.materials import Material
from simulator.results.schema.common import RZ
from simulator.results.schema.state import BodyFit, BodyInState, BodyStresses, BoreInState


@dataclass(frozen=True)
class Solids:
    """The machine's parts, and the nodes at which stress has no finite peak."""

    case: CaseData
    layout: Layout
    mesh: Mesh
    singular: Mask


class Points(NamedTuple):
    """Where stresses are known: r and z, whether each is singular, and the angle of each row of values or point."""

    places: Array
    singular: Mask
    angles: Array | None = None

    @classmethod
    def of(cls, housing: HousingField) -> "Points":
        x, y, z = housing.points.T
        return cls(np.column_stack([np.hypot(x, y), z]), housing.singular, np.arctan2(y, x))


class _Peak(NamedTuple):
    value: float
    place: RZ
    angle: float | None
    is_singular: bool


def place(point: Array) -> RZ:
    return {"r": float(point[0]), "z": float(point[1])}


def _peak(values: Array, points: Points) -> _Peak:
    """Of values by point, or of (angles, points)."""
    first = int(values.argmax())
    index = (first,) if values.ndim == 1 else divmod(first, values.shape[1])
    angle = None if points.angles is None else round(float(np.degrees(points.angles[index[0]])), 3) % 360
    return _Peak(float(values[index]), place(points.places[index[-1]]), angle, bool(points.singular[index[-1]]))


def peak_stresses(material: Material, equivalent: Array, principal: Array, points: Points) -> BodyStresses:
    """The safety is against yield, or for a brittle material against its tensile strength; none at a singular peak."""
    of_equivalent, of_principal = _peak(equivalent, points), _peak(principal, points)
    measure, strength = criterion(material)
    judged, peak = (principal, of_principal) if measure == "principal" else (equivalent, of_equivalent)
    safety = None
    if strength and peak.value > 1e-6 * strength and not peak.is_singular:
        safety = strength / peak.value
    regular = judged[..., ~points.singular]
    return {
        "max_von_mises_MPa": of_equivalent.value,
        "max_von_mises_at_mm": of_equivalent.place,
        "max_von_mises_angle_deg": of_equivalent.angle,
        "max_von_mises_is_singular": of_equivalent.is_singular,
        "max_principal_MPa": of_principal.value,
        "max_principal_at_mm": of_principal.place,
        "max_principal_angle_deg": of_principal.angle,
        "max_principal_is_singular": of_principal.is_singular,
        "safety": safety,
        "max_regular_stress_MPa": float(regular.max()) if regular.size else None,
        "stress_range_MPa": None,
    }


def describe_bodies(solids: Solids, state: State) -> dict[str, BodyInState]:
    """In a body of revolution, the stress is the mean round the axis."""
    assert state.fields is not None
    equivalent, principal = von_mises(state.fields.stress), max_principal(state.fields.stress)
    bodies: dict[str, BodyInState] = {}
    for name, nodes in solids.mesh.nodes.items():
        points, temperatures = (
            Points(solids.mesh.points[nodes], solids.singular[nodes]),
            state.fields.temperature[nodes],
        )
        measures, joint, solid = (equivalent[nodes], principal[nodes]), state.joints.get(name), state.solids.get(name)
        if solid and solid.temperature is not None:
            points, temperatures = Points.of(solid), solid.temperature
            measures = von_mises_3d(solid.stress), max_principal_3d(solid.stress)
        bodies[name] = {
            "min_temperature_C": temperatures.min(),
            "max_temperature_C": temperatures.max(),
            "max_temperature_at_mm": place(points.places[temperatures.argmax()]),
            **peak_stresses(solids.layout.parts[name].material, *measures, points),
            "fit": _fit(joint),
            "clamp_force_N": joint.clamp_force if joint else None,
        }
        if solid:
            bodies[name]["bores"] = {seated: _bore(bore) for seated, bore in state.bores[name].items()}
    return bodies


def _bore(bore: BoreState) -> BoreInState:
    (x, y), (slope_x, slope_y) = 1e3 * bore.shift, 1e3 * bore.slope
    return {
        "growth_um": 1e3 * bore.growth,
        "shift_um": {"x": x, "y": y},
        "slope_mrad": {"x": slope_x, "y": slope_y},
        "out_of_round_um": 1e3 * bore.out_of_round,
    }


def _fit(joint: JointState | None) -> BodyFit | None:
    if joint is None or joint.interference is None or joint.pressure is None:
        return None
    return {"interference_um": joint.interference * 1e3, "pressure_MPa": joint.pressure}


def criterion(material: Material) -> tuple[str, float | None]:
    """The measure of stress that a material is judged by, and its strength."""
    if material.yield_strength is None and material.tensile_strength is not None:
        return "principal", material.tensile_strength
    return "von_mises", material.yield_strength
