"""How each bore of a solid housing leaves its round shape."""

import math

import numpy as np
from matplotlib.axes import Axes

from simulator.arrays import Array
from simulator.geometry.layout import Layout
from simulator.geometry.outline import Segment
from simulator.results.result_data import ResultData
from simulator.results.revolved import Revolved
from simulator.views.cutting import trace_on_plane
from simulator.views.paper import BLUE, GREY, INK, WIDTH, Plot, cells
from simulator.views.scales import round_levels
from simulator.views.solid import Z
from simulator.views.solid_field import SolidField
from simulator.views.subject import Subject
from simulator.views.words import figures, number, operating_point, printable

ANGLES = np.radians(np.arange(0, 360, 3))
STATIONS = 7  # along each stretch of a seat
COLUMNS, SIZE, ROW = 4, 1.9, 2.85  # inches
SWING = 0.3  # of the circle's radius: the greatest departure from it, as drawn
ROUND = 0.01  # um under which a bore is not worth a picture


def bore_profile(solid: SolidField, seats: list[Segment]) -> Array | None:
    """The radial displacement in um at `ANGLES`, on average along a seat, less its mean growth and its shift."""
    skin = np.column_stack([solid.points, solid.displacement[:, :2]])[solid.skin]
    profiles, lengths = [], []
    for seat in seats:
        for r, z in seat.at((np.arange(STATIONS) + 0.5) / STATIONS):
            x, y, _, along_x, along_y = trace_on_plane(skin, Z, z).reshape(-1, 5).T
            # The chords of a coarse mesh lie a little within the bore.
            own = np.abs(np.hypot(x, y) - r) < 0.01 * r + 0.05
            if own.any():
                angles = np.arctan2(y, x)[own]
                moved = [np.interp(ANGLES, angles, along[own], period=math.tau) for along in (along_x, along_y)]
                profiles.append(moved[0] * np.cos(ANGLES) + moved[1] * np.sin(ANGLES))
                lengths.append(math.dist(seat.start, seat.end))
    if not profiles:
        return None
    terms = np.fft.rfft(np.average(profiles, axis=0, weights=lengths))
    terms[:2] = 0.0
    return np.fft.irfft(terms, len(ANGLES))


def seats_of(layout: Layout, seated: str) -> list[Segment]:
    """Of a body, or of a bearing's outer ring."""
    joint = layout.assembly.joints.get(f"{seated}.outer_ring") or layout.assembly.joints[seated]
    return [layout.assembly.interfaces[index].line for index in joint.seats]


def bores(result: ResultData, fields: Revolved, subject: Subject) -> Plot | None:
    """All to one scale, in the order of z."""
    found = []
    for name, frame in fields.solids.items():
        assert subject.layout is not None
        solid = SolidField(fields.mesh(frame))
        for seated, bore in result["operating"]["bodies"][name].get("bores", {}).items():
            seats = seats_of(subject.layout, seated)
            profile = bore_profile(solid, seats)
            if profile is not None:
                found.append((seats[0].middle[1], seated, bore, profile))
    greatest = max((np.abs(profile).max() for *_, profile in found), default=0.0)
    if greatest < ROUND:
        return None
    step = float(round_levels(0.0, greatest, 2)[1])
    caption = (
        f"{operating_point(result)}. Seen from +z, with y up: each bore about its own centre and its mean diameter, "
        f"on average along the seat, under heat, fit and load. The dotted circles are {step:g} µm to each side."
    )
    columns = 3 if len(found) in (5, 6, 9) else min(len(found), COLUMNS)
    plot = Plot.sheet("The bores out of round", caption, ROW * math.ceil(len(found) / columns))
    found.sort(key=lambda entry: entry[0])
    for (left, top), (_, seated, bore, profile) in zip(cells(len(found), columns, ROW), found, strict=True):
        axes = plot.place(left + (WIDTH / columns - SIZE) / 2, top + 0.3, SIZE, SIZE)
        axes.set_title(printable(seated, 26), loc="center")
        _draw_bore(axes, SWING * profile / greatest, SWING * step / greatest, f"{step:g} µm")
        x, y = (number(bore["shift_um"][axis]) for axis in "xy")
        text = f"{figures(bore['out_of_round_um'], 2)} µm out of round\ndiameter grows {number(bore['growth_um'])} µm"
        axes.text(0, -1.5, f"{text}\ncentre moves x {x}, y {y} µm", ha="center", va="top", fontsize=8)
    return plot


def _draw_bore(axes: Axes, departure: Array, step: float, label: str) -> None:
    """From a circle of radius 1."""
    turns = np.exp(1j * np.append(ANGLES, 0.0))
    for radius, dashes in ((1 - step, ":"), (1.0, "-"), (1 + step, ":")):
        axes.plot(radius * turns.real, radius * turns.imag, color=GREY, linewidth=0.7, linestyle=dashes)
    shape = (1 + np.append(departure, departure[0])) * turns
    axes.plot(shape.real, shape.imag, color=BLUE, label="bore")
    axes.plot(0, 0, "+", color=INK)
    axes.text(0.74 * (1 + step), 0.74 * (1 + step), f"+{label}", color=GREY, fontsize=8)
    axes.set(xlim=(-1.45, 1.45), ylim=(-1.45, 1.45))
    axes.set_axis_off()
