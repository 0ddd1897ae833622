"""Messages as words. The sentences are in `english/`, a file for each first part of a message's code."""

from bimcheck.wording.findings import basis_of, finding_of, findings_of
from bimcheck.wording.project_lines import project_lines
from bimcheck.wording.templates import words

__all__ = ["basis_of", "finding_of", "findings_of", "project_lines", "words"]
