"""Inputs as editors, archivers and other programs leave them give what the clean file gives, or advice."""

import io
import json
import re
import zipfile
from pathlib import Path

import pytest

import bimcheck
from bimcheck import InputError
from bimcheck.common import size_limits as limits
from bimcheck.common.text_files import decoded, read_text
from bimcheck.project.file import parse_project
from bimcheck.project.geojson import read_features
from bimcheck.project.weather_file import read_weather
from bimcheck.readers.gbxml.survey import read_gbxml
from bimcheck.readers.ifc import damage
from bimcheck.readers.ifc.file import open_model
from bimcheck.readers.ifc.ratings import parse_rating
from tests.faults.hut import NAME, hut
from tests.readers.gbxml.models import gbxml, two_rooms
from tests.weather import epw_lines

WESTERN, WORLDLY = "Zoë's Værelse, 12 m²", "Спальня 卧室 € 😀"


def zipped(name: str, content: bytes) -> bytes:
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as files:
        files.writestr(f"Export é/{name}", content)
        files.writestr(f"__MACOSX/Export é/._{name}", "")
        files.writestr("readme.txt", "")
    return archive.getvalue()


SAVED = {
    **{
        encoding: lambda text, _, encoding=encoding: text.encode(encoding)
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")
    },
    "Windows line ends": lambda text, _: text.replace("\n", "\r\n").encode(),
    "zipped in a folder": lambda text, name: zipped(name, text.encode()),
}


@pytest.fixture(params=SAVED)
def saved(request, tmp_path):
    """Save a text in one of the ways, under an awkward path."""

    def save(text: str, suffix: str) -> Path:
        path = tmp_path / f"Mon modèle (1).{suffix.upper()}"
        path.write_bytes(SAVED[request.param](text, path.name))
        return path

    return save


def named(name: str) -> str:
    return hut().replace(NAME, name.replace("'", "''")).replace("DATA;\n", "DATA;\n/* l'été #1=X; */\n")


def test_ifc(saved):
    model = open_model(saved(named(WESTERN), "ifc"))
    assert model.by_type("IfcSpace")[0].LongName == WESTERN
    assert len(list(model)) == len(re.findall(r"^#\d+=", hut(), re.MULTILINE))
    assert not damage.of(model).findings


def test_raw_letters_give_the_results_of_their_escapes(tmp_path):
    escaped = r"\X2\0421043F0430043B044C043D044F\X0\ \X2\53675BA4\X0\ \X2\20AC\X0\ \X4\0001F600\X0" + "\\"
    (tmp_path / "raw.ifc").write_text(named(WORLDLY), encoding="utf-8")
    (tmp_path / "escaped.ifc").write_text(hut().replace(NAME, escaped), encoding="ascii")
    raw, clean = bimcheck.check(tmp_path / "raw.ifc"), bimcheck.check(tmp_path / "escaped.ifc")
    assert [room.name for room in raw.spaces] == [WORLDLY]
    assert (raw.spaces, raw.findings) == (clean.spaces, clean.findings)


def test_a_bare_backslash_is_kept(tmp_path):
    (tmp_path / "model.ifc").write_text(hut().replace(NAME, r"C:\temp\\Zo\X\EB"))
    assert open_model(tmp_path / "model.ifc").by_type("IfcSpace")[0].LongName == r"C:\temp\Zoë"


def test_a_code_page_that_cannot_be_told_is_a_finding(tmp_path):
    (tmp_path / "model.ifc").write_bytes(hut().replace(NAME, "Спальня").encode("cp1251"))
    assert "unknown-encoding" in {finding.code for finding in bimcheck.check(tmp_path / "model.ifc").findings}


@pytest.mark.parametrize(
    ("name", "page"),
    [
        *((name, "cp1251") for name in ("Зал", "Пол 2", "СУ", "С/У", "с.у.", "ТР-1", "Ёж", "WC муж")),
        *[("Χολ", "cp1253"), ("חדר", "cp1255"), ("Łazienka", "cp1250"), ("Podłoga", "cp1250")],
    ],
)
def test_a_short_name_in_another_script_does_not_pass_for_western(name, page):
    assert not decoded(f"name = '{name}'".encode(page))[1]


NAMES = (
    *("Salle à manger", "Pièce créée", "Größe", "Füße", "Área de serviço", "Habitación nº 2", "Kjøkken på øy"),
    *("Entrée çà et là", "Séjour «\xa012\xa0»", "Tür Ø 100", "Café é bom", "Küche ÄÖÜ", "Pääsisäänkäynti", "Grúa"),
)


@pytest.mark.parametrize("name", [*NAMES, "3×Ø12", "20 m³h", "±0,00 m²", "Sr.º/ª"])
def test_a_western_name_is_no_foreign_word(name):
    assert decoded(f"'{name}'".encode("cp1252")) == (f"'{name}'", True)


@pytest.mark.parametrize("page", ["cp1252", "mac_roman", "cp850"])
def test_nor_is_it_in_the_other_western_code_pages(page):
    assert decoded(", ".join(NAMES).encode(page)) == (", ".join(NAMES), True)


@pytest.mark.parametrize(("name", "is_found"), [(r"\X\C7\X\E0\X\EB", True), (r"\PE\\S\7\S\P\S\[", False)])
def test_cyrillic_in_the_escapes_of_latin_1_is_a_finding(tmp_path, name, is_found):
    """Both are Зал: in Windows-1251, which STEP does not know, and in ISO 8859-5, which it does."""
    (tmp_path / "model.ifc").write_text(hut().replace(NAME, name))
    assert ("unknown-encoding" in {one.code for one in bimcheck.check(tmp_path / "model.ifc").findings}) == is_found


@pytest.mark.parametrize("declaration", ["", '<?xml version="1.0" encoding="UTF-8"?>'])
def test_gbxml_in_a_code_page_that_it_does_not_declare_is_a_finding(tmp_path, declaration):
    (tmp_path / "model.xml").write_bytes((declaration + gbxml(two_rooms()).replace("é", "Зал")).encode("cp1251"))
    assert [one.code for one in read_gbxml(tmp_path / "model.xml").survey.findings] == ["unknown-encoding"]


@pytest.mark.parametrize("declared", ["", "UTF-8", "UTF-16", "ISO-8859-1"])
def test_gbxml_whatever_it_declares(saved, declared):
    declaration = f'<?xml version="1.0" encoding="{declared}"?>\n' if declared else ""
    survey = read_gbxml(saved(declaration + gbxml(two_rooms()), "xml")).survey
    assert [space.name for space in survey.spaces] == ["Bedroom a é", "Bedroom b é"]


def test_gbxml_in_the_code_page_that_it_declares_and_zipped(tmp_path):
    text = '<?xml version="1.0" encoding="windows-1251"?>' + gbxml(two_rooms()).replace("é", "Спальня")
    (tmp_path / "model.zip").write_bytes(zipped("model.xml", text.encode("cp1251")))
    assert bimcheck.check(tmp_path / "model.zip").spaces[0].name == "Bedroom a Спальня"


def test_weather(saved):
    weather = read_weather(saved("\n".join(epw_lines()), "epw"))
    assert (weather.place, weather.total.sum()) == ("Liège", 365 * 4 * 100)


def road(geometry=None) -> dict:
    line = {"type": "LineString", "coordinates": [[0, -20], [100, -20]]}
    return {"properties": {"name": WESTERN, "category": 3, "width": 7}, "geometry": geometry or line}


def test_geojson(saved):
    (feature,) = read_features(saved(json.dumps(road(), ensure_ascii=False, indent=1), "geojson"))
    assert feature.name == WESTERN


@pytest.mark.parametrize("suffix", ["toml", "csv"])
def test_project_and_csv_files(saved, suffix):
    assert read_text(saved(f"one\n{WESTERN}\n", suffix)) == f"one\n{WESTERN}\n"


LFS = b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n"
COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(100)


@pytest.mark.parametrize(
    ("name", "content", "advice"),
    [
        ("house.RVT", COMPOUND, "a Revit file.*Export it from Revit"),
        ("house.pln", b"ROF FDB \x00\x01", "an Archicad project.*Export it from Archicad"),
        ("house.ifc", b"AC1032\0\0\0", "a DWG drawing.*as IFC4"),
        ("house.skp", b"\xff\xfe\xff\x0eS\0k\0", "Export it from SketchUp"),
        ("house.FCStd", zipped("Document.xml", b"<Document/>"), "Export it from FreeCAD"),
        ("house.zip", zipped("house.rvt", COMPOUND), "house.rvt in it is a Revit file"),
        ("house.ifczip", zipped("house.ifcxml", b"<ifcXML/>"), "is ifcXML"),
        ("house.xml", b"<ifc:ifcXML>", "is ifcXML.*plain form"),
        ("house.ifc", b"%PDF-1.7\n", "is a PDF"),
        ("house.ifc", LFS, "git lfs pull"),
        ("house.ifc.gz", b"\x1f\x8b\x08", "gzip archive.*Unpack it"),
    ],
)
def test_another_format_gets_advice(tmp_path, name, content, advice):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=advice):
        bimcheck.check(tmp_path / name)


@pytest.mark.parametrize(
    ("read", "name", "content", "advice"),
    [
        (read_weather, "uccle.epw", LFS, "git lfs pull"),
        (read_features, "roads.geojson", LFS, "git lfs pull"),
        (read_features, "roads.shp", b"\0\0\x27\x0a\1", "Export the layer as GeoJSON"),
        (read_text, "materials.xlsx", zipped("workbook.xml", b""), "Save its table as CSV"),
        (read_text, "materials.csv", "id\n焦昆蒂蝉\n".encode("gbk"), "Save it as UTF-8"),
    ],
)
def test_so_does_one_in_place_of_a_text_file(tmp_path, read, name, content, advice):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=advice):
        read(tmp_path / name)


def test_a_misnamed_model_is_read(tmp_path):
    (tmp_path / "house.rvt").write_text(hut())
    assert open_model(tmp_path / "house.rvt").by_type("IfcSpace")


def test_geojson_past_its_limits(tmp_path):
    path, geometry = tmp_path / "roads.geojson", road()["geometry"]
    for _ in range(limits.DEEPEST_DATA + 1):
        geometry = {"type": "GeometryCollection", "geometries": [geometry]}
    for document, cause in ((road(geometry), "100 deep"), ({"features": [0] * 50_001}, "50,000 features")):
        path.write_text(json.dumps(document))
        with pytest.raises(InputError, match=cause):
            read_features(path)


def test_what_fuzzing_found():
    with pytest.raises(InputError, match="line 2"):
        parse_project("format = 1\ncooling_set_point \0 26")
    assert parse_rating("Rw 57 " + "1" * 20_000) is None


def test_the_manual_states_every_limit():
    page = (Path(__file__).parents[1] / "docs" / "limits.md").read_text(encoding="utf-8")
    stated = [str(limit) for limit in vars(limits).values() if isinstance(limit, limits.SizeLimit)]
    stated += [f"{count:,} levels" for count in (limits.DEEPEST_GEOMETRY, limits.DEEPEST_DATA)]
    stated += [f"{limits.MOST_REPEATS:,} parts", f"{limits.LARGEST_RADIUS:,.0f} m", f"{limits.LARGEST_SPHERE:,.0f} m"]
    stated += [f"{metres / 1000:,.0f} km" for metres in (limits.FARTHEST, limits.WIDEST)]
    assert [limit for limit in stated if f"| {limit}" not in page] == []
