"""The keys that a case's result can have, so that a wrong one is refused before anything is solved."""

from typing import Any, NamedTuple

from simulator.case.bodies import named_solids
from simulator.case.model import CaseData
from simulator.results.schema.marks import ByName, Only, Studied
from simulator.results.schema.tree import Node, results_tree

ANYTHING = None  # whatever follows is taken on trust


class Absent(NamedTuple):
    """A key that results of this kind of case do not have."""

    fault: str


def studied_roots() -> tuple[str, ...]:
    """The top-level keys that a study can follow."""
    return tuple(key for key, node in (results_tree().fields or {}).items() if node.mark(Studied))


def outline(case: CaseData) -> dict[str, Any]:
    """A result of this case in shape only: its schema with the case's names filled in, and 0 for each value."""
    fields = results_tree().fields or {}
    return {root: _outline(fields[root], case, "") for root in studied_roots()}


def _outline(node: Node, case: CaseData, bearing: str) -> Any:
    """`bearing` is the one that the node lies within, if any."""
    only, by_name = node.mark(Only), node.mark(ByName)
    if only and not only.applies(case):
        return Absent(only.fault)
    if node.fields is not None:
        return {key: _outline(own, case, bearing) for key, own in node.fields.items()}
    if node.item is None:
        return 0.0
    if by_name is None:
        return ANYTHING
    return {
        name: _outline(node.item, case, name if by_name.names == "bearings" else bearing)
        for name in _names(by_name.names, case, bearing)
    }


def _names(kind: str, case: CaseData, bearing: str) -> list[str]:
    if kind == "rows":
        return [str(number) for number in range(case.bearings[bearing].bearing.rows)]
    if kind == "bodies":
        return list(named_solids(case.bodies, case.bearings)) if case.bodies else []
    if kind == "coolants":
        sump = ["sump"] if case.sump and not case.sump.is_held else []
        return [entry.place.key.partition(".")[2] for entry in case.thermal if entry.coolant] + sump
    return list(case.bearings if kind == "bearings" else case.probes)
