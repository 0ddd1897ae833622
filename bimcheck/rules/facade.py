"""Each room's facade, held to the rows on it."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from typing import NamedTuple, Self

from bimcheck.common import codes
from bimcheck.common.messages import Message, Notice
from bimcheck.design.incremental import Incremental, kept_unless, room_is_touched
from bimcheck.design.rooms import Room
from bimcheck.model.provenance import Default
from bimcheck.predict.facade.insulation import D_A, DESCRIPTORS, FacadePredictor, RoomFacade
from bimcheck.predict.quantity import Descriptor
from bimcheck.rules.check import Check, hold, least_margin
from bimcheck.rules.methods import METHODS, Methods
from bimcheck.rules.rule_set import Row, RuleBook
from bimcheck.rules.traits import room_traits

_SMALLEST_FACADE = 0.25  # m²; less is a flaw in the model


class FacadeVerdict(NamedTuple):
    """A facade with its checks, or else the `reason` why it has none."""

    facade: RoomFacade
    checks: tuple[Check, ...]
    reason: Message | None = None

    @property
    def by_plane(self) -> dict[int | None, list[Check]]:
        """Under None are those of all planes together."""
        found = defaultdict(list)
        for check in self.checks:
            found[check.quantity.subject.plane].append(check)
        return dict(found)


class FacadeJudge(Incremental):
    """Judges the facades of a design."""

    UNAFFECTED = FacadePredictor.UNAFFECTED - {"noise", "rules"}

    def __init__(self, facades: FacadePredictor, book: RuleBook, methods: Methods, earlier: Self | None = None) -> None:
        super().__init__(facades.design, earlier)
        self._facades, self._book, self._methods = facades, book, methods
        self._rows: dict[Hashable, list[tuple[Descriptor, list[Row]]]] = {}

    @kept_unless(room_is_touched)
    def of(self, room: str) -> FacadeVerdict:
        facade = self._facades.of(room)
        reason = self._reason(facade)
        return FacadeVerdict(facade, () if reason else self.checks(facade), reason)

    def checks(self, facade: RoomFacade, with_basis: bool = True) -> tuple[Check, ...]:
        """Of a facade to which rows apply. It may have other ratings than the design gives it."""
        found = []
        for descriptor, rows in self._rows_on(facade.room):
            for quantity in facade.quantities(descriptor, with_basis):
                if limits := self._methods.limits(rows, quantity):
                    found.append(hold(quantity, limits))
        return tuple(found)

    def margin(self, room: str) -> float | None:
        """The margin that decides a room's verdict, in dB."""
        return least_margin(self.of(room).checks)

    def findings(self) -> Iterator[Notice]:
        """On the limits of each room, and on the settings that belong to another rule than the chosen one."""
        design, book = self.design, self._book
        yield from (
            one
            for key in design.rooms
            for check in self.of(key).checks
            for limit in check.limits
            for one in limit.findings
        )
        unused = (method for name, method in METHODS.items() if name not in self._methods.in_use)
        idle = [key for method in unused for key in method.own_settings(design)]
        if "rules.acoustic_class" in design.project.given and not any(one.classes for one in book.sets):
            idle.append("rules.acoustic_class")
        entries = [
            *design.project.facade.planes,
            *(one for room in design.rooms.values() for one in room.given.planes or ()),
        ]
        if not book.rows(D_A.code) and any(entry.access_gallery for entry in entries):
            idle.append("access_gallery")
        if idle:
            rule = next((row.title for row in book.on("facade")), book.sets[0].name)
            yield codes.SETTING_NOT_USED(settings=", ".join(f"`{key}`" for key in idle), rule=rule)

    def assumptions(self) -> Iterator[Default]:
        """What the limits rest on, the likeliest to turn a verdict first."""
        checks = [check for key in self.design.rooms for check in self.of(key).checks]
        if not (row := next((check.row for check in checks if check.limit is not None), None)):
            return
        yield from (one for method in self._methods.in_use.values() for one in method.assumptions(checks))
        if row.grade:
            yield Default("Rules", Message("assumed.facade_rule", rule=row.title), "rules.acoustic_class")
        if count := sum(room.use == "unknown" for room in self.design.rooms.values()):
            yield Default("Room use", Message("assumed.unknown_use", count=count), "rooms")

    def _reason(self, facade: RoomFacade) -> Message | None:
        room = facade.room
        if exempt := self._book.exemption(room, "facade"):
            return exempt
        if not self._rows_on(room):
            standard = self._book.on("facade")[0].standard
            return Message("facade.no_requirement", standard=standard, use=room.use)
        if not facade.sides:
            return Message("facade.none")
        is_sliver = sum(side.plane.area for side in facade.sides) < _SMALLEST_FACADE
        return Message("facade.sliver") if is_sliver else None

    def _rows_on(self, room: Room) -> list[tuple[Descriptor, list[Row]]]:
        if (key := (room.use, room_traits(room))) not in self._rows:
            self._rows[key] = [(one, rows) for one in DESCRIPTORS if (rows := self._book.fitting(one.code, *key))]
        return self._rows[key]
