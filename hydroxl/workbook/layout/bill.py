"""Lays out a priced bill."""

from itertools import pairwise

from hydroxl.sheets.model.bill_rows import Columns, Line, Part
from hydroxl.sheets.model.cells import MONEY
from hydroxl.sheets.model.table import Table
from hydroxl.workbook.layout.page import (
    AMOUNT,
    BASIS,
    CHECK,
    LABEL,
    SOURCE,
    SYMBOL,
    UNIT,
    VALUE,
    Entry,
    Folding,
    Page,
    Spare,
    bracketed,
    heading,
    none_typed,
    unit_text,
)
from hydroxl.workbook.layout.tables import leave_room, put_rows
from hydroxl.xlsx.addresses import Area

_HEADINGS = {
    SYMBOL: "Account",
    VALUE: "Quantity",
    UNIT: "Unit",
    BASIS: "Basis",
    SOURCE: "Unit price",
    AMOUNT: "Cost",
}
_ROOM_FOR_OWN_LINES = 60


def put_bill(page: Page, title: str, items: list[object]) -> None:
    heading(page, title, _HEADINGS)
    top = page.row
    in_money = unit_text(page, bracketed(MONEY), title)
    page.entries[top, LABEL] = page.entries[top, LABEL]._replace(content=in_money)
    page.entries[top, SOURCE] = page.entries[top, SOURCE]._replace(style="heading price")
    parts: list[tuple[Part, int]] = []
    for item in items:
        page.row += 1
        if isinstance(item, Part):
            parts.append((item, page.row if parts else top))
            page.part_rows.add(page.row)
            page.put(LABEL, item.label, "part")
        elif isinstance(item, Line):
            _line(page, item)
        elif isinstance(item, Table):
            _own_lines(page, item)
        else:
            raise TypeError(f"a bill holds only lines, not {item!r}")
    for (part, first), (_, last) in pairwise([*parts, (parts[0][0], page.row)]):
        _place(page, part.columns, first, last)
    assert page.tab.bill is not None
    _place(page, page.tab.bill, top, page.row)
    page.row -= 1


def _place(page: Page, columns: Columns, top: int, bottom: int) -> None:
    for region, column in zip(columns, (SYMBOL, VALUE, SOURCE, AMOUNT), strict=True):
        page.regions[region] = Area(top, column, bottom, column)


def _line(page: Page, line: Line) -> None:
    page.put(LABEL, line.label, "label")
    page.put(SYMBOL, line.code, "account")
    page.put(VALUE, line.quantity, "value")
    page.put(UNIT, unit_text(page, line.quantity.unit), "unit")
    if line.cost.state:
        page.put(BASIS, line.cost.state, "basis printed")
    else:
        page.put(BASIS, str(line.cost.basis), f"basis {line.cost.basis}")
    page.put(SOURCE, line.price, "price")
    page.put(AMOUNT, line.cost, "value")
    page.put(CHECK, None, "value")


def _own_lines(page: Page, table: Table) -> None:
    top = page.row
    for column, name in enumerate(table.columns, LABEL):
        page.put(column, name, "column name")
    put_rows(page, table, list(table.columns), LABEL)
    for row in range(top + 1, page.row + 1):
        page.entries[row, SYMBOL] = page.entries[row, SYMBOL]._replace(style="account input")
    page.names[table.name] = Area(top, LABEL, page.row, AMOUNT)
    page.folding.append(
        Folding(Area(top + 1, LABEL, page.row + 1, SOURCE), Spare.AFTER_LAST_TYPED, heading=1)
    )
    assert page.tab.own_part is not None
    page.entries[top - 1, CHECK] = Entry(
        none_typed(page.tab.own_part.prices, "COUNT"), "fold state"
    )
    page.hints[top - 1] = "+ in the margin opens them"
    leave_room(page, _ROOM_FOR_OWN_LINES)
    page.regions[table.room] = Area(top, LABEL, page.row, SOURCE)
