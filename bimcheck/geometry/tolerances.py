"""Every tolerance and reach of the geometry, with its reason. Lengths are in metres."""

import math

# Numerical noise

GRID = 1e-6
"""In-plane cuts snap to this grid, which makes them robust; it is far below any modelling accuracy."""
OVERLAP = 2e-4
"""Solids that must fuse are made to overlap by this much: faces that merely touch can leave a crack."""
WELD = 1.37e-3
"""Points closer than this are one, and a point this near a plane is in it. Exporters round to about 0.1 mm.

It is over a millimetre, since walls that are that far apart are meant to meet.
"""
SAME_PLANE = 5e-3
"""Boundaries this close together lie in one plane, and offsets this close together are one offset."""
SAME_DIRECTION = math.cos(math.radians(0.5))
"""Well under the angle between the facets of a curved wall."""
SPECK = 1e-4
"""m². A polygon smaller than a square centimetre is noise."""
LEEWAY = 3.7e-3
"""Buildings are drawn to round sizes. A limit at one is moved by this, so that a millimetre does not decide.

Limits on angles are uneven for the same reason.
"""

# Modelling accuracy

TOUCH = 0.02 + LEEWAY / 2
"""Things this close together touch. Also how far patches are extended, so that they cut one another."""
FIT = 0.04 + LEEWAY / 2
"""A shell this close to an element's face lies on it: the difference may be a finish that is not modelled."""
SLIVER = 0.02 + LEEWAY / 2
"""A strip of a face narrower than this is an artefact, and goes with its neighbour."""
SEAL = 0.08
"""Elements grow by this much in the search for enclosed air, which closes joints of twice the width."""
SAME_VOLUME = 0.005
"""Two shells that share all but this fraction of their volume agree."""
PARALLEL = math.cos(math.radians(20.3))
"""Faces within this angle are layers of one build-up; it allows for the facets of curved walls."""
FLAT = math.cos(math.radians(8.3))
"""A roof within this angle of the ceiling under it makes a plenum; a steeper one makes an attic."""

# The sizes of things in buildings

BOUNDARY_GAP = 0.3
"""Exporters leave out the strips where a wall meets a face; this bridges them from both sides."""
CAVITY = 0.3 + LEEWAY
"""A gap of air up to this wide is a layer; a wider one is a space (ISO 6946)."""
LINING = 0.57
"""A wall with a window in it is still the room's own behind a cavity of up to this width."""
OPEN_GAP = 0.8 + LEEWAY
"""Two rooms side by side with nothing between them may be a wall's thickness apart."""
BUILD_UP = 1.5 + LEEWAY
"""No wall or floor is thicker."""
PLENUM = 2.5 + LEEWAY
"""The greatest height above a suspended ceiling; 1.8 m has been measured in real exports."""
HEADROOM = 12.0
"""How far above a room its ceiling is looked for."""
STOREY = 1.8 - LEEWAY
"""The least height of a part of a room that lies above a slab."""
FRAME = 0.12 + LEEWAY / 2
"""Mullions and fitting gaps round panes and windows are at most this wide, and count with them."""
SMALL_HOLE = 0.3
"""m². An empty opening smaller than this is for a pipe or duct, and is taken as closed."""
SMALLEST_ROOM = 0.05
"""m³. A space with less is empty."""
SMALLEST_VOID = 0.25
"""m³, and m of mean width. Less enclosed air than this is part of the construction."""
RAISED_FLOOR = 1.0 + LEEWAY
"""A lowest floor up to this far above ground level stands on the ground."""
PLINTH = 0.5 + LEEWAY
"""A terrain this near the entrance floor only shows the usual step up to the door."""
STRAY = 50.0
"""A space this far from every other space and element belongs to no building."""
ASSUMED_THICKNESS = 0.3
"""Of the envelope, in a model that has no walls or no slabs at all."""

# Junctions

STAGGER = 0.5 + LEEWAY
"""Walls on the two sides of a floor or wall whose middles are this near in line make one cross (EN 12354-1)."""
NARROW = 0.45 - LEEWAY
"""A face narrower than this, such as a reveal, a pilaster or the side of a beam, is no wall or floor of its own."""
NOTCH = 0.65 + LEEWAY
"""Two faces this far apart still make a corner: it is the diagonal across two narrow ones."""
ALONGSIDE = math.cos(math.radians(8.3))
"""Edges within this angle run along one junction; it allows for curves that are divided differently."""
SHORTEST_JUNCTION = 0.2 + LEEWAY
"""A shorter one is where the end of a wall or the edge of a slab passes."""
