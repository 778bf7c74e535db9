"""The file for ROSS holds the rotor that the case describes, in SI units."""

import math
import tomllib

import pytest

import simulator
from simulator.export.ross import export_ross
from simulator.io.outputs import Notice
from tests.rotors import HOLLOW_SPINDLE, ON_BALLS


def elements(path, kind):
    return [table for name, table in tomllib.loads(path.read_text()).items() if name.startswith(kind)]


def place(path, node):
    return sum(own["L"] for own in elements(path, "Shaft")[:node])


def test_a_rotor_on_springs_is_written_as_it_is_given(load, tmp_path):
    path = tmp_path / "rotor.toml"
    export_ross(load({key: own for key, own in HOLLOW_SPINDLE.items() if key != "dynamics"}), path)
    lengths = {}
    for own in elements(path, "Shaft"):
        section = round(1e3 * own["odl"], 6), round(1e3 * own["idr"], 6)
        lengths[section] = lengths.get(section, 0) + 1e3 * own["L"]
        assert own["material"] == pytest.approx({"name": "rotor", "rho": 7850, "E": 210e9, "G_s": 210e9 / 2.6})
    assert lengths == pytest.approx({(88, 36): 40, (70, 36): 110, (62, 36): 230, (55, 30): 70, (45, 30): 90})
    discs = [
        value for own in elements(path, "Disk") for value in (place(path, own["n"]), own["m"], own["Id"], own["Ip"])
    ]
    assert discs == pytest.approx([0, 4.2, 0.0061, 0.0098, 0.51, 2.6, 0.0027, 0.0046])
    springs = [value for own in elements(path, "Bearing") for value in (place(path, own["n"]), own["kyy"], own["cxx"])]
    assert springs == pytest.approx([0.07, 3.2e8, 1500, 0.12, 3.2e8, 1500, 0.41, 1.8e8, 1000])


def test_a_row_stands_at_its_pressure_centre_and_no_mass_is_lost(load, tmp_path):
    """That lies (Dpw / 2) tan(alpha) from the row."""
    path = tmp_path / "rotor.toml"
    case = load(ON_BALLS, {"analysis.rings": "round", "loads.0.force": [0, 0, 800], "masses.0.z": 0})
    export_ross(case, path)
    result = simulator.run(case)
    mass = sum(own["m"] for own in elements(path, "Disk"))
    mass += sum(
        e["material"]["rho"] * math.pi / 4 * (e["odl"] ** 2 - e["idl"] ** 2) * e["L"] for e in elements(path, "Shaft")
    )
    assert mass == pytest.approx(result["dynamics"]["mass_kg"], rel=1e-6)
    springs = [own for own in elements(path, "Bearing") if own["tag"].startswith("a ")]
    angle = math.radians(result["operating"]["bearings"]["a"]["contact_angle_deg"]["inner"])
    centre = sum(1e3 * place(path, own["n"]) for own in springs) / len(springs)
    assert abs(centre - 22) == pytest.approx(33.5 / 2 * math.tan(angle), rel=0.05)
    assert len(springs[0]["kxx"]) == len(springs[0]["frequency"]) and springs[0]["frequency"][-1] == pytest.approx(
        math.pi / 2
    )


def test_neither_the_case_nor_an_edit_is_overwritten(write, tmp_path):
    source, path = write(HOLLOW_SPINDLE), tmp_path / "rotor.toml"
    case, other = simulator.load_case(source), write(HOLLOW_SPINDLE)
    for taken, words in ((source, "is an input"), (other, "not a deck that we wrote")):
        with pytest.raises(simulator.InputError, match=words):
            export_ross(case, taken)
    export_ross(case, path)
    path.write_text(path.read_text() + "# mine\n")
    with pytest.warns(Notice, match="kept as rotor-edited.toml"):
        export_ross(case, path)
    assert (tmp_path / "rotor-edited.toml").read_text().endswith("# mine\n")
