"""The preload diagram: the axial load on each side of a set against the shaft's shift, as a maker draws it."""

from dataclasses import dataclass

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.bearing_model import BearingModel
from simulator.bearings.contact.kinematics import FREEDOMS, SQUEEZE, Z
from simulator.bearings.contact.rows import Row
from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.case.bearings.mounted import Preload
from simulator.case.model import ring_name
from simulator.results.play import has_play
from simulator.results.result_data import ResultData
from simulator.views.paper import BLUE, RED, WIDTH, Plot
from simulator.views.subject import Subject
from simulator.views.words import figures, printable

CAPTION = (
    "The rows' element law between rigid rings, at rest and with no radial load, drawn through the solved preloads. "
    "The gap between two curves is the external axial load. A real shaft and housing yield as well, so the machine is "
    "softer than this and lifts off at a somewhat different load: solve that load before you rely on it."
)
PANEL = 3.2  # inches
STATES = {"mounted": ("as mounted", "--"), "operating": ("running", "-")}


@dataclass(frozen=True)
class Side:
    """The rows of a set that carry one way: their load in N against the shaft's shift toward +z, in um."""

    bearings: list[str]
    shifts: Array
    loads: Array
    sprung: bool


def sides_of(
    result: ResultData, subject: Subject, preload: Preload, state: str
) -> tuple[float, dict[int, Side]] | None:
    """A set's preload and its sides by their sense; None if it has no preload, or no two plain sides."""
    if _is_loose(result, preload, state):
        return None
    bearing_models = {name: BearingModel(subject.case.bearings[name].bearing) for name in preload.bearings}
    solved, rows = result[state]["bearings"], dict[int, list[tuple[str, Row, float]]]()
    for name, bearing_model in bearing_models.items():
        # A deep groove's contact angle comes from the clearance that is left to it.
        made, left = result["as_made"][name]["radial_clearance_um"], solved[name]["radial_clearance_um"]
        for row in bearing_model.rows:
            squeeze = (made - max(left, 0.0)) / 2e3 if made is not None and not row.track.angle else 0.0
            rows.setdefault(row.track.sense, []).append((name, row, squeeze))
    names = {sense: list(dict.fromkeys(name for name, *_ in own)) for sense, own in rows.items()}
    if names.keys() != {1, -1} or (len(bearing_models) > 1 and set(names[1]) & set(names[-1])):
        return None
    force = max(sum(solved[name]["preload_N"] for name in own) for own in names.values())
    sprung = [sense for sense in names if any(_is_sprung(subject, preload, name) for name in names[sense])]
    if force < 0.1 or len(sprung) != bool(preload.spring):
        return None
    sides = {}
    for sense, own in rows.items():
        approaches, loads = _law([entry[1:] for entry in own], sense, force)
        shifts = approaches - np.interp(force, loads, approaches)
        if preload.spring and sense in sprung:
            shifts += (loads - force) / max(preload.spring.stiffness, 1e-3)
        sides[sense] = Side(names[sense], 1e3 * sense * shifts, loads, sense in sprung)
    return force, sides


def _is_loose(result: ResultData, preload: Preload, state: str) -> bool:
    first, *others = preload.bearings
    within = None if others else result[state]["bearings"][first]["axial_clearance_um"]
    return has_play(result, state, first) or (within or 0.0) > 0


def _is_sprung(subject: Subject, preload: Preload, bearing: str) -> bool:
    """Whether the spring pushes one of its rings, or the sleeve that such a ring sits in."""
    if preload.spring is None or subject.layout is None:
        return False
    assembly, rings = subject.layout.assembly, [ring_name(bearing, ring) for ring in (INNER, OUTER)]
    seats = [assembly.interfaces[index] for ring in rings for index in assembly.joints[ring].seats]
    return any(seat.joins(preload.spring.on) for seat in seats)


def _law(rows: list[tuple[Row, float]], sense: int, preload: float) -> tuple[Array, Array]:
    """Approaches from first contact in mm, and the load that the rows take together, to well beyond lift-off."""

    def load(approach: float) -> float:
        total, moved = 0.0, np.zeros(FREEDOMS)
        for row, squeeze in rows:
            moved[[Z, SQUEEZE]] = sense * (row.first_contact(squeeze) + approach), squeeze
            total += abs(float(row.load(moved).force[Z]))
        return total

    reach = next((trial for trial in 1e-4 * 2.0 ** np.arange(16) if load(trial) > preload), 3.0)
    approaches = 5 * reach * np.linspace(0, 1, 41) ** 2
    return approaches, np.array([load(approach) for approach in approaches])


def lift_off(sides: dict[int, Side], sense: int) -> float:
    """The external load, in that sense, at which the other side carries nothing."""
    return float(np.interp(sense * sides[-sense].shifts[0], sense * sides[sense].shifts, sides[sense].loads))


def diagram(result: ResultData, subject: Subject) -> Plot | None:
    case = subject.case
    preloads = {f"preloads.{name}": preload for name, preload in case.preloads.items()}
    # Rows that face each other within one bearing need no entry to be preloaded by their fits or by heat.
    listed = {name for preload in preloads.values() for name in preload.bearings}
    preloads |= {name: Preload((name,), "offset", 0.0, None) for name in case.bearings if name not in listed}
    # A stretch loads the two sides of its bearings unequally, which this diagram cannot show.
    pulled = {name for stretch in case.stretches.values() for name in (stretch.left, stretch.right)}
    preloads = {key: preload for key, preload in preloads.items() if pulled.isdisjoint(preload.bearings)}
    sets = {
        name: {state: found for state in STATES if (found := sides_of(result, subject, preload, state))}
        for name, preload in preloads.items()
    }
    sets = {name: states for name, states in sets.items() if states}
    if not sets:
        return None
    plot = Plot.sheet("The preload diagram", CAPTION, PANEL * len(sets))
    for index, (name, states) in enumerate(sets.items()):
        title = f"{printable(name, 40)}: axial load (N)"
        axes = plot.place(
            0.7, 0.3 + PANEL * index, WIDTH - 4.3, PANEL - 0.85, title, "shift of the shaft toward +z (µm)"
        )
        reach, highest, notes = 0.0, 0.0, []
        for state, (force, sides) in states.items():
            (word, dashes), rigid = STATES[state], [sense for sense, side in sides.items() if not side.sprung]
            for sense, side in sides.items():
                who = printable(", ".join(side.bearings), 22) + (" and spring" if side.sprung else "")
                label = f"carries {'+' if sense > 0 else '−'}z: {who}" if state == list(states)[-1] else None
                axes.plot(side.shifts, side.loads, dashes, color=RED if sense > 0 else BLUE, label=label)
            axes.plot(0, force, "o", color="black", markerfacecolor="black" if dashes == "-" else "white")
            lifts = {-sense: lift_off(sides, -sense) for sense in rigid}
            reach = max(reach, *(abs(sides[sense].shifts[0]) for sense in rigid))
            highest = max(highest, 2 * force, *lifts.values())
            notes.append(f"{word} ({'solid' if dashes == '-' else 'dashed'}): preload {figures(force)} N")
            notes += [
                f"  · lifts off at {figures(load)} N toward {'+' if s > 0 else '−'}z" for s, load in lifts.items()
            ]
        for state in (state for state in STATES if state not in states):
            is_loose = _is_loose(result, preloads[name], state)
            notes.append(f"{STATES[state][0]}: {'end play, and ' if is_loose else ''}no preload")
        axes.set(xlim=(-1.15 * reach, 1.15 * reach), ylim=(0, 1.1 * highest))
        axes.grid()
        axes.legend(loc="upper left", bbox_to_anchor=(1.02, 1.03))
        axes.text(1.04, 0.72, "\n".join(notes), va="top", linespacing=1.5, transform=axes.transAxes)
    return plot
