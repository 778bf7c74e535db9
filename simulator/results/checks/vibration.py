"""Whether a rotor runs clear of its critical speeds, and whether its frequencies can be trusted."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from simulator.bearings.contact.kinematics import FREEDOMS, X, Y
from simulator.bearings.geometry.bearing import INNER
from simulator.case.program import Program
from simulator.coupling.dynamics.doubts import Doubt
from simulator.coupling.dynamics.machine_rotor import Held
from simulator.coupling.dynamics.running_point import rests_on_few
from simulator.coupling.model import Model
from simulator.fields.whirl import Complex, major_half_axis
from simulator.io import wording
from simulator.results.checks.verdicts import Check, figure_text, limited

DAMPED = 0.2  # a mode with this damping ratio amplifies by 2.5 at the most, and needs no margin (API 684; recalled)
LINGERING = 30.0  # s within the margin, beyond which a speed program does not merely pass through (estimated)
LINEAR = 0.5  # of the sum of a bearing's element loads: the force of a vibration that is still small (estimated)
MATTERS = 10.0  # percent of a frequency


class Critical(NamedTuple):
    speed: float  # rpm
    whirl: str
    damping_ratio: float


class Running(NamedTuple):
    """A speed in rpm at which the machine stays, with the critical speeds that it has then."""

    speed: float
    criticals: Sequence[Critical]
    when: str = ""


def time_between(program: Program, duration: float, low: float, high: float) -> float:
    """For how long the size of its value lies between two positive limits, s."""
    times = np.concatenate([[0.0], program.times[program.times < duration], [duration]])
    values = np.concatenate([[program.at(0.0)], program.values[program.times < duration], [program.at(duration)]])
    total, rises = 0.0, np.abs(np.diff(values))
    for signed in (values, -values):
        within = np.abs(np.diff(np.clip(signed, low, high)))
        is_level_within = (low <= signed[1:]) & (signed[1:] <= high)
        total += np.diff(times) @ np.where(rises > 0, within / np.where(rises > 0, rises, 1.0), is_level_within)
    return float(total)


def held_speeds(program: Program, duration: float) -> list[float]:
    """The sizes at which it stays for a time, and that at its end."""
    times, values = np.append(0.0, program.times), np.append(program.values[0], program.values)
    is_level = (np.diff(values) == 0) & (np.diff(np.minimum(times, duration)) > 0)
    return np.unique(np.abs(np.append(values[1:][is_level], program.at(duration)))).tolist()


def lingering(program: Program, duration: float, criticals: Sequence[Critical], margin: float) -> Iterator[Running]:
    """Where a program that holds no speed there still stays long near a critical one: at its nearest."""
    speeds = np.abs([*program.values[program.times < duration], program.at(duration)])
    for critical in criticals:
        seconds = time_between(program, duration, critical.speed / (1 + margin), critical.speed / (1 - margin))
        if seconds > LINGERING:
            nearest = float(np.clip(critical.speed, speeds.min(), speeds.max()))
            yield Running(nearest, [critical], f"the speed program is near it for {wording.duration(seconds)}: ")


def check_critical_speeds(rotor: str, runnings: Iterable[Running], margin: float, sought: float) -> Iterator[Check]:
    """The least distance of a critical speed from a running one, in percent of that. `sought` is how far, in rpm."""
    turning = [running for running in runnings if running.speed]
    pairs = [(running, own) for running in turning for own in running.criticals if own.damping_ratio < DAMPED]
    if not pairs:
        if turning:
            message = f"no critical speed under {sought:.0f} rpm has a damping ratio below {DAMPED:g}"
            yield Check("critical-speed", rotor, "ok", None, 100 * margin, message, bound="min")
        return
    running, critical = min(pairs, key=lambda pair: abs(pair[1].speed / pair[0].speed - 1))
    whirl = {"none": "", "axial": " (of a mostly axial mode)"}.get(critical.whirl, f" ({critical.whirl} whirl)")
    side = "above" if critical.speed > running.speed else "below"
    what = (
        f"the critical speed of {critical.speed:.0f} rpm{whirl} lies {{}} % {side} the speed of {running.speed:.0f} rpm"
    )
    remedy = "change the speed, the span or the overhang, the mass or the preload; or add damping"
    if critical.whirl == "backward":
        remedy = f"an unbalance excites it only as far as the supports differ in x and y; {remedy}"
    when = running.when.replace("{", "{{").replace("}", "}}")
    distance = 100 * abs(critical.speed / running.speed - 1)
    yield limited(("critical-speed", rotor), distance, 100 * margin, when + what, remedy, least=True)


def check_slack(states: Sequence[Held]) -> Iterator[Check]:
    """For each bearing that has clearance and no load in any of the states, at the first of them."""
    for name in dict.fromkeys(name for held in states for name in (*held.slack, *held.weighed)):
        held = next(held for held in states if name in (*held.slack, *held.weighed))
        message = f"{held.point.when}it has clearance and no load, so "
        remedy = "preload it, or give the load that it carries"
        if name in held.weighed:
            weight = figure_text(held.weighed[name])
            message += f"the frequencies take it as under {weight} N of a level rotor's weight"
            remedy = 'give operation.gravity, such as "-y"'
        elif held.rotor is None:
            message += "nothing holds the rotor, which has no frequencies then"
        else:
            message += "it holds nothing, and the frequencies are those without it"
        yield Check("slack-bearing", name, "warning", None, None, f"{message}; {remedy}", remedy=remedy)


def check_unheld(rotor: str, states: Iterable[Held], lost: Sequence[float]) -> Iterator[Check]:
    """`lost` are speeds in rpm at which the stiffness could not be found."""
    faults = [
        f"{held.point.when}it {'buckles' if held.buckles else 'is not held'}" for held in states if not held.rotor
    ]
    if lost:
        speeds = ", ".join(f"{speed:.0f}" for speed in lost)
        faults.append(f"at {speeds} rpm it is not held, and over speed the nearest stiffness that was found stands in")
    if faults:
        remedy = "preload its bearings, or lower dynamics.max_speed"
        message = f"the {rotor} has no frequencies in some states: {'; '.join(dict.fromkeys([faults[0], faults[-1]]))}"
        yield Check("rotor-model", rotor, "warning", None, None, f"{message}; {remedy}", remedy=remedy)


def check_mounted(mounted: Held, loose: Sequence[str]) -> Iterator[Check]:
    """Play in a seat moves the load from row to row, which round rings do not see; by 30 % in frequency in one pump."""
    if loose and mounted.rotor and rests_on_few(mounted.point.solution):
        remedy = "for a closer value, run the case at rest and without its loads"
        message = (
            f"as mounted the weight rests on a few elements, and the play at {', '.join(loose)} is left out, so the "
            f"mounted frequencies may be a third off; {remedy}"
        )
        yield Check("rotor-model", "mounted", "warning", None, None, message, remedy=remedy)


def check_linear(model: Model, held: Held, response: Complex) -> Iterator[Check]:
    """Whether the `response` to unbalance stays within each bearing's load, as a linear vibration must."""
    forces = (held.row_forces @ response).reshape(-1, FREEDOMS)
    for name, run in model.runs.items():
        swing = float(major_half_axis(forces[run, X].sum(), forces[run, Y].sum()))
        carried = float(sum(row.loads[INNER].sum() for row in held.point.rows[run]))
        if swing > LINEAR * max(carried, held.weighed.get(name, 0.0)):
            remedy = "balance the rotor better, or preload the bearing"
            message = (
                f"{held.point.when}the unbalance puts {figure_text(swing)} N on it, and its elements carry "
                f"{figure_text(carried)} N in all: it may run through its clearance, which the vibration's amplitudes "
                f"leave out; {remedy}"
            )
            subject, limit = f"bearings.{name}", LINEAR * carried
            yield Check("rotor-model", subject, "warning", swing, limit, message, remedy=remedy, unit="N")


def check_doubt(doubt: Doubt) -> Check:
    cause = doubt.cause.replace("{", "{{").replace("}", "}}")
    what = f"{cause} the mode of {doubt.frequency:.4g} Hz could be about {{}} % lower"
    return limited(("rotor-model", doubt.subject), round(100 * doubt.share, 1), MATTERS, what, doubt.remedy)
