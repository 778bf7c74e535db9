"""The three studies, and the `Study` that they give. Their keywords are the options of the commands of those names."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal, cast

from simulator.api.case import Case, Source, as_case
from simulator.case.variants import read_variants
from simulator.errors import InputError, Problem
from simulator.io.python_values import as_toml_value
from simulator.studies.charts import Plate
from simulator.studies.runner import Options, Report


class Study(Mapping[str, Any]):
    """What a study found: a read-only mapping with the findings of `study.json`, and its table.

    Get one from `sweep`, `tolerance` or `calibrate`. If it has no answer, as when a goal is not met anywhere in the
    range, `study["failure"]` says why; else that is None.

    Examples
    --------
    >>> import simulator
    >>> study = simulator.sweep({"bearings": {"a": {"designation": "6208"}}}, vary={"operation.speed": [1000, 2000]})
    >>> study["varied"], study["failure"]
    (['operation.speed'], None)
    """

    def __init__(self, report: Report) -> None:
        self._report, self._values = report, report.identity | report.findings

    def __getitem__(self, key: str) -> Any:
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return f"<bearingsim {self['study']} of {self['title']!r}>"

    @property
    def table(self) -> dict[str, list[Any]]:
        """The columns of `table.csv` by their headings, as `pandas.DataFrame` takes them.

        A row is a variant, or in a calibration a factor. What a variant lacks is None.

        Examples
        --------
        >>> import simulator
        >>> case = {"bearings": {"a": {"designation": "6208"}}}
        >>> simulator.sweep(case, vary={"operation.speed": "1000:3000:3"}).table["operation.speed"]
        [1000, 2000, 3000]
        """
        rows = self._report.rows
        headings = dict.fromkeys(heading for row in rows for heading in row)
        return {heading: [row.get(heading) for row in rows] for heading in headings}

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Writes `study.json`, the tables, the plots and `report.html`, as the command would.

        Parameters
        ----------
        folder
            A new or empty folder, or one that holds an earlier study, which is replaced. Other files are left alone.
            One of ours that was edited is kept beside the new one, with a `UserWarning` that says so.

        Examples
        --------
        >>> import os, simulator
        >>> case = {"bearings": {"a": {"designation": "6208"}}}
        >>> simulator.sweep(case, vary={"operation.speed": [1000, 2000]}).save("speeds")
        >>> os.path.exists("speeds/table.csv")
        True
        """
        self._report.save(Path(folder))


def sweep(
    case: Case | Source,
    vary: Mapping[str, Any] | None = None,
    *,
    variants: Sequence[Mapping[str, Any]] | str | os.PathLike[str] | None = None,
    follow: Mapping[str, float | str] | Sequence[str] = (),
    target: Mapping[str, float | str] | None = None,
    minimize: str | None = None,
    maximize: str | None = None,
    until: str | None = None,
    result: str | Sequence[str] = (),
    out: str | os.PathLike[str] | None = None,
    workers: int | Literal["all"] | None = None,
    scheduler: str | None = None,
    restart: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> Study:
    """Runs a case over a grid or a list of variants, or seeks the value of one key that meets a goal.

    Parameters
    ----------
    case
        A `Case`, the path of a case file, or a mapping of its tables.
    vary
        For each dotted key its values: a list or an array, or a text such as "5um:20um:4". Several keys make a grid.
        With a goal there is one key, whose values are scanned before the answer is narrowed down.
    variants
        A list of mappings from dotted keys to values, or a CSV file with a row for each variant.
    follow
        Keys that change with the first varied one: by as much, or by the ratio that each is given.
    target
        A goal: where a result meets a number or another result, as in `{"bearings.front.preload_N": 1200}`.
    minimize, maximize
        A goal: where this result is least, or greatest.
    until
        A goal: where this check, or "any", first fails.
    result
        The result keys to follow, in which * stands for any name. By default clearance, preload, temperature and life.
    out
        A folder that gets each variant as soon as it is solved, and from which a stopped study resumes. Without it
        nothing is written until `Study.save` is called.
    workers
        Local processes; "all" for one on each core. By default the variants are solved in this process. With more, a
        script's own work must stand under `if __name__ == "__main__":`.
    scheduler
        In place of `workers`: the address of a Dask scheduler.
    restart
        Discards the study in `out`, and does not resume it.
    progress
        Is called with the number of variants that are done, and the number known so far.

    Returns
    -------
    Study

    Raises
    ------
    InputError
        If the case, a key or a value is wrong. Nothing has been solved then.

    Examples
    --------
    Twice the load leaves an eighth of a ball bearing's life:

    >>> import simulator
    >>> case = {"bearings": {"a": {"designation": "6208", "dynamic_rating": 30000}}, "loads": [{"force": [1, 0, 0]}]}
    >>> study = simulator.sweep(case, vary={"loads.0.force.0": [1500, 3000]}, result="bearings.a.life.basic_Mrev")
    >>> [round(life) for life in study.table["operating.bearings.a.life.basic_Mrev"]]
    [8000, 1000]
    """
    from simulator.studies.goals import SCAN, read_goal, seek
    from simulator.studies.ranges import read_axis
    from simulator.studies.sweep import Family, sweep_variants

    goal = read_goal(
        None if target is None else _mapping(target, "target"), minimize=minimize, maximize=maximize, until=until
    )
    if goal and variants is not None:
        raise InputError([Problem("variants", "does not go with a goal; give the range with --vary")])
    axes = [read_axis(key, values, SCAN if goal else None) for key, values in _mapping(vary, "vary").items()]
    ratios = _mapping(follow, "follow") if isinstance(follow, Mapping) else dict.fromkeys(_names(follow), 1)
    family, options = Family(as_case(case).case, _names(result)), _options(out, workers, scheduler, restart, progress)
    listed, options = _listed_variants(variants, options)
    if goal:
        return Study(seek(family, axes, ratios, goal, options))
    return Study(sweep_variants(family, axes, listed, ratios, options))


def tolerance(
    case: Case | Source,
    tolerance: Mapping[str, Any] | None = None,
    *,
    samples: int = 1000,
    seed: int = 0,
    distribution: str = "normal",
    result: str | Sequence[str] = (),
    out: str | os.PathLike[str] | None = None,
    workers: int | Literal["all"] | None = None,
    scheduler: str | None = None,
    restart: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> Study:
    """Finds what the tolerances of production do to a case: its worst-case corners, and a Monte Carlo sample.

    Fits and clearances that the case gives as classes scatter within the limits of those classes.

    Parameters
    ----------
    case
        A `Case`, the path of a case file, or a mapping of its tables.
    tolerance
        Further ones by dotted key: the deviation to each side ("3um", "10%"), or the two limits.
    samples
        How many machines are drawn; 0 for the corners alone.
    seed
        Of the random numbers.
    distribution
        "normal", with the limits at three standard deviations; or "uniform".
    result
        The result keys to follow, as for `sweep`.
    out
        A folder that gets each variant as soon as it is solved, and from which a stopped study resumes. Without it
        nothing is written until `Study.save` is called.
    workers
        Local processes; "all" for one on each core. By default the variants are solved in this process. With more, a
        script's own work must stand under `if __name__ == "__main__":`.
    scheduler
        In place of `workers`: the address of a Dask scheduler.
    restart
        Discards the study in `out`, and does not resume it.
    progress
        Is called with the number of variants that are done, and the number known so far.

    Returns
    -------
    Study

    Raises
    ------
    InputError
        If the case, a key or a value is wrong. Nothing has been solved then.

    Examples
    --------
    Class C3 of a 6208 runs from 15 to 33 um:

    >>> import simulator
    >>> study = simulator.tolerance({"bearings": {"a": {"designation": "6208/C3"}}}, samples=20)
    >>> spread = study["results"]["operating.bearings.a.radial_clearance_um"]
    >>> spread["worst_min"], spread["worst_max"]
    (15.0, 33.0)
    """
    from simulator.studies.tolerance import Sampling, study_tolerances

    sampling = Sampling(_whole(samples, "samples"), _whole(seed, "seed"), str(distribution))
    stated, options = _mapping(tolerance, "tolerance"), _options(out, workers, scheduler, restart, progress)
    return Study(study_tolerances(as_case(case), stated, _names(result), sampling, options))


def calibrate(
    case: Case | Source,
    log: str | os.PathLike[str] | Mapping[str, Any],
    *,
    fit: str | Sequence[str] = (),
    column: Mapping[str, str] | None = None,
    out: str | os.PathLike[str] | None = None,
    workers: int | Literal["all"] | None = None,
    scheduler: str | None = None,
    restart: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> Study:
    """Fits uncertain factors to a measured temperature log, by least squares. Saving writes the tuned case too.

    Parameters
    ----------
    case
        A `Case`, the path of a case file, or a mapping of its tables. It is run as a warm-up from ambient.
    log
        A CSV file; or a mapping of its columns, with "time" in s, temperatures in C and any "speed" in rpm.
        A temperature is headed by a probe, a ring such as "front.outer_ring", or "front.elements". NaN is a gap.
    fit
        The factors or dotted keys to fit; by default "friction" and "convection".
    column
        What each other heading stands for: a sensor, "time", "date" or "speed", with a unit in brackets if the log
        gives none, as in `{"Zeit": "time (min)", "#3": "skin (degF)"}`. "#3" is the third column of a file.
    out
        A folder that gets each variant as soon as it is solved, and from which a stopped study resumes. Without it
        nothing is written until `Study.save` is called.
    workers
        Local processes; "all" for one on each core. By default the variants are solved in this process. With more, a
        script's own work must stand under `if __name__ == "__main__":`.
    scheduler
        In place of `workers`: the address of a Dask scheduler.
    restart
        Discards the study in `out`, and does not resume it.
    progress
        Is called with the number of variants that are done, and the number known so far.

    Returns
    -------
    Study

    Raises
    ------
    InputError
        If the case, a key or a value is wrong. Nothing has been solved then.

    Examples
    --------
    A well-conducting block of 100 J/K that warms by 0.2 K/s must be getting 20 W:

    >>> import math, simulator
    >>> volume = math.pi * 0.01**2 * 0.05
    >>> case = {
    ...     "operation": {"cooling": "none"},
    ...     "analysis": {"type": "transient", "duration": 100},
    ...     "materials": {"block": {"based_on": "steel", "density": 100 / volume / 900, "specific_heat": 900}},
    ...     "shaft": {"material": "block", "sections": [{"length": 50, "outer": 20}]},
    ...     "thermal": [{"on": "shaft", "power": 10}],
    ...     "probes": {"skin": {"body": "shaft", "r": 10, "z": 25}},
    ... }
    >>> log = {"time": [25, 50, 75, 100], "skin": [25, 30, 35, 40]}
    >>> round(simulator.calibrate(case, log, fit="thermal.0.power").table["value"][0], 1)
    20.0
    """
    from simulator.studies.calibration import fit_to_log

    logged = Path(log) if isinstance(log, str | os.PathLike) else _mapping(log, "log")
    options = _options(out, workers, scheduler, restart, progress)
    if isinstance(logged, Path):
        options = replace(options, inputs=(logged.absolute(),))
    return Study(fit_to_log(as_case(case).case, logged, _names(fit), _mapping(column, "column"), options))


def _mapping(given: object, keyword: str) -> dict[str, Any]:
    if given is not None and not isinstance(given, Mapping):
        raise InputError([Problem(keyword, f"give a mapping of keys to values, and not a {type(given).__name__}")])
    return cast(dict[str, Any], as_toml_value(given or {}, keyword))


def _names(given: str | Sequence[str]) -> list[str]:
    return [given] if isinstance(given, str) else [str(name) for name in given]


def _whole(given: object, keyword: str) -> int:
    number = as_toml_value(given, keyword)
    if type(number) is not int:
        raise InputError([Problem(keyword, f"{given!r} is not a whole number")])
    return number


def _listed_variants(
    given: Sequence[Mapping[str, Any]] | str | os.PathLike[str] | None, options: Options
) -> tuple[list[dict[str, Any]], Options]:
    """With the options that know of their file."""
    if not isinstance(given, str | os.PathLike):
        return [_mapping(variant, "variants") for variant in given or ()], options
    path, remarks = Path(given), list[str]()
    listed = read_variants(path, lambda message: remarks.append(f"{path.name} {message}"))
    return listed, replace(options, inputs=(path.absolute(),), remarks=tuple(remarks))


def _options(
    out: str | os.PathLike[str] | None,
    workers: int | Literal["all"] | None,
    scheduler: str | None,
    restart: bool,
    progress: Callable[[int, int], None] | None,
) -> Options:
    count: int | None = None
    if workers is None and scheduler is None:
        count = 1
    elif workers not in (None, "all"):
        count = _whole(workers, "workers")
    folder = None if out is None else Path(out)
    return Options(folder, count, scheduler, restart, progress or (lambda *_: None), page=_page)


def _page(findings: dict[str, Any], plates: Sequence[Plate]) -> str:
    from simulator.report.study import study_page

    return study_page(findings, plates)
