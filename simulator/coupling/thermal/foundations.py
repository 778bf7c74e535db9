"""The heat that goes into a bed or a flange: across its joint, and then on into its metal."""

import math

import numpy as np
from scipy import sparse

from simulator.arrays import Array
from simulator.case.model import ThermalCondition
from simulator.coupling.model import Model
from simulator.coupling.thermal.conductances import BOLT_PRESSURE, widen
from simulator.coupling.thermal.solids import surface_of
from simulator.geometry.outline import TOLERANCE
from simulator.handbook.heat_transfer import contact_conductance, convection, foundations

STILL_AIR = 10e-6  # W/(mm2 K) on a plate, by convection and radiation (estimated)
FINISH = "turned"


def foundation_conductance(model: Model, entry: ThermalCondition) -> float:
    """W/K. A flat face bears as the ring that it is; any other contact as a disc of its area."""
    foundation, case, layout = entry.foundation, model.case, model.layout
    assert foundation is not None
    chosen, names = layout.selected[entry.place.key], layout.parts_of(entry.place.key)
    area = foundation.area or float(surface_of(model, entry.place.key).areas.sum())
    ends = [end for i in chosen for end in (layout.surfaces[i].segment.start, layout.surfaces[i].segment.end)]
    radii, heights = np.reshape(ends, (-1, 2)).T
    is_ring = foundation.area is None and model.solids.keys().isdisjoint(names) and np.ptp(heights) < TOLERANCE
    outer, inner = (radii.max(), radii.min()) if is_ring else (math.sqrt(area / math.pi), 0.0)
    metal, temperature = foundation.material, np.array(entry.value.values.mean())
    beyond = foundations.into_half_space(metal.conductivity, outer, inner)
    if foundation.thickness is not None:
        radiated = float(convection.radiation(temperature, temperature, np.array(metal.emissivity)))
        h = max(radiated, 1e-12) if case.in_vacuum else STILL_AIR
        beyond = min(beyond, foundations.into_plate(metal.conductivity, foundation.thickness, outer, h))
    own = layout.parts[names[0]].material
    asperities = np.array(contact_conductance.asperity_factor(own, metal, FINISH))
    joint = contact_conductance.asperity_conductance(asperities, np.array(BOLT_PRESSURE))
    if not case.in_vacuum:
        roughness = np.array(contact_conductance.ROUGHNESS[FINISH])
        joint = joint + contact_conductance.gas_conductance(temperature, roughness, np.array(0.0))
    return case.factors.seat_conductance / (1 / (float(joint) * area) + 1 / beyond)


class FoundationConductances:
    """Each bed's conductance, spread evenly over the surfaces that it names."""

    def __init__(self, model: Model, size: int) -> None:
        self.entries = [entry for entry in model.case.overlays if entry.foundation]
        surfaces = [surface_of(model, entry.place.key) for entry in self.entries]
        self.coefficients = [
            foundation_conductance(model, entry) / float(surface.areas.sum())
            for entry, surface in zip(self.entries, surfaces, strict=True)
        ]
        rows = [sparse.csr_array((0, size)), *(widen(surface.values, size) for surface in surfaces)]
        self.difference = sparse.vstack(rows, format="csr")
        self._owners = np.repeat(np.arange(len(surfaces)), [len(surface.areas) for surface in surfaces])
        areas = np.concatenate([np.empty(0), *(surface.areas for surface in surfaces)])
        self.conductances = np.array(self.coefficients)[self._owners] * areas

    def outside(self, time: float) -> Array:
        return np.array([entry.value.at(time) for entry in self.entries])[self._owners]

    def heats(self, temperatures: Array, time: float) -> dict[str, float]:
        """What goes into each, W."""
        flows = self.conductances * (self.difference @ temperatures - self.outside(time))
        return {entry.place.key: float(flows[self._owners == n].sum()) for n, entry in enumerate(self.entries)}
