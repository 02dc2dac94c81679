"""Checks on what the user has done to a tab's rows. Only a workbook can fail them.

Each finds a row's number, or 0, in one pass over a region. A cheap test comes first where the
region is large, so that an untouched workbook pays little.
"""

from typing import NamedTuple

from hydroxl.formula.symbol import Real, Symbol, branch
from hydroxl.sheets.messages import ERROR, WARNING
from hydroxl.sheets.model.bill_rows import Columns
from hydroxl.sheets.model.cells import Region
from hydroxl.sheets.model.ledger import Ledger
from hydroxl.sheets.model.ranges import cells_filled
from hydroxl.sheets.model.site_data import IS_FORMULA
from hydroxl.sheets.model.table import Table

_UPGRADE = "hydroxl upgrade"
_SUBTOTALS = 3  # their column in a chart of accounts


class Mishap(NamedTuple):
    level: str
    row: Real  # 0 if it has not happened
    message: str  # the row fills its {}


def rows_of(region: Region) -> Symbol:
    return Symbol("ROW", region.ref)


def last_row(region: Region, where: Real, unless: Real = False) -> Real:
    """`where` is an array of 0 and 1 over the region's rows."""
    found = Symbol("SUMPRODUCT", Symbol("MAX", where * rows_of(region)))
    return branch(unless, 0, found)


def list_mishaps(table: Table) -> list[Mishap]:
    name, room, length = table.name, table.room, table.length
    headings = Symbol("INDEX", room.ref, 1, 0)
    is_beyond = rows_of(room) > table.top + length
    all_copied: Real = False
    if table.is_copied:
        copied = cells_filled(table.typed) + Symbol("COUNTA", headings)
        all_copied = Symbol("COUNTA", room.ref) == copied
    mishaps = [
        Mishap(
            ERROR,
            branch(Symbol("COUNT", headings) > 0, table.top, 0),
            f"row {{}} held the names of the columns of {name}; undo, and paste one row lower",
        ),
        Mishap(
            ERROR,
            last_row(room, (room.ref != "") * is_beyond, all_copied),
            f"row {{}} is beyond the {length} rows of {name} that count; delete empty rows above"
            f" it, or run {_UPGRADE} to make room",
        ),
    ]
    if table.is_copied:
        too_short = branch(Symbol("ROWS", room.ref) > length, 0, table.top)
        message = f"too many rows were deleted under row {{}}; undo that, or run {_UPGRADE}"
        mishaps.append(Mishap(ERROR, too_short, message))
    return mishaps


def result_typed_over(table: Table) -> Mishap:
    """It only warns: it reads results, some of which wait on the tab's errors."""
    results = table.results_beside
    place = rows_of(results) - table.top
    typed = 1 - Symbol("ISBLANK", results.ref) - Symbol(IS_FORMULA, results.ref)
    return Mishap(
        WARNING,
        last_row(results, typed * (place > 0) * (place <= table.length)),
        f"row {{}} has a value typed among the results of {table.name}, which is not counted; clear"
        " it, and use the yellow cells",
    )


def row_without_results(table: Table) -> Real:
    """As an inserted row is. It counts all the same."""
    bare = Symbol("ISBLANK", Symbol("INDEX", table.results_beside.ref, 0, 1))
    return Symbol("IFERROR", last_row(table.room, (table.room.ref != "") * bare), 0)


def ledger_mishaps(ledger: Ledger) -> list[Mishap]:
    """An inserted row has no mark, and a copied one has another's."""
    body, marks = ledger.body, ledger.marks
    foreign = Symbol("COUNTIF", marks.ref, marks.ref) != 1
    size = Symbol("ROWS", marks.ref)
    untouched = (size == Symbol("MAX", marks.ref)) & (size == Symbol("COUNT", marks.ref))
    if ledger.whole:
        found = _chart_mishaps(ledger, ledger.whole)
        return [Mishap(WARNING, branch(untouched, 0, row), message) for row, message in found]
    return [
        Mishap(
            WARNING,
            last_row(body, _is_number(body.ref) * foreign, untouched),
            "row {} was inserted and is not counted; type its amount in the yellow cells of an"
            " item, and delete the row",
        )
    ]


def _chart_mishaps(ledger: Ledger, whole: Columns) -> list[tuple[Real, str]]:
    _, quantity, price, cost = (each.ref for each in whole)
    marks = ledger.marks.ref
    added, is_copy = Symbol("ISBLANK", marks), Symbol("COUNTIF", marks, marks) > 1
    bare = Symbol("ISBLANK", cost) * _is_number(price) * (1 - Symbol("ISTEXT", quantity))
    subtotal = added * _is_number(Symbol("INDEX", ledger.body.ref, 0, _SUBTOTALS))
    has_figures = (quantity != "") + (price != "") + (cost != "") + subtotal > 0
    uncounted = (added + is_copy) * has_figures * (_is_number(cost) + bare == 0)
    calculated = Symbol(IS_FORMULA, cost) * (1 - added)
    items = sum(not row.under for row in ledger.rows)
    twice = last_row(whole.costs, calculated * is_copy, Symbol("SUMPRODUCT", calculated) <= items)
    mains = [(row.under, row.cells[0]) for row in ledger.rows if row.under and not row.depth]
    return [
        (
            last_row(whole.costs, uncounted),
            "row {} of the chart is not counted; give it a cost, as a number",
        ),
        (
            twice,
            "row {} of the chart and its copy count the same cost; type a number over the copy's",
        ),
        (
            Symbol("MAX", *(_in_other_account(under, str(code)) for under, code in mains)),
            "row {} of the chart is counted in the account under which it stands, which is not its"
            " own; move it",
        ),
        (
            last_row(whole.costs, bare),
            "row {} of the chart is counted at its price of December 2006, but shows no cost; type"
            " its cost",
        ),
    ]


def _is_number(cells: Symbol) -> Symbol:
    return Symbol("ISNUMBER", cells)


def _in_other_account(under: Columns, code: str) -> Real:
    codes, _, prices, costs = (each.ref for each in under)
    priced = _is_number(costs) + _is_number(prices) > 0
    other = (Symbol("LEFT", codes, 1) == ".") * (Symbol("LEFT", codes, len(code)) != code)
    return last_row(under.codes, priced * other)
