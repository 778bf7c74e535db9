"""The public `Result`, with `run` and `load_result`."""

import copy
import hashlib
import json
import os
import tomllib
from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from simulator.api.case import Case, Source, as_case, one_source
from simulator.errors import InputError, Problem
from simulator.geometry.checked_case import check_case
from simulator.results import folder as disk
from simulator.results.result_data import ResultData
from simulator.reuse import Reuse
from simulator.views.subject import Subject

if TYPE_CHECKING:
    import pyvista
    from matplotlib.figure import Figure

FINGERPRINT = "case_sha256"


class Result(ResultData):
    """A read-only mapping with the keys of `results.json`, and with its fields, plots and report.

    Get one from `run` or `load_result`. `docs/result-keys.md` describes every key.

    Examples
    --------
    >>> import simulator
    >>> result = simulator.run({"bearings": {"a": {"designation": "6208"}}, "loads": [{"force": [3000, 0, 0]}]})
    >>> round(result["operating"]["bearings"]["a"]["load_N"]["x"])
    3000
    """

    def save(self, folder: str | os.PathLike[str], *, report: bool = True) -> None:
        """Writes the results folder. Earlier results in it, and their report, are replaced whole or not at all.

        Parameters
        ----------
        folder
            A new or empty folder, or one that holds earlier results. Other files in it are left alone. One of ours
            that was edited is kept beside the new one, with a `UserWarning` that says so.
        report
            Whether to write `report.html`, which takes about as long as a small case takes to solve.

        Raises
        ------
        InputError
            If the folder cannot be written. If one of its files is open in another program, or is an input of this
            run, the message names that file, and the folder in which these results were put instead.

        Examples
        --------
        >>> import os, simulator
        >>> simulator.run({"bearings": {"a": {"designation": "6208"}}}).save("idler", report=False)
        >>> sorted(os.listdir("idler"))
        ['.bearingsim.json', 'case.toml', 'history.csv', 'results.json']
        """
        self._save(Path(folder), self.report if report else None)

    def _save(self, folder: Path, report: Callable[[], str] | None) -> None:
        """The report's text is asked for last, so that it may be made meanwhile."""

        def write(scratch: Path) -> None:
            self._write(scratch)
            if report:
                (scratch / disk.REPORT).write_text(report(), encoding="utf-8", newline="\n")

        disk.replace_results(folder, write, self._origin)

    def _keep_fields(self) -> None:
        """Makes all fields now. The result then needs the solver no more, and can be pickled."""
        self._frames = {name: partial(copy.copy, frame()) for name, frame in self._frames.items()}

    def report(self) -> str:
        """The text of `report.html`.

        Examples
        --------
        >>> import simulator
        >>> "<h1>Idler</h1>" in simulator.run({"title": "Idler", "bearings": {"a": {"designation": "6208"}}}).report()
        True
        """
        from simulator.report.page import write_page

        return write_page(self, self._subject)

    def plots(self) -> dict[str, "Figure"]:
        """The report's plots by name, as matplotlib figures. Those that do not apply are left out.

        Examples
        --------
        >>> import simulator
        >>> result = simulator.run({"bearings": {"a": {"designation": "6208"}}, "loads": [{"force": [3000, 0, 0]}]})
        >>> result.plots()["element_loads"].savefig("load-zone.png")
        """
        from simulator.views.plots import draw_plots

        return dict(draw_plots(self, self._subject))

    def dataset(self, name: str = "operating") -> "pyvista.UnstructuredGrid":
        """The fields as a PyVista dataset. Needs no OpenGL.

        Parameters
        ----------
        name
            As for `fields`.

        Examples
        --------
        >>> import simulator
        >>> result = simulator.run({"shaft": {"sections": [{"length": 50, "outer": 20}]}})
        >>> print(f"{result.dataset().area:.0f} mm2")
        500 mm2
        """
        import pyvista

        return pyvista.from_meshio(self.fields(name))

    def plotter(self, field: str | None = None, **options: Any) -> "pyvista.Plotter":
        """The viewer, ready for `.show()`; or with `off_screen=True` for `.screenshot()`. Needs OpenGL.

        Parameters
        ----------
        field
            Such as "temperature" or "von_mises".
        **options
            `off_screen`, and those of `bearingsim view`: `view`, `time`, `mounted`, `angle`, `deform`, `edges`, `hide`,
            `housing`, `range=(low, high)`; or `mode`, counted from 1.

        Examples
        --------
        >>> import simulator
        >>> result = simulator.run({"shaft": {"sections": [{"length": 50, "outer": 20}]}, "operation": {"ambient": 40}})
        >>> plotter = result.plotter("displacement", off_screen=True)
        >>> _ = plotter.screenshot("growth.png")
        >>> plotter.close()
        """
        from simulator.views.viewing import plotter_of

        return plotter_of(self, field, **options)

    @cached_property
    def _subject(self) -> Subject:
        """The machine, from the saved case. An edited one would put these results on another machine's drawing."""
        if self.get(FINGERPRINT) not in (None, fingerprint(self._case_text)):
            message = f"{disk.CASE} has been changed since these results were made; undo that, or run it again"
            raise InputError([Problem("", message)])
        return Subject.of(check_case(self._case_to_draw())).with_text(self._case_text)


def fingerprint(text: str) -> str:
    """Of a case's values; its comments and layout may change."""
    try:
        return hashlib.sha256(json.dumps(tomllib.loads(text), default=str).encode()).hexdigest()
    except (ValueError, RecursionError):
        return ""


def run(
    source: Case | Source | None = None,
    *,
    uncertainty: bool = False,
    progress: Callable[[float], None] | None = None,
    case_or_path: Case | Source | None = None,
) -> Result:
    """Solves a case. Nothing is written until `Result.save` is called.

    Parameters
    ----------
    source
        A `Case`, or what `load_case` takes: the path of a case file, or a mapping of its tables.
    uncertainty
        Also gives `result["uncertainty"]`: the likely range of each headline result, and what matters most to it.
    progress
        Is called with the share that is done, from 0 to 1.
    case_or_path
        Another name for `source`.

    Returns
    -------
    Result
        That of a transient that seizes has its history up to then, and `result["seizure"]` is set.

    Raises
    ------
    InputError
        If the case is wrong.
    NoSolutionError
        If no steady state exists, or none was found.

    Examples
    --------
    A steel bar of 100 mm that is 50 K warmer than at assembly:

    >>> import simulator
    >>> result = simulator.run({
    ...     "operation": {"ambient": 70},
    ...     "materials": {"mine": {"based_on": "steel", "expansion": 12e-6}},
    ...     "shaft": {"material": "mine", "sections": [{"length": 100, "outer": 20}]},
    ...     "supports": [{"on": "shaft.left", "hold": "z"}],
    ...     "probes": {"end": {"body": "shaft", "r": 0, "z": 100}},
    ... })
    >>> round(result["operating"]["probes"]["end"]["displacement_um"]["z"], 1)
    60.0
    """
    from threadpoolctl import threadpool_limits

    from simulator.analyses.driver import solve_case

    case = as_case(one_source(source, case_or_path, "case_or_path"))
    advance, share, reuse = progress or (lambda _: None), 0.4 if uncertainty else 1.0, Reuse()
    # Small BLAS calls run many times slower on several threads while another process is busy.
    with threadpool_limits(limits=1, user_api="blas"):
        values, frames = solve_case(case, lambda done: advance(done * share), reuse)
        if uncertainty:
            from simulator.analyses.uncertainty.bands import with_uncertainty

            values = with_uncertainty(case, values, reuse, lambda done: advance(share + done * (1 - share)))
    reuse.clear()
    written = case.case.source
    result = Result(values | {FINGERPRINT: fingerprint(written.text)}, written.text, frames, written.files)
    result._subject = Subject.of(case)
    result._origin = disk.Origin(written.inputs[0] if written.path and written.inputs else None, written.inputs)
    return result


def load_result(folder: str | os.PathLike[str]) -> Result:
    """Opens a results folder of this or of any earlier release.

    Parameters
    ----------
    folder
        One that `Result.save` or the command `run` wrote; or its `results.json`.

    Returns
    -------
    Result

    Raises
    ------
    InputError
        If it is missing or damaged.

    Examples
    --------
    >>> import simulator
    >>> simulator.run({"title": "Idler", "bearings": {"a": {"designation": "6208"}}}).save("idler", report=False)
    >>> simulator.load_result("idler")
    <bearingsim result 'Idler'>
    """
    return Result._load(Path(folder))
