"""The shipped rule sets, and which of them a project file chooses. A file in `sets/` is all that a new one needs."""

import tomllib
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from bimcheck.common.errors import InputError
from bimcheck.project import Project
from bimcheck.project.schema import choice, plain_key
from bimcheck.rules.concepts.variants import concepts

FOLDER = Path(__file__).with_name("sets")


def chosen_sets(project: Project) -> list[tuple[Path, str | None]]:
    """Each file, with the class to read it for. Raises `InputError` for a name that no shipped rule has."""
    rules = project.rules
    names = [_name(project, "rules.facade", rules.facade), _name(project, "rules.energy", rules.energy, "none")]
    classes = {name: _head(name).get("classes") for name in names if name != "none"}
    if "rules.acoustic_class" in project.given and not any(classes.values()):
        _chosen(
            project,
            "rules.acoustic_class",
            rules.acoustic_class,
            [one for name in _names() for one in _head(name).get("classes", ())],
        )
    if project.concepts.aim:
        _chosen(project, "concepts.aim", project.concepts.aim, concepts())
    return [
        (FOLDER / f"{name}.toml", _chosen(project, "rules.acoustic_class", _grade(project, own), own) if own else None)
        for name, own in classes.items()
    ]


def _grade(project: Project, classes: Sequence[str]) -> str:
    """A set that lacks the default class starts from its first."""
    grade = project.rules.acoustic_class
    return grade if grade in classes or "rules.acoustic_class" in project.given else next(iter(classes))


def _name(project: Project, key: str, written: str, *others: str) -> str:
    if (name := plain_key(written)) in others or (name in _names() and _head(name).get("setting") == key):
        return name
    return _chosen(project, key, written, [*(name for name in _names() if _head(name).get("setting") == key), *others])


def _chosen(project: Project, key: str, written: str, options: Iterable[str]) -> str:
    try:
        return choice(options)(written)
    except ValueError as error:
        raise InputError(f"{project.place(project.lines.get(key))}: `{key}` {error}") from None


@cache
def _names() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.toml"))


@cache
def _head(name: str) -> dict[str, Any]:
    """What stands above the first row."""
    path = FOLDER / f"{name}.toml"
    try:
        head = tomllib.loads(path.read_text(encoding="utf-8").partition("\n[[limits]]")[0])
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path} is not valid TOML: {error}.") from None
    return head if isinstance(head.get("classes"), dict) else head | {"classes": {}}  # the loader refuses any other
