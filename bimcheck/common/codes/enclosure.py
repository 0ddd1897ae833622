"""Findings on the air that the elements enclose, and how much of it is checked."""

from bimcheck.common.messages import Code

VOID = Code("void-without-space", "note")
ROOM_NOT_ENCLOSED = Code("room-not-enclosed", "warning")
NO_FABRIC = Code("no-enclosing-elements", "warning")
ROOMS_FROM_WALLS = Code("rooms-from-walls", "warning")
GAP_BRIDGED = Code("gap-bridged", "note")
ROOMS_NOT_SOUGHT = Code("rooms-not-sought", "warning")
PART_UNCHECKED = Code("part-unchecked", "warning")
