"""Double party walls, held against the robust concepts."""
