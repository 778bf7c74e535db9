"""Reads all bearings and preloads together: a preload decides which way its bearings face."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from simulator.case.bearings.arrangement import can_preload_itself, needs_direction
from simulator.case.bearings.designation import designated_bearings
from simulator.case.bearings.known_friction import known_friction
from simulator.case.bearings.mounted import MountedBearing, Preload, Stretch
from simulator.case.bearings.mounting import Role, resolve_bearing
from simulator.case.bearings.preload import WORD, carrying_directions, resolve_preload, sprung_rings, usable_preloads
from simulator.case.bearings.preload_classes import with_designated_preloads
from simulator.case.bearings.stretch import is_stretch, resolve_stretches
from simulator.case.findings import Findings
from simulator.case.materials import Materials
from simulator.case.schema.bearings import BearingTable, PreloadTable
from simulator.case.schema.running import LubricantTable
from simulator.case.validation import validate_named
from simulator.handbook.bearing_types import TOROIDAL, TYPES
from simulator.handbook.series import is_universal_class


def resolve_bearings(
    raw: dict[str, Any],
    materials: Materials,
    lubricant: LubricantTable,
    bodies: Collection[str],
    thrust: float | None,
    findings: Findings,
) -> tuple[dict[str, MountedBearing], dict[str, Preload], dict[str, Stretch]]:
    """`thrust` is the axial load on a bearing that is alone, else None."""
    tables = validate_named(BearingTable, {"bearings": designated_bearings(raw, findings)}, "bearings", findings)
    given = validate_named(PreloadTable, raw, "preloads", findings)
    pulls = {name: table for name, table in given.items() if is_stretch(table)}
    sets = usable_preloads({name: table for name, table in given.items() if name not in pulls}, tables, findings)
    all_read = not isinstance(raw.get("preloads"), dict) or len(sets) + len(pulls) == len(raw["preloads"])
    sets = with_designated_preloads(sets, tables, findings) if all_read else sets
    carries, sprung = carrying_directions(tables, sets, findings), sprung_rings(tables, sets, findings)
    bearings = {}
    for name, table in tables.items():
        key, listed = f"bearings.{name}", [own.bearings for own in sets.values() if name in own.bearings]
        if name in bodies:
            findings.error(key, "a body has the same name; rename one of them")
        if listed and table.type == TOROIDAL:
            findings.error(key, "a toroidal bearing carries no thrust, so it cannot be in a preload set")
        if needs_direction(table) and name not in carries:
            carries[name] = -1 if (thrust or 0.0) < 0 else 1
            if thrust is not None:
                findings.estimate(f"{key}.carries", WORD[carries[name]], "", "the direction of the axial load")
            elif all_read:
                message = 'say which way this bearing faces: "+z" or "-z", or an arrangement in a table such as '
                message += "[preloads.pair]"
                findings.error(f"{key}.carries", message)
        if thrust is None and all_read and not listed:
            _note_unset(table, key, findings)
        role = Role(carries.get(name, 0), listed == [[name]], sprung.get(name, 0))
        mounted = resolve_bearing(table, key, role, materials, lubricant, thrust is not None, findings)
        if mounted is None or name in bodies:
            findings.dropped.add(name)
        else:
            bearings[name] = replace(mounted, friction=known_friction(table, key, findings))
    further = [name for name in bodies if name not in ("shaft", "housing")]
    preloads = {
        name: resolve_preload(table, f"preloads.{name}", bearings, further, findings) for name, table in sets.items()
    }
    findings.dropped.update(name for name, preload in preloads.items() if preload is None)
    stretches = resolve_stretches(pulls, bearings, tables, findings)
    return bearings, {name: preload for name, preload in preloads.items() if preload}, stretches


def _note_unset(table: BearingTable, key: str, findings: Findings) -> None:
    """Of a bearing that is in no preload set."""
    if not needs_direction(table):
        if table.carries:
            findings.warn(f"{key}.carries", "has no effect on this bearing, since it is in no preload set")
    elif table.designation and is_universal_class(table.designation.clearance) and not can_preload_itself(table):
        how = "list it with the bearing that faces it in a table such as [preloads.pair], or give its set"
        findings.warn(f"{key}.designation", f"its class {table.designation.clearance} has no effect; {how}")
    elif TYPES[table.type].angles[0] and not can_preload_itself(table):
        findings.estimate(f"{key}.offset", 0.0, "um", "in no preload set: its elements just touch before the fits act")
