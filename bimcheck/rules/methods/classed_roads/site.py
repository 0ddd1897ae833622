"""The project file's roads, railways, barriers and neighbours, placed round the building and checked for sense."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from math import atan2, degrees

import numpy as np
import shapely

from bimcheck.common import codes
from bimcheck.common.messages import Code, Message, Notice
from bimcheck.model.building import Building
from bimcheck.predict.facade.planes import OutdoorPlane
from bimcheck.project.features import Line, Source, SourceKind
from bimcheck.project.surroundings import Surroundings
from bimcheck.results.site import Span, ViewAngle
from bimcheck.rules.methods.classed_roads import tables
from bimcheck.rules.methods.classed_roads.sight_lines.alignments import Alignment, Stretch
from bimcheck.rules.methods.classed_roads.sight_lines.arcs import Arcs, Floats
from bimcheck.rules.methods.classed_roads.sight_lines.obstacles import (
    Obstacle,
    footprint,
    mesh_panels,
    rings,
    wall_panels,
)
from bimcheck.rules.methods.classed_roads.sight_lines.outlook import Obstacles, Outlook, SourceView
from bimcheck.rules.methods.classed_roads.sight_lines.viewpoint import viewpoint
from bimcheck.rules.methods.classed_roads.working import Angles

_FAR = 1000.0  # m; over three times the widest sector
_OVERLAP = 0.5  # m that a land register's outline may reach into the building
_OFF_LEVEL = 30.0  # m; more than a viaduct or a cutting, so probably another datum
_KINDS = {"road": Message("roads.road"), "railway": Message("roads.railway"), "high_speed": Message("roads.high_speed")}


@dataclass(frozen=True)
class ClassedSource:
    """One source under the rule: all the stretches that share a name, a kind and a category."""

    name: str
    category: int
    description: Message
    alignment: Alignment

    @cached_property
    def prolonged(self) -> Alignment:
        return self.alignment.prolonged()


@dataclass(frozen=True)
class Sighting:
    """A source from one facade. `base` and `angles` are None outside its sector."""

    source: ClassedSource
    distance: float
    base: int | None = None
    angles: Angles | None = None
    prolonged: Angles | None = None
    """If its line ran straight on; None where that cannot matter."""
    view: ViewAngle | None = None


class NoiseSite:
    """The surroundings in the `Building`'s own coordinates. `ground_level` is in the model's."""

    def __init__(self, building: Building, surroundings: Surroundings, ground_level: float, true_north: float) -> None:
        self._origin = np.array(building.origin)
        self._north = true_north
        self._ground = ground_level
        meshes = [mesh_panels(s.shape.outer) for s in building.spaces if s.shape and s.excluded is None]
        own = Obstacle((panels for panels in meshes if np.isfinite(panels).all()), solid=True)
        self._footprint = footprint(own.panels)
        self._core = self._footprint.buffer(-_OVERLAP)
        shapely.prepare(self._core)

        self.findings: list[Notice] = []
        self.ways = self._within_reach(self._ways(surroundings.sources))
        self.scene = Obstacles(
            own,
            Obstacle(self._neighbours(surroundings), solid=False),  # no roofs, so their far walls mask too
            Obstacle(
                (wall_panels(self._plan(b.line), self._level(b.level) + b.height) for b in surroundings.barriers),
                solid=False,
            ),
        )
        self._check_distances(codes.SOURCE_FAR_AWAY, [(s.origin, s.line) for s in surroundings.sources])
        self._check_distances(
            codes.OBSTACLE_FAR_AWAY,
            [(b.origin, b.line) for b in surroundings.barriers]
            + [(n.origin, n.outline) for n in surroundings.neighbours],
        )

    @property
    def misplaced(self) -> bool:
        """A source cannot be where it is said to be, so no requirement can be trusted."""
        return any(finding.severity == "error" for finding in self.findings)

    def survey(self, plane: OutdoorPlane, but: Container[str] = ()) -> tuple[float, list[Sighting]] | None:
        """How high a facade's middle is, and how it lies to each source whose name, in lower case, is not in `but`."""
        point = viewpoint(plane.surfaces, plane.normal)
        if point is None:
            return None
        outlook = Outlook(self.scene, point)
        x, y = (point.eye[:2] + self._origin[:2]).tolist()
        facing = degrees(atan2(point.normal[0], point.normal[1])) - self._north
        sightings = []
        for source in self.ways:
            if source.name.casefold() in but:
                continue
            distance = round(point.plan.distance(source.alignment.area), 2)
            base = tables.base_value(source.category, distance)
            if base is None:
                sightings.append(Sighting(source, distance))
                continue
            view = outlook.view(source.alignment)
            angles = _angles(view)
            prolonged = _angles(outlook.view(source.prolonged)) if angles.correction else None
            spans = (_azimuths(arcs, facing) for arcs in (view.open, view.screened))
            shown = ViewAngle(source.name, (x, y), distance, angles.open, *spans)
            sightings.append(Sighting(source, distance, base, angles, prolonged, shown))
        return round(float(point.eye[2]) - self._level(None), 2), sightings

    def _ways(self, sources: Sequence[Source]) -> Iterator[ClassedSource]:
        stretches: dict[tuple[str, SourceKind, int], list[Stretch]] = defaultdict(list)
        descriptions = {}
        for source in sources:
            category = source.category or tables.category_of(source.day, source.night, source.kind)
            if category is None:
                self.findings.append(codes.SOURCE_UNCLASSED(name=source.name))
                continue
            if source.level is not None and abs(source.level - self._ground) > _OFF_LEVEL:
                self.findings.append(codes.SOURCE_OFF_LEVEL(name=source.name, level=source.level, ground=self._ground))
            stretch = Stretch(self._plan(source.line), source.width, self._level(source.level))
            key = source.name, source.kind, category
            stretches[key].append(stretch)
            descriptions[key] = Message(
                "roads.classed", kind=_KINDS[source.kind], category=category, given=bool(source.category)
            )
        return (ClassedSource(key[0], key[2], descriptions[key], Alignment(own)) for key, own in stretches.items())

    def _neighbours(self, surroundings: Surroundings) -> Iterator[Floats]:
        for neighbour in surroundings.neighbours:
            drawn = shapely.Polygon(self._plan(neighbour.outline), [self._plan(yard) for yard in neighbour.yards])
            area = shapely.make_valid(drawn, method="structure", keep_collapsed=False)
            if self._core.intersects(area):
                self.findings.append(codes.NEIGHBOUR_ON_BUILDING(name=neighbour.name))
            else:
                yield from (wall_panels(ring, self._level(neighbour.level) + neighbour.height) for ring in rings(area))

    def _check_distances(self, code: Code, lines: Iterable[tuple[str, Line]]) -> None:
        """A file may cover a whole town, so only its nearest line tells whether its coordinates are the model's."""
        distances: dict[str, list[float]] = defaultdict(list)
        for origin, line in lines:
            distances[origin].append(self._footprint.distance(shapely.LineString(self._plan(line))))
        for origin, own in distances.items():
            if min(own) > _FAR:
                x, y = shapely.get_coordinates(self._footprint.centroid)[0] + self._origin[:2]
                self.findings.append(code(origin=origin, distance=min(own), x=x, y=y))

    def _within_reach(self, ways: Iterable[ClassedSource]) -> list[ClassedSource]:
        near = []
        for classed in ways:
            name, category = classed.name, classed.category
            distance, sector = round(self._footprint.distance(classed.alignment.area), 2), tables.sector_width(category)
            if self._core.intersects(classed.alignment.area):
                self.findings.append(codes.SOURCE_THROUGH_BUILDING(name=name))
            elif distance <= sector or self._footprint.is_empty:
                near.append(classed)
            elif distance <= _FAR:
                self.findings.append(
                    codes.SOURCE_OUT_OF_REACH(name=name, distance=distance, category=category, sector=sector)
                )
        ends = [{end for stretch in classed.alignment.stretches for end in stretch.ends} for classed in near]
        for (one, its_ends), (other, other_ends) in combinations(zip(near, ends, strict=True), 2):
            if one.category == other.category and its_ends & other_ends:
                self.findings.append(codes.SOURCE_IN_PIECES(name=one.name, other=other.name))
        return near

    def _plan(self, line: Line) -> Floats:
        points: Floats = np.array(line) - self._origin[:2]
        return points

    def _level(self, level: float | None) -> float:
        return float((self._ground if level is None else level) - self._origin[2])


def _azimuths(arcs: Arcs, facing: float) -> tuple[Span, ...]:
    """`arcs` run anticlockwise from the azimuth `facing`."""
    return tuple(((facing - end) % 360, (facing - end) % 360 + end - start) for start, end in arcs.spans)


def _angles(view: SourceView) -> Angles:
    """To a tenth of a degree, so that a square view is 90° and no more."""
    arcs = (view.past_building, view.open, view.screened, view.deeply_screened, view.open_but_for_barriers)
    return Angles(*(round(one.angle, 1) for one in arcs))
