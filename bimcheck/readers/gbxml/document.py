"""Open a gbXML file, whatever its encoding and namespace, and get at its text."""

import re
import unicodedata
from contextlib import suppress
from pathlib import Path
from typing import Any

from lxml import etree

from bimcheck.common.errors import InputError
from bimcheck.common.size_limits import XML_SIZE
from bimcheck.common.text_files import decoded, read_bytes, wide_encoding

Node = Any
"""An lxml element, its tag without a namespace."""

OUTER_FACES = "Surfaces lie on the outer faces of the envelope."
"""In a Building's Description, since `SurfaceReferenceLocation` has no value for this."""

_NO_DOCTYPE = "has a DOCTYPE, which gbXML does not use. Remove it, and any entities."
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")


def open_document(path: Path) -> tuple[Node, bool]:
    """The root, and whether the encoding could be told. Entities are never expanded, and nothing is fetched."""
    data, is_sure = _as_utf8(read_bytes(path, (".gbxml", ".xml"), XML_SIZE))
    parser = etree.XMLParser(
        encoding="utf-8",
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        if b"<!DOCTYPE" in data:
            raise InputError(f"{path} {_NO_DOCTYPE}") from None
        raise InputError(f"{path} is damaged or cut short: {error.msg}. Export the gbXML file again.") from None
    if root.getroottree().docinfo.doctype:
        raise InputError(f"{path} {_NO_DOCTYPE}")
    for node in root.iter("{*}*"):
        node.tag = node.tag.rpartition("}")[2]
    return root, is_sure


def _as_utf8(data: bytes) -> tuple[bytes, bool]:
    text, is_sure = _decoded(data)
    return text.strip(" \t\r\n\0\x1a\ufeff").encode(errors="replace"), is_sure


def _decoded(data: bytes) -> tuple[str, bool]:
    """Tools that save a file anew leave its declaration as it was, so that counts only where it names a code page."""
    declared = None if wide_encoding(data) else _DECLARED.match(data)
    if declared and not (page := declared[1].decode().lower()).startswith("utf"):
        for encoding in ("utf-8", page):
            with suppress(LookupError, UnicodeError):
                return data.decode(encoding), True
    return decoded(data)


def text(node: Node, path: str) -> str:
    """The text of a child, on one line; empty where there is none."""
    return unicodedata.normalize("NFC", " ".join((node.findtext(path) or "").split()))


def by_id(root: Node, tag: str) -> dict[str, Node]:
    """The elements of one kind that have an id."""
    return {node.get("id"): node for node in root.iter(tag) if node.get("id")}
