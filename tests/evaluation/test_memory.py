"""Neither remembered answers nor a second core may change a result."""

from contextlib import nullcontext

import pytest

from bimcheck.evaluation import evaluate
from bimcheck.project.file import parse_project
from tests.evaluation.pairs.homes import block, text


def test_an_answer_is_given_again_only_for_the_same_records_and_in_the_same_block():
    record = [1]
    with remembering():
        answer = remembered("copy", [record], record.copy)
        assert remembered("copy", [record], record.copy) is answer
        assert remembered("copy", [[1]], record.copy) is not answer
        assert remembered("another", [record], record.copy) is not answer
    assert remembered("copy", [record], record.copy) is not answer


@pytest.mark.parametrize("lines", ["", '[elements]\n"Sand-lime 200" = { lining = { delta_rw = 3 } }'])
def test_the_results_are_those_of_working_all_out_anew_on_one_core(lines, two_cores, monkeypatch):
    building, project = block(), parse_project(text(lines))
    monkeypatch.setattr(assembly, "_MANY_ROOMS", 0)
    quick = evaluate(building, project)
    assert any(pair.fix for pair in quick.pairs) and any(home.fixes.improvements for home in quick.dwellings)
    monkeypatch.setenv("BIMCHECK_CORES", "1")
    monkeypatch.setattr(assembly, "remembering", nullcontext)
    assert evaluate(building, project) == quick
