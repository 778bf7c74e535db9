"""Preload classes, named in a table such as [preloads.pair] or in a designation."""

import math

from simulator.case.bearings.arrangement import can_preload_itself
from simulator.case.bearings.inner_geometry import set_factors
from simulator.case.bearings.internal_clearance import clearance_family
from simulator.case.bearings.mounted import MountedBearing, Tolerance
from simulator.case.findings import Findings
from simulator.case.schema.bearings import BearingTable, PreloadTable
from simulator.handbook import series
from simulator.handbook.designs import design_of
from simulator.handbook.preloads import class_preload, set_preload_factor

AMOUNTS = ("force", "unmounted_force", "preload_class", "offset", "end_play")


def with_designated_preloads(
    preloads: dict[str, PreloadTable], bearings: dict[str, BearingTable], findings: Findings
) -> dict[str, PreloadTable]:
    """A set's class becomes a preload of the bearing's name, and the amount of a preload that gives none."""
    classes = {name: table.designation.preload if table.designation else None for name, table in bearings.items()}
    preloads = {own: _with_universal_class(preload, bearings) for own, preload in preloads.items()}
    for name, preload_class in classes.items():
        if preload_class is None:
            continue
        key, table = f"bearings.{name}.designation", bearings[name]
        owner = next((own for own, preload in preloads.items() if name in preload.bearings), None)
        if owner is None and (table.clearance is not None or table.axial_clearance is not None):
            findings.estimate(key, None, "", f"the clearance that is given replaces preload class {preload_class}")
        elif owner is None and can_preload_itself(table):
            own = name if name not in preloads else f"{name}.designation"
            preloads[own] = PreloadTable.model_validate({"bearings": [name], "class": preload_class})
        elif owner is None:
            how = "list it with the bearing that faces it in a table such as [preloads.pair]"
            findings.warn(key, f"its preload class {preload_class} has no effect; {how}")
        elif all(getattr(preloads[owner], amount) is None for amount in AMOUNTS):
            if {classes[row] for row in preloads[owner].bearings} == {preload_class}:
                preloads[owner] = preloads[owner].model_copy(update={"preload_class": preload_class})
        elif preloads[owner].preload_class != preload_class:
            findings.estimate(key, None, "", f"preloads.{owner} replaces its preload class {preload_class}")
    return preloads


def _with_universal_class(preload: PreloadTable, bearings: dict[str, BearingTable]) -> PreloadTable:
    """Bearings that are all of class CB, say, set a preload that gives no amount."""
    classes = {named.clearance if named else None for named in (bearings[row].designation for row in preload.bearings)}
    name = classes.pop()
    if classes or not series.is_universal_class(name) or any(getattr(preload, own) is not None for own in AMOUNTS):
        return preload
    return preload.model_copy(update={"preload_class": name})


def class_offset(name: str, rows: list[MountedBearing], key: str, findings: Findings) -> float | None:
    """The unmounted overlap in mm of universally matchable bearings, if the class is one of those for them."""
    name, bearings = name.strip().upper(), [row.bearing for row in rows]
    if not series.is_universal_class(name) or any(design_of(own.design).preloads for own in bearings):
        return None
    found = {
        series.clearance_limits(
            own.type, own.bore, name, 0, round(math.degrees(own.contact_angle)), clearance_family(own)
        )
        for own in bearings
    }
    limits = found.pop()
    if found or limits is None:
        return None
    least, most = (limit * 1e3 for limit in limits)
    basis = f"less the mean axial clearance of class {name}, {least:g} to {most:g} um, before the fits act"
    findings.estimate(
        f"{key}.offset", -(least + most) / 2, "um", f"{basis} ({series.clearance_source(name, 'universal')})"
    )
    return -sum(limits) / 2


def class_force(name: str, rows: list[MountedBearing], key: str, findings: Findings) -> Tolerance | None:
    """The force with which bearings of a class press on each other before they are fitted."""
    name, first = name.strip().upper(), rows[0].bearing
    degrees, ceramic = math.degrees(first.contact_angle), first.element_material.name == "silicon-nitride"
    kinds = {
        (design_of(own.design).preloads, own.bore, own.outer, round(math.degrees(own.contact_angle)))
        for own in (row.bearing for row in rows)
    }
    try:
        if len(kinds) > 1:
            raise ValueError(
                "a class is for bearings of one design, size and contact angle; give the preload as a force"
            )
        rating = rows[0].ratings.dynamic / set_factors(first)[0]
        pair = class_preload(name, first.design, first.series, (first.bore, first.outer), degrees, ceramic, rating)
    except ValueError as error:
        findings.error(f"{key}.class", f"{error}, with force or unmounted_force in [{key}]")
        return None
    senses = first.senses if len(rows) == 1 else [row.bearing.carries for row in rows for _ in row.bearing.senses]
    if any(row.bearing.opposed for row in rows) and len(rows) > 1:
        findings.error(f"{key}.class", "is for one set, or for single and tandem bearings; give the preload as a force")
        return None
    factor = set_preload_factor(senses.count(1), senses.count(-1))
    more = f", times {factor:.3g} for {len(senses)} rows" if len(senses) > 2 else ""
    force = pair.force * factor
    findings.estimate(f"{key}.unmounted_force", force, "N", f"{pair.basis}{more}; tight fits add to it")
    if pair.recalled:
        doubt = f"the {force:.0f} N of class {name} follow from a recalled rule, and may be 25 % off"
        findings.warn(key, f"{doubt}; give the maker's as unmounted_force")
    return Tolerance(name, force, force, 0.0)
