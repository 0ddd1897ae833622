"""Fixtures that several test files share."""

import threading
from pathlib import Path

import pytest

from bimcheck.common.cores import sharing_cores

ROOT = Path(__file__).parents[1]


@pytest.fixture(scope="session")
def corpus() -> Path:
    """The folder of real exports, which are other people's and so are kept beside the repository."""
    folder = ROOT.parent / "shared" / "corpus"
    if not folder.is_dir():
        pytest.skip(f"the real exports are not part of the repository, and {folder} is absent")
    return folder


@pytest.fixture(scope="session")
def samples() -> Path:
    """The folder with house.ifc and flats.ifc."""
    return ROOT / "sample_ifc"


@pytest.fixture(scope="session", autouse=True)
def _no_real_library(tmp_path_factory):
    """No test reads or writes the library of whoever runs it."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("BIMCHECK_LIBRARY", str(tmp_path_factory.mktemp("library") / "library.toml"))
        yield


@pytest.fixture
def two_cores(monkeypatch):
    """Work is shared as the command shares it."""
    monkeypatch.setenv("BIMCHECK_CORES", "2")
    monkeypatch.setattr(threading, "active_count", lambda: 1)  # the test runner may have threads of its own
    with sharing_cores():
        yield


@pytest.fixture
def own_library(tmp_path, monkeypatch) -> Path:
    """The place of a library that this test alone uses. It does not exist yet."""
    path = tmp_path / "settings" / "library.toml"
    monkeypatch.setenv("BIMCHECK_LIBRARY", str(path))
    return path
