"""Cells and ranges of a declared sheet, and the symbols that refer to them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property
from typing import Any, Protocol

from hydroxl.formula.arguments import Argument
from hydroxl.formula.basis import INPUT, Basis
from hydroxl.formula.definition import Formula
from hydroxl.formula.symbol import CALL, LEAF, Real, Symbol, nodes
from hydroxl.sheets.model.checks import Check

MONEY = "$"  # in a unit, stands for the estimate's currency: "$", "$/kW"
ELEMENT = "element"  # Symbol(ELEMENT, block, row, column): one cell of an array formula


class Untyped(Enum):
    """The value of an input that still holds its rule."""

    RULE = auto()


class Home(Protocol):
    """The tab that a cell is on."""

    title: str


@dataclass(eq=False, repr=False)
class Cell:
    """An input holds `value`, described by `argument`; any other cell holds `formula`.

    An input that a plant links to another tab has both an argument and a formula.
    """

    tab: Home
    name: str | None = None
    label: str = ""
    unit: str = ""
    source: str = ""
    own_basis: Basis = INPUT
    formula: Real = None
    argument: Argument | None = None
    value: Any = None
    rule: Real = None  # the formula that an input holds until the user types over it
    state: Cell | None = None  # the cell beside it that says which it holds
    required: bool = False
    decimals: int | None = None
    status: Cell | None = None  # the cell beside an input that says what is wrong with it
    checks: list[Check] = field(default_factory=list)  # set on cells that show checks
    mixed: bool = False  # a total whose parts' bases are shown elsewhere, not as the weakest
    workbook_only: bool = False  # counts what Python raises or lists, so it evaluates to 0
    comment: str = ""  # the user's, from an older workbook
    above: Cell | None = None  # in a column whose rows each read the one before

    def __repr__(self) -> str:
        return f"<cell {self.tab.title}!{self.name or self.label}>"

    @property
    def ref(self) -> Symbol:
        return Symbol(LEAF, self)

    @property
    def is_input(self) -> bool:
        return self.argument is not None and self.formula is None

    @property
    def basis_word(self) -> str:
        return "mixed" if self.mixed else str(self.basis)

    @cached_property
    def basis(self) -> Basis:
        """The weakest basis of everything the cell is calculated from."""
        if self.argument is not None or self.workbook_only:
            return self.own_basis
        for earlier in self.run_above(lambda cell: "basis" in vars(cell)):
            earlier.basis  # noqa: B018
        used: list[Basis] = [x.args[0].basis for x in nodes(self.formula) if x.op in (CALL, LEAF)]
        return max([self.own_basis, *used])

    def run_above(self, is_known: Callable[[Cell], bool]) -> list[Cell]:
        """The cells above it that are not yet known, from the top. Working them out in this order
        keeps a long column from recursing once for each row."""
        run, cell = [], self.above
        while cell is not None and not is_known(cell):
            run.append(cell)
            cell = cell.above
        return run[::-1]


class Region(Cell):
    """A rectangle that only a workbook has. The layout says where it lies."""

    def __init__(self, tab: Home, name: str | None = None) -> None:
        super().__init__(tab, name, workbook_only=True)


def top_of(region: Region) -> Symbol:
    return Symbol("ROW", Symbol("INDEX", region.ref, 1, 1))


@dataclass(eq=False, repr=False)
class Span:
    """Cells that lie together in a rectangle, by row."""

    rows: list[list[Cell]]
    name: str | None = None

    @property
    def ref(self) -> Symbol:
        return Symbol(LEAF, self)

    @property
    def tab(self) -> Home:
        return self.rows[0][0].tab

    @property
    def cells(self) -> list[Cell]:
        return [cell for row in self.rows for cell in row]

    @cached_property
    def basis(self) -> Basis:
        return max(cell.basis for cell in self.cells)


def column_of(cells: list[Cell], name: str | None = None) -> Span:
    return Span([[cell] for cell in cells], name)


def cell_of(reference: Symbol) -> Cell:
    target = reference.args[0]
    if not isinstance(target, Cell):
        raise TypeError("expected an input or a step, not an expression")
    return target


def formulas_in(expression: Real) -> list[Formula]:
    return [node.args[0] for node in nodes(expression) if node.op == CALL]


def cells_in(expression: Real) -> Iterator[Cell]:
    for node in nodes(expression):
        if node.op == LEAF:
            target = node.args[0]
            yield from target.cells if isinstance(target, Span) else [target]
