"""Box-shaped rooms, made by hand for the evaluators. They have no meshes, since the evaluators use none."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from bimcheck.model.building import (
    Beyond,
    Border,
    Building,
    Element,
    ElementKind,
    Layer,
    Leaf,
    Mesh,
    Point,
    Rating,
    Shape,
    Sourced,
    Space,
    Surface,
    SurfaceKind,
)
from bimcheck.project import Project
from bimcheck.project.file import parse_project

NORMALS: dict[str, Point] = {
    "south": (0, -1, 0),
    "north": (0, 1, 0),
    "west": (-1, 0, 0),
    "east": (1, 0, 0),
    "floor": (0, 0, -1),
    "top": (0, 0, 1),
}


@dataclass(frozen=True)
class Side:
    """A face of a box. Each opening is an element's id, its kind and its area."""

    element: str | None = None
    beyond: Beyond = "outside"
    neighbour: str | None = None
    thickness: float = 0.3
    openings: tuple[tuple[str | None, SurfaceKind, float], ...] = ()
    depth: float = 0.0
    build_up: tuple[Leaf, ...] | None = None


def box(name: str, size: Point, void: bool = False, **sides: Side) -> Space:
    """A room whose inner and outer dimensions are both `size`. Sides that are not given adjoin another building.

    The first six surfaces are in the order of `NORMALS`, and the openings follow.
    """
    volume = size[0] * size[1] * size[2]
    axes = [[abs(n) for n in normal].index(1) for normal in NORMALS.values()]
    faces, openings = [], []
    for (key, normal), axis in zip(NORMALS.items(), axes, strict=True):
        side = sides.get(key, Side(beyond="adjoining"))
        area = volume / size[axis] - sum(area for _, _, area in side.openings)
        face = Surface(
            side.element,
            {"floor": "floor", "top": "ceiling"}.get(key, "wall"),
            side.beyond,
            side.neighbour,
            area,
            area,
            normal,
            build_up=side.build_up or _leaves(side.element, side.thickness),
            thickness=side.thickness,
            depth=side.depth,
            borders=tuple(Border(n, size[3 - axis - other], 90) for n, other in enumerate(axes) if other != axis),
        )
        faces.append(face)
        openings += [
            replace(face, element=e, kind=kind, inner_area=a, outer_area=a, build_up=_leaves(e, 0.07), borders=())
            for e, kind, a in side.openings
        ]
    return room(name, volume, faces + openings, void)


def room(name: str, volume: float, surfaces: Iterable[Surface], void: bool = False) -> Space:
    """A room whose id is its name."""
    no_mesh = Mesh((), ())
    return Space(name, name, void=void, shape=Shape("body", volume, volume, no_mesh, no_mesh, tuple(surfaces)))


def element(
    name: str,
    kind: ElementKind = "wall",
    u: float | None = None,
    rating: Rating | None = None,
    layers: Iterable[tuple[str, float | None]] = (),
    **fields: object,
) -> Element:
    """An element whose id is its name, with the values that a model declares."""
    return Element(
        name,
        name,
        kind,
        layers=tuple(Layer(*layer) for layer in layers),
        u_value=None if u is None else Sourced(u, "model"),
        rating=None if rating is None else Sourced(rating, "model"),
        **fields,
    )


def building(spaces: Iterable[Space], elements: Iterable[Element] = ()) -> Building:
    """A building with north up and the ground at zero."""
    return Building("Test", (0, 0, 0), Sourced(0.0, "model"), Sourced(0.0, "model"), tuple(spaces), tuple(elements))


def project(*lines: str) -> Project:
    """The project that these lines of a project file give."""
    return parse_project("\n".join(["format = 1", *lines]))


def _leaves(element: str | None, thickness: float) -> tuple[Leaf, ...]:
    return (Leaf(element, thickness),) if element else ()
