"""The model's own spaces as rooms: their shells, put in place and fitted to the elements. `build` lists the steps."""
