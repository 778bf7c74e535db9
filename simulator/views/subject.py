"""What a drawing needs to know of a case."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from simulator.case.model import CaseData, ThermalCondition
from simulator.geometry.checked_case import CheckedCase
from simulator.geometry.layout import Layout
from simulator.geometry.plane_section import PlaneSection

if TYPE_CHECKING:
    from simulator.views.solid import SolidShape


@dataclass(frozen=True)
class Subject:
    """It needs none of the case's files any more."""

    case: CaseData
    layout: Layout | None

    @classmethod
    def of(cls, checked: CheckedCase) -> "Subject":
        return cls(checked.case, checked.layout)

    def with_text(self, text: str) -> "Subject":
        """With the case file as the user wrote it, where other files have been read in place of its own."""
        return replace(self, case=replace(self.case, source=replace(self.case.source, typed=text)))

    @property
    def planes(self) -> dict[str, PlaneSection]:
        return self.layout.plane_sections if self.layout else {}

    @cached_property
    def solids(self) -> dict[str, "SolidShape"]:
        # This loads matplotlib, for which a run without a report need not wait.
        from simulator.views.solid import SolidShape

        meshes = {name: solid.mesh for name, solid in self.case.solids.items()}
        return {name: SolidShape(mesh.points, mesh.cells, mesh.faces) for name, mesh in meshes.items()}


def condition_text(condition: ThermalCondition) -> str:
    """A thermal entry in a few words."""
    value = condition.value.values[-1]
    text = {
        "temperature": f"held at {value:.4g} °C",
        "h": f"{condition.h * 1e6:.4g} W/(m² K) to {value:.4g} °C",
        "flux": f"{value * 1e6:.5g} W/m²",
        "power": f"{value:.5g} W",
        "coolant": f"coolant from {value:.4g} °C",
        "insulated": "insulated",
        "bed": f"on a bed at {value:.4g} °C",
    }[condition.kind]
    return f"{text} at the end" if condition.value.varies else text
