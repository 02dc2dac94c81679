"""Lays out the rows that a template arranges itself, such as the chart of accounts."""

from collections.abc import Container

from hydroxl.formula.basis import Basis
from hydroxl.sheets.model.bill_rows import Columns
from hydroxl.sheets.model.cells import MONEY, Cell
from hydroxl.sheets.model.ledger import AddedRow, Ledger, LedgerRow
from hydroxl.workbook.layout.page import (
    AMOUNT,
    BASIS,
    LABEL,
    SOURCE,
    SYMBOL,
    UNIT,
    VALUE,
    Entry,
    Page,
    heading,
)
from hydroxl.xlsx.addresses import Area


def put_ledger(page: Page, ledger: Ledger) -> None:
    states = {cell.state for cell in ledger.inputs}
    top = page.row
    for row in ledger.rows:
        if row.repeats_headings:
            heading(page, "", dict(enumerate(ledger.headings, SYMBOL)))
        page.row += 1
        page.put(LABEL, "   " * row.depth + row.label, "total label" if row.is_total else "label")
        for column, content in enumerate(row.cells, SYMBOL):
            page.put(column, content, _style(content, row, states))
        if row.under:
            # Out of the column of costs, so that it can sum them from its own row down.
            page.put(UNIT, page.entries[page.row, VALUE].content, "total", BASIS)
            page.put(VALUE, None, "total")
            del page.entries[page.row, BASIS]
        for values in ledger.added.get(row.status, ()):
            _put_added(page, values)
    end = page.row + 1
    page.regions[ledger.body] = Area(top, SYMBOL, end, LABEL + len(ledger.headings))
    if ledger.whole:
        _place(page, ledger.whole, top, end)
    for place, row in enumerate(ledger.rows):
        if row.under:
            after = ledger.row_after(place)
            first = page.places[row.status][0] if place else top
            _place(page, row.under, first, page.places[after.status][0] if after else end)


def _put_added(page: Page, values: AddedRow) -> None:
    page.row += 1
    page.part_rows.add(page.row)
    money = Cell(page.tab, unit=MONEY)
    for column, value in enumerate(values, LABEL):
        is_figure = column in (VALUE, SOURCE, AMOUNT)
        style = "input" if is_figure else "account input" if column == SYMBOL else "text input"
        page.entries[page.row, column] = Entry(value, style, 0, money if column == VALUE else None)


def _place(page: Page, columns: Columns, top: int, bottom: int) -> None:
    for region, column in zip(columns, (SYMBOL, SOURCE, AMOUNT, VALUE), strict=True):
        page.regions[region] = Area(top, column, bottom, column)


def _style(content: Cell | str | None, row: LedgerRow, states: Container[Cell | None]) -> str:
    if content is row.status:
        return "check"
    if not isinstance(content, Cell):
        return f"basis {content}" if content in [str(x) for x in Basis] else "symbol"
    if content in states:
        return "state"
    if content.unit == "text" and not content.is_input:
        return "unit"
    return "input" if content.is_input else "total" if row.is_total else "value"
