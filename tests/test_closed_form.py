"""Buildings whose volumes and envelope are known in closed form, checked in many forms of export.

Outer volumes reach the outer face of the envelope, less any roof overhang, and the middle of inner walls and floors.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import cos, pi, radians, tan
from pathlib import Path

import pytest

import bimcheck
from sample_ifc.generator import Construction, Design, Options, circle, outline, rectangle, write
from sample_ifc.generator.constructions import CONCRETE, INNER_DOOR, WINDOW
from tests.faults.unspaced import unspaced

TOLERANCE = 0.005


@dataclass(frozen=True)
class Case:
    design: Design
    rooms: dict[str, tuple[float, float]]
    """Each room's inner and outer volume."""
    envelope: float
    box_bodies: bool = False
    overshoot: float | None = None


def solid(thickness: float) -> Construction:
    return Construction(f"Concrete {thickness}", ((CONCRETE, thickness),))


def prism_area(plan: float, perimeter: float, height: float) -> float:
    return 2 * plan + perimeter * height


def gable() -> Case:
    """8 by 6 inside, 2.5 high at the eaves, under 40° slopes; a partition under the south slope, along the ridge."""
    design = Design("Gable")
    storey = design.storey("Ground floor", height=2.5, floor=solid(0.2))
    south, east, _, _ = storey.enclose(rectangle(0, 0, 8, 6), solid(0.3))
    south.open(WINDOW, at=1, width=2, height=1.2, sill=0.9)
    east.open(WINDOW, at=2.5, width=1, height=1, sill=2.8)
    storey.partition((0, 2), (8, 2), solid(0.1))
    storey.room("Low", rectangle(0, 0, 8, 1.95))
    storey.room("High", rectangle(0, 2.05, 8, 6))
    design.gable_roof(solid(0.25), pitch=40, overhang=0.5)

    rise, run = tan(radians(40)), cos(radians(40))

    def section(width: float, eaves: float) -> float:
        """The area under one slope, from the eaves to `width` further in."""
        return width * eaves + rise * width**2 / 2

    eaves = 0.2 + 2.5 - 0.3 * rise + 0.25 / run  # outside, from under the floor to the top of the roof
    whole = 2 * section(3.3, eaves)
    rooms = {
        "Low": (8 * section(1.95, 2.5), 8.6 * section(2.3, eaves)),
        "High": (8 * (2 * section(3, 2.5) - section(2.05, 2.5)), 8.6 * (whole - section(2.3, eaves))),
    }
    return Case(design, rooms, 2 * whole + 8.6 * (6.6 + 2 * eaves + 6.6 / run), box_bodies=True, overshoot=0.4)


def round_room() -> Case:
    design = Design("Round")
    storey = design.storey("Ground floor", height=2.8, floor=solid(0.2))
    first, *_ = storey.enclose(circle(3), solid(0.3))
    first.open(WINDOW, at=1.5, width=1.2, height=1.2, sill=0.9)
    storey.room("Round", circle(3))
    design.flat_roof(solid(0.25))

    height = 0.2 + 2.8 + 0.25
    rooms = {"Round": (pi * 3**2 * 2.8, pi * 3.3**2 * height)}
    return Case(design, rooms, prism_area(pi * 3.3**2, 2 * pi * 3.3, height))


def l_shape() -> Case:
    """7 by 6, less a corner of 4 by 3. Outside, the notch keeps its size."""
    design = Design("L")
    plan = outline((0, 0), (7, 0), (7, 3), (3, 3), (3, 6), (0, 6))
    storey = design.storey("Ground floor", height=2.6, floor=solid(0.2))
    storey.enclose(plan, solid(0.35))[2].open(WINDOW, at=1, width=2, height=1.2, sill=0.9)
    storey.room("L", plan)
    design.flat_roof(solid(0.3))

    outside, height = 7.7 * 6.7 - 4 * 3, 0.2 + 2.6 + 0.3
    rooms = {"L": ((7 * 6 - 4 * 3) * 2.6, outside * height)}
    return Case(design, rooms, prism_area(outside, 2 * (7.7 + 6.7), height))


def unequal_walls() -> Case:
    """The south wall steps from 0.5 to 0.3 halfway along a room; the others are 0.2, 0.4 and 0.15."""
    design = Design("Unequal walls")
    storey = design.storey("Ground floor", height=2.5, floor=solid(0.3))
    storey.enclose(outline((0, 0), (2, 0), (8, 0), (8, 5), (0, 5)), [solid(t) for t in (0.5, 0.3, 0.2, 0.4, 0.15)])
    storey.partition((5, 0), (5, 5), solid(0.24)).open(INNER_DOOR, at=1, width=0.9, height=2)
    storey.room("West", rectangle(0, 0, 4.88, 5))
    storey.room("East", rectangle(5.12, 0, 8, 5))
    design.flat_roof(solid(0.2))

    west, east, height = 5.15 * 5.7 + 2.15 * 0.2, 3.2 * 5.7, 0.3 + 2.5 + 0.2
    rooms = {"West": (4.88 * 5 * 2.5, west * height), "East": (2.88 * 5 * 2.5, east * height)}
    return Case(design, rooms, prism_area(west + east, 2 * (8.35 + 5.9), height))


def two_floors() -> Case:
    """9 by 5 inside. The partition below is at x = 3; above, one is at x = 5.5 and another crosses the lower one."""
    design = Design("Two floors")
    lower = design.storey("Ground floor", height=2.7, floor=solid(0.2))
    lower.enclose(rectangle(0, 0, 9, 5), solid(0.3))
    lower.partition((3, 0), (3, 5), solid(0.2))
    lower.room("Lower west", rectangle(0, 0, 2.9, 5))
    lower.room("Lower east", rectangle(3.1, 0, 9, 5))
    upper = design.storey("Upper floor", height=2.4, floor=solid(0.3))
    upper.enclose(rectangle(0, 0, 9, 5), solid(0.3))
    upper.partition((5.5, 0), (5.5, 5), solid(0.1))
    upper.partition((0, 2), (5.45, 2), solid(0.14))
    upper.room("Upper south", rectangle(0, 0, 5.45, 1.93))
    upper.room("Upper north", rectangle(0, 2.07, 5.45, 5))
    upper.room("Upper east", rectangle(5.55, 0, 9, 5))
    design.flat_roof(solid(0.25))

    below, above = 0.2 + 2.7 + 0.15, 0.15 + 2.4 + 0.25
    rooms = {
        "Lower west": (2.9 * 5 * 2.7, 3.3 * 5.6 * below),
        "Lower east": (5.9 * 5 * 2.7, 6.3 * 5.6 * below),
        "Upper south": (5.45 * 1.93 * 2.4, 5.8 * 2.3 * above),
        "Upper north": (5.45 * 2.93 * 2.4, 5.8 * 3.3 * above),
        "Upper east": (3.45 * 5 * 2.4, 3.8 * 5.6 * above),
    }
    return Case(design, rooms, prism_area(9.6 * 5.6, 2 * (9.6 + 5.6), below + above))


FAR = (160_000.0, -120_000.0, 85.0)
EXPORTS = {
    "plain": Options(),
    "millimetres": Options(unit="mm"),
    "turned": Options(turn=37),
    "200 km out": Options(origin=FAR),
    "millimetres, turned and 200 km out": Options(unit="mm", turn=-112.5, origin=FAR, curve="composite"),
    "IFC2X3": Options(schema="IFC2X3", curve="composite"),
    "IFC4X3": Options(schema="IFC4X3", curve="indexed"),
    "planes with holes": Options(holes=True),
    "planes over trimmed curves": Options(curve="trimmed", unit="mm"),
    "extruded polylines": Options(surface="extrusion"),
    "extruded composite curves": Options(surface="extrusion", curve="composite"),
    "extruded indexed curves": Options(surface="extrusion", curve="indexed"),
    "extruded trimmed curves": Options(surface="extrusion", curve="trimmed"),
    "face surfaces": Options(surface="face"),
    "face surfaces with holes": Options(surface="face", holes=True),
    "flipped and shuffled": Options(flipped=True, shuffle=1),
    "box bodies": Options(box_bodies=True, surface="extrusion", curve="trimmed"),
    "no boundaries": Options(boundaries=False),
}
EVERYWHERE = ["plain", "millimetres", "turned", "200 km out", "no boundaries"]
FURTHER = {
    # The gable has sloping edges and holes, and takes every form.
    gable: [export for export in EXPORTS if export not in EVERYWHERE],
    # The round room is slow, and takes each way of writing an arc once.
    round_room: ["IFC2X3", "extruded indexed curves", "extruded trimmed curves", "face surfaces with holes"],
    l_shape: ["box bodies", "face surfaces"],
    unequal_walls: ["planes with holes", "extruded polylines"],
    two_floors: ["millimetres, turned and 200 km out", "flipped and shuffled"],
}


@pytest.mark.parametrize(("build", "export"), [(b, e) for b, further in FURTHER.items() for e in EVERYWHERE + further])
def test_volumes_and_envelope(build: Callable[[], Case], export: str, tmp_path: Path) -> None:
    case, options = build(), EXPORTS[export]
    if options.boundaries:
        options = replace(options, box_bodies=options.box_bodies or case.box_bodies, overshoot=case.overshoot)

    results = bimcheck.check(write(case.design, tmp_path / "model.ifc", options))

    for measure, column in (("inner_volume", 0), ("outer_volume", 1)):
        found = {space.name: getattr(space, measure) for space in results.spaces}
        expected = {name: volumes[column] for name, volumes in case.rooms.items()}
        assert found == pytest.approx(expected, rel=TOLERANCE), measure
    assert results.building.envelope_area == pytest.approx(case.envelope, rel=TOLERANCE)
    assert results.building.outer_volume == pytest.approx(sum(v for _, v in case.rooms.values()), rel=TOLERANCE)
    assert {space.shell for space in results.spaces} == {"boundaries" if options.boundaries else "body"}


@pytest.mark.parametrize("build", FURTHER)
def test_the_same_rooms_are_found_with_no_spaces(build: Callable[[], Case], tmp_path: Path) -> None:
    case = build()
    results = bimcheck.check(unspaced(case.design).write(tmp_path / "model.ifc"))

    found = sorted((space.inner_volume, space.outer_volume) for space in results.spaces)
    for room, expected in zip(found, sorted(case.rooms.values()), strict=True):
        assert room == pytest.approx(expected, rel=TOLERANCE)
    assert results.building.envelope_area == pytest.approx(case.envelope, rel=TOLERANCE)
