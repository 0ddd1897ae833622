from dataclasses import replace

from bimcheck.outputs.summaries.failures import failures
from bimcheck.outputs.summaries.quantities import deciding
from bimcheck.results import CheckResult, Fixes, Improvement, Requirement, Shift
from tests.records import RESULTS, room_with_margin


def test_failing_facades_come_worst_first():
    rooms = tuple(room_with_margin(name, margin) for name, margin in (("a", -1.0), ("b", 2.0), ("c", -4.0)))
    found = failures(replace(RESULTS, spaces=rooms, dwellings=()))
    assert [(one.owners, one.shortfall) for one in found] == [((rooms[2].id,), 4.0), ((rooms[0].id,), 1.0)]


def test_a_missed_level_gets_the_changes_that_lower_it():
    def change(advice, after):
        return Improvement("heating", advice, f"# {advice}", (), (Shift("E-level", "", 60, after, "e_level"),))

    dwelling = replace(
        RESULTS.dwellings[0],
        requirements=(Requirement("e_level", "E-level", 60, 30, "", -30, "fail"),),
        fixes=Fixes(improvements=(change("Little.", 55), change("Harm.", 61), change("Much.", 28))),
    )
    (failure,) = failures(replace(RESULTS, spaces=(), dwellings=(dwelling,)))
    assert failure.fix.splitlines() == ["Much. That alone gives 28.", "Little. That alone gives 55."]
    assert (failure.lines, failure.shortfall, failure.spaces) == ("# Much.", 1.0, dwelling.spaces)


def test_a_service_level_over_its_limit_is_a_failure():
    room = room_with_margin("a", 2.0)
    checks = tuple(
        CheckResult("services", "", "LAeq,nT", "dB", (room.id,), value, 28, "at_most", 28 - value, verdict)
        for value, verdict in ((33, "fail"), (25, "pass"))
    )
    (failure,) = failures(replace(RESULTS, spaces=(room,), dwellings=(), checks=checks))
    assert (failure.topic, failure.shortfall, failure.spaces) == ("services", 5, (room.id,))


def test_a_narrow_miss_does_not_read_as_a_tie():
    assert deciding(room_with_margin("a", -0.03)).figures.endswith("(-0.03)")
