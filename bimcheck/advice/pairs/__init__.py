"""Linings, floating floors, mass and doors against the sound between rooms."""
