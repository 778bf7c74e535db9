"""The keys of a rotor's vibration."""

from typing import Annotated, NotRequired, TypedDict

from simulator.results.schema.marks import Only

NOT_STUDIED = Only(lambda case: False, "a study follows single values, and no curves or shapes")
CURVES = ("campbell", "response", "shapes", "course")  # the keys that have this mark


class Campbell(TypedDict):
    """The lateral modes over speed, at the temperatures and loads of the operating state."""

    speed_rpm: Annotated[list[float], "Rising, without a sign."]
    frequencies_Hz: Annotated[list[list[float]], "At each speed, rising."]
    whirl: Annotated[list[list[str]], "Of each of those."]


class Amplitudes(TypedDict):
    x: list[float]
    y: list[float]
    major: list[float]


class UnbalanceResponse(TypedDict):
    """The steady vibration under the unbalances, over speed. Amplitudes are from zero to the peak."""

    speed_rpm: Annotated[list[float], "Rising, and closer round each critical speed."]
    greatest_um: Annotated[list[float], "The greatest major half axis of any orbit along the rotor."]
    probes_um: Annotated[
        dict[str, Amplitudes], "Of each probe that turns: along x and y, and its orbit's major half axis."
    ]


class ModeShape(TypedDict):
    x_cos: list[float]
    x_sin: list[float]
    y_cos: list[float]
    y_sin: list[float]


class ModeShapes(TypedDict):
    """The rotor's centre line in the modes of `frequencies_Hz`."""

    z_mm: Annotated[list[float], "The nodes of the beam."]
    supports_z_mm: Annotated[list[float], "Where the rows and the springs are."]
    modes: Annotated[
        list[ModeShape], "x = x_cos cos(w t) + x_sin sin(w t), and likewise y. The greatest half axis is 1."
    ]


class FrequencyCourse(TypedDict):
    """The rotor in each step of a steady duty cycle, or at up to 61 instants of a transient."""

    time_s: NotRequired[Annotated[list[float], "Of a transient."]]
    speed_rpm: Annotated[list[float], "In each."]
    first_frequency_Hz: Annotated[list[float | None], "At that speed. Null where nothing holds the rotor."]
    greatest_vibration_um: Annotated[list[float | None], "Along the rotor. Null without an unbalance."]


class RotorDynamics(TypedDict):
    """Small vibrations about the operating state; see [Dynamics](dynamics.md)."""

    rotor: Annotated[str, "`shaft` or `housing`: what turns."]
    mass_kg: Annotated[float, "Of all that turns, but for the rolling elements."]
    frequencies_Hz: Annotated[list[float], "Of the lateral modes at the operating speed, rising, each whirl apart."]
    whirl: Annotated[list[str], "Of each: `forward`, `backward`, or at rest `none`."]
    damping_ratios: Annotated[list[float], "Of each: that by the dampers, plus `dynamics.damping_ratio`."]
    mounted_frequencies_Hz: Annotated[
        list[float] | None, "Cold and at rest, under no load but the weight. Null if nothing holds the rotor then."
    ]
    axial_frequency_Hz: Annotated[float | None, "The first. Null if nothing holds the rotor along the axis."]
    torsional_frequency_Hz: Annotated[float, "The first, of the rotor alone with both ends free."]
    max_speed_rpm: Annotated[float, "Up to which critical speeds were sought."]
    critical_speeds_rpm: Annotated[list[float], "Where a mode, forward or backward, meets the speed; rising."]
    critical_whirl: Annotated[list[str], "Of each; `axial` for a mode that is mostly along the axis, but also across."]
    critical_damping_ratios: Annotated[list[float], "Of each."]
    campbell: Annotated[Campbell | None, "Null if `max_speed_rpm` is 0.", NOT_STUDIED]
    response: Annotated[UnbalanceResponse | None, "Likewise, and without an unbalance.", NOT_STUDIED]
    shapes: Annotated[ModeShapes | None, "For the pictures.", NOT_STUDIED]
    course: Annotated[FrequencyCourse | None, "Of a transient or a duty cycle.", NOT_STUDIED]
