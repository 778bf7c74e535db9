"""Turns each body's `drawing` into an ordinary outline with holes, and says all that was taken for granted."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import TYPE_CHECKING

from simulator.case.bearings.mounted import MountedBearing
from simulator.case.drawing_doubts import DoubtError, DrawingProblem, Sketch, listed
from simulator.case.drawing_seats import Seat, bearing_seats, seated, snapped
from simulator.case.drawing_step import turn
from simulator.case.findings import Findings
from simulator.case.model import Body
from simulator.case.schema.bodies import MOST_CORNERS, Corner, Hole
from simulator.case.schema.drawing import DrawingTable, unit_length
from simulator.case.section_mesh import LARGEST_DIAMETER, LARGEST_SIZE, SMALLEST_DIAMETER, SMALLEST_SIZE
from simulator.io.cad.curves import Loop, Region
from simulator.io.cad.errors import CadError
from simulator.io.cad.step_text import STEP
from simulator.io.cad.tidying import tidied
from simulator.io.meshes.contents import MeshError, MeshFolder

if TYPE_CHECKING:
    from simulator.case.drawing_dxf import Choice, Reading

USUAL_UNITS = ("mm", "in", "cm", "m")
WIDE_GAP = 0.02  # mm: to close a wider one is worth a warning


@dataclass(frozen=True)
class _Task:
    """One body's drawing, and the seats by which a doubt may be settled."""

    table: DrawingTable
    key: str
    seats: list[Seat]
    findings: Findings

    def warn(self, message: str) -> None:
        self.findings.warn(self.key, f'"{self.table.file}" {message}')

    def placed(self, half: Region, unit: float = 1.0) -> Region:
        return half.moved(unit, self.table.shift)


def read_drawings(
    bodies: dict[str, Body], bearings: Mapping[str, MountedBearing], folder: MeshFolder, findings: Findings
) -> dict[str, Body]:
    """The bodies, with an outline for each that has a drawing; without those whose drawing has an error."""
    halves, seats = {}, bearing_seats(bearings)
    for name, body in bodies.items():
        table, key = body.shape.drawing, f"{body.key}.drawing"
        if table is None:
            continue
        # What was assumed of a drawing that is refused is of no interest.
        task = _Task(table, key, seats, Findings())
        try:
            halves[name] = _half(task, folder, must_reach=bodies.keys() <= {"shaft", "housing"})
        except DoubtError as doubt:
            findings.errors.append(DrawingProblem(key, f'"{table.file}" {doubt.message}', doubt.sketch))
        except CadError as error:
            findings.error(key, f'"{table.file}" {error.message}')
        else:
            findings.warnings += task.findings.warnings
            findings.estimates += task.findings.estimates
    lost = {name for name, body in bodies.items() if body.shape.drawing and name not in halves}
    findings.dropped |= lost
    kept = {name: body for name, body in bodies.items() if name not in lost}
    return kept | {
        name: _outlined(kept[name], half) for name, half in snapped(halves, kept, bearings, findings).items()
    }


def _half(task: _Task, folder: MeshFolder, must_reach: bool) -> Region:
    """As z + i r in mm. With no further bodies to carry them, the bearings `must_reach` it."""
    suffix = PurePath(task.table.file).suffix.lower()
    if suffix not in (".dxf", *STEP):
        raise CadError("is neither .dxf nor .step or .stp; save the section as DXF, or the solid as STEP")
    try:
        data = next(iter(folder.gather(task.table.file).values()))
    except MeshError as error:
        raise CadError(
            str(error).replace("mesh it coarser", "save this part alone").replace("mesh file", "file")
        ) from None
    half, faceted = tidied(_from_dxf(data, task) if suffix == ".dxf" else _from_step(data, task))
    if not half.loops:
        raise CadError("has a section too thin to be a body; check its unit")
    if len(half.curves) > MOST_CORNERS:
        raise CadError(
            f"has {len(half.curves):,} corners, and the limit is {MOST_CORNERS:,}; take out threads and knurls"
        )
    if faceted:
        task.findings.estimate(
            f"{task.key}.file", faceted, "", "arcs are drawn as runs of equal chords, and read as arcs"
        )
    left, _, right, radius = half.polygon.bounds
    extent = f"from z = {left + 0.0:g} to {right + 0.0:g}"
    if must_reach and task.seats and not any(seat.left < right and left < seat.right for seat in task.seats):
        raise CadError(
            f"runs {extent}, where there is no bearing; move it, as by shift = {task.table.shift - left:.8g}"
        )
    holes = f", with {len(half.loops) - 1} channel(s) round the axis" if half.loops[1:] else ""
    task.findings.estimate(task.key, None, "", f"the body runs {extent}, and is {2 * radius:g} mm across{holes}")
    return half


def _refuse_keys(table: DrawingTable, kind: str, coordinates: int, *keys: str) -> None:
    """Those of the other kind of file."""
    for key in keys:
        if getattr(table, key) is not None:
            raise CadError(f"is a {kind} file, which has no use for {key}; take that out")
    if isinstance(table.axis, tuple) and len(table.axis[0]) != coordinates:
        raise CadError(f"is a {kind} file, so each point of axis has {coordinates} coordinates")


def _from_step(data: bytes, task: _Task) -> Region:
    table = task.table
    _refuse_keys(table, "STEP", 3, "layer", "inside")
    turned = turn(data, table.solid, unit_length(table.unit) if table.unit else None, table.axis)
    unit = unit_length(table.unit) if table.unit else turned.unit or 1.0
    _check_unit(turned.half.moved(1 / unit), unit, task, None)
    if table.unit is None and turned.unit is None:
        task.warn('states no single unit of length; check its size, and if need be give one, as in unit = "mm"')
    if not isinstance(table.axis, tuple):
        task.findings.estimate(f"{task.key}.axis", None, "", f"that of its round faces, {turned.axis}")
    solid = f'solid "{turned.name}"' if turned.name else "the solid"
    basis = f"of {solid} is round; its section, turned round, has {turned.excess:+z.3%} of volume over it"
    task.findings.estimate(f"{task.key}.solid", round(100 * (1 - turned.uneven), 2), "%", basis)
    for warning in turned.warnings(table.shift):
        task.warn(warning)
    return task.placed(turned.half)


def _from_dxf(data: bytes, task: _Task) -> Region:
    # Only a case with a DXF file waits for ezdxf.
    from simulator.case.drawing_axes import CENTRE_LINE, GIVEN
    from simulator.case.drawing_dxf import choose

    table = task.table
    _refuse_keys(table, "DXF", 2, "solid")
    if table.axis in ("z", "-z"):
        raise CadError('is a DXF file, which is seen along z; give axis = "x" or "y", or two points')
    choice = choose(data, tuple(table.layer) if table.layer else None, table.inside, table.axis)
    reading, unit = _settled(choice, task)
    length = unit_length(unit)
    _check_unit(reading.half, length, task, choice.sketch())
    if table.inside is None:
        task.findings.estimate(f"{task.key}.inside", None, "", f"not given: the body is {choice.why}")
    if table.unit is None and unit == choice.sheet.unit:
        task.findings.estimate(f"{task.key}.unit", unit, "", "as the file states")
    if reading.axis.basis != GIVEN:
        task.findings.estimate(f"{task.key}.axis", None, "", f"{reading.axis.basis}, {reading.axis}")
    if table.axis is None and reading.axis.basis != CENTRE_LINE and len(choice.readings) == 1:
        key = reading.axis.as_key([reading.axis])
        task.warn(f"has no centre line, so its axis is taken as {reading.axis}; axis = {key} confirms that")
    gap = f"gaps of up to {choice.widest_gap * length:.2g} mm between lines are closed"
    if choice.widest_gap * length > WIDE_GAP:
        task.warn(f"is not drawn exactly: {gap}")
    elif choice.widest_gap:
        task.findings.estimate(f"{task.key}.file", None, "", gap)
    for warning in reading.warnings:
        task.warn(warning)
    return task.placed(reading.half, length)


def _settled(choice: "Choice", task: _Task) -> tuple["Reading", str]:
    """The axis and the unit. Where the file leaves a choice, only one way may put a seat under a bearing."""
    units, unit_fault = _possible_units(choice, task.table)
    ways = [(reading, unit) for reading in choice.readings for unit in units]
    if len(ways) == 1:
        return ways[0]
    axes = [reading.axis for reading in choice.readings]
    fitting = [
        (reading, unit, seat)
        for reading, unit in ways
        if (seat := seated(task.placed(reading.half, unit_length(unit)), task.seats))
    ]
    faults = [f"has {len(axes)} lines that could be its axis"] if len(axes) > 1 else []
    faults += [unit_fault] if unit_fault else []
    if len(fitting) == 1:
        reading, unit, seat = fitting[0]
        keys = [f"axis = {reading.axis.as_key(axes)}"] if len(axes) > 1 else []
        keys += [f'unit = "{unit}"'] if unit_fault else []
        task.warn(f"{' and '.join(faults)}; it is read with {', '.join(keys)}, since only then {seat.owner} fits it")
        return reading, unit
    lines = []
    for letter, axis in zip("ABCDEFGHIJKLMNOPQRSTUVWXYZ", axes if len(axes) > 1 else (), strict=False):
        lines.append(f"{letter}: axis = {axis.as_key(axes)}   ({axis.basis}, {axis})")
    left, low, right, high = choice.region.polygon.bounds
    for unit in units if unit_fault else ():
        width, height = (size * unit_length(unit) for size in (right - left, high - low))
        lines.append(f'unit = "{unit}"   (region 1 is then {width:.5g} by {height:.5g} mm)')
    raise DoubtError(f"{' and '.join(faults)}; add what is meant to the drawing:{listed(lines)}", choice.sketch())


def _possible_units(choice: "Choice", table: DrawingTable) -> tuple[list[str], str]:
    """And why there are several."""
    stated, scale = choice.sheet.unit, choice.sheet.scale
    if table.unit:
        return [table.unit], ""
    units = [stated] if stated else list(USUAL_UNITS)
    if abs(scale - 1) > 1e-9:
        scaled = [f"{scale:.8g} {unit}" for unit in units[:2]]
        return units + scaled, f"has dimensions that state {scale:.6g} times what is drawn"
    return units, "" if stated else "states no unit"


def _check_unit(half: Region, unit: float, task: _Task, sketch: Sketch | None) -> None:
    """Files often state a unit that they were not drawn in. `half` is in the file's unit, which is read as `unit`."""
    left, _, right, radius = half.polygon.bounds

    def is_plausible(length: float) -> bool:
        diameter, size = 2 * radius * length, max(2 * radius, right - left) * length
        return SMALLEST_DIAMETER <= diameter <= LARGEST_DIAMETER and SMALLEST_SIZE <= size <= LARGEST_SIZE

    if is_plausible(unit) and (task.table.unit or seated(task.placed(half, unit), task.seats)):
        return
    fitting = [name for name in USUAL_UNITS if seated(task.placed(half, unit_length(name)), task.seats)]
    if is_plausible(unit) and not fitting:
        return
    meant = fitting or [name for name in USUAL_UNITS if is_plausible(unit_length(name))] or ["mm"]
    fault = ", and no bearing fits it" if fitting else ""
    message = (
        f"is {2 * radius * unit:.5g} mm across and {(right - left) * unit:.5g} mm long{fault}. Its lengths were read "
        f'in units of {unit:g} mm; if they are in {meant[0]}, add unit = "{meant[0]}" to the drawing'
    )
    raise DoubtError(message, sketch) if sketch else CadError(message)


def _outlined(body: Body, half: Region) -> Body:
    """Holes that are typed beside the drawing keep their numbers."""
    outside, *holes = map(_corners, half.loops)
    channels = [*body.shape.holes, *(Hole.model_construct(outline=hole) for hole in holes)]
    return replace(body, shape=body.shape.model_copy(update={"outline": outside, "holes": channels}))


def _corners(loop: Loop) -> list[Corner]:
    """Anticlockwise in r and z, which is clockwise in z and r."""
    corners = []
    for curve in reversed(loop):
        via = (curve.at(0.5).imag, curve.at(0.5).real) if curve.sweep else None
        corners.append(Corner.model_construct(r=curve.start.imag, z=curve.start.real, via=via))
    return corners[-1:] + corners[:-1]
