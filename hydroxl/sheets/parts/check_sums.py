"""Recognises an example's rows in a table, wherever sorting or deleting has put them."""

from collections.abc import Callable, Sequence
from typing import Annotated, Any

from hydroxl.formula import INPUT, Number, Real
from hydroxl.formula.arguments import Cells, is_empty
from hydroxl.formula.definition import Formula
from hydroxl.formula.symbol import EITHER, Symbol
from hydroxl.formula.typed_text import shown
from hydroxl.sheets.model.table import Table
from hydroxl.sheets.parts.known_sums import KnownSums

# Far apart, so that changes in two columns do not cancel.
_PRIMES = [n for n in range(1009, 9000, 2) if all(n % d for d in range(3, 95, 2))][::23]
_MOST_DECIMALS = 4


class _AsTyped(Cells):
    def read(self, value: Any) -> Real:
        return value

    def fault(self, cells: Real) -> str:
        return ""


def rows_as_in(example: Sequence[Sequence[Real]], table: Table) -> Symbol:
    """How many rows have the check sum of one of the example's: a weighted sum of their numbers
    and of the lengths of their texts. The sums are whole, so every program finds the same."""
    numeric = [isinstance(field.argument, Number) for field in table.fields]
    weights = [
        _PRIMES[place] * 10 ** (_decimals(example, place) if is_number else 0)
        for place, is_number in enumerate(numeric)
    ]

    def check_sum(row: Sequence[Real]) -> int:
        terms = (
            weight * (value if is_number else len(" ".join(shown(value).split())))
            for weight, is_number, value in zip(weights, numeric, row, strict=False)
            if not is_empty(value)
        )
        return round(float(sum(terms)))

    sums = KnownSums.of(example, table.fields, check_sum)
    first, *rest = (
        weight * (column if is_number else Symbol("LEN", Symbol("TRIM", column)))
        for weight, is_number, field in zip(weights, numeric, table.fields, strict=True)
        for column in [table.as_typed[field.name].ref]
    )
    place = Symbol("MATCH", Symbol("ROUND", sum(rest, first), 0), sums, 0)
    count = _counter(lambda row: check_sum(row) in sums.recognised)
    return Symbol(
        EITHER,
        Symbol("SUMPRODUCT", 1 * Symbol("ISNUMBER", place)),
        count(table.grid(table.fields[0].name, table.fields[-1].name)),
    )


def _decimals(rows: Sequence[Sequence[Real]], place: int) -> int:
    values = [row[place] for row in rows if place < len(row) and row[place] is not None]
    exact = (n for n in range(_MOST_DECIMALS) if all(round(x, n) == x for x in values))
    return next(exact, _MOST_DECIMALS)


def _counter(matches: Callable[[Sequence[Real]], bool]) -> Formula:
    """For Python alone, so it is not registered as a worksheet function."""

    def count(rows: Annotated[Real, _AsTyped("Rows", "-")]) -> float:
        return float(sum(map(matches, rows)))

    return Formula("example rows", count, "un", "", (), INPUT)
