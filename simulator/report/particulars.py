"""The tables that only the report has room for: seats, stiffness, and what the case came to."""

from simulator.case.model import CaseData
from simulator.handbook import materials as units
from simulator.report.tables import FITS, Table, Values, table
from simulator.views.words import figures, number, printable

LAW_NAMES = {"contact": "contact", "palmgren": "Palmgren", "skf": "SKF", "measured": "measured"}


def seats(result: Values) -> list[Table]:
    columns = {
        "hoop stress\n(MPa)": ("hoop_stress_MPa", 1),
        "greatest pressure\nunder load (MPa)": ("max_pressure_MPa", 1),
        "arc of\ncontact (deg)": ("contact_arc_deg", 0),
        "lets go\nat (rpm)": ("release_speed_rpm", 0),
    }
    bearings = result["operating"]["bearings"].items()
    rings = {f"{name} {place}": row[fit] for name, row in bearings for fit, place in FITS.items() if row[fit]}
    columns = {text: own for text, own in columns.items() if any(seat[own[0]] is not None for seat in rings.values())}
    rows = (
        [name, *(number(seat[key], decimals) for key, decimals in columns.values())] for name, seat in rings.items()
    )
    return table("Rings, running", columns, rows)


def stiffness(result: Values) -> list[Table]:
    keys = ("radial_stiffness_N_per_um", "axial_stiffness_N_per_um", "tilt_mrad", "torque_Nmm")
    rows = (
        [name, *(figures(row[key] and round(row[key], 4)) for key in keys)]
        for name, row in result["operating"]["bearings"].items()
    )
    headings = ["radial stiffness\n(N/um)", "axial stiffness\n(N/um)", "tilt\n(mrad)", "friction\n(N mm)"]
    return table("Bearings, running", headings, rows)


def applied_loads(result: Values) -> list[Table]:
    rows = (
        [
            printable(load["name"] or load["key"], 40),
            "rotating" if load["is_rotating"] else "stationary",
            f"{load['z_mm']:g}",
            *(number(part, 0) for part in load["force_N"].values()),
            *(number(part / 1e3) for part in load["moment_Nmm"].values()),
        ]
        for load in (result.get("details") or {}).get("loads", ())
    )
    headings = ["", "z\n(mm)", "Fx\n(N)", "Fy\n(N)", "Fz\n(N)", "Mx\n(N m)", "My\n(N m)"]
    return table("Applied loads", headings, rows, "Torques about the axis are in the key of the machine's drawing.")


def as_made(result: Values) -> list[Table]:
    rows = (
        [
            name,
            made["designation"] or made["type"],
            f"{made['bore_mm']:g} × {made['outer_mm']:g} × {made['width_mm']:g}",
            f"{made['z_mm']:g}",
            f"{made['elements']} × {made['element_diameter_mm']:.4g}",
            number(made["pitch_diameter_mm"]),
            number(made["contact_angle_deg"]),
            *(figures(made[key] / 1e3) for key in ("dynamic_rating_N", "static_rating_N")),
        ]
        for name, made in result["as_made"].items()
    )
    headings = ["", "d × D × B\n(mm)", "z\n(mm)", "elements in\na row (mm)", "pitch\n(mm)", "angle\n(deg)"]
    return table("Bearings as made", [*headings, "C\n(kN)", "C0\n(kN)"], rows)


def materials(case: CaseData) -> list[Table]:
    used = {body.material.name: body.material for body in case.bodies.values()}
    for bearing in (mounted.bearing for mounted in case.bearings.values()):
        used |= {material.name: material for material in (bearing.material, bearing.element_material)}
    rows = []
    for name, own in used.items():
        heat = own.expansion * 1e6, own.conductivity / units.CONDUCTIVITY, own.specific_heat / units.SPECIFIC_HEAT
        values = own.youngs_modulus / 1e3, own.poisson, own.density / units.DENSITY, *heat
        rows.append(
            [name, *(f"{value:.5g}" for value in values), number(own.yield_strength or own.tensile_strength, 0)]
        )
    headings = ["E\n(GPa)", "Poisson's\nratio", "density\n(kg/m³)", "expansion\n(um/(m K))", "conductivity\n(W/(m K))"]
    note = "The yield strength, or of a brittle material the tensile one. A thick shaft may be held to less."
    return table("Materials", [*headings, "specific heat\n(J/(kg K))", "strength\n(MPa)"], rows, note)


def _frictions(result: Values) -> dict[str, Values]:
    """Of the bearings that turn and follow a law. Earlier releases stored none."""
    bearings = (result.get("details") or {}).get("bearings", {})
    return {name: own["friction"] for name, own in bearings.items() if own.get("friction")}


def friction(result: Values) -> list[Table]:
    bearings = _frictions(result)
    causes = list(
        dict.fromkeys(key for own in bearings.values() for key, torque in own["torque_Nmm"].items() if torque)
    )
    torques = (
        [
            name,
            LAW_NAMES[own["law"]],
            *(figures(own["torque_Nmm"].get(cause)) for cause in causes),
            figures(sum(own["torque_Nmm"].values())),
        ]
        for name, own in bearings.items()
    )
    keys = {
        "spin over\nroll": "spin_to_roll",
        "against\nskidding": "skidding_margin",
        "against gyroscopic\nsliding": "gyroscopic_margin",
    }
    margins = (
        [name, *(figures(own[key] and round(own[key], 3)) for key in keys.values())] for name, own in bearings.items()
    )
    note = "Under a margin of 1 the elements slide. Neither margin has been compared with a measurement."
    return table("Friction torque (N mm)", ["law", *causes, "in all"], torques) + table("Margins", keys, margins, note)


def conditions(case: CaseData, result: Values) -> list[Table]:
    """With the defaults that the case file does not show."""
    operation, oil = case.operation, case.lubricant
    cooling = operation.cooling if isinstance(operation.cooling, str) else f"{operation.cooling * 1e6:.4g} W/(m² K)"
    rows = [
        ["what turns", operation.rotating],
        ["ambient", f"{operation.ambient:.4g} °C"],
        ["assembled at", f"{operation.assembly_temperature:.4g} °C"],
    ]
    if case.bodies:
        rows.append(["cooling of surfaces that nothing names", cooling])
    if case.bearings:
        viscosity = f"{oil.viscosity_40:.3g} mm²/s at 40 °C, {oil.viscosity_100:.3g} at 100 °C"
        rows.append(["lubricant", f"{oil.method}; {viscosity}"])
        laws = dict.fromkeys(LAW_NAMES[own["law"]] for own in _frictions(result).values())
        if laws or case.analysis.friction in LAW_NAMES:
            rows.append(["friction law", ", ".join(laws) or LAW_NAMES[case.analysis.friction]])
        rows.append(["reliability of the modified lives", f"{case.analysis.reliability:g} %"])
    return table("Conditions", [""], rows)
