"""Messages as words. The sentences are in `english/`, a file for each first part of a message's code."""

from bimcheck.wording.findings import finding_of, findings_of
from bimcheck.wording.templates import words

__all__ = ["finding_of", "findings_of", "words"]
