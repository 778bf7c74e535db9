"""The steady conductance from a contact into a massive bed or a wide plate, W/K. Lengths are in mm."""

import math


def into_half_space(conductivity: float, outer: float, inner: float = 0.0) -> float:
    """From an isothermal ring between two radii.

    A disc conducts 4 k a. A narrow ring conducts pi^2 k (a + b) / ln(16 (a + b) / (a - b)) (Smythe, 1951; recalled),
    which is within 3 % from b = a/2 on. Below that the two are joined.
    """

    def narrow(ratio: float) -> float:
        return math.pi**2 * (1 + ratio) / math.log(16 * (1 + ratio) / (1 - ratio))

    ratio = inner / outer
    return conductivity * outer * (narrow(ratio) if ratio >= 0.5 else 4 + (narrow(0.5) - 4) * (2 * ratio) ** 3)


def into_plate(conductivity: float, thickness: float, radius: float, h: float) -> float:
    """From the rim of a contact into an endless plate with `h` on both faces: an annular fin.

    It conducts 2 pi r t k m K1(m r) / K0(m r), with m^2 = 2 h / (k t).
    """
    from scipy.special import k0e, k1e  # slow to import, and seldom needed

    decay = math.sqrt(2 * h / (conductivity * thickness))
    return math.tau * radius * thickness * conductivity * decay * float(k1e(decay * radius) / k0e(decay * radius))
