"""The advice for a failing room: worked by hand, and followed to the letter."""

from math import ceil, log10
from random import Random

import pytest

import bimcheck
from bimcheck import pipeline
from bimcheck.advice import advise
from bimcheck.evaluation import evaluate
from bimcheck.model.building import Rating
from bimcheck.outputs.building_xml import building_xml
from tests.boxes import Side, box, building, element, project

SIZE = (4.5, 3.0, 2.4)  # the front is 10.8 m², so V = 3 S and D2m,nT = R'
GLAZED = Side("wall", openings=(("window", "window", 2.0),))


def model(wall=52, window=25, **sides):
    elements = [element("wall", rating=Rating(wall, 0, 0)), element("window", "window", rating=Rating(window, 0, 0))]
    return building(
        [box("Living", SIZE, **{"south": GLAZED, **sides})], [*elements, element("side", rating=Rating(47, 0, 0))]
    )


def fix_for(model, target, *lines):
    lines = [f"noise.airport_requirement = {target}", *lines]
    fix = evaluate(model, project(*lines)).spaces[0].facade.fix
    after = evaluate(model, project(*lines, fix.lines)).spaces[0]
    if fix.changes:
        assert (after.facade_status, after.facade.fix) == ("pass", None)
        assert min(plane.margin for plane in after.facade.planes) == pytest.approx(fix.margin)
    return fix


def test_one_part_is_sized_by_inverting_the_sum():
    free = 10.8 * 10**-3.4 - 8.8 * 10**-5.2 - 10 * 10**-3.7
    fix = fix_for(model(), 34)
    (change,) = fix.changes
    assert (change.kind, change.elements, change.needed) == ("window", ("window",), ceil(-10 * log10(free / 2)))
    assert change.needed == 30
    assert "window 6-4" in change.products
    assert "window 6-6" not in change.products  # it has 29 dB
    assert fix.advice.startswith("The window lets in 76 % of the sound (R_Atr 25 dB). One with R_Atr of 30 dB or more")


def test_a_vent_is_replaced_in_its_room():
    (change,) = fix_for(model(window=42), 40).changes
    assert (change.kind, change.needed) == ("vent", ceil(-10 * log10((10.8e-4 - 8.8 * 10**-5.2 - 2 * 10**-4.2) / 10)))


def test_two_parts_where_neither_is_enough():
    """The vent alone holds the front to 37.3 dB, and the window alone to 32.3."""
    fix = fix_for(model(), 40)
    window, vent = fix.changes
    assert (window.kind, vent.kind, "No single product" in fix.advice) == ("window", "vent", True)

    def reached(window, vent):
        return -10 * log10((8.8 * 10**-5.2 + 2 * 10 ** (-window / 10) + 10 * 10 ** (-vent / 10)) / 10.8)

    assert reached(window.needed, vent.needed) >= 40
    assert max(reached(window.needed - 1, vent.needed), reached(window.needed, vent.needed - 1)) < 40


def test_a_better_second_plane_lowers_the_requirement():
    """At 83 dB the front needs 49 + 3. The best window gives it 49.8, so only a side wall of 48 dB can help."""
    lines = ['ventilation.system = "D"', "noise.levels = [{ day = 62 }, { facing = 180, day = 83 }]"]
    (change,) = fix_for(model(wall=58, window=43, east=Side("side")), 28, *lines).changes
    assert (change.elements, change.needed) == (("side",), 48)


def test_it_says_when_nothing_in_the_library_is_enough():
    fix = fix_for(model(wall=70), 55, 'ventilation.system = "D"')
    (change,) = fix.changes
    assert (change.needed, change.products) == (ceil(-10 * log10((10.8 * 10**-5.5 - 8.8e-7) / 2)), ())
    assert "Nothing in the library is enough" in fix.advice


def test_it_says_when_no_rating_is_enough():
    fix = fix_for(model(), 28, 'rules.acoustic_class = "A"', "noise.levels = [{ day = 110 }]", "facade.shape_term = -1")
    assert (fix.changes, fix.lines, fix.margin) == ((), "", None)
    assert "No ratings" in fix.advice


def test_parts_that_are_not_modelled_can_be_replaced_too():
    bare = model(south=Side(None, openings=((None, "virtual", 3.0),)))
    fix = fix_for(bare, 43, 'facade.shutter_box = "shutter box"')
    assert ("empty_opening" in fix.lines, "missing_element" in fix.lines) == (True, True)


def assert_followed(check, *lines):
    """Each failing room passes with its own lines, and every room with all lines. Returns how many failed."""
    before = check(*lines).spaces
    fixes = {space.id: space.facade.fix for space in before if space.facade and space.facade.fix}
    failing = [space.id for space in before if space.facade_status == "fail"]
    for key in failing:
        assert (
            next(space for space in check(*lines, fixes[key].lines).spaces if space.id == key).facade_status == "pass"
        )
    for order in (list, reversed):
        after = check(*lines, *(fix.lines for fix in order(fixes.values())))
        assert [space.name for space in after.spaces if space.facade_status == "fail"] == []
        assert not [finding for finding in after.findings if "override" in finding.code]
    return len(failing)


@pytest.mark.parametrize("seed", [*range(20), 57, 109])  # in the last two, rounding defeats the first try
def test_rooms_that_share_elements_with_and_without_spectra(seed):
    random = Random(seed)

    def rating(low, high):
        level = random.uniform(low, high)
        spectrum = [round(level + rise + random.uniform(-3, 3), 1) for rise in (-6, -4, 1, 6, 8)]
        return f"{{ spectrum = {spectrum} }}" if random.random() < 0.85 else f"{{ rw = {level:.1f}, ctr = 0 }}"

    def side():
        return Side(random.choice("ab"), openings=((random.choice("xyz"), "window", random.uniform(0.5, 4)),))

    rooms = [
        box(f"Bedroom {n}", (random.uniform(3, 6), random.uniform(3, 6), 2.5), south=side(), east=side())
        for n in range(5)
    ]
    shared = building(rooms, [*map(element, "ab"), *(element(name, "window") for name in "xyz")])
    lines = [
        f"noise.levels = [{{ day = {random.uniform(64, 74):.1f} }}]",
        f"ventilation.vent = {rating(38, 50).replace('rw', 'dne_w')}",
        *(f"elements.{name} = {{ rating = {rating(33, 46)} }}" for name in "ab"),
        *(f"elements.{name} = {{ rating = {rating(26, 40)} }}" for name in "xyz"),
    ]
    assert_followed(lambda *lines: evaluate(shared, project(*lines)), *lines)


@pytest.fixture(scope="module", params=["house", "flats"])
def sample(request, samples, tmp_path_factory):
    """A sample as building.xml, which spares each check the geometry."""
    path = tmp_path_factory.mktemp("fix") / "building.xml"
    path.write_bytes(building_xml(pipeline.run(samples / f"{request.param}.ifc", None, lambda *_: None).building))
    return path


@pytest.mark.parametrize(
    "settings",
    [
        "noise.street_class = 3",
        'noise = { street_class = 4, street_direction = "south" }\nrules.acoustic_class = "A"',
        'noise = { street_class = 2, night_peaks = 75 }\nrules.acoustic_class = "enhanced"\nfacade.edition = 2017\n'
        'ventilation.vent_capacity = 30\nfacade.shutter_box = "shutter box"',
        'rules.facade = "france"\nsurroundings.airport_zone = "C"',
    ],
    ids=["street 3", "class A, street 4", "2008", "French"],
)
def test_following_the_advice_makes_the_samples_pass(sample, settings, tmp_path, monkeypatch):
    monkeypatch.setattr("bimcheck.evaluation.advise", lambda assessment, **_: advise(assessment, only_facades=True))

    def check(*lines):
        (tmp_path / "project.toml").write_text("\n".join(["format = 1", *lines]), encoding="utf-8")
        return bimcheck.check(sample, tmp_path / "project.toml")

    assert assert_followed(check, settings) > 0


def glazed(area, kind="window"):
    return Side("wall", openings=(("window", kind, area),))


@pytest.mark.parametrize(("area", "less"), [(2.7, 0), (2.8, 1), (3.7, 2), (4.7, 3)])
def test_a_large_library_window_loses_what_en_14351_takes_off(area, less):
    def rating(value):
        (plane,) = evaluate(model(south=glazed(area)), project(f"elements.window = {value}")).spaces[0].facade.planes
        return next(part.r_atr for part in plane.parts if part.name == "window")

    assert (rating('"window 10-6"'), rating("{ rating = { rw = 32, ctr = 0 } }")) == (32 - less, 32)


def test_the_advice_offers_only_windows_that_pass_at_their_size():
    (change,) = fix_for(model(south=glazed(5.0)), 32, 'ventilation.system = "D"').changes
    assert (change.needed, change.products[0]) == (29, "window 10-6")  # listed at 32 dB


def test_the_glass_that_is_there_is_not_offered():
    house = building([box("Living", SIZE, south=GLAZED)], [element("wall"), element("window", "window")])
    (change,) = fix_for(house, 33, 'ventilation.system = "D"').changes
    assert (change.needed <= 27, "window 4-4" in change.products) == (True, False)


def test_parts_are_named_apart():
    front = Side("wall", openings=(("window", "window", 2.0), ("other", "window", 2.0), ("door", "door", 2.0)))
    ratings = {"wall": ("wall", 60), "window": ("window", 25), "other": ("window", 27), "door": ("door", 26)}
    elements = [element(name, kind, rating=Rating(rw, 0, 0)) for name, (kind, rw) in ratings.items()]
    house = building([box("Living", SIZE, south=front)], elements)
    advice = fix_for(house, 38, 'ventilation.system = "D"', "elements.door = { glazed_fraction = 0.8 }").advice
    assert all(f"for the {name} (" in advice for name in ("window of 25 dB", "window of 27 dB", "glazed door"))
