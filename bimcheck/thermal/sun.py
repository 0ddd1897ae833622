"""Monthly irradiation on any plane (Belgian EPB method; recalled, and with an isotropic sky)."""

from dataclasses import dataclass
from functools import cache, lru_cache
from math import cos, radians, sin

import numpy as np
from numpy.typing import NDArray

from bimcheck.thermal.climate import MIDDLE_DAYS, Climate, Months

Floats = NDArray[np.float64]

GROUND_REFLECTANCE = 0.2


@dataclass(frozen=True, eq=False)
class Sunshine:
    """A year's irradiation on a plane, in MJ/m², by where it comes from."""

    directions: Floats
    """Unit vectors east, north and up to the sun, shape (n, 3). Each has a month, from 0, and a beam."""
    months: NDArray[np.int64]
    beams: Floats
    sky: Floats
    """For each month, as is `ground`."""
    ground: Floats

    def monthly(self, sunlit: Floats | float = 1.0, sky_seen: float = 1.0) -> Months:
        """The sum for each month, where these shares of each beam and of the sky arrive."""
        beams = np.bincount(self.months, self.beams * sunlit, minlength=12)
        return tuple((beams + self.sky * sky_seen + self.ground).tolist())


def facing(tilt: float, azimuth: float) -> Floats:
    """A plane's normal, east, north and up, from degrees."""
    beta, gamma = radians(tilt), radians(azimuth)
    return np.array([sin(beta) * sin(gamma), sin(beta) * cos(gamma), cos(beta)])


@lru_cache(maxsize=1024)
def irradiation(tilt: float, azimuth: float, climate: Climate) -> Months:
    """The unshaded irradiation on a plane in each month, in MJ/m²; angles in degrees (EPB annex V, recalled)."""
    return sunshine(tilt, azimuth, climate).monthly()


def sunshine(tilt: float, azimuth: float, climate: Climate) -> Sunshine:
    """The parts of that irradiation, in MJ/m²; angles in degrees (EPB annex V, recalled).

    A month's direct sun is spread over its middle day as a clear sky would spread it.
    """
    days = _beams(climate.latitude)
    total, diffuse = np.array(climate.total), np.array(climate.diffuse)
    months = np.repeat(np.arange(12), [len(day) for day in days])
    suns = np.concatenate(days)
    beams = suns @ facing(tilt, azimuth) * ((total - diffuse) / np.bincount(months, suns[:, 2]))[months]
    lit, sky = beams > 0, (1 + cos(radians(tilt))) / 2
    directions = suns[lit] / np.linalg.norm(suns[lit], axis=1, keepdims=True)
    return Sunshine(directions, months[lit], beams[lit], diffuse * sky, GROUND_REFLECTANCE * total * (1 - sky))


@cache
def _beams(latitude: float) -> tuple[Floats, ...]:
    """For each month, (n, 3) vectors east, north and up to the sun, as long as its clear-sky beam in W/m²."""
    phi = radians(latitude)
    hour = np.radians(np.arange(-179.5, 180))
    months = []
    for month, day in enumerate(MIDDLE_DAYS, start=1):
        declination = np.arcsin(-sin(radians(23.45)) * cos(radians(360 * (day + 10) / 365)))
        east = -cos(declination) * np.sin(hour)
        north = cos(phi) * sin(declination) - sin(phi) * cos(declination) * np.cos(hour)
        up = sin(phi) * sin(declination) + cos(phi) * cos(declination) * np.cos(hour)
        sun = np.column_stack([east, north, up])[up > 0]
        months.append(sun * _clear_sky_beam(np.arcsin(sun[:, 2]), day, month)[:, None])
    return tuple(months)


def _clear_sky_beam(h: Floats, day: int, month: int) -> Floats:
    """Direct normal irradiance in W/m², with the sun `h` radians high (EPB annex V, recalled)."""
    air_mass = 0.992 / (np.sin(h) + 0.15 * (np.degrees(h) + 3.885) ** -1.253)
    optical_depth = (
        1.4899
        - 2.1099 * np.cos(h)
        + 0.6322 * np.cos(2 * h)
        + 0.0253 * np.cos(3 * h)
        - 1.0022 * np.sin(h)
        + 1.0077 * np.sin(2 * h)
        - 0.2606 * np.sin(3 * h)
    )
    turbidity = 3.372 + 0.053 * h - 0.296 * cos(radians(30 * month))
    extraterrestrial = 1353 * (1 + 0.033 * cos(radians(360 * day / 365)))
    return np.asarray(extraterrestrial * np.exp(-air_mass * optical_depth * turbidity))
