"""The stages in order. Each is imported when it is reached, so that no run pays for a library that it does not use."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bimcheck.common.codes import PROJECT_FILE_USED
from bimcheck.common.cores import beside
from bimcheck.common.errors import InputError
from bimcheck.model.building import Building
from bimcheck.outputs.folder import reuse
from bimcheck.readers.kinds import kind_of
from bimcheck.results import Results

if TYPE_CHECKING:
    import ifcopenshell

    from bimcheck.library import Library
    from bimcheck.model.survey import Survey
    from bimcheck.outputs.diff.difference import Difference
    from bimcheck.outputs.diff.stored import Revision
    from bimcheck.project import Project

Progress = Callable[[str, int, int], None]
"""Told the stage, the steps done and the steps in all; the last is 0 where it is not known."""


@dataclass(frozen=True)
class Settings:
    """All that a check takes from elsewhere than the model."""

    project: Project
    library: Library


@dataclass(frozen=True)
class Checked:
    """One check, with all that its outputs are made from. `ifc` is None where the model was no IFC file."""

    model: Path
    ifc: ifcopenshell.file | None
    building: Building
    """As the model has it: nothing of the project file or the library is in it, but for the ground level."""
    results: Results
    project_file: Path | None = None
    key: str | None = None
    """What the building was made from, if a later check may reuse it."""
    xml: bytes | None = None
    """The `building.xml` that it was reused from."""
    with_files: Sequence[Path] = ()


class Model:
    """A model that was read once, to be checked under many settings. `load` makes one."""

    def __init__(self, path: Path, build: Callable[[float | None], Building]) -> None:
        self._path, self._build = path, lru_cache(maxsize=4)(build)

    def check(
        self, project: str | os.PathLike[str] | None = None, settings: Mapping[str, Mapping[str, Any]] | None = None
    ) -> Results:
        """As `bimcheck.check`, which also finds the `project` file. The model's file is not read again.

        `settings` have the shape of a project file, and count as if they stood at its end, in the place of any of its
        settings: `{"noise": {"street_class": 3}}`. A setting of None takes its default. Raises `InputError`.
        """
        own = load_settings(self._path, None if project is None else Path(project), settings)
        return evaluate(self._build(own.project.site.ground_level), own)


def load(model: str | os.PathLike[str], *, with_files: Iterable[str | os.PathLike[str]] = ()) -> Model:
    """Read a model of any kind that `check` takes, and its `with_files`. Raises `InputError` if one cannot be used.

    Its rooms are built at its first check, and again only for another `site.ground_level`.
    """
    return Model(Path(model).absolute(), _opened(Path(model), _paths(with_files), lambda *_: None)[1])


def check(
    model: str | os.PathLike[str],
    project: str | os.PathLike[str] | None = None,
    *,
    with_files: Iterable[str | os.PathLike[str]] = (),
) -> Results:
    """Check a model and return the results. Nothing is written or printed.

    `model` is an IFC file (`.ifc`, `.ifczip`), a gbXML file or a `building.xml`. `project` is a project file; without
    one, `bimcheck.toml` beside the model is used if it is there. The finding `project-file-used` says what the file
    sets, and `Results.assumptions` what was left to defaults. `with_files` are further IFC files of the same building,
    such as its structure. Raises `InputError` if a file cannot be used.
    """
    project_file = None if project is None else Path(project)
    return run(Path(model), project_file, lambda *_: None, with_files=_paths(with_files)).results


def run(
    model: Path,
    project_file: Path | None,
    progress: Progress,
    reusing: Path | None = None,
    with_files: Sequence[Path] = (),
) -> Checked:
    """Read the model and evaluate it. The rooms are taken from the output folder `reusing` if they are still right."""
    progress("Reading the model", 0, 0)
    kind = kind_of(model)
    settings = load_settings(model, project_file)
    ground_level = settings.project.site.ground_level
    key_now = partial(reuse.key_of, model, ground_level, with_files)
    key, stored = _look_up(reusing, key_now) if reusing and kind != "building" else (None, None)

    if stored:
        progress("Checking the rooms", 0, 0)
        with beside(partial(evaluate, stored.building, settings), worthwhile=kind == "ifc") as results:
            ifc = _open_for_annotation(model) if kind == "ifc" else None
            if key_now() == key:  # else the model has been exported again meanwhile
                return Checked(
                    model, ifc, stored.building, results(), settings.project.path, key, stored.xml, with_files
                )

    ifc, build = _opened(model, with_files, progress)
    building = build(ground_level)
    del build  # with the meshes of the model's elements
    key = key if key and key_now() == key else None
    progress("Checking the rooms", 0, 0)
    return Checked(
        model, ifc, building, evaluate(building, settings), settings.project.path, key, with_files=with_files
    )


def load_settings(
    model: Path, project_file: Path | None, more: Mapping[str, Mapping[str, Any]] | None = None
) -> Settings:
    """The project file, or else that beside the model, with any `more` settings; and the library."""
    from bimcheck.design.references import check_references
    from bimcheck.library import load_library
    from bimcheck.project import find_project_file, load_project
    from bimcheck.project.edits import edited, edits_of, restated
    from bimcheck.rules.shipped import chosen_sets

    project, library = load_project(project_file or find_project_file(model)), load_library()
    if more:
        edits = list(edits_of(more))
        project = replace(edited(project, edits), stated=restated(project, edits))
    check_references(project, library)
    chosen_sets(project)
    return Settings(project, library)


def read(model: Path, ground_level: float | None, progress: Progress, with_files: Sequence[Path] = ()) -> Building:
    """The building in a model of any kind, not yet evaluated."""
    progress("Reading the model", 0, 0)
    return _opened(model, with_files, progress)[1](ground_level)


def evaluate(building: Building, settings: Settings) -> Results:
    """Give every element its values, and judge the rooms. A project file that sets nothing leaves no trace."""
    from bimcheck import evaluation

    if summary := settings.project.summary:
        building = replace(building, findings=(*building.findings, PROJECT_FILE_USED(settings=summary)))
    return evaluation.evaluate(building, settings.project, settings.library)


def save(
    checked: Checked, folder: Path, write_boundaries: bool = False, changes: Difference | None = None
) -> list[Path]:
    """Write the outputs into `folder`, all of them or none, and return their paths. The report shows `changes`."""
    from bimcheck.outputs.folder import is_same_file, replace_files

    with beside(partial(_views, checked, changes), worthwhile=checked.ifc is not None) as views:
        contents = _annotated(checked, write_boundaries) | views()
    paths = output_paths(checked, folder)
    for other in checked.with_files:
        if any(is_same_file(path, other) for path in paths):
            raise InputError(f"The outputs would destroy {other}. Choose another folder with --out.")
    files = {path.name: contents[path.name] for path in paths}
    if checked.key:
        files[reuse.SEAL] = reuse.seal(checked.key, files[reuse.BUILDING])
    replace_files(folder, files, spare=checked.model)
    return paths


def output_paths(checked: Checked, folder: Path) -> list[Path]:
    """What `save` writes, that for people first. A `building.xml` that is itself the model stays as it is."""
    from bimcheck.outputs.folder import is_same_file

    annotated = [] if checked.ifc is None else [_annotated_name(checked)]
    names = ["report.html", *annotated, "findings.bcf", "rooms.csv", "results.json", "spaces.glb"]
    if annotated or not is_same_file(folder / reuse.BUILDING, checked.model):
        names.append(reuse.BUILDING)
    return [folder / name for name in names]


def stored_revision(place: Path) -> Revision:
    """The results in an output folder, or in its `results.json`."""
    from bimcheck.outputs.diff.stored import read_revision
    from bimcheck.outputs.folder import require_whole

    require_whole(place.parent if place.name == "results.json" else place)
    return read_revision(place)


def difference(old: Revision, new: Revision) -> Difference:
    """What changed from one check to the next, and why."""
    from bimcheck.outputs.diff.compare import compare
    from bimcheck.project.schema import keys_of
    from bimcheck.project.settings import TABLES

    defaults = {
        f"{name}.{key.name}": key.example or json.dumps(key.default).removesuffix(".0")
        for name, table in TABLES.items()
        for key in keys_of(table).values()
        if isinstance(key.default, str | int | float)
    }
    return compare(old, new, defaults)


def _opened(
    model: Path, with_files: Sequence[Path], progress: Progress
) -> tuple[ifcopenshell.file | None, Callable[[float | None], Building]]:
    """The IFC file, if it is one, and what builds the model's rooms for a ground level."""
    building_rooms = partial(progress, "Building the rooms")
    others = other_files(model, with_files)
    match kind_of(model):
        case "ifc":
            from bimcheck.geometry.build import build
            from bimcheck.readers.ifc.file import open_model
            from bimcheck.readers.ifc.survey import read_survey

            ifc = open_model(model)
            survey = _merged(ifc, model, others) if others else read_survey(ifc, model.stem)
            return ifc, lambda level: build(survey, level, building_rooms)
        case "gbxml":
            from bimcheck.geometry.drawn.build import build_drawn
            from bimcheck.readers.gbxml.survey import read_gbxml

            drawn = read_gbxml(model)
            return None, lambda level: build_drawn(
                drawn.survey, "gbxml", drawn.position, drawn.sizes, level, building_rooms
            )
        case "building":
            from bimcheck.readers.building_xml import read_building

            building = read_building(model)
            return None, lambda _: building


def other_files(model: Path, with_files: Sequence[Path]) -> list[Path]:
    """Each of the further files once. Raises `InputError` unless they and the model are all IFC files, and differ."""
    from bimcheck.outputs.folder import is_same_file

    for path in (model, *with_files) if with_files else ():
        if kind_of(path) != "ifc":
            raise InputError(f"Only IFC files can be checked together, and {path} is not IFC. Export it as IFC.")
    if any(is_same_file(path, model) for path in with_files):
        raise InputError(f"{model} is named as the model and as a further file. Name it once.")
    return list({os.path.realpath(path): path for path in with_files}.values())


def _paths(files: Iterable[str | os.PathLike[str]]) -> list[Path]:
    """One file may stand for a list of one."""
    return [Path(files)] if isinstance(files, str | os.PathLike) else list(map(Path, files))


def _merged(ifc: ifcopenshell.file, model: Path, others: Sequence[Path]) -> Survey:
    """The survey of an open IFC file, with what the other files add to it."""
    from bimcheck.geometry.merging import Export, merged_surveys
    from bimcheck.readers.ifc.file import open_model
    from bimcheck.readers.ifc.map_frames import map_frames
    from bimcheck.readers.ifc.survey import read_survey

    def export(path: Path, opened: ifcopenshell.file) -> Export:
        try:
            return Export(path.name, read_survey(opened, path.stem, is_partial=True), map_frames(opened))
        except InputError as error:
            raise InputError(f"{path}: {error}") from None

    return merged_surveys(export(model, ifc), [export(path, open_model(path)) for path in others])


def _look_up(folder: Path, key_now: Callable[[], str | None]) -> tuple[str | None, reuse.Stored | None]:
    """The model's key, and its building if `folder` has it. The evaluation is loaded meanwhile."""

    def look() -> tuple[str | None, reuse.Stored | None]:
        key = key_now()
        return key, reuse.stored_building(folder, key) if key else None

    with beside(look) as found:
        import bimcheck.evaluation  # noqa: F401

        return found()


def _open_for_annotation(model: Path) -> ifcopenshell.file:
    """The writer is loaded too, while there is time to spare."""
    import bimcheck.outputs.ifc  # noqa: F401
    from bimcheck.readers.ifc.file import open_model

    return open_model(model)


def _annotated_name(checked: Checked) -> str:
    return f"{checked.model.stem}.checked.ifc"


def _annotated(checked: Checked, write_boundaries: bool) -> dict[str, bytes]:
    if checked.ifc is None:
        return {}

    from bimcheck.outputs.ifc import annotated_ifc

    boundaries = None
    if write_boundaries:
        from bimcheck.geometry.second_level import second_level

        boundaries = second_level(checked.building)
    return {_annotated_name(checked): annotated_ifc(checked.ifc, checked.results, checked.building, boundaries)}


def _views(checked: Checked, changes: Difference | None) -> dict[str, bytes]:
    """The outputs that need no IFC."""
    from bimcheck.outputs.bcf import findings_bcf
    from bimcheck.outputs.building_xml import building_xml
    from bimcheck.outputs.glb import spaces_glb
    from bimcheck.outputs.json import results_json
    from bimcheck.outputs.report import report_html
    from bimcheck.outputs.rooms_csv import rooms_csv

    building, results = checked.building, checked.results
    return {
        "report.html": report_html(building, results, changes),
        "findings.bcf": findings_bcf(building, results),
        "rooms.csv": rooms_csv(results),
        "results.json": results_json(results),
        "spaces.glb": spaces_glb(building, results),
        reuse.BUILDING: checked.xml or building_xml(building),
    }
