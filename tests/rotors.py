"""Rotors with published or closed-form answers, as the tables of a case."""

import math


def rotor(material, sections, discs, springs, speed=0, **tables):
    """`sections` are (length, outer, bore), `discs` (z, kg, Id, Ip) and `springs` (z, kx, ky, cx, cy)."""
    modulus, poisson, density = material
    return {
        "format": 1,
        "operation": {"speed": speed},
        "analysis": {"mesh_size": 100},
        "materials": {"own": {"based_on": "steel", "youngs_modulus": modulus, "poisson": poisson, "density": density}},
        "shaft": {
            "material": "own",
            "sections": [dict(zip(("length", "outer", "bore"), s, strict=False)) for s in sections],
        },
        "masses": [dict(zip(("z", "mass", "diametral_inertia", "polar_inertia"), d, strict=False)) for d in discs],
        "springs": [{"z": z, "stiffness": own[:2], "damping": own[2:] or [0, 0]} for z, *own in springs],
        "dynamics": {},
    } | tables


def friswell_disc(z, outer):
    """Of that book's steel, 70 mm wide on the shaft of 50."""
    mass = 7810 * math.pi / 4 * (outer**2 - 0.05**2) * 0.07
    polar = mass * (outer**2 + 0.05**2) / 8
    return z, mass, polar / 2 + mass * 0.07**2 / 12, polar


STEEL, FRISWELL_STEEL = (210e3, 0.3, 7850), (211e3, 211 / (2 * 81.2) - 1, 7810)
TWO_DISCS = rotor(
    FRISWELL_STEEL,
    [(1500, 50)],
    [friswell_disc(500, 0.28), friswell_disc(1000, 0.35)],
    [(0, 1e3, 1e3), (1500, 1e3, 1e3)],
    speed=4000,
)
OVERHUNG = rotor(FRISWELL_STEEL, [(1500, 50)], [friswell_disc(1500, 0.35)], [(0, 1e4, 1e4), (1000, 1e4, 1e4)], 4000)
THREE_DISCS = rotor(
    (200e3, 0.3, 7800),
    [(1300, 100)],
    [(200, 14.580, 0.06464, 0.12320), (500, 45.946, 0.49775, 0.97635), (1000, 55.135, 0.60235, 1.17162)],
    [(0, 5e4, 7e4, 0.5, 0.7), (1300, 5e4, 7e4, 0.5, 0.7)],
    speed=3620,
    dynamics={"max_speed": 30000},
    loads=[{"z": 500, "unbalance": "200 g mm"}],
    probes={"disc": {"body": "shaft", "r": 50, "z": 500}},
)
HOLLOW_SPINDLE = rotor(
    STEEL,
    [(40, 88, 36), (110, 70, 36), (230, 62, 36), (70, 55, 30), (90, 45, 30)],
    [(0, 4.2, 0.0061, 0.0098), (510, 2.6, 0.0027, 0.0046)],
    [(70, 3.2e5, 3.2e5, 1.5, 1.5), (120, 3.2e5, 3.2e5, 1.5, 1.5), (410, 1.8e5, 1.8e5, 1.0, 1.0)],
    speed=24000,
    dynamics={"max_speed": 45000},
    loads=[{"z": 0, "unbalance": "20 g mm"}],
    probes={"nose": {"body": "shaft", "r": 30, "z": 0}},
)

# A point mass in the middle of an all but massless shaft, whose ends are pinned.
SPAN, DIAMETER, MASS = 600, 20, 10
PIN = 1e12
JEFFCOTT = rotor(
    (210e3, 0.3, 10),
    [(SPAN, DIAMETER)],
    [(SPAN / 2, MASS)],
    [(0, PIN, PIN), (SPAN, PIN, PIN)],
    speed=1000,
    dynamics={"max_speed": 4000, "modes": 2},
    loads=[{"z": SPAN / 2, "unbalance": "100 g mm"}],
    probes={"disc": {"body": "shaft", "r": 0, "z": SPAN / 2}},
)
COWPER = 6 * 1.3 / (7 + 6 * 0.3)  # of a solid round section
_BENDING, _SHEARING = 210e3 * math.pi * DIAMETER**4 / 64, COWPER * 210e3 / 2.6 * math.pi * DIAMETER**2 / 4
JEFFCOTT_STIFFNESS = 1 / (SPAN**3 / (48 * _BENDING) + SPAN / (4 * _SHEARING))  # N/mm
JEFFCOTT_RPM = math.sqrt(JEFFCOTT_STIFFNESS * 1e3 / MASS) * 30 / math.pi

_BALLS = {"type": "deep-groove", "bore": 20, "outer": 47, "width": 14, "elements": 8, "element_diameter": 7.9}
_TIGHT = {"clearance": 0.03, "shaft_fit": {"interference": 0.012}, "housing_fit": {"interference": 0.02}, "heat": 0}
# A heavy mass between two ball bearings that stand close together.
ON_BALLS = {
    "format": 1,
    "operation": {"speed": 10},
    "analysis": {"mesh_size": 30, "harmonic_tolerance": 1},
    "shaft": {"sections": [{"length": 74, "outer": 20}]},
    "housing": {"start": 15, "sections": [{"length": 45, "outer": 70, "bore": 47}]},
    "bearings": {"a": _BALLS | _TIGHT | {"z": 22}, "b": _BALLS | _TIGHT | {"z": 53}},
    "loads": [{"z": 37.5, "force": [0, -1500, 0]}],
    "masses": [{"z": 37.5, "mass": 100}],
    "probes": {"middle": {"body": "shaft", "r": 10, "z": 37.5}},
    "dynamics": {},
}
