"""What the fatigue proof needs beside the drawing."""

from typing import Annotated

from pydantic import BeforeValidator, Field, StrictBool, StrictInt, model_validator

from simulator.case.schema.base import Table
from simulator.case.schema.values import Length, Size, items, number, one_of
from simulator.io import units

ROUGHNESS = units.Kind("a roughness", "um", "6.3 um")

Roughness = Annotated[float, number(ROUGHNESS, 0.1, 400, hint="; a bare roughness is Rz in um")]
Strengthening = Annotated[float, number(units.RATIO, 0.3, 2.5)]
NotchFactor = Annotated[float, number(units.RATIO, 1, 20)]

# The keys that only one kind of notch takes.
OF_KIND = {"diameter": "cross-hole", "count": "keyway", "factors": "other"}


def _place(value: object) -> object:
    if isinstance(value, list) and len(value) != 2:
        raise ValueError("give one z, or [from, to]")
    return value if isinstance(value, list) else [value, value]


class NotchTable(Table):
    """One that the shaft's outline does not show."""

    kind: Annotated[str, one_of("keyway", "cross-hole", "press-fit", "other")]
    """`"press-fit"` is for a hub that is not drawn, and `"other"` for a thread or a spline."""
    z: Annotated[tuple[Length, Length], BeforeValidator(_place)]
    """Where it is, or `[from, to]`."""
    diameter: Size | None = None
    """Of a cross hole."""
    count: Annotated[StrictInt, Field(ge=1, le=2)] | None = None
    """Of the keys in one section; by default 1."""
    factors: Annotated[tuple[NotchFactor, NotchFactor, NotchFactor], items("tension", "bending", "torsion")] | None = (
        None
    )
    """Of an `"other"` notch: its fatigue notch factors `[tension, bending, torsion]`, on the section as drawn."""
    roughness: Roughness | None = None
    """Rz in a cross hole or an `"other"` notch; by default `fatigue.roughness`."""

    @model_validator(mode="after")
    def _suits_its_kind(self) -> "NotchTable":
        for name, kind in OF_KIND.items():
            if getattr(self, name) is not None and self.kind != kind:
                raise ValueError(f'{name} goes with kind = "{kind}"')
            if getattr(self, name) is None and self.kind == kind and name != "count":
                raise ValueError(f'kind = "{kind}" needs its {name}')
        if self.roughness is not None and self.kind in ("keyway", "press-fit"):
            raise ValueError(f"a {self.kind} takes no roughness: its notch factor includes that")
        if self.z[0] > self.z[1]:
            raise ValueError("give the lower z first")
        return self


class FatigueTable(Table):
    notches: Annotated[list[NotchTable], Field(max_length=200)] = Field(default=[])
    """The shaft's keyways, cross holes and the like. Shoulders, grooves and drawn fits are found for you."""
    roughness: Roughness | None = None
    """Rz of the shaft in its fillets and grooves; by default 10 um."""
    corner_radius: Size | None = None
    """Of the shaft's inner corners that are drawn sharp; by default 0.1 mm."""
    effective_diameter: Size | None = None
    """At which the shaft was heat treated; by default its greatest."""
    hardened: StrictBool | None = None
    """Whether its notches have a hard case: carburised, nitrided or induction hardened. By default not."""
    strengthening: Strengthening = 1.0
    """DIN 743's factor KV on its fatigue strength, for a peened, rolled or hardened surface."""
    overload_case: Annotated[StrictInt, Field(ge=1, le=2)] = 2
    """In an overload of the shaft, 1: the mean stress stays as it is; 2: it grows with the amplitude."""
    peak_factor: Annotated[float, number(units.RATIO, 1, 100)] = 1.0
    """The shaft's greatest stress, as in a start or a shock, over that which is solved for. Only for yielding."""
    body_roughness: Roughness | None = None
    """Rz of the housing and the further bodies; by default 200 um for a casting, and else 25."""
    least_safety: Annotated[float, number(units.RATIO, 0.1, 100)] | None = None
    """Under which the checks **fail**. By default they warn: the shaft under 1.2, other bodies under 1.5 or 2.1."""
