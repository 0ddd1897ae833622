"""A building.xml that was edited badly is refused, with the line and the cause."""

from dataclasses import replace

import pytest

from bimcheck import InputError
from bimcheck.model.building import Arm, Facing, Junction
from bimcheck.outputs.building_xml import building_xml
from bimcheck.readers.building_xml import read_building
from tests.records import BEDROOM, BUILDING, TERRACE, VOID, WALL

ARMS = (Arm((1, 0, 0), (Facing(BEDROOM, 1),), ()), Arm((0, 0, 1), (), ()))
JUNCTION = Junction("corner", (0, 0, 0), (0, 3, 0), 3, ARMS, parted=1)
JOINED = replace(BUILDING, junctions=(JUNCTION,))
XML = building_xml(JOINED).decode()


@pytest.fixture
def read(tmp_path):
    def read_text(text, encoding="utf-8"):
        (tmp_path / "building.xml").write_text(text, encoding=encoding)
        return read_building(tmp_path / "building.xml")

    return read_text


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('inner-volume="30.0"', 'inner-volume="NaN"', "NaN"),
        ('inner-volume="30.0"', 'inner-volume="INF"', "INF"),
        ('inner-volume="30.0"', 'inner-volume="0"', "inner-volume"),
        ('inner-volume="30.0"', 'inner-volume="30,0"', "30,0"),
        ('inner-volume="30.0"', 'inner-volume="3e"', "shape"),
        ('inner-volume="30.0"', "", "inner-volume"),
        ('inner-area="10.0"', 'inner-area="-10"', "inner-area"),
        ('<conductivity value="0.7"', '<conductivity value="0"', "conductivity"),
        ('rw="57.0"', 'rw="5700"', "rw"),
        ('rw="57.0"', 'rw="57" spectrum="40 45"', "2 bands"),
        ("<vertices>0.0", "<vertices>NaN", "NaN"),
        ("<vertices>0.0", "<vertices>", "23 numbers"),
        ("<triangles>0", "<triangles>8", "vertex 8"),
        ("<triangles>0", "<triangles>-1", "-1"),
        ('<border surface="1"', '<border surface="2"', "surface 2"),
        ('normal="0.0 -1.0 0.0"', 'normal="0 0 0"', "normal"),
        ('beyond="outside"', 'beyond="garden"', "garden"),
        (f'<leaf element="{WALL}"', '<leaf element="gone"', "element 'gone'"),
        (f'neighbour="{VOID}"', 'neighbour="gone"', "neighbour 'gone'"),
        (f'neighbour="{VOID}"', f'neighbour="{TERRACE}"', "no space with a shape"),
        (f'neighbour="{VOID}"', "", "no neighbour"),
        (f'<space id="{TERRACE}"', f'<space id="{BEDROOM}"', "repeats the id"),
        (f'<facing space="{BEDROOM}"', f'<facing space="{TERRACE}"', "no such surface"),
        (f'space="{BEDROOM}" surface="1"', f'space="{BEDROOM}" surface="2"', "no such surface"),
        ('parted="1"', 'parted="2"', "arm 2"),
        ('kind="corner"', 'kind="cross"', "has 2 arms"),
        ('direction="1.0 0.0 0.0"', 'direction="0 0 0"', "direction"),
    ],
)
def test_a_fault_is_named_with_its_line(read, old, new, cause):
    line = XML[: XML.index(old)].count("\n") + 1
    with pytest.raises(InputError, match=f"line {line}: .*{cause}"):
        read(XML.replace(old, new, 1))


def test_a_file_without_junctions_opens(read):
    assert read(XML[: XML.index("<junction")] + "</building>") == replace(BUILDING, junctions=())


def test_a_newer_format_asks_for_an_upgrade(read):
    with pytest.raises(InputError, match=r"format 2.*Upgrade"):
        read('<building format="2"><storey/></building>')


def test_a_truncated_file_is_refused(read):
    with pytest.raises(InputError, match="cut short"):
        read(XML[: len(XML) // 2])


def test_a_building_needs_a_room(read):
    with pytest.raises(InputError, match="no space with a shape"):
        read(XML[: XML.index("<space")] + '<space id="a" name=""><excluded reason="outdoors"/></space></building>')


def test_entities_are_refused_and_not_fetched(read, tmp_path):
    (tmp_path / "private.txt").write_text("private words")
    doctype = f'<!DOCTYPE building [<!ENTITY x SYSTEM "{(tmp_path / "private.txt").as_uri()}">]>'
    with pytest.raises(InputError, match="DOCTYPE") as caught:
        read(XML.replace("<building", f"{doctype}<building").replace("<vertices>", "<vertices>&x;"))
    assert "private words" not in str(caught.value)


def test_an_editor_may_add_comments_and_change_the_encoding(read):
    edited = XML.replace("UTF-8", "UTF-16").replace("<vertices>", "<!-- checked --><vertices>\n<!-- x y z -->")
    assert read(edited, "utf-16") == JOINED
