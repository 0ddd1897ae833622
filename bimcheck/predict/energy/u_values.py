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
GLAZING = "u_glazing"
MEAN = "u_window"
"""The one kind that counts by its mean. Any other counts by its worst surface."""


class Enclosure(NamedTuple):
    """A surface round a dwelling. Towards an unheated space `u_value` is b·U."""

    room: str
    element: str | None
    area: float
    u_value: float
    assumed: bool
    reduction: float = 1.0
    """That b."""


def u_quantities(subject: Subject, design: Design, envelopes: Mapping[str, Envelope]) -> Iterator[Quantity]:
    """One for each kind of element that bounds the subject's rooms, with its `Enclosure` records as the `detail`."""
    kinds: dict[str, list[Enclosure]] = defaultdict(list)
    for room in subject.spaces:
        for code, one in enclosures(design.rooms[room], design, envelopes[room]):
            kinds[code].append(one)
    kinds[GLAZING] = _glazing(kinds, design)
    for descriptor in DESCRIPTORS:
        if parts := kinds.get(descriptor.code):
            basis = Provenance("assumption" if any(part.assumed for part in parts) else "model", "ISO 6946")
            yield Quantity(descriptor, subject, u_value_of(descriptor.code, parts), basis, detail=parts)
        elif descriptor.code == GLAZING and MEAN in kinds:
            yield Quantity(descriptor, subject, None, gap=Message("energy.no_glass"), detail=[])


def _glazing(kinds: Mapping[str, Sequence[Enclosure]], design: Design) -> list[Enclosure]:
    """The glass in windows, doors and curtain walls, if any has a known Ug. The rest is assumed to be as the worst."""
    known, unknown = [], []
    for part in (part for code in (MEAN, "u_door", "u_curtain_wall") for part in kinds.get(code, ())):
        element = design.elements.get(part.element or "")
        share = element.glazed_fraction.value if element and element.glazed_fraction else 1.0
        if element and element.glazing_u_value:
            u_value = part.reduction * element.glazing_u_value.value
            known.append(part._replace(area=share * part.area, u_value=u_value, assumed=False))
        elif not element or element.g_value:
            unknown.append(part._replace(area=share * part.area, assumed=True))
    return known and [*known, *(part._replace(u_value=max(one.u_value for one in known)) for part in unknown)]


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
            u_value = path.reduction * value.u_value
            yield f"u_{kind}", Enclosure(room.id, surface.element, path.area, u_value, assumed, path.reduction)
