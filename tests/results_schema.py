"""Writes schemas/results.schema.json from the records: `python -m tests.results_schema`."""

import ast
import inspect
import re
from itertools import pairwise
from pathlib import Path
from typing import Any, get_args, get_type_hints

import msgspec

from bimcheck import results
from bimcheck.outputs.diff.stored import LATER_FIELDS
from bimcheck.outputs.json import FORMAT, spread
from bimcheck.results import ElementPart, Results, VentPart

FILE = Path(__file__).parents[1] / "schemas" / "results.schema.json"
HEAD = {
    "$schema": "https://json-schema.org/draft/2020-12/schema",
    "title": "bimcheck results.json",
    "description": "The outcome of one check. Units are metres, W, MJ, dB and degrees; what is unknown is null. "
    "Later releases may add fields without changing the format number.",
}
FIX_LINES = {
    "description": "The lines of the dwellings' fixes, each text once. To add at the end of the project file.",
    "type": "array",
    "items": {"type": "string"},
}


def text() -> str:
    parts = {"oneOf": [{"$ref": f"#/$defs/{part.__name__}"} for part in (ElementPart, VentPart)]}
    _, derived = msgspec.json.schema_components([Results, ElementPart, VentPart], schema_hook=lambda _: parts)
    records = {name: _described(getattr(results, name), derived[name]) for name in sorted(derived)}
    for name in ("ElementFix", "Improvement"):
        lines = records[name]["properties"]["lines"]
        lines.update(type="integer", description=f"An index in `fix_lines`. {lines['description']}")
    whole = records.pop("Results")
    schema = {
        **HEAD,
        "type": "object",
        "required": ["format", *whole["required"], "fix_lines"],
        "properties": {"format": {"const": FORMAT}, **whole["properties"], "fix_lines": FIX_LINES},
        "$defs": records,
    }
    return spread(schema, 4).decode() + "\n"


def _described(record: type, derived: dict[str, Any]) -> dict[str, Any]:
    """Adds what msgspec does not see. A field with a default is required too, since it is always written."""
    docstrings, properties = _docstrings(record), {}
    for name, hint in get_type_hints(record, include_extras=True).items():
        notes = [*docstrings.get(name, ()), *_metadata(hint)]
        words = " ".join(note for note in notes if isinstance(note, str))
        properties[name] = {"description": _for_json(words)} if words else {}
        for keywords in (derived["properties"][name], *(note for note in notes if isinstance(note, dict))):
            properties[name] |= keywords
        properties[name].pop("default", None)
    return {
        "description": _for_json(derived["description"]),
        "type": "object",
        "required": [name for name in properties if f"{record.__name__}.{name}" not in LATER_FIELDS],
        "properties": properties,
    }


def _docstrings(record: type) -> dict[str, list[str]]:
    return {
        field.target.id: [ast.literal_eval(following.value)]
        for field, following in pairwise(ast.parse(inspect.getsource(record)).body[0].body)
        if isinstance(field, ast.AnnAssign) and isinstance(following, ast.Expr)
    }


def _metadata(hint: object) -> list[object]:
    """What `Annotated` says of a type, or of the type that it makes optional."""
    members = get_args(hint) if type(None) in get_args(hint) else (hint,)
    return [note for member in members for note in getattr(member, "__metadata__", ())]


def _for_json(words: str) -> str:
    """On one line, with null for None and no `Results.` before the keys of the document."""
    words = re.sub(r"(^|\. )None\b", r"\1Null", " ".join(words.split()))
    return re.sub(r"\bNone\b", "null", words).replace("`Results.", "`")


if __name__ == "__main__":
    FILE.write_text(text(), encoding="utf-8")
