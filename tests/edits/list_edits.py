"""Edits that each start from a list typed otherwise, and end with all its rows in their order."""

_WIDEST = 45  # columns of a list, with its results


class ListEditor:
    """`area` is that of the typed cells. Each edit gives its steps."""

    def __init__(self, table, area, rows, random):
        self.table, self.area, self.rows, self.random = table, area, rows, random
        self.tab, self.blank = table.tab.title, [None] * len(table.fields)
        # The first, a middle one, the last but one, or the one directly under the last.
        last = len(rows) - 1
        self.place = random.choice([0, random.randint(0, last), max(last - 1, 0), last])
        self.row = area.top + self.place
        self.others = [*rows[: self.place], *rows[self.place + 1 :]]

    def typed(self, rows, top=None):
        return [("fill", self.tab, top or self.area.top, self.area.left, rows)]

    def start(self, rows):
        return [("clear", self.tab, self.area), *(self.typed(rows) if rows else [])]

    def put_back(self):
        return self.typed([self.rows[self.place]], self.row)

    def inserted(self):
        return [*self.start(self.others), ("insert", self.tab, self.row), *self.put_back()]

    def copied(self):
        below = (self.row + 1, 1, self.row + 1, _WIDEST)
        steps = [("insert", self.tab, self.row), ("copy", self.tab, below, self.row)]
        return [*self.start(self.others), *steps, *self.put_back()]

    def deleted(self):
        """A row that was there twice, and then every spare one."""
        twice = [*self.rows[: self.place + 1], *self.rows[self.place :]]
        spare = self.area.top + len(self.rows), self.table.length - len(twice)
        steps = [("delete", self.tab, self.row), ("delete", self.tab, *spare)]
        return [*self.start(twice), *steps]

    def cut(self):
        """The rows from one on go a row lower, with or without their results."""
        right = self.random.choice([self.area.right, _WIDEST])
        moved = self.row, self.area.left, self.area.top + len(self.rows) - 1, right
        return [*self.start(self.others), ("cut", self.tab, moved, self.row + 1), *self.put_back()]

    def sorted(self):
        """By a number that is typed far to the right for the purpose."""
        order = self.random.sample(range(len(self.rows)), len(self.rows))
        top, bottom = self.area.top, self.area.top + len(order) - 1
        return [
            *self.start([self.rows[each] for each in order]),
            ("fill", self.tab, top, _WIDEST, [[each] for each in order]),
            ("sort", self.tab, (top, 1, bottom, _WIDEST), _WIDEST - 1),
            ("clear", self.tab, (top, _WIDEST, bottom, _WIDEST)),
        ]


KINDS = ("inserted", "copied", "deleted", "cut", "sorted")
