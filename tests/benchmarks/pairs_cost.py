"""What pairs of rooms add to a check, in CPU time within one run.

    python -m tests.benchmarks.pairs_cost MODEL ...

The model is checked once and its outputs are written. Pairs are charged with finding the junctions, the prediction
and the verdicts, the fixes, what thermal fixes do to them, and their part of `results.json`.
"""

import sys
import tempfile
import time
from collections import Counter
from contextlib import ExitStack, nullcontext
from dataclasses import replace
from inspect import isgeneratorfunction
from pathlib import Path
from pkgutil import resolve_name
from unittest.mock import patch

from bimcheck import pipeline
from bimcheck.outputs.json import results_json

STAGES = {
    "junctions": "bimcheck.geometry.build.with_junctions",
    "verdicts": "bimcheck.rules.pairs.PairJudge.all",
    "records": "bimcheck.evaluation.whole.pair_record",
    "worst pairs": "bimcheck.evaluation.whole.with_worst_pairs",
    "fixes": "bimcheck.advice.whole.mend",
    "effect of thermal fixes": "bimcheck.advice.whole.harm_between_rooms",
}


def timed(function, stage, spent):
    """A stage is not charged with those that run inside it."""

    def wrapper(*arguments, **keywords):
        start = time.process_time() - spent.total()
        outcome = function(*arguments, **keywords)
        outcome = list(outcome) if isgeneratorfunction(function) else outcome
        spent[stage] += time.process_time() - spent.total() - start
        return outcome

    return wrapper


def measure(model: Path, scratch: Path) -> str:
    spent = Counter()
    with ExitStack() as stack:
        for stage, name in STAGES.items():
            stack.enter_context(patch(name, timed(resolve_name(name), stage, spent)))
        in_turn = patch(
            "bimcheck.predict.pairs.prediction.beside", lambda work, _: nullcontext(timed(work, "prediction", spent))
        )
        stack.enter_context(in_turn)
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
