"""The sound between rooms in two checks. Pairs that moved alike for one reason make one entry."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from bimcheck.outputs.diff.difference import Entry
from bimcheck.outputs.diff.entries import NO_CAUSE, Owner, Ranked, entry_of, kind_of, verdict_causes
from bimcheck.outputs.diff.figures import Figure, pair_figures
from bimcheck.outputs.diff.pair_causes import RevisedRoom, pair_causes, path_change, role_causes
from bimcheck.outputs.diff.setting_causes import SettingCauses
from bimcheck.outputs.summaries.pairs import pair_label
from bimcheck.results import Pair, Results

_NEW_PAIR = "the earlier check has no such pair of rooms"
_GONE_PAIR = "the rooms no longer meet, or one of them is gone"


@dataclass(frozen=True)
class _Moved:
    """One figure of one pair. `reason` is its first cause, if that is a change in the design or the settings."""

    size: float
    entry: Entry
    reason: str | None


def pair_changes(
    old: Results, new: Results, rooms: Mapping[str, RevisedRoom], settings: SettingCauses
) -> Iterator[Ranked]:
    """`rooms` are those of both checks, by their new ids."""
    groups: dict[Hashable, list[_Moved]] = defaultdict(list)
    for one in _PairComparison(old, new, rooms, settings).moves():
        groups[one.entry.kind, one.entry.quantity, one.entry.verdict_before, one.reason].append(one)
    return map(_together, groups.values())


class _PairComparison:
    def __init__(self, old: Results, new: Results, rooms: Mapping[str, RevisedRoom], settings: SettingCauses) -> None:
        self._old, self._new, self._rooms, self._settings = old, new, rooms, settings
        self._old_spaces, self._new_spaces = ({room.id: room for room in one.spaces} for one in (old, new))

    def moves(self) -> Iterator[_Moved]:
        earlier = {(pair.source, pair.receiver): pair for pair in self._old.pairs}
        old_ids = {id_: room.old.id for id_, room in self._rooms.items()}
        for pair in self._new.pairs:
            if before := earlier.pop((old_ids.get(pair.source, ""), old_ids.get(pair.receiver, "")), None):
                yield from self._changes(before, pair)
            else:
                for figure in _failing(pair):
                    yield _Moved(*entry_of("newly_fails", self._subject(pair), figure, None, figure, [_NEW_PAIR]), None)
        for pair in earlier.values():
            gone = Owner(pair_label(pair, self._old_spaces), ())
            for figure in _failing(pair):
                yield _Moved(*entry_of("no_longer_checked", gone, figure, figure, None, [_GONE_PAIR]), None)

    def _changes(self, old: Pair, new: Pair) -> Iterator[_Moved]:
        old_figures, new_figures = pair_figures(old), pair_figures(new)
        source, receiver = self._rooms[new.source], self._rooms[new.receiver]
        for sound, figure in (old_figures | new_figures).items():
            before, after = old_figures.get(sound), new_figures.get(sound)
            if before and after and before.name != after.name:  # a limit came or went: a margin is no level
                before, after = (None, after) if after.verdict else (before, replace(after, value=None))
                figure = before or figure
            if not (kind := kind_of(before, after)):
                continue
            causes = [cause.text for cause in self._settings.general if cause.bears_on & figure.depends_on]
            if limits := list(_limit_change(old, new, sound)):
                causes += role_causes(source, receiver)
            causes += pair_causes(old, new, sound, source, receiver)
            reason = causes[0] if causes else None
            causes += [*limits, *verdict_causes(kind, before, after)]
            causes = causes or [*path_change(old, new, sound, source, self._new.constructions)] or [NO_CAUSE]
            yield _Moved(*entry_of(kind, self._subject(new), figure, before, after, causes), reason)

    def _subject(self, pair: Pair) -> Owner:
        return Owner(pair_label(pair, self._new_spaces), (pair.receiver, pair.source))


def _failing(pair: Pair) -> Iterator[Figure]:
    return (figure for figure in pair_figures(pair).values() if figure.verdict == "fail")


def _limit_change(old: Pair, new: Pair, sound: str) -> Iterator[str]:
    before, after = (
        ", ".join(f"{one.quantity} {one.limit:g} dB" for one in pair.limits if one.sound == sound) or "none"
        for pair in (old, new)
    )
    if before != after:
        yield f"limit: {after}, was {before}"


def _together(group: Sequence[_Moved]) -> Ranked:
    """The first pair stands for all: of new failures the one that fails by most, and else the one that moved most."""

    def rank(one: _Moved) -> tuple[float, str]:
        is_failure = one.entry.kind == "newly_fails"
        return round((one.entry.after or 0.0) if is_failure else -one.size, 2), one.entry.subject

    ranked = sorted(group, key=rank)
    size, entries = ranked[0].size, [one.entry for one in ranked]
    first, others = entries[0], len(entries) - 1
    if not others:
        return size, first
    return size, replace(
        first,
        subject=f"{first.subject} and {others} more {'pairs' if others > 1 else 'pair'}",
        spaces=tuple(dict.fromkeys([*first.spaces, *(room for entry in entries for room in entry.spaces[:1])])),
        causes=tuple(dict.fromkeys(cause for entry in entries for cause in entry.causes)),
        pairs=tuple(f"{entry.subject}: {entry.text}" for entry in entries),
    )
