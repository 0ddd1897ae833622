"""From a `Design` to `Quantity` records. Predictors know no limits, no countries and no words."""
