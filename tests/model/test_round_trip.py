"""Any Building comes back from its XML as it was."""

from dataclasses import fields
from typing import get_args

from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st

from bimcheck.common.messages import Notice, Severity
from bimcheck.model import building as b
from bimcheck.model.xml_format import escape, unescape
from bimcheck.outputs.building_xml import building_xml
from bimcheck.readers.building_xml import read_building

awkward = st.sampled_from(["_x0041_", "_x0041", "_", "\x00", "\r\n", "\t", " ", "&amp;", "]]>", "\ud800", "\uffff"])
texts = st.lists(awkward | st.text(max_size=3), max_size=3).map("".join)
reals = st.floats(-1e12, 1e12)
sizes = st.floats(0, 1e12)
positives = st.floats(1e-9, 1e12)
decibels = st.floats(-200, 200)
points = st.tuples(reals, reals, reals)
directions = st.permutations([0.6, -0.8, 0.0]).map(tuple)


def record(kind, /, **strategies):
    """Like `st.builds`, but a field that is added to the record must be added here, and so to the format."""
    assert set(strategies) == {field.name for field in fields(kind)}
    return st.builds(kind, **strategies)


def few(strategy, least=0, most=2):
    return st.lists(strategy, min_size=least, max_size=most).map(tuple)


def choice(literal):
    return st.sampled_from(get_args(literal))


def sourced(values):
    return record(b.Sourced, value=values, source=choice(b.Source), note=texts)


def maybe(strategy):
    return st.none() | strategy


outlines = few(few(few(points, 3, 4), 1))
meshes = record(b.Mesh, vertices=few(points, 3, 4), triangles=few(st.tuples(*[st.integers(0, 2)] * 3), 1))
layers = record(
    b.Layer,
    material=texts,
    thickness=maybe(sizes),
    conductivity=maybe(sourced(positives)),
    density=maybe(sourced(sizes)),
    specific_heat=maybe(sourced(sizes)),
    air=st.booleans(),
    wave_speed=maybe(sourced(positives)),
    loss_factor=maybe(sourced(positives)),
    dynamic_stiffness=maybe(sourced(positives)),
)
spectra = st.sampled_from([0, 5, 16]).flatmap(lambda bands: few(decibels, bands, bands))
ratings = record(b.Rating, rw=decibels, c=maybe(decibels), ctr=maybe(decibels), spectrum=spectra)
arguments = st.dictionaries(st.sampled_from("abc"), texts | st.integers() | st.floats(allow_nan=False), max_size=2)
findings = record(
    Notice,
    code=texts,
    severity=choice(Severity),
    arguments=arguments.map(lambda given: tuple(given.items())),
    ids=few(texts),
    stored=st.tuples(texts, texts),
)


def elements(id_):
    return record(
        b.Element,
        id=st.just(id_),
        name=texts,
        kind=choice(b.ElementKind),
        type_name=texts,
        layers=few(layers),
        u_value=maybe(sourced(positives)),
        u_value_is_bare=st.booleans(),
        g_value=maybe(sourced(st.floats(0, 1))),
        glazed_fraction=maybe(sourced(st.floats(0, 1))),
        rating=maybe(sourced(ratings)),
        glazing_u_value=maybe(sourced(positives)),
        layer_order=choice(b.LayerOrder),
    )


def leaves(element_ids):
    return few(record(b.Leaf, element=st.sampled_from([None, *element_ids]), thickness=sizes, flipped=st.booleans()))


def junctions(element_ids, room):
    facings = [b.Facing(room.id, n) for n in range(len(room.shape.surfaces))]
    faces = few(st.sampled_from(facings)) if facings else st.just(())
    arms = record(b.Arm, direction=directions, faces=faces, build_up=leaves(element_ids))
    return st.one_of(
        record(
            b.Junction,
            kind=st.just(kind),
            start=points,
            end=points,
            length=positives,
            arms=few(arms, count, count),
            parted=maybe(st.integers(0, count - 1)),
            short=maybe(st.integers(0, count - 1)),
        )
        for kind, count in {"cross": 4, "t": 3, "corner": 2, "in_line": 2}.items()
    )


def shapes(element_ids, room_id):
    element = st.sampled_from([None, *element_ids])
    surfaces = choice(b.Beyond).flatmap(
        lambda beyond: record(
            b.Surface,
            element=element,
            kind=choice(b.SurfaceKind),
            beyond=st.just(beyond),
            neighbour=st.just(room_id if beyond == "space" else None),
            inner_area=sizes,
            outer_area=sizes,
            normal=directions,
            build_up=leaves(element_ids),
            thickness=sizes,
            depth=reals,
            borders=few(record(b.Border, surface=st.just(0), length=sizes, turn=reals)),
            inner=outlines,
            outer=outlines,
        )
    )
    return record(
        b.Shape,
        shell=choice(b.ShellSource),
        inner_volume=positives,
        outer_volume=positives,
        inner=meshes,
        outer=meshes,
        surfaces=few(surfaces),
    )


def spaces(id_, excluded, shape):
    return record(
        b.Space,
        id=st.just(id_),
        name=texts,
        number=texts,
        storey=texts,
        void=st.booleans(),
        excluded=excluded,
        shape=shape,
        zones=few(texts),
        uses=few(texts),
        fixtures=few(texts),
        building=texts,
    )


@st.composite
def buildings(draw):
    room_id, other_id, *element_ids = draw(st.lists(texts, min_size=2, max_size=4, unique=True))
    room = draw(spaces(room_id, st.none(), shapes(element_ids, room_id)))
    return draw(
        record(
            b.Building,
            name=texts,
            origin=points,
            true_north=sourced(reals),
            ground_level=sourced(reals),
            spaces=st.tuples(spaces(other_id, texts, st.none()), st.just(room)),
            elements=st.tuples(*map(elements, element_ids)),
            findings=few(findings),
            shades=few(record(b.Shade, element=texts, ring=few(points, 3, 4))),
            junctions=few(junctions(element_ids, room)),
        )
    )


@seed(1)
@settings(max_examples=100, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(building=buildings())
def test_a_building_survives_its_xml(tmp_path, building):
    path = tmp_path / "building.xml"
    path.write_bytes(building_xml(building))
    assert read_building(path) == building


@seed(1)
@settings(database=None)
@given(st.lists(awkward).map("".join))
def test_text_that_looks_like_an_escape_survives(text):
    assert unescape(escape(text)) == text
