"""All predictors of one design, and the quantities that they can give."""

from collections.abc import Mapping
from functools import cached_property

from bimcheck.common.messages import Notice
from bimcheck.design import Design
from bimcheck.predict import services
from bimcheck.predict.energy import indicators, u_values
from bimcheck.predict.energy.dwellings import EnergyPredictor
from bimcheck.predict.envelope.paths import EnvelopePredictor
from bimcheck.predict.facade import insulation
from bimcheck.predict.facade.insulation import FacadePredictor
from bimcheck.predict.pairs import prediction as pairs
from bimcheck.predict.pairs.prediction import PairPredictor
from bimcheck.predict.quantity import Descriptor, Quantity

ROOM_PREDICTORS = (services,)
"""The modules whose quantities are each of one room. Each has `DESCRIPTORS`, and `predict(design)` that yields its
quantities and notices. The judge and all views take them as they are."""

DESCRIPTORS: Mapping[str, Descriptor] = {
    one.code: one
    for module in (insulation, pairs, *ROOM_PREDICTORS, indicators, u_values)
    for one in module.DESCRIPTORS
}
"""By code, in the order in which they are shown."""


class Prediction:
    """The figures of a design, each worked out when it is first asked for."""

    def __init__(self, design: Design, earlier: "Prediction | None" = None) -> None:
        """`earlier` is of the design to which edits were applied to give this one."""
        self.design = design
        self.facades: FacadePredictor = FacadePredictor(design, earlier.facades if earlier else None)
        self.pairs: PairPredictor = PairPredictor(design, earlier.pairs if earlier else None)
        self.envelopes: EnvelopePredictor = EnvelopePredictor(design, earlier.envelopes if earlier else None)
        self.energy: EnergyPredictor = EnergyPredictor(design, self.envelopes, earlier.energy if earlier else None)

    @cached_property
    def of_rooms(self) -> tuple[Quantity | Notice, ...]:
        """All that the `ROOM_PREDICTORS` give."""
        return tuple(found for module in ROOM_PREDICTORS for found in module.predict(self.design))
