import pytest

from bimcheck import InputError
from bimcheck.readers.kinds import kind_of


@pytest.mark.parametrize(
    ("name", "content", "kind"),
    [
        ("model.xml", b"ISO-10303-21;\nHEADER;", "ifc"),
        ("model.ifc", b'<?xml version="1.0"?>\n<!-- not <gbXML> -->\n<building format="1">', "building"),
        ("marked.xml", "<building>".encode("utf-8-sig"), "building"),
        ("wide.xml", "<building>".encode("utf-16"), "building"),
        ("model.gbxml", '<gbXML version="7.03">'.encode("utf-16-le"), "gbxml"),
    ],
)
def test_the_content_decides(tmp_path, name, content, kind):
    (tmp_path / name).write_bytes(content)
    assert kind_of(tmp_path / name) == kind


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<ex:iso_10303_28>", "is ifcXML"),
        (b"<!DOCTYPE html><html>", "web page"),
        (b"<kml>", "root <kml>"),
        (b"<?xml ver", "ends"),
    ],
)
def test_other_xml_is_refused(tmp_path, content, cause):
    (tmp_path / "building.xml").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        kind_of(tmp_path / "building.xml")


def test_a_folder_and_a_missing_file_are_named_as_such(tmp_path):
    with pytest.raises(InputError, match="is a folder"):
        kind_of(tmp_path)
    with pytest.raises(InputError, match="does not exist"):
        kind_of(tmp_path / "gone.ifc")
