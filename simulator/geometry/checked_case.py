"""Reads a case, lays its parts out, and checks everything about it that needs no solving."""

from dataclasses import dataclass, replace
from functools import partial

from simulator.case.findings import Findings
from simulator.case.model import CaseData
from simulator.case.plausibility import question_numbers
from simulator.case.reader import read_case
from simulator.case.source import CaseSource
from simulator.geometry.idle_keys import report_idle_keys
from simulator.geometry.layout import Layout, drawing_inputs, lay_out
from simulator.geometry.meshing import check_mesh_size
from simulator.geometry.paths import check_heat_paths, check_load_paths
from simulator.geometry.plane_section import with_plane_stand_ins
from simulator.geometry.rotor_supports import check_rotor
from simulator.geometry.shaft_sections import check_notches
from simulator.geometry.sleeves import with_sleeves
from simulator.geometry.solids.checks import check_holds, check_solids
from simulator.geometry.solids.stand_in import with_solid_stand_ins
from simulator.reuse import Reuse


@dataclass(frozen=True, repr=False)
class CheckedCase:
    """A case that is ready to run: its values, and its parts laid out. A single bearing has no layout."""

    case: CaseData
    layout: Layout | None


def check_case(source: CaseSource, reuse: Reuse | None = None) -> CheckedCase:
    """Validates a case.

    Parameters
    ----------
    source
        Its tables, and where to find the files that they name.
    reuse
        What a study keeps of the variant before.

    Raises
    ------
    InputError
        With all that is wrong, at once.
    """
    findings, reuse = Findings(), reuse or Reuse()
    case, sections = with_plane_stand_ins(read_case(source, findings), findings)
    case = with_sleeves(with_solid_stand_ins(case, findings), findings)
    check_holds(case, findings)
    layout = lay_out(case, findings, reuse) if case.bodies else None
    if layout is not None:
        layout = replace(layout, plane_sections=sections)
        inputs = drawing_inputs(case), case.is_out_of_round, case.has_round_housing
        findings.kept(reuse, "mesh size", inputs, partial(check_mesh_size, case, layout))
    # With an entry left out, a path may be missing for that reason alone.
    if not findings.dropped and (layout is not None or case.is_single_bearing):
        check_load_paths(case, layout, findings)
        if layout is not None:
            check_solids(case, layout, findings)
            check_heat_paths(case, layout, findings)
    check_notches(case, layout, findings)
    check_rotor(case, layout, findings)
    findings.raise_errors(source.path)
    report_idle_keys(case, layout, findings)
    question_numbers(case, findings)
    warnings, estimates = dict.fromkeys(findings.warnings), dict.fromkeys(findings.estimates)
    return CheckedCase(replace(case, warnings=tuple(warnings), estimates=tuple(estimates)), layout)
