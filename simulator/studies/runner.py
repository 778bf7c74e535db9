"""Runs a study's variants: those that its folder already holds are not solved again."""

import logging
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from simulator.case.model import CaseData
from simulator.case.table_files import is_from_a_file
from simulator.errors import InputError, Problem
from simulator.results.folder import REPORT
from simulator.studies.charts import Plate
from simulator.studies.journal import Journal, identity_of
from simulator.studies.table import Row
from simulator.studies.variant import INTERNAL, Outcome, Variant
from simulator.studies.workers import LocalWorkers, Workers, usable_cores

logger = logging.getLogger(__name__)

MOST_VARIANTS = 100_000


@dataclass(frozen=True)
class Options:
    """Where a study is kept and run. `progress` is called with the variants that are done, and those known so far."""

    folder: Path | None = None  # without one, nothing is written and nothing is resumed
    workers: int | None = 1  # None for one on each core
    scheduler: str | None = None
    restart: bool = False
    progress: Callable[[int, int], None] = lambda done, total: None
    inputs: tuple[Path, ...] = ()  # that the study has read besides its case's, and must not replace
    remarks: tuple[str, ...] = ()  # on reading those
    page: Callable[[dict[str, Any], Sequence[Plate]], str] | None = None  # the report, from findings and plots


@dataclass(frozen=True)
class Report:
    """What a study found.

    Attributes
    ----------
    identity, findings
        The contents of `study.json`.
    rows
        Its main table.
    files
        Makes its tables, plots and report, by their names. Drawing takes longer than a small study, so it waits.
    outcomes
        Of each variant, by its digest.
    inputs
        The files that it was made from.
    """

    identity: dict[str, Any]
    findings: dict[str, Any]
    rows: Sequence[Row]
    files: Callable[[], dict[str, bytes]]
    outcomes: dict[str, Outcome]
    inputs: tuple[Path, ...]

    def save(self, folder: Path) -> None:
        """In place of any study that is there."""
        journal = Journal(folder, self.identity, restart=True, inputs=self.inputs)
        files = self.files()
        for digest, outcome in self.outcomes.items():
            journal.add(digest, outcome)
        journal.finish(self.findings, files)


class Runner:
    """Solves each variant once. With a `journal`, each outcome is on disk as soon as it is known."""

    def __init__(self, identity: dict[str, Any], journal: Journal | None, workers: Workers, options: Options) -> None:
        self._identity, self._journal, self._workers, self._progress = identity, journal, workers, options.progress
        self._options = options
        self._known = dict(journal.outcomes) if journal else {}
        self._asked: set[str] = set()
        self._solved = 0
        self._noted = {note for outcome in self._known.values() for note in outcome.notes}

    def solve(self, variants: Sequence[Variant]) -> list[Outcome]:
        """In their order."""
        digests = [variant.digest for variant in variants]
        self._asked.update(digests)
        missing = {digest: own for digest, own in zip(digests, variants, strict=True) if digest not in self._known}
        names, done = list(missing), len(self._asked) - len(missing)
        self._progress(done, len(self._asked))
        with closing(self._workers.solve(list(missing.values()))) as solving:
            for count, (number, outcome) in enumerate(solving, start=1):
                self._record(names[number], outcome)
                logger.info("variant %d of %d: %s %s", done + count, len(self._asked), outcome.status, outcome.reason)
                self._progress(done + count, len(self._asked))
        return [self._known[digest] for digest in digests]

    def _record(self, digest: str, outcome: Outcome) -> None:
        # Most assumptions are the same in every variant, and are saved with the first that makes them.
        fresh = [note for note in outcome.notes if note not in self._noted]
        self._noted.update(fresh)
        self._known[digest] = replace(outcome, notes=fresh)
        if self._journal:
            self._journal.add(digest, self._known[digest])
        self._solved += 1

    def finish(
        self,
        findings: dict[str, Any],
        rows: Sequence[Row],
        outputs: Callable[[], tuple[dict[str, bytes], Sequence[Plate]]],
        failure: str | None,
    ) -> Report:
        """Adds to the findings how much was solved, and what the runs assumed: of each key, one variant's note.

        `outputs` makes the study's own files by their names, and its plots.
        """
        estimates = {note.partition(":")[0].partition(" = ")[0]: note for note in sorted(self._noted, reverse=True)}
        faults = sum(self._known[digest].reason.startswith(INTERNAL) for digest in self._asked)
        counts = {"solved_now": self._solved, "resumed": len(self._asked) - self._solved}
        findings = {
            **findings,
            "failure": failure,
            "runs": counts,
            "program_faults": faults,
            "estimates": sorted(estimates.values()),
        }
        doubts = {key: text for digest in sorted(self._asked) for key, text in self._known[digest].doubts.items()}
        remarks = dict.fromkeys([*self._options.remarks, *(f"{key}: {doubts[key]}" for key in sorted(doubts))])
        if remarks:
            findings["remarks"] = [*remarks, *findings.get("remarks", ())]

        def files() -> dict[str, bytes]:
            from simulator.studies.plots import png_of

            own, plates = outputs()
            own |= {plate.file: png_of(self._identity["title"], plate) for plate in plates}
            if self._options.page:
                own[REPORT] = self._options.page(self._identity | findings, plates).encode()
            return own

        report = Report(self._identity, findings, rows, cache(files), self._known, self._options.inputs)
        if self._journal:
            self._journal.finish(findings, report.files())
        return report


@contextmanager
def running(kind: str, case: CaseData, options: Options) -> Iterator[Runner]:
    """Checks the folder and reaches the workers before anything is solved or written."""
    cores = usable_cores()
    if options.workers is not None and options.scheduler is not None:
        raise InputError([Problem("workers", "counts local processes, and does not go with --scheduler; drop one")])
    if options.workers is not None and not 1 <= options.workers <= 8 * cores:
        raise InputError([Problem("workers", f"give 1 to {8 * cores}; this machine has {cores} cores")])
    identity = identity_of(kind, case)
    # The variants are made from the case with its files worked in, so none of them repeats these warnings.
    doubts = [str(warning) for warning in case.warnings if is_from_a_file(warning)]
    options = replace(options, inputs=(*case.source.inputs, *options.inputs), remarks=(*doubts, *options.remarks))
    journal = None if options.folder is None else Journal(options.folder, identity, options.restart, options.inputs)
    workers: Workers = LocalWorkers(options.workers or cores)
    if options.scheduler is not None:
        from simulator.studies.cluster import Cluster

        workers = Cluster(options.scheduler)
    with closing(workers):
        yield Runner(identity, journal, workers, options)
