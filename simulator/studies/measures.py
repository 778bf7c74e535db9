"""Picks the values that a study follows from a result, by dotted keys in which * stands for any name."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from simulator.case.findings import advice
from simulator.case.model import CaseData
from simulator.errors import InputError, Problem
from simulator.handbook import tables
from simulator.results.schema.dynamics import CURVES, NOT_STUDIED
from simulator.results.schema.marks import Only
from simulator.results.schema.tree import results_tree
from simulator.studies.result_keys import Absent, outline, studied_roots

ROOTS = studied_roots()
WORST, CYCLE_LIFE = "cycle.worst.", "cycle.system_life.reference_h"


def check_ids() -> list[str]:
    return [row["id"] for row in tables.rows("check_sources")]


def full_key(key: str) -> str:
    """A key that names no state is of the operating one."""
    root, name, *_ = f"{key}.".split(".")
    if root == "checks" and name not in ("", "*", *check_ids()):
        raise InputError([Problem(key, f'there is no check "{name}"; {advice(name, check_ids())}')])
    return key if key.partition(".")[0] in (*ROOTS, "history") else f"operating.{key}"


def usual_keys(case: CaseData) -> tuple[str, ...]:
    """Operating clearance, preload, temperature and life; the probes; and the rotor's first mode."""
    of_rotor = ("dynamics.frequencies_Hz.0", "dynamics.critical_speeds_rpm.0") if case.dynamics else ()
    return (*(_over_the_cycle(case) if case.regime == "duty-cycle" else _of_one_state(case)), *of_rotor)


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


def unknown_keys(case: CaseData, keys: Iterable[str]) -> dict[str, str]:
    """Those that no result of this case has, each with what would be right."""
    return _picked(outline(case), keys)[1]


def refuse(unknown: Mapping[str, str]) -> None:
    if unknown:
        raise InputError(Problem(key, f"is not a result: {fault}") for key, fault in unknown.items())


def pick(result: Mapping[str, Any], keys: Sequence[str]) -> tuple[dict[str, Any], dict[str, str]]:
    """The single values by their whole keys; and for each key that gives none, what would be right."""
    checks: dict[str, Any] = {}
    for check in result["checks"]:
        *above, last = f"{check['id']}.{check['subject']}".split(".")
        table = checks
        for step in above:
            table = table.setdefault(step, {}) if isinstance(table.get(step, {}), dict) else {}
        table.setdefault(last, check["value"])
    tree = {root: result.get(root) for root in ROOTS} | {"checks": checks}
    for root, node in (results_tree().fields or {}).items():
        only = node.mark(Only)
        if only and root in tree and tree[root] is None:
            tree[root] = Absent(only.fault)
    if isinstance(tree["dynamics"], dict):
        tree["dynamics"] = tree["dynamics"] | dict.fromkeys(CURVES, Absent(NOT_STUDIED.fault))
    return _picked(tree, keys)


def _picked(tree: Mapping[str, Any], keys: Iterable[str]) -> tuple[dict[str, Any], dict[str, str]]:
    values, unknown = dict[str, Any](), dict[str, str]()
    for key in keys:
        faults: list[str] = []
        found = dict(_walk(tree, key.split("."), "", faults))
        values |= found
        if not found and faults:
            unknown[key] = faults[0]
    return values, unknown


def _walk(tree: Any, steps: list[str], path: str, faults: list[str]) -> Iterator[tuple[str, Any]]:
    if isinstance(tree, list):
        tree = {str(number): item for number, item in enumerate(tree)}
        if path.startswith("dynamics.") and steps and steps[0].isdecimal():
            tree.setdefault(steps[0], None)  # how many critical speeds there are differs from variant to variant
    if isinstance(tree, Absent):
        faults.append(tree.fault)
    elif tree is None or not (steps or isinstance(tree, dict)):
        if "*" not in steps:
            yield ".".join([path, *steps]), tree
    elif not isinstance(tree, dict):
        faults.append(f"{path} is a single value, and has no keys")
    elif len(steps) > 1 and ".".join(steps[:2]) in tree:  # a ring, among the bodies
        yield from _walk(tree, [".".join(steps[:2]), *steps[2:]], path, faults)
    elif steps and steps[0] != "*" and steps[0] not in tree:
        faults.append(f'{path or "a study"} has no "{steps[0]}"; {advice(steps[0], tree)}')
    else:
        for name in tree if not steps or steps[0] == "*" else steps[:1]:
            yield from _walk(tree[name], steps[1:], f"{path}.{name}".removeprefix("."), faults)
