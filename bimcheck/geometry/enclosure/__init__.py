"""The air that the model has no space for, found among its walls, slabs and roofs. `completion` lists the steps.

`search` goes up through the `levels`. On each, `plans` gives the cells that the walls enclose, and `lids` raises them
to their ceilings. `rooms` tells rooms from attics and shafts, `leaks` bridges their gaps, and `coverage` accounts for
what is still left.
"""
