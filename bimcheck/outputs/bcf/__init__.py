"""`findings.bcf`: the failures and the model's findings as BCF 2.1 topics."""

import io
import zipfile
from collections.abc import Iterator

from bimcheck.model.building import Building
from bimcheck.outputs.bcf import documents
from bimcheck.outputs.bcf.massing import massing_of
from bimcheck.outputs.bcf.snapshots import pair_snapshot, snapshots
from bimcheck.outputs.bcf.topics import topics
from bimcheck.outputs.bcf.views import corners_of, view_of
from bimcheck.results import Results

_UNIX = 3
_FILE, _FOLDER = 0o100644 << 16, 0o040755 << 16 | 0x10
"""The attributes of an entry: its Unix mode, and MS-DOS's flag for a folder."""


def findings_bcf(building: Building, results: Results) -> bytes:
    """The archive. Each topic has a viewpoint; it has a camera and a snapshot if any room has a shape."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as files:
        for name, content in _files(building, results):
            entry = zipfile.ZipInfo(name)  # with a fixed date
            entry.create_system, entry.external_attr = _UNIX, _FOLDER if entry.is_dir() else _FILE
            files.writestr(entry, content, zipfile.ZIP_STORED if name.endswith((".png", "/")) else zipfile.ZIP_DEFLATED)
    return archive.getvalue()


def _files(building: Building, results: Results) -> Iterator[tuple[str, bytes]]:
    yield "bcf.version", documents.version()
    found = topics(building, results)
    massing = massing_of(building)
    corners = corners_of(massing)
    views = {guid: view_of(massing, corners, one.spaces, one.elements) for guid, one in found.items() if massing.rooms}
    for index, (guid, topic) in enumerate(found.items()):
        yield f"{guid}/", b""  # BCF 2.1 asks for an entry for each folder
        yield f"{guid}/markup.bcf", documents.markup(guid, topic, index, with_snapshot=guid in views)
        yield f"{guid}/{documents.VIEWPOINT}", documents.viewpoint(guid, topic, views.get(guid), building.origin)
    if views:
        pairs = [guid for guid, view in views.items() if found[guid].is_pair and len(view.rooms) == 2]
        pictures = {guid: pair_snapshot(massing, corners, views[guid], found[guid].colour) for guid in pairs}
        others = {guid: (view, found[guid].colour) for guid, view in views.items() if guid not in pictures}
        pictures |= zip(others, snapshots(massing, list(others.values())), strict=True)
        yield from ((f"{guid}/{documents.SNAPSHOT}", pictures[guid]) for guid in views)
