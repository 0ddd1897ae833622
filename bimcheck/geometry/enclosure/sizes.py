"""The sizes by which rooms are found among the elements. Lengths are in metres.

Each lies a little off the round figure, at which real buildings have their dimensions.
"""

GAP = 0.505
"""A gap up to this wide between walls, or between a wall and the roof, is bridged. Nobody walks through it."""
OUTER_GAP = 1.505
"""And one up to this wide in the outer walls, as where a door or a pane is missing."""
MISSING_WALL = 8.05
"""And one up to this wide, as where a glazed front was not exported, if the room has a window of its own."""
STEP = 0.255
"""Floors whose heights differ by less are one level."""
STANDING = 1.705
"""A wall that reaches this far above the floor divides rooms. A lower one must reach what is above it."""
LINTEL = 3.205
"""A wall counts in the plan up to this height, so that its lintels close its empty openings."""
LOW = 1.455
"""Air under a level ceiling that is lower than this is no part of a room."""
HEADROOM = 1.905
"""A room is this high over some of its floor."""
STOREY = 2.305
"""The least height from one floor to the next."""
LANDING = 10.05
"""m². A smaller slab between two floors is a landing or a platform, and no ceiling."""
SMALLEST_FLOOR = 0.75
"""m². A room has at least the floor of a toilet."""
LARGEST_SHAFT = 4.05
"""m². With no door and no window, less than this is a shaft."""
LARGEST_LIFT = 6.05
"""m². Through a floor, less than this is a shaft even with doors."""
LARGEST_HALL = 20.05
"""m². A larger room with a stair in it is lived in."""
