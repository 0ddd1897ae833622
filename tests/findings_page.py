"""Writes the tables of docs/reference/findings.md from the codes: `python -m tests.findings_page`."""

import re
from pathlib import Path
from typing import get_args

from bimcheck.common import codes as declared
from bimcheck.common.messages import Code, Severity
from bimcheck.wording.templates import templates

PAGE = Path(__file__).parents[1] / "docs" / "reference" / "findings.md"
START = "<!-- The rest of this page is generated. -->\n"


def codes() -> list[Code]:
    return sorted({value for value in vars(declared).values() if isinstance(value, Code)}, key=lambda code: code.code)


def page() -> str:
    lines = []
    for severity in get_args(Severity):
        lines += ["", f"## {severity.title()}s", "", "| Code | Meaning | Remedy |", "|---|---|---|"]
        own = ((one.code, templates("findings")[one.code]) for one in codes() if one.severity == severity)
        lines += [f"| `{code}` | {_cell(text['message'])} | {_cell(text['remedy'])} |" for code, text in own]
    return PAGE.read_text(encoding="utf-8").partition(START)[0] + START + "\n".join(lines) + "\n"


def _cell(text: str) -> str:
    escaped = re.sub(r"[|<*]", r"\\\g<0>", text)
    return re.sub(r"\{(\w+)[^}]*\}", lambda field: f"‹{field[1].replace('_', ' ')}›", escaped)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
