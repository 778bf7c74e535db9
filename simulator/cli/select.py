"""Prints the answer of the `select` command."""

from simulator.cli.sheets import Values, page
from simulator.io.wording import life_text
from simulator.views.words import figures


def select_text(answer: Values) -> str:
    """The answer as the terminal shows it."""
    rows = [("", "type", "d x D x B (mm)", "C (N)", "basic life", "modified life", "static safety")]
    for one in answer["bearings"]:
        rows.append(
            (
                one["designation"] + (" >" if one["needs_opposite"] else ""),
                one["type"],
                " x ".join(f"{one[f'{name}_mm']:g}" for name in ("bore", "outer", "width")),
                ("*" if one["dynamic_rating_is_estimated"] else "") + figures(one["dynamic_rating_N"]),
                life_text(one["life"]["basic_h"]),
                life_text(one["life"]["modified_h"]),
                figures(one["static_safety"]),
            )
        )
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    table = [
        "  ".join(f"{cell:{'<' if n < 3 else '>'}{widths[n]}}" for n, cell in enumerate(row))
        for row in (rows if answer["bearings"] else [])
    ]
    # A remark that holds for several, such as a thin oil, is given once.
    remarks: dict[str, list[str]] = {}
    for one in answer["bearings"]:
        for warning in one["warnings"]:
            remarks.setdefault(warning, []).append(one["designation"])
    return page([table, [f"{', '.join(names)}: {warning}" for warning, names in remarks.items()]], answer)
