"""Compiles a sheet's ordinary formulas: once for each shape, or for each formula and its copies."""

from collections.abc import Callable
from typing import Any

from hydroxl.engine.compiler import Compiler, Mode, tree_of
from hydroxl.engine.filled_down import FilledDown
from hydroxl.engine.keys import LAST_ROW
from hydroxl.engine.run import Step
from hydroxl.engine.shapes import Shapes, tokens_in
from hydroxl.engine.syntax import Node
from hydroxl.xlsx.formula_text import Pattern

# A formula filled down is quicker without fillings, but it must then be compiled for itself.
_WORTH_TESTING = {4 << 2 * n for n in range(9)}  # formulas of one shape in a column
_NO_ROWS = range(0)

ByShape = dict[str, tuple[Node, Step]]


class _Above:
    """The formula above, which the next in its column is likely to copy."""

    __slots__ = ("count", "row", "rows", "shape", "step", "text", "text_at")
    text_at: Callable[[int], str]  # for any of `rows`

    def __init__(self, shape: Any, step: Step) -> None:
        self.shape, self.step, self.count = shape, step, 1
        self.row, self.text, self.rows = 0, "", _NO_ROWS


class Copies:
    def __init__(self, compiler: Compiler, by_shape: ByShape) -> None:
        """`by_shape` and the compiler's fillings are shared by the workbook's sheets."""
        self._compiler, self._by_shape = compiler, by_shape
        self._apart = Shapes(compiler.scope, compiler.sheet).apart
        self._by_pattern: dict[Any, Step] = {}
        self._above: dict[int, _Above] = {}  # by column

    def step(self, text: str, key: int, row: int, column: int) -> Step:
        above = self._above.get(column)
        if above and row in above.rows and above.text_at(row) == text:
            return above.step
        shape, pieces, fillings = self._apart(text)
        if shape is None:
            return self._unshaped(text, row, column)
        if above and above.shape == shape:
            above.count += 1
            if above.count in _WORTH_TESTING:
                slots = FilledDown(key, fillings)
                if copier := slots.copies(text, above.text, row - above.row):
                    tree, compiler = self._by_shape[shape][0], self._compiler.with_slots(slots)
                    above.step = compiler.formula(tree, (row, column), Mode.ORDINARY)
                    above.shape, (above.text_at, above.rows) = None, copier
                    return above.step
        else:
            if shape not in self._by_shape:
                tree = tree_of(tokens_in(pieces))
                step = self._compiler.formula(tree, (row, column), Mode.ORDINARY)
                self._by_shape[shape] = tree, step
            above = self._above[column] = _Above(shape, self._by_shape[shape][1])
        above.row, above.text = row, text
        self._compiler.slots.fillings[key] = fillings
        return above.step

    def _unshaped(self, text: str, row: int, column: int) -> Step:
        pattern, above = Pattern(text, row, column), self._above.get(column)
        if above and above.shape == pattern.identity:
            above.text_at, above.rows = pattern.down(column), range(LAST_ROW + 1)
            return above.step
        if (step := self._by_pattern.get(pattern.identity)) is None:
            step = self._compiler.formula(tree_of(text), (row, column), Mode.ORDINARY)
            self._by_pattern[pattern.identity] = step
        self._above[column] = _Above(pattern.identity, step)
        return step
