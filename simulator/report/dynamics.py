"""The rotor's vibration as tables of text."""

from simulator.io.step_labels import step_label
from simulator.io.wording import duration, percent_change
from simulator.report.tables import MOST_STEPS, Table, Values, table
from simulator.views.words import figures, number


def vibration(result: Values) -> list[Table]:
    """None without `[dynamics]`."""
    if not result.get("dynamics"):
        return []
    return _modes(result) + _critical_speeds(result) + _steps(result) + _amplitudes(result)


def _modes(result: Values) -> list[Table]:
    dynamics = result["dynamics"]
    cold = dynamics["mounted_frequencies_Hz"] or []
    rows = [
        [f"lateral {index + 1}", figures(cold[index] if index < len(cold) else None, 4), figures(own, 4), _whirl(whirl)]
        for index, (own, whirl) in enumerate(zip(dynamics["frequencies_Hz"], dynamics["whirl"], strict=True))
    ]
    axial = dynamics["axial_frequency_Hz"]
    rows.append(["axial", "", "not held" if axial is None else figures(axial, 4), ""])
    rows.append(["torsional, ends free", "", figures(dynamics["torsional_frequency_Hz"], 4), ""])
    notes = [] if cold else ["Cold and at rest, nothing holds the rotor."]
    course = dynamics["course"]
    if course and "time_s" in course and any(course["first_frequency_Hz"]):
        known = [pair for pair in zip(course["first_frequency_Hz"], course["time_s"], strict=True) if pair[0]]
        least, most = (f"{figures(own, 4)} Hz at {duration(time)}" for own, time in (min(known), max(known)))
        notes.append(f"Over the run the first lies between {least} and {most}.")
    if dynamics["max_speed_rpm"] and not dynamics["critical_speeds_rpm"]:
        notes.append(f"There is no critical speed up to {dynamics['max_speed_rpm']:.0f} rpm.")
    return table("Natural frequency (Hz)", ["cold, at rest", "running", "whirl"], rows, " ".join(notes))


def _whirl(whirl: str) -> str:
    return "-" if whirl == "none" else whirl


def _critical_speeds(result: Values) -> list[Table]:
    dynamics, running = result["dynamics"], abs(result["operating"]["speed_rpm"])
    columns = (dynamics[f"critical_{key}"] for key in ("speeds_rpm", "whirl", "damping_ratios"))
    rows = [
        [
            number(speed, 0),
            _whirl(whirl),
            percent_change(speed / running - 1) if running else "-",
            figures(100 * ratio, 2),
        ]
        for speed, whirl, ratio in zip(*columns, strict=True)
    ]
    note = f"Sought up to {dynamics['max_speed_rpm']:.0f} rpm."
    return table("Critical speed (rpm)", ["whirl", "from the speed", "damping (%)"], rows, note)


def _steps(result: Values) -> list[Table]:
    course = result["dynamics"]["course"]
    if not course or "time_s" in course or len(course["speed_rpm"]) > MOST_STEPS:
        return []
    names = result["cycle"].get("step_names") or ()
    columns = zip(course["speed_rpm"], course["first_frequency_Hz"], course["greatest_vibration_um"], strict=True)
    rows = [
        [step_label(index, names), number(speed, 0), figures(first, 4), figures(amplitude)]
        for index, (speed, first, amplitude) in enumerate(columns)
    ]
    return table("Rotor by step", ["speed (rpm)", "first frequency (Hz)", "greatest vibration (um)"], rows)


def _amplitudes(result: Values) -> list[Table]:
    found = {name: probe.get("vibration_um") for name, probe in result["operating"]["probes"].items()}
    rows = [[name, figures(own["x"]), figures(own["y"])] for name, own in found.items() if own]
    return table("Vibration (um)", ["x", "y"], rows, "Under the unbalances, from zero to the peak.")
