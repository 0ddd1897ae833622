"""Each room's sound insulation against outdoors (EN 12354-3)."""
