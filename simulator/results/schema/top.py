"""The top level of `results.json`, and the keys that span several states."""

from typing import Annotated, NotRequired, TypedDict

from simulator.results.schema.bearings import BearingAsMade
from simulator.results.schema.common import Life
from simulator.results.schema.dynamics import RotorDynamics
from simulator.results.schema.fatigue import FatigueResults
from simulator.results.schema.marks import AsArrays, ByName, Only, Studied
from simulator.results.schema.state import AppliedLoad, BendingLineResult, BodyInState, MachineState
from simulator.results.schema.worst import ONLY_STEADY, WorstOfCycle


class When(TypedDict, total=False):
    time_s: Annotated[
        float, "In a transient: when that is.", Only(lambda case: case.is_transient, "only a transient has times")
    ]
    step: Annotated[
        int,
        "In a steady duty cycle: in which step, counted from 0.",
        Only(lambda case: case.regime == "duty-cycle", "only a steady duty cycle has steps"),
    ]


class _Preload(TypedDict):
    preload_N: Annotated[float, "The greatest."]


class PeakPreload(_Preload, When):
    """A bearing at its greatest preload."""


class PeakStress(BodyInState, When):
    """A body at its greatest von Mises stress."""


class Peaks(TypedDict):
    """The worst of a transient or of a duty cycle."""

    bearings: Annotated[dict[str, PeakPreload], "Each bearing.", ByName("bearings")]
    bodies: Annotated[dict[str, PeakStress], "Each body and ring.", ByName("bodies")]


class History(TypedDict):
    """The course of a transient."""

    time_s: Annotated[list[float], "The reported instants."]
    low: NotRequired[
        Annotated[
            dict[str, list[float | None]], "With `--uncertainty`: the likely least, by the keys of `uncertainty`."
        ]
    ]
    high: NotRequired[
        Annotated[dict[str, list[float | None]], "Likewise the greatest; null once a variant has seized."]
    ]


class DutySteps(TypedDict):
    """The steps of a steady duty cycle."""

    duration_s: Annotated[list[float], "Of each step."]
    ambient_C: NotRequired[Annotated[list[float], "Of each step."]]
    damage_share: Annotated[
        dict[str, list[float]], "The share of each bearing's reference life that each step uses.", ByName("bearings")
    ]


class BearingOverCycle(TypedDict):
    life: Life


class CycleResults(TypedDict):
    """A duty cycle or a transient, repeated until a bearing fails (Palmgren and Miner's rule)."""

    duration_s: Annotated[float, "Of one cycle."]
    mean_speed_rpm: Annotated[float, "Over that time."]
    bearings: Annotated[dict[str, BearingOverCycle], "The life of each bearing.", ByName("bearings")]
    system_life: Annotated[Life | None, "Until the first bearing fails."]
    step_names: NotRequired[Annotated[list[str | None], "Of a steady cycle, if any of its steps has a name."]]
    operating_step: Annotated[int | None, "Of a steady cycle: the step that `operating` shows, counted from 0."]
    peaks: Annotated[Peaks | None, "Of a steady cycle."]
    worst: NotRequired[
        Annotated[WorstOfCycle, "Of a steady cycle.", Only(lambda case: case.regime == "duty-cycle", ONLY_STEADY)]
    ]
    steps: Annotated[
        DutySteps | None, "Of a steady cycle: these keys, beside a machine state of arrays.", AsArrays(MachineState)
    ]


class Budget(TypedDict):
    start: float
    fits: float
    speed: float
    radial_expansion: float
    axial_expansion: float
    end: float


class SeatPressure(TypedDict):
    z_mm: list[float]
    pressure_MPa: list[float]


class FrictionExplained(TypedDict):
    """A bearing's friction; see [Friction](friction.md)."""

    law: Annotated[str, "That served it: `contact`, `palmgren`, `skf` or `measured`."]
    torque_Nmm: Annotated[dict[str, float], "By each cause that this law knows."]
    spin_to_roll: Annotated[float, "Of the element that carries most, on its inner raceway."]
    skidding_margin: Annotated[float | None, "Under 1 the elements skid. It has not been validated."]
    gyroscopic_margin: Annotated[float | None, "Under 1 balls also slide across their grooves. Likewise."]


class CagePosition(TypedDict):
    element_loads_N: list[list[float]]
    first_element_deg: list[float]


class BearingDetails(TypedDict):
    """What explains a bearing in the operating state."""

    radial_clearance_um: Annotated[
        Budget | None, "The internal clearance as made, what each cause adds in turn, and the operating clearance."
    ]
    preload_N: Annotated[Budget | None, "Likewise."]
    shaft_fit: Annotated[SeatPressure | None, "The mean round the axis, along the seat."]
    housing_fit: Annotated[SeatPressure | None, "Likewise."]
    element_loads_N: Annotated[
        list[list[float]], "Of each row, on the inner raceway, with its cage where one element carries most."
    ]
    first_element_deg: NotRequired[
        Annotated[list[float], "Of each row: where the first of these stands. It is the nearest to +x; at rest, on it."]
    ]
    friction: NotRequired[Annotated[FrictionExplained | None, "Null at rest, and where the heat is given."]]
    in_fields: NotRequired[
        Annotated[CagePosition | None, "The element loads with the cage as `fields/around.vtu` has it."]
    ]


class OperatingDetails(TypedDict):
    """What explains the operating state."""

    bearings: Annotated[dict[str, BearingDetails], "Each bearing.", ByName("bearings")]
    heat_out_W: Annotated[dict[str, float] | None, "To the `air`, with the `oil`, and by each `thermal.N`."]
    loads: NotRequired[Annotated[list[AppliedLoad], "The external loads."]]
    bending_line: NotRequired[Annotated[BendingLineResult | None, "Null where nothing bends the shaft."]]


class Span(TypedDict):
    min: float
    max: float


class BearingOverStarts(TypedDict):
    """The least and the greatest of the steady states."""

    axial_load_N: Annotated[Span, "Its size."]
    preload_N: Annotated[Span, "As in `operating`."]
    reference_Mrev: Annotated[Span | None, "L10r. Null if it is without end in one of them."]


class StartDependenceResult(TypedDict):
    """The steady states that friction under the floating parts allows."""

    parts: Annotated[list[str], "The rings and bodies that stick in their seats."]
    may_seize: Annotated[bool, "With their friction all one way, there is no steady state."]
    bearings: Annotated[dict[str, BearingOverStarts], "Each bearing.", ByName("bearings")]


class LikelyRange(TypedDict):
    """Of one result; see [Uncertainty](uncertainty.md)."""

    low: Annotated[float | None, "Null where a runaway leaves it without a bound."]
    high: Annotated[float | None, "Likewise; and for a life that may be without end."]
    matters_most: Annotated[str | None, "The input that moves it most; null if none does."]
    runs_away: Annotated[bool, "The machine runs away within the ranges of the inputs."]


class SeizureResult(TypedDict):
    """The end of a transient that could not go on."""

    bearing: Annotated[str, "Its name."]
    time_s: Annotated[float, "When."]
    cause: Annotated[str, "The limit that it passed."]


class RequiredResult(TypedDict):
    """What a requirement asks, in the unit of its check."""

    covers: Annotated[list[str], "Its whole key, with any `*`; then those of that result over the rest of the run."]
    min: Annotated[float | None, "The least that meets it."]
    max: Annotated[float | None, "The greatest that meets it."]


class CheckResult(TypedDict):
    """One design check, at its worst instant."""

    id: Annotated[str, "See [Design checks](checks.md)."]
    subject: Annotated[str, "The bearing, ring, body, key or requirement that it is about."]
    status: Annotated[str, "`ok`, `warning` or `fail`."]
    value: Annotated[float | None, "What was found."]
    limit: Annotated[float | None, "What it is held against."]
    bound: NotRequired[Annotated[str, "`min` if the limit is the least that passes, and else `max`."]]
    unit: NotRequired[Annotated[str, "Of the value and the limit."]]
    result: NotRequired[Annotated[str, "Of a requirement: the whole key of the value."]]
    required: NotRequired[Annotated[RequiredResult, "Of a requirement."]]
    message: Annotated[str, "In words."]
    source: Annotated[str | None, "Of the limit."]
    remedy: Annotated[str | None, "Unless it passed."]


class EstimateResult(TypedDict):
    """A value that the case did not give, or an assumption of a model."""

    key: Annotated[str, "Where it could be given, or `model.` and a name."]
    value: Annotated[float | str | None, "What was taken."]
    unit: Annotated[str, "Of that value."]
    basis: Annotated[str, "What it rests on."]


class SolverResult(TypedDict):
    """How large the run was."""

    thermal_unknowns: Annotated[int, "Nodes, with those of elements, cavities and coolants."]
    elastic_unknowns: Annotated[int, "Of the axisymmetric field."]
    mesh_size_mm: Annotated[float | None, "Of the largest triangles."]
    steps: Annotated[int, "Iterations of a steady state, or time steps."]
    harmonics: Annotated[int, "Of the stress round the axis; 0 where it is axisymmetric."]


class FieldFrame(TypedDict):
    name: str
    time_s: float


class FieldIndex(TypedDict):
    """What the folder `fields/` holds."""

    bodies: Annotated[list[str], "In the order of the cell array `body`."]
    frames: Annotated[list[FieldFrame], "The instants of a transient whose fields are kept."]
    others: Annotated[list[str], "Further files: `around`; `plane` or `solid`, or for a further body as `solid_2`."]
    sides: Annotated[dict[str, str], "Whether each body goes with the `shaft` or the `housing`.", ByName("bodies")]


class TitleBlock(TypedDict):
    project: str | None
    author: str | None
    revision: str | None
    date: str | None


class Results(TypedDict, total=False):
    """The top level. Each analysis gives some of these keys, and those that none gives are null."""

    format: Annotated[int, "The version of this format."]
    title: Annotated[str, "The case's."]
    title_block: NotRequired[Annotated[TitleBlock, "If the case gives any of these."]]
    program: Annotated[str, "`bearingsim`."]
    version: Annotated[str, "The program's."]
    as_made: Annotated[dict[str, BearingAsMade], "Each bearing before mounting.", ByName("bearings"), Studied()]
    mounted: Annotated[MachineState, "At rest, unloaded, at the assembly temperature.", Studied()]
    operating: Annotated[
        MachineState, "The steady state, the last instant, or the most damaging step of a steady duty cycle.", Studied()
    ]
    details: Annotated[OperatingDetails | None, "Of the operating state."]
    fatigue: NotRequired[Annotated[FatigueResults | None, "Over the whole run. Null for a single bearing.", Studied()]]
    seizure: Annotated[SeizureResult | None, "If a transient ended early.", Studied()]
    start_dependence: NotRequired[
        Annotated[StartDependenceResult | None, "Of a machine's steady state, if a floating part sticks in its seat."]
    ]
    peaks: Annotated[
        Peaks | None, "Of a transient.", Studied(), Only(lambda case: case.is_transient, "only a transient has peaks")
    ]
    dynamics: NotRequired[
        Annotated[
            RotorDynamics,
            "With `[dynamics]`, unless the rotor buckles.",
            Studied(),
            Only(lambda case: case.dynamics is not None, "only a case with a [dynamics] table has dynamics"),
        ]
    ]
    checks: Annotated[list[CheckResult], "The worst first.", Studied()]
    estimates: Annotated[list[EstimateResult], "All that was assumed."]
    solver: Annotated[SolverResult, "The size of the run.", Studied()]
    fields: Annotated[FieldIndex | None, "Null for a single bearing."]
    cycle: Annotated[
        CycleResults | None,
        "The lives over a duty cycle or a transient.",
        Studied(),
        Only(lambda case: case.regime != "steady", "only a transient or a duty cycle has cycle"),
    ]
    history: Annotated[
        History | None, "Of a transient: this key, beside a machine state of arrays.", AsArrays(MachineState)
    ]
    uncertainty: NotRequired[
        Annotated[dict[str, LikelyRange], "With `--uncertainty`: by dotted key, which leaves out `operating.`."]
    ]
    files: NotRequired[Annotated[list[str], "The meshes that the folder holds for its case, if it has any."]]
    case_sha256: NotRequired[
        Annotated[str, "A fingerprint of the values in `case.toml`. No report is made once they have been edited."]
    ]
