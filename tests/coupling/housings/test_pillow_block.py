"""A ribbed pillow block from a STEP file, against CalculiX."""

from pathlib import Path

import meshio
import numpy as np
import pytest

import simulator
from simulator.io.meshes.tetrahedra import FACES
from tests.export.ccx import needs_ccx, run_ccx

pytest.importorskip("netgen")

IRON = {"youngs_modulus": 110e3, "poisson": 0.26, "expansion": 10.5e-6, "conductivity": 50, "density": 7200}
BORE = {"on": "housing.bore", "x": [-50, 50], "y": [-50, 50]}
CASE = {
    "materials": {"iron": IRON | {"specific_heat": 500}},
    "housing": {"material": "iron", "solid": str(Path(__file__).with_name("pillow-block.step"))},
    "supports": [{"on": "housing", "y": -85, "hold": "all"}],
}


def test_its_compliance(reference):
    """The bore's mean growth under an even pressure of 1 N in all, by Gauss' rule along its 60 mm."""
    places, weights = np.polynomial.legendre.leggauss(5)
    probes = {f"p{n}": {"body": "housing", "r": 50, "z": 30 * place} for n, place in enumerate(places)}
    case = CASE | {"pressures": [BORE | {"value": 1 / (np.pi * 100 * 60)}], "probes": probes}
    read = simulator.run(case)["operating"]["probes"].values()
    found = weights @ [probe["displacement_um"]["r"] for probe in read] / 2
    reference("Pillow block: growth of its bore, nm/N", "CalculiX", 1e3 * found, 7.164e-2, rel=0.01)


def _deck(points, cells):
    """The problem alone: a flux and a pressure in the bore, a film on all else but the foot, which is held at 20 C."""
    lines = ["*NODE, NSET=ALL", *(f"{n}, {x:.7f}, {y:.7f}, {z:.7f}" for n, (x, y, z) in enumerate(points, 1))]
    lines += [
        "*ELEMENT, TYPE=C3D10, ELSET=BLOCK",
        *(f"{n}, {', '.join(map(str, c + 1))}" for n, c in enumerate(cells, 1)),
    ]
    faces = cells[:, FACES[:, :3]].reshape(-1, 3)
    _, numbers, counts = np.unique(np.sort(faces, axis=1), axis=0, return_inverse=True, return_counts=True)
    is_outside, on_foot = counts[numbers.ravel()] == 1, points[:, 1] < -84.99
    in_bore = is_outside & (np.hypot(*points[:, :2].T)[faces] < 50.01).all(axis=1)
    cooled = is_outside & ~in_bore & ~on_foot[faces].all(axis=1)

    def on(chosen, label, values):
        return [f"{face // 4 + 1}, {label}{face % 4 + 1}, {values}" for face in np.flatnonzero(chosen)]

    lines += ["*NSET, NSET=FOOT", *map(str, np.flatnonzero(on_foot) + 1)]
    lines += [
        "*MATERIAL, NAME=IRON",
        "*ELASTIC",
        "110000, 0.26",
        "*EXPANSION, ZERO=20",
        "10.5e-6",
        "*CONDUCTIVITY",
        "0.05",
    ]
    lines += ["*SOLID SECTION, ELSET=BLOCK, MATERIAL=IRON", "*INITIAL CONDITIONS, TYPE=TEMPERATURE", "ALL, 20"]
    lines += ["*STEP", "*HEAT TRANSFER, STEADY STATE", "1, 1", "*BOUNDARY", "FOOT, 11, 11, 20"]
    lines += ["*DFLUX", *on(in_bore, "S", 0.01), "*FILM", *on(cooled, "F", "20, 2e-5"), "*NODE FILE", "NT", "*END STEP"]
    lines += ["*STEP", "*STATIC", "1, 1, 1e-5, 1", "*BOUNDARY", "FOOT, 1, 3", "*DLOAD", *on(in_bore, "P", 3)]
    return "\n".join([*lines, "*NODE FILE", "NT, U", "*EL FILE", "S", "*END STEP", ""])


@needs_ccx
def test_its_temperature_distortion_and_stress(tmp_path, reference):
    thermal = [
        {"on": "housing", "h": 20, "fluid_temperature": 20},
        {"on": "housing.bottom", "temperature": 20},
        BORE | {"flux": 10_000, "cooled": False},
    ]
    case = CASE | {"thermal": thermal, "pressures": [BORE | {"value": 3}]}
    case["housing"] = CASE["housing"] | {"solid": {"file": CASE["housing"]["solid"], "mesh_size": 16}}
    simulator.run(case).save(tmp_path / "results", report=False)
    ours = meshio.read(tmp_path / "results" / "fields" / "solid.vtu")
    (tmp_path / "block.inp").write_text(_deck(ours.points, ours.cells[0].data))
    theirs = {name: series[max(series)] for name, series in run_ccx(tmp_path / "block.inp").items()}
    values, (x, y, _) = ours.point_data, ours.points.T
    rise = theirs["NDTEMP"][:, 0] - 20
    reference(
        "Pillow block: temperature rise at every node, K", "CalculiX", values["temperature_C"] - 20, rise, abs=0.02
    )
    in_bore = np.hypot(x, y) < 50.01
    moved = values["displacement_um"][in_bore], 1e3 * theirs["DISP"][in_bore]
    reference("Pillow block: displacement of its warm bore, um", "CalculiX", *moved, abs=0.1)
    xx, yy, zz, *shears = theirs["STRESS"].T
    von_mises = np.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * np.square(shears).sum(axis=0))
    regular = values["is_singular"] == 0
    peaks = [[stress[regular].max(), stress[in_bore].mean()] for stress in (values["von_mises_MPa"], von_mises)]
    reference("Pillow block: greatest regular stress, and the mean in its bore", "CalculiX", *peaks, rel=0.02)
