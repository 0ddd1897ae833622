"""Read products on all cores, and keep the findings that each process makes."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from bimcheck.common.cores import spread
from bimcheck.common.messages import Notice
from bimcheck.readers.ifc.context import ReaderContext

Read = TypeVar("Read")

FEWEST_PRODUCTS = 20
"""To a process: with fewer, the fork takes longer than it saves."""


def read_all(jobs: Sequence[Callable[[], Read]], context: ReaderContext) -> list[Read]:
    """What each job reads. It must hold no entity, since those cannot be pickled."""

    def noting(job: Callable[[], Read]) -> tuple[Read, list[Notice]]:
        before = len(context.findings)
        read, findings = job(), context.findings[before:]
        del context.findings[before:]
        return read, findings

    done = spread(noting, jobs, FEWEST_PRODUCTS)
    context.findings += [finding for _, findings in done for finding in findings]
    return [read for read, _ in done]
