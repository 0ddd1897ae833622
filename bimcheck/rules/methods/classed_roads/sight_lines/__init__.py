"""What a facade sees of a road or railway, past all in the way. It knows no rule or file.

Lengths are metres and angles are degrees. Points are in the `Building`'s axes, near its origin.
"""
