"""The rooms' solids and zones as stored shapes, with each surface on both meshes. `build` lists the steps."""
