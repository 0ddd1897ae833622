"""The links in the docs lead somewhere, and their examples work and print what they show."""

import os
import re
import shlex
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest
from click.testing import CliRunner

import bimcheck
from bimcheck.cli import main
from bimcheck.library.store import read_additions
from bimcheck.project.file import parse_project
from bimcheck.rules.loader import load_rule_set
from tests.programs import program

ROOT = Path(__file__).parents[1]
README = ROOT / "README.md"
PAGES = [README, *sorted(ROOT.glob("docs/**/*.md"))]
_FENCED = re.compile(r"^```(\w+)\n(.*?)^```", re.DOTALL | re.MULTILINE)
_NEEDS_MORE = re.compile(r"catalog|--watch")  # a server, or it has no end


def text_of(page):
    return page.read_text(encoding="utf-8")


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def blocks(language):
    return [
        pytest.param(block, id=f"{name_of(page)}-{number}")
        for page in PAGES
        for number, (kind, block) in enumerate(_FENCED.findall(text_of(page)), 1)
        if kind == language
    ]


def commands(block):
    return re.findall(r"(?:^|/)bimcheck (.*)", block, re.MULTILINE)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", _FENCED.sub("", text_of(page)), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def run(line):
    """What a command prints. One that cannot run here must at least have the options that it is given."""
    result = CliRunner().invoke(main, shlex.split(line) + (["--help"] if _NEEDS_MORE.search(line) else []))
    assert result.exit_code == 0, (line, result.output)
    return result.output


def assert_shows(excerpt, output):
    """The parts between the excerpt's ellipses are in the output, in their order, however it is wrapped."""
    rest = " ".join(output.split())
    for part in excerpt.split("…"):
        words = " ".join(part.split())
        assert words in rest, output
        rest = rest[rest.index(words) + len(words) :]


@pytest.fixture
def desk(tmp_path, monkeypatch, own_library):
    """A folder with the files that the examples name."""
    (tmp_path / "sample_ifc").mkdir()
    for model in ("house.ifc", "flats.ifc"):
        shutil.copy(ROOT / "sample_ifc" / model, tmp_path / "sample_ifc")
    shutil.copy(ROOT / "sample_ifc" / "house.ifc", tmp_path / "house.checked.ifc")
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def house(tmp_path_factory):
    folder = tmp_path_factory.mktemp("house")
    run(f"check {shlex.quote(str(ROOT / 'sample_ifc' / 'house.ifc'))} --out {shlex.quote(str(folder))}")
    return folder / "building.xml"


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_to_a_file_and_a_heading(page):
    for link in re.findall(r"\]\((?!https?:)([^) ]+)\)", text_of(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_leads_to_every_page():
    assert [name_of(page) for page in PAGES[1:] if f"({name_of(page)})" not in text_of(README)] == []


def test_the_public_names_are_listed():
    page = text_of(ROOT / "docs" / "reference" / "outputs.md").partition("## Python")[2].partition("\n## ")[0]
    table = " ".join(re.findall(r"^\| (`.*?) \|", page, re.MULTILINE))
    assert set(re.findall(r"[`.](\w+)", table)) == {*bimcheck.__all__, *bimcheck.acoustics.__all__}


@pytest.mark.parametrize("example", blocks("toml"))
def test_a_project_file_a_library_or_a_rule_set_is_used(example, house, tmp_path, own_library):
    file = tmp_path / "example.toml"
    text = example if "format = " in example else f"format = 1\n{example}"
    file.write_text(text, encoding="utf-8")
    if "[entries." in example:
        assert read_additions(file).entries
    elif "[[limits]]" in example:
        file.write_text(f'name = "Example"\n{text}', encoding="utf-8")
        assert load_rule_set(file).rows
    elif ".epw" in example:
        assert parse_project(text).stated
    else:
        assert bimcheck.check(house, file).settings


@pytest.mark.parametrize("example", blocks("python"))
def test_python_runs(example, desk):
    exec(example, {})


@pytest.mark.parametrize("job", blocks("bash"))
@pytest.mark.parametrize(("settings", "status"), [("", 0), ("[noise]\nstreet_class = 4\n", 1)], ids=["same", "louder"])
def test_the_ci_job_stops_only_a_new_failure(job, settings, status, tmp_path, own_library):
    git = [program("git"), "-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    shutil.copy(ROOT / "sample_ifc" / "house.ifc", tmp_path / "model.ifc")
    for line in ("init", "add model.ifc", "commit -m model", "update-ref refs/remotes/origin/main HEAD"):
        subprocess.run([*git, *line.split()], cwd=tmp_path, check=True, capture_output=True)
    (tmp_path / "bimcheck.toml").write_text(f"format = 1\n{settings}", encoding="utf-8")
    environment = os.environ | {"PATH": os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])}
    done = subprocess.run([program("bash"), "-c", job], cwd=tmp_path, env=environment, capture_output=True, check=False)
    assert done.returncode == status, done.stderr
    assert (b"Newly fails" in done.stdout) == bool(status)
    assert done.stdout.count(b"what fails") == 2  # the base has failures too


@pytest.mark.parametrize("page", [page for page in PAGES if "```sh" in text_of(page)], ids=name_of)
def test_commands_run_in_their_order_and_print_what_is_shown(page, desk):
    output = ""
    for language, block in _FENCED.findall(text_of(page)):
        if language == "sh":
            output = "".join(run(line) for line in commands(block))
        elif language == "text":
            assert_shows(block, output)
        elif named := re.match(r"# (\S+\.toml)\n", block):
            Path(named[1]).write_text(block, encoding="utf-8")
