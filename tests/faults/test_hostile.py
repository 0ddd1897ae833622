"""Files that would hang or crash a reader. All are checked in one child process, with caps on memory and time."""

import json
import subprocess
import sys
import zipfile

import pytest

from bimcheck.common import size_limits as limits
from tests.faults.hut import VOLUME, changed, first_wall, hut, with_entities, with_wall_body
from tests.readers.gbxml.models import gbxml, two_rooms

CHILD = """
import json, os, sys, warnings
os.environ["BIMCHECK_CORES"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
if sys.platform == "linux":
    import resource
    resource.setrlimit(resource.RLIMIT_DATA, (800 * 10**6, 800 * 10**6))
    resource.setrlimit(resource.RLIMIT_CPU, (40, 40))
warnings.simplefilter("error", RuntimeWarning)
import bimcheck
for path in sys.argv[1:]:
    try:
        results = bimcheck.check(*path.split("|"))
        outcome = {
            "volumes": [room.inner_volume for room in results.spaces],
            "findings": [(finding.code, finding.message, finding.ids) for finding in results.findings],
        }
    except bimcheck.InputError as error:
        outcome = str(error)
    print(json.dumps(outcome), flush=True)
"""

BLOCK = "=IFCBLOCK(#8991,4.,0.4,2.6);"
EXTRUSION = "#9000=IFCEXTRUDEDAREASOLID(#9001,#8991,#8993,2.6);"
OUTLINE = EXTRUSION + "#9001=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#9002);"
ALONG = "#9004=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(0.),1.,$,$,#9002);"


def polygon(x: str) -> str:
    corners = ("0.,0.", "4.,0.", f"{x},-0.4", "0.,-0.4")
    points = "".join(f"#{9003 + n}=IFCCARTESIANPOINT(({corner}));" for n, corner in enumerate(corners))
    return f"{OUTLINE}#9002=IFCPOLYLINE((#9003,#9004,#9005,#9006,#9003));{points}"


def chain(link: str, length: int) -> str:
    return "".join(f"#{n}={link.format(n + 1)};" for n in range(9000, 9000 + length)) + f"#{9000 + length}{BLOCK}"


BODIES = {
    "cut from itself": (f"#9000=IFCBOOLEANRESULT(.DIFFERENCE.,#9000,#9001);#9001{BLOCK}", "refers to itself"),
    "mapped on itself": (
        "#9000=IFCMAPPEDITEM(#9001,#9002);#9001=IFCREPRESENTATIONMAP(#8991,#8990);"
        "#9002=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#8992,2.,$);",
        "refers to itself",
    ),
    "a segment of itself": (
        OUTLINE + "#9002=IFCCOMPOSITECURVE((#9003),.F.);#9003=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#9002);",
        "refers to itself",
    ),
    "trimmed from itself": (OUTLINE + "#9002=IFCTRIMMEDCURVE(#9002,(#8992),(#8992),.T.,.CARTESIAN.);", "itself"),
    "derived from itself": (EXTRUSION + "#9001=IFCDERIVEDPROFILEDEF(.AREA.,$,#9001,$,$);", "refers to itself"),
    "an edge of itself": (
        "#9000=IFCADVANCEDBREP(#9001);#9001=IFCCLOSEDSHELL((#9002));#9002=IFCADVANCEDFACE((#9003),#9006,.T.);"
        "#9003=IFCFACEOUTERBOUND(#9004,.T.);#9004=IFCEDGELOOP((#9005));#9005=IFCORIENTEDEDGE(*,*,#9005,.T.);"
        "#9006=IFCPLANE(#8991);",
        "refers to itself",
    ),
    "a curve on itself": (OUTLINE + "#9002=IFCPCURVE(#9003,#9002);#9003=IFCPLANE(#8991);", "refers to itself"),
    "a curve on its own sweep": (
        OUTLINE + "#9002=IFCPCURVE(#9003,#9004);#9003=IFCSURFACEOFLINEAREXTRUSION(#9001,#8991,#8993,1.);"
        "#9004=IFCPOLYLINE((#8992,#8992));",
        "refers to itself",
    ),
    "IFC4X3: offset from itself": (OUTLINE + f"#9002=IFCOFFSETCURVEBYDISTANCES(#9002,(#9004),$);{ALONG}", "itself"),
    "IFC4X3: centred on itself": (
        OUTLINE + f"#9002=IFCCIRCLE(#9003,1.);#9003=IFCAXIS2PLACEMENT3D(#9004,$,$);{ALONG}",
        "refers to itself",
    ),
    "IFC4X3: its own gradient": (OUTLINE + "#9002=IFCGRADIENTCURVE((),.F.,#9002,$);", "refers to itself"),
    "doubled forty times": (chain("IFCBOOLEANRESULT(.UNION.,#{0},#{0})", 40), "more than 100,000 times"),
    "nested deep": (chain("IFCCSGSOLID(#{0})", 5000), "more than 1,000 deep"),
    "a label as operand": (f"#9000=IFCBOOLEANRESULT(.DIFFERENCE.,IFCLABEL('x'),#9001);#9001{BLOCK}", "malformed"),
    "a mesh counted from 0": (
        "#9000=IFCTRIANGULATEDFACESET(#9001,$,.T.,((0,2,1),(0,1,3),(1,2,3),(2,0,3)),$);"
        "#9001=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(4.,0.,0.),(0.,-0.4,0.),(0.,0.,2.6)));",
        "not counted from 1",
    ),
    "a huge circle": (EXTRUSION + "#9001=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.E12);", "radius of more than 2,000 m"),
    "a huge sphere": ("#9000=IFCCSGSOLID(#9001);#9001=IFCSPHERE(#8991,1.E7);", "radius of more than 100 m"),
    "a far corner": (polygon("1.E7"), "1,000 km across"),
    "a huge corner": (polygon("1.E300"), "beyond 100,000 km"),
    "an overflow": (polygon("1.E999"), "damaged"),
    "NaN": (polygon("nan"), "damaged"),
    "Windows' NaN": (polygon("-1.#IND"), "damaged"),
    "a missing corner": (polygon("4.").replace("#9005=", "#9999="), "damaged"),
}
"""The body of one wall, and the cause in its finding."""

SURVIVED = {
    "placed on itself": lambda: changed(
        r"(IFCWALL\([^#]*)#\d+", r"\1#9000", with_entities("#9000=IFCLOCALPLACEMENT(#9000,#4);")
    ),
    "part of itself": lambda: changed(
        r"(#\d+)=IFCWALL\(",
        r"#9000=IFCRELAGGREGATES('a',$,$,$,\1,(\1));\g<0>",
        changed(r"(#\d+)=IFCSPACE\(", r"#9001=IFCRELAGGREGATES('b',$,$,$,\1,(\1));\g<0>"),
    ),
    "a unit of itself": lambda: changed(
        r"(#\d+)=IFCSIUNIT\(\*,.LENGTHUNIT.*",
        r"\1=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'x',#9000);#9000=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(1.),\1);",
    ),
    "a boundary of itself": lambda: changed(
        r"(IFCCURVEBOUNDEDPLANE\(#\d+),#\d+", r"\1,#9002", with_entities(BODIES["a segment of itself"][0])
    ),
    "a huge boundary": lambda: changed(
        r"(IFCCURVEBOUNDEDPLANE\(#\d+),#\d+", r"\1,#9002", with_entities(polygon("1.E30"))
    ),
}

LAUGHS = '<!DOCTYPE x [<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12)) + "]>"


def of_text(text: str):
    return lambda path: path.write_text(text, encoding="utf-8")


def in_its_schema(name: str, text: str) -> str:
    return changed("'IFC4'", "'IFC4X3_ADD2'", text) if name.startswith("IFC4X3") else text


def of_size(start: bytes, size: int):
    def write(path):
        with path.open("wb") as file:
            file.write(start)
            file.truncate(size)

    return write


def bomb(stated: int):
    """A megabyte of zeros whose size is stated otherwise."""

    def write(path):
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("model.ifc", bytes(10**6))
            archive.filelist[0].file_size = stated

    return write


def with_outside_entity(path):
    secret = path.with_name("secret.txt")
    secret.write_text("a secret")
    doctype = f'<!DOCTYPE gbXML [<!ENTITY e SYSTEM "{secret.as_uri()}">]>'
    path.write_text(doctype + gbxml(two_rooms()).replace("Bedroom", "&e;"), encoding="utf-8")


def crowd(path):
    spaces = (f"#{9000 + n}=IFCSPACE($,$,$,$,$,$,$,$,$,$,$);" for n in range(limits.ROOMS.most))
    path.write_text(with_entities("".join(spaces)))


REFUSED = {
    "a huge IFC": (of_size(b"ISO-10303-21;", limits.IFC_SIZE.most + 1), "has more than 2,000 MB"),
    "a huge gbXML": (of_size(b"<gbXML>" + b" " * 5000, limits.XML_SIZE.most + 1), "has more than 1,000 MB"),
    "a zip bomb": (bomb(limits.IFC_SIZE.most + 1), "unpacks to more than 2,000 MB"),
    "a zip bomb that lies": (bomb(100), "zip archive that is damaged"),
    "too many spaces": (crowd, "more than 50,000 spaces"),
    "too many in gbXML": (of_text(f"<gbXML>{'<Space/>' * (limits.ROOMS.most + 1)}</gbXML>"), "more than 50,000 spaces"),
    "entities in gbXML": (of_text(LAUGHS + "<gbXML>&e12;</gbXML>"), "DOCTYPE"),
    "entities in building.xml": (of_text(LAUGHS + '<building name="&e12;"/>'), "entit"),
    "an outside entity": (with_outside_entity, "DOCTYPE"),
    "deep XML": (of_text("<gbXML>" + "<a>" * 100_000), "depth"),
    "a number for the units": (
        lambda path: path.write_text(changed(r"IFCUNITASSIGNMENT.*", "IFCUNITASSIGNMENT(3.);")),
        "the Units of entity #",
    ),
}
REFUSED_PROJECTS = {
    "a huge project file": (of_size(b"format = 1", limits.TEXT_SIZE.most + 1), "has more than 50 MB"),
    "deep brackets": (of_text("format = 1\nx = " + "[" * 100_000), "nested too deeply"),
    "a deep name": (of_text("format = 1\n" + "a." * 100_000 + "b = 1"), "more than 100 parts"),
    "a million returns": (of_text("\r" * 10**6), "format is not given"),
}


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hostile")
    (folder / "sound").write_text(hut())
    writers = {name: of_text(in_its_schema(name, with_wall_body(body))) for name, (body, _) in BODIES.items()}
    writers |= {name: of_text(text()) for name, text in SURVIVED.items()}
    writers |= {name: write for name, (write, _) in (REFUSED | REFUSED_PROJECTS).items()}
    paths = {name: folder / str(number) for number, name in enumerate(writers)}
    for name, write in writers.items():
        write(paths[name])
    arguments = [f"{folder / 'sound'}|{path}" if name in REFUSED_PROJECTS else path for name, path in paths.items()]
    child = subprocess.run([sys.executable, "-c", CHILD, *arguments], capture_output=True, text=True, timeout=200)
    for path in paths.values():
        path.unlink()
    found = dict(zip(paths, map(json.loads, child.stdout.splitlines()), strict=False))
    assert child.returncode == 0, f"stopped at {list(paths)[len(found) :][:1]}: {child.stderr}"
    return found


@pytest.mark.parametrize("name", BODIES)
def test_a_body_that_the_kernel_must_not_see_is_a_finding_on_its_wall(outcomes, name):
    ((message, ids),) = [rest for code, *rest in outcomes[name]["findings"] if code == "unreadable-body"]
    assert BODIES[name][1] in message
    assert ids == [first_wall()]
    assert outcomes[name]["volumes"] == pytest.approx([VOLUME])


@pytest.mark.parametrize("name", SURVIVED)
def test_the_room_is_still_measured(outcomes, name):
    assert outcomes[name]["volumes"] == pytest.approx([VOLUME])


@pytest.mark.parametrize(("name", "entity"), [("NaN", "#9005"), ("a missing corner", "#9002")])
def test_what_the_parser_passed_over_is_named(outcomes, name, entity):
    (message,) = [message for code, message, _ in outcomes[name]["findings"] if code == "damaged-file"]
    assert f": {entity}." in message


@pytest.mark.parametrize("name", REFUSED | REFUSED_PROJECTS)
def test_the_refusal_names_its_cause(outcomes, name):
    assert (REFUSED | REFUSED_PROJECTS)[name][1] in outcomes[name]
