"""Several exports of one building as one survey.

`frames` lays each over the first, `twins` finds what stands in both, and `openings` joins windows to walls across them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.merging.frames import Export, disagreement, laid_over
from bimcheck.geometry.merging.openings import joined_openings
from bimcheck.geometry.merging.twins import Twins, twins_of
from bimcheck.model.building import Element
from bimcheck.model.survey import Storey, Survey

__all__ = ["Export", "merged_surveys"]

_ON_NORTH = {code.code for code in (codes.NORTH_TURNED_TWICE, codes.NORTH_CONTRADICTED, codes.WORLD_AXES_TURNED)}


@np.errstate(all="ignore")
def merged_surveys(first: Export, others: Sequence[Export]) -> Survey:
    """In the first one's coordinates. Of what stands in two files, the earlier file's counts."""
    survey = first.survey
    for other in others:
        added = laid_over(other, replace(first, survey=survey))
        if added is None or not (added.elements or added.spaces or added.openings or added.fixtures or added.terrain):
            code = codes.FILES_APART if added is None else codes.FILE_ADDS_NOTHING
            survey = replace(survey, findings=(*survey.findings, code(file=other.file)))
        else:
            survey = _with(survey, added, other.file)
    return replace(survey, openings=tuple(opening for opening in survey.openings if opening.host != ""))


def _with(survey: Survey, added: Survey, file: str) -> Survey:
    apart = disagreement(survey, added)
    added = _renamed(added, _clashing_ids(survey, added))
    twins = twins_of(survey, added)
    own, added = _renamed(survey, twins.outdone), _renamed(added, twins.repeated)
    elements = {element.id: element for element in survey.elements if element.id not in twins.outdone}
    parts = {part.element: part for part in survey.parts if part.element not in twins.outdone}
    new = {element.id: element for element in added.elements if element.id not in elements}
    elements |= new | twins.better_elements
    parts |= {part.element: part for part in added.parts if part.element in new} | twins.better_parts
    storeys, storey_names = _storeys(survey, added)
    known = {space.id for space in survey.spaces} | {fixture.id for fixture in survey.fixtures}
    buildings = set(survey.buildings.values())
    spaces = (
        replace(space, storey=storey_names.get(space.storey, space.storey))
        for space in added.spaces
        if space.id not in known
    )
    has_north = survey.true_north.source != "assumption" or added.true_north.source == "assumption"
    findings = [*_findings(survey, added, twins, file, has_north), codes.FILE_ADDED(file=file, shared=twins.count)]
    return replace(
        survey,
        true_north=survey.true_north if has_north else added.true_north,
        storeys=storeys,
        spaces=(*own.spaces, *spaces),
        parts=tuple(parts.values()),
        openings=joined_openings(own, added, parts, twins),
        elements=tuple(elements.values()),
        findings=(*findings, *([codes.FILES_DISAGREE(file=file, distance=round(apart, 1))] * (apart > tol.CAVITY))),
        terrain=survey.terrain or added.terrain,
        fixtures=(*survey.fixtures, *(fixture for fixture in added.fixtures if fixture.id not in known)),
        buildings={id: name for id, name in added.buildings.items() if name in buildings} | dict(survey.buildings),
    )


def _clashing_ids(survey: Survey, added: Survey) -> dict[str, str]:
    """Other ids for the things whose id is no GlobalId, or is that of another kind of thing in the first file."""

    def family(element: Element) -> str:
        return element.kind if element.kind in ("window", "door") else "fabric"

    own, theirs = (
        {element.id: family(element) for element in one.elements} | {space.id: "space" for space in one.spaces}
        for one in (survey, added)
    )
    clashing = (id for id, kind in theirs.items() if id in own and (own[id] != kind or id.startswith("step-")))
    return {id: f"{id}-{added.name}" for id in clashing}


def _renamed(survey: Survey, ids: Mapping[str, str]) -> Survey:
    if not ids:
        return survey

    def new(id: str) -> str:
        return ids.get(id, id)

    spaces = (
        replace(
            space,
            id=new(space.id),
            patches=tuple(replace(one, element=one.element and new(one.element)) for one in space.patches),
            unplaced_patches=tuple(replace(p, element=p.element and new(p.element)) for p in space.unplaced_patches),
            elements=frozenset(map(new, space.elements)),
            party_walls=frozenset(map(new, space.party_walls)),
        )
        for space in survey.spaces
    )
    return replace(
        survey,
        spaces=tuple(spaces),
        parts=tuple(replace(part, element=new(part.element)) for part in survey.parts),
        openings=tuple(
            replace(one, host=one.host and new(one.host), filling=one.filling and new(one.filling))
            for one in survey.openings
        ),
        elements=tuple(replace(element, id=new(element.id)) for element in survey.elements),
        findings=tuple(replace(finding, ids=tuple(map(new, finding.ids))) for finding in survey.findings),
    )


def _storeys(survey: Survey, added: Survey) -> tuple[tuple[Storey, ...], dict[str, str]]:
    """The first file's and those that lie beyond them; and the first file's name for each of the others."""
    placed = [(storey.level, storey) for storey in survey.storeys if storey.level is not None]
    if not placed:
        return survey.storeys or added.storeys, {}
    more, names = [], {}
    for storey in added.storeys:
        if (level := storey.level) is not None:
            own_level, nearest = min(placed, key=lambda one: abs(one[0] - level))
            if abs(level - own_level) < tol.STOREY:
                names[storey.name] = nearest.name
            else:
                more.append(replace(storey, elevation=nearest.elevation + level - own_level))
    return (*survey.storeys, *more), names


def _findings(survey: Survey, added: Survey, twins: Twins, file: str, has_north: bool) -> list[Notice]:
    """Of each thing, those from the file in which it counts."""
    taken = {*twins.outdone, *twins.better_elements, *twins.better_parts}
    kept = ({element.id for element in survey.elements} | {space.id for space in survey.spaces}) - taken

    def without(finding: Notice, ids: set[str]) -> list[Notice]:
        left = tuple(id for id in finding.ids if id not in ids)
        return [replace(finding, ids=left)] if left or not finding.ids else []

    def in_file(finding: Notice) -> Notice:
        named = ((key, f"{value} in {file}" if key == "entities" else value) for key, value in finding.arguments)
        return replace(finding, arguments=tuple(named))

    theirs = [in_file(finding) for finding in added.findings if not (has_north and finding.code in _ON_NORTH)]
    return [
        *(left for finding in survey.findings for left in without(finding, taken)),
        *(left for finding in theirs for left in without(finding, kept)),
    ]
