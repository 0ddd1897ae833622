"""`Design`: the building with every input resolved and every file loaded, and `Edit`, the one way to change it."""

from bimcheck.design.design import Design, resolve
from bimcheck.project.edits import Edit, Target

__all__ = ["Design", "Edit", "Target", "resolve"]
