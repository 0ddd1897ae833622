"""What users stored with a release opens whole. The files beside this one are never regenerated.

They are of two flats of one room each, 4 × 3 × 2.5 m, one above the other.
"""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from lxml import etree

import bimcheck
from bimcheck import pipeline
from bimcheck.library.store import read_additions
from bimcheck.outputs.building_xml import building_xml
from bimcheck.outputs.diff.stored import Revision, read_revision
from bimcheck.outputs.json import results_json
from bimcheck.project import load_project
from bimcheck.readers.building_xml import read_building

FIRST = Path(__file__).with_name("format-1")
MATCHED_ON = {"code", "name", "quantity", "unit", "kind", "status", "verdict", "source", "measure"}
FLOOR_FROM_ABOVE = ("spaces", 1, "surfaces", 1, "u_value")
"""The one corrected result. The release gave this floor 0.739 W/m²K from above and 0.824 from below; it has one
U-value, the worse. Flat 2's limit on it and its S-level follow."""
CORRECTED_LINES = {
    "Flat 2 u_between_dwellings U between dwellings 0.74": "Flat 2 u_between_dwellings U between dwellings 0.82",
    "Flat 2 s_level S-level 30.0": "Flat 2 s_level S-level 31.0",
}


def leaves(value, path=()):
    """Every number and text in a JSON document, with the way to it."""
    if isinstance(value, dict | list):
        items = value.items() if isinstance(value, dict) else enumerate(value)
        return {leaf for key, item in items for leaf in leaves(item, (*path, key))}
    return {(path, value)}


def statements(xml):
    """Every attribute and text in an XML document, with the way to it."""
    tree = etree.fromstring(xml).getroottree()
    return {(tree.getpath(node), *item) for node in tree.iter() for item in [*node.items(), (node.text or "").split()]}


def test_the_project_file():
    project = load_project(FIRST / "bimcheck.toml")
    assert (project.noise.street_class, project.noise.street_direction) == (3, 180)
    assert (project.ventilation.heat_recovery, project.energy.airtightness) == (0.8, 3)
    assert (project.systems.heating, len(project.services.levels)) == ("heat pump", 1)
    assert [one.values.material for one in project.materials] == ["Party wall block"]
    assert project.elements[0].values.product == "Street window"
    assert project.elements[1].values.floating_floor[0].delta_lw == 20
    assert [(one.values.use, one.values.dwelling) for one in project.rooms] == [
        ("bedroom", "Flat 1"),
        ("living", "Flat 2"),
    ]


def test_the_library():
    own = read_additions(FIRST / "library.toml")
    block, window = own.entries
    assert (block.conductivity, block.density, window.atr, window.u_value) == (0.9, 1850, 29, 1.2)
    assert own.matches == {"Matériau 3": "Party wall block"}
    assert [(origin.product, origin.version) for origin in own.imports.values()] == [(7, 2)]


def test_the_building():
    building = read_building(FIRST / "building.xml")
    assert [space.shape.inner_volume for space in building.spaces] == pytest.approx([30, 30])
    assert sorted(junction.length for junction in building.junctions) == pytest.approx([3, 3, 4, 4])
    assert statements((FIRST / "building.xml").read_bytes()) <= statements(building_xml(building))


def test_the_results():
    stored = json.loads((FIRST / "results.json").read_bytes())
    assert leaves(stored) <= leaves(json.loads(results_json(read_revision(FIRST).results)))


def test_they_are_checked_together(monkeypatch):
    monkeypatch.setenv("BIMCHECK_LIBRARY", str(FIRST / "library.toml"))
    results = bimcheck.check(FIRST / "building.xml", FIRST / "bimcheck.toml")
    assert [dwelling.name for dwelling in results.dwellings] == ["Flat 1", "Flat 2"]
    assert [pair.area for pair in results.pairs] == pytest.approx([12, 12])


def test_checking_them_again_gives_the_stored_figures_and_verdicts(monkeypatch):
    def facts(document):
        found = leaves(json.loads(document))
        return {(way, value) for way, value in found if not isinstance(value, str) or way[-1] in MATCHED_ON}

    monkeypatch.setenv("BIMCHECK_LIBRARY", str(FIRST / "library.toml"))
    stored = facts((FIRST / "results.json").read_bytes())
    assert len(stored) > 1000
    new = facts(results_json(bimcheck.check(FIRST / "building.xml", FIRST / "bimcheck.toml")))
    before, after = dict(stored), dict(new)

    def follows_from_the_floor(way):
        if way[:2] != ("dwellings", 1):
            return way == FLOOR_FROM_ABOVE
        return way[2:] == ("levels", "s") or after.get((*way[:-1], "code")) in ("u_between_dwellings", "s_level")

    assert {way for way, _ in stored - new if not follows_from_the_floor(way)} == set()
    upwards = 1 / (1 / before[FLOOR_FROM_ABOVE] - 2 * 0.17 + 2 * 0.10)  # the surface resistances of ISO 6946
    assert after[FLOOR_FROM_ABOVE] == pytest.approx(upwards, abs=1e-5)


def test_a_new_check_differs_only_by_the_corrected_result(monkeypatch):
    monkeypatch.setenv("BIMCHECK_LIBRARY", str(FIRST / "library.toml"))
    new = Revision(bimcheck.check(FIRST / "building.xml", FIRST / "bimcheck.toml"))
    changes = pipeline.difference(read_revision(FIRST), new)
    assert [(entry.subject, entry.quantity) for entry in changes.entries] == [("Flat 2", "U between dwellings")]
    assert (changes.settings, changes.notes) == ((), ())


def test_a_script_prints_all_that_it_did_under_the_release():
    """`script.txt` is its output there. More lines may come between, for new fields, names and flags."""
    run = subprocess.run([sys.executable, FIRST / "script.py"], capture_output=True, encoding="utf-8", check=True)
    printed = iter(run.stdout.splitlines())
    for line in (FIRST / "script.txt").read_text(encoding="utf-8").splitlines():
        corrected = [line.replace(old, new) for old, new in CORRECTED_LINES.items() if old in line]
        assert (corrected or [line])[0] in printed
