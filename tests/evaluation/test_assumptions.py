"""Every listed assumption bears on a result, and no sentence shows as zero what is not."""

import pytest

from bimcheck.evaluation import evaluate
from bimcheck.library import Library
from bimcheck.library.rows import entry_of
from bimcheck.library.store import Additions
from bimcheck.model.building import Rating
from bimcheck.results import PairLimit
from tests.boxes import Side, box, building, element, project

SIZE = (4.0, 3.0, 2.5)
ELEMENTS = (
    element("wall", u=0.2, rating=Rating(60, -2, -6)),
    element("thin", u=0.2, rating=Rating(24, 0, -2)),
    element("window", "window", u=1.0, rating=Rating(40, -2, -5)),
)
GLAZED = Side("wall", openings=(("window", "window", 2.0),))


def check(spaces, *lines, library=None):
    return evaluate(building(spaces, ELEMENTS), project(*lines), library, thermal_fixes=False)


def texts(results, topic):
    return [one.text for one in results.assumptions if one.topic == topic]


def settings(spaces, *lines):
    return {one.setting for one in check(spaces, *lines).assumptions}


def with_a_hole(wall, area):
    return [box("Bedroom", SIZE, south=Side(wall, openings=((None, "virtual", area),)))]


def test_a_sliver_is_no_assumption():
    results = check(with_a_hole("thin", 0.02), 'ventilation.system = "D"')
    assert texts(results, "U-values") == texts(results, "Sound insulation") == []


def test_a_sliver_that_a_verdict_rests_on_shows_its_area():
    """0.03 m² of plain glass, at some 25 dB, lets in more than 10 m² at 54 dB: 9.5e-5 against 4e-5."""
    (text,) = texts(check(with_a_hole("wall", 0.03), 'ventilation.system = "D"'), "Sound insulation")
    assert text.startswith("0.03 m² of empty openings")


@pytest.mark.parametrize(
    ("setting", "space", "lines"),
    [
        ("heat_load.bathroom", box("Bathroom", SIZE, south=GLAZED), ()),
        ("heat_load.groundwater", box("Bedroom", SIZE, floor=Side("wall", "ground")), ()),
        ("envelope.crawl_space", box("Bedroom", SIZE, floor=Side("wall", "ground")), ()),
        ("sun.reveal_depth", box("Bedroom", SIZE, south=GLAZED), ()),
        ("systems.fans", box("Bedroom", SIZE, south=GLAZED), ('systems.heating = "electric"',)),
        ("systems.pump_control", box("Bedroom", SIZE, south=GLAZED), ('ventilation.system = "A"',)),
    ],
)
def test_what_the_building_lacks_is_not_assumed(setting, space, lines):
    attic = box("Bedroom", SIZE, top=GLAZED)
    assert setting not in settings([attic], 'systems.heating = "electric"', 'ventilation.system = "A"')
    assert setting in settings([space], *lines)


def test_open_rooms_need_no_assumption_on_the_sound_between_them():
    def open_to(other):
        return Side("wall", "space", other, openings=((None, "virtual", 5.0),))

    results = check([box("Living", SIZE, east=open_to("Kitchen")), box("Kitchen", SIZE, west=open_to("Living"))])
    assert [pair.dnt_w for pair in results.pairs] == [None, None]
    assert "acoustics.between_rooms" not in {one.setting for one in results.assumptions}


def test_a_shutter_box_without_ctr_is_not_told_as_a_grille():
    library = Library(Additions(entries=(entry_of("my box", {"category": "shutter box", "rw": 45}),)))
    lines = ('ventilation.system = "D"', 'facade.shutter_box = "my box"')
    results = check([box("Bedroom", SIZE, south=GLAZED)], *lines, library=library)
    assert texts(results, "Vents") == []
    assert texts(results, "Sound insulation")[0].startswith("Shutter boxes: Rw is declared without Ctr")


def test_a_near_miss_does_not_read_as_the_limit():
    assert PairLimit("airborne", "DnT,w", 53.97, 54, -0.03, "fail", "").figures == "DnT,w 53.97 dB, needs 54 (-0.03)"
    # V = 3 S, so D_Atr is the wall's Rw + Ctr. The default street asks 65 - 34 dB.
    lines = ('ventilation.system = "D"', "elements.wall = { rating = { rw = 35.97, ctr = -5 } }")
    (space,) = check([box("Living", SIZE, south=Side("wall"))], *lines).spaces
    assert "D_Atr 30.97 dB, needs 31" in space.facade_reason
