"""The shipped products, and those of them that stand in where a model says nothing."""

from dataclasses import dataclass, replace
from functools import cache

from bimcheck.common.messages import Message, Text
from bimcheck.library.entries import Credit, Product
from bimcheck.library.names import has_word
from bimcheck.library.rows import entry_of
from bimcheck.library.tables import credit, table
from bimcheck.model.building import Rating
from bimcheck.model.provenance import Input
from bimcheck.thermal.windows import glazed_fraction, window_u_value

WORST_UPRIGHT = 6.5
"""In W/(m²K); the surface resistances alone keep an upright pane near 5.9."""
_WINDOW_BY_GLASS = {32: 32, 34: 33, 36: 34}
"""By the Rw + Ctr of its glass, the most that a well-sealed window has, in dB (EN 14351-1, annex B; recalled)."""


@dataclass(frozen=True)
class Window:
    """A generic glazing in a generic frame."""

    u_value: Input[float]
    g_value: Input[float]
    glazed_fraction: Input[float]


@cache
def products() -> dict[str, Product]:
    """The shipped products by id."""
    entries = (entry_of(id, row) for id, row in table("products")["products"].items())
    return {entry.id: entry for entry in entries if isinstance(entry, Product)}


@cache
def generic_rating(construction: str) -> Input[Rating]:
    """The assumed sound insulation of one of the constructions under `sound` in `defaults.toml`."""
    product = products()[table("defaults")["sound"][construction]]
    assert product.rating
    note = Message("design.stand_in", product=product.description, atr=product.atr, credit=str(product.acoustic_credit))
    return Input(product.rating, "assumption", note, product.id)


def framed(glazing: float) -> tuple[float, float]:
    """The U-value and the glazed fraction of a window with the generic frame round a glazing of this Ug."""
    frame = table("defaults")["u_values"]["frame"]["u_value"]
    spacers = {products()[id].u_value or 0: spacer for id, spacer in table("defaults")["spacers"].items()}
    spacer = spacers[min(spacers, key=lambda u_value: abs(u_value - glazing))]
    return round(window_u_value(glazing, frame, spacer), 2), glazed_fraction(glazing, frame)


def window_with(glazing: Product) -> Product:
    """A glazing in the generic frame, well sealed. The frame limits its sound insulation, and never adds to it.

    >>> pane = entry_of("pane", {"category": "glazing", "rw": 45, "ctr": -6})
    >>> window_with(pane).id, window_with(pane).atr
    ('window with pane', 34.0)
    """
    rating = None
    if (glass := glazing.atr) is not None:
        limit = max((window for least, window in _WINDOW_BY_GLASS.items() if glass >= least), default=glass)
        rating = Rating(float(min(glass, limit)), None, 0.0)
    u_value, fraction = framed(glazing.u_value) if glazing.u_value else (None, None)
    sound = glazing.acoustic_credit
    return Product(
        f"window with {glazing.id}",
        "window",
        replace(glazing.credit, source=f"{glazing.credit.source}, in a generic frame"),
        Credit(f"EN 14351-1, annex B, from the {sound.status} glazing of {sound.source}", "recalled"),
        "a well-sealed window of up to 2.7 m²",
        rating,
        sum_only=rating is not None,
        u_value=u_value,
        g_value=glazing.g_value,
        glazed_fraction=fraction,
    )


def assumed_ctr(kind: str) -> float:
    """Ctr, in dB, for an element of this kind that declares only Rw."""
    terms = table("defaults")["missing_ctr"]
    return float(terms.get(kind, terms["opaque"]))


@cache
def generic_u_value(part: str) -> Input[float]:
    """The assumed U-value of a `frame`, a `door` or an unknown part of the `envelope`."""
    row = table("defaults")["u_values"][part]
    return _assumed_u_value(row["u_value"], row["description"], credit(row))


def generic_window(u_value: float | None = None) -> Window:
    """The window whose U-value is nearest to a plausible declared one, else the usual one in a new building."""
    windows = _windows()
    if u_value is None or u_value > WORST_UPRIGHT:
        return windows[0]
    return min(windows, key=lambda window: abs(window.u_value.value - u_value))


def is_preset(u_value: float) -> bool:
    """Whether a window's or door's U-value is, to its last decimal, one that an authoring tool starts with."""
    return round(u_value, 4) in table("defaults")["presets"]["u_values"]


def names_glazed_door(name: str) -> bool:
    """Whether a door's name says that it is of glass."""
    return has_word(name, "defaults", "words", "glazed_door")


def _assumed_u_value(u_value: float, what: Text, source: str) -> Input[float]:
    note = Message("design.u_value", u_value=u_value, what=what, credit=source)
    return Input(u_value, "assumption", note)


@cache
def _windows() -> tuple[Window, ...]:
    frame = table("defaults")["u_values"]["frame"]
    windows = []
    for id in table("defaults")["spacers"]:
        glazing = products()[id]
        assert glazing.u_value and glazing.g_value
        u_value, glass = framed(glazing.u_value)
        what = Message("design.framed", glazing=id, frame=frame["description"])
        windows.append(
            Window(
                _assumed_u_value(u_value, what, str(glazing.credit)),
                Input(glazing.g_value, "assumption", f"g = {glazing.g_value}, {id} ({glazing.credit})"),
                Input(glass, "assumption", Message("design.glass_share", share=glass)),
            )
        )
    return tuple(windows)
