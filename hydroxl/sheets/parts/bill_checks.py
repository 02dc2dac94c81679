"""What may go wrong when a bill is sorted or lines are inserted in it."""

from collections.abc import Mapping, Sequence

from hydroxl.formula.symbol import Real, Symbol, branch
from hydroxl.sheets.messages import ERROR, WARNING
from hydroxl.sheets.model.bill_rows import Columns, Line
from hydroxl.sheets.model.cells import top_of
from hydroxl.sheets.model.edit_checks import Mishap, last_row, rows_of
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.table import Table


def check_order(sheet: Tab, lines: Sequence[Line]) -> None:
    """A reference follows its cell when rows are inserted, but stays behind in a sort."""
    moved = ((x.code.ref != x.account) * Symbol("ROW", x.code.ref) for x in lines)
    message = (
        "row {} has another account than its line's, as after sorting the bill; undo that, or run"
        " hydroxl upgrade"
    )
    sheet.watch_edits("The bill is in its order", [Mishap(ERROR, Symbol("MAX", *moved), message)])


def check_added_lines(
    sheet: Tab, whole: Columns, parts: Mapping[str, Columns], own: Table, accounts: Sequence[str]
) -> None:
    """These only warn: they read costs, some of which wait on the tab's errors."""
    quantity, price, cost = (each.ref for each in whole[1:])
    rows = rows_of(whole.costs)
    is_line = (rows != top_of(whole.costs)) * (rows != top_of(own.room))
    headings = 2 * 3
    as_written = len(sheet.lines) * 3 + own.length + headings
    untouched = Symbol("COUNTA", quantity, price, cost) == as_written
    bare = (cost == "") * _is_number(quantity) * _is_number(price)
    uncounted = is_line * ((quantity != "") + (price != "") + (cost != "") > 0)
    uncounted = uncounted * (_is_number(cost) + bare == 0)
    astray = [_astray(columns, [account]) for account, columns in parts.items()]
    assert sheet.own_part is not None
    mishaps = [
        (
            last_row(whole.costs, uncounted),
            "row {} of the bill is not counted; give it a quantity and a unit price, as numbers",
        ),
        (
            _astray(sheet.own_part, accounts),
            "row {} of the bill needs an account, such as .12.17.25.17, to reach the budget",
        ),
        (
            Symbol("MAX", *astray),
            "row {} of the bill is counted in the account under which it stands, which is not its"
            " own; move it to your own lines",
        ),
        (
            last_row(whole.costs, bare),
            "row {} of the bill is counted, but shows no cost; copy the cost of another line to it",
        ),
    ]
    sheet.watch_edits(
        "Every line of the bill is counted",
        [Mishap(WARNING, branch(untouched, 0, row), message) for row, message in mishaps],
    )


def _is_number(cells: Symbol) -> Symbol:
    return Symbol("ISNUMBER", cells)


def _astray(columns: Columns, accounts: Sequence[str]) -> Real:
    """The last priced row whose account starts with none of these."""
    main = Symbol("&", Symbol("&", "|", Symbol("LEFT", columns.codes.ref, 3)), "|")
    listed = Symbol("ISNUMBER", Symbol("FIND", main, f"|{'|'.join(accounts)}|"))
    priced = _is_number(columns.costs.ref) + _is_number(columns.prices.ref) > 0
    return last_row(columns.codes, priced * (1 - listed))
