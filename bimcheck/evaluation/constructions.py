"""What each surface is made of, with the values that were used, listed once for the building."""

from bimcheck.design.elements import Elements
from bimcheck.design.plies import Ply, construction_name, filling_of, plies_of
from bimcheck.model.building import Surface
from bimcheck.results import Construction, LayerResult
from bimcheck.wording.findings import basis_of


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
            name, g_value = filling.label, filling.g_value
            if g_value is None:
                return Construction(name, ())
            return Construction(name, (), g_value.value, basis_of(g_value.basis))
        if surface.kind == "virtual" or surface.beyond == "solid":
            return None
        name = construction_name(surface, self._elements)
        return Construction(name, tuple(map(_layer, plies_of(surface, self._elements))))


def _layer(ply: Ply) -> LayerResult:
    thickness = round(ply.thickness, 4)  # measured ones differ in their last digits
    if ply.air:
        return LayerResult(ply.material or "air", thickness, None, None, None, None)
    material = ply.material or "unnamed material"
    return LayerResult(material, thickness, ply.conductivity, ply.conductivity_source, ply.density, ply.density_source)
