"""Move a survey next to the origin: models sit millions of metres out, where single precision resolves 0.25 m."""

from dataclasses import replace

import numpy as np

from bimcheck.model.survey import BoundaryPatch, Survey, Triangles


def centred(survey: Survey) -> Survey:
    """Subtract the median position of the spaces, in whole metres, which a stray one cannot move far."""
    samples = [
        points.min(axis=0)
        for space in survey.spaces
        for points in ([m.vertices for m in space.body] or [p.rings[0] for p in space.patches] or space.footprint)[:1]
    ] or [part.solids[0].vertices.min(axis=0) for part in survey.parts]
    if not samples:
        return survey
    origin = np.round(np.median(samples, axis=0)) + 0.0

    def solids(meshes: tuple[Triangles, ...]) -> tuple[Triangles, ...]:
        return tuple(Triangles(mesh.vertices - origin, mesh.faces) for mesh in meshes)

    def patches(found: tuple[BoundaryPatch, ...]) -> tuple[BoundaryPatch, ...]:
        return tuple(replace(patch, rings=tuple(ring - origin for ring in patch.rings)) for patch in found)

    spaces = (
        replace(
            space,
            patches=patches(space.patches),
            unplaced_patches=patches(space.unplaced_patches),
            body=solids(space.body),
            footprint=tuple(loop - origin for loop in space.footprint),
        )
        for space in survey.spaces
    )
    x, y, z = (origin + survey.origin).tolist()
    return replace(
        survey,
        origin=(x, y, z),
        spaces=tuple(spaces),
        shades=tuple(replace(s, ring=tuple(map(tuple, (s.ring - origin).tolist()))) for s in survey.shades),
        fixtures=tuple(replace(fixture, points=fixture.points - origin) for fixture in survey.fixtures),
        terrain=solids(survey.terrain),
        parts=tuple(replace(part, solids=solids(part.solids)) for part in survey.parts),
        openings=tuple(replace(opening, solids=solids(opening.solids)) for opening in survey.openings),
    )
