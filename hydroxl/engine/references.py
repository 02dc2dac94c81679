"""References to cells, and how a formula reads them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from hydroxl.engine.keys import COLUMN_STEP, SHEET_STEP, key_of, place_of
from hydroxl.engine.run import Run
from hydroxl.engine.values import Failure, Grid, Unverified, require_room
from hydroxl.errors import CellError

_SHORT = 14

DELETED = CellError("#REF!", "it refers to a cell or a tab that does not exist")
_NOT_IN_LINE = CellError("#VALUE!", "it has a range where one value is needed")


class Ref:
    """A rectangle of cells. None of them is calculated until it is read."""

    __slots__ = ("height", "is_short", "left", "run", "sheet", "top", "width")

    def __init__(self, run: Run, sheet: int, top: int, left: int, height: int, width: int) -> None:
        self.run, self.sheet, self.top = run, sheet, top
        self.left, self.height, self.width = left, height, width
        self.is_short = height + width <= _SHORT

    def part(self, row: int, column: int, height: int, width: int) -> Ref:
        """Counting from 0 at the first cell. It may reach outside this rectangle."""
        return Ref(self.run, self.sheet, self.top + row, self.left + column, height, width)

    def at(self, row: int, column: int) -> Any:
        across = self.sheet * SHEET_STEP + (self.left + column) * COLUMN_STEP
        return self.run[across + self.top + row]

    def used_size(self) -> tuple[int, int]:
        """The height and width beyond which its sheet is empty."""
        bottom, right = self.run.extents[self.sheet]
        height, width = bottom - self.top + 1, right - self.left + 1
        if height >= self.height and width >= self.width:
            return self.height, self.width
        return max(1, min(self.height, height)), max(1, min(self.width, width))

    def used(self) -> Grid:
        return self._read(*self.used_size())

    def grid(self) -> Grid:
        return self._read(self.height, self.width)

    @property
    def place(self) -> tuple[int, ...]:
        return self.sheet, self.top, self.left, self.height, self.width

    def keys(self) -> Sequence[int]:
        """Row by row."""
        first = self.sheet * SHEET_STEP + self.left * COLUMN_STEP + self.top
        if self.width == 1:
            return range(first, first + self.height)
        starts = range(first, first + self.width * COLUMN_STEP, COLUMN_STEP)
        if self.height == 1:
            return starts
        return [start + down for down in range(self.height) for start in starts]

    def used_cells(self) -> list[Any]:
        """Row by row. A short range, as most are, is read without making a Grid."""
        return self.run.read(self.keys()) if self.is_short else self.used().cells

    def _read(self, height: int, width: int) -> Grid:
        run, first = self.run, key_of(self.sheet, self.top, self.left)
        if (known := run.grids.get((first, height, width))) is not None:
            return known
        require_room(height, width)
        rows = min(height, self.used_size()[0])
        cells = run.read(self.part(0, 0, rows, width).keys())
        cells += [None] * ((height - rows) * width)
        return run.remember((first, height, width), Grid(cells, width, rows * width))


class Several(list[Ref]):
    """A union such as (A1:A3,C1:C3), or one range on several tabs."""


def contents(value: Any) -> Any:
    """A value or a grid, as an array formula reads it."""
    if type(value) is Ref:
        return value.at(0, 0) if value.height == 1 == value.width else value.grid()
    if type(value) is Several:
        raise Unverified("it has several ranges where one is expected")
    return value


def in_line(value: Any, here: int) -> Any:
    """As an ordinary formula reads it: a range gives the cell in the formula's row or column."""
    if type(value) is not Ref:
        return contents(value)
    if value.height == 1 == value.width:
        return value.at(0, 0)
    _, row, column = place_of(here)
    down = row - value.top if value.height > 1 else 0
    across = column - value.left if value.width > 1 else 0
    inside = 0 <= down < value.height and 0 <= across < value.width
    return value.at(down, across) if inside else _NOT_IN_LINE


def first_of(value: Any) -> Any:
    return value.at(0, 0) if type(value) in (Ref, Grid) else contents(value)


def block(value: Any) -> Ref | Grid:
    """An argument that is a range or an array. One value makes an array of one cell."""
    if type(value) is Ref or type(value) is Grid:
        return value
    if type(value) is CellError:
        raise Failure(value)
    return Grid([contents(value)], 1)


def reference(value: Any) -> Ref:
    """An argument that must be a range."""
    if type(value) is Ref:
        return value
    if type(value) is CellError:
        raise Failure(value)
    raise Unverified("it has something else where one range is expected")


def grid_of(value: Any) -> Grid:
    cells = block(value)
    return cells.grid() if isinstance(cells, Ref) else cells


def used_grid(value: Any) -> Grid:
    """Like grid_of, without the empty rows and columns at the end of the sheet."""
    cells = block(value)
    return cells.used() if isinstance(cells, Ref) else cells


def spanning(first: Ref, second: Ref) -> Ref | CellError:
    """The : operator."""
    return _joined(first, second, min, max)


def overlap(first: Ref, second: Ref) -> Ref | CellError:
    """The space operator."""
    return _joined(first, second, max, min)


def _joined(a: Ref, b: Ref, start: Any, end: Any) -> Ref | CellError:
    if a.sheet != b.sheet:
        return CellError("#VALUE!", "it joins ranges of different tabs")
    top, left = start(a.top, b.top), start(a.left, b.left)
    height = end(a.top + a.height, b.top + b.height) - top
    width = end(a.left + a.width, b.left + b.width) - left
    if height < 1 or width < 1:
        return CellError("#NULL!", "its ranges have no cell in common")
    return Ref(a.run, a.sheet, top, left, height, width)
