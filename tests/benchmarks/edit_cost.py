"""What it costs to change one type of window and judge again, against a whole evaluation.

    python -m tests.benchmarks.edit_cost [MODEL ...]

With no models it takes the sample flats. Each type of window gets other glass in turn, and every check is asked for.
A whole evaluation is `evaluate`, with its advice and its records. The second ratio is against only resolving and
judging from nothing. Both are of the best of several CPU times, taken in turns.
"""

import sys
import time
from collections import Counter
from pathlib import Path
from statistics import median

from bimcheck import pipeline
from bimcheck.design import resolve
from bimcheck.evaluation import evaluate
from bimcheck.project import Project
from bimcheck.project.edits import Edit, Target
from bimcheck.rules.assessment import Assessment

ROUNDS = 5


def seconds(work, *arguments):
    start = time.process_time()
    work(*arguments)
    return time.process_time() - start


def judged(assessment):
    list(assessment.checks())
    return assessment


def measure(model):
    building = pipeline.read(model, None, lambda *_: None)
    before = judged(Assessment(resolve(building, Project())))
    types = Counter(one.label for one in before.design.elements.values() if one.kind == "window")
    whole, fresh, edited = [], [], {name: [] for name in types}
    for number in range(ROUNDS):
        whole.append(seconds(evaluate, building, Project()))
        fresh.append(seconds(lambda: judged(Assessment(resolve(building, Project())))))
        for name in types:  # other values in each round, so that no earlier answer serves
            target, rating = Target("elements", name), {"rw": 36 + number, "c": -1, "ctr": -4}
            edits = [Edit(target, "u_value", 1.0 + number / 100), Edit(target, "rating", rating)]
            edited[name].append(seconds(lambda edits: judged(before.after(edits)), edits))
    costs = [min(own) for own in edited.values()]
    for name, reference in (("a whole evaluation", min(whole)), ("judging from nothing", min(fresh))):
        shares = f"median {median(costs) / reference:.1%}, worst {max(costs) / reference:.1%}"
        yield f"{model.name}, {len(types)} types of {types.total()} windows: {shares} of {name}"


if __name__ == "__main__":
    for path in map(Path, sys.argv[1:] or [Path(__file__).parents[2] / "sample_ifc" / "flats.ifc"]):
        print(*measure(path), sep="\n", flush=True)
