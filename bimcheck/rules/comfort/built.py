"""The score of a built dwelling, from what the user measured in it."""

from collections.abc import Iterator
from typing import NamedTuple

from bimcheck.acoustics import cmhc as rating
from bimcheck.acoustics.bands import round_half_up
from bimcheck.acoustics.criteria import NC_RANGE, noise_criterion, quick_fstc
from bimcheck.common.messages import Message, Text
from bimcheck.model.provenance import Provenance
from bimcheck.project.comfort import Measured, Octaves, QuickTest

_ITEMS = ("outdoor", "indoor", "envelope", "airborne", "impact", "door", *rating.EQUIPMENT)


class ScoreLine(NamedTuple):
    """One line of a score. `points` is None where there is nothing to score it by."""

    name: str
    points: float | None
    basis: Provenance


def built_items(measured: Measured) -> tuple[ScoreLine, ...]:
    """The twelve lines of the score. What was not measured has no points."""
    scored = {
        name: ScoreLine(name, float(points), Provenance("project", note)) for name, points, note in _scored(measured)
    }
    return tuple(
        scored.get(name, ScoreLine(name, None, Provenance("assumption", Message("comfort.not_measured"))))
        for name in _ITEMS
    )


def _scored(measured: Measured) -> Iterator[tuple[str, float, Text]]:
    if measured.outdoor_l95 is not None:
        yield "outdoor", rating.outdoor_points(measured.outdoor_l95), f"L95 {measured.outdoor_l95:g} dB(A)"
    if measured.indoor_nc is not None:
        nc, note = _criterion(measured.indoor_nc)
        yield "indoor", rating.indoor_points(nc), note
    if (outside := measured.outdoor_leq) is not None and (inside := measured.indoor_leq) is not None:
        yield (
            "envelope",
            rating.envelope_points(outside, inside),
            Message("comfort.less_inside", difference=outside - inside),
        )
    if classes := [_fstc(one) for one in measured.fstc]:
        yield "airborne", sum(one - rating.AIRBORNE for one in classes), f"FSTC {_listed(classes)}"
    if floors := [(finish, one) for finish, values in measured.fiic for one in values]:
        points = sum(one - rating.IMPACT[finish] for finish, one in floors)
        yield "impact", points, f"FIIC {_listed([one for _, one in floors])}"
    if measured.door is not None:
        target = rating.LOBBY_DOOR if measured.door_faces_lobby else rating.DOOR
        yield "door", measured.door - target, Message("comfort.door", value=measured.door, target=target)
    for name, heard in measured.equipment:
        if isinstance(heard, str):
            yield name, rating.equipment_points(heard), heard
        else:
            nc, note = _criterion(heard)
            yield name, rating.equipment_points(nc), note


def _criterion(noise: float | Octaves) -> tuple[float, Text]:
    if not isinstance(noise, tuple):
        return noise, f"NC {noise:g}"
    nc, (low, high) = round_half_up(noise_criterion(noise)), NC_RANGE
    return nc, Message("comfort.from_octaves", nc=nc, within=low <= nc <= high, low=low, high=high)


def _fstc(test: float | QuickTest) -> float:
    if not isinstance(test, QuickTest):
        return test
    return round_half_up(quick_fstc(test.nic, test.area, test.volume, test.reverberation, test.weighted_decay))


def _listed(values: list[float]) -> str:
    return ", ".join(f"{value:g}" for value in values)
