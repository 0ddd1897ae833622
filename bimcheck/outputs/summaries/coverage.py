"""What a reader must know before any verdict: whether it is about the whole building."""

from bimcheck.common.codes import PART_UNCHECKED
from bimcheck.results import Results


def part_unchecked(results: Results) -> str | None:
    """The sentence that says which part of the building belongs to no checked room; None if all does."""
    return next((finding.message for finding in results.findings if finding.code == PART_UNCHECKED.code), None)
