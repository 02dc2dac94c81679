"""A formula that is filled down: from row to row, only some of its numbers change, each by one.

Its copies are known by their text alone, and need no fillings of their own.
"""

import re
from collections.abc import Callable
from typing import Any

from hydroxl.engine.keys import LAST_ROW, place_of
from hydroxl.engine.references import Ref
from hydroxl.engine.run import Step
from hydroxl.engine.shapes import COLUMN, ROW, WORD
from hydroxl.engine.slots import Slots
from hydroxl.engine.syntax import CELL_SLOT, VALUE_SLOT
from hydroxl.xlsx.formula_text import with_rows

# A whole number, a cell or a range.
_COUNTING = re.compile(rf"((?:.+!)?{COLUMN}|)({ROW})(?:(:{COLUMN})({ROW}))?")

Copier = tuple[Callable[[int], str], range]  # the text of a row's copy, and the rows


class FilledDown(Slots):
    """Reads the slots of every copy from the fillings of the formula in the cell `key`."""

    def __init__(self, key: int, fillings: list[Any]) -> None:
        self._key, self._filled = key, fillings
        self._moving: dict[int, list[bool]] = {}  # by place: whether each of its numbers moves

    def copies(self, text: str, above: str, rows_apart: int) -> Copier | None:
        """None if `above`, which has the same shape, differs otherwise than by its row."""
        row, pieces, distances = place_of(self._key)[1], [""], []
        own, others = WORD.split(text), WORD.split(above)
        for place, (piece, other) in enumerate(zip(own, others, strict=True)):
            if piece == other:
                pieces[-1] += piece
                continue
            now, then = _COUNTING.fullmatch(piece), _COUNTING.fullmatch(other)
            if not (now and then) or now.group(1, 3) != then.group(1, 3):
                return None
            moves = self._moving[place // 2] = []
            for start in (1, 3) if now[3] else (1,):
                number, earlier = int(now[start + 1]), int(then[start + 1])
                if number - earlier not in (0, rows_apart):
                    return None
                moves.append(number != earlier)
                pieces[-1] += now[start] if moves[-1] else now[start] + now[start + 1]
                if moves[-1]:
                    pieces.append("")
                    distances.append(number - row)
            if moves == [True, False]:  # it shrinks, and may turn over
                return None
        return with_rows(pieces, distances), range(row, LAST_ROW + 1 - max([0, *distances]))

    def value(self, kind: str, place: int) -> Step:
        filling = self._filled[place]
        if place not in self._moving:
            if kind == CELL_SLOT:
                return lambda run, here: run[filling]
            return lambda run, here: filling
        offset = int(filling) - self._key
        if kind == CELL_SLOT:
            return lambda run, here: run[here + offset]
        return lambda run, here: float(here + offset)

    def whole(self, kind: str, place: int) -> Step:
        if kind == VALUE_SLOT:
            return self.value(kind, place)
        filling, key = self._filled[place], self._key
        sheet, top, left, height, width = (
            (*place_of(filling), 1, 1) if kind == CELL_SLOT else filling
        )
        if place not in self._moving:
            return lambda run, here: Ref(run, sheet, top, left, height, width)
        if self._moving[place][0]:
            offset = top - key
            return lambda run, here: Ref(run, sheet, here + offset, left, height, width)
        return lambda run, here: Ref(run, sheet, top, left, height + here - key, width)
