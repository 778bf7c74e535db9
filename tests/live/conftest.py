"""A case file that a test edits, and a watcher of it."""

import pytest
import tomli_w

from simulator.live.loop import Watcher


class Editor:
    def __init__(self, path):
        self.path, self.views = path, []
        self.watcher = Watcher(path, {}, self.views.append, draws=False)

    def write(self, case):
        """By renaming, as many editors do."""
        new = self.path.with_suffix(".swp")
        new.write_text(case if isinstance(case, str) else tomli_w.dumps(case), encoding="utf-8")
        new.replace(self.path)

    def save(self, case):
        """Gives the last view."""
        self.write(case)
        self.views.clear()
        assert self.watcher.refresh()
        return self.views[-1]


@pytest.fixture
def editor(tmp_path, monkeypatch):
    monkeypatch.setattr("simulator.live.files.INTERVAL", 0.0)
    return Editor(tmp_path / "case.toml")
