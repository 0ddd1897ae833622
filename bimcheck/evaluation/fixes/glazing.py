"""Better windows and doors from the library, and what plain glass in them would cost in sound."""

from collections import Counter
from collections.abc import Iterator, Sequence

from bimcheck.evaluation.design import Design
from bimcheck.evaluation.fixes.proposal import Proposal, Risk
from bimcheck.evaluation.words import quoted
from bimcheck.library import Library, Product
from bimcheck.library.products import framed
from bimcheck.model.building import Element

_TRIPLE = 0.9  # W/(m²K); double glazing does not get under this
_CLEAR = 0.45  # a lower g-value is solar-control glass, which is a choice of its own


def whole_u_value(product: Product) -> float:
    """Of a product that has a U-value; a glazing is put in the generic frame."""
    assert product.u_value
    return framed(product.u_value)[0] if product.category == "glazing" else product.u_value


def ladder(library: Library, glazed: bool) -> list[Product]:
    """The windows and clear glazings, or the doors, that have a U-value; the best comes last."""
    kinds = ("window", "glazing") if glazed else ("door",)
    known = (one for one in library.products() if one.category in kinds and one.u_value)
    return sorted((one for one in known if (one.g_value or _CLEAR) >= _CLEAR), key=whole_u_value, reverse=True)


def replacements(elements: Sequence[Element], limit: float, design: Design) -> Iterator[Proposal]:
    """What may bring windows or doors under a limit: the library's products, the plainest first, then a bare value."""
    for product in ladder(design.library, glazed=any(element.g_value for element in elements)):
        if round(whole_u_value(product), 2) <= limit:
            yield replacing(elements, product, design)
    lines = design.entries({element.id: f"{{ u_value = {limit:g} }}" for element in elements})
    advice = f"a U-value of {limit:g} W/m²K or less for {_counted(elements)}; nothing in the library passes"
    yield Proposal(advice, f"[elements]\n{lines}")


def replacing(elements: Sequence[Element], product: Product, design: Design) -> Proposal:
    """One product for all. Where it has no sound rating, each element keeps the one that it has."""
    ids = [element.id for element in elements]
    lines = f"[elements]\n{design.entries(dict.fromkeys(ids, quoted(product.id)))}"
    frame = " in a wooden frame" if product.category == "glazing" else ""
    advice = f'"{product.id}"{frame} (U {whole_u_value(product):.2f}) for {_counted(elements)}'
    if product.rating or product.category == "door":
        return Proposal(advice, lines, audible=bool(product.rating))
    panes = "4-4-4" if product.category == "glazing" and (product.u_value or 0.0) < _TRIPLE else "4-4"
    plain = Library().product(f"glazing {panes}")
    assert plain
    condition = (
        f"The lines keep each sound rating, so order that too: with plain {panes} glass (R_Atr {plain.atr:g} dB)"
    )
    risk = Risk(condition, "[elements]\n" + "".join(f"{quoted(id_)} = {quoted(plain.id)}\n" for id_ in ids))
    return Proposal(advice, lines, risk=risk)


def _counted(elements: Sequence[Element]) -> str:
    counts = Counter(sorted((element.kind.replace("_", " ") for element in elements), reverse=True))
    return " and ".join(f"{count} {kind}{'s' * (count > 1)}" for kind, count in counts.items())
