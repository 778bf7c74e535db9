"""Prints the answer of the `bearing` command."""

from collections.abc import Iterator

from simulator.cli.sheets import Values, heading, line, page, subsurface_lines

AXIAL_LINES = {
    "load_N": "Axial load (N)",
    "displacement_um": "  from first contact (um)",
    "stiffness_N_per_um": "  stiffness (N/um)",
    "contact_angle_deg": "  contact angle (deg)",
    "starting_torque_Nmm": "  starting torque (N mm)",
}


def _general(answer: Values) -> Iterator[str]:
    yield from heading(answer)
    estimated = {estimate["key"] for estimate in answer["estimates"]}
    for key, unit, label in (
        ("fatigue_limit", "_N", "fatigue load limit (N)"),
        ("elements", "", "elements in each row"),
        ("element_diameter", "_mm", "their diameter (mm)"),
        ("roller_length", "_mm", "their length (mm)"),
        ("pitch_diameter", "_mm", "pitch diameter (mm)"),
        ("contact_angle", "_deg", "contact angle (deg)"),
    ):
        value = answer[key + unit]
        if value:
            yield line(f"  {label}", f"{value:.4g}" if value < 1e3 else value) + (
                "  estimated" if key in estimated else ""
            )
    yield line("  least chamfer (mm)", f"{answer['chamfer_mm']:g}")
    yield line("  mass (kg)", answer["mass_kg"], digits=2)
    yield line("  preload of its class (N)", answer["preload_N"])
    yield line("  allowable axial load (N)", answer["allowable_axial_load_N"], digits=2)
    yield line("  reference speed, ISO 15312 (rpm)", answer["reference_speed_rpm"])
    for basis, limit in answer["speed_limit_rpm"].items():
        yield line(f"  speed limit, {basis} (rpm)", limit, digits=2)


def _clearance(answer: Values) -> Iterator[str]:
    if answer["radial_clearance_um"]:
        yield line(f"Clearance {answer['clearance_class'] or ''}", "least", "mean", "most")
    labels = ("radial (um)", "axial (um)", "free contact angle (deg)")
    for key, label in zip(("radial_clearance_um", "axial_clearance_um", "free_contact_angle_deg"), labels, strict=True):
        yield line(f"  {label}", *(f"{value:z.1f}" for value in (answer[key] or {}).values()))


def _motion(answer: Values) -> Iterator[str]:
    yield f"With the {answer['rotating']} at {answer['speed_rpm']:g} rpm"
    yield line("  cage speed (rpm)", answer["cage_speed_rpm"], digits=4)
    yield line("  element speed (rpm)", abs(answer["element_speed_rpm"]), digits=4)
    yield line("  centrifugal force on each (N)", answer["centrifugal_force_N"])
    for part, speed in answer["cage_slip_speed_m_per_s"].items():
        yield line(f"  cage slip on the {part.replace('_', ' ')} (m/s)", speed)
    for part, frequency in answer["defect_frequencies_Hz"].items():
        yield line(f"  frequency: {part.replace('_', ' ')} (Hz)", frequency, digits=4)
    for lubricant, thrust in (answer["allowable_rib_thrust_N"] or {}).items():
        yield line(f"  allowable rib thrust, {lubricant} (N)", thrust, digits=2)


def bearing_text(answer: Values) -> str:
    """The answer as the terminal shows it."""
    axial = [line(label, *(own[key] for own in answer["axial_loads"] or ())) for key, label in AXIAL_LINES.items()]
    blocks = [_general(answer), _clearance(answer), axial, _motion(answer)]
    frequencies = answer["ring_frequencies_Hz"]
    if frequencies:
        waves = line("Outer ring's natural frequency (Hz)", *(f"{count} waves" for count in frequencies["waves"]))
        blocks.append([waves, *(line(f"  {plane}", *frequencies[plane], digits=2) for plane in ("radial", "axial"))])
    blocks.append(subsurface_lines("Raceways at the static rating", answer["subsurface_at_static_rating"]))
    return page(blocks, answer)
