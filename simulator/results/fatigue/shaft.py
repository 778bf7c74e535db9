"""The shaft by DIN 743: each notch, in each state and over the duty cycle."""

import math
from collections.abc import Iterator, Mapping
from itertools import groupby

import numpy as np

from simulator.arrays import Array, Indices
from simulator.case.findings import Estimate
from simulator.coupling.model import Model
from simulator.coupling.shaft_forces import IN_SPACE, ON_ROTOR, SectionForces, ShaftForces, force_places
from simulator.coupling.states import Spatial, State
from simulator.fields.elasticity import Elasticity
from simulator.geometry.shaft_sections import ShaftSection, shaft_sections
from simulator.handbook.fatigue import din743, notch_factors
from simulator.handbook.fatigue.groups import Steel, shaft_steel
from simulator.handbook.fatigue.notch_factors import AXIAL, BENDING, TORSION, NotchFactors
from simulator.results.fatigue.cycles import Course, in_each_state, over_the_cycle
from simulator.results.fatigue.fillet_peaks import FilletPeak, fillet_peak
from simulator.results.fatigue.rating import (
    LEAST_STRESS,
    NO_AMPLITUDE,
    OVER_THE_CYCLE,
    Doubt,
    Rating,
    notch_in_words,
    unrated,
)
from simulator.results.schema.fatigue import ByLoading, NotchResult

ROUGHNESS = 10.0  # Rz in um of a finely turned fillet (estimated)
CORNER_RADIUS = 0.1  # mm: that of the standard's sharp notch
THIN_WALL = 0.6  # bore over diameter, beyond which factors that were measured on solid shafts are in doubt (estimated)
DOUBT_MARGIN = 4.0  # times the required safety. A corner with no radius at all is some twice as weak as one of 0.1 mm
HARMLESS = 0.05  # of its strength: a nominal amplitude that any metal endures in any notch (estimated)

METHOD = (
    "DIN 743, for endless life, with the nominal stresses of a beam. A keyway, a cross hole, a thread or a hub that is "
    "not drawn counts only if fatigue.notches gives it; a torque is steady within a step; no corrosion or resonance"
)


class ShaftProof:
    """Collects the forces in the shaft's sections, state by state, and then rates them."""

    def __init__(self, model: Model, elasticity: Elasticity) -> None:
        self._model, self._table = model, model.case.fatigue
        case, places = model.case, force_places(model)
        fits = [(face.interference, face.action) for face in model.layout.assembly.interfaces]
        inputs = model.elastic_inputs, [(np.sign(fit), action) for fit, action in fits], places, case.fatigue.notches
        self._sections = model.reuse("shaft sections", inputs, lambda: shaft_sections(case, model.layout, places))
        self._forces = ShaftForces(model, elasticity, np.array([section.z for section in self._sections]))
        self._moduli = np.array([section.moduli for section in self._sections])
        self._material = case.bodies["shaft"].material
        self._diameter = self._table.effective_diameter or 2 * model.layout.parts["shaft"].polygon.bounds[2]
        self._required = self._table.least_safety or din743.LEAST_SAFETY
        self._nodes = model.reuse("nodes at shaft sections", inputs, self._nearest_nodes)
        self._states: dict[int, tuple[SectionForces, bool]] = {}
        self._temperatures = np.tile([[math.inf], [-math.inf]], len(self._sections))
        self._peaks: dict[int, dict[int, FilletPeak | None]] = {}

    def _nearest_nodes(self) -> Indices:
        own = self._model.mesh.nodes["shaft"]
        r, z = self._model.mesh.points[own].T
        return own.start + np.array([np.argmin((r - s.fibre) ** 2 + (z - s.z) ** 2) for s in self._sections])

    def add(self, index: int, state: State) -> None:
        assert state.fields is not None
        self._states[index] = self._forces.of(state), bool(state.speed)
        now = state.fields.temperature[self._nodes]
        self._temperatures = np.array([np.minimum(self._temperatures[0], now), np.maximum(self._temperatures[1], now)])

    def add_field(self, index: int, field: Spatial | Array) -> None:
        """The stress of a state in three dimensions; or the axisymmetric one, if that is all of it."""
        filleted = ((number, section) for number, section in enumerate(self._sections) if section.notch.arcs)
        self._peaks[index] = {number: fillet_peak(self._model, section.notch, field) for number, section in filleted}

    def rating(self, whens: Mapping[int, str], operating: int) -> Rating:
        """`whens` has each state in words."""
        numbers, course = sorted(self._states), self._course()
        steel = shaft_steel(self._material, self._diameter)
        if steel is None:
            return self._not_covered(course)
        labels = [*(whens[number] or None for number in numbers), OVER_THE_CYCLE]
        notches, greatest = [], course.greatest
        for _, group in groupby(self._worth_rating(course), key=lambda number: self._sections[number].notch):
            rated = []
            for number in group:
                notch = self._rated(number, steel, course.of_section(number), labels)
                self._compare(notch, number, greatest[numbers.index(operating), number], operating)
                rated.append(notch)
            weakest = min(rated, key=lambda own: (own["fatigue_safety"] or math.inf, own["yield_safety"] or math.inf))
            weakest["yield_safety"] = min(filter(None, (own["yield_safety"] for own in rated)), default=None)
            notches.append(weakest)
        rating = self._summed_up(sorted(notches, key=lambda notch: notch["at_mm"]["z"]), steel)
        rating.result["max_nominal_MPa"] = _by_loading((greatest / self._moduli).max(axis=(0, 1)))
        return rating

    def _course(self) -> Course:
        forces, turning = zip(*(self._states[number] for number in sorted(self._states)), strict=True)
        tension, bending, torque = (np.array(part) for part in zip(*forces, strict=True))
        steady, passing = (ON_ROTOR, IN_SPACE) if self._model.rotates("shaft") else (IN_SPACE, ON_ROTOR)
        return Course(tension, bending[:, steady], bending[:, passing], torque, np.array(turning)[:, None])

    def _nominal_peaks(self, course: Course) -> tuple[Array, Array]:
        """Of each section, roughly: the greatest amplitude, and the greatest stress."""
        swings = np.stack([np.ptp(own, axis=0) / 2 for own in (course.tension, course.steady.real, course.torque)], -1)
        swings[:, BENDING] = np.hypot(swings[:, BENDING], np.ptp(course.steady.imag, axis=0) / 2)
        amplitude = in_each_state(course)[1].max(axis=0) + swings * (self._model.case.duty is not None)
        return _von_mises(amplitude / self._moduli), _von_mises(course.greatest / self._moduli).max(axis=0)

    def _worth_rating(self, course: Course) -> list[int]:
        """The sections through notches, and those few of the plain shaft that may be its weakest."""
        is_plain = np.array([section.notch.kind == "plain" for section in self._sections])
        amplitude, greatest = self._nominal_peaks(course)
        measures = amplitude, amplitude + 0.15 * greatest, greatest
        likely = {int(np.argmax(np.where(is_plain, measure, -1.0))) for measure in measures}
        return [*np.flatnonzero(~is_plain).tolist(), *sorted(likely)]

    def _factors(self, section: ShaftSection, steel: Steel) -> NotchFactors:
        notch, given, diameter, is_hard = section.notch, section.given, 2 * section.fibre, bool(self._table.hardened)
        if notch.kind == "press-fit":
            return notch_factors.press_fit(steel, diameter)
        if given and given.factors:
            return NotchFactors(np.array(given.factors))
        if given and given.diameter:
            return notch_factors.cross_hole(steel, diameter, given.diameter, is_hard)
        if given:
            return notch_factors.keyway(steel, diameter, given.count or 1)
        radius = self._radius(section)
        if radius is None:
            return notch_factors.PLAIN
        if notch.kind == "ring-groove":
            return notch_factors.ring_groove(steel, diameter, notch.depth, radius, notch.width)
        return notch_factors.fillet(steel, diameter, notch.depth, radius, notch.far_depth, is_hard)

    def _radius(self, section: ShaftSection) -> float | None:
        return self._table.corner_radius or CORNER_RADIUS if section.notch.radius == 0 else section.notch.radius

    def _rated(self, number: int, steel: Steel, course: Course, labels: list[str | None]) -> NotchResult:
        section, table = self._sections[number], self._table
        factors, roughness = self._factors(section, steel), section.given and section.given.roughness
        surface = din743.Surface(roughness or table.roughness or ROUGHNESS, table.strengthening, bool(table.hardened))
        capacity = din743.capacity(steel, factors, 2 * section.fibre, surface, is_hollow=section.bore > 0)
        cycles = [np.array(in_each_state(course))[:, :, 0]]
        if self._model.case.duty is not None:
            cycles.append(np.array(over_the_cycle(course)))
        mean, amplitude = np.concatenate(cycles, axis=1) / section.moduli
        amplitude[amplitude < LEAST_STRESS] = 0.0
        safeties = din743.fatigue_safety(capacity, mean, amplitude, table.overload_case)
        # Of those that are alike, a single state says more than the cycle.
        worst = int(np.argmax(safeties <= safeties.min() * (1 + 1e-6)))
        greatest = table.peak_factor * course.greatest[:, 0] / section.moduli
        yielding = float(din743.yield_safety(capacity, greatest).min()) if greatest.max() > LEAST_STRESS else None
        alternates = bool(np.isfinite(safeties[worst]))
        return {
            "kind": section.notch.kind,
            "source": section.notch.source,
            "at_mm": {"r": section.fibre, "z": round(section.z, 2)},
            "bore_mm": section.bore,
            "radius_mm": self._radius(section),
            "depth_mm": section.notch.depth or None,
            "fatigue_safety": float(safeties[worst]) if alternates else None,
            "yield_safety": yielding,
            "when": labels[min(worst, len(labels) - 1)] if alternates else None,
            "mean_MPa": _by_loading(mean[worst]),
            "amplitude_MPa": _by_loading(amplitude[worst]),
            "fatigue_strength_MPa": _by_loading(capacity.reversed),
            "notch_factor": _by_loading(factors.effective),
            "form_factor": None if factors.form is None else _by_loading(factors.form),
            "field_form_factor": None,
            "standard_peak_MPa": None,
            "field_peak_MPa": None,
            "doubt": self._doubt(number, factors),
        }

    def _compare(self, notch: NotchResult, number: int, forces: Array, operating: int) -> None:
        """Sets the field solution beside the standard, under the `forces` of the operating state."""
        nominal, peak = forces / self._sections[number].moduli, self._peaks.get(operating, {}).get(number)
        form = notch["form_factor"]
        if form:
            notch["standard_peak_MPa"] = float(
                _von_mises(nominal * [form["tension"], form["bending"], form["torsion"]])
            )
        if peak:
            notch["field_peak_MPa"] = peak.von_mises
        if peak and peak.bending is not None and nominal[BENDING] > 1.0:
            notch["field_form_factor"] = peak.bending / nominal[BENDING]

    def _doubt(self, number: int, factors: NotchFactors) -> str | None:
        section, (coldest, hottest) = self._sections[number], self._temperatures[:, number]
        if section.notch.radius == 0 and self._table.corner_radius is None:
            return f"is drawn sharp, and rated with a radius of {CORNER_RADIUS:g} mm"
        if factors.is_extrapolated:
            return "has a shape beyond the range of the standard's equation"
        if (self._material.tensile_strength or 0.0) > din743.STRONGEST:
            return f"is in a steel of over {din743.STRONGEST:g} MPa, whose proof against cracking is left out"
        if section.notch.is_in_bore:
            return "lies in the bore, and is rated like one on the outside"
        if coldest < din743.COLDEST or hottest > din743.HOTTEST:
            reached = hottest if hottest > din743.HOTTEST else coldest
            return f"reaches {reached:.0f} C, and the standard holds from {din743.COLDEST:g} to {din743.HOTTEST:g}"
        if section.notch.kind in ("keyway", "cross-hole", "press-fit") and section.bore > 2 * THIN_WALL * section.fibre:
            return "is in a thin tube, and its factors are those of a solid shaft"
        return None

    def _summed_up(self, notches: list[NotchResult], steel: Steel) -> Rating:
        result = unrated(NO_AMPLITUDE)
        result["method"] = f"DIN 743, overload case {self._table.overload_case}"
        result["required_safety"] = self._required
        result["tensile_strength_MPa"], result["yield_strength_MPa"] = steel
        result["yield_safety"] = min(filter(None, (notch["yield_safety"] for notch in notches)), default=None)
        alternating = [(notch["fatigue_safety"], notch) for notch in notches if notch["fatigue_safety"] is not None]
        is_assumed = self._material.strength_doubt is not None
        if not alternating:
            return Rating(
                result, is_assumed, notches, estimates=[*self._of_strength(steel)] if result["yield_safety"] else []
            )
        result["fatigue_safety"], weakest = min(alternating, key=lambda pair: pair[0])
        result["remark"], result["where"] = None, notch_in_words(weakest)
        result["at_mm"], result["when"] = weakest["at_mm"], weakest["when"]
        remedy = "draw its fillet or give fatigue.corner_radius if it is sharp, and else check it by other means"
        doubts = [
            Doubt(f"{notch_in_words(notch)} {notch['doubt']}", remedy, safety, DOUBT_MARGIN * self._required)
            for safety, notch in alternating
            if notch["doubt"]
        ]
        estimates = [*self._of_strength(steel), *self._of_fatigue()]
        return Rating(result, is_assumed or bool(weakest["doubt"]), notches, doubts, estimates)

    def _of_strength(self, steel: Steel) -> Iterator[Estimate]:
        material, case = self._material, self._model.case
        sized = f"Rm {steel.tensile_strength:.0f} and Re {steel.yield_strength:.0f} MPa"
        basis = f"the shaft is rated as {material.fatigue_group}, with {sized} at {self._diameter:g} mm"
        if material.strength_doubt:
            basis += f"; {material.strength_doubt}. Name its grade, or give its tensile_strength"
        yield Estimate(f"materials.{material.name}.fatigue_group", material.fatigue_group, "", basis)
        if self._table.effective_diameter is None:
            yield Estimate("fatigue.effective_diameter", self._diameter, "mm", "the shaft's greatest")
        if "peak_factor" not in self._table.model_fields_set:
            yield Estimate("fatigue.peak_factor", 1.0, "", "no start or shock loads the shaft more than the case does")
        torques = np.array([[load.torque * load.scale.at(time) for load in case.loads] for time in case.step_times()])
        if self._model.rotates("shaft") and np.any(np.abs(torques.sum(axis=1)) > 0.01 * np.abs(torques).sum(axis=1)):
            basis = "what the loads' torques leave over goes out at the shaft's left end; give it a load where it does"
            yield Estimate("model.shaft_torque", None, "", basis)

    def _of_fatigue(self) -> Iterator[Estimate]:
        yield Estimate("model.shaft_fatigue", None, "", METHOD)
        if self._table.roughness is None:
            yield Estimate("fatigue.roughness", ROUGHNESS, "um", "Rz of a finely turned shaft")
        if self._table.corner_radius is None and any(section.notch.radius == 0 for section in self._sections):
            yield Estimate("fatigue.corner_radius", CORNER_RADIUS, "mm", "of the shaft's corners that are drawn sharp")

    def _not_covered(self, course: Course) -> Rating:
        material = self._material
        remark = f"DIN 743 does not cover {material.name}"
        amplitude = float(self._nominal_peaks(course)[0].max())
        strength = material.yield_strength or material.tensile_strength
        if amplitude < LEAST_STRESS or strength is None:
            return Rating(unrated(remark))
        message = f"is not rated, since {remark}; its nominal stress alternates by {amplitude:.3g} MPa"
        remedy = "if it is a steel, give its fatigue_group and both strengths; else check it by other means"
        return Rating(unrated(remark), doubts=[Doubt(message, remedy, strength / amplitude, 1 / HARMLESS)])


def _von_mises(stress: Array) -> Array:
    return np.hypot(stress[..., AXIAL] + stress[..., BENDING], math.sqrt(3) * stress[..., TORSION])


def _by_loading(values: Array) -> ByLoading:
    tension, bending, torsion = values.tolist()
    return {"tension": tension, "bending": bending, "torsion": torsion}
