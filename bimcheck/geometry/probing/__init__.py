"""Rays out of each room, which give what lies beyond its faces, its outer solid and its zones. `outers` starts them."""
