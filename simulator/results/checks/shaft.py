"""Checks of the shaft as a whole: that something holds it, that it keeps its stretch, and that it does not buckle."""

import math
from collections.abc import Iterator
from dataclasses import replace

from simulator.bearings.geometry.bearing import INNER
from simulator.bearings.life.rating_life import UNLOADED
from simulator.case.model import CaseData
from simulator.coupling.states import State
from simulator.results.checks.running import SLIGHT
from simulator.results.checks.verdicts import Check, limited

LEAST_BUCKLING_SAFETY = 2.0  # makers of ball screws allow half of Euler's load (recalled)
SLOW = 0.3  # of a critical speed: 1 / (1 - 0.3^2) is 1.1


def check_shaft(case: CaseData, state: State) -> Iterator[Check]:
    if state.buckling:
        check = limited(
            ("buckling", "shaft"),
            state.buckling.safety,
            LEAST_BUCKLING_SAFETY,
            f"a safety of {{}} against buckling under {state.buckling.compression:.0f} N",
            "let one bearing float, or stretch or cool the shaft, or make it thicker",
            least=True,
        )
        yield replace(check, status="fail") if state.buckling.safety < 1 else check
        if case.probes or case.has_sideways_load:
            remedy = "the compression bends it further and makes it softer by about that share, which is left out"
            what = "the shaft carries {} of its buckling load"
            yield limited(("beam-column", "shaft"), 1 / state.buckling.safety, SLIGHT, what, remedy)
    for name, stretch in case.stretches.items():
        yield limited(
            ("stretch", f"preloads.{name}"),
            round(state.bearings[stretch.left].stretch or 0.0, 3),
            0.0,
            "a tension of {} N is left in the shaft",
            "its growth has used up the stretch, and the bearings now compress it; stretch it more, or cool it",
            least=True,
        )
    share = state.bending_line.inertia_share if state.bending_line else None
    if share is not None:
        effect = f"raises their effect some {1 / (1 - share):.2g} times" if share < 0.9 else "governs their effect"
        yield limited(
            ("rotor-inertia", "shaft"),
            math.sqrt(share),
            SLOW,
            "the speed is about {} of the critical one that its rotating loads excite",
            f"the rotor's inertia {effect}, which loads, lives, stresses and deflections leave out; see the response "
            "that [dynamics] gives, or stiffen the rotor",
        )
    if state.stiffnesses and case.bearings:
        yield from _of_stiffness(case, state)


def _of_stiffness(case: CaseData, state: State) -> Iterator[Check]:
    """A bearing that carries nothing has no tangent stiffness, and the stiffness at a probe is then without it."""
    idle = [
        name
        for name, own in state.bearings.items()
        if max(row.loads[INNER].sum() for row in own.load.rows) <= UNLOADED * case.bearings[name].ratings.static
    ]
    names = list(case.probes)
    loose = {
        direction: [names[number] for number, own in state.stiffnesses.items() if getattr(own, direction) is None]
        for direction in ("radial", "axial")
    }
    faults = [f"bearing {name} carries no load, so it holds nothing until its play is taken up" for name in idle]
    faults += [f"{', '.join(own)} can move freely, and has no {way} stiffness" for way, own in loose.items() if own]
    if not faults:
        yield Check("probe-stiffness", "probes", "ok", None, None, "every bearing counts in their stiffness")
        return
    remedy = "for the stiffness in service, give the load that acts then, or operation.gravity, or a preload"
    yield Check(
        "probe-stiffness", "probes", "warning", None, None, f"{'; '.join(faults)}: {remedy}", len(faults), remedy
    )
