"""Table B.6: the investment year by year, with its price reserve and interest."""

from collections.abc import Callable, Mapping

import numpy as np

from hydroxl.formula import Number, Real, given_or, is_blank
from hydroxl.formula.symbol import Symbol, branch
from hydroxl.methods.unido import financing
from hydroxl.sheets.model.cells import MONEY
from hydroxl.sheets.model.charts import Chart
from hydroxl.sheets.model.ranges import total
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.table import Field, Row, Table
from hydroxl.sheets.parts.lists import watch_example
from hydroxl.sheets.templates.unido import example
from hydroxl.sheets.templates.unido.ledgers import summed

SPENT_ON = {
    "temporary": "1 Temporary works",
    "civil": "2 Civil works",
    "electromechanical": "3 Electromechanical",
    "hydromechanical": "4 Hydromechanical",
    "miscellaneous": "5 Miscellaneous",
    "social": "Social and environmental",
}
_TOTALS = ("capital", "price_reserve", "interest")
_PHASING, _ANNUAL, _FINANCE = (
    "Share spent in each year",
    "Annual investment",
    "Reserve and interest",
)


class Years:
    def __init__(self, tab: Tab) -> None:
        self._tab = tab
        self._rise = tab.assume("price_index", financing.PriceRise, 0.04, example.NO_RATE)
        self._financed = tab.assume("financed_share", financing.FinancedShare, 0.7, example.NO_RATE)
        self._interest = tab.assume("interest_rate", financing.InterestRate, 0.06, example.NO_RATE)
        fields = [
            *(
                Field(f"share_{name}", Number(label, "%", at_least=0, at_most=1))
                for name, label in SPENT_ON.items()
            ),
            Field("year_index", financing.PriceRise, optional=True),
            Field("year_financed", financing.FinancedShare, optional=True),
        ]
        tab.section(_PHASING)
        tab.add(
            "Year 1 is the year of the price date: if work starts later, begin with years of zeros."
            " The last two columns replace price_index and financed_share in their year."
        )
        self.phasing = years = tab.table("phasing", _PHASING, fields, example.PHASING, rows=8)
        years.numbered = True
        watch_example(tab, years, example.PHASING)
        years.refuse(lambda r: is_blank(r.previous("share_civil", 0)), "the year before is blank")
        for name in SPENT_ON:
            shares = total(years[f"share_{name}"])
            message = f"share_{name} adds up to {{}}%; it must make 100%"
            tab.refuse(f"share_{name} adds up", np.abs(shares - 1) > 1e-9, message, 100 * shares)
        tab.warn(
            "Year 1 has no price rise",
            given_or(years.row(0)["year_index"], 0) != 0,
            "year_index is not used in year 1, which is at the estimate's prices",
        )

    def spread(self, s: Tab, reserve_on: Callable[[Mapping[str, Real]], Real]) -> tuple[Real, Real]:
        """The price reserve and the interest on the costs of `s`, the tab of table B.1."""
        annual = self._table("annual", _ANNUAL)
        *items, social = SPENT_ON

        def add(name: str, label: str, formula: Callable[[Row], Real]) -> Symbol:
            return self._column(annual, f"spent_{name}", label, formula)

        def sum_of(*names: str) -> Callable[[Row], Real]:
            return lambda r: summed([r[f"spent_{name}"] for name in names])

        for name in items:
            add(name, SPENT_ON[name], self._share_of(s, name))
        add("construction", "Items 1 to 5", sum_of(*items))
        add("reserve", "Basic reserve", lambda r: reserve_on({x: r[f"spent_{x}"] for x in items}))
        add(social, SPENT_ON[social], self._share_of(s, social))
        add("social_reserve", "Its reserve", lambda r: r["spent_social"] * s["rate_social_reserve"])
        whole = sum_of("construction", "reserve", social, "social_reserve")
        capital = add("capital", "Capital investment", whole)
        self.finance = finance = self._finance(annual)
        series = {
            "Capital investment": capital,
            "Price reserve": finance["year_reserve"],
            "Interest": finance["year_interest"],
        }
        self._tab.add(Chart("stacked", "Investment by year", None, series, "Year"))
        self._tab.section("All years")
        totals = {
            label: self._tab.step(f"sum_{name}", label, total(column), MONEY)
            for name, (label, column) in zip(_TOTALS, series.items(), strict=True)
        }
        return totals["Price reserve"], totals["Interest"]

    def _finance(self, annual: Table) -> Table:
        def typed(row: Row, column: str, usual: Symbol) -> Real:
            return given_or(self.phasing.row(row.index)[column], usual)

        def capital(row: Row) -> Real:
            return annual.row(row.index)["spent_capital"]

        def level(row: Row) -> Real:
            rise = typed(row, "year_index", self._rise)
            return row.previous("price_level", 1) * (1 + rise) if row.index else 1

        def interest(row: Row) -> Real:
            before = [table.row(index) for index in range(row.index)]
            owed = [year[name] for year in before for name in ("year_loan", "year_interest")]
            financed = typed(row, "year_financed", self._financed)
            return financing.year_of_interest(
                summed(owed) if owed else 0, row["year_investment"], financed, self._interest
            )

        table = self._table("financing", _FINANCE)
        self._column(table, "price_level", "Price level", level, "-")
        self._column(
            table,
            "year_reserve",
            "Price reserve",
            lambda r: financing.year_of_price_reserve(capital(r), r["price_level"]),
        )
        self._column(
            table, "year_investment", "With the reserve", lambda r: capital(r) + r["year_reserve"]
        )
        self._column(
            table,
            "year_loan",
            "Borrowed",
            lambda r: r["year_investment"] * typed(r, "year_financed", self._financed),
        )
        self._column(table, "year_interest", "Interest", interest)
        self._column(
            table, "year_total", "Total", lambda r: r["year_investment"] + r["year_interest"]
        )
        return table

    def _table(self, name: str, label: str) -> Table:
        self._tab.section(label)
        return self._tab.table(name, label, (), rows=self.phasing.length)

    def _share_of(self, s: Tab, name: str) -> Callable[[Row], Real]:
        return lambda r: s[f"{name}_cost"] * self.phasing.row(r.index)[f"share_{name}"]

    def _column(
        self, table: Table, name: str, label: str, formula: Callable[[Row], Real], unit: str = MONEY
    ) -> Symbol:
        """A column that is empty after the last year of construction."""
        return table.column(
            name, label, lambda r: branch(self.phasing.row(r.index).filled, formula(r), None), unit
        )
