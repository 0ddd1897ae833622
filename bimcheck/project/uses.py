"""What a room can be for."""

from collections.abc import Container
from typing import Literal

Use = Literal[
    "bathroom",
    "bedroom",
    "living",
    "kitchen",
    "study",
    "circulation",
    "office",
    "open_office",
    "workplace",
    "classroom",
    "meeting",
    "canteen",
    "sports",
    "garage",
    "cellar",
    "attic",
    "utility",
    "outdoor",
    "unknown",
]

_BROADER: dict[str | None, Use] = {
    "open_office": "office",
    "classroom": "workplace",
    "meeting": "workplace",
    "canteen": "workplace",
    "sports": "workplace",
}
RESIDENTIAL_USES: frozenset[Use] = frozenset({"living", "bedroom"})
WORK_USES: frozenset[Use] = frozenset(
    {"office", "open_office", "workplace", "classroom", "meeting", "canteen", "sports"}
)


def is_among(use: str | None, uses: Container[str | None]) -> bool:
    """Whether a list of uses covers this one: `workplace` covers a classroom, and `office` an open office.

    >>> is_among("classroom", ["workplace"]), is_among("workplace", ["classroom"])
    (True, False)
    """
    return use in uses or _BROADER.get(use, use) in uses
