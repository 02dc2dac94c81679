"""The choice between the manual's prices of turbines and generators and those of contracts."""

from typing import NamedTuple

import numpy as np

from hydroxl.formula import DERIVED, PRINTED, Formula, Real, given_or, round_nearest
from hydroxl.methods.manual.powerhouse import contracts
from hydroxl.methods.manual.powerhouse.contracts import CONTRACTS, EVIDENCE, MANUAL, SOURCE
from hydroxl.methods.manual.powerhouse.equipment import GENERATOR_PRICE
from hydroxl.sheets.model.cells import MONEY, Cell, cell_of, cells_in
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.names import PROJECT
from hydroxl.sheets.parts.prices import Factor, factor, prices_tab
from hydroxl.sheets.parts.range_causes import take_over
from hydroxl.sheets.parts.shared import fed

CHOICE, USED, EXCESS = "equipment_prices", "prices_used", "contracts_excess"
OVERPRICED = "the manual overprices units of this size"
_WHY = "manual gives the official figure; contracts corrects large units"
_USED = "Prices used for these units"


class Machine(NamedTuple):
    """`curve` is the manual's price, from `power` and the speed. Contracts correct `base`."""

    name: str
    noun: str
    curve: Formula
    base: Formula
    power: Real


def choose_prices(s: Tab) -> None:
    """In a plant the choice stands once, on the Project tab."""
    if s.book.plant and CHOICE not in s.book.tabs[PROJECT]:
        s.book.tabs[PROJECT].input(CHOICE, contracts.Prices, MANUAL, source=_WHY)
    fed(s, CHOICE, contracts.Prices, MANUAL, source=_WHY)


def leave_uncorrected(s: Tab) -> None:
    used = np.where(s[CHOICE] == CONTRACTS, f"{MANUAL}: too few contracts", MANUAL)
    s.step(USED, _USED, used, "text", source="Contracts cover larger units of other types")


def add_correction(s: Tab, kind: str) -> None:
    size = s.step(
        "lambda_unit", "Size of a unit: rating over speed", s["P_2"] / s["n"], "MVA/rpm", decimals=2
    )
    label = "What contracts paid, over the manual's price"
    share = s.step("k_contracts", label, contracts.correction(kind, s["P_2"], s["n"]))
    used = np.where((s[CHOICE] == CONTRACTS) & (share < 1), CONTRACTS, MANUAL)
    s.step(
        USED,
        _USED,
        used,
        "text",
        source="Units smaller than any in the contracts are not corrected",
    )
    largest = EVIDENCE[kind].largest
    s.warn(
        "Contracts reach units of this size",
        (s[USED] == CONTRACTS) & (size > largest),
        f"units of {{}} MVA/rpm are larger than any in the contracts, {largest}; ask a maker",
        round_nearest(size, 0.01),
    )


def chosen_price(s: Tab, machine: Machine) -> Real:
    """Adds the contracts' price, and gives the one that is chosen, in R$ of December 2006."""
    paid, checks = machine.base(machine.power, s["n"]) * s["k_contracts"], len(s.cautions)
    label = f"One {machine.noun} by contracts, FOB, December 2006"
    paid = s.step(f"{machine.name}_contracts", label, paid, "R$", source=SOURCE)
    del s.cautions[checks:]  # the correction takes in the sizes beyond the curve's range
    return np.where(s[USED] == CONTRACTS, paid, machine.curve(machine.power, s["n"]))


def mark_by_choice(s: Tab, machine: Machine) -> None:
    """The price is the manual's, and so printed, unless the contracts' is used."""
    price = cell_of(s[machine.name])
    used = cells_in(machine.power * s["n"] * factor(s, Factor.EQUIPMENT))
    price.basis = max(PRINTED, *(cell.basis for cell in used))
    show_basis(s, price)


def show_basis(s: Tab, cell: Cell) -> None:
    if cell.basis == PRINTED:
        word = np.where(s[USED] == CONTRACTS, str(DERIVED), str(PRINTED))
        cell.state = Cell(s, unit="text", formula=word)


def add_excess(s: Tab, machines: tuple[Machine, Machine]) -> None:
    """What account .13 holds beyond the contracts' prices. A quote is left as it is."""
    to_money = factor(s, Factor.EQUIPMENT)
    turbine, generator = (
        s[x.name] - given_or(s[f"{x.name}_set"], s[f"{x.name}_contracts"] * to_money)
        for x in machines
    )
    excess = s["N_g"] * (turbine + generator) * prices_tab(s.book)["k_installed"]
    s.step(EXCESS, "Of account .13, what contracts would not pay", excess, MONEY, source=SOURCE)


def compare(s: Tab, kind: str, shares: Real) -> None:
    """Gives the other figure. `shares` of account .13 make up accounts .14 and .15."""
    label = "Total cost with the contracts' prices"
    other = s.step(
        "cost_contracts", label, s["cost"] - s[EXCESS] * (1 + shares), MONEY, source=SOURCE
    )
    overpriced = (s["lambda_unit"] > EVIDENCE[kind].overpriced) & (s[EXCESS] > 0)
    low, high = take_over(s, GENERATOR_PRICE.name, overpriced)
    s.warn(
        "Contracts bear out the manual's prices",
        overpriced,
        f"{OVERPRICED}, {{}} MVA/rpm ({GENERATOR_PRICE.name} covers {low} to {high}): at the prices"
        " that contracts paid, this sheet costs {} million, not {} million. Set"
        f" {CHOICE} to {CONTRACTS} to use them",
        round_nearest(s["lambda_unit"], 0.001),
        round_nearest(other / 1e6, 0.1),
        round_nearest(s["cost"] / 1e6, 0.1),
    )
