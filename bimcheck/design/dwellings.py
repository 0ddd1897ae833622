"""Which rooms make up each dwelling, and which are shared."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from bimcheck.common import codes
from bimcheck.common.messages import Message, Notice
from bimcheck.design.access import Access
from bimcheck.design.blocks import separate_blocks
from bimcheck.design.numbering import in_order
from bimcheck.library.uses import dwelling_in, is_found, names_no_dwelling, names_shared
from bimcheck.model.building import Space
from bimcheck.model.provenance import Input, Provenance
from bimcheck.project.uses import RESIDENTIAL_USES, WORK_USES, Use

SHARED = "shared"
"""In place of a dwelling's name: a hall, stair or other room that serves several."""
_MOST_KITCHENS = 2  # a house may have a second one
_MOST_ROOMS = 12  # to live in, in one house
_PARTS_OF_A_NUMBER = (slice(0, 1), slice(0, 2), slice(1, 2), slice(-1, None), slice(0, 3), slice(0, -1))
_SAME_CONTACT = 0.97  # a room that touches two dwellings to within this share touches them alike
_NAMELESS_BUILDING = re.compile(r"^$| #\d+$")

Groups = dict[str, list[str]]
"""The ids of each dwelling's rooms, by its name."""


@dataclass(frozen=True)
class Dwellings:
    """The dwellings of a building."""

    of: Mapping[str, Input[str]]
    """By space id: the name of its dwelling, or `SHARED`, with what tells it. A room of no dwelling is absent."""
    findings: tuple[Notice, ...] = ()

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(sorted({dwelling.value for dwelling in self.of.values()} - {SHARED}))


@dataclass(frozen=True)
class _Home:
    """A dwelling on its way: what ties each of its rooms to it, by id, and its name if the model gives one."""

    rooms: Mapping[str, Provenance]
    name: str | None = None
    is_declared: bool = False
    """Its zone or its rooms are called a dwelling."""


def find_dwellings(spaces: Iterable[Space], uses: Mapping[str, Use | None], north: float = 0.0) -> Dwellings:
    """Group the rooms in `uses`, which gives each room's use by its id, and None for a void.

    Zones and names are asked first, then the room numbers, then the doors; no dwelling spans two buildings. Whether the
    building is residential at all is for the caller to say.
    """
    access = Access(spaces, uses)
    rooms = [id for id, use in access.uses.items() if use is not None]
    homes = _labelled(access, rooms)
    taken = {id for home in homes for id in home.rooms}
    homes += _behind_entrances(access, [id for id in access.spaces if id not in taken])
    if blocks := separate_blocks(access):
        homes = _by_block(access, homes, blocks)
    of = _named(access, homes, north)
    if len({dwelling.value for dwelling in of.values()}) > 1:
        unnamed = [id for id in rooms if id in of and of[id].source == "assumption"]
        guessed = _place_the_rest(access, of)
        findings = [
            code(*ids) for code, ids in ((codes.DWELLING_GUESSED, guessed), (codes.DWELLINGS_FROM_PLAN, unnamed)) if ids
        ]
    else:
        of = dict.fromkeys(rooms, Input("Dwelling", "assumption", Message("dwellings.only_one")))
        findings = [codes.ONE_DWELLING_ASSUMED(*doubtful)] if (doubtful := _may_be_several(access)) else []
    placed = Dwellings({id: of[id] for id in rooms if id in of})
    kitchens: Groups = {name: [] for name in placed.names}
    for id, dwelling in placed.of.items():
        if uses[id] == "kitchen" and dwelling.value in kitchens:
            kitchens[dwelling.value].append(id)
    findings += [codes.DWELLINGS_UNCLEAR(*ids) for ids in kitchens.values() if len(ids) > _MOST_KITCHENS]
    return Dwellings(placed.of, tuple(findings))


def _may_be_several(access: Access) -> list[str]:
    """The rooms of one dwelling, if they have separate entrances, or are too many and have no names to go by."""
    if len(apart := access.entered_apart()) > 1:
        return [id for group in apart for id in group if access.uses[id]]
    nameless = [id for id, use in access.uses.items() if use == "unknown" and is_found(access.spaces[id])]
    return nameless if len(nameless) > _MOST_ROOMS else []


def _labelled(access: Access, rooms: list[str]) -> list[_Home]:
    """The dwellings by the first kind of label that tells any."""
    for groups, note, is_declared in _groupings(access, rooms):
        if groups:
            basis = Provenance("model", note)
            return [_Home(dict.fromkeys(ids, basis), name, is_declared) for name, ids in groups.items()]
    return []


def _groupings(access: Access, rooms: list[str]) -> Iterator[tuple[Groups, Message, bool]]:
    def grouped(keys: Callable[[Space], Iterable[str]]) -> Groups:
        groups: Groups = {}
        for id in rooms:
            for key in () if is_found(access.spaces[id]) else keys(access.spaces[id]):
                groups.setdefault(key, []).append(id)
        return groups

    yield _inhabited(access, grouped(_named_zones)), Message("dwellings.named_zone"), True
    yield _inhabited(access, grouped(_named_dwelling)), Message("dwellings.named_room"), True
    zones = grouped(lambda space: (zone for zone in space.zones if not names_no_dwelling(zone)))
    yield _confirmed(access, zones), Message("dwellings.whole_zone"), False
    for part in _PARTS_OF_A_NUMBER:
        numbered = grouped(lambda space: _part_of_number(space, part))  # noqa: B023 (used at once)
        yield _confirmed(access, numbered), Message("dwellings.numbers"), False


def _named_zones(space: Space) -> list[str]:
    """Zones may nest, as a flat does in a house: together they name the dwelling."""
    named = [name for zone in space.zones if not names_no_dwelling(zone) and (name := dwelling_in(zone))]
    return [", ".join(dict.fromkeys(sorted(named)))] if named and not any(map(names_shared, space.zones)) else []


def _named_dwelling(space: Space) -> list[str]:
    return [name] if (name := dwelling_in(space.name) or dwelling_in(space.number)) else []


def _part_of_number(space: Space, part: slice) -> list[str]:
    """A long part keeps the signs that the model writes it with."""
    parts = list(re.finditer(r"[^\W\d_]+|\d+", space.number))
    if not 0 < len(taken := parts[part]) < len(parts):
        return []
    is_long = len(taken) > 2
    mark = space.number[taken[0].start() : taken[-1].end()] if is_long else ".".join(one[0] for one in taken)
    return [f"Dwelling {mark}"]


def _inhabited(access: Access, groups: Groups) -> Groups:
    """Of groups that call themselves dwellings, those that are no mere stairwell or office unit."""

    def is_inhabited(uses: set[Use | None]) -> bool:
        return bool(uses & RESIDENTIAL_USES) or ("unknown" in uses and not uses & WORK_USES)

    return {name: ids for name, ids in groups.items() if is_inhabited(access.uses_in(ids))}


def _confirmed(access: Access, groups: Groups) -> Groups:
    """The groups that are homes, if they are several and the doors agree; zones and numbers often go by storey."""
    homes = {name: [id for id in ids if id not in access.halls] for name, ids in groups.items() if access.is_home(ids)}
    owners = Counter(id for ids in homes.values() for id in ids)
    living = [id for id, use in access.uses.items() if use in RESIDENTIAL_USES and not is_found(access.spaces[id])]
    if len(homes) < 2 or max(owners.values()) > 1 or not all(id in owners for id in living):
        return {}
    storeys = [{access.spaces[id].storey for id in ids} for ids in homes.values()]
    by_storey = all(len(some) == 1 for some in storeys) and len(set.union(*storeys)) == len(homes)
    for ids in homes.values():
        private = (id for id in ids if access.uses[id] in ("bedroom", "bathroom"))
        strays = any(other in owners and other not in ids for id in private for other in access.doors[id])
        if strays or len(access.homes(ids)) > 1 or (by_storey and not _has_own_entrance(access, ids)):
            return {}
    return homes


def _has_own_entrance(access: Access, ids: list[str]) -> bool:
    return bool(access.homes(ids)) and all(access.openings[id] <= set(ids) for id in ids)


def _behind_entrances(access: Access, rooms: list[str]) -> list[_Home]:
    told, guessed = Provenance("model", Message("dwellings.doors")), Provenance("assumption", Message("dwellings.plan"))
    return [_Home(dict.fromkeys(ids, guessed if access.is_nameless(ids) else told)) for ids in access.homes(rooms)]


def _by_block(access: Access, homes: list[_Home], blocks: list[list[str]]) -> list[_Home]:
    """Cut the homes at the bounds of the blocks. A block that is left with one at most is one home."""
    found = []
    outside = access.spaces.keys() - {id for block in blocks for id in block}
    buildings = Counter(access.spaces[block[0]].building for block in blocks)
    for block in blocks:
        inside, building = set(block), access.spaces[block[0]].building
        own = [_part_in(home, inside, outside) for home in homes if not inside.isdisjoint(home.rooms)]
        if len(own) > 1:
            found += own
            continue
        basis = Provenance(
            "model",
            Message("dwellings.own_building" if buildings[building] == 1 and building else "dwellings.own_volume"),
        )
        rooms = {id: basis for id in block if not own or _may_be_private(access, id)}
        home = replace(own[0], rooms={**rooms, **own[0].rooms}) if own else _Home(rooms)
        is_named = buildings[building] == 1 and not _NAMELESS_BUILDING.search(building)
        found.append(replace(home, name=building) if is_named and home.name is None else home)
    return found + [home for home in homes if outside.issuperset(home.rooms)]


def _part_in(home: _Home, block: set[str], outside: set[str]) -> _Home:
    """A home that lies in one block keeps its rooms that lie in none, such as a garage."""
    rooms = {id: basis for id, basis in home.rooms.items() if id in block}
    return home if outside.issuperset(home.rooms.keys() - block) else replace(home, rooms=rooms)


def _may_be_private(access: Access, id: str) -> bool:
    return access.uses[id] not in WORK_USES and id not in access.halls and not _is_called_shared(access.spaces[id])


def _is_called_shared(space: Space) -> bool:
    return any(map(names_shared, (space.name, *space.zones)))


def _named(access: Access, homes: list[_Home], north: float) -> dict[str, Input[str]]:
    """Each room's dwelling. Homes that have no name, or share one, are numbered."""
    names = [_own_name(access, home, homes) for home in homes]
    nameless = [n for n, name in enumerate(names) if name is None]
    free = (name for n in range(1, 2 * len(homes) + 1) if (name := f"Dwelling {n}") not in names)
    order = (
        in_order(access, [list(homes[n].rooms) for n in nameless], north) if len(homes) > 1 else range(len(nameless))
    )
    numbered = {nameless[n]: name for n, name in zip(order, free, strict=False)}
    return {
        id: Input(names[n] or numbered[n], *basis) for n, home in enumerate(homes) for id, basis in home.rooms.items()
    }


def _own_name(access: Access, home: _Home, homes: list[_Home]) -> str | None:
    """Volumes of one building that are declared to be one dwelling are one; buildings are not."""

    def building(one: _Home) -> str:
        return max(access.spaces[id].building for id in one.rooms)

    alike = [other for other in homes if other.name == home.name] if home.name else [home]
    if len(alike) == 1 or (home.is_declared and len(set(map(building, alike))) == 1):
        return home.name
    return (
        f"{building(home)}, {home.name}" if home.is_declared and not _NAMELESS_BUILDING.search(building(home)) else None
    )


def _place_the_rest(access: Access, of: dict[str, Input[str]]) -> list[str]:
    """Add the rooms that are in no dwelling yet to `of`, and return those for which that is a guess."""
    for id, space in access.spaces.items():
        if id not in of and _is_called_shared(space):
            of[id] = Input(SHARED, "model", Message("dwellings.named_shared"))
        elif id not in of and id in access.halls:
            of[id] = Input(SHARED, "model", Message("dwellings.hall"))
    known, guessed = dict(of), []
    for group in access.groups((id for id in access.spaces if id not in of), access.ways):
        uses = access.uses_in(group)
        reached = {known[other].value for id in group for other in access.ways[id] if other in known}
        touched: Counter[str] = Counter()
        for id in group:
            for other, area in access.contact[id].items():
                if other in known and known[other].value != SHARED:
                    touched[known[other].value] += area
        is_private = bool(uses & RESIDENTIAL_USES) or (not reached and "unknown" in uses)
        if len(reached) == 1 and SHARED not in reached:
            found = Input(reached.pop(), "model", Message("dwellings.opens"))
        elif uses & WORK_USES and not uses & RESIDENTIAL_USES:
            continue
        elif touched and (is_private or (not reached and len(touched) == 1 and "circulation" not in uses)):
            most = min(name for name, area in touched.items() if area >= _SAME_CONTACT * max(touched.values()))
            found = Input(most, "assumption", Message("dwellings.touches"))
            guessed += [id for id in group if access.uses[id]]
        elif uses & RESIDENTIAL_USES:
            name = min(access.spaces[id].name for id in group if access.uses[id] in RESIDENTIAL_USES)
            found = Input(f"Dwelling of {name}", "assumption", Message("dwellings.apart"))
        else:
            found = Input(SHARED, "model" if reached else "assumption", Message("dwellings.no_entrance"))
        of.update(dict.fromkeys(group, found))
    return guessed
