"""Picks values from a result by dotted keys, in which * stands for any name: for studies and for requirements."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from simulator.case.findings import advice
from simulator.case.model import CaseData
from simulator.errors import InputError, Problem
from simulator.handbook import tables
from simulator.results.schema.dynamics import CURVES, NOT_STUDIED
from simulator.results.schema.marks import Only
from simulator.results.schema.outline import Absent, outline, studied_roots
from simulator.results.schema.tree import results_tree

ROOTS = studied_roots()


def check_ids() -> list[str]:
    return [row["id"] for row in tables.rows("check_sources")]


def full_key(key: str) -> str:
    """A key that names no state is of the operating one."""
    root, name, *_ = f"{key}.".split(".")
    if root == "checks" and name not in ("", "*", *check_ids()):
        raise InputError([Problem(key, f'there is no check "{name}"; {advice(name, check_ids())}')])
    return key if key.partition(".")[0] in (*ROOTS, "history") else f"operating.{key}"


def unknown_keys(case: CaseData, keys: Iterable[str]) -> dict[str, str]:
    """Those that no result of this case has, each with what would be right."""
    return picked_from(outline(case), keys)[1]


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
    return picked_from(tree, keys)


def picked_from(tree: Mapping[str, Any], keys: Iterable[str]) -> tuple[dict[str, Any], dict[str, str]]:
    """As `pick`, from any tree of tables and lists."""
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
