"""A room's facade as the sum sees it: planes, each with its elements, vents and shutter boxes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, TypeVar

from bimcheck.acoustics import rate_airborne
from bimcheck.acoustics.facade import BUFFER_GAIN
from bimcheck.common.messages import Message
from bimcheck.design import Design
from bimcheck.design.elements import Elements
from bimcheck.design.plies import filling_of
from bimcheck.design.references import given_rating
from bimcheck.design.rooms import Room
from bimcheck.library import Category
from bimcheck.model.building import Rating, Surface, SurfaceKind
from bimcheck.model.provenance import Input
from bimcheck.predict.elements.insulation import Insulation, insulation, rated
from bimcheck.predict.facade.planes import OutdoorPlane, largest_plane, plane_names
from bimcheck.project.facade import PlaneValues

T = TypeVar("T")

SMALL: tuple[Category, ...] = ("vent", "shutter box")
"""The parts that are counted and rated by Dn,e, not measured and rated by R."""
GRILLE = Message("facade.grille")
"""The note of the default vent's basis."""

_OPAQUE: dict[str, Category] = {"up": "roof", "horizontal": "wall", "down": "floor"}
_WINDOW_SIZES = (2.7, 3.6, 4.6)  # m²; a window's rating drops by 1 dB past each (EN 14351-1, annex B; recalled)


class PartKey(NamedTuple):
    """Where the project file can replace a part: an element's entry, or a key in a room's."""

    table: Literal["elements", "rooms"]
    id: str
    key: str = ""


@dataclass(frozen=True)
class FacadePart:
    """An element with its area in m², or some vents or shutter boxes with their number."""

    target: PartKey
    category: Category
    size: float
    insulation: Insulation
    pink: float
    """Rw + C. Where C is not known it is Rw + Ctr, which errs on the safe side."""
    kind: SurfaceKind | None = None
    """None for vents and shutter boxes."""
    element: str | None = None
    buffer: float = 0.0

    def rated_at(self, rating: Input[Rating]) -> "FacadePart":
        """The same part with another rating."""
        own = rated(rating, self.category)
        return replace(self, insulation=own, pink=_pink(own, rating))

    @property
    def oversize(self) -> int:
        """What a window of the library loses at this size, in dB."""
        return sum(round(self.size, 2) > size for size in _WINDOW_SIZES) if self.category == "window" else 0

    def as_library_window(self) -> "FacadePart":
        """With its rating, which is that of a window of the library, lowered for its size."""
        own, less = self.insulation, self.oversize
        if not less:
            return self
        note = Message("facade.oversize", note=own.basis.note, less=less)
        basis = own.basis._replace(note=note)
        own = replace(own, atr=own.atr - less, spectrum=tuple(band - less for band in own.spectrum), basis=basis)
        return replace(self, insulation=own, pink=self.pink - less)


@dataclass(frozen=True)
class Frontage:
    """A plane and all that it holds."""

    plane: OutdoorPlane
    name: Message
    parts: tuple[FacadePart, ...]
    shape_term: float
    gallery: bool


def frontages_of(room: Room, planes: Sequence[OutdoorPlane], vents: float, design: Design) -> tuple[Frontage, ...]:
    """The room's planes with their parts. `vents` go in one plane, if any can take them."""
    settings, north = design.project.facade, design.true_north.value
    entries = (
        PlaneValues(shape_term=settings.shape_term),
        *settings.planes,
        PlaneValues(shape_term=room.given.shape_term),
        *(room.given.planes or ()),
    )
    vented = _vented_plane(room, planes, design) if vents else None
    sides = []
    for plane, name in zip(planes, plane_names(planes, north), strict=True):
        own = [entry for entry in entries if plane.faces(entry.facing, north)]
        parts = [*_element_parts(room, plane, design), *_shutter_boxes(room, plane, design)]
        if plane is vented:
            parts.append(_vents(room, vents, design))
        if _last([entry.buffer for entry in own]):
            parts = [replace(part, buffer=BUFFER_GAIN) for part in parts]
        shape_term = _last([entry.shape_term for entry in own]) or 0.0
        sides.append(Frontage(plane, name, tuple(parts), shape_term, bool(_last([e.access_gallery for e in own]))))
    return tuple(sides)


def _element_parts(room: Room, plane: OutdoorPlane, design: Design) -> Iterator[FacadePart]:
    areas: dict[FacadePart, float] = defaultdict(float)
    for surface in plane.surfaces:
        areas[_element_part(room, surface, _OPAQUE[plane.flow], design)] += surface.inner_area
    parts = (replace(part, size=area) for part, area in areas.items())
    return (part.as_library_window() if part.oversize and _credits_window(part, design) else part for part in parts)


def _credits_window(part: FacadePart, design: Design) -> bool:
    product = design.library.product(part.insulation.product) if part.insulation.basis.source != "assumption" else None
    return bool(product and product.category == "window")


def _element_part(room: Room, surface: Surface, opaque: Category, design: Design) -> FacadePart:
    filling, element = filling_of(surface, design.elements), design.elements.get(surface.element or "")
    category: Category = opaque if not filling else "window" if filling.g_value or filling.kind != "door" else "door"
    own = insulation(surface, design.elements, design.project.acoustics)
    main = filling or element
    buffer = 0.0 if surface.beyond == "outside" else BUFFER_GAIN
    target = PartKey("elements", surface.element or "")
    part = FacadePart(
        target, category, 0.0, own, _pink(own, main.rating if main else None), surface.kind, surface.element
    )
    part = replace(part, buffer=buffer)
    if element and main is element and surface.kind != "virtual":
        return part
    key = "empty_opening" if filling else "missing_element"
    part = replace(part, target=PartKey("rooms", room.id, key))
    value = room.given.empty_opening if filling else room.given.missing_element
    fitting: Sequence[Category] = ("window", "glazing", "door") if filling else tuple(_OPAQUE.values())
    return part if value is None else part.rated_at(given_rating(value, key, fitting, design.project, design.library))


def _vented_plane(room: Room, planes: Sequence[OutdoorPlane], design: Design) -> OutdoorPlane | None:
    """The largest plane that faces the way that the user says; else the largest with glass to outdoors."""
    facing = room.given.vent_facing
    told = [plane for plane in planes if facing is not None and plane.faces(facing, design.true_north.value)]
    glazed = [plane for plane in planes if any(_is_glass(surface, design.elements) for surface in plane.surfaces)]
    fitting = told or glazed or (planes if room.given.vents else ())
    return largest_plane(fitting, design.true_north.value) if fitting else None


def _is_glass(surface: Surface, elements: Elements) -> bool:
    filling = filling_of(surface, elements)
    return surface.beyond == "outside" and bool(filling and filling.g_value)


def _vents(room: Room, count: float, design: Design) -> FacadePart:
    key = "ventilation.vent" if room.given.vent is None else "vent"
    rating = given_rating(
        room.given.vent or design.project.ventilation.vent, key, ("vent",), design.project, design.library
    )
    if room.given.vent is None and key not in design.project.given:
        rating = Input(rating.value, "assumption", GRILLE)
    return _small(PartKey("rooms", room.id, "vent"), "vent", count, rating)


def _shutter_boxes(room: Room, plane: OutdoorPlane, design: Design) -> Iterator[FacadePart]:
    value = _last([design.project.facade.shutter_box, room.given.shutter_box])
    windows = {s.element for s in plane.surfaces if s.kind in ("window", "door") and _is_glass(s, design.elements)}
    if value and windows:
        key = "facade.shutter_box" if room.given.shutter_box is None else "shutter_box"
        rating = given_rating(value, key, ("shutter box",), design.project, design.library)
        yield _small(PartKey("rooms", room.id, "shutter_box"), "shutter box", float(len(windows)), rating)


def _small(target: PartKey, category: Category, count: float, rating: Input[Rating]) -> FacadePart:
    own = rated(rating, category)
    return FacadePart(target, category, count, own, _pink(own, rating))


def _pink(own: Insulation, declared: Input[Rating] | None) -> float:
    rating = declared.value if declared else None
    if rating and rating.c is not None and rating.ctr is not None:
        return own.atr - rating.ctr + rating.c
    if own.spectrum:
        terms = rate_airborne(own.spectrum)
        return own.atr - terms.ctr + terms.c
    return own.atr


def _last(values: Sequence[T | None]) -> T | None:
    return next((value for value in reversed(values) if value is not None), None)
