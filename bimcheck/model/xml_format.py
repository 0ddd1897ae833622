"""What writing and reading `building.xml` must agree on."""

import re
from functools import lru_cache
from pathlib import Path

FORMAT = 1

# What XML 1.0 cannot hold, and an underscore that would read as the start of an escape.
_TO_ESCAPE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-F]{4})")
_ESCAPED = re.compile(r"_x([0-9A-F]{4})_")


@lru_cache(maxsize=4096)
def escape(text: str) -> str:
    r"""Write each character that XML forbids as `_xHHHH_`, as office documents do.

    >>> escape("Bed\x07room")
    'Bed_x0007_room'
    """
    return _TO_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def unescape(text: str) -> str:
    """Undo `escape`."""
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def schema_path(name: str) -> Path:
    """Where a schema is: in the package once it is installed, beside it in a checkout."""
    package = Path(__file__).parents[1]
    installed = package / "schemas" / name
    return installed if installed.exists() else package.parent / "schemas" / name
