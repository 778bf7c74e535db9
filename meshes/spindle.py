"""Writes spindle.dxf, the sheet of `cases/spindle-from-dxf.toml`: python meshes/spindle.py

It is drawn as an office would: a full section off the origin, with a centre line, hatches, dimensions, an end view, a
frame and a title block.
"""

import math
from pathlib import Path

import ezdxf

NOSE, AXIS = 60.0, 130.0  # x of the spindle's nose and y of its centre line, on the sheet
QUARTER = math.tan(math.radians(90) / 4)  # the bulge of a quarter circle

# z, r, and the bulge of the side that follows. Each seat is at the middle of its tolerance.
SEAT, BORE = 40.004 / 2, 68.006 / 2
SPINDLE = [
    (0, 14, 0), (28, 10, 0), (210, 10, 0), (210, 15, 0), (209, 16, 0), (172, 16, -QUARTER), (170, 18, 0),
    (170, SEAT, 0), (30.6, SEAT, -QUARTER), (30, SEAT + 0.6, 0), (30, 24, 0), (22, 24, -QUARTER), (18, 28, 0),
    (18, 32, 0), (1, 32, 0), (0, 31, 0),
]  # fmt: skip
HOUSING = [
    (26, BORE, 0), (45, BORE, 0), (45, 30.5, 0), (145, 30.5, 0), (145, BORE, 0), (166, BORE, 0), (166, 46, 0),
    (164, 48, 0), (48, 48, -QUARTER), (44, 52, 0), (44, 66, 0), (26, 66, 0),
]  # fmt: skip


def draw() -> ezdxf.document.Drawing:
    document = ezdxf.new("R2010", setup=["linetypes"], units=ezdxf.units.MM)
    for name in ("spindle", "housing", "dimensions", "border"):
        document.layers.add(name)
    document.layers.add("centre", linetype="CENTER", color=1)
    sheet = document.modelspace()
    for layer, outline, slant in (("spindle", SPINDLE, 0), ("housing", HOUSING, 90)):
        hatch = sheet.add_hatch(dxfattribs={"layer": layer})
        hatch.set_pattern_fill("ANSI31", scale=0.8, angle=slant)
        for side in (1, -1):
            corners = [(NOSE + z, AXIS + side * r, side * bulge) for z, r, bulge in outline]
            sheet.add_lwpolyline(corners, format="xyb", close=True, dxfattribs={"layer": layer})
            hatch.paths.add_polyline_path(corners)
    for z, r in ((0, 14), (28, 10), (210, 10)):  # the edges of the bore
        sheet.add_line((NOSE + z, AXIS - r), (NOSE + z, AXIS + r), dxfattribs={"layer": "spindle"})
    sheet.add_line((NOSE - 8, AXIS), (NOSE + 218, AXIS), dxfattribs={"layer": "centre"})

    end_view = (345, AXIS)
    for radius in (10, 14, 32):
        sheet.add_circle(end_view, radius, dxfattribs={"layer": "spindle"})
    for x, y in ((38, 0), (0, 38)):
        sheet.add_line((345 - x, AXIS - y), (345 + x, AXIS + y), dxfattribs={"layer": "centre"})

    notes = {"dimstyle": "Standard", "override": {"dimtxt": 3.5, "dimasz": 2.5}, "dxfattribs": {"layer": "dimensions"}}
    sheet.add_linear_dim((0, AXIS + 80), (NOSE, AXIS + 31), (NOSE + 210, AXIS + 15), **notes).render()
    sheet.add_linear_dim((NOSE - 20, 0), (NOSE + 1, AXIS - 32), (NOSE + 1, AXIS + 32), angle=90, **notes).render()
    for left, right, top in ((10, 410, 287), (260, 410, 35)):
        corners = [(left, 10), (right, 10), (right, top), (left, top)]
        sheet.add_lwpolyline(corners, close=True, dxfattribs={"layer": "border"})
    sheet.add_text("Spindle and cartridge, 1:1", height=5, dxfattribs={"layer": "border", "insert": (268, 20)})
    return document


if __name__ == "__main__":
    ezdxf.options.write_fixed_meta_data_for_testing = True  # so that the file holds no date
    draw().saveas(Path(__file__).with_suffix(".dxf"))
