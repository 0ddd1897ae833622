"""A room's facade as the sum sees it: planes, each with its elements, vents and shutter boxes."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, TypeVar

from bimcheck.acoustics import rate_airborne
from bimcheck.acoustics.facade import BUFFER_GAIN
from bimcheck.common.errors import InputError
from bimcheck.evaluation.build_up import Elements, filling_of
from bimcheck.evaluation.elements.insulation import Insulation, insulation, rated
from bimcheck.evaluation.facade.planes import Plane, plane_names
from bimcheck.evaluation.rooms import Room
from bimcheck.library import Category, Library
from bimcheck.model.building import Rating, Sourced, Surface, SurfaceKind
from bimcheck.project import Project
from bimcheck.project.facade import PlaneValues

T = TypeVar("T")

SMALL: tuple[Category, ...] = ("vent", "shutter box")
"""The parts that are counted and rated by Dn,e, not measured and rated by R."""
GRILLE = "a plain window grille (BBRI, TIATAB final report; checked)"
"""The note of the default vent's basis."""

_OPAQUE: dict[str, Category] = {"up": "roof", "horizontal": "wall", "down": "floor"}
_WINDOW_SIZES = (2.7, 3.6, 4.6)  # m²; a window's rating drops by 1 dB past each (EN 14351-1, annex B; recalled)


class Target(NamedTuple):
    """Where the project file can replace a part: an element's entry, or a key in a room's."""

    table: Literal["elements", "rooms"]
    id: str
    key: str = ""


@dataclass(frozen=True)
class Part:
    """An element with its area in m², or some vents or shutter boxes with their number."""

    target: Target
    category: Category
    size: float
    insulation: Insulation
    pink: float
    """Rw + C. Where C is not known it is Rw + Ctr, which errs on the safe side."""
    kind: SurfaceKind | None = None
    """None for vents and shutter boxes."""
    element: str | None = None
    buffer: float = 0.0

    def rated_at(self, rating: Sourced[Rating]) -> "Part":
        """The same part with another rating."""
        own = rated(rating, self.category)
        return replace(self, insulation=own, pink=_pink(own, rating))

    @property
    def oversize(self) -> int:
        """What a window of the library loses at this size, in dB."""
        return sum(round(self.size, 6) > size for size in _WINDOW_SIZES) if self.category == "window" else 0

    def as_library_window(self) -> "Part":
        """With its rating, which is that of a window of the library, lowered for its size."""
        own, less = self.insulation, self.oversize
        if not less:
            return self
        basis = replace(own.basis, note=f"{own.basis.note}, less {less} dB for its size (EN 14351-1; recalled)")
        own = replace(own, atr=own.atr - less, spectrum=tuple(band - less for band in own.spectrum), basis=basis)
        return replace(self, insulation=own, pink=self.pink - less)


@dataclass(frozen=True)
class Side:
    """A plane and all that it holds."""

    plane: Plane
    name: str
    parts: tuple[Part, ...]
    shape_term: float
    gallery: bool


@dataclass(frozen=True)
class Setting:
    """What the facades of all rooms share."""

    elements: Elements
    true_north: float
    project: Project
    library: Library


def sides_of(room: Room, planes: Sequence[Plane], vents: float, setting: Setting) -> tuple[Side, ...]:
    """The room's planes with their parts. `vents` go in one plane, if any can take them."""
    settings, north = setting.project.facade, setting.true_north
    entries = (
        PlaneValues(shape_term=settings.shape_term),
        *settings.planes,
        PlaneValues(shape_term=room.given.shape_term),
        *(room.given.planes or ()),
    )
    vented = _vented_plane(room, planes, setting) if vents else None
    sides = []
    for plane, name in zip(planes, plane_names(planes, north), strict=True):
        own = [entry for entry in entries if plane.faces(entry.facing, north)]
        parts = [*_element_parts(room, plane, setting), *_shutter_boxes(room, plane, setting)]
        if plane is vented:
            parts.append(_vents(room, vents, setting))
        if _last([entry.buffer for entry in own]):
            parts = [replace(part, buffer=BUFFER_GAIN) for part in parts]
        shape_term = _last([entry.shape_term for entry in own]) or 0.0
        sides.append(Side(plane, name, tuple(parts), shape_term, bool(_last([e.access_gallery for e in own]))))
    return tuple(sides)


def given_rating(value: str | Rating, key: str, categories: Sequence[Category], setting: Setting) -> Sourced[Rating]:
    """The rating that the project file means under `key`. Raises `InputError` for a product that does not fit."""
    if isinstance(value, Rating):
        return Sourced(value, "project", key)
    product = setting.library.product(value)
    if product and product.rating and product.category in categories:
        return Sourced(product.rating, "project", f"{product.id} ({product.acoustic_credit})")
    if setting.library.get(value) is None:
        problem = setting.library.unknown(value)
    else:
        problem = f'"{value}" is no {" or ".join(categories)} with a sound rating. `bimcheck library list` shows those.'
    project = setting.project
    own = (entry.line for entry in project.rooms if value in vars(entry.values).values())
    raise InputError(f"{project.place(project.lines.get(key) or next(own, None))}: `{key}`: {problem}")


def _element_parts(room: Room, plane: Plane, setting: Setting) -> Iterator[Part]:
    areas: dict[Part, float] = defaultdict(float)
    for surface in plane.surfaces:
        areas[_element_part(room, surface, _OPAQUE[plane.flow], setting)] += surface.inner_area
    parts = (replace(part, size=area) for part, area in areas.items())
    return (part.as_library_window() if part.oversize and _credits_window(part, setting) else part for part in parts)


def _credits_window(part: Part, setting: Setting) -> bool:
    note = part.insulation.basis.note
    products = (setting.library.product(note[: bracket.start()]) for bracket in re.finditer(r" \(", note))
    return any(product and product.category == "window" for product in products)


def _element_part(room: Room, surface: Surface, opaque: Category, setting: Setting) -> Part:
    filling, element = filling_of(surface, setting.elements), setting.elements.get(surface.element or "")
    category: Category = opaque if not filling else "window" if filling.g_value or filling.kind != "door" else "door"
    own = insulation(surface, setting.elements, setting.project.acoustics)
    main = filling or element
    buffer = 0.0 if surface.beyond == "outside" else BUFFER_GAIN
    target = Target("elements", surface.element or "")
    part = Part(target, category, 0.0, own, _pink(own, main.rating if main else None), surface.kind, surface.element)
    part = replace(part, buffer=buffer)
    if element and main is element and surface.kind != "virtual":
        return part
    key = "empty_opening" if filling else "missing_element"
    part = replace(part, target=Target("rooms", room.id, key))
    value = room.given.empty_opening if filling else room.given.missing_element
    fitting: Sequence[Category] = ("window", "glazing", "door") if filling else tuple(_OPAQUE.values())
    return part if value is None else part.rated_at(given_rating(value, key, fitting, setting))


def _vented_plane(room: Room, planes: Sequence[Plane], setting: Setting) -> Plane | None:
    """The largest plane that faces the way that the user says; else the largest with glass to outdoors."""
    facing = room.given.vent_facing
    told = [plane for plane in planes if facing is not None and plane.faces(facing, setting.true_north)]
    glazed = [plane for plane in planes if any(_is_glass(surface, setting.elements) for surface in plane.surfaces)]
    return next(iter([*told, *glazed, *(planes if room.given.vents else ())]), None)


def _is_glass(surface: Surface, elements: Elements) -> bool:
    filling = filling_of(surface, elements)
    return surface.beyond == "outside" and bool(filling and filling.g_value)


def _vents(room: Room, count: float, setting: Setting) -> Part:
    key = "ventilation.vent" if room.given.vent is None else "vent"
    rating = given_rating(room.given.vent or setting.project.ventilation.vent, key, ("vent",), setting)
    if room.given.vent is None and key not in setting.project.given:
        rating = Sourced(rating.value, "assumption", GRILLE)
    return _small(Target("rooms", room.id, "vent"), "vent", count, rating)


def _shutter_boxes(room: Room, plane: Plane, setting: Setting) -> Iterator[Part]:
    value = _last([setting.project.facade.shutter_box, room.given.shutter_box])
    windows = {s.element for s in plane.surfaces if s.kind in ("window", "door") and _is_glass(s, setting.elements)}
    if value and windows:
        key = "facade.shutter_box" if room.given.shutter_box is None else "shutter_box"
        rating = given_rating(value, key, ("shutter box",), setting)
        yield _small(Target("rooms", room.id, "shutter_box"), "shutter box", float(len(windows)), rating)


def _small(target: Target, category: Category, count: float, rating: Sourced[Rating]) -> Part:
    own = rated(rating, category)
    return Part(target, category, count, own, _pink(own, rating))


def _pink(own: Insulation, declared: Sourced[Rating] | None) -> float:
    rating = declared.value if declared else None
    if rating and rating.c is not None and rating.ctr is not None:
        return own.atr - rating.ctr + rating.c
    if own.spectrum:
        terms = rate_airborne(own.spectrum)
        return own.atr - terms.ctr + terms.c
    return own.atr


def _last(values: Sequence[T | None]) -> T | None:
    return next((value for value in reversed(values) if value is not None), None)
