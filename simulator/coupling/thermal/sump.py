"""An oil sump: one temperature, which the bearings' elements and the wetted walls exchange heat with."""

import math

import numpy as np
from scipy import sparse

from simulator.arrays import Array
from simulator.bearings import heat_transfer
from simulator.bearings.geometry.tracks import SHOULDER
from simulator.coupling.model import Model
from simulator.coupling.thermal.conductances import Conductances, pick, widen
from simulator.coupling.thermal.solids import with_solids
from simulator.geometry.paths import wetted_spaces


class SumpConductances(Conductances):
    """From each bearing's two open sides, and from the walls that nothing else names, to the sump's `node`, if any."""

    def __init__(self, model: Model, node: int | None, size: int) -> None:
        self._model, layout = model, model.layout
        self.difference = sparse.csr_array((0, size))
        self._walls: Array = np.empty(0)
        if node is None:
            return
        wetted, named = wetted_spaces(model.case, layout), layout.named_thermally(model.case)
        facing = [i for i, s in enumerate(layout.surfaces) if s.space in wetted and i not in named and not s.stands_in]
        walls = with_solids(model, facing, lambda faces: faces.facing(wetted))
        elements = pick([model.elements_node(name) for name in model.bearing_models], size)
        solids = sparse.vstack([elements, widen(walls.values, size)], format="csr")
        self.difference, self._walls = solids - pick([node] * solids.shape[0], size), walls.areas

    def conductances(self, temperatures: Array, time: float) -> Array:
        model, case = self._model, self._model.case
        if case.sump is None:
            return np.empty(0)
        sides = []
        for name, bearing_model in model.bearing_models.items():
            bearing, temperature = (
                bearing_model.bearing,
                float(np.clip(temperatures[model.elements_node(name)], -200, 3000)),
            )
            area = 2 * math.pi * bearing.pitch_diameter * (1 - 2 * SHOULDER) * bearing.element_diameter
            speed = case.operation.speed.at(time)
            sides.append(area * heat_transfer.interior_coefficient(bearing, case.lubricant, speed, temperature))
        return case.factors.convection * np.concatenate([sides, case.sump.h * self._walls])
