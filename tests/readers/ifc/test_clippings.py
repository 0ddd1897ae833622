"""A wall of 4 x 0.2 x 3 m under planes, by hand; and real ones against the geometry kernel."""

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import pytest
import trimesh

from bimcheck.readers.ifc.extrusions import clipping
from bimcheck.readers.ifc.units import Units


@pytest.fixture
def model():
    return ifcopenshell.file(schema="IFC4")


def frame(model, origin=(0.0, 0.0, 0.0), up=(0.0, 0.0, 1.0)):
    return model.createIfcAxis2Placement3D(model.createIfcCartesianPoint(origin), model.createIfcDirection(up))


def strip(model, start, end, back=0.2):
    corners = [(start, 0.0), (end, 0.0), (end, back), (start, back), (start, 0.0)]
    return model.createIfcPolyline([model.createIfcCartesianPoint(corner) for corner in corners])


def wall(model, outline=None, height=3.0):
    profile = model.createIfcArbitraryClosedProfileDef("AREA", None, outline or strip(model, 0.0, 4.0))
    return model.createIfcExtrudedAreaSolid(profile, frame(model), model.createIfcDirection((0.0, 0.0, 1.0)), height)


def cut(model, solid, origin, normal, agrees=False, within=None):
    plane = model.createIfcPlane(frame(model, origin, normal))
    if within:
        half_space = model.createIfcPolygonalBoundedHalfSpace(plane, agrees, frame(model), within)
    else:
        half_space = model.createIfcHalfSpaceSolid(plane, agrees)
    return model.createIfcBooleanClippingResult("DIFFERENCE", solid, half_space)


def built(item, units=None):
    mesh = clipping(item, np.eye(4), units or Units())
    return mesh and trimesh.Trimesh(mesh.vertices, mesh.faces)


@pytest.mark.parametrize(("agrees", "heights"), [(False, (0, 1)), (True, (1, 3))])
def test_the_flag_says_which_side_goes(model, agrees, heights):
    assert built(cut(model, wall(model), (0.0, 0.0, 1.0), (0.0, 0.0, 1.0), agrees)).bounds[:, 2] == pytest.approx(
        heights
    )


@pytest.mark.parametrize("metres", [1.0, 0.3048])
def test_a_gable_has_no_fin_where_its_two_cuts_meet_or_touch_the_faces(model, metres):
    left = cut(model, wall(model), (0.0, 0.0, 1.0), (-0.6, 0.0, 0.8), within=strip(model, 0.0, 2.0, 0.2 - 1e-7))
    gable = built(cut(model, left, (4.0, 0.0, 1.0), (0.6, 0.0, 0.8), within=strip(model, 2.0, 4.0)), Units(metres))
    side, rim = 4 * 1 + 4 * 1.5 / 2, 4 + 2 * 1 + 2 * 2.5
    assert gable.volume / metres**3 == pytest.approx(side * 0.2, rel=1e-4)
    assert gable.area / metres**2 == pytest.approx(2 * side + rim * 0.2, rel=1e-4)


def test_a_bounded_cut_takes_nothing_outside_its_outline(model):
    pieces = [model.createIfcCompositeCurveSegment("CONTINUOUS", True, strip(model, 0.0, 4.0))]
    hanging = wall(model, model.createIfcCompositeCurve(pieces, False), height=-3.0)
    stepped = built(cut(model, hanging, (0.0, 0.0, -1.0), (0.0, 0.0, 1.0), within=strip(model, 0.0, 1.0)))
    assert stepped.volume == pytest.approx((4 * 3 - 1 * 1) * 0.2, rel=1e-4)


def test_a_fin_and_an_empty_body_are_left_to_the_kernel(model):
    up = (0.0, 0.0, 1.0)
    assert built(cut(model, wall(model), (0.0, 0.0, 1.0), up, within=strip(model, 0.0, 4.0, 0.1995))) is None
    assert built(cut(model, wall(model), (0.0, 0.0, -1.0), up)) is None


@pytest.mark.parametrize("name", ["archicad20-fzk-haus", "archicad9-niedriha", "revit2011-duplex", "revit2016-pilot2"])
def test_real_ones_are_those_of_the_kernel(corpus, name):
    model = ifcopenshell.open(corpus / f"{name}.ifc")
    items = [i for r in model.by_type("IfcShapeRepresentation") for i in r.Items if i.is_a("IfcBooleanResult")]
    assert items
    for item in items:
        shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), item)
        theirs = trimesh.Trimesh(np.reshape(shape.verts, (-1, 3)), np.reshape(shape.faces, (-1, 3)))
        ours = built(item, Units.of(model))
        assert (ours.volume, ours.area) == pytest.approx((abs(theirs.volume), theirs.area), rel=1e-4)
        assert ours.bounds == pytest.approx(theirs.bounds, abs=1e-4)
