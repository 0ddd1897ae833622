"""Findings on the model's files, and its north."""

from bimcheck.common.messages import Code

DAMAGED_FILE = Code("damaged-file", "warning")
VALUE_SET_ASIDE = Code("value-set-aside", "note", settled=True)
UNKNOWN_ENCODING = Code("unknown-encoding", "warning")
NORTH_TURNED_TWICE = Code("north-turned-twice", "warning")
NORTH_CONTRADICTED = Code("north-contradicted", "warning")
WORLD_AXES_TURNED = Code("world-axes-turned", "warning")
FILE_ADDED = Code("file-added", "note")
FILE_ADDS_NOTHING = Code("file-adds-nothing", "warning")
FILES_APART = Code("files-apart", "warning")
FILES_DISAGREE = Code("files-disagree", "warning")
