"""What a rotor carries and rests on beside its bearings."""

from typing import Annotated

from simulator.case.schema.base import Table
from simulator.case.schema.values import Length, items, number
from simulator.io import units

TONNE = 1e-3  # for each kg
MASS = units.Kind("a mass", "kg", "4.2 kg", TONNE)
INERTIA = units.Kind("a moment of inertia", "kg m2", "98 kg cm2", 1e6 * TONNE)
DAMPING = units.Kind("a damping coefficient", "N s/mm", "1500 N s/m")

Inertia = Annotated[float, number(INERTIA, 0, 1e9)]
Stiffness = Annotated[float, number(units.STIFFNESS, 0, 1e12)]
Damping = Annotated[float, number(DAMPING, 0, 1e9)]


class Mass(Table):
    """A rigid disc on the rotating part. Inside, its mass is in tonnes and its inertias in tonne mm2."""

    z: Length
    """Of its centre of gravity."""
    mass: Annotated[float, number(MASS, 0, 1e7)]
    """It weighs, if the case has `gravity`, and it vibrates."""
    diametral_inertia: Inertia = 0.0
    """About a diameter through its centre of gravity."""
    polar_inertia: Inertia = 0.0
    """About the axis."""


class LinearSupport(Table):
    """A seal or a plain bearing, between the rotating part and the ground."""

    z: Length
    """Where it acts."""
    stiffness: Annotated[tuple[Stiffness, Stiffness], items("x", "y")]
    """`[x, y]`."""
    damping: Annotated[tuple[Damping, Damping], items("x", "y")] = (0.0, 0.0)
    """`[x, y]`: viscous."""
