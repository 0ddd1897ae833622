"""Which models the paths on the command line mean, and where the outputs of each go."""

import os
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from bimcheck.common.errors import InputError

_SUFFIXES = (".ifc", ".ifczip", ".ifc.zip", ".gbxml")
_HEAD_BYTES = 65536
_GBXML = re.compile(rb"<(?:[\w.-]+:)?gbXML\b")


def models_in(paths: Sequence[Path]) -> list[Path]:
    """Each file that is named, and the models directly in each folder; each once, in order."""
    models: dict[str, Path] = {}
    for path in paths:
        for model in _in_folder(path) if path.is_dir() else [path]:
            models.setdefault(os.path.realpath(model), model)
    return list(models.values())


def output_folders(models: Sequence[Path], out: Path | None) -> dict[Path, Path]:
    """A folder of its own for each model, in `out` or else beside it. Its name is no longer than it takes to differ.

    >>> models = [Path("a/house.ifc"), Path("b/House.ifc"), Path("a/house.xml"), Path("a/flats.ifc")]
    >>> [folder.name for folder in output_folders(models, Path("out")).values()]
    ['a-house.ifc.bimcheck', 'b-House.ifc.bimcheck', 'house.xml.bimcheck', 'flats.bimcheck']
    """

    def candidates(number: int, model: Path) -> list[Path]:
        placed = f"{model.absolute().parent.name}-{model.name}"
        names = (model.stem, model.name, placed, f"{placed}-{number}")
        return [(out or model.parent) / f"{name}.bimcheck" for name in names]

    def identity(folder: Path) -> str:
        return os.path.realpath(folder).casefold()  # as Windows and macOS compare names

    choices = {model: candidates(number, model) for number, model in enumerate(models, 1)}
    while True:
        claims = Counter(identity(folders[0]) for folders in choices.values())
        clashing = [folders for folders in choices.values() if claims[identity(folders[0])] > 1 and len(folders) > 1]
        if not clashing:
            return {model: folders[0] for model, folders in choices.items()}
        for folders in clashing:
            del folders[0]


def _in_folder(folder: Path) -> list[Path]:
    try:
        models = sorted(filter(_is_model, folder.iterdir()))
    except OSError as error:
        raise InputError(f"{folder} cannot be read ({error.strerror}). Check its permissions.") from None
    if not models:
        raise InputError(
            f"{folder} is a folder with no IFC or gbXML model in it; bimcheck's own outputs and the folders inside "
            "it are not looked at. Name the model, or the folder that holds it."
        )
    return models


def _is_model(path: Path) -> bool:
    """A file that is named like a model is one, so that a damaged model is reported and not passed over."""
    name = path.name.lower()
    if name.startswith(".") or name.endswith(".checked.ifc") or path.is_dir():
        return False
    return name.endswith(_SUFFIXES) or (name.endswith(".xml") and path.is_file() and _may_be_gbxml(path))


def _may_be_gbxml(path: Path) -> bool:
    """Many programs keep XML beside a model, so here the content decides, if it can be read."""
    try:
        with path.open("rb") as file:
            return bool(_GBXML.search(file.read(_HEAD_BYTES).replace(b"\0", b"")))  # UTF-16 too
    except OSError:
        return True
