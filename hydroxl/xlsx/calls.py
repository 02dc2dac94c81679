"""Finds the calls in a formula's text."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from hydroxl.patterns import lazy_pattern

TEXT = r'"(?:[^"]|"")*"'
QUOTED = r"'(?:[^']|'')*'"
_BRACKETED = r"\[(?:'.|[^\[\]]|\[(?:'.|[^\[\]])*\])*\]"
MARK = lazy_pattern(
    rf"""
    {TEXT}
    | (?:(?:{QUOTED}|(?:\[\d+\])?[\w.]*)!)? (?P<name>[\w.]+)\(
    | {QUOTED} | {_BRACKETED} | [\w.]+
    | (?P<opens>[({{]) | (?P<closes>[)}}]) | (?P<comma>,)
    """,
    re.VERBOSE,
)


class Call(NamedTuple):
    """`formula[start:end]` is the call, with any workbook named before it."""

    name: str
    start: int
    end: int
    arguments: list[str]  # as typed; an omitted one is empty
    depth: int  # the number of calls around it


class _Open(NamedTuple):
    name: str | None  # None for a plain bracket or an array constant
    start: int
    separators: list[int]


def calls_in(formula: str) -> Iterator[Call]:
    """Every call, inner ones before the call that holds them."""
    stack: list[_Open] = []
    for mark in MARK.finditer(formula):
        if mark["name"] or mark["opens"]:
            stack.append(_Open(mark["name"], mark.start(), [mark.end() - 1]))
        elif mark["comma"] and stack:
            stack[-1].separators.append(mark.start())
        elif mark["closes"] and stack:
            name, start, separators = stack.pop()
            if name:
                ends = [*separators[1:], mark.start()]
                arguments = [formula[x + 1 : y] for x, y in zip(separators, ends, strict=True)]
                if len(arguments) == 1 and not arguments[0].strip():
                    arguments = []
                depth = sum(each.name is not None for each in stack)
                yield Call(name, start, mark.end(), arguments, depth)


def outermost(calls: Iterable[Call]) -> list[Call]:
    """Of calls in the order that `calls_in` gives, those that none of the others holds."""
    kept: list[Call] = []
    for call in calls:
        while kept and kept[-1].start > call.start:
            kept.pop()
        kept.append(call)
    return kept


def with_calls_replaced(formula: str, calls: list[Call], new: Callable[[Call], str]) -> str:
    """`calls` are in the formula's order, and none holds another."""
    pieces, done = [], 0
    for call in calls:
        pieces += [formula[done : call.start], new(call)]
        done = call.end
    return "".join([*pieces, formula[done:]])
