"""`Assessment`: a design with its figures and its checks, and the same after some edits."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain

from bimcheck.common.messages import Message, Notice
from bimcheck.design import Design
from bimcheck.design.assumptions import site_assumptions, use_assumptions
from bimcheck.design.findings import design_findings
from bimcheck.design.rooms import Room
from bimcheck.model.provenance import Default
from bimcheck.predict.energy.assumptions import energy_assumptions
from bimcheck.predict.facade.assumptions import facade_assumptions
from bimcheck.predict.prediction import Prediction
from bimcheck.predict.quantity import Descriptor, Quantity, quantity_name
from bimcheck.project.edits import Edit
from bimcheck.rules.check import Check, hold
from bimcheck.rules.energy import DwellingVerdict, judge_dwelling
from bimcheck.rules.facade import FacadeJudge
from bimcheck.rules.loader import rule_book
from bimcheck.rules.methods import Methods
from bimcheck.rules.pairs import PairJudge
from bimcheck.rules.rule_set import RuleBook
from bimcheck.rules.traits import room_traits

_READ_BY_RULES = frozenset({"rules", "noise", "concepts"})
"""The tables that the choice of rules and the named methods depend on, and that an edit can change in place."""


class Assessment:
    """Predicts and judges one design. Each answer is worked out when it is first asked for."""

    def __init__(self, design: Design, earlier: "Assessment | None" = None) -> None:
        """`earlier` is of the design to which edits were applied to give this one. Raises `InputError`."""
        same = earlier if design.touched and design.touched.tables.isdisjoint(_READ_BY_RULES) else None
        self.design = design
        self.book: RuleBook = same.book if same else rule_book(design)
        self.methods: Methods = same.methods if same else Methods(design, self.book)
        self.prediction: Prediction = Prediction(design, earlier.prediction if earlier else None)
        self.facades: FacadeJudge = FacadeJudge(
            self.prediction.facades, self.book, self.methods, earlier.facades if earlier else None
        )
        self.pairs: PairJudge = PairJudge(
            self.prediction.pairs, self.book, self.methods, earlier.pairs if earlier else None
        )

    def after(self, edits: Sequence[Edit]) -> "Assessment":
        """The one way to try a change. It works out again only what the edits touch."""
        return Assessment(self.design.apply(edits), self) if edits else self

    @cached_property
    def dwellings(self) -> tuple[DwellingVerdict, ...]:
        """Each dwelling, then the other heated rooms."""
        return tuple(
            judge_dwelling(one, self.design, self.book, self.methods) for one in self.prediction.energy.dwellings
        )

    @cached_property
    def of_rooms(self) -> tuple[Check, ...]:
        """Of the quantities that are each of one room. One that the user gave has a check even if no row fits it."""
        checks = (self._of_room(one) for one in self.prediction.of_rooms if isinstance(one, Quantity))
        return tuple(check for check in checks if check is not None)

    def checks(self) -> Iterator[Check]:
        """Every check of the design."""
        yield from (check for room in self.design.rooms for check in self.facades.of(room).checks)
        yield from (check for pair in self.pairs.all() for check in pair.checks)
        yield from self.of_rooms
        yield from (check for dwelling in self.dwellings for check in dwelling.checks)

    def findings(self) -> Iterator[Notice]:
        """All that resolving, predicting and judging found."""
        prediction = self.prediction
        yield from design_findings(self.design)
        yield from chain(prediction.facades.findings(), prediction.pairs.findings(), prediction.energy.findings())
        yield from (one for one in prediction.of_rooms if isinstance(one, Notice))
        yield from self.facades.findings()
        yield from (one for method in self.methods.in_use.values() for one in method.findings())

    def assumptions(self) -> Iterator[Default]:
        """The defaults that were used. What can turn a verdict comes first, then what moves the heating need most."""
        if self.design.rooms:
            yield from (one for one in self._defaults() if one.setting not in self.design.project.given)

    def _defaults(self) -> Iterator[Default]:
        design, prediction = self.design, self.prediction
        yield from self.facades.assumptions()
        yield from facade_assumptions(
            prediction.facades, {key for key in design.rooms if self.facades.margin(key) is not None}
        )
        yield from chain(self.pairs.assumptions(), prediction.pairs.assumptions(), use_assumptions(design))
        rules = self.book.set_on("energy")
        if rules and any(check.margin is not None for dwelling in self.dwellings for check in dwelling.checks):
            yield Default("Energy limits", Message("assumed.region", region=rules.name), "rules.energy")
            text = Message("assumed.permit", year=design.project.rules.permit_year)
            yield Default("Energy limits", text, "rules.permit_year")
        yield from chain(energy_assumptions(prediction.energy), site_assumptions(design))

    def _of_room(self, quantity: Quantity) -> Check | None:
        code, topic = quantity.descriptor.code, quantity.descriptor.topic
        room = self.design.rooms[quantity.subject.spaces[0]]
        exempt = self.book.exemption(room, topic)
        limits = [] if exempt else self.methods.limits(self.book.fitting(code, room.use, room_traits(room)), quantity)
        if limits:
            return hold(quantity, limits)
        if not quantity.basis or quantity.basis.source != "project":
            return None
        return Check(
            quantity, "not_checked", quantity.value, reason=exempt or self._why_no_row(quantity.descriptor, room)
        )

    def _why_no_row(self, descriptor: Descriptor, room: Room) -> Message:
        every, own = self.book.on(descriptor.topic), self.book.rows(descriptor.code)
        standard = every[0].standard
        if not own:
            names = tuple(quantity_name(code) for code in dict.fromkeys(row.quantity for row in every))
            return Message("rules.other_quantities", standard=standard, names=names)
        if room.dwelling is None and any(row.covers(room.use) for row in own):
            return Message("rules.no_dwelling", standard=standard)
        return Message("rules.other_use", standard=standard, use=room.use)
