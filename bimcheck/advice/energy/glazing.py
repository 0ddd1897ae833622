"""Better windows and doors from the library, and what plain glass in them would cost in sound."""

from collections import Counter
from collections.abc import Iterator, Sequence

from bimcheck.advice.energy.proposal import Proposal, Risk, on_elements
from bimcheck.advice.recommendation import counted
from bimcheck.common.messages import Message
from bimcheck.design import Design
from bimcheck.design.elements import ResolvedElement
from bimcheck.library import Library, Product
from bimcheck.library.products import framed
from bimcheck.project.edits import Edit, Target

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


def replacements(elements: Sequence[ResolvedElement], limit: float, design: Design) -> Iterator[Proposal]:
    """What may bring windows or doors under a limit: the library's products, the plainest first, then a bare value."""
    for product in ladder(design.library, glazed=any(element.g_value for element in elements)):
        if round(whole_u_value(product), 2) <= limit:
            yield replacing(elements, product, design)
    text = Message("energy_advice.bare_u", limit=limit, elements=_counted(elements))
    yield Proposal(text, on_elements((element.id for element in elements), design, u_value=limit))


def reglazings(elements: Sequence[ResolvedElement], limit: float, design: Design) -> Iterator[Proposal]:
    """Glass that meets a limit on the glass alone. The frames stay, and so does the sound rating."""
    text = Message("energy_advice.glass", limit=limit, elements=_counted(elements))
    yield Proposal(text, on_elements((element.id for element in elements), design, glazing_u_value=limit))


def replacing(elements: Sequence[ResolvedElement], product: Product, design: Design) -> Proposal:
    """One product for all. Where it has no sound rating, each element keeps the one that it has."""
    edits = on_elements((element.id for element in elements), design, product=product.id)
    text = Message(
        "energy_advice.product",
        id=product.id,
        glass=product.category == "glazing",
        u_value=whole_u_value(product),
        elements=_counted(elements),
    )
    if product.rating or product.category == "door":
        return Proposal(text, edits, audible=bool(product.rating))
    panes = "4-4-4" if product.category == "glazing" and (product.u_value or 0.0) < _TRIPLE else "4-4"
    plain = Library().product(f"glazing {panes}")
    assert plain
    condition = Message("energy_advice.plain_glass", panes=panes, rating=plain.atr)
    by_id = tuple(Edit(Target("elements", element.id), "product", plain.id) for element in elements)
    return Proposal(text, edits, risk=Risk(condition, by_id))


def _counted(elements: Sequence[ResolvedElement]) -> tuple[Message, ...]:
    return tuple(counted(*item) for item in Counter(sorted((one.kind for one in elements), reverse=True)).items())
