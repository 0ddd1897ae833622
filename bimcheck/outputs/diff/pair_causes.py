"""What changed on the paths of sound between two rooms."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from bimcheck.outputs.diff.causes import moved
from bimcheck.outputs.diff.element_causes import build_up_change
from bimcheck.outputs.diff.pieces import AUDIBLE, SurfaceGroup, paired, place_of
from bimcheck.outputs.diff.setting_causes import SettingCauses
from bimcheck.results import Construction, Pair, SpaceResult
from bimcheck.results.names import room_name
from bimcheck.results.pairs import SoundPath


@dataclass(frozen=True)
class RevisedRoom:
    """A room in both checks."""

    old: SpaceResult
    new: SpaceResult
    old_pieces: Sequence[SurfaceGroup]
    new_pieces: Sequence[SurfaceGroup]
    settings: SettingCauses

    @cached_property
    def changes(self) -> tuple[Mapping[Hashable, list[str]], Mapping[Hashable, list[str]]]:
        """What changed in each element, by its place in the old room and by that in the new."""
        found: tuple[dict[Hashable, list[str]], ...] = defaultdict(list), defaultdict(list)
        for pieces in paired(self.old_pieces, self.new_pieces):
            names = [name for piece in pieces if piece for name in piece.names]
            texts = [cause.text for cause in self.settings.overrides(names) if "pairs" in cause.bears_on]
            texts += build_up_change(*pieces)
            for side, piece in zip(found, pieces, strict=True):
                if piece and texts:
                    side[place_of(piece.surface)] += texts
        return found[0], found[1]


def pair_causes(old: Pair, new: Pair, sound: str, source: RevisedRoom, receiver: RevisedRoom) -> Iterator[str]:
    """The changed elements, those that carry most of the sound first; then the rooms' sizes."""
    shares: dict[str, float] = defaultdict(float)
    for side, (pair, rooms) in enumerate(((old, (source.old, receiver.old)), (new, (source.new, receiver.new)))):
        for path in _paths(pair, sound):
            leaves, enters = rooms[0].surfaces[path.source_surface], rooms[1].surfaces[path.receiver_surface]
            texts = (*source.changes[side].get(place_of(leaves), ()), *receiver.changes[side].get(place_of(enters), ()))
            for text in dict.fromkeys(texts):
                shares[text] += path.share
    yield from sorted((text for text in shares if shares[text] >= AUDIBLE), key=lambda text: -round(shares[text], 3))
    for room in (receiver, source):
        if volume := moved("volume", room.old.inner_volume, room.new.inner_volume, "m³", 1):
            yield f"{room_name(room.new)}: {volume}"
    if area := moved("the area between the rooms", old.area, new.area, "m²", 1):
        yield area


def role_causes(source: RevisedRoom, receiver: RevisedRoom) -> Iterator[str]:
    """What changed of that which chooses the limit."""
    for room in (source, receiver):
        if room.old.use != room.new.use:
            yield f"{room_name(room.new)}: use {room.old.use or 'unknown'} to {room.new.use or 'unknown'}"
    was_within, is_within = source.old.dwelling == receiver.old.dwelling, source.new.dwelling == receiver.new.dwelling
    if was_within != is_within:
        yield f"the rooms are {'now' if is_within else 'no longer'} of one dwelling"


def path_change(
    old: Pair, new: Pair, sound: str, source: RevisedRoom, constructions: Sequence[Construction]
) -> Iterator[str]:
    """For a pair with no other cause: the results hold no inner door's rating, only what passes through it."""
    before, after = _paths(old, sound), _paths(new, sound)
    if before and after and (text := moved("", before[0].value, after[0].value, "dB", 1)):
        surface = source.new.surfaces[after[0].source_surface]
        name = "" if surface.construction is None else f' "{constructions[surface.construction].name}"'
        yield f"the strongest path, now by {surface.kind}{name}: {text}; look at its rating and its junctions"


def _paths(pair: Pair, sound: str) -> Sequence[SoundPath]:
    return pair.impact_paths if sound == "impact" else pair.airborne_paths
