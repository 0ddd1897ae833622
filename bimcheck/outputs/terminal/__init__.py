"""What the commands print. `summary` is that of a check; `layout`, `console` and `signs` serve all the others."""
