"""Working out again only what some edits touch."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, ClassVar, Self, TypeVar, TypeVarTuple

from bimcheck.design.design import Design, Touched


class Incremental:
    """Works out each answer when it is first asked for, or takes it from its like for the design before the edits.

    `UNAFFECTED` are the tables of settings that it does not read. An edit to any other has all worked out again.
    """

    UNAFFECTED: ClassVar[frozenset[str]] = frozenset()

    def __init__(self, design: Design, earlier: Self | None = None) -> None:
        self.design = design
        self.earlier = earlier if design.touched else None
        """It has the same rooms, with the same geometry and uses."""
        self.touched = design.touched or Touched(frozenset(), frozenset(), frozenset())
        self._answers: dict[Hashable, Any] = {}
        self._same_settings = self.touched.tables <= self.UNAFFECTED


S = TypeVar("S", bound=Incremental)
Key = TypeVarTuple("Key")
T = TypeVar("T")


def kept_unless(is_touched: Callable[[Any, *Key], bool]) -> Callable[[Callable[[S, *Key], T]], Callable[[S, *Key], T]]:
    """Have a method answer once for each key, and as before the edits unless they touch that key."""

    def decorated(work: Callable[[S, *Key], T]) -> Callable[[S, *Key], T]:
        @wraps(work)
        def answer(self: S, /, *key: *Key) -> T:
            if (question := (work.__name__, key)) not in self._answers:
                earlier = self.earlier if self._same_settings and self.earlier and not is_touched(self, *key) else None
                self._answers[question] = answer(earlier, *key) if earlier else work(self, *key)
            found: T = self._answers[question]
            return found

        return answer

    return decorated


def room_is_touched(stage: Incremental, room: str) -> bool:
    return room in stage.touched.rooms
