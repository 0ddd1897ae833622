"""The ground, where a model says which of its surfaces lie against it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.ground import entrance_level, grounded
from bimcheck.geometry.probing.zones import FaceZone
from bimcheck.model.building import Shape, Sourced
from bimcheck.model.survey import Survey


def stated_level(zones: Mapping[str, Sequence[FaceZone]], survey: Survey) -> Sourced[float]:
    """The height up to which most of the outer walls are buried, else that of the largest floor on the ground."""
    every = [zone for found in zones.values() for zone in found]
    drawn = {patch.element: patch.rings[0][:, 2] for space in survey.spaces for patch in space.patches}
    walls = [
        (zone, float(drawn[zone.element].min()), float(drawn[zone.element].max()))
        for zone in every
        if zone.element and zone.kind == "wall" and zone.beyond in ("outside", "ground")
    ]
    for top in sorted({high for zone, _, high in walls if zone.beyond == "ground"}, reverse=True):
        lengths: dict[str, float] = defaultdict(float)
        for zone, low, high in walls:
            if low < top - tol.TOUCH < high:
                lengths[zone.beyond] += zone.face.region.area / (high - low)
        if lengths["ground"] > lengths["outside"]:
            return Sourced(round(top + survey.origin[2], 6), "model", "the top of the walls against the ground")
    floors = [zone for zone in every if zone.kind == "floor"]
    if slabs := [zone for zone in floors if zone.beyond == "ground"]:
        top = _top(max(slabs, key=lambda zone: zone.face.region.area))
        return Sourced(round(top + survey.origin[2], 6), "model", "the largest floor on the ground")
    nearest = min((_top(zone) + survey.origin[2] for zone in floors), key=abs, default=None)
    if nearest is not None and abs(nearest) < tol.RAISED_FLOOR:
        return Sourced(round(nearest, 6), "assumption", "level with the floor nearest the model's zero")
    return entrance_level(zones, survey)


def with_ground(zones: Sequence[FaceZone], level: float, overrule: bool) -> list[FaceZone]:
    """`level` decides where the model has no surface; with `overrule`, it decides for all outer walls too."""
    found = []
    for zone in zones:
        if zone.beyond in ("outside", "ground") and (zone.element is None or (overrule and zone.kind == "wall")):
            found += grounded([replace(zone, beyond="outside")], level)
        else:
            found.append(zone)
    return found


def buried_too_high(shapes: Mapping[str, Shape], level: float) -> Iterator[Notice]:
    """The surfaces that are said to be against the ground, yet reach a storey above it."""
    for shape in shapes.values():
        for surface in shape.surfaces:
            top = max((point[2] for outline in surface.inner for point in outline[0]), default=level)
            if surface.element and surface.beyond == "ground" and top > level + tol.STOREY:
                yield codes.BURIED_ABOVE_GROUND(surface.element)


def _top(zone: FaceZone) -> float:
    return float(zone.face.box[1, 2])
