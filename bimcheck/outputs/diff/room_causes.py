"""What changed in a room or a dwelling itself: its size, use, elements, vents and requirement."""

from collections.abc import Iterator, Sequence

from bimcheck.outputs.diff.causes import Cause, aspects, moved
from bimcheck.outputs.diff.element_causes import element_causes
from bimcheck.outputs.diff.pieces import AUDIBLE, SurfaceGroup, deciding_planes, paired
from bimcheck.outputs.summaries.quantities import MJ_PER_KWH, deciding
from bimcheck.results import Dwelling, SpaceResult, VentPart

_SOUND, _RULE = aspects("sound"), aspects("rule")
_LEAST_SHARE = 0.01


def room_causes(
    old: SpaceResult,
    new: SpaceResult,
    pieces: tuple[Sequence[SurfaceGroup], Sequence[SurfaceGroup]],
    regrouped: str | None,
) -> list[Cause]:
    """`regrouped` says how the room was split or merged, if it was."""
    size = list(_size(old, new, regrouped))
    elements = [cause for pair in paired(*pieces) for cause in element_causes(*pair, resized=bool(size))]
    return [*size, *_use(old, new), *elements, *_vents(old, new), *_requirement(old, new)]


def dwelling_causes(
    old: Dwelling, new: Dwelling, pieces: tuple[Sequence[SurfaceGroup], Sequence[SurfaceGroup]]
) -> Iterator[Cause]:
    """`pieces` are those of all its rooms, so a window that passes from one to the next is no change."""
    before, after = ([piece for piece in side if piece.is_filling] for side in pieces)
    yield from (cause for pair in paired(before, after) if None in pair for cause in element_causes(*pair))
    if text := moved("the dwelling's volume", old.volume, new.volume, "m³", 0):
        yield Cause(text, aspects("size"))
    if text := moved("the dwelling's loss area", old.loss_area, new.loss_area, "m²", 0):
        yield Cause(text, aspects("size"))


def shared_causes(old: Dwelling, new: Dwelling) -> Iterator[Cause]:
    """What reaches every room of a dwelling: its air and internal gains follow from its volume, and are shared out."""
    text = moved("the dwelling's volume", old.volume, new.volume, "m³", 0)
    if text and abs(new.volume - old.volume) > _LEAST_SHARE * old.volume:
        yield Cause(f"{text}, which sets each room's air and internal gains", aspects("air"))


def shade(old: SpaceResult, new: SpaceResult) -> Iterator[Cause]:
    """For a room where nothing else bears on the sun: the results hold no shadows, only what they leave."""
    if old.thermal and new.thermal:
        before, after = (sum(room.solar_gains) / MJ_PER_KWH for room in (old.thermal, new.thermal))
        text = moved("solar gains", before, after, "kWh/yr", 0)
        if text and abs(after - before) > _LEAST_SHARE * before:
            yield Cause(f"{text} through the same windows: their shade, their frames or the weather", aspects("sun"))


def _size(old: SpaceResult, new: SpaceResult, regrouped: str | None) -> Iterator[Cause]:
    floor = moved("floor area", old.floor_area, new.floor_area, "m²", 1)
    volume = moved("volume", old.inner_volume, new.inner_volume, "m³", 1)
    if floor or volume:
        how = regrouped or ("wall moved" if floor else "height or shape changed")
        yield Cause(f"{how}: {floor or volume}", aspects("size sound"), local=True)


def _use(old: SpaceResult, new: SpaceResult) -> Iterator[Cause]:
    if old.excluded and not new.excluded:
        yield Cause(f"no longer left out ({old.excluded})", aspects("sound size"), local=True)
    if old.excluded or new.excluded:
        return
    if old.use != new.use:
        yield Cause(f"use {old.use or 'unknown'} to {new.use or 'unknown'}", aspects("rule vents load"), local=True)
    if (old.thermal is None) != (new.thermal is None):
        yield Cause("now heated" if new.thermal else "now unheated", aspects("size u"), local=True)


def _vents(old: SpaceResult, new: SpaceResult) -> Iterator[Cause]:
    before, after = _vents_of(old), _vents_of(new)
    heard = {
        part.name
        for plane in (*deciding_planes(old), *deciding_planes(new))
        for part in plane.parts
        if isinstance(part, VentPart) and part.share >= AUDIBLE
    }
    for name in sorted(heard):
        planes, new_planes = before.get(name, {}), after.get(name, {})
        if not planes or not new_planes:
            yield Cause(f"{name} {'added' if new_planes else 'removed'}", _SOUND)
            continue
        if planes.keys() != new_planes.keys():
            yield Cause(f"{name}: now in the {', '.join(new_planes)}, was in the {', '.join(planes)}", _SOUND)
        ratings = (min(part.dne_atr for part in parts.values()) for parts in (planes, new_planes))
        counts = (sum(part.count for part in parts.values()) for parts in (planes, new_planes))
        changes = (
            moved("Dne,Atr", next(ratings), next(ratings), "dB", 1),
            moved("number", next(counts), next(counts), "", 1),
        )
        yield from (Cause(f"{name}: {text}", _SOUND) for text in changes if text)


def _vents_of(room: SpaceResult) -> dict[str, dict[str, VentPart]]:
    """Vents and shutter boxes, each by its plane."""
    found: dict[str, dict[str, VentPart]] = {}
    for plane in room.facade.planes if room.facade else ():
        for part in plane.parts:
            if isinstance(part, VentPart):
                found.setdefault(part.name, {})[plane.name] = part
    return found


def _requirement(old: SpaceResult, new: SpaceResult) -> Iterator[Cause]:
    before, after = deciding(old), deciding(new)
    if before is None or after is None:
        return
    if before.name != after.name and not any(one.facade and one.facade.required is not None for one in (old, new)):
        yield Cause(f"the {after.name} now decides, not the {before.name}", _RULE)
    elif text := moved("shape term", before.plane.shape_term, after.plane.shape_term, "dB", 1):
        yield Cause(f"{after.name}: {text}", _SOUND)
    if moved("", before.required, after.required, "", 1):
        yield Cause(f"required {after.quantity} {before.required:g} to {after.required:g} dB", _RULE)
        yield from _other_planes(old, new, after.name)


def _other_planes(old: SpaceResult, new: SpaceResult, worst: str) -> Iterator[Cause]:
    """A second plane that is weak raises what the Belgian rule requires of the first."""
    if old.facade and new.facade and new.facade.required is None:
        earlier = {plane.name: plane.r_atr for plane in old.facade.planes}
        for plane in new.facade.planes:
            if plane.name != worst and (text := moved("R_Atr", earlier.get(plane.name), plane.r_atr, "dB", 0)):
                yield Cause(f"{plane.name}: {text}, which can change what is required", _RULE)
