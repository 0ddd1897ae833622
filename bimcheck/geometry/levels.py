"""Gather things that lie at about one offset."""

from collections.abc import Callable, Iterable
from typing import TypeVar

T = TypeVar("T")


def levels_of(things: Iterable[T], offset: Callable[[T], float], within: float) -> list[list[T]]:
    """In rising order. Each level holds what lies less than `within` above its first.

    >>> levels_of([5, 1, 3, 2], float, within=2)
    [[1, 2], [3], [5]]
    """
    levels: list[list[T]] = []
    for thing in sorted(things, key=offset):
        if levels and offset(thing) - offset(levels[-1][0]) < within:
            levels[-1].append(thing)
        else:
            levels.append([thing])
    return levels


def ranked(things: Iterable[T], offset: Callable[[T], float], within: float) -> list[T]:
    """In rising order, but those of one level stay in the order in which they came, so that noise decides nothing.

    >>> ranked([5.0, 1.01, 1.0], float, within=0.1)
    [1.01, 1.0, 5.0]
    """
    levels = levels_of(enumerate(things), lambda pair: offset(pair[1]), within)
    return [thing for level in levels for _, thing in sorted(level, key=lambda pair: pair[0])]


def first_of_most(things: Iterable[T], size: Callable[[T], float], within: float) -> T:
    """The first of those that fall short of the largest by no more than `within`.

    >>> first_of_most([1.0, 4.99, 5.0], float, within=0.1)
    4.99
    """
    sizes = [(size(thing), thing) for thing in things]
    least = max(found for found, _ in sizes) - within
    return next(thing for found, thing in sizes if found >= least)
