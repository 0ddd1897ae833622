"""Large frozen records as the keys of caches."""

from typing import Any, TypeVar

T = TypeVar("T")


def hashed_once(cls: type[T]) -> type[T]:
    """Have a frozen dataclass work out the hash of its values only once, so that it is quick to look up by them."""
    of_values: Any = cls.__hash__

    def remembered(self: Any) -> int:
        if (found := self.__dict__.get("_hash")) is None:
            found = self.__dict__["_hash"] = of_values(self)
        return int(found)

    cls.__hash__ = remembered  # type: ignore[method-assign]
    return cls
