"""Hold each room's volume against the one that its file states, and find why they differ."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from bimcheck.common import codes
from bimcheck.common.messages import Code, Notice
from bimcheck.geometry.drawn.cells import SpaceCell
from bimcheck.geometry.drawn.thickness import Lining
from bimcheck.geometry.solids import box_of
from bimcheck.model.building import Shape

Sizes = Mapping[str, tuple[float | None, float | None]]
"""The stated volume and floor area of each space."""

AGREE = 0.05
"""Volumes within this fraction need no explanation."""
SAME = 0.01
"""Two figures within this fraction were measured to the same faces."""


def volume_findings(
    shapes: Mapping[str, Shape], cells: Mapping[str, SpaceCell], linings: Mapping[str, Sequence[Lining]], sizes: Sizes
) -> Iterator[Notice]:
    """One finding for each cause, with the range of the differences."""
    differences: dict[tuple[Code, str], dict[str, float]] = defaultdict(dict)
    for id, shape in shapes.items():
        volume, area = sizes.get(id, (None, None))
        if volume is None or not volume > 0:
            yield codes.VOLUME_NOT_STATED(id)
        elif abs(difference := shape.inner_volume / volume - 1) > AGREE:
            differences[_cause(shape, cells[id], linings[id], volume, area)][id] = 100 * difference
    for (code, cause), found in differences.items():
        ends = dict.fromkeys(f"{bound(found.values()):+.0f}" for bound in (min, max))
        yield code(*found, difference=f"{' to '.join(ends)} %", cause=cause)


def _cause(
    shape: Shape, cell: SpaceCell, linings: Sequence[Lining], volume: float, area: float | None
) -> tuple[Code, str]:
    drawn = cell.solid.volume()
    if abs(volume / drawn - 1) < SAME:
        return codes.VOLUME_DIFFERS, "the file measures to its surfaces, as if walls and floors had no thickness"
    if cell.body is not None and abs(volume / cell.body.volume() - 1) < SAME:
        return codes.VOLUME_DIFFERS, "the file measures the space's shell, which does not lie on the inner faces"
    if shape.inner_volume > (1 - SAME / 10) * drawn and any(lining.thickness for lining in linings):
        return codes.VOLUME_CONTRADICTED, "the space is thinner than its floors or walls, so ours includes them"
    if volume > drawn:
        return codes.VOLUME_CONTRADICTED, "the file's figure is more than the room's own surfaces enclose"
    floor = sum(-surface.normal[2] * surface.inner_area for surface in shape.surfaces if surface.normal[2] < -0.5)
    if area and area > 0 and floor > 0:
        low, high = box_of(cell.solid)[:, 2]
        wider, higher = floor / area, shape.inner_volume / floor / (volume / area)
        if volume / area > (1 + AGREE) * (high - low):
            return codes.VOLUME_CONTRADICTED, "the file's volume and floor area cannot both be right at this height"
        if shape.inner_volume > volume and higher > max(wider, 1 + AGREE):
            return codes.VOLUME_CONTRADICTED, (
                "the file's volume and floor area give a lower room than its surfaces do, so either it has a "
                "suspended ceiling or a thick floor that is not drawn, or the figure is wrong"
            )
    if not cell.closed:
        return codes.VOLUME_CONTRADICTED, "the room's surfaces leave gaps, and closing them gives it another floor plan"
    if volume < 2 * shape.inner_volume - drawn - AGREE * drawn:
        return codes.VOLUME_CONTRADICTED, "the file's figure is too small for the room's own surfaces"
    if any(lining.assumed for lining in linings):
        return codes.VOLUME_DIFFERS, "the file measures between walls and floors whose thickness we had to assume"
    return (
        codes.VOLUME_DIFFERS,
        "the file measures between walls and floors of another thickness than their layers have",
    )
