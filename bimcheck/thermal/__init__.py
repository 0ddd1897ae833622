"""Heat transfer and the monthly balance: one pure function a formula.

A tilt of 0° faces up and 90° is a wall; azimuths are clockwise from true north. Shares, factors and efficiencies have
no unit.

"EPB annex V" is the Belgian method for dwellings as it stood from about 2014: Bijlage V (EPW) in Flanders, and annexe
A1 (PER) in Wallonia. "EPB-pedia" is the guidance of the Flemish energy authority, VEKA. What is "recalled" has not been
checked against a source.
"""
