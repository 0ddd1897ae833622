"""Records as lists, dictionaries and rounded numbers, for `results.json` and the report."""

import math
from collections.abc import Callable, Mapping
from typing import Any

_DECIMALS = 6
"""Far finer than any input, and coarse enough to hide the last bits, in which processors differ."""
_AS_THEY_ARE = frozenset({str, int, bool, type(None)})


class _Rounded(dict[float, float | None]):
    """Rounding is slow, and most numbers come many times."""

    def __missing__(self, number: float) -> float | None:
        finite = math.isfinite(number)
        rounded = self[number] = round(number, _DECIMALS) + 0.0 if finite else None  # adding zero turns -0.0 into 0.0
        return rounded


def plain(whole: object, forms: Mapping[type, Callable[[Any], object]]) -> Any:
    """Records become dictionaries, but for those of a type in `forms`, which says what stands for each of them."""
    rounded = _Rounded()

    def converted(value: object) -> object:
        if form := forms.get(type(value)):
            value = form(value)
        if isinstance(value, float):
            return rounded[value]
        if isinstance(value, (tuple, list)):
            return [
                rounded[item] if type(item) is float else item if type(item) in _AS_THEY_ARE else converted(item)
                for item in value
            ]
        members = value if isinstance(value, dict) else getattr(value, "__dict__", None)
        if members is None:
            return value
        return {
            name: item if type(item) in _AS_THEY_ARE else rounded[item] if type(item) is float else converted(item)
            for name, item in members.items()
        }

    return converted(whole)


def with_numbered_lines(numbers: dict[str, int], record: Any) -> dict[str, object]:
    """Hundreds of dwellings can share one long fix, so a record's `lines` become their number, from `numbers`."""
    return {**vars(record), "lines": numbers.setdefault(record.lines, len(numbers))}
