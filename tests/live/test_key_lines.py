import tomllib

import pytest

from simulator.live.key_lines import KeyLines
from tests.machines import CASES

TEXT = '''title = """a [table] = 1
# and no comment \\""" """
when = 1979-05-27 07:32:00.5   # [x]
[bearings."a b".shaft_fit]
class = 'k5 # "'
[ bearings . "a b" ]
inner.z = 1.5e-3
[[loads]]
force = [
    1,  # x
    2,
]
[[loads]]
[[loads.parts]]
list = [{ a = 1 },
        { a = [], b = { c = "" } }]
'''


@pytest.mark.parametrize(
    ("key", "line"),
    [
        *(("title", 1), ("when", 3), ("bearings.a b.shaft_fit.class", 5), ("bearings.a b.inner.z", 7)),
        *(("bearings.a b.bore", 6), ("loads.0.force.1", 11), ("loads.1.z", 13), ("loads.1.parts.0.list.1.b.c", 16)),
        *(("table", None), ("", None)),
    ],
)
def test_a_key_has_its_line_or_that_of_its_table(key, line):
    assert tomllib.loads(TEXT) and KeyLines(TEXT).line_of(key) == line


def named_keys(value, key=""):
    for name, own in value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ():
        if isinstance(name, str):
            yield f"{key}{name}", name
        yield from named_keys(own, f"{key}{name}.")


def test_every_key_that_tomllib_finds_in_the_examples_stands_on_its_line():
    for path in CASES.glob("*.toml"):
        text = path.read_text(encoding="utf-8")
        lines, texts = KeyLines(text), text.split("\n")
        for key, name in named_keys(tomllib.loads(text)):
            assert name in texts[lines.line_of(key) - 1].partition("#")[0], key
