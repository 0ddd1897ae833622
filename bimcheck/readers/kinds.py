"""Tell the kinds of input apart, by content rather than by name."""

import re
from pathlib import Path
from typing import Literal

from bimcheck.common.errors import InputError
from bimcheck.common.other_formats import IFC_XML, advice_by_content, advice_by_name
from bimcheck.common.size_limits import IFC_SIZE, XML_SIZE
from bimcheck.common.text_files import ZIP_STARTS, decoded, unpacked

Kind = Literal["ifc", "gbxml", "building"]

_HEAD_BYTES = 65536
_XML_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_XML_TAG = re.compile(r"<(?:[\w.-]+:)?([\w.-]+)")


def kind_of(path: Path) -> Kind:
    """Say which reader the file is for. What is not XML goes to the IFC reader, which names what else it may be."""
    start = _head(path)
    is_packed = start.startswith(ZIP_STARTS)
    if is_packed:
        start = unpacked(path, (".ifc", ".gbxml", ".xml"), IFC_SIZE, _HEAD_BYTES)
    if advice := advice_by_content(start):
        raise InputError(f"{path} {advice}")
    head = decoded(start)[0].lstrip()
    if not head.startswith("<"):
        return "ifc"
    root = _XML_TAG.search(_XML_COMMENT.sub("", head))
    if root is None:
        raise InputError(f"{path} is XML that ends before its first element. Write or copy the file again.")
    if root[1] not in ("building", "gbXML"):
        raise InputError(f"{path} {_other_xml(root[1], path.name)}")
    if path.stat().st_size > XML_SIZE.most:
        raise InputError(XML_SIZE.refusal(path))
    if root[1] == "building" and is_packed:
        raise InputError(f"{path} is a zip archive with a building.xml in it. Unpack it first.")
    return "building" if root[1] == "building" else "gbxml"


def _other_xml(root: str, name: str) -> str:
    if root.lower() in ("ifcxml", "iso_10303_28"):
        return IFC_XML
    if root.lower() == "html":
        return "is a web page. If it came from a link to a model, open the link in a browser and download the file."
    return advice_by_name(name) or (
        f"is XML with the root <{root}>, and bimcheck reads only gbXML and its own building.xml. "
        "Export the model as IFC (.ifc or .ifczip) or as gbXML."
    )


def _head(path: Path) -> bytes:
    if path.is_dir():
        raise InputError(f"{path} is a folder. Name the model in it: an IFC or gbXML file, or a building.xml.")
    if path.exists() and not path.is_file():
        raise InputError(f"{path} is a pipe or a device. Save the model as a file, and name that.")
    try:
        with path.open("rb") as file:
            return file.read(_HEAD_BYTES)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist. Check the file's name and folder.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read ({error.strerror}). Check its name and its permissions.") from None
