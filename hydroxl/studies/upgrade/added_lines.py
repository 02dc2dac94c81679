"""Tells the lines that the user added to a bill from the template's, wherever they now stand."""

import math
import re
from collections.abc import Iterable
from typing import Any

from hydroxl.errors import UnreadableInput
from hydroxl.formula.arguments import is_empty
from hydroxl.formula.basis import Basis
from hydroxl.formula.typed_text import read_number, shown
from hydroxl.sheets.messages import BILL
from hydroxl.sheets.parts.own_lines import FIELDS
from hydroxl.studies.upgrade.held import Row
from hydroxl.workbook.findings import Finding
from hydroxl.workbook.original.spelling import parts_of
from hydroxl.workbook.recalculation import Recalculation
from hydroxl.xlsx.addresses import Address, Position

HAD_FORMULAS = "the line had formulas; their values are carried"
_LABEL, _ACCOUNT, _QUANTITY, _UNIT, _BASIS, _PRICE, _COST = range(1, 8)
_CODE = re.compile(r"\.?(1[0-6](\.\d+)*)\.?")
_BASES = [str(each) for each in Basis]


class AddedLines:
    """`rows` are for the table of own lines."""

    def __init__(self, saved: Recalculation, title: str) -> None:
        self._saved, self._title = saved, title
        self._comparison = comparison = saved.edits.comparison
        self._record, self._sheet = comparison.records[title], saved.document.sheets[title]
        self._written = [
            row
            for (row, column), formula in sorted(self._record.formulas.items())
            if column == _COST and formula == f"C{row}*F{row}"
        ]
        self.rows: list[Row] = []
        self.notes: list[Finding] = []
        self.rows_read, self.cells_read = set(self._extent()), set[Position]()
        templates, account = self._template_rows(), None
        for row in sorted(self.rows_read):
            if row in templates:
                account = self._value(row, _ACCOUNT)
            else:
                self._take(row, account or self._value(min(templates, default=row), _ACCOUNT))

    def _extent(self) -> range:
        names, movement = (
            self._comparison.names[self._title],
            self._comparison.movement(self._title),
        )
        if whole := names.get(f"{BILL}costs"):
            return range(whole.top + 1, whole.bottom + 1)
        # In 0.1.0 the bill lies between its heading and that of the subtotals.
        placed = [each for each in map(movement.row, self._written) if each]
        subtotals = [area.top for name, area in names.items() if name.startswith("acc_")]
        if not (placed and subtotals):
            return range(0)
        top, bottom = min(placed), min(subtotals)
        while top > 1 and self._value(top, _COST) != "Cost":
            top -= 1
        return range(top + 1, bottom - 1) if top > 1 else range(min(placed), bottom - 1)

    def _template_rows(self) -> set[int]:
        """Those with a line's formulas, wherever a sort has put them; then those in the place of a
        line that was typed over."""
        movement, formulas = self._comparison.movement(self._title), self._record.formulas
        places = {line: movement.row(line) for line in self._written}
        free = {row: self._shape(row) for row in sorted(self.rows_read) if self._has_basis(row)}
        found, waiting = set[int](), list(self._written)
        for same_place, same_shape in [(True, True), (False, True), (True, False)]:
            for line in list(waiting):
                shape = _shapes(formulas.get((line, column)) for column in (_QUANTITY, _PRICE))
                rows = (row for row in free if places[line] == row or not same_place)
                if row := next((x for x in rows if free[x] == shape or not same_shape), None):
                    found.add(row)
                    waiting.remove(line)
                    del free[row]
        return found

    def _has_basis(self, row: int) -> bool:
        return self._value(row, _BASIS) is not None

    def _shape(self, row: int) -> list[str]:
        cells = (self._sheet.cells.get((row, column)) for column in (_QUANTITY, _PRICE))
        return _shapes(cell.formula if cell else None for cell in cells)

    def _take(self, row: int, account_above: Any) -> None:
        typed = [self._value(row, column) for column in range(_LABEL, _COST + 1)]
        label, code, _, unit, source, *_ = typed
        quantity, price, cost = (_number(typed[x - 1]) for x in (_QUANTITY, _PRICE, _COST))
        at = str(Address(self._title, row, _LABEL))
        if price is None and cost is None:
            if code != FIELDS[1].name and any(each is not None for each in typed[1:]):
                message = (
                    f"the line {shown(label or code)} has no price as a number, and is left out"
                )
                self.notes.append(Finding(at, message))
            return
        product = None if price is None else price * (1 if quantity is None else quantity)
        if cost is not None and not (product is not None and math.isclose(cost, product)):
            quantity, unit, price = None, None, cost
        elif quantity is None and typed[_QUANTITY - 1] is not None:
            self.notes.append(Finding(at, "the line's quantity is no number, and it is left out"))
            return
        found = _CODE.fullmatch(str(code).strip()) if isinstance(code, str) else None
        account = f".{found[1]}" if found else account_above
        if not found:
            self.notes.append(Finding(at, f"the line had no account; it takes {account}"))
        cells = (Address(self._title, row, column) for column in (_QUANTITY, _PRICE))
        if any(map(self._saved.has_formula, cells)):
            self.notes.append(Finding(at, HAD_FORMULAS))
        self.cells_read |= {(row, column) for column in range(_LABEL, _COST + 1)}
        values = label, account, quantity, unit, None if source in _BASES else source, price
        self.rows.append({x.name: value for x, value in zip(FIELDS, values, strict=True)})

    def _value(self, row: int, column: int) -> Any:
        value = self._saved.cell(Address(self._title, row, column))
        return None if is_empty(value) else value


def _shapes(formulas: Iterable[str | None]) -> list[str]:
    return [parts_of(each).shape if each else "" for each in formulas]


def _number(value: Any) -> float | None:
    try:
        return (
            read_number(value)
            if isinstance(value, str)
            else value
            if type(value) is float
            else None
        )
    except UnreadableInput:
        return None
