"""What templates share when they price the user's own lists, on several linked tabs."""

from collections.abc import Sequence

from hydroxl.formula import INPUT, Real, Text, is_blank
from hydroxl.formula.symbol import Symbol, branch
from hydroxl.sheets.messages import EXAMPLE as EXAMPLE
from hydroxl.sheets.model.cells import Cell
from hydroxl.sheets.model.ranges import cells_filled, count_where, look_up
from hydroxl.sheets.model.site_data import Datum
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.table import Field, Row, Table
from hydroxl.sheets.parts.check_sums import rows_as_in


def own_money(s: Tab, currency: str, price_date: str) -> None:
    """A workbook has one money, so in a plant the Prices tab's stands."""
    if s.book.currency is None:
        s.book.currency = s.input("currency", Text("Currency"), currency)
        s.book.price_date = s.input("price_date", Text("Price date"), price_date)


def linked_tab(s: Tab, title: str, heading: str, source: str) -> Tab:
    """A further tab, whose errors and warnings count as those of `s`."""
    tab = s.book.add_tab(title + s.title.removeprefix(s.sheet_id), heading, "", source, s.basis)
    tab.speaks_for = s
    s.answers_for.append(tab)
    return tab


def user_list(
    tab: Tab,
    name: str,
    label: str,
    fields: Sequence[Field],
    example: Sequence[Sequence[Real]],
    rows: int,
    goes_with: Sequence[Table] = (),
    later: Sequence[Field] = (),
) -> Table:
    """A table of the user's under its own heading, with a column for each row's source.

    The example is left out where the user has loaded one of `goes_with`, whose rows it names.
    `later` columns follow the source, so that rows written for an earlier release still fit.
    """
    width = len(fields)
    marked = [
        [*row[:width], *[None] * (width - len(row)), EXAMPLE, *row[width:]] for row in example
    ]
    tab.section(label)
    shown = [] if any(each.loaded for each in goes_with) else marked
    source = Field(f"{name}_source", Text("Source"), optional=True)
    table = tab.table(name, label, [*fields, source, *later], shown, rows=rows)
    watch_example(tab, table, marked)
    return table


def watch_example(tab: Tab, table: Table, example: Sequence[Sequence[Real]]) -> None:
    """Makes the table one of the site's data. A row stops being the example's once a cell of it
    is changed. Give the whole example, loaded over or not, so that the formulas never differ."""
    filled = filled_rows(table)
    if not example:
        table.state = Cell(tab, unit="text")
        empty = Datum(table.name, table.label, EXAMPLE, table.state, filled == 0, superseded=True)
        tab.site_data.append(empty)
        return
    left = tab.step(
        f"{table.name}_examples",
        "Rows still as in the example",
        rows_as_in(example, table),
        "un",
        source="Told by a check sum of each row",
        basis=INPUT,
    )
    tab.example_rows(table, left, filled > left)


def harmless_while(idle: Real, tab: Tab, *names: str) -> None:
    """These examples, inputs or tables, are not reported while nothing is calculated from them."""
    for datum in tab.site_data:
        if datum.name in names:
            datum.superseded = idle


def example_rows(*tables: Table) -> Real:
    counts = [(each.tab, f"{each.name}_examples") for each in tables]
    return Symbol("SUM", 0, *(tab[name] for tab, name in counts if name in tab))


def filled_rows(*tables: Table) -> Real:
    first, *rest = (cells_filled(each.columns[each.fields[0].name]) for each in tables)
    return sum(rest, first)


def is_listed(key: Real, keys: Symbol) -> Real:
    """Whether the key is there once, letter for letter: Excel's look-ups take * and ? for any."""
    return branch(count_where(keys, key) == 1, look_up(key, keys, keys) == key, False)


def refuse_repeats(table: Table, column: str) -> None:
    table.refuse(
        lambda row: ~is_listed(row[column], table[column]),
        f"{column} must differ from row to row, and be free of * ? < > =",
    )


def refuse_unknown(table: Table, column: str, keys: Symbol, where: str) -> None:
    """An error in each row whose key, if it has one, is not among `keys`."""

    def unknown(row: Row) -> Real:
        return branch(is_blank(row[column]), False, ~is_listed(row[column], keys))

    table.refuse(unknown, f"{column} is not listed once in {where}")
