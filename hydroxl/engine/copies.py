"""Compiles a sheet's ordinary formulas: once for each shape, or for each formula and its copies."""

from collections.abc import Callable
from typing import Any

from hydroxl.engine.compiler import Compiler, Mode
from hydroxl.engine.run import Step
from hydroxl.engine.shapes import Shapes, tokens_in
from hydroxl.xlsx.formula_text import Pattern

# A formula filled down is quicker without slots, but it must then be compiled for itself.
_WORTH_TESTING = {8 << 2 * n for n in range(9)}  # formulas of one shape in a column


class _Above:
    """The formula above, which the next in its column is likely to copy."""

    __slots__ = ("count", "row", "shape", "step", "text", "text_at")

    def __init__(self, shape: Any, step: Step) -> None:
        self.shape, self.step, self.count = shape, step, 1
        self.row, self.text = 0, ""
        self.text_at: Callable[[int], str] | None = None  # for any row, once it has had a copy


class Copies:
    def __init__(self, compiler: Compiler, by_shape: dict[str, Step]) -> None:
        """`by_shape` and the compiler's fillings are shared by the workbook's sheets."""
        self._compiler, self._by_shape = compiler, by_shape
        self._apart = Shapes(compiler.scope, compiler.sheet).apart
        self._by_pattern: dict[Any, Step] = {}
        self._above: dict[int, _Above] = {}  # by column

    def step(self, text: str, key: int, row: int, column: int) -> Step:
        above = self._above.get(column)
        if above and above.text_at and above.text_at(row) == text:
            return above.step
        shape, pieces, fillings = self._apart(text)
        if shape is None:
            return self._unshaped(text, row, column)
        if above and above.shape == shape:
            above.count += 1
            if above.count in _WORTH_TESTING and self._is_copy(above, text, row, column):
                return above.step
        else:
            if (step := self._by_shape.get(shape)) is None:
                step = self._compiler.formula(tokens_in(pieces), (row, column), Mode.ORDINARY)
                self._by_shape[shape] = step
            above = self._above[column] = _Above(shape, step)
        above.row, above.text = row, text
        self._compiler.slots.fillings[key] = fillings
        return above.step

    def _is_copy(self, above: _Above, text: str, row: int, column: int) -> bool:
        pattern = Pattern(text, row, column)
        if pattern.at(above.row, column) != above.text:
            return False
        above.shape, above.text_at = pattern.identity, pattern.down(column)
        above.step = self._of_pattern(pattern, text, row, column)
        return True

    def _unshaped(self, text: str, row: int, column: int) -> Step:
        pattern, above = Pattern(text, row, column), self._above.get(column)
        if above and above.shape == pattern.identity:
            above.text_at = pattern.down(column)
        else:
            step = self._of_pattern(pattern, text, row, column)
            above = self._above[column] = _Above(pattern.identity, step)
        return above.step

    def _of_pattern(self, pattern: Pattern, text: str, row: int, column: int) -> Step:
        if (step := self._by_pattern.get(pattern.identity)) is None:
            step = self._compiler.formula(text, (row, column), Mode.ORDINARY)
            self._by_pattern[pattern.identity] = step
        return step
