"""Rooms that the model has no space for, found among its walls, slabs and roofs.

`search` goes up through the `levels`. On each, `plans` gives the cells that the walls enclose, and `lids` raises them to
their ceilings. `rooms` tells rooms from attics and shafts, and names them.
"""
