"""What lies on the room's side of a wall or floor, from the model and from the project file, as one improvement."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from bimcheck.acoustics import floating
from bimcheck.common.codes import LAYERS_LEFT_OUT, UNKNOWN_STIFFNESS
from bimcheck.common.messages import Message, Notice
from bimcheck.design.additions import added_leaf
from bimcheck.design.elements import Placed
from bimcheck.model.building import Source
from bimcheck.model.provenance import weakest
from bimcheck.predict.elements.additions import Float, effect_of
from bimcheck.predict.elements.build_up import Added, added_to, strata_of
from bimcheck.project.acoustics import Acoustics


@dataclass(frozen=True)
class Finish:
    """ΔRw, and ΔLw of what is on a floor or ΔLd,w of a ceiling, in dB."""

    gain: float = 0.0
    reduction: float = 0.0
    floats: Float | None = None
    """The floating floor from which both follow, unless they were tested."""
    source: Source = "project"
    findings: tuple[Notice, ...] = ()
    added: float = 0.0
    """The `reduction` of what the project file adds, alone."""
    modelled: float = 0.0
    """That of the model's own layers."""


BARE = Finish()


class Carrier(NamedTuple):
    """The solid element under a finish: its mass in kg/m², its bare Rw, and whether it is stony."""

    mass: float
    rw: float
    heavy: bool


def finish_of(
    modelled: Added | None,
    placed: Sequence[Placed],
    carrier: Carrier | None,
    settings: Acoustics,
) -> Finish:
    """Of several on one face the best counts, not their sum. A frame is no `carrier`."""
    given = [_given(one, carrier, settings) for one in placed]
    finishes = [_calculated(modelled, carrier, settings), *given]
    gains = [one.gain for one in finishes if one.gain]
    counted = [one for one in finishes if one.gain or one.reduction]
    best = max(finishes, key=lambda one: one.reduction)
    return Finish(
        max(gains, default=0.0),
        best.reduction,
        best.floats,
        weakest(one.source for one in counted or finishes),
        tuple(finding for one in finishes for finding in one.findings),
        max((one.reduction for one in given), default=0.0),
        finishes[0].reduction,
    )


def _given(placed: Placed, carrier: Carrier | None, settings: Acoustics) -> Finish:
    finish, values = BARE, placed.values
    is_tested = values.delta_rw is not None or values.delta_lw is not None
    if placed.element and carrier:
        strata = strata_of([added_leaf(placed.element, flipped=True)], {placed.element.id: placed.element})
        added = added_to(strata, on_top=placed.key in ("floating_floor", "covering"), outdoors=False)
        finish = _calculated(added if added and added.gap else None, carrier, settings)
    elif placed.element and not is_tested:
        reason = Message("pairs.light_carrier")
        finish = Finish(source="assumption", findings=(LAYERS_LEFT_OUT(reason=reason),))
    if not is_tested:
        return finish
    gain = finish.gain if values.delta_rw is None else values.delta_rw
    untested = gain if placed.key == "ceiling" else finish.reduction
    return Finish(gain, untested if values.delta_lw is None else values.delta_lw)


def _calculated(added: Added | None, carrier: Carrier | None, settings: Acoustics) -> Finish:
    effect = effect_of(added, carrier.mass, carrier.rw, settings) if added and carrier else None
    if effect is None or carrier is None:
        return BARE
    is_left_out = any(finding.code in (LAYERS_LEFT_OUT.code, UNKNOWN_STIFFNESS.code) for finding in effect.findings)
    source: Source = "assumption" if effect.assumed or is_left_out else "library"
    finish = Finish(effect.gain.rw, source=source, findings=effect.findings)
    if not carrier.heavy:  # what floats on timber gains far less than on concrete
        return finish
    if floats := effect.floats:
        reduction = max(0.0, floating.weighted_reduction(floats.stiffness, floats.mass, floats.slab))
        return replace(finish, reduction=reduction, floats=floats)
    return replace(finish, reduction=finish.gain)
