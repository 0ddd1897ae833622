"""`bimcheck library`, and the user's file behind it."""

import csv
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from click.testing import CliRunner

from bimcheck.cli import main
from bimcheck.common.errors import InputError
from bimcheck.library import editing, load_library
from bimcheck.library.store import Additions

pytestmark = pytest.mark.usefixtures("own_library")

CLEAN = """id,category,conductivity,density,rw,ctr,spectrum,means
Béton maison,material,0.125,1850,,,,
Fenêtre rue,window,,,40.5,-5,28 30 38.5 45 45,
Solid 1,match,,,,,,Béton maison
"""
CONTINENTAL = CLEAN.replace(",", ";").replace(".", ",")


def run(*words, status=0):
    result = CliRunner().invoke(main, ["library", *map(str, words)], catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.output


def imported(folder, content, status=0):
    (folder / "in.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    return run("import", folder / "in.csv", status=status)


def test_a_name_matched_once_stays_matched():
    assert "no material" in run("match", "Solid 397409098")
    run("match", "Solid 397409098", "SAND-LIME BRICK")
    run("add", "Other", "--conductivity", "1", "--density", "900")
    assert load_library().match("SOLID_397409098").entry.id == "sand-lime brick"
    assert load_library().match("Solid 555555555").certainty == "doubtful"
    assert load_library().match("Solid 2").certainty == "none"
    run("match", "solid 397409098", "--forget")
    assert load_library().match("Solid 397409098").certainty == "none"


def test_a_match_without_a_hash_covers_every_hash_and_beats_the_words():
    run("match", "Leichtbeton", "aerated concrete")
    assert load_library().match("Leichtbeton 102890359").entry.id == "aerated concrete"


def test_an_own_entry_takes_the_place_of_a_shipped_one_only_when_asked():
    words = ("add", "Mineral Wool", "--like", "mineral wool", "--conductivity", "0,032")
    assert "--replace" in run(*words, status=2)
    run(*words, "--replace")
    wool = load_library().match("Rotswol 120").entry
    assert (wool.conductivity, wool.density, wool.credit.status) == (0.032, 100, "declared")
    run("remove", "mineral wool")
    assert load_library().match("Rotswol 120").entry.conductivity == 0.035


def test_a_matched_entry_is_not_removed(tmp_path):
    imported(tmp_path, CLEAN)
    assert "Solid 1" in run("remove", "béton maison", status=2)


def test_looking_up():
    assert "mineral wool" in run("search", "laine", "de", "roche")
    assert "window grille" in run("list", "vent")
    assert "concrete" not in run("list", "vent")
    assert "EN 12758, as quoted by Pilkington, 2020; checked" in run("show", "glazing 4-4")
    assert 'Did you mean "concrete"?' in run("show", "concret", status=2)
    assert "doubtful" in run("match", "Tiles")


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r").encode("mac_roman"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CONTINENTAL,
        CONTINENTAL.replace("1850", "1.850,0").replace("-5", "−5"),
        "sep=;\n" + CONTINENTAL,
        CLEAN.replace("0.125", '"0,125"'),
        CLEAN.replace("id,category,conductivity", "Name, CATEGORY ,Conductivity (W/m·K)").replace("window", "Window"),
        "Our products, 2nd list\n\n" + CLEAN.replace("\n", "\n,,,,,,,\n\n"),
    ],
    ids=range(11),
)
def test_csv_as_people_save_it(tmp_path, content):
    imported(tmp_path, content)
    library = load_library()
    block, window = library.match("Solid 1").entry, library.product("fenêtre rue")
    assert (block.id, block.conductivity, block.density) == ("Béton maison", 0.125, 1850)
    assert (window.atr, window.rating.spectrum) == (35.5, (28, 30, 38.5, 45, 45))


@pytest.mark.parametrize(
    ("content", "causes"),
    [
        (CONTINENTAL.replace("1850", "1.850"), ["Row 2", "decimals or thousands"]),
        (CLEAN.replace("0.125", "0,125"), ["Row 2", "decimal comma"]),
        ("Title\n" + CLEAN.replace("1850", "heavy").replace("-5", "5"), ["Row 3: density", "Row 4: ctr is 5, outside"]),
        (CLEAN.replace("density", "densty"), ['Did you mean "density"?']),
        (CLEAN.replace("density", "density (t/m3)"), ["in kg/m³"]),
        (CLEAN.replace(",Béton maison", ",Nothing"), ["Row 4", 'no "Nothing"']),
        (CLEAN + "BÉTON MAISON,material,1,1000,,,,\n", ["Row 5: Row 2 has the same id"]),
        (CLEAN.replace("Fenêtre rue", "brick"), ["Row 3", "shipped"]),
        (CLEAN.replace("Fenêtre", '"Fenêtre'), ["Row 3", "quotation mark"]),
        (CLEAN.replace("1850", "nan"), ["not a number"]),
        (CLEAN.split("\n")[0], ["no rows"]),
        ("id,conductivity,density\nTotal,1,900", ["no rows", 'Row 2, "Total"']),
        ("id,conductivity,density\nA,n/a,900", ["Row 2: A material needs its conductivity"]),
        ('id,conductivity,density,source\nA,1,900,"Maker\nB,1,800,Maker\n', ["Row 2", "quotation mark"]),
        ("", ["headings"]),
    ],
    ids=range(15),
)
def test_a_bad_import_names_its_rows_and_changes_nothing(tmp_path, own_library, content, causes):
    run("match", "Stein", "brick")
    before = own_library.read_bytes()
    message = imported(tmp_path, content, status=2)
    assert [cause for cause in causes if cause not in message] == [], message
    assert own_library.read_bytes() == before


@pytest.mark.parametrize("label", ["Total", "TOTAAL:", "Total general", "Summe", "Total geral", "Итого"])
@pytest.mark.parametrize("last", [",{},,1.5,1700", "{},,,1.5,1700", "{},2,2,1.5,1700", "Maker,{},,1.5,1700"])
def test_a_row_of_totals_is_left_out_and_named(tmp_path, label, last):
    rows = ["supplier,id,category,conductivity,density", "Total,A,,1,900", ",Total 40,,0.5,800", last.format(label)]
    assert f'Row 4, "{label}", sums up the others' in imported(tmp_path, "\n".join(rows))
    assert [entry.id for entry in load_library().own.entries] == ["A", "Total 40"]


def test_a_word_for_a_total_in_a_later_column_is_only_a_word(tmp_path):
    assert "Imported 1 entry" in imported(tmp_path, "id,conductivity,density,source\n1234,0.17,1100,Total")


def test_an_entry_or_a_match_may_be_called_total(tmp_path):
    imported(tmp_path, "id,category,conductivity,density,means\nTotal,material,1,900,\nSum,,,,Total")
    assert load_library().match("Sum").entry.id == "Total"


@pytest.mark.parametrize("options", [(), ("--decimal-comma",), ("--all",)])
def test_an_export_is_inert_and_imports_back_whole(tmp_path, own_library, options):
    for id in ("=1+1", "@A1", "'=x", "+a", "6-4", 'a "b"; c,\nd', "Кирпич \\ 1"):
        run("add", id, "--conductivity", "1.2250", "--density", "1.2250", "--description", "-x")
        run("match", f"{id} old", id)
    run("add", "Door", "--category", "door", "--atr", "30.5", "--source", "=HYPERLINK(1)")
    before = own_library.read_bytes()
    run("export", tmp_path / "out.csv", *options)
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file, delimiter=";" if "--decimal-comma" in options else ","))
    assert not any(
        row[key].startswith(tuple("=+-@6")) for row in rows for key in ("id", "description", "source", "means")
    )
    own_library.unlink()
    run("import", tmp_path / "out.csv")
    assert own_library.read_bytes() == before


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("format = 2", "Upgrade"),
        ("[matches]", "format = 1"),
        ("format = 1\n[entries", "TOML"),
        ("format = 1\n[entries.a]\nconductivity = 1\ndensty = 5", 'Did you mean "density"'),
        ('format = 1\nentries = "a"', "table"),
        pytest.param("format = " + "[" * 5000, "nested too deeply", id="deep"),
        pytest.param("format = " + "1" * 5000, "far too long", id="long"),
    ],
)
def test_a_damaged_library_is_named_and_never_written_over(own_library, text, cause):
    own_library.parent.mkdir()
    own_library.write_text(text)
    with pytest.raises(InputError, match=cause):
        load_library()
    run("match", "Stein", "brick", status=2)
    assert own_library.read_text() == text


def test_a_column_of_the_users_own_is_named_and_skipped(tmp_path):
    assert '"Price"' in imported(tmp_path, "id,conductivity,density,Price\nBlock,1,900,12 €\n")
    assert load_library().material("block").density == 900


def test_a_failed_write_leaves_the_library_whole(own_library, monkeypatch):
    run("match", "Stein", "brick")
    before = own_library.read_bytes()

    def full_disk(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "replace", full_disk)
    assert "No space left" in run("match", "Holz", "OSB", status=2)
    assert [path.read_bytes() for path in own_library.parent.iterdir()] == [before]


def test_changes_at_the_same_time_lose_nothing(own_library):
    pytest.importorskip("fcntl")

    def remember(number):
        editing.change(own_library, lambda shelf: shelf.own.merged(Additions((), {f"Wall {number}": "brick"})))

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(remember, range(12)))
    assert len(load_library().own.matches) == 12
