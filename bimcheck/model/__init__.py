"""The records of the front half: `Survey`, `Building` and `Boundary`, and what `building.xml` is held to."""
