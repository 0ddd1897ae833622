"""A year of hourly weather, and the sunshine that it puts on any plane (Spencer 1971; Perez and others 1990)."""

from dataclasses import dataclass
from functools import cached_property
from math import cos, radians, sin

import numpy as np

from bimcheck.thermal.climate import DAYS, Months
from bimcheck.thermal.sun import GROUND_REFLECTANCE, Floats, Sunshine, facing

_MONTHS = np.repeat(np.arange(12), np.array(DAYS) * 24)
_DAY_OF_YEAR = np.arange(8760) // 24 + 1
_MJ_PER_WH = 0.0036
_CLEARNESS = (1.065, 1.23, 1.5, 1.95, 2.8, 4.5, 6.2)
_PEREZ = np.array(  # f11, f12, f13, f21, f22 and f23, from an overcast sky to a clear one
    [
        (-0.008, 0.588, -0.062, -0.060, 0.072, -0.022),
        (0.130, 0.683, -0.151, -0.019, 0.066, -0.029),
        (0.330, 0.487, -0.221, 0.055, -0.064, -0.026),
        (0.568, 0.187, -0.295, 0.109, -0.152, -0.014),
        (0.873, -0.392, -0.362, 0.226, -0.462, 0.001),
        (1.132, -1.237, -0.412, 0.288, -0.823, 0.056),
        (1.060, -1.600, -0.359, 0.264, -1.127, 0.131),
        (0.678, -0.327, -0.250, 0.156, -1.377, 0.251),
    ]
)


@dataclass(frozen=True, eq=False)
class Weather:
    """8760 hours from 1 January, in standard time. Air is in °C and radiation in Wh/m² over the hour."""

    place: str
    latitude: float
    longitude: float
    """Degrees east."""
    time_zone: float
    """Hours ahead of Greenwich."""
    altitude: float
    air: Floats
    total: Floats
    """On the horizontal, as is `diffuse`."""
    direct: Floats
    """On a plane that faces the sun."""
    diffuse: Floats
    design_temperature: float | None = None
    """For heating: the air is warmer 99.6 % of the time, over many years. None if the file does not say."""

    @cached_property
    def temperature(self) -> Months:
        """The mean of each month, in °C."""
        return tuple((_by_month(self.air) / np.bincount(_MONTHS)).tolist())

    @cached_property
    def sun(self) -> Floats:
        """Unit vectors east, north and up to the sun in the middle of each hour, shape (8760, 3) (Spencer 1971)."""
        time = np.arange(8760) % 24 + 0.5
        x = 2 * np.pi * (_DAY_OF_YEAR - 1 + (time - self.time_zone - 12) / 24) / 365
        waves = np.array([np.ones(8760), *(wave(n * x) for n in (1, 2, 3) for wave in (np.cos, np.sin))])
        declination = np.array([0.006918, -0.399912, 0.070257, -0.006758, 0.000907, -0.002697, 0.00148]) @ waves
        minutes_fast = 229.18 * np.array([0.000075, 0.001868, -0.032077, -0.014615, -0.040849, 0, 0]) @ waves
        hour = np.radians(15 * (time + minutes_fast / 60 - self.time_zone - 12) + self.longitude)
        phi, polar, equatorial = radians(self.latitude), np.sin(declination), np.cos(declination)
        return np.column_stack(
            [
                -equatorial * np.sin(hour),
                cos(phi) * polar - sin(phi) * equatorial * np.cos(hour),
                sin(phi) * polar + cos(phi) * equatorial * np.cos(hour),
            ]
        )

    @cached_property
    def _brightening(self) -> tuple[Floats, Floats]:
        """F1, round the sun, and F2, along the horizon; 0 at night, for an even sky (Perez and others 1990)."""
        lit = (self.sun[:, 2] > 0) & (self.diffuse > 0)
        up, diffuse = self.sun[lit, 2], self.diffuse[lit]
        zenith = np.arccos(np.minimum(up, 1))
        clearness = ((diffuse + self.direct[lit]) / diffuse + 1.041 * zenith**3) / (1 + 1.041 * zenith**3)
        air_mass = 1 / (up + 0.15 * (93.885 - np.degrees(zenith)) ** -1.253)
        brightness = diffuse * air_mass / (1367 * (1 + 0.033 * np.cos(2 * np.pi * _DAY_OF_YEAR[lit] / 365)))
        f = _PEREZ[np.digitize(clearness, _CLEARNESS)].T
        circumsolar, horizon = np.zeros(8760), np.zeros(8760)
        circumsolar[lit] = np.maximum(f[0] + f[1] * brightness + f[2] * zenith, 0)
        horizon[lit] = f[3] + f[4] * brightness + f[5] * zenith
        return circumsolar, horizon

    def sunshine(self, tilt: float, azimuth: float) -> Sunshine:
        """What falls on an unshaded plane, in MJ/m²; angles in degrees (Perez and others 1990).

        The bright sky round the sun counts as its beam.
        """
        beta, up = radians(tilt), self.sun[:, 2]
        incidence = np.where(up > 0, np.maximum(self.sun @ facing(tilt, azimuth), 0), 0)
        circumsolar, horizon = self._brightening
        halo = self.diffuse * circumsolar * incidence / np.maximum(up, cos(radians(85)))
        sky = np.maximum(halo + self.diffuse * ((1 - circumsolar) * (1 + cos(beta)) / 2 + horizon * sin(beta)), 0)
        halo = np.minimum(halo, sky)
        beam = (self.direct * incidence + halo) * _MJ_PER_WH
        return Sunshine(
            directions=self.sun[beam > 0],
            months=_MONTHS[beam > 0],
            beams=beam[beam > 0],
            sky=_by_month(sky - halo) * _MJ_PER_WH,
            ground=_by_month(self.total) * _MJ_PER_WH * GROUND_REFLECTANCE * (1 - cos(beta)) / 2,
        )


def _by_month(hourly: Floats) -> Floats:
    return np.asarray(np.bincount(_MONTHS, hourly), dtype=np.float64)
