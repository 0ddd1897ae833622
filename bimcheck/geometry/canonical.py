"""Build a survey in a frame and an order that depend on the building alone."""

from collections.abc import Callable
from dataclasses import replace

from bimcheck.model.building import Building
from bimcheck.model.survey import Survey


def canonically(build: Callable[[Survey], Building], survey: Survey) -> Building:
    spaces = tuple(sorted(survey.spaces, key=lambda space: space.id))
    parts = tuple(sorted(survey.parts, key=lambda part: part.element))
    elements = tuple(sorted(survey.elements, key=lambda element: element.id))
    built = build(replace(survey, spaces=spaces, parts=parts, elements=elements))
    order = {space.id: n for n, space in enumerate(survey.spaces)}
    return replace(built, spaces=tuple(sorted(built.spaces, key=lambda space: order.get(space.id, len(order)))))
