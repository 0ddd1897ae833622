"""Findings on the model's spaces and their shapes."""

from bimcheck.common.messages import Code

UNREADABLE_BOUNDARY = Code("unreadable-boundary", "note", settled=True)
BOUNDARIES_OPEN = Code("boundaries-open", "note", settled=True)
BOUNDARIES_OFF = Code("boundaries-off-elements", "note", settled=True)
BOUNDARIES_MISPLACED = Code("boundaries-misplaced", "note", settled=True)
BODY_OFF = Code("body-off-elements", "note")
SHELL_CUT = Code("space-cut-by-elements", "note")
SHELL_CARRIED = Code("space-stops-short", "note")
SHELL_FROM_ELEMENTS = Code("space-without-shape", "warning")
NOT_BUILT = Code("room-not-built", "error")
LEFT_OUT = Code("space-left-out", "note")
SPACES_OVERLAP = Code("spaces-overlap", "warning")
SPACE_MOVED = Code("space-moved", "warning")
SPACE_ON_OTHER_STOREY = Code("space-on-other-storey", "warning")
SPACE_WITHOUT_WALLS = Code("space-without-walls", "warning")
GAP_BETWEEN_DWELLINGS = Code("gap-between-dwellings", "warning")
