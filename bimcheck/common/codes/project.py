"""Findings on the project file."""

from bimcheck.common.messages import Code

PROJECT_FILE_USED = Code("project-file-used", "note")
UNMATCHED_OVERRIDE = Code("unmatched-override", "warning")
UNFIT_OVERRIDE = Code("unfit-override", "warning")
RATING_KEPT = Code("rating-kept", "warning")
GLASS_KEPT = Code("glass-kept", "note")
OUTRANKED_OVERRIDE = Code("outranked-override", "warning")
IDLE_SETTING = Code("idle-setting", "warning")
OVERRIDE_OF_NO_ROOM = Code("override-of-no-room", "warning")
GROUND_LEVEL_NOT_APPLIED = Code("ground-level-not-applied", "warning")
