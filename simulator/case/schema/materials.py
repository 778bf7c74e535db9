"""The case's own materials."""

from typing import Annotated

from simulator.case.schema.base import Table, listed
from simulator.case.schema.values import Temperature, number, one_of
from simulator.io import units

_IN_MPA = '; a bare number is in MPa, so write "210 GPa" or 210000'
_PER_KELVIN = "; for 12.5 um/(m K) write 12.5e-6"


class MaterialTable(Table):
    based_on: str | None = None
    """The material whose values fill in those that are not given."""
    youngs_modulus: Annotated[float, number(units.STRESS, 0.1, 1e10, hint=_IN_MPA)] | None = None
    """The modulus of elasticity."""
    poisson: Annotated[float, number(units.RATIO, 0, 0.49)] | None = None
    """Poisson's ratio."""
    density: Annotated[float, number(units.DENSITY, 1e-6, 1e6, positive=True)] | None = None
    """Mass for each volume."""
    expansion: Annotated[float, number(units.EXPANSION, -1e-4, 1e-3, hint=_PER_KELVIN)] | None = None
    """The coefficient of linear thermal expansion."""
    conductivity: Annotated[float, number(units.CONDUCTIVITY, 1e-6, 1e9, positive=True)] | None = None
    """For heat."""
    specific_heat: Annotated[float, number(units.SPECIFIC_HEAT, 1e-6, 1e9, positive=True)] | None = None
    """Heat capacity for each mass."""
    yield_strength: Annotated[float, number(units.STRESS, 0, 1e5, positive=True, hint=_IN_MPA)] | None = None
    """Against which the von Mises stress is judged."""
    tensile_strength: Annotated[float, number(units.STRESS, 0, 1e5, positive=True, hint=_IN_MPA)] | None = None
    """From which its fatigue strength follows. Without a yield strength it is brittle, and the principal stress is
    judged against this."""
    fatigue_group: Annotated[str, one_of(*listed("fatigue_groups", "name"))] | None = None
    """Its family, for [fatigue](fatigue.md#materials); by default that of `based_on`."""
    emissivity: Annotated[float, number(units.RATIO, 0, 1)] | None = None
    """Of its free surfaces."""
    temperature_range: tuple[Temperature, Temperature] | None = None
    """`[coldest, hottest]`, between which these properties hold."""
