"""How many rows a bearing has, and which way each of them carries."""

import math

from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.case.findings import Findings
from simulator.case.schema.bearings import RIB_DESIGNS, BearingTable
from simulator.handbook import bearing_types
from simulator.handbook.bearing_types import RIBS, SETS, TYPES
from simulator.io.wording import with_article

IN_SETS = (bearing_types.ANGULAR_CONTACT, bearing_types.TAPERED, bearing_types.DEEP_GROOVE)
EITHER_WAY_ROUND = (bearing_types.ANGULAR_CONTACT, bearing_types.TAPERED)
IN_ONE_PLANE = (bearing_types.FOUR_POINT, bearing_types.CROSSED_ROLLER)  # whose two rows a catalogue counts as one


def is_made_in_sets(table: BearingTable) -> bool:
    """The thrust ball bearings that are have an angle under 90 degrees: those for ball screws."""
    angled = table.contact_angle is not None and table.contact_angle < math.radians(89.99)
    return table.type in IN_SETS or (table.type == bearing_types.THRUST_BALL and angled)


def row_count(table: BearingTable) -> int:
    """Of one bearing, even in a set."""
    usual = TYPES[table.type].rows
    return table.rows if table.rows in usual and not table.set else usual[0]


def missing_rings(table: BearingTable) -> tuple[int, ...]:
    """Those whose raceway is on the shaft, or in the housing."""
    return tuple(ring for ring, joint in ((INNER, table.inner_ring), (OUTER, table.outer_ring)) if joint == "none")


def ribs_of(table: BearingTable) -> str:
    """The word for a cylindrical or needle bearing's ribs; "none" for all other types."""
    if table.type not in (bearing_types.CYLINDRICAL, bearing_types.NEEDLE):
        return "none"
    if table.ribs is None:
        return "outer" if table.outer_ring != "none" else "inner" if table.inner_ring != "none" else "none"
    return RIB_DESIGNS.get(table.ribs, table.ribs)


def row_senses(table: BearingTable, carries: int) -> tuple[int, ...]:
    """From left to right. A set that mostly carries -z is the mirror image of one that mostly carries +z."""
    traits, rows = TYPES[table.type], row_count(table)
    if table.set and is_made_in_sets(table):
        senses = SETS[table.set.upper()]
        return senses if carries >= 0 else tuple(-sense for sense in reversed(senses))
    if rows == 1 or not traits.one_way_rows:
        return (carries,) * rows
    usual = "back-to-back" if rows == 2 and table.type in EITHER_WAY_ROUND else "face-to-face"
    arrangement = table.arrangement if table.arrangement and table.type in EITHER_WAY_ROUND else usual
    return SETS["DB" if arrangement == "back-to-back" else "DF"] * (rows // 2)


def needs_direction(table: BearingTable) -> bool:
    """Whether it matters which way round the bearing is mounted."""
    if TYPES[table.type].one_way_rows:
        return sum(row_senses(table, 1)) != 0
    return min(RIBS[ribs_of(table)]) == 1


def can_preload_itself(table: BearingTable) -> bool:
    """Whether its rows face each other, and can be set against each other."""
    fixed = TYPES[table.type].aligning or table.type == bearing_types.FOUR_POINT
    return len(set(row_senses(table, 1))) == 2 and not fixed


def check_rows(table: BearingTable, key: str, findings: Findings) -> None:
    """Reports `rows`, `set` and `arrangement` where the type is not made so."""
    made = TYPES[table.type].rows
    if table.set and not is_made_in_sets(table):
        findings.error(f"{key}.set", f"{table.type} bearings are not matched in sets; {', '.join(IN_SETS)} ones are")
    elif table.set and (table.rows not in (None, 1) or table.arrangement):
        findings.error(f"{key}.set", "already says how many rows there are and how they face; leave out the rest")
    elif table.rows not in (None, *made) and not (table.type in IN_ONE_PLANE and table.rows == 1):
        findings.error(f"{key}.rows", f"{with_article(table.type)} bearing has {' or '.join(map(str, made))}")
    elif table.arrangement and (row_count(table) == 1 or table.type not in EITHER_WAY_ROUND):
        message = "is for angular-contact and tapered bearings with several rows; two bearings get theirs in"
        findings.error(f"{key}.arrangement", f"{message} a table such as [preloads.pair]")
    elif not table.arrangement and row_count(table) > 1 and table.type in EITHER_WAY_ROUND:
        usual = "back-to-back" if row_senses(table, 1)[0] > 0 else "face-to-face"
        findings.estimate(f"{key}.arrangement", usual, "", "the usual one")
