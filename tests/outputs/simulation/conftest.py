"""The sample house, built once."""

import pytest

from bimcheck import pipeline
from bimcheck.outputs.building_xml import building_xml


@pytest.fixture(scope="package")
def house(samples, tmp_path_factory):
    """Its building.xml."""
    path = tmp_path_factory.mktemp("export") / "building.xml"
    path.write_bytes(building_xml(pipeline.run(samples / "house.ifc", None, lambda *_: None).building))
    return path
