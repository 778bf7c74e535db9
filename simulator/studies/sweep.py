"""A case over a grid or a list of variants."""

from collections.abc import Mapping, Sequence
from typing import Any

from simulator.case.model import CaseData
from simulator.case.variants import NAME
from simulator.errors import InputError, Problem
from simulator.geometry.layout import drawing_inputs
from simulator.results.lookup import full_key, unknown_keys
from simulator.studies.charts import Plate
from simulator.studies.measures import refuse, usual_keys, with_their_steps
from simulator.studies.plates import sweep_plates
from simulator.studies.quantities import Tables
from simulator.studies.ranges import Axis, Followers, Settings, grid
from simulator.studies.runner import Options, Report, Runner, running
from simulator.studies.table import as_csv, shown, table_rows
from simulator.studies.titles import bare_units, required_units
from simulator.studies.variant import INVALID, SEIZED, SOLVED, Outcome, Variant, read_variant

TABLE = "table.csv"


class Family:
    """The variants of one case.

    Parameters
    ----------
    case
        What they are made from.
    results
        The dotted result keys to follow; without any, the usual ones.
    """

    def __init__(self, case: CaseData, results: Sequence[str]) -> None:
        self.case = case
        self.tables, self.results = Tables(case), tuple(map(full_key, results))
        self.extra: tuple[str, ...] = ()  # wanted before those
        self._drawings: list[object] = []
        self._unknown: dict[str, str] | None = None  # the results that no variant read so far can have

    def read(self, settings: Settings) -> tuple[int, Variant]:
        """With a number that variants of one geometry share. A wrong key or value is raised."""
        changes = {key: value for key, value in settings.items() if key != NAME}
        where = ", ".join(f"{key}={shown(value)}" for key, value in settings.items())
        case = read_variant(self.case, changes, f"with {where}")
        drawing = drawing_inputs(case)
        if drawing not in self._drawings:
            self._drawings.append(drawing)
        wanted = tuple(dict.fromkeys(self.extra + (with_their_steps(case, self.results) or usual_keys(case))))
        if self._unknown is None or self._unknown:
            self._unknown = unknown_keys(case, self._unknown or wanted)
        return self._drawings.index(drawing), Variant(case.source.tables, case.source.files, wanted)

    def columns(self, settings: Sequence[Settings]) -> dict[str, Any]:
        """The findings that say what the table's columns are."""
        varied = list(dict.fromkeys(key for own in settings for key in own))
        changes = ({key: value for key, value in own.items() if key != NAME} for own in settings)
        units = bare_units(self.case, changes) | required_units(self.case)
        return {"varied": varied, "units": units, "asked": list(self.results)}

    def refuse_unknown_results(self) -> None:
        refuse(self._unknown or {})


def solve_grouped(runner: Runner, variants: Sequence[tuple[int, Variant]]) -> list[Outcome]:
    """In their order, though those of one geometry are solved one after another."""
    order = sorted(range(len(variants)), key=lambda number: variants[number][0])
    outcomes = dict(zip(order, runner.solve([variants[number][1] for number in order]), strict=True))
    return [outcomes[number] for number in range(len(variants))]


def sweep_variants(
    family: Family, axes: Sequence[Axis], listed: Sequence[Settings], follow: Mapping[str, Any], options: Options
) -> Report:
    """Every variant is read before the first is solved."""
    if not axes and not listed:
        raise InputError([Problem("vary", "nothing is varied; give --vary KEY=a,b,c or --variants FILE.csv")])
    followers = Followers(follow, axes, family.tables)
    settings = [followers.added_to(own) for own in grid(axes, listed)]
    variants = [family.read(own) for own in settings]
    family.refuse_unknown_results()
    with running("sweep", family.case, options) as runner:
        outcomes = solve_grouped(runner, variants)
        columns = family.columns(settings)
        rows = table_rows(({key: own.get(key) for key in columns["varied"]} for own in settings), outcomes)

        def outputs() -> tuple[dict[str, bytes], list[Plate]]:
            keys = [axis.key for axis in axes]
            return {TABLE: as_csv(rows)}, sweep_plates(rows, outcomes, keys, columns["units"], bool(listed))

        failure = None
        if not any(outcome.status in (SOLVED, SEIZED) for outcome in outcomes):
            failure = f"no variant was solved; the first: {outcomes[0].reason}"
        report = runner.finish(columns | {"variants": rows}, rows, outputs, failure)
    if all(outcome.status == INVALID for outcome in outcomes):
        raise InputError([Problem("", f"no variant is a machine that can be built; the first: {outcomes[0].reason}")])
    return report
