"""What is asked: a bearing, its seats, its temperatures and its load. mm, N and C."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from simulator.errors import InputError, Problem
from simulator.handbook.bearing_types import is_thrust
from simulator.handbook.designations import Designation
from simulator.handbook.materials import Material, built_in_materials
from simulator.handbook.seat_selection import DUTIES, LOADINGS
from simulator.handbook.seats import SMOOTHING
from simulator.io.wording import with_article

TEMPERATURES = (-200.0, 500.0)  # beyond which constant properties mean nothing

# Over the nominal diameter, the tightest and the loosest that is taken for a fit and not for a slip; as in a case.
TIGHTEST, LOOSEST = 0.01, 0.03

Limits = tuple[float, float]  # least and greatest; both the same for one measured value


@dataclass(frozen=True)
class FitQuestion:
    """What is None is recommended or assumed, and the answer says so."""

    bearing: Designation
    shaft: str | Limits | None = None  # a class, or the seat's diameter
    housing: str | Limits | None = None
    clearance: str | float | None = None  # a class or a radial length, in place of the designation's
    drive_up: float | None = None
    shaft_bore: float = 0.0
    housing_outer: float | None = None
    shaft_material: str = "steel"
    housing_material: str = "steel"
    finish: str = "ground"
    assembly_temperature: float = 20.0
    inner_temperature: float | None = None
    outer_temperature: float | None = None
    shaft_temperature: float | None = None
    housing_temperature: float | None = None
    radial: float | None = None
    loading: str | None = None
    duty: str | None = None
    dynamic_rating: float | None = None
    static_rating: float | None = None
    ring_bore: Limits | None = None  # as measured, in place of the tolerance
    ring_outer: Limits | None = None
    shaft_interference: Limits | None = None  # in place of both parts' sizes; negative for clearance
    housing_interference: Limits | None = None

    @property
    def ring_material(self) -> Material:
        steel = built_in_materials()["bearing-steel"]
        # Stainless rings are of martensitic 440C (recalled), not of the austenitic "stainless" that shafts are.
        return replace(steel, name="440C", youngs_modulus=200e3, expansion=10.2e-6) if self.bearing.stainless else steel

    @property
    def element_material(self) -> Material:
        return built_in_materials()["silicon-nitride"] if self.bearing.ceramic else self.ring_material

    @property
    def turning(self) -> str:
        """The loading, which unless given is that of a turning shaft under a steady load."""
        return self.loading or ("axial" if is_thrust(self.bearing.type) and not self.radial else "inner")

    def rises(self, ring: str) -> tuple[float, float] | None:
        """How much warmer than at assembly a ring and its seat run, if that is known."""
        inner = (self.inner_temperature, self.shaft_temperature)
        own, seat = inner if ring == "inner" else (self.outer_temperature, self.housing_temperature)
        if own is None:
            return None
        return own - self.assembly_temperature, (own if seat is None else seat) - self.assembly_temperature


@contextmanager
def blaming(key: str, advice: str = "") -> Iterator[None]:
    """Turns a table's refusal into bad input at a field of the question."""
    try:
        yield
    except ValueError as error:
        raise InputError([Problem(key, f"{error}{advice}")]) from None


def check_question(question: FitQuestion) -> None:
    """Raises an InputError that names each impossible field."""
    problems = [Problem(*problem) for find in (_words, _numbers, _sizes, _mismatches) for problem in find(question)]
    if problems:
        raise InputError(problems)


def _words(question: FitQuestion) -> Iterator[tuple[str, str]]:
    materials = tuple(built_in_materials())
    for key, choices in (
        ("shaft_material", materials),
        ("housing_material", materials),
        ("finish", tuple(SMOOTHING)),
        ("loading", LOADINGS),
        ("duty", DUTIES),
    ):
        word = getattr(question, key)
        if word not in (None, *choices):
            yield key, f'"{word}" is not known; give one of {", ".join(choices)}'


def _numbers(question: FitQuestion) -> Iterator[tuple[str, str]]:
    bearing = question.bearing
    if not 0 <= question.shaft_bore < bearing.bore:
        yield "shaft_bore", f"give 0 for a solid shaft, or a diameter under the bearing's bore of {bearing.bore:g} mm"
    if question.housing_outer is not None and not question.housing_outer > bearing.outer:
        yield "housing_outer", f"give a diameter over the bearing's outside diameter of {bearing.outer:g} mm"
    for key in (f"{part}_temperature" for part in ("assembly", "inner", "outer", "shaft", "housing")):
        value = getattr(question, key)
        if value is not None and not TEMPERATURES[0] <= value <= TEMPERATURES[1]:
            yield key, f"give a temperature from {TEMPERATURES[0]:g} to {TEMPERATURES[1]:g} C, not {value:g}"
    if question.radial is not None and not 0 <= question.radial < math.inf:
        yield "radial", "give the size of the load, which is not negative"
    for key in ("dynamic_rating", "static_rating", "drive_up"):
        value = getattr(question, key)
        if value is not None and not 0 < value < math.inf:
            yield key, "give a value over 0"
    widest = (bearing.outer - bearing.bore) / 50  # several times any tabled class
    if isinstance(question.clearance, int | float) and not abs(question.clearance) < widest:
        yield (
            "clearance",
            f'{question.clearance:g} mm is too much for this bearing; was "{question.clearance:g} um" meant?',
        )


def _sizes(question: FitQuestion) -> Iterator[tuple[str, str]]:
    bearing = question.bearing
    for part, ring, nominal in (("shaft", "ring_bore", bearing.bore), ("housing", "ring_outer", bearing.outer)):
        key = f"{part}_interference"
        for name in (part, ring):
            given = getattr(question, name)
            if isinstance(given, tuple) and not all(abs(size - nominal) <= TIGHTEST * nominal for size in given):
                other = f"; an interference goes in {key}" if name == part else ""
                yield name, f"give the whole diameter, which is near {nominal:g} mm{other}"
            elif given is not None and getattr(question, key) is not None:
                yield name, f"does not go with {key}, which stands for the sizes of both parts; give one"
        for value in getattr(question, key) or ():
            if not -LOOSEST * nominal <= value <= TIGHTEST * nominal:
                yield key, f'{value:g} mm is too much on a seat of {nominal:g} mm; was "{value:g} um" meant?'
                break
    if bearing.taper and question.ring_bore is not None:
        yield "ring_bore", "a tapered bore has its interference from the drive-up; leave this out"
    if question.drive_up is not None and question.shaft_interference is not None:
        yield "drive_up", "does not go with shaft_interference, which follows from it; give one"


def _mismatches(question: FitQuestion) -> Iterator[tuple[str, str]]:
    bearing = question.bearing
    if bearing.lacks:
        how = "the command bearing gives the clearance that shaft_fit and housing_fit leave, and a run also the fits"
        yield "bearing", f"{bearing.text} has no {' or '.join(bearing.lacks)} ring to fit; {how}"
    if any(getattr(question, f"{part}_temperature") is not None for part in ("inner", "outer", "shaft", "housing")):
        for key in ("inner_temperature", "outer_temperature"):
            if getattr(question, key) is None:
                yield key, "the running state needs both rings' temperatures; the inner is often 5 to 10 K the warmer"
    if bearing.taper and question.shaft is not None:
        yield "shaft", "a tapered bore has its interference from the drive-up, not from a class or size; leave this out"
    if question.drive_up is not None and not bearing.taper:
        yield "drive_up", f"{bearing.text} has a cylindrical bore; a tapered one has the suffix K or K30"
    elif question.drive_up is not None and question.drive_up > bearing.taper * bearing.bore / 200:
        yield (
            "drive_up",
            f"{question.drive_up:g} mm would stretch the ring by over 0.5 %; about a tenth of that is usual",
        )
    if is_thrust(bearing.type) and question.clearance is not None:
        yield "clearance", "a thrust bearing has no radial clearance; leave this out"
    if is_thrust(bearing.type) and bearing.type != "thrust-spherical" and question.turning != "axial":
        yield (
            "loading" if question.loading else "radial",
            f"{with_article(bearing.type)} bearing carries only axial load",
        )
    elif question.turning == "axial" and question.radial:
        yield "loading", '"axial" means that there is no radial load; name the ring that turns against it'
