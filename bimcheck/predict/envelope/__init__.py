"""U-values, loss areas, junctions and thermal capacity."""
