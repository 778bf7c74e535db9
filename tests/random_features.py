"""Seeded random machines with masses, springs, rotating loads, dynamics, notches, requirements, drawings and solids."""

import ezdxf
import numpy as np

from tests.machines import random_machine
from tests.solids import revolved, saved, squared

# The share of the machines that has each of the features which take much time.
FLEXIBLE, SOLID, TRANSIENT, DUTY, DYNAMICS, ROTATING = 0.05, 0.03, 0.05, 0.05, 0.3, 0.15


def featured_machine(seed, folder):
    """Its files are written into `folder`."""
    case, rng = random_machine(seed), np.random.default_rng([seed, 1])
    (shaft,), rotor = case["shaft"]["sections"], case["operation"]["rotating"]
    bore, places = shaft["outer"], [row["z"] for row in case["bearings"].values()]
    rating, speed = 12 * (case["bearings"]["b0"]["outer"] - bore) ** 2, case["operation"]["speed"]
    mass = 7.85e-6 * bore**3  # kg

    def has(share):
        return rng.random() < share

    def between(low, high):
        return float(rng.uniform(low, high))

    case["analysis"] = {"rings": "flexible" if has(FLEXIBLE) else "round", "harmonic_tolerance": 0.2}
    if has(0.8):  # a coarse mesh is quicker, and balances as well
        case["analysis"]["mesh_size"] = bore / 2
    case["probes"] = {"end": {"body": "shaft", "r": bore / 2, "z": 0}}
    if has(TRANSIENT):
        case["analysis"] |= {"type": "transient", "duration": 1800, "output_interval": 900}
    elif has(DUTY):
        case["duty"] = {"steps": [{"duration": 60}, {"duration": 30, "speed": speed / 2, "load_factor": 1.5}]}
    if len(places) > 1 and has(0.4):
        inertia = 1e-6 * mass * bore**2
        case["masses"] = [
            {"z": between(places[0], places[-1]), "mass": between(0.5, 5) * mass, "polar_inertia": inertia}
        ]
        case["masses"][0]["diametral_inertia"] = 0.6 * inertia
        case["operation"]["gravity"] = ("-y", "-y", "-z")[rng.integers(3)]
    if len(places) > 1 and has(ROTATING):
        force = between(0.001, 0.03) * rating
        unbalance = {"unbalance": 1e3 * force / max(speed * np.pi / 30, 10) ** 2}
        turning = unbalance if has(0.5) else {"force": [force, 0, 0], "rotating": True}
        case["loads"].append({"z": between(places[0], places[-1]), **turning})
    elif rotor == "shaft" and has(0.15):
        z, stiffness = between(0, shaft["length"]), between(10, 500) * bore
        case["springs"] = [{"z": z, "stiffness": [stiffness, stiffness * rng.choice([1, 2])], "damping": [1, 1]}]
        case["probes"]["spring"] = {"body": "shaft", "r": bore / 2, "z": z}
    if has(DYNAMICS):
        case["dynamics"] = {"modes": 4}
    if has(0.3):
        case["shaft"]["material"] = "42CrMo4"
        case["fatigue"] = {"notches": [{"kind": "keyway", "z": between(0.1, 0.9) * bore}]}
    if has(0.3):
        case["requirements"] = [{"name": "cool", "result": "bearings.b0.temperature_C.outer_ring", "max": 70}]
    if has(0.1):
        case["shaft"] = {"material": case["shaft"]["material"], "drawing": _drawn(shaft, folder)}
    if rotor == "shaft" and len(places) < 4 and has(2 * SOLID):
        _make_solid(case, folder, has(0.7))
    return case


def _drawn(section, folder):
    drawing, inner, outer = ezdxf.new(units=4), section["bore"] / 2, section["outer"] / 2
    corners = [(0, inner), (section["length"], inner), (section["length"], outer), (0, outer)]
    drawing.modelspace().add_lwpolyline(corners, close=True)
    drawing.saveas(folder / "shaft.dxf")
    return {"file": str(folder / "shaft.dxf"), "axis": [[0, 0], [1, 0]]}


def _make_solid(case, folder, is_square):
    housing = case["housing"]
    (section,), start = housing["sections"], housing["start"]
    inner, outer = section["bore"] / 2, section["outer"] / 2
    heights = np.linspace(start, start + section["length"], int(np.clip(2 * section["length"] / inner, 3, 9)))
    mesh = revolved([inner, outer], heights, 16, **({"warp": squared(inner, outer)} if is_square else {}))
    case["housing"] = {"material": housing["material"], "solid": saved(folder / "housing.vtu", *mesh)}
    if is_square:
        case["supports"] = [{"on": "housing.bottom", "hold": "y"}]
