"""What the text of a STEP file (ISO 10303-21) says by itself: whether it is whole, its unit, and its count of solids."""

import codecs
import re

from simulator.io.cad.errors import CadError
from simulator.io.meshes.contents import as_text

STEP = (".step", ".stp", ".p21")
STRING_OR_COMMENT = re.compile(r"'[^']*'|/\*.*?\*/", re.S)
SOLID = re.compile(r"#\d+=\(?(?:MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)\(")
SI_LENGTHS = {"$": 1000.0, ".MILLI.": 1.0, ".CENTI.": 10.0, ".DECI.": 100.0, ".MICRO.": 1e-3, ".KILO.": 1e6}  # mm


class StepText:
    """A STEP file, checked as far as that needs no kernel. The kernel would read past some of these faults."""

    def __init__(self, data: bytes) -> None:
        self.text = as_text(data.removeprefix(codecs.BOM_UTF8)).strip("\0\x1a \t\n")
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
