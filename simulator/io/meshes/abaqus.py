"""Reads the mesh and the sets of an Abaqus or CalculiX deck. meshio knows neither CAX elements nor *SURFACE.

Each instance of a part has labels and names of its own. The assembly's reach into those as `Instance.name`.
"""

import operator
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import reduce
from typing import NamedTuple

import numpy as np

from simulator.arrays import Array, Indices
from simulator.io.meshes.cards import Card, read_cards, words_of
from simulator.io.meshes.contents import Contents, Files, MeshError
from simulator.io.meshes.placement import Placement, from_cylindrical, moved_and_turned, through_points

# Gmsh writes a section's elements as plane stress, and its curves as trusses.
FLAT = re.compile(r"(?:D?CAX|CGAX|CPS|CPEG?|DC2D|M3D|S)([34689])[A-Z]*\d?")
LINE = re.compile(r"T[23]D([23])[A-Z]*|B[23]([12])[A-Z]*")
TETRAHEDRON = re.compile(r"D?C3D(4|10)[A-Z]*")
TETRAHEDRON_FACES = ((0, 1, 2), (0, 1, 3), (1, 2, 3), (0, 2, 3))  # S1 to S4
# These have no area in a section, so leaving them out keeps its shape.
DISCRETE = re.compile(
    r"(?:SPRING|DASHPOT|CONN[23]D|D?GAP|DCOUP|JOINT|ITT|ISL|R[23]D|RB[23]D|RAX|D?SAX|MG?AX|SFM|DC1D|FAX|F2D)\w*"
    r"|MASS|ROTARYI|HEATCAP|D"
)
TYPES = {3: "triangle", 4: "quad", 6: "triangle6", 8: "quad8", 9: "quad9"}
LEFT_OUT = ""  # the kind of a discrete element
# These make or move nodes and elements, so that skipping them would give another shape.
GENERATING = ("NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY")
COMBINATIONS = {"UNION": operator.or_, "INTERSECTION": operator.and_, "DIFFERENCE": operator.sub}
NODES, ELEMENTS, FACES = "NSET", "ELSET", "SURFACE"


class _Element(NamedTuple):
    kind: str
    nodes: list[int]  # positions among all the deck's

    def sides(self, face: str) -> list[tuple[int, ...]]:
        """Their corners. With no face given, a surface is all free faces."""
        is_solid = self.kind.startswith("tetra")
        count = 0 if not self.nodes else 3 if self.kind.startswith("triangle") else 2 if self.kind == "line" else 4
        chosen = [int(face[1]) - 1] if count > 2 and re.fullmatch(r"[Ss]\d", face) else range(count)
        if not all(0 <= side < count for side in chosen):
            raise ValueError(f"its element has no face {face}")
        if is_solid:
            return [tuple(self.nodes[corner] for corner in TETRAHEDRON_FACES[side]) for side in chosen]
        return [(self.nodes[side], self.nodes[(side + 1) % count]) for side in chosen]


@dataclass
class _Scope:
    """The assembly, or one instance. Labels and sets lead to positions among all the deck's nodes and elements."""

    name: str = ""
    part: str = ""
    is_instance: bool = False  # else the assembly, or a part as it was drawn
    cards: list[Card] = field(default_factory=list)
    placement: Placement = field(default_factory=Placement)
    labels: dict[str, dict[int, int]] = field(default_factory=lambda: {NODES: {}, ELEMENTS: {}})
    sets: dict[str, dict[str, list[int]]] = field(default_factory=lambda: {NODES: {}, ELEMENTS: {}})
    faces: dict[str, list[tuple[int, ...]]] = field(default_factory=dict)
    spelt: dict[str, str] = field(default_factory=dict)  # the names that the user gave, by their capitals

    def key(self, card: Card, option: str) -> str:
        name = card.option(option)
        if "INTERNAL" not in card.options:
            self.spelt.setdefault(name.upper(), name)
        return name.upper()

    def extend(self, kind: str, card: Card, members: Iterable[int]) -> None:
        if kind in card.options:
            self.sets[kind].setdefault(self.key(card, kind), []).extend(members)

    def find(self, kind: str, word: str) -> list[int] | None:
        if not word.isdecimal():
            return self.sets[kind].get(word.upper())
        return [self.labels[kind][int(word)]] if int(word) in self.labels[kind] else None


@contextmanager
def _reading(card: Card) -> Iterator[None]:
    try:
        yield
    except (ValueError, IndexError, OverflowError) as error:
        raise card.fault("a value is missing" if isinstance(error, IndexError) else error) from None


def _floats(words: list[str], count: int) -> list[float]:
    """What is left blank is 0. Fortran writes an exponent with D."""
    return [float(word.upper().replace("D", "E") or 0) for word in (words + count * [""])[:count]]


def _numbers(words: list[str], count: int) -> Array:
    return np.array(_floats(words, count))


def _scopes(cards: list[Card]) -> list[_Scope]:
    """The instances, and the assembly last. In a deck without instances, each part lies as it was drawn."""
    assembly, parts, instances = _Scope(), dict[str, _Scope](), list[_Scope]()
    current = assembly
    for card in cards:
        with _reading(card):
            if card.keyword == "PART":
                name = card.options.get("NAME", "Part")
                current = parts.setdefault(name.upper(), _Scope(name, name))
            elif card.keyword == "INSTANCE":
                name = card.option("PART")
                if name.upper() not in parts:
                    if not card.data:
                        continue  # the user has cut that part out of the deck
                    raise ValueError(f"there is no part {name}")
                own, placement = list(parts[name.upper()].cards), _instance_placement(card)
                current = _Scope(card.option("NAME"), name, is_instance=True, cards=own, placement=placement)
                instances.append(current)
            elif card.keyword in ("ENDPART", "ENDINSTANCE"):
                current = assembly
            else:
                current.cards.append(card)
    return [*(instances or parts.values()), assembly]


def _instance_placement(card: Card) -> Placement:
    """The first data line moves it, and the second then turns it."""
    rows = card.rows
    if not rows:
        return Placement()
    shift, turn = _numbers(rows[0], 3), _numbers(rows[1] if len(rows) > 1 else [], 7)
    return moved_and_turned(shift, turn[:3], turn[3:6], turn[6]) if turn[6] else Placement(shift)


def _local_system(card: Card) -> Placement:
    """Of *SYSTEM: an origin; then a point on the x axis; and on a second line one in the x, y plane."""
    rows = card.rows
    if not rows:
        return Placement()
    origin, on_x = _numbers(rows[0], 6).reshape(2, 3)
    if len(rows) > 1:
        return through_points(origin, on_x, _numbers(rows[1], 3))
    if len(rows[0]) <= 3:
        return Placement(origin)
    level = (on_x - origin) * [1, 1, 0]
    return through_points(origin, origin + level, origin + np.cross([0, 0, 1], level))


class _Deck:
    def __init__(self, cards: list[Card]) -> None:
        self.points: list[list[float]] = []
        self.elements: list[_Element] = []
        self.left_out: Counter[str] = Counter()
        self.scopes = _scopes(cards)
        self.instances = self.scopes[:-1]
        for scope in self.scopes:
            self._add_nodes(scope)
            # A deck may name a set before the cards that fill it.
            for keyword, add in ("ELEMENT", self._add_elements), (ELEMENTS, self._add_set), (NODES, self._add_set):
                for card in (card for card in scope.cards if card.keyword == keyword):
                    with _reading(card):
                        add(scope, card)
            for card in (card for card in scope.cards if card.keyword == FACES):
                with _reading(card):
                    self._add_surface(scope, card)

    def _add_nodes(self, scope: _Scope) -> None:
        system, known = Placement(), scope.labels[NODES]
        for card in scope.cards:
            if card.keyword in GENERATING and card.data:
                raise MeshError(f"makes its mesh by *{card.keyword}; write the deck with every node and element in it")
            with _reading(card):
                if card.keyword == "SYSTEM":
                    system = _local_system(card)
                if card.keyword != "NODE":
                    continue
                rows, first, form = card.rows, len(self.points), card.options.get("SYSTEM", "R").upper()
                if form not in ("R", "C"):
                    raise ValueError("only rectangular and cylindrical coordinates are read")
                for position, row in enumerate(rows, start=first):
                    if known.setdefault(int(row[0]), position) != position:
                        raise ValueError(f"node {row[0]} is there twice")
                points = np.array([_floats(row[1:], 3) for row in rows]).reshape(-1, 3)
                self.points += scope.placement(system(from_cylindrical(points) if form == "C" else points)).tolist()
                scope.extend(NODES, card, range(first, len(self.points)))

    def _add_elements(self, scope: _Scope, card: Card) -> None:
        name, first = card.option("TYPE").upper(), len(self.elements)
        kind, count = _kind(name)
        if count:
            # An element's nodes may run on over several lines.
            words = [word for row in card.rows for word in row]
            if len(words) % (count + 1):
                raise ValueError(f"an element does not have {count} nodes")
            rows = [words[start : start + count + 1] for start in range(0, len(words), count + 1)]
            for row in rows:
                nodes = [self._node(scope, word) for word in row[1:]]
                self.elements.append(_Element(kind, [nodes[0], nodes[-1]] if kind == "line" else nodes))
            labels = [int(row[0]) for row in rows]
        else:
            labels = _first_labels(card, name)
            is_discrete = bool(DISCRETE.fullmatch(name))
            self.elements += [_Element(LEFT_OUT if is_discrete else name[:20], [])] * len(labels)
            self.left_out.update({name[:20]: len(labels)} if is_discrete and labels else {})
        for position, label in enumerate(labels, start=first):
            if scope.labels[ELEMENTS].setdefault(label, position) != position and count:
                raise ValueError(f"element {label} is there twice")
        scope.extend(ELEMENTS, card, range(first, len(self.elements)))

    def _node(self, scope: _Scope, word: str) -> int:
        try:
            return scope.labels[NODES][int(word)]
        except (KeyError, ValueError):
            found = self._members(scope, NODES, word)
        if not found:
            raise ValueError(f"an element has the node {word}, which is missing")
        return found[0]

    def _members(self, scope: _Scope, kind: str, word: str) -> list[int]:
        """Of a label or a set. A label that is not there is none: sets often span gaps."""
        found = scope.find(kind, word)
        if found is None and not scope.name:
            found = self._within_instance(kind, word)
        if found is None and not word.isdecimal():
            raise ValueError(f"there is no set or label {word}")
        return found or []

    def _within_instance(self, kind: str, word: str) -> list[int] | None:
        for instance in self.instances:
            own = _after_name(instance, word)
            if own and (own.isdecimal() or own in instance.sets[kind]):
                return instance.find(kind, own) or []
        # Without its instance's name, a label or a set is clear only if no other has it.
        finds = (own.find(kind, word.rpartition(".")[2]) for own in self.instances)
        alike = [found for found in finds if found is not None]
        if len(alike) > 1:
            raise ValueError(f"several instances have {word}")
        return alike[0] if alike else None

    def _add_set(self, scope: _Scope, card: Card) -> None:
        kind, source = card.keyword, scope
        if "INSTANCE" in card.options:
            named = [own for own in self.instances if own.name.upper() == card.options["INSTANCE"].upper()]
            if not named and any(own.is_instance for own in self.instances):
                return  # a set of an instance that was cut out of the deck
            source = named[0] if named else scope
        members: list[int] = []
        if kind == NODES and ELEMENTS in card.options:
            elements = self._members(source, ELEMENTS, card.option(ELEMENTS))
            members = [node for element in elements for node in self.elements[element].nodes]
        elif "GENERATE" in card.options:
            known = source.labels[kind] or (self.instances[0].labels[kind] if len(self.instances) == 1 else {})
            for row in card.rows:
                run = range(int(row[0]), int(row[1]) + 1, int("".join(row[2:3]) or 1) or 1)
                shorter = run if run.stop - run.start < len(known) else known
                members += [known[label] for label in shorter if label in run and label in known]
        else:
            members = [one for row in card.rows for word in row if word for one in self._members(source, kind, word)]
        scope.extend(kind, card, members)

    def _add_surface(self, scope: _Scope, card: Card) -> None:
        kind, name = card.options.get("TYPE", "ELEMENT").upper(), scope.key(card, "NAME")
        if "COMBINE" in card.options:
            surfaces = [self._surface(scope, word) for row in card.rows for word in row if word]
            if card.options["COMBINE"].upper() not in COMBINATIONS or not surfaces:
                raise ValueError("it combines no surfaces by union, intersection or difference")
            scope.faces[name] = sorted(reduce(COMBINATIONS[card.options["COMBINE"].upper()], surfaces))
        elif kind == "NODE":
            nodes = [node for row in card.rows for node in self._members(scope, NODES, row[0])]
            scope.sets[NODES].setdefault(name, []).extend(nodes)
        elif kind == "ELEMENT" and "CROP" not in card.options:
            for row in card.rows:
                elements = self._members(scope, ELEMENTS, row[0]) if row[0] else scope.labels[ELEMENTS].values()
                sides = [side for element in elements for side in self.elements[element].sides("".join(row[1:2]))]
                scope.faces.setdefault(name, []).extend(sides)

    def _surface(self, scope: _Scope, word: str) -> set[tuple[int, ...]]:
        places = [(scope, word.upper()), *((own, _after_name(own, word)) for own in self.instances)]
        return set(next((own.faces[key] for own, key in places if key in own.faces), ()))


def _kind(name: str) -> tuple[str, int]:
    """Of a type of element: meshio's name for it and its number of nodes, which is 0 if it is not read."""
    flat, line, solid = (pattern.fullmatch(name) for pattern in (FLAT, LINE, TETRAHEDRON))
    if flat:
        return TYPES[int(flat[1])], int(flat[1])
    if line:
        return "line", int(line[1] or int(line[2]) + 1)
    if solid:
        return {"4": "tetra", "10": "tetra10"}[solid[1]], int(solid[1])
    return name, 0


def _after_name(instance: _Scope, word: str) -> str:
    """What follows the name of an instance, and perhaps of the assembly before that; in capitals."""
    return f".{word.upper()}".partition(f".{instance.name.upper()}.")[2]


def _first_labels(card: Card, name: str) -> list[int]:
    """Of elements whose number of nodes is not known. Only a solid's go on after a line that ends in a comma."""
    labels, goes_on = [], False
    for line in card.data:
        if not goes_on:
            labels.append(int(words_of(line)[0]))
        goes_on = line.endswith(",") and not DISCRETE.fullmatch(name)
    return labels


def read_deck(files: Files) -> Contents:
    """A group is a *SURFACE, a set of line elements, or a set of nodes. All other cards are skipped."""
    deck = _Deck(read_cards(files))
    if not deck.points:
        raise MeshError("has no *NODE, so it holds no mesh; name the deck that has the nodes and elements")
    contents = Contents(np.array(deck.points))
    kinds = np.array([element.kind for element in deck.elements], dtype=str)
    blocks: list[Indices] = [
        np.flatnonzero(kinds == kind) for kind in dict.fromkeys(kinds.tolist()) if kind != LEFT_OUT
    ]
    for block in blocks:
        nodes = np.array([deck.elements[position].nodes for position in block], dtype=np.int64)
        contents.cells.append((str(kinds[block[0]]), nodes))
    for scope in reversed(deck.scopes):
        _add_groups(contents, scope, blocks)
    solid = [own for own in deck.instances if _add_area(contents, own.name, own.labels[ELEMENTS].values(), blocks)]
    for instance in solid:
        contents.short_names.setdefault(instance.part, []).append(instance.name)
    labels = [label for own in solid for label in own.labels[NODES]]
    # Parts that are numbered through as one mesh are one body, unless a region is given.
    if len(set(labels)) < len(labels):
        contents.parts = [instance.name for instance in solid]
    contents.left_out = dict(deck.left_out)
    return contents


def _add_area(contents: Contents, name: str, elements: Iterable[int], blocks: list[Indices]) -> bool:
    """Whether any of the elements has an area."""
    members = list(elements)
    rows: list[Indices] = [np.flatnonzero(np.isin(block, members)) for block in blocks]
    solid = [(number, own) for number, own in enumerate(rows) if own.size and contents.cells[number][0] != "line"]
    if solid:
        contents.areas.setdefault(name, solid)
    return bool(solid)


def _add_groups(contents: Contents, scope: _Scope, blocks: list[Indices]) -> None:
    lines = [number for number, (kind, _) in enumerate(contents.cells) if kind == "line"]
    for key, short in scope.spelt.items():
        name, elements = f"{scope.name}.{short}" if scope.name else short, scope.sets[ELEMENTS].get(key, [])
        if scope.name:
            alike = (other for other in contents.short_names if other.upper() == key)
            contents.short_names.setdefault(next(alike, short), []).append(name)
        _add_area(contents, name, elements, blocks)
        edges = [contents.cells[number][1][np.isin(blocks[number], elements)] for number in lines]
        facets = [side for side in scope.faces.get(key, ()) if len(side) == 3]
        if facets:
            contents.facets[name] = np.array(facets, dtype=np.int64)
        elif scope.faces.get(key):
            contents.curves[name] = [np.array(scope.faces[key], dtype=np.int64)]
        elif edges and edges[0].size:
            contents.curves[name] = edges
        elif key in scope.sets[NODES]:
            contents.node_sets[name] = np.array(scope.sets[NODES][key], dtype=np.int64)
        unnamed = re.fullmatch(r"PHYSICALLINE(\d+)", key)
        if unnamed:
            contents.names[unnamed[1]] = name
