"""Findings on the rooms' surfaces."""

from bimcheck.common.messages import Code

WRONG_FLAG = Code("boundary-flag-wrong", "note", settled=True)
FILLING_UNPLACED = Code("window-in-no-room", "note")
PARTY_WALL = Code("party-wall-by-flag", "note")
COUNTED_FLUSH = Code("opening-counted-flush", "note", settled=True)
SELF_CHECK = Code("geometry-self-check", "warning")
BUILT_ROUGHLY = Code("room-built-roughly", "warning")
UNUSABLE_SHAPE = Code("unusable-shape", "error")
