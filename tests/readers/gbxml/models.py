"""Small gbXML files: rooms that are boxes in a row along X, 5 m deep and 3 m high between their surfaces."""

from dataclasses import dataclass, field

DEPTH, HEIGHT = 5.0, 3.0

CONSTRUCTIONS = """
<Construction id="outer"><Name>Outer</Name><LayerId layerIdRef="outer-layers"/></Construction>
<Construction id="inner"><Name>Inner</Name><LayerId layerIdRef="inner-layers"/></Construction>
<Layer id="outer-layers"><MaterialId materialIdRef="foam"/><MaterialId materialIdRef="block"/></Layer>
<Layer id="inner-layers"><MaterialId materialIdRef="block"/></Layer>
<Material id="foam"><Name>Foam</Name><Thickness unit="Meters">0.2</Thickness>
<Conductivity unit="WPerMeterK">0.04</Conductivity><Density unit="KgPerCubicM">30</Density></Material>
<Material id="block"><Name>Block</Name><Thickness unit="Meters">0.2</Thickness>
<Conductivity unit="WPerMeterK">1</Conductivity><Density unit="KgPerCubicM">1800</Density></Material>
<WindowType id="glass"><Name>Glass</Name><U-value unit="WPerSquareMeterK">1.3</U-value>
<SolarHeatGainCoeff unit="Fraction" solarIncidentAngle="60">0.4</SolarHeatGainCoeff>
<SolarHeatGainCoeff unit="Fraction">0.55</SolarHeatGainCoeff></WindowType>
"""
"""The envelope is 0.4 m thick, and a partition 0.2 m."""


@dataclass
class Surface:
    type: str
    spaces: tuple
    ring: list
    construction: str = "outer"
    openings: dict = field(default_factory=dict)
    """By id: type and ring."""
    extra: str = ""


def box(x0, x1, y0=0.0, y1=DEPTH, z0=0.0, z1=HEIGHT):
    """The six faces, anticlockwise from outside."""
    return {
        "south": [(x0, y0, z0), (x1, y0, z0), (x1, y0, z1), (x0, y0, z1)],
        "north": [(x1, y1, z0), (x0, y1, z0), (x0, y1, z1), (x1, y1, z1)],
        "west": [(x0, y1, z0), (x0, y0, z0), (x0, y0, z1), (x0, y1, z1)],
        "east": [(x1, y0, z0), (x1, y1, z0), (x1, y1, z1), (x1, y0, z1)],
        "floor": [(x0, y0, z0), (x0, y1, z0), (x1, y1, z0), (x1, y0, z0)],
        "roof": [(x0, y0, z1), (x1, y0, z1), (x1, y1, z1), (x0, y1, z1)],
    }


def room(id, *limits):
    types = {"floor": "SlabOnGrade", "roof": "Roof"}
    return {f"{id}-{side}": Surface(types.get(side, "ExteriorWall"), (id,), r) for side, r in box(*limits).items()}


def two_rooms():
    """Room a from x = 0 to 4, with a window of 2 m by 1 m; room b from 4 to 10; a door of 1 m by 2 m between."""
    surfaces = room("a", 0, 4) | room("b", 4, 10)
    del surfaces["b-west"]
    surfaces["a-east"] = Surface("InteriorWall", ("a", "b"), surfaces["a-east"].ring, "inner")
    surfaces["a-east"].openings["door"] = ("NonSlidingDoor", box(0, 4, 1, 2, 0.5, 2.5)["east"])
    surfaces["a-south"].openings["window"] = ("FixedWindow", box(1, 3, 0, 1, 1, 2)["south"])
    return surfaces


def gbxml(surfaces, shells=None, sizes=None, unit=("Meters", 1.0), root="", campus="", constructions=CONSTRUCTIONS):
    """`shells` are limits for `box`, and `sizes` XML, both by space."""
    shells, sizes = shells or {}, sizes or {}

    def loop(ring):
        points = ("".join(f"<Coordinate>{value / unit[1]!r}</Coordinate>" for value in point) for point in ring)
        return f"<PolyLoop>{''.join(f'<CartesianPoint>{point}</CartesianPoint>' for point in points)}</PolyLoop>"

    def planar(ring):
        return f"<PlanarGeometry>{loop(ring)}</PlanarGeometry>" if ring else ""

    def space(id):
        loops = "".join(map(loop, box(*shells[id]).values())) if id in shells else ""
        shell = f"<ShellGeometry><ClosedShell>{loops}</ClosedShell></ShellGeometry>" if loops else ""
        name = f"<Name>Bedroom {id} é</Name>"
        return f'<Space id="{id}" buildingStoreyIdRef="storey">{name}{sizes.get(id, "")}{shell}</Space>'

    def surface(id, s):
        sides = "".join(f'<AdjacentSpaceId spaceIdRef="{name}"/>' for name in s.spaces)
        openings = "".join(
            f'<Opening id="{name}" openingType="{type}" windowTypeIdRef="{"glass" * ("Window" in type)}">'
            f"{planar(ring)}</Opening>"
            for name, (type, ring) in s.openings.items()
        )
        return (
            f'<Surface id="{id}" surfaceType="{s.type}" constructionIdRef="{s.construction}">'
            f"{sides}{planar(s.ring)}{openings}{s.extra}</Surface>"
        )

    ids = sorted({id for s in surfaces.values() for id in s.spaces} | set(shells) | set(sizes))
    return (
        f'<gbXML xmlns="http://www.gbxml.org/schema" lengthUnit="{unit[0]}" {root}><Campus id="campus">'
        f'<Building id="building">{"".join(map(space, ids))}</Building>{campus}'
        f"{''.join(surface(id, s) for id, s in surfaces.items())}</Campus>{constructions}</gbXML>"
    )
