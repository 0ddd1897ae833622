"""How to tell what an earlier check added to a model."""

from typing import Any

APPLICATION = "bimcheck"
"""The identifier in the owner history of all that we add to a model."""


def is_ours(history: Any) -> bool:
    """Whether an owner history, which may be missing or malformed, is the one that bimcheck writes."""
    return getattr(getattr(history, "OwningApplication", None), "ApplicationIdentifier", None) == APPLICATION


def is_found_room(space: Any) -> bool:
    """Whether an earlier check wrote this IfcSpace. Once another program has exported it again, it is the model's."""
    return is_ours(space.OwnerHistory)
