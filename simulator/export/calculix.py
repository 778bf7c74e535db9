"""A case as one CalculiX deck that runs as it is."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from pathlib import Path

from threadpoolctl import threadpool_limits

from simulator.case.model import CaseData
from simulator.coupling.model import Model, build_model
from simulator.coupling.seizure import Seizure
from simulator.coupling.system import CoupledSystem
from simulator.errors import InputError, Problem
from simulator.export.cards import TEMPERATURE, Deck, card, comment, label, listing
from simulator.export.forces import ForceCards
from simulator.export.frozen import Frozen
from simulator.export.heat import HeatCards
from simulator.export.sealed import SIGNATURE, check_destination, write_sealed
from simulator.geometry.checked_case import CheckedCase
from simulator.io.outputs import is_among
from simulator.io.wording import duration
from simulator.version import __version__

MARK = "**"
INSTANT = 1e-8  # of an increment: the length of a step in which no time should pass

# Contacts may open and close for several iterations without the residual falling, which is no divergence.
PATIENCE = ("*CONTROLS, PARAMETERS=TIME INCREMENTATION", "100, 100, 100, 100, 100, 100, , 5")

NOTES = (
    "Units: mm, N, MPa, tonne, s, W, J, degrees C. x is the radius and y the axis. Point loads and heats are for the "
    "whole circumference. The parts' nodes and elements are those of bearingsim's fields, counted from 1.",
    "",
    "CalculiX solves for itself:",
    "- the temperatures of all parts, rolling elements, cavities and a sump, and the heat across every interface",
    "- displacement and stress from those temperatures, the fits, the speed and the loads",
    "- which points of each seat and face are in contact, and the force at each",
    "",
    "Frozen from bearingsim's solution, so that CalculiX is no check of these:",
    "- each bearing's heat, and the radial and axial load on each raceway (the mean round the axis)",
    "- the film coefficients, and the conductances of interfaces and rolling elements, which there follow pressure, "
    "gap, speed and temperature",
    "- the temperature of a coolant along its way, and the friction force under a floating part",
    "- how far each clamp and preload spring was advanced in mounting",
    "- the axial position of each row and of any part that nothing holds, by springs too soft to strain them",
    "The interfaces use bearingsim's own grid of points. Radial forces, moments and bending are left out. After a "
    "change to the design export again: the frozen values do not follow it.",
)


def export_calculix(
    checked: CheckedCase, path: Path, every_instant: bool = False, progress: Callable[[float], None] = lambda _: None
) -> Seizure | None:
    """Solves the case and writes its deck. A transient finds displacements at its end, or at `every_instant`.

    Gives the seizure at which the deck ends early, if there is one.
    """
    if checked.layout is None:
        message = "a single bearing has no mesh to export; give it a [shaft] and a [housing]"
        raise InputError([Problem("", message)], checked.case.path)
    for name in checked.case.solids:
        message = "the deck is axisymmetric, and cannot hold a solid; its mesh and fields are in the results' solid.vtu"
        raise InputError([Problem(f"{checked.case.bodies[name].key}.solid", message)], checked.case.path)
    if is_among(path, checked.case.source.inputs):
        raise InputError([Problem("", "is an input of this case; name another deck with --out")], path)
    check_destination(path, MARK)
    with threadpool_limits(limits=1, user_api="blas"):
        frozen = Frozen(CoupledSystem(build_model(checked.case, checked.layout)), every_instant, progress)
    write_sealed(path, "\n".join(_lines(frozen, every_instant)) + "\n", checked.case.path, MARK)
    return frozen.seizure


def remarks(case: CaseData, seizure: Seizure | None) -> Iterator[str]:
    """What has to be known before this case's deck is compared with its results."""
    if seizure:
        yield f"The deck ends at {duration(seizure.time)}, when bearing {seizure.bearing} seizes."
    if case.duty is not None and not case.is_transient:
        yield "Time n in the deck is the steady state of the duty cycle's nth step, counted from 1."
    if case.planes:
        ring = "The plane housing is exported as its equivalent ring"
        yield f"{ring}, so only the temperatures compare with the results."
    elif case.is_out_of_round:
        yield (
            "The deck is axisymmetric, so its rings stay round under the radial load. Compare its displacements with "
            'a run that has analysis.rings = "round".'
        )


def _lines(frozen: Frozen, every_instant: bool) -> Iterator[str]:
    model = frozen.system.model
    deck = Deck(model.mesh, frozen.schedule.times)
    heat, forces = HeatCards(deck, frozen), ForceCards(deck, frozen)
    yield f"{MARK} {SIGNATURE} {__version__}. Run it with: ccx -i <its name without .inp>"
    for text in (f"Case: {model.case.title}", *remarks(model.case, frozen.seizure), "", *NOTES):
        yield from comment(text)
    yield from _parts(model)
    yield from ("*NODE, NSET=HELPERS", *deck.nodes)
    for keyword, elements in deck.elements.items():
        yield from (keyword, *elements)
    yield from (*deck.model, "*EQUATION", *deck.equations, *deck.amplitudes)
    sets = {"SPRUNG": forces.sprung, "SOLIDS": heat.solids, "LUMPS": heat.lumps, "DIFFERENCES": heat.differences}
    for name, nodes in sets.items():
        yield from listing(f"*NSET, NSET={name}", nodes) if nodes else ()
    yield from comment("CalculiX takes the initial temperature as the one that is free of stress.")
    yield "*INITIAL CONDITIONS, TYPE=TEMPERATURE"
    yield from (card(name, float(model.case.operation.assembly_temperature)) for name in ("PARTS", "HELPERS"))
    if heat.differences:
        yield "DIFFERENCES, 0"
    yield from _steps(frozen, heat, forces, every_instant)


def _parts(model: Model) -> Iterator[str]:
    mesh = model.mesh
    yield "*NODE, NSET=PARTS"
    yield from (card(number, r, z, 0) for number, (r, z) in enumerate(mesh.points.tolist(), start=1))
    for number, (name, part) in enumerate(model.layout.parts.items()):
        group, cells, solid = label("P", number, name), mesh.cells[name], part.material
        yield from (*comment(f"Part {name}, of {solid.name}"), f"*ELEMENT, TYPE=CAX6, ELSET={group}")
        yield from (card(index, *nodes) for index, nodes in enumerate(mesh.triangles[cells] + 1, cells.start + 1))
        yield from (f"*NSET, NSET={group}, GENERATE", card(mesh.nodes[name].start + 1, mesh.nodes[name].stop))
        yield from (f"*MATERIAL, NAME={group}", "*ELASTIC", card(solid.youngs_modulus, solid.poisson))
        yield from ("*DENSITY", card(solid.density), "*EXPANSION", card(solid.expansion))
        yield from ("*CONDUCTIVITY", card(solid.conductivity), "*SPECIFIC HEAT", card(solid.specific_heat))
        yield f"*SOLID SECTION, ELSET={group}, MATERIAL={group}"


def _steps(frozen: Frozen, heat: HeatCards, forces: ForceCards, every_instant: bool) -> Iterator[str]:
    schedule, operation = frozen.schedule, frozen.system.model.case.operation
    room = frozen.system.model.case.ambient.at(0.0)
    size, end = float(schedule.times[0]), float(schedule.times[-1])
    moment = card(INSTANT * size, INSTANT * size)
    held = [card("SPRUNG", 2, 3), card("SPRUNG", TEMPERATURE, TEMPERATURE), *(["SOLIDS, 1, 3"] if heat.solids else [])]
    if schedule.is_transient and room != operation.assembly_temperature:
        yield from comment("From the assembly temperature to the room's, at which the run starts")
        yield from ("*STEP", "*HEAT TRANSFER, STEADY STATE", moment, "*BOUNDARY", *held)
        for name in ("PARTS", *(["LUMPS"] if heat.lumps else [])):
            yield card(name, TEMPERATURE, TEMPERATURE, room)
        yield "*END STEP"

    def output(nodal: str, stress: bool, frequency: int) -> Iterator[str]:
        yield from (f"*NODE FILE, NSET=PARTS, OUTPUT=2D, FREQUENCY={frequency}", nodal)
        yield from ("*EL FILE, NSET=PARTS", "S") if stress else ()
        yield from ("*NODE PRINT, NSET=LUMPS", "NT") if heat.lumps else ()
        yield from ("*NODE PRINT, NSET=RACEWAYS", "U") if stress and forces.raceways else ()

    start = ("*BOUNDARY, OP=NEW", *held, *forces.supports, *heat.step)
    opening = (f"*STEP, INC={2 * len(schedule.times) + 100}", *PATIENCE)
    heating = "*HEAT TRANSFER, DIRECT" + ("" if schedule.is_transient else ", STEADY STATE")
    # CalculiX's steps for both fields give the parts inertia in a transient, and ramp the thermal strain over a
    # series of steady states. So each instant has a static step of its own.
    between = schedule.times[schedule.frequency - 1 : -1 : schedule.frequency].tolist()
    stops = [*(between if every_instant or not schedule.is_transient else ()), end]
    for before, time in pairwise([0.0, *stops]):
        yield from (*opening, heating, card(min(size, time - before), time - before))
        yield from (*(() if before else start), *output("NT", False, schedule.frequency), "*END STEP")
        yield from (*comment(f"Displacement and stress at time {time:g}"), *opening, "*STATIC, DIRECT", moment)
        yield from (*(() if before else forces.step), *output("U", True, 1), "*END STEP")
