"""The tables and keys of a case file, format 1.

The docstring under a key is its entry in the manual: run `python docs/generate.py` after a change.
"""

# The top level: [table], [table.NAME] and [[table]].
SINGLE_TABLES = ("operation", "analysis", "factors", "shaft", "housing", "lubricant", "duty", "dynamics", "fatigue")
NAMED_TABLES = ("materials", "bodies", "bearings", "preloads", "probes")
LISTED_TABLES = ("loads", "thermal", "pressures", "supports", "masses", "springs", "requirements")
