"""How far to trust the total: its likely range, and its cost per kW among real plants'."""

from collections.abc import Sequence

import numpy as np

from hydroxl.formula import DERIVED, Number, Real, given_or
from hydroxl.formula.symbol import branch
from hydroxl.methods.manual.powerhouse import contracts
from hydroxl.sheets.model.cells import MONEY
from hydroxl.sheets.model.charts import Chart
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.table import Row
from hydroxl.sheets.parts.prices import Factor, factor, rate
from hydroxl.sheets.templates.budget import rates, real_plants
from hydroxl.sheets.templates.budget.accounts import added
from hydroxl.sheets.templates.powerhouse.contracts import EXCESS
from hydroxl.sheets.templates.powerhouse.equipment import AUXILIARY, MISCELLANEOUS

SECTION = "How far to trust the total"
RESTS_ON = (
    f"Eight chances in ten, from the scatter of {real_plants.COMPARED} whole Brazilian plants and"
    f" {contracts.FITTED} equipment contracts, around the total at the contracts' prices. Most of"
    " those investments are forecasts; spending was often higher."
)
_EIGHT_IN_TEN = 1.2816  # standard deviations each way
_SOURCE = "Real plants and contracts: docs/accuracy.md"
_OWN = "THIS PLANT"


def add_range(s: Tab, structures: Sequence[Tab], beside_total: str) -> None:
    """Adds total_low and total_high to the section `beside_total`."""

    def scatter_of(name: str, label: str, value: float) -> Real:
        holds = Number(f"{label}, as a natural logarithm", "-", at_least=0, at_most=1)
        return s.input(name, holds, value, source=_SOURCE, basis=DERIVED)

    def step(name: str, label: str, formula: Real, unit: str = MONEY) -> Real:
        return s.step(name, label, formula, unit, source=_SOURCE, basis=DERIVED)

    of_plants = scatter_of("plant_scatter", "Scatter of real plants", real_plants.SCATTER)
    of_contracts = scatter_of("contract_scatter", "Scatter of contracts", contracts.SCATTER)
    s.section(SECTION)
    s.add(RESTS_ON)
    total, excess = s["total_cost"], added([tab[EXCESS] for tab in structures if EXCESS in tab])
    loading = step("k_units", "What each 1 in account .13 adds to the total", _loading(s), "-")
    likely = step("total_contracts", "Total at the contracts' prices", total - excess * loading)
    share = np.where(likely > 0, (s["acc_13"] - excess) * loading / likely, 0)
    share = step("share_units", "Share of it that follows the units", share, "%")
    both = np.sqrt(of_plants**2 + (share * of_contracts) ** 2)
    spread = np.exp(_EIGHT_IN_TEN * step("model_scatter", "Scatter of the total", both, "-"))
    s.section(beside_total)
    step("total_low", "Likely range: from", np.minimum(likely / spread, total))
    step("total_high", "Likely range: to", np.maximum(likely * spread, total))


def _loading(s: Tab) -> Real:
    """Accounts .14 and .15, contingencies, overheads and interest."""
    units, auxiliary, others = (1 + rate(s, rates.CONTINGENCY[key]) for key in ("13", "14", "15"))
    direct = units + rate(s, AUXILIARY) * auxiliary + rate(s, MISCELLANEOUS) * others
    built = s["direct_cost"] + s["indirect_cost"]
    return direct * rates.markup(s) * np.where(built > 0, s["total_cost"] / built, 1)


def rank_among_real_plants(s: Tab) -> None:
    s.section(SECTION)
    capacity, unit = given_or(s["P"], 0), f"{MONEY}/kW"
    built = np.where(capacity > 0, (s["direct_cost"] + s["indirect_cost"]) / (1000 * capacity), 0)
    own = s.step("built_per_kW", "Cost per kW without interest", built, unit)
    to_money = factor(s, Factor.GENERAL)
    names, costs = zip(*real_plants.COST_PER_KILOWATT.items(), strict=True)

    def in_order(row: Row, real: Sequence[Real], this: Real) -> Real:
        """The cheaper plants, then this one, then the dearer."""
        at, found = row.index, this
        if at > 0:
            found = branch(own > costs[at - 1] * to_money, found, real[at - 1])
        if at < len(costs):
            found = branch(own > costs[at] * to_money, real[at], found)
        return found

    s.section("Working: real plants in order of cost per kW")
    s.add("Investments forecast at ANEEL's auctions of 2005 to 2012, in this estimate's money.")
    table = s.table("real_plants", "Real plants", (), rows=len(costs) + 1)
    table.on_demand = True
    priced = [each * to_money for each in costs]
    for name, label, real, this, holds in [
        ("real_name", "Plant", names, _OWN, "text"),
        ("real_per_kW", "Real plants", priced, 0, unit),
        ("own_per_kW", "This plant", [0] * len(costs), own, unit),
    ]:

        def cell(row: Row, real: Sequence[Real] = real, this: Real = this) -> Real:
            return in_order(row, real, this)

        table.column(name, label, cell, holds, basis=DERIVED)
    s.section(SECTION)
    bars = {"Real plants, as forecast": table["real_per_kW"], "This plant": table["own_per_kW"]}
    # The auctions' results do not say whether their investments hold interest.
    title = "Cost per kW among real plants, this one without interest"
    s.add(Chart("stacked", title, table["real_name"], bars, y_title="In this estimate's money"))
