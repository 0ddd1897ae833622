"""How well real names are matched. Run it with the path of names.tsv; `--misses` lists those of the tuning part.

A third of the names is held out, by a hash of the name without its numbers and suffixes. Do not tune on it.
"""

import hashlib
import re
import sys
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from bimcheck.library import Library
from bimcheck.library.uses import match_use
from bimcheck.project.uses import is_among

_BROAD = ("office", "workplace")
CLASSES = {
    "@insulant": "insulation|mineral wool|glass wool|expanded polystyrene|impact mineral wool|elastified EPS",
    "@membrane": "polyethylene film|roofing membrane|bitumen sheet|EPDM",
    "@stone": "sandstone|limestone|hard limestone|granite",
}


@dataclass(frozen=True)
class Case:
    kind: str
    name: str
    tells: bool
    right: tuple[str, ...]
    reading: str | None
    """Only a sure match counts: a doubtful one is neither right nor wrong."""

    @property
    def outcome(self):
        return "open" if self.reading is None else "right" if self.reading in self.right else "wrong"


def stem(name):
    plain = re.sub(r"\b(?=[0-9a-f]*\d)[0-9a-f]{6,}\b", " ", name.casefold())
    words = re.findall(r"[^\W\d_]+", re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", plain)))
    return " ".join([word for word in words if len(word) > 1] or words)


def cases(names: Path, held_out: bool):
    lines = Path(__file__).with_name("name_labels.tsv").read_text(encoding="utf-8").splitlines()
    labels = {(kind, key): label for kind, key, label in (line.split("\t") for line in lines if line[0] != "#")}
    rows = (line.split("\t", 1) for line in names.read_bytes().decode().split("\n")[1:] if line)
    library = Library()
    for kind, name in sorted({("material" if kind == "material" else "room", name) for kind, name in rows}):
        if (hashlib.sha256(stem(name).encode()).digest()[0] % 3 == 0) == held_out:
            label = labels[kind, hashlib.sha256(name.encode()).hexdigest()[:12]]
            if kind == "material":
                reading = (entry := library.match(name).entry) and entry.id
            else:
                use = match_use(name)  # a label names the broad use: `workplace` for a meeting room
                reading = None if use == "unknown" else next((one for one in _BROAD if is_among(use, [one])), use)
            yield Case(kind, name, label[0] != "?", tuple(CLASSES.get(label, label.lstrip("?")).split("|")), reading)


def share(found, outcome):
    return sum(case.outcome == outcome for case in found) / len(found)


if __name__ == "__main__":
    tuning = "--misses" in sys.argv
    everything = list(cases(Path(sys.argv[1]), held_out=not tuning))
    telling = [case for case in everything if case.tells]
    for title, found in {
        "materials": [case for case in telling if case.kind == "material"],
        "rooms": [case for case in telling if case.kind == "room"],
        "both": telling,
        "both, one name a stem": list({(case.kind, stem(case.name)): case for case in telling}.values()),
        "telling nothing": [case for case in everything if not case.tells],
    }.items():
        counts = (f"{outcome} {share(found, outcome):.1%}" for outcome in ("right", "wrong", "open"))
        print(f"{title}: {len(found)} names;", ", ".join(counts))
    for case in everything:
        if tuning and (case.outcome == "wrong" or (case.tells and case.outcome == "open")):
            print(case.outcome, repr(case.name), case.reading, case.right)
