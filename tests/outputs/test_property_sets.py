from bimcheck.evaluation import evaluate
from bimcheck.outputs.property_sets import property_sets
from tests.boxes import Side, box, building, element, project

GLAZED = Side("wall", openings=(("window", "window", 3.0),))
MODEL = building(
    [box("Bedroom", (4, 3, 2.5), south=GLAZED, east=GLAZED)], [element("wall"), element("window", "window")]
)


def properties(*lines):
    sets = property_sets(evaluate(MODEL, project(*lines)).spaces[0])
    return {each.name: each.value for own in sets.values() for each in own}


def test_a_failing_room_carries_its_use_its_air_and_its_fix():
    found = properties("noise.street_class = 3")
    assert (found["Status"], found["Use"], round(found["SupplyFlow_m3_h"], 1)) == ("Fail", "bedroom", 43.2)
    assert (found["OutdoorLevel_dBA"], found["Required_dB"]) == (70, 65 - 28 + 3)
    assert "would pass" in found["Fix"]


def test_under_the_french_rule_all_planes_decide():
    found = properties('rules.facade = "france"', 'surroundings.airport_zone = "B"')
    assert (found["WorstPlane"], found["Required_dB"], found["Margin_dB"] < 0) == ("all planes", 40, True)
    assert "OutdoorLevel_dBA" not in found
