"""What the arrêté asks of a room, step by step."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING

from bimcheck.common import codes
from bimcheck.common.messages import Message, Notice
from bimcheck.design import Design
from bimcheck.design.orientation import FLAT_ROOF, azimuth_of, compass_point, tilt_of
from bimcheck.design.rooms import Room
from bimcheck.model.building import Space
from bimcheck.predict.facade.insulation import RoomFacade
from bimcheck.predict.facade.planes import OutdoorPlane, facade_planes
from bimcheck.predict.quantity import Quantity
from bimcheck.project.schema import REQUIRED, list_of, number, setting, whole_number
from bimcheck.project.surroundings import StudiedLevels
from bimcheck.rules.check import Limit, PlaneWorking, Working
from bimcheck.rules.methods.classed_roads import tables
from bimcheck.rules.methods.classed_roads.working import CONTINUOUS, closing_steps, level_steps, source_steps
from bimcheck.rules.methods.named import NamedMethod, NoiseFeature
from bimcheck.rules.rule_set import Row
from bimcheck.thermal.layers import heat_flow

if TYPE_CHECKING:
    from bimcheck.rules.methods.classed_roads.site import Sighting


_OWN_SETTINGS = ("surroundings.airport_zone", "surroundings.levels", "surroundings.sources")
"""Neighbours and barriers also cast shade, under any rule."""


@dataclass(frozen=True)
class RoadParameters:
    """The keys of `classed_roads`."""

    indoors: tuple[float, ...] = setting(
        REQUIRED, list_of(number(0, 100), 2, 2), "the most by day and by night, in dB(A)"
    )
    airport_zones: tuple[int, ...] = setting(REQUIRED, list_of(whole_number(0, 100), 4, 4), "the limit in zones A to D")


class ClassedRoads(NamedMethod):
    """A room's planes together must reach the highest of their requirements. The row's limit is the least."""

    name, quantities, parameters = "classed_roads", ("dnt_a_tr",), RoadParameters

    def __init__(self, design: Design) -> None:
        from bimcheck.rules.methods.classed_roads.site import NoiseSite  # which other rules do without

        super().__init__(design)
        building, project, around = design.building, design.project, design.surroundings
        self._surroundings, self._north = around, design.true_north.value
        ground = building.ground_level.value if project.site.ground_level is None else project.site.ground_level
        self._site = NoiseSite(building, around, ground, self._north) if around.sources else None
        self._quiet = "surroundings.sources" in project.given or bool(around.airport_zone and not around.levels)
        self._limits: dict[tuple[str, Row], Limit] = {}

    @classmethod
    def own_settings(cls, design: Design) -> list[str]:
        given = [key for key in _OWN_SETTINGS if key in design.project.given]
        in_files = design.surroundings.sources and "surroundings.sources" not in given
        return [*given, *(["the roads and railways of surroundings.geojson"] if in_files else [])]

    def limit(self, row: Row, quantity: Quantity) -> Limit:
        facade: RoomFacade = quantity.detail
        if (key := (facade.room.id, row)) not in self._limits:
            self._limits[key] = self._limit(row, facade.room, [side.plane for side in facade.sides])
        return self._limits[key]

    def findings(self) -> Iterator[Notice]:
        yield from self._site.findings if self._site else ()
        rooms = self.design.rooms.values() if self._surroundings.levels else ()
        facades = [(room.space, plane) for room in rooms for plane in facade_planes(room.shape.surfaces, self._north)]
        for count, entry in enumerate(self._surroundings.levels, 1):
            if not any(_selects(entry, space, plane, self._north) for space, plane in facades):
                yield codes.LEVELS_UNUSED(number=count)

    def features(self) -> Iterator[NoiseFeature]:
        for barrier in self._surroundings.barriers:
            yield NoiseFeature("barrier", barrier.name, Message("site.height", height=barrier.height), barrier.line)
        for source in self._surroundings.sources:
            category = source.category or tables.category_of(source.day, source.night, source.kind)
            classed = Message("site.category", category=category)
            yield NoiseFeature(source.kind, source.name, classed, source.line, source.width)

    def _limit(self, row: Row, room: Room, planes: Sequence[OutdoorPlane]) -> Limit:
        findings: list[Notice] = []
        if_longer: list[tuple[float, str]] = []
        found = tuple(enumerate(self._plane(row, room, plane, findings, if_longer) for plane in planes))
        values = [plane.required for _, plane in found if plane.required is not None]
        if len(values) < len(found):
            reason = Message("roads.no_view")
            return Limit(row, None, reason, planes=found, findings=tuple(findings))
        findings += [codes.SOURCE_DRAWN_SHORT(room.id, name=name) for value, name in if_longer if value > max(values)]
        assumed = any(finding.code == codes.NO_NOISE_GIVEN.code for finding in findings)
        return Limit(row, max(values), assumed=assumed, planes=found, findings=tuple(findings))

    def _plane(
        self, row: Row, room: Room, plane: OutdoorPlane, findings: list[Notice], if_longer: list[tuple[float, str]]
    ) -> PlaneWorking:
        """Adds to `findings`, and to `if_longer` what the plane would need if the lines ran on, with their names."""
        zone = self._surroundings.airport_zone
        given = self._levels(room.space, plane)
        values: list[int] = []
        steps: list[Working] = []
        if given:
            value, steps = level_steps(given, row.parameters.indoors)
            values.append(value)
        elif not self._site:
            steps.append(Working(Message("roads.nothing_given"), None))
            findings += [] if self._quiet else [codes.NO_NOISE_GIVEN(room.id)]

        sightings: Sequence[Sighting] = ()
        if self._site and all(entry.source for entry in given):
            if self._site.misplaced:
                return PlaneWorking((Working(Message("roads.misplaced"), None),))
            survey = self._site.survey(plane, but={str(entry.source).casefold() for entry in given})
            if survey is None:
                findings.append(codes.FACADE_WITHOUT_OUTLINE(room.id))
                return PlaneWorking((Working(Message("roads.no_outline"), None),))
            height, sightings = survey
            steps.append(Working(Message("roads.height"), height, "m"))
            if not sightings and not given:
                steps.append(Working(Message("roads.out_of_reach"), None))

        seen = []
        for one in sightings:
            name, source = one.source.name, one.source
            steps.append(
                Working(Message("roads.distance", name=name, description=source.description), one.distance, "m")
            )
            if one.base is None or one.angles is None:
                steps.append(Working(Message("roads.beyond", name=name), tables.sector_width(source.category), "m"))
                continue
            steps += source_steps(name, one.base, one.angles, barriers=bool(self._surroundings.barriers))
            seen.append((name, one.base + one.angles.correction, one.base + (one.prolonged or one.angles).correction))
            if one.angles.protection == "none" and one.angles.screened > (1 - CONTINUOUS) * one.angles.open:
                findings.append(codes.BARRIER_NOT_CONTINUOUS(room.id, name=name, share=CONTINUOUS))
        required, closing = closing_steps([*values, *(value for _, value, _ in seen)], zone, row)
        at_most, _ = closing_steps([*values, *(max(value, longer) for _, value, longer in seen)], zone, row)
        if_longer += [(at_most, name) for name, value, longer in seen if longer > value]
        return PlaneWorking((*steps, *closing), required, tuple(one.view for one in sightings if one.view))

    def _levels(self, space: Space, plane: OutdoorPlane) -> list[StudiedLevels]:
        """The entries that hold: the last one for each source, where one for all sources replaces those before it."""
        held: dict[str, StudiedLevels] = {}
        for entry in self._surroundings.levels:
            if _selects(entry, space, plane, self._north):
                held = {key: other for key, other in held.items() if entry.source}
                held[(entry.source or "").casefold()] = entry
        return list(held.values())


def _selects(entry: StudiedLevels, space: Space, plane: OutdoorPlane, north: float) -> bool:
    tilt = tilt_of(plane.normal)
    facings = ["roof"] if heat_flow(tilt) == "up" else []
    if FLAT_ROOF <= tilt <= 180 - FLAT_ROOF:
        facings.append(compass_point(azimuth_of(plane.normal, north)))
    return (
        entry.facing in (None, *facings)
        and (not entry.rooms or space.id in entry.rooms or _named(entry.rooms, space.name, space.number))
        and (not entry.storey or _named(entry.storey, space.storey))
    )


def _named(patterns: Sequence[str], *names: str) -> bool:
    return any(
        fnmatchcase(name.casefold(), pattern.casefold().replace("[", "[[]")) for pattern in patterns for name in names
    )
