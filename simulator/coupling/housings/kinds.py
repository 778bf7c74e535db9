"""The kinds of housing that are no body of revolution, by `CaseData.housing_kinds`."""

from functools import partial

from simulator.coupling.housings.compliance import HousingCompliance
from simulator.coupling.housings.plane import PlaneHousing
from simulator.coupling.housings.solid import SolidHousing
from simulator.coupling.model import Model

HOUSINGS: dict[str, type[HousingCompliance]] = {"plane": PlaneHousing, "solid": SolidHousing}


def build_housings(model: Model, weak: float) -> dict[str, HousingCompliance]:
    """By the names of their bodies."""
    housings = {}
    for name, kind in model.case.housing_kinds.items():
        inputs = model.elastic_inputs, kind, HOUSINGS[kind].inputs(model.case, name)
        housings[name] = model.reuse(("housing", name), inputs, partial(HOUSINGS[kind], model, name, weak))
    return housings
