"""The result keys of a bearing: as it was made, and in one state."""

from typing import Annotated, NotRequired, TypedDict

from simulator.results.schema.common import XY, XYZ, ByRing, Life, Limits
from simulator.results.schema.marks import ByName

# `class` is a keyword, so these two cannot be written as classes.
ClearanceClass = TypedDict(
    "ClearanceClass",
    {
        "class": Annotated[str, "Such as C3."],
        "direction": Annotated[str, "In which its type's classes are tabled: `radial` or `axial`."],
        "clearance_um": Annotated[Limits, "Its limits."],
    },
)
FitClass = TypedDict(
    "FitClass",
    {
        "class": Annotated[str, "Of the seat, such as k5."],
        "interference_um": Annotated[Limits, "Before smoothing; negative is clearance."],
        "spread_um": Annotated[float, "Nearly all fits lie within this of the mean."],
    },
)


class RowAsMade(TypedDict):
    """One row of balls or rollers."""

    z_mm: Annotated[float, "Of the elements' centres."]
    contact_angle_deg: Annotated[float, "Nominal; positive where the row resists a force on the shaft toward +z."]
    axis_angle_deg: Annotated[float, "Of the direction across a roller's axis."]
    half_cone_deg: Annotated[float, "Of a tapered roller."]


class RatingRange(TypedDict):
    min: float
    max: float


class BearingAsMade(TypedDict):
    """A bearing before it is mounted, with what was estimated filled in. A matched set counts as one bearing."""

    designation: Annotated[str | None, "As the case gives it."]
    type: Annotated[str, "Such as `deep-groove`."]
    series: NotRequired[Annotated[str | None, "Such as 62 or NU10, if it is of a standard size."]]
    design: NotRequired[Annotated[str | None, "Its inner design, such as E; null for the ordinary one."]]
    missing_rings: NotRequired[
        Annotated[
            list[str],
            "`inner`, `outer` or both, where the rollers run on a body; `bore_mm` or `outer_mm` is then that "
            "raceway's. Such a ring has the raceway's temperature and no fit, and its stress is in the body.",
        ]
    ]
    precision: Annotated[str, "Its tolerance class."]
    set: Annotated[str | None, "Such as DB."]
    z_mm: Annotated[float, "The middle of its width."]
    bore_mm: Annotated[float, "d."]
    outer_mm: Annotated[float, "D."]
    width_mm: Annotated[float, "Over all its rows."]
    elements: Annotated[int, "In each row."]
    element_diameter_mm: Annotated[float, "Dw."]
    pitch_diameter_mm: Annotated[float, "Dpw."]
    roller_length_mm: Annotated[float | None, "Lwe."]
    contact_angle_deg: Annotated[float, "Nominal."]
    radial_clearance_um: Annotated[float | None, "The radial internal clearance, where it has one of its own."]
    axial_clearance_um: Annotated[float | None, "The axial internal clearance of a two-way bearing."]
    clearance_class: Annotated[ClearanceClass | None, "Where the clearance follows from a class."]
    shaft_fit: Annotated[FitClass | None, "Where the fit is given by a class."]
    housing_fit: Annotated[FitClass | None, "Likewise."]
    dynamic_rating_N: Annotated[float, "C."]
    static_rating_N: Annotated[float, "C0."]
    dynamic_rating_range_N: NotRequired[
        Annotated[RatingRange | None, "Where C is estimated: nine in ten printed ones of such bearings lie within."]
    ]
    static_rating_range_N: NotRequired[Annotated[RatingRange | None, "Likewise of C0."]]
    fatigue_limit_N: Annotated[float, "Cu."]
    rows: Annotated[dict[str, RowAsMade], "From the left, counted from 0.", ByName("rows")]


class RowLoads(TypedDict):
    """The load on one row."""

    load_N: Annotated[XYZ, "What it takes from the shaft."]
    max_element_load_N: Annotated[float, "On either raceway."]
    max_contact_pressure_MPa: Annotated[float, "Hertz pressure, on either raceway."]


class LikelyLimits(TypedDict):
    min: float
    likely_min: float
    mean: float
    likely_max: float
    max: float


class RingTemperatures(TypedDict):
    inner_ring: float
    outer_ring: float
    elements: float


class RingFit(TypedDict):
    """A ring on its seat."""

    interference_um: Annotated[float, "Diametral, after smoothing and growth; negative is clearance."]
    pressure_MPa: Annotated[float, "The mean over the seat."]
    hoop_stress_MPa: Annotated[float, "The mean at the ring's smallest diameter."]
    release_speed_rpm: Annotated[float | None, "At which a turning ring's fit opens, at these temperatures."]
    contact_arc_deg: Annotated[float | None, "Over which the ring bears on its seat, where that is solved for."]
    max_pressure_MPa: Annotated[float | None, "Likewise the greatest on the seat, as the cage turns."]


class RacewayShear(TypedDict):
    """Under the ball, or the slice of a roller, that presses most on one raceway; without friction."""

    greatest_shear_MPa: Annotated[float, "At 45 degrees to the surface."]
    greatest_shear_depth_mm: Annotated[float, "Where it lies."]
    orthogonal_shear_MPa: Annotated[float, "The amplitude of that which reverses as the element rolls by."]
    orthogonal_shear_depth_mm: Annotated[float, "Where it lies."]


class Subsurface(TypedDict):
    inner: RacewayShear
    outer: RacewayShear


class BearingInState(TypedDict):
    """A bearing in one state."""

    radial_clearance_um: Annotated[
        float | None,
        "The operating clearance, with the elements unloaded; negative when they are squeezed. A one-way row is "
        "measured at the axial position that its preload gives it, or in the middle of its end play.",
    ]
    ovality_um: NotRequired[
        Annotated[float | None, "In a solid housing that is the least round the axis, and this much under the mean."]
    ]
    handbook_clearance_um: Annotated[
        LikelyLimits | None, "The handbook's estimate of the clearance, by thick cylinders."
    ]
    axial_clearance_um: Annotated[float | None, "The free travel within a two-way bearing; negative under preload."]
    end_play_um: Annotated[float | None, "Likewise within the preload set that it belongs to."]
    preload_N: Annotated[float, "The axial load that would remain without the external loads."]
    stretch_N: NotRequired[
        Annotated[float | None, "Likewise the tension that it keeps in a stretched shaft; negative is compression."]
    ]
    load_N: Annotated[
        XYZ, "What the bearing takes from the shaft; under rotating loads, when its radial load is greatest."
    ]
    stationary_load_N: NotRequired[
        Annotated[XYZ | None, "In a case with rotating loads: the mean over a revolution, which stands still."]
    ]
    rotating_load_N: NotRequired[Annotated[XY | None, "Likewise the part that turns, in the rotor's own x and y."]]
    moment_Nmm: Annotated[XY, "Likewise, about its middle."]
    displacement_um: Annotated[
        XYZ, "Of the inner ring against the outer; z from the centred position, or from first contact in a one-way row."
    ]
    tilt_mrad: Annotated[float, "The misalignment between its rings."]
    axial_stiffness_N_per_um: Annotated[
        float,
        "Tangent, of the elements, with the rings' ovality following the load. Their even swelling is left out, "
        "which in a thin housing takes off up to a fifth.",
    ]
    radial_stiffness_N_per_um: Annotated[float, "Likewise, along the radial load."]
    stiffness_matrix: Annotated[list[list[float]], "5 x 5 over x, y, z and the tilts about x and y, in N, mm and rad."]
    max_element_load_N: Annotated[float, "On either raceway."]
    max_contact_pressure_MPa: Annotated[float, "Hertz pressure, on either raceway."]
    edge_pressure_MPa: NotRequired[
        Annotated[
            float | None, "Of rollers with a given `crown`: the greatest along them, with the peak at their ends."
        ]
    ]
    subsurface: NotRequired[Annotated[Subsurface, "The shear stresses under the raceways."]]
    element_load_N: Annotated[ByRing, "Of the most heavily loaded element."]
    contact_angle_deg: Annotated[ByRing, "Of that element."]
    centrifugal_force_N: Annotated[float, "On that element."]
    gyroscopic_moment_Nmm: Annotated[float | None, "On that ball."]
    rows: Annotated[dict[str, RowLoads] | None, "With several rows: from the left, counted from 0.", ByName("rows")]
    temperature_C: Annotated[RingTemperatures, "Means."]
    heat_W: Annotated[float, "Its friction heat."]
    oil_heat_W: Annotated[float | None, "What the oil flow carries away."]
    torque_Nmm: Annotated[float | None, "Its friction torque."]
    viscosity_mm2_per_s: Annotated[float, "At the elements' temperature."]
    viscosity_ratio: Annotated[float | None, "kappa of ISO 281."]
    film_thickness_um: Annotated[float | None, "The least, under the most heavily loaded element."]
    shaft_fit: Annotated[RingFit | None, "Of the inner ring."]
    housing_fit: Annotated[RingFit | None, "Of the outer ring."]
    equivalent_load_N: Annotated[float, "P of ISO 281."]
    static_safety: Annotated[float | None, "C0/P0 of ISO 76."]
    life: Annotated[Life, "If it ran in this state for good."]
