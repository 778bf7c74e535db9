"""The outline by which a study knows result keys beforehand is that of real results."""

import pytest

import simulator
from simulator.results.lookup import ROOTS, pick, unknown_keys
from simulator.results.schema.outline import Absent, outline
from tests.machines import CASES

# Between them these have every kind of key.
EXAMPLES = {
    "electric-motor": {"analysis.harmonic_tolerance": 1},
    "high-speed-spindle": {"analysis.type": "transient", "analysis.duration": 1, "analysis.output_interval": 1},
    "wheel-hub": {"analysis.rings": "round"},
    "one-bearing": {},
}


def leaves(tree, path=()):
    if not isinstance(tree, dict):
        return set() if tree is None or isinstance(tree, Absent) else {path}
    return {leaf for key, value in tree.items() for leaf in leaves(value, (*path, key))}


def test_the_outline_has_the_keys_of_the_examples_and_no_others():
    promised, found = set(), {"bearing", "cause"}  # of a seizure
    for name, overrides in EXAMPLES.items():
        checked = simulator.load_case(CASES / f"{name}.toml", overrides=overrides)
        result = simulator.run(checked)
        keys, unknown = pick(result, [root for root in ROOTS if result.get(root)])
        assert not unknown and not unknown_keys(checked.case, keys)
        found |= {path[-1] for path in leaves({root: result.get(root) for root in ROOTS})}
        found |= {key.rpartition(".")[2] for key in keys}
        promised |= {path[-1] for path in leaves(outline(checked.case))}
    assert promised <= found


@pytest.mark.parametrize("command", [("sweep", "--vary=operation.speed=1,2"), ("tolerance",)])
@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("bearings.drive.heat", 'did you mean "heat_W"'),
        ("bearings.driv.heat_W", 'did you mean "drive"'),
        ("bearings.*.handbook_clearance_um.meen", 'did you mean "mean"'),
        ("bodies.drive.inner_ring.safty", 'did you mean "safety"'),
        ("peaks.bearings.*.preload_N", "only a transient has peaks"),
    ],
)
def test_a_wrong_one_is_refused_before_any_work(study, monkeypatch, command, key, words):
    monkeypatch.setattr("simulator.studies.workers.LocalWorkers.solve", None)
    refused = study(command[0], CASES / "electric-motor.toml", *command[1:], "--result", key, code=2)
    assert words in refused.messages and not refused.folder.exists()
