"""The line of each key in a TOML text. Neither tomllib nor tomlkit keeps that."""

import re
import tomllib
from bisect import bisect_right
from collections import Counter, deque

TOKEN = re.compile(
    r'''"""(?:\\.|[^\\])*?"{3,5}|"(?:\\.|[^"\\])*"'''
    r"""|'''.*?'{3,5}|'[^']*'"""
    r"""|\#[^\n]*|[][{}=,.\n]|[^][{}=,.\s"'\#]+""",
    re.DOTALL,
)


class KeyLines:
    """Of a text that is valid TOML. Keys are dotted, with a number for each entry of a list, as errors name them."""

    def __init__(self, text: str) -> None:
        starts = [0, *(found.end() for found in re.finditer("\n", text))]
        found = (token for token in TOKEN.finditer(text + "\n") if not token[0].startswith("#"))
        self._tokens = deque((token[0], bisect_right(starts, token.start())) for token in found)
        self._lines: dict[str, int] = {}
        self._entries = Counter[str]()  # of each [[list]] so far
        table: list[str] = []
        while self._tokens:
            if self._next == "\n":
                self._tokens.popleft()
            elif self._next == "[":
                table = self._heading()
            else:
                self._pair(table)

    def line_of(self, key: str) -> int | None:
        """Counted from 1. For a key that is not written, that of the nearest table above it that is."""
        steps = key.partition(" and ")[0].split(".")
        above = (".".join(steps[:count]) for count in range(len(steps), 0, -1))
        return next((self._lines[own] for own in above if own in self._lines), None)

    @property
    def _next(self) -> str:
        return self._tokens[0][0]

    def _note(self, path: list[str], line: int) -> None:
        for count in range(1, len(path) + 1):
            self._lines.setdefault(".".join(path[:count]), line)

    def _names(self, end: str) -> list[str]:
        """Of a dotted key, up to and with that mark."""
        written = ""
        while self._next != end:
            written += self._tokens.popleft()[0]
        self._tokens.popleft()
        names, table = [], tomllib.loads(f"{written} = {{}}")
        while table:
            ((name, table),) = table.items()
            names.append(name)
        return names

    def _heading(self) -> list[str]:
        _, line = self._tokens.popleft()
        is_listed = self._next == "["
        if is_listed:
            self._tokens.popleft()
        path, names = list[str](), self._names("]")
        for depth, name in enumerate(names, start=1):
            path.append(name)
            key = ".".join(path)
            if is_listed and depth == len(names):
                self._entries[key] += 1
                self._tokens.popleft()
            if self._entries[key]:
                path.append(str(self._entries[key] - 1))
        self._note(path, line)
        self._lines[".".join(path)] = line  # a table's own heading may follow that of one within it
        return path

    def _pair(self, table: list[str]) -> None:
        self._value(table + self._names("="))

    def _value(self, path: list[str]) -> None:
        opening, line = self._tokens.popleft()
        self._note(path, line)
        if opening not in ("[", "{"):
            while self._next not in ("\n", ",", "]", "}"):
                self._tokens.popleft()
            return
        count = 0
        while self._next not in ("]", "}"):
            if self._next in ("\n", ","):
                self._tokens.popleft()
            elif opening == "{":
                self._pair(path)
            else:
                self._value([*path, str(count)])
                count += 1
        self._tokens.popleft()
