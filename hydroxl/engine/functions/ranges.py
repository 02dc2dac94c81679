"""Functions that pick, move or measure a range."""

from itertools import compress
from typing import Any

from hydroxl.engine.coercion import as_bool
from hydroxl.engine.functions.registry import function
from hydroxl.engine.keys import LAST_COLUMN, LAST_ROW
from hydroxl.engine.references import Ref, Several, block, contents, grid_of, reference
from hydroxl.engine.values import Failure, Grid, Unverified
from hydroxl.errors import CellError

function("ROWS", "a")(lambda cells: block(cells).height)
function("COLUMNS", "a")(lambda cells: block(cells).width)


@function("INDEX", "an nn", gives_ranges=True)
def index(source: Any, row: float, column: float | None = None, area: float = 1) -> Any:
    areas = source if type(source) is Several else [source]
    if min(row, column or 0) < 0 or area < 1:
        raise Failure("#VALUE!")
    if int(area) > len(areas):
        raise Failure("#REF!")
    cells = block(areas[int(area) - 1])
    if column is None and cells.height == 1:
        row, column = 1, row
    elif column is None and cells.width > 1 and type(cells) is Ref:
        raise Failure("#REF!", "INDEX needs a row and a column in a table")
    down, across = int(row), int(column or 0)
    if down > cells.height or across > cells.width:
        raise Failure("#REF!", "INDEX points beyond its range")
    size = 1 if down else cells.height, 1 if across else cells.width
    part = cells.part(max(down - 1, 0), max(across - 1, 0), *size)
    return part.cells[0] if isinstance(part, Grid) and size == (1, 1) else part


@function("OFFSET", "rnn oo", gives_ranges=True)
def offset(
    source: Any, down: float, across: float, rows: float | None = None, columns: float | None = None
) -> Ref:
    cells = reference(source)
    cells.run.engine.require_own(cells.sheet, "OFFSET")
    if any(x is not None and x < 1 and x != 0 for x in (rows, columns)):
        raise Unverified("its OFFSET has a height or width below 1")
    height = cells.height if rows is None else int(rows)
    width = cells.width if columns is None else int(columns)
    moved = cells.part(int(down), int(across), height, width)
    if (
        min(moved.top, moved.left, height, width) < 1
        or moved.top + height - 1 > LAST_ROW
        or moved.left + width - 1 > LAST_COLUMN
    ):
        raise Failure("#REF!", "OFFSET gives no cells of the sheet")
    return moved


@function("TRANSPOSE", "r")
def transpose(source: Any) -> Grid:
    return Grid.of_rows(list(zip(*grid_of(source).rows(), strict=True)))


@function("FILTER", "aa r")
def filtered(source: Any, wanted: Any, otherwise: Any = None) -> Any:
    cells, tests = grid_of(source), grid_of(wanted)
    down = (tests.height, tests.width) == (cells.height, 1)
    if not down and (tests.height, tests.width) != (1, cells.width):
        raise Failure("#VALUE!", "the ranges of FILTER differ in size")
    if down:
        starts = (i * cells.width for i, test in enumerate(tests.cells) if as_bool(test))
        rows = [cells.cells[start : start + cells.width] for start in starts]
    else:
        kept = list(map(as_bool, tests.cells))
        rows = [list(compress(row, kept)) for row in cells.rows()]
    if rows and rows[0]:
        return Grid.of_rows(rows)
    return (
        CellError("#CALC!", "its FILTER finds nothing")
        if otherwise is None
        else contents(otherwise)
    )
