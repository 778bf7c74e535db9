"""Solid materials, in the program's units: mm, N, tonne, s, W, K."""

import math
from dataclasses import dataclass, replace
from functools import cache

from simulator.handbook import tables

# From the SI units of the tables.
DENSITY = 1e-12  # kg/m3 to t/mm3
CONDUCTIVITY = 1e-3  # W/(m K) to W/(mm K)
SPECIFIC_HEAT = 1e3  # J/(kg K) to J/(t K)

ANY_TEMPERATURE = (-math.inf, math.inf)


@dataclass(frozen=True)
class Material:
    """An isotropic solid whose properties do not change with temperature."""

    name: str
    youngs_modulus: float  # MPa
    poisson: float
    density: float  # t/mm3
    expansion: float  # 1/K
    conductivity: float  # W/(mm K)
    specific_heat: float  # J/(t K)
    yield_strength: float | None  # MPa
    hardness: float  # MPa
    emissivity: float
    tensile_strength: float | None = None  # MPa
    # The load ratings of rings made of it, over those of bearing steel.
    dynamic_share: float = 1.0
    static_share: float = 1.0
    # Between which these constant properties serve, C.
    temperature_range: tuple[float, float] = ANY_TEMPERATURE
    fatigue_group: str | None = None  # of `data/fatigue_groups.csv`; without one its fatigue is not rated
    strength_doubt: str | None = None  # what is assumed of its tensile strength, unless a grade or the user gives it
    yield_is_of_specimen: bool = False  # so that a thick part has less

    @property
    def heat_capacity(self) -> float:
        """rho c, in J/(mm3 K)."""
        return self.density * self.specific_heat

    @property
    def shear_modulus(self) -> float:
        """G = E / (2 (1 + nu)), in MPa."""
        return self.youngs_modulus / (2 * (1 + self.poisson))


@cache
def built_in_materials() -> dict[str, Material]:
    """The materials of `data/materials.csv` and `data/shaft_steels.csv`, by name."""
    general = {
        row["name"]: Material(
            name=row["name"],
            youngs_modulus=float(row["youngs_modulus"]),
            poisson=float(row["poisson"]),
            density=float(row["density"]) * DENSITY,
            expansion=float(row["expansion"]),
            conductivity=float(row["conductivity"]) * CONDUCTIVITY,
            specific_heat=float(row["specific_heat"]) * SPECIFIC_HEAT,
            yield_strength=float(row["yield_strength"]) if row["yield_strength"] else None,
            hardness=float(row["hardness"]),
            emissivity=float(row["emissivity"]),
            tensile_strength=float(row["tensile_strength"]) if row["tensile_strength"] else None,
            dynamic_share=float(row["dynamic_share"] or 1),
            static_share=float(row["static_share"] or 1),
            temperature_range=(float(row["coldest"]), float(row["hottest"])),
            fatigue_group=row["fatigue_group"] or None,
            strength_doubt=f'"{row["name"]}" is taken for {row["grade"]}',
        )
        for row in tables.rows("materials")
    }
    return general | {
        row["name"]: replace(
            general["steel"],
            name=row["name"],
            conductivity=float(row["conductivity"]) * CONDUCTIVITY,
            yield_strength=float(row["yield_strength"]),
            tensile_strength=float(row["tensile_strength"]),
            fatigue_group=row["group"],
            strength_doubt=None,
            yield_is_of_specimen=True,
        )
        for row in tables.rows("shaft_steels")
    }


def grade_of(name: str) -> str:
    """The commercial grade whose typical properties a built-in material has."""
    return next(
        row["grade"] for row in (*tables.rows("materials"), *tables.rows("shaft_steels")) if row["name"] == name
    )
