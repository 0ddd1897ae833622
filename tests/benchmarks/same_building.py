"""Check models again after changes that leave the building as it is, and print what moves.

    python -m tests.benchmarks.same_building [--quick | --nudges N [--seeds N]] [--show N] [MODEL ...]

With no models it takes the samples. Each line has the worst change of a level and of any other figure, and counts the
changed verdicts, the other statements that differ, and the entries of `diff`. It exits with 1 if anything moved by more
than 0.1 dB or 0.2 %. `--quick` makes all the changes at once, in one variant instead of four.
"""

import argparse
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path

import bimcheck
from tests.reexports import Reexport
from tests.sameness import DECIBELS, SHARE, Changes, changes

VARIANTS = {
    "new ids": Reexport(new_ids=True),
    "order": Reexport(shuffled=True),
    "turn": Reexport(turn=37.0),
    "half turn": Reexport(turn=180.0, shift=(1234.567, -765.4321, 0.0)),
}
QUICK = {"all": Reexport(new_ids=True, shuffled=True, turn=217.0, shift=(1234.567, -765.4321, 0.0))}


def line(found: Changes) -> str:
    level, other = (max((f.excess for f in found.figures if f.is_level == is_level), default=0) for is_level in (1, 0))
    counts = f"{len(found.verdicts)} verdicts, {len(found.statements)} statements, {len(found.reported)} in diff"
    return f"{'MOVED' if found.faults else 'same':6} {level * DECIBELS:6.3f} dB {other * SHARE:8.3%}  {counts}"


def is_stable(model: Path, variants: Mapping[str, Reexport], shown: int) -> bool:
    try:
        first = bimcheck.check(model)
    except bimcheck.InputError as error:
        print(f"{model.stem:32} refused: {error}", flush=True)
        return True
    stable = True
    for name, variant in variants.items():
        with tempfile.TemporaryDirectory() as folder:
            again, project = Path(folder, model.name).with_suffix(".ifc"), model.with_name("bimcheck.toml")
            ids = variant.write(model, again)
            second = bimcheck.check(again, project if project.exists() else None)
        found = changes(first, second, ids, variant.moved, nudged=variant.nudges > 0)
        print(f"{model.stem:32} {name:10} {line(found)}", *found.faults[:shown], sep="\n    ", flush=True)
        stable &= not found.faults
    return stable


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="*", type=Path)
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--show", type=int, default=5, metavar="N", help="how many changes to list for each variant")
    parser.add_argument("--nudges", type=int, default=0, metavar="N", help="instead, move N walls and openings by 1 mm")
    parser.add_argument("--seeds", type=int, default=1, metavar="N", help="how often to do that")
    given = parser.parse_args()
    nudged = {f"nudges {seed}": Reexport(nudges=given.nudges, seed=seed) for seed in range(given.seeds)}
    variants = nudged if given.nudges else QUICK if given.quick else VARIANTS
    models = given.models or sorted((Path(__file__).parents[2] / "sample_ifc").glob("*.ifc"))
    stable = [is_stable(model, variants, given.show) for model in models]
    print(f"{sum(stable)} of {len(stable)} models give the same results")
    sys.exit(not all(stable))
