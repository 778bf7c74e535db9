"""What the answers of `bearing`, `life` and `select` share on the terminal."""

from collections.abc import Iterable, Mapping
from typing import Any

from simulator.io.wording import life_text
from simulator.views.words import figures

Values = Mapping[str, Any]

LABEL, COLUMN = 36, 11  # characters


def line(label: str, *values: float | str | None, digits: int = 3) -> str:
    """Empty if none of the values applies."""
    if all(value is None for value in values):
        return ""
    return f"{label:<{LABEL}}" + "".join(f"{figures(value, digits):>{COLUMN}}" for value in values)


def likely(limits: Values | None) -> str:
    """The range of a value that rests on an estimated rating."""
    return f", likely {figures(limits['min'], 2)} to {figures(limits['max'], 2)}" if limits else ""


def life_line(label: str, life: float | None, unit: str = "h", limits: Values | None = None) -> str:
    """With the range that an estimated rating gives it, unless all of that is beyond any service."""
    if life is None:
        return ""
    low, high = (life_text(float(f"{limits[end]:.2g}"), unit) if limits else "" for end in ("min", "max"))
    # It ends where the other values do, though it may be wider.
    text = label + f" {life_text(life, unit)}".rjust(LABEL + COLUMN - len(label))
    return f"{text}, likely {low} to {high}" if low != high else text


def subsurface_lines(title: str, stresses: Values) -> list[str]:
    labels = {
        "contact_pressure_MPa": "contact pressure (MPa)",
        "greatest_shear_MPa": "greatest shear (MPa)",
        "greatest_shear_depth_mm": "  at the depth (mm)",
        "orthogonal_shear_MPa": "orthogonal shear (MPa)",
        "orthogonal_shear_depth_mm": "  at the depth (mm)",
    }
    rows = (line(f"  {label}", stresses["inner"][key], stresses["outer"][key]) for key, label in labels.items())
    return [line(title, "inner", "outer"), *rows]


def heading(answer: Values) -> list[str]:
    size = " x ".join(f"{answer[f'{name}_mm']:g}" for name in ("bore", "outer", "width"))
    whole = f", as a set {answer['set']}" if answer["set"] else ""
    lines = [f"{answer['designation'] or 'Bearing'}: {answer['type']}, {size} mm{whole}"]
    for name in ("dynamic_rating", "static_rating"):
        mark = "  estimated" + likely(answer[f"{name}_range_N"]) if answer[f"{name}_is_estimated"] else ""
        lines.append(line(f"  {name.replace('_', ' ')} (N)", answer[f"{name}_N"]) + mark)
    return lines


def page(blocks: Iterable[Iterable[str]], answer: Values) -> str:
    """The blocks, then the answer's warnings and assumptions."""
    closing = [[f"warning: {warning}" for warning in answer["warnings"]], answer["assumptions"]]
    return "\n\n".join(filter(None, ("\n".join(filter(None, block)) for block in (*blocks, *closing))))
