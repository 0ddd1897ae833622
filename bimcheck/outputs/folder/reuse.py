"""Taking the rooms from the `building.xml` of the last check into the same folder, instead of building them again.

A seal beside that file is a hash of it, and of all that it was made from. Nothing else is stored, so whatever is
damaged, edited or another's merely fails to match.
"""

import hashlib
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from bimcheck.common.errors import InputError
from bimcheck.model.building import Building
from bimcheck.version import VERSION

SEAL = ".bimcheck-seal"
BUILDING = "building.xml"

_LIBRARIES = ("ifcopenshell", "lxml", "manifold3d", "numpy", "shapely")


@dataclass(frozen=True)
class Stored:
    """A building from an output folder, and its file, which need not be made again either."""

    building: Building
    xml: bytes


def key_of(model: Path, ground_level: float | None, with_files: Sequence[Path] = ()) -> str | None:
    """A hash of all that the building depends on; None if that cannot be read. Its name may be the file's."""
    try:
        files = [(_file_hash(path), path.name) for path in (model, *with_files)]
        return _hash(ascii((files, ground_level, _code())).encode())
    except OSError:
        return None


def seal(key: str, xml: bytes) -> bytes:
    """What says that this `building.xml` was made from what has this key."""
    return _seal(key, _hash(xml))


def stored_building(folder: Path, key: str) -> Stored | None:
    """The building in an output folder, if it is the very one that `key` would give."""
    if not _is_sealed(folder, key):
        return None

    from bimcheck.readers.building_xml import read_building

    try:
        stored = Stored(read_building(folder / BUILDING), (folder / BUILDING).read_bytes())
    except (InputError, OSError):
        return None
    return stored if _is_sealed(folder, key) else None  # another run may have written meanwhile


def _is_sealed(folder: Path, key: str) -> bool:
    try:
        if not ((folder / SEAL).is_file() and (folder / BUILDING).is_file()):
            return False
        expected = _seal(key, _file_hash(folder / BUILDING))
        with (folder / SEAL).open("rb") as file:
            return file.read(len(expected) + 1) == expected
    except OSError:
        return False


def _seal(key: str, xml_hash: str) -> bytes:
    return f"{_hash((key + xml_hash).encode())}\n".encode()


@cache
def _code() -> str:
    """Our source itself, since it changes between version numbers too, and which copy of each library is installed."""
    package = Path(__file__).parents[2]
    sources = sorted(_hash(path.read_bytes()) for path in package.rglob("*.py"))
    origins = [Path(spec.origin) for spec in map(find_spec, _LIBRARIES) if spec and spec.origin]
    libraries = [(str(path), path.stat().st_size, path.stat().st_mtime_ns) for path in origins]
    return _hash(ascii((VERSION, sources, libraries, sys.version)).encode())


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _file_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
