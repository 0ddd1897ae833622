"""Which rooms make up each dwelling, and which are shared."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass

from bimcheck.common import codes
from bimcheck.common.messages import Message, Notice
from bimcheck.design.access import RESIDENTIAL_USES, WORK_USES, Access
from bimcheck.library.uses import dwelling_in, names_no_dwelling, names_shared
from bimcheck.model.building import Space
from bimcheck.model.provenance import Input
from bimcheck.project.uses import Use

SHARED = "shared"
"""In place of a dwelling's name: a hall, stair or other room that serves several."""
_MOST_KITCHENS = 2  # a house may have a second one
_PARTS_OF_A_NUMBER = (slice(0, 1), slice(0, 2), slice(1, 2), slice(-1, None))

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


def find_dwellings(spaces: Iterable[Space], uses: Mapping[str, Use | None]) -> Dwellings:
    """Group the rooms in `uses`, which gives each room's use by its id, and None for a void.

    Zones and names are asked first, then the room numbers, then the doors. Whether the building is residential at all
    is for the caller to say.
    """
    access = Access(spaces, uses)
    rooms = [id for id, use in access.uses.items() if use is not None]
    of: dict[str, Input[str]] = {}
    for groups, note in _groupings(access, rooms):
        if groups:
            of = {id: Input(name, "model", note) for name, ids in groups.items() for id in ids}
            break
    for name, ids in _numbered(access, access.homes([id for id in access.spaces if id not in of]), of).items():
        of.update(dict.fromkeys(ids, Input(name, "model", Message("dwellings.doors"))))
    if len({dwelling.value for dwelling in of.values()}) > 1:
        guessed = _place_the_rest(access, of)
        findings = [codes.DWELLING_GUESSED(*guessed)] if guessed else []
    else:
        of = dict.fromkeys(rooms, Input("Dwelling", "assumption", Message("dwellings.only_one")))
        findings = []
    placed = Dwellings({id: of[id] for id in rooms if id in of})
    kitchens: Groups = {name: [] for name in placed.names}
    for id, dwelling in placed.of.items():
        if uses[id] == "kitchen" and dwelling.value in kitchens:
            kitchens[dwelling.value].append(id)
    findings += [codes.DWELLINGS_UNCLEAR(*ids) for ids in kitchens.values() if len(ids) > _MOST_KITCHENS]
    return Dwellings(placed.of, tuple(findings))


def _groupings(access: Access, rooms: list[str]) -> Iterator[tuple[Groups, Message]]:
    def grouped(keys: Callable[[Space], Iterable[str]]) -> Groups:
        groups: Groups = {}
        for id in rooms:
            for key in keys(access.spaces[id]):
                groups.setdefault(key, []).append(id)
        return groups

    yield _inhabited(access, grouped(_named_zones)), Message("dwellings.named_zone")
    yield _inhabited(access, grouped(_named_dwelling)), Message("dwellings.named_room")
    zones = grouped(lambda space: (zone for zone in space.zones if not names_no_dwelling(zone)))
    yield _confirmed(access, zones), Message("dwellings.whole_zone")
    for part in _PARTS_OF_A_NUMBER:
        numbered = grouped(lambda space: _part_of_number(space, part))  # noqa: B023 (used at once)
        yield _confirmed(access, numbered), Message("dwellings.numbers")


def _named_zones(space: Space) -> list[str]:
    """Zones may nest, as a flat does in a house: together they name the dwelling."""
    named = [name for zone in space.zones if not names_no_dwelling(zone) and (name := dwelling_in(zone))]
    return [", ".join(dict.fromkeys(sorted(named)))] if named and not any(map(names_shared, space.zones)) else []


def _named_dwelling(space: Space) -> list[str]:
    return [name] if (name := dwelling_in(space.name) or dwelling_in(space.number)) else []


def _part_of_number(space: Space, part: slice) -> list[str]:
    parts = re.findall(r"[^\W\d_]+|\d+", space.number)
    return [f"Dwelling {'.'.join(parts[part])}"] if len(parts) > len(parts[part]) else []


def _inhabited(access: Access, groups: Groups) -> Groups:
    """Of groups that call themselves dwellings, those that are no mere stairwell or office unit."""

    def is_inhabited(uses: set[Use | None]) -> bool:
        return bool(uses & RESIDENTIAL_USES) or ("unknown" in uses and not uses & WORK_USES)

    return {name: ids for name, ids in groups.items() if is_inhabited(access.uses_in(ids))}


def _confirmed(access: Access, groups: Groups) -> Groups:
    """The groups that are homes, if they are several and the doors agree; zones and numbers often go by storey."""
    homes = {name: [id for id in ids if id not in access.halls] for name, ids in groups.items() if access.is_home(ids)}
    owners = Counter(id for ids in homes.values() for id in ids)
    living = [id for id, use in access.uses.items() if use in RESIDENTIAL_USES]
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


def _numbered(access: Access, homes: list[list[str]], named: Mapping[str, Input[str]]) -> Groups:
    """Names for homes that have none, from the lowest up and then from west to east."""

    def place(home: list[str]) -> tuple[float, ...]:
        points = [point for id in home if (shape := access.spaces[id].shape) for point in shape.inner.vertices]
        return tuple(round(min((point[axis] for point in points), default=0)) for axis in (2, 0, 1))

    taken = {dwelling.value for dwelling in named.values()}
    names = (name for n in range(1, len(homes) + len(taken) + 1) if (name := f"Dwelling {n}") not in taken)
    return dict(zip(names, sorted(homes, key=place), strict=False))


def _place_the_rest(access: Access, of: dict[str, Input[str]]) -> list[str]:
    """Add the rooms that are in no dwelling yet to `of`, and return those for which that is a guess."""
    for id, space in access.spaces.items():
        if id not in of and any(map(names_shared, (space.name, *space.zones))):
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
        if len(reached) == 1 and SHARED not in reached:
            found = Input(reached.pop(), "model", Message("dwellings.opens"))
        elif uses & WORK_USES and not uses & RESIDENTIAL_USES:
            continue
        elif touched and (uses & RESIDENTIAL_USES or (not reached and len(touched) == 1 and "circulation" not in uses)):
            found = Input(max(sorted(touched), key=touched.__getitem__), "assumption", Message("dwellings.touches"))
            guessed += [id for id in group if access.uses[id]]
        elif uses & RESIDENTIAL_USES:
            found = Input(f"Dwelling of {access.spaces[group[0]].name}", "assumption", Message("dwellings.apart"))
        else:
            found = Input(SHARED, "model" if reached else "assumption", Message("dwellings.no_entrance"))
        of.update(dict.fromkeys(group, found))
    return guessed
