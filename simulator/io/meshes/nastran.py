"""Reads Nastran's bulk data. meshio takes no notice of a node's system of coordinates, and misorders a CTRIAX6.

The cards' fields are recalled from the Quick Reference Guides of MSC and NX Nastran.
"""

import re
from collections import Counter
from collections.abc import Iterator

import numpy as np

from simulator.arrays import Array
from simulator.io.meshes.contents import NASTRAN_INCLUDE, Contents, Files, MeshError, with_includes
from simulator.io.meshes.placement import from_cylindrical, through_points

# The corners of each element, and the most nodes that it has.
SHAPES = {
    **dict.fromkeys(("CTRIA3", "CTRIAR", "CTRAX3", "CPLSTN3", "CPLSTS3"), (3, 3)),
    **dict.fromkeys(("CTRIA6", "CTRIAX", "CTRIAX6", "CTRAX6", "CPLSTN6", "CPLSTS6"), (3, 6)),
    **dict.fromkeys(("CQUAD4", "CQUADR", "CQUADX4", "CPLSTN4", "CPLSTS4"), (4, 4)),
    **dict.fromkeys(("CQUAD", "CQUAD8", "CQUAD9", "CQUADX", "CQUADX8", "CPLSTN8", "CPLSTS8"), (4, 8)),
    **dict.fromkeys(("CBAR", "CBEAM", "CROD"), (2, 2)),
    "CTETRA": (4, 10),
}
TETRAHEDRON_EDGES = ((0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3))
KINDS = {2: "line", 3: "triangle", 4: "quad", 6: "triangle6", 8: "quad8"}
SOLIDS = {"CHEXA": "hexahedron", "CPENTA": "wedge", "CPYRAM": "pyramid", "CPYRA": "pyramid"}
GENERATING = ("=", "GRIDG", "CGEN", "BEGIN")
OTHER_AREAS = ("CTRI", "CQUAD", "CTRAP", "CSHEAR")  # leaving one out would give another shape
DISCRETE = re.compile(r"(?:CELAS|CDAMP|CMASS|CONM|CBUSH|CGAP|CONROD|RB[AE])\w*")

Card = list[str]  # its name, and its fields


def _cards(text: str) -> Iterator[Card]:
    """In small, large or free fields. A line holds eight fields, or four large ones."""
    card: Card = []
    for raw in re.split(r"(?im)^[ \t]*BEGIN +BULK.*$", text, maxsplit=1)[-1].split("\n"):
        line = raw.partition("$")[0].rstrip().upper()
        if line.lstrip().startswith("ENDDATA"):
            break
        if not line:
            continue
        if line.lstrip().startswith(GENERATING):
            how = "save it with every node and element on a card of its own, in one part"
            raise MeshError(f"has superelements, or cards that make others (as = and GRIDG do); {how}")
        if "," in line:
            name, *fields = map(str.strip, line.split(","))
            count = 4 if "*" in name else 8
            is_continued = len(fields) == count + 1 and not re.fullmatch(r"\d+", fields[-1])
            fields = fields[:count] if is_continued else fields + [""] * (-len(fields) % count)
        else:
            line = line.expandtabs(8)
            name, width = line[:8].strip(), 16 if "*" in line[:8] else 8
            fields = [line[start : start + width].strip() for start in range(8, 72, width)]
        if name[:1] in ("", "+", "*"):
            card += fields if card else []
            continue
        if card:
            yield card
        card = [name.rstrip("* "), *fields]
    if card:
        yield card


def _reals(fields: list[str]) -> Array:
    """An exponent needs no letter: 1.5-3 is 0.0015. What is left blank is 0."""
    plain = (re.sub(r"(?<=[\d.])([-+])", r"E\1", field.replace("D", "E")) for field in fields)
    return np.array([float(field or 0) for field in plain])


def _in_basic_system(points: Array, number: int, systems: dict[int, Card]) -> Array:
    if not number:
        return points
    if number not in systems:
        how = "give it as a CORD2R or CORD2C, or save the nodes in the basic system"
        raise MeshError(f"has nodes in the system of coordinates {number}, which cannot be read; {how}")
    card, others = systems[number], {key: own for key, own in systems.items() if key != number}
    origin, on_z, in_xz = _in_basic_system(_reals(card[3:12]).reshape(3, 3), int(card[2] or 0), others)
    local = from_cylindrical(points) if card[0] == "CORD2C" else points
    return through_points(origin, on_z, in_xz)(local[:, [2, 0, 1]])


def read_nastran(files: Files) -> Contents:
    """A group is the number of a property: of bars along an edge, of shells on a face, or of a region's elements."""
    cards = list(_cards(with_includes(files, NASTRAN_INCLUDE)))
    grids = [card for card in cards if card[0] == "GRID"]
    if not grids:
        raise MeshError("has no GRID, so it holds no mesh; name the file that has the bulk data")
    index = {int(card[1]): position for position, card in enumerate(grids)}
    if len(index) < len(grids):
        raise ValueError("two nodes have one number")
    usual = next((card[2] for card in cards if card[0] == "GRDSET"), "")
    systems = {int(card[1]): card for card in cards if card[0] in ("CORD2R", "CORD2C")}
    placed = np.array([_reals([*card, "", ""][3:6]) for card in grids])
    in_system = np.array([int(card[2] or usual or 0) for card in grids])
    for number in np.unique(in_system).tolist():
        placed[in_system == number] = _in_basic_system(placed[in_system == number], number, systems)
    points, blocks = placed.tolist(), dict[tuple[str, str], list[list[int]]]()
    for card in cards:
        if card[0] in SHAPES:
            nodes = _nodes(card, index, points)
            kind = {4: "tetra", 10: "tetra10"}[len(nodes)] if card[0] == "CTETRA" else KINDS[len(nodes)]
            blocks.setdefault((kind, str(int(card[2] or card[1]))), []).append(nodes)
        elif card[0] in SOLIDS or card[0].startswith(OTHER_AREAS):
            blocks.setdefault((SOLIDS.get(card[0], card[0][:8]), card[2]), []).append([])
    contents = Contents(np.array(points))
    for block, ((kind, group), rows) in enumerate(blocks.items()):
        contents.cells.append((kind, np.array(rows, dtype=np.int64)))
        if kind == "line":
            contents.curves[group] = [contents.cells[-1][1]]
        else:
            contents.areas.setdefault(group, []).append((block, np.arange(len(rows))))
    contents.left_out = dict(Counter(card[0] for card in cards if DISCRETE.fullmatch(card[0])))
    return contents


def _nodes(card: Card, index: dict[int, int], points: list[list[float]]) -> list[int]:
    """Corners first. A side whose middle node is left blank gets one, among the `points`."""
    count, most = SHAPES[card[0]]
    labels = [int(field or 0) for field in (card + most * [""])[3 : 3 + most]]
    if card[0] == "CTRIAX6":
        labels = labels[::2] + labels[1::2]
    if any(label not in index for label in (*labels[:count], *filter(None, labels))):
        raise MeshError(
            f"has {card[0]} {card[1][:16]} on a node that has no GRID; name the file that has all the bulk data"
        )
    nodes = [index[label] for label in labels[:count]]
    for side, label in enumerate(labels[count:] if any(labels[count:]) else ()):
        if not label:
            ends = TETRAHEDRON_EDGES[side] if card[0] == "CTETRA" else (side, (side + 1) % count)
            points.append(np.mean([points[nodes[end]] for end in ends], axis=0).tolist())
        nodes.append(index[label] if label else len(points) - 1)
    return nodes
