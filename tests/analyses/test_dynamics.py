"""Rotors on linear springs: against publications, another solver and closed forms."""

import math

import numpy as np
import pytest

from tests import rotors
from tests.machines import check
from tests.rotors import COWPER, JEFFCOTT, JEFFCOTT_RPM, JEFFCOTT_STIFFNESS, MASS, PIN, SPAN, STEEL, rotor

FRISWELL = "Friswell and others, Dynamics of Rotating Machines"
LALANNE = "Lalanne and Ferraris, Rotordynamics Prediction in Engineering"


def critical_check(result):
    (check,) = (check for check in result["checks"] if check["id"] == "critical-speed")
    return check


@pytest.mark.parametrize(
    ("name", "case", "at_rest", "running"),
    [
        ("5.9.1", rotors.TWO_DISCS, [86.66, 86.66, 274.31, 274.31, 716.78], [85.39, 87.80, 251.78, 294.71, 600.18]),
        ("5.9.9", rotors.OVERHUNG, [90.14, 90.14, 630.73, 630.73, 830.43], [76.19, 103.91, 565.99, 634.23, 647.75]),
    ],
)
def test_friswells_rotors(reference, solve, name, case, at_rest, running):
    found = solve(case)["dynamics"]
    ours = math.tau * np.array([found["mounted_frequencies_Hz"][:5], found["frequencies_Hz"][:5]])
    what = f"Rotor {name}, at rest and at 4,000 rpm (rad/s, from our Hz)"
    reference(what, FRISWELL, ours, [at_rest, running], rel=0.002)
    assert found["whirl"][:2] == ["backward", "forward"]


def test_lalannes_rotor_has_its_peaks(reference, solve):
    found = solve(rotors.THREE_DISCS)["dynamics"]
    speeds, orbit = np.array(found["response"]["speed_rpm"]), np.array(found["response"]["probes_um"]["disc"]["major"])
    peaks = 1 + np.flatnonzero((orbit[1:-1] > orbit[:-2]) & (orbit[1:-1] > orbit[2:]))
    published = [3620, 3798, 10018, 11281, 16787, 24418, 26611]
    reference("Three discs: critical speeds (rpm)", LALANNE, found["critical_speeds_rpm"], published, rel=0.002)
    assert speeds[peaks] == pytest.approx(published, rel=0.002)
    heights = [938, 2100, 49.9, 130, 4.21, 68.4, 31.1]
    reference("Three discs: peaks of the orbit (um)", LALANNE, orbit[peaks], heights, rel=0.01)


def test_a_hollow_spindle(reference, solve):
    found, slower = solve(rotors.HOLLOW_SPINDLE)["dynamics"], solve(rotors.HOLLOW_SPINDLE, {"operation.speed": -18000})
    ours = [*found["mounted_frequencies_Hz"][::2], *found["frequencies_Hz"][:4]]
    theirs = [533.13, 665.75, 1204.5, 512.41, 551.83, 634.89, 697.07]
    reference("Hollow spindle, at rest and at 24,000 rpm (Hz)", "ROSS 2.3", ours, theirs, rel=0.002)
    criticals = [30392, 33521, 37105, 43336]
    reference("Hollow spindle: critical speeds (rpm)", "ROSS 2.3", found["critical_speeds_rpm"], criticals, rel=0.002)
    nose = list(slower["operating"]["probes"]["nose"]["vibration_um"].values())
    reference("Hollow spindle: its nose at 18,000 rpm (um)", "ROSS 2.3", nose, 0.7467, rel=0.01)
    # Whirl counts from the sense in which it turns.
    assert slower["dynamics"]["whirl"] == found["whirl"] == ["backward", "forward"] * 3


def timoshenko(length, diameter, orders):
    """Hz, of a pinned steel beam: the lower root of Timoshenko's equation for sin(n pi z / L)."""
    area, second, density = math.pi * diameter**2 / 4, math.pi * diameter**4 / 64, 7.85e-9
    shear, waves = COWPER * 210e3 / 2.6, np.pi * np.array(orders) / length
    a = density**2 * second / shear
    b = density * area + density * second * waves**2 * (1 + 210e3 / shear)
    return np.sqrt((b - np.sqrt(b**2 - 4 * a * 210e3 * second * waves**4)) / (2 * a)) / math.tau


def pinned(length, diameter, **tables):
    return rotor(STEEL, [(length, diameter)], [], [(0, PIN, PIN), (length, PIN, PIN)], **tables)


@pytest.mark.parametrize(("length", "diameter", "modes"), [(400, 60, 6), (2000, 20, 20)])
def test_a_pinned_beam(reference, solve, length, diameter, modes):
    found = solve(pinned(length, diameter), {"dynamics.modes": modes})["dynamics"]
    expected = np.repeat(timoshenko(length, diameter, range(1, 1 + modes // 2)), 2)
    reference(f"Pinned beam, {diameter} x {length} (Hz)", "Timoshenko", found["frequencies_Hz"], expected, rel=0.002)
    assert found["torsional_frequency_Hz"] == pytest.approx(math.sqrt(210e3 / 2.6 / 7.85e-9) / (2 * length), rel=1e-3)
    assert set(found["whirl"]) == {"none"} and found["axial_frequency_Hz"] is None and found["campbell"] is None
    z, first = np.array(found["shapes"]["z_mm"]), found["shapes"]["modes"][0]
    assert np.hypot(first["x_cos"], first["y_cos"]) == pytest.approx(np.sin(np.pi * z / length), abs=1e-3)


def test_every_critical_speed_of_a_slender_shaft_is_found(solve):
    """Far more of them than `modes`. Its own gyroscopic moments part each pair by under 1 %."""
    expected = 60 * timoshenko(3000, 10, range(1, 13))
    found = solve(pinned(3000, 10), {"dynamics.max_speed": 1.05 * expected[-1]})["dynamics"]
    assert found["critical_speeds_rpm"] == pytest.approx(np.repeat(expected, 2), rel=0.003)
    assert found["critical_whirl"] == ["backward", "forward"] * 12


@pytest.mark.parametrize("share", [1.5, -0.5])
def test_an_axial_force_tunes_a_beam(solve, share):
    """f = f0 sqrt(1 + P / Euler's load); and held at one end, a bar rings at c / 4 L."""
    euler = math.pi**2 * 210e3 * math.pi * 20**4 / 64 / 2000**2
    pulled = {"supports": [{"on": "shaft.left", "hold": "z"}], "loads": [{"z": 2000, "force": [0, 0, share * euler]}]}
    found = solve(pinned(2000, 20, **pulled))["dynamics"]
    assert found["frequencies_Hz"][0] == pytest.approx(timoshenko(2000, 20, 1) * math.sqrt(1 + share), rel=1e-3)
    assert found["axial_frequency_Hz"] == pytest.approx(math.sqrt(210e3 / 7.85e-9) / 8000, rel=1e-3)
    if share < 0:
        buckled = solve(pinned(2000, 20, **pulled), {"loads.0.force": [0, 0, -1.05 * euler]})
        assert "dynamics" not in buckled
        assert check(buckled, "buckling", "dynamics")["status"] == "fail"


@pytest.mark.parametrize("by_damper", [True, False])
def test_a_jeffcott_rotor(reference, solve, by_damper):
    """r = e n^2 / sqrt((1 - n^2)^2 + (2 zeta n)^2), at n times the natural frequency."""
    damper = [2 * 0.05 * math.sqrt(JEFFCOTT_STIFFNESS * MASS * 1e-3)] * 2
    springs = [*JEFFCOTT["springs"], {"z": SPAN / 2, "stiffness": [0, 0], "damping": damper}]
    result = solve(JEFFCOTT, {"springs": springs} if by_damper else {"dynamics.damping_ratio": 0.05})
    found, how = result["dynamics"], "a damper" if by_damper else "modal damping"

    def radius(speed):
        ratio = np.array(speed) / JEFFCOTT_RPM
        return 10 * ratio**2 / np.hypot(1 - ratio**2, 0.1 * ratio)

    critical = JEFFCOTT_RPM * math.sqrt(1 - 0.05**2 * by_damper)
    reference(f"Jeffcott rotor with {how}: critical (rpm)", "closed form", found["critical_speeds_rpm"], critical, 1e-3)
    curve = found["response"]
    reference(f"Jeffcott rotor with {how} (um)", "closed form", curve["greatest_um"], radius(curve["speed_rpm"]), 2e-3)
    assert len(found["critical_speeds_rpm"]) == 2 and found["damping_ratios"] == pytest.approx([0.05] * 2, rel=1e-3)
    assert result["operating"]["probes"]["disc"]["vibration_um"] == pytest.approx(
        dict.fromkeys("xy", radius(1000)), 1e-3
    )


def test_two_discs_twist_against_each_other(solve):
    found = solve(JEFFCOTT, {"masses": [{"z": z, "mass": 5, "polar_inertia": j} for z, j in ((0, 0.1), (SPAN, 0.3))]})
    stiffness = 210e9 / 2.6 * math.pi * 0.02**4 / 32 / 0.6
    expected = math.sqrt(stiffness * (1 / 0.1 + 1 / 0.3)) / math.tau
    assert found["dynamics"]["torsional_frequency_Hz"] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("fit", "share", "stiffens"), [(0.03, 1, True), (0.03, 0, False), (-0.02, 1, False)])
def test_a_sleeve_weighs_and_stiffens_if_it_is_tight(solve, fit, share, stiffens):
    """It makes a beam of 20 one of 30: in mass, and if it counts in stiffness."""
    sleeve = {"material": "own", "sections": [{"length": 2000, "outer": 30, "bore": 20}], "fit": {"interference": fit}}
    found = solve(pinned(2000, 20, bodies={"sleeve": sleeve}), {"dynamics.body_stiffness": share})["dynamics"]
    expected = timoshenko(2000, 30, 1) if stiffens else timoshenko(2000, 20, 1) * 20 / 30
    assert found["frequencies_Hz"][0] == pytest.approx(expected, rel=1e-3)
    assert found["mass_kg"] == pytest.approx(7.85e-6 * math.pi * 15**2 * 2000)


def steps(*shares):
    return {"duty.steps": [{"duration": 60, "speed": share * JEFFCOTT_RPM} for share in shares]}


def program(*points):
    speeds = [[time, share * JEFFCOTT_RPM] for time, share in points]
    return {
        "operation.speed": speeds,
        "analysis.type": "transient",
        "analysis.duration": 1000,
        "analysis.output_interval": 500,
    }


@pytest.mark.parametrize(
    ("changes", "status", "percent", "words"),
    [
        ({"operation.speed": 0.5 * JEFFCOTT_RPM}, "ok", 100, "above"),
        ({"operation.speed": -1.25 * JEFFCOTT_RPM, "dynamics.separation_margin": 0.25}, "warning", 20, "below"),
        ({"operation.speed": JEFFCOTT_RPM / 1.1, "dynamics.max_speed": 100}, "warning", 10, "above"),
        ({"operation.speed": JEFFCOTT_RPM, "dynamics.damping_ratio": 0.3}, "ok", None, "damping ratio"),
        (steps(0.5, 1 / 1.1, 2), "warning", 10, "step 1"),
        (steps(0.5, 2), "ok", 50, "below"),
        (program((0, 0), (10, 2)), "ok", 50, "below"),
        (program((0, 0), (960, 2)), "warning", 0, "near it for 3.33 min"),
        (program((0, 0), (1, 1 / 1.1), (9, 1 / 1.1), (10, 2)), "warning", 10, "speed program"),
    ],
)
def test_the_check_sees_every_running_speed(solve, changes, status, percent, words):
    check = critical_check(solve(JEFFCOTT, changes))
    assert check["status"] == status and words in check["message"]
    assert check["value"] == (None if percent is None else pytest.approx(percent, abs=0.1))


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"springs": []}, "dynamics", "nothing holds the shaft"),
        ({"springs.0.stiffness": [1e4, 1e-9]}, "dynamics", "springs.0, springs.1 cannot keep it"),
        ({"supports": [{"on": "shaft.left", "hold": "radial"}]}, "supports.0", "put [[springs]] there"),
        ({"masses.0.polar_inertia": -1}, "masses.0.polar_inertia", ""),
        ({"dynamics.damping_ratio": 2}, "dynamics.damping_ratio", ""),
    ],
)
def test_what_cannot_vibrate_is_refused(refusal, changes, key, words):
    assert words in refusal(JEFFCOTT | {"loads": []}, changes)[key]


@pytest.mark.parametrize("changes", [{"springs": JEFFCOTT["springs"][:1]}, {"springs.0.stiffness": [1e4, 0]}])
def test_one_spring_holds_no_rotor(refusal, changes):
    (message,) = refusal(JEFFCOTT | {"loads": []}, changes).values()
    assert "nothing holds the shaft" in message


def test_a_single_bearing_has_no_rotor(refusal):
    assert "needs a rotor" in refusal("one-bearing", {"dynamics.modes": 2})["dynamics"]
