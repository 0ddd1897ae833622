"""Pairs as the next check would find them after some changes. A trial of one pair looks only at what is round it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from bimcheck.evaluation.design import Design, parsed
from bimcheck.evaluation.pairs.check import Checker
from bimcheck.evaluation.pairs.fix_measures import Measure, Plan, entry
from bimcheck.evaluation.pairs.layout import Layout
from bimcheck.evaluation.pairs.verdicts import Judge
from bimcheck.library import complete
from bimcheck.library.details import AddedElement, Placed, detailed_element
from bimcheck.model.building import Building, Element
from bimcheck.results import Pair

Changed = Mapping[str, Element]
"""Completed elements by id, to take the place of the design's."""


class Bench:
    """Tries changes on the pairs of a design."""

    def __init__(self, design: Design) -> None:
        self.design = design
        self.layout = Layout(design.completed, design.rooms, design.project)
        self._judge = Judge(design.completed, design.rooms, design.lived_in, design.project)
        self._near: dict[frozenset[str], Building] = {}
        self._of_room: dict[str, set[str | None]] = {}
        self._additions: dict[Measure, tuple[Placed, Changed]] = {}
        self._remade: dict[tuple[Element, Measure], Element] = {}

    def one(self, pair: Pair, plan: Plan) -> Pair:
        """A pair after a plan."""
        return self._checked([pair], self._round(pair), self.changed(plan))[0]

    def all(self, pairs: Sequence[Pair], changed: Changed) -> list[Pair]:
        """Many pairs after one change."""
        return self._checked(pairs, self.design.completed, changed)

    def changed(self, plan: Plan, earlier: Changed | None = None) -> dict[str, Element]:
        """What a plan's lines make of the elements, after any `earlier` change."""
        found = dict(earlier or {})
        places: dict[str, list[Placed]] = defaultdict(list)
        for slot, measure in plan.items():
            if slot.room:
                placed, added = self._addition(measure)
                places[slot.element].append(replace(placed, rooms=frozenset([slot.room])))
                found |= added
            else:
                found[slot.element] = self._made(found.get(slot.element) or self.design.elements[slot.element], measure)
        for id_, own in places.items():
            element = detailed_element(found.get(id_) or self.design.elements[id_])
            found[id_] = replace(element, placed=(*element.placed, *own))
        return found

    def elements_of(self, room: str) -> set[str | None]:
        """The ids in a room's surfaces."""
        if room not in self._of_room:
            surfaces = self.design.rooms[room].shape.surfaces
            leaves = (leaf.element for surface in surfaces for leaf in surface.build_up)
            self._of_room[room] = {*leaves, *(surface.element for surface in surfaces)}
        return self._of_room[room]

    def _checked(self, pairs: Iterable[Pair], building: Building, changed: Changed) -> list[Pair]:
        elements = (*(one for one in building.elements if one.id not in changed), *changed.values())
        checker = Checker(replace(building, elements=elements), self.design.rooms, self.design.project, self._judge)
        return [checker.checked(pair.source, pair.receiver) for pair in pairs]

    def _round(self, pair: Pair) -> Building:
        """The building with only the junctions of a pair's rooms, and the elements that those can lead to."""
        rooms = frozenset([pair.source, pair.receiver])
        if rooms not in self._near:
            whole, known = self.design.completed, self.design.elements
            numbers = sorted(self.layout.junctions_of[pair.source] | self.layout.junctions_of[pair.receiver])
            junctions = tuple(whole.junctions[number] for number in numbers)
            arms = [arm for junction in junctions for arm in junction.arms]
            beside = {facing.space for arm in arms for facing in arm.faces if facing.space in self.design.rooms}
            ids = {leaf.element for arm in arms for leaf in arm.build_up}.union(*map(self.elements_of, rooms | beside))
            elements = tuple(known[id_] for id_ in sorted(filter(None, ids)) if id_ in known)
            added = (one.element for element in elements for one in getattr(element, "placed", ()))
            layers = tuple(known[id_] for id_ in dict.fromkeys(added) if id_ and id_ not in ids)
            self._near[rooms] = replace(whole, junctions=junctions, elements=elements + layers)
        return self._near[rooms]

    def _addition(self, measure: Measure) -> tuple[Placed, Changed]:
        """What the project file makes of a lining or the like, for any element and room."""
        if measure not in self._additions:
            carrier, *added = self._completed(Element(f"fix {len(self._additions)}", "", "wall"), measure)
            layers = {one.id: one for one in added if isinstance(one, AddedElement)}
            self._additions[measure] = detailed_element(carrier).placed[0], layers
        return self._additions[measure]

    def _made(self, element: Element, measure: Measure) -> Element:
        if (element, measure) not in self._remade:
            self._remade[element, measure] = self._completed(element, measure)[0]
        return self._remade[element, measure]

    def _completed(self, element: Element, measure: Measure) -> tuple[Element, ...]:
        alone = replace(self.design.completed, spaces=(), junctions=(), findings=(), elements=(element,))
        (line,) = parsed(f"[elements]\nany = {entry(measure)}").elements
        project = replace(parsed(""), elements=(replace(line, selector=element.id),))
        return complete(alone, project, self.design.library).elements
