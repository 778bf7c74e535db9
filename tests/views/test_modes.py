"""The pictures and the tables of a rotor's vibration."""

import io
import math

import numpy as np
import pytest
from PIL import Image

import simulator
from simulator.report.dynamics import vibration
from simulator.views.choices import choose_mode
from simulator.views.viewing import show_mode
from tests.rotors import JEFFCOTT, JEFFCOTT_RPM, SPAN


@pytest.fixture(scope="module")
def result():
    return simulator.run(JEFFCOTT)


def test_the_plots_and_the_tables_show_the_critical_speed(result):
    plots = result.plots()
    (marks,) = (line for line in plots["campbell"].axes[0].lines if line.get_label() == "critical speed")
    assert marks.get_xydata() == pytest.approx(np.array([[JEFFCOTT_RPM, JEFFCOTT_RPM / 60]] * 2), rel=1e-3)
    speeds, heights = plots["unbalance_response"].axes[0].lines[0].get_data()
    assert speeds[np.argmax(heights)] == pytest.approx(JEFFCOTT_RPM, rel=0.01)
    assert len(plots["mode_shapes"].axes) == 2 and "frequency_drift" not in plots
    tables = {table.title: table.rows for table in vibration(result)}
    assert float(tables["Critical speed (rpm)"][0][0]) == pytest.approx(JEFFCOTT_RPM, abs=1)
    assert ["axial", "", "not held", ""] in tables["Natural frequency (Hz)"]


def test_the_rotor_whirls_backward_and_then_forward(opengl, result):
    from simulator.views.mode_viewer import ModeViewer

    viewer, turns = ModeViewer(result, 0, off_screen=True), []
    middle = np.abs(viewer.rotor.points[:, 2] - SPAN / 2) < 30
    for _ in range(2):
        before = complex(*viewer.rotor.points[middle, :2].mean(axis=0))
        viewer.tick()
        turns.append(np.angle(complex(*viewer.rotor.points[middle, :2].mean(axis=0)) / before))
        viewer.step_mode(1)
    viewer.plotter.close()
    assert turns == pytest.approx([-math.tau / 48, math.tau / 48], rel=0.02)


def test_a_film_has_one_period(opengl, result, tmp_path, monkeypatch):
    monkeypatch.setattr("simulator.views.viewing.PHASES", 3)
    show_mode(result, 0, film=tmp_path / "mode.gif")
    assert Image.open(io.BytesIO((tmp_path / "mode.gif").read_bytes())).n_frames == 3


@pytest.mark.parametrize(
    ("mode", "others", "words"), [(3, {}, "have 1 to 2"), (0, {}, "no mode 0"), (1, {"angle": 0.0}, "--angle")]
)
def test_a_wrong_choice_is_refused(result, mode, others, words):
    with pytest.raises(simulator.InputError, match=words):
        choose_mode(result, mode, **others)
    with pytest.raises(simulator.InputError, match=r"add a \[dynamics\] table"):
        choose_mode({}, mode)
