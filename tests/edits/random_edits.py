"""Makes up edits of a template, with the figures that they should lead to."""

from typing import NamedTuple

from hydroxl.sheets.model.design import example_book
from hydroxl.workbook.layout.formulas import Layout
from tests.edits.list_edits import ListEditor
from tests.edits.list_rows import rows_for


class Edit(NamedTuple):
    steps: list
    right: dict  # by name
    must_count: bool = True  # or else it may end in a message
    row: int | None = None  # that the message must name


class Editor:
    """The right figures come from Python's route, which knows nothing of rows, or by hand."""

    def __init__(self, template, random):
        self.template, self.random = template, random
        book, example = example_book(template), template.evaluate()
        self.layout, self.tab = Layout(book), book.tabs[template.id]
        self.page, self.before = self.layout.pages[self.tab], example
        tables = [x for tab in book.tabs.values() for x in tab.tables if x.fields]
        self.lists = {table: rows_for(template.id, table, example) for table in tables}

    def kinds(self):
        """Of the edits other than those of `every_list`."""
        bill = [self.line_inserted, self.line_copied, self.spare_line, self.bill_sorted]
        return [
            *(bill if self.tab.lines else []),
            *([self.long_paste] if any(not table.in_bill for table in self.lists) else []),
            *(
                self.chart_row_added if x.whole else self.fixed_row_added
                for x in self.tab.ledgers[:1]
            ),
            self.tab_copied,
        ]

    def area_of(self, table):
        return self.layout.pages[table.tab].area(table.typed)

    def every_list(self, kind):
        """The lowest first, so that the others stay where they are. Every figure must be right."""
        lists = sorted(self.lists.items(), key=lambda each: -self.area_of(each[0]).top)
        editors = (ListEditor(x, self.area_of(x), rows, self.random) for x, rows in lists)
        steps = [step for each in editors for step in getattr(each, kind)()]
        typed = {f"{table.tab.title}!{table.name}": rows for table, rows in lists}
        self.after = self.template.evaluate(**typed)
        return Edit(steps, dict(self.after))

    def with_line(self, account, amount):
        """Accounts .14 and .15 take 18% and 6% of account .13."""
        return {"cost": self.before["cost"] + amount * (1.24 if account[:3] == ".13" else 1)}

    def any_line(self):
        lines = self.tab.lines
        line = self.random.choice([lines[0], lines[-1], self.random.choice(lines)])
        return line, self.page.places[line.cost][0]

    def line_inserted(self):
        (line, row), title = self.any_line(), self.tab.title
        row += self.random.randrange(2)
        cost = self.random.choice([f"=C{row}*F{row}", 3e6, None])
        typed = ["Ours", line.account, 2, "un", None, 1.5e6, cost]
        steps = [("insert", title, row), ("type", title, row, 1, typed)]
        return Edit(steps, self.with_line(line.account, 3e6))

    def line_copied(self):
        (line, row), title = self.any_line(), self.tab.title
        steps = [("insert", title, row + 1), ("copy", title, (row, 1, row, 8), row + 1)]
        steps += [("type", title, row + 1, 3, [4]), ("type", title, row + 1, 6, [1e5])]
        return Edit(steps, self.with_line(line.account, 4e5))

    def spare_line(self):
        area = self.page.names["own_item"]
        account = self.random.choice([".11.12", ".12.17.25.17", ".13.13.00.23.28", ".16.00.14"])
        row = self.random.randint(area.top, area.bottom + 3)  # some are past the last
        steps = [("type", self.tab.title, row, 1, ["Ours", account, 10, "km", None, 7e4])]
        shares = "acc_13" in self.tab
        return Edit(steps, self.with_line(account if shares else "", 7e5))

    def bill_sorted(self):
        first, last = (self.page.places[self.tab.lines[x].cost][0] for x in (0, -1))
        steps = [("sort", self.tab.title, (first, 1, last, 8))]
        return Edit(steps, {"cost": self.before["cost"]}, must_count=False)

    def chart_row_added(self):
        """Under any row, with a cost, or with a quantity and a price, or with a lump sum."""
        rows, title = self.tab.ledgers[0].rows, self.tab.title
        place = self.random.choice([0, len(rows) - 1, *self.random.sample(range(len(rows)), 4)])
        row = self.page.places[rows[place].status][0] + 1
        figures = self.random.choice([[5e6], [*[None] * 3, 20, 25e4], [*[None] * 4, 5e6]])
        steps = [("insert", title, row), ("type", title, row, 1, ["Ours", None, *figures])]
        code = rows[place].cells[0]
        groups = [x for x in rows[: place + 1] if x.is_total and x.depth <= rows[place].depth]
        nearest = next(x for x in groups[::-1] if x is rows[place] or x.depth < rows[place].depth)
        names = {f"acc_{code[1:3]}", nearest.cells[1].name} - {None}
        return Edit(steps, {name: self.before[name] + 5e6 for name in names})

    def fixed_row_added(self):
        ledger, title = self.tab.ledgers[0], self.tab.title
        row = self.page.places[self.random.choice(ledger.rows).status][0] + 1
        steps = [("insert", title, row), ("type", title, row, 1, ["Ours", ".12", 5e6])]
        return Edit(steps, {"total_cost": self.before["total_cost"] + 5e6}, False, row)

    def tab_copied(self):
        right = {
            f"Copy!{x.name}": self.before[f"{x.tab.title}!{x.name}"]
            for _, x in self.tab.headlines
            if x.tab is self.tab
        }
        return Edit([("copy_tab", self.tab.title, "Copy")], right)

    def long_paste(self):
        """Its last row lands under the list, where nothing can count it."""
        table = self.random.choice([each for each in self.lists if not each.in_bill])
        area, row = self.area_of(table), self.lists[table][0]
        under = area.bottom + self.random.randint(1, 15)
        return Edit([("type", table.tab.title, under, area.left, row)], {}, False, under)
