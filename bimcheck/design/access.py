"""Who can walk where: the rooms that doors and openings join, and the halls that several homes open on."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from functools import cached_property

from bimcheck.design.measures import lowest_level, plan_area
from bimcheck.design.openings import SMALLEST_OPENING, is_doorway, is_opening
from bimcheck.library.uses import is_found, names_kitchen, names_stair
from bimcheck.model.building import Space
from bimcheck.project.uses import RESIDENTIAL_USES, WORK_USES, Use

_PRIVATE = RESIDENTIAL_USES | {"kitchen", "bathroom", "study"}
_SAME_STOREY = 1.07  # m
_SMALLEST_FLAT = 25.07  # m²
_FEWEST_ROOMS = 4

Links = Mapping[str, set[str]]


class Access:
    """The rooms of a building by id, in the model's order. A void counts: it may be a stairwell with no space."""

    def __init__(self, spaces: Iterable[Space], uses: Mapping[str, Use | None]) -> None:
        self.spaces = {space.id: space for space in spaces if space.id in uses and space.shape}
        self.shapes = {id: space.shape for id, space in self.spaces.items() if space.shape}
        self.uses = {id: uses[id] for id in self.spaces}
        self.doors: dict[str, set[str]] = {id: set() for id in self.spaces}
        self.openings: dict[str, set[str]] = {id: set() for id in self.spaces}
        self.contact: dict[str, Counter[str]] = {id: Counter() for id in self.spaces}
        """The area that a room shares with each neighbour, in dm²."""
        self.exits: set[str] = set()
        """The rooms with a door that leads to no other."""
        self._stairs = {id for id in self.spaces if self._is_stair(id)}
        """One above another, they are joined, even where the slab was drawn without its hole."""
        for id in self.spaces:
            self._survey(id)
        self.ways = {id: self.doors[id] | self.openings[id] for id in self.spaces}

    def uses_in(self, rooms: Iterable[str]) -> set[Use | None]:
        return {self.uses[id] for id in rooms}

    def is_home(self, rooms: Collection[str]) -> bool:
        """Whether these rooms have what a household needs: somewhere to wash, and to live or to cook and sleep."""
        uses = self.uses_in(rooms)
        can_stay = "living" in uses or ("kitchen" in uses and bool(uses & {"bedroom", "unknown"}))
        return "bathroom" in uses and can_stay and not self._is_workplace(rooms)

    def homes(self, rooms: Collection[str]) -> list[list[str]]:
        """The homes among these rooms, each of which hangs together with no door to another."""
        groups = self.groups([id for id in rooms if id not in self.halls], self.ways)
        entered = [group for group in groups if any(map(self._is_entrance, group))]
        homes = [group for group in entered if self.is_home(group) or self._is_nameless_flat(group)]
        cooking = [group for group in groups if self._has_kitchen(group)]
        is_plain = all(sum(self.uses[id] == "kitchen" for id in group) < 2 for group in cooking)
        apart = [one for one in cooking if one in entered or (is_plain and self._lives_without_entrance(one, cooking))]
        for several in (apart, [group for group in entered if self._is_nameless_house(group)]):
            homes += [group for group in several if len(several) > 1 and group not in homes]
        return homes

    def is_nameless(self, rooms: Collection[str]) -> bool:
        """Whether found rooms would do for a dwelling, although nothing tells that anyone lives or works in them."""
        if not all(is_found(self.spaces[id]) for id in rooms if self.uses[id]) or len(rooms) < _FEWEST_ROOMS:
            return False
        area = sum(plan_area(self.shapes[id]) for id in rooms if self.uses[id] == "unknown")
        return area > _SMALLEST_FLAT and self.uses_in(rooms).isdisjoint({*RESIDENTIAL_USES, "kitchen", *WORK_USES})

    def entered_apart(self) -> list[list[str]]:
        """Groups of rooms to live in, on one level, that have an outer door each and no way to one another."""

        def is_lived_in(group: list[str]) -> bool:
            unknown = sum(plan_area(self.shapes[id]) for id in group if self.uses[id] == "unknown")
            return unknown > _SMALLEST_FLAT or not self.uses_in(group).isdisjoint(RESIDENTIAL_USES)

        groups = [one for one in self.groups(self.spaces, self.ways) if self.exits.intersection(one)]
        street = self._level(self.exits) + _SAME_STOREY if groups else 0.0
        return [one for one in groups if self._level(self.exits.intersection(one)) < street and is_lived_in(one)]

    def groups(self, rooms: Iterable[str], links: Links) -> list[list[str]]:
        """Split rooms into those that these links join."""
        left = dict.fromkeys(rooms)
        found = []
        while left:
            group = [next(iter(left))]
            del left[group[0]]
            for id in group:  # grows as it is walked
                for other in sorted(links[id] & left.keys()):
                    del left[other]
                    group.append(other)
            found.append(group)
        return found

    @cached_property
    def halls(self) -> set[str]:
        """The halls and stairs without which the rest falls into several homes, with no bedroom left outside one."""
        halls: set[str] = set()
        for whole in self.groups(self.spaces, self.ways):
            if sum(self.uses[id] == "bathroom" for id in whole) < 2 and not any(
                is_found(self.spaces[id]) for id in whole
            ):
                continue
            for hall in self.groups(whole, self.openings):
                if _PRIVATE.isdisjoint(self.uses_in(hall)) and len({o for id in hall for o in self.doors[id]}) > 1:
                    parts = self.groups((id for id in whole if id not in hall), self.ways)
                    homes = [part for part in parts if self.is_home(part) or self._is_nameless_flat(part)]
                    others = [id for part in parts if part not in homes for id in part]
                    if len(homes) > 1 and "bedroom" not in self.uses_in(others):
                        halls.update(hall)
        return halls

    def _is_nameless_flat(self, rooms: Collection[str]) -> bool:
        """All of it lies behind one door from a stair well. It may have others, to a garden or a balcony."""
        ways_in = [other for id in rooms for other in self.ways[id] if other not in rooms]
        return len(ways_in) == 1 and ways_in[0] in self._stairs and self.is_nameless(rooms)

    def _is_nameless_house(self, rooms: Collection[str]) -> bool:
        """It has an outer door at the level of the street, where a balcony's is not."""
        doors = self.exits.intersection(rooms)
        return bool(doors) and self.is_nameless(rooms) and self._level(doors) < self._level(self.exits) + _SAME_STOREY

    def _is_stair(self, id: str) -> bool:
        """A found hall with a single door, or two of which one leads outdoors, is a landing."""
        space = self.spaces[id]
        if self.uses[id] != "circulation":
            return False
        shape = self.shapes[id]
        doors = {surface.neighbour for surface in shape.surfaces if is_doorway(surface, shape)} - {None}
        return names_stair(space) or "stair" in space.fixtures or (is_found(space) and len(doors) <= 2)

    def _survey(self, id: str) -> None:
        open_areas: dict[str, float] = {}
        for surface in self.shapes[id].surfaces:
            is_door = is_doorway(surface, self.shapes[id])
            if (other := surface.neighbour or "") not in self.spaces:
                if is_door:
                    self.exits.add(id)
                continue
            self.contact[id][other] += round(100 * surface.inner_area)
            if is_door:
                self.doors[id].add(other)
                self.doors[other].add(id)
            elif is_opening(surface) or (surface.kind == "ceiling" and {id, other} <= self._stairs):
                open_areas[other] = open_areas.get(other, 0) + surface.inner_area
        for other, area in open_areas.items():
            # A plenum or an attic is open to every room under it, but nobody walks through it.
            if area >= SMALLEST_OPENING and all(self._is_walked(room) for room in (id, other)):
                self.openings[id].add(other)
                self.openings[other].add(id)

    def _is_walked(self, id: str) -> bool:
        is_empty = self.uses[id] is None or (self.uses[id] == "attic" and is_found(self.spaces[id]))
        return not is_empty or any(surface.kind == "door" for surface in self.shapes[id].surfaces)

    def _is_entrance(self, id: str) -> bool:
        leads_out = id in self.exits and self.uses[id] not in ("bedroom", "bathroom")
        return leads_out or not self.halls.isdisjoint(self.doors[id])

    def _is_workplace(self, rooms: Collection[str]) -> bool:
        """An office floor may have a lounge and a kitchen."""
        uses = [self.uses[id] for id in rooms]
        return sum(use in WORK_USES for use in uses) > 2 * sum(use in RESIDENTIAL_USES for use in uses)

    def _has_kitchen(self, rooms: Collection[str]) -> bool:
        """A kitchen, and another room than a store to go with it."""
        kitchens = [id for id in rooms if self._is_kitchen(id)]
        uses = self.uses_in(id for id in rooms if id not in kitchens)
        return bool(kitchens and uses & {*_PRIVATE, "unknown", "circulation"}) and not self._is_workplace(rooms)

    def _is_kitchen(self, id: str) -> bool:
        space, use = self.spaces[id], self.uses[id]
        is_open_plan = use in RESIDENTIAL_USES and ("hob" in space.fixtures or names_kitchen(space))
        return use == "kitchen" or is_open_plan

    def _lives_without_entrance(self, group: list[str], cooking: list[list[str]]) -> bool:
        """Its front door or its stair may be missing: it is a whole home, or lives beside another with a kitchen."""
        uses, level = self.uses_in(group), self._level(group)
        beside = any(other is not group and abs(self._level(other) - level) < _SAME_STOREY for other in cooking)
        return (self.is_home(group) and "bedroom" in uses) or (beside and "living" in uses)

    def _level(self, rooms: Iterable[str]) -> float:
        return min(lowest_level(self.shapes[id]) for id in rooms)
