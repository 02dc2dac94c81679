"""Carries the rows that were inserted in 57ope's chart of accounts to the same place in the new."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from hydroxl.errors import CellError
from hydroxl.sheets.model.cells import Cell
from hydroxl.sheets.model.ledger import AddedRow, Ledger, LedgerRow
from hydroxl.workbook.recalculation import Recalculation
from hydroxl.xlsx.addresses import Address, Position

_CODE, _COST, _PRICE = 2, 3, 7  # columns
_ACCOUNT = re.compile(r"\.1[0-6](\.\d+)*")


class ChartRow(NamedTuple):
    row: int
    values: AddedRow
    name_above: str | None  # of the cost in the nearest of the template's rows
    code_above: str


def chart_rows(
    saved: Recalculation, title: str, name_at: Callable[[Position], str | None]
) -> Iterator[ChartRow]:
    own, above = saved.edits.comparison.rows_of(title), 0
    for row in sorted({row for row, _ in saved.document.sheets[title].cells}):
        if row in own:
            above = row
            continue
        values = tuple(saved.cell(Address(title, row, x)) for x in range(1, _PRICE + 1))
        code = saved.cell(Address(title, above, _CODE)) if above else None
        is_priced = any(isinstance(values[x - 1], float) for x in (_COST, _PRICE))
        is_sound = not any(isinstance(each, CellError) for each in values)
        if is_priced and is_sound and isinstance(code, str) and _ACCOUNT.fullmatch(code):
            yield ChartRow(
                row, values, name_at((above, _COST)) or name_at((above, _COST + 1)), code
            )


def put_chart_rows(rows: Sequence[ChartRow], chart: Ledger) -> None:
    """Under the same row, or else under the heading of its main account."""

    def has_name(row: LedgerRow, name: str | None) -> bool:
        return bool(name) and any(isinstance(x, Cell) and x.name == name for x in row.cells)

    for each in rows:
        main = next(row for row in chart.rows if row.cells[0] == each.code_above[:3])
        above = next((row for row in chart.rows if has_name(row, each.name_above)), main)
        chart.added.setdefault(above.status, []).append(each.values)
