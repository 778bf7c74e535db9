"""Prints the answer of the `life` command."""

from collections.abc import Iterator

from simulator.cli.sheets import Values, heading, life_line, line, page, subsurface_lines


def _lines(answer: Values) -> Iterator[str]:
    yield from heading(answer)
    steps, lives = answer["steps"], answer["life"]
    for key, label in (("radial_N", "radial load (N)"), ("axial_N", "axial load (N)"), ("speed_rpm", "speed (rpm)")):
        yield line(f"  {label}", *(step[key] for step in steps), digits=4)
    yield line("  equivalent load (N)", *(step["equivalent_load_N"] for step in steps), digits=4)
    if len(steps) > 1:
        yield line("  mean equivalent load (N)", answer["equivalent_load_N"], digits=4)
        yield line("  mean speed (rpm)", answer["mean_speed_rpm"], digits=4)
    yield life_line("  basic life, in revolutions", lives["basic_Mrev"], "Mrev")
    yield life_line("  basic life", lives["basic_h"], limits=answer["basic_life_range_h"])
    if answer["oscillation"]:
        yield line("  basic life (million cycles)", answer["oscillation"]["basic_Mcycles"])
        yield line("  critical amplitude (deg)", answer["oscillation"]["critical_amplitude_deg"])
    modified = f"  modified life, {answer['reliability_percent']:g} % reliable"
    yield life_line(modified, lives["modified_h"]) or line(modified, "none")
    yield line("    with viscosity (mm2/s)", answer["viscosity_mm2_per_s"])
    yield line("    viscosity ratio", answer["viscosity_ratio"], digits=2)
    yield line("    and cleanliness eC", answer["cleanliness"], digits=2)
    yield line("  equivalent static load (N)", answer["equivalent_static_load_N"], digits=4)
    yield line("  static safety", answer["static_safety"])
    yield life_line("  relubrication interval", answer["relubrication_interval_h"])
    yield from subsurface_lines("Raceways at the peak load", answer["subsurface"])


def life_text(answer: Values) -> str:
    """The answer as the terminal shows it."""
    return page((_lines(one) for one in (answer, answer["opposite"]) if one), answer)
