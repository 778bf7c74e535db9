"""The families of materials, and how the strength of each falls with the size of a part. mm and MPa."""

import math
from dataclasses import replace
from typing import NamedTuple

from simulator.handbook.lookup import Row, matching
from simulator.handbook.materials import Material

# By the number of its equation in DIN 743-2: the slope, and the diameters between which K1 falls.
SIZE_LAWS = {
    "10": (0.23, 100.0, 300.0),
    "11": (0.26, 32.0, 300.0),
    "12": (0.26, 16.0, 300.0),
    "13": (0.41, 16.0, 150.0),
    "14": (0.34, 16.0, 300.0),
}


class Steel(NamedTuple):
    """The strengths of a shaft, at its size."""

    tensile_strength: float
    yield_strength: float


def group_of(material: Material) -> Row | None:
    """Its row of `fatigue_groups.csv`, if it has one and a tensile strength."""
    if material.fatigue_group is None or material.tensile_strength is None:
        return None
    return matching("fatigue_groups", name=material.fatigue_group)[0]


def size_factor(law: str, diameter: float) -> float:
    """K1 = 1 - slope lg(d / d0), of the diameter at heat treatment. DIN 743-2, equations 10 to 14."""
    if law not in SIZE_LAWS:
        return 1.0
    slope, least, most = SIZE_LAWS[law]
    return 1 - slope * math.log10(min(max(diameter, least), most) / least)


def shaft_steel(material: Material, diameter: float) -> Steel | None:
    """As heat treated at that diameter. None for what DIN 743 does not cover."""
    group = group_of(material)
    if not (group and group["tensile_size"] and material.tensile_strength and material.yield_strength):
        return None
    return Steel(
        material.tensile_strength * size_factor(group["tensile_size"], diameter),
        min(material.yield_strength, material.tensile_strength) * size_factor(group["yield_size"], diameter),
    )


def at_size(material: Material, diameter: float) -> Material:
    """With the yield strength of a part so thick, if it has that of a standard's specimen."""
    steel = shaft_steel(material, diameter) if material.yield_is_of_specimen else None
    return replace(material, yield_strength=steel.yield_strength, yield_is_of_specimen=False) if steel else material
