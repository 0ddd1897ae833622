"""The loss factor of a heavy wall or floor, on site and in the laboratory, by the method that the project chooses."""

from collections.abc import Iterator
from dataclasses import replace
from math import dist, sqrt

from bimcheck.acoustics import reverberation
from bimcheck.acoustics.plate import LABORATORY_OPENING, Plate, critical_frequency, laboratory_loss
from bimcheck.design.orientation import dot
from bimcheck.predict.elements.ratings import plate_of
from bimcheck.predict.pairs.coupling import Leg, Legs, kij
from bimcheck.predict.pairs.layout import Layout, RoomFace, legs_of, side_of
from bimcheck.predict.pairs.partitions import Body
from bimcheck.predict.pairs.routes import cavity_of, on_one_side
from bimcheck.project.acoustics import LaboratoryMethod, SiteMethod

_USUAL_WAVE_SPEED = 2500.0  # m/s, as brickwork
_HOLLOW_BRICKS = ("perforated clay block", "light hollow clay block")
_LEAST_KNOWN = 0.75  # of a panel's edge
_CORNER = 29.3  # degrees; uneven, since walls are often drawn at 30°
_NARROWEST = 0.5  # m; the formulas are not for strips


def plate_for(body: Body, sides: tuple[float, float] = LABORATORY_OPENING) -> Plate:
    """A heavy body as a plate. One whose material has no wave speed or loss factor is taken as brickwork."""
    assert body.core
    plate = plate_of(body.core)
    if isinstance(plate, Plate):
        return replace(plate, sides=sides)
    layer, thickness = body.core.heaviest.main.layer, sum(leaf.thickness for leaf in body.core.core)
    speed = layer.wave_speed.value if layer.wave_speed else _USUAL_WAVE_SPEED
    loss = layer.loss_factor.value if layer.loss_factor else reverberation.USUAL_INTERNAL_LOSS
    return Plate(body.mass, thickness, speed, loss, sides)


def sides_of(face: RoomFace, layout: Layout) -> tuple[float, float]:
    """The rectangle of the panel's area that is as long as the panel is, along its longest edge."""
    surfaces = layout.rooms[face.room].shape.surfaces
    rings = [outline[0] for index in face.panel for outline in surfaces[index].inner]
    edges = [(start, end) for ring in rings for start, end in zip(ring, (*ring[1:], ring[0]), strict=True)]
    length = sqrt(face.area)
    if edges:
        start, end = max(edges, key=lambda edge: round(dist(*edge), 3))
        step = (end[0] - start[0], end[1] - start[1], end[2] - start[2])
        along = [dot(point, step) for ring in rings for point in ring]
        length = (max(along) - min(along)) / (dist(start, end) or 1.0)
    length = max(_NARROWEST, round(length, 2))
    return length, max(_NARROWEST, round(face.area / length, 2))


def edge_sum(face: RoomFace, body: Body, layout: Layout) -> float | None:
    """The sum of length times absorption round a panel, in m. None if too little is known of what it is joined to."""
    settings, total = layout.project.acoustics, 0.0
    edges = [*_junction_edges(face, body, layout), *_outer_corners(face, body, layout)]
    if sum(length for length, *_ in edges) < _LEAST_KNOWN * 2 * sum(sides_of(face, layout)):
        return None
    for length, legs, bodies, own in edges:
        joined = [n for n, leg in enumerate(legs) if n != own and leg.build == "heavy"]
        if settings.site_reverberation == "tabulated":
            rigid = [n for n in joined if legs[n].joint_load is None and legs[own].joint_load is None]
            total += length * reverberation.tabulated_absorption(len(rigid) + 1) if rigid else 0.0
        else:
            indices = ((bodies[n], kij(legs, own, n, settings.edition)) for n in joined)
            others = ((critical_frequency(plate_for(other)), index) for other, index in indices if index is not None)
            total += length * reverberation.edge_absorption(others)
    return total


def site_loss(frequency: float, plate: Plate, body: Body, edges: float | None, method: SiteMethod) -> float:
    """The full and the tabulated method need `edges`. Without them the short form serves."""
    if method == "acoubat":
        return acoubat_uncorrected(frequency, body) or reverberation.acoubat_site_loss(frequency)
    if method == "iso-short" or edges is None:
        return reverberation.short_site_loss(frequency)
    return reverberation.total_loss(frequency, plate, edges)


def tested_loss(frequency: float, body: Body, method: LaboratoryMethod) -> float:
    """That of the specimen behind a test report that gives no Ts."""
    plate = plate_for(body)
    if method == "acoubat":
        return acoubat_uncorrected(frequency, body) or reverberation.acoubat_laboratory_loss(frequency, plate.mass)
    if method == "iso-full":
        return reverberation.full_laboratory_loss(frequency, plate)
    if method == "iso-10140":
        return reverberation.least_laboratory_loss(frequency)
    return laboratory_loss(frequency, plate.mass, plate.internal_loss)


def acoubat_uncorrected(frequency: float, body: Body) -> float | None:
    """The loss factor of the elements that Acoubat takes to behave on site as in the laboratory; else None."""
    if body.core and body.core.heaviest.main.known_as in _HOLLOW_BRICKS:
        return reverberation.acoubat_hollow_brick_loss(frequency)
    return reverberation.acoubat_light_loss(frequency) if body.mass < reverberation.ACOUBAT_HEAVY else None


_Edge = tuple[float, Legs, list[Body], int]
"""Its length, what meets there, and which of those is the panel."""


def _junction_edges(face: RoomFace, body: Body, layout: Layout) -> Iterator[_Edge]:
    for number in sorted(layout.junctions_of[face.room]):
        junction, limbs = layout.building.junctions[number], layout.limbs(number)
        own = [limb for limb in limbs if face.room in limb.faces and limb.faces[face.room].index in face.panel]
        if len(own) != 1:  # with two, the junction lies behind the panel and not round it
            continue
        if across := cavity_of(junction, limbs):
            limbs = on_one_side(limbs, across, side_of(own[0].faces[face.room], own[0], across))
        index = next(n for n, limb in enumerate(limbs) if limb.direction == own[0].direction)
        faces = [face if n == index else limb.first for n, limb in enumerate(limbs)]
        bodies = [body if n == index else one.partition.leaf for n, one in enumerate(faces)]
        yield junction.length, legs_of(limbs, faces, bodies), bodies, index


def _outer_corners(face: RoomFace, body: Body, layout: Layout) -> Iterator[_Edge]:
    """Where the envelope turns there is only one room, and so no junction."""
    surfaces = layout.rooms[face.room].shape.surfaces
    for surface in (surfaces[index] for index in face.panel if surfaces[index].beyond != "space"):
        scale = sqrt(min(1.0, surface.inner_area / surface.outer_area)) if surface.outer_area else 0.0
        for border in surface.borders:
            if abs(border.turn) > _CORNER and surfaces[border.surface].beyond != "space":
                bodies = [body, layout.face(face.room, border.surface).partition.leaf]
                yield border.length * scale, tuple(Leg(one.build, one.mass, None) for one in bodies), bodies, 0
