"""Rows that the engineer inserts in the chart of accounts. Each counts in the group above it."""

from hydroxl.formula import ASSUMED, Real
from hydroxl.formula.symbol import EITHER, Symbol
from hydroxl.sheets.model.bill_rows import Columns
from hydroxl.sheets.model.cells import MONEY, cell_of
from hydroxl.sheets.model.ranges import total
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.parts.prices import Factor, factor

ADDED = "own_rows_"  # starts the names of their sums, by class of contingency


def group_total(s: Tab, under: Columns, next_item: Real, parts: Real) -> Symbol:
    """`under` ends on the row after the group, whose cost is `next_item` if it has one.

    A row with no cost counts as the chart's items do: at a price of December 2006, which with no
    quantity is a lump sum.
    """
    _, quantities, prices, costs = (each.ref for each in under)
    bare = Symbol("ISBLANK", costs)
    priced = Symbol("SUMPRODUCT", 1 * bare, quantities, prices)
    lumps = Symbol("SUMPRODUCT", bare * Symbol("ISBLANK", quantities), prices)
    shown = total(costs) if next_item is None else total(costs) - next_item
    return Symbol(EITHER, shown + (priced + lumps) * factor(s, Factor.GENERAL), parts)


def added_rows(s: Tab, key: str, whole: Real, items: Real) -> Symbol:
    """What totals hold beyond their items, without the last digits, in which two sums differ."""
    s.section("Rows that you added to the chart of accounts")
    label, rest = f"Account .{key.replace('_', ', ')}", Symbol("ROUND", whole - items, 3)
    cost = s.step(ADDED + key, label, Symbol(EITHER, rest, 0), MONEY, source="Sum of those lines")
    cell_of(cost).basis = ASSUMED
    return cost
