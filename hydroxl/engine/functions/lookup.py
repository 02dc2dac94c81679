"""Finds a value in a row or a column."""

from bisect import bisect_left, bisect_right
from typing import Any

from hydroxl.engine.coercion import compare, english_text
from hydroxl.engine.columns import is_long, span_of
from hydroxl.engine.functions.aggregates import numbers_in_order
from hydroxl.engine.functions.registry import function
from hydroxl.engine.functions.wildcards import has_wildcards, wildcard_test
from hydroxl.engine.keys import LAST_COLUMN, LAST_ROW
from hydroxl.engine.references import Ref, block, used_grid
from hydroxl.engine.values import Failure, Grid, Unverified
from hydroxl.errors import CellError

Block = Ref | Grid
_WILDCARDS = 2


def _not_found(wanted: Any) -> Failure:
    return Failure("#N/A", f"its lookup finds no {english_text(wanted)!r}")


def _found(place: int | None, wanted: Any) -> int:
    if place is None:
        raise _not_found(wanted)
    return place


def _identity(value: Any) -> Any:
    return value.lower() if type(value) is str else (value,) if type(value) is bool else value


def _first_places(grid: Grid) -> dict[Any, int]:
    cells = grid.cells
    return {_identity(cells[place]): place for place in reversed(range(len(cells)))}


def _exact(line: Block, wanted: Any, wildcards: bool = True) -> int | None:
    if wildcards and type(wanted) is str and has_wildcards(wanted):
        grid, matches = used_grid(line), wildcard_test(wanted)
        if (question := (_exact, wanted)) not in grid.kept:
            places = (i for i, x in enumerate(grid.cells) if matches(x))
            grid.kept[question] = next(places, None)
        return grid.kept[question]  # type: ignore[no-any-return]
    wanted = 0.0 if wanted is None else wanted  # XLOOKUP, which finds a blank, does not come here
    if isinstance(line, Ref) and is_long(line):
        return _indexed(line, wanted, 0)
    return used_grid(line).keep(_first_places).get(_identity(wanted))  # type: ignore[no-any-return]


def _indexed(line: Ref, wanted: Any, which: int) -> int | None:
    """The first (0) or last (-1) equal cell of a long column."""
    span = span_of(line)
    places = span.column.index(_identity).get(_identity(wanted))
    if places is None or not (own := range(*span.among(places))):
        return None
    return places[own[which]] - span.start


def _order(cell: Any, wanted: Any) -> int:
    """Unlike the = operator, a lookup tells apart numbers that differ after 15 digits."""
    if type(cell) is float is type(wanted):
        return int(cell > wanted) - int(cell < wanted)
    return compare(cell, wanted)


def _last_not_past(line: Block, wanted: Any) -> int | None:
    wanted = 0.0 if wanted is None else wanted
    grid, count = used_grid(line), line.height * line.width
    if (question := (_halve, count, type(wanted), wanted)) not in grid.kept:
        place = _halve(grid.cells, count, wanted)
        if count in (LAST_ROW, LAST_COLUMN) and place != _halve(
            grid.cells, len(grid.cells), wanted
        ):
            raise Unverified("its lookup needs a sorted column or row, and this one is not")
        grid.kept[question] = place
    return grid.kept[question]  # type: ignore[no-any-return]


def _halve(cells: list[Any], count: int, wanted: Any) -> int | None:
    """Excel's halving search, which passes over cells of another kind."""
    low, high, best, kind = 0, count - 1, None, type(wanted)
    while low <= high:
        middle = (low + high) // 2
        candidates = range(middle, min(high + 1, len(cells)))
        place = next((i for i in candidates if type(cells[i]) is kind), None)
        order = 1 if place is None else _order(cells[place], wanted)
        if place is None or order > 0:
            high = middle - 1
        elif order < 0:
            best, low = place, place + 1
        else:
            while (
                place < min(high, len(cells) - 1)
                and type(cells[place + 1]) is kind
                and not _order(cells[place + 1], wanted)
            ):
                place += 1
            return place
    return best


def _first_not_above(line: Block, wanted: Any) -> int | None:
    """MATCH with -1 walks down from the start."""
    best = None
    for place, cell in enumerate(used_grid(line).cells):
        if type(cell) is type(wanted) and cell is not None:
            if (order := _order(cell, wanted)) <= 0:
                return best if order else place
            best = place
    return best


def _in_table(wanted: Any, table: Any, number: float, near: bool, down: bool) -> Any:
    if type(table) is str:
        raise Failure("#VALUE!", "its lookup is given a text in place of a table")
    cells = block(table)
    # Down a bill, many rows look up the same item.
    places = cells.run.answers if isinstance(cells, Ref) else cells.kept
    question = isinstance(cells, Ref) and cells.place, down, near, type(wanted), wanted
    if (place := places.get(question)) is None:
        line = cells.part(0, 0, cells.height, 1) if down else cells.part(0, 0, 1, cells.width)
        found = _last_not_past(line, wanted) if near else _exact(line, wanted)
        place = places[question] = _found(found, wanted)
    if number < 1:
        raise Failure("#VALUE!")
    if int(number) > (cells.width if down else cells.height):
        raise Failure("#REF!", "its lookup asks for a column or row beyond its table")
    return cells.at(place, int(number) - 1) if down else cells.at(int(number) - 1, place)


@function("VLOOKUP", "vrn b")
def down_a_table(wanted: Any, table: Any, column: float, near: bool = True) -> Any:
    return _in_table(wanted, table, column, near, down=True)


@function("HLOOKUP", "vrn b")
def along_a_table(wanted: Any, table: Any, row: float, near: bool = True) -> Any:
    return _in_table(wanted, table, row, near, down=False)


@function("MATCH", "vr n")
def match(wanted: Any, cells: Any, kind: float = 1) -> int:
    line = block(cells)
    if min(line.height, line.width) > 1 or line is not cells:
        raise _not_found(wanted)
    search = _exact if kind == 0 else _last_not_past if kind > 0 else _first_not_above
    return _found(search(line, wanted), wanted) + 1


@function("LOOKUP", "va a")
def lookup(wanted: Any, cells: Any, results: Any = None) -> Any:
    table = block(cells)
    down = table.height >= table.width
    line = table.part(0, 0, table.height, 1) if down else table.part(0, 0, 1, table.width)
    place = _found(_last_not_past(line, wanted), wanted)
    if results is None:
        return table.at(place, table.width - 1) if down else table.at(table.height - 1, place)
    answers = block(results)
    if min(answers.height, answers.width) > 1:
        raise Failure("#N/A")
    if place >= max(answers.height, answers.width):
        raise Unverified("the results of its LOOKUP are fewer than the values searched")
    return answers.at(place, 0) if answers.height > 1 else answers.at(0, place)


def _search(line: Block, wanted: Any, match_mode: float | None, order: float | None) -> int | None:
    """The search of XLOOKUP and XMATCH."""
    mode, order = int(match_mode or 0), 1 if order is None else int(order)
    if mode == 3:
        raise Unverified("it looks up a regular expression")
    if (
        min(line.height, line.width) > 1
        or mode not in (-1, 0, 1, _WILDCARDS)
        or abs(order) not in (1, 2)
        or (mode == _WILDCARDS and abs(order) == 2)
    ):
        raise Failure("#VALUE!")
    if order == 1 and mode in (0, _WILDCARDS) and wanted is not None:
        return _exact(line, wanted, mode == _WILDCARDS)
    if (order, mode) == (-1, 0) and wanted is not None and isinstance(line, Ref) and is_long(line):
        return _indexed(line, wanted, -1)
    if order == 1 and type(wanted) is float:  # the usual search for the nearest number
        numbers = used_grid(line).keep(numbers_in_order)
        place = bisect_left(numbers, wanted) if mode > 0 else bisect_right(numbers, wanted) - 1
        if 0 <= place < len(numbers):
            return _exact(line, numbers[place])
    cells = (line.grid() if isinstance(line, Ref) and wanted is None else used_grid(line)).cells
    if abs(order) == 2:
        return _halving(cells, line.height * line.width, wanted, mode, order // 2)
    places = range(len(cells))[::order]
    if mode == _WILDCARDS and type(wanted) is str:
        matches = wildcard_test(wanted)
        return next((i for i in places if matches(cells[i])), None)
    same = _identity(wanted)
    best = next((i for i in places if _identity(cells[i]) == same), None)
    if best is not None or mode in (0, _WILDCARDS):
        return best
    for place in places:
        cell = cells[place]
        if (
            type(cell) is not CellError
            and _blanks_last(cell, wanted) * mode > 0
            and (best is None or _blanks_last(cell, cells[best]) * mode < 0)
        ):
            best = place
    if wanted is None or (best is not None and cells[best] is None):
        raise Unverified("its search for the nearest value involves a blank")
    return best


def _blanks_last(cell: Any, wanted: Any) -> int:
    if cell is None or wanted is None:
        return (cell is None) - (wanted is None)
    if type(cell) is CellError:
        raise Unverified("its halving search meets an error")
    return _order(cell, wanted)


def _halving(cells: list[Any], count: int, wanted: Any, mode: int, direction: int) -> int | None:
    def order(place: int) -> int:
        return _blanks_last(cells[place] if place < len(cells) else None, wanted) * direction

    low, high, equal = 0, count - 1, None
    while low <= high:
        middle = (low + high) // 2
        if not (found := order(middle)):
            equal, found = middle, direction
        low, high = (middle + 1, high) if found < 0 else (low, middle - 1)
    if equal is not None or not mode:
        return equal
    nearest = low if mode == direction else high
    return nearest if 0 <= nearest < count else None


@function("XMATCH", "va oo")
def xmatch(wanted: Any, cells: Any, mode: float | None = None, order: float | None = None) -> int:
    return _found(_search(block(cells), wanted, mode, order), wanted) + 1


@function("XLOOKUP", "vaa roo", gives_ranges=True)
def xlookup(
    wanted: Any,
    cells: Any,
    results: Any,
    otherwise: Any = None,
    mode: float | None = None,
    order: float | None = None,
) -> Any:
    line, answers = block(cells), block(results)
    down = line.width == 1 and line.height == answers.height
    if not down and (line.height, line.width) != (1, answers.width):
        raise Failure("#VALUE!", "the ranges of XLOOKUP differ in size")
    place = _search(line, wanted, mode, order)
    if place is None and otherwise is not None:
        return otherwise
    place = _found(place, wanted)
    if down:
        return answers.part(place, 0, 1, answers.width)
    return answers.part(0, place, answers.height, 1)
