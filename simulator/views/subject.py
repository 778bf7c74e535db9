"""What a drawing needs to know of a case."""

from dataclasses import dataclass

from simulator.case.model import CaseData, ThermalCondition
from simulator.geometry.checked_case import CheckedCase
from simulator.geometry.layout import Layout
from simulator.geometry.plane_section import PlaneSection


@dataclass(frozen=True)
class Subject:
    """It needs none of the case's files any more."""

    case: CaseData
    layout: Layout | None
    plane: PlaneSection | None

    @classmethod
    def of(cls, checked: CheckedCase) -> "Subject":
        return cls(
            checked.case, checked.layout, checked.layout.plane_sections.get("housing") if checked.layout else None
        )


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
