"""Neither answers kept from before an edit nor a second core may change a result."""

import pytest

from bimcheck.design import resolve
from bimcheck.evaluation import evaluate
from bimcheck.project.edits import edited
from bimcheck.project.file import parse_project
from bimcheck.rules.assessment import Assessment
from tests.rules.homes import block, text


def anew(assessment, edits):
    design = assessment.design
    return Assessment(resolve(design.building, edited(design.project, edits), design.library))


@pytest.mark.parametrize("lines", ["", '[elements]\n"Sand-lime 200" = { lining = { delta_rw = 3 } }'])
def test_the_results_are_those_of_working_all_out_anew_on_one_core(lines, two_cores, monkeypatch):
    building, project = block(), parse_project(text(lines))
    quick = evaluate(building, project)
    assert any(pair.fix for pair in quick.pairs) and any(home.fixes.improvements for home in quick.dwellings)
    monkeypatch.setenv("BIMCHECK_CORES", "1")
    monkeypatch.setattr(Assessment, "after", anew)
    assert evaluate(building, project) == quick
