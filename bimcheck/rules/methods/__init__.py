"""What a table cannot say. A row calls for one of these by its name."""

from collections.abc import Iterable, Mapping

from bimcheck.design import Design
from bimcheck.predict.quantity import Quantity
from bimcheck.rules.check import Limit, limit_of
from bimcheck.rules.methods.allowances import FaintPeak, FormAllowance
from bimcheck.rules.methods.classed_roads.method import ClassedRoads
from bimcheck.rules.methods.named import NamedMethod
from bimcheck.rules.methods.outdoor_level import OutdoorLevel
from bimcheck.rules.rule_set import Row, RuleBook

METHODS: Mapping[str, type[NamedMethod]] = {
    one.name: one for one in (OutdoorLevel, ClassedRoads, FaintPeak, FormAllowance)
}


class Methods:
    """The methods that some rules call for, set up for one design."""

    def __init__(self, design: Design, book: RuleBook) -> None:
        names = dict.fromkeys(row.method for one in book.sets for row in one.rows if row.method)
        self.in_use = {name: METHODS[name](design) for name in names}

    def limits(self, rows: Iterable[Row], quantity: Quantity) -> list[Limit]:
        """What some rows ask of a quantity. A method may find that its row does not apply."""
        found = (self.in_use[row.method].limit(row, quantity) if row.method else limit_of(row) for row in rows)
        return [limit for limit in found if limit is not None]
