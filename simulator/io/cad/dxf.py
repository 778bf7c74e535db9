"""Reads the entities of a DXF file into a `Sheet`. Dimensions, text and leaders are no part of it."""

import cmath
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from simulator.io.cad.curves import Curve, fitted, through
from simulator.io.cad.dxf_file import open_dxf
from simulator.io.cad.errors import CadError
from simulator.io.cad.sheet import CENTRE, HIDDEN, VISIBLE, Hatch, Sheet, Stroke

MOST_ENTITIES, DEEPEST_BLOCK = 50_000, 20
FARTHEST = 1e9  # from the origin, in the file's unit
SPLINE = 2e-5  # of a spline's own size: how closely the arcs that replace it follow it
CHAIN_LINE = re.compile(r"cent(er|re)|dash_?dot|chain|mitte|iso(04|08|10)w|am_iso08", re.I)
BROKEN_LINE = re.compile(r"hidden|dash|dot|phantom|divide|border|verdeckt|iso(0[2-9]|1\d)w", re.I)
DRAWN = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE")
TEXT_BOX = 8  # among the flags of a hatch's boundary: an island that is left free for a text
CONTROL_POINT = 16  # among those of a polyline's vertex: it steers a spline, and is not on it


@dataclass(frozen=True)
class _Placed:
    """An entity in the sheet's coordinates, with the layer and line type that it has from its blocks."""

    entity: Any
    layer: str
    line_type: str


@lru_cache(maxsize=8)  # several bodies may come from one file
def read_sheet(data: bytes) -> Sheet:
    document, unit = open_dxf(data)
    try:
        return _sheet(document, unit)
    except CadError:
        raise
    except Exception as error:  # ezdxf looks at an entity's values only when they are used
        raise CadError(f"has a damaged entity ({str(error)[:200] or type(error).__name__}); save it again") from None


def _sheet(document: Any, unit: str | None) -> Sheet:
    layouts = (document.layout(name) for name in document.layout_names_in_taborder())
    layout = next((one for one in layouts if any(e.dxftype() != "VIEWPORT" for e in one)), ())
    strokes: list[Stroke] = []
    hatches, lines, scales = [], [], Counter[float]()
    for count, placed in enumerate(_expanded(layout, document, "0", "CONTINUOUS", 0)):
        entity, kind = placed.entity, placed.entity.dxftype()
        if max(count, len(strokes)) > MOST_ENTITIES:
            raise CadError(f"has over {MOST_ENTITIES:,} entities; save the section by itself")
        if kind in DRAWN:
            purpose = _purpose(placed.line_type, document)
            strokes += [Stroke(curve, placed.layer, purpose) for curve in _curves(entity)]
        elif kind in ("HATCH", "MPOLYGON"):
            hatches.append(Hatch(tuple(_boundary(entity)), placed.layer, not entity.dxf.solid_fill))
        elif kind == "XLINE":
            lines.append(placed)
        elif kind == "DIMENSION" and entity.dimtype in (0, 1, 3, 4):  # lengths, and not angles
            scales[abs(float(entity.override().get("dimlfac", 1.0))) or 1.0] += 1
    curves = [stroke.curve for stroke in strokes] + [curve for hatch in hatches for curve in hatch.curves]
    ends = np.array([end for curve in curves for end in (curve.start, curve.end)])
    if not len(ends):
        raise CadError("has no lines, arcs or hatches; draw the section in 2D, or give a 3D solid as a STEP file")
    if not np.abs(ends).max() < FARTHEST:
        raise CadError(f"has a point over {FARTHEST:g} from its origin; take that stray entity out")
    spread = (np.ptp(np.percentile(part, [5, 95], method="nearest")) for part in (ends.real, ends.imag))
    size = float(max(spread)) or float(np.abs(ends - ends[0]).max())
    strokes += [Stroke(_endless(line.entity, ends), line.layer, CENTRE) for line in lines]
    off = frozenset(layer.dxf.name.casefold() for layer in document.layers if layer.is_off() or layer.is_frozen())
    return Sheet(tuple(strokes), tuple(hatches), off, unit, scales.most_common(1)[0][0] if scales else 1.0, size)


def _expanded(entities: Iterable[Any], document: Any, layer: str, line_type: str, depth: int) -> Iterator[_Placed]:
    """With blocks and polylines taken apart. Within a block, layer 0 stands for that of the block."""
    if depth > DEEPEST_BLOCK:
        raise CadError("has a block that holds itself; explode the section, and save it again")
    for entity in entities:
        if not entity.dxf.is_supported("layer") or entity.dxf.get("invisible"):
            continue
        own_layer = layer if entity.dxf.layer == "0" else entity.dxf.layer
        own_type, kind = entity.dxf.linetype.upper(), entity.dxftype()
        if own_type == "BYLAYER":
            own_type = document.layers.get(own_layer).dxf.linetype if own_layer in document.layers else "CONTINUOUS"
        elif own_type == "BYBLOCK":
            own_type = line_type
        yield _Placed(entity, own_layer, own_type)
        if kind == "INSERT" and entity.block() is not None:
            for insert in entity.multi_insert() if entity.mcount > 1 else (entity,):
                yield _Placed(insert, own_layer, own_type)  # it counts toward the limit, even if it is empty
                yield from _expanded(insert.virtual_entities(), document, own_layer, own_type, depth + 1)
        elif kind == "LWPOLYLINE" or (kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline)):
            if kind == "POLYLINE":
                entity.vertices[:] = [vertex for vertex in entity.vertices if not vertex.dxf.flags & CONTROL_POINT]
            yield from (_Placed(piece, own_layer, own_type) for piece in entity.virtual_entities())


def _purpose(line_type: str, document: Any) -> str:
    """By the line type's name; else by its pattern, in which a chain line has dashes of two lengths."""
    if CHAIN_LINE.search(line_type):
        return CENTRE
    if BROKEN_LINE.search(line_type):
        return HIDDEN
    tags = document.linetypes.get(line_type).pattern_tags.tags if line_type in document.linetypes else ()
    lengths = [tag.value for tag in tags if tag.code == 49]
    if not any(length < 0 for length in lengths):
        return VISIBLE
    return CENTRE if len({length for length in lengths if length >= 0}) > 1 else HIDDEN


def _flat(points: Iterable[Any]) -> list[complex]:
    return [complex(point.x, point.y) for point in points]


def _curves(entity: Any) -> Iterable[Curve]:
    """As seen along the file's z. A mirrored arc has its own coordinate system, so only its points can be trusted."""
    kind = entity.dxftype()
    if kind == "LINE":
        start, end = _flat((entity.dxf.start, entity.dxf.end))
        return [Curve(start, end)]
    if kind == "SPLINE":
        return _followed(_flat(_on_spline(entity.construction_tool())))
    if kind == "ELLIPSE":
        return _followed(_flat(_on_ellipse(entity.construction_tool())))
    angles = _angles(entity.dxf.start_angle, entity.dxf.end_angle) if kind == "ARC" else _angles(0, 360)
    return _arcs(_flat(entity.vertices(angles)))


def _angles(first: float, last: float) -> list[float]:
    """Degrees at the ends and middles of an arc's pieces, which are of up to a quarter turn."""
    sweep = (last - first) % 360 or (360 if last != first else 0)
    return np.linspace(first, first + sweep, 2 * math.ceil(sweep / 90 - 1e-9) + 1).tolist()


def _arcs(points: list[complex]) -> list[Curve]:
    return [through(*points[first : first + 3]) for first in range(0, len(points) - 2, 2)]


def _on_spline(spline: Any) -> Iterable[Any]:
    """Its knots are among the points, since it may have corners there."""
    knots = sorted(set(spline.knots()[spline.degree : spline.count + 1]))
    steps = max(4, min(64, 2000 // len(knots)))
    places = [place for span in pairwise(knots) for place in np.linspace(*span, steps, endpoint=False).tolist()]
    return spline.points([*places, knots[-1]])


def _on_ellipse(ellipse: Any) -> Iterable[Any]:
    return ellipse.vertices(np.linspace(0, ellipse.param_span, 257) + ellipse.start_param)


def _followed(points: list[complex]) -> Iterator[Curve]:
    return fitted(points, SPLINE * max(abs(point - points[0]) for point in points))


def _boundary(hatch: Any) -> Iterator[Curve]:
    system = hatch.ocs()

    def placed(points: Iterable[complex]) -> list[complex]:
        return _flat(system.to_wcs((point.real, point.imag, 0)) for point in points)

    for path in hatch.paths:
        if path.path_type_flags & TEXT_BOX:
            continue
        corners = getattr(path, "vertices", [])
        for (x, y, bulge), (next_x, next_y, _) in pairwise([*corners, *corners[:1]]):
            side = Curve(complex(x, y), complex(next_x, next_y), 4 * math.atan(bulge))
            if side.start != side.end:
                yield through(*placed((side.start, side.at(0.5), side.end)))
        for edge in getattr(path, "edges", []):
            kind = type(edge).__name__
            if kind == "LineEdge":
                start, end = placed(_flat((edge.start, edge.end)))
                yield Curve(start, end)
            elif kind == "ArcEdge":
                rays = (cmath.rect(edge.radius, math.radians(a)) for a in _angles(edge.start_angle, edge.end_angle))
                yield from _arcs(placed(complex(*edge.center) + ray for ray in rays))
            else:
                along = _on_spline if kind == "SplineEdge" else _on_ellipse
                yield from _followed(placed(_flat(along(edge.construction_tool()))))


def _endless(line: Any, ends: Any) -> Curve:
    """A construction line, as far as the drawing reaches."""
    start, direction = _flat((line.dxf.start, line.dxf.unit_vector))
    along = ((ends - start) / (direction or 1)).real
    return Curve(start + direction * float(along.min()), start + direction * float(along.max()))
