"""Roads, railways, barriers and neighbours from a GeoJSON file, as GIS programs write it.

The structure is that of RFC 7946. The coordinates are the model's, in metres, where the RFC has longitude and latitude.
"""

import json
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any, get_args

from bimcheck.common.errors import InputError
from bimcheck.common.size_limits import DEEPEST_DATA, FEATURES
from bimcheck.common.text_files import read_text
from bimcheck.project.features import Barrier, Feature, Neighbour, Source, SourceKind, fits_in_a_degree
from bimcheck.project.schema import Invalid, choice, inside, keys_of, plain_key, table
from bimcheck.project.selection import tidy

_KINDS = (*get_args(SourceKind), "barrier", "neighbour")
_OTHER_WORDS = {
    "nom": "name",
    "categorie": "category",
    "largeur": "width",
    "hauteur": "height",
    "route": "road",
    "rail": "railway",
    "voie_ferree": "railway",
    "lgv": "high_speed",
    "berm": "barrier",
    "ecran": "barrier",
    "merlon": "barrier",
    "building": "neighbour",
    "neighbor": "neighbour",
    "batiment": "neighbour",
}
_NUMBER = re.compile(r"[-+]?\d+([.,]\d+)?")
_GEOMETRY_KEYS = ("line", "outline", "yards")
_PROPERTIES = {*keys_of(Source), *keys_of(Barrier), *keys_of(Neighbour)}.difference(_GEOMETRY_KEYS)


def read_features(path: Path) -> list[Feature]:
    """All that a file holds; a feature in several parts gives one for each. Other properties than ours are ignored."""
    try:
        document = json.loads(read_text(path))
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: this is not GeoJSON ({error.msg}). Export it again.") from None
    except (RecursionError, ValueError):
        raise InputError(f"{path} is not GeoJSON. Export it again.") from None
    content = _plain_keys(document)
    features = [document] if "geometry" in content else content.get("features")
    if not isinstance(features, list) or not features:
        raise InputError(f"{path} holds no GeoJSON features. Export the layer as a FeatureCollection.")
    if len(features) > FEATURES.most:
        raise InputError(FEATURES.refusal(path))
    found: list[Feature] = []
    for count, feature in enumerate(map(_plain_keys, features), 1):
        properties: dict[str, object] = {}
        try:
            properties = _properties(feature.get("properties"))
            parts = list(_features(feature.get("geometry"), properties))
        except Invalid as error:
            key = next((str(key) for key in error.path[:1]), "")
            subject = "its geometry" if key in _GEOMETRY_KEYS else f"`{key}`" if key else "it"
            name = f' ("{properties["name"]}")' if "name" in properties else ""
            raise InputError(f"{path}, feature {count}{name}: {subject} {error.problem}") from None
        found += [replace(part, name=part.name or f"{path.name}, feature {count}", origin=path.name) for part in parts]
    if all(fits_in_a_degree(one.outline if isinstance(one, Neighbour) else one.line) for one in found):
        raise InputError(
            f"{path} is evidently in longitude and latitude: in metres, nothing in it would be over 1 m across. "
            "Convert it to the model's world coordinates."
        )
    return found


def _features(geometry: object, properties: dict[str, object]) -> Iterator[Feature]:
    shapes = list(_shapes(geometry))
    if not shapes:
        raise Invalid("has no geometry. Draw it, or remove it.")
    for is_area, lines in shapes:
        kind = _kind(properties, is_area)
        if kind == "neighbour":
            yield table(Neighbour)({**_own(properties, Neighbour), "outline": lines[0], "yards": lines[1:]})
        elif kind == "barrier":
            yield from (table(Barrier)({**_own(properties, Barrier), "line": line}) for line in lines)
        elif is_area:
            raise Invalid("is a polygon. Give a road or railway as its centre line, with its `width`.")
        else:
            yield table(Source)({**_own(properties, Source), "kind": kind, "line": lines[0]})


def _shapes(geometry: object, depth: int = 0) -> Iterator[tuple[bool, list[Any]]]:
    """Each part: whether it is a polygon, and its rings or its one line."""
    if geometry is None:
        return
    if depth > DEEPEST_DATA:
        raise Invalid(f"has collections nested more than {DEEPEST_DATA} deep. Export it again.")
    content = _plain_keys(geometry)
    form = str(content.get("type")).lower()
    items = content.get("geometries" if form == "geometrycollection" else "coordinates")
    if not isinstance(items, list):
        raise Invalid("has a geometry without coordinates. Export it again.")
    if form == "geometrycollection":
        for item in items:
            yield from _shapes(item, depth + 1)
        return
    single = form.removeprefix("multi")
    if single not in ("linestring", "polygon"):
        raise Invalid(f"is a {content.get('type')}. Only lines and polygons can be used.")
    for part in [items] if single == form else items:
        if not isinstance(part, list):
            raise Invalid(f"does not have the coordinates of a {content['type']}. Export it again.")
        if part:
            yield (True, part) if single == "polygon" else (False, [part])


def _kind(properties: dict[str, object], is_area: bool) -> str:
    if "kind" in properties:
        with inside("kind"):
            return choice(_KINDS)(properties["kind"])
    if "category" in properties and not is_area:
        return "road"
    if "height" in properties and is_area:
        return "neighbour"
    raise Invalid(f"needs the property `kind`, one of {', '.join(_KINDS)}.")


def _properties(value: object) -> dict[str, object]:
    """Ours, without the empty cells of an attribute table, and with numbers that were stored as text."""
    properties: dict[str, object] = {}
    for written, item in value.items() if isinstance(value, dict) else ():
        if (key := _word(written)) not in _PROPERTIES or item is None or not (text := tidy(str(item))):
            continue
        if key in ("name", "kind"):
            item = text if key == "name" else _word(text)
        elif isinstance(item, str) and _NUMBER.fullmatch(text):
            item = float(text.replace(",", "."))
        item = int(item) if isinstance(item, float) and item.is_integer() else item
        if key != "name" and key in properties and properties[key] != item:
            raise Invalid(f"is {properties[key]!r}, and under `{tidy(written)}` it is {item!r}. Keep one.", key)
        properties.setdefault(key, item)
    return properties


def _own(properties: dict[str, object], cls: type) -> dict[str, object]:
    return {key: properties[key] for key in keys_of(cls) if key in properties}


def _plain_keys(value: object) -> dict[str, object]:
    return {_word(key): item for key, item in value.items()} if isinstance(value, dict) else {}


def _word(written: str) -> str:
    word = plain_key(unicodedata.normalize("NFKD", written).encode("ascii", "ignore").decode())
    return _OTHER_WORDS.get(word, word)
