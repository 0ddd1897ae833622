"""The same survey or building in another frame."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from bimcheck.model.building import Building, Junction, Mesh, Outline, Point, Shape, Surface
from bimcheck.model.survey import Array, BoundaryPatch, Survey, SurveyedSpace, Triangles


def moved_survey(survey: Survey, move: Callable[[Array], Array], turn: Callable[[Array], Array]) -> Survey:
    """With `move` applied to all points, of shape (n, 3), and `turn` to all directions. Origin and north stay."""
    parts = (
        replace(
            part,
            solids=_moved_meshes(part.solids, move),
            layer_direction=None if part.layer_direction is None else turn(part.layer_direction),
        )
        for part in survey.parts
    )
    return replace(
        survey,
        spaces=tuple(moved_space(space, move) for space in survey.spaces),
        parts=tuple(parts),
        openings=tuple(replace(opening, solids=_moved_meshes(opening.solids, move)) for opening in survey.openings),
        terrain=_moved_meshes(survey.terrain, move),
        shades=tuple(replace(s, ring=tuple(map(tuple, move(np.array(s.ring)).tolist()))) for s in survey.shades),
        fixtures=tuple(replace(fixture, points=move(fixture.points)) for fixture in survey.fixtures),
    )


def moved_space(space: SurveyedSpace, move: Callable[[Array], Array]) -> SurveyedSpace:
    """The space with its body, boundaries and footprint moved."""

    def patches(found: tuple[BoundaryPatch, ...]) -> tuple[BoundaryPatch, ...]:
        return tuple(replace(patch, rings=tuple(map(move, patch.rings))) for patch in found)

    return replace(
        space,
        patches=patches(space.patches),
        unplaced_patches=patches(space.unplaced_patches),
        body=_moved_meshes(space.body, move),
        footprint=tuple(map(move, space.footprint)),
    )


def _moved_meshes(meshes: tuple[Triangles, ...], move: Callable[[Array], Array]) -> tuple[Triangles, ...]:
    return tuple(replace(mesh, vertices=move(mesh.vertices)) for mesh in meshes)


def moved_building(building: Building, move: Callable[[Point], Point], turn: Callable[[Point], Point]) -> Building:
    """With `move` applied to every point, and `turn` to every direction. Origin, north and findings stay."""

    def outlines(found: tuple[Outline, ...]) -> tuple[Outline, ...]:
        return tuple(tuple(tuple(map(move, ring)) for ring in outline) for outline in found)

    def surface(one: Surface) -> Surface:
        return replace(one, normal=turn(one.normal), inner=outlines(one.inner), outer=outlines(one.outer))

    def mesh(one: Mesh) -> Mesh:
        return Mesh(tuple(map(move, one.vertices)), one.triangles)

    def shape(one: Shape) -> Shape:
        return replace(one, inner=mesh(one.inner), outer=mesh(one.outer), surfaces=tuple(map(surface, one.surfaces)))

    def junction(one: Junction) -> Junction:
        start, end = sorted((move(one.start), move(one.end)))
        arms = tuple(replace(arm, direction=turn(arm.direction)) for arm in one.arms)
        return replace(one, start=start, end=end, arms=arms)

    return replace(
        building,
        spaces=tuple(replace(space, shape=shape(space.shape)) if space.shape else space for space in building.spaces),
        shades=tuple(replace(shade, ring=tuple(map(move, shade.ring))) for shade in building.shades),
        junctions=tuple(map(junction, building.junctions)),
    )
