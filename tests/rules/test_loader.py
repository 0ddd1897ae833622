"""Rule sets: bad ones are refused by their line, and a new country needs nothing but its file."""

import re
import shutil
import tomllib

import pytest

from bimcheck.common.errors import InputError
from bimcheck.evaluation import evaluate
from bimcheck.outputs.summaries.pairs import merged_lines
from bimcheck.project.file import parse_project
from bimcheck.rules import shipped
from bimcheck.rules.loader import load_rule_set
from tests.design.flats import ROOMS, flats

GOOD = """format = 1
name = "Atlantis"
classes = { A = "AT 1", B = "AT 1" }

[[limits]]
quantity = "lnt_w"
at_most = 50

[[limits]]
quantity = "r_w"
when = ["outside"]
at_least = { A = 58, B = 54 }
"""
LIMIT = "at_least = { A = 58, B = 54 }"


def loaded(folder, text, grade="A"):
    (folder / "set.toml").write_text(text, encoding="utf-8")
    return load_rule_set(folder / "set.toml", grade)


def test_a_set_is_read_for_one_class(tmp_path):
    assert [(row.quantity, row.limit) for row in loaded(tmp_path, GOOD, "B").rows] == [("lnt_w", 50), ("r_w", 54)]


@pytest.mark.parametrize(
    ("old", "new", "line", "problem"),
    [
        ("when", "wen", 11, "`limits[2].wen` is no setting. The nearest is `when`."),
        (
            'when = ["outside"]',
            'form = { use = "garage" }',
            11,
            "`limits[2].form` is no setting. The nearest is `from`.",
        ),
        ('when = ["outside"]', 'from = { use = "shed" }', 11, "`limits[2].from.use` must be one of"),
        ("name", "nam", 2, "`nam` is no setting. The nearest is `name`."),
        ("[[limits]]", "[[limit]]", 5, "`limit` is no setting. The nearest is `limits`."),
        ('"r_w"', '"rw"', 10, "`limits[2].quantity` must be one of"),
        ('quantity = "r_w"', "", 9, "`limits[2]` needs `quantity`"),
        ("at_least", "at_most", 12, "`limits[2].at_most` does not fit `r_w`, whose limit is `at_least`."),
        ('"outside"', '"outdoors"', 11, "`limits[2].when` has 'outdoors', and a pair has within"),
        ('when = ["outside"]', 'method = "guess"', 11, "`limits[2].method` must be one of"),
        ('when = ["outside"]', 'method = "form_allowance"', 11, "`limits[2].method` is for primary_energy, not for"),
        ('when = ["outside"]', 'rooms = { use = "bedroom" }', 11, "`limits[2].rooms` does not fit `r_w`"),
        ('when = ["outside"]', "since = 2020\nuntil = 2010", 12, "`limits[2].until` lies before `since`."),
        ('when = ["outside"]', "dwellings = [3, 2]", 11, "`limits[2].dwellings` must give the fewest first."),
        (LIMIT, "", 9, "`limits[2]` needs `at_least`."),
        (LIMIT, 'at_least = "54 dB"', 12, "`limits[2].at_least` must be a number"),
        ("B = 54", "C = 54", 12, "`limits[2].at_least` names the class 'C', and the set has A, B."),
        ("A = 58, B = 54", "C = 54", 12, "`limits[2].at_least` names the class 'C', and the set has A, B."),
        ('A = "AT 1", ', "", 3, "`classes` has no class 'A'."),
        ("format = 1", "format = 2", 1, "`format` must be one of 1, not 2."),
    ],
)
def test_a_mistake_is_refused_with_its_line(tmp_path, old, new, line, problem):
    with pytest.raises(InputError, match=rf"set\.toml, line {line}: .*{re.escape(problem)}"):
        loaded(tmp_path, GOOD.replace(old, new))


@pytest.mark.parametrize(("old", "new", "problem"), [("format = 1", "", "needs `format`"), ("= 50", "50", "line 7")])
def test_a_file_that_is_no_rule_set_is_refused(tmp_path, old, new, problem):
    with pytest.raises(InputError, match=rf"set\.toml.*{problem}"):
        loaded(tmp_path, GOOD.replace(old, new))


@pytest.mark.parametrize("line", ['when = "houses"', 'unless = ["houses"]', 'when = { B = ["houses"] }'])
def test_a_set_knows_its_traits_however_they_are_written(tmp_path, line):
    assert loaded(tmp_path, GOOD.replace('when = ["outside"]', line)).traits == {"houses"}


@pytest.mark.parametrize("path", sorted(shipped.FOLDER.glob("*.toml")), ids=lambda path: path.stem)
def test_every_shipped_set_loads_for_each_of_its_classes(path):
    for grade in tomllib.loads(path.read_text(encoding="utf-8")).get("classes", [None]):
        assert load_rule_set(path, grade).rows


PAIRS = """format = 1
name = "Atlantis"
country = "Atlantis"
setting = "rules.facade"

[[limits]]
quantity = "r_w"
to = { use = ["bedroom", "living"] }
from = { use = ["bedroom", "living"] }
when = "outside"
at_least = 56

[[limits]]
quantity = "dnt_w_ctr"
to = { use = "bedroom" }
from = { use = "living" }
when = "outside"
at_least = 53
"""
FACADES = """
[[limits]]
quantity = "dnt_a_tr"
rooms = { use = "bedroom" }
at_least = 34
"""
PROJECT = f'{ROOMS}[rules]\nfacade = "atlantis"\n[services]\nlevels = [{{ room = "Room 0.0.0", continuous = 50 }}]\n'


@pytest.fixture
def atlantis(tmp_path, monkeypatch):
    """The place of one more file among the shipped sets."""
    monkeypatch.setattr(shipped, "FOLDER", shutil.copytree(shipped.FOLDER, tmp_path / "sets"))
    for name in ("_names", "_head"):
        monkeypatch.setattr(shipped, name, getattr(shipped, name).__wrapped__)
    return shipped.FOLDER / "atlantis.toml"


def verdict(*margins):
    return "not_checked" if not margins else "pass" if min(margins) >= 0 else "fail"


@pytest.mark.parametrize("has_facades", [True, False])
def test_a_new_country_gives_the_verdicts_of_its_file_and_fixes_that_work(atlantis, has_facades):
    atlantis.write_text(PAIRS + FACADES * has_facades, encoding="utf-8")
    results = evaluate(flats(), parse_project(PROJECT))
    rooms = {space.id: space for space in results.spaces}
    for pair in results.pairs:
        source, receiver, margins = rooms[pair.source], rooms[pair.receiver], []
        if source.dwelling != receiver.dwelling and {source.use, receiver.use} <= {"bedroom", "living"}:
            margins.append(pair.r_w - 56)
            if (source.use, receiver.use) == ("living", "bedroom"):
                margins.append(pair.dnt_w + pair.ctr - 53)
        assert (pair.status, pair.margin) == (verdict(*margins), pytest.approx(min(margins, default=None)))
    for room in rooms.values():
        margins = [room.facade.d_atr - 34] if has_facades and room.use == "bedroom" else []
        assert room.facade_status == verdict(*margins)
    assert [level.verdict for level in results.services] == ["not_checked"]
    assert {pair.status for pair in results.pairs} == {"pass", "fail", "not_checked"}
    assert {room.facade_status for room in rooms.values()} >= ({"pass", "fail"} if has_facades else set())

    fixes = [pair.fix for pair in results.pairs if pair.status == "fail"]
    fixes += [room.facade.fix for room in rooms.values() if room.facade_status == "fail"]
    after = evaluate(flats(), parse_project(PROJECT + merged_lines([fix.lines for fix in fixes])), thermal_fixes=False)
    assert "fail" not in {*(pair.status for pair in after.pairs), *(room.facade_status for room in after.spaces)}


@pytest.mark.parametrize("line", ["name = Atlantis", 'name = "Atlantis"\nclasses = 3'])
def test_a_mistake_in_the_head_of_a_new_file_is_refused_with_its_line(atlantis, line):
    atlantis.write_text(PAIRS.replace('name = "Atlantis"', line), encoding="utf-8")
    with pytest.raises(InputError, match=r"atlantis\.toml.*line [23]"):
        evaluate(flats(), parse_project(PROJECT))
