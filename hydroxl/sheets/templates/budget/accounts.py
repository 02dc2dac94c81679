"""The budget's rows: what the structures bring to each account, and what is typed beside it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from hydroxl.formula import (
    ASSUMED,
    DERIVED,
    INPUT,
    PRINTED,
    Basis,
    Number,
    Real,
    given_or,
    is_blank,
)
from hydroxl.formula.symbol import Symbol, all_of, any_of
from hydroxl.sheets.messages import ERROR
from hydroxl.sheets.model.bill_rows import Columns
from hydroxl.sheets.model.cells import MONEY, Cell, cell_of
from hydroxl.sheets.model.checks import Check, input_check, verdict
from hydroxl.sheets.model.ledger import Ledger, LedgerRow
from hydroxl.sheets.model.ranges import added as added
from hydroxl.sheets.model.tab import Line, Tab
from hydroxl.sheets.parts.prices import Factor, factor, listed_price, rate
from hydroxl.sheets.templates.budget.added_rows import added_rows, group_total
from hydroxl.sheets.templates.budget.chart import CHART, Account, item_for
from hydroxl.sheets.templates.budget.collecting import EQUIPMENT_OF_WORKS, Bills
from hydroxl.sheets.templates.budget.land import Entry

_HEADINGS = (
    "Account",
    "Cost",
    "Basis",
    "Unit",
    "Quantity",
    "Unit price, 2006 R$",
    "Check",
    "State",
)
_PLANT_HEADINGS = ("Cost typed here", "Cost on the tabs", "Quantity on tabs")
_UNDER_HEADINGS = (".10.15", ".11", ".12", ".12.17", ".12.18", ".12.19", ".12.19.33", ".13")
_OWN_LINES = "Your own lines on the structures' tabs"

_Typed = tuple[Cell | None, Cell | None, Real, Basis]  # quantity, price, their cost, its basis


class Amount(NamedTuple):
    """A part of the direct cost. Together they are all of it, each part once."""

    account: Account
    cost: Symbol
    basis: Basis


class Accounts:
    """`entries` are what the items hold, by key, until the user types over them."""

    def __init__(self, s: Tab, structures: Sequence[Tab], entries: Mapping[str, Entry]) -> None:
        self._s, self._entries, self._in_plant = s, entries, bool(structures)
        self._bills = Bills(structures)
        self._lines = self._bills.lines
        self._own: list[Amount] = []
        self._typed: list[Amount] = []
        self._quantities: dict[str, list[Real]] = defaultdict(list)
        self._carried: dict[str, list[Symbol]] = defaultdict(list)  # by class of contingency
        self.ledger = Ledger([*_HEADINGS, *(_PLANT_HEADINGS if structures else ())])
        self.ledger.whole = Columns.on(s)
        self._groups: dict[Account, tuple[Symbol, list[Symbol]]] = {}  # its total, and its items
        self.totals = {main.code: self._main_account(main) for main in CHART}
        self._sum_by_position()

    @property
    def amounts(self) -> list[Amount]:
        lines = [line for group in self._lines.values() for line in group]
        brought = [Amount(item_for(x.account, x.label), x.cost.ref, x.cost.basis) for x in lines]
        return [*self._typed, *brought, *self._own]

    @property
    def carried(self) -> list[Symbol]:
        """Together they are all that the tabs bring."""
        return [each for group in self._carried.values() for each in group]

    def quantity(self, key: str) -> Real:
        """An item's quantity, typed and brought together."""
        return sum(self._quantities[key][1:], self._quantities[key][0])

    def _main_account(self, main: Account) -> Symbol:
        total = self._add(main, 0, main)
        items = added(self._groups[main][1])
        if main.code == ".12":
            machines = Account(EQUIPMENT_OF_WORKS, main.label, factor=Factor.EQUIPMENT)
            groups = [y for x, y in self._groups.items() if _is_equipment_of_works(x)]
            whole = added([each for each, _ in groups])
            items += self._added(machines, whole, added([x for _, each in groups for x in each]))
        self._added(main, total, items)
        return total

    def _added(self, account: Account, whole: Real, items: Real) -> Symbol:
        cost = added_rows(self._s, contingency_class(account), whole, items)
        self._typed.append(Amount(account, cost, ASSUMED))
        return cost

    def _sum_by_position(self) -> None:
        """In a workbook, a group sums whatever stands under it."""
        for place, row in enumerate(self.ledger.rows):
            if row.under:
                after = self.ledger.row_after(place)
                next_item = None if after is None or after.under else _cost_in(after).ref
                total = _cost_in(row)
                total.formula = group_total(self._s, row.under, next_item, total.formula)

    def _add(self, account: Account, depth: int, parent: Account) -> Symbol:
        if not account.children:
            return self._item(account, depth, parent)
        s = self._s
        total, status = Cell(s, None, account.label, MONEY), Cell(s, formula="")
        if depth:  # the main accounts are named in the summary
            total.name = f"acc_{account.key}"
            s.claim(total.name, total)
        cells: list[Cell | str | None] = [account.code, total, None, None, None, None, status]
        cells += [None] * (len(self.ledger.headings) - len(cells))
        headed = account.code in _UNDER_HEADINGS
        rows = self.ledger.rows
        rows.append(LedgerRow(account.label, cells, status, depth, True, headed, Columns.on(s)))
        first = len(rows)
        parts = [self._add(child, depth + 1, account) for child in account.children]
        total.formula = added(
            [*parts, *(self._rest(account) if self._in_plant and not depth else ())]
        )
        self._groups[account] = total.ref, [_cost_in(x).ref for x in rows[first:] if not x.under]
        return total.ref

    def _rest(self, main: Account) -> list[Symbol]:
        """Rows for the engineer's own lines that no item of a main account has collected."""
        label, whole = (
            "Own lines on the tabs, in no item above",
            self._bills.of_main_account(main.code),
        )
        if main.code != ".12":
            return [self._rest_row(Account(main.code, label), whole)]
        machines = Account(EQUIPMENT_OF_WORKS, f"{label}: equipment", factor=Factor.EQUIPMENT)
        first = self._rest_row(machines, self._bills.of_equipment_in_works())
        civil = whole - added(self._carried[contingency_class(machines)])
        return [first, self._rest_row(Account(main.code, f"{label}: civil works"), civil)]

    def _rest_row(self, account: Account, whole: Real) -> Symbol:
        s, key = self._s, contingency_class(account)
        carried = self._carried[key]
        rest = Cell(s, None, account.label, MONEY, formula=_difference(whole, added(carried)))
        carried.append(rest.ref)
        status = Cell(s, formula="")
        cells: list[Cell | str | None] = [account.code[:3], rest, str(INPUT), "gl", None, None]
        cells += [status, *[None] * (len(self.ledger.headings) - len(cells) - 1)]
        self.ledger.rows.append(LedgerRow(account.label, cells, status, 1))
        lines = [
            line.cost.ref
            for group in self._lines.values()
            if contingency_class(item_for(group[0].account, group[0].label)) == key
            for line in group
        ]
        s.section(_OWN_LINES)
        label, own = f"Account .{key.replace('_', ', ')}", _difference(added(carried), added(lines))
        cost = s.step(f"own_{key}", label, own, MONEY, source="The tabs' bills")
        cell_of(cost).basis = ASSUMED
        self._own.append(Amount(account, cost, ASSUMED))
        return rest.ref

    def _item(self, account: Account, depth: int, parent: Account) -> Symbol:
        s, lines = self._s, self._lines.get(account.key, [])
        status = Cell(s, label=f"{account.code} {account.label}", formula="")
        if account.share:
            quantity, price, typed, basis = self._share(account, parent)
        else:
            quantity, price, typed, basis = self._typed_item(account, status)
        cost = Cell(s, f"acc_{account.key}", account.label, MONEY, formula=typed)
        s.claim(f"acc_{account.key}", cost)
        own = cost
        extra: list[Cell | None] = [None] * 3 if self._in_plant else []
        if (from_tabs := self._bills.of_item(account)) is not None:
            own = Cell(s, None, account.label, MONEY, formula=typed)
            brought = Cell(s, None, account.label, MONEY, formula=from_tabs)
            cost.formula = own.ref + brought.ref
            self._carried[contingency_class(account)].append(brought.ref)
            extra = [own, brought, self._brought_quantity(account, lines)]
        self._typed.append(Amount(account, own.ref, basis))
        listed = PRINTED if account.price or account.share else INPUT
        shown = max((line.cost.basis for line in lines), default=listed)
        state = next((x.state for x in (quantity, price) if x and x.state), None)
        if state:
            s.amounts.append(own)
            shown = max(shown, basis)
        cells = [
            account.code,
            cost,
            self._basis_word(shown, lines),
            account.unit,
            quantity,
            price,
            status,
            state,
            *extra,
        ]
        self.ledger.rows.append(LedgerRow(account.label, cells, status, depth))
        return cost.ref

    def _basis_word(self, basis: Basis, lines: list[Line]) -> Cell | str:
        """A line's state says whether it is at the manual's prices or at those of contracts."""
        moved = [x.cost.state.ref == str(DERIVED) for x in lines if x.cost.state]
        if basis != PRINTED or not moved:
            return str(basis)
        word = np.where(any_of(*moved), str(DERIVED), str(PRINTED))
        return Cell(self._s, unit="text", formula=word)

    def _brought_quantity(self, account: Account, lines: list[Line]) -> Cell | None:
        lines = [x for x in lines if x.quantity.unit != f"{account.unit}·km"]  # haul adds no volume
        if account.unit in ("gl", "%") or {x.quantity.unit for x in lines} != {account.unit}:
            return None
        formula = added([line.quantity.ref for line in lines])
        cell = Cell(self._s, None, account.label, account.unit, formula=formula)
        self._quantities[account.key].append(cell.ref)
        return cell

    def _share(self, account: Account, parent: Account) -> _Typed:
        """The structures' bills hold their own percentages, so this one is of what is typed."""
        assert account.share is not None
        prefix = account.of or parent.code
        base = [x for x in self._typed if f"{x.account.code}.".startswith(f"{prefix}.")]
        share = Cell(self._s, None, account.label, "%", formula=rate(self._s, account.share))
        return share, None, share.ref * added([x.cost for x in base]), max(x.basis for x in base)

    def _typed_item(self, account: Account, status: Cell) -> _Typed:
        s = self._s
        entry = self._entries.get(account.key)
        usual_price = entry.unit_price if entry else None
        adjusted = factor(s, account.factor)
        if account.price:
            price = Cell(s, None, account.label, "R$/un", formula=listed_price(s, account.price))
        else:
            unit = "R$" if account.unit == "gl" else f"R$/{account.unit}"
            price = self._input(f"p_{account.key}", f"{account.label}: price", unit, usual_price)
        if account.unit == "gl":
            quantity, typed = None, given_or(price.ref, 0) * adjusted
        else:
            quantity = self._input(f"q_{account.key}", account.label, account.unit, None)
            self._quantities[account.key].append(given_or(quantity.ref, 0))
            unit_price = price.ref if account.price else given_or(price.ref, 0)
            typed = np.where(is_blank(quantity.ref), 0, quantity.ref * unit_price * adjusted)
            if not account.price:
                unpriced = all_of(given_or(quantity.ref, 0) > 0, is_blank(price.ref))
                status.checks = [Check(ERROR, unpriced, f"{price.name} needs a price")]
        if entry:
            cell = s.give_rule(quantity or price, entry.amount)
            if entry.doubt is None:
                s.mark_example(cell)
            else:
                s.mark_estimate(cell, entry.doubt)
        inputs = [cell for cell in (quantity, price) if cell and cell.is_input]
        checks = [
            check
            for cell in inputs
            for check in input_check(cell.ref, cell.argument, str(cell.name), False)
        ]
        status.formula = verdict([*checks, *status.checks], "")
        return quantity, price, typed, PRINTED if account.price else ASSUMED

    def _input(self, name: str, label: str, unit: str, value: Real) -> Cell:
        cell = Cell(
            self._s, name, label, unit, argument=Number(label, unit, at_least=0), value=value
        )
        cell.decimals = None if "$" in unit else 1
        self._s.claim(name, cell)
        return cell


def _cost_in(row: LedgerRow) -> Cell:
    cost = row.cells[_HEADINGS.index("Cost")]
    assert isinstance(cost, Cell)
    return cost


def _is_equipment_of_works(group: Account) -> bool:
    return group.code.startswith(".12") and all(
        each.factor is Factor.EQUIPMENT for each in group.children
    )


def _difference(whole: Real, part: Real) -> Symbol:
    """Without the last digits, in which two sums of the same lines differ."""
    return Symbol("ROUND", whole - part, 3)


def contingency_class(account: Account) -> str:
    main = account.code[1:3]
    if main != "12":
        return main
    return "12_equipment" if account.factor is Factor.EQUIPMENT else "12_civil"
