"""Finds the rows that someone added to a tab and that no total takes in."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import groupby
from operator import itemgetter

from hydroxl.sheets.messages import BILL, COPY_OF, ROOM_OF
from hydroxl.sheets.names import MACHINERY
from hydroxl.workbook.document import Document
from hydroxl.workbook.original.record import Record
from hydroxl.workbook.original.spelling import parts_of
from hydroxl.xlsx.addresses import Address, Area

_FORM_WIDTH = 8  # columns; what stands further right is the user's own working


def tables_in(record: Record) -> dict[str, Area]:
    """A table's name is of its columns and the row above them."""
    tops = {area[:3] for area in record.names.values() if area.left == area.right}
    return {
        name: area
        for name, area in record.names.items()
        if (area.top + 1, area.left, area.bottom) in tops and not name.startswith(MACHINERY)
    }


class AddedRows:
    """`own` are the rows that hold the template's formulas, and `names` the tab's present ones."""

    def __init__(
        self, document: Document, tab: str, record: Record, own: set[int], names: Mapping[str, Area]
    ) -> None:
        self._document, self._tab, self._own, self._names = document, tab, own, names
        self._cells = document.sheets[tab].cells
        self._tables = {name: names[name] for name in tables_in(record) if name in names}
        # These have checks of their own in the workbook.
        watched = ROOM_OF, COPY_OF, BILL
        self._watched = [x for name, x in names.items() if name.startswith(watched)]

    def left_out(self) -> Iterator[tuple[Address, str]]:
        found = [(row, fault) for row in self._filled() if (fault := self._fault(row))]
        for _, run in groupby(enumerate(found), key=lambda x: (x[1][0] - x[0], x[1][1])):
            (first, fault), *rest = (each for _, each in run)
            rows = f"each of rows {first} to {rest[-1][0]}" if rest else f"row {first}"
            yield Address(self._tab, first, 1), f"{rows} {fault}"

    def with_figures(self, were_inserted: bool) -> list[int]:
        """Those outside the lists that hold a number or a formula. Unless rows were inserted, one
        that a formula reads is a row of the template's own constants."""
        rows = [row for row in self._filled() if self._figures(row) and not self._table_at(row)]
        return [row for row in rows if were_inserted or self._is_unread(row)]

    def _filled(self) -> list[int]:
        """The added rows that hold anything."""
        own, last = self._own, max(self._own, default=0) + 1
        rows = set(map(itemgetter(0), self._cells)) - own
        for area in self._watched:
            rows -= set(range(area.top, area.bottom + 1))
        rows -= {area.top for area in self._tables.values()}
        rows -= {area.top for area in self._names.values() if area.is_one_cell}
        return [row for row in sorted(rows) if row <= last or self._table_at(row)]

    def _table_at(self, row: int) -> str | None:
        found = (name for name, area in self._tables.items() if area.top < row <= area.bottom + 1)
        return next(found, None)

    def _fault(self, row: int) -> str | None:
        if table := self._table_at(row):
            if fault := self._fault_in_table(row, table):
                return fault
            if row <= self._tables[table].bottom:
                return None
        figures = self._figures(row)
        if not figures or not any(self._is_unread(each) for each in (row, *self._twins(row))):
            return None
        return (
            "was added, and no total reads it; use the yellow cells (hydroxl upgrade takes in the"
            " lines added to a bill)"
        )

    def _fault_in_table(self, row: int, table: str) -> str | None:
        area = self._tables[table]
        cells = {x: self._cells.get((row, x)) for x in range(area.left, area.right + 1)}
        typed = [x for x, cell in cells.items() if cell and not cell.formula and cell.value]
        columns = [x for name, x in self._names.items() if name not in self._tables]
        if any(not any(each.holds(row, column) for each in columns) for column in typed):
            return f"is outside {table}, and is not counted; hydroxl upgrade takes it in"
        neighbours = [area.top + 1 + (row == area.top + 1), area.bottom]
        if typed and self._formula_columns(row) < max(map(self._formula_columns, neighbours)):
            return f"of {table} lacks its formulas; copy them from the next row"
        return None

    def _formula_columns(self, row: int) -> set[int]:
        width = max([_FORM_WIDTH, *(area.right + 1 for area in self._tables.values())])
        cells = ((x, self._cells.get((row, x))) for x in range(1, width + 1))
        return {column for column, cell in cells if cell and cell.formula}

    def _figures(self, row: int) -> list[int]:
        cells = ((x, self._cells.get((row, x))) for x in range(2, _FORM_WIDTH + 1))
        return [x for x, cell in cells if cell and (cell.formula or type(cell.value) is float)]

    def _twins(self, row: int) -> list[int]:
        """A copy of a row may have been taken for the original."""

        def shapes(each: int) -> list[str]:
            cells = (self._cells[each, x] for x in sorted(self._formula_columns(each)))
            return [parts_of(cell.formula).shape for cell in cells]

        return [each for each in (row - 1, row + 1) if shapes(row) and shapes(each) == shapes(row)]

    def _is_unread(self, row: int) -> bool:
        read = defaultdict(list)
        for title, sheet in self._document.sheets.items():
            for (home, _), cell in sheet.cells.items():
                text = cell.formula
                if text and (":" in text or str(row) in text) and (title, home) != (self._tab, row):
                    for each in parts_of(text).references:
                        read[each.tab or title].append(each.target)
        areas = [*filter(None, map(Area.parse, set(read[self._tab])))]
        areas += [x for name, x in self._names.items() if not name.startswith((MACHINERY, "_xl"))]
        return not any(area.holds(row, x) for x in self._figures(row) for area in areas)
