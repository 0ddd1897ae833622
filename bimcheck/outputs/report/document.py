"""The HTML round the content: the styles and the ES modules inlined, under a policy that forbids any network."""

import json
import posixpath
import re
from base64 import b64encode
from hashlib import sha256
from pathlib import Path
from string import Template

_FOLDER = Path(__file__).parent
_IMPORT = re.compile(r'(?<= from ")\.[^"]+(?=";$)', re.MULTILINE)
_ENTRY = 'import "page/main.js";'


def document(content: bytes) -> str:
    """The content goes in as base64, so nothing in it can be read as markup."""
    styles = "".join(_text(path) for path in sorted(_FOLDER.glob("page/styles/*.css")))
    modules = json.dumps({"imports": _modules()}, indent=0)
    policy = (
        f"default-src 'none'; script-src {_hash(modules)} {_hash(_ENTRY)} data:; style-src {_hash(styles)}; "
        "img-src data:; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'"
    )
    return Template(_text(_FOLDER / "page/index.html")).substitute(
        policy=policy,
        styles=styles,
        modules=modules,
        entry=_ENTRY,
        content=_base64(content),
        notice=_text(_FOLDER / "three/LICENSE"),
    )


def _modules() -> dict[str, str]:
    """Each module as a data URL, by its path in this package."""
    paths = [*_FOLDER.glob("page/**/*.js"), _FOLDER / "three/three.min.js"]
    names = sorted(path.relative_to(_FOLDER).as_posix() for path in paths)
    return {name: f"data:text/javascript;base64,{_base64(_source(name).encode())}" for name in names}


def _source(name: str) -> str:
    """A data URL has no folder, so relative imports become names in the import map."""
    folder = posixpath.dirname(name)
    return _IMPORT.sub(lambda path: posixpath.normpath(f"{folder}/{path[0]}"), _text(_FOLDER / name))


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def _base64(data: bytes) -> str:
    return b64encode(data).decode()


def _hash(text: str) -> str:
    return f"'sha256-{_base64(sha256(text.encode()).digest())}'"
