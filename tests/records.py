"""A small `Building` and `Results`, written out by hand, for the tests of what stores and shows them."""

from dataclasses import replace
from itertools import product

from bimcheck import (
    Assumption,
    Basis,
    Dwelling,
    ElementPart,
    Facade,
    FacadePlane,
    Results,
    SpaceResult,
    SurfaceResult,
    Thermal,
    Totals,
    VentPart,
)
from bimcheck.common.messages import Notice
from bimcheck.model.building import Border, Building, Element, Layer, Leaf, Mesh, Rating, Shape, Sourced, Space, Surface
from bimcheck.wording import finding_of

BEDROOM, VOID, TERRACE, WALL = "0Bedroom00000000000000", "void-1", "0Terrace00000000000000", "0Wall00000000000000000"


def box(low, high) -> Mesh:
    quads = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
    triangles = tuple(triangle for a, b, c, d in quads for triangle in ((a, b, c), (a, c, d)))
    return Mesh(tuple(product(*zip(low, high, strict=True))), triangles)


SOUTH_WALL = Surface(
    element=WALL,
    kind="wall",
    beyond="outside",
    neighbour=None,
    inner_area=10.0,
    outer_area=15.0,
    normal=(0.0, -1.0, 0.0),
    build_up=(Leaf(WALL, 0.5),),
    thickness=0.5,
    borders=(Border(1, 5.0, 90.0),),
    inner=((((0.0, 0.0, 0.0), (4.0, 0.0, 0.0), (4.0, 0.0, 2.5), (0.0, 0.0, 2.5)),),),
)
CEILING = Surface(None, "ceiling", "space", VOID, 12.0, 20.0, (0.0, 0.0, 1.0))
ROOM = Shape(
    "boundaries",
    30.0,
    60.0,
    box((0, 0, 0), (4, 3, 2.5)),
    box((-0.5, -0.5, -0.25), (4.5, 3.5, 2.75)),
    (SOUTH_WALL, CEILING),
)
LOFT = Shape("elements", 6.0, 20.0, box((0, 0, 3), (4, 3, 3.5)), box((-0.5, -0.5, 2.75), (4.5, 3.5, 3.75)), ())
DOUBT = Notice("doubt", "warning", (("gap", 0.25),), (BEDROOM,), ("Its body stops short of the slab.", "Raise it."))

BUILDING = Building(
    name="cottage",
    origin=(200000.0, 150000.0, 12.0),
    true_north=Sourced(0.0, "model"),
    ground_level=Sourced(12.0, "assumption", "the entrance storey"),
    spaces=(
        Space(BEDROOM, "Bedroom", "2", "Level 1", shape=ROOM, zones=("Flat 1", "North"), uses=("Sleeping",)),
        Space(TERRACE, "Terrace", excluded="outdoors"),
        Space(VOID, "Loft", void=True, shape=LOFT),
    ),
    elements=(
        Element(
            WALL,
            "Outer wall",
            "wall",
            layers=(
                Layer(
                    "Brick",
                    0.5,
                    conductivity=Sourced(0.7, "library", "brick"),
                    wave_speed=Sourced(2500.0, "library", "brick"),
                    loss_factor=Sourced(0.015, "library", "brick"),
                    dynamic_stiffness=Sourced(900.0, "project"),
                ),
            ),
            rating=Sourced(Rating(57.0, -2.0, -6.0), "model", "AcousticRating"),
        ),
    ),
    findings=(DOUBT,),
)

_THERMAL = Thermal(20.0, 10.0, *[(360.0,) * 12] * 4, (0.9,) * 12, (720.0, *[36.0] * 11), assumed_share=0.4)
_SOUTH_FACADE = FacadePlane(
    name="south facade",
    azimuth=180.0,
    tilt=90.0,
    area=10.0,
    r_atr=29.0,
    d_atr=29.0,
    required=31.0,
    margin=-2.0,
    verdict="fail",
    reason=None,
    rests_on_assumptions=True,
    parts=(
        VentPart("vent", 1.0, 30.5, 0.71, Basis("assumption", "a grille")),
        ElementPart(WALL, "Outer wall", "wall", 10.0, 34.4, 0.29, Basis("model", "AcousticRating")),
    ),
)
FAILING_ROOM = SpaceResult(
    id=BEDROOM,
    name="Bedroom",
    number="2",
    storey="Level 1",
    excluded=None,
    void=False,
    status="fail",
    status_reason="The south facade is 2 dB short.",
    shell="boundaries",
    inner_volume=30.0,
    outer_volume=60.0,
    floor_area=12.0,
    surfaces=(
        SurfaceResult(
            WALL, "wall", "outside", None, 10.0, 15.0, (0.0, -1.0, 0.0), 180.0, 90.0, 1.1, Basis("library", "brick")
        ),
    ),
    thermal=_THERMAL,
    facade=Facade(10.0, 29.0, 29.0, (_SOUTH_FACADE,)),
    facade_status="fail",
    facade_reason="The south facade is 2 dB short.",
)
RESULTS = Results(
    building=Totals("cottage", 80.0, 15.0),
    spaces=(
        FAILING_ROOM,
        SpaceResult(TERRACE, "Terrace", "", "", "outdoors", False, "not_checked", "outdoors"),
        SpaceResult(VOID, "Loft", "", "", None, True, "not_checked", "a void", inner_volume=6.0, outer_volume=20.0),
    ),
    dwellings=(Dwelling("Cottage", (BEDROOM,), 60.0, 15.0, 12.0, _THERMAL),),
    assumptions=(Assumption("Noise", "Street class 2 on every plane.", "noise.street_class"),),
    findings=(finding_of(DOUBT),),
)


def room_with_margin(name: str, margin: float) -> SpaceResult:
    verdict = "fail" if margin < 0 else "pass"
    plane = replace(_SOUTH_FACADE, d_atr=31 + margin, margin=margin, verdict=verdict)
    facade = replace(FAILING_ROOM.facade, planes=(plane,))
    return replace(FAILING_ROOM, id=name, name=name, number="", status=verdict, facade_status=verdict, facade=facade)
