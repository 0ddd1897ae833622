"""How much an input may hold. Each limit lies well above what a real project brings; docs/limits.md lists them."""

from dataclasses import dataclass

MEGABYTE = 10**6


@dataclass(frozen=True)
class SizeLimit:
    """The most that is read of something. `per_unit` of what is counted make one `unit`."""

    most: int
    unit: str
    remedy: str
    per_unit: int = 1

    def __str__(self) -> str:
        return f"{self.most // self.per_unit:,} {self.unit}"

    def refusal(self, subject: object, verb: str = "has") -> str:
        """The message for an input that is past the limit."""
        return f"{subject} {verb} more than {self}, which is the most that bimcheck reads. {self.remedy}"


IFC_SIZE = SizeLimit(2000 * MEGABYTE, "MB", "Export it without furniture and services, or in parts.", MEGABYTE)
XML_SIZE = SizeLimit(1000 * MEGABYTE, "MB", "Export one building at a time.", MEGABYTE)
TEXT_SIZE = SizeLimit(
    50 * MEGABYTE, "MB", "Check that it is the right file, and keep what the project needs.", MEGABYTE
)
ROOMS = SizeLimit(50_000, "spaces", "Export one building at a time.")
FEATURES = SizeLimit(50_000, "features", "Cut the layer to the surroundings of the site.")

DEEPEST_GEOMETRY = 1000
"""Levels of cuts, mapped items and curves within each other. Each takes some of the geometry kernel's stack."""
MOST_REPEATS = 100_000
"""Of those parts in one item, counted as often as they are used: forty lines can describe a million million."""
DEEPEST_DATA = 100
"""Levels of brackets and of dotted names in a project file, and of collections in GeoJSON."""

FARTHEST = 1e8
"""m. No place on earth has a larger coordinate."""
WIDEST = 1e6
"""m, across one body or boundary. A building in millimetres that are declared as metres still fits, and is told so."""
LARGEST_RADIUS = 2000.0
"""m, of a whole circle or cylinder. The kernel's meshes grow with the radius."""
LARGEST_SPHERE = 100.0
"""m, in radius."""
