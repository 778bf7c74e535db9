"""Reads `[[requirements]]`. Their keys and units are held against the results' schema by `results/requirements.py`."""

from typing import Any

from simulator.case.findings import Findings
from simulator.case.schema.requirements import Requirement
from simulator.case.validation import validate_listed

LONGEST_NAME = 120


def read_requirements(raw: dict[str, Any], findings: Findings) -> dict[str, Requirement]:
    """By their keys such as "requirements.0", each with a name of its own."""
    found: dict[str, Requirement] = {}
    for key, table in validate_listed(Requirement, raw, "requirements", findings).items():
        result = table.result.strip()
        name = (result if table.name is None else table.name).strip()
        twin = next((other for other, own in found.items() if own.name == name), None)
        if table.min is None and table.max is None:
            findings.error(key, "has no limit; give min, max or both")
        elif not result:
            findings.error(f"{key}.result", 'is empty; give a key such as "bearings.*.temperature_C"')
        elif not (0 < len(name) <= LONGEST_NAME and name.isprintable()):
            findings.error(f"{key}.name", f"a name has 1 to {LONGEST_NAME} printable characters")
        elif twin:
            findings.error(f"{key}.name", f'{twin} is also called "{name}"; give each a name of its own')
        else:
            found[key] = table.model_copy(update={"name": name, "result": result})
    return found
