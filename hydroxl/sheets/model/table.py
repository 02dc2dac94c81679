"""A table on a sheet: columns that the user fills, and columns calculated row by row.

In a workbook, a list's rows hold nothing that is counted but what is typed. A working table copies
them by position and calculates, so rows may be inserted, deleted, cut and sorted at will.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any

from hydroxl.errors import UnreadableInput, suggestion
from hydroxl.formula.arguments import Number, is_missing
from hydroxl.formula.basis import INPUT, Basis
from hydroxl.formula.records import Field as Field
from hydroxl.formula.symbol import EITHER, Real, Symbol, branch, joined
from hydroxl.sheets.messages import COPY_OF, ERROR, ROOM_OF, USED, WARNING
from hydroxl.sheets.model.cells import ELEMENT, Cell, Region, Span, column_of, top_of
from hydroxl.sheets.model.checks import Check, input_check, range_checks, verdict
from hydroxl.sheets.model.form import Form
from hydroxl.sheets.model.ranges import cells_filled

SPARE_ROWS = 10


class Row:
    """One row, as a column's formula sees it. `index` counts from 0."""

    def __init__(self, table: Table, index: int) -> None:
        self._table = table
        self.index = index

    def __getitem__(self, column: str) -> Symbol:
        return self._table.in_use(column).rows[self.index][0].ref

    def previous(self, column: str, first: Real) -> Real:
        """The cell above, or `first` in the first row."""
        self._table.chain(column)
        return Row(self._table, self.index - 1)[column] if self.index else first

    @property
    def filled(self) -> Real:
        """Whether the row has anything in it, typed or estimated."""
        if self._table.stand_ins:
            return self[self._table.fields[0].name] != ""
        return self.typed

    @property
    def typed(self) -> Real:
        typed = [self._table.columns[each.name].rows[self.index][0] for each in self._table.fields]
        if not typed:
            return True
        cells = Span([typed])
        return (cells_filled(cells) if self._table.is_copied else Symbol("COUNTA", cells.ref)) > 0


class _TypedColumn(Span):
    """A formula reads it from its heading to well below its last row, so that it takes in any
    inserted row. It is thus longer than the calculated columns, and starts with a word."""

    def __init__(self, column: Span, in_room: Symbol) -> None:
        super().__init__(column.rows, column.name)
        self._in_room = in_room

    @property
    def ref(self) -> Symbol:
        return Symbol(EITHER, self._in_room, super().ref)


class Table:
    def __init__(
        self, tab: Form, name: str, label: str, fields: Sequence[Field], data: Any, rows: int
    ) -> None:
        self.tab, self.name, self.label, self.fields = tab, name, label, fields
        records = _records(name, fields, data)
        self.length = len(records) + SPARE_ROWS if 0 < rows <= len(records) else rows
        self.columns: dict[str, Span] = {}
        self.numbered = False  # a row's place has a meaning, such as its year
        self.in_bill = False
        # These start on the row of the columns' names. The first three end well below the last row.
        self.room = Region(tab, ROOM_OF + name)
        self.as_typed = {field.name: Region(tab) for field in fields}  # the room's columns
        self.results_beside = Region(tab)
        self.working = Region(tab, COPY_OF + name)
        self._chains: set[str] = set()
        self.state: Cell | None = None  # says whose the rows are
        self.how = ""  # the rule of estimated rows, in words
        self.typed_cells: Cell | None = None
        self.stand_ins: dict[str, str] = {}  # for a typed column, the one that is used
        self.on_demand = False  # Python calculates it only when it is asked for
        self.loaded = False  # whether the user's rows took the example's place
        self.used: Callable[[Row], Real] = lambda row: row.filled
        self._reserved: set[str] = set()
        self.statuses = [Cell(tab, label=f"{name} row {i + 1}") for i in range(self.length)]
        self.blocks: list[tuple[Cell, Span]] = []
        self._row_checks: list[list[Check]] = [[] for _ in range(self.length)]
        records += [[None] * len(fields)] * (self.length - len(records))
        for place, field in enumerate(fields):
            argument = field.argument
            cells = self._add(field.name, argument.label, argument.unit, field.decimals)
            for cell, record in zip(cells, records, strict=True):
                cell.argument, cell.value, cell.own_basis = argument, record[place], INPUT
        self.mark_required()

    def mark_required(self) -> None:
        """A row that has anything typed in it needs every column that is not optional."""
        for row in zip(*(self.columns[field.name].cells for field in self.fields), strict=True):
            filled = any(cell.value is not None for cell in row)
            for field, cell in zip(self.fields, row, strict=True):
                cell.required = filled and not field.optional

    def __getitem__(self, column: str) -> Symbol:
        """The whole column, as a range."""
        return self.in_use(column).ref

    def in_use(self, column: str) -> Span:
        return self.columns[self.stand_ins.get(column, column)]

    def chain(self, column: str) -> None:
        if column not in self._chains:
            self._chains.add(column)
            for above, cell in pairwise(self.in_use(column).cells):
                cell.above = above

    @property
    def typed(self) -> Span:
        return self._span([field.name for field in self.fields])

    @property
    def calculated(self) -> list[str]:
        return list(self.columns)[len(self.fields) :]

    @property
    def has_estimate(self) -> bool:
        """Its working is then in view, since it holds the rows in use, typed or estimated."""
        return self.typed_cells is not None

    @property
    def is_copied(self) -> bool:
        """Whether its working is a plain copy, folded away, whose results show beside the rows."""
        return bool(self.fields) and not (self.has_estimate or self.in_bill)

    @property
    def top(self) -> Symbol:
        return top_of(self.room)

    def allow_estimate(self) -> None:
        """Follow it with `fall_back_on`."""
        for number, field in enumerate(self.fields, 1):
            in_room = Symbol("INDEX", self.room.ref, 0, number)
            self.columns[field.name] = _TypedColumn(self.columns[field.name], in_room)
        headings = Symbol("COUNTA", Symbol("INDEX", self.room.ref, 1, 0))
        in_room = Symbol("COUNTA", self.room.ref) - headings
        typed = Symbol(EITHER, in_room, Symbol("COUNTA", self.typed.ref))
        self.typed_cells = Cell(self.tab, f"{self.name}_typed", "Cells typed", "un", formula=typed)
        self.tab.claim(f"{self.name}_typed", self.typed_cells)

    @property
    def is_typed(self) -> Real:
        assert self.typed_cells is not None
        return self.typed_cells.ref > 0

    def fall_back_on(self, estimate: Sequence[Sequence[Real]]) -> list[Cell]:
        """Adds, for each typed column, one that repeats it, or the estimate while nothing is typed.

        Estimates in the typed cells themselves would outlive a shorter list pasted over them.
        """
        added = []
        for place, field in enumerate(self.fields):
            estimated = len(estimate) if place < len(estimate[0]) else 0
            name, argument = field.name + USED, field.argument
            label = argument.label.partition(";")[0]
            unit = argument.unit if isinstance(argument, Number) else "text"
            cells = self._add(name, label, unit, field.decimals)
            for index, (cell, typed) in enumerate(
                zip(cells, self.columns[field.name].cells, strict=True)
            ):
                stand_in = estimate[index][place] if index < estimated else None
                own = branch(typed.ref == "", None, typed.ref)
                cell.formula = own if stand_in is None else branch(self.is_typed, own, stand_in)
                cell.basis = INPUT
            self.stand_ins[field.name] = name
            added += cells[:estimated]
        return added

    def __iter__(self) -> Any:
        return (Row(self, index) for index in range(self.length))

    def row(self, index: int) -> Row:
        return Row(self, index % self.length)

    def grid(self, first: str, last: str) -> Symbol:
        """The columns from `first` to `last`, as one range."""
        names = list(self.columns)
        return self._span(names[names.index(first) : names.index(last) + 1]).ref

    def column(
        self,
        name: str,
        label: str,
        formula: Callable[[Row], Real],
        unit: str | None = None,
        *,
        basis: Basis | None = None,
        decimals: int | None = None,
        every_row: bool = False,
    ) -> Symbol:
        """A calculated column. It is empty in rows the user left empty, unless `every_row`."""
        if name not in self._reserved:
            self.reserve(name, label, decimals)
        self._reserved.remove(name)
        cells = self.columns[name].cells
        for cell, row in zip(cells, self, strict=True):
            self.tab.calculate(cell, formula(row), unit, basis)
            if not every_row:
                cell.formula = branch(row.filled, cell.formula, None)
            self._row_checks[row.index] += range_checks(cell.formula)
        return self[name]

    def reserve(self, name: str, label: str, decimals: int | None = None) -> None:
        """Place a column that `column` fills later, so that others can look at its row above."""
        self._add(name, label, "", decimals)
        self._reserved.add(name)

    def array_columns(
        self,
        call: Symbol,
        columns: Mapping[str, tuple[str, str]],
        used: Callable[[Row], Real] | None = None,
    ) -> None:
        """Columns filled by one call that returns a row for each of the table's rows.

        `columns` maps each name to its label and unit. The call must leave blank the rows that the
        user left empty. In a table with no fields, `used` says which rows it fills.
        """
        self.used = used or self.used
        block = Cell(self.tab, label=f"{self.name}: {', '.join(columns)}")
        self.tab.calculate(block, call, "")
        for place, (name, (label, unit)) in enumerate(columns.items()):
            for index, cell in enumerate(self._add(name, label, unit, None)):
                cell.formula, cell.source = Symbol(ELEMENT, block.ref, index, place), block.source
        self.blocks.append((block, self._span(list(columns))))

    def refuse(self, when: Callable[[Row], Real], message: str) -> None:
        """An error in each filled row for which `when` holds."""
        self._check(ERROR, when, message)

    def warn(self, when: Callable[[Row], Real], message: str) -> None:
        self._check(WARNING, when, message)

    def _check(self, level: str, when: Callable[[Row], Real], message: str) -> None:
        for row in self:
            condition = branch(row.filled, when(row), False)
            self._row_checks[row.index].append(Check(level, condition, message))

    def _add(self, name: str, label: str, unit: str, decimals: int | None) -> list[Cell]:
        cells = [
            Cell(self.tab, None, f"{self.name} row {i + 1}: {name}", unit, decimals=decimals)
            for i in range(self.length)
        ]
        self.columns[name] = column_of(cells, name)
        self.tab.claim(name, self.columns[name])
        self.tab.column_labels[name] = label
        return cells

    def _span(self, names: list[str]) -> Span:
        columns = [self.columns[name].cells for name in names]
        return Span([list(row) for row in zip(*columns, strict=True)])

    def finish(self) -> None:
        for row, status, checks in zip(self, self.statuses, self._row_checks, strict=True):
            status.checks = sorted(checks, key=lambda check: check.level != ERROR)
            typed = [
                check
                for field in self.fields
                for cell in self.columns[field.name].rows[row.index]
                for check in input_check(cell.ref, field.argument, field.name, not field.optional)
            ]
            if status.checks or typed:
                otherwise = verdict(status.checks, "") if self.stand_ins and status.checks else ""
                shown = self._with_row(row, verdict([*typed, *status.checks], ""))
                status.formula = branch(row.typed, shown, otherwise)

    def _with_row(self, row: Row, message: Real) -> Real:
        """A status is calculated far from the row that it is about, so it names it."""
        if self.in_bill or not self.fields:
            return message
        if self.has_estimate:
            number = Symbol("ROW", self.columns[self.fields[0].name].rows[row.index][0].ref)
        else:
            number = Symbol("ROW") - top_of(self.working) + self.top
        return Symbol("SUBSTITUTE", message, ": ", joined(": row ", number, ": "), 1)

    @property
    def has_statuses(self) -> bool:
        return any(status.formula is not None for status in self.statuses)


def _records(table: str, fields: Sequence[Field], data: Any) -> list[list[Any]]:
    """Rows in the fields' order, from sequences, mappings or a pandas frame."""
    rows: Iterable[Any] = data.to_dict("records") if hasattr(data, "to_dict") else data
    names = [field.name for field in fields]
    records = []
    for number, row in enumerate(rows, 1):
        if isinstance(row, Mapping):
            for unknown in row.keys() - set(names):
                hint = suggestion(str(unknown), names)
                raise UnreadableInput(f"{table} has no column {unknown}.{hint}")
            values = [row.get(name) for name in names]
        elif isinstance(row, str) or not isinstance(row, Iterable) or len(list(row)) > len(names):
            raise UnreadableInput(f"{table} row {number} must list {', '.join(names)}")
        else:
            values = [*row, *[None] * (len(names) - len(list(row)))]
        records.append([None if is_missing(x) else x for x in values])
    return records
