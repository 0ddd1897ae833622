"""The difference between two checks of one design."""
