"""The unit of a result, which its key names."""

from collections.abc import Iterator, Sequence

from simulator.case.findings import advice
from simulator.results.schema.marks import ByName
from simulator.results.schema.tree import Node, results_tree

RINGS = ("inner_ring", "outer_ring")
COUNTERS = ("step",)  # these stand beside a value, under the key that names its unit
# By the end of a key; the longer before those that they end with.
UNITS = {"N_per_um": "N/um", "mm2_per_s": "mm2/s", "Nmm": "N mm"} | {
    unit: unit for unit in ("um", "mm", "N", "MPa", "C", "W", "rpm", "Hz", "s", "h", "Mrev", "deg", "mrad", "kg")
}


def units_under(key: str) -> set[str | None]:
    """The units of all that a whole dotted key covers: "" for a plain number, and None for what is no number.

    Raises
    ------
    ValueError
        If the schema has no such key. The names of bearings, bodies and probes are taken on trust.
    """
    return set(_units(results_tree(), key.split("."), "", "the results"))


def _units(node: Node, steps: Sequence[str], unit: str, within: str) -> Iterator[str | None]:
    step = steps[0] if steps else "*"
    if node.fields is not None:
        if step != "*" and step not in node.fields:
            raise ValueError(f'{within} has no "{step}"; {advice(step, node.fields)}')
        for name in node.fields if step == "*" else [step]:
            own = next((own for end, own in UNITS.items() if name.endswith(f"_{end}")), unit)
            yield from _units(node.fields[name], steps[1:], "" if name in COUNTERS else own, name)
    elif node.item is not None:
        if node.is_list and step != "*" and not step.isdecimal():
            raise ValueError(f'{within} is a list; give a number from 0 on, or *, in place of "{step}"')
        by_name = node.mark(ByName)
        is_ring = by_name is not None and by_name.names == "bodies" and len(steps) > 1 and steps[1] in RINGS
        yield from _units(node.item, steps[2 if is_ring else 1 :], unit, within)
    elif steps:
        raise ValueError(f"{within} is a single value, and has no keys")
    else:
        yield unit if node.types in ((float,), (int,)) else None
