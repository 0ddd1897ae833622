"""Which of a model's products are pieces of fabric, and whose bodies make each up."""

from collections.abc import Iterator
from typing import Any

from bimcheck.model.building import ElementKind
from bimcheck.readers.ifc.bodies import body_of
from bimcheck.readers.ifc.generic import candidates
from bimcheck.readers.ifc.placements import MALFORMED
from bimcheck.readers.ifc.relations import parts_of, predefined_type, wholes_of

KINDS: dict[str, ElementKind] = {
    "IfcWall": "wall",
    "IfcSlab": "slab",
    "IfcRoof": "roof",
    "IfcCovering": "covering",
    "IfcColumn": "column",
    "IfcCurtainWall": "curtain_wall",
}
FILLINGS: dict[str, ElementKind] = {"IfcWindow": "window", "IfcDoor": "door"}
PART = "IfcBuildingElementPart"
TRIM = ("MOLDING", "SKIRTINGBOARD", "SLEEVING", "WRAPPING", "COPING")
"""Coverings that enclose nothing."""


def has_body(entity: Any) -> bool:
    try:
        return body_of(entity) is not None
    except MALFORMED:
        return True  # so that reading it fails with a finding


def _is_fabric(entity: Any) -> bool:
    return any(entity.is_a(name) for name in KINDS)


def _with_bodies(parts: list[Any], *classes: str) -> list[Any]:
    return [part for part in parts if any(map(part.is_a, classes)) and has_body(part)]


def classed_pieces(model: Any, gone: frozenset[int]) -> Iterator[tuple[Any, ElementKind, list[Any]]]:
    """Each element, its kind, and the products whose bodies make it up."""
    for name, kind in KINDS.items():
        for entity in model.by_type(name):
            role = predefined_type(entity) if kind in ("slab", "covering") else None
            if role in TRIM:
                continue
            every = parts_of(entity)
            children = [child for child in every if child.id() not in gone]
            plates = _with_bodies(children, "IfcPlate")
            if has_body(entity):
                yield entity, "roof" if role == "ROOF" else kind, [entity]
            elif plates and kind in ("roof", "curtain_wall"):
                yield entity, "curtain_wall", plates
            elif pieces := _with_bodies(children, PART) + plates:
                yield entity, "roof" if role == "ROOF" else kind, pieces
            elif any(_is_fabric(c) or c.is_a("IfcWindow") or c.is_a("IfcDoor") for c in every):
                continue
            elif children or not every:
                yield entity, kind, _with_bodies(children, "IfcBuildingElementProxy")


def generic_pieces(model: Any, gone: frozenset[int]) -> Iterator[tuple[Any, list[Any]]]:
    """Each object that may be a wall, floor or roof in another class, and the products whose bodies make it up."""
    for entity in candidates(model):
        if any(whole.is_a("IfcBuildingElementProxy") for whole in wholes_of(entity)) and entity.is_a(PART):
            continue
        if has_body(entity):
            yield entity, [entity]
        elif makers := [part for part in _with_bodies(parts_of(entity), PART) if part.id() not in gone]:
            yield entity, makers


def loose_pieces(model: Any) -> Iterator[tuple[Any, ElementKind]]:
    """Lone panes; beams and footings, which often close the gap beside a wall; and other objects that bound a room."""
    yield from ((p, "curtain_wall") for p in model.by_type("IfcPlate") if not wholes_of(p) and has_body(p))
    proxies = model.by_type("IfcBuildingElementProxy")
    bounding = (p for p in proxies if p.ProvidesBoundaries and not any(map(_is_fabric, wholes_of(p))))
    members = (*model.by_type("IfcBeam"), *model.by_type("IfcFooting"), *bounding)
    yield from ((member, "member") for member in members if has_body(member))
