"""What the project file says of facades that can have no effect, or names what is not there."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.evaluation.facade.parts import Setting, given_rating
from bimcheck.evaluation.facade.planes import Plane
from bimcheck.evaluation.orientation import compass_point
from bimcheck.evaluation.rooms import Rooms
from bimcheck.project import Project
from bimcheck.project.facing import Facing
from bimcheck.rules.belgium import facade_rules

_FRENCH_ONLY = ("surroundings.sources", "surroundings.airport_zone", "surroundings.levels")
"""Neighbours and barriers also cast shade, under any rule."""


def check_products(setting: Setting) -> None:
    """Raise `InputError` for a vent or a shutter box that the library lacks, whether or not a room has one."""
    project = setting.project
    given_rating(project.ventilation.vent, "ventilation.vent", ("vent",), setting)
    if project.facade.shutter_box:
        given_rating(project.facade.shutter_box, "facade.shutter_box", ("shutter box",), setting)
    for values in (entry.values for entry in project.rooms):
        if values.vent:
            given_rating(values.vent, "vent", ("vent",), setting)
        if values.shutter_box:
            given_rating(values.shutter_box, "shutter_box", ("shutter box",), setting)


def idle_settings(project: Project, rooms: Rooms, rule: str) -> Iterator[Notice]:
    """The settings that belong to a rule other than the chosen one."""
    french = project.rules.facade == "france"
    foreign = ("noise.", "rules.acoustic_class") if french else _FRENCH_ONLY
    idle = sorted(key for key in project.given if key.startswith(foreign))
    if not french and "surroundings.sources" not in idle and project.surroundings.gathered(project.folder).sources:
        idle.append("the roads and railways of surroundings.geojson")
    if french and any(room.given.levels for room in rooms.values()):
        idle.append("levels")
    entries = [*project.facade.planes, *(entry for room in rooms.values() for entry in room.given.planes or ())]
    knows_galleries = not french and facade_rules()[project.rules.acoustic_class].gallery
    if not knows_galleries and any(entry.access_gallery for entry in entries):
        idle.append("access_gallery")
    if idle:
        yield codes.SETTING_NOT_USED(settings=", ".join(f"`{key}`" for key in idle), rule=rule)


def missing_planes(planes: Mapping[str, Sequence[Plane]], rooms: Rooms, setting: Setting) -> Iterator[Notice]:
    """The entries for a direction in which no plane faces. `planes` are by room."""

    def missing(key: str, facings: Iterable[Facing | None], among: Sequence[Plane], *ids: str) -> Iterator[Notice]:
        for facing in facings:
            if facing is not None and not any(plane.faces(facing, setting.true_north) for plane in among):
                words = "a roof" if facing == "roof" else f"a facade to the {compass_point(facing)}"
                yield codes.NO_SUCH_PLANE(*ids, setting=key, planes=words)

    every, project = [plane for own in planes.values() for plane in own], setting.project
    yield from missing("noise.levels", (entry.facing for entry in project.noise.levels), every)
    yield from missing("facade.planes", (entry.facing for entry in project.facade.planes), every)
    for key, own in planes.items():
        given = rooms[key].given
        yield from missing("levels", (entry.facing for entry in given.levels or ()), own, key)
        yield from missing("planes", (entry.facing for entry in given.planes or ()), own, key)
        yield from missing("vent_facing", [given.vent_facing], own, key)
