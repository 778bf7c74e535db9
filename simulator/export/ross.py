"""The rotor and its running stiffnesses as a file for `ross.Rotor.load`, in SI units."""

import math
import textwrap
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import tomli_w
from threadpoolctl import threadpool_limits

from simulator.analyses.base import Run, Scope
from simulator.analyses.driver import STATES, run_analyses
from simulator.analyses.dynamics import Vibration
from simulator.arrays import Array
from simulator.bearings.contact.kinematics import FREEDOMS, TILT_X, TILT_Y, X, Y, Z
from simulator.coupling.dynamics.machine_rotor import Held, MachineRotor
from simulator.coupling.dynamics.mounting import row_places
from simulator.coupling.dynamics.running_point import RPM
from simulator.coupling.dynamics.sections import corners, rotor_sections
from simulator.errors import InputError, NoSolutionError, Problem
from simulator.export.sealed import SIGNATURE, check_destination, write_sealed
from simulator.fields.rotor import place_nodes, slice_edges
from simulator.geometry.checked_case import CheckedCase, check_case
from simulator.io.outputs import is_among
from simulator.results.vibration import hertz
from simulator.reuse import Reuse
from simulator.version import __version__

MARK = "#"
ROSS = "2.3.0"  # the version that it was tried in
ELEMENTS, SPEEDS = 30, 10
SHORTEST = 0.005  # of the rotor's length: a step that is nearer to a node gets none of its own
ARM_STIFFNESS, ARM_DENSITY = 100.0, 1e-3  # of an element beyond the rotor's end, over those of the last one
METRE, KG, KG_M2, PASCAL, KG_M3, PER_METRE = 1e-3, 1e3, 1e-3, 1e6, 1e12, 1e3  # for each of our units

NOTES = (
    "Load it with ross.Rotor.load. Each shaft element is the tube that has the rotor's axial and bending stiffness "
    "there; what the rings and bodies weigh beyond that is in small discs at its nodes. A bearing of ROSS has no tilt "
    "terms, so each row stands at its pressure centre, and as two springs if it resists tilt about that. Its "
    "stiffness includes rings, seats and housing, and follows the speed at the operating temperatures and loads. Left "
    "out: the coupling of a row with the axial motion and with other bearings, the shaft's axial force, and "
    "dynamics.damping_ratio."
)


class _Spring(NamedTuple):
    """A share of one row."""

    name: str
    z: float
    row: int
    share: float


def export_ross(checked: CheckedCase, path: Path, progress: Callable[[float], None] = lambda _: None) -> None:
    """Solves the case, which needs no `[dynamics]` for this, and writes its rotor in the operating state."""
    if is_among(path, checked.case.source.inputs):
        raise InputError([Problem("", "is an input of this case; name another file with --out")], path)
    check_destination(path, MARK)
    origin = checked.case.path
    if checked.case.dynamics is None:
        checked = check_case(checked.case.source.changed({"dynamics": {}}))
    with threadpool_limits(limits=1, user_api="blas"):
        run = Run(checked, Reuse(), Scope(details_and_history=False, mounted=False, every_instant=False), progress)
        run_analyses(run, STATES)
        if run.operating and run.operating.seizure:
            raise NoSolutionError(f"bearing {run.operating.seizure.bearing} seizes, so there is no rotor to export")
        vibration = Vibration(run)
        warnings = [f"{check.subject}: {check.message}." for check in vibration.checks() if check.id == "slack-bearing"]
    ours = ", ".join(f"{frequency:.5g}" for frequency in hertz(vibration.modes))
    remarks = [NOTES, f"At {vibration.operating.point.speed:g} rpm bearingsim finds {ours} Hz.", *warnings]
    header = [f"{SIGNATURE} {__version__}", *(line for text in remarks for line in textwrap.wrap(_plain(text), 116))]
    text = "".join(f"{MARK} {line}\n" for line in header) + tomli_w.dumps(_tables(vibration))
    write_sealed(path, text, origin, MARK)


def _plain(text: str) -> str:
    return text.encode("unicode_escape").decode("ascii")


def _tables(vibration: Vibration) -> dict[str, Any]:
    machine, case = vibration.machine, vibration.machine.model.case
    springs = list(_row_springs(machine, vibration.operating))
    places = [own.z for own in springs] + [own.z for own in machine.beam.discs]
    places += [own.z for own in case.springs.values()]
    nodes = _nodes(machine, [*places, *(z for z, _ in machine.axial_stops)])

    def node(z: float) -> int:
        return int(np.argmin(np.abs(nodes - z)))

    shaft, lumps = _shaft(machine, nodes)
    for disc in machine.beam.discs:
        lumps[node(disc.z)] += disc.mass, disc.diametral, disc.polar
    tables: dict[str, Any] = {"ross_version": ROSS, "parameters": {}}
    tables |= {f"ShaftElement_{number}": element for number, element in enumerate(shaft)}
    for number, (mass, diametral, polar) in enumerate((lumps * [KG, KG_M2, KG_M2]).tolist()):
        if mass > 1e-9 * KG * machine.beam.total_mass or polar > 1e-15 or diametral > 1e-15:
            tables[f"DiskElement_{number}"] = {"n": number, "m": mass, "Id": diametral, "Ip": polar}
    bearings = [{"n": node(own.z), "tag": own.name} | _coefficients(vibration, own) for own in springs]
    for key, spring in case.springs.items():
        values = (PER_METRE * value for value in (*spring.stiffness, *spring.damping))
        bearings.append(
            {"n": node(spring.z), "tag": key} | dict(zip(("kxx", "kyy", "cxx", "cyy"), values, strict=True))
        )
    for number, (z, stiffness) in enumerate(machine.axial_stops):
        bearings.append({"n": node(z), "tag": f"axial {number}", "kxx": 0.0, "cxx": 0.0, "kzz": PER_METRE * stiffness})
    return tables | {f"BearingElement_{number}": bearing for number, bearing in enumerate(bearings)}


def _nodes(machine: MachineRotor, places: list[float]) -> Array:
    """At the places, which may lie beyond the ends, and at the steps."""
    start, end = machine.beam.nodes[[0, -1]]
    places = [start, end, *places]
    for z in np.unique(corners(machine.model)).tolist():
        if np.abs(np.subtract(places, z)).min() > SHORTEST * (end - start):
            places.append(z)
    return place_nodes(min(places), max(places), places, ELEMENTS)


def _shaft(machine: MachineRotor, nodes: Array) -> tuple[list[dict[str, Any]], Array]:
    """The elements; and (nodes, 3) the mass, diametral and polar inertia that they lack."""
    model, table = machine.model, machine.model.case.dynamics
    assert table is not None
    solid, (start, end) = model.layout.parts[model.case.operation.rotating].material, machine.beam.nodes[[0, -1]]
    middles = (nodes[1:] + nodes[:-1]) / 2
    within = np.flatnonzero((start < middles) & (middles < end))
    inner_nodes = nodes[within[0] : within[-1] + 2]
    sections = rotor_sections(model, slice_edges(inner_nodes, corners(model)), machine.grips, table.body_stiffness)
    values = np.array([1 / sections.stretching, 1 / sections.bending, sections.mass, sections.inertia])
    sums = np.add.reduceat(values * sections.lengths, np.searchsorted(sections.middles, inner_nodes[:-1]), axis=1)
    lengths = np.diff(inner_nodes)
    (area, second), (mass, inertia) = lengths / sums[:2] / solid.youngs_modulus, sums[2:] / lengths
    # I = A (D^2 + d^2) / 16 and A = pi (D^2 - d^2) / 4.
    bore = np.sqrt(np.maximum(8 * second / area - 2 * area / math.pi, 0.0))
    bore[bore < 1e-4 * np.sqrt(area)] = 0.0
    outer = (64 * second / math.pi + bore**4) ** 0.25
    area = math.pi / 4 * (outer**2 - bore**2)
    density = np.minimum(mass / area, inertia / second)
    lacking = np.maximum([mass - density * area, inertia - density * second], 0.0) * lengths / 2
    lumps = np.zeros((len(nodes), 3))
    for ends in (within, within + 1):
        lumps[ends] += (lacking[[0, 1, 1]] * [[1], [1], [2]]).T
    elements = []
    for number, length in enumerate(np.diff(nodes).tolist()):
        own, is_arm = int(np.argmin(np.abs(within - number))), number not in within
        stiffer, lighter = (ARM_STIFFNESS, ARM_DENSITY) if is_arm else (1.0, 1.0)
        material = {
            "name": "arm" if is_arm else "rotor",
            "rho": float(density[own]) * lighter * KG_M3,
            "E": solid.youngs_modulus * stiffer * PASCAL,
            "G_s": solid.shear_modulus * stiffer * PASCAL,
        }
        diameters = dict(
            zip(("idl", "odl", "idr", "odr"), (METRE * np.tile([bore[own], outer[own]], 2)).tolist(), strict=True)
        )
        elements.append({"n": number, "L": METRE * length, **diameters, "material": material})
    return elements, lumps


def _blocks(held: Held) -> Array:
    """(rows, 6, rows, 6)."""
    count = len(held.point.rows)
    return held.supports.reshape(count, FREEDOMS, count, FREEDOMS)


def _row_springs(machine: MachineRotor, held: Held) -> Iterator[_Spring]:
    """A row of stiffness k, whose moment is k a x, stands at z + a. Two springs k / 2 at +-b add k b^2 against tilt."""
    places, length = row_places(machine.model), float(np.ptp(machine.beam.nodes))
    for name, run in machine.model.runs.items():
        for row in range(run.start, run.stop):
            own, label = _blocks(held)[row, :, row], f"{_plain(name)} row {row - run.start}"
            radial = own[X, X] + own[Y, Y]
            if radial < 1e-6 * own[Z, Z] or not radial:
                yield _Spring(label, places[row], row, 1.0)
                continue
            arm = (own[X, TILT_Y] - own[Y, TILT_X]) / radial
            spread = math.sqrt(max((own[TILT_X, TILT_X] + own[TILT_Y, TILT_Y]) / radial - arm**2, 0.0))
            if spread < SHORTEST * length:
                yield _Spring(label, places[row] + arm, row, 1.0)
            else:
                yield _Spring(f"{label} left", places[row] + arm - spread, row, 0.5)
                yield _Spring(f"{label} right", places[row] + arm + spread, row, 0.5)


def _coefficients(vibration: Vibration, spring: _Spring) -> dict[str, Any]:
    """The force on its row when all rows of that bearing move alike; along the axis, when all rows do."""
    run = next(run for run in vibration.machine.model.runs.values() if run.start <= spring.row < run.stop)

    def of(held: Held) -> Array:
        """kxx, kyy, kxy and kzz."""
        forces = _blocks(held)[spring.row] * spring.share * PER_METRE
        across = forces[:, run].sum(axis=1)
        return np.array([across[X, X], across[Y, Y], (across[X, Y] + across[Y, X]) / 2, forces[Z, :, Z].sum()])

    values, names = of(vibration.operating)[[0, 1, 2, 2, 3]], ("kxx", "kyy", "kxy", "kyx", "kzz")
    states = sorted(vibration.over_speed.states, key=lambda held: abs(held.point.speed))
    if len(states) < 2:
        return {"cxx": 0.0} | dict(zip(names, values.tolist(), strict=True))
    known, running = [abs(held.point.speed) * RPM for held in states], abs(vibration.operating.point.speed) * RPM
    kxx, kyy, _, kzz = np.array([of(held) for held in states]).T
    # ROSS lays a cubic through these, which would swing between speeds that lie unevenly.
    speeds = np.linspace(0.0, known[-1], SPEEDS)
    tables = {"frequency": speeds.tolist(), "cxx": [0.0] * SPEEDS}
    for name, value, course in zip(names, values, [*[kxx + kyy] * 4, kzz], strict=True):
        # The operating value follows the speed as that of round rings does.
        then = float(np.interp(running, known, course))
        tables[name] = (value * (np.interp(speeds, known, course) / then if then > 0 else np.ones(SPEEDS))).tolist()
    return tables
