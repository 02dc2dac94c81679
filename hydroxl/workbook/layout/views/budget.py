"""The Budget tab: sheet 57ope in the form of the manual's table 5.6.01.

Folded columns hold every line, and count those that have a cost. The table looks them up by that
count, so a line appears in its place as soon as it is used.
"""

import sys
from collections.abc import Iterator
from typing import NamedTuple

from hydroxl.formula.symbol import Real, Symbol, branch
from hydroxl.sheets.model.cells import MONEY, Cell, Region, Span, cell_of, column_of
from hydroxl.sheets.model.ledger import LedgerRow
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.parts.prices import Rate, rate
from hydroxl.sheets.templates.budget import rates
from hydroxl.sheets.templates.budget.added_rows import ADDED
from hydroxl.workbook.layout.checks import put_alert
from hydroxl.workbook.layout.page import (
    AMOUNT,
    BASIS,
    CHECK,
    LABEL,
    SOURCE,
    SYMBOL,
    Page,
    bracketed,
    heading,
    unit_text,
)
from hydroxl.workbook.layout.views.blank import blank_view, put_working, shown
from hydroxl.xlsx.addresses import Area, column_letters

BUDGET = "Budget"
_WIDTHS = (15, 26, 19, 13, 5, 13, 15, 15)
_HEADINGS = {SYMBOL: "Description", BASIS: "Un.", SOURCE: "Quantity", AMOUNT: "Unit price"}
_CONTINGENCY_CODES = {"12_civil": ".12.27.98", "12_equipment": ".12.27.99"}
_ROWS_BESIDE_BILLS = 110  # about 80 are land, groups and totals, and the rest are spare
_INDENT = "\N{NO-BREAK SPACE}" * 2  # plain spaces are dropped from the start of a saved value
_TOO_LONG = "More lines are in use than this table has rows: run hydroxl upgrade"
_NOTE = "Lines with no cost are left out. A unit price is the mean over the structures."


class _Line(NamedTuple):
    """A main account or a total has a depth of 0, and only an item has a unit."""

    code: str
    label: str
    cost: Real
    depth: int = 1
    unit: str = ""
    quantity: Real = None


def budget(sheet: Tab) -> Page:
    page = blank_view(BUDGET, "Standard budget, by account", sheet, _WIDTHS)
    page.row += 2
    page.put(LABEL, _NOTE, "note", CHECK)
    page.row -= 1
    heading(page, "Account", {**_HEADINGS, CHECK: "Cost"})
    for at in ((page.row, AMOUNT), (page.row, CHECK)):
        in_money = unit_text(page, bracketed(MONEY), page.entries[at].content)
        page.entries[at] = page.entries[at]._replace(content=in_money)
    page.list_header_end, page.repeated_rows = page.row, range(page.row, page.row + 1)
    page.regions[headings := Region(page.tab)] = Area(page.row, LABEL, page.row, LABEL)
    lines, top = list(_lines(sheet)), page.row + 1
    source, rows = _put_source(page, lines, top), min(len(lines), _rows_needed(sheet))
    number = Symbol("ROW") - Symbol("ROW", headings.ref)
    found = Symbol("IFERROR", Symbol("MATCH", number, source["count"].ref, 0), 0)
    places = [shown(page, found) for _ in range(rows)]
    put_working(page, places, top)
    for page.row, place in enumerate(places, top):
        _put_row(page, place.ref, source)
    page.blank_in_groups = BASIS
    page.grow(table := Area(top, LABEL, page.row, CHECK))
    row_of = f"${column_letters(page.area(places[0]).left)}{top}"
    depth = f"INDEX({page.area(source['depth']).text(absolute=True)},{row_of})"
    for look, test in [
        ("main", f"IF({row_of}>0,{depth}=0)"),
        ("group", f"AND({row_of}>0,LEN(${column_letters(BASIS)}{top})=0)"),
        ("item", f"{row_of}>0"),
    ]:
        page.looks.append((table, test, look))
    put_alert(page, (source["count"].cells[-1].ref > rows, _TOO_LONG))
    return page


def _rows_needed(sheet: Tab) -> int:
    """A row for every line would make a plant slower to recalculate."""
    billed = {line.account for tab in sheet.book.tabs.values() for line in tab.lines}
    typed = [x for x in sheet.ledgers[0].inputs if isinstance(x.value, float | int)]
    return _ROWS_BESIDE_BILLS + len(billed) + 2 * len(typed) if billed else sys.maxsize


def _put_source(page: Page, lines: list[_Line], top: int) -> dict[str, Span]:
    values = zip(_Line._fields, zip(*lines, strict=True), strict=True)
    columns = {name: [shown(page, each) for each in column] for name, column in values}
    counts = columns["count"] = []
    for cost in columns["cost"]:
        used = Symbol("IFERROR", 1 * (cost.ref != 0), 1)
        counts.append(shown(page, counts[-1].ref + used if counts else used))
    for cells in columns.values():
        put_working(page, cells, top)
    return {name: column_of(cells) for name, cells in columns.items()}


def _put_row(page: Page, place: Symbol, source: dict[str, Span]) -> None:
    def of(column: str) -> Symbol:
        return Symbol("INDEX", source[column].ref, place)

    def cell(formula: Real, unit: str = "text", decimals: int | None = None) -> Cell:
        return shown(page, branch(place > 0, formula, ""), unit, decimals)

    quantity = cell(branch(of("quantity") == 0, "", of("quantity")), "-", 1)
    cost, listed = cell(of("cost"), MONEY), Symbol("T", of("unit"))
    unit = cell(branch((quantity.ref == "") & (listed != ""), "gl", listed))
    price = branch((quantity.ref == "") | (unit.ref == "%"), "", cost.ref / quantity.ref)
    label = Symbol("&", Symbol("REPT", _INDENT, of("depth")), of("label"))
    page.put(LABEL, cell(Symbol("T", of("code"))), "line text")
    page.put(SYMBOL, cell(label), "line text")
    page.put(BASIS, unit, "line text")
    page.put(SOURCE, quantity, "line value")
    page.put(AMOUNT, cell(price, MONEY, 2), "line value")
    page.put(CHECK, cost, "line value")


def _lines(s: Tab) -> Iterator[_Line]:
    def share(code: str, label: str, of: Rate, name: str) -> _Line:
        return _Line(code, label, s[name], unit="%", quantity=100 * rate(s, of))

    def total(label: str, cost: Real, code: str = "") -> _Line:
        return _Line(code, label, cost, depth=0)

    def contingencies(account: str) -> list[_Line]:
        return [
            share(_CONTINGENCY_CODES.get(key, f".{key}.27"), of.label, of, f"contingency_{key}")
            for key, of in rates.CONTINGENCY.items()
            if key.startswith(account[1:])
        ]

    def main_account(code: str, label: str, items: list[_Line]) -> Iterator[_Line]:
        subtotal, added = s[f"acc_{code[1:]}"], contingencies(code)
        yield total(label, Symbol("SUM", subtotal, *(each.cost for each in added)), code)
        yield from items
        if sums := [s[name] for name in s.named if name.startswith(ADDED + code[1:])]:
            yield _Line("", "Rows added to the chart, included above", sum(sums[1:], sums[0]))
        yield _Line("", "Subtotal, before contingency", subtotal)
        yield from added

    [ledger] = s.ledgers
    starts = [number for number, row in enumerate(ledger.rows) if not row.depth]
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        main, *rows = ledger.rows[start:end]
        items = [_item(row, dict(zip(ledger.headings, row.cells, strict=True))) for row in rows]
        yield from main_account(str(main.cells[0]), main.label, items)
    yield total("Total direct cost", s["direct_cost"])
    indirect = []
    for key, label, shares in [
        ("17_21", "Site and camp", rates.CAMP),
        ("17_22", "Engineering and administration", rates.OVERHEADS),
    ]:
        indirect.append(_Line(_code(key), label, s[f"acc_{key}"]))
        indirect += [
            share(_code(each), of.label, of, f"acc_{each}")._replace(depth=2)
            for each, of in shares.items()
        ]
    yield from main_account(".17", "Indirect costs", indirect)
    yield total("Direct and indirect costs", s["direct_cost"] + s["indirect_cost"])
    yield total("Interest during construction", s["interest_cost"], ".18")
    yield total(cell_of(s["total_cost"]).label, s["total_cost"])


def _code(key: str) -> str:
    return "." + key.replace("_", ".")


def _item(row: LedgerRow, cells: dict[str, Cell | str | None]) -> _Line:
    """A line has a quantity only where that covers all of its cost."""

    def ref(heading: str) -> Real:
        cell = cells.get(heading)
        return cell.ref if isinstance(cell, Cell) else None

    line = _Line(str(cells["Account"]), row.label, ref("Cost"), depth=row.depth)
    if row.is_total:
        return line
    typed, brought, on_tabs = ref("Quantity"), ref("Quantity on tabs"), ref("Cost on the tabs")
    if typed is None:
        return line._replace(unit="gl")
    if cells["Unit"] == "%":
        quantity = 100 * typed
    elif brought is not None:
        quantity = Symbol("SUM", typed, brought)
    else:
        quantity = Symbol("SUM", typed)
        quantity = quantity if on_tabs is None else branch(on_tabs == 0, quantity, 0)
    return line._replace(unit=str(cells["Unit"]), quantity=quantity)
