"""The interface of an analysis. A new one is a file with a subclass, and its place in `driver.ANALYSES`."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import meshio

from simulator.analyses.running_points import PointRecorder
from simulator.case.findings import Estimate
from simulator.case.model import CaseData
from simulator.coupling.machine import Machine
from simulator.coupling.rigid_rings import RigidRingBearing
from simulator.coupling.states import Fields, State
from simulator.coupling.system import HeatBalance
from simulator.geometry.checked_case import CheckedCase
from simulator.results.checks.verdicts import Check
from simulator.results.field_files import section_frame
from simulator.results.schema.top import Results
from simulator.reuse import Reuse


@dataclass(frozen=True)
class Scope:
    """What a study may leave out, and what is wanted early.

    Without `every_instant`, the checks' values and the bodies' peaks are inexact. `preview` is called with a steady
    machine's results as soon as its bearings' are known, if more is to come. Their stresses are only the means round
    the axis, and they lack the fatigue proof, the dynamics, the dependence on the start and the checks of those.
    """

    details_and_history: bool = True
    mounted: bool = True
    every_instant: bool = True
    preview: Callable[[dict[str, Any]], None] | None = None


WHOLE = Scope()
SETTING_UP = 0.4  # the share of the progress that factoring and condensing a solid housing is given


class Run:
    """What the analyses of one case share. Each finds here what those before it have left.

    Parameters
    ----------
    checked
        The case. It is meshed, factored and mounted here.
    reuse
        What a study keeps from one variant to the next.
    scope
        Which results are wanted.
    progress
        Is called with the share that is done.

    Attributes
    ----------
    results
        The keys that the analyses have given so far.
    mounted, operating
        Those states, once an analysis has found them.
    balance
        Of a machine's steady state.
    steps
        The iterations or time steps that were taken.
    frames, frame_times
        What makes each field file, by its name; and the time of those that belong to a series.
    checks, estimates
        Of an analysis' own, beside those of the states that it records.
    """

    def __init__(self, checked: CheckedCase, reuse: Reuse, scope: Scope, progress: Callable[[float], None]) -> None:
        self.case, self.scope, set_up = checked.case, scope, SETTING_UP if checked.case.solids else 0.0
        self.progress: Callable[[float], None] = lambda share: progress(set_up + (1 - set_up) * share)
        self.model: Machine | RigidRingBearing
        if checked.layout:
            self.model = Machine(self.case, checked.layout, reuse, lambda share: progress(set_up * share))
        else:
            self.model = RigidRingBearing(self.case)
        self.recorder = PointRecorder(checked, self.model if isinstance(self.model, Machine) else None, reuse)
        self.results: Results = {}
        self.mounted: State | None = None
        self.operating: State | None = None
        self.balance: HeatBalance | None = None
        self.steps = 0
        self.frames: dict[str, Callable[[], meshio.Mesh]] = {}
        self.frame_times: dict[str, float] = {}
        self.checks: list[Check] = []
        self.estimates: list[Estimate] = []

    @property
    def machine(self) -> Machine:
        """For an analysis that applies only to cases with a mesh."""
        assert isinstance(self.model, Machine)
        return self.model

    def keep_fields(self, name: str, fields: Fields | None) -> None:
        """As `fields/NAME.vtu`. A single bearing has none."""
        if fields is not None:
            self.frames[name] = partial(section_frame, self.machine.mesh, fields, self.machine.heat_flux)


class Analysis(ABC):
    """One question about a case, whose answer is some top-level keys of the results."""

    @abstractmethod
    def applies_to(self, case: CaseData) -> bool:
        """Whether the case asks for it."""

    @abstractmethod
    def solve(self, run: Run) -> Results:
        """Its keys. Raises `NoSolutionError` if the machine has no such state."""
