"""The fields that can be shown: their names, units and colours, and round colour scales for them."""

import math
from dataclasses import dataclass

import numpy as np
from matplotlib.ticker import MaxNLocator

from simulator.arrays import Array, Indices, Mask
from simulator.views.words import number

ABOVE, BELOW = "#ff30d0", "#00e0e0"  # of values beyond a scale
# The shares of a picture's area below the least and the greatest of its usual values: of a size such as a stress; of a
# temperature; and of one whose bearings are known, which may lose a whole hot end since they stay within the scale.
USUAL_SIZES, USUAL_TEMPERATURES, USUAL_BESIDE_RINGS = (0.0, 0.95), (0.01, 0.99), (0.05, 0.8)
STRETCH = 2.0  # an end is cut off if it would make the scale this many times as long as the usual values do
MARGIN = 0.5  # and then so far beyond them, as a share of their span
SIGNED = "RdBu_r"  # the colours of a field that has both signs


@dataclass(frozen=True)
class Quantity:
    """`elements` colours the rolling elements beside it."""

    label: str
    unit: str
    colours: str = SIGNED
    elements: str = "Greens"

    @property
    def title(self) -> str:
        return f"{self.label} ({self.unit})"


QUANTITIES = {
    "temperature": Quantity("temperature", "°C", "inferno", "Blues"),
    "heat_flux": Quantity("heat flux", "W/m²", "cividis", "Reds"),
    "displacement": Quantity("displacement", "µm", "viridis", "Oranges"),
    "displacement_r": Quantity("radial displacement", "µm"),
    "displacement_z": Quantity("axial displacement", "µm"),
    "von_mises": Quantity("von Mises stress", "MPa", "viridis", "Oranges"),
    "max_principal": Quantity("most tensile principal stress", "MPa"),
    "min_principal": Quantity("most compressive principal stress", "MPa"),
    "stress_rr": Quantity("radial stress", "MPa"),
    "stress_zz": Quantity("axial stress", "MPa"),
    "stress_hoop": Quantity("hoop stress", "MPa"),
    **{f"stress_{pair}": Quantity(f"shear stress {pair}", "MPa") for pair in ("rz", "rt", "tz")},
    **{f"stress_{pair}": Quantity(f"stress {pair}", "MPa") for pair in ("xx", "yy", "xy", "xz", "yz")},
    **{f"displacement_{axis}": Quantity(f"displacement in {axis}", "µm") for axis in "xy"},
}


def round_levels(low: float, high: float, most: int) -> Array:
    """Round values that enclose a range."""
    return np.asarray(MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high))


def scale_ends(
    quantity: Quantity, values: Array, areas: Array | None = None, rings: Mask | None = None
) -> tuple[float, float]:
    """The ends of a colour scale, so that one hot spot or one singular corner does not flatten all the rest.

    Whoever draws with it must say so where values lie beyond it.

    Parameters
    ----------
    values, areas
        At the nodes; and the area that each node stands for, of a shape that broadcasts to theirs. Without areas all
        count alike, which overrates the corners of a graded mesh. A node without area is never usual.
    rings
        Which of the values are those of the bearings' rings. No temperature of theirs is cut off.

    Returns
    -------
    low, high
        Not rounded. A temperature's span its values, a size's begin at zero, and a signed field's lie about zero.
    """
    is_temperature = quantity is QUANTITIES["temperature"]
    sizes = np.ravel(values if is_temperature else np.abs(values)).astype(float)
    weights = None if areas is None or not areas.any() else np.broadcast_to(areas, values.shape).ravel()
    of_rings = values[rings] if is_temperature and rings is not None else np.empty(0)
    shares = USUAL_BESIDE_RINGS if of_rings.size else USUAL_TEMPERATURES if is_temperature else USUAL_SIZES
    usual = np.append(np.quantile(sizes, shares, weights=weights, method="inverted_cdf"), of_rings)
    low, first = (float(sizes.min()), float(usual.min())) if is_temperature else (0.0, 0.0)
    high, last = float(sizes.max()), float(usual.max())
    span = last - first
    # Where all the rest is even, the spot is all that there is to see.
    if span > 1e-3 * (high - low):
        low = first - MARGIN * span if last - low > STRETCH * span else low
        high = last + MARGIN * span if high - first > STRETCH * span else high
    return -high if quantity.colours == SIGNED else low, high


def levels_between(quantity: Quantity, low: float, high: float, most: int) -> Array:
    """Round levels that enclose the ends of a scale. Rounding noise in an even field must not look like a pattern."""
    if quantity is QUANTITIES["temperature"]:
        return round_levels(low, high, most) if high - low > 0.01 else round(low, 1) + np.linspace(-0.5, 0.5, 6)
    if quantity.colours != SIGNED:
        return round_levels(0.0, max(high, 0.01), most)
    half = round_levels(0.0, max(high, 0.01), most // 2)
    return np.concatenate([-half[:0:-1], half])


def even_levels(low: float, high: float) -> Array:
    """Between the very ends that a user has given, in the number of steps that takes the fewest figures."""
    return min((np.linspace(low, high, steps + 1) for steps in (5, 4, 6, 8, 7, 3)), key=decimals_of)


def decimals_of(levels: Array) -> int:
    """How many are needed to write them, up to three figures of their step."""
    step = float(levels[1] - levels[0])
    fewest = max(0, -math.floor(math.log10(step) + 1e-9))
    exact = (n for n in (fewest, fewest + 1) if np.abs(levels - levels.round(n)).max() < 1e-6 * step)
    return next(exact, fewest + 2)


def value_decimals(levels: Array) -> int:
    """With which a value on that scale is written: three figures of its span."""
    return max(0, 2 - math.floor(math.log10(levels[-1] - levels[0]) + 1e-9))


def cut_off(quantity: Quantity, levels: Array, low: float, high: float) -> str:
    """What a picture must say if its values, from `low` to `high`, go beyond its scale."""
    hair, decimals = 1e-3 * (levels[1] - levels[0]), value_decimals(levels)
    ends = [f"magenta is up to {number(high, decimals)}"] if high > levels[-1] + hair else []
    ends += [f"cyan is down to {number(low, decimals)}"] if low < levels[0] - hair else []
    return f"The scale is cut off: {' and '.join(ends)} {quantity.unit}." if ends else ""


def node_areas(points: Array, triangles: Indices) -> Array:
    """A third of each flat triangle for each of its corners; the points are in space."""
    first, second, third = points[triangles].transpose(1, 0, 2)
    areas = np.linalg.norm(np.cross(second - first, third - first), axis=1) / 2
    return np.bincount(triangles.ravel(), np.repeat(areas / 3, 3), minlength=len(points)).astype(float)
