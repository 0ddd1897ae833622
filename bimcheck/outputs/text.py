"""Users' text, made safe to show."""

import re

# Control characters, line separators, overrides of the writing direction, and halves of surrogate pairs.
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    r"""Replace by a space each character that a terminal would obey rather than show.

    >>> printable("Bed\x1b[2Jroom")
    'Bed [2Jroom'
    """
    return _UNPRINTABLE.sub(" ", text)
