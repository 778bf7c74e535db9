"""Resolves each [preloads.NAME], and which way every row carries."""

from collections.abc import Collection

from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.case.bearings.arrangement import can_preload_itself, needs_direction, ribs_of
from simulator.case.bearings.mounted import MountedBearing, Preload, Spring
from simulator.case.bearings.preload_classes import AMOUNTS, class_force, class_offset
from simulator.case.findings import Findings
from simulator.case.model import ring_name
from simulator.case.schema.bearings import BearingTable, PreloadTable
from simulator.case.validation import only_one, too_large
from simulator.handbook.bearing_types import CYLINDRICAL, NEEDLE, RIBS

SIGN = {"+z": 1, "-z": -1}
WORD = {1: "+z", -1: "-z"}

LISTED_TWICE = "list each row once, or give stretch or stretch_force to pull the shaft between two preloaded bearings"

# A spring without a stated rate loses its force over this travel, mm: in effect, never.
ENDLESS_TRAVEL = 1e4


def is_preloaded(preload: Preload) -> bool:
    """Whether its rows are set tight against each other, and not with play."""
    return preload.value < 0 if preload.given == "end_play" else preload.value > 0


def usable_preloads(
    tables: dict[str, PreloadTable], bearings: dict[str, BearingTable], findings: Findings
) -> dict[str, PreloadTable]:
    """The preloads whose bearings exist, can be preloaded, and belong to no other set."""
    usable: dict[str, PreloadTable] = {}
    owner: dict[str, str] = {}
    for name, table in tables.items():
        key, before = f"preloads.{name}.bearings", len(findings.errors)
        for row in table.bearings:
            if row not in bearings:
                findings.unknown(key, "bearing", row, bearings)
            elif bearings[row].type in (CYLINDRICAL, NEEDLE) and not min(RIBS[ribs_of(bearings[row])]):
                findings.error(key, f'"{row}" has no ribs that carry thrust; preload it by a negative clearance')
            elif len(table.bearings) == 1 and (table.spring or not can_preload_itself(bearings[row])):
                message = "list the bearing that it is set against; only a set, or rows that face each other, can be"
                findings.error(key, f"{message} listed alone, and then without a spring")
            elif row in owner:
                findings.error(key, f'"{row}" is already listed in preloads.{owner[row]}; {LISTED_TWICE}')
            owner[row] = name
        if len(findings.errors) == before and all(row in bearings for row in table.bearings):
            usable[name] = table
        else:
            findings.dropped.add("preloads")
    return usable


def carrying_directions(
    bearings: dict[str, BearingTable], preloads: dict[str, PreloadTable], findings: Findings
) -> dict[str, int]:
    """+1 or -1 for every row whose direction is stated or follows from its preload."""
    carries = {name: SIGN[table.carries] for name, table in bearings.items() if table.carries}
    for name, table in preloads.items():
        if len(table.bearings) == 1:
            if table.arrangement:
                findings.error(f"preloads.{name}.arrangement", "is the bearing's own; give it there, or its set")
            continue
        key, rows = f"preloads.{name}", sorted(table.bearings, key=lambda row: bearings[row].z or 0.0)
        arrangement = table.arrangement or _spring_arrangement(table, bearings, key, findings)
        if arrangement and len(rows) == 2:
            first = 1 if arrangement == "back-to-back" else -1
            for row, sign in zip(rows, (first, -first), strict=True):
                if carries.setdefault(row, sign) != sign:
                    message = f'contradicts {key}: in a {arrangement} pair this row carries "{WORD[sign]}"'
                    findings.error(f"bearings.{row}.carries", message)
        elif any(row not in carries for row in rows):
            how = 'arrangement = "back-to-back" or "face-to-face", or ' if len(rows) == 2 else ""
            findings.error(key, f'say which way its rows face: give {how}carries = "+z" or "-z" on each row')
            carries.update({row: carries.get(row, 1) for row in rows})
        elif len({carries[row] for row in rows}) == 1:
            findings.error(key, "all its rows carry the same way; at least one must face the others")
        elif arrangement and carries[rows[0]] != (1 if arrangement == "back-to-back" else -1):
            findings.error(f"{key}.arrangement", "contradicts the carries of its rows; leave it out")
    return carries


def _spring_arrangement(
    table: PreloadTable, bearings: dict[str, BearingTable], key: str, findings: Findings
) -> str | None:
    """Two two-way bearings face no way of their own: their spring is taken to sit outboard."""
    rows = [bearings[row] for row in table.bearings]
    if table.spring is None or len(rows) != 2 or any(row.carries or needs_direction(row) for row in rows):
        return None
    arrangement = "back-to-back" if table.spring.on.endswith(".inner_ring") else "face-to-face"
    findings.estimate(f"{key}.arrangement", arrangement, "", "the spring pushes its ring toward the other row")
    return arrangement


def sprung_rings(
    bearings: dict[str, BearingTable], preloads: dict[str, PreloadTable], findings: Findings
) -> dict[str, int]:
    """The ring that a spring pushes, by its bearing. It floats unless the case says "faces"."""
    sprung = {}
    for name, table in preloads.items():
        for row in table.bearings:
            for ring, joint in ((INNER, bearings[row].inner_ring), (OUTER, bearings[row].outer_ring)):
                if _spring_target(table) == ring_name(row, ring):
                    sprung[row] = ring
                    if joint == "fixed":
                        message = f'the spring of preloads.{name} cannot move a "fixed" ring; say "floating"'
                        findings.error(f"bearings.{ring_name(row, ring)}", message)
    return sprung


def _spring_target(table: PreloadTable) -> str | None:
    """A bearing's name stands for its outer ring."""
    if table.spring is None:
        return None
    return ring_name(table.spring.on, OUTER) if table.spring.on in table.bearings else table.spring.on


def resolve_preload(
    table: PreloadTable, key: str, bearings: dict[str, MountedBearing], bodies: Collection[str], findings: Findings
) -> Preload | None:
    """The preload of one set."""
    given = only_one(table, AMOUNTS, key, findings)
    if given is None or any(row not in bearings for row in table.bearings):
        return None
    value, rows, tolerance = getattr(table, given), [bearings[row] for row in table.bearings], None
    offset = class_offset(value, rows, key, findings) if given == "preload_class" else None
    if offset is not None:
        given, value = "offset", offset
    elif given == "preload_class":
        tolerance = class_force(value, rows, key, findings)
        if tolerance is None:
            return None
        given, value = "unmounted_force", tolerance.mean
    rating = sum(row.ratings.static for row in rows)
    if given in ("offset", "end_play"):
        smallest = min(row.bearing.element_diameter for row in rows)
        limit = (0.1 if is_preloaded(Preload((), given, value, None)) else 0.25) * smallest
        too_large(value, limit, f"with elements of {smallest:.3g} mm", f"{key}.{given}", findings)
    elif value > rating:
        message = f"{value:g} N would crush rows whose static ratings add up to {rating:.0f} N"
        findings.error(f"{key}.{given}", f"{message}; a usual preload is a few percent of that")
    if table.spring is None:
        return Preload(tuple(table.bearings), given, value, None, tolerance)
    if given in ("offset", "end_play"):
        findings.error(f"{key}.{given}", "a spring is set by its force; give force in its place")
        return None
    rings, on = [ring_name(row, ring) for row in table.bearings for ring in (INNER, OUTER)], _spring_target(table) or ""
    if on not in (*rings, *bodies):
        findings.unknown(f"{key}.spring.on", "ring of this set or body", on, [*rings, *bodies])
        return None
    if table.spring.stiffness is None:
        findings.estimate(f"{key}.spring.stiffness", 0.0, "N/mm", "not given: the spring's force is constant")
    stiffness = max(table.spring.stiffness or 0.0, value / ENDLESS_TRAVEL)
    return Preload(tuple(table.bearings), "force", value, Spring(on, stiffness), tolerance)
