"""Insulation, glass and systems against the loss of heat."""
