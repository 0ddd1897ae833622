"""Who can walk where: the rooms that doors and openings join, and the halls that several homes open on."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping

from bimcheck.library.uses import names_stair
from bimcheck.model.building import Space
from bimcheck.project.uses import Use

RESIDENTIAL_USES = frozenset({"living", "bedroom"})
WORK_USES = frozenset({"office", "workplace"})
_PRIVATE = RESIDENTIAL_USES | {"kitchen", "bathroom", "study"}
_SMALLEST_OPENING = 1.0  # m²; anything less is a gap in the model, not a way through

Links = Mapping[str, set[str]]


class Access:
    """The rooms of a building by id, in the model's order. A void counts: it may be a stairwell with no space."""

    def __init__(self, spaces: Iterable[Space], uses: Mapping[str, Use | None]) -> None:
        self.spaces = {space.id: space for space in spaces if space.id in uses and space.shape}
        self.uses = {id: uses[id] for id in self.spaces}
        self.doors: dict[str, set[str]] = {id: set() for id in self.spaces}
        self.openings: dict[str, set[str]] = {id: set() for id in self.spaces}
        self.contact: dict[str, Counter[str]] = {id: Counter() for id in self.spaces}
        """The area that a room shares with each neighbour, in dm²."""
        self._stairs = {id for id, use in self.uses.items() if use == "circulation" and names_stair(self.spaces[id])}
        """One above another, they are joined, even where the slab was drawn without its hole."""
        self._exits: set[str] = set()
        for id in self.spaces:
            self._survey(id)
        self.ways = {id: self.doors[id] | self.openings[id] for id in self.spaces}
        self.halls = self._shared_halls()
        """The halls and stairs that lead to more than one home."""

    def uses_in(self, rooms: Iterable[str]) -> set[Use | None]:
        return {self.uses[id] for id in rooms}

    def is_home(self, rooms: Iterable[str]) -> bool:
        """Whether these rooms have what a household needs: somewhere to wash, and to live or to cook and sleep."""
        count = Counter(self.uses[id] for id in rooms)
        if count["office"] + count["workplace"] > 2 * (count["living"] + count["bedroom"]):
            return False  # an office floor with a lounge
        return bool(count["bathroom"] and (count["living"] or (count["kitchen"] and count["bedroom"])))

    def homes(self, rooms: Collection[str]) -> list[list[str]]:
        """The homes among these rooms that hang together behind an entrance of their own."""
        groups = self.groups([id for id in rooms if id not in self.halls], self.ways)
        return [group for group in groups if self.is_home(group) and any(map(self._is_entrance, group))]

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

    def _survey(self, id: str) -> None:
        shape = self.spaces[id].shape
        open_areas: dict[str, float] = {}
        for surface in shape.surfaces if shape else ():
            if (other := surface.neighbour or "") not in self.spaces:
                if surface.kind == "door":
                    self._exits.add(id)
                continue
            self.contact[id][other] += round(100 * surface.inner_area)
            if surface.kind == "door":
                self.doors[id].add(other)
                self.doors[other].add(id)
            elif surface.kind == "virtual" or (surface.kind == "ceiling" and {id, other} <= self._stairs):
                open_areas[other] = open_areas.get(other, 0) + surface.inner_area
        for other, area in open_areas.items():
            # A plenum or an attic is open to every room under it, but nobody walks through it.
            if area >= _SMALLEST_OPENING and all(self._is_walked(room) for room in (id, other)):
                self.openings[id].add(other)
                self.openings[other].add(id)

    def _is_walked(self, id: str) -> bool:
        shape = self.spaces[id].shape
        return self.uses[id] is not None or any(surface.kind == "door" for surface in (shape.surfaces if shape else ()))

    def _is_entrance(self, id: str) -> bool:
        leads_out = id in self._exits and self.uses[id] not in ("bedroom", "bathroom")
        return leads_out or not self.halls.isdisjoint(self.doors[id])

    def _shared_halls(self) -> set[str]:
        """Without such a hall the rest falls into several homes, and no bedroom is left outside one."""
        halls: set[str] = set()
        for whole in self.groups(self.spaces, self.ways):
            if sum(self.uses[id] == "bathroom" for id in whole) < 2:
                continue
            for hall in self.groups(whole, self.openings):
                if _PRIVATE.isdisjoint(self.uses_in(hall)) and len({o for id in hall for o in self.doors[id]}) > 1:
                    parts = self.groups((id for id in whole if id not in hall), self.ways)
                    others = [id for part in parts if not self.is_home(part) for id in part]
                    if sum(map(self.is_home, parts)) > 1 and "bedroom" not in self.uses_in(others):
                        halls.update(hall)
        return halls
