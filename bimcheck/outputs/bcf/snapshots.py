"""A topic's picture: the rooms as blocks, without the storeys in the way, and the subject in colour."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from bimcheck.outputs.bcf.massing import Flags, Floats, Indices, Massing
from bimcheck.outputs.bcf.raster import HEIGHT, WIDTH, nearest_faces, png
from bimcheck.outputs.bcf.views import TopicView
from bimcheck.outputs.palette import FABRIC, MARKED, Colour

_PAPER: Colour = (255, 255, 255)
_GLASS: Colour = (170, 184, 196)
_AS_FABRIC, _AS_GLASS, _AS_SUBJECT, _AS_MARKED = range(4)
_LIGHT = np.array([-0.35, 0.75, 0.56])
"""Along the view's axes."""
_BRIGHTNESS = np.array([*np.linspace(0.7, 1.04, 15), 0.42])
"""From shade to full light; the last is for outlines."""

_SURROUNDINGS = 4.0
_CELL = 20.0
"""In metres. The rooms of one storey in one cell share a drawing."""
_SHOWN_WHOLE = 25.0
_WALL = 1.0
_SAME_STOREY = 1.5
_FILL = 0.9
_PROUD = 0.05
"""How far a window is drawn before its wall."""
_EDGE_ON = 0.02
_APART = 1.0
"""How far the rooms of a pair are drawn apart, as a share of the smaller one's length."""


@dataclass(frozen=True)
class _Drawing:
    """A picture before it is coloured. A pixel holds 0 for paper, and else 1 more than its index in `faces`."""

    faces: Indices
    shades: Indices
    pixels: Indices
    outlines: Indices
    """Flat indices of pixels."""


def snapshots(massing: Massing, subjects: Sequence[tuple[TopicView, Colour]]) -> list[bytes]:
    """A PNG for each view, with its rooms in its colour. Each neighbourhood is drawn once, and then only recoloured."""
    bounds = np.array([massing.boxes[:, 0].min(axis=0) - _WALL, massing.boxes[:, 1].max(axis=0) + _WALL])
    settings = [(view.axes, _shown(massing, view), _region(view, bounds)) for view, _ in subjects]
    sharing: dict[tuple[bytes, ...], list[int]] = {}
    for index, setting in enumerate(settings):
        sharing.setdefault(tuple(part.tobytes() for part in setting), []).append(index)
    pictures = [b""] * len(subjects)
    for indices in sharing.values():
        drawing = _drawn(massing, *settings[indices[0]])
        made: dict[tuple[bytes, bytes, Colour], bytes] = {}
        for index in indices:
            view, colour = subjects[index]
            key = view.rooms.tobytes(), view.faces.tobytes(), colour
            if key not in made:
                made[key] = _coloured(massing, drawing, view, colour)
            pictures[index] = made[key]
    return pictures


def pair_snapshot(massing: Massing, corners: Floats, view: TopicView, colour: Colour) -> bytes:
    """The view's two rooms alone, drawn apart so that what lies between them shows."""
    one, other = view.rooms
    direction = _direction(massing, one, other)
    shift = direction * _APART * np.ptp(massing.boxes[view.rooms], axis=1)[:, :2].max(axis=1).min()
    edges = massing.edges.copy()
    edges[massing.room[massing.edge_face] == other] += shift
    apart = replace(massing, edges=edges, neighbour=np.full_like(massing.neighbour, -1))
    shown = np.isin(np.arange(len(massing.boxes)), view.rooms)
    marked = view.faces[shown[massing.room[view.faces]]]

    def marked_area(candidate: TopicView) -> float:
        return round(float(massing.area[marked] @ np.maximum(massing.normal[marked] @ candidate.axes[2], 0)), 2)

    sides = [replace(view, azimuth=float(corner), from_below=below) for below in (False, True) for corner in corners]
    best = max(sides, key=marked_area)
    both = np.array([view.box, view.box + shift])
    region = np.array([both[:, 0].min(axis=0) - _WALL, both[:, 1].max(axis=0) + _WALL])
    return _coloured(apart, _drawn(apart, best.axes, shown, region), best, colour)


def _direction(massing: Massing, one: int, other: int) -> Floats:
    """Through the largest face between two rooms, or else from centre to centre."""
    shared = np.flatnonzero((massing.room == one) & (massing.neighbour == other))
    step: Floats = (massing.boxes[other] - massing.boxes[one]).mean(axis=0)
    if len(shared):
        step = massing.normal[shared[massing.area[shared].argmax()]]
    return step / max(float(np.linalg.norm(step)), _EDGE_ON)


def _shown(massing: Massing, view: TopicView) -> Flags:
    """All rooms but those on the storeys between the subject and the eye."""
    floors = massing.boxes[:, 0, 2]
    if view.from_below:
        standing = np.intersect1d(massing.room[view.faces[massing.normal[view.faces, 2] < 0]], view.rooms)
        shown: Flags = floors > floors[standing].min() - _SAME_STOREY
    else:
        shown = floors < (floors[view.rooms] if len(view.rooms) else floors).max() + _SAME_STOREY
    return shown


def _region(view: TopicView, bounds: Floats) -> Floats:
    """The box to fill the picture with: the subject's cell of a grid, and more if the subject sticks out."""
    cell = (np.floor(view.centre / _CELL) + np.array([[0], [1]])) * _CELL
    cell[:, 2] = np.round(view.box[:, 2])
    low = np.minimum(cell[0] - _SURROUNDINGS, np.floor(view.box[0]))
    high = np.maximum(cell[1] + _SURROUNDINGS, np.ceil(view.box[1]))
    return np.where(bounds[1] - bounds[0] < _SHOWN_WHOLE, bounds, np.clip([low, high], *bounds))


def _drawn(massing: Massing, axes: Floats, shown: Flags, region: Floats) -> _Drawing:
    """The rooms that are `shown`, in parallel projection, so that those in `region` fill the picture."""
    covered = (massing.neighbour >= 0) & shown[massing.neighbour]
    visible = shown[massing.room] & ~covered & (massing.normal @ axes[2] > _EDGE_ON)
    kept = np.flatnonzero(visible[massing.edge_face])
    faces, first_edge, edge_face = np.unique(massing.edge_face[kept], return_index=True, return_inverse=True)
    points = massing.edges[kept].reshape(-1, 3)

    framed = np.clip(points if len(points) else region, *region) @ axes.T
    low, high = framed.min(axis=0), framed.max(axis=0)
    scale = _FILL / max((high[0] - low[0]) / WIDTH, (high[1] - low[1]) / HEIGHT, 1 / WIDTH)
    downwards = np.array([1, -1, 1])
    places = (points @ axes.T - (low + high) / 2) * scale * downwards + (WIDTH / 2, HEIGHT / 2, 0)
    edges = places.reshape(-1, 2, 3)

    normals = massing.normal[faces] @ axes.T
    slopes = -(normals * downwards)[:, :2] / normals[:, 2:]
    anchors = edges[first_edge, 0]
    offsets = anchors[:, 2] - (slopes * anchors[:, :2]).sum(axis=1) + (massing.filling[faces] > 0) * _PROUD * scale
    pixels = nearest_faces(edges[..., :2], edge_face, np.column_stack([slopes, offsets]))
    shades = np.rint(np.clip(normals @ _LIGHT, 0, 1) * (len(_BRIGHTNESS) - 2)).astype(np.intp)
    return _Drawing(faces, shades, pixels, _outlines(massing, faces, pixels))


def _outlines(massing: Massing, faces: Indices, pixels: Indices) -> Indices:
    """Where one room, window or door ends and another begins."""
    parts = np.where(massing.filling[faces], -massing.filling[faces], 1 + massing.room[faces])
    part = np.concatenate([[0], parts]).astype(np.int32).take(pixels)
    differs = np.zeros(part.shape, dtype=bool)
    differs[:, 1:] = part[:, 1:] != part[:, :-1]
    differs[1:] |= part[1:] != part[:-1]
    return np.flatnonzero(differs)


def _coloured(massing: Massing, drawing: _Drawing, view: TopicView, colour: Colour) -> bytes:
    subject = np.zeros(len(massing.boxes), dtype=bool)
    subject[view.rooms] = True
    marked = np.zeros(len(massing.room), dtype=bool)
    marked[view.faces] = True
    own = subject[massing.room[drawing.faces]]
    roles = np.select(
        [own & marked[drawing.faces], massing.filling[drawing.faces] > 0, own],
        [_AS_MARKED, _AS_GLASS, _AS_SUBJECT],
        _AS_FABRIC,
    )
    tones = np.array([FABRIC, _GLASS, colour, MARKED])[:, None] * _BRIGHTNESS[:, None]
    palette = np.vstack([_PAPER, tones.reshape(-1, 3)]).clip(0, 255).astype(np.uint8)
    pixels = np.concatenate([[0], 1 + roles * len(_BRIGHTNESS) + drawing.shades]).astype(np.uint8).take(drawing.pixels)
    pixels.put(drawing.outlines, len(_BRIGHTNESS))  # the fabric's darkest tone
    return png(pixels, palette)
