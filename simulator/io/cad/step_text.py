"""What the text of a STEP file (ISO 10303-21) says by itself: whether it is whole, its unit, how many solids."""

import re
from typing import NamedTuple

from simulator.io.cad.errors import CadError
from simulator.io.meshes.contents import as_text

STEP = (".step", ".stp", ".p21")
STRING_OR_COMMENT = re.compile(r"'[^']*'|/\*.*?\*/", re.S)
NAMING = re.compile(r"#(\d+)\s*=\s*(?:PRODUCT|NEXT_ASSEMBLY_USAGE_OCCURRENCE)\s*\(((?:'[^']*'|[^';])*);")
SOLID = re.compile(r"#\d+=\(?(?:MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)\(")
SI_LENGTHS = {"$": 1000.0, ".MILLI.": 1.0, ".CENTI.": 10.0, ".DECI.": 100.0, ".MICRO.": 1e-3, ".KILO.": 1e6}  # mm


class Usage(NamedTuple):
    """One place in an assembly: the name of the `part` that is there, and the place's own."""

    part: str
    labels: list[str]


class StepText:
    """A STEP file, checked as far as that needs no kernel. The kernel would read past some of these faults."""

    def __init__(self, data: bytes) -> None:
        self.text = as_text(data).strip("\0\x1a \t\n")
        # Without strings, comments and blanks: a line may break anywhere.
        self._bare = re.sub(r"\s+", "", STRING_OR_COMMENT.sub("", self.text))
        if not self._bare.startswith("ISO-10303-21;"):
            fault = "is not a STEP file: it does not begin with ISO-10303-21" if self.text else "is empty"
            raise CadError(f"{fault}; export the part as STEP (AP203, AP214 or AP242), not compressed")
        if "END-ISO-10303-21" not in self._bare:
            raise CadError("is cut short: it does not end with END-ISO-10303-21; copy or export it again")
        self._records = dict(re.findall(r"#(\d+)=([^;]*);", self._bare))
        missing = set(re.findall(r"#(\d+)", self._bare)) - self._records.keys() - {"0"}
        if missing:
            raise CadError(f"is damaged: it refers to #{min(missing, key=int)}, which it lacks; export it again")

    @property
    def solids(self) -> int:
        """How many it defines. An assembly may place each of them several times."""
        return len(SOLID.findall(self._bare))

    @property
    def unit(self) -> float | None:
        """Its unit of length in mm; None if it states none, or several."""
        lists = re.findall(r"GLOBAL_UNIT_ASSIGNED_CONTEXT\(\(([^)]*)\)", self._bare)
        sizes = {self._length(number) for listed in lists for number in re.findall(r"#(\d+)", listed)} - {None}
        return sizes.pop() if len(sizes) == 1 else None

    def assemblies(self) -> dict[str, list[Usage]]:
        """What each holds, by its name, in the file's order."""
        strings = {number: _strings(record) for number, record in NAMING.findall(self.text)}

        def name(definition: str) -> str:
            """A product's definition refers first to its formation, and that to the product."""
            for _ in range(2):
                definition = next(iter(re.findall(r"#(\d+)", self._records.get(definition, ""))), "")
            return next((text for text in strings.get(definition, [])[1::-1] if text.strip()), "")

        found: dict[str, list[Usage]] = {}
        for number, record in self._records.items():
            usage = re.match(r"NEXT_ASSEMBLY_USAGE_OCCURRENCE\([^#]*#(\d+),#(\d+)", record)
            if usage:
                found.setdefault(name(usage[1]), []).append(Usage(name(usage[2]), strings.get(number, [])))
        return found

    def _length(self, number: str) -> float | None:
        """An SI unit, or one that is defined as a multiple of an SI unit."""
        record, factor = self._records.get(number, ""), 1.0
        converted = re.search(r"CONVERSION_BASED_UNIT\(,#(\d+)\)", record)
        if converted:
            measure = re.search(r"LENGTH_MEASURE\(([-+.\dE]+)\),#(\d+)", self._records.get(converted[1], ""))
            if measure is None:
                return None
            record, factor = self._records.get(measure[2], ""), float(measure[1])
        prefix = re.search(r"SI_UNIT\(([^,]*),\.METRE\.\)", record)
        return round(factor * SI_LENGTHS[prefix[1]], 9) if prefix and prefix[1] in SI_LENGTHS else None


def _strings(record: str) -> list[str]:
    r"""Other letters than ASCII stand as \X2\00E4\X0\, in UTF-16; or as \X\E4, in Latin-1."""

    def letters(found: re.Match[str]) -> str:
        return bytes.fromhex(found[1] or f"00{found[2]}").decode("utf-16-be", errors="replace")

    texts = (text.replace("''", "'") for text in re.findall(r"'((?:[^']|'')*)'", record.replace("\n", "")))
    return [re.sub(r"\\X2\\((?:[0-9A-F]{4})+)\\X0\\|\\X\\([0-9A-F]{2})", letters, text) for text in texts]
