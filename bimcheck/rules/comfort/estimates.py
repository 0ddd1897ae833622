"""North American ratings of the predicted pairs, beside the CMHC's targets."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import log10
from typing import NamedTuple

from bimcheck.acoustics import cmhc as targets
from bimcheck.acoustics.astm import iic, stc
from bimcheck.acoustics.bands import ASTM_THIRDS, THIRDS, round_half_up
from bimcheck.acoustics.facade import REFERENCE_AREA, REFERENCE_REVERBERATION_TIME
from bimcheck.common.messages import Message, Text
from bimcheck.design.elements import Elements
from bimcheck.design.plies import filling_of
from bimcheck.design.rooms import Room, is_floor
from bimcheck.library.noise_sources import source_of
from bimcheck.model.building import Surface
from bimcheck.model.provenance import Provenance
from bimcheck.predict.elements.build_up import build_up_of
from bimcheck.predict.pairs.prediction import PairSound
from bimcheck.results import Spectrum
from bimcheck.results.comfort import RatingName

_IIC_BASE = 110  # IIC is this less the shifted contour at 500 Hz
_ABSORPTION = 0.16 / REFERENCE_REVERBERATION_TIME  # m² for each m³ of a room
_SMALL_AREA = 10.0  # m²; a smaller partition counts as at least the volume over `_DEPTH`, as in ISO 140-4 (recalled)
_DEPTH = 7.5  # m
_LOW_BANDS = (125, 160)
_CERAMIC_USES = ("circulation", "kitchen", "bathroom")
_FROM_BANDS = Message("comfort.from_bands")


class FieldRating(NamedTuple):
    """A North American rating of a pair, with the fields of the released `ComfortEstimate`."""

    source: str
    receiver: str
    quantity: RatingName
    value: int | None
    target: int
    basis: Provenance


def estimates(pair: PairSound, source: Room, receiver: Room, elements: Elements) -> Iterator[FieldRating]:
    """For a pair that shares a wall or floor, whose source lies outside the receiver's dwelling."""
    between = [one for one in receiver.shape.surfaces if one.neighbour == source.id]
    doors = [door for one in between if one.kind == "door" and (door := filling_of(one, elements))]
    absorption = _ABSORPTION * receiver.shape.inner_volume
    named = None if source.dwelling else source_of(source.space)

    def estimate(quantity: RatingName, value: float, target: int, method: Text) -> FieldRating:
        basis = Provenance(pair.basis.source if pair.basis else "model", method)
        return FieldRating(pair.source, pair.receiver, quantity, round_half_up(value), target, basis)

    def unrated(quantity: RatingName, target: int, gap: Message | None) -> FieldRating:
        basis = Provenance("assumption", gap or Message("comfort.not_predicted"))
        return FieldRating(pair.source, pair.receiver, quantity, None, target, basis)

    if ratings := [door.rating for door in doors if door.rating]:
        worst = min(ratings, key=lambda rating: rating.value.rw)
        target = targets.LOBBY_DOOR if named == "entrance_hall" else targets.DOOR
        basis = Provenance(worst.source, Message("comfort.as_door"))
        yield FieldRating(pair.source, pair.receiver, "door STC", round_half_up(worst.value.rw), target, basis)
    elif not doors and (source.dwelling or source.use == "circulation"):
        area = max(pair.area, receiver.shape.inner_volume / _DEPTH) if pair.area < _SMALL_AREA else pair.area
        enlarged = partial(Message, "comfort.enlarged", depth=None if area == pair.area else _DEPTH)
        if bands := _in_bands(pair.dnt, ASTM_THIRDS, 10 * log10(area / absorption)):
            yield estimate("FSTC", stc(bands), targets.AIRBORNE, enlarged(method=_FROM_BANDS))
        elif pair.r_w is not None:
            yield estimate(
                "FSTC",
                pair.r_w + 10 * log10(area / pair.area),
                targets.AIRBORNE,
                enlarged(method=Message("comfort.as_apparent")),
            )
        else:
            yield unrated("FSTC", targets.AIRBORNE, pair.airborne_gap)
        if source.dwelling and (low := _in_bands(pair.dnt, _LOW_BANDS)):
            yield estimate("NR", min(low), targets.LOW_REDUCTION, _FROM_BANDS)

    floors = [one for one in source.shape.surfaces if one.neighbour == receiver.id and is_floor(one)]
    if floors or named == "stair":
        target = targets.IMPACT[_target_finish(source, floors, elements)]
        if bands := _in_bands(pair.lnt, THIRDS, 10 * log10(absorption / REFERENCE_AREA)):
            yield estimate("FIIC", iic(bands), target, _FROM_BANDS)
        elif pair.ln_w is not None:
            yield estimate("FIIC", _IIC_BASE - round_half_up(pair.ln_w), target, Message("comfort.as_impact"))
        elif floors or pair.impact_gap:
            yield unrated("FIIC", target, pair.impact_gap)


def top_layer_of(floor: Surface, elements: Elements) -> str:
    """The library's id of a floor's top layer; empty if unknown."""
    strata = build_up_of(floor, elements).strata
    return strata[0].known_as if strata else ""


def _target_finish(source: Room, floors: Sequence[Surface], elements: Elements) -> str:
    finish = top_layer_of(max(floors, key=lambda one: one.inner_area), elements) if floors else ""
    if finish == "ceramic tile" and source.dwelling and source.use in _CERAMIC_USES:
        return "ceramic"
    return "carpet" if finish == "carpet" else "hard"


def _in_bands(spectrum: Spectrum | None, bands: Sequence[int], shift: float = 0.0) -> list[float]:
    """Empty unless the spectrum has every one of the bands."""
    values = dict(zip(spectrum.bands, spectrum.values, strict=True)) if spectrum else {}
    return [values[band] + shift for band in bands] if values.keys() >= set(bands) else []
