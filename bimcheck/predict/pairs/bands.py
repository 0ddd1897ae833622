"""Elements and finishes in the 16 third-octaves from 100 Hz, as the detailed model needs them."""

from functools import lru_cache
from typing import NamedTuple

from bimcheck.acoustics import between_rooms, floating, monolithic, rate_covering, rate_impact
from bimcheck.acoustics.bands import OCTAVES, THIRDS
from bimcheck.acoustics.impact import REFERENCE_THIRDS
from bimcheck.acoustics.plate import Plate, free_radiation, structural_reverberation_time
from bimcheck.acoustics.ratings import decimal_rating, reference_curve
from bimcheck.model.building import Rating
from bimcheck.predict.pairs.damping import acoubat_uncorrected, plate_for, site_loss, tested_loss
from bimcheck.predict.pairs.finishes import Finish
from bimcheck.predict.pairs.partitions import Body
from bimcheck.project.acoustics import Acoustics

Thirds = tuple[float, ...]

_RESONANCES = (10.0, 3150.0)  # Hz


class OnSite(NamedTuple):
    """A heavy element as built: R and Ln in dB, its absorption length in m, and 10 lg(Ts,situ / Ts,lab)."""

    indices: Thirds
    levels: Thirds
    absorption: Thirds
    corrections: Thirds


@lru_cache(maxsize=4096)
def on_site(
    body: Body, sides: tuple[float, float], edges: float | None, measured: Thirds | None, settings: Acoustics
) -> OnSite:
    """A tested element is corrected for its damping on site; any other is calculated with that damping."""
    plate = plate_for(body, sides)
    losses = [site_loss(band, plate, body, edges, settings.site_reverberation) for band in THIRDS]
    times = list(map(structural_reverberation_time, THIRDS, losses))
    tested_losses = [tested_loss(band, body, settings.lab_reverberation) for band in THIRDS]
    tested_times = measured or tuple(map(structural_reverberation_time, THIRDS, tested_losses))
    corrections = tuple(map(between_rooms.damping_correction, times, tested_times))
    if settings.site_reverberation == "acoubat" and not measured and acoubat_uncorrected(THIRDS[0], body):
        corrections = (0.0,) * len(THIRDS)
    if body.tested:
        tested = _tested(body.tested, _indices(plate_for(body), tested_losses, settings.edition))
        indices = tuple(index - correction for index, correction in zip(tested, corrections, strict=True))
    else:
        indices = _indices(plate, losses, settings.edition)
    levels = tuple(
        monolithic.impact_level(band, plate.mass, loss, free_radiation(band, plate))
        for band, loss in zip(THIRDS, losses, strict=True)
    )
    area = sides[0] * sides[1]
    absorption = tuple(between_rooms.absorption_length(f, area, time) for f, time in zip(THIRDS, times, strict=True))
    return OnSite(indices, levels, absorption, corrections)


@lru_cache(maxsize=1024)
def rated_bands(rating: Rating) -> Thirds:
    """A rating's own spectrum, or else the reference curve of ISO 717-1 where it has that rating."""
    return _tested(rating, reference_curve(0, len(THIRDS)))


@lru_cache(maxsize=256)
def impact_bands(level: float) -> Thirds:
    """The reference curve of ISO 717-2 where it has this Ln,w."""
    shift = level - rate_impact(REFERENCE_THIRDS).lnw
    return tuple(value + shift for value in REFERENCE_THIRDS)


@lru_cache(maxsize=1024)
def gains(finish: Finish) -> Thirds:
    """ΔR. That of a floating floor is its ΔL; no band model is known for linings, so their ΔRw holds in every band."""
    return reductions(finish) if finish.floats else (finish.gain,) * len(THIRDS)


@lru_cache(maxsize=1024)
def reductions(finish: Finish) -> Thirds:
    """ΔL of what lies on a floor."""
    if floats := finish.floats:
        return tuple(floating.reduction(band, floats.resonance, floats.slab) for band in THIRDS)
    return tested_reductions(finish.reduction)


@lru_cache(maxsize=256)
def tested_reductions(weighted: float) -> Thirds:
    """A tested ΔLw takes the shape of the poorest floating screed that has it."""
    if weighted <= 0:
        return (0.0,) * len(THIRDS)
    low, high = _RESONANCES
    for _ in range(16):
        middle = (low * high) ** 0.5
        reached = rate_covering([floating.reduction(band, middle, "screed") for band in THIRDS]).delta_lw
        low, high = (middle, high) if reached >= int(weighted) else (low, middle)
    return tuple(floating.reduction(band, low, "screed") for band in THIRDS)


def _indices(plate: Plate, losses: list[float], edition: monolithic.Edition) -> Thirds:
    index = monolithic.index_2017 if edition == 2017 else monolithic.index_2000
    return tuple(index(band, plate, loss) for band, loss in zip(THIRDS, losses, strict=True))


def _tested(rating: Rating, shape: Thirds) -> Thirds:
    """An octave holds in its three thirds. A rating without a spectrum takes the given shape."""
    if len(rating.spectrum) == len(OCTAVES):
        return tuple(rating.spectrum[min(number // 3, len(OCTAVES) - 1)] for number in range(len(THIRDS)))
    if rating.spectrum:
        return rating.spectrum
    shift = rating.rw - decimal_rating(shape)
    return tuple(value + shift for value in shape)
