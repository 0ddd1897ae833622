"""Where two readings of a building tie, a millimetre or an id does not choose between them."""

from dataclasses import replace
from math import log10

import pytest

import bimcheck
from bimcheck import VentPart
from bimcheck.evaluation import evaluate
from bimcheck.model.building import Border, Leaf
from bimcheck.thermal.capacity import mass_class
from sample_ifc.generator import Design, rectangle, write
from sample_ifc.generator import constructions as made
from tests.boxes import Side, box, building, element, project, room
from tests.figures import rooms
from tests.reexports import NUDGE

BOTH_WAYS = pytest.mark.parametrize("nudge", [-NUDGE, 0, NUDGE])


def checked(design: Design, folder):
    design.flat_roof(made.FLAT_ROOF)
    return bimcheck.check(write(design, folder / "model.ifc"))


@BOTH_WAYS
def test_the_vent_of_a_square_room_goes_in_the_first_wall_clockwise_from_north(tmp_path, nudge):
    design = Design("Square")
    storey = design.storey("Ground floor", 2.5, made.GROUND_FLOOR)
    south, east, _, _ = storey.enclose(rectangle(0, 0, 4 + nudge, 4), made.CAVITY_WALL)
    for wall in (south, east):
        wall.open(made.WINDOW, at=1, width=1.5, height=1.2, sill=0.9)
    storey.room("Bedroom", rectangle(0, 0, 4 + nudge, 4))

    planes = rooms(checked(design, tmp_path))["Bedroom"].facade.planes
    assert [plane.name for plane in planes if any(isinstance(p, VentPart) for p in plane.parts)] == ["east facade"]


@BOTH_WAYS
def test_of_two_like_doors_the_transfer_opening_is_in_the_same_one(tmp_path, nudge):
    """The bathroom lies between two stores, which need no air."""
    design = Design("Row")
    storey = design.storey("Ground floor", 2.5, made.GROUND_FLOOR)
    storey.enclose(rectangle(0, 0, 12, 4), made.CAVITY_WALL)
    for x, width in ((3, 0.9), (6, 0.9 + nudge), (9, 0.9)):
        storey.partition((x, 0), (x, 4), made.PARTITION).open(made.INNER_DOOR, at=1, width=width, height=2)
    spans = {"Storage 1": (0, 2.94), "Bathroom": (3.06, 5.94), "Storage 2": (6.06, 8.94), "Living room": (9.06, 12)}
    for name, (west, east) in spans.items():
        storey.room(name, rectangle(west, 0, east, 4))

    results = checked(design, tmp_path)
    names = {space.id: space.name for space in results.spaces}
    from_bathroom = (pair for pair in results.pairs if names[pair.source] == "Bathroom")
    opened = [names[pair.receiver] for pair in from_bathroom if any(path.name for path in pair.airborne_paths)]
    assert opened == ["Storage 1"]


@pytest.mark.parametrize(("one", "other"), ["AB", "BA"])
@BOTH_WAYS
def test_a_wall_is_rated_by_the_room_that_sees_all_of_it(one, other, nudge):
    """Both leaves weigh 480 kg/m² together, which by the mass law of EN 12354-1 gives 37.5 lg m - 42."""
    leaves = (Leaf("wall", 0.12), Leaf("skin", 0.08))
    spaces = [
        box(one, (3, 4, 2.5), east=Side("wall", "space", other, 0.2, build_up=leaves)),
        box(other, (3, 4 + nudge, 2.5), west=Side("wall", "space", one, 0.2, build_up=leaves[:1])),
    ]
    walls = [element(leaf.element, layers=[("Heavy", leaf.thickness)]) for leaf in leaves]
    results = evaluate(
        building(sorted(spaces, key=lambda s: s.id), walls), project("[materials.Heavy]", "density = 2400")
    )

    direct = [path.value for pair in results.pairs for path in pair.airborne_paths if path.kind == "Dd"]
    assert direct == pytest.approx([37.5 * log10(480) - 42] * 2, abs=0.01)


@pytest.mark.parametrize("step", [0.0, 0.004])
def test_a_step_in_the_outer_mesh_moves_no_heat(step):
    """A roof of 12 m² with U 2 loses 24 W/K, whether or not a step towards the attic runs along it."""
    own = box("Living room", (3, 4, 2.5), top=Side("roof")).shape.surfaces
    ledge = replace(
        own[0], beyond="space", neighbour="Attic", inner_area=0.0, outer_area=step, borders=(Border(5, 4, 90),)
    )
    spaces = [room("Living room", 30, [*own, ledge] if step else own), box("Attic", (3, 4, 1), void=True)]
    results = evaluate(building(spaces, [element("roof", "roof", u=2.0)]), project())

    assert rooms(results)["Living room"].surfaces[5].heat_loss == pytest.approx(24)


@pytest.mark.parametrize("share", [0.4999, 0.5, 0.5001])
def test_a_massive_floor_under_a_light_roof_of_its_size_is_half(share):
    assert mass_class(share, 0.0) == "moderately heavy"
