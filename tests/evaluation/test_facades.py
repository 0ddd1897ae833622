"""Planes, parts and verdicts, from hand-made rooms."""

from math import cos, log10, radians, sin

import pytest

from bimcheck import InputError
from bimcheck.evaluation import evaluate
from bimcheck.model.building import Leaf, Rating, Surface
from bimcheck.results import VentPart
from tests.boxes import Side, box, building, element, project, room

SIZE = (4.5, 3.0, 2.4)
ELEMENTS = (
    element("wall", rating=Rating(52, -1, -5)),
    element("heavy", rating=Rating(57, -2, -6)),
    element("roof", "roof", rating=Rating(54, -2, -5)),
    element("window", "window", rating=Rating(47, -2, -5)),
)
GLAZED = Side("wall", openings=(("window", "window", 3.0),))


def check(space, *lines, elements=ELEMENTS):
    return evaluate(building([space], elements), project(*lines)).spaces[0]


def facet(azimuth, area, tilt=90):
    a, t = radians(azimuth), radians(tilt)
    normal = (sin(t) * sin(a), sin(t) * cos(a), cos(t))
    return Surface("wall", "wall", "outside", None, area, area, normal, (Leaf("wall", 0.3),), 0.3)


def test_tiatab_bedroom():
    """BBRI, TIATAB final report, 2011, 7.B; the planes' own D_Atr and the shares are worked by hand."""
    bedroom = box("Bedroom", SIZE, south=GLAZED, east=Side("wall"), top=Side("roof"))
    facade = check(bedroom, "ventilation.vent = { dne_w = 48, ctr = -2 }").facade
    assert (facade.area, facade.r_atr, facade.d_atr) == pytest.approx((31.5, 45.4, 40.7), abs=0.05)
    assert [plane.name for plane in facade.planes] == ["roof", "south facade", "east facade"]
    assert [plane.r_atr for plane in facade.planes] == pytest.approx([49, 42.6, 47], abs=0.05)
    assert [plane.d_atr for plane in facade.planes] == pytest.approx([48.03, 42.58, 48.76], abs=0.005)
    parts = facade.planes[1].parts
    assert [part.name for part in parts] == ["vent", "window", "wall"]
    assert [part.share for part in parts] == pytest.approx([0.421, 0.318, 0.261], abs=0.001)


def test_per_band_when_every_part_has_a_spectrum():
    """EN 12354-3:2000 annex F gives R'w + Ctr = 28. The wall is here in thirds, to be brought to octaves."""
    thirds = tuple(r for r in (41, 46, 52, 58, 64) for _ in range(3))
    elements = [
        element("wall", rating=Rating(56, spectrum=(*thirds, 64))),
        element("large", "window", rating=Rating(33, spectrum=(23, 22, 30, 36, 37))),
        element("small", "window", rating=Rating(32, spectrum=(24, 27, 30, 33, 30))),
    ]
    side = Side("wall", openings=(("large", "window", 4.5), ("small", "window", 0.5)))
    living = box("Living", (4.52, 50 / 11.3, 2.5), south=side)
    facade = check(living, "ventilation.vent = { spectrum = [28, 23, 25, 38, 44] }", elements=elements).facade
    # By hand, D2m,nT is 26.1, 23.2, 26.6, 37.5 and 39.7 dB, which is 29.5 dB against traffic noise.
    assert facade.r_atr == 28
    assert facade.d_atr == pytest.approx(29.5, abs=0.5)
    assert sum(part.share for part in facade.planes[0].parts) == pytest.approx(1)


@pytest.mark.parametrize(("east", "required"), [("heavy", [32, 35]), ("wall", [35, 35])])
def test_a_weak_plane_raises_what_the_others_need(east, required):
    planes = check(box("Bedroom", SIZE, south=GLAZED, east=Side(east))).facade.planes
    assert [plane.required for plane in planes] == required


@pytest.mark.parametrize(("street", "status", "required"), [(2, "pass", 32), (3, "fail", 37)])
def test_verdict_and_margin(street, status, required):
    d_atr = -10 * log10((7.8 * 10**-4.7 + 3 * 10**-4.2 + 10 * 10**-3.7) / 10.8)  # V = 3 S
    result = check(box("Bedroom", SIZE, south=GLAZED), f"noise.street_class = {street}")
    (plane,) = result.facade.planes
    assert (result.status, plane.verdict, plane.margin) == (status, status, pytest.approx(d_atr - required))
    assert "south facade" in result.status_reason


@pytest.mark.parametrize(
    ("name", "system", "vents"),
    [("Living", "C", [0, 1, 0]), ("Living", "A", [0, 1, 0]), ("Living", "D", [0, 0, 0]), ("Kitchen", "C", [0, 0, 0])],
)
def test_the_vent_is_in_the_largest_plane_with_a_window(name, system, vents):
    planes = check(
        box(name, SIZE, top=Side("roof"), south=GLAZED, east=GLAZED), f'ventilation.system = "{system}"'
    ).facade.planes
    assert [sum(isinstance(part, VentPart) for part in plane.parts) for plane in planes] == vents


def test_a_verdict_says_when_it_rests_on_defaults():
    def rests(*given):
        return check(box("Bedroom", SIZE, south=GLAZED), *given).facade.planes[0].rests_on_assumptions

    street, vent = "noise.street_class = 2", 'ventilation.vent = "window grille"'
    assert rests(street)
    assert rests(vent)
    assert not rests(street, vent)
    assert rests(vent, "noise.levels = [{ day = 60 }]")  # a bedroom's night level is guessed
    assert not rests(vent, "noise.levels = [{ day = 60, night = 50 }]")


@pytest.mark.parametrize(
    ("wall", "r_atr", "source"),
    [
        (element("e", layers=[("Kalksandstein", 0.2), ("Rock wool", 0.2)]), 37.5 * log10(360) - 49, "library"),
        (element("e", layers=[("Plasterboard", 0.025), ("Rock wool", 0.1)]), 39, "assumption"),
        (element("e", layers=[("Sheet metal", 0.1)]), 32, "assumption"),
        (element("e", layers=[("Default", 0.3)]), 41, "assumption"),
        (element("e", rating=Rating(50)), 43, "assumption"),
        (element("e", rating=Rating(40, -1, -2), layers=[("Concrete", 0.3)]), 38, "model"),
    ],
    ids=["mass law", "too light for it", "a profile is not solid", "unknown", "no Ctr", "declared"],
)
def test_where_a_rating_comes_from(wall, r_atr, source):
    (part,) = check(box("Hall", SIZE, south=Side("e")), elements=[wall]).facade.planes[0].parts
    assert (part.r_atr, part.basis.source) == (pytest.approx(r_atr), source)


def test_a_curved_wall_is_one_plane_for_each_quarter():
    bay = check(room("Living", 60, [facet(140 + 5 * n, 0.6) for n in range(17)])).facade.planes
    assert [(plane.name, plane.azimuth, plane.area) for plane in bay] == [
        ("south facade", pytest.approx(180), pytest.approx(10.2))
    ]
    drum = check(room("Living", 60, [facet(10 * n, 1) for n in range(36)])).facade.planes
    assert [plane.area for plane in drum] == [9, 9, 9, 9]


def test_each_roof_slope_is_a_plane():
    planes = check(room("Living", 60, [facet(90, 9, 30), facet(270, 8, 30), facet(90, 4)])).facade.planes
    assert [plane.name for plane in planes] == ["roof, east slope", "roof, west slope", "east facade"]


def test_a_return_of_the_wall_is_no_second_plane():
    (plane,) = check(room("Living", 30, [facet(180, 10), facet(90, 0.7)])).facade.planes
    assert (plane.azimuth, plane.area, plane.required) == (180, 10.7, 31)


def test_a_sliver_gives_no_verdict():
    result = check(room("Living", 30, [facet(180, 0.02)]))
    assert (result.status, result.facade.planes[0].required) == ("not_checked", None)


def sum_of(*terms):
    """D2m,nT of the 4.5 m front of the room, where V = 3 S, from (area or 10 per vent, index)."""
    return -10 * log10(sum(size * 10 ** (-index / 10) for size, index in terms) / 10.8)


FRONT = ((7.8, 47), (3, 42), (10, 37))
BEDROOM = box("Bedroom", SIZE, south=GLAZED)
ALL_ROUND = box("Living", SIZE, south=GLAZED, north=GLAZED, east=GLAZED, west=GLAZED, top=Side("roof"))


def by_name(result, field):
    return {plane.name.split()[0]: getattr(plane, field) for plane in result.facade.planes}


@pytest.mark.parametrize(
    ("direction", "front", "towards", "away", "rear"),
    [
        (180, 0, -3, -3, -13),
        (165, 0, -2, -3, -10),
        (150, 0, -1, -4, -7),
        (135, 0, 0, -4, -4),
        (174, 0, -2.6, -3, -11.8),
    ],
)
def test_the_level_on_each_side_of_a_building_turned_to_the_street(direction, front, towards, away, rear):
    """The four columns of NBN S 01-400-1:2022, and one between two of them."""
    levels = by_name(check(ALL_ROUND, "[noise]", "street_class = 3", f"street_direction = {direction}"), "level_day")
    terms = {"south": front, "east": towards, "west": away, "north": rear, "roof": -3}
    assert levels == pytest.approx({side: 70 + term for side, term in terms.items()})


def test_the_street_lies_from_true_north():
    levels = by_name(check(ALL_ROUND, "site.true_north = 90", 'noise.street_direction = "S"'), "level_day")
    assert (levels["south"], levels["north"]) == (65, 52)


@pytest.mark.parametrize(("second", "south", "east"), [(3, 72, 72), (2, 71, 68), (1, 70, 67)])
def test_two_streets(second, south, east):
    streets = ["street_class = 3", 'street_direction = "south"', 'second_street_direction = "east"']
    levels = by_name(check(ALL_ROUND, "[noise]", *streets, f"second_street_class = {second}"), "level_day")
    assert (levels["south"], levels["east"]) == (south, east)


@pytest.mark.parametrize(
    ("given", "day", "night", "required"),
    [
        ("day = 68, night = 55", 68, 55, 34),
        ("day = 68", 68, 63, 35),
        ("lday = 60, lnight = 58", 64, 66, 38),
        ("lden = 70, lnight = 50", 72, 58, 38),
        ('lden = 70, lnight = 50, traffic = "rail"', 68, 58, 34),
    ],
)
def test_given_levels_and_noise_maps(given, day, night, required):
    (plane,) = check(BEDROOM, f"noise.levels = [{{ {given} }}]").facade.planes
    assert (plane.level_day, plane.level_night, plane.required) == (day, night, required)


def test_a_level_holds_for_its_planes_and_a_rooms_own_comes_last():
    everywhere = 'noise.levels = [{ facing = "east", day = 50 }, { facing = "roof", day = 55 }]'
    result = check(ALL_ROUND, everywhere, 'rooms.Living = { levels = [{ facing = "roof", day = 58 }] }')
    assert by_name(result, "level_day") == {"east": 50, "roof": 58, "south": 65, "north": 65, "west": 65}


@pytest.mark.parametrize(
    ("line", "required"),
    [
        ("night_peaks = 69", 32),
        ("night_peaks = 70", 34),
        ("airport_requirement = 42", 42),
        ("airport_requirement = 28", 32),
    ],
)
def test_aircraft(line, required):
    assert check(BEDROOM, f"noise.{line}").facade.planes[0].required == required


@pytest.mark.parametrize(("name", "required", "status"), [("C", 40, "pass"), ("B", 44, "fail")])
def test_an_access_gallery_is_judged_on_pink_noise(name, required, status):
    gallery = 'facade.planes = [{ facing = "south", access_gallery = true }]'
    result = check(
        BEDROOM, gallery, f'rules.acoustic_class = "{name}"', "ventilation.vent = { dne_w = 42, c = 0, ctr = -2 }"
    )
    (plane,) = result.facade.planes
    d_a = sum_of((7.8, 51), (3, 45), (10, 42))
    assert (plane.d_a, plane.required_a, result.status) == (pytest.approx(d_a), required, status)
    assert plane.margin == pytest.approx(d_a - required)


@pytest.mark.parametrize(
    ("line", "d_atr"),
    [
        ("facade.edition = 2017", sum_of(*FRONT) + 10 * log10(0.96)),
        ("facade.shape_term = -1", sum_of(*FRONT) - 1),
        ('facade.shape_term = { shape = "closed terrace", sight_height = 2 }', sum_of(*FRONT) + 5),
        ('facade.planes = [{ facing = "north", shape_term = 3 }]', sum_of(*FRONT)),
        ("rooms.Bedroom = { planes = [{ facing = 200, shape_term = 3 }] }", sum_of(*FRONT) + 3),
        ('facade.shutter_box = "shutter box"', sum_of(*FRONT, (10, 43))),
        ('facade.shutter_box = "shutter box"\nrooms.Bedroom = { shutter_box = false }', sum_of(*FRONT)),
        ('facade.planes = [{ facing = "south", buffer = true }]', sum_of(*FRONT) + 10),
        ("ventilation.vent_capacity = 20", sum_of((7.8, 47), (3, 42), (30, 37))),  # 13.5 m² needs 48.6 m³/h
        ('rooms.Bedroom = { vents = 1.5, vent = "deep window grille" }', sum_of((7.8, 47), (3, 42), (15, 50))),
    ],
)
def test_settings_that_change_the_sum(line, d_atr):
    facade = check(BEDROOM, line).facade
    assert (facade.planes[0].d_atr, facade.d_atr) == pytest.approx((d_atr, d_atr))


def test_noise_comes_through_a_buffer_room_10_db_weaker():
    inner = Side("wall", "space", "Veranda", openings=(("window", "window", 3.0),))
    model = building([box("Kitchen", SIZE, south=inner), box("Veranda", SIZE, south=GLAZED)], ELEMENTS)
    assert evaluate(model, project()).spaces[0].facade is None
    (plane,) = evaluate(model, project("rooms.Veranda = { buffer = true }")).spaces[0].facade.planes
    assert (plane.d_atr, plane.verdict) == (pytest.approx(sum_of((7.8, 47), (3, 42)) + 10), "pass")


def test_the_french_rule_judges_the_planes_together():
    """The bedroom of BBRI's TIATAB report reaches 40.7 dB, and each of its planes over 42."""
    bedroom = box("Bedroom", SIZE, south=GLAZED, east=Side("wall"), top=Side("roof"))
    lines = ['rules.facade = "france"', "ventilation.vent = { dne_w = 48, ctr = -2 }"]
    result = check(bedroom, *lines, "surroundings.levels = [{ day = 76, night = 60 }]")
    assert (result.status, result.facade.required, result.facade.margin) == ("fail", 41, pytest.approx(-0.3, abs=0.05))
    assert {(plane.verdict, plane.margin, bool(plane.steps)) for plane in result.facade.planes} == {
        ("fail", None, True)
    }
    assert check(bedroom, *lines, 'surroundings.airport_zone = "B"').status == "pass"


@pytest.mark.parametrize(
    ("line", "code"),
    [
        ('noise.levels = [{ facing = "north", day = 60 }]', "no-such-plane"),
        ('rooms.Bedroom = { vent_facing = "roof" }', "no-such-plane"),
        ('surroundings.airport_zone = "B"', "setting-not-used"),
        ('rules.facade = "france"\nnoise.street_class = 4', "setting-not-used"),
        ('rules.acoustic_class = "normal"\nfacade.planes = [{ access_gallery = true }]', "setting-not-used"),
    ],
)
def test_a_setting_without_effect_is_a_finding(line, code):
    def codes(*lines):
        return {finding.code for finding in evaluate(building([BEDROOM], ELEMENTS), project(*lines)).findings}

    assert code in codes(line) - codes()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('ventilation.vent = "window grill"', "line 2.*window grille"),
        ('rooms.Other = { vent = "tiled roof" }', "line 2.*no vent"),
        ('noise.street_direction = "sout"', "nearest is 'south'"),
        ("noise.levels = [{ day = 60, lden = 60 }]", "exactly one"),
        ("noise.second_street_direction = 90", "second_street_class"),
        ('facade.shape_term = { shape = "gallery 5", sight_height = 1 }', "no value for gallery 5"),
        ('ventilation = { system = "A", installation_factor = 1.1 }', "under 1.26"),
    ],
)
def test_a_setting_that_cannot_be_used_is_named(line, words):
    with pytest.raises(InputError, match=words):
        check(BEDROOM, line)


def test_the_manuals_examples_load(samples):
    page = (samples.parent / "docs" / "reference" / "project-keys.md").read_text(encoding="utf-8")
    page = page.partition("## Facades")[2].partition("\n## ")[0]
    examples = [block.partition("```")[0] for block in page.split("```toml")[1:]]
    (plane,) = check(BEDROOM, *examples).facade.planes
    assert (plane.shape_term, plane.level_day, "shutter box" in [part.name for part in plane.parts]) == (2, 70, True)
