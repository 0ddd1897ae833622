"""The drawn surfaces of each space, and what the model says lies beyond them."""

from collections import defaultdict
from dataclasses import dataclass

from bimcheck.geometry.intersect import face_of
from bimcheck.geometry.planes import PlanarFace
from bimcheck.model.building import Element
from bimcheck.model.survey import Survey, SurveyedPart


@dataclass(frozen=True, eq=False)
class Sheet:
    """A surface or an opening as one space has it. Its face may point either way; air has no `element`."""

    id: str
    face: PlanarFace
    element: Element | None
    part: SurveyedPart | None
    other: str | None
    """The space on its other side, which may be this one."""
    external: bool | None

    @property
    def is_filling(self) -> bool:
        """It is a window or a door."""
        return self.element is not None and self.element.kind in ("window", "door")


def sheets_by_space(survey: Survey) -> dict[str, list[Sheet]]:
    """Specks are dropped."""
    elements = {element.id: element for element in survey.elements}
    parts = {part.element: part for part in survey.parts}
    sides: dict[str | None, list[str]] = defaultdict(list)
    for space in survey.spaces:
        for patch in space.patches:
            sides[patch.element].append(space.id)
    sheets: dict[str, list[Sheet]] = {space.id: [] for space in survey.spaces}
    for space in survey.spaces:
        for id, patch in {patch.element: patch for patch in space.patches}.items():
            if id and (face := face_of(patch.rings)):
                others = list(sides[id])
                others.remove(space.id)
                other = others[0] if others else None
                sheets[space.id].append(Sheet(id, face, elements.get(id), parts.get(id), other, patch.external))
    return sheets
