"""A small case of each form, and for each key of the schema a change to try in it. See `key_proof.py`."""

from typing import Any, NamedTuple


class Trial(NamedTuple):
    """Sets one dotted `key` to `value`, once the keys in `given` are set. None takes a key out."""

    key: str
    value: Any
    given: dict[str, Any] | None = None


BALLS = {"type": "deep-groove", "bore": 20, "outer": 47, "width": 14, "elements": 6, "element_diameter": 7.9}
SHAFT = {"start": -20, "sections": [{"length": 25, "outer": 20}, {"length": 55, "outer": 20, "bore": 8}]}
MACHINE = {
    "operation": {"speed": 3000, "ambient": 30},
    "analysis": {"mesh_size": 30, "rings": "round"},
    "shaft": SHAFT,
    "housing": {"start": 15, "sections": [{"length": 45, "outer": 70, "bore": 47}]},
    "bearings": {"a": BALLS | {"z": 22}, "b": BALLS | {"z": 53}},
    "loads": [{"z": 0, "force": [0, 0, 300]}],
}
HUB_ON_SHAFT = {"start": -15, "sections": [{"length": 20, "outer": 30, "bore": 20}], "fit": {"interference": 0.02}}
BLOCK = [[-40, -35], [40, -35], [40, 35], [-40, 35]]
TRANSIENT = {"type": "transient", "duration": 4, "output_interval": 1}
STEPS = [{"duration": 2}, {"duration": 2, "speed": 2000}]

FORMS = {
    "steady": MACHINE,
    "transient": MACHINE | {"analysis": MACHINE["analysis"] | TRANSIENT},
    "duty": MACHINE | {"duty": {"steps": STEPS}},
    "single": {"operation": MACHINE["operation"], "bearings": {"a": BALLS}, "loads": [{"force": [0, 0, 300]}]},
    "body": {
        "operation": MACHINE["operation"],
        "analysis": {"mesh_size": 30},
        "shaft": SHAFT,
        "loads": MACHINE["loads"],
        "supports": [{"on": "shaft.right", "hold": "z"}],
        "thermal": [{"on": "shaft", "power": 2}],
    },
    "plane": MACHINE
    | {
        "analysis": {"mesh_size": 30, "harmonic_tolerance": 1},
        "housing": {"thickness": 14, "outline": BLOCK},
        "bearings": {"a": BALLS | {"z": 22}},
        "loads": [{"z": 22, "force": [0, -500, 100]}],
    },
}

OIL = {"lubricant.method": "oil-jet", "lubricant.oil_flow": 0.2}
BATH = {"lubricant.method": "oil-bath"}
VISCOSITIES = {"lubricant.viscosity_40": 46, "lubricant.viscosity_100": 7}
OWN = {"materials.own": {"based_on": "steel"}, "bearings.a.material": "own"}
OF_SHAFT = {"materials.own": {"based_on": "steel"}, "shaft.material": "own"}
OF_BALLS = {"materials.own": {"based_on": "steel"}, "bearings.a.element_material": "own"}
PROPERTIES = {
    "based_on": "stainless",
    "youngs_modulus": 150e3,
    "poisson": 0.2,
    "density": 3000,
    "expansion": 9e-6,
    "conductivity": 20,
    "specific_heat": 800,
    "yield_strength": 100,
    "tensile_strength": 100,
    "fatigue_group": "cast-steel",
    "emissivity": 0.9,
    "temperature_range": [-10, 5],
}
ROLLERS = {"bearings.a.type": "cylindrical", "bearings.a.ribs": "both", "bearings.a.element_diameter": 6}
TWO_ROWS = {"bearings.a.type": "angular-contact", "bearings.a.contact_angle": 30, "bearings.a.rows": 2}
TWO_ROWS |= {"bearings.a.element_diameter": 4}
SET = TWO_ROWS | {"bearings.a.rows": None, "bearings.a.width": 7, "bearings.a.set": "DB"}
OWN_PRELOAD = SET | {"preloads.p": {"bearings": "a"}}
PAIR = {"preloads.p": {"bearings": ["a", "b"], "arrangement": "back-to-back", "force": 400}}
SPRING = PAIR | {"preloads.p.spring": {"on": "b.outer_ring"}}
FLOATS = {"bearings.b.outer_ring": "floating", "bearings.b.housing_fit": {"interference": 0.01}}
FIT = {"bearings.a.shaft_fit": {"interference": 0.01}}
DRIVEN_UP = {"bearings.a.taper": "1:12", "bearings.a.clearance": 0.03, "bearings.a.shaft_fit": {"drive_up": 0.1}}
HUB = {"bodies.hub": {"outline": [{"r": r, "z": z} for r, z in ((10, -15), (20, -15), (20, -5), (10, -5))]}}
HOLE = HUB | {"bodies.hub.holes": [{"r": 15, "z": -10, "diameter": 3}]}
MESHED = {"bodies.hub": {"mesh": {"file": "hub.vtu"}}}
DRAWN = {"bodies.hub": {"drawing": {"file": "hub.dxf", "layer": "hub"}}}
NUT = {"bodies.nut": {"start": 10, "sections": [{"length": 5, "outer": 26, "bore": 20}]}}
SIDEWAYS = {"loads.0.force": [0, -500, 100]}
GEAR = SIDEWAYS | {"loads.0.gear": 1, "loads.0.torque": 2000, "loads.0.pitch_radius": 20}
BELT = SIDEWAYS | {"loads.0.belt": 2, "loads.0.torque": 2000, "loads.0.pitch_radius": 20}
KEYWAY = {"fatigue.notches": [{"kind": "keyway", "z": 10}]}
CROSS_HOLE = {"fatigue.notches": [{"kind": "cross-hole", "z": 10, "diameter": 3}]}
DUTY = {"duty.steps": STEPS}
STEP_LOADS = DUTY | {"duty.z": 22, "duty.steps.0.force": [0, 0, 100]}
AT_REST = {"operation.speed": 0, "duty": None}
GIVEN_HEAT = {"bearings.a.heat": 10, "bearings.b": None}
SHUT_IN = {"operation.cooling": 0, "thermal": [{"on": "shaft", "h": 200, "fluid_temperature": 40}]}
END = {"on": "shaft.left"}
WARM = {"thermal": [{"on": "shaft", "power": 2}, END]}
CONVECTION = WARM | {"thermal.1.h": 500}
COOLANT = WARM | {"thermal.1": {"on": "shaft.bore", "coolant": {"flow": 0.1, "temperature": 10}}}
SPIRAL = COOLANT | {"thermal.1.coolant.channel": 4, "thermal.1.coolant.pitch": 8}
BED = WARM | {"thermal.1.bed": {"temperature": 50}}
SUMP = BATH | {"lubricant.sump_volume": 0.1}
FACTORS = ("friction", "convection", "seat_conductance", "element_conductance")
TAPERS = {"bearings.a.type": "tapered", "bearings.a.contact_angle": 14, "bearings.a.element_diameter": 5}
TAPERS |= {"bearings.a.carries": "+z"}
PRESSURE = {"pressures": [{"on": "shaft.bore", "value": 5}]}
DISC = {"masses": [{"z": 0, "mass": 2}], "operation.gravity": "-y"}
SEAL = SIDEWAYS | {"springs": [{"z": z, "stiffness": [500, 500]} for z in (0, 40)]}
PROBE = {"probes.p": {"body": "shaft", "r": 9, "z": 22}}
SUPPORT = PROBE | {"supports": [{"on": "housing.right", "hold": "z"}]}
ON_SHAFT = PROBE | {"supports": [{"on": "shaft.right", "hold": "z"}]}
POINTS = {"housing.outline": [{"x": x, "y": y} for x, y in BLOCK]}
BOLTS = [{"x": x, "diameter": 6, "force": 5000} for x in (-33, 33)]
BOLTED = {"housing.support": {"bolts": BOLTS}}
# Without bearings a solid is quick, and its keys mean the same.
CASTING = {"bearings": None, "shaft.start": 100, "loads": None, "housing": {"solid": {"file": "box.vtu"}}}
CASTING |= {
    "supports": [{"on": "housing.outer", "hold": "all", "y": [-99, -20]}],
    "thermal": [{"on": "housing", "power": 2}],
}
CASTING |= {"pressures": [{"on": "housing.bore", "value": 5}], "probes.p": {"body": "housing", "r": 30, "z": 22}}
FURTHER = {"bearings": None, "shaft.start": 100, "loads": None, "housing": None, "supports": None}
FURTHER |= {"bodies.box": {"solid": {"file": "box.vtu"}}, "thermal": [{"on": "box", "y": [5, 999], "power": 2}]}
FROM_STEP = FURTHER | {"bodies.box": {"solid": {"file": "hubs.step", "solid": "hub", "axis": "x", "mesh_size": 20}}}


def each(table, values, given=None):
    return [Trial(f"{table}.{name}", value, given) for name, value in values.items()]


def of_running(given):
    return [
        *each("analysis", {"friction": "skf", "reliability": 99}, given),
        *each("factors", {"friction": 2}, given),
        *each("lubricant", {"method": "oil-air", "base": "synthetic", "cleanliness": 0.2, "meniscus": 2}, given),
        *each("bearings.a", {"seals": 2, "speed_limit": 9000}, given),
    ]


def of_supports(given):
    return [
        *each("supports.0", {"hold": "all", "stiffness": 1e5, "bed_temperature": 60, "bed_material": "invar"}, given),
        Trial("supports.0.bed_material", "invar", given | {"supports.0.bed_temperature": 60}),
    ]


TRIALS = [
    Trial("title", "Another"),
    Trial("catalogue", [{"designation": "6204", "dynamic_rating": 14000}]),
    Trial("catalogue", [{"designation": "6204", "dynamic_rating": 14000}], {"bearings.a.designation": "6204"}),
    *each("operation", {"speed": 2500, "rotating": "housing", "ambient": 35, "assembly_temperature": 25}),
    *each("operation", {"cooling": 50, "gravity": "-z"}),
    *each("operation", {"speed": 2500, "ambient": 35}, {"duty.steps": [{"duration": 4, "speed": 900, "ambient": 9}]}),
    Trial("analysis.type", "transient", {"analysis.type": "steady", "analysis.duration": 4}),
    *each("analysis", {"duration": 3, "output_interval": 2, "mesh_size": 6, "frames": 2, "harmonic_tolerance": 0.5}),
    *each("analysis", {"friction": "skf", "reliability": 99}),
    Trial("analysis.smooth_speed", False),
    Trial("analysis.smooth_speed", False, {"operation.speed": [[row / 16, 2000 + row % 3 * 20] for row in range(64)]}),
    Trial("analysis.rings", "flexible", {"analysis.rings": "round"}),
    *each("factors", dict.fromkeys(FACTORS, 2)),
    *each("lubricant", {"grade": "VG32", "method": "oil-air", "base": "synthetic", "cleanliness": 0.2}),
    *each("lubricant", {"meniscus": 2, "oil_temperature": 60}),
    *each("lubricant", {"viscosity_40": 60, "viscosity_100": 9}, VISCOSITIES),
    *each("lubricant", {"oil_flow": 0.4, "oil_temperature": 60, "base": "synthetic"}, OIL),
    Trial("lubricant.oil_level", 6, BATH),
    Trial("lubricant.oil_level", 6, BATH | {"analysis.friction": "skf"}),
    Trial("lubricant.meniscus", 2, {"analysis.friction": "contact"}),
    *(trial for given in (AT_REST, GIVEN_HEAT) for trial in of_running(given)),
    *each("operation", {"ambient": 35, "cooling": 40}, SHUT_IN),
    *each("factors", {"convection": 2}, SHUT_IN),
    Trial("materials.own.emissivity", 0.9, SHUT_IN | OF_SHAFT),
    *each("materials.own", PROPERTIES, OF_SHAFT),
    *each("materials.own", PROPERTIES, OWN),
    *each("materials.own", PROPERTIES, OF_BALLS),
    Trial("materials.own.tensile_strength", 100, OF_SHAFT | {"materials.own.based_on": "cast-iron"}),
    Trial("materials.spare.density", 5000, {"materials.spare": {"based_on": "steel"}}),
    *each("shaft", {"material": "stainless", "start": -19, "sections": [{"length": 80, "outer": 20, "bore": 5}]}),
    *each("shaft.sections.0", {"length": 26, "outer": 16, "bore": 4, "fillet": 1}),
    Trial("shaft.sections.1.fillet", 1, {"shaft.sections.0.outer": 16}),
    Trial("bodies.hub.outline", [[10, -15], [22, -15], [22, -5], [10, -5]], HUB),
    *each("bodies.hub.outline.2", {"r": 19, "z": -4, "fillet": 2, "via": [22, -10]}, HUB),
    Trial("bodies.hub.holes", HOLE["bodies.hub.holes"], HUB),
    *each("bodies.hub.holes.0", {"r": 16, "z": -11, "diameter": 4}, HOLE),
    Trial("bodies.hub.holes.0.outline", [[13, -12], [17, -12], [15, -8]], HUB | {"bodies.hub.holes": [{}]}),
    *each("bodies.hub", {"joint": "bonded", "fit": {"interference": 0.01}}, HUB),
    Trial("bodies.hub.fit.friction", 0.3, HUB | {"bodies.hub.fit": {"interference": 0.01}}),
    Trial("bodies.nut.clamp_force", 2000, NUT),
    Trial(
        "bodies.cap.to",
        "hub",
        HUB | {"bodies.cap": {"start": -5, "sections": [{"length": 8, "outer": 26, "bore": 20}]}},
    ),
    Trial("bodies.hub.mesh", "wide-hub.vtu", MESHED),
    *each("bodies.hub.mesh", {"file": "wide-hub.vtu", "axis": "-y", "shift": 1, "region": 1}, MESHED),
    Trial("bodies.hub.mesh.unit", "cm", MESHED | {"bodies.hub.mesh.file": "hub-cm.vtu"}),
    Trial("bodies.hub.drawing", {"file": "hub.dxf", "layer": "wide"}, DRAWN),
    *each("bodies.hub.drawing", {"file": "wide-hub.dxf", "layer": "wide", "axis": "-x", "shift": 1}, DRAWN),
    Trial("bodies.hub.drawing.inside", [-8, 12], DRAWN | {"bodies.hub.drawing.layer": ["hub", "wide"]}),
    Trial("bodies.hub.drawing.unit", "cm", DRAWN | {"bodies.hub.drawing.file": "hub-cm.dxf"}),
    Trial("bodies.hub.drawing.solid", "wide", {"bodies.hub": {"drawing": {"file": "hubs.step", "solid": "hub"}}}),
    *each("bearings.a", {"designation": "6204-2RS", "label": "Drive end", "type": "four-point", "bore": 21}),
    Trial("bearings.a.label", "Drive end", {"bearings.a.designation": "6204"}),
    *each("bearings.a", {"outer": 46, "width": 13, "z": 23, "elements": 7, "element_diameter": 7, "seals": 2}),
    *each("bearings.a", {"pitch_diameter": 34, "inner_groove": 0.53, "outer_groove": 0.54, "taper": "1:12"}),
    *each("bearings.a", {"chamfer": 0.5, "dynamic_rating": 11000, "static_rating": 5500, "fatigue_limit": 220}),
    *each("bearings.a", {"speed_limit": 9000, "precision": "P5", "material": "stainless", "heat": 20}),
    *each("bearings.a", {"element_material": "silicon-nitride", "clearance": "C3", "carries": "+z"}),
    *each("bearings.a", {"shaft_fit": "k5", "housing_fit": "N6", "inner_ring": "floating", "outer_ring": "floating"}),
    Trial("bearings.a.misalignment", 0.02),
    Trial("bearings.a.taper", "1:12", {"bearings.a.clearance": 0.03}),
    Trial("bearings.a.oil_flow", 0.5, OIL),
    *each("bearings.a", {"roller_length": 6, "crown": 0.003}, ROLLERS | SIDEWAYS),
    Trial("bearings.a.ribs", "outer+1", ROLLERS | {"bearings.a.carries": "+z"}),
    *each("bearings.a", {"contact_angle": 35, "arrangement": "face-to-face", "axial_clearance": 0.03}, TWO_ROWS),
    Trial("bearings.a.rows", 1, TWO_ROWS | {"bearings.a.carries": "+z"}),
    Trial("bearings.a.set", "DF", SET),
    Trial("bearings.a.carries", "-z", OWN_PRELOAD | {"preloads.p.force": 200}),
    Trial("bearings.a.carries", "+z", TWO_ROWS | {"bearings.a.rows": 1, "bearings.a.carries": "-z"}),
    *each("bearings.a.shaft_fit", {"interference": 0.02, "finish": "ideal", "friction": 0.3}, FIT),
    Trial("bearings.a.shaft_fit.class", "m5", {"bearings.a.shaft_fit": {"class": "k5"}}),
    Trial("bearings.a.housing_fit.clearance", 0.02, {"bearings.a.housing_fit": {"clearance": 0.01}}),
    *each("bearings.a", {"shaft_fit.drive_up": 0.2, "taper": "1:30"}, DRIVEN_UP),
    Trial("bearings.b.housing_fit.friction", 0.01, FLOATS),
    Trial("preloads.p.bearings", ["a", "b"], PAIR | {"preloads.p.bearings": ["a"]}),
    Trial("preloads.p.arrangement", "face-to-face", PAIR),
    Trial("preloads.p.spring", {"on": "b.outer_ring"}, PAIR),
    *each("preloads.p.spring", {"on": "b.inner_ring", "stiffness": 5000}, SPRING),
    *(
        Trial(f"preloads.p.{name}", second, OWN_PRELOAD | {f"preloads.p.{name}": first})
        for name, first, second in (
            ("force", 200, 300),
            ("unmounted_force", 200, 300),
            ("offset", 0.005, 0.01),
            ("end_play", 0.01, -0.01),
        )
    ),
    Trial("preloads.p.class", "CA", OWN_PRELOAD | {"bearings.a.contact_angle": 40, "preloads.p.class": "CB"}),
    *each("loads.0", {"z": 21, "force": [0, -400, 50], "load_factor": 1.5}),
    Trial("loads.0.moment", [0, 500]),
    *each("loads.0", {"torque": 20000, "power": 5000}),
    Trial("loads.0.driving", True, {"loads.0.torque": 20000, "loads.1": {"z": 40, "torque": 9000}}),
    *each("loads.0", {"gear": 1.3, "torque": 3000, "pitch_radius": 30, "direction": 30, "driving": True}, GEAR),
    *each("loads.0", {"pressure_angle": 25, "helix_angle": 15, "cone_angle": 30}, GEAR),
    Trial("loads.0.belt", 3, BELT),
    Trial("loads.0.rotating", True),
    Trial("loads.0.rotating", True, SIDEWAYS),
    Trial("loads.0.unbalance", "500 g mm"),
    Trial("loads.0.unbalance_angle", 90),
    Trial("loads.0.unbalance_angle", 90, SIDEWAYS | {"loads.0.unbalance": "500 g mm", "loads.0.rotating": True}),
    Trial("loads.0.name", "pulley", SIDEWAYS),
    *each("masses.0", {"z": 21, "mass": 3, "diametral_inertia": 0.01, "polar_inertia": 0.01}, DISC),
    Trial("masses.0.mass", 3, DISC | {"operation.gravity": None}),
    *each("springs.0", {"z": 5, "stiffness": [900, 2000], "damping": [1, 1]}, SEAL),
    Trial("preloads.p.stretch", "0.4 um", {"preloads.p": {"bearings": ["a", "b"], "stretch": "0.2 um"}}),
    Trial("preloads.p.stretch_force", 400, {"preloads.p": {"bearings": ["a", "b"], "stretch_force": 200}}),
    Trial("duty.steps", [{"duration": 4, "speed": 1000}], DUTY),
    *each("duty.steps.0", {"duration": 1, "speed": 1000, "load_factor": 2, "name": "Idle", "ambient": 50}, DUTY),
    Trial("duty.z", 10, DUTY),
    Trial("duty.z", 21, STEP_LOADS),
    *each("duty.steps.0", {"force": [0, 0, 200], "moment": [0, 500]}, STEP_LOADS),
    *each("thermal.1", {"on": "shaft.right", "h": 900, "fluid_temperature": 5}, CONVECTION),
    Trial("thermal.1.z", [-20, 0], CONVECTION | {"thermal.1.on": "shaft.outer"}),
    *(
        Trial(f"thermal.1.{name}", value, WARM | {f"thermal.1.{name}": 40})
        for name, value in (("temperature", 50), ("flux", 9000), ("power", 3))
    ),
    Trial("thermal.1.insulated", True, WARM),
    Trial("thermal.1.coolant", {"flow": 0.3, "temperature": 15}, COOLANT),
    *each("thermal.1.coolant", {"flow": 0.2, "temperature": 15, "fluid": "oil", "direction": "-z"}, COOLANT),
    *each("thermal.1.coolant", {"h": 900, "channel": 4}, COOLANT),
    *each("thermal.1.coolant", {"pitch": 12, "depth": 3}, SPIRAL),
    Trial("thermal.1.cooled", True, WARM | {"thermal.1.flux": 900, "thermal.1.cooled": False}),
    Trial("thermal.1.bed", {"temperature": 10}, BED),
    *each("thermal.1.bed", {"temperature": 10, "material": "aluminium", "area": 50, "thickness": 5}, BED),
    # In a steady state it only says that there is a sump.
    Trial("lubricant.sump_volume", 0.2, BATH),
    *each("lubricant", {"sump_h": 50, "sump_z": [100, 200]}, SUMP),
    *each("factors.ranges", {name: [0.05, 1.1] if name == "convection" else [0.9, 1.1] for name in FACTORS}),
    Trial("factors.ranges", {"friction": [0.9, 1.1]}),
    *each("bearings.a", {"friction_f0": 4, "friction_f1": 0.002, "torque": [[0, 5], [5000, 30]]}),
    Trial("bearings.a.cup_width", 12, TAPERS),
    Trial("bearings.a.cup_width", 12),
    Trial("bearings.a.sphered_seat", True, SIDEWAYS),
    Trial("bearings.a.sleeve", True, DRIVEN_UP),
    Trial("bearings.a.sleeve", True, DRIVEN_UP | {"bearings.a.bore": 22, "bearings.a.element_diameter": 7}),
    *each("pressures.0", {"on": "shaft.outer", "z": [10, 30], "value": 9}, PRESSURE),
    *of_supports(SUPPORT),
    *of_supports(ON_SHAFT),
    Trial("supports.0.on", "housing.left", SUPPORT),
    Trial("supports.0.on", "shaft.left", ON_SHAFT),
    Trial("supports.0.z", [16, 20], {"supports": [{"on": "housing.outer", "hold": "z"}]}),
    Trial("supports.0.z", [-20, 0], {"supports": [{"on": "shaft.outer", "hold": "z"}]}),
    *each("fatigue", {"roughness": 25, "corner_radius": 0.5, "effective_diameter": 200, "hardened": True}),
    *each("fatigue", {"strengthening": 1.2, "overload_case": 1, "peak_factor": 2, "body_roughness": 100}),
    *each("fatigue", {"least_safety": 3, "notches": [{"kind": "keyway", "z": 10}]}),
    *each("fatigue.notches.0", {"kind": "press-fit", "z": [0, 12], "count": 2}, KEYWAY),
    *each("fatigue.notches.0", {"diameter": 5, "roughness": 50}, CROSS_HOLE),
    Trial(
        "fatigue.notches.0.factors", [3, 3, 2], {"fatigue.notches": [{"kind": "other", "z": 10, "factors": [2] * 3}]}
    ),
    *each(
        "requirements.0",
        {"name": "slow", "result": "mounted.speed_rpm", "min": "49 Hz", "max": 3500},
        {"requirements": [{"name": "speed", "result": "operating.speed_rpm", "max": 9000}]},
    ),
    *each("probes.p", {"r": 6, "z": 30}, PROBE),
    Trial("probes.p.body", "a.inner_ring", PROBE | {"probes.p.r": 10}),
    *each("housing", {"material": "cast-iron", "thickness": 18, "outline": [[-45, -35], [45, -35], *BLOCK[2:]]}),
    Trial("housing.start", 14, {"housing.thickness": 18}),
    Trial("housing.mesh", "block.vtu", {"housing.outline": None}),
    *each("housing.outline.2", {"x": 45, "y": 40, "fillet": 8, "via": [45, 0]}, POINTS),
    *each("housing", {"support": {"relief": 0.3}, "split": {"bolts": BOLTS}}),
    *each("housing.support", {"width": 50, "relief": 0.5, "bolts": BOLTS}),
    *each("housing.support.bolts.0", {"x": -30, "diameter": 8, "force": 7000}, BOLTED),
    *each(
        "dynamics", {"modes": 3, "max_speed": 9000, "damping_ratio": 0.1, "separation_margin": 0.1}, {"dynamics": {}}
    ),
    Trial("dynamics.body_stiffness", 0.5, {"dynamics": {}}),
    Trial("dynamics.body_stiffness", 0.5, {"dynamics": {}, "bodies.hub": HUB_ON_SHAFT}),
    *each("masses.0", {"diametral_inertia": 0.01, "polar_inertia": 0.01}, DISC | {"dynamics": {}}),
    Trial("springs.0.damping", [1, 1], SEAL | {"dynamics": {}}),
    Trial("bodies.box.solid", "wide-box.vtu", FURTHER),
    *each("bodies.box.solid", {"file": "wide-box.vtu", "axis": "-z", "up": "x", "origin": [0, 0, 3]}, FURTHER),
    *each("bodies.box.solid", {"unit": "cm", "mesh_size": 9, "solid": 1}, FURTHER),
    *each("bodies.box.solid", {"mesh_size": 3.5, "solid": "wide"}, FROM_STEP),
    *(
        Trial(f"{table}.0.{axis}", [-99, -5], CASTING)
        for table in ("thermal", "pressures", "supports")
        for axis in "xy"
    ),
    Trial("probes.p.angle", 45, CASTING),
    Trial("probes.p.angle", 45, PROBE),
    Trial("housing.split.bolts", [bolt | {"force": 800} for bolt in BOLTS], {"housing.split": {"bolts": BOLTS}}),
]
