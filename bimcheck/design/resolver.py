"""From the model's elements to resolved ones: all of them, or those that new entries select."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import replace
from functools import cached_property

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.design.additions import ADDED
from bimcheck.design.completion import completed, from_model
from bimcheck.design.elements import Claim, Elements, Placed, ResolvedElement, ResolvedLayer
from bimcheck.design.impossible import may_be_impossible
from bimcheck.design.overrides import added_layers, kept_values, outranked, with_entry, with_materials
from bimcheck.design.plies import ids_in
from bimcheck.library import Library
from bimcheck.model.building import Building, Element
from bimcheck.project.overrides import ElementValues, MaterialValues, Override
from bimcheck.project.selection import Index, Selectable, element_subject, folded, material_subject, room_subject

_SCRAP = 0.47  # m², as where cladding runs past the end of its wall


class Resolver:
    """Knows what the selectors of a project file pick in one model. Designs that differ by edits share it."""

    def __init__(self, building: Building, materials: Sequence[Override[MaterialValues]], library: Library) -> None:
        self._building, self._library = building, library
        self._models = {element.id: element for element in building.elements}
        self._for_material = self.material_index.applying(materials) if materials else {}
        self._layers: dict[ResolvedLayer, ResolvedLayer] = {}

    def resolved(self, entries: Sequence[Override[ElementValues]]) -> dict[str, ResolvedElement]:
        """Every element, then those that hold added layers."""
        claims = self._claims(entries)
        return _by_id([self._element(one, claims.get(id_, ())) for id_, one in self._models.items()])

    def revised(self, elements: Elements, entries: Sequence[Override[ElementValues]]) -> dict[str, ResolvedElement]:
        """Those of the `elements` that more entries select, as these leave them."""
        claims = self._claims(entries).items()
        return _by_id([self._element(self._models[id_], (*elements[id_].claims, *own)) for id_, own in claims])

    def unedited(self, id_: str) -> ResolvedElement:
        """An element under no entry of `[elements]`."""
        return self._element(self._models[id_], ())

    def rooms_with(self, element: str) -> Set[str]:
        """The spaces that have an element in one of their surfaces."""
        return self._holders.get(element, frozenset())

    @cached_property
    def index(self) -> Index:
        """What `[elements]` selects from."""
        return Index(map(element_subject, self._building.elements))

    @cached_property
    def material_index(self) -> Index:
        """What `[materials]` selects from."""
        names = {layer.material for element in self._building.elements for layer in element.layers}
        return Index(map(material_subject, sorted(names)))

    @cached_property
    def room_index(self) -> Index:
        """What `[rooms]` selects from. A void answers to its id alone.

        A type that is also some room's name does not count: an export may give every room the type "Room".
        """
        names = {folded(space.name) for space in self._building.spaces}
        return Index(
            Selectable(space.id, ())
            if space.void
            else replace(room_subject(space), types=tuple(use for use in space.uses if folded(use) not in names))
            for space in self._building.spaces
        )

    def _claims(self, entries: Sequence[Override[ElementValues]]) -> dict[str, list[Claim]]:
        claims: dict[str, list[Claim]] = {}
        for entry in entries:
            for id_, rank in self.index.picked(entry.selector).items():
                claims.setdefault(id_, []).append((rank, entry))
        return claims

    def _element(self, model: Element, claims: Iterable[Claim]) -> ResolvedElement:
        element = self._with_values(model, claims)
        return (
            replace(element, is_believed=True) if may_be_impossible(element) and model.id in self._backed else element
        )

    def _with_values(self, model: Element, claims: Iterable[Claim]) -> ResolvedElement:
        element, library = from_model(model), self._library
        claims = tuple(sorted(claims, key=lambda claim: claim[0]))
        if not claims and not self._for_material:
            return completed(element, library, self._layers)
        entries = [entry for _, entry in claims if entry.values.kind in (None, element.kind)]
        layers = tuple(with_materials(one, self._for_material.get(one.material, ()), library) for one in element.layers)
        element = replace(element, layers=layers, claims=claims)
        findings: list[Notice] = []
        for entry in entries:
            is_backwards = bool(entry.values.layers) and element.id in self._listed_from_outside
            element = with_entry(element, entry, library, is_backwards, findings)
            if placed := list(self._placed(entry, findings)):
                element = replace(element, placed=(*(one for one in element.placed if one not in placed), *placed))
        findings += kept_values(element, entries, library)
        if element.layers is layers:
            findings += outranked(
                element, [one for layer in layers for one in self._for_material.get(layer.material, ())]
            )
        return completed(replace(element, findings=tuple(findings)), library, self._layers)

    def _placed(self, entry: Override[ElementValues], findings: list[Notice]) -> Iterator[Placed]:
        """The linings and the like of an entry. Adds to `findings`."""
        for number, (key, values) in enumerate(entry.values.additions):
            rooms, added = None, None
            if values.facing:
                picked = {selector: self.facing_index.picked(selector) for selector in values.facing}
                rooms = frozenset(room for own in picked.values() for room in own)
                findings += [
                    codes.FACING_NO_ROOM(room=selector, key=key) for selector, own in picked.items() if not own
                ]
            if values.layers:
                id_, name = f"{ADDED}{entry.selector} {entry.line} {key} {number}", f"added {key.replace('_', ' ')}"
                layers = added_layers(values.layers, entry, self._library)
                added = completed(ResolvedElement(id_, name, "covering", layers=layers), self._library, self._layers)
            yield Placed(key, replace(values, facing=None), rooms, added)

    @cached_property
    def facing_index(self) -> Index:
        """What the `facing` of a lining selects from."""
        return Index(map(room_subject, self._building.spaces))

    @cached_property
    def _holders(self) -> dict[str, set[str]]:
        holders: dict[str, set[str]] = defaultdict(set)
        for space in self._building.spaces:
            for surface in space.shape.surfaces if space.shape else ():
                for id_ in ids_in(surface):
                    holders[id_].add(space.id)
        return holders

    @cached_property
    def _backed(self) -> set[str]:
        """The elements that are one of several in the build-up, over most of their area or all but a scrap of it."""
        votes: dict[str, float] = defaultdict(float)
        for surface in (surface for space in self._building.spaces if space.shape for surface in space.shape.surfaces):
            ids = {leaf.element for leaf in surface.build_up if leaf.element and surface.beyond != "solid"}
            for id_ in ids:
                votes[id_] += surface.inner_area if len(ids) > 1 else -surface.inner_area
        return {id_ for id_, area in votes.items() if area > -_SCRAP}

    @cached_property
    def _listed_from_outside(self) -> set[str]:
        """The elements whose layers the model lists from the outside in, or, between rooms, from the bottom up."""
        votes: dict[str, list[float]] = defaultdict(lambda: [0.0, 0.0])
        for surface in (surface for space in self._building.spaces if space.shape for surface in space.shape.surfaces):
            is_outer = surface.beyond in ("outside", "ground", "adjoining")
            for leaf in surface.build_up if is_outer or surface.kind == "floor" else ():
                votes[leaf.element or ""][not is_outer] += surface.inner_area * (1 if leaf.flipped else -1)
        return {id for id, (outer, inner) in votes.items() if (outer or inner) > 0}


def _by_id(elements: Sequence[ResolvedElement]) -> dict[str, ResolvedElement]:
    added = (one.element for element in elements for one in element.placed if one.element)
    return {element.id: element for element in (*elements, *added)}
