"""`run` in two processes gives what it gives in one, whatever becomes of the second."""

import itertools
import os
import subprocess
import sys

import pytest

import simulator
from simulator.analyses.steps_ahead import solved_steps, taking_steps
from simulator.cli.second_process import SecondProcess, second_process
from tests.machines import spindle

WARM_UP = spindle(9000) | {"analysis": {"type": "transient", "duration": 60, "output_interval": 15, "mesh_size": 20}}
WARM_UP["probes"] = {"nose": {"body": "shaft", "r": 10, "z": 0}}


def fail(*_, **__):
    raise AssertionError("this was left to the second process")


def test_its_steps_and_its_report_are_those_of_one_process(load, monkeypatch):
    case = load(WARM_UP)
    with second_process(True) as second:
        with second.begin(case, steps=True, report=True):
            alone = simulator.run(load(WARM_UP))  # another case takes none of these steps
            page = alone.report()
            monkeypatch.setattr("simulator.analyses.steps_ahead.warm_up", fail)
            monkeypatch.setattr(simulator.Result, "report", fail)
            result = simulator.run(case)
        assert result.to_json().replace(result["title"], alone["title"]) == alone.to_json()
        assert second.report(alone)() == page


def test_steps_that_break_off_are_solved_by_the_command(load):
    case = load(WARM_UP)
    with taking_steps(case.case, itertools.islice(solved_steps(case), 12)):
        result = simulator.run(case)
    ours, alone = (run["history"]["bearings"]["front"]["preload_N"] for run in (result, simulator.run(case)))
    assert ours == pytest.approx(alone, rel=1e-4)


def test_a_process_that_dies_costs_no_report(solve, monkeypatch):
    monkeypatch.setattr(simulator.Result, "report", lambda _: "drawn here")
    process = subprocess.Popen([sys.executable, "-c", "pass"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    assert (
        SecondProcess(process).report(solve({"format": 1, "bearings": {"a": {"designation": "6208"}}}))()
        == "drawn here"
    )
    assert process.returncode is not None


def test_a_program_that_calls_run_and_save_starts_no_process(solve, monkeypatch, tmp_path):
    monkeypatch.setattr(subprocess, "Popen", fail)
    solve(WARM_UP).save(tmp_path / "out", report=False)
    assert (tmp_path / "out" / "results.json").is_file()


def test_results_are_written_though_nobody_reads_the_summary_and_little_is_imported(write, tmp_path):
    script = (
        "import sys, atexit; atexit.register(lambda: print(*sys.modules, file=sys.stderr)); import simulator.__main__"
    )
    reader, writer = os.pipe()
    os.close(reader)
    words = [sys.executable, "-c", script, "run", write(WARM_UP), "--no-report", "--out", tmp_path / "out"]
    imported = subprocess.run(words, stdout=writer, stderr=subprocess.PIPE, text=True, check=False).stderr.split()
    os.close(writer)
    assert simulator.load_result(tmp_path / "out")["history"]["time_s"][-1] == 60
    assert {"skfem", "scipy.optimize", "scipy.special", "numpy.f2py", "matplotlib"} & set(imported) == {"skfem"}
