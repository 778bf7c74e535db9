"""Units in their proper signs, for pages and plots. Results and the terminal keep them in ASCII."""

import re

SIGNS = {
    **{"um": "µm", "N/um": "N/µm", "C": "°C", "degC": "°C", "degF": "°F", "deg": "°"},
    **{"mm2/s": "mm²/s", "W/m2": "W/m²", "W/(m2 K)": "W/(m² K)"},
}


def sign(unit: str) -> str:
    return SIGNS.get(unit, unit)


def with_signs(text: str) -> str:
    """One of our own headings or values, with the sign of each unit in it."""
    unit = r"(?<=[(/])(um|C|deg)(?=[)/])|(?<=\d )(um|C|deg|mm2/s)(?=$|[ ,.;:)])|(?<=N/)um\b"
    return re.sub(r" °(?!C)", "°", re.sub(unit, lambda found: SIGNS[found[0]], text))
