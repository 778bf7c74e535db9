"""Resolves each [preloads.NAME] that stretches the shaft between two bearings, as a ball screw's nut does."""

from collections.abc import Collection

from simulator.case.bearings.mounted import MountedBearing, Stretch
from simulator.case.bearings.preload import WORD
from simulator.case.findings import Findings
from simulator.case.schema.bearings import PreloadTable
from simulator.case.validation import only_one

AMOUNTS = ("stretch", "stretch_force")


def is_stretch(table: PreloadTable) -> bool:
    return any(getattr(table, name) is not None for name in AMOUNTS)


def resolve_stretches(
    tables: dict[str, PreloadTable], bearings: dict[str, MountedBearing], known: Collection[str], findings: Findings
) -> dict[str, Stretch]:
    """`known` also has the names of the bearings that could not be resolved."""
    stretches: dict[str, Stretch] = {}
    for name, table in tables.items():
        key, before = f"preloads.{name}", len(findings.errors)
        _check_keys(table, key, known, findings)
        if stretches:
            findings.error(key, f"the shaft is already stretched by preloads.{next(iter(stretches))}")
        if len(findings.errors) > before or any(row not in bearings for row in table.bearings):
            continue
        left, right = sorted(table.bearings, key=lambda row: bearings[row].z)
        for row, sense in ((left, 1), (right, -1)):
            if sense not in bearings[row].bearing.directions:
                findings.error(f"{key}.bearings", f'"{row}" does not resist the shaft\'s pull toward {WORD[sense]}')
        stretches[name] = Stretch(left, right, table.stretch, table.stretch_force)
    return stretches


def _check_keys(table: PreloadTable, key: str, known: Collection[str], findings: Findings) -> None:
    only_one(table, AMOUNTS, key, findings)
    for name in sorted(table.model_fields_set - {"bearings", *AMOUNTS}):
        message = "does not go with a stretch; give each bearing's own preload a table of its own"
        findings.error(f"{key}.{PreloadTable.model_fields[name].alias or name}", message)
    for row in (row for row in table.bearings if row not in known):
        findings.unknown(f"{key}.bearings", "bearing", row, known)
    if len(table.bearings) != 2 or len(set(table.bearings)) != 2:
        findings.error(f"{key}.bearings", "list the two bearings between which the shaft is stretched")
