"""Turns each bearing's designation into the keys that it stands for. The catalogue, then the case, overrides them."""

from difflib import get_close_matches
from typing import Any

from simulator.case.bearings.catalogue import Entry, angle_of, find_entry, standard
from simulator.case.findings import Findings
from simulator.case.schema.values import spelling
from simulator.handbook import bearing_types
from simulator.handbook.designations import Designation, designation_warnings, parse_designation
from simulator.handbook.designs import design_of
from simulator.io.wording import with_article

ESSENTIAL = ("type", "bore", "outer", "width")

# The types whose factor e gives their contact angle.
ANGLE_FROM_E = (bearing_types.TAPERED, bearing_types.SPHERICAL, bearing_types.SELF_ALIGNING)


def designated_bearings(raw: dict[str, Any], findings: Findings) -> Any:
    """The raw [bearings], without those whose designation is refused."""
    entries, catalogue = raw.get("bearings", {}), raw.get("catalogue", [])
    if not isinstance(catalogue, list) or not all(
        isinstance(entry, dict) and isinstance(entry.get("designation"), str) for entry in catalogue
    ):
        findings.error("catalogue", "give the name of a CSV file, or [[catalogue]] tables that each have a designation")
        findings.dropped.add("catalogue")
        catalogue = []
    if not isinstance(entries, dict):
        return entries
    expanded = {
        name: designated(entry, catalogue, f"bearings.{name}", findings) if isinstance(entry, dict) else entry
        for name, entry in entries.items()
    }
    findings.dropped.update(name for name, entry in expanded.items() if entry is None)
    return {name: entry for name, entry in expanded.items() if entry is not None}


def designated(given: Entry, catalogue: list[Entry], key: str, findings: Findings) -> Entry | None:
    """One bearing's keys, with a `Designation` or None in place of its text; None after an error."""
    if "designation" not in given:
        return _with_angle(given, key, findings)
    text, place = given["designation"], f"{key}.designation"
    if isinstance(text, bool) or not isinstance(text, str | int):
        findings.error(place, 'put it in quotes, as in "6208-2RS/C3"')
        return None
    text = str(text).strip()
    try:
        row, exact = find_entry(catalogue, text)
        if row and not exact and _is_another_design(row, text):
            row = None
        # A name of the user's own is only a label, once the case or the catalogue says what the bearing is.
        described = all(name in (row or {}) | given for name in ESSENTIAL)
        named = standard(text) if row or described else parse_designation(text)
    except ValueError as error:
        near = get_close_matches(text, [entry["designation"] for entry in catalogue], n=3)
        if "catalogue" not in findings.dropped:
            findings.error(place, f"{error}" + (f". The catalogue has {', '.join(near)}" if near else ""))
        return None
    if row:
        findings.estimate(place, row["designation"], "", "the row of your catalogue that its values come from")
    elif named is None:
        findings.warn(place, f'"{text}" is not a known designation, so nothing follows from it, its suffixes included')
    elif catalogue:
        findings.warn(place, f'"{text}" is not in your catalogue, so the built-in sizes and estimates are used')
    # Makers also print an e for ball bearings, where it fixes no angle.
    kind = spelling(str(((row or {}) | given).get("type", named and named.type)))
    unwanted = {"e"} if kind not in ANGLE_FROM_E or "contact_angle" in (row or {}) else set()
    unwanted |= {"e", "contact_angle"} if given.keys() & {"e", "contact_angle"} else set()
    keys = {name: value for name, value in (row or {}).items() if name not in unwanted} | given
    if named and kind != named.type:
        findings.warn(
            place, f"{named.number} is {with_article(named.type)} bearing; with another type only its size is used"
        )
        keys, named = {"bore": named.bore, "outer": named.outer, "width": named.width} | keys, None
    elif named:
        _remark(named, exact, place, findings)
        keys = _keys_of(named, keys) | keys
    return _with_angle(keys | {"designation": named, "label": text}, key, findings)


def _is_another_design(row: Entry, text: str) -> bool:
    """The row of a 7014C does not serve an HS7014C, whose balls are smaller."""
    own, listed = standard(text), standard(row["designation"])
    if own is None or listed is None or own.design == listed.design:
        return False
    return any(design_of(named.design).preloads or design_of(named.design).prior for named in (own, listed))


def _with_angle(keys: Entry, key: str, findings: Findings) -> Entry | None:
    """With a catalogue's factor `e` turned into the contact angle."""
    if "e" not in keys:
        return keys
    e = keys["e"]
    if spelling(str(keys.get("type"))) not in ANGLE_FROM_E:
        findings.error(f"{key}.e", f"gives the contact angle only of {', '.join(ANGLE_FROM_E)} bearings; leave it out")
    elif "contact_angle" in keys:
        findings.error(f"{key}.e", "give e or contact_angle, but not both: e is 1.5 tan(contact_angle)")
    elif isinstance(e, bool) or not isinstance(e, int | float) or not 0.08 <= e <= 1.5:
        findings.error(f"{key}.e", "give the catalogue's factor e, a plain number from 0.08 to 1.5")
    else:
        return {name: value for name, value in keys.items() if name != "e"} | {"contact_angle": angle_of(e)}
    return None


def _keys_of(named: Designation, given: Entry) -> Entry:
    """Its clearance, preload and chamfer depend on how it is used, and are read from the designation later."""
    keys = {
        "type": named.type,
        "bore": named.bore,
        "outer": named.outer,
        "width": named.width,
        "rows": None if "set" in given else named.rows,
        "set": None if given.keys() & {"rows", "arrangement"} else named.set,
        "contact_angle": None if "e" in given else named.contact_angle,
        "ribs": named.ribs,
        "seals": named.seals.sides if named.seals and named.seals.kind == "contact" else None,
        "taper": named.taper,
        "sleeve": named.sleeve and bool(named.taper),
        "sphered_seat": named.series == "insert",
        **{f"{ring}_ring": "none" for ring in named.lacks},
        "precision": named.precision,
        "material": "stainless" if named.stainless else None,
        "element_material": "silicon-nitride" if named.ceramic else None,
    }
    return {name: value for name, value in keys.items() if value}


def _remark(named: Designation, listed: bool, key: str, findings: Findings) -> None:
    """`listed` says that the user's catalogue has this very name, and so knows what its suffixes mean."""
    for warning in named.doubts if listed else designation_warnings(named):
        findings.warn(key, warning)
    if named.sleeve and not named.taper:
        findings.warn(key, "a sleeve needs a tapered bore, which has the suffix K or K30; it is left out")
    size = f"{named.bore:g} x {named.outer:g} x {named.width:g} mm"
    angle = f", {named.contact_angle:g} deg" if named.contact_angle else ""
    notes = f"; without effect here are {', '.join(named.notes)}" if named.notes else ""
    basis = f"read as {named.type}, {size}{angle}, in {design_of(named.design).words}: check the maker's drawing{notes}"
    findings.estimate(key, named.number, "", basis)
