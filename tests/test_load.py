"""A model that is loaded once, and checked under many settings."""

import shutil
from pathlib import Path

import pytest

import bimcheck

HOUSE = Path(__file__).parents[1] / "sample_ifc" / "house.ifc"


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    path = Path(shutil.copy(HOUSE, tmp_path_factory.mktemp("loaded")))
    loaded = bimcheck.load(path)
    path.unlink()  # so no check can read it again
    return loaded


def project_file(folder, text):
    (folder / "own.toml").write_text(f"format = 1\n{text}", encoding="utf-8")
    return folder / "own.toml"


@pytest.mark.parametrize(
    ("settings", "text"),
    [
        (None, ""),
        ({"noise": {"street_class": 4}}, "[noise]\nstreet_class = 4"),
        ({"site": {"ground_level": 1.0}}, "[site]\nground_level = 1.0"),
        (
            {"elements": {"*": {"kind": "window", "u_value": 0.8}}},
            '[elements]\n"*" = { kind = "window", u_value = 0.8 }',
        ),
        ({"rooms": {"Bed*": {"use": "study"}}}, '[rooms]\n"Bed*" = { use = "study" }'),
    ],
)
def test_settings_count_as_the_lines_of_a_project_file(model, tmp_path, settings, text):
    assert model.check(settings=settings) == bimcheck.check(HOUSE, project_file(tmp_path, text))


def test_settings_take_the_place_of_the_files_and_leave_no_trace_in_the_next_check(model, tmp_path):
    def outside(results):
        return {plane.level_day for one in results.spaces if one.facade for plane in one.facade.planes} - {None}

    own = project_file(tmp_path, "[noise]\nstreet_class = 4")
    assert outside(model.check(own, {"noise": {"street_class": 1}})) == {60}  # NBN S 01-400-1, the quietest class
    assert outside(model.check(own)) == {77}
    assert model.check(own, {"noise": {"street_class": None}}) == model.check()


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ({"noice": {"street_class": 1}}, "noice"),
        ({"noise": {"street_class": 9}}, "noise.street_class"),
        ({"noise": 3}, "noise"),
        ({"rules": {"facade": "spain"}}, "rules.facade"),
        ({"elements": {"*": "no such product"}}, "no such product"),
        ([("noise", {})], "mapping"),
    ],
)
def test_bad_settings_are_refused_by_name(model, settings, named):
    with pytest.raises(bimcheck.InputError, match=named):
        model.check(settings=settings)


def test_a_missing_model_is_refused_when_it_is_loaded(tmp_path):
    with pytest.raises(bimcheck.InputError, match="gone"):
        bimcheck.load(tmp_path / "gone.ifc")
