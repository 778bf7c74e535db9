"""A warm-up in two processes: one solves the time steps and the instants, while the other describes and checks them.

Nothing here starts a process. Whoever has one at work on `solved_steps` says so by `taking_steps`.
"""

import io
import pickle
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from simulator.analyses.warm_up import TimeStep, warm_up
from simulator.case.model import CaseData
from simulator.case.program import Program
from simulator.case.speed_log import smoothed_speed
from simulator.coupling.model import build_model
from simulator.coupling.states import Instant
from simulator.coupling.structural.bending import Bending
from simulator.coupling.structural.condensed_model import ClosedContactModel
from simulator.coupling.system import CoupledSystem
from simulator.geometry.checked_case import CheckedCase


class _Offer(NamedTuple):
    case: CaseData
    steps: Iterable[bytes]


_offer: ContextVar[_Offer | None] = ContextVar("steps that are solved elsewhere", default=None)


@contextmanager
def taking_steps(case: CaseData, steps: Iterable[bytes]) -> Iterator[None]:
    """Meanwhile the warm-up of this very case takes the `solved_steps` of another process, as far as they go."""
    token = _offer.set(_Offer(case, steps))
    try:
        yield
    finally:
        _offer.reset(token)


def solved_steps(checked: CheckedCase) -> Iterator[bytes]:
    """Of a case under even loads: each step with its instants solved, and with where the floating parts stand."""
    assert checked.layout is not None
    system = CoupledSystem(build_model(checked.case, checked.layout))
    for step in warm_up(system, smoothed_speed(checked.case)):
        instants = [_with_fields(system, solve()) for solve in step.instants]
        yield _packed((replace(step, instants=[partial(replace, own) for own in instants]), system.mechanics.assembled))
    yield _packed((None, system.mechanics.assembled))


def _with_fields(system: CoupledSystem, instant: Instant) -> Instant:
    """Finding them here leaves the two processes about as much to do."""
    balance = instant.balance
    speed, scales = sum(balance.growth.speeds), system.model.case.load_scales(balance.time)
    return replace(
        instant, elastic=system.mechanics.structure.fields(balance.solution, balance.temperatures, speed, scales)
    )


def time_steps(system: CoupledSystem, smoothed: Program | None) -> Iterator[TimeStep]:
    """Those of `warm_up`. If the other process gives up, this one starts over, and so meets any error itself."""
    offer, taken, as_mounted = _offer.get(), 0, system.mechanics.assembled
    if offer and offer.case is system.model.case:
        for packed in offer.steps:
            step, system.mechanics.assembled = _Unpickler(packed, system).load()
            if step is None:
                return
            taken += 1
            yield step
        system.mechanics.assembled = as_mounted
    for number, step in enumerate(warm_up(system, smoothed)):
        if number >= taken:
            yield step


class _Pickler(pickle.Pickler):
    """Names the matrices that both processes have, and does not send them."""

    def persistent_id(self, value: Any) -> tuple[str, bytes] | None:
        if isinstance(value, ClosedContactModel):
            return "closed", value.closed.tobytes()
        return ("bending", b"") if isinstance(value, Bending) else None


def _packed(value: object) -> bytes:
    packed = io.BytesIO()
    _Pickler(packed, pickle.HIGHEST_PROTOCOL).dump(value)
    return packed.getvalue()


class _Unpickler(pickle.Unpickler):
    def __init__(self, packed: bytes, system: CoupledSystem) -> None:
        super().__init__(io.BytesIO(packed))
        self._structure = system.mechanics.structure

    def persistent_load(self, name: tuple[str, bytes]) -> Any:
        kind, closed = name
        if kind == "bending":
            return self._structure.bending
        return self._structure.condensed.closing(np.frombuffer(closed, dtype=bool).copy())
