"""Service noise against the limits of NBN S 01-400-1."""

import pytest

from bimcheck.common.errors import InputError
from bimcheck.evaluation import evaluate
from bimcheck.outputs.summaries.room_checks import room_checks
from bimcheck.outputs.terminal.room_checks import topic_section
from tests.boxes import box, building, project
from tests.outputs.rendered import rendered


def checked(room, levels, grade="C", *lines, others=()):
    model = building(box(name, (4, 4, 2.5)) for name in (room, *others))
    settings = project("[services]", f"levels = [{levels}]", "[rules]", f'acoustic_class = "{grade}"', *lines)
    return evaluate(model, settings, thermal_fixes=False)


def judged(room, level, grade, *lines, **model):
    (one,) = checked(room, f'{{ room = "{room}", {level} }}', grade, *lines, **model).services
    return one


@pytest.mark.parametrize(
    ("room", "key", "grade", "limit"),
    [
        ("Bedroom", "continuous", "C", 28),
        ("Kitchen", "continuous", "A", 29),
        ("WC", "continuous", "B", 32),
        ("Bedroom", "ventilation", "normal", 27),
        ("Study", "ventilation", "enhanced", 27),
        ("Bathroom", "sanitary", "enhanced", 60),
        ("Kitchen", "cooker_hood", "enhanced", 40),
        ("Plant room", "plant", "normal", 75),
    ],
)
def test_a_level_passes_up_to_its_limit(room, key, grade, limit):
    found = [judged(room, f"{key} = {level}", grade) for level in (limit, limit + 0.1)]
    assert [(one.limit, one.verdict) for one in found] == [(limit, "pass"), (limit, "fail")]


@pytest.mark.parametrize(("count", "limit"), [(10, 75), (11, 85)])
def test_a_plant_room_for_over_ten_dwellings_may_be_louder(count, limit):
    homes = [f"Living {n}" for n in range(count)]
    lines = ["[rooms]", '"Plant room".dwelling = false', *(f'"{name}".dwelling = "{name}"' for name in homes)]
    assert judged("Plant room", "plant = 80", "normal", *lines, others=homes).limit == limit


@pytest.mark.parametrize(
    ("level", "verdict"),
    [
        ("peak = 33, background = 30", "pass"),
        ("peak = 33, background = 29", "fail"),
        ("peak = 30, background = 20", "pass"),
        ("peak = 33, background = 20, reverberation = 1", "pass"),  # 33 - 3.01 is under 30
    ],
)
def test_a_peak_counts_by_its_excess_unless_it_is_faint(level, verdict):
    assert judged("Bedroom", level, "normal").verdict == verdict


def test_a_miss_fails_that_room_alone():
    levels = '{ room = "Bedroom", continuous = 31 }, { room = "*", continuous = 20 }'
    results = checked("Bedroom", levels, others=["Living"])
    assert [space.status == "fail" for space in results.spaces] == [True, False]
    assert "31.0 dB, at most 28" in results.spaces[0].status_reason
    shown = rendered(topic_section(room_checks(results)[0], {"Bedroom": "Bedroom"}, False))
    assert "Bedroom: LAeq,nT of continuous plant 31 dB, at most 28" in shown


def test_a_level_with_no_limit_is_not_checked():
    assert "judges LAeq,nT of continuous plant only" in judged("Bedroom", "ventilation = 50", "C").case
    assert judged("Hall", "continuous = 50", "C").verdict == "not_checked"
    assert judged("Bedroom", "continuous = 50", "C", "[building]", "dwelling = false").verdict == "not_checked"


def test_an_entry_for_no_room_is_a_finding():
    assert "entry-matches-nothing" in {one.code for one in checked("Bedroom", '{ room = "X", plant = 1 }').findings}


@pytest.mark.parametrize(("level", "cause"), [("", "needs a level"), (", peak = 30", "needs `background`")])
def test_a_mistake_names_its_cause(level, cause):
    with pytest.raises(InputError, match=cause):
        project("[services]", f'levels = [{{ room = "Bedroom"{level} }}]')
