"""Materials that lie side by side in one layer, each with its `percentOfLayer`."""

import math
from collections.abc import Sequence

from bimcheck.model.building import Layer, Sourced

Share = tuple[Layer, float]
"""A material and its fraction of the layer; NaN where none is given."""

_WHOLE = 0.015
"""Thirds, rounded to a percent, still make a whole."""


def combined(materials: Sequence[Share]) -> list[Layer] | None:
    """The layers, with each run of equally thick materials whose shares make a whole as one.

    None if the conductivity of such a layer cannot be told.
    """
    layers: list[Layer] = []
    run: list[Share] = []
    for layer, share in materials:
        if run and not (0 < share < 1 and layer.thickness == run[0][0].thickness):
            layers += [one for one, _ in run]
            run = []
        if not 0 < share < 1:
            layers.append(layer)
            continue
        run.append((layer, share))
        if len(run) > 1 and math.isclose(sum(part for _, part in run), 1, abs_tol=_WHOLE):
            if (mixture := _mixture(run)).conductivity is None:
                return None
            layers.append(mixture)
            run = []
    return layers + [one for one, _ in run]


def _mixture(run: Sequence[Share]) -> Layer:
    """Conductivities by area, as in the lower limit of resistance of ISO 6946; specific heats by mass."""
    main, _ = max(run, key=lambda one: one[1])
    masses = [share * (layer.density.value if layer.density else 1.0) for layer, share in run]
    shares = [share for _, share in run]
    return Layer(
        main.material,
        main.thickness,
        conductivity=_mean([layer.conductivity for layer, _ in run], shares),
        density=_mean([layer.density for layer, _ in run], shares),
        specific_heat=_mean([layer.specific_heat for layer, _ in run], masses),
    )


def _mean(values: Sequence[Sourced[float] | None], weights: Sequence[float]) -> Sourced[float] | None:
    known = [value for value in values if value is not None]
    if len(known) < len(values):
        return None
    mean = sum(one.value * weight for one, weight in zip(known, weights, strict=True)) / sum(weights)
    is_stated = all(one.source == "model" for one in known)
    return Sourced(mean, "model" if is_stated else "assumption", "the mean by percentOfLayer")
