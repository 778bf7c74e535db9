"""The child process that the CAD kernel runs in. Functions of the standard library stand in for a kernel that fails."""

import pickle

import pytest

from simulator.errors import InputError
from simulator.io.cad import kernel
from simulator.io.cad.kernel import run_kernel


def test_arrays_come_back():
    assert run_kernel("json", "loads", '{"a": [1, 2], "b": "x"}')["a"].tolist() == [1, 2]


@pytest.mark.parametrize(
    ("call", "limit", "message"),
    [
        (("os", "_exit", 139), 60, "crashed the CAD kernel"),
        (("time", "sleep", 60), 0.1, "busy for over 0.1 s"),
        (("math", "sqrt", -1), 60, "made the CAD kernel fail .ValueError"),
    ],
)
def test_a_failure_is_bad_input(call, limit, message):
    with pytest.raises(InputError, match=message) as caught:
        run_kernel(*call, time_limit=limit)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_without_the_kernel_it_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(kernel.importlib.util, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r'pip install "\.\[cad\]"'):
        run_kernel("math", "sqrt", 1)
