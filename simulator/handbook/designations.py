"""Bearing designations as people write them: "6208-2RS1/C3", "7014 C DB L P4", "HR30207J"."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from simulator.handbook import tables
from simulator.handbook.designs import design_of
from simulator.handbook.dimensions import Size, find_size, pattern_of
from simulator.handbook.makers_numbers import READERS, Spelt, makers_number
from simulator.handbook.roller_numbers import ROLLER_READERS
from simulator.handbook.suffixes import Reading, read_suffixes, symbols_for
from simulator.handbook.unknown_numbers import explain_unknown

LONGEST = 60  # characters
MAKERS = r"NSK|SKF|FAG|NTN|INA|KOYO|NACHI|TIMKEN|EZO|SNR|GMN|SLF|FYH|KAYDON|THK|IKO"
WITH_COLLAR = {"outer": "outer+1", "outer+1": "both"}

# Rings of these series are matched to each other, and have the clearance C1 unless another is written (SLF, Rolling
# Bearings). So has series N10 in the precisions for spindles.
MATCHED_SERIES = ("NN30", "NN39", "NN49", "NNU49")

# How far an inch bore after the number may lie from the number's own (estimated).
INCH_BORES = (0.7, 1.3)

# What each seal takes of the needles' length in a drawn cup, mm: SKF rates HK 2016.2RS as HK 2012.
NEEDLE_SEAL = 2.0


@dataclass(frozen=True)
class Seals:
    kind: str  # "shield", "non-contact" or "contact"
    sides: int
    design: str = ""  # such as "RSL" or "RSH"; empty for the ordinary lip, RS1


@dataclass(frozen=True)
class Designation:
    """What a designation says of one bearing (of one in the set, if it names a set). Lengths are in mm."""

    text: str
    number: str  # the basic number in one spelling: "6806" for 61806 too
    type: str
    rows: int  # 2 also for a double-direction thrust bearing, whose `bore` is that of the central washer
    series: str
    dimension_series: str | None  # width series, then diameter series; None outside the ISO plans
    bore: float
    outer: float
    width: float  # overall: T of a tapered bearing, the height of a thrust bearing
    inner_width: float
    outer_width: float
    chamfer: float  # the least, of the inner ring
    contact_angle: float | None  # degrees; None where the designation does not fix one
    ribs: str | None
    set: str | None
    universal: bool  # ground for mounting in any set
    clearance: str | None
    preload: str | None  # as written: each maker has its own classes
    precision: str  # "P0", "P6X", "P6", "P5", "P4", "P2"; "class 4" and so on for inch tapered bearings
    seals: Seals | None
    taper: int  # of the bore: 0, 12 or 30
    sleeve: bool  # comes with an adapter or withdrawal sleeve
    stainless: bool
    ceramic: bool
    reinforced: bool
    stabilised: float | None  # the temperature, C, up to which its rings keep their size, if a symbol raises it
    notes: tuple[str, ...]  # symbols that were understood and change none of the above
    not_understood: tuple[str, ...]
    design: str = ""  # the inner design, as in `data/designs.csv` or by its suffix; empty for the ordinary one
    doubts: tuple[str, ...] = ()  # what was understood, but is assumed or left out
    pattern: Size | None = None  # the size whose rolling elements it has: a UC205 has those of a 6205
    lacks: tuple[str, ...] = ()  # its "inner" or "outer" ring; `bore` or `outer` is then the raceway's diameter


def _plain(text: str) -> str:
    """Upper case, with one space for each run of separators. A slash stays: 60/22 is not 6022."""
    return re.sub(r"[\s._,*\u2010-\u2015\u2212-]+", " ", unicodedata.normalize("NFKC", text).upper()).strip()


def _numbers(text: str) -> Iterator[Spelt]:
    """Every way to find a basic number in the text."""
    prefixes = tables.rows("designation_prefixes")
    for prefix in dict.fromkeys(["", *(row["symbol"] for row in prefixes if text.startswith(row["symbol"]))]):
        body = text[len(prefix) :].lstrip()
        for end in range(1, len(body) + 1):
            written, rest = body[:end].replace(" ", ""), body[end:]
            size = find_size(written)
            # In 222-2Z the second figure 2 counts the shields.
            if size is None or body[end - 1] == " " or (body[:end].endswith(" 2") and rest[:1].isalpha()):
                continue
            if "/" in written and size.bore < 10:
                size = size._replace(closed_width=None)  # the wider bearing of such a number has a series of its own
            before: Reading | None = Reading()
            if prefix:
                row = next((r for r in symbols_for(size, "designation_prefixes") if r["symbol"] == prefix), None)
                before = Reading().with_symbol(row) if row else None
            if before is not None:
                yield Spelt(size, rest, before)


def _with_inch_bore(spelt: Spelt) -> Spelt:
    """A fraction among the suffixes of a ball bearing is its bore in inches, as in 6203-2RS-5/8."""
    match = re.search(r"(?:(?<![^ ])(\d) )?(?<![\d/])(\d{1,2})/(2|4|8|16|32)(?![^ /])", spelt.rest)
    if match is None or spelt.size.type != "deep-groove":
        return spelt
    bore = round(25.4 * (int(match[1] or 0) + int(match[2]) / int(match[3])), 4)
    if not INCH_BORES[0] < bore / spelt.size.bore < INCH_BORES[1]:
        return spelt
    rest = spelt.rest[: match.start()] + spelt.rest[match.end() :]
    return Spelt(spelt.size._replace(bore=bore), rest, spelt.before, spelt.pattern or spelt.size)


def _readings(plain: str) -> Iterator[tuple[Spelt, Reading]]:
    own = makers_number(plain, READERS | ROLLER_READERS)
    for spelt in map(_with_inch_bore, [own] if own else _numbers(plain)):
        reading = read_suffixes(spelt.rest, spelt.size, spelt.before)
        # Figures that follow at once and begin no symbol belong to a longer number, which we do not know.
        figures = re.match(r"\d| ?/ ?\d| \d{1,2}(?: |$)", spelt.rest)
        first = re.search(r"[^ /]+", spelt.rest)
        if not (figures and first and first[0] in reading.unknown):
            yield spelt, reading


def _choose(text: str, plain: str) -> tuple[Spelt, Reading]:
    found = list(_readings(plain))
    if not found:
        raise ValueError(explain_unknown(text, plain))

    def rank(candidate: tuple[Spelt, Reading]) -> tuple[int, bool, bool]:
        spelt, reading = candidate
        return len("".join(reading.unknown)), spelt.rest[:1] not in ("", " ", "/"), spelt.size.special

    best = [candidate for candidate in found if rank(candidate) == min(map(rank, found))]
    if len(best) > 1:
        options = " or ".join(f'"{spelt.size.number}-{" ".join(reading.symbols)}"' for spelt, reading in best)
        raise ValueError(f'"{text}" could be {options}; write the one that you mean')
    return best[0]


def _design(size: Size, reading: Reading) -> str:
    facts = reading.facts
    if size.type == "self-aligning" and "seal" in facts:
        return "sealed"
    if "seal" in facts and (size.type == "toroidal" or (size.type == "needle" and not size.design)):
        return f"sealed {size.type}"
    if facts.get("design") == "BE" and "universal" in facts:
        return "BE universal"  # which SKF rates higher
    # On a bearing without a cage, E does not bring one; EC does.
    caged = facts.get("design") == "EC" or not design_of(size.design).full_complement
    return " ".join(filter(None, (facts.get("maker"), facts.get("design", size.design) if caged else size.design)))


def _clearance(size: Size, reading: Reading) -> str | None:
    for_spindles = size.series == "N10" and {"SP", "UP"} & set(reading.symbols)
    unwritten = "C1" if size.series in MATCHED_SERIES or for_spindles else None
    return reading.facts.get("clearance", size.series if size.type == "magneto" else unwritten)


def _doubts(size: Size, reading: Reading, design: str) -> Iterator[str]:
    yield from reading.doubts
    if (size.type, size.rows) == ("angular-contact", 1) and "contact_angle" not in reading.facts and design:
        yield f"no symbol gives its contact angle, so {size.contact_angle:g} deg is assumed; give contact_angle"
    if size.type == "tapered" and reading.facts.get("set") in ("DB", "DT"):
        yield "the spacers of this set are left out; if they widen it, give each bearing an entry of its own"
    if design == "filling slots":
        yield "its filling slots bear little axial load, which is not checked; keep that under 0.6 of the radial"


def parse_designation(text: str) -> Designation:
    """Reads a designation of NSK, SKF, FAG, NTN or GMN in any case and spacing. Raises ValueError if unknown."""
    if len(text) > LONGEST:
        raise ValueError(f"a designation has at most {LONGEST} characters, as in 6208-2RS/C3")
    spelt, reading = _choose(text, re.sub(rf"^(?:{MAKERS}) ?| (?:{MAKERS})$", "", _plain(text)))
    size, facts = spelt.size, reading.facts
    seals = Seals(facts["seal"], int(facts["sides"]), facts.get("seal_design", "")) if "seal" in facts else None
    width = size.closed_width if seals and size.closed_width else size.width
    # 303..D has the narrower cup of series 313.
    steep = size.series == "303" and "D" in reading.symbols and find_size(f"313{size.number[3:]}")
    if steep and steep.width == width:
        size = size._replace(outer_width=steep.outer_width)
    design, pattern = _design(size, reading), spelt.pattern or pattern_of(size)
    if size.type == "needle" and size.design and seals:
        pattern = pattern._replace(width=pattern.width - NEEDLE_SEAL * seals.sides)
    return Designation(
        text=text.strip(),
        number=size.number,
        type=size.type,
        rows=size.rows,
        series=size.series,
        dimension_series=size.dimension_series,
        bore=size.bore,
        outer=size.outer,
        width=width,
        inner_width=size.inner_width or width,
        outer_width=size.outer_width or width,
        chamfer=size.chamfer,
        contact_angle=float(facts["contact_angle"]) if "contact_angle" in facts else size.contact_angle,
        ribs=WITH_COLLAR[size.ribs] if "collar" in facts and size.ribs else size.ribs,
        set=facts.get("set"),
        universal="universal" in facts,
        clearance=_clearance(size, reading),
        preload=facts.get("preload"),
        precision=facts.get("precision", "class 4" if size.series == "inch" else design_of(design).precision),
        seals=seals,
        taper=int(facts.get("taper", 0)),
        sleeve="sleeve" in facts,
        stainless="stainless" in facts,
        ceramic="ceramic" in facts,
        reinforced="reinforced" in facts,
        stabilised=float(facts["stabilised"]) if "stabilised" in facts else None,
        notes=reading.notes,
        not_understood=reading.unknown,
        design=design,
        doubts=tuple(_doubts(size, reading, design)),
        pattern=pattern,
        lacks=size.lacks,
    )


def designation_warnings(named: Designation) -> list[str]:
    """What of a designation was not understood or is left out, with what was assumed and what to give."""
    warnings = list(named.doubts)
    if named.not_understood:
        size = f"{named.bore:g} x {named.outer:g} x {named.width:g} mm"
        angle = f" and {named.contact_angle:g} deg" if named.contact_angle else ""
        warnings.append(
            f"{', '.join(named.not_understood)} was not understood, and may change the type, a size, the contact angle "
            f"or the ratings. Assumed is the type {named.type}, of {size}{angle}, in {design_of(named.design).words}. "
            "Check that against the maker's page, and give what differs: type, bore, outer, width, contact_angle, "
            "clearance, dynamic_rating, static_rating"
        )
    return warnings
