"""The flow from a `Building` to `Results`: resolve, predict, judge, advise, and fill in the released records."""

from bimcheck.advice import advise
from bimcheck.design import resolve
from bimcheck.evaluation.whole import results_of
from bimcheck.library import Library
from bimcheck.model.building import Building
from bimcheck.project import Project
from bimcheck.results import Results
from bimcheck.rules.assessment import Assessment

__all__ = ["evaluate"]


def evaluate(
    building: Building, project: Project, library: Library | None = None, *, thermal_fixes: bool = True
) -> Results:
    """Check the sound and the energy of every room. Without a `library`, the shipped one serves.

    Trying the `thermal_fixes`, and with them those between rooms, takes most of the time.
    """
    assessment = Assessment(resolve(building, project, library))
    return results_of(assessment, advise(assessment, only_facades=not thermal_fixes))
