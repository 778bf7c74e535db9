"""Writes the key references and JSON Schemas of cases and of results: python docs/generate.py

They follow from `simulator/case/schema/` and `simulator/results/schema/`.

Pydantic's own JSON Schema would describe the values after they are read. An editor needs them as they are written,
with units in quotes and short forms, so each reader is translated here.
"""

import ast
import inspect
import json
import math
import re
from functools import cache
from itertools import pairwise
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic import BeforeValidator, PlainValidator
from pydantic.fields import FieldInfo

from simulator.case.program import Program
from simulator.case.schema import (
    LISTED_TABLES,
    NAMED_TABLES,
    bearings,
    bodies,
    boundary_conditions,
    drawing,
    dynamics,
    fatigue,
    loads,
    materials,
    plane,
    requirements,
    rotor,
    running,
    values,
)
from simulator.case.schema.base import Table
from simulator.handbook.designations import Designation
from simulator.io import units
from simulator.results.schema.json_schema import json_schema
from simulator.results.schema.reference import key_reference
from simulator.version import FORMAT

Schema = dict[str, Any]

TOP: dict[str, Any] = {
    "operation": running.Operation,
    "analysis": running.AnalysisTable,
    "factors": running.FactorsTable,
    "materials": materials.MaterialTable,
    "shaft": bodies.Shape,
    "housing": bodies.Shape | plane.PlaneTable,
    "bodies": bodies.BodyTable,
    "bearings": bearings.BearingTable,
    "preloads": bearings.PreloadTable,
    "lubricant": running.LubricantTable,
    "loads": loads.Load,
    "duty": loads.Duty,
    "thermal": boundary_conditions.Thermal,
    "pressures": boundary_conditions.Pressure,
    "masses": rotor.Mass,
    "springs": rotor.LinearSupport,
    "supports": boundary_conditions.Support,
    "probes": boundary_conditions.Probe,
    "fatigue": fatigue.FatigueTable,
    "dynamics": dynamics.DynamicsTable,
    "requirements": requirements.Requirement,
}
TITLES = {model: key for key, model in TOP.items()} | {
    bodies.Shape: "shaft and housing",
    plane.PlaneTable: "plane housing",
    bodies.MeshTable: "mesh",
    bearings.FitTable: "fit",
    bearings.SpringTable: "spring",
    boundary_conditions.CoolantTable: "coolant",
    loads.DutyStep: "step",
    plane.Foot: "foot",
}

TEXT: Schema = {"type": "string", "title": "text"}
ENTRY: Schema = TEXT | {"type": ["string", "integer"]}
FILE: Schema = {"type": "string", "title": "file name"}
CLASS: Schema = {"type": "string", "pattern": r"^\s*[A-Za-z]", "title": "class"}
# What is worked into the tables before they are validated.
FROM_FILES = {(running.Operation, "speed"), (loads.Duty, "steps")}
FACTOR_E: Schema = {
    "type": "number",
    "minimum": 0.08,
    "maximum": 1.5,
    "title": "number",
    "description": "The catalogue's 1.5 tan(alpha), in place of a tapered or self-aligning type's contact angle.",
}


def either(*forms: Schema) -> Schema:
    return {"anyOf": list(forms), "title": " or ".join(form["title"] for form in forms)}


def quantity(
    kind: units.Kind, least: float = -math.inf, most: float = math.inf, positive: bool = False, **_: Any
) -> Schema:
    limits = {"exclusiveMinimum" if positive and least <= 0 else "minimum": least, "maximum": most}
    bare = {"type": "number", **{key: limit for key, limit in limits.items() if math.isfinite(limit)}}
    return {"anyOf": [bare, {"type": "string", "pattern": r"^\s*[-+−]?\s*[.,]?\d"}], "title": kind.unit or "number"}


def keywords(words: tuple[str, ...]) -> Schema:
    """The list is what an editor offers. The pattern lets other spellings pass, as the reader does."""
    spellings = [*words, *(other for other, word in values.SYNONYMS.items() if word in words)]
    signs = {"-": "[-−_ ]+", " ": " ?", "+": r"\+"}
    loose = "|".join(
        "".join(f"[{c.lower()}{c.upper()}]" if c.isalpha() else signs.get(c, c) for c in word) for word in spellings
    )
    title = ", ".join(f'`"{word}"`' for word in words)
    return {"type": "string", "anyOf": [{"enum": list(words)}, {"pattern": f"^ *({loose}) *$"}], "title": title}


def listing(item: Schema, least: int | None = None, most: int | None = None) -> Schema:
    limits = {key: limit for key, limit in (("minItems", least), ("maxItems", most)) if limit is not None}
    return {
        "type": "array",
        "items": item,
        **limits,
        "title": f"{least} × {item['title']}" if least and least == most else f"list of {item['title']}",
    }


LENGTH = quantity(units.LENGTH)
POINT = listing({"type": "number", "title": "number"}, 2, 3) | {"title": "point"}


class Translator:
    """Gathers the tables that it meets, by their titles."""

    def __init__(self) -> None:
        self.tables: dict[str, Schema] = {}

    def form(self, annotation: Any, marks: tuple[Any, ...] = ()) -> Schema:
        origin, parts = get_origin(annotation), [part for part in get_args(annotation) if part is not NoneType]
        if origin is Annotated:
            inner = [own for mark in parts[1:] for own in (mark.metadata if isinstance(mark, FieldInfo) else [mark])]
            return self.form(parts[0], (*inner, *marks))
        if origin in (Union, UnionType) and len(parts) == 1:
            return self.form(parts[0], marks)
        if reader := next((mark for mark in marks if isinstance(mark, BeforeValidator | PlainValidator)), None):
            return self.read_by(reader.func, annotation, tuple(mark for mark in marks if mark is not reader))
        bounds = {
            n: getattr(mark, n) for mark in marks for n in ("ge", "le", "min_length", "max_length") if hasattr(mark, n)
        }
        if origin in (Union, UnionType):
            return either(*map(self.form, parts))
        if origin is list:
            return listing(self.form(parts[0]), bounds.get("min_length"), bounds.get("max_length"))
        if origin is tuple and len({self.form(part)["title"] for part in parts}) > 1:
            forms = [self.form(part) for part in parts]
            title = f"[{', '.join(form['title'] for form in forms)}]"
            return listing(forms[0], len(parts), len(parts)) | {"items": forms, "title": title}
        if origin is tuple:
            return listing(
                LENGTH if self.form(parts[0])["title"] == "mm" else self.form(parts[0]), len(parts), len(parts)
            )
        if annotation is int and not bounds:
            return {"type": "integer", "title": "whole number"}
        if annotation is int:
            return {
                "type": "integer",
                "minimum": bounds["ge"],
                "maximum": bounds["le"],
                "title": "{ge} to {le}".format(**bounds),
            }
        simple = {
            str: TEXT,
            bool: {"type": "boolean", "title": "`true`, `false`"},
            Designation: TEXT | {"type": ["string", "integer"]},
        }
        return simple.get(annotation) or self.table(annotation)

    def read_by(self, read: Any, annotation: Any = None, marks: tuple[Any, ...] = ()) -> Schema:
        """What a reader takes. Those that `values.py` makes hold their limits and words in their closures."""
        held = inspect.getclosurevars(read).nonlocals
        if "least" in held:
            return quantity(**held)
        if "read_time" in held:
            level = self.read_by(held["read"])
            pairs = listing(listing(quantity(units.RATIO), 2, 2), 1)
            return either(level, pairs) | {"title": f"program in {level['title']}"}
        if "words" in held:
            return (
                either(keywords(held["words"]), self.read_by(held["read"]))
                if "read" in held
                else keywords(held["words"])
            )
        if known := {
            values.read_temperature: quantity(units.TEMPERATURE, -200, 2000),
            requirements._limit: quantity(units.RATIO) | {"title": "the result's unit"},
            bearings._class_or_length: either(CLASS, LENGTH),
            drawing._inside: either(POINT, listing(POINT, 1)),
            drawing._axis: either(keywords(drawing.DIRECTIONS), listing(POINT, 2, 2)),
            drawing._solid: {"type": ["string", "integer"], "title": "name or number"},
            bearings._taper: {"enum": ["1:12", "1:30", 12, 30], "title": '`"1:12"`, `"1:30"`'},
            bearings._precision: keywords((*bearings.METRIC_PRECISIONS, *bearings.INCH_PRECISIONS)),
        }.get(read):
            return known
        whole = self.form(annotation, marks)
        if "names" in held:
            return whole
        if "key" in held:
            return either(FILE if held["kind"] is str else self.form(bodies.Outline), whole)
        if "axes" in held:
            return either(listing(LENGTH, 2, 2), whole) | {"title": whole["title"]}
        if read is running._gravity:
            return either(keywords(tuple(sign + axis for axis in "xyz" for sign in "+-")), whole)
        if read is fatigue._place:
            return either(LENGTH, whole)
        if read is bearings._fit_table:
            return either(CLASS, whole)
        if read.__name__ == "<lambda>":  # one name for a list of them, or a number for a name
            return TEXT | {"type": ["string", "integer"]} if annotation is str else either(TEXT, whole)
        raise ValueError(f"say in Translator.read_by what {read.__qualname__} takes")

    def table(self, model: type[Table]) -> Schema:
        title = TITLES.get(model, model.__name__.lower().removesuffix("table"))
        if title not in self.tables:
            entry = self.tables[title] = {"type": "object", "additionalProperties": False}
            entry["properties"] = {
                field.alias or name: self.key(model, name, field) for name, field in model.model_fields.items()
            }
            entry["required"] = [name for name, field in model.model_fields.items() if field.is_required()]
            if model is bearings.BearingTable:
                entry["properties"]["e"] = FACTOR_E
                entry["anyOf"] = [{"required": ["designation"]}, {"required": entry.pop("required")}]
        return {"$ref": f"#/definitions/{title.replace(' ', '-')}", "title": f"[{title}](#{title.replace(' ', '-')})"}

    def key(self, model: type[Table], name: str, field: FieldInfo) -> Schema:
        form = self.form(field.annotation, tuple(field.metadata))
        form = either(form, FILE) if (model, name) in FROM_FILES else either(form) if "$ref" in form else form
        default = float(field.default.values[0]) if isinstance(field.default, Program) else field.default
        given = {"default": default} if isinstance(default, str | float | int) else {}
        return form | {"description": descriptions(model)[name]} | given


@cache
def descriptions(model: type) -> dict[str, str]:
    """The docstring under each key. They are read here, since pydantic would do it at every start of the program."""
    found = {} if model.__base__ is Table else dict(descriptions(model.__base__))
    for key, text in pairwise(ast.parse(inspect.getsource(model)).body[0].body):
        if isinstance(key, ast.AnnAssign) and isinstance(text, ast.Expr):
            found[key.target.id] = " ".join(text.value.value.split())
    return found


def _without_titles(node: Any, keys: bool = False) -> Any:
    """They are the reference's words, and would only clutter an editor."""
    if isinstance(node, dict):
        return {k: _without_titles(v, k == "properties") for k, v in node.items() if keys or k != "title"}
    return [_without_titles(item) for item in node] if isinstance(node, list) else node


def _rows(table: Schema, inherited: Schema) -> list[str]:
    rows = ["| key | takes | default | meaning |", "|---|---|---|---|"]
    for key, form in table["properties"].items():
        default = form.get("default", "")
        default = f"{default:g}" if not isinstance(default, str) else f'`"{default}"`' if default else ""
        default = "required" if key in table.get("required", ()) else default
        rows += [f"| `{key}` | {form['title']} | {default} | {form['description']} |"] * (key not in inherited)
    return rows


def generate() -> dict[str, str]:
    """The text of each file."""
    translator = Translator()
    top: Schema = {
        "format": {"const": FORMAT, "title": str(FORMAT), "description": "The version of this format."},
        "title": TEXT | {"description": "Heads the summary and the report; by default the file's name."},
        "project": ENTRY | {"description": "For the report's title block, like the next three."},
        "author": ENTRY | {"description": "Who answers for the case."},
        "revision": ENTRY | {"description": "Of the design."},
        "date": ENTRY | {"description": "A TOML date, or any text. Without it, the report leaves a blank."},
        "catalogue": either(FILE, listing({"type": "object", "required": ["designation"], "title": "tables"}))
        | {"description": "Bearings of your own, for `designation` to name."},
    }
    for key, model in TOP.items():
        form, heading = translator.form(model), f"[{key}]"
        if key in NAMED_TABLES:
            form, heading = {"type": "object", "additionalProperties": form, "title": form["title"]}, f"[{key}.NAME]"
        elif key in LISTED_TABLES:
            form, heading = listing(form), f"[[{key}]]"
        top[key] = (either(form) if "$ref" in form else form) | {"description": f"Written as `{heading}`."}
    whole = {"type": "object", "additionalProperties": False, "required": ["format"], "properties": top}
    page = [
        "# Keys of a case file\n",
        "<!-- Written by docs/generate.py from the docstrings in simulator/case/schema/. Edit those. -->\n",
        "[Case files](case-file.md) explains units, programs, joints and surfaces. A unit under *takes* is "
        "that of a bare\nnumber; a string may have any other.\n",
        *_rows(whole, {}),
    ]
    for title, table in translator.tables.items():
        shape = translator.tables[TITLES[bodies.Shape]]["properties"] if title == "bodies" else {}
        page += [
            f"\n## {title}\n",
            *["The keys of [a shaft](#shaft-and-housing), and:\n"] * bool(shape),
            *_rows(table, shape),
        ]
    definitions = {title.replace(" ", "-"): table for title, table in translator.tables.items()}
    schema = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "bearingsim case"}
    schema |= _without_titles(whole | {"definitions": definitions})
    return {
        "case.schema.json": _with_a_line_for_each_key(schema),
        "case-keys.md": "\n".join(page) + "\n",
        "results.schema.json": _with_a_line_for_each_key(json_schema()),
        "result-keys.md": key_reference(),
    }


def _with_a_line_for_each_key(schema: Schema) -> str:
    return re.sub(r"\n {5,}|\n {4}(?=[}\]])", " ", json.dumps(schema, indent=1, ensure_ascii=False)) + "\n"


if __name__ == "__main__":
    for name, content in generate().items():
        Path(__file__).with_name(name).write_text(content, encoding="utf-8", newline="\n")
