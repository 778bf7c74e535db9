"""Resolves a case's materials and its lubricant."""

import math
import re
from dataclasses import replace

from simulator.case.findings import Findings
from simulator.case.schema.materials import MaterialTable
from simulator.case.schema.running import LubricantTable
from simulator.case.schema.values import spelling
from simulator.handbook import tables
from simulator.handbook.heat_transfer.fluids import Lubricant, viscosity_grades
from simulator.handbook.materials import ANY_TEMPERATURE, Material, built_in_materials, grade_of
from simulator.io import units

DEFAULT_GRADE = "VG100"

# The span of real engineering solids, in the units of a bare number.
USUAL = {
    "youngs_modulus": (units.STRESS, 500, 1.2e6),
    "density": (units.DENSITY, 100, 23000),
    "conductivity": (units.CONDUCTIVITY, 0.02, 2500),
    "specific_heat": (units.SPECIFIC_HEAT, 100, 5000),
}
ESSENTIAL = (*USUAL, "poisson", "expansion")

# MPa, and tensile over yield strength: the most of the structural and the least of the tempered steels in DIN 743-3.
STRONGEST_STRUCTURAL, OVER_YIELD = 670.0, 1.2
STEEL_MODULI = (195e3, 220e3)  # MPa (estimated)


class Materials:
    """The built-in materials and the case's own. Notes the assumed properties of each one that is used."""

    def __init__(self, own: dict[str, MaterialTable], findings: Findings) -> None:
        self._tables = {spelling(name): (name, table) for name, table in own.items()}
        self._findings = findings
        self._noted: set[str] = set()
        if len(self._tables) < len(own):
            findings.error("materials", "two materials have names that differ only in spelling; rename one")
        self._own = {name: self._derive(name, ()) for name in self._tables}

    def get(self, name: str, key: str) -> Material:
        """A material by name; after an error, steel stands in so that checking can go on."""
        plain = spelling(name)
        if plain in self._own:
            return self._own[plain]
        return self._built_in(name, key)

    def hardened(self, name: str, key: str) -> Material:
        """For rings and rolling elements, whose "stainless" is the kind that hardens."""
        return self.get(
            "bearing-stainless" if spelling(name) == "stainless" and "stainless" not in self._own else name, key
        )

    def _built_in(self, name: str, key: str) -> Material:
        plain, known = spelling(name), built_in_materials()
        if plain not in known:
            self._findings.unknown(key, "material", name, [*self._tables, *known])
            return known["steel"]
        if plain not in self._noted:
            self._noted.add(plain)
            coldest, hottest = known[plain].temperature_range
            basis = f"typical values for {grade_of(plain)}, taken as constant from {coldest:g} to {hottest:g} C"
            basis += "; emissivity estimated"
            self._findings.estimate(f"materials.{plain}", None, "", basis)
        return known[plain]

    def _derive(self, plain: str, chain: tuple[str, ...]) -> Material:
        name, table = self._tables[plain]
        key, given = f"materials.{name}", table.model_dump(exclude_none=True, exclude={"based_on"})
        base_name = table.based_on or (plain if plain in built_in_materials() else None)
        if base_name is None:
            base = replace(
                built_in_materials()["steel"],
                yield_strength=None,
                tensile_strength=None,
                fatigue_group=None,
                temperature_range=ANY_TEMPERATURE,
            )
            missing = [item for item in ESSENTIAL if item not in given]
            if missing:
                self._findings.warn(key, f"has no based_on, so {', '.join(missing)} are taken from steel")
            basis = "surface hardness, and emissivity unless it is given, as for steel"
            self._findings.estimate(key, None, "", basis)
        elif spelling(base_name) in chain:
            self._findings.error(f"{key}.based_on", "these materials are based on each other in a circle")
            base = built_in_materials()["steel"]
        elif spelling(base_name) in self._tables and spelling(base_name) != plain:
            base = self._derive(spelling(base_name), (*chain, plain))
        else:
            base = self._built_in(base_name, f"{key}.based_on")
        for item, (kind, least, most) in USUAL.items():
            bare = given[item] / kind.factor if item in given else None
            if bare is not None and not least <= bare <= most:
                message = f"{bare:g} {kind.unit} is outside the range of real solids; is the unit right?"
                self._findings.warn(f"{key}.{item}", message)
        coldest, hottest = given.get("temperature_range", base.temperature_range)
        if coldest >= hottest:
            self._findings.error(f"{key}.temperature_range", "give the lower temperature first")
        if given.get("yield_strength", 0.0) > given.get("tensile_strength", math.inf):
            self._findings.warn(f"{key}.tensile_strength", "is less than the yield strength; are the two swapped?")
        return _with_strengths(replace(base, name=name, **given), base, table)


def _with_strengths(own: Material, base: Material, table: MaterialTable) -> Material:
    """One that gives its yield strength cannot keep its base's tensile strength, nor a strong one a mild group."""
    if table.tensile_strength is not None:
        own = replace(own, strength_doubt=None)
    elif table.yield_strength is not None and own.fatigue_group:
        inherited = (base.tensile_strength or 0.0) * min(1.0, table.yield_strength / (base.yield_strength or 1.0))
        doubt = f"the tensile strength of {own.name} is estimated from its yield strength"
        own = replace(own, tensile_strength=max(inherited, OVER_YIELD * table.yield_strength), strength_doubt=doubt)
    if table.yield_strength is not None:
        own = replace(own, yield_is_of_specimen=False)
    is_like_steel = STEEL_MODULI[0] <= own.youngs_modulus <= STEEL_MODULI[1]
    if table.based_on is None and is_like_steel and table.yield_strength and table.tensile_strength:
        own = replace(own, fatigue_group=own.fatigue_group or "structural-steel")
    is_strong = (own.tensile_strength or 0.0) > STRONGEST_STRUCTURAL
    if table.fatigue_group is None and own.fatigue_group == "structural-steel" and is_strong:
        own = replace(own, fatigue_group="tempered-steel")
    return own


def resolve_lubricant(table: LubricantTable, findings: Findings, in_vacuum: bool = False) -> Lubricant:
    """The lubricant; without one, a general-purpose grease."""
    viscosities = viscosity_grades()[DEFAULT_GRADE]
    if table.grade is not None:
        grade = re.sub(r"^(ISO)?(VG)?", "VG", re.sub(r"[\s_-]", "", table.grade.upper()))
        if table.viscosity_40 is not None or table.viscosity_100 is not None:
            findings.error("lubricant", "give grade, or viscosity_40 and viscosity_100, but not both")
        elif grade in viscosity_grades():
            viscosities = viscosity_grades()[grade]
            basis = f"a mineral oil of grade {grade} and viscosity index 95"
            findings.estimate("lubricant.viscosity_100", viscosities[1], "mm2/s", basis)
        else:
            findings.unknown("lubricant.grade", "viscosity grade", table.grade, viscosity_grades())
    elif table.viscosity_40 is not None and table.viscosity_100 is not None:
        viscosities = (table.viscosity_40, table.viscosity_100)
        if table.viscosity_100 >= table.viscosity_40:
            findings.error("lubricant.viscosity_100", "must be less than viscosity_40: oil thins as it warms")
    elif table.viscosity_40 is not None or table.viscosity_100 is not None:
        findings.error("lubricant", 'give both viscosity_40 and viscosity_100, or a grade such as "VG32"')
    else:
        basis = "general-purpose: a mineral base oil of {:g} mm2/s at 40 C and {:g} at 100 C"
        findings.estimate("lubricant.grade", DEFAULT_GRADE, "", basis.format(*viscosities))
    if table.method is None:
        findings.estimate("lubricant.method", "grease", "", "the default; the grease is taken as run in")
    if table.oil_level is not None and table.method != "oil-bath":
        findings.error("lubricant.oil_level", 'goes with method = "oil-bath"')
    method = table.method or "grease"
    return Lubricant(*viscosities, method, table.base == "synthetic", table.oil_level, table.meniscus, in_vacuum)


def cleanliness(table: LubricantTable, pitch_diameter: float, findings: Findings) -> float:
    """ISO 281's contamination factor eC for a bearing of that size."""
    if isinstance(table.cleanliness, float):
        return table.cleanliness
    level, size = table.cleanliness or "normal", "small" if pitch_diameter < 100 else "large"
    factor = next(float(row[size]) for row in tables.rows("life_cleanliness") if row["level"] == level)
    basis = f'the middle of ISO 281\'s range for "{level}" and {size} bearings'
    findings.estimate("lubricant.cleanliness", factor, "", basis)
    return factor


def oil_flow(table: LubricantTable, own: float | None, key: str, findings: Findings) -> float:
    """Through one bearing, which may have a flow of its `own`."""
    flow = table.oil_flow if own is None else own
    if flow and table.method in (None, "grease"):
        findings.error("lubricant.oil_flow" if own is None else f"{key}.oil_flow", "needs an oil as lubricant.method")
    elif flow is None and table.method == "oil-jet":
        findings.warn("lubricant.oil_flow", "is not given, so the jet carries no heat away")
    elif flow is None and table.method == "oil-bath" and table.oil_temperature is None and table.sump_volume is None:
        basis = "not given, and neither is sump_volume or oil_temperature: the bath carries no heat away"
        findings.estimate("lubricant.oil_flow", 0.0, "l/min", basis)
    return flow or 0.0
