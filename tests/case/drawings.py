"""One small machine as typed corners, as DXF sheets and as STEP solids. Outlines are (z, r, bulge of the next side)."""

import functools
import math
from pathlib import Path

import ezdxf

from simulator.io.cad.kernel import run_kernel

QUARTER = math.tan(math.pi / 8)
TYPED_SHAFT = [[4, 0], [14, 0], [14, 10], {"r": 10, "z": 10, "fillet": 0.5}, [10, 79], [9, 80], [4, 80]]
TYPED_HOUSING = {
    "outline": [[23.5, 8], [36, 8], [36, 70], [23.5, 70]],
    "holes": [{"r": 30, "z": 40, "diameter": 5}],
}
BALLS = {"type": "deep-groove", "bore": 20, "outer": 47, "width": 14, "elements": 8, "element_diameter": 7.9}


def shaft(seat=10.0, shoulder=10.0, bore=4.0):
    return [
        (0, bore, 0), (80, bore, 0), (80, seat - 1, 0), (79, seat, 0), (shoulder + 0.5, seat, -QUARTER),
        (shoulder, seat + 0.5, 0), (shoulder, 14, 0), (0, 14, 0),
    ]  # fmt: skip


def rectangle(left, right, low, high):
    return [(left, low, 0), (right, low, 0), (right, high, 0), (left, high, 0)]


def machine(shaft, housing=TYPED_HOUSING):
    return {
        "format": 1,
        "operation": {"speed": 6000},
        "analysis": {"mesh_size": 8, "rings": "round"},
        "shaft": shaft,
        "housing": housing,
        "bearings": {"a": BALLS | {"z": 17, "shaft_fit": {"interference": 0.01}}, "b": BALLS | {"z": 60}},
        "loads": [{"z": 0, "force": [0, 0, 500]}],
    }


class Sheet:
    """A DXF file in the making. `place` takes z + i r to the sheet."""

    def __init__(self, unit=4, origin=0j, factor=1 + 0j, version="R2010"):
        self.document = ezdxf.new(version, setup=["linetypes"], units=unit)
        self.space = self.document.modelspace()
        self.origin, self.factor = origin, factor

    def place(self, z, r):
        point = self.origin + self.factor * complex(z, r)
        return point.real, point.imag

    def corners(self, outline, side=1):
        return [(*self.place(z, side * r), side * bulge) for z, r, bulge in outline]

    def outline(self, outline, sides=(1,), exploded=False, close=True, **attributes):
        for side in sides:
            line = self.space.add_polyline2d(self.corners(outline, side), "xyb", close=close, dxfattribs=attributes)
            if exploded:
                line.explode()
        return self

    def hatch(self, *outlines, sides=(1,)):
        hatch = self.space.add_hatch()
        hatch.set_pattern_fill("ANSI31")
        for outline in outlines:
            for side in sides:
                hatch.paths.add_polyline_path(self.corners(outline, side))
        return self

    def line(self, start, end, **attributes):
        self.space.add_line(self.place(*start), self.place(*end), dxfattribs=attributes)
        return self

    def centre_line(self):
        return self.line((-25, 0), (85, 0), linetype="CENTER")

    def save(self, path, **options):
        self.document.saveas(path, **options)
        return str(path)


def write_hubs(folder):
    """For the trials of keys: a hub on the shaft of their machine, and a wider one."""
    for name, outer, scale in (("hub", 18, 1), ("wide-hub", 22, 1), ("hub-cm", 18, 0.1)):
        sheet = Sheet(factor=scale).centre_line().outline(rectangle(-12, -4, 10, outer), layer="hub")
        sheet.outline(rectangle(-19, -13, 10, 25), layer="wide").save(folder / f"{name}.dxf")
    (folder / "hubs.step").write_bytes(step_files()["hubs"])


@functools.cache
def step_files():
    return {name: str(text).encode() for name, text in run_kernel(__name__, "make_solids").items()}


def make_solids():
    """Runs in the kernel's process."""
    from netgen import occ

    def turned(name, outline):
        """About x."""
        edges = []
        for (z, r, bulge), (next_z, next_r, _) in zip(outline, outline[1:] + outline[:1], strict=True):
            start, end = complex(z, r), complex(next_z, next_r)
            middle = (start + end) / 2 - 0.5j * bulge * (end - start)
            points = [occ.Pnt(point.real, point.imag, 0) for point in (start, middle, end)]
            edges.append(occ.ArcOfCircle(*points) if bulge else occ.Segment(points[0], points[2]))
        solid = occ.Face(occ.Wire(edges)).Revolve(occ.Axis((0, 0, 0), occ.X), 360)
        solid.solids.name = name
        return solid

    housing = turned("", rectangle(8, 70, 23.5, 36)) - turned("", [(40, 27.5, 1), (40, 32.5, 1)])
    housing.solids.name = "Housing"
    flanged = turned("", [(0, 10, 0), (40, 10, 0), (40, 20, 0), (8, 20, 0), (8, 40, 0), (0, 40, 0)])
    flanged -= occ.Box((-1, 0, -3), (41, 13, 3))
    for hole in range(12):
        y, z = (30 * turn(math.tau * hole / 12) for turn in (math.cos, math.sin))
        flanged -= occ.Cylinder((-1, y, z), occ.X, 3, 10)
    shapes = {
        "machine": occ.Compound([turned("Spindle", shaft(seat=10.004)), housing]),
        "flanged": flanged.Rotate(occ.Axis((0, 0, 0), occ.Z), 30).Move((0, 0, 7)),
        "block": occ.Box((-40, -40, 0), (40, 40, 20)) - occ.Cylinder((0, 0, -1), occ.Z, 23.5, 22),
        "surface": occ.Rectangle(10, 20).Face(),
        "hubs": occ.Compound([turned("hub", rectangle(-12, -4, 10, 18)), turned("wide", rectangle(-19, -13, 10, 25))]),
    }
    for name, shape in shapes.items():
        shape.WriteStep(f"{name}.step")
    return {name: Path(f"{name}.step").read_text(encoding="utf-8") for name in shapes}
