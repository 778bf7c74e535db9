"""The result keys of the machine in one state."""

from typing import Annotated, NotRequired, TypedDict

from simulator.results.schema.bearings import BearingInState
from simulator.results.schema.common import RZ, XY, Life
from simulator.results.schema.marks import ByName


class BodyStresses(TypedDict):
    max_von_mises_MPa: Annotated[float, "The greatest von Mises stress."]
    max_von_mises_at_mm: Annotated[RZ, "Where that is."]
    max_von_mises_angle_deg: Annotated[float | None, "From +x toward +y, where the stress varies round the axis."]
    max_von_mises_is_singular: Annotated[
        bool,
        "It lies at a sharp inner corner or the edge of a contact, so it grows as the mesh is refined and is no "
        "strength figure.",
    ]
    max_principal_MPa: Annotated[float, "The most tensile principal stress."]
    max_principal_at_mm: Annotated[RZ, "Where that is."]
    max_principal_angle_deg: Annotated[float | None, "As for the von Mises stress."]
    max_principal_is_singular: Annotated[bool, "As for the von Mises stress."]
    safety: Annotated[
        float | None,
        "Against yield; for a brittle material, its tensile strength over the principal stress. "
        "Null at a singular peak.",
    ]
    max_regular_stress_MPa: Annotated[float | None, "The measure that `safety` uses, away from singular points."]
    stress_range_MPa: Annotated[
        float | None,
        "The von Mises stress of the greatest change that a point sees: in a turning part during a revolution, and in "
        "a stationary one as the elements pass.",
    ]
    stress_range_at_mm: NotRequired[Annotated[RZ, "Where that is greatest."]]
    stress_range_is_singular: NotRequired[Annotated[bool, "As for the von Mises stress."]]


class BodyTemperatures(TypedDict):
    min_temperature_C: Annotated[float, "The coolest point."]
    max_temperature_C: Annotated[float, "The hottest point."]
    max_temperature_at_mm: Annotated[RZ, "Where that is."]


class BodyFit(TypedDict):
    """A ring or body on its seats."""

    interference_um: Annotated[
        float, "Diametral, without the external loads, and with what the parts within it add; negative is clearance."
    ]
    pressure_MPa: Annotated[float, "The mean over its seats."]


class BodyInState(BodyTemperatures, BodyStresses):
    """The shaft, the housing, a further body or a ring."""

    fit: NotRequired[Annotated[BodyFit | None, "Its operating fit, if it has a seat."]]
    clamp_force_N: NotRequired[
        Annotated[
            float | None, "With which its faces press on other parts along the axis; a bolted face does not count."
        ]
    ]


class MeanStress(TypedDict):
    rr: float
    zz: float
    hoop: float
    rz: float


class ProbePeakStress(TypedDict):
    hoop: float | None
    von_mises: float | None


class ProbePeakDisplacement(TypedDict):
    r: float | None
    z: float | None


class Deflection(XY):
    total: float


class ProbeInState(TypedDict):
    """One point of a body."""

    temperature_C: Annotated[float, "At the probe."]
    displacement_um: Annotated[RZ, "The mean round the axis."]
    stress_MPa: Annotated[MeanStress, "The mean round the axis."]
    max_stress_MPa: NotRequired[
        Annotated[
            ProbePeakStress,
            "The greatest round the axis, and as the cages turn. Under uneven loads it is null outside `operating`, "
            "with round rings, and in a plane housing.",
        ]
    ]
    max_displacement_um: NotRequired[Annotated[ProbePeakDisplacement, "Likewise the one that is farthest from zero."]]
    deflection_um: NotRequired[
        Annotated[Deflection | None, "Of its body's centre line at its z. With round rings only the shaft's is known."]
    ]
    slope_mrad: NotRequired[Annotated[XY | None, "Of that line: dx/dz and dy/dz."]]
    vibration_um: NotRequired[
        Annotated[XY | None, "In `operating`, with `[dynamics]`: amplitudes under the unbalances, if its body turns."]
    ]


class CoolantInState(TypedDict):
    """The liquid of one `[[thermal]]` entry."""

    outlet_temperature_C: Annotated[float, "Where it leaves."]
    heat_W: Annotated[float, "What it carries away."]


class HeatTotals(TypedDict):
    generated: float
    removed: float
    stored: float


class MachineState(TypedDict):
    """The machine at one instant."""

    speed_rpm: Annotated[float, "Of the part that turns."]
    bearings: Annotated[dict[str, BearingInState], "Each bearing.", ByName("bearings")]
    system_life: Annotated[Life | None, "Until the first bearing fails."]
    bodies: Annotated[dict[str, BodyInState], "Each body and ring.", ByName("bodies")]
    probes: Annotated[dict[str, ProbeInState], "Each probe.", ByName("probes")]
    coolants: Annotated[dict[str, CoolantInState], "By the N of the entry `thermal.N`.", ByName("coolants")]
    heat_balance_W: Annotated[HeatTotals, "Of the whole machine."]
