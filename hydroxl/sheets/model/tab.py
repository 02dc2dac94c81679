"""A tab of a workbook: a form with tables and priced lines, among other tabs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from hydroxl.errors import ImpossibleInput, UnreadableInput
from hydroxl.formula.basis import PRINTED, Basis
from hydroxl.formula.symbol import Real, Symbol, branch
from hydroxl.sheets.messages import DEFAULT, ERROR, ESTIMATED, EXAMPLE, GIVEN, PASSED, WARNING
from hydroxl.sheets.model.bill_rows import Columns
from hydroxl.sheets.model.bill_rows import Line as Line
from hydroxl.sheets.model.cells import Cell, Region, Span, Untyped, cell_of, column_of
from hydroxl.sheets.model.checks import Check, verdict
from hydroxl.sheets.model.edit_checks import Mishap, ledger_mishaps, list_mishaps, result_typed_over
from hydroxl.sheets.model.form import Form
from hydroxl.sheets.model.kinds import NO_KIND, Kind
from hydroxl.sheets.model.ledger import Ledger
from hydroxl.sheets.model.site_data import Datum, Rule, holds_rule
from hydroxl.sheets.model.table import Field, Table
from hydroxl.sheets.sites import MEDIUM_HEAD, Site


class Binder:
    """What the tabs of one workbook share.

    `settings` replace example values, by name; a table's rows are set under its name.
    """

    def __init__(self, settings: Mapping[str, Any] | None = None) -> None:
        self.settings = dict(settings or {})
        self.tabs: dict[str, Tab] = {}
        self.currency: Symbol | None = None
        self.price_date: Symbol | None = None
        self.price_factor: Symbol | None = None  # from the source's prices to the estimate's
        self.plant: Kind = NO_KIND  # the kinds of all its structures, if it is a plant
        self.counts: dict[str, Cell] = {}  # of the site's data, by state
        self.tab_count: Cell | None = None  # in a plant; the layout sets it, since it adds tabs
        self.tabs_check: Cell | None = None  # tells of further ones, on each tab that has the total
        self._tables_taken: set[str] = set()

    def add_tab(
        self, title: str, heading: str, sheet_id: str = "", source: str = "", basis: Basis = PRINTED
    ) -> Tab:
        if title in self.tabs:
            raise TypeError(f"the workbook already has a tab {title}")
        self.tabs[title] = Tab(self, title, heading, sheet_id, source, basis)
        return self.tabs[title]

    def count_of(self, state: str) -> Symbol:
        """How many of the site's data are in this state. The first tab shows it."""
        first = next(iter(self.tabs.values()))
        return self.counts.setdefault(state, Cell(first, f"site_{state}", unit="un")).ref

    def take_table(self, tab: Tab, name: str, example: Any) -> Any:
        """The user's rows for a table. They are needed early, since they set its length."""
        for typed, rows in self.settings.items():
            if typed.replace("'", "").strip().lower() in (
                name.lower(),
                f"{tab.title}!{name}".lower(),
            ):
                if isinstance(rows, str | int | float):
                    raise UnreadableInput(f"{typed} is a table; it takes rows, not {rows!r}")
                self._tables_taken.add(typed)
                return rows
        return example


class Tab(Form):
    def __init__(
        self, book: Binder, title: str, heading: str, sheet_id: str, source: str, basis: Basis
    ) -> None:
        super().__init__(title, heading, sheet_id, source, basis)
        self.book = book
        self.kind = NO_KIND
        self.leads: tuple[str, ...] = ()  # the site's numbers from which it estimates the rest
        self.site: Site = MEDIUM_HEAD  # gives the example values
        self.site_data: list[Datum] = []
        self.amounts: list[Cell] = []  # money that is on no line of a bill
        self.may_be_unbuilt: set[str] = set()  # sections whose rows of zeros are folded
        self.bill: Columns | None = None
        self.own_part: Columns | None = None  # of the bill
        self.edit_checks: dict[Cell, list[Cell]] = {}  # with the cells that find their rows
        self.needs: dict[str, Cell] = {}  # inputs that a plant links
        self.offers: dict[str, Cell] = {}  # results that a plant passes on
        self.answers_for: list[Tab] = []  # whose errors and warnings count as its own too
        self.speaks_for = self  # whose errors and warnings the line under its title reports

    def example(self, name: str, holds: object, value: Real, **options: Any) -> Symbol:
        """One of the few inputs that are invented until the user types the real one.

        `options` are those of `input`, as in the next two calls.
        """
        cell = self.give_rule(cell_of(self.input(name, holds, Untyped.RULE, **options)), value)
        self.mark_example(cell)
        return cell.ref

    def estimated(self, name: str, holds: object, rule: Rule, **options: Any) -> Symbol:
        """An input that follows a rule until the user types over it."""
        cell = cell_of(self.input(name, holds, Untyped.RULE, source=rule.how, **options))
        self.mark_estimate(self.give_rule(cell, rule.formula), rule.doubt)
        return cell.ref

    def default(self, name: str, holds: object, formula: Real, **options: Any) -> Symbol:
        """A design choice that follows other cells until the user types over it."""
        cell = self.give_rule(cell_of(self.input(name, holds, Untyped.RULE, **options)), formula)
        assert cell.state is not None
        cell.state.formula = branch(holds_rule(cell), DEFAULT, GIVEN)
        return cell.ref

    def estimated_if_blank(self, override: Symbol, step: Symbol, doubt: float) -> None:
        """Shows that a step is an estimate while its override is blank."""
        cell = cell_of(override)
        cell.state = Cell(self, unit="text")
        named = str(cell.name), cell.label, ESTIMATED, cell.state
        self.site_data.append(Datum(*named, override == "", [cell_of(step)], doubt))

    def give_rule(self, cell: Cell, formula: Real) -> Cell:
        cell.rule, cell.value, cell.state = formula, Untyped.RULE, Cell(self, unit="text")
        return cell

    def mark_example(self, cell: Cell) -> None:
        datum = self._mark(cell, EXAMPLE, 0)
        self._warn_of(datum, f"{cell.name} is still the example's, {{}}; type your own", cell.ref)

    def mark_estimate(self, cell: Cell, doubt: float) -> None:
        self._mark(cell, ESTIMATED, doubt)

    def example_rows(self, table: Table, left: Real, own: Real) -> None:
        """Shows that a table has `left` rows of the example. `own` holds once any is the user's."""
        table.state = Cell(self, unit="text")
        datum = Datum(table.name, table.label, EXAMPLE, table.state, left > 0, partly_typed=own)
        self.site_data.append(datum)
        message = f"{table.name} still has {{}} of the example's rows; replace or clear them"
        self._warn_of(datum, message, left)

    def _mark(self, cell: Cell, origin: str, doubt: float) -> Datum:
        assert cell.state is not None
        named = str(cell.name), cell.label
        self.site_data.append(Datum(*named, origin, cell.state, holds_rule(cell), [cell], doubt))
        return self.site_data[-1]

    def _warn_of(self, datum: Datum, message: str, value: Real) -> None:
        mixed = (datum.state.ref == EXAMPLE) & (self.book.count_of(GIVEN) > 0)
        self.warn(f"{datum.name} is no example among your own data", mixed, message, value)

    def estimated_table(
        self, name: str, label: str, fields: Sequence[Field], *, rows: int
    ) -> Table:
        """A table that the user may leave empty. Follow it with `estimate_rows`."""
        table = self.table(name, label, fields, rows=rows)
        if table.loaded and not len(self.book.take_table(self, name, ())):
            raise ImpossibleInput(
                f"{name} has no rows: a list needs at least one row and a profile at least two;"
                " leave it out to have it estimated"
            )
        table.allow_estimate()
        return table

    def estimate_rows(self, table: Table, rule: Rule) -> None:
        """The rule's formula is the rows that stand in while the user has typed none."""
        cells = table.fall_back_on(rule.formula)
        table.state, table.how = Cell(self, unit="text"), rule.how
        self.site_data.append(
            Datum(
                table.name, table.label, ESTIMATED, table.state, ~table.is_typed, cells, rule.doubt
            )
        )

    def table(
        self, name: str, label: str, fields: Sequence[Field], example: Any = (), *, rows: int
    ) -> Table:
        """A table of `rows` rows, or more where the user's data needs them.

        With no fields it has only calculated columns.
        """
        data = self.book.take_table(self, name, example) if fields else ()
        table = Table(self, name, label, fields, data, rows)
        table.loaded = bool(fields) and data is not example
        self.claim(name, table)
        self.add(table)
        return table

    def watch_edits(self, label: str, mishaps: Sequence[Mishap]) -> Cell:
        """A check that tells of the first of these to have happened."""
        rows = [
            Cell(self, formula=Symbol("IFERROR", each.row, 0), workbook_only=True)
            for each in mishaps
        ]
        checks = [
            Check(each.level, row.ref > 0, each.message, (row.ref,) * each.message.count("{}"))
            for each, row in zip(mishaps, rows, strict=True)
        ]
        cell = Cell(self, label=label, formula=verdict(checks, PASSED), workbook_only=True)
        refuses = any(each.level == ERROR for each in mishaps)
        (self.refusals if refuses else self.cautions).append(cell)
        self.edit_checks[cell] = rows
        return cell

    @property
    def inputs(self) -> list[Cell]:
        groups = [*self.input_sections.values(), *(ledger.inputs for ledger in self.ledgers)]
        return [cell for cells in groups for cell in cells]

    @property
    def ledgers(self) -> list[Ledger]:
        return [item for item in self.items if isinstance(item, Ledger)]

    @property
    def items(self) -> list[object]:
        return [item for items in self.sections.values() for item in items]

    @property
    def tables(self) -> list[Table]:
        return [item for item in self.items if isinstance(item, Table)]

    @property
    def lines(self) -> list[Line]:
        return [item for item in self.items if isinstance(item, Line)]

    @property
    def check_ranges(self) -> list[Span]:
        groups = [
            *([x.status for x in cells if x.status] for cells in self.input_sections.values()),
            *(table.statuses for table in self.tables if table.has_statuses),
            *(block for ledger in self.ledgers for block in ledger.status_blocks),
            self.refusals,
            self.cautions,
        ]
        return [column_of(cells) for cells in groups if cells]

    def finish(self) -> None:
        for table in self.tables:
            table.finish()
            if table.fields and not table.in_bill:
                self.watch_edits(f"Every row of {table.name} is counted", list_mishaps(table))
            if table.is_copied and table.calculated:
                label = f"No result of {table.name} is typed over"
                self.watch_edits(label, [result_typed_over(table)])
        for ledger in self.ledgers:
            ledger.body, ledger.marks = Region(self), Region(self)
        if mishaps := [each for ledger in self.ledgers for each in ledger_mishaps(ledger)]:
            counts = all(ledger.whole for ledger in self.ledgers)
            fixed = "No row was added to the fixed ones"
            self.watch_edits("Every row of the chart is counted" if counts else fixed, mishaps)
        # Warnings may look at totals, and totals wait on faults, so faults skip the warnings.
        ranges = self.check_ranges
        self.faults.formula = _count(ranges[:-1] if self.cautions else ranges, ERROR)
        self.warnings.formula = _count(ranges, WARNING)
        for other in self.answers_for:
            self.faults.formula += other.faults.ref
            self.warnings.formula += other.warnings.ref


def _count(ranges: list[Span], prefix: str) -> Real:
    counts = [Symbol("COUNTIF", span.ref, prefix.strip() + "*") for span in ranges]
    return sum(counts[1:], counts[0]) if counts else 0
