"""Turns a formula's tree into a Python function of a run and the key of the cell it is in."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum
from functools import cache, reduce
from typing import Any

from hydroxl.engine import references as refs
from hydroxl.engine.keys import COLUMN_STEP, LAST_COLUMN, LAST_ROW, SHEET_STEP, key_of, place_of
from hydroxl.engine.operators import CLOSING_OPERATORS, OPERATORS
from hydroxl.engine.references import Ref, Several, contents, in_line
from hydroxl.engine.run import Run, Step
from hydroxl.engine.scope import Scope
from hydroxl.engine.slots import Slots
from hydroxl.engine.syntax import RANGE_SLOT, Edge, Node, parse
from hydroxl.engine.tables import table_part
from hydroxl.engine.values import Failure, Grid, Unverified
from hydroxl.errors import CellError
from hydroxl.xlsx.addresses import position_of
from hydroxl.xlsx.document import DefinedName


class Mode(Enum):
    """How a range is read where one value is expected."""

    ORDINARY = 0  # the cell in line with the formula
    ARRAY_ARGUMENT = 1  # all of it, inside a function such as SUMPRODUCT in an ordinary formula
    ARRAY = 2  # all of it


def constant(value: Any) -> Step:
    return lambda run, here: value


def doubtful(reason: str) -> Step:
    def step(run: Run, here: int) -> Any:
        raise Unverified(reason)

    return step


_TOO_DEEP = doubtful("its formula is nested too deeply")


def without_array(step: Step, function: str) -> Step:
    """For the places in an ordinary formula where Excel may or may not take all of an array."""

    def checked(run: Run, here: int) -> Any:
        value = step(run, here)
        if type(value) is Grid and len(value.cells) > 1:
            raise Unverified(f"it gives {function} an array, but is not an array formula")
        return value

    return checked


def tree_of(formula: str | list[str]) -> Node:
    """Of a text or its tokens. One that cannot be read is unverified when it is calculated."""
    try:
        return parse(formula)
    except Unverified as doubt:
        return ("step", doubtful(doubt.reason))
    except RecursionError:
        return ("step", _TOO_DEEP)


class Compiler:
    """Compiles the formulas of one sheet. A formula's function also serves its copies."""

    def __init__(self, scope: Scope, sheet: int, call: Callable[..., Step], slots: Slots) -> None:
        self.scope, self.sheet, self._call, self.slots = scope, sheet, call, slots
        self.home: int | None = sheet  # whose names are seen
        self.origin = (1, 1)  # the cell that the formula is written for; A1 for a defined name
        self.variables: frozenset[str] = frozenset()  # of the LET and LAMBDA around the node
        self._named: dict[tuple[str | None, str], Node] = {}

    def formula(self, node: Node, origin: tuple[int, int], mode: Mode) -> Step:
        self.origin, self.variables = origin, frozenset()
        try:
            if node[0] == "chain":
                return self._chain(node, mode, CLOSING_OPERATORS)
            return self.value(node, mode)
        except Unverified as doubt:
            return doubtful(doubt.reason)
        except RecursionError:
            return _TOO_DEEP

    def with_slots(self, slots: Slots) -> Compiler:
        other = self.for_name(self.home)
        other.slots = slots
        return other

    def for_name(self, home: int | None) -> Compiler:
        other = Compiler(self.scope, self.sheet, self._call, self.slots)
        other.home, other._named = home, self._named if home == self.home else {}
        return other

    def value(self, node: Node, mode: Mode) -> Step:
        """Gives a value or a Grid."""
        kind = node[0]
        if kind == "slot" and node[1] != RANGE_SLOT:
            return self.slots.value(node[1], node[2])
        if kind == "name":
            node = self._resolved(node)
            kind = node[0]
        if kind == "constant":
            return constant(node[1])
        if kind == "chain":
            return self._chain(node, mode, OPERATORS)
        if kind == "cell":
            key = node[1]
            return lambda run, here: run[key]
        if kind in ("group", "plus"):
            return self.value(node[1], mode)
        if kind == "cells" and (cell := self._one_cell(*node[1:])):
            return cell
        step = self.whole(node, mode, as_value=True)
        if getattr(step, "gives_values", False):
            return step
        ordinary = mode is Mode.ORDINARY

        def read(run: Run, here: int) -> Any:
            result = step(run, here)
            if type(result) is Ref or type(result) is Several:
                return in_line(result, here) if ordinary else contents(result)
            return result

        return read

    def whole(self, node: Node, mode: Mode, as_value: bool = False) -> Step:
        """Gives a reference as a reference. `as_value` lets a call give its contents instead."""
        try:
            match self._resolved(node) if node[0] == "name" else node:
                case "call" | "apply", name, arguments:
                    return self._call(self, name, arguments, mode, as_value)
                case "slot", kind, number:
                    return self.slots.whole(kind, number)
                case "cell", key:
                    place = place_of(key)
                    return lambda run, here: Ref(run, *place, 1, 1)
                case "cells", sheet, edges:
                    return self._cells(sheet, edges)
                case "group", inside:
                    return self.whole(inside, mode)
                case "step", step:
                    return step  # type: ignore[no-any-return]
                case "table", name, brackets:
                    return self._table(name, brackets)
                case "ranges", sign, operands:
                    return _joined(sign, [self.whole(each, mode) for each in operands])
                case ("omitted",):
                    return constant(None)
                case ("link",):
                    return doubtful("it links to a table of another workbook")
                case other:
                    return self.value(other, mode)
        except Failure as failure:
            return constant(failure.error)
        except Unverified as doubt:
            return doubtful(doubt.reason)

    def for_later(self, mode: Mode) -> Callable[[Node, Compilation], Step]:
        """Compiles a branch of the present formula, which may never be taken."""
        context = self.origin, self.variables

        def compiled(node: Node, how: Compilation) -> Step:
            compiler = self.for_name(self.home)
            compiler.origin, compiler.variables = context
            return how(compiler, node, mode)

        return compiled

    def is_one_value(self, node: Node) -> bool:
        """Whether it is plain from the text that the node is no range of several cells."""
        if node[0] == "name":
            node = self._resolved(node)
        if node[0] == "cells":
            return bool(node[2][:2] == node[2][2:])
        if node[0] == "slot":
            return bool(node[1] != RANGE_SLOT)
        return node[0] in ("constant", "chain", "cell")

    def _chain(self, node: Node, mode: Mode, last: dict[str, Any]) -> Step:
        first = self.value(node[1], mode)
        *earlier, (sign, operand) = node[2]
        operate = last[sign]
        if not earlier and operand[0] == "constant":
            fixed = operand[1]
            return lambda run, here: operate(first(run, here), fixed)
        second = self.value(operand, mode)
        if not earlier:
            return lambda run, here: operate(first(run, here), second(run, here))
        steps = [(OPERATORS[sign], self.value(each, mode)) for sign, each in earlier]
        steps.append((operate, second))

        def chain(run: Run, here: int) -> Any:
            result = first(run, here)
            for work, step in steps:
                result = work(result, step(run, here))
            return result

        return chain

    def _one_cell(self, prefix: str | None, edges: tuple[Edge, ...]) -> Step | None:
        sheet = self.scope.numbers.get(prefix.lower()) if prefix else self.sheet
        (row, row_moves), (column, column_moves) = edges[:2]
        moves = row_moves or column_moves
        # A defined name's relative reference can wrap around the sheet's edge.
        if sheet is None or edges[:2] != edges[2:] or (moves and self.origin == (1, 1)):
            return None
        key = key_of(sheet, row, column)
        if not moves:
            return lambda run, here: run[key]
        step = COLUMN_STEP
        if not column_moves:
            start = key - self.origin[0]
            return lambda run, here: run[start + here % step]
        offset = key - key_of(self.sheet, *self.origin)
        if row_moves:
            return lambda run, here: run[here + offset]
        offset += self.origin[0]
        return lambda run, here: run[here - here % step + offset]

    def _cells(self, prefix: str | None, edges: tuple[Edge, ...]) -> Step:
        sheets = self.scope.sheets_in(prefix) if prefix else [self.sheet]
        sheet, several = sheets[0], ":" in (prefix or "")
        (top, m1), (left, m2), (bottom, m3), (right, m4) = edges
        from_row, from_column = self.origin
        height, width = bottom - top + 1, right - left + 1
        if not several and min(height, width) > 0 and (m1, m2) == (m3, m4):
            if not (m1 or m2):
                return lambda run, here: Ref(run, sheet, top, left, height, width)
            if m1 and m2 and self.origin != (1, 1):
                offset = key_of(0, top, left) - key_of(self.sheet, *self.origin)

                def moved(run: Run, here: int) -> Ref:
                    column, row = divmod(here + offset, COLUMN_STEP)
                    return Ref(run, sheet, row, column, height, width)

                return moved

        def cells(run: Run, here: int) -> Any:
            column, row = divmod(here % SHEET_STEP, COLUMN_STEP)
            down, across = row - from_row, column - from_column
            r1, r2 = (top + down * m1 - 1) % LAST_ROW, (bottom + down * m3 - 1) % LAST_ROW
            c1, c2 = (left + across * m2 - 1) % LAST_COLUMN, (right + across * m4 - 1) % LAST_COLUMN
            shape = min(r1, r2) + 1, min(c1, c2) + 1, abs(r2 - r1) + 1, abs(c2 - c1) + 1
            if several:
                return Several(Ref(run, each, *shape) for each in sheets)
            return Ref(run, sheet, *shape)

        return cells

    def _table(self, name: str | None, brackets: str) -> Step:
        if name is None:
            return self._own_table(brackets)
        if name.lower() not in self.scope.tables:
            return doubtful(f"there is no table {name}")
        sheet, table = self.scope.tables[name.lower()]
        (top, left, bottom, right), own_row = table_part(table, brackets)

        def cells(run: Run, here: int) -> Any:
            if not own_row:
                return Ref(run, sheet, top, left, bottom - top + 1, right - left + 1)
            if top <= (row := place_of(here)[1]) <= bottom:
                return Ref(run, sheet, row, left, 1, right - left + 1)
            return CellError("#VALUE!", f"it is not in a row of the table {table.name}")

        return cells

    def _own_table(self, brackets: str) -> Step:
        """[Price] means the table that the cell is in, which may differ between its copies."""

        def cells(run: Run, here: int) -> Any:
            sheet, row, column = place_of(here)
            for table in run.engine.sheets[sheet].tables:
                if table.area.holds(row, column):
                    return self.whole(("table", table.name, brackets), Mode.ARRAY)(run, here)
            raise Unverified(f"it refers to [{brackets}], but is not in a table")

        return cells

    def _resolved(self, node: Node) -> Node:
        """A name as a constant, a fixed `cell` or a compiled `step`."""
        _, prefix, name = node
        if self.variables and not prefix and (variable := name.upper()) in self.variables:
            return ("step", lambda run, here: run.variables[variable])
        if (prefix, name) not in self._named:
            try:
                self._named[prefix, name] = self._meaning(prefix, name)
            except Failure as failure:
                self._named[prefix, name] = ("constant", failure.error)
            except Unverified as doubt:
                self._named[prefix, name] = ("step", doubtful(doubt.reason))
        return self._named[prefix, name]

    def _meaning(self, prefix: str | None, name: str) -> Node:
        home = self.home
        if prefix and "[" in prefix.removeprefix("[0]"):
            return ("step", self._defined(self.scope.linked_name(prefix, name), None))
        if prefix:
            home = None if prefix == "[0]" else self.scope.sheets_in(prefix)[0]
        if defined := self.scope.find(name, home):
            if (cells := self.scope.fixed_range(defined)) and ":" not in cells[1]:
                return ("cell", key_of(cells[0], *position_of(cells[1].replace("$", ""))))
            return ("step", self._defined(defined, home if defined.scope else None))
        if name.lower() in self.scope.tables:
            return ("step", self._table(name, ""))
        if name.lower().startswith("_xl"):
            return ("step", doubtful(f"{name} is not among the verified functions"))
        raise self.scope.unknown(name, home)

    def _defined(self, defined: DefinedName, home: int | None) -> Step:
        @cache  # compiled on first use, since a named LAMBDA may call itself
        def compiled() -> Step:
            return self.for_name(home).whole(parse(defined.formula), Mode.ARRAY)

        return lambda run, here: compiled()(run, here)


Compilation = Callable[[Compiler, Node, Mode], Step]  # Compiler.whole or Compiler.value


def _joined(sign: str, steps: list[Step]) -> Step:
    def join(run: Run, here: int) -> Any:
        operands = [step(run, here) for step in steps]
        try:
            ranges: list[Any] = [refs.reference(each) for each in operands]
        except Failure as failure:
            return failure.error
        if sign == ",":
            return Several(ranges)
        return reduce(refs.spanning if sign == ":" else refs.overlap, ranges)

    return join
