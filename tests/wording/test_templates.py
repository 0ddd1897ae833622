"""The messages in the source against their templates."""

import ast
import re
from pathlib import Path
from string import Formatter
from typing import get_args

import bimcheck
from bimcheck.common import codes
from bimcheck.common.messages import Code
from bimcheck.design.elements import FILLINGS
from bimcheck.evaluation.dwellings import _SHIFT_UNITS
from bimcheck.library import Category
from bimcheck.model.building import SurfaceKind
from bimcheck.predict.prediction import DESCRIPTORS, ROOM_PREDICTORS
from bimcheck.wording.templates import FOLDER, templates

SOURCE = Path(bimcheck.__file__).parent
BY_NAME = {"fixtures", "quantities", "things", "topics"}
"""The files whose keys are not written out where they are used."""
FILES = {path.stem for path in FOLDER.glob("*.toml")}
TEMPLATES = {f"{name}.{key}": one for name in FILES for key, one in templates(name).items()}
CODES = {name: one for name, one in vars(codes).items() if isinstance(one, Code)}
NODES = [
    (path.relative_to(SOURCE), node)
    for path in SOURCE.rglob("*.py")
    if "catalog" not in path.relative_to(SOURCE).parts
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    if isinstance(node, ast.Call | ast.Constant)
]
CALLS = [(f"{path}:{node.lineno}", node) for path, node in NODES if isinstance(node, ast.Call)]


def called(call):
    return getattr(call.func, "id", None) or getattr(call.func, "attr", None)


def literals(node):
    if isinstance(node, ast.IfExp):
        return literals(node.body) + literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) else []


def fields(template):
    """With those inside a format, and the count that chooses between two."""
    if isinstance(template, dict):
        return {"count"} | fields(template["one"]) | fields(template["other"])
    return {one for _, name, form, _ in Formatter().parse(template) if name for one in (name, *fields(form))}


def lacking(call, template):
    """Nothing can be said of a call that spreads a mapping."""
    given = {keyword.arg for keyword in call.keywords}
    return set() if None in given else fields(template) - given


MESSAGES = [
    (place, code, call) for place, call in CALLS if called(call) == "Message" for code in literals(call.args[0])
]
STRINGS = {node.value for _, node in NODES if isinstance(node, ast.Constant) and isinstance(node.value, str)}


def test_every_code_in_the_source_has_a_template():
    partly = (call.args[1] for _, call in CALLS if called(call) == "partial" and ast.unparse(call.args[0]) == "Message")
    used = {code for _, code, _ in MESSAGES} | {code for node in partly for code in literals(node)}
    used |= {one for one in STRINGS if re.fullmatch(r"assumed\.\w+", one)}  # some reach their call in a variable
    assert len(used) > 200
    assert used - TEMPLATES.keys() == set()


def test_every_template_is_used():
    assert {code for code in TEMPLATES if code.partition(".")[0] not in BY_NAME} - STRINGS == set()


def test_every_message_is_given_the_fields_of_its_template():
    found = {(place, code): lacking(call, TEMPLATES[code]) for place, code, call in MESSAGES if code in TEMPLATES}
    assert {key: names for key, names in found.items() if names} == {}


def test_every_finding_has_its_template_and_is_given_its_fields():
    findings = templates("findings")
    assert findings.keys() == {one.code for one in CODES.values()}
    calls = [(place, call, CODES[called(call)].code) for place, call in CALLS if called(call) in CODES]
    found = {place: lacking(call, findings[code]["message"]) for place, call, code in calls}
    assert found and {place: names for place, names in found.items() if names} == {}


def test_every_quantity_and_topic_has_a_name():
    assert templates("quantities").keys() == DESCRIPTORS.keys() | _SHIFT_UNITS.keys()
    topics = {one.topic for module in ROOM_PREDICTORS for one in module.DESCRIPTORS}
    assert templates("topics").keys() == {topic + end for topic in topics for end in ("", "_basis", "_failure", "_fix")}


def test_every_kind_of_surface_and_part_has_a_name():
    kinds = {*get_args(SurfaceKind), *get_args(Category), *FILLINGS, "glazed door", "empty opening"} - {"glazing"}
    assert templates("things").keys() == {kind.replace(" ", "_") for kind in kinds}
