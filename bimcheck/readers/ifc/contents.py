"""What stands in the rooms, and which building each element is in."""

from bimcheck.model.survey import Fixture
from bimcheck.readers.ifc.context import ReaderContext


def read_fixtures(context: ReaderContext) -> tuple[Fixture, ...]:
    return ()


def buildings_of(context: ReaderContext) -> dict[str, str]:
    return {}
