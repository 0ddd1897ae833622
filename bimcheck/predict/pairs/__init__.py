"""Sound between rooms: each pair's paths and figures (EN 12354-1 and -2)."""
