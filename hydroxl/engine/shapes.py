"""Takes a formula apart into its shape and what fills the shape's slots.

A shape has a slot in place of each value, cell and range. It means the same in any cell of any
sheet, so it is compiled once.
"""

import re
from functools import lru_cache
from itertools import chain
from typing import Any

from hydroxl.engine.functions import find_builtin
from hydroxl.engine.keys import LAST_COLUMN, LAST_ROW, key_of
from hydroxl.engine.scope import Scope
from hydroxl.engine.syntax import (
    CELL_SLOT,
    RANGE_SLOT,
    VALUE_SLOT,
    function_name,
    parse,
    tokens_of,
)
from hydroxl.xlsx.addresses import column_number
from hydroxl.xlsx.formula_text import area_of

_NO_SIGN = r"""[^-+*/^&=<>(),%@ \n"']"""
WORD = re.compile(
    rf"""("[^"]*+(?:""[^"]*+)*+"|'[^']*+(?:''[^']*+)*+'{_NO_SIGN}*+"""
    rf"""|{_NO_SIGN}++(?:\(|(?<=\d[eE])[-+]\d++|))"""
)
_NUMBER = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?")
_CALL = re.compile(r"[^\W\d][\w.]*\(")
# These are surely within the sheet.
_ROW_DIGITS = 6
COLUMN, ROW = r"\$?[A-W]?[A-Z]{1,2}\$?", f"[1-9][0-9]{{0,{_ROW_DIGITS - 1}}}"
_COLUMN = re.compile(COLUMN)
_WORD_VALUES = {x: parse(x)[1] for x in ("TRUE", "FALSE", "#NUM!", "#N/A", "#VALUE!")}
# The first two hide names, and the last reads the names of its own sheet.
_NEED_THEIR_SHEET = ("LET", "LAMBDA", "INDIRECT")
_NO_SLOT = "\0"  # for a table, an array, or a name that stands for a formula
_NONE = _NO_SLOT, None
_signs_in = lru_cache(maxsize=1024)(tokens_of)


class Shapes(dict[str, str]):
    """What stands in a shape for each word of one sheet's formulas."""

    def __init__(self, scope: Scope, sheet: int) -> None:
        self._scope, self._sheet = scope, sheet
        self._fillings: dict[str, Any] = {}
        self._columns: dict[str, int] = {}  # the key of row 0, by what precedes a cell's row

    def apart(self, formula: str) -> tuple[str | None, list[str], list[Any]]:
        """Its shape, if it has one; the pieces of that, for `tokens_in`; and its fillings."""
        pieces = WORD.split(formula)
        words = pieces[1::2]
        pieces[1::2] = map(self.__getitem__, words)
        shape = "".join(pieces)
        return None if _NO_SLOT in shape else shape, pieces, [*map(self._fillings.get, words)]

    def __missing__(self, word: str) -> str:
        if word[0] == '"':
            kind, self._fillings[word] = VALUE_SLOT, word[1:-1].replace('""', '"')
        elif key := self._cell(word):
            kind, self._fillings[word] = CELL_SLOT, key
        else:
            kind, self._fillings[word] = self._meaning(word)
        self[word] = kind
        return kind

    def _cell(self, word: str) -> int:
        """Its key, or 0 if it is not plainly one cell."""
        column = word.rstrip("0123456789")
        if not 0 < len(word) - len(column) <= _ROW_DIGITS or word[len(column)] == "0":
            return 0
        if (start := self._columns.get(column)) is None:
            start = self._columns[column] = self._column(column)
        return start and start + int(word[len(column) :])

    def _column(self, column: str) -> int:
        tab, mark, letters = column.rpartition("!")
        sheet = self._scope.number_of(tab) if mark else self._sheet
        if sheet is None or not _COLUMN.fullmatch(letters):
            return 0
        return key_of(sheet, 0, column_number(letters.strip("$")))

    def _meaning(self, word: str) -> tuple[str, Any]:
        if word[-1] == "(":
            name = function_name(word)
            may_be_defined = self._scope.is_defined(name) and not find_builtin(name)
            is_plain = name not in _NEED_THEIR_SHEET and not may_be_defined
            return word if is_plain and _CALL.fullmatch(word) else _NO_SLOT, None
        if word in _WORD_VALUES:
            return VALUE_SLOT, _WORD_VALUES[word]
        tab, mark, target = word.rpartition("!")
        if (sheet := self._scope.number_of(tab) if mark else self._sheet) is None:
            return _NONE
        if ":" in target:
            return _range(sheet, target)
        if "[" in tab or not (defined := self._scope.find(target, sheet)):
            return _number(word)
        if not (fixed := self._scope.fixed_range(defined)):
            return _number(defined.formula)
        return (CELL_SLOT, key) if (key := self._cell(defined.formula)) else _range(*fixed)


def _number(text: str) -> tuple[str, Any]:
    return (VALUE_SLOT, float(text)) if _NUMBER.fullmatch(text) else _NONE


def _range(sheet: int, cells: str) -> tuple[str, Any]:
    if not (area := area_of(cells)):
        return _NONE
    top, left, bottom, right = area
    if not (0 < top <= bottom <= LAST_ROW and left <= right <= LAST_COLUMN) or area.is_one_cell:
        return _NONE
    return RANGE_SLOT, (sheet, top, left, bottom - top + 1, right - left + 1)


def tokens_in(pieces: list[str]) -> list[str]:
    """Of a shape."""
    grouped: list[Any] = [*pieces]
    grouped[::2], grouped[1::2] = map(_signs_in, pieces[::2]), zip(pieces[1::2])
    return [*chain.from_iterable(grouped)]
