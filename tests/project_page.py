"""Writes the tables of keys in docs/reference/project-keys.md: `python -m tests.project_page`."""

from pathlib import Path

from bimcheck.outputs.starter.lines import toml
from bimcheck.project.overrides import ElementValues, MaterialValues, RoomValues
from bimcheck.project.schema import keys_of
from bimcheck.project.settings import TABLES

PAGE = Path(__file__).parents[1] / "docs" / "reference" / "project-keys.md"
START = "<!-- The rest of this page is generated. -->\n"


def page() -> str:
    lines = ["", "### Settings", "", "| Key | Default | Example | Meaning |", "|---|---|---|---|"]
    for name, cls in TABLES.items():
        for key in keys_of(cls).values():
            default = None if key.default in (None, ()) else key.example or toml(key.default)
            example = None if default else key.example
            lines.append(f"| `{name}.{key.name}` | {_code(default)} | {_code(example)} | {key.help} |")
    for name, cls in (("materials", MaterialValues), ("elements", ElementValues), ("rooms", RoomValues)):
        lines += ["", f"### An entry under `[{name}]`", "", "| Key | Meaning |", "|---|---|"]
        lines += [f"| `{key.name}` | {key.help} |" for key in keys_of(cls).values()]
    return PAGE.read_text(encoding="utf-8").partition(START)[0] + START + "\n".join(lines) + "\n"


def _code(text: str | None) -> str:
    return f"`{text}`" if text else ""


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
