"""Takes a formula apart into its shape and what fills the shape's slots.

A shape has a slot in place of each value, cell and range. It means the same in any cell of any
sheet, so it is compiled once.
"""

import re
from functools import lru_cache
from typing import Any

from hydroxl.engine.keys import COLUMN_STEP, LAST_COLUMN, LAST_ROW, SHEET_STEP
from hydroxl.engine.scope import Scope
from hydroxl.engine.syntax import (
    CELL_SLOT,
    RANGE_SLOT,
    SLOTS,
    VALUE_SLOT,
    function_name,
    parse,
    tokens_of,
)
from hydroxl.xlsx.addresses import column_number
from hydroxl.xlsx.formula_text import area_of

_NO_SIGN = r"""[^-+*/^&=<>(),%@ \n"']"""
_WORD = re.compile(
    rf"""("[^"]*+(?:""[^"]*+)*+"|'[^']*+(?:''[^']*+)*+'{_NO_SIGN}*+"""
    rf"""|{_NO_SIGN}++(?:\(|(?<=\d[eE])[-+]\d++|))"""
)
_NUMBER = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?")
_CALL = re.compile(r"[^\W\d][\w.]*\(")
_CELL = re.compile(r"\$?([A-W]?[A-Z]{1,2})\$?([1-9][0-9]{0,5})")  # surely within the sheet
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

    def apart(self, formula: str) -> tuple[str | None, list[str], list[Any]]:
        """Its shape, if it has one; the pieces of that, for `tokens_in`; and its fillings."""
        pieces = _WORD.split(formula)
        words = pieces[1::2]
        pieces[1::2] = map(self.__getitem__, words)
        shape = "".join(pieces)
        return None if _NO_SLOT in shape else shape, pieces, [*map(self._fillings.get, words)]

    def __missing__(self, word: str) -> str:
        self[word], self._fillings[word] = meaning = self._meaning(word)
        return meaning[0]

    def _meaning(self, word: str) -> tuple[str, Any]:
        if word[0] == '"':
            return VALUE_SLOT, word[1:-1].replace('""', '"')
        if word in _WORD_VALUES:
            return VALUE_SLOT, _WORD_VALUES[word]
        if word[-1] == "(":
            name = function_name(word)
            is_plain = name not in _NEED_THEIR_SHEET and not self._scope.is_defined(name)
            return word if is_plain and _CALL.fullmatch(word) else _NO_SLOT, None
        tab, mark, target = word.rpartition("!")
        if (sheet := self._scope.number_of(tab) if mark else self._sheet) is None:
            return _NONE
        if slot := _slot_for(target):
            kind, filling = slot
        elif (named := self._named(tab, target, sheet)) and (slot := _slot_for(named[1])):
            sheet, (kind, filling) = named[0], slot
        else:
            return (VALUE_SLOT, float(word)) if _NUMBER.fullmatch(word) else _NONE
        return kind, sheet * SHEET_STEP + filling if kind == CELL_SLOT else (sheet, *filling)

    def _named(self, tab: str, name: str, sheet: int) -> tuple[int, str] | None:
        defined = None if "[" in tab else self._scope.find(name, sheet)
        return defined and self._scope.fixed_range(defined)


@lru_cache(maxsize=1 << 15)
def _slot_for(cells: str) -> tuple[str, Any] | None:
    """The slot for a cell or a range, and its filling on the first sheet."""
    if cell := _CELL.fullmatch(cells):
        return CELL_SLOT, column_number(cell[1]) * COLUMN_STEP + int(cell[2])
    if ":" not in cells or not (area := area_of(cells)):
        return None
    top, left, bottom, right = area
    if not (0 < top <= bottom <= LAST_ROW and left <= right <= LAST_COLUMN) or area.is_one_cell:
        return None
    return RANGE_SLOT, (top, left, bottom - top + 1, right - left + 1)


def tokens_in(pieces: list[str]) -> list[str]:
    """Of a shape, with each slot's place among the fillings."""
    tokens = [*_signs_in(pieces[0])]
    for place, (word, signs) in enumerate(zip(pieces[1::2], pieces[2::2], strict=True)):
        tokens.append(f"{word}{place}" if word in SLOTS else word)
        tokens += _signs_in(signs)
    return tokens
