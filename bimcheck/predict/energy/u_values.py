"""The U-values of the elements round a dwelling, by their kind."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from bimcheck.common.messages import Message
from bimcheck.design import Design
from bimcheck.design.plies import filling_of
from bimcheck.design.rooms import SLIVER, Room, is_party
from bimcheck.model.provenance import Provenance
from bimcheck.predict.envelope.paths import Envelope
from bimcheck.predict.quantity import Descriptor, Quantity, Subject

_KINDS = ("roof", "wall", "floor", "window", "glazing", "door", "curtain_wall", "party_wall", "between_dwellings")
DESCRIPTORS = tuple(Descriptor(f"u_{kind}", "energy", "dwelling", "W/m²K", "at_most") for kind in _KINDS)
BETWEEN_HEATED = ("u_party_wall", "u_between_dwellings")
MEAN = "u_window"
"""The one kind that counts by its mean. Any other counts by its worst surface."""


class Enclosure(NamedTuple):
    """A surface round a dwelling. Towards an unheated space `u_value` is b·U."""

    room: str
    element: str | None
    area: float
    u_value: float
    assumed: bool


def u_quantities(subject: Subject, design: Design, envelopes: Mapping[str, Envelope]) -> Iterator[Quantity]:
    """One for each kind of element that bounds the subject's rooms, with its `Enclosure` records as the `detail`."""
    kinds: dict[str, list[Enclosure]] = defaultdict(list)
    for room in subject.spaces:
        for code, one in enclosures(design.rooms[room], design, envelopes[room]):
            kinds[code].append(one)
    for descriptor in DESCRIPTORS:
        if parts := kinds.get(descriptor.code):
            basis = Provenance("assumption" if any(part.assumed for part in parts) else "model", "ISO 6946")
            yield Quantity(descriptor, subject, u_value_of(descriptor.code, parts), basis, detail=parts)
        elif descriptor.code == "u_glazing" and MEAN in kinds:
            yield Quantity(descriptor, subject, None, gap=Message("energy.no_glass"), detail=[])


def u_value_of(code: str, parts: Sequence[Enclosure]) -> float:
    """Of a kind of element, to two decimals."""
    if code == MEAN:
        return round(sum(part.area * part.u_value for part in parts) / sum(part.area for part in parts), 2)
    return round(max(part.u_value for part in parts), 2)


def enclosures(room: Room, design: Design, envelope: Envelope) -> Iterator[tuple[str, Enclosure]]:
    """Each with the code of its kind."""
    for path in envelope.paths:
        surface, value = path.surface, path.transmittance
        if value is None or surface.inner_area < SLIVER or path.area < SLIVER:
            continue
        filling, assumed = filling_of(surface, design.elements), value.basis.source == "assumption"
        if is_party(surface, room, design.rooms) and not filling:
            code = "u_party_wall" if surface.beyond == "adjoining" else "u_between_dwellings"
            yield code, Enclosure(room.id, surface.element, path.area, value.u_value, assumed)
        elif path.loss_area > 0:
            kind = filling.kind if filling else {"ceiling": "roof", "virtual": "roof"}.get(surface.kind, surface.kind)
            yield f"u_{kind}", Enclosure(room.id, surface.element, path.area, path.reduction * value.u_value, assumed)
