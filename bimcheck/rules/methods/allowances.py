"""Methods that ease a row's limit."""

from dataclasses import dataclass

from bimcheck.common.messages import Message
from bimcheck.predict.energy.sector import Sector
from bimcheck.predict.quantity import Quantity
from bimcheck.project.schema import REQUIRED, number, setting
from bimcheck.rules.check import Limit, limit_of
from bimcheck.rules.methods.named import NamedMethod
from bimcheck.rules.rule_set import Row


@dataclass(frozen=True)
class PeakParameters:
    """The keys of `faint_peak`."""

    ignored: float = setting(REQUIRED, number(0, 130), "the highest LAS,max that does not count, in dB(A)")


class FaintPeak(NamedMethod):
    """A peak of service noise does not count if it is faint, however far it stands out (NBN S 01-400-1:2008)."""

    name, quantities, parameters = "faint_peak", ("service_peak",), PeakParameters

    def limit(self, row: Row, quantity: Quantity) -> Limit:
        if quantity.detail > (ignored := row.parameters.ignored):
            return limit_of(row)
        return Limit(row, None, Message("rules.faint_peak", level=ignored), waived=True)


class FormAllowance(NamedMethod):
    """Small and sprawling dwellings may use more primary energy (Brussels; recalled)."""

    name, quantities = "form_allowance", ("primary_energy",)

    def limit(self, row: Row, quantity: Quantity) -> Limit:
        sector: Sector = quantity.detail
        extra = form_allowance(sector.volume, sector.loss_area)
        return limit_of(row) if row.limit is None else Limit(row, row.limit + extra)


def form_allowance(volume: float, loss_area: float) -> float:
    """What is added to the limit, in kWh/m², for a protected volume in m³ and a loss area in m².

    >>> form_allowance(96, 48)
    30.0
    """
    sprawl = max(0.0, 30 - 7.5 * volume / loss_area) if loss_area > 0 else 0.0
    return sprawl + 15 * max(0.0, 192 / volume - 1)
