"""The assumptions of the models that a case has used, so that they reach the user with the result."""

from collections.abc import Iterator

from simulator.bearings import heat_transfer
from simulator.bearings.contact import rollers
from simulator.bearings.friction.torque import LAWS
from simulator.case.findings import Estimate
from simulator.case.model import CaseData
from simulator.coupling.housings.kinds import HOUSINGS
from simulator.coupling.model import Model
from simulator.coupling.spatial import LEAST_RIPPLE, LEAST_RIPPLE_SHARE
from simulator.coupling.structural.revolution import ROTOR_ANGLES
from simulator.coupling.thermal import conductances
from simulator.coupling.thermal.boundary_conditions import coolant_coefficient
from simulator.coupling.thermal.foundations import foundation_conductance
from simulator.coupling.thermal.friction_heat import FrictionHeat
from simulator.geometry.interfaces import BOLTED, TURNING
from simulator.geometry.paths import wetted_spaces
from simulator.geometry.spaces import CAVITY


def _model(name: str, text: str) -> Estimate:
    return Estimate(f"model.{name}", None, "", text)


def row_assumptions(case: CaseData, heating: FrictionHeat) -> list[Estimate]:
    """Of the rolling elements, their friction and their life."""
    bearings, turns = [mounted.bearing for mounted in case.bearings.values()], not case.operation.speed.is_zero
    if not bearings:
        return []
    notes = [
        _model("life", "the basic life sees only the net load; the reference life sees clearance, preload and tilt"),
        _model("ring_sections", "each ring is one solid; shoulders and ribs are 0.2 of the element diameter high"),
    ]
    applying = {
        "balls_at_speed": (
            turns and any(bearing.traits.free_balls for bearing in bearings),
            "they roll on the outer raceway without skidding, whose friction holds their gyroscopic moment (Jones)",
        ),
        "guided_elements": (
            turns and not all(bearing.traits.free_balls for bearing in bearings),
            "centrifugal force on rollers, and on four-point, self-aligning and thrust balls, adds to their outer "
            "load but turns no contact angle; it adds thrust only in a tapered row that has no end play",
        ),
        "rollers": (
            any(not bearing.has_balls and bearing.crown is None for bearing in bearings),
            f"crowned as in ISO/TS 16281; barrels have {rollers.OSCULATION} of their raceways' radius",
        ),
        "roller_ends": (
            any(bearing.crown is not None for bearing in bearings),
            "slices leave out the pressure peak at the ends of a roller with too little crown",
        ),
        "ribs": (
            any(bearing.directions and not bearing.has_balls and not bearing.contact_angle for bearing in bearings),
            f"a roller between ribs has {rollers.RIB_STIFFNESS} of its radial stiffness; the basic life sees no thrust",
        ),
        "seals": (
            turns and any(bearing.seals for bearing in bearings),
            "their torque is that of SKF, Rolling Bearings, and heats the bearing like its other friction",
        ),
        "cage": (
            turns and not case.is_even,
            "maxima are the greatest as the cages turn, and all else the mean; all cages advance together",
        ),
        "rotating_loads": (
            turns and bool(case.rotating_loads) and case.has_sideways_load,
            "they act as on a rotor without inertia, which leaves out 10 % of their effect at 0.3 of a critical speed "
            f"and far more near one; beside stationary loads, {ROTOR_ANGLES} angles of the rotor are solved",
        ),
        "film": (turns, "flooded and isothermal, in the base oil at the elements' temperature"),
        "rings": (case.is_single_bearing, "rigid, and at the ambient temperature, as is the lubricant"),
        "duty": (
            case.duty is not None and not case.is_transient and not case.is_single_bearing,
            "each step lasts long enough for the temperatures to settle",
        ),
    }
    notes += [_model(name, text) for name, (applies, text) in applying.items() if applies]
    for name, friction in heating.models.items() if turns else ():
        known = case.bearings[name].friction
        doubt = (
            "" if known.curve or known.f0 is not None else "; real bearings make from half to 1.5 times a law's heat"
        )
        notes.append(Estimate(f"bearings.{name}.heat", None, "", friction.basis + doubt))
    if turns:
        notes += [_model(name, text) for name, text in LAWS[case.analysis.friction].assumptions(case.lubricant).items()]
    return notes


def _sideways_assumptions(model: Model) -> list[Estimate]:
    case = model.case
    if case.analysis.rings == "round" and case.has_round_housing:
        text = "the shaft alone bends; rings and housing stay round, and stress is the mean round the axis"
        return [_model("bending", text)]
    if not case.is_out_of_round:
        return []
    texts = {
        "load_path": "every seat and face may open at any angle, without friction; a fixed part is held square, as by "
        "a nut and a shoulder; bolted faces stick; a body that carries no bearing rides sideways with its host",
        "stiffness": "a bearing's stiffness follows its rings' ovality, but not their even swelling, which in a thin "
        "housing takes off up to a fifth. Of a ring with play in its seat it is up to a third less than a rotor feels: "
        "a probe's stiffness has all of that",
        "feedback": "heat and the seats' conductance follow the flexible rings, but round parts grow evenly all round",
    }
    if "housing" not in case.housing_kinds and not (case.supports or case.clamps):
        where = "on average, beneath each bearing" if case.operation.rotating == "shaft" else "at its left end"
        texts["sideways_support"] = f"the stationary part is held {where}"
    if any(load.torque for load in case.loads):
        texts["torsion"] = "what the torques leave over goes out at the left end"
    return [_model(name, text) for name, text in texts.items()]


def _rotor_assumptions(model: Model) -> Iterator[Estimate]:
    case = model.case
    if case.springs:
        text = "linear, and on rigid ground; they resist neither tilt nor thrust"
        yield _model("springs", text if case.bearings else f"{text}. The stress leaves out the shaft's bending")
    if case.is_held_sideways and case.probes:
        text = "tangent, along the greatest radial load or else +x; floating parts stick or slide as they do in that "
        text += "state, a bearing that carries no load holds nothing, and tension does not stiffen the shaft"
        if case.has_flexible_rings:
            text += ". Without any radial load, a ring or sleeve with play is taken to bear all round its seat"
            text += "" if case.supports or case.clamps else ". How the machine's frame yields needs [[supports]]"
        elif case.bearings:
            text += ". With round rings the housing and the seats do not yield sideways"
        yield _model("probe_stiffness", text)


def _stress_assumption(case: CaseData) -> str:
    text = "linear elastic, and without the Hertz stress under each element"
    if case.is_out_of_round:
        return (
            f"{text}; only the operating state and the peaks have the ripple between them. Other instants and steps "
            "have the mean stress round the axis, and a greatest seat pressure that may be half the true one"
        )
    if case.has_flexible_rings:
        ripple = f"{LEAST_RIPPLE:g} MPa and {100 * LEAST_RIPPLE_SHARE:g} % of a body's stress"
        return f"{text}; in the operating state, the ripple between them is solved for if its estimate passes {ripple}"
    return f"{text}, whose load is spread over its pitch" if case.bearings else "linear elastic"


def _cooling_assumptions(model: Model) -> Iterator[Estimate]:
    """Of the ways by which heat leaves."""
    case, beds = model.case, [entry for entry in model.case.overlays if entry.foundation]
    if case.operation.cooling == "air":
        axis = "vertical" if conductances.upward(case) else "horizontal"
        text = f"still air round a {axis} axis, and radiation; uncertain by a factor of 1.5"
        text += "" if beds else "; no heat goes into a bed or a flange"
        yield Estimate("factors.convection", case.factors.convection, "", text)
    if case.in_vacuum:
        text = "grey radiation to black walls at ambient, which every free surface sees; a seat without pressure only "
        yield _model("vacuum", text + "radiates, though a real one touches somewhere and may hold grease")
    for entry in beds:
        text = (
            "a bolted joint, and steady conduction into a bed without end; one that warms takes less, and a cold one "
        )
        text += "more at first. factors.seat_conductance multiplies it"
        yield Estimate(f"{entry.place.key}.bed", foundation_conductance(model, entry), "W/K", text)
    for entry in (entry for entry in case.thermal if entry.coolant and entry.coolant.spiral):
        text = (
            "Gnielinski's formula for a helix at 25 C, on the channel's floor and ribs, over all of the named surface"
        )
        yield Estimate(f"{entry.place.key}.coolant.h", 1e6 * coolant_coefficient(model, entry), "W/(m2 K)", text)
    if case.sump:
        bounds = (model.layout.spaces[number].region.bounds for number in sorted(wetted_spaces(case, model.layout)))
        walls = ", ".join(f"z = {left:.4g} to {right:.4g}" for _, left, _, right in bounds)
        text = "the oil has one temperature, and reaches every bearing, even at rest; it wets "
        yield _model("sump", text + (f"all round the cavities at {walls}" if walls else "no wall"))
    if conductances.upward(case) and case.lubricant.method == "oil-bath" and case.bearings:
        yield _model("vertical_bath", "the bath's friction is that round a horizontal axis; a drowned bearing has more")


def field_assumptions(model: Model) -> list[Estimate]:
    """Of the elastic and the thermal field."""
    case, layout = model.case, model.layout
    actions = {interface.action for interface in layout.assembly.interfaces}
    notes = [_model("stress", _stress_assumption(case))]
    if layout.anchor:
        held = layout.surfaces[layout.anchor[0]].part
        notes.append(_model("supports", f"the {held} is held along z on average over its left face"))
    for name, kind in case.housing_kinds.items():
        notes += [_model(*own) for own in HOUSINGS[kind].assumptions(case, name).items() if _model(*own) not in notes]
    notes += [*_rotor_assumptions(model), *_cooling_assumptions(model)]
    if any(space.kind == CAVITY for space in layout.spaces):
        text = "one air temperature each; bearings and narrow gaps close them, and deep bores vent only at their mouths"
        notes.append(_model("cavities", text))
    if actions - {TURNING}:
        gaps = "only radiation" if case.in_vacuum else "air"
        text = f"dry joints with {gaps} in their gaps, concentric when loose and unloaded; uncertain by a factor of two"
        notes.append(Estimate("factors.seat_conductance", case.factors.seat_conductance, "", text))
        notes.append(
            _model("contact", "a fixed part is tied to its seat on average; only floating parts have friction")
        )
    for name, joint in layout.assembly.joints.items():
        if joint.friction:
            text = "on its fit and its radial load; a steady state counts slip from mounting, or if that runs "
            text += "away, from where a sudden start leaves it"
            notes.append(Estimate(f"model.sliding.{name}", joint.friction, "", f"the friction of {name}: {text}"))
    for bed in case.beds:
        if bed.stiffness is not None or bed.temperature is not None:
            text = "its bed is equally stiff all over, takes no heat, and grows about the axis and about z = 0"
            notes.append(Estimate(f"model.{bed.place.key}", None, "", text))
    if any(mounted.oil_flow for mounted in case.bearings.values()):
        notes.append(_model("oil_flow", "all the oil passes through its bearing, and leaves as warm as the elements"))
    if BOLTED in actions:
        notes.append(
            Estimate(
                "model.bolted_faces", conductances.BOLT_PRESSURE, "MPa", "the least pressure, for their conductance"
            )
        )
    if case.bearings:
        text = "constriction at each moving contact, and conduction through its oil; uncertain by a factor of two"
        share = (
            "of a catalogue law's heat, or of a given one, goes into the elements, and the rest evenly into the rings"
        )
        notes += [
            Estimate("factors.element_conductance", case.factors.element_conductance, "", text),
            Estimate("model.heat_partition", heat_transfer.ELEMENT_SHARE, "", share),
            *_sideways_assumptions(model),
        ]
    if case.is_held_sideways and case.operation.gravity is None:
        notes.append(Estimate("operation.gravity", None, "", "not given: the rotating parts have no weight"))
    return notes
