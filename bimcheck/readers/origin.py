"""Move a survey next to the origin: models sit millions of metres out, where single precision resolves 0.25 m."""

from dataclasses import replace

import numpy as np

from bimcheck.model.moving import moved_survey
from bimcheck.model.survey import Survey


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
    x, y, z = (origin + survey.origin).tolist()
    return replace(moved_survey(survey, lambda points: points - origin, lambda same: same), origin=(x, y, z))
