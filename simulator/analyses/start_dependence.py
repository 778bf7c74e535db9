"""The range of steady states that friction under the floating parts allows.

A part that only its radial load holds may have last slid either way, so its friction may act in full toward +z or -z.
One whose fit has grown tight stands where it locked: between its mounted place and that to which it would slide freely,
or a little beyond either, since a shaft warms sooner than its housing. The other states are solved at one position of
the cages, which may move their lives by some 2 %.
"""

import math

import numpy as np

from simulator.analyses.base import Analysis, Run
from simulator.analyses.steady import settle
from simulator.arrays import Array
from simulator.case.model import CaseData
from simulator.coupling.machine import Machine
from simulator.coupling.system import HeatBalance
from simulator.errors import NoSolutionError
from simulator.fields.correction import Corrector
from simulator.results.checks.verdicts import Check
from simulator.results.schema.top import BearingOverStarts, Results, Span

LONG_SLIP = 5.0  # mm: more than any part slides, so that friction acts in full
OVERSHOOT = 0.15  # of the shaft's growth between its bearings: by so much it may lead in a sudden start (estimated)
LEAST_FRICTION = 0.5  # N
ROUGH = 0.02  # K: enough for a range
MATTERS = 10.0  # percent of a preload, or of the shortest life


class StartDependence(Analysis):
    """Gives `start_dependence`, after a steady state."""

    def applies_to(self, case: CaseData) -> bool:
        return case.regime == "steady" and not case.is_single_bearing and bool(case.bearings)

    def solve(self, run: Run) -> Results:
        machine, balance = run.machine, run.balance
        assert balance is not None
        structure = machine.system.mechanics.structure
        sticking = np.flatnonzero(structure.sliders.limits(balance.solution) > LEAST_FRICTION)
        # A machine that stands at its assembly temperature has had no start.
        if not sticking.size or not (any(balance.growth.speeds) or any(balance.growth.of_elements)):
            return {"start_dependence": None}
        parts = [list(structure.joints.floating)[number] for number in sticking]
        values, seizes = [_values(machine, balance)], False
        backward, forward = (slips[sticking] for slips in _slips(machine, balance))
        for senses in _senses(len(sticking)):
            try:
                with machine.system.mechanics.slid(sticking, np.where(senses > 0, forward, backward)):
                    corrector = Corrector(machine.system.network)
                    other = settle(machine.system, corrector, balance.temperatures, math.inf, ROUGH).balance
                    values.append(_values(machine, other))
            except NoSolutionError:
                seizes = True
        run.checks.append(_check(", ".join(parts), list(run.case.bearings), np.array(values), seizes))
        least, most = np.min(values, axis=0), np.max(values, axis=0)
        ranges: dict[str, BearingOverStarts] = {}
        for name, lows, highs in zip(run.case.bearings, least, most, strict=True):
            axial, preload, life = (Span(min=low, max=high) for low, high in zip(lows, highs, strict=True))
            is_finite = math.isfinite(life["max"])
            ranges[name] = {"axial_load_N": axial, "preload_N": preload, "reference_Mrev": life if is_finite else None}
        return {"start_dependence": {"parts": parts, "may_seize": seizes, "bearings": ranges}}


def _slips(machine: Machine, balance: HeatBalance) -> tuple[Array, Array]:
    """The least and the greatest by which each floating part may stand off its mounted place; see `Mechanics.slid`."""
    model, mechanics = machine.system.model, machine.system.mechanics
    is_tight = mechanics.structure.sliders.limits(mechanics.unloaded(balance.growth)) > LEAST_FRICTION
    rise = model.basis.mean("shaft", balance.temperatures) - model.case.operation.assembly_temperature
    span = np.ptp([mounted.z for mounted in model.case.bearings.values()])
    margin = OVERSHOOT * abs(model.layout.parts["shaft"].material.expansion * rise * span)
    free = mechanics.free_slips(balance.growth) if is_tight.any() else 0.0
    return (
        np.where(is_tight, -np.maximum(free, 0.0) - margin, -LONG_SLIP),
        np.where(is_tight, -np.minimum(free, 0.0) + margin, LONG_SLIP),
    )


def _senses(count: int) -> Array:
    """(states, parts)."""
    senses = np.vstack([np.ones(count), 1 - 2 * np.eye(count)])
    return np.unique(np.vstack([senses, -senses]), axis=0)


def _values(machine: Machine, balance: HeatBalance) -> Array:
    """(bearings, 3): axial load, preload and reference life."""
    return np.column_stack(
        [
            [load.axial for load in balance.loads.values()],
            list(machine.preloads(balance).values()),
            [rated.lives.reference for rated in machine.rated(balance)],
        ]
    )


def _check(parts: str, bearings: list[str], values: Array, seizes: bool) -> Check:
    """`values` is (states, bearings, 3), and its first state is that which is reported."""
    axial, preloads, lives = values.transpose(2, 0, 1)
    of_preload = 100 * np.ptp(preloads, axis=0).max() / max(preloads[0].max(), 1.0) * (preloads[0].max() > 1.0)
    of_life = 100 * (1 - lives.min() / lives[0].min()) if math.isfinite(lives[0].min()) else 0.0
    widest = int(np.argmax(np.ptp(axial, axis=0)))
    message = (
        f"it sticks in its seat, so the steady state depends on the start: bearing {bearings[widest]} carries "
        f"{axial[:, widest].min():.0f} to {axial[:, widest].max():.0f} N along the axis, and the shortest life may be "
        f"{of_life:z.0f} % under that given"
    )
    if seizes:
        message += "; from some starts the machine seizes"
    remedy = (
        'loosen its fit, use a bearing that slides within itself, or follow the start with analysis.type = "transient"'
    )
    share = round(float(max(of_preload, of_life)), 1)
    if share <= MATTERS and not seizes:
        return Check("start-dependence", parts, "ok", share, MATTERS, message)
    return Check("start-dependence", parts, "warning", share, MATTERS, f"{message}; {remedy}", remedy=remedy)
