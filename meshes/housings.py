"""Makes the solid housings of the examples: python meshes/housings.py. It needs the extra `cad`.

In each the axis is z, and y is up. Lengths are in mm.
"""

from pathlib import Path

from netgen import occ

HERE = Path(__file__).parent


def box(x, y, z):
    """Between the ends of three ranges."""
    return occ.Box(occ.Pnt(x[0], y[0], z[0]), occ.Pnt(x[1], y[1], z[1]))


def cylinder(diameter, left, right):
    return occ.Cylinder(occ.Pnt(0, 0, left), occ.Z, diameter / 2, right - left)


def web(corners, left, right):
    """A plate across the axis, from its corners in x and y."""
    points = [occ.Pnt(x, y, left) for x, y in corners]
    sides = [occ.Segment(one, two) for one, two in zip(points, points[1:] + points[:1], strict=True)]
    return occ.Face(occ.Wire(sides)).Extrude((right - left) * occ.Z)


def pillow_block():
    """For a 22211 at z = 0: a bored boss on a pedestal, with a rib to each end of its foot."""
    foot = box((-130, 130), (-90, -68), (-35, 35))
    pedestal = box((-42, 42), (-68, -40), (-24, 24))
    ribs = web([(-100, -68), (100, -68), (60, 0), (-60, 0)], -6, 6)
    block = foot + pedestal + ribs + cylinder(136, -24, 24) - cylinder(100, -25, 25)
    for x in (-115, 115):
        block -= occ.Cylinder(occ.Pnt(x, -91, 0), occ.Y, 9, 24)
    return block.UnifySameDomain()


def headstock():
    """A closed box with the bores of lathe-headstock.toml, on a foot at each end."""
    outside = box((-135, 135), (-170, 135), (55, 420))
    inside = box((-117, 117), (-152, 117), (90, 385))
    bosses = cylinder(210, 55, 177) + cylinder(170, 370, 420)
    rib = box((-12, 12), (-152, -90), (90, 177))
    feet = box((-175, 175), (-200, -170), (55, 135)) + box((-175, 175), (-200, -170), (340, 420))
    bores = cylinder(140, 54, 162) + cylinder(128, 161, 178) + cylinder(115, 369, 421)
    return (outside - inside + bosses + rib + feet - bores).UnifySameDomain()


if __name__ == "__main__":
    pillow_block().WriteStep(str(HERE / "ribbed-block.step"))
    headstock().WriteStep(str(HERE / "headstock.step"))
