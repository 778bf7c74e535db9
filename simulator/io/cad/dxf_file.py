"""Opens a DXF file with ezdxf, after the checks that its forgiving reader leaves out."""

import codecs
import io
import logging
import math
import re
from typing import Any

from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader

from simulator.io.cad.errors import CadError
from simulator.io.meshes.contents import as_text

BINARY = b"AutoCAD Binary DXF"
COORDINATES = range(10, 60)  # the group codes of points, lengths and angles
# By the value of $INSUNITS.
UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 9: "thou", 10: "yd", 13: "um", 14: "dm"}

# It logs each oddity that it reads past, in tables and styles that do not matter here.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def open_dxf(data: bytes) -> tuple[Any, str | None]:
    """The document, and the unit that it states."""
    if re.match(rb"AC\d{4}", data):
        raise CadError("is a DWG file; save it as DXF")
    is_binary = data.startswith(BINARY)
    if not is_binary:
        data = _checked_text(data)
    elif b"EOF\0" not in data[-16:]:
        raise CadError("is cut short: it does not end with EOF; copy or save it again")
    try:
        document = Drawing.load(binary_tags_loader(data)) if is_binary else recover.read(io.BytesIO(data))[0]
    except Exception as error:  # on a damaged file, ezdxf raises Python's kinds as well as its own
        raise CadError(f"is damaged ({str(error)[:200] or type(error).__name__}); save it again as DXF") from None
    # For a file without a header, ezdxf makes up one that says metres.
    return document, UNITS.get(document.header.get("$INSUNITS")) if b"$INSUNITS" in data else None


def _checked_text(data: bytes) -> bytes:
    """ezdxf would read "12,5" as 12, and a file that is cut short as far as it goes."""
    # From AutoCAD 2007 on the text is UTF-8, unless an editor has changed that. Older files name their code page.
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or re.search(rb"\$ACADVER\s+1\s+AC10[2-9]", data):
        data = as_text(data).encode()
    lines = re.split(rb"\r*\n|\r", data.removeprefix(codecs.BOM_UTF8).strip(b"\0\x1a \t\r\n"))
    if not lines[0].strip().isdigit() or b"SECTION" not in data:
        raise CadError("is not a DXF file; save the section as DXF" if lines[0] else "is empty")
    for number in range(0, len(lines) - 1, 2):
        code, value = lines[number].strip(), lines[number + 1].strip()
        if not code.removeprefix(b"-").isdigit():
            raise CadError(f"is damaged: line {number + 1} should hold a group code; save it again as DXF")
        lines[number : number + 2] = code, value
        if (code, value) == (b"0", b"EOF"):
            return b"\n".join(lines[: number + 2]) + b"\n"
        if int(code) in COORDINATES:
            lines[number + 1] = value.replace(b",", b".")
            if not _is_number(lines[number + 1]):
                raise CadError(f"is damaged: line {number + 2} should hold a number; save it again as DXF")
    raise CadError("is cut short: it does not end with EOF; copy or save it again")


def _is_number(text: bytes) -> bool:
    try:
        return math.isfinite(float(text))
    except ValueError:
        return False
