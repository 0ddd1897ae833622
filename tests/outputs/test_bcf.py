"""The BCF as an independent reader, bcf-client, sees it."""

import io
import math
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from bcf.bcfxml import load
from PIL import Image

from bimcheck import Finding, pipeline
from bimcheck.model.building import Shape, Space, Surface
from bimcheck.outputs.bcf import findings_bcf
from bimcheck.outputs.bcf.raster import nearest_faces
from bimcheck.results import Change, Fix, Requirement
from bimcheck.results.fixes import ElementFix, Fixes
from sample_ifc.generator import Construction
from sample_ifc.generator.constructions import CONCRETE
from tests.outputs.diff.designs import FLATS, two_flats
from tests.records import BEDROOM, BUILDING, FAILING_ROOM, RESULTS, VOID, WALL, box, room_with_margin

WINDOW, SLAB, UPSTAIRS = "0Window000000000000000", "0Slab00000000000000000", "0Upstairs0000000000000"


def room(id_, z):
    """4 by 3 by 2.5 m, with a window to the north."""
    mesh = box((0, 0, z), (4, 3, z + 2.5))

    def face(element, kind, normal, ring):
        return Surface(element, kind, "outside", None, 5, 5, normal, outer=((tuple(ring),),))

    sides = [
        (WALL, "wall", (-1, 0, 0), (0, 1, 3, 2)),
        (WALL, "wall", (1, 0, 0), (4, 6, 7, 5)),
        (WALL, "wall", (0, -1, 0), (0, 4, 5, 1)),
        (WALL, "wall", (0, 1, 0), (2, 3, 7, 6)),
        (SLAB, "floor", (0, 0, -1), (0, 2, 6, 4)),
        (None, "ceiling", (0, 0, 1), (1, 5, 7, 3)),
    ]
    faces = [face(*side, (mesh.vertices[corner] for corner in quad)) for *side, quad in sides]
    pane = face(WINDOW, "window", (0, 1, 0), [(1, 3, z + 1), (1, 3, z + 2), (3, 3, z + 2), (3, 3, z + 1)])
    return Space(id_, "Room", shape=Shape("body", 30, 30, mesh, mesh, (*faces, pane)))


HOUSE = replace(BUILDING, spaces=(room(BEDROOM, 0), room(UPSTAIRS, 2.5)))
FIX = Fix("Take a better window.", (Change("window", (WINDOW,), 28, 33, ()),), "[elements]", 1.0)
FAILED = replace(
    RESULTS,
    spaces=(replace(FAILING_ROOM, facade=replace(FAILING_ROOM.facade, fix=FIX)), room_with_margin(UPSTAIRS, 1.0)),
    findings=(),
)


@pytest.fixture
def read(tmp_path):
    def topics(results, building=HOUSE):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.bcf"
        path.write_bytes(findings_bcf(building, results))
        with load(path) as file:
            assert file.version.version_id == "2.1"
            return [(one.topic, *one.viewpoints.values()) for one in file.topics.values()]

    return topics


def guids(parent):
    return [component.ifc_guid for component in parent.component]


def xyz(vector):
    return np.array([vector.x, vector.y, vector.z])


def shares_of(viewpoint):
    """The parts of the snapshot that are orange, purple and grey."""
    red, green, blue = np.array(Image.open(io.BytesIO(viewpoint.snapshot)).convert("RGB"), dtype=int).T
    grey = (red == blue) & (red > 150) & (red < 255)
    return ((red > green) & (green > blue)).mean(), ((red > blue) & (blue > green)).mean(), grey.mean()


def with_limit(**fields):
    limit = Requirement("u", "U", 0.5, 0.24, "W/m²K", -0.26, "fail", **fields)
    home = replace(RESULTS.dwellings[0], spaces=(BEDROOM, UPSTAIRS), requirements=(limit,))
    return replace(RESULTS, spaces=(), findings=(), dwellings=(home,))


def test_a_failure_has_its_figures_its_fix_and_its_components(read):
    ((topic, viewpoint),) = read(FAILED)
    assert topic.title == "2 Bedroom (Level 1): Too much sound from outside: south facade"
    assert all(text in topic.description for text in ("29.0 dB, needs 31", FIX.advice, FIX.lines, "assumptions"))
    components = viewpoint.visualization_info.components
    assert components.view_setup_hints.spaces_visible and components.visibility.default_visibility
    assert guids(components.selection) == [BEDROOM, WINDOW]
    assert {one.color: guids(one) for one in components.coloring.color} == {"ED7C3F": [BEDROOM], "8C1E64": [WINDOW]}


def test_the_camera_faces_the_window_and_takes_in_the_room_in_world_coordinates(read):
    ((_, viewpoint),) = read(FAILED)
    camera = viewpoint.visualization_info.perspective_camera
    eye, ahead, up = xyz(camera.camera_view_point), xyz(camera.camera_direction), xyz(camera.camera_up_vector)
    to_room = np.array([200002, 150001.5, 13.25]) - eye
    assert to_room / np.linalg.norm(to_room) == pytest.approx(ahead, abs=1e-5)
    assert ahead[1] < 0 < up[2] and ahead @ up == pytest.approx(0, abs=1e-5)
    rays = np.array(HOUSE.spaces[0].shape.inner.vertices) + HOUSE.origin - eye
    assert (rays @ ahead / np.linalg.norm(rays, axis=1)).min() > math.cos(math.radians(camera.field_of_view / 2))


def test_a_cut_between_window_and_ceiling_takes_away_the_storey_above(read):
    ((_, viewpoint),) = read(FAILED)
    (plane,) = viewpoint.visualization_info.clipping_planes.clipping_plane
    assert 14 <= plane.location.z < 14.5 and list(xyz(plane.direction)) == [0, 0, 1]
    orange, purple, grey = shares_of(viewpoint)
    assert orange > 0.2 and purple > 0.01 and grey == 0


def test_rooms_on_two_storeys_are_shown_alone(read):
    ((_, viewpoint),) = read(with_limit())
    info = viewpoint.visualization_info
    assert info.clipping_planes is None and not info.components.visibility.default_visibility
    assert guids(info.components.visibility.exceptions) == [BEDROOM, UPSTAIRS]


def test_a_floor_is_seen_from_below(read):
    ((_, viewpoint),) = read(with_limit(spaces=(BEDROOM,), elements=(SLAB,)))
    assert viewpoint.visualization_info.perspective_camera.camera_direction.z > 0
    assert min(shares_of(viewpoint)) > 0.05


def test_findings_of_one_code_are_one_topic_and_only_global_ids_are_selected(read):
    findings = (
        Finding("gap", "warning", "2 cm.", "Close it.", (BEDROOM, VOID)),
        Finding("gap", "warning", "5 cm.", "Close it.", (f"{UPSTAIRS}-2", WALL)),
        Finding("settings", "note", "Used.", "None."),
    )
    ((topic, viewpoint),) = read(replace(RESULTS, spaces=(room_with_margin(BEDROOM, 1.0),), findings=findings))
    assert [topic.description.count(text) for text in ("2 cm.", "5 cm.", "Close it.", "Outer wall")] == [1, 1, 1, 1]
    assert guids(viewpoint.visualization_info.components.selection) == [BEDROOM, WALL]


def test_a_topic_keeps_its_guid_when_names_figures_and_order_change(read):
    def by_room(margins, message, name):
        rooms = (replace(room_with_margin(*pair), name=name) for pair in zip((BEDROOM, UPSTAIRS), margins, strict=True))
        findings = (Finding("gap", "warning", message, "Close it.", (WALL,)),)
        topics = read(replace(RESULTS, spaces=tuple(rooms), findings=findings))
        return {guids(view.visualization_info.components.selection)[0]: topic.guid for topic, view in topics}

    first = by_room((-1.0, -3.0), "2 cm.", "Old")
    assert len(set(first.values())) == 3
    assert by_room((-5.0, -2.0), "3 cm.", "New") == first


def test_names_stay_text(read):
    named = replace(FAILING_ROOM, name="<b>Café & 寝室]]>\x1b\n\ud800\uffff", number="", storey="")
    ((topic, _),) = read(replace(FAILED, spaces=(named,)))
    assert topic.title.startswith("<b>Café & 寝室]]>    :")


@pytest.mark.parametrize("building", [BUILDING, replace(BUILDING, spaces=())], ids=["no faces", "no rooms"])
def test_topics_are_written_with_nothing_to_draw(read, building):
    assert [topic.topic_type for topic, _ in read(RESULTS, building)] == ["Issue", "Warning"]


def test_the_same_results_give_the_same_bytes_at_any_time(monkeypatch):
    first = findings_bcf(HOUSE, FAILED)
    monkeypatch.setattr("time.time", lambda: 2e9)
    assert findings_bcf(HOUSE, FAILED) == first


def test_the_nearer_face_covers_the_farther_except_at_its_hole():
    def square(low, high):
        ring = np.array([(low, low), (high, low), (high, high), (low, high)], dtype=float)
        return np.stack([ring, np.roll(ring, -1, axis=0)], axis=1)

    edges = np.concatenate([square(-10, 20), square(5, 10), square(0, 30)])
    pixels = nearest_faces(edges, np.repeat([0, 0, 1], 4), np.array([(0, 0, -1.0), (0, 0, -2.0)]))
    assert list(np.bincount(pixels.ravel())[1:]) == [400 - 25, 900 - 400 + 25]


@pytest.mark.parametrize(("count", "told"), [(3, '"2" = 0.2'), (300, "the 301 lines that the report gives")])
def test_long_lines_that_dwellings_share_are_left_to_the_report(count, told, read):
    lines = "[elements]\n" + "".join(f'"{number}" = 0.2\n' for number in range(count))
    limit = Requirement("u_wall", "U of walls", 0.5, 0.24, "W/m²K", -0.26, "fail")
    fixes = Fixes((ElementFix("u_wall", (), "Insulate.", lines, 0.2),))
    home = replace(RESULTS.dwellings[0], requirements=(limit,), fixes=fixes)
    (topic,) = (one for one, _ in read(replace(RESULTS, dwellings=(home,)), BUILDING) if "U of walls" in one.title)
    assert told in topic.description and '"299"' not in topic.description


def test_a_failing_pair_shows_both_rooms_and_the_floor_between_them(read, tmp_path):
    bare = Construction("Bare floor", ((CONCRETE, 0.2),))

    def floor_topic(name):
        (tmp_path / "flats.ifc").write_text(two_flats(bare, name))
        (tmp_path / "bimcheck.toml").write_text(FLATS)
        checked = pipeline.run(tmp_path / "flats.ifc", None, lambda *_: None)
        (found,) = (one for one in read(checked.results, checked.building) if "impact sound" in one[0].title)
        return checked.results, *found

    results, topic, viewpoint = floor_topic("Flats")
    rooms = {space.id: space for space in results.spaces}
    receiver, source, *elements = guids(viewpoint.visualization_info.components.selection)
    assert (rooms[source].dwelling, rooms[receiver].dwelling) == ("Flat 2", "Flat 1")
    assert {surface.element for surface in rooms[source].surfaces if surface.kind == "floor"} <= set(elements)
    orange, purple, _ = shares_of(viewpoint)
    assert min(orange, purple) > 0.02
    assert floor_topic("With other GlobalIds")[1].guid == topic.guid


def test_each_topics_folder_has_an_entry_of_its_own():
    """As the encoding guide in the documentation of BCF 2.1 asks."""
    names = zipfile.ZipFile(io.BytesIO(findings_bcf(HOUSE, FAILED))).namelist()
    folders = [name.removesuffix("markup.bcf") for name in names if name.endswith("markup.bcf")]
    assert folders
    assert folders == [name for name in names if name.endswith("/")]
