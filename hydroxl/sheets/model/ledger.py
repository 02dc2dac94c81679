"""Rows that a template arranges itself, where each row is different: a chart of accounts, say."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from hydroxl.sheets.model.bill_rows import Columns
from hydroxl.sheets.model.cells import Cell, Region

AddedRow = tuple[str | float | bool | None, ...]  # from column A on


class LedgerRow(NamedTuple):
    """`cells` fill the columns from B on. `status` says what is wrong with the row's inputs."""

    label: str
    cells: Sequence[Cell | str | None]
    status: Cell
    depth: int = 0
    is_total: bool = False
    repeats_headings: bool = False
    under: Columns | None = None  # of a group: from its own row to the one after its last


@dataclass(eq=False)
class Ledger:
    headings: Sequence[str]
    rows: list[LedgerRow] = field(default_factory=list)
    body: Region = field(init=False)  # its rows and the one after, without their labels
    marks: Region = field(init=False)  # a folded column that numbers those rows
    whole: Columns | None = None  # of a chart of accounts, in which an inserted row counts
    # Such rows of an older workbook, by the status of the row that they stand under.
    added: dict[Cell, list[AddedRow]] = field(default_factory=dict)

    def row_after(self, place: int) -> LedgerRow | None:
        """The first that is not under this one."""
        depth = self.rows[place].depth
        return next((row for row in self.rows[place + 1 :] if row.depth <= depth), None)

    @property
    def status_blocks(self) -> list[list[Cell]]:
        """The rows' statuses, in the unbroken runs between headings."""
        blocks: list[list[Cell]] = [[]]
        for row in self.rows:
            if row.repeats_headings:
                blocks.append([])
            blocks[-1].append(row.status)
        return blocks

    @property
    def inputs(self) -> list[Cell]:
        cells = (cell for row in self.rows for cell in row.cells if isinstance(cell, Cell))
        return [cell for cell in cells if cell.argument is not None]


class Remark(NamedTuple):
    """A calculated text that may run to a few lines."""

    label: str
    text: Cell
