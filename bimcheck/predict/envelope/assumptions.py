"""The defaults behind the heat lost through the envelope."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from bimcheck.common.messages import Message, Text, things
from bimcheck.design import Design
from bimcheck.design.rooms import SLIVER, is_floor, room_beyond, unheated_beyond
from bimcheck.library.materials import fallback_material
from bimcheck.model.provenance import Default
from bimcheck.predict.envelope.paths import BASEMENT_AIR_CHANGES, UNHEATED_AIR_CHANGES, HeatPath


def u_value_assumptions(paths: Sequence[HeatPath]) -> Iterator[Default]:
    """Of the heated rooms' paths: the assumed U-values, those that lose the most heat first. Slivers are left out."""
    groups: dict[tuple[str, Text], list[HeatPath]] = defaultdict(list)
    for path in paths:
        if path.transmittance and path.transmittance.basis.source == "assumption" and path.loss > 0:
            groups[path.surface.kind, path.transmittance.basis.note].append(path)
    for (kind, note), group in sorted(groups.items(), key=lambda item: -sum(path.loss for path in item[1])):
        if (area := sum(path.area for path in group)) >= SLIVER:
            yield Default("U-values", Message("assumed.area", area=area, parts=things(kind, 2), note=note))


def envelope_assumptions(every: Sequence[HeatPath], design: Design) -> Iterator[Default]:
    """Of the heated rooms' paths: on thermal bridges, layers, cavities, unheated spaces, the ground and neighbours."""
    project, rooms, paths = design.project, design.rooms, [path for path in every if path.area >= SLIVER]
    values = [path.transmittance for path in paths if path.transmittance and path.loss > 0]
    settings, option = project.envelope, project.energy.thermal_bridges
    if option == "A":
        yield Default("Thermal bridges", Message("assumed.measured_bridges"))
    elif settings.bridge_surcharge is None:
        yield Default("Thermal bridges", Message("assumed.bridges", option=option), "energy.thermal_bridges")
    if any(value.is_uncorrected for value in values):
        yield Default("Layers", Message("assumed.no_gaps"), "elements")
    if any(value.ventilated_cavity for value in values):
        yield Default("Cavities", Message("assumed.cavities"))
    if any(unheated_beyond(path.surface, rooms) for path in paths):
        text = Message(
            "assumed.unheated",
            aired=UNHEATED_AIR_CHANGES,
            basement=BASEMENT_AIR_CHANGES,
            material=fallback_material().name,
        )
        yield Default("Unheated spaces", text)
    if buried := [path.surface for path in paths if path.surface.beyond == "ground"]:
        if any(map(is_floor, buried)) and not (settings.edge_insulation or settings.crawl_space or settings.cellar):
            yield Default("Ground floor", Message("assumed.on_soil"), "envelope.crawl_space")
        text = Message("assumed.soil", conductivity=project.site.soil_conductivity)
        yield Default("Soil", text, "site.soil_conductivity")
    unchecked = (
        one for one in every if one.surface.beyond in ("adjoining", "space") and not room_beyond(one.surface, rooms)
    )
    if sum(path.area for path in unchecked) >= SLIVER:
        yield Default("Neighbours", Message("assumed.neighbours"))
