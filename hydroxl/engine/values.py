"""What a formula works on: floats, text, bools, CellErrors, None for a blank, and grids of them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from hydroxl.errors import CellError

MOST_GRID_CELLS = 5_000_000
DIV0 = CellError("#DIV/0!", "it divides by zero or by a blank")
TOO_LARGE = CellError("#NUM!", "the result is too large")
PADDING = CellError("#N/A", "its ranges differ in size")


class Unverified(Exception):
    """Excel's answer is not known. Nothing in a formula can catch this, not even IFERROR.

    `origin` is the key of the cell that it comes from, once it has left that cell.
    """

    def __init__(self, reason: str, origin: int | None = None) -> None:
        self.reason, self.origin = reason, origin


class Failure(Exception):
    """Ends a function with an error value, given as itself or as a code."""

    def __init__(self, error: CellError | str, reason: str = "") -> None:
        self.error = CellError(error, reason) if isinstance(error, str) else error


class Grid:
    """An array, row by row. It is never changed, so what is worked out from it can be kept.

    The cells from `varied` on are all alike, which keeps a whole column cheap.
    """

    __slots__ = ("cells", "height", "kept", "varied", "width")

    def __init__(self, cells: list[Any], width: int, varied: int | None = None) -> None:
        self.cells, self.width, self.height = cells, width, len(cells) // width
        self.varied = len(cells) if varied is None else varied
        self.kept: dict[Any, Any] = {}

    @classmethod
    def of_rows(cls, rows: Sequence[Sequence[Any]]) -> Grid:
        return cls([cell for row in rows for cell in row], len(rows[0]))

    def rows(self) -> list[list[Any]]:
        return [self.cells[i : i + self.width] for i in range(0, len(self.cells), self.width)]

    def at(self, row: int, column: int) -> Any:
        """Counting from 0. A single row or column repeats, and the rest is padded with #N/A."""
        row, column = row if self.height > 1 else 0, column if self.width > 1 else 0
        inside = row < self.height and column < self.width
        return self.cells[row * self.width + column] if inside else PADDING

    def part(self, row: int, column: int, height: int, width: int) -> Grid:
        if (height, width) == (self.height, self.width):
            return self
        starts = range(row * self.width + column, (row + height) * self.width, self.width)
        return Grid([cell for i in starts for cell in self.cells[i : i + width]], width)

    def keep(self, work: Callable[[Grid], Any]) -> Any:
        if work not in self.kept:
            self.kept[work] = work(self)
        return self.kept[work]


def require_room(height: float, width: float) -> None:
    if height * width > MOST_GRID_CELLS:
        raise Unverified(f"it works on an array of more than {MOST_GRID_CELLS:,} cells")


def cell_by_cell(work: Callable[..., Any], values: Sequence[Any]) -> Grid:
    """`work` on each cell of the grids among `values`, with the other values as they are."""
    grids = [each for each in values if type(each) is Grid]
    height, width = max(x.height for x in grids), max(x.width for x in grids)
    require_room(height, width)
    size = height * width
    alike = all((x.height, x.width) == (height, width) for x in grids)
    count = min(size, max(x.varied for x in grids) + 1) if alike else size

    def spread(value: Any) -> list[Any]:
        if type(value) is not Grid:
            return [value] * count
        if (value.height, value.width) == (height, width):
            return value.cells[:count]
        return [value.at(row, column) for row in range(height) for column in range(width)]

    cells = list(map(work, *map(spread, values)))
    return Grid(cells + cells[-1:] * (size - count), width, count - 1)
