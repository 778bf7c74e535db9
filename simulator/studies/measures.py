"""The result keys that a study follows unless it is given others."""

from collections.abc import Mapping, Sequence

from simulator.case.model import CaseData
from simulator.errors import InputError, Problem
from simulator.results.lookup import ROOTS as ROOTS
from simulator.results.lookup import check_ids as check_ids
from simulator.results.lookup import full_key as full_key
from simulator.results.lookup import pick as pick
from simulator.results.lookup import unknown_keys as unknown_keys

WORST, CYCLE_LIFE = "cycle.worst.", "cycle.system_life.reference_h"


def usual_keys(case: CaseData) -> tuple[str, ...]:
    """Operating clearance, preload, temperature and life; the probes; the rotor's first mode; and the requirements."""
    of_rotor = ("dynamics.frequencies_Hz.0", "dynamics.critical_speeds_rpm.0") if case.dynamics else ()
    required = ("checks.requirement.*",) if case.requirements else ()
    return (*(_over_the_cycle(case) if case.regime == "duty-cycle" else _of_one_state(case)), *of_rotor, *required)


def _of_one_state(case: CaseData) -> tuple[str, ...]:
    keys = []
    if case.bearings:
        lives = "cycle" if case.is_transient else "operating"
        keys += ["operating.bearings.*.radial_clearance_um", "operating.bearings.*.preload_N"]
        if case.is_transient:
            keys.append("peaks.bearings.*.preload_N")
        keys += [f"operating.bearings.*.temperature_C.{ring}_ring" for ring in ("inner", "outer")]
        keys += [f"{lives}.bearings.*.life.{life}_h" for life in ("reference", "modified_reference")]
    else:
        keys += ["operating.bodies.*.max_temperature_C", "operating.bodies.*.max_von_mises_MPa"]
    return (
        *keys,
        *(["operating.probes.*.temperature_C", "operating.probes.*.displacement_um.z"] if case.probes else []),
    )


def _over_the_cycle(case: CaseData) -> tuple[str, ...]:
    """The same at their worst, each with its step. `operating` would jump as the most damaging step changes."""
    worst, lives = ["bodies.*.max_temperature_C", "bodies.*.max_von_mises_MPa"], []
    if case.bearings:
        worst = [f"bearings.*.{key}" for key in ("radial_clearance_um", "preload_N", "inner_ring_C", "outer_ring_C")]
        lives = [f"cycle.bearings.*.life.{life}_h" for life in ("reference", "modified_reference")] + [CYCLE_LIFE]
    if case.probes:
        worst += ["probes.*.temperature_C", "probes.*.displacement_z_um"]
    return (*(f"{WORST}{key}.{part}" for key in worst for part in ("value", "when")), *lives)


def with_their_steps(case: CaseData, keys: Sequence[str]) -> tuple[str, ...]:
    """In a steady duty cycle, no value is followed without the step that it is of."""
    if case.regime != "duty-cycle":
        return tuple(keys)
    wanted = []
    for key in keys:
        wanted.append(key)
        if key.startswith(WORST) and key.endswith(".value"):
            wanted.append(f"{key.removesuffix('.value')}.when")
    if any(key.startswith(("operating.", "dynamics.")) for key in keys):
        wanted.append("cycle.operating_step")
    return tuple(wanted)


def refuse(unknown: Mapping[str, str]) -> None:
    if unknown:
        raise InputError(Problem(key, f"is not a result: {fault}") for key, fault in unknown.items())
