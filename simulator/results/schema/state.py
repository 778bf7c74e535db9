"""The result keys of the machine in one state."""

from typing import Annotated, NotRequired, TypedDict

from simulator.results.schema.bearings import BearingInState
from simulator.results.schema.common import RZ, XY, XYZ, Life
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


class BoreInState(TypedDict):
    """How a bore of a solid housing has moved under heat, fit and load, on average along its seat."""

    growth_um: Annotated[float, "Of its mean diameter."]
    shift_um: Annotated[XY, "Of its centre."]
    slope_mrad: Annotated[XY, "Of its centre line."]
    out_of_round_um: Annotated[float, "Its greatest radius less its least."]


class BodyInState(BodyTemperatures, BodyStresses):
    """The shaft, the housing, a further body or a ring."""

    fatigue_safety: NotRequired[
        Annotated[float | None, "In `operating` only: the least over all steps or instants; see [Fatigue](fatigue.md)."]
    ]
    fatigue_safety_at_mm: NotRequired[Annotated[RZ | None, "Where that is."]]
    bores: NotRequired[Annotated[dict[str, BoreInState], "Of a solid housing, by the bearing or body in each."]]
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


class StiffnessAtProbe(TypedDict):
    radial: float | None
    axial: float | None


class ComplianceShares(TypedDict):
    """They add up to 1."""

    shaft: Annotated[float | None, "With the bodies and the inner rings on it."]
    bearings: Annotated[float | None, "The contacts of the rolling elements."]
    housing: Annotated[float | None, "With the outer rings, the bodies in it, and its supports."]
    springs: Annotated[float | None, "The `[[springs]]`."]


class ComplianceByDirection(TypedDict):
    radial: Annotated[ComplianceShares, "Across the axis."]
    axial: Annotated[ComplianceShares, "Along it."]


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
        Annotated[
            Deflection | None,
            "Of its body's centre line at its z; under rotating loads the greatest in a revolution. With round rings "
            "that of a stationary housing is not known.",
        ]
    ]
    slope_mrad: NotRequired[Annotated[XY | None, "Of that line: dx/dz and dy/dz."]]
    stiffness_N_per_um: NotRequired[
        Annotated[
            StiffnessAtProbe | None,
            "Of the whole machine, under a small further force on its body at its z; radially along the greatest load, "
            "or else +x. A direction in which nothing holds is null. So is a probe on a stationary housing.",
        ]
    ]
    vibration_um: NotRequired[
        Annotated[XY | None, "In `operating`, with `[dynamics]`: amplitudes under the unbalances, if its body turns."]
    ]
    compliance_share: NotRequired[Annotated[ComplianceByDirection | None, "Where that force's work is stored."]]


class ShaftBending(TypedDict):
    """A shaft on bearings or springs."""

    max_deflection_um: Annotated[float, "Of its centre line, with what its bearings, seats and housing yield."]
    max_deflection_at_mm: Annotated[float | None, "The z of that."]
    buckling_safety: Annotated[
        float | None, "The factor on its axial forces at which it buckles. Null unless it is compressed to speak of."
    ]


class PointOfLine(TypedDict):
    z_mm: float
    x_um: float
    y_um: float


class BendingLineResult(TypedDict):
    """The shaft's centre line. Under rotating loads, at the angle of the rotor at which it deflects most."""

    z_mm: Annotated[list[float], "From end to end."]
    x_um: Annotated[list[float], "At each of those."]
    y_um: Annotated[list[float], "Likewise."]
    bearings: Annotated[dict[str, PointOfLine], "At the middle of each bearing.", ByName("bearings")]


class AppliedLoad(TypedDict):
    """What one of the `[[loads]]` comes to in the operating state. An unbalance beside a force is listed apart."""

    key: Annotated[str, "Such as `loads.0`."]
    name: Annotated[str | None, "As the case gives it."]
    z_mm: Annotated[float, "Where it acts."]
    is_rotating: Annotated[bool, "It turns with the rotor, in whose own x and y it is then given."]
    force_N: Annotated[XYZ, "With that of a belt, a gear or an unbalance."]
    moment_Nmm: Annotated[XY, "Likewise."]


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
    bending: NotRequired[Annotated[ShaftBending | None, "Of the shaft."]]
    coolants: Annotated[dict[str, CoolantInState], "By the N of the entry `thermal.N`.", ByName("coolants")]
    heat_balance_W: Annotated[HeatTotals, "Of the whole machine."]
