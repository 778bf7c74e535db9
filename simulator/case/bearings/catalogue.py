"""A user's own catalogue: reads its CSV file, and finds the row for a designation."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from simulator.case.findings import Findings
from simulator.case.schema.values import spelling
from simulator.case.table_files import note_columns, warning_of
from simulator.errors import InputError, Problem
from simulator.handbook.bearing_types import TYPES
from simulator.handbook.designations import Designation, parse_designation
from simulator.io import units
from simulator.io.csv.cells import is_value, named_lines
from simulator.io.csv.columns import read_records
from simulator.io.csv.sheet import Warn

Entry = dict[str, Any]  # keys of [bearings.NAME]

TEXTS = ("designation|bearing_no\\.?|bearing_number|part_number", "type", "ribs", "material", "element_material")
# Only the letter's case tells d from D.
NUMBERS = {
    "bore|bore_diameter|inner_diameter|(?-i:d)": units.LENGTH,
    "outer|outer_diameter|outside_diameter|od|(?-i:D)": units.LENGTH,
    "width|(?-i:B)|(?-i:T)": units.LENGTH,
    "dynamic_rating|dynamic_load_rating|(?-i:C)|cr": units.FORCE,
    "static_rating|static_load_rating|c0|c0r|cor|c0a": units.FORCE,
    "fatigue_limit|fatigue_load_limit|cu|pu": units.FORCE,
    "speed_limit|limiting_speed": units.SPEED,
    "rows": units.RATIO,
    "elements|(?-i:Z)": units.RATIO,
    "element_diameter|dw": units.LENGTH,
    "pitch_diameter|dpw": units.LENGTH,
    "roller_length|lwe": units.LENGTH,
    "contact_angle": units.ANGLE,
    "e": units.RATIO,
    "inner_groove": units.RATIO,
    "outer_groove": units.RATIO,
    "chamfer": units.LENGTH,
}

# A type as catalogues name it, in English and German. The first that fits is taken.
THRUST = r"(?=.*(?:thrust|axial))"
TYPE_WORDS = {
    "thrust-spherical": THRUST + r".*(?:spherical.*roller|pendelrollen)",
    "thrust-tapered": THRUST + r".*(?:taper|kegelrollen)",
    "thrust-cylindrical": THRUST + r".*(?:cylindrical|zylinderrollen)",
    "thrust-ball": THRUST + r"(?!.*(?:angular|schräg)).*(?:ball|kugel)",
    "four-point": r".*(?:(?:four|4).point|vierpunkt)",
    "self-aligning": r".*(?:self.aligning.*ball|pendelkugel)",
    "deep-groove": r".*(?:deep.groove|rillenkugel)",
    "angular-contact": r".*(?:angular.contact(?!.*roller)|schrägkugel)",
    "magneto": r".*(?:magneto|schulterkugel)",
    "toroidal": r".*(?:toroidal|carb\b)",
    "crossed-roller": r".*(?:cross(?:ed)?.roller|kreuzrollen)",
    "needle": r".*(?:needle|nadel)",
    "tapered": r".*(?:taper(?:ed)?.roller|kegelrollen)",
    "spherical": r".*(?:spherical.roller|pendelrollen)",
    "cylindrical": r".*(?:cylindrical.roller|zylinderrollen)",
}
ROW_WORDS = {2: r"(?:double|two|2).(?:row|direction)|zweireihig|zweiseitig", 4: r"(?:four|4).row|vierreihig"}


def angle_of(e: float) -> float:
    """The contact angle in degrees of a roller or self-aligning bearing whose factor e is 1.5 tan(alpha) (ISO 281)."""
    return math.degrees(math.atan(e / 1.5))


def _compact(text: str) -> str:
    """A slash stays between figures: 60/22 is not 6022."""
    return re.sub(r"[\s._,*\u2010-\u2015\u2212-]+|/(?!\d)|(?<!\d)/", "", text.upper())


def read_catalogue(path: Path, key: str, findings: Findings) -> list[Entry]:
    """The rows of a file, in the units of bare numbers."""
    warn = warning_of(path, key, findings)
    table = read_records(path, TEXTS, NUMBERS, warn)
    note_columns(table, path, key, (*TEXTS, *NUMBERS), findings)
    records: dict[int, Entry] = table.values
    _read_types(records, warn)
    faults = [] if records else ["there are no rows under the headings"]
    first: dict[str, int] = {}
    for number, entry in records.items():
        faults += [f"line {number}: {fault}" for fault in _tidy(entry)]
        earlier = first.setdefault(_compact(entry["designation"]), number)
        if entry | {"designation": ""} != records[earlier] | {"designation": ""}:
            faults.append(f'lines {earlier} and {number} give "{entry["designation"]}" different values; keep one')
    if faults:
        raise InputError([Problem("", fault) for fault in faults[:10]], path)
    return Catalogue(records[number] for number in first.values())


def _read_types(records: dict[int, Entry], warn: Warn) -> None:
    """Turns words such as "Double row angular contact ball bearing" into a type and its rows."""
    unknown = {}
    for number, entry in records.items():
        words = entry.get("type", "").lower()
        # A number there shows that the row's cells have slipped, so it stays to be refused.
        if not words or spelling(words) in TYPES or is_value(words):
            continue
        is_thrust = bool(re.match(THRUST, words))
        kinds = (kind for kind, pattern in TYPE_WORDS.items() if re.match(pattern, words))
        kind = next((kind for kind in kinds if TYPES[kind].thrust == is_thrust), None)
        if kind is None:
            unknown[number] = entry.pop("type")
            continue
        entry["type"] = kind
        for rows in (rows for rows, pattern in ROW_WORDS.items() if re.search(pattern, words)):
            entry.setdefault("rows", float(rows))
    if unknown:
        example = next(iter(unknown.values()))
        warn(
            f'has a type that is not known, such as "{example}", in {named_lines(list(unknown))}; there the '
            f"designation gives the type. Known are {', '.join(TYPES)}"
        )


def _tidy(entry: Entry) -> list[str]:
    """Turns a row into keys of a bearing, and says what is wrong with it."""
    if "designation" not in entry:
        entry["designation"] = ""
        return ["the designation is missing"]
    entry["designation"] = re.sub(r"^(\d+)[.,]0+$", r"\1", entry["designation"])  # a spreadsheet took it for a number
    numbers = {name: value for name, value in entry.items() if isinstance(value, float)}
    faults = [
        f"{name} is {value:g}; give a value over 0, or leave the cell empty"
        for name, value in numbers.items()
        if not 0 <= value < math.inf or (value == 0 and name not in ("contact_angle", "chamfer"))
    ]
    if faults:
        return faults
    for name, value in numbers.items():
        entry[name] = float(f"{value:.12g}")  # without the dust of a unit's conversion
        if name in ("rows", "elements"):
            entry[name] = int(value)
            if value != int(value):
                faults.append(f"{name} is {value:g}; give a whole number")
    return faults


def standard(text: str) -> Designation | None:
    """What a text says as a standard designation, if it is one."""
    with suppress(ValueError):
        return parse_designation(text)
    return None


def _design(named: Designation) -> tuple[object, ...]:
    """What the ratings depend on."""
    return named.number, named.width, named.contact_angle, named.reinforced, named.stainless, named.ceramic


class Catalogue(list[Entry]):
    """Rows that are looked through only once for each name. The variants of a case share them unchanged."""

    @cached_property
    def _by_name(self) -> dict[str, Entry]:
        return {_compact(entry["designation"]): entry for entry in reversed(self)}

    @cached_property
    def _by_design(self) -> dict[tuple[object, ...], list[tuple[Entry, Designation]]]:
        """Those that have been asked for."""
        return {}

    def named(self, text: str) -> Entry | None:
        return self._by_name.get(_compact(text))

    def of_design(self, named: Designation) -> list[tuple[Entry, Designation]]:
        """The rows that differ from it at most in seals, cage or classes."""
        design = _design(named)
        if design not in self._by_design:
            digits = re.sub(r"\D", "", named.number)[-2:]  # spares reading most rows of a long catalogue
            others = ((entry, standard(entry["designation"])) for entry in self if digits in entry["designation"])
            self._by_design[design] = [
                (entry, other)
                for entry, other in others
                if other and _design(other) == design and not other.not_understood
            ]
        return self._by_design[design]

    def excerpt(self, texts: Iterable[str]) -> list[Entry]:
        """The rows in which `find_entry` finds the same for some designations; and the first, so that it has one."""
        wanted = self[:1]
        for text in texts:
            exact, named = self.named(text), standard(text)
            if exact:
                wanted.append(exact)
            elif named:
                wanted += [entry for entry, _ in self.of_design(named)]
        return list({id(entry): entry for entry in wanted}.values())


def with_rows_in_use(tables: dict[str, Any]) -> dict[str, Any]:
    """The tables of a case that has been read, without the rows of its catalogue that none of its bearings needs."""
    if not isinstance(tables.get("catalogue"), Catalogue):
        return tables
    bearings = tables.get("bearings", {}).values()
    texts = (str(bearing["designation"]).strip() for bearing in bearings if "designation" in bearing)
    return tables | {"catalogue": tables["catalogue"].excerpt(texts)}


def find_entry(catalogue: list[Entry], text: str) -> tuple[Entry | None, bool]:
    """The row of that very name, else that of the same design with other seals, cage or classes; and whether the first.

    Raises ValueError if several of the second kind disagree.
    """
    rows = catalogue if isinstance(catalogue, Catalogue) else Catalogue(catalogue)
    exact = rows.named(text)
    if exact:
        return exact, True
    named = standard(text)
    if named is None:
        return None, False
    alike = rows.of_design(named)
    found = [entry for entry, other in alike if other.seals == named.seals]
    # Seals lower the speed limit, so that of a row with other seals does not hold.
    found = found or [{key: value for key, value in entry.items() if key != "speed_limit"} for entry, _ in alike]
    if any(entry | {"designation": ""} != found[0] | {"designation": ""} for entry in found):
        names = " or ".join(f'"{entry["designation"]}"' for entry in found)
        raise ValueError(f'"{text}" could be {names} of the catalogue; write one of those, or add a row for it')
    return (found[0] if found else None), False
