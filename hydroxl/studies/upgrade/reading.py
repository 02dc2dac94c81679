"""Reads from a saved workbook, of any release and however it was edited, what is the user's."""

import re
from collections.abc import Iterator
from itertools import count, product, takewhile
from typing import Any

from hydroxl.formula.arguments import is_empty
from hydroxl.formula.typed_text import shown
from hydroxl.sheets.catalogue import all_templates
from hydroxl.sheets.messages import EXAMPLES_LEFT, GIVEN, OWN_LINES, ROOM_OF
from hydroxl.sheets.names import MACHINERY, SHEET_ID, declared_name
from hydroxl.sheets.plant.plant import BUDGET
from hydroxl.studies.upgrade.added_lines import HAD_FORMULAS, AddedLines
from hydroxl.studies.upgrade.chart_rows import chart_rows
from hydroxl.studies.upgrade.held import Held, HeldTable, Row
from hydroxl.workbook.findings import Finding
from hydroxl.workbook.original.left_out import tables_in
from hydroxl.workbook.original.record import Record
from hydroxl.workbook.recalculation import Recalculation
from hydroxl.xlsx.addresses import Address, Area, Position

FORM_COLUMNS = range(1, 9)
_VALUE_COLUMN = 3  # the column before it shows the name


class TabReader:
    """`held` has every named constant, since only today's sheet can say which are inputs."""

    def __init__(self, saved: Recalculation, title: str) -> None:
        self._saved, self._title = saved, title
        comparison = saved.edits.comparison
        self._sheet = saved.document.sheets[title]
        self._names = {declared_name(x): area for x, area in comparison.names[title].items()}
        mark = str(self._sheet.value(self._names.get(SHEET_ID, Area(2, 1, 2, 1))[:2]))
        self._record = comparison.records.get(title) or Record("", mark, {}, self._names)
        written_as = self._record.title
        sheet_id = re.sub(r"_\d+$", "", written_as)
        self.held = Held(title, sheet_id if sheet_id in all_templates() else "", written_as)
        self.cells: dict[str, Address] = {}  # of each value and table
        self.notes: list[Finding] = []
        self._rows_read: set[int] = set()
        self.cells_read: set[Position] = set()  # carried, or listed as lost
        self._read_values()
        for name in tables_in(self._record):
            self._read_table(declared_name(name))
        if "cost" in self._record.names and title in comparison.records:
            lines = AddedLines(saved, title)
            self.held.tables[OWN_LINES] = HeldTable(lines.rows)
            self.notes += lines.notes
            self._rows_read |= lines.rows_read
            self.cells_read |= lines.cells_read
        is_budget = self.held.sheet_id == BUDGET and title in comparison.records
        self.chart_rows = list(chart_rows(saved, title, self.name_at)) if is_budget else []
        self._note_chart_rows()
        self.cells_read |= {address[1:] for address in self.cells.values()}
        self.rows_added = self._rows_added() if title in comparison.records else []
        self.cells_read |= set(product(self.rows_added, FORM_COLUMNS))

    def name_at(self, position: Position) -> str | None:
        cell = Area(*position, *position)
        found = (name for name, area in self._names.items() if area == cell)
        return next((name for name in found if not name.startswith(MACHINERY)), None)

    def _note_chart_rows(self) -> None:
        for row, values, *_ in self.chart_rows:
            cells = [Address(self._title, row, x) for x in range(1, len(values) + 1)]
            self._rows_read.add(row)
            self.cells_read |= {each[1:] for each in cells}
            if first := next(filter(self._saved.has_formula, cells), None):
                self.notes.append(Finding(str(first), HAD_FORMULAS))

    def _rows_added(self) -> list[int]:
        """With figures, outside the bills and lists."""
        edits, written = self._saved.edits, {row for row, _ in self._record.formulas}
        were_inserted = edits.comparison.rows_of(self._title) != written
        rows = edits.added_to(self._title).with_figures(were_inserted)
        return [row for row in rows if row not in self._rows_read]

    def _read_values(self) -> None:
        document, record = self._saved.document, self._record
        for stored, then in record.names.items():
            name = declared_name(stored)
            if not then.is_one_cell or name.startswith((MACHINERY, "_xl")):
                continue
            if then[:2] in record.formulas or not (address := self._address(name, then)):
                continue
            self.cells[name], state = address, document.states.get((self._title, name))
            value, has_formula = self._saved.cell(address), self._saved.has_formula(address)
            if has_formula and not record.formulas and not state:
                continue  # with no record, a formula is taken for the template's
            if has_formula and state and self._saved.cell(state) != GIVEN:
                continue
            self.held.values[name] = None if is_empty(value) else value
            if state and is_empty(value):
                self.held.cleared.add(name)
            if has_formula:
                message = f"{name} had a formula of yours; its value, {shown(value)}, is carried"
                self.notes.append(Finding(str(address), message))

    def _address(self, name: str, then: Area) -> Address | None:
        """A sort leaves a name behind, so the name that a row shows is trusted first."""
        area = self._names.get(name)
        if then.left == _VALUE_COLUMN and not (area and self._shows(area.top, area.left, name)):
            column = area.left if area else _VALUE_COLUMN
            rows = [row for row in self._sheet.row_starts if self._shows(row, column, name)]
            if len(rows) == 1:
                return Address(self._title, rows[0], column)
        return Address(self._title, *area[:2]) if area else None

    def _shows(self, row: int, column: int, name: str) -> bool:
        return declared_name(str(self._sheet.value((row, column - 1)))) == name

    def _read_table(self, name: str) -> None:
        area = self._names.get(name)
        columns = dict(self._typed_columns(name))
        if area is None or not columns or name == OWN_LINES:
            return
        self.cells[name] = Address(self._title, *area[:2])
        room = self._names.get(ROOM_OF + name, area)
        top, bottom = room.top, max(room.bottom, area.bottom)

        def row(number: int) -> Row:
            cells = {x: Address(self._title, number, column) for x, column in columns.items()}
            values = {x: self._saved.cell(address) for x, address in cells.items()}
            return {x: value for x, value in values.items() if not is_empty(value)}

        rows = [row(number) for number in range(top + 1, bottom + 1)]
        under = list(takewhile(bool, map(row, count(bottom + 1))))
        self.cells_read |= set(product(range(top, bottom + len(under) + 1), columns.values()))
        if self._value(name + EXAMPLES_LEFT) == sum(map(bool, rows)) > 0:
            return  # today's example takes its place
        self.held.tables[name] = HeldTable(rows, row(top), under)
        self._rows_read |= set(range(top, bottom + len(under) + 1))
        places = ((number, x) for number in range(top + 1, bottom + 1) for x in columns.values())
        cells = (Address(self._title, *at) for at in places)
        if first := next(filter(self._saved.has_formula, cells), None):
            message = f"{name} had formulas of yours; their values are carried"
            self.notes.append(Finding(str(first), message))

    def _typed_columns(self, table: str) -> Iterator[tuple[str, int]]:
        record = self._record
        whole, now = record.names[table], self._names.get(table)
        for stored, then in record.names.items() if now else ():
            name = declared_name(stored)
            inside = then[::2] == (whole.top + 1, whole.bottom) and whole.holds(*then[:2])
            if not inside or name.startswith(MACHINERY):
                continue
            area = self._names.get(name)
            column = area.left if area else then.left + (now or whole).left - whole.left
            if self._is_typed(then, column):
                yield name, column

    def _is_typed(self, then: Area, column: int) -> bool:
        if self._record.formulas:
            return not any(at in self._record.formulas for at in then.positions())
        cells = (self._sheet.cells.get((row, column)) for row in range(then.top, then.bottom + 1))
        return not any(cell and cell.formula for cell in cells)

    def _value(self, name: str) -> Any:
        area = self._names.get(name)
        return self._saved.cell(Address(self._title, *area[:2])) if area else None
