"""Reading an EnergyPlus weather file (EPW), as the data dictionary in EnergyPlus's "Auxiliary Programs" defines it.

EnergyPlus puts a default or an earlier value in the place of a missing one. Here that is a fault, except for the global
radiation: EnergyPlus does not read it, so valid files may lack it, and it follows from the direct and the diffuse.
"""

import csv
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from math import inf, nan
from pathlib import Path

import numpy as np

from bimcheck.common.errors import InputError
from bimcheck.common.size_limits import TEXT_SIZE
from bimcheck.common.text_files import LINE_END, decoded, read_bytes
from bimcheck.project.settings import Project
from bimcheck.thermal.climate import DAYS
from bimcheck.thermal.weather import Weather

_Row = tuple[int, list[str]]
"""A line's number and its fields."""
_Limits = tuple[float, float, float]
"""The least value, the most, and that from which on a value means that it is missing."""

_SITE = {
    "latitude": (-90, 90, inf),
    "longitude": (-180, 180, inf),
    "time zone": (-12, 14, inf),
    "altitude": (-1000, 9999.9, inf),
}
_AIR, _GLOBAL, _DIRECT, _DIFFUSE = 6, 13, 14, 15  # their places in a record
_TEMPERATURE = (-90, 70, 99.9)  # °C
_RADIATION = (0, 1600, 9999)  # Wh/m²
_FEWEST_FIELDS, _MOST_FIELDS = 22, 35  # old files stop before the last few
_MOST_AT_NIGHT = 0.03  # of the year's radiation
_MOST_IMBALANCE = 0.2


class _WeatherFault(Exception):
    """What is wrong at a line."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(f"line {line}: {cause}")


def weather_path(project: Project) -> Path | None:
    """The weather file that the project file names, if any."""
    return project.folder / project.climate.weather.replace("\\", "/") if project.climate.weather else None


def weather_of(project: Project) -> Weather | None:
    """The project's weather; None leaves the Belgian EPB climate. Raises `InputError`."""
    path = weather_path(project)
    return read_weather(path) if path else None


def read_weather(path: Path) -> Weather:
    """A whole year, less any 29 February. Raises `InputError`, with the line at fault."""
    try:
        return _parsed(read_bytes(path, (".epw",), TEXT_SIZE))
    except (OSError, ValueError) as error:
        cause = "it is a folder" if path.is_dir() else getattr(error, "strerror", error)
        raise InputError(f"The weather file {path} cannot be read ({cause}). Check `climate.weather`.") from None
    except _WeatherFault as fault:
        raise InputError(f"{path}, {fault}. Correct the weather file, or get a fresh copy.") from None


@lru_cache(maxsize=2)
def _parsed(data: bytes) -> Weather:
    text, _ = decoded(data)  # only the place's name can suffer from a wrong guess
    lines = LINE_END.split(text.rstrip("\x1a"))
    rows = [(n, _fields(line)) for n, line in enumerate(lines, 1) if line.strip(", \t")]
    place, (latitude, longitude, zone, altitude) = _location(*(rows[0] if rows else (1, [""])))
    start = next((n for n, (_, fields) in enumerate(rows[:20], 1) if fields[0].strip().upper() == "DATA PERIODS"), 0)
    if not start:
        raise _WeatherFault(rows[:8][-1][0], "the header should end here with a line that starts with DATA PERIODS")
    line, periods = rows[start - 1]
    if len(periods) > 2 and periods[2].strip() != "1":
        raise _WeatherFault(
            line, f"the file has {periods[2].strip()[:10]} records an hour, and only hourly ones are read"
        )
    air, total, direct, diffuse = np.array([_values(*row) for row in _year(rows[start:], line)]).T
    weather = Weather(place, latitude, longitude, zone, altitude, air, total, direct, diffuse, _design(rows[:start]))
    return _with_checked_sun(weather, rows[0][0], rows[start][0])


def _fields(line: str) -> list[str]:
    """Each line is read alone, so that a stray quote takes no other with it."""
    if '"' in line:
        with suppress(csv.Error):
            return next(csv.reader([line.strip()], skipinitialspace=True, strict=True))
    return line.split(",")


def _design(header: Sequence[_Row]) -> float | None:
    """ASHRAE's heating conditions start with the coldest month, then the dry bulb at 99.6 % and at 99 %."""
    for _, fields in header:
        words = [field.strip().upper() for field in fields]
        if words[0] == "DESIGN CONDITIONS" and "HEATING" in words:
            try:
                month, rarer, commoner = map(float, words[words.index("HEATING") + 1 :][:3])
            except ValueError:
                return None
            return rarer if month in range(1, 13) and -70 <= rarer <= commoner <= 35 else None
    return None


def _location(line: int, fields: list[str]) -> tuple[str, list[float]]:
    if fields[0].upper().startswith(("LOCATION;", "LOCATION\t")):
        raise _WeatherFault(
            line, "the fields are parted by semicolons or tabs, as a spreadsheet saves them, not by commas"
        )
    if fields[0].strip().upper() != "LOCATION":
        raise _WeatherFault(line, "this is no EPW weather file, which starts with LOCATION")
    if len(fields) < 10:
        raise _WeatherFault(line, f"LOCATION has {len(fields)} fields instead of 10")
    if "".join(fields[10:]).strip():
        hint = "a decimal comma, or one in a name without quotes, splits a field"
        raise _WeatherFault(line, f"LOCATION has {len(fields)} fields instead of 10; {hint}")
    place = "".join(filter(str.isprintable, fields[1])).strip()
    return place, [_number(line, field, name, _SITE[name]) for field, name in zip(fields[6:10], _SITE, strict=True)]


def _year(rows: Sequence[_Row], last_of_header: int) -> list[_Row]:
    """The 8760 rows from 1 January. The file may start on any day; each row must be the hour after the last."""
    stamps = [_stamp(fields) for _, fields in rows[: 366 * 24]]
    is_leap = (2, 29, 1) in stamps
    hours = [
        (month, day, hour)
        for month, days in enumerate(DAYS, 1)
        for day in range(1, days + 1 + (is_leap and month == 2))
        for hour in range(1, 25)
    ]
    first = next((index for index in range(0, len(hours), 24) if [hours[index]] == stamps[:1]), 0)
    year = {}
    for (line, fields), stamp, due in zip(rows, stamps, hours[first:] + hours[:first], strict=False):
        if len(fields) < _FEWEST_FIELDS or "".join(fields[_MOST_FIELDS:]).strip():
            hint = "it is cut short" if len(fields) < _FEWEST_FIELDS else "a decimal comma splits a number"
            raise _WeatherFault(line, f"the record has {len(fields)} fields instead of {_MOST_FIELDS}: {hint}")
        if stamp != due:
            found = "month {:.10}, day {:.10}, hour {:.10}".format(*fields[1:4])
            raise _WeatherFault(line, "month {}, day {}, hour {} is due, but the record is of ".format(*due) + found)
        year[due] = line, fields
    if len(rows) < len(hours):
        end = rows[-1][0] if rows else last_of_header
        raise _WeatherFault(end, f"the file ends after {len(rows)} of the year's {len(hours)} hours")
    if len(rows) > len(hours):
        raise _WeatherFault(rows[len(hours)][0], "the file goes on after a whole year, and only one can be used")
    return [year[hour] for hour in hours if hour[:2] != (2, 29)]


def _stamp(fields: list[str]) -> tuple[int, ...] | None:
    try:
        return int(fields[1]), int(fields[2]), int(fields[3])
    except (ValueError, IndexError):
        return None


def _values(line: int, fields: list[str]) -> tuple[float, float, float, float]:
    """The air, and the global, direct and diffuse radiation. A global that is marked as missing is NaN."""
    total = fields[_GLOBAL]
    return (
        _number(line, fields[_AIR], "dry-bulb temperature", _TEMPERATURE),
        nan if total.lstrip().startswith("9999") else _number(line, total, "global radiation", _RADIATION),
        _number(line, fields[_DIRECT], "direct radiation", _RADIATION),
        _number(line, fields[_DIFFUSE], "diffuse radiation", _RADIATION),
    )


def _number(line: int, field: str, name: str, limits: _Limits) -> float:
    low, high, missing = limits
    try:
        value = float(field)
    except ValueError:
        raise _WeatherFault(line, f"the {name} is {field[:20]!r}, which is no number") from None
    if low <= value <= high:
        return value
    cause = "the code for a missing value" if missing <= value < inf else f"outside {low:g} to {high:g}"
    raise _WeatherFault(line, f"the {name} is {value:g}, {cause}")


def _with_checked_sun(weather: Weather, location: int, first: int) -> Weather:
    """The weather with all its global radiation. A wrong sign in the header, or an empty column, is a fault.

    Either would give plausible and wrong gains.
    """
    up, is_missing = weather.sun[:, 2], np.isnan(weather.total)
    parts = weather.direct * np.maximum(up, 0) + weather.diffuse
    if is_missing.any():
        if not (weather.direct.any() and weather.diffuse.any()):
            raise _WeatherFault(
                first, "from here on, global radiation is missing, and the direct or the diffuse is always 0"
            )
        weather = replace(weather, total=np.where(is_missing, parts, weather.total))
    total = float(weather.total.sum())
    if total == 0:
        raise _WeatherFault(first, "from here to the end the global radiation is 0")
    at_night = weather.total[up < -0.1].sum() / total
    if at_night > _MOST_AT_NIGHT:
        raise _WeatherFault(
            location,
            f"at this latitude, longitude and time zone, {at_night:.0%} of the file's sunshine falls at night; "
            "north and east are positive",
        )
    if abs((share := parts.sum() / total) - 1) > _MOST_IMBALANCE:
        raise _WeatherFault(first, f"from here on, direct and diffuse radiation add up to {share:.0%} of the global")
    return weather
