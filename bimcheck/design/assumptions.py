"""The defaults behind the rooms' uses and the site."""

from collections.abc import Iterator

from bimcheck.common.messages import Message
from bimcheck.design.design import Design
from bimcheck.model.provenance import Default
from bimcheck.project.uses import is_among


def use_assumptions(design: Design) -> Iterator[Default]:
    """On which rooms form dwellings, and which are heated."""
    rooms, unheated = design.rooms.values(), design.project.energy.unheated
    count = len({room.dwelling for room in rooms if room.dwelling})
    if not any(room.residential for room in rooms):
        yield Default("Dwellings", Message("assumed.no_dwelling"), "building.dwelling")
    elif count <= 1:
        yield Default("Dwellings", Message("assumed.one_dwelling"), "building.dwelling")
    elif any(room.dwelling and room.given.dwelling is None for room in rooms):
        yield Default("Dwellings", Message("assumed.dwellings", count=count), "rooms")
    cold = [room for room in rooms if not room.heated and room.use]
    by_use = [room for room in cold if is_among(room.use, unheated) and room.given.heated is None]
    told = sum(room.given.heated is False for room in cold)
    exceptions = []
    if uses := tuple(use for use in unheated if any(is_among(room.use, [use]) for room in by_use)):
        exceptions.append(Message("assumed.unheated_uses", uses=uses))
    if told:
        exceptions.append(Message("assumed.told_unheated", count=told))
    if named := len(cold) - len(by_use) - told:
        exceptions.append(Message("assumed.named_unheated", count=named))
    has_voids = any(room.use is None and not room.heated for room in rooms)
    text = Message("assumed.heated", but=tuple(exceptions), voids=has_voids)
    yield Default("Heating", text, "energy.unheated")


def site_assumptions(design: Design) -> Iterator[Default]:
    """On the ground level and on north."""
    if (ground := design.building.ground_level).source == "assumption":
        text = Message("assumed.ground", level=round(ground.value, 3), why=ground.note)
        yield Default("Ground", text, "site.ground_level")
    if design.true_north.source == "assumption":
        yield Default("North", Message("assumed.north"), "site.true_north")
