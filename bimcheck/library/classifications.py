"""The codes of the well-known classifications of spaces."""

import re
from functools import lru_cache

from bimcheck.library.tables import table


@lru_cache(maxsize=4096)
def class_named(text: str) -> str | None:
    """A name for the class of space whose code stands in a text.

    >>> class_named("SL_45_10_09"), class_named("DIN277-2 9.2"), class_named("2 HNF"), class_named("SL_45_10")
    ('bedroom', 'stair', 'office', None)
    """
    for system in table("classifications").values():
        if found := re.search(system["pattern"], text):
            parts = re.findall(r"\d+", found[found.lastindex or 0])
            starts = (" ".join(parts[:length]) for length in range(len(parts), 0, -1))
            return next(filter(None, map(system["classes"].get, starts)), None)
    return None
