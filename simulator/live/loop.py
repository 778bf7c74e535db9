"""Reads, draws and solves a case at each save, and tells of each step."""

import io
import logging
import time
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn

from threadpoolctl import threadpool_limits

from simulator.analyses.base import Scope
from simulator.analyses.driver import solve_case
from simulator.case.drawing_doubts import DrawingProblem
from simulator.case.source import CaseSource
from simulator.errors import InputError, NoSolutionError, Problem
from simulator.geometry.checked_case import CheckedCase, check_case
from simulator.geometry.layout import drawing_inputs
from simulator.interruption import OutOfDate, checkpoint, giving_up_when
from simulator.io.text import read_text
from simulator.live.files import WatchedFiles
from simulator.live.remarks import Remark, on_keys, on_text
from simulator.live.view import Answer, Phase, View
from simulator.report.input_changes import Inputs
from simulator.reuse import Reuse
from simulator.studies.variant import case_digest
from simulator.views.subject import Subject

if TYPE_CHECKING:
    from simulator.views.paper import Plot

logger = logging.getLogger(__name__)

QUICK = 2.0  # s: results that come sooner do not wait for a section whose shapes are unchanged
PROGRESS_EVERY = 0.5  # s
SECTION_WIDTH = 6.5  # inches: so narrow that its letters can be read in half a window, or on a phone


class Watcher:
    """Keeps the meshes and factorisations from one save to the next, but no solution: each gives what `run` gives.

    Parameters
    ----------
    path, overrides
        The case file, and the keys of `--set`.
    show
        Is called with each new view.
    draws
        Whether a view needs the section as a picture.
    """

    def __init__(self, path: Path, overrides: Mapping[str, Any], show: Callable[[View], None], draws: bool) -> None:
        self._path, self._overrides, self._show, self._draws = path, overrides, show, draws
        self.files, self._reuse = WatchedFiles(path), Reuse()
        self.view = View(str(path), path.stem)
        self._good: Answer | None = None  # the last whole results,
        self._before: Answer | None = None  # and those before them
        self._digest = ""  # of the case of the last whole results
        self._late_warnings: list[Problem] = []  # that solving it has raised
        self._undrawn: Subject | None = None
        self._started = self._shown = 0.0
        self._has_same_shapes = False  # as the save before
        self._is_quick = True  # whether first results come within QUICK once the meshes are there

    def watch(self) -> NoReturn:
        # Small BLAS calls run many times slower on several threads while another process is busy.
        with threadpool_limits(limits=1, user_api="blas"):
            while True:
                if self.refresh():
                    self.files.wait_for_change()
                self.files.wait_for_rest()

    def refresh(self) -> bool:
        """With the files as they now are. It gives up, with False, as soon as one of them is saved again."""
        self._started = time.monotonic()
        self.view = replace(self.view, saved=time.strftime("%H:%M:%S"), share=0.0, remarks=())
        self.files.begin_reading()
        with suppress(OutOfDate), giving_up_when(self.files.have_changed):
            try:
                self._read_and_solve()
            except Exception as error:
                logger.info("a fault of the program", exc_info=True)
                self._reuse.clear()
                fault = f"internal error ({type(error).__name__}: {error}); `run --debug` shows where it arose"
                self._fail(Phase.FAULT, [Remark("error", fault)])
            return True
        return False

    def _tell(self, **changes: Any) -> None:
        self._shown = time.monotonic()
        changes.setdefault("seconds", self._shown - self._started)
        self.view = replace(self.view, **changes)
        self._show(self.view)

    def _fail(self, phase: Phase, errors: list[Remark]) -> None:
        self._tell(phase=phase, remarks=(*errors, *self.view.remarks), answer=self._good, before=self._before)

    def _read_and_solve(self) -> None:
        try:
            typed = CaseSource.from_file(self._path)
        except InputError as error:
            return self._fail(Phase.BROKEN, on_text(error, _text_of(self._path)))
        try:
            source = typed.changed(self._overrides)
            self.files.add_named(source.tables)
            checked = check_case(source, self._reuse)
            self.files.add(checked.case.source.inputs)
            self._solve(checked, lambda problems: tuple(on_keys("warning", problems, typed, self._overrides)))
        except InputError as error:
            self._draw_doubts([problem for problem in error.problems if isinstance(problem, DrawingProblem)])
            self._fail(Phase.BROKEN, on_keys("error", error.problems, typed, self._overrides))
        except NoSolutionError as error:
            self._draw()
            self._fail(Phase.NO_SOLUTION, [Remark("error", str(error).partition("\nwarning: ")[0])])

    def _solve(self, checked: CheckedCase, with_lines: Callable[[Iterable[Problem]], tuple[Remark, ...]]) -> None:
        case, earlier, saved = checked.case, self.view.subject, self.view.saved
        self._undrawn = Subject.of(checked)
        self.view = replace(self.view, title=case.title, subject=self._undrawn, remarks=with_lines(case.warnings))
        self._has_same_shapes = earlier is not None and drawing_inputs(earlier.case) == drawing_inputs(case)
        if not (self._has_same_shapes and self._is_quick and case.regime == "steady") or self.view.section_shows_doubts:
            self._draw()
        digest, inputs = case_digest(case), Inputs(case.source.tables, case.source.files)
        is_new = digest != self._digest
        if is_new:
            self._tell(phase=Phase.SOLVING, answer=self._good, before=self._before)
            scope = Scope(preview=lambda early: self._preview(Answer.early(saved, inputs, early)))
            result = solve_case(checked, self._progress, self._reuse, scope).values
            self._digest, self._before, self._good = digest, self._good, Answer.whole(saved, inputs, result)
            # Some doubts of the input arise only in solving.
            doubts = (Problem(own["subject"], own["message"]) for own in result["checks"] if own["id"] == "input")
            self._late_warnings = [doubt for doubt in doubts if doubt not in case.warnings]
        self._draw()
        seconds = time.monotonic() - self._started if is_new else 0.0
        remarks = with_lines([*case.warnings, *self._late_warnings])
        self._tell(phase=Phase.SOLVED, seconds=seconds, remarks=remarks, answer=self._good, before=self._before)

    def _progress(self, share: float) -> None:
        checkpoint()
        if self.view.phase is Phase.SOLVING and share < 1 and time.monotonic() > self._shown + PROGRESS_EVERY:
            self._tell(share=share)

    def _preview(self, early: Answer) -> None:
        self._tell(phase=Phase.PARTLY_SOLVED, answer=early, before=self._good)
        self._is_quick = self.view.seconds < QUICK or not self._has_same_shapes
        checkpoint()
        if self._draw():
            self._tell(seconds=self.view.seconds)

    def _draw(self) -> bool:
        """The section, if that is still to be drawn."""
        subject, self._undrawn = self._undrawn, None
        if subject is None or not self._draws:
            return False
        from simulator.views.section import draw_section

        self.view = replace(self.view, section=_svg(draw_section(subject, SECTION_WIDTH)), section_shows_doubts=False)
        return True

    def _draw_doubts(self, doubts: list[DrawingProblem]) -> None:
        """In place of the section: the numbered regions of a drawing, of which the errors speak."""
        if doubts and self._draws:
            from simulator.views.regions import draw_regions

            self.view = replace(self.view, section=_svg(draw_regions(doubts)), section_shows_doubts=True)
        elif self.view.section_shows_doubts or self._undrawn:
            self._undrawn = self.view.subject
            self.view = replace(self.view, section=None, section_shows_doubts=False)
            self._draw()


def _text_of(path: Path) -> str:
    with suppress(InputError):
        return read_text(path)
    return ""


def _svg(plot: "Plot") -> bytes:
    picture = io.BytesIO()
    plot.savefig(picture, format="svg", dpi=170, metadata={"Date": None})
    return picture.getvalue()
