"""`report.html`: the results as one page that opens offline. The page's own code is in `page/`."""

from bimcheck.model.building import Building
from bimcheck.outputs.diff.difference import Difference
from bimcheck.outputs.report.content import packed_content
from bimcheck.outputs.report.document import document
from bimcheck.results import Results

__all__ = ["report_html"]


def report_html(building: Building, results: Results, difference: Difference | None = None) -> bytes:
    """The same arguments always give the same bytes."""
    return document(packed_content(building, results, difference)).encode()
