"""The openings of two files, each once, where a window is in one file and its opening or its wall in the other."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.boxes import Boxes
from bimcheck.geometry.close import repaired
from bimcheck.geometry.merging.frames import extent
from bimcheck.geometry.merging.twins import Twins, is_same_place
from bimcheck.geometry.solids import GEOMETRY_FAULTS, hull
from bimcheck.model.survey import Survey, SurveyedOpening, SurveyedPart, vertices_of


def joined_openings(
    survey: Survey, added: Survey, parts: Mapping[str, SurveyedPart], twins: Twins
) -> tuple[SurveyedOpening, ...]:
    """`parts` are those of both files that count. An opening whose host is "" still waits for a file with its wall."""
    standing_in = {kept for id, kept in (twins.repeated | twins.outdone).items() if id != kept}
    hosts = _Hosts(parts)
    own = [hosts.placed(opening, standing_in) for opening in survey.openings]
    theirs = [hosts.placed(opening, standing_in) for opening in added.openings]
    own, theirs = _each_once(own, theirs)
    own, theirs = _filled(own, theirs), _filled(theirs, own)
    held = {opening.filling for opening in (*own, *theirs) if opening.host}
    return tuple(opening for opening in (*own, *theirs) if opening.host or opening.filling not in held - {None})


class _Hosts:
    def __init__(self, parts: Mapping[str, SurveyedPart]) -> None:
        self._parts = parts
        self._listed = list(parts.values())
        self._boxes = Boxes([extent(part.solids) for part in self._listed])

    def placed(self, opening: SurveyedOpening, standing_in: set[str]) -> SurveyedOpening:
        """In the part that it cuts most, if its own is missing or may be only one of several that stand for it."""
        if opening.host is None or (opening.host in self._parts and opening.host not in standing_in):
            return opening
        taken = {}
        with suppress(*GEOMETRY_FAULTS):
            void = hull(vertices_of(opening.solids))
            for part in (self._listed[n] for n in self._boxes.near(extent(opening.solids), -tol.WELD)):
                if (solid := repaired(part.solids)) is not None and (volume := round((void ^ solid).volume(), 4)):
                    taken[part.element] = volume
        return replace(opening, host=max(taken, key=taken.__getitem__)) if taken else opening


def _each_once(
    own: Sequence[SurveyedOpening], theirs: Sequence[SurveyedOpening]
) -> tuple[list[SurveyedOpening], list[SurveyedOpening]]:
    """A window counts where it has a host, else in the earlier file. An empty opening yields to any in its place."""
    hosted = {opening.filling for opening in own if opening.host}
    shaped = {opening.filling for opening in own}
    theirs = [one for one in theirs if not one.filling or one.filling not in (hosted if one.host else shaped)]
    theirs = _without_repeats(theirs, own)
    return _without_repeats(own, theirs), theirs


def _without_repeats(openings: Sequence[SurveyedOpening], others: Sequence[SurveyedOpening]) -> list[SurveyedOpening]:
    extents = [extent(other.solids) for other in others]
    boxes = Boxes(extents)

    def is_repeated(opening: SurveyedOpening) -> bool:
        box = extent(opening.solids)
        return any(others[n].host == opening.host and is_same_place(box, extents[n]) for n in boxes.near(box))

    return [opening for opening in openings if opening.filling or not is_repeated(opening)]


def _filled(openings: Sequence[SurveyedOpening], others: Sequence[SurveyedOpening]) -> list[SurveyedOpening]:
    """Each empty opening takes the other file's window or door that has no wall, if just one stands in it."""
    loose = [other for other in others if not other.host and other.filling]
    extents = [extent(other.solids) for other in loose]
    boxes = Boxes(extents)
    taken: set[str | None] = set()
    filled = []
    for opening in openings:
        box = extent(opening.solids)
        near = boxes.near(box, tol.CAVITY) if opening.host and not opening.filling else ()
        fillings = {loose[n].filling for n in near if is_same_place(box, extents[n])} - taken
        taken |= fillings
        filled.append(replace(opening, filling=fillings.pop()) if len(fillings) == 1 else opening)
    return filled
