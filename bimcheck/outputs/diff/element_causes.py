"""What changed in one element round a room, in an architect's words."""

from collections.abc import Callable, Iterator, Sequence
from difflib import SequenceMatcher

from bimcheck.model.building import Source
from bimcheck.outputs.diff.causes import Aspects, Cause, aspects, moved
from bimcheck.outputs.diff.pieces import HEATED, OTHER_BUILDING, OTHER_DWELLING, OUTSIDE, UNHEATED, SurfaceGroup
from bimcheck.results import Basis, LayerResult

_SLIVER = 0.1
"""In m²."""
_LEAST_TURN = 5.0
_SOURCES = {"project": "project file", "model": "model", "library": "library", "assumption": "assumed"}
_PARTY_LIMITS = {OTHER_BUILDING: "u_party_wall", OTHER_DWELLING: "u_between_dwellings"}


def element_causes(old: SurfaceGroup | None, new: SurfaceGroup | None, *, resized: bool = False) -> Iterator[Cause]:
    """In a room that was `resized`, it goes without saying that walls, floors and ceilings have other areas."""
    if old and new:
        yield from _changes(old, new, resized)
    elif (piece := old or new) and piece.area >= _SLIVER:
        text = f"{_title(piece)} {'added' if new else 'removed'}: {piece.area:.1f} m² towards {piece.beyond}"
        yield Cause(text, _heat(piece) | _sun(piece) | _sound(piece), local=True)


def build_up_change(old: SurfaceGroup | None, new: SurfaceGroup | None) -> Iterator[str]:
    """What counts for the sound between rooms, in the same words from either side of the element."""
    if old and new:
        before, after = (piece.construction.layers if piece.construction else () for piece in (old, new))
        is_flipped = new.surface.kind == "ceiling" and new.beyond != OUTSIDE
        step = -1 if is_flipped else 1
        changes = sorted(set(_layers(before[::step], after[::step], _sounding_layer)))
        if new.is_filling and (area := moved("area", old.area, new.area, "m²", 1)):
            changes.append(area)
        if old.name != new.name and (changes or new.is_filling):
            changes.append(f'was "{old.name}"')
        if changes:
            title = _title(new).replace("ceiling", "floor", 1) if is_flipped else _title(new)
            yield f"{title}: {', '.join(changes)}"
    elif (piece := old or new) and piece.area >= _SLIVER:
        yield f"{_title(piece)} {'added' if new else 'removed'}"


def _changes(old: SurfaceGroup, new: SurfaceGroup, resized: bool) -> Iterator[Cause]:
    title, heat, sun, sound = _title(new), _heat(old) | _heat(new), _sun(old) | _sun(new), _sound(old) | _sound(new)
    if old.name and new.name and old.name != new.name:
        title += f' (was "{old.name}")'
    if old.beyond != new.beyond:
        words = {(HEATED, UNHEATED): "neighbour now unheated", (UNHEATED, HEATED): "neighbour now heated"}
        beyond = words.get((old.beyond, new.beyond), f"now towards {new.beyond}, not {old.beyond}")
        yield Cause(f"{title}: {beyond}", heat | sun | sound)
    if (text := moved("area", old.area, new.area, "m²", 1)) and (new.is_filling or not resized):
        only_loss = heat & {"loss", "u_window"}
        yield Cause(f"{title}: {text}", only_loss | sun | sound, local=not new.is_filling)
    if old.rated and new.rated:
        digits = 0 if all(round(part.r_atr, 1) % 1 == 0 for part in (old.rated, new.rated)) else 1
        if text := moved("R_Atr", old.rated.r_atr, new.rated.r_atr, "dB", digits):
            yield Cause(f"{title}: {text}{_source(old.rated.basis, new.rated.basis)}", sound)
        if text := moved("the space in front adds", old.rated.buffer, new.rated.buffer, "dB", 1):
            yield Cause(f"{title}: {text}", sound)
    u_value = moved("U", old.surface.u_value, new.surface.u_value, "W/m²K", 2)
    u_source = _source(old.surface.u_basis, new.surface.u_basis)
    layers = (
        list(_layers(old.construction.layers, new.construction.layers, _layer))
        if old.construction and new.construction
        else []
    )
    if layers:
        yield Cause(f"{title}: {', '.join(dict.fromkeys(filter(None, [*layers, u_value])))}", heat)
    elif u_value and old.beyond == new.beyond:
        yield Cause(f"{title}: {u_value}{u_source}", heat)
    elif _is_assumed(old) != _is_assumed(new):
        yield Cause(f"{title}: U is {'now' if _is_assumed(new) else 'no longer'} assumed", heat - {"loss"})
    if old.construction and new.construction:
        before, after = old.construction, new.construction
        if text := moved("g-value", before.g_value, after.g_value, "", 2):
            yield Cause(f"{title}: {text}{_source(before.g_basis, after.g_basis)}", sun)
    turn = abs((new.surface.azimuth - old.surface.azimuth + 180) % 360 - 180)
    if sun and turn >= _LEAST_TURN and 0 < round(new.surface.tilt) < 180:
        yield Cause(f"{title}: azimuth {old.surface.azimuth:.0f} to {new.surface.azimuth:.0f}°", sun | sound)


def _layers(
    old: Sequence[LayerResult], new: Sequence[LayerResult], within: Callable[[LayerResult, LayerResult], Iterator[str]]
) -> Iterator[str]:
    matcher = SequenceMatcher(None, [one.material for one in old], [one.material for one in new], autojunk=False)
    for change, start, end, new_start, new_end in matcher.get_opcodes():
        before, after = old[start:end], new[new_start:new_end]
        if change == "equal":
            for one, other in zip(before, after, strict=True):
                yield from within(one, other)
        elif before and after:
            yield f"{_listed(before)} replaced by {_listed(after)}"
        else:
            yield f"{_listed(before)} removed" if before else f"{_listed(after)} added"


def _thickness(old: LayerResult, new: LayerResult) -> Iterator[str]:
    if moved("", old.thickness, new.thickness, "", 3):
        yield f"{new.material} {old.thickness:g} to {new.thickness:g} m"


def _sounding_layer(old: LayerResult, new: LayerResult) -> Iterator[str]:
    yield from _thickness(old, new)
    if density := moved(new.material, old.density, new.density, "kg/m³", 0):
        yield density + _whence(old.density_source, new.density_source)


def _layer(old: LayerResult, new: LayerResult) -> Iterator[str]:
    yield from _thickness(old, new)
    if moved("", old.conductivity, new.conductivity, "", 3):
        source = _whence(old.conductivity_source, new.conductivity_source)
        yield f"{new.material} λ {old.conductivity:g} to {new.conductivity:g} W/mK{source}"


def _listed(layers: Sequence[LayerResult]) -> str:
    return " + ".join(f"{layer.material} {layer.thickness:g} m" for layer in layers)


def _source(old: Basis | None, new: Basis | None) -> str:
    if old and new and old.source == new.source == "library" and old.note != new.note:
        return " (library)"
    return _whence(old.source if old else None, new.source if new else None)


def _whence(old: Source | None, new: Source | None) -> str:
    """Nothing for a value that the model gives both times."""
    if old is None or new is None or old == new == "model":
        return ""
    if old == new:
        return " (library value changed)" if new == "library" else f" ({_SOURCES[new]})"
    return f" ({_SOURCES[new]}; was {_SOURCES[old]})"


def _kind(piece: SurfaceGroup) -> str:
    kind = piece.surface.kind
    return "roof" if kind == "ceiling" and piece.beyond == OUTSIDE else "opening" if kind == "virtual" else kind


def _title(piece: SurfaceGroup) -> str:
    return f'{_kind(piece)} "{piece.name}"' if piece.name else _kind(piece)


def _is_assumed(piece: SurfaceGroup) -> bool:
    return piece.surface.u_basis is not None and piece.surface.u_basis.source == "assumption"


def _heat(piece: SurfaceGroup) -> Aspects:
    if piece.beyond == HEATED:
        return frozenset()
    if piece.beyond in _PARTY_LIMITS:
        return frozenset({_PARTY_LIMITS[piece.beyond], "load"})
    kind = piece.surface.kind
    limits = {"ceiling": "u_roof", "virtual": "u_roof", "window": "u_window u_curtain_wall"}
    return aspects(f"loss {limits.get(kind, f'u_{kind}')}")


def _sun(piece: SurfaceGroup) -> Aspects:
    is_glazed = piece.surface.kind == "window" or (piece.construction and piece.construction.g_value)
    return aspects("sun" if is_glazed and piece.beyond == OUTSIDE else "")


def _sound(piece: SurfaceGroup) -> Aspects:
    return aspects("sound" if piece.part else "")
