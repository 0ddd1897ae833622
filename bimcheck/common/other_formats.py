"""Files that people bring and that bimcheck does not read, and what to bring instead."""

from pathlib import PurePath

_WITH_ROOMS = "with its rooms and their space boundaries"


def _native(what: str, tool: str) -> str:
    return f"is {what}, which bimcheck does not read. Export it from {tool} as IFC4 or IFC2X3, {_WITH_ROOMS}."


def _roomless(what: str) -> str:
    return f"is {what}, which has no rooms or materials. Export the model as IFC4 or IFC2X3, {_WITH_ROOMS}."


def _packed(what: str) -> str:
    return f"is {what} archive, and bimcheck opens only zip archives. Unpack it first."


IFC_XML = "is ifcXML, which bimcheck does not read. Export the model as IFC4 or IFC2X3 in the plain form (.ifc)."
_DWG = _native("a DWG drawing", "AutoCAD Architecture, BricsCAD BIM or the tool that it came from")
_SKETCHUP = _native("a SketchUp model", "SketchUp")
_RHINO = _native("a Rhino model", "Rhino, through VisualARQ or Geometry Gym,")
_BLENDER = _native("a Blender file", "Blender, through Bonsai,")

_BY_START = {
    b"version https://git-lfs": "is a Git LFS pointer, not the file itself. Run `git lfs pull`, or download the file.",
    b"%PDF-": "is a PDF, which holds pages and no data to check. Ask for the file that it was printed from: "
    "a model as IFC4 or IFC2X3, a table as CSV.",
    b"AC10": _DWG,
    b"\xff\xfe\xff\x0e" + "SketchUp".encode("utf-16-le"): _SKETCHUP,
    b"3D Geometry File Format": _RHINO,
    b"BLENDER": _BLENDER,
    b"glTF": _roomless("a glTF mesh"),
    b"\x1f\x8b": _packed("a gzip"),
    b"7z\xbc\xaf": _packed("a 7-Zip"),
    b"Rar!\x1a": _packed("a RAR"),
}
_BY_ENDING = {
    ".rvt .rfa .rte": _native("a Revit file", "Revit (File > Export > IFC)"),
    ".pln .pla .bpn .tpl": _native("an Archicad project", "Archicad (File > Save as > IFC)"),
    ".dwg": _DWG,
    ".skp": _SKETCHUP,
    ".3dm": _RHINO,
    ".blend": _BLENDER,
    ".vwx": _native("a Vectorworks file", "Vectorworks"),
    ".ndw": _native("an Allplan drawing", "Allplan"),
    ".dgn": _native("a DGN file", "OpenBuildings Designer"),
    ".fcstd": _native("a FreeCAD file", "FreeCAD"),
    ".rnp": _native("a Renga project", "Renga"),
    ".nwd .nwc .nwf": _native("a Navisworks file", "the tool that it was drawn in"),
    ".smc": _native("a Solibri file", "the tool that it was drawn in"),
    ".dxf .dwf .dwfx": _roomless("a drawing"),
    ".obj .stl .fbx .3ds .dae .gltf": _roomless("a mesh"),
    ".osm .idf": "is a model for an energy program, which bimcheck does not read. Export it as gbXML.",
    ".ifcxml": IFC_XML,
    ".ifcx": "is IFC5, which bimcheck does not read. Export the model as IFC4 or IFC2X3.",
    ".xlsx .xlsm .xls .ods .numbers": "is a workbook, which bimcheck does not read. Save its table as CSV.",
    ".shp .gpkg .kmz .qgz": "is a GIS file, which bimcheck does not read. Export the layer as GeoJSON.",
}
_BY_SUFFIX = {suffix: advice for suffixes, advice in _BY_ENDING.items() for suffix in suffixes.split()}


def advice_by_content(head: bytes) -> str | None:
    """What a file that starts so is, and what to do, in words that follow its name."""
    return next((advice for start, advice in _BY_START.items() if head.startswith(start)), None)


def advice_by_name(name: str) -> str | None:
    """The same by its extension. Ask only once the content has proved unreadable: files get misnamed."""
    return _BY_SUFFIX.get(PurePath(name).suffix.lower())
