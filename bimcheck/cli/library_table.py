"""Entries as lines on the terminal."""

from collections.abc import Sequence

from bimcheck.cli import say
from bimcheck.library import Entry, Material

_WIDEST = 38


def say_table(rows: Sequence[Sequence[str]]) -> None:
    """Print rows in columns. A very long cell pushes on the rest of its own row only."""
    widths = [min(_WIDEST, max(map(len, column))) for column in zip(*rows, strict=True)]
    for row in rows:
        say("  ".join(["", *(cell.ljust(width) for cell, width in zip(row, widths, strict=True))]).rstrip())


def figures_of(entry: Entry) -> str:
    """The few figures by which one chooses an entry."""
    if isinstance(entry, Material):
        return "an air layer" if entry.air else f"λ {entry.conductivity:g} W/mK, {entry.density:g} kg/m³"
    quantity = "Dn,e," if entry.category in ("vent", "shutter box") else "R"
    parts = [f"{'Ug' if entry.category == 'glazing' else 'U'} {entry.u_value:g} W/m²K"] if entry.u_value else []
    parts += [f"g {entry.g_value:g}"] if entry.g_value is not None else []
    if entry.rating:
        parts.append(f"{quantity}w {entry.rating.rw:g} dB" if entry.atr is None else f"{quantity}Atr {entry.atr:g} dB")
    return ", ".join(parts)
