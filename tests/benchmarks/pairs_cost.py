"""What pairs of rooms add to a check, in CPU time within one run.

    python -m tests.benchmarks.pairs_cost MODEL ...

The model is checked once and its outputs are written. Pairs are charged with finding the junctions, the prediction
and the verdicts, the fixes, what thermal fixes do to them, and their part of `results.json`.
"""

import sys
import tempfile
import time
from collections import Counter
from contextlib import ExitStack
from dataclasses import replace
from importlib import import_module
from inspect import isgeneratorfunction
from pathlib import Path
from unittest.mock import patch

from bimcheck import pipeline
from bimcheck.outputs.json import results_json

STAGES = {
    "junctions": ("bimcheck.geometry.build", "with_junctions"),
    "prediction and verdicts": ("bimcheck.evaluation.assembly", "check_pairs"),
    "worst pairs": ("bimcheck.evaluation.assembly", "with_worst_pairs"),
    "fixes": ("bimcheck.advice.energy.fixes", "mend"),
    "effect of thermal fixes": ("bimcheck.advice.energy.fixes", "pair_effect"),
}


def timed(function, stage, spent):
    def wrapper(*arguments, **keywords):
        start = time.process_time()
        outcome = function(*arguments, **keywords)
        outcome = list(outcome) if isgeneratorfunction(function) else outcome
        spent[stage] += time.process_time() - start
        return outcome

    return wrapper


def measure(model: Path, scratch: Path) -> str:
    spent = Counter()
    with ExitStack() as stack:
        for stage, (module, name) in STAGES.items():
            function = getattr(import_module(module), name)
            stack.enter_context(patch(f"{module}.{name}", timed(function, stage, spent)))
        start = time.process_time()
        checked = pipeline.run(model, None, lambda *_: None)
        pipeline.save(checked, scratch)
        whole = time.process_time() - start
    results, writing = checked.results, Counter()
    size = len(timed(results_json, "with", writing)(results))
    timed(results_json, "without", writing)(replace(results, pairs=()))
    spent["results.json"] = writing["with"] - writing["without"]
    rest = whole - spent.total()
    parts = ", ".join(f"{stage} {seconds / rest:.1%}" for stage, seconds in spent.items())
    counts = f"{len(results.spaces)} spaces, {len(results.pairs)} pairs, {size / 1e6:.1f} MB of JSON"
    return f"{counts}; pairs add {spent.total() / rest:.1%} to {rest:.1f} s ({parts})"


if __name__ == "__main__":
    for path in map(Path, sys.argv[1:]):
        with tempfile.TemporaryDirectory() as folder:
            print(f"{path.stem}: {measure(path, Path(folder))}")
