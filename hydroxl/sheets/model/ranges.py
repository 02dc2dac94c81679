"""Excel's functions over ranges, for declarations, each with what it does in Python.

In Python a range is a list of values, None where the cell is blank; a value may be an array of
samples.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from fnmatch import fnmatchcase
from functools import cached_property, reduce

import numpy as np

from hydroxl.formula.symbol import EITHER, Real, Symbol
from hydroxl.formula.typed_text import shown
from hydroxl.sheets.model.cells import Span

_MOST_ARGUMENTS = 250  # of Excel's SUM


class Values(list[Real]):
    """A range's values. Each row of one long list may look up a word in another."""

    @cached_property
    def places_by_word(self) -> dict[str, list[int]] | None:
        """None where a cell differs from sample to sample."""
        places = defaultdict(list)
        for place, value in enumerate(self):
            if isinstance(value, np.ndarray):
                return None
            if value is None or isinstance(value, str):
                places[(value or "").lower()].append(place)
        return places

    @cached_property
    def places_by_number(self) -> dict[float, list[int]]:
        """Of use only where `places_by_word` is not None."""
        places = defaultdict(list)
        for place, value in enumerate(self):
            if value is not None and not isinstance(value, str):
                places[value].append(place)
        return places


def added(terms: Sequence[Real]) -> Real:
    if len(terms) > _MOST_ARGUMENTS:
        return added(terms[:_MOST_ARGUMENTS]) + added(terms[_MOST_ARGUMENTS:])
    return Symbol("SUM", *terms) if len(terms) > 1 else terms[0] if terms else 0


def total(cells: Symbol) -> Symbol:
    return Symbol("SUM", cells)


def largest(cells: Symbol) -> Symbol:
    return Symbol("MAX", cells)


def smallest(cells: Symbol) -> Symbol:
    return Symbol("MIN", cells)


def count(cells: Symbol) -> Symbol:
    """How many cells hold a number."""
    return Symbol("COUNT", cells)


def cells_filled(cells: Span) -> Symbol:
    """COUNTA would take in the empty texts that stand for blanks in a list's working."""
    size = len(cells.rows) * len(cells.rows[0])
    return Symbol(EITHER, size - Symbol("COUNTBLANK", cells.ref), Symbol("COUNTA", cells.ref))


def sum_product(first: Symbol, second: Symbol) -> Symbol:
    return Symbol("SUMPRODUCT", first, second)


def sum_where(keys: Symbol, key: Real, values: Symbol) -> Symbol:
    """The values whose key equals `key`: a number, or a word free of * ? < > =.

    A word that ends in * stands for all that start so, with any one character for each ?.
    """
    return Symbol("SUMIF", keys, key, values)


def count_where(keys: Symbol, key: Real) -> Symbol:
    return Symbol("COUNTIF", keys, key)


def look_up(key: Real, keys: Symbol, values: Symbol) -> Symbol:
    """The value beside the first key that equals `key`; an error where there is none."""
    return Symbol("INDEX", values, Symbol("MATCH", key, keys, 0))


def mentions(text: Real, part: Real) -> Real:
    """Whether a text holds a word or a whole number."""
    return Symbol("LEN", Symbol("SUBSTITUTE", text, part, "")) < Symbol("LEN", text)


def is_word(value: Real) -> bool:
    return isinstance(value, str) or (isinstance(value, np.ndarray) and value.dtype.kind == "U")


def equal(left: Real, right: Real) -> Real:
    """Excel's `=`: a blank equals "", text ignores case, and text never equals a number."""
    left, right = "" if left is None else left, "" if right is None else right
    if type(left) is str and type(right) is str:  # long lists compare many thousands of these
        return np.True_ if left.lower() == right.lower() else np.False_
    if is_word(left) != is_word(right):
        return np.False_
    if is_word(left):
        return np.strings.lower(left) == np.strings.lower(right)
    return np.equal(left, right)


def _numbers(*arguments: Real) -> list[Real]:
    values = [x for each in arguments for x in (each if isinstance(each, list) else [each])]
    return [value for value in values if value is not None and not is_word(value)]


def _sum_of_pairs(weights: list[Real], values: list[Real]) -> Real:
    pairs = (_numbers(*pair) for pair in zip(weights, values, strict=True))
    return sum((pair[0] * pair[1] for pair in pairs if len(pair) == 2), 0.0)


def _hits(keys: list[Real], key: Real) -> list[tuple[int, Real]]:
    """Each place where the key may be, with the samples in which it is."""
    if isinstance(keys, Values) and (words := keys.places_by_word) is not None:
        if isinstance(key, str) and key.endswith("*"):
            alike = (word for word in words if word and fnmatchcase(word, key.lower()))
            return [(i, np.True_) for word in alike for i in words[word]]
        if isinstance(key, str):
            return [(i, np.True_) for i in words.get(key.lower(), ())]
        if isinstance(key, float):
            return [(i, np.True_) for i in keys.places_by_number.get(key, ())]
    return [(i, hit) for i, each in enumerate(keys) if (hit := equal(each, key)) is not np.False_]


def _sum_if(keys: list[Real], key: Real, values: list[Real]) -> Real:
    hits = _hits(keys, key)
    return _sum_of_pairs([hit for _, hit in hits], [values[i] for i, _ in hits])


def _match(key: Real, keys: list[Real], ascending: int) -> Real:
    if ascending:  # the last that is not above the key
        return sum((np.less_equal(each, key) for each in _numbers(keys)), 0.0)
    hits = _hits(keys, key)
    return (
        np.select([hit for _, hit in hits], [i + 1.0 for i, _ in hits], np.nan)[()]
        if hits
        else np.nan
    )


def _index(values: list[Real], place: Real) -> Real:
    if not np.ndim(place):
        return values[int(place) - 1] if 1 <= place <= len(values) else np.nan
    used = [i for i, value in enumerate(values) if value is not None]
    missing = "" if is_word(values[used[0]]) else np.nan
    return np.select([place == i + 1 for i in used], [values[i] for i in used], missing)


def _substitute(text: Real, old: Real, new: Real) -> str:
    return shown(text or "").replace(shown(old), new or "")


IN_PYTHON: dict[str, Callable[..., Real]] = {
    "SUM": lambda *arguments: sum(_numbers(*arguments), 0.0),
    "MAX": lambda *arguments: reduce(np.maximum, _numbers(*arguments) or [0.0]),
    "MIN": lambda *arguments: reduce(np.minimum, _numbers(*arguments) or [0.0]),
    "COUNT": lambda cells: float(len(_numbers(cells))),
    "COUNTA": lambda cells: float(sum(cell is not None for cell in cells)),
    "SUMPRODUCT": _sum_of_pairs,
    "SUMIF": _sum_if,
    "COUNTIF": lambda keys, key: sum((hit for _, hit in _hits(keys, key)), 0.0),
    "LARGE": lambda cells, k: np.sort(np.broadcast_arrays(*_numbers(cells)), axis=0)[-k],
    "MATCH": _match,
    "INDEX": _index,
    "SUBSTITUTE": np.vectorize(_substitute),
    "LEFT": lambda text, length: shown(text or "")[:length],
    "&": lambda left, right: shown(left or "") + shown(right or ""),
    "ROUND": np.round,
    "LEN": lambda text: np.strings.str_len(text if text is not None else ""),
}
