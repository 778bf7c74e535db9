"""Solid housings in whole machines, against their twins of other kinds and against closed forms."""

import copy
import shutil

import numpy as np
import pytest

import simulator
from simulator.fields import solid_elasticity
from tests.solids import revolved, saved, square_block

TWIN = "the same housing as a body of revolution"
STEEL = {"youngs_modulus": 210e3, "poisson": 0.3, "expansion": 12e-6, "conductivity": 45}
METALS = {"metal": STEEL | {"density": 7850, "specific_heat": 460}}


def in_block(path, **more):
    """A stub of shaft in one cylindrical roller bearing, in a square block that slides on its foot."""
    bearing = {"designation": "N208", "z": 0, "clearance": "30 um", "housing_fit": {"interference": "20 um"}}
    return {
        "materials": METALS,
        "analysis": {"mesh_size": 5},
        "shaft": {"start": -15, "sections": [{"length": 30, "outer": 40}]},
        "housing": {"material": "metal", "solid": square_block(path)},
        "bearings": {"a": bearing},
        "supports": [{"on": "housing.bottom", "hold": "y"}],
        "probes": {"shaft": {"body": "shaft", "r": 0, "z": 0}},
    } | more


@pytest.fixture(scope="module")
def twins(tmp_path_factory):
    """Two ball bearings that are pressed into an aluminium tube, of which a bolted cover clamps one."""
    fits = {"shaft_fit": {"interference": "10 um"}, "housing_fit": {"interference": "50 um"}}
    cover = [[21, 0], [52, 0], [52, 10], [39, 10], [39, 20], [36, 20], [36, 10], [21, 10]]
    bores = ((28, 80), (44, 72), (28, 80))
    case = {
        "operation": {"speed": 1500},
        "analysis": {"mesh_size": 3.5},
        "shaft": {"sections": [{"length": 120, "outer": 40}]},
        "housing": {
            "start": 10,
            "sections": [{"length": length, "outer": 104, "bore": bore} for length, bore in bores],
        },
        "bodies": {"cover": {"outline": cover, "joint": "bolted", "clamp_force": 3000}},
        "bearings": {
            "a": {"designation": "7208B", "z": 29, "outer_ring": "faces", **fits},
            "b": {"designation": "7208B", "z": 91, **fits},
        },
        "preloads": {"pair": {"bearings": ["a", "b"], "arrangement": "back-to-back", "force": 800}},
        "loads": [{"z": 50, "force": [1500, -2000, 0]}],
        "probes": {"tip": {"body": "shaft", "r": 20, "z": 0}, "wall": {"body": "housing", "r": 52, "z": 29}},
        "dynamics": {"modes": 2, "max_speed": 2000},
    }
    case["housing"]["material"] = "aluminium"
    heights = [10, 20, 26, 32, 36, 38, 40, 46, 60, 74, 80, 82, 84, 88, 94, 100, 110]
    mesh = revolved([36, 38.5, 40, 42, 46, 52], heights, 16, lambda r, z: r > 40 or 38 < z < 82)
    solid = copy.deepcopy(case)
    solid["housing"] = {"material": "aluminium", "solid": saved(tmp_path_factory.mktemp("twin") / "tube.vtu", *mesh)}
    return simulator.run(solid), simulator.run(case)


def at(result, key):
    for step in key.split("."):
        result = result[step]
    return result


@pytest.mark.parametrize(
    ("what", "keys", "zero"),
    [
        (
            "fit, cold and warm",
            ["{}.bearings.{}.housing_fit.pressure_MPa", "{}.bearings.{}.housing_fit.interference_um"],
            0,
        ),
        ("preload, cold and warm", ["{}.bearings.{}.preload_N"], 0),
        ("clearance, cold and warm", ["{}.bearings.{}.radial_clearance_um"], 0),
        ("hoop stress, cold and warm", ["{}.probes.wall.stress_MPa.hoop"], 0),
        (
            "temperature rise",
            ["operating.bearings.{1}.temperature_C.outer_ring", "operating.probes.wall.temperature_C"],
            20,
        ),
        ("stress under the radial load", ["operating.probes.wall.max_stress_MPa.von_mises"], 0),
        ("ball load", ["operating.bearings.{1}.max_element_load_N"], 0),
        (
            "deflection and stiffness",
            ["operating.probes.tip.deflection_um.total", "operating.probes.tip.stiffness_N_per_um.radial"],
            0,
        ),
        ("natural frequencies", ["dynamics.frequencies_Hz"], 0),
    ],
)
def test_a_round_solid_agrees_with_its_twin(twins, reference, what, keys, zero):
    named = sorted({key.format(state, name) for key in keys for state in ("mounted", "operating") for name in "ab"})
    found, expected = (np.array([at(result, key) for key in named]) - zero for result in twins)
    reference(f"A tube of tetrahedra: {what}", TWIN, found, expected, rel=0.02)


def test_a_block_agrees_with_its_plane_section(tmp_path, reference):
    """Both couple the harmonics of the bore, by code that they do not share."""
    case = in_block(tmp_path / "block.vtu", loads=[{"z": 0, "force": [0, -12000, 0]}])
    case["housing"]["solid"] = square_block(tmp_path / "block.vtu", 24)
    outline = [[-60, -60], [60, -60], [60, 60], [-60, 60]]
    plane = case | {"housing": {"material": "metal", "thickness": 18, "outline": outline}, "supports": []}
    keys = "bearings.a.max_element_load_N", "probes.shaft.deflection_um.y", "bearings.a.housing_fit.pressure_MPa"
    found, expected = ([at(result["operating"], key) for key in keys] for result in map(simulator.run, (case, plane)))
    reference("A square block: roller load, sag and fit", "the same as a plane section", found, expected, rel=0.02)


def test_the_shaft_rises_as_the_block_grows_from_its_foot(tmp_path, reference):
    """Free growth: alpha dT times the centre height, beyond what the fit has widened the block by."""
    case = in_block(tmp_path / "block.vtu", operation={"ambient": 70, "assembly_temperature": 20})
    case["bearings"]["a"]["clearance"] = 0
    case["housing"]["material"] = "bearing-steel"
    result = simulator.run(case)
    cold, warm = (
        result[state]["bodies"]["housing"]["bores"]["a"]["shift_um"]["y"] for state in ("mounted", "operating")
    )
    found = np.array([warm, result["operating"]["probes"]["shaft"]["deflection_um"]["y"]]) - cold
    reference("Rise of a bore and its shaft, 50 K warmer", "free thermal growth", found, 12.5e-3 * 50 * 60, rel=0.005)


def in_thin_tube(path, **more):
    """The tube and the bearing's plain outer ring are each 3 mm thick. They slide on each other."""
    case = in_block(path, supports=[], **more)
    case["housing"]["solid"] = saved(path, *revolved([40, 43], [-9, 0, 9], 32))
    case["bearings"]["a"] |= {"ribs": "inner", "elements": 16, "element_diameter": 11, "pitch_diameter": 63}
    case["bearings"]["a"] |= {"clearance": "150 um", "housing_fit": {"interference": "60 um"}}
    return simulator.run(case)["operating"]


TUBE, RING = 210e3 / 41.5**3 * 3**3 / 12, 208e3 / 38.5**3 * 3**3 / 12  # E I / R^3 of each mm of width
TOP_AND_BOTTOM = [-29.35, 29.35]  # in x: two quarters, whose second harmonic is 2 / pi


def test_a_pressure_makes_the_bore_oval(tmp_path, reference):
    """Thin rings under p cos 2t: w = p R / (9 sum of E I / R^3) (Timoshenko, Strength of Materials, curved bars)."""
    state = in_thin_tube(
        tmp_path / "tube.vtu", pressures=[{"on": "housing.outer", "x": [-30.41, 30.41], "value": 0.15}]
    )
    found, expected = state["bodies"]["housing"]["bores"]["a"]["out_of_round_um"], 2e3 * 0.15 * 2 / np.pi * 43 / 9
    reference("Ovality of a pinched tube", "thin rings", found, expected / (TUBE + RING), rel=0.03)


def test_uneven_growth_takes_clearance(tmp_path, reference):
    """A tube with the strain e cos 2t has w'' + w = R e, so its bore moves by -e (R/3 + h/2). The ring resists."""
    thermal = [{"on": "housing", "temperature": 20}, {"on": "housing", "x": TOP_AND_BOTTOM, "temperature": 60}]
    thermal += [{"on": ["shaft", "a.inner_ring", "a.elements", "a.outer_ring"], "temperature": 40}]
    state, even = (
        in_thin_tube(tmp_path / "tube.vtu", thermal=own)
        for own in (thermal, [{"on": "housing", "temperature": 40}, thermal[2]])
    )
    own, expected = state["bearings"]["a"], 2e3 * (41.5 / 3 + 3 / 2) * 12e-6 * 40 * 2 / np.pi * TUBE / (TUBE + RING)
    taken = even["bearings"]["a"]["radial_clearance_um"] - own["radial_clearance_um"]
    reference("Ovality of a raceway by uneven heat", "thin rings", own["ovality_um"], expected, rel=0.03)
    # The mesh does not part the tube into halves exactly, so its mean temperature is a little off.
    assert taken == pytest.approx(own["ovality_um"], rel=0.1)


def test_no_part_of_the_casting_is_hotter_than_its_source(tmp_path):
    """The maximum principle. With heat spread evenly round the bore, the crown would be."""
    case = in_block(tmp_path / "block.vtu", operation={"speed": 3000, "cooling": "none"})
    case["bearings"]["a"] |= {"heat": 0}
    case["thermal"] = [{"on": "housing.bottom", "temperature": 20}, {"on": "a.elements", "temperature": 80}]
    bodies = simulator.run(case)["operating"]["bodies"]
    assert bodies["housing"]["min_temperature_C"] == pytest.approx(20, abs=0.2)
    assert bodies["a.outer_ring"]["min_temperature_C"] < bodies["housing"]["max_temperature_C"] < 80


def test_an_insulated_solid_stores_its_power(tmp_path, reference):
    """P t / (rho c V), with the volume of a square less its bore."""
    case = {
        "materials": METALS,
        "operation": {"cooling": "none"},
        "analysis": {"type": "transient", "duration": 100, "output_interval": 100},
        "housing": {"material": "metal", "solid": square_block(tmp_path / "block.vtu")},
        "thermal": [{"on": "housing", "power": 200}],
        "probes": {"corner": {"body": "housing", "r": 80, "angle": 45, "z": 0}},
    }
    found = simulator.run(case)["operating"]["probes"]["corner"]["temperature_C"] - 20
    expected = 200 * 100 / (7850e-9 * 460 * 18 * (120**2 - np.pi * 40**2))
    reference("An insulated block under a power", "its heat capacity", found, expected, rel=0.002)


def test_a_sweep_factors_the_solid_once_and_its_folder_runs_anywhere(tmp_path, monkeypatch):
    factored, factor = [], solid_elasticity.Cholesky
    monkeypatch.setattr(solid_elasticity, "Cholesky", lambda *given: factored.append(1) or factor(*given))
    case = in_block(tmp_path / "block.vtu", loads=[{"z": 0, "force": [0, -3000, 0]}])
    key = "operating.bearings.a.max_element_load_N"
    table = simulator.sweep(case, vary={"shaft.sections.0.length": [30, 34]}, result=[key], workers=1).table
    assert len(factored) == 1
    simulator.run(case).save(tmp_path / "results", report=False)
    (tmp_path / "block.vtu").unlink()
    moved = shutil.move(tmp_path / "results", tmp_path / "moved")
    assert (moved / "fields" / "solid.vtu").exists()
    assert at(simulator.run(moved / "case.toml"), key) == pytest.approx(table[key][0], rel=1e-6)


def test_housings_of_different_kinds_share_a_load(tmp_path):
    """By symmetry each of the outer two carries the same, whether it is a plane section or its solid."""
    case = in_block(tmp_path / "block.vtu", loads=[{"z": 0, "force": [0, -9000, 0]}])
    case["shaft"] = {"start": -75, "sections": [{"length": 150, "outer": 40}]}
    block = {"material": "metal", "thickness": 18, "outline": [[-60, -60], [60, -60], [60, 60], [-60, 60]]}
    case["bodies"] = {"left": block | {"start": -69}, "right": block | {"start": 51}}
    case["bearings"] |= {name: case["bearings"]["a"] | {"z": z} for name, z in (("l", -60), ("r", 60))}
    result = simulator.run(case)
    left, middle, right = (-result["operating"]["bearings"][name]["load_N"]["y"] for name in "lar")
    assert left == pytest.approx(right, rel=0.005)
    assert left + middle + right == pytest.approx(9000, rel=1e-3)
    assert 1000 < left < middle
    assert {"solid", "plane_2", "plane_3"} <= set(result["fields"]["others"])


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"supports.0.y": -70}, "no exposed surface there; it lies within x = -60 to 60, y = -60 to 60"),
        ({"supports.0.on": "housing.feet"}, 'there is no body or surface "housing.feet"'),
        ({"supports.0.on": "shaft.left"}, '"y" is for a solid housing'),
        ({"thermal": [{"on": "shaft", "x": 3, "h": 10}]}, "is for a solid housing, but shaft is the same all round"),
        ({"supports": [{"on": "shaft.left", "hold": "z"}]}, "nothing holds housing"),
        ({"operation.rotating": "housing"}, "a solid is a housing that stands still"),
        ({"probes.shaft": {"body": "housing", "r": 80, "angle": 0, "z": 0}}, "is not in housing at that angle"),
        ({"bodies.gear": {"start": 5, "sections": [{"length": 8, "outer": 170, "bore": 150}]}}, "overlaps gear at x ="),
        (
            {"bearings.a.designation": "N207", "shaft.sections.0.outer": 35},
            "does not match the nearest surface there, 80 mm",
        ),
        ({"housing.start": 4}, "move a solid by"),
        ({"operation.cooling": "none", "thermal": [{"on": "housing.outer", "flux": 50}]}, "has no way out"),
    ],
)
def test_refusals_name_their_cause(tmp_path, change, words):
    with pytest.raises(simulator.InputError, match=words):
        simulator.run(simulator.load_case(in_block(tmp_path / "block.vtu"), overrides=change))


def test_a_bore_from_cad_is_snapped_to_its_bearing(tmp_path):
    case = in_block(tmp_path / "block.vtu")
    case["housing"]["solid"] = saved(tmp_path / "tube.vtu", *revolved([40.0075, 55], [-9, 9], 12))
    case["supports"] = []
    (told,) = (own for own in simulator.load_case(case).case.estimates if own.key == "housing.solid.bore.a")
    assert told.value == "80.0150" and "taken as 80 mm" in told.basis
