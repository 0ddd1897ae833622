"""Findings on roads, railways, barriers, sun and weather."""

from bimcheck.common.messages import Code

SOURCE_FAR_AWAY = Code("source-far-away", "error")
OBSTACLE_FAR_AWAY = Code("obstacle-far-away", "warning")
SOURCE_THROUGH_BUILDING = Code("source-through-building", "error")
SOURCE_OFF_LEVEL = Code("source-off-level", "warning")
SOURCE_OUT_OF_REACH = Code("source-out-of-reach", "note", settled=True)
SOURCE_UNCLASSED = Code("source-unclassed", "note")
SOURCE_IN_PIECES = Code("source-in-pieces", "warning")
SOURCE_DRAWN_SHORT = Code("source-drawn-short", "warning")
NEIGHBOUR_ON_BUILDING = Code("neighbour-on-building", "warning")
BARRIER_NOT_CONTINUOUS = Code("barrier-not-continuous", "note")
NO_NOISE_GIVEN = Code("no-noise-given", "warning")
LEVELS_UNUSED = Code("levels-unused", "warning")
FACADE_WITHOUT_OUTLINE = Code("facade-without-outline", "error")
WINDOW_IN_THE_DARK = Code("window-in-the-dark", "warning")
WINDOW_NOT_SURVEYED = Code("window-not-surveyed", "warning")
NEIGHBOUR_CASTS_NO_SHADE = Code("neighbour-casts-no-shade", "warning")
NEIGHBOURS_TOO_FAR = Code("neighbours-too-far-to-shade", "warning")
SCREEN_ON_NO_WINDOW = Code("screen-on-no-window", "warning")
CLIMATE_WITHOUT_WEATHER = Code("climate-without-weather", "warning")
SHADE_LEFT_OUT = Code("shade-left-out", "note")
