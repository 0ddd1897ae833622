"""What the French facade rule asks of a room, step by step."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.evaluation.facade.french_steps import CONTINUOUS, closing_steps, level_steps, source_steps
from bimcheck.evaluation.facade.planes import Plane, facade_planes
from bimcheck.evaluation.orientation import FLAT_ROOF, azimuth_of, compass_point, tilt_of
from bimcheck.evaluation.rooms import Room
from bimcheck.model.building import Building, Space
from bimcheck.project import Project
from bimcheck.project.surroundings import Levels
from bimcheck.results import Step, ViewAngle
from bimcheck.rules import france
from bimcheck.thermal.layers import heat_flow

if TYPE_CHECKING:
    from bimcheck.evaluation.facade.french_site import Sighting


@dataclass(frozen=True)
class PlaneRequirement:
    """The DnT,A,tr that the noise on one plane calls for, in dB; None if it cannot be told."""

    required: float | None
    steps: tuple[Step, ...]
    views: tuple[ViewAngle, ...] = ()


@dataclass(frozen=True)
class Requirement:
    """What a room needs: DnT,A,tr over all its planes together must reach the highest of their requirements."""

    required: float | None
    reason: str | None
    """Why `required` is None."""
    planes: tuple[PlaneRequirement, ...]
    """In the order in which they were given."""
    rests_on_assumptions: bool
    """The project file says nothing of the noise here, so the minimum stands in."""
    findings: tuple[Notice, ...]


class FrenchRule:
    """The rule on one building in its surroundings. Make it once, then ask it of each room."""

    findings: tuple[Notice, ...]
    """About the surroundings as a whole."""

    def __init__(self, building: Building, project: Project) -> None:
        from bimcheck.evaluation.facade.french_site import Site  # numpy and shapely, which the other rules do without

        self._surroundings = project.surroundings.gathered(project.folder)
        self._north = building.true_north.value if project.site.true_north is None else project.site.true_north
        ground = building.ground_level.value if project.site.ground_level is None else project.site.ground_level
        self._site = Site(building, self._surroundings, ground, self._north) if self._surroundings.sources else None
        self._quiet = "surroundings.sources" in project.given or bool(
            self._surroundings.airport_zone and not self._surroundings.levels
        )
        self.findings = (*(self._site.findings if self._site else ()), *self._check_levels(building))

    def requirement(self, room: Room, planes: Sequence[Plane]) -> Requirement:
        """Of a room with at least one plane. `rules.france.uses` tells which rooms are held to it."""
        findings: list[Notice] = []
        if_longer: list[tuple[int, str]] = []
        results = tuple(self._plane(room, plane, findings, if_longer) for plane in planes)
        values = [result.required for result in results if result.required is not None]
        if len(values) < len(results):
            reason = "The view of the roads and railways cannot be found; see the findings."
            return Requirement(None, reason, results, False, tuple(findings))
        findings += [codes.SOURCE_DRAWN_SHORT(room.id, name=name) for value, name in if_longer if value > max(values)]
        unknown = any(finding.code == codes.NO_NOISE_GIVEN.code for finding in findings)
        return Requirement(max(values), None, results, unknown, tuple(dict.fromkeys(findings)))

    def _plane(
        self, room: Room, plane: Plane, findings: list[Notice], if_longer: list[tuple[int, str]]
    ) -> PlaneRequirement:
        """Adds to `findings`, and to `if_longer` what the plane would need if the lines ran on, with their names."""
        zone = self._surroundings.airport_zone
        given = self._levels(room.space, plane)
        values: list[int] = []
        steps: list[Step] = []
        if given:
            value, steps = level_steps(given)
            values.append(value)
        elif not self._site:
            steps.append(Step("No road, railway or level is given", None, "dB"))
            findings += [] if self._quiet else [codes.NO_NOISE_GIVEN(room.id)]

        sightings: Sequence[Sighting] = ()
        if self._site and all(entry.source for entry in given):
            if self._site.misplaced:
                return PlaneRequirement(None, (Step("A road or railway is misplaced", None, "dB"),))
            survey = self._site.survey(plane, but={str(entry.source).casefold() for entry in given})
            if survey is None:
                findings.append(codes.FACADE_WITHOUT_OUTLINE(room.id))
                return PlaneRequirement(None, (Step("The facade has no outline", None, "dB"),))
            height, sightings = survey
            steps.append(Step("Middle of the facade, above the ground", height, "m"))
            if not sightings and not given:
                steps.append(Step("No classed road or railway is within reach", None, "dB"))

        seen = []
        for one in sightings:
            name, source = one.source.name, one.source
            steps.append(Step(f"{name} ({source.description}): distance to the nearest edge", one.distance, "m"))
            if one.base is None or one.angles is None:
                steps.append(Step(f"{name}: does not count beyond", france.sector_width(source.category), "m"))
                continue
            steps += source_steps(name, one.base, one.angles, barriers=bool(self._surroundings.barriers))
            seen.append((name, one.base + one.angles.correction, one.base + (one.prolonged or one.angles).correction))
            if one.angles.protection == "none" and one.angles.screened > (1 - CONTINUOUS) * one.angles.open:
                findings.append(codes.BARRIER_NOT_CONTINUOUS(room.id, name=name, share=CONTINUOUS))
        required, closing = closing_steps([*values, *(value for _, value, _ in seen)], zone)
        at_most, _ = closing_steps([*values, *(max(value, longer) for _, value, longer in seen)], zone)
        if_longer += [(at_most, name) for name, value, longer in seen if longer > value]
        return PlaneRequirement(float(required), (*steps, *closing), tuple(one.view for one in sightings if one.view))

    def _levels(self, space: Space, plane: Plane) -> list[Levels]:
        """The entries that hold: the last one for each source, where one for all sources replaces those before it."""
        held: dict[str, Levels] = {}
        for entry in self._surroundings.levels:
            if _selects(entry, space, plane, self._north):
                held = {key: other for key, other in held.items() if entry.source}
                held[(entry.source or "").casefold()] = entry
        return list(held.values())

    def _check_levels(self, building: Building) -> Iterator[Notice]:
        if not self._surroundings.levels:
            return
        facades = [(s, plane) for s in building.spaces if s.shape for plane in facade_planes(s.shape.surfaces)]
        for number, entry in enumerate(self._surroundings.levels, 1):
            if not any(_selects(entry, space, plane, self._north) for space, plane in facades):
                yield codes.LEVELS_UNUSED(number=number)


def _selects(entry: Levels, space: Space, plane: Plane, north: float) -> bool:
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
