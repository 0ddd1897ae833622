"""What `import bimcheck` offers, and what it costs."""

import subprocess
import sys
from dataclasses import is_dataclass

import pytest

import bimcheck
from bimcheck import results
from bimcheck.outputs.building_xml import building_xml
from tests.records import BUILDING

GEOMETRY = {"ifcopenshell", "shapely", "manifold3d", "bimcheck.geometry", "bimcheck.readers.ifc"}


def imported_by(*arguments) -> set[str]:
    command = [sys.executable, "-X", "importtime", *map(str, arguments)]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    return {line.rpartition("|")[2].strip() for line in log.splitlines()}


def test_the_public_names_are_the_check_its_error_and_the_records_of_its_results():
    records = {name for name, value in vars(results).items() if is_dataclass(value)}
    assert set(bimcheck.__all__) == {"check", "load", "Model", "InputError", "acoustics", *records}
    assert all(getattr(bimcheck, name) is getattr(results, name) for name in records)
    assert (set(bimcheck.__all__) <= set(dir(bimcheck)), hasattr(bimcheck, "Building")) == (True, False)
    assert bimcheck.acoustics.__all__ == ["rate_airborne", "rate_covering", "rate_impact", "stc"]


@pytest.mark.parametrize("arguments", [("-c", "from bimcheck import *"), ("-m", "bimcheck", "check", "--help")])
def test_starting_loads_no_heavy_library(arguments):
    modules = imported_by(*arguments)
    assert "bimcheck.outputs.folder.reuse" in modules  # so the pipeline was loaded
    assert not modules & {*GEOMETRY, "numpy", "lxml", "rich", "pydantic", "msgspec"}


def test_checking_xml_loads_no_geometry(tmp_path):
    (tmp_path / "building.xml").write_bytes(building_xml(BUILDING))
    modules = imported_by("-m", "bimcheck", "check", tmp_path / "building.xml")
    assert "bimcheck.evaluation" in modules
    assert not modules & (GEOMETRY - {"shapely"})  # which the survey of each window's shade needs
