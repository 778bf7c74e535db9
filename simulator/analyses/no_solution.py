"""Says in numbers why a machine has no steady state, and what would help this one."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

from simulator.bearings import limits
from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.case.bearings.mounted import Preload
from simulator.case.bearings.preload import is_preloaded
from simulator.case.model import CaseData, ring_name
from simulator.coupling.system import CoupledSystem, HeatBalance
from simulator.errors import NoSolutionError

# All estimated. They only choose the advice.
SQUEEZED = 0.5  # the share of the elements' load that remains without the external loads
SPRING_HOLDS = 1.5  # a preload up to so many times its spring's force is still the spring's
STUCK = 0.1  # friction of this share of a preload holds a floating part
WARMER = 5.0  # K by which an inner ring leads its outer ring, for that to matter


class _Unloaded(NamedTuple):
    """A bearing without the external loads."""

    preload: float
    is_squeezed: bool
    stuck: list[str]  # the floating parts that friction holds


def explain_failure(system: CoupledSystem, balance: HeatBalance, what: str, bearing: str | None = None) -> str:
    """`what` has happened, then the last state that was reached, and on further lines the advice.

    Without a `bearing` that is at fault, the hottest is described.
    """
    model, temperatures = system.model, balance.temperatures
    heat = f"{balance.generated:.0f} W are made and {balance.removed:.0f} W removed"
    hottest = {name: temperatures[nodes].max() for name, nodes in model.mesh.nodes.items()}
    part = max(hottest, key=hottest.__getitem__)
    state = f"{what}. In the last state reached, {heat}, and the hottest part is {part} at {hottest[part]:z.0f} C"
    advice = list(_on_cooling(system, balance))
    name = bearing or max(balance.loads, key=lambda own: temperatures[model.elements_node(own)], default=None)
    if name is not None:
        inner, outer = (model.basis.mean(ring_name(name, ring), temperatures) for ring in (INNER, OUTER))
        load, unloaded = balance.loads[name], _unloaded(system, balance, name)
        state += (
            f". Bearing {name} makes {balance.heats[name].sum():.0f} W; its inner ring is at {inner:z.0f} C, its outer "
            f"ring at {outer:z.0f} C and its elements at {temperatures[model.elements_node(name)]:z.0f} C; it carries "
            f"{load.radial:.0f} N radially and {max(load.sides):.0f} N along the axis, at "
            f"{model.bearing_models[name].contact_pressure(load):.0f} MPa"
        )
        if unloaded.is_squeezed and inner - outer > WARMER:
            advice.append(f"Cool the shaft rather than the housing: the inner ring leads by {inner - outer:.0f} K.")
        advice = [*_on_setting(system, name, unloaded), *_on_running(system, balance, name), *advice]
    advice.append('With analysis.type = "transient" and a duration, you see how it gets there.')
    return "\n".join([f"{state}.", *(f"  {line}" for line in advice)])


def _unloaded(system: CoupledSystem, balance: HeatBalance, name: str) -> _Unloaded:
    with suppress(NoSolutionError):
        solution, structure = system.mechanics.unloaded(balance.growth), system.mechanics.structure
        own = system.model.gather(solution.rows)[name]
        remaining, whole = (sum(row.loads[INNER].sum() for row in load.rows) for load in (own, balance.loads[name]))
        grips = zip(structure.joints.floating, structure.sliders.limits(solution), strict=False)
        stuck = [part for part, grip in grips if grip > STUCK * max(own.sides) > 0]
        return _Unloaded(max(own.sides), bool(remaining > SQUEEZED * whole), stuck)
    return _Unloaded(0.0, False, [])


def _on_setting(system: CoupledSystem, name: str, unloaded: _Unloaded) -> Iterator[str]:
    """What squeezes the bearing, if anything does."""
    case, force = system.model.case, f"{unloaded.preload:.0f} N"
    if not unloaded.is_squeezed:
        return
    bearing = case.bearings[name].bearing
    sets = [(f"preloads.{key}", own) for key, own in case.preloads.items() if name in own.bearings]
    if sets:
        yield _on_preload(*sets[0], unloaded)
    elif bearing.opposed or unloaded.preload < 0.01 * case.bearings[name].ratings.static:
        yield f"Its clearance is used up: give bearings.{name} more clearance, or looser fits."
    elif unloaded.stuck:
        yield f"The shaft's growth thrusts it by {force}, as {', '.join(unloaded.stuck)} sticks: loosen that fit."
    else:
        yield f"The shaft's growth thrusts it by {force} against another bearing: let a ring of one of them float."


def _on_preload(key: str, preload: Preload, unloaded: _Unloaded) -> str:
    force = f"{unloaded.preload:.0f} N"
    if preload.spring is None:
        remedy = "less preload" if is_preloaded(preload) else "more end play"
        spring = ", or preload it by a spring" if len(preload.bearings) > 1 else ""
        return f"Its preload has grown to {force}: give {key} {remedy}{spring}."
    if unloaded.preload <= SPRING_HOLDS * preload.value:
        return f"The spring of {key} holds the preload at {force}: a lower force makes less heat."
    if unloaded.stuck:
        stuck = ", ".join(unloaded.stuck)
        return f"The spring cannot relieve a preload of {force}, since {stuck} sticks in its seat: loosen that fit."
    return f"The preload is {force} in spite of the spring: soften {key}.spring, and see that nothing stops its ring."


def _on_running(system: CoupledSystem, balance: HeatBalance, name: str) -> Iterator[str]:
    case = system.model.case
    mounted, method, speed = case.bearings[name], case.lubricant.method, abs(case.operation.speed.at(balance.time))
    if not speed or name not in system.heating.models:
        return
    limit = mounted.speed_limit or limits.speed_limit(mounted.bearing, method)
    if limit and speed > limit:
        yield f"Run slower: {speed:.0f} rpm is {speed / limit:.2g} times its limit of {limit:.0f} rpm with {method}."
    else:
        yield f"Run slower than {speed:.0f} rpm."
    if case.factors.friction > 1:
        yield f"Its heat includes factors.friction = {case.factors.friction:g}."
    if not mounted.oil_flow:
        oil = "Oil in place of grease, with a" if method == "grease" else "A"
        yield f"{oil} flow (lubricant.oil_flow) would carry heat out of the bearing."


def _on_cooling(system: CoupledSystem, balance: HeatBalance) -> Iterator[str]:
    case = system.model.case
    given = balance.generated - sum(float(balance.heats[name].sum()) for name in system.heating.models)
    if given > 0.5 * balance.generated > 0:
        keys = [entry.place.key for entry in case.thermal if entry.kind in ("power", "flux")]
        keys += [f"bearings.{name}.heat" for name, mounted in case.bearings.items() if mounted.heat is not None]
        yield f"{given:.0f} W of the heat are given by {', '.join(keys)}: check their size and unit."
    if case.operation.cooling != "air":
        yield "operation.cooling takes the place of air and radiation: check it, or add a [[thermal]] entry that cools."
    elif not any(entry.kind in ("temperature", "h", "coolant") for entry in case.thermal):
        yield "Only still air cools it: give any fan, coolant or bed that does as a [[thermal]] entry."


@contextmanager
def telling_warnings(case: CaseData) -> Iterator[None]:
    """A run that fails has no checks, so the warnings on its input go with its message. One may be the cause."""
    try:
        yield
    except NoSolutionError as error:
        error.args = ("\n".join([str(error), *(f"warning: {warning}" for warning in case.warnings)]),)
        raise
