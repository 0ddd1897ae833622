"""Two checks in, their `Difference` out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import get_args

from bimcheck.outputs.diff.alignment import aligned
from bimcheck.outputs.diff.causes import Cause, aspects
from bimcheck.outputs.diff.difference import Difference, Kind
from bimcheck.outputs.diff.entries import Owner, Ranked, arrival, changes, departure, other_failure
from bimcheck.outputs.diff.figures import Figures, dwelling_figures, room_figures
from bimcheck.outputs.diff.likeness import is_found
from bimcheck.outputs.diff.matching import Matching, match_dwellings, match_rooms
from bimcheck.outputs.diff.pair_causes import RevisedRoom
from bimcheck.outputs.diff.pairs import pair_changes
from bimcheck.outputs.diff.pieces import SurfaceGroup, pieces_of
from bimcheck.outputs.diff.room_causes import dwelling_causes, room_causes, shade, shared_causes
from bimcheck.outputs.diff.setting_causes import SettingCauses
from bimcheck.outputs.diff.stored import LATER_FIELDS, Revision
from bimcheck.outputs.summaries.quantities import is_room
from bimcheck.results import Dwelling, Results, SpaceResult
from bimcheck.results.names import room_label, room_name

_MOST_NAMES = 5
_OPAQUE_LIMITS = aspects("u_wall u_roof u_floor u_party_wall u_between_dwellings")
"""One wall or floor that comes or goes can decide these for the whole dwelling."""


def compare(old: Revision, new: Revision, defaults: Mapping[str, str]) -> Difference:
    """`defaults` are the values, as they would be written, of the settings that a project file leaves out."""
    before, after = aligned(old.results, new.results), new.results
    if "Results.settings" in old.lacking | new.lacking:
        before, after = replace(before, settings=()), replace(after, settings=())
    comparison = _Comparison(before, after, SettingCauses(before, after, defaults))
    order = get_args(Kind)
    found = [*comparison.rooms(), *comparison.pairs()]
    ranked = sorted(
        [*found, *comparison.other_failures(found), *comparison.dwellings()],
        key=lambda one: (order.index(one[1].kind), -round(one[0], 1), one[1].subject, one[1].quantity),
    )
    notes = [*_release_notes(old, new), *_room_notes(comparison.matching)]
    return Difference(tuple(entry for _, entry in ranked), tuple(comparison.settings.changes), tuple(notes))


class _Comparison:
    def __init__(self, old: Results, new: Results, settings: SettingCauses) -> None:
        self._old, self._new, self.settings = old, new, settings
        self.matching = match_rooms(old.spaces, new.spaces)
        self._old_spaces, self._new_spaces = ({room.id: room for room in one.spaces} for one in (old, new))
        self._old_pieces = {room.id: pieces_of(room, self._old_spaces, old.constructions) for room in old.spaces}
        self._new_pieces = {room.id: pieces_of(room, self._new_spaces, new.constructions) for room in new.spaces}
        self._new_ids = {before.id: after.id for before, after in self.matching.pairs}
        self._homes = match_dwellings(old.dwellings, new.dwellings, self._new_ids)
        self._went, self._came = _regrouping(self.matching)
        self._causes = {after.id: self._room_causes(before, after) for before, after in self.matching.pairs}

    def rooms(self) -> Iterator[Ranked]:
        old, new = room_figures(self._old), room_figures(self._new)
        shared: dict[str, tuple[Cause, ...]] = {}
        for index, old_index in self._homes.items():
            home = self._new.dwellings[index]
            shared |= dict.fromkeys(home.spaces, tuple(shared_causes(self._old.dwellings[old_index], home)))
        for before, after in self.matching.pairs:
            figures = old[before.id], new[after.id]
            if self._regrouped(before, after):
                figures = _sizeless(figures[0]), _sizeless(figures[1])
            causes = [*self.settings.general, *self._causes[after.id], *shared.get(after.id, ())]
            yield from changes(Owner(room_label(after), (after.id,)), *figures, causes)
        for room in filter(_is_told, self.matching.added):
            text = self._came.get(room.id) or _sized("new room", room.floor_area)
            yield from arrival(Owner(room_label(room), (room.id,)), text, new[room.id])
        for room in filter(_is_told, self.matching.removed):
            text = self._went.get(room.id) or _sized("room removed", room.floor_area)
            yield departure(room_label(room), text, old[room.id])

    def pairs(self) -> Iterator[Ranked]:
        rooms = {
            new.id: RevisedRoom(old, new, self._old_pieces[old.id], self._new_pieces[new.id], self.settings)
            for old, new in self.matching.pairs
        }
        return pair_changes(self._old, self._new, rooms, self.settings)

    def other_failures(self, found: Sequence[Ranked]) -> Iterator[Ranked]:
        """No room turns to failing untold, whatever the requirement."""
        told = {room for _, entry in found if entry.kind == "newly_fails" for room in entry.spaces}
        earlier = {after.id: before.status for before, after in self.matching.pairs}
        for room in self._new.spaces:
            if room.status == "fail" and earlier.get(room.id) != "fail" and room.id not in told:
                yield other_failure(Owner(room_label(room), (room.id,)), earlier.get(room.id), room.status_reason)

    def dwellings(self) -> Iterator[Ranked]:
        for index, home in enumerate(self._new.dwellings):
            subject = Owner(home.name, home.spaces)
            if index in self._homes:
                before = self._old.dwellings[self._homes[index]]
                causes = [*self.settings.general, *self._dwelling_causes(before, home)]
                yield from changes(subject, dwelling_figures(before), dwelling_figures(home), causes)
            else:
                yield from arrival(subject, _sized("new dwelling", home.floor_area), dwelling_figures(home))
        kept = set(self._homes.values())
        for index, home in enumerate(self._old.dwellings):
            if index not in kept:
                yield departure(home.name, _sized("dwelling removed", home.floor_area), dwelling_figures(home))

    def _regrouped(self, before: SpaceResult, after: SpaceResult) -> str | None:
        return self._went.get(before.id) or self._came.get(after.id)

    def _room_causes(self, before: SpaceResult, after: SpaceResult) -> list[Cause]:
        old, new = self._old_pieces[before.id], self._new_pieces[after.id]
        causes = room_causes(before, after, (old, new), self._regrouped(before, after))
        causes += self.settings.overrides(_names(after, new))
        if not any(cause.bears_on & {"sun", "climate"} for cause in (*self.settings.general, *causes)):
            causes += shade(before, after)
        return causes

    def _dwelling_causes(self, old: Dwelling, new: Dwelling) -> Iterator[Cause]:
        before, after = {self._new_ids.get(room) for room in old.spaces}, set(new.spaces)
        left = [room for room in old.spaces if self._new_ids.get(room) not in after and room not in self._went]
        joined = [room for room in new.spaces if room not in before and room not in self._came]
        for rooms, spaces, words in ((left, self._old_spaces, "no longer"), (joined, self._new_spaces, "now")):
            if names := [room_name(spaces[room]) for room in rooms if room in spaces]:
                yield Cause(f"{words} among its heated rooms: {_some(names)}", aspects("size u"))
        for room in old.spaces:  # the wind's share in the heat load is reckoned room by room
            if room in self._went:
                yield Cause(f"{room_name(self._old_spaces[room])}: {self._went[room]}", aspects("load"))
        for room in new.spaces:
            for cause in self._causes.get(room, ()):
                if not cause.local:
                    yield cause
                elif limits := cause.bears_on & _OPAQUE_LIMITS:
                    yield replace(cause, bears_on=limits)
        old_pieces = [piece for room in old.spaces for piece in self._old_pieces.get(room, ())]
        new_pieces = [piece for room in new.spaces for piece in self._new_pieces.get(room, ())]
        yield from dwelling_causes(old, new, (old_pieces, new_pieces))


def _is_told(space: SpaceResult) -> bool:
    return space.status == "fail" or is_room(space)


def _sized(words: str, floor_area: float | None) -> str:
    return f"{words}, {floor_area:.1f} m²" if floor_area else words


def _sizeless(figures: Figures) -> Figures:
    """Half a room needs less heat than the whole did, and is no better for it."""
    return {key: figure for key, figure in figures.items() if not figure.grows_with_size}


def _names(room: SpaceResult, pieces: Sequence[SurfaceGroup]) -> list[str]:
    """All by which an override may select the room or what it is made of."""
    names = [room.id, room.name, room.number, *(name for piece in pieces for name in piece.names)]
    return list(dict.fromkeys(filter(None, names)))


def _regrouping(matching: Matching) -> tuple[dict[str, str], dict[str, str]]:
    """What became of old rooms that were split or merged, and where new ones came from, each by id."""
    went: dict[str, str] = {}
    came: dict[str, str] = {}
    for whole, parts in matching.splits:
        went[whole.id] = f"split into {' and '.join(map(room_name, parts))}"
        came |= {part.id: f"split from {room_name(whole)}" for part in parts}
    for whole, parts in matching.merges:
        came[whole.id] = f"merged from {' and '.join(map(room_name, parts))}"
        went |= {part.id: f"merged into {room_name(whole)}" for part in parts}
    kept = {(before.id, after.id) for before, after in matching.pairs}
    for whole, parts in matching.merges:  # the room that swallowed others is told of as the whole
        went |= {part.id: came[whole.id] for part in parts if (part.id, whole.id) in kept}
    return went, came


def _some(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMES
    return ", ".join(names[:_MOST_NAMES]) + (f" and {more} more" if more > 0 else "")


def _release_notes(old: Revision, new: Revision) -> Iterator[str]:
    for side, lacking in (("old", old.lacking - new.lacking), ("new", new.lacking - old.lacking)):
        if names := sorted({name.partition(".")[2] for name in lacking - LATER_FIELDS}):
            yield (
                f"The {side} results come from an earlier release and lack {_some(names)}. "
                "Some changes may be the release's: check that model again for a sure comparison."
            )


def _room_notes(matching: Matching) -> Iterator[str]:
    pairs = [pair for pair in matching.pairs if _is_told(pair[1]) and not any(map(is_found, pair))]
    if renewed := sum(before.id != after.id for before, after in pairs):
        yield f"Matched by place and name, since their GlobalIds are new: {renewed} of {len(pairs)} rooms."
    if renamed := [
        f"{room_name(old)} is now {room_name(new)}" for old, new in pairs if room_name(old) != room_name(new)
    ]:
        yield f"Renamed: {_some(renamed)}."
    if not matching.pairs and matching.added and matching.removed:
        yield "The two checks have no room in common. They may be of different buildings."
