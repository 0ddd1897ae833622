"""The noise of installations, where the project file gives levels."""

from collections.abc import Iterator
from math import log10

from bimcheck.acoustics.facade import REFERENCE_REVERBERATION_TIME
from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.design import Design
from bimcheck.model.provenance import Provenance
from bimcheck.predict.quantity import Descriptor, Quantity, Subject
from bimcheck.project.overrides import Override
from bimcheck.project.services import KEYS

DESCRIPTORS = tuple(Descriptor(f"service_{key}", "services", "room", "dB", "at_most") for key in KEYS)

_BY_KEY = dict(zip(KEYS, DESCRIPTORS, strict=True))
_GIVEN = Provenance("project", "services.levels")


def predict(design: Design) -> Iterator[Quantity | Notice]:
    """Entries take precedence as they do under `[rooms]`.

    A peak counts by its excess over the background. Its `detail` is its own level at a reverberation time of 0.5 s.
    """
    if not (entries := [Override(one.room, one) for one in design.project.services.levels]):
        return
    index = design.resolver.room_index
    applying = index.applying(entries)
    for room in design.rooms:
        own = applying.get(room, ())
        given = {key: one.values for one in own for key in KEYS if getattr(one.values, key) is not None}
        for key, entry in given.items():
            level = getattr(entry, key)
            value = round(level - (entry.background or 0.0), 6) if key == "peak" else level
            echo = 10 * log10((entry.reverberation or REFERENCE_REVERBERATION_TIME) / REFERENCE_REVERBERATION_TIME)
            yield Quantity(_BY_KEY[key], Subject((room,)), value, _GIVEN, detail=level - echo)
    for entry_ in (one for one in entries if design.rooms.keys().isdisjoint(index.picked(one.selector))):
        yield codes.ENTRY_MATCHES_NOTHING(setting="services.levels", selector=entry_.selector, thing="room")
