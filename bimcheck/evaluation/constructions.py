"""What each surface is made of, with the values that were used, listed once for the building."""

from bimcheck.evaluation.build_up import Elements, Ply, filling_of, plies_of
from bimcheck.evaluation.words import make_name
from bimcheck.model.building import Surface
from bimcheck.results import Basis, Construction, LayerResult


class Constructions:
    """Gathers the distinct constructions, in the order in which they are met."""

    def __init__(self, elements: Elements) -> None:
        self._elements = elements
        self._indices: dict[Construction, int] = {}

    @property
    def listed(self) -> tuple[Construction, ...]:
        return tuple(self._indices)

    def index(self, surface: Surface) -> int | None:
        """The place of a surface's construction in `listed`; None if it has none."""
        construction = self._of(surface)
        return self._indices.setdefault(construction, len(self._indices)) if construction else None

    def _of(self, surface: Surface) -> Construction | None:
        if filling := filling_of(surface, self._elements):
            name, g_value = make_name(filling, surface), filling.g_value
            if g_value is None:
                return Construction(name, ())
            return Construction(name, (), g_value.value, Basis(g_value.source, g_value.note))
        if surface.kind == "virtual" or surface.beyond == "solid":
            return None
        main = self._elements.get(surface.element or "")
        name = make_name(main, surface)
        return Construction(name, tuple(map(_layer, plies_of(surface, self._elements))))


def _layer(ply: Ply) -> LayerResult:
    thickness = round(ply.thickness, 4)  # measured ones differ in their last digits
    if ply.air:
        return LayerResult(ply.material or "air", thickness, None, None, None, None)
    material = ply.material or "unnamed material"
    return LayerResult(material, thickness, ply.conductivity, ply.conductivity_source, ply.density, ply.density_source)
