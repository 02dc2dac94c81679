"""What a criterion such as ">5" or "c*" means."""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any

from hydroxl.engine.calendar import counts_from_1904
from hydroxl.engine.coercion import compare, to_15_digits
from hydroxl.engine.functions.wildcards import has_wildcards, wildcard_test
from hydroxl.engine.operators import COMPARISONS
from hydroxl.engine.regions import Region, RegionNeeded, chosen_region, english_word
from hydroxl.engine.text_numbers import number_in
from hydroxl.engine.values import Unverified
from hydroxl.errors import CellError

Criterion = tuple[str, Any]  # a sign, and the value wanted
_CRITERION = re.compile(r"(<=|>=|<>|=|<|>|)(.*)", re.DOTALL)
_LONGEST = 255
REGIONAL = object()  # the label of a text that is a number in some regions, or another in each


def read_criterion(criterion: Any) -> Criterion:
    if type(criterion) is not str:
        return "=", 0.0 if criterion is None else criterion
    return _read_text(criterion, chosen_region.get(), counts_from_1904.get())


@lru_cache(maxsize=4096)
def _read_text(criterion: str, _region: Region | None, _from_1904: bool) -> Criterion:
    match = _CRITERION.fullmatch(criterion)
    assert match is not None
    sign, text = match.groups()
    if len(text) > _LONGEST:
        raise Unverified(f"its criterion is longer than {_LONGEST} characters")
    if word := english_word(text):
        return sign, CellError(word) if word[0] == "#" else word == "TRUE"
    number = number_in(text)
    return sign, text if number is None else number


def likeness(value: Any) -> Any:
    """The same for two values that a criterion takes as equal."""
    if type(value) is str:
        try:
            number = number_in(value)
        except RegionNeeded:
            raise
        except Unverified:
            number = None
        return value.lower() if number is None else to_15_digits(number)
    return to_15_digits(value) if type(value) is float else (value,)


@cache
def label_in(_region: Region | None) -> Callable[[Any], Any]:
    """`likeness` for an index. Each region has a function, and so an index, of its own."""

    def label(value: Any) -> Any:
        try:
            return likeness(value)
        except RegionNeeded:
            return REGIONAL

    return label


def test_of(sign: str, wanted: Any) -> Callable[[Any], bool]:
    kind = type(wanted)
    if sign not in ("", "=", "<>"):
        if kind is CellError:
            raise Unverified("its criterion puts errors in order")
        holds = COMPARISONS[sign]
        return lambda cell: type(cell) is kind and wanted != "" and holds(compare(cell, wanted), 0)
    if wanted == "":
        return lambda cell: (cell is None) != (sign == "<>") or (not sign and cell == "")
    if kind is str and has_wildcards(wanted):
        matches = wildcard_test(wanted)
        return (lambda cell: not matches(cell)) if sign == "<>" else matches
    if kind is str:
        text = wanted.lower()
        return lambda cell: (type(cell) is str and cell.lower() == text) != (sign == "<>")
    same = likeness(wanted)
    if sign == "<>":
        return lambda cell: type(cell) is not kind or likeness(cell) != same
    return lambda cell: bool(likeness(cell) == same)


def near(number: float) -> tuple[float, float]:
    """Outside these, no number has the same 15 digits."""
    return number - abs(number) * 1e-13, number + abs(number) * 1e-13


def is_plain(wanted: Any) -> bool:
    """Whether the cells that equal it are those of the same likeness."""
    return type(wanted) is not str or not (wanted == "" or has_wildcards(wanted))
