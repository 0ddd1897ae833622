"""A model's own elements, rooms and materials, as the overrides that would say what we took them for."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import get_args

from bimcheck.design import Design
from bimcheck.design.elements import FILLINGS, ResolvedElement, ResolvedLayer
from bimcheck.design.plies import leaf_plies
from bimcheck.design.rooms import Room, Rooms, room_beyond
from bimcheck.library import Library
from bimcheck.library.uses import is_found
from bimcheck.model.building import Rating, Source, Surface
from bimcheck.model.provenance import Input
from bimcheck.outputs.starter.lines import offer, remark, toml
from bimcheck.predict.elements.insulation import insulation
from bimcheck.predict.envelope.transmittance import transmittance
from bimcheck.project import Use
from bimcheck.project.overrides import ElementValues, MaterialValues
from bimcheck.project.schema import keys_of
from bimcheck.project.selection import Index, folded
from bimcheck.results.figures import figure

_MOST_TYPES = 8
_MOST_ROOMS = 16
_MOST_MATERIALS = 14
_INNER_WEIGHT = 0.01  # an inner element moves no result much
_SOURCES: dict[Source, str] = {
    "project": "given",
    "model": "from the model",
    "library": "from the library",
    "assumption": "ASSUMED",
}


@dataclass(frozen=True)
class _Offer:
    """One offer. Lines in doubt come first, then those with the greatest `weight`."""

    selector: str
    values: Mapping[str, object]
    why: str
    in_doubt: bool
    weight: float


@dataclass(frozen=True)
class _Sight:
    """An element as one room sees it, alone."""

    room: Room
    surface: Surface
    encloses: bool


def element_lines(design: Design) -> Iterator[str]:
    """The types of window and door, then the constructions, that part a heated room from the cold or the noise."""
    rooms, elements, index = design.rooms, design.elements, design.resolver.index
    groups: dict[tuple[str, str], list[tuple[ResolvedElement, _Sight]]] = defaultdict(list)
    for sight in (sight for sight in _sights(rooms) if sight.encloses):
        if element := elements.get(sight.surface.element or ""):
            groups[element.kind, folded(_selector(element))].append((element, sight))
    lines = {key: _element_line(group, rooms, elements, index) for key, group in groups.items()}
    yield remark('Also: "name" = { product = "..." }, or { layers = [{ material = "...", thickness = 0.14 }, ...] }.')
    yield from _listed([lines[key] for key in lines if key[0] in FILLINGS], _MOST_TYPES, "types of window and door")
    yield from _listed([lines[key] for key in lines if key[0] not in FILLINGS], _MOST_TYPES, "constructions")


def room_lines(design: Design) -> Iterator[str]:
    """The rooms by name. Where they are many, names that differ only in their numbers share a pattern."""
    rooms = {key: room for key, room in design.rooms.items() if not room.space.void}
    dwellings, index = {key: room.dwelling for key, room in design.rooms.items()}, design.resolver.room_index
    groups: dict[str, list[Room]] = defaultdict(list)
    for room in rooms.values():
        groups[folded(_room_selector(room, index))].append(room)
    named = {_room_selector(own[0], index): own for own in groups.values()}
    if len(named) > _MOST_ROOMS:
        named = _by_pattern(named, rooms, index)
    yield remark(f"Uses: {', '.join(get_args(Use))} (as a bedroom).")
    yield remark('Also: heated = false, dwelling = "Flat 1" (false for a shared hall), vent = "a product".')
    several = len(set(dwellings.values()) - {None}) > 1
    lines = [_room_line(name, own, dwellings if several else None) for name, own in named.items()]
    to_correct = sum(_goes_alone(own[0]) for own in named.values())
    yield from _listed(lines, max(_MOST_ROOMS, to_correct), "names of rooms")


def material_lines(design: Design) -> Iterator[str]:
    """The materials round the rooms, by how much of each there is in the envelope."""
    elements, library = design.elements, design.library
    volumes: dict[str, float] = defaultdict(float)
    layers: dict[str, ResolvedLayer] = {}
    for sight in _sights(design.rooms):
        element = elements.get(sight.surface.element or "")
        if element and element.kind not in FILLINGS:
            area = sight.surface.inner_area * (1 if sight.encloses else _INNER_WEIGHT)
            for ply in leaf_plies(sight.surface.build_up[0], elements):
                volumes[folded(ply.material)] += area * ply.thickness
            layers |= {name: layer for layer in element.layers if (name := folded(layer.material))}
    lines = [_material_line(layer, volumes[name], library) for name, layer in layers.items()]
    yield remark('Also: "name" = { conductivity = 0.035, density = 30 }, in W/mK and kg/m³.')
    yield from _listed(lines, _MOST_MATERIALS, "materials")


def _listed(lines: Sequence[_Offer], most: int, noun: str) -> Iterator[str]:
    ordered = sorted(lines, key=lambda line: (not line.in_doubt, -round(line.weight, 3), line.selector))
    shown = ordered if len(ordered) <= most + 1 else ordered[:most]
    yield from (offer(toml(line.selector), toml(line.values), line.why) for line in shown)
    if rest := ordered[len(shown) :]:
        doubtful = sum(line.in_doubt for line in rest)
        yield remark(f"And {len(rest)} more {noun}, {doubtful or 'none'} of them assumed. Add any in the same way.")


def _sights(rooms: Rooms) -> Iterator[_Sight]:
    for room in rooms.values():
        for surface in room.shape.surfaces:
            other = room_beyond(surface, rooms)
            encloses = room.heated and (not other.heated if other else surface.beyond in ("outside", "ground"))
            for leaf in surface.build_up if surface.inner_area > 0 and surface.beyond != "solid" else ():
                yield _Sight(room, replace(surface, element=leaf.element, build_up=(leaf,)), encloses)


def _selector(element: ResolvedElement) -> str:
    return next((name for name in (element.type_name, element.name) if folded(name)), element.id)


def _element_line(
    group: Sequence[tuple[ResolvedElement, _Sight]], rooms: Rooms, elements: Mapping[str, ResolvedElement], index: Index
) -> _Offer:
    element, sight = max(group, key=lambda pair: pair[1].surface.inner_area)
    selector, is_filling = _selector(element), element.kind in FILLINGS
    surface = replace(sight.surface, beyond="outside") if is_filling else sight.surface
    heat, sound = transmittance(surface, sight.room, rooms, elements), insulation(surface, elements)
    values: dict[str, object] = {}
    sources: dict[str, Source] = {}
    if any(elements[id].kind != element.kind for id in index.picked(selector)):
        values["kind"] = element.kind
    if heat:
        values["u_value"], sources["U"] = round(heat.u_value, 2), heat.basis.source
    if is_filling and element.g_value:
        values["g_value"], sources["g"] = round(element.g_value.value, 2), element.g_value.source
    if element.rating:
        values["rating"], sources["rating"] = _rating(element.rating.value, sound.atr), sound.basis.source
    elif surface.beyond == "outside":
        sources[f"R_Atr {sound.atr:.0f} dB"] = sound.basis.source
    area = sum(sight.surface.inner_area for _, sight in group)
    members = {element.id: element for element, _ in group}.values()
    why = f"{_counted(len(members), element.kind.replace('_', ' '))}, {figure(area)} m²: {_told(sources)}"
    if len({(one.layers, one.u_value and one.u_value.value, one.rating and one.rating.value) for one in members}) > 1:
        why += " (of the largest; they differ)"
    return _Offer(selector, _accepted(ElementValues, values), why, "assumption" in sources.values(), area)


def _rating(rating: Rating, atr: float) -> dict[str, float]:
    terms = {"rw": rating.rw, "c": rating.c, "ctr": atr - rating.rw}
    return {key: round(float(term), 1) for key, term in terms.items() if term is not None}


def _goes_alone(room: Room) -> bool:
    """Whether its name says nothing of its use, so that it needs a line of its own to be corrected."""
    return room.is_guessed or is_found(room.space)


def _room_selector(room: Room, index: Index) -> str:
    if _goes_alone(room):
        return room.space.number if index.picked(room.space.number).keys() == {room.id} else room.id
    return room.space.name if folded(room.space.name) else room.id


def _room_line(selector: str, rooms: Sequence[Room], dwellings: Mapping[str, str | None] | None) -> _Offer:
    use, count = Counter(room.use for room in rooms).most_common(1)[0]
    area = sum(room.floor_area for room in rooms)
    first = next(room for room in rooms if room.use == use)
    notes = [f"{_counted(len(rooms), 'room')}, {figure(area)} m²" if len(rooms) > 1 else f"{figure(area)} m²"]
    if _goes_alone(first):
        notes.insert(0, ", ".join(filter(None, (first.space.name, first.space.storey))))
    if use == "unknown":
        notes.append("use UNKNOWN")
    elif first.is_guessed:
        notes.append("use GUESSED")
    if count < len(rooms):
        notes.append("their uses differ")
    if not first.heated:
        notes.append("not heated")
    if dwellings:
        homes = list(dict.fromkeys(dwellings[room.id] or "no dwelling" for room in rooms))
        notes.append(f"in {', '.join(homes[:3])}{' and others' if homes[3:] else ''}")
    return _Offer(selector, {"use": use}, "; ".join(filter(None, notes)), use == "unknown" or first.is_guessed, area)


def _by_pattern(named: Mapping[str, list[Room]], rooms: Rooms, index: Index) -> dict[str, list[Room]]:
    stems: dict[str, list[str]] = defaultdict(list)
    for name in named:
        is_alone = _goes_alone(named[name][0])
        stems[name if is_alone else re.sub(r"\d([\d. _-]*\d)?", "*", name)].append(name)
    groups: dict[str, list[Room]] = {}
    for stem, names in stems.items():
        members = [room for name in names for room in named[name]]
        is_exact = len(names) > 1 and index.picked(stem).keys() & rooms.keys() == {room.id for room in members}
        is_alike = len({room.use for room in members}) == 1
        groups |= {stem: members} if is_exact and is_alike else {name: named[name] for name in names}
    return groups


def _material_line(layer: ResolvedLayer, volume: float, library: Library) -> _Offer:
    match = library.match(layer.material, layer.thickness)
    figures: dict[str, Input[float] | None] = {"conductivity": layer.conductivity, "density": layer.density}
    sources = {key: value.source for key, value in figures.items() if value}
    in_doubt = "assumption" in sources.values()
    values: dict[str, object] = {key: float(f"{value.value:.4g}") for key, value in figures.items() if value}
    if "model" in sources.values():
        why = _told(sources)
    elif layer.air:
        values, why = {"material": next(one.id for one in library.entries if getattr(one, "air", False))}, "a cavity"
    else:
        why = f"{values['conductivity']:g} W/mK, {values['density']:g} kg/m³"
        values = {"material": library.stand_in(match).id}
    if in_doubt:
        candidates = " or ".join(f'"{candidate.id}"' for candidate in match.candidates)
        why = f"DOUBTFUL: {candidates}; {why}" if candidates else f"NOT RECOGNISED, so U may be assumed; {why}"
    return _Offer(layer.material, _accepted(MaterialValues, values), why, in_doubt, volume)


def _accepted(table: type, values: Mapping[str, object]) -> dict[str, object]:
    """The values that the project file would take: a model may hold wilder ones."""
    accepted = {}
    for key, value in values.items():
        try:
            keys_of(table)[key].parse(value)
        except ValueError:
            continue
        accepted[key] = value
    return accepted


def _told(sources: Mapping[str, Source]) -> str:
    by_source: dict[Source, list[str]] = defaultdict(list)
    for name, source in sources.items():
        by_source[source].append(name)
    return "; ".join(f"{', '.join(names)} {_SOURCES[source]}" for source, names in by_source.items())


def _counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"
