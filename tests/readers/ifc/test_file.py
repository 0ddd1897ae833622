"""Opening files: good ones in any wrapping, and one clear message for each bad one."""

import zipfile
from pathlib import Path

import pytest

from bimcheck.common.errors import InputError
from bimcheck.readers.ifc.file import open_model

TEXT = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('ViewDefinition [CoordinationView]'),'2;1');
FILE_NAME('a.ifc','2020-01-01T00:00:00',(''),(''),'','An exporter','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
#7=IFCPROJECT('0YvctVUKr0kugbFTf53O9L',$,'Caf\\X2\\00E9\\X0\\',$,$,$,$,$,$);
#9=IFCCARTESIANPOINT((0.,1.,2.));
ENDSEC;
END-ISO-10303-21;
"""


def written(folder: Path, content: str | bytes, name: str = "model.ifc") -> Path:
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def zipped(folder: Path, members: dict[str, str]) -> Path:
    path = folder / "model.ifczip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return path


@pytest.mark.parametrize(
    ("declared", "schema"),
    [
        *((name, "IFC2X3") for name in ("IFC2X3", "IFC2X_FINAL", "IFC2X2_FINAL", "IFC2x3_TC1")),
        *((name, "IFC4") for name in ("IFC4", "IFC4_ADD2_TC1", "IFC2X4_RC4")),
        *((name, "IFC4X3") for name in ("IFC4X3", "IFC4X3_ADD2", "IFC4X3_RC1", "IFC4X1")),
    ],
)
def test_every_spelling_of_a_schema_opens_with_its_entities_intact(tmp_path: Path, declared: str, schema: str) -> None:
    text = TEXT.replace("'IFC4'", f"'{declared}'")
    path = written(tmp_path, text)
    model = open_model(path)
    assert model.schema == schema
    assert sorted(entity.id() for entity in model) == [7, 9]
    assert model.header.file_name.originating_system == "An exporter"
    assert path.read_text() == text


@pytest.mark.parametrize(
    "content",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        "/* a comment */\n" + TEXT,
        TEXT.replace("END-ISO-10303-21;\n", ""),
        TEXT.replace("FILE_DESCRIPTION(('ViewDefinition [CoordinationView]'),'2;1');", ""),
        TEXT.replace("(''),(''),'','An exporter',''", "$,$"),
    ],
    ids=["byte order mark", "UTF-16", "comment first", "no end mark", "no description", "short file name"],
)
def test_harmless_faults_are_mended(tmp_path: Path, content: str | bytes) -> None:
    assert open_model(written(tmp_path, content)).by_id(7).Name == "Café"


def test_the_contents_decide_and_not_the_name(tmp_path: Path) -> None:
    archive = zipped(tmp_path, {"folder/a.IFC": TEXT, "__MACOSX/._a.ifc": "", "readme.txt": ""})
    for path in (archive, written(tmp_path, archive.read_bytes()), written(tmp_path, TEXT, "plain.ifczip")):
        assert open_model(path).by_id(7).Name == "Café"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        (" \n", "is empty"),
        (TEXT[:-40], "cut short"),
        (TEXT[:60], "cut short"),
        (b"%PDF-1.7\n\xff\xfe", "is a PDF"),
        (b"\x89PNG\xff\xfe", "not an IFC file"),
        ("<?xml version='1.0'?><ifcXML/>", "is ifcXML"),
        (TEXT.replace("'IFC4'", "'AUTOMOTIVE_DESIGN'"), "schema 'AUTOMOTIVE_DESIGN'"),
        (TEXT.replace("'IFC4'", "'IFC20_LONGFORM'"), "schema 'IFC20_LONGFORM'"),
        (TEXT.replace("FILE_SCHEMA(('IFC4'));", ""), "which IFC schema"),
        (TEXT[: TEXT.index("#7")] + "ENDSEC;END-ISO-10303-21;", "no building"),
        (b"PK\x03\x04 and no more", "zip archive that is damaged"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path: Path, content: str | bytes, cause: str) -> None:
    with pytest.raises(InputError, match=f"model.ifc .*{cause}"):
        open_model(written(tmp_path, content))


def test_a_path_that_is_no_file_is_refused(tmp_path: Path) -> None:
    with pytest.raises(InputError, match="does not exist"):
        open_model(tmp_path / "missing.ifc")
    with pytest.raises(InputError, match="is a folder"):
        open_model(tmp_path)


@pytest.mark.parametrize(
    ("members", "cause"),
    [({"a.txt": ""}, "no .ifc"), ({"a.ifc": TEXT, "b.ifc": TEXT}, "2 .ifc"), ({"a.ifc": TEXT[:-40]}, "cut short")],
)
def test_an_archive_must_hold_one_whole_model(tmp_path: Path, members: dict[str, str], cause: str) -> None:
    with pytest.raises(InputError, match=cause):
        open_model(zipped(tmp_path, members))
