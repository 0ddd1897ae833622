"""Entries as flat rows: the one form that the data files, the user's file, CSV and the command line share."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any, get_args

from bimcheck.library.entries import Category, Credit, Entry, Material, Product, Status
from bimcheck.model.building import Rating

Value = str | float | tuple[float, ...]
Row = dict[str, Value]

CATEGORIES: tuple[str, ...] = ("material", *get_args(Category))
CREDITS = ("source", "status", "acoustic_source", "acoustic_status")
_MATERIAL, _PRODUCTS = CATEGORIES[:1], CATEGORIES[1:]
_GLAZED = ("glazing", "window", "door")
_PLANE = (*_GLAZED, "roof", "wall", "floor")
_OWN = "your library"
_USUAL_SPECIFIC_HEAT = 1000.0
_RATING_TOLERANCE = 0.05


class BadRow(ValueError):
    """A row cannot be an entry. The message gives every reason."""


@dataclass(frozen=True)
class Column:
    """One value of an entry. It is a number if it has `limits`, and text otherwise."""

    help: str
    categories: tuple[str, ...] = CATEGORIES
    limits: tuple[float, float] | None = None
    unit: str = ""
    choices: tuple[str, ...] = ()


COLUMNS = {
    "category": Column("What it is", choices=CATEGORIES),
    "description": Column("What it is made of"),
    "conductivity": Column("Thermal conductivity λ", _MATERIAL, (0.001, 500), "W/mK"),
    "density": Column("Density", _MATERIAL, (1, 25000), "kg/m³"),
    "specific_heat": Column("Specific heat", _MATERIAL, (100, 5000), "J/kgK"),
    "form": Column("A film is a membrane or a coating", _MATERIAL, choices=("solid", "air", "film")),
    "wave_speed": Column("Speed of longitudinal waves", _MATERIAL, (100, 10000), "m/s"),
    "loss_factor": Column("Internal loss factor", _MATERIAL, (0.0001, 0.5)),
    "dynamic_stiffness": Column("Dynamic stiffness s' of a resilient layer", _MATERIAL, (0.5, 1000), "MN/m³"),
    "thickness": Column("The thickness at which s' holds", _MATERIAL, (0.0005, 0.5), "m"),
    "rw": Column("Rw, or Dn,e,w of a vent or shutter box", _PRODUCTS, (5, 100), "dB"),
    "c": Column("The term C", _PRODUCTS, (-20, 2), "dB"),
    "ctr": Column("The term Ctr", _PRODUCTS, (-25, 2), "dB"),
    "atr": Column("Rw + Ctr, where only the sum is known", _PRODUCTS, (5, 100), "dB"),
    "spectrum": Column("5 octaves from 125 Hz, or 16 thirds from 100 Hz", _PRODUCTS, (0, 120), "dB"),
    "u_value": Column("U-value; of a glazing, Ug", _PLANE, (0.03, 8), "W/m²K"),
    "g_value": Column("Solar factor of the glass", _GLAZED, (0, 1)),
    "glazed_fraction": Column("The share that is glass", ("window", "door"), (0, 1)),
    "mass": Column("Mass", _PLANE, (0.5, 3000), "kg/m²"),
    "source": Column("Where the figures come from"),
    "status": Column("How sure the source is", choices=get_args(Status)),
    "acoustic_source": Column("Where the acoustic figures come from, if elsewhere"),
    "acoustic_status": Column("How sure that source is", choices=get_args(Status)),
}


def folded(id: str) -> str:
    """An id as it is compared: letter case and the kind of spacing do not count."""
    return " ".join(unicodedata.normalize("NFKC", id).casefold().split())


def nearest(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the known word most like this one, or nothing."""
    spelt = {folded(one): one for one in known}
    close = get_close_matches(folded(word), spelt, n=1)
    return f' Did you mean "{spelt[close[0]]}"?' if close else ""


def entry_of(id: str, row: Mapping[str, object]) -> Entry:
    """The entry that a row describes. Raises `BadRow`."""
    values: dict[str, Any] = {"category": "material"} if row.keys() & {"conductivity", "density"} else {}
    faults = [] if id.strip() else ["The id is empty."]
    for key, value in row.items():
        try:
            values[key] = _checked(key, value)
        except BadRow as fault:
            faults.append(str(fault))
    if faults := faults or _faults_together(values):
        raise BadRow(" ".join(faults))
    credit = Credit(values.pop("source", _OWN), values.pop("status", "declared"))
    acoustic = Credit(
        values.get("acoustic_source", credit.source),
        values.pop("acoustic_status", "declared" if "acoustic_source" in values else credit.status),
    )
    values.pop("acoustic_source", None)
    category = values.pop("category")
    if category == "material":
        values.setdefault("specific_heat", _USUAL_SPECIFIC_HEAT)
        return Material(id.strip(), credit=credit, acoustic_credit=acoustic, **values)
    sound: dict[str, Any] = {key: values.pop(key) for key in ("rw", "c", "ctr", "atr", "spectrum") if key in values}
    sum_only = "atr" in sound and "rw" not in sound
    return Product(id.strip(), category, credit, acoustic, rating=_rating(sound), sum_only=sum_only, **values)


def row_of(entry: Entry) -> Row:
    """The row from which `entry_of` gives this entry back."""
    values: dict[str, Any] = {key: getattr(entry, key, None) for key in COLUMNS if key != "atr"}
    values.update(source=entry.credit.source, status=entry.credit.status)
    if entry.acoustic_credit != entry.credit:
        values.update(acoustic_source=entry.acoustic_credit.source, acoustic_status=entry.acoustic_credit.status)
    if isinstance(entry, Material):
        values["form"] = None if entry.form == "solid" else entry.form
    elif entry.sum_only:
        values["atr"] = entry.atr
    elif entry.rating:
        values.update(vars(entry.rating))
    return {key: values[key] for key in COLUMNS if values.get(key) not in (None, "", ())}


def figure(value: float) -> str:
    """A number in the fewest digits that read back as the same."""
    return repr(value).removesuffix(".0")


def written(key: str, value: Value) -> str:
    """A value of this column for people to read, with its unit."""
    if isinstance(value, str):
        return value
    return " ".join([*map(figure, value if isinstance(value, tuple) else [value]), COLUMNS[key].unit]).rstrip()


def _checked(key: str, value: object) -> Value:
    if key not in COLUMNS:
        raise BadRow(f'"{key}" is not a value that an entry can have.{nearest(key, COLUMNS)}')
    column = COLUMNS[key]
    if key == "spectrum":
        if not isinstance(value, list | tuple) or len(value) not in (5, 16):
            raise BadRow(f"spectrum must hold {column.help}.")
        return tuple(_number(key, band) for band in value)
    if column.limits:
        return _number(key, value)
    if not isinstance(value, str):
        raise BadRow(f"{key} must be text, in quotes.")
    if not column.choices:
        return value.strip()
    if (choice := folded(re.sub("[_-]", " ", value))) not in column.choices:
        raise BadRow(f'{key} is "{value}", but must be one of: {", ".join(column.choices)}.')
    return choice


def _number(key: str, value: object) -> float:
    column = COLUMNS[key]
    assert column.limits
    low, high = column.limits
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise BadRow(f'{key} is "{value}", which is not a number.')
    if not low <= value <= high:
        raise BadRow(
            f"{key} is {str(value).removesuffix('.0')}, outside {low:g} to {high:g} {column.unit}".rstrip() + "."
        )
    return float(value)


def _faults_together(values: Mapping[str, Any]) -> list[str]:
    if "category" not in values:
        return [f"The category is missing; it is one of: {', '.join(CATEGORIES)}."]
    category, given = values["category"], values.keys()
    faults = [f"A {category} has no {key}." for key in values if category not in COLUMNS[key].categories]
    if category == "material":
        faults += [f"A material needs its {key}." for key in ("conductivity", "density") if key not in given]
        if ("dynamic_stiffness" in given) != ("thickness" in given):
            faults.append("dynamic_stiffness and the thickness at which it holds go together.")
    elif not given & {"rw", "atr", "spectrum", "u_value", "g_value"}:
        faults.append(f"A {category} needs a figure: rw, atr, spectrum{', or u_value' * (category in _PLANE)}.")
    elif given & {"c", "ctr"} and "rw" not in given:
        faults.append("c and ctr need the rw that they go with.")
    elif given >= {"atr", "spectrum"} and "rw" not in given:
        faults.append("Give atr or a spectrum, not both: the spectrum has its own rating.")
    elif given >= {"rw", "ctr", "atr"} and abs(values["rw"] + values["ctr"] - values["atr"]) > _RATING_TOLERANCE:
        faults.append(f"atr is {values['atr']:g}, but rw + ctr is {values['rw'] + values['ctr']:g}.")
    elif given >= {"rw", "atr"} and values["atr"] > values["rw"] + 2:
        faults.append("atr is Rw + Ctr, so it cannot be that far above rw.")
    return faults


def _rating(sound: Mapping[str, Any]) -> Rating | None:
    if "rw" not in sound and "atr" in sound:
        return Rating(sound["atr"], None, 0.0)
    if not sound:
        return None
    rw, c, ctr, spectrum = sound.get("rw"), sound.get("c"), sound.get("ctr"), sound.get("spectrum", ())
    if ctr is None and "atr" in sound:
        ctr = sound["atr"] - rw
    if spectrum and ctr is None:
        from bimcheck.acoustics import rate_airborne

        rated = rate_airborne(spectrum)
        rw, c, ctr = rw or float(rated.rw), float(rated.c) if c is None else c, float(rated.ctr)
    assert rw is not None
    return Rating(rw, c, ctr, spectrum)
