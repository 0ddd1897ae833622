"""`--with`: a building in several files gives the results of the building in one."""

import json
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from math import cos, radians, sin
from pathlib import Path

import ifcopenshell
import ifcopenshell.guid
import ifcopenshell.validate
import pytest
from click.testing import CliRunner

import bimcheck
from bimcheck.cli import main, watching
from sample_ifc.generator import Options, to_ifc
from sample_ifc.generator.constructions import CONCRETE
from sample_ifc.generator.design import Construction
from sample_ifc.generator.draft import Draft, box
from sample_ifc.generator.samples import SAMPLES
from tests.faults.cottage import HEIGHT, cottage, walls

PLAIN = Options(boundaries=False)
STRUCTURE = ("IfcSlab", "IfcRoof", "IfcWall")
FILLINGS = ("IfcWindow", "IfcDoor")


def part_of(
    text: str, keep: Callable[[ifcopenshell.entity_instance], bool], new_ids: bool = False
) -> ifcopenshell.file:
    """Without the other elements and spaces, and the relations that need them. Boundaries keep their shapes."""
    model = ifcopenshell.file.from_string(text)
    for product in [one for kind in ("IfcElement", "IfcSpace") for one in model.by_type(kind) if not keep(one)]:
        for relation in model.get_inverse(product):
            if relation.is_a("IfcRelSpaceBoundary") and product.is_a("IfcElement"):
                relation.RelatedBuildingElement = None
            elif product in list(relation) or (product,) in list(relation):
                model.remove(relation)
        shape = product.Representation
        model.remove(product)
        if shape:
            model.remove(shape)
    for number, entity in enumerate(model.by_type("IfcRoot") if new_ids else ()):
        entity.GlobalId = ifcopenshell.guid.compress(f"{number:032x}")
    return model


def of_kinds(*kinds: str) -> Callable[[ifcopenshell.entity_instance], bool]:
    return lambda product: any(map(product.is_a, kinds))


def but(*kinds: str) -> Callable[[ifcopenshell.entity_instance], bool]:
    return lambda product: not any(map(product.is_a, kinds))


def saved(folder: Path, *models: ifcopenshell.file) -> list[Path]:
    paths = [folder / f"{name}.ifc" for name in ("model", "second", "third")[: len(models)]]
    for path, model in zip(paths, models, strict=True):
        path.write_text(model.to_string())
    return paths


def together(folder: Path, *models: ifcopenshell.file) -> bimcheck.Results:
    first, *others = saved(folder, *models)
    return bimcheck.check(first, with_files=others)


def figures(results: bimcheck.Results) -> dict:
    """All that does not hang on ids."""
    names = {room.id: (room.number, room.name, room.storey) for room in results.spaces}
    found = {
        (check.topic, check.quantity, *map(names.get, check.spaces)): check.value
        for check in results.checks
        if check.value is not None
    }
    for room in results.spaces:
        glass = sum(surface.inner_area for surface in room.surfaces if surface.kind in ("window", "door"))
        loss = room.thermal.h_transmission if room.thermal else 0
        found |= {(names[room.id], n): one for n, one in enumerate((room.inner_volume, room.outer_volume, glass, loss))}
    return found


def codes(results: bimcheck.Results) -> set[str]:
    return {finding.code for finding in results.findings}


@cache
def house(options: Options = PLAIN) -> str:
    return to_ifc(cottage(2), options)


def test_the_sample_flats_in_two_files_give_the_same_results_as_whole(tmp_path):
    sample = Path(__file__).parents[2] / "sample_ifc" / "flats.ifc"
    design, options = SAMPLES["flats.ifc"]
    bearing = {wall.GlobalId for wall in ifcopenshell.open(sample).by_type("IfcWall")[::2]}

    def is_structure(product) -> bool:
        host = product.VoidsElements[0].RelatingBuildingElement if product.is_a("IfcOpeningElement") else product
        return of_kinds("IfcSlab", "IfcRoof")(host) or host.GlobalId in bearing

    whole = ifcopenshell.open(sample)
    structure = {product.GlobalId for product in whole.by_type("IfcElement") if is_structure(product)}
    openings = {product.GlobalId for product in whole.by_type("IfcOpeningElement")}
    results = together(
        tmp_path,
        part_of(sample.read_text(), lambda product: product.GlobalId not in structure - openings),
        part_of(to_ifc(design(), replace(options, unit="m")), lambda product: product.GlobalId in structure),
    )
    expected = bimcheck.check(sample)
    assert figures(results) == pytest.approx(figures(expected), rel=1e-6)
    assert [check.verdict for check in results.checks] == [check.verdict for check in expected.checks]
    assert codes(results) == codes(expected) | {"file-added"}


SPLITS = {
    "floors apart": (but("IfcSlab", "IfcRoof"), of_kinds("IfcSlab", "IfcRoof")),
    "spaces apart": (but("IfcSpace"), of_kinds("IfcSpace")),
    "spaces first": (of_kinds("IfcSpace"), but("IfcSpace")),
    "structure in both": (but(), of_kinds(*STRUCTURE, "IfcOpeningElement")),
    "structure first": (of_kinds(*STRUCTURE, "IfcOpeningElement"), but()),
    "all in both": (but(), but()),
    "windows apart from their openings": (but(*FILLINGS), of_kinds(*FILLINGS)),
    "windows and openings apart from their walls": (
        but(*FILLINGS, "IfcOpeningElement"),
        of_kinds(*FILLINGS, "IfcOpeningElement"),
    ),
    "walls apart from their openings": (but("IfcWall"), of_kinds("IfcWall")),
}


@pytest.mark.parametrize("split", SPLITS)
def test_any_split_with_other_ids_units_and_schema_gives_the_same_figures(tmp_path, sound, split):
    first, second = SPLITS[split]
    other = house(replace(PLAIN, schema="IFC2X3", unit="mm"))
    results = together(tmp_path, part_of(house(), first), part_of(other, second, new_ids=True))
    assert figures(results) == pytest.approx(figures(sound(2)), rel=1e-4)
    assert codes(results) - codes(sound(2)) == {"file-added"}


def test_three_files_count_once(tmp_path, sound):
    kinds = (but(*STRUCTURE), of_kinds("IfcSlab", "IfcRoof"), of_kinds(*STRUCTURE))
    results = together(tmp_path, *(part_of(house(), keep) for keep in kinds))
    assert figures(results) == pytest.approx(figures(sound(2)), rel=1e-4)


@pytest.mark.parametrize("core_first", [False, True])
def test_the_core_of_a_wall_in_the_structures_file_yields_to_the_whole_wall(tmp_path, sound, core_first):
    draft = Draft(cottage(2), PLAIN)
    core = draft.add("IfcWall", box((0, 8), (-0.14, 0), (0, HEIGHT)))
    draft.build(core, Construction("Core", ((CONCRETE, 0.14),)))
    models = [part_of(house(), but()), part_of(draft.file.to_string(), lambda one: one.GlobalId == core.GlobalId)]
    results = together(tmp_path, *models[:: -1 if core_first else 1])
    assert figures(results) == pytest.approx(figures(sound(2)), rel=1e-4)


def test_layers_that_only_the_second_file_gives_are_taken(tmp_path, sound):
    draft = Draft(cottage(2), PLAIN)
    for relation in {one for wall in walls(draft, "south") for one in wall.HasAssociations}:
        draft.file.remove(relation)
    results = together(tmp_path, draft.file, part_of(house(), of_kinds("IfcWall"), new_ids=True))
    assert figures(results) == pytest.approx(figures(sound(2)), rel=1e-4)


def on_map(model: ifcopenshell.file, east: float, north: float, turn: float) -> ifcopenshell.file:
    """The model's origin lies there, and its X axis that far anticlockwise from east."""
    metre = model.createIfcSIUnit(None, "LENGTHUNIT", None, "METRE")
    context, crs = model.by_type("IfcGeometricRepresentationContext")[0], model.createIfcProjectedCRS("EPSG:2056")
    crs.MapUnit = metre
    model.createIfcMapConversion(context, crs, east, north, 400.0, cos(radians(turn)), sin(radians(turn)))
    return model


def test_files_with_different_origins_are_laid_together_by_their_places_on_the_map(tmp_path, sound):
    first = on_map(part_of(house(), but("IfcSlab", "IfcRoof")), 2_600_000.0, 1_200_000.0, 0)
    # Its building stands at (3, 1), turned a quarter to the left; so its X axis points south.
    second = part_of(house(replace(PLAIN, unit="mm", turn=90, origin=(3, 1, 0))), of_kinds("IfcSlab", "IfcRoof"))
    results = together(tmp_path, first, on_map(second, 2_600_000.0 - 1, 1_200_000.0 + 3, -90))
    assert figures(results) == pytest.approx(figures(sound(2)), rel=1e-4)


def test_a_file_that_is_drawn_in_the_maps_coordinates_is_laid_over_one_that_is_not(tmp_path, sound):
    first = on_map(part_of(house(), but("IfcSlab", "IfcRoof")), 2_600_000.0, 1_200_000.0, 0)
    second = part_of(house(replace(PLAIN, origin=(2_600_000, 1_200_000, 400))), of_kinds("IfcSlab", "IfcRoof"))
    assert figures(together(tmp_path, first, second)) == pytest.approx(figures(sound(2)), rel=1e-4)


@pytest.mark.parametrize(("east", "code"), [(100, "files-apart"), (2, "files-disagree")])
def test_a_file_that_lies_elsewhere_is_named(tmp_path, sound, east, code):
    second = part_of(house(replace(PLAIN, origin=(east, 0, 0))), of_kinds(*STRUCTURE))
    results = together(tmp_path, part_of(house(), but()), second)
    (finding,) = (one for one in results.findings if one.code == code)
    assert (finding.severity, "second.ifc" in finding.message) == ("warning", True)
    assert figures(results) == pytest.approx(figures(sound(2)), rel=1e-4)


def test_a_file_with_nothing_in_it_is_named(tmp_path):
    assert "file-adds-nothing" in codes(together(tmp_path, part_of(house(), but()), part_of(house(), of_kinds())))


def run(*arguments: object):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def files(tmp_path):
    """The first has one of the rooms and no floors."""

    def is_first(product) -> bool:
        return product.LongName == "Study" if product.is_a("IfcSpace") else but("IfcSlab", "IfcRoof")(product)

    return saved(tmp_path, part_of(house(), is_first), part_of(house(), of_kinds("IfcSlab", "IfcRoof", "IfcSpace")))


def test_the_annotated_file_is_the_first_with_all_the_rooms(files, tmp_path):
    assert run("check", files[0], "--with", files[1], "--write-boundaries", "--out", tmp_path / "out").exit_code == 0
    annotated = ifcopenshell.open(tmp_path / "out" / "model.checked.ifc")
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(annotated, log)
    ours = [
        one
        for one in log.statements
        if one["instance"].id() > max(entity.id() for entity in ifcopenshell.open(files[0]))
    ]
    assert (ours, annotated.by_type("IfcSlab")) == ([], ())
    assert sorted(space.LongName for space in annotated.by_type("IfcSpace") if space.BoundedBy) == [
        "Bedroom",
        "Living room",
        "Nursery",
        "Study",
    ]


def test_an_output_folder_is_reused_only_for_the_same_files(files, tmp_path, sound):
    def volume(*more: object) -> float:
        assert run("check", files[0], *more, "--out", tmp_path / "out").exit_code == 0
        return json.loads((tmp_path / "out" / "results.json").read_text())["building"]["outer_volume"]

    whole = pytest.approx(sound(2).building.outer_volume, rel=1e-3)
    assert [volume("--with", files[1]) == whole, volume() == whole, volume("--with", files[1]) == whole] == [1, 0, 1]
    files[1].write_text(part_of(house(), of_kinds("IfcSpace")).to_string())
    assert volume("--with", files[1]) != whole


def test_watching_sees_a_change_in_the_second_file(files):
    before = watching.stamps(files, None)
    files[1].write_text(house())
    assert watching.stamps(files, None) != before


def test_the_other_commands_and_load_take_the_files_too(files, tmp_path, sound):
    assert "Zones: 4 " in run("export", files[0], "--with", files[1], "--to", "idf", "--out", tmp_path / "a.idf").output
    assert "Nursery" in run("compare", files[0], "--with", files[1], "--all").output
    assert f"--with {files[1]}" in run("init", files[0], "--with", files[1]).output
    assert "Nursery" in (tmp_path / "bimcheck.toml").read_text()
    assert figures(bimcheck.load(files[0], with_files=[files[1]]).check()) == pytest.approx(figures(sound(2)), rel=1e-4)


def test_where_it_cannot_apply_it_is_refused(files, tmp_path):
    (tmp_path / "other.xml").write_text("<gbXML/>")
    refusals = {
        "is not IFC": ("check", files[0], "--with", tmp_path / "other.xml"),
        "other.xml is not IFC": ("check", tmp_path / "other.xml", "--with", files[1]),
        "does not exist": ("check", files[0], "--with", tmp_path / "missing.ifc"),
        "Name it once": ("check", files[0], "--with", files[0]),
        "--with follows one model": ("check", *files, "--with", files[1]),
        "would destroy": ("export", files[0], "--with", files[1], "--to", "idf", "--out", files[1]),
    }
    for words, arguments in refusals.items():
        done = run(*arguments)
        assert (done.exit_code, words in done.output) == (2, True)
