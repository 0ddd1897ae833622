"""Findings on gbXML files."""

from bimcheck.common.messages import Code

SURFACE_UNUSED = Code("surface-unused", "warning")
SURFACE_INSIDE_ROOM = Code("surface-inside-room", "note")
SURFACES_MISSING = Code("surfaces-missing", "warning")
NOTHING_BEYOND = Code("no-room-beyond", "warning")
BURIED_ABOVE_GROUND = Code("buried-above-ground", "warning")
NORTH_SENSE = Code("north-sense-assumed", "note")
SURFACE_POSITION = Code("surface-position", "note")
THICKNESS_ASSUMED = Code("thickness-assumed", "warning")
TOO_THIN = Code("space-thinner-than-walls", "warning")
VOLUME_DIFFERS = Code("volume-differs-from-file", "note")
VOLUME_CONTRADICTED = Code("volume-contradicts-geometry", "warning")
VOLUME_NOT_STATED = Code("volume-not-stated", "note")
BROKEN_CONSTRUCTION = Code("construction-incomplete", "warning")
LAYER_WITHOUT_THICKNESS = Code("layer-without-thickness", "note")
SOIL_IN_CONSTRUCTION = Code("soil-in-construction", "note", settled=True)
U_VALUE_OFF = Code("u-value-contradicts-layers", "warning")
