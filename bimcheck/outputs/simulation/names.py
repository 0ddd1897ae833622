"""Users' names as identifiers."""

import re
import unicodedata
from collections.abc import Hashable

_LONGEST = 60  # EnergyPlus allows 100 characters, and adds to some names


class Names:
    """Gives each thing one name of plain ASCII, unlike any other even in capitals.

    >>> names = Names()
    >>> names.of(1, "Séjour; !x"), names.of(2, "SEJOUR, x"), names.of(1, "other"), names.of(3, "厨房", "Room")
    ('Sejour x', 'SEJOUR x 2', 'Sejour x', 'Room')
    """

    def __init__(self) -> None:
        self._given: dict[Hashable, str] = {}
        self._taken: set[str] = set()

    def __contains__(self, thing: Hashable) -> bool:
        return thing in self._given

    def of(self, thing: Hashable, wish: str, fallback: str = "Unnamed") -> str:
        """The name that the thing has, or else the nearest to `wish` that is free."""
        if thing not in self._given:
            name = stem = plain(wish) or fallback
            count = 1
            while name.upper() in self._taken:
                count += 1
                name = f"{stem} {count}"
            self._taken.add(name.upper())
            self._given[thing] = name
        return self._given[thing]


def plain(text: str) -> str:
    """Letters without accents, digits and a few harmless signs."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", text.replace("ß", "ss")) if not unicodedata.combining(c))
    return re.sub(r"[^A-Za-z0-9_.+()-]+", " ", letters)[:_LONGEST].strip()
