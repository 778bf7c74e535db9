"""Fixtures that run a case as a user would: from a file."""

import functools
import itertools

import pytest
import tomli_w

import simulator
from simulator.views.opengl import require_opengl
from tests.machines import CASES

pytest_plugins = ["tests.verification"]

# A solid housing takes long, so these are solved on a coarse mesh, and the lathe for its first seconds.
COARSE = {"analysis.mesh_size": 14, "analysis.harmonic_tolerance": 1}
QUICKER = {
    "ribbed-block": COARSE | {"housing.solid.mesh_size": 30, "bodies.far-block.solid.mesh_size": 30},
    "lathe-in-box": COARSE
    | {
        "housing.solid": {"file": "../meshes/headstock.step", "mesh_size": 70},
        "analysis.duration": 4,
        "operation.speed": 3000,
    },
}


@pytest.fixture
def write(tmp_path):
    """Writes raw tables to a new case file."""
    numbers = itertools.count()

    def write(tables):
        path = tmp_path / f"case{next(numbers)}.toml"
        path.write_text(tomli_w.dumps(tables), encoding="utf-8")
        return path

    return write


@pytest.fixture
def load(write):
    """Loads raw tables, or the example of that name, with some keys changed."""

    def load(case, overrides=None):
        path = CASES / f"{case}.toml" if isinstance(case, str) else write(case)
        return simulator.load_case(path, overrides=overrides)

    return load


@pytest.fixture
def solve(load):
    return lambda case, overrides=None: simulator.run(load(case, overrides))


@pytest.fixture
def refusal(solve):
    """What is wrong with a case, by key."""

    def refusal(case, overrides=None):
        with pytest.raises(simulator.InputError) as caught:
            solve(case, overrides)
        problems = {}
        for problem in caught.value.problems:
            problems[problem.key] = problems.get(problem.key, "") + problem.message
        return problems

    return refusal


@pytest.fixture(scope="session")
def example():
    """The result of an example, solved once: as it is shipped, or else as `QUICKER` says."""
    return functools.cache(
        lambda name: simulator.run(simulator.load_case(CASES / f"{name}.toml", overrides=QUICKER.get(name)))
    )


@pytest.fixture
def opengl():
    """Without a screen, OSMesa is enough."""
    try:
        with require_opengl(window=False):
            pass
    except simulator.InputError as error:
        pytest.skip(str(error))
