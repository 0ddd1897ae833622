"""A build-up as a person types it: `plaster 10mm, Kalksandstein 17,5 cm, EPS 160mm s=37`."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from bimcheck.acoustics.plate import longitudinal_speed
from bimcheck.common.errors import InputError
from bimcheck.common.messages import Message
from bimcheck.design.elements import ResolvedLayer
from bimcheck.design.overrides import layer_of
from bimcheck.library.cells import readings_of
from bimcheck.library.rows import nearest
from bimcheck.library.shelf import Library
from bimcheck.model.provenance import Input
from bimcheck.project.overrides import MaterialValues
from bimcheck.project.schema import Parser, keys_of, number

_METRES = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254}
_THICKNESSES = (0.00001, 3.0)  # m
_SPELLINGS = {
    "conductivity": ("lambda", "λ", "k"),
    "density": ("rho", "ρ"),
    "dynamic_stiffness": ("s", "s'", "stiffness"),
    "wave_speed": ("cl",),
    "loss_factor": ("eta", "η", "loss"),
    "modulus": ("e",),
}
_KEYS = {spelling: key for key, spellings in _SPELLINGS.items() for spelling in (key, *spellings)}
_UNITS = {
    "conductivity": "W/mK",
    "density": "kg/m3",
    "dynamic_stiffness": "MN/m3",
    "wave_speed": "m/s",
    "loss_factor": "",
    "modulus": "GPa",
}
_NUMBER = r"-?(?:\d+(?:[.,]\d+)?|\.\d+)"
_TOKEN = re.compile(
    rf"""(?P<key>[^\W\d][\w'-]*)\s*=\s*(?P<value>{_NUMBER})?(?P<unit>\s+(?:w/|kg/|mn/|m/s|gpa|mpa)[^\s,;]*|[^\s,;]*)
    |(?P<size>{_NUMBER})\s*(?P<length>mm|cm|m|in)(?![\w²³])
    |(?P<word>{_NUMBER}(?![^\s,;:+])|[^\s,;:+|/=]+|=)
    |(?P<end>[,;+|/])""",
    re.IGNORECASE | re.VERBOSE,
)


@dataclass
class _Typed:
    """What has been read of one layer so far."""

    name: str = ""
    thickness: float | None = None
    values: dict[str, float] = field(default_factory=dict)


def typed_layers(arguments: Sequence[str], library: Library) -> tuple[ResolvedLayer, ...]:
    """The layers with all their values, typed or from the library. What is unclear is an `InputError`, not a guess."""
    layers = [_Typed()]
    for token in _tokens(arguments):
        last = layers[-1]
        if isinstance(token, tuple):
            if token[0] in last.values:
                raise InputError(f'"{last.name}" is given its {token[0].replace("_", " ")} twice. Keep one.')
            last.values[token[0]] = token[1]
        elif isinstance(token, str):
            if last.name:
                layers.append(_Typed())
            layers[-1].name = token
        else:
            if last.thickness is not None:
                layers.append(_Typed())
            layers[-1].thickness = token
    known = tuple(_layer(typed, library) for typed in layers)
    if all(layer.air for layer in known):
        raise InputError("The build-up holds only air. Add the layers on either side of it.")
    return known


def _tokens(arguments: Sequence[str]) -> Iterator[str | float | tuple[str, float]]:
    """Names, thicknesses in m, and named values. A name may span arguments that the shell split, not quoted ones."""
    text = " ".join(f"; {argument} ;" if " " in argument.strip() else argument for argument in arguments)
    words: list[str] = []
    for found in _TOKEN.finditer(f"{text} ;"):
        if found["word"]:
            words.append(found["word"])
            continue
        if words:
            yield " ".join(words)
            words = []
        if found["key"]:
            yield _value(found)
        elif found["size"]:
            yield _thickness(found)


def _thickness(found: re.Match[str]) -> float:
    metres = round(_number(found["size"]) * _METRES[found["length"].lower()], 9)
    if not _THICKNESSES[0] <= metres <= _THICKNESSES[1]:
        raise InputError(f"A layer cannot be {found[0]} thick: give from 0.01 mm to 3 m.")
    _refuse_thousands(found["size"], number(0, _THICKNESSES[1] / _METRES[found["length"].lower()]))
    return metres


def _value(found: re.Match[str]) -> tuple[str, float]:
    key = _KEYS.get(found["key"].lower().replace("-", "_"))
    if key is None:
        hint = nearest(found["key"], _KEYS)
        raise InputError(f'"{found["key"]}" is no value of a layer.{hint} There are lambda, rho, s, cl, eta and E.')
    unit = _UNITS[key]
    if not found["value"] or re.sub(r"[\s().·]", "", found["unit"]).replace("³", "3").lower() not in ("", unit.lower()):
        raise InputError(f'"{found[0]}" needs a plain number{f", in {unit}" if unit else ""}.')
    parse = number(0.01, 500) if key == "modulus" else keys_of(MaterialValues)[key].parse
    value = _number(found["value"])
    try:
        parse(value)
    except ValueError as error:
        raise InputError(f"{found['key']}{f', in {unit},' if unit else ''} {error}") from None
    _refuse_thousands(found["value"], parse)
    return key, value


def _refuse_thousands(text: str, parse: Parser[object]) -> None:
    """Raise `InputError` for a number such as 7,850 if it would be possible as thousands too."""
    for thousands in readings_of(text)[1:]:
        try:
            parse(thousands)
        except ValueError:
            return
        raise InputError(f'"{text}" may be decimals or thousands. Write {text}0 or {thousands:g}.')


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _layer(typed: _Typed, library: Library) -> ResolvedLayer:
    name, values = typed.name, dict(typed.values)
    if not name:
        raise InputError('Each layer needs a material and a thickness, as in "concrete 200mm".')
    match = library.match(name, typed.thickness)
    runs_on = re.search(rf"(^| ){_NUMBER} \D", name) and not (match.remembered or library.get(name))
    if typed.thickness is None or runs_on:
        raise InputError(f'"{name}" lacks a thickness with its unit, such as 140mm, 14cm or 0.14m.')
    is_described = {"conductivity", "density"} <= set(values)
    if match.entry and not (match.entry.air and is_described):
        layer = layer_of(name, typed.thickness, match.entry, "library")
    elif is_described:
        layer = ResolvedLayer(name, typed.thickness)
    else:
        meanings = " or ".join(f'"{candidate.id}"' for candidate in match.candidates)
        problem = f'"{name}" may mean {meanings}.' if meanings else library.unknown(name)
        raise InputError(f"{problem} Use a name that `bimcheck library` lists, or add values: lambda=0.9 rho=1800.")
    if layer.air and values:
        raise InputError(f'"{name}" is air, which takes no values.')
    modulus = values.pop("modulus", None)
    given = {key: Input(value, "project", Message("design.typed")) for key, value in values.items()}
    layer = replace(layer, **given)  # type: ignore[arg-type]
    if modulus and layer.density:
        if "wave_speed" in values:
            raise InputError(f'"{name}" has both E and cl, which say the same. Keep one.')
        speed = longitudinal_speed(modulus * 1e9, layer.density.value)
        layer = replace(layer, wave_speed=Input(speed, "project", Message("design.from_modulus")))
    return layer
