"""What an application engineer would say of a fit, and what the answer took for granted."""

from collections.abc import Iterator
from contextlib import suppress

from simulator.calculators.fit.choices import Fit, duty, tabled_mounting
from simulator.calculators.fit.clearance import is_set_on_assembly
from simulator.calculators.fit.question import FitQuestion
from simulator.calculators.fit.seat import Seat
from simulator.handbook import creep, fitting, press_fits
from simulator.handbook.allowables import HOTTEST_BEARING
from simulator.handbook.bearing_types import is_thrust
from simulator.handbook.designations import designation_warnings
from simulator.handbook.operating_clearance import Scatter
from simulator.handbook.preloads import spindle_seat_interference
from simulator.handbook.ring_tolerances import FINE_PRECISIONS

LOADING_WORDS = {
    "inner": "the inner ring turning against the load",
    "outer": "the outer ring turning against the load",
    "indeterminate": "a load of no fixed direction",
    "axial": "a purely axial load",
}


def _um(length: float) -> str:
    return f"{length * 1e3:z.1f} um"


def _turns_against_load(seat: Seat) -> bool:
    return seat.question.turning in (seat.ring, "indeterminate")


def interference_against_creep(seat: Seat) -> float | None:
    """The least to machine under an inner ring that turns against a known load."""
    question = seat.question
    if seat.ring != "inner" or question.radial is None or not (_turns_against_load(seat) and seat.is_cylinder):
        return None
    needed = creep.interference_for_load(seat.diameter, seat.width, question.radial, question.static_rating)
    rises = question.rises("inner")
    if rises and question.shaft_temperature is None:
        needed += creep.interference_lost_to_heat(seat.diameter, max(rises[0], 0.0))
    # A shaft that outgrows its ring is no help at a cold start.
    return creep.apparent_interference(needed - min(seat.thermal_gain(), 0.0), seat.diameter, question.finish)


def heating_temperature(fit: Fit) -> float | None:
    """Of the inner ring, or of the housing, for the tightest fit to slide together."""
    seat = fit.seat
    if fit.interference.max <= 0 or fit.is_tapered:
        return None
    heated = seat.question.ring_material if seat.ring == "inner" else seat.material
    rise = fitting.shrink_fit_rise(fit.interference.max, seat.diameter, heated.expansion)
    return seat.question.assembly_temperature + rise


def _of_grip(fit: Fit) -> Iterator[str]:
    seat, i = fit.seat, fit.interference
    if (seat.ring, seat.question.bearing.series) == ("inner", "insert"):
        return  # its set screws hold it
    needed = interference_against_creep(seat)
    if needed is not None and i.mean - i.spread < needed:
        verdict = "is likely to creep" if i.mean < needed else "may creep at the loose end of its tolerance"
        yield f"the ring {verdict}: this load needs {_um(needed)} of interference; choose a tighter class"
    elif i.mean <= 0 and seat.question.turning == seat.ring:
        yield "the fit is loose, so the ring will creep if it turns against the load; choose a tighter class"
    running = seat.effective(i.mean, running=True)
    if i.mean > 0 >= running:
        yield f"the fit opens by {_um(-running)} when running; choose a tighter class or another material"
    elif i.mean <= 0 < running:
        yield f"the fit closes to {_um(running)} of interference when running, so the ring cannot float"


def _of_strength(fit: Fit) -> Iterator[str]:
    seat, greatest = fit.seat, fit.interference.max
    tightest = seat.seated(greatest, running=seat.thermal_gain() > 0)
    tabled_drive_up = fit.recommended and fit.seat_class is None  # which the makers set above that stress
    if not tabled_drive_up and tightest.hoop_stress > press_fits.GREATEST_HOOP_STRESS:
        yield (
            f"the ring's hoop stress reaches {tightest.hoop_stress:.0f} MPa at the tight end of the tolerance, "
            f"over the {press_fits.GREATEST_HOOP_STRESS:g} MPa to plan for; aim for the middle, or ease the fit"
        )
    # Tresca: a housing is stretched round and pressed radially.
    stress = abs(tightest.seat_hoop_stress) + (tightest.pressure if seat.ring == "outer" else 0.0)
    strength = seat.material.yield_strength
    if strength and stress > strength:
        yield f"the {seat.part} yields at the tight end ({stress:.0f} MPa against {strength:g}); make it thicker"


def fit_warnings(fit: Fit) -> Iterator[str]:
    seat = fit.seat
    found = [*_of_grip(fit), *_of_strength(fit)] if seat.is_cylinder else []
    heat = heating_temperature(fit)
    if seat.ring == "inner" and heat and heat > fitting.HOTTEST_RING and fit.interference.min > 0:
        found.append(
            f"a bearing must not be heated over {fitting.HOTTEST_RING:g} C; press it on, or cool the shaft too"
        )
    if fit.recommended and fit.seat_class:
        usual = seat.material.name in ("steel", "bearing-steel", "cast-iron")
        if not usual or (seat.ring == "inner" and seat.question.shaft_bore):
            basis = "a solid steel shaft" if seat.ring == "inner" else "steel or cast iron"
            found.append(f"{fit.seat_class} is the class for {basis}; this {seat.part} may need a tighter one")
    return (f"{seat.part}: {text}" for text in found)


def clearance_warnings(question: FitQuestion, mounted: Scatter, running: Scatter | None) -> Iterator[str]:
    for state, left in (("mounted", mounted), ("running", running)):
        if left and left.likely_min < 0:
            which = "is negative" if left.mean < 0 else "may be negative"
            yield (
                f"clearance: {state}, it {which} (mean {_um(left.mean)}, likely least {_um(left.likely_min)}); "
                "unless preload is meant, choose a larger class or ease the fits"
            )
    mounting = tabled_mounting(question) if question.bearing.taper else None
    if mounting and mounting.least_residual and mounted.mean < mounting.least_residual:
        yield f"clearance: mounted, it is under the {_um(mounting.least_residual)} that must remain"


def general_warnings(question: FitQuestion) -> Iterator[str]:
    yield from (f"designation: {warning}" for warning in designation_warnings(question.bearing))
    if max(question.inner_temperature or 0, question.outer_temperature or 0) > HOTTEST_BEARING:
        yield f"temperature: over {HOTTEST_BEARING:g} C the rings must be dimensionally stabilised"


def _spindle_targets(question: FitQuestion) -> Iterator[str]:
    bearing = question.bearing
    if bearing.type == "angular-contact" and bearing.precision in FINE_PRECISIONS:
        for ring, part, diameter in (("inner", "shaft", bearing.bore), ("outer", "housing", bearing.outer)):
            with suppress(ValueError):  # the table ends at middling sizes
                least, greatest = spindle_seat_interference(ring, diameter)
                aim = f"{least * 1e3:g} to {greatest * 1e3:g} um"
                yield f"For a preloaded set, aim for an interference of {aim} at the {part}."


def assumptions(question: FitQuestion, shaft: Fit | None, housing: Fit | None) -> Iterator[str]:
    bearing = question.bearing
    if any(fit and fit.recommended and fit.seat_class for fit in (shaft, housing)):
        yield f"The recommended classes are for {duty(question)} duty and {LOADING_WORDS[question.turning]}."
        judged = question.radial is not None and question.dynamic_rating
        if not (question.duty or judged or question.turning == "axial"):
            yield "That duty is assumed: give the radial load. Normal is 0.06 to 0.13 of the dynamic rating."
        if bearing.precision in FINE_PRECISIONS:
            yield "They are for accurate running; a spindle's seats are often matched to the measured rings."
    for part, measured in (("shaft", question.ring_bore), ("housing", question.ring_outer)):
        if isinstance(getattr(question, part), tuple) and measured is None:
            yield f"The ring at the {part} may lie anywhere in its tolerance; give its measured size to narrow that."
    yield from _spindle_targets(question)
    if housing is None:
        yield "The housing washer should have radial clearance, so that other bearings take the radial load."
    if is_thrust(bearing.type):
        yield "Thrust washers are not thick cylinders, so no pressure, stress or force is given."
        return
    if shaft is None:
        yield "A tapered bore is driven up until the clearance is right; give the drive-up to see its effect."
    inner, outer = (Seat(question, ring).raceway for ring in ("inner", "outer"))
    yield f"The rings are thick cylinders with estimated mean raceway diameters of {inner:.1f} and {outer:.1f} mm."
    thickness = "infinitely thick " if question.housing_outer is None else ""
    yield (
        f"The {question.shaft_material} shaft and the {thickness}{question.housing_material} housing are "
        f"{question.finish}, and as wide as the rings."
    )
    if question.rises("inner") and None in (question.shaft_temperature, question.housing_temperature):
        yield "A seat whose temperature is not given is as warm as its ring."
    if question.rises("inner") and question.shaft_temperature is None and question.radial is not None:
        yield "Against creep, the shaft is taken to lag behind its ring by 12 % of the ring's temperature rise."
    if is_set_on_assembly(bearing) or bearing.preload:
        yield "The clearance that such a row loses comes off its end play, or adds to its preload."
    if bearing.set:
        yield "Forces are for one bearing of the set."
