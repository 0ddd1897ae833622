"""A room with two facade planes, for the limits of NBN S 01-400-1."""

from bimcheck.design import resolve
from bimcheck.model.building import Rating
from bimcheck.rules.assessment import Assessment
from tests.boxes import Side, box, building, element, project

WALLS = [element("weak", rating=Rating(40, -1, -3)), element("strong", rating=Rating(60, -1, -3))]


def required_of_south(grade, *noise, bedroom=False, weak=True, other_weak=None):
    """The D_Atr that the south plane needs. The other plane faces east, and is not there if `other_weak` is None."""
    planes = {"south": weak, "east": other_weak}
    sides = {key: Side("weak" if one else "strong") for key, one in planes.items() if one is not None}
    name = "Bedroom" if bedroom else "Living"
    told = project(
        "building.dwelling = true", 'ventilation.system = "D"', f"rules.acoustic_class = {grade!r}", "[noise]", *noise
    )
    verdict = Assessment(resolve(building([box(name, (4, 3, 2.7), **sides)], WALLS), told)).facades.of(name)
    (south,) = (n for n, side in enumerate(verdict.facade.sides) if side.plane.faces(180, 0))
    (check,) = verdict.by_plane[south]
    return check.limit
