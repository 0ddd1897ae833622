"""From `Quantity` records and rule sets to `Check` records. The limits are the rows of `sets/`; the code has none."""
