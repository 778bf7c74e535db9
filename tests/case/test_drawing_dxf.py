"""Bodies from DXF sheets. What is expected is the same body typed as corners, or a closed form."""

import cmath
import math
import re
import shutil
import subprocess
import sys
import tomllib

import numpy as np
import pytest
from ezdxf.math import Matrix44

import simulator
from simulator.case.drawing_dxf import choose
from simulator.case.examples import copy_example
from tests.case.drawings import TYPED_HOUSING, TYPED_SHAFT, Sheet, machine, rectangle, shaft
from tests.machines import CASES

BOTH = (1, -1)


@pytest.fixture
def read(tmp_path):
    """Loads a sheet as a lone shaft, or as that of the machine."""

    def read(sheet, in_machine=False, **keys):
        body = {"drawing": {"file": sheet.save(tmp_path / "part.dxf"), **keys}}
        return simulator.load_case(machine(body) if in_machine else {"shaft": body})

    return read


@pytest.fixture
def doubt(read):
    def doubt(sheet, in_machine=False, **keys):
        with pytest.raises(simulator.InputError) as caught:
            read(sheet, in_machine, **keys)
        assert [problem.key for problem in caught.value.problems] == ["shaft.drawing"]
        return caught.value.problems[0].message

    return doubt


def assert_shape(checked, outline=TYPED_SHAFT, body="shaft", within=2e-5, **keys):
    """Side for side, with each arc's sweep."""

    def sides(part):
        return np.array(sorted((*np.round(s.middle, 2), *s.start, *s.end, s.sweep) for s in part.outline))[:, 2:]

    typed = simulator.load_case({"shaft": {"outline": outline, **keys}}).layout.parts["shaft"]
    np.testing.assert_allclose(sides(checked.layout.parts[body]), sides(typed), atol=within)


def said(checked):
    return "\n".join(warning.message for warning in checked.case.warnings if ".drawing" in warning.key)


def offered(message, label):
    """The keys that a line of the message says to write."""
    return tomllib.loads(re.search(rf"\n    {label}: (.*?)(   \(|\n|$)", message)[1])


def in_blocks():
    """Mirrored twice over, so that its arc has a coordinate system of its own."""
    sheet = Sheet().centre_line()
    inner, outer = sheet.document.blocks.new("inner"), sheet.document.blocks.new("outer")
    inner.add_lwpolyline([(-z / 2, r / 2, -bulge) for z, r, bulge in shaft()], "xyb", close=True)
    outer.add_blockref("inner", (0, -30), {"xscale": -2, "yscale": 2})
    sheet.space.add_blockref("outer", (0, 30))
    return sheet


def with_notes():
    sheet = Sheet().centre_line().outline(shaft(), BOTH, exploded=True)
    sheet.space.add_linear_dim((0, 30), (0, 14), (80, 9)).render()
    sheet.space.add_text("Shaft")
    sheet.document.layers.add("old").off()
    sheet.outline(rectangle(5, 50, 6, 30), layer="old").outline(rectangle(-40, 160, -70, 70))
    for radius in (4, 14):
        sheet.space.add_circle((120, 0), radius)
    return sheet.line((120, -18), (120, 18), linetype="CENTER").line((20, 4), (60, 4)).line((0, 14), (0, 19))


def hatched_by_edges():
    sheet = Sheet().centre_line().hatch(shaft())
    hatch = sheet.space.query("HATCH")[0]
    hatch.paths.polyline_to_edge_paths(just_with_bulge=False)
    hatch.transform(Matrix44.scale(1, -1, 1))
    return sheet


def hatched_by_lines():
    sheet = Sheet().centre_line().outline(shaft(), BOTH).line((0, -4), (0, 4)).line((80, -4), (80, 4))
    for z in range(15, 70, 5):
        sheet.line((z, 4), (z + 6, 10)).line((z, -10), (z + 6, -4))
    return sheet


SHEETS = {
    "half": lambda: Sheet().centre_line().outline(shaft()),
    "lower half": lambda: Sheet().centre_line().outline(shaft(), (-1,), exploded=True),
    "full, off the origin": lambda: Sheet(origin=70j).centre_line().outline(shaft(), BOTH),
    "upright": lambda: Sheet(origin=55, factor=1j).centre_line().outline(shaft(), BOTH),
    "askew": lambda: Sheet(factor=cmath.rect(1, 0.5)).centre_line().outline(shaft(), BOTH),
    "inches": lambda: Sheet(unit=1, factor=1 / 25.4).centre_line().outline(shaft()),
    "metres": lambda: Sheet(unit=6, factor=1e-3).centre_line().outline(shaft()),
    "hatched": lambda: Sheet().centre_line().hatch(shaft(), sides=BOTH).outline(rectangle(0, 80, -4, 4)),
    "hatched by edges": hatched_by_edges,
    "hatched by lines": hatched_by_lines,
    "blocks": in_blocks,
    "notes and other views": with_notes,
}


@pytest.mark.parametrize("name", SHEETS)
def test_a_clear_sheet_needs_no_keys(read, name):
    checked = read(SHEETS[name]())
    assert_shape(checked)
    assert not said(checked)
    assert {"shaft.drawing.axis", "shaft.drawing.unit"} <= {estimate.key for estimate in checked.case.estimates}


def test_a_dxf_gives_the_answer_of_the_typed_body(solve, tmp_path):
    sheet = Sheet().centre_line().outline(shaft(), layer="Shaft").outline(rectangle(8, 70, 23.5, 36), layer="Housing")
    sheet.space.add_circle((40, 30), 2.5, {"layer": "Housing"})
    file = sheet.save(tmp_path / "both.dxf", fmt="bin")
    cooled = {"thermal": [{"on": "housing.hole1", "h": 2000, "fluid_temperature": 20}]}
    drawn = solve(machine(*({"drawing": {"file": file, "layer": name}} for name in ("shaft", "housing"))) | cooled)
    typed = solve(machine({"outline": TYPED_SHAFT}) | cooled)
    for key in ("heat_W", "radial_clearance_um"):
        assert drawn["operating"]["bearings"]["a"][key] == pytest.approx(typed["operating"]["bearings"]["a"][key], 1e-3)


def test_axis_shift_and_unit(read):
    sheet = Sheet(unit=0, origin=30 + 50j, factor=0.5).outline(shaft())
    assert_shape(read(sheet, axis=[[30, 50], [31, 50]], unit="2 mm"))
    assert_shape(read(Sheet(origin=5, factor=-1).outline(shaft()), axis="-x", shift=5))


def test_an_outline_may_be_open_along_its_axis(read):
    outline = [(80, 0, 0), (80, 10, 0), (0, 10, 0), (0, 0, 0)]
    bar = [[0, 0], [10, 0], [10, 80], [0, 80]]
    assert_shape(read(Sheet().centre_line().outline(outline, close=False)), bar)
    assert_shape(read(Sheet().outline(outline, close=False), axis="x"), bar)


def stepped_view():
    return Sheet().centre_line().outline(rectangle(0, 30, -14, 14)).outline(rectangle(30, 80, -10, 10))


def test_a_shaft_seen_from_outside_is_solid(read, doubt):
    stepped = [[0, 0], [14, 0], [14, 30], [10, 30], [10, 80], [0, 80]]
    checked = read(stepped_view())
    assert_shape(checked, stepped)
    assert "as solid" in said(checked)
    assert "goes on along the axis" in said(read(stepped_view(), inside=[10, 5]))
    bored = stepped_view().outline(rectangle(0, 80, -4, 4), linetype="DASHED")
    keys = offered(doubt(bored), "1, 2 as one solid")
    assert "hidden lines" in said(read(bored, **keys))


def test_a_local_section_is_not_taken_for_the_shaft(doubt):
    assert "3 regions" in doubt(stepped_view().hatch(rectangle(50, 70, 3, 10)))


def test_a_cross_hole_is_no_cavity(read):
    sheet = Sheet().centre_line().outline(rectangle(0, 80, -10, 10))
    sheet.space.add_circle((40, 0), 3)
    checked = read(sheet)
    assert_shape(checked, [[0, 0], [10, 0], [10, 80], [0, 80]])
    assert "across the axis" in said(checked)


def test_regions_in_doubt_are_numbered(read, doubt):
    sheet = Sheet().centre_line().outline(shaft(), layer="a").outline(rectangle(8, 70, 23.5, 36), layer="b")
    message = doubt(sheet)
    assert "a, b" in message
    assert_shape(read(sheet, **offered(message, 1)), TYPED_HOUSING["outline"])
    assert_shape(read(sheet, **offered(message, 2)))
    assert "the choices are 0, a, b" in doubt(sheet, layer="shaft")
    assert "no closed outline round" in doubt(sheet, inside=[40, 18])
    assert "do not hang together" in doubt(sheet, inside=[[40, 30], [40, 6]])


def test_a_keyway_in_one_half_is_a_doubt(read, doubt):
    keyed = shaft()
    keyed[4:4] = [(70, 10, 0), (70, 8, 0), (50, 8, 0), (50, 10, 0)]
    sheet = Sheet().centre_line().hatch(keyed).hatch(shaft(), sides=(-1,))
    checked = read(sheet, **offered(doubt(sheet), 1))
    assert_shape(checked)
    assert "halves that differ" in said(checked)


def test_only_a_bearing_settles_the_axis_or_the_unit(read, doubt):
    sheet = Sheet(unit=0, factor=1 / 25.4).outline(shaft())
    message = doubt(sheet)
    assert offered(message, "A") == {"axis": "x"} and offered(message, "B") == {"axis": "y"}
    assert 'unit = "in"   (region 1 is then 80 by 10 mm)' in message
    checked = read(sheet, in_machine=True)
    assert_shape(checked)
    assert 'axis = "x", unit = "in", since only then bearing a fits' in said(checked)


@pytest.mark.parametrize("stated", [1, 6])
def test_a_wrong_unit_is_not_believed(doubt, stated):
    assert 'add unit = "mm"' in doubt(Sheet(unit=stated).centre_line().outline(shaft()), in_machine=True)


def test_a_view_to_scale_is_a_doubt(doubt):
    sheet = Sheet(factor=0.5).centre_line().outline(shaft())
    sheet.space.add_linear_dim((0, 30), (0, 7), (40, 5), override={"dimlfac": 2}).render()
    assert 'unit = "2 mm"' in doubt(sheet)


def test_a_body_far_from_its_bearings_is_told_where_it_lies(doubt):
    assert "shift = -300" in doubt(Sheet(origin=300).centre_line().outline(shaft()), in_machine=True)


def test_small_gaps_are_closed_and_large_ones_shown(read, doubt):
    def sheet(gap):
        corners = [(80, 4 + gap, 0), *shaft()[2:], shaft()[0], (80 - gap, 4, 0)]
        return Sheet().centre_line().outline(corners, close=False)

    assert_shape(read(sheet(0.01)))
    assert_shape(read(sheet(-0.01)))
    assert "end in the open at" in doubt(sheet(1))
    with_box = sheet(1).outline(rectangle(0, 20, 30, 40))
    assert "open outline" in doubt(with_box)


def test_a_hatch_that_is_out_of_date_is_questioned(read):
    assert "leaves its outline" in said(read(Sheet().centre_line().outline(shaft(shoulder=6)).hatch(shaft())))


def test_a_bolt_hole_is_questioned_and_can_be_filled(read):
    drilled = [*shaft(), (0, 9, 0), (6, 9, 0), (6, 6, 0), (0, 6, 0)]
    sheet = Sheet().centre_line().hatch(drilled).outline(drilled).line((0, 6), (0, 9))
    sheet.line((-2, 7.5), (8, 7.5), linetype="CENTER")
    assert "bolt hole" in said(read(sheet))
    assert_shape(read(sheet, inside=[[40, 7], [3, 7]]))
    assert "is a channel" in said(read(sheet.line((4, 6), (4, 9)), inside=[[40, 7], [3, 7]]))


def test_a_polygon_of_chords_becomes_its_arc(read):
    fillet = [(10.5 - 0.5 * math.sin(a), 10.5 - 0.5 * math.cos(a), 0) for a in np.linspace(0, math.pi / 2, 9)]
    assert_shape(read(Sheet().centre_line().outline([*shaft()[:4], *fillet, *shaft()[6:]])))


def test_splines_and_ellipses(read):
    """A paraboloid has half the volume of its cylinder, and half a spheroid two thirds."""
    for share in (1 / 2, 2 / 3):
        sheet = Sheet().centre_line().line((0, 0), (0, 20))
        if share == 1 / 2:
            sheet.space.add_open_spline([(0, 20), (60, 10), (60, 0)], degree=2)
        else:
            sheet.space.add_ellipse((0, 0), (60, 0), 1 / 3, 0, math.pi / 2)
        part = read(sheet).layout.parts["shaft"]
        r, z = np.vstack([side.at(np.linspace(0, 1, 100)) for side in part.outline]).T
        volume = math.pi * np.trapezoid(r**2, z)
        assert volume == pytest.approx(share * math.pi * 20**2 * 60, rel=1e-4)
        assert len(part.outline) < 25


def test_seats_and_shoulders_are_snapped(read):
    checked = read(Sheet().centre_line().outline(shaft(seat=10.004, shoulder=10.006)), in_machine=True)
    assert_shape(checked)
    assert "+8.0 um off its nominal diameter of 20 mm" in said(checked)
    assert "6.0 um off the face of bearing a" in said(checked)
    with pytest.raises(simulator.InputError, match="not on its seat"):
        read(Sheet().centre_line().outline(shaft(seat=9.95)), in_machine=True)


@pytest.mark.parametrize("bore", [10.004, 9.995])
def test_a_spacer_stays_on_its_seat(load, tmp_path, bore):
    sheet = Sheet().centre_line().outline(shaft(seat=10.004), layer="shaft")
    file = sheet.outline(rectangle(24, 53, bore, 12), layer="spacer").save(tmp_path / "parts.dxf")
    case = machine({"drawing": {"file": file, "layer": "shaft"}})
    checked = load(case | {"bodies": {"spacer": {"drawing": {"file": file, "layer": "spacer"}}}})
    assert_shape(checked, [[10, 24], [12, 24], [12, 53], [10, 53]], "spacer")


def test_a_tapered_seat_is_snapped_to_its_cone(load, tmp_path):
    cone = [(0, 0, 0), (80, 0, 0), (80, 10, 0), (30, 10, 0), (30, 10.003 + 20 / 24, 0), (10, 10.003, 0), (0, 9, 0)]
    file = Sheet().centre_line().outline(cone).save(tmp_path / "cone.dxf")
    checked = load(machine({"drawing": file}), {"bearings.a.taper": "1:12", "bearings.a.clearance": 0.03})
    assert "+6.0 um" in said(checked)
    assert (10, 10) in [side.start for side in checked.layout.parts["shaft"].outline]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: data[: len(data) * 9 // 10], "cut short"),
        (lambda data: b"", "is empty"),
        (lambda data: b"AC1027\0\0" + data, "DWG"),
        (lambda data: data.replace(b"\n80.0\n", b"\nnan\n"), "should hold a number"),
        (lambda data: data.replace(b"\n80.0\n", b"\n", 1), "damaged"),
        (lambda data: data.replace(b"\n10.5\n", b"\n10,5\n"), None),
        (lambda data: data.replace(b"\n", b"  \n"), None),
        (lambda data: data.decode().replace("\n", "\r\n").encode("utf-16"), None),
    ],
)
def test_files_as_they_arrive(load, tmp_path, change, message):
    file = tmp_path / "part.dxf"
    SHEETS["half"]().save(file)
    file.write_bytes(change(file.read_bytes().replace(b"\r", b"")))
    if message is None:
        assert_shape(load({"format": 1, "shaft": {"drawing": "part.dxf"}}))
    else:
        with pytest.raises(simulator.InputError, match=message):
            load({"format": 1, "shaft": {"drawing": "part.dxf"}})


def test_bad_keys_and_sheets(doubt):
    half = SHEETS["half"]()
    assert "no use for solid" in doubt(half, solid=1)
    assert "seen along z" in doubt(half, axis="z")
    assert "no lines" in doubt(Sheet())
    half.document.blocks.new("self").add_blockref("self", (0, 0))
    half.space.add_blockref("self", (0, 0))
    assert "holds itself" in doubt(half)


def test_the_example_travels_and_is_read_once(tmp_path):
    case = copy_example("spindle-from-dxf", tmp_path / "copy")
    assert (case.parent / "meshes" / "spindle.dxf").read_bytes() == (CASES / "../meshes/spindle.dxf").read_bytes()
    choose.cache_clear()
    first = simulator.run(simulator.load_case(case, overrides={"analysis.mesh_size": 12}))
    first.save(tmp_path / "results", report=False)
    shutil.rmtree(case.parent)
    moved = (tmp_path / "results").rename(tmp_path / "moved")
    key = "operating.bearings.front.heat_W"
    study = simulator.sweep(moved / "case.toml", {"operation.ambient": [20, 21]}, result=[key])
    assert study.table[key][0] == pytest.approx(first["operating"]["bearings"]["front"]["heat_W"], rel=1e-6)
    assert choose.cache_info().misses == 2


def test_a_case_without_a_drawing_imports_no_cad_library():
    code = (
        "import sys, simulator; simulator.load_case('cases/imported-housing.toml');"
        "assert not [name for name in sys.modules if name.startswith(('ezdxf', 'netgen', 'simulator.io.cad.dxf'))]"
    )
    subprocess.run([sys.executable, "-c", code], cwd=CASES.parent, check=True)
