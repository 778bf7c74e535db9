"""The fields that can be shown: their names, units and colours, and round colour scales for them."""

from dataclasses import dataclass

import numpy as np
from matplotlib.ticker import MaxNLocator

from simulator.arrays import Array, Indices

ABOVE, BELOW = "#ff30d0", "#00e0e0"  # of values beyond a scale
SPOT = 0.01  # the share of a picture that may lie beyond each end of its scale
# An end is cut off only if it would make the scale this many times as long. A temperature's peak is real, unlike that
# of the stress at a corner, and so it is given more room.
STRETCH, STRETCH_IF_SMOOTH = 1.5, 2.0
SIGNED = "RdBu_r"  # the colours of a field that has both signs


@dataclass(frozen=True)
class Quantity:
    """`elements` colours the rolling elements beside it. A `peaked` field has no finite value at a sharp corner."""

    label: str
    unit: str
    colours: str = SIGNED
    elements: str = "Greens"
    peaked: bool = True

    @property
    def title(self) -> str:
        return f"{self.label} ({self.unit})"


QUANTITIES = {
    "temperature": Quantity("temperature", "°C", "inferno", "Blues", peaked=False),
    "heat_flux": Quantity("heat flux", "W/m²", "cividis", "Reds"),
    "displacement": Quantity("displacement", "µm", "viridis", "Oranges", peaked=False),
    "displacement_r": Quantity("radial displacement", "µm", peaked=False),
    "displacement_z": Quantity("axial displacement", "µm", peaked=False),
    "von_mises": Quantity("von Mises stress", "MPa", "viridis", "Oranges"),
    "max_principal": Quantity("most tensile principal stress", "MPa"),
    "min_principal": Quantity("most compressive principal stress", "MPa"),
    "stress_rr": Quantity("radial stress", "MPa"),
    "stress_zz": Quantity("axial stress", "MPa"),
    "stress_hoop": Quantity("hoop stress", "MPa"),
    **{f"stress_{pair}": Quantity(f"shear stress {pair}", "MPa") for pair in ("rz", "rt", "tz")},
    **{f"stress_{pair}": Quantity(f"stress {pair}", "MPa") for pair in ("xx", "yy", "xy")},
}


def round_levels(low: float, high: float, most: int) -> Array:
    """Round values that enclose a range."""
    return np.asarray(MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high))


def scale_ends(quantity: Quantity, values: Array, areas: Array | None = None) -> tuple[float, float]:
    """The ends of a colour scale, so that one hot spot or one singular corner does not flatten all the rest.

    Whoever draws with it must say so where values lie beyond it.

    Parameters
    ----------
    values, areas
        At the nodes; and the area that each node stands for, of a shape that broadcasts to theirs. Without areas all
        count alike, which overrates the corners of a graded mesh. A node without area never widens a scale by much.

    Returns
    -------
    low, high
        Not rounded. A temperature's span its values, a size's begin at zero, and a signed field's lie about zero.
    """
    is_temperature = quantity is QUANTITIES["temperature"]
    sizes = np.ravel(values if is_temperature else np.abs(values)).astype(float)
    weights = None if areas is None or not areas.any() else np.broadcast_to(areas, values.shape).ravel()
    first, last = np.quantile(sizes, [SPOT, 1 - SPOT], weights=weights, method="inverted_cdf").tolist()
    low, high = float(sizes.min()), float(sizes.max())
    if not is_temperature:
        low = first = 0.0
    room = (STRETCH if quantity.peaked else STRETCH_IF_SMOOTH) * (last - first)
    # Where all the rest is even, the spot is all that there is to see.
    if last - first > 1e-3 * (high - low):
        low, high = first if last - low > room else low, last if high - first > room else high
    return -high if quantity.colours == SIGNED else low, high


def levels_between(quantity: Quantity, low: float, high: float, most: int) -> Array:
    """Round levels that enclose the ends of a scale. Rounding noise in an even field must not look like a pattern."""
    if quantity is QUANTITIES["temperature"]:
        return round_levels(low, high, most) if high - low > 0.01 else round(low, 1) + np.linspace(-0.5, 0.5, 6)
    if quantity.colours != SIGNED:
        return round_levels(0.0, max(high, 0.01), most)
    half = round_levels(0.0, max(high, 0.01), most // 2)
    return np.concatenate([-half[:0:-1], half])


def levels_of(quantity: Quantity, values: Array, most: int, areas: Array | None = None) -> Array:
    return levels_between(quantity, *scale_ends(quantity, values, areas), most)


def node_areas(points: Array, triangles: Indices) -> Array:
    """A third of each flat triangle for each of its corners; the points are in space."""
    first, second, third = points[triangles].transpose(1, 0, 2)
    areas = np.linalg.norm(np.cross(second - first, third - first), axis=1) / 2
    return np.bincount(triangles.ravel(), np.repeat(areas / 3, 3), minlength=len(points))
