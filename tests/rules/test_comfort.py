"""The CMHC's rating, on the report's worked examples and on boxes."""

from dataclasses import replace

import pytest

from bimcheck.acoustics.astm import iic, stc
from bimcheck.acoustics.bands import ASTM_THIRDS, THIRDS
from bimcheck.acoustics.criteria import noise_criterion
from bimcheck.common.errors import InputError
from bimcheck.design import resolve
from bimcheck.evaluation.whole import _comfort
from bimcheck.library.noise_sources import source_named
from bimcheck.model.building import Rating, Space
from bimcheck.outputs.terminal.comfort import comfort
from bimcheck.predict.pairs.prediction import PairSound
from bimcheck.results import Spectrum
from bimcheck.rules.comfort.rating import rate_comfort
from bimcheck.wording import findings_of
from tests.acoustics.published import each
from tests.boxes import Side, box, building, element, project
from tests.outputs.rendered import rendered

SIZE = (5, 5, 2.5)  # 62.5 m³, so 20 m² of absorption at 0.5 s
ENTRY = "[[comfort.dwellings]]"
HOMES = ("[rooms]", 'Living.dwelling = "Low"', 'Kitchen.dwelling = "High"')
STC_50 = (34, 37, 40, 43, 46, 49, 50, 51, 52, 53, 54, 54, 54, 54, 54, 54)
IIC_50 = (62, 62, 62, 62, 62, 62, 61, 60, 59, 58, 57, 54, 51, 48, 45, 42)


def checked(model, *lines, pairs=()):
    ratings, notices = rate_comfort(resolve(model, project("building.dwelling = true", *lines)), pairs)
    return tuple(map(_comfort, ratings)), findings_of(notices)


def house(*lines):
    return checked(building([box("Living", SIZE)]), *lines)


def flats(*lines, beside="Store", finish="softwood", door=(), pairs=()):
    """The rating of a living room under somebody's kitchen, beside a shared room."""
    wall = Side("wall", "space", beside, openings=door)
    spaces = [
        box("Living", SIZE, top=Side("floor", "space", "Kitchen"), east=wall),
        box("Kitchen", SIZE, floor=Side("floor", "space", "Living")),
        box(beside, SIZE, west=replace(wall, neighbour="Living")),
    ]
    floor = element("floor", "slab", layers=[(finish, 0.01), ("concrete", 0.2)])
    model = building(spaces, [floor, element("wall"), element("door", "door", rating=Rating(30))])
    return checked(model, *HOMES, f'"{beside}".dwelling = false', *lines, pairs=pairs)[0][-1]


def points(items):
    return {item.name: item.points for item in items}


@each("astm_ratings", "")
def test_the_astm_cases(case):
    given = case["inputs"]
    assert case["expected"] == ({"STC": stc(given["TL"])} if "TL" in given else {"IIC": iic(given["Ln"])})


@each("cmhc_scoring", "table-2")
def test_the_worked_score_of_a_built_dwelling(case):
    """The report gives NC 23 two points off, against its own rule; there the recomputed figures are expected."""
    given, renamed = case["inputs"], {"garage": "garage_door", "elevator": "lift", "garbage_chute": "chute"}
    equipment = ", ".join(f"{renamed.get(key, key)} = {value!r}" for key, value in given["equipment"].items())
    (rated,), _ = house(
        ENTRY,
        "[comfort.dwellings.measured]",
        f"outdoor_l95 = {given['L95_out']}\noutdoor_leq = {given['Leq_out']}\nindoor_leq = {given['Leq_in']}",
        f"indoor_nc = {given['NC_indoor']}\nfstc = {given['FSTC']}",
        f"fiic = {{ hard = [{given['FIIC_hard']}, {given['FIIC_lateral']}] }}",
        f"door = {given['door']['FSTC']}\ndoor_faces_lobby = {str(given['door']['faces_hall']).lower()}",
        f"equipment = {{ {equipment} }}",
    )
    scored = [item.points for item in rated.built_items]
    found = {"ambient": scored[:3], "human": scored[3:6], "equipment": scored[6:]}
    found |= {f"{group}_total": sum(own) for group, own in found.items()} | {"total": rated.built_score}
    expected = case["recomputed" if case["use"] == "known_difference" else "expected"]
    assert {key: found[key] for key in expected} == expected


@each("cmhc_scoring", "table-3")
def test_the_worked_score_from_plans(case):
    keys = {"mechanical room": "plant_room", "plumbing and ventilation": "plumbing", "ventilation shafts": "shaft"}
    rows = {keys.get(row["source"], row["source"].replace(" ", "_")): row for row in case["inputs"]["present"]}
    mitigation = ", ".join(f"{key} = {row['mitigation']}" for key, row in rows.items())
    (rated,), _ = house(ENTRY, f"present = {list(rows)}", f"mitigation = {{ {mitigation} }}")
    penalty = 5 * len(rated.plan_items)
    assert {"penalty": penalty, "mitigation": rated.plan_score + penalty, "score": rated.plan_score} == case["expected"]


@pytest.mark.parametrize(
    ("levels", "nc"),
    [
        ((54, 44, 37, 31, 27, 24, 22, 21), 25),
        ((0, 0, 0, 0, 29, 0, 0, 0), 27.5),
        ((0, 0, 0, 0, 12, 0, 0, 0), 10),
        ((0, 0, 0, 50, 0, 0, 0, 0), 45),
    ],
)
def test_the_highest_band_sets_the_nc(levels, nc):
    assert noise_criterion(levels) == pytest.approx(nc)


def test_octaves_and_quick_tests_are_rated_and_gaps_are_said():
    """NC 22.5 rounds to 23. The FSTC is 55 + 10 lg(32 / 16) - 1.5 = 56.5, so 57."""
    measured = "fstc = [{ nic = 55, area = 32, volume = 50, reverberation = 0.5 }]"
    equipment = "equipment = { plumbing = [45, 42, 30, 20, 15, 10, 10, 10] }"
    (rated,), _ = house(ENTRY, f"measured = {{ {measured}, {equipment} }}")
    assert {key: one for key, one in points(rated.built_items).items() if one} == {"airborne": 2, "plumbing": -3}
    assert "-1, not adequate on the 2 of 12 items measured" in rendered(comfort([rated], {}, False))


@pytest.mark.parametrize(
    ("source", "names"),
    [
        ("lift", ["Elevator 2", "Liftkoker", "Gaine d'ascenseur", "Aufzugsschacht", "Elevador"]),
        ("stair", ["Stairwell", "Traphal", "Cage d'escalier", "Treppenhaus", "Caixa de escada"]),
        ("plant_room", ["Plant room", "Stookplaats", "Chaufferie", "Haustechnik", "Casa de máquinas"]),
        ("chute", ["Refuse chute", "Stortkoker", "Vide-ordures", "Müllschacht", "Conduta de lixo"]),
        ("shaft", ["Riser", "Leidingschacht", "Gaine technique", "Installationsschacht", "Courette"]),
        (None, ["Bedroom", "Store under stairs", "Pool room", "Berging"]),
    ],
)
def test_sources_are_known_by_name(source, names):
    assert {source_named(name) for name in names} == {source}


@pytest.mark.parametrize(
    ("beside", "expected"),
    [("Lift", {"lift": -2}), ("Stair", {"stair": -3}), ("Parking", {"garage_door": -3}), ("Store", {})],
)
def test_neighbours_cost_five_less_their_least_mitigation(beside, expected):
    assert points(flats(beside=beside).plan_items) == {**expected, "plumbing": 0, "hard_floor": -5}


def test_a_named_entry_beats_one_for_all():
    named = (ENTRY, 'name = "Low"', "mitigation = { lift = 4 }")
    rated = flats(*named, ENTRY, "mitigation = { lift = 1, chute = 1 }", beside="Lift", finish="carpet")
    assert (points(rated.plan_items), rated.plan_score) == ({"lift": -1, "plumbing": 0}, -1)


def terrace(door_at, *lines, outdoors=()):
    def placed(space, index, ring):
        surfaces = list(space.shape.surfaces)
        surfaces[index] = replace(surfaces[index], outer=((ring,),))
        return replace(space, shape=replace(space.shape, surfaces=tuple(surfaces)))

    x, z = door_at
    low = placed(box("Living", SIZE, top=Side("roof")), 5, ((0, 0, 3), (5, 0, 3), (5, 5, 3), (0, 5, 3)))
    high = box("Kitchen", SIZE, west=Side("wall", openings=((None, "door", 2),)))
    high = placed(high, 6, ((x, 1, z), (x, 2, z), (x, 2, z + 2), (x, 1, z + 2)))
    rated = checked(building([low, high, *outdoors]), *HOMES, *lines)[0][-1]
    return next((item for item in rated.plan_items if item.name == "terrace"), None)


def test_a_terrace_is_known_by_its_door_and_else_left_open():
    assert terrace((5, 3.1)).points == -5
    assert [terrace(place).points for place in ((9, 3.1), (5, 6))] == [None, None]
    assert '"Dakterras"' in terrace((9, 3), outdoors=[Space("t", "Dakterras", excluded="outdoors")]).basis.note
    assert terrace((9, 3), ENTRY, 'absent = ["terrace"]') is None


def rated(pair, **design):
    return {one.quantity: (one.value, one.target) for one in flats(pairs=[pair], **design).estimates}


@pytest.mark.parametrize(("finish", "target"), [("softwood", 55), ("carpet", 65), ("ceramic tile", 50)])
def test_single_numbers_give_estimates(finish, target):
    pair = PairSound("Kitchen", "Living", 25, (), r_w=53.6, ln_w=57.4)
    assert rated(pair, finish=finish) == {"FSTC": (54, 55), "FIIC": (53, target)}


def test_a_strip_of_shared_floor_is_rated_for_the_room():
    """46 + 10 lg(62.5 / 7.5 / 1) = 55.2."""
    assert rated(PairSound("Kitchen", "Living", 1, (), r_w=46))["FSTC"] == (55, 55)


def test_a_pair_without_a_prediction_is_left_open():
    low = flats(pairs=[PairSound("Kitchen", "Living", 25, (), r_w=60, impact_gap="A frame.")])
    assert [(one.value, one.basis.note) for one in low.estimates if one.quantity == "FIIC"] == [(None, "A frame.")]
    assert points(low.plan_items)["floor_iic"] is None
    assert "No prediction to rate for 1 pair." in rendered(comfort([low], {"Kitchen": "", "Living": ""}, False))


def test_estimates_under_55_are_sources():
    found = points(flats(pairs=[PairSound("Kitchen", "Living", 25, (), r_w=54, ln_w=55)]).plan_items)
    assert (found["floor_stc"], "floor_iic" in found, "wall_stc" in found) == (-5, False, False)


def test_bands_are_rated_where_they_cover_the_contour():
    """R' is DnT + 10 lg(25 / 20), or 1 dB more, and L'n is L'nT + 10 lg(20 / 10). Each contour gains 2 by itself."""
    pair = PairSound("Kitchen", "Living", 25, (), r_w=40, ln_w=40, lnt=Spectrum(THIRDS, IIC_50, (), 0))
    whole = rated(replace(pair, dnt=Spectrum(ASTM_THIRDS, STC_50, (), 0)))
    assert whole == {"FSTC": (53, 55), "NR": (34, 38), "FIIC": (49, 55)}
    assert rated(replace(pair, dnt=Spectrum(THIRDS, STC_50, (), 0)))["FSTC"] == (40, 55)


@pytest.mark.parametrize(("beside", "target"), [("Corridor", 25), ("Lift lobby", 35)])
def test_a_wall_with_the_entrance_door_is_rated_by_that_door(beside, target):
    pair = PairSound(beside, "Living", 12.5, (), r_w=36)
    assert rated(pair, beside=beside, door=(("door", "door", 2),)) == {"door STC": (30, target)}


def test_a_lone_house_is_not_rated_and_an_idle_entry_is_said():
    assert house() == ((), ())
    assert [one.code for one in house(ENTRY, 'name = "Flat 9"')[1]] == ["entry-matches-nothing"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("mitigation = { lfit = 3 }", "nearest is `lift`"),
        ("mitigation = { lift = 6 }", "from 0 to 5"),
        ("measured = { indoor_nc = [30, 20] }", "8 values"),
        ("measured = { indoor_leq = 30 }", "needs both"),
        ('present = ["lift"]\nabsent = ["lift"]', "Keep one"),
    ],
)
def test_a_mistake_names_its_cause(line, cause):
    with pytest.raises(InputError, match=cause):
        project(ENTRY, line)
