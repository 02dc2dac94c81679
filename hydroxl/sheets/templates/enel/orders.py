"""A power law fitted to the user's own purchase orders."""

from collections.abc import Callable

from hydroxl.formula import Choice, Number, Real, Text, given_or, is_blank
from hydroxl.formula.symbol import Symbol, branch
from hydroxl.methods.enel.fitting import FEWEST_ORDERS, Size, fit
from hydroxl.sheets.model.cells import MONEY
from hydroxl.sheets.model.charts import Chart
from hydroxl.sheets.model.ranges import count, largest, look_up, smallest
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.table import Field, Row, Table
from hydroxl.sheets.parts.lists import is_listed, user_list
from hydroxl.sheets.templates.enel import example
from hydroxl.sheets.templates.enel.kinds import OWN_KINDS, Kinds

PriceFactor = Number("Factor to the price date", "-", above=0)
_PLOTTED = "Working: the chart, where an empty row repeats the largest order"
_FIT = "Cost = coefficient × size ^ exponent"


def purchase_orders(tab: Tab, kinds: Kinds) -> Table:
    holds = Choice("Kind that takes the fitted exponent", options=OWN_KINDS)
    kind = tab.input("fit_kind", holds, "crane", optional=True, source="Blank for none")
    wanted = tab.input("fit_size", Size, 45, optional=True)
    tab.section(_FIT)
    fields = [
        Field("order", Text("Description")),
        Field("order_size", Number("Size", "-", above=0)),
        Field("order_cost", Number("Cost", MONEY, above=0)),
        Field("order_factor", PriceFactor, optional=True),
    ]
    table = user_list(tab, "orders", "Orders of one kind", fields, example.ORDERS, rows=25)
    sizes = table["order_size"]
    prices = table.column(
        "order_price",
        "At the price date",
        lambda r: r["order_cost"] * given_or(r["order_factor"], 1),
        MONEY,
    )
    tab.section(_FIT)
    orders = tab.step("order_count", "Orders", count(sizes), "un")
    least = tab.step("size_least", "Smallest size", smallest(sizes), "-", decimals=1)
    most = tab.step("size_most", "Largest size", largest(sizes), "-", decimals=1)
    enough = orders >= FEWEST_ORDERS
    tab.refuse(
        "There are orders to fit",
        ~enough & (~is_blank(kind) | (orders > 0)),
        f"a fit needs {FEWEST_ORDERS} orders; add some, or clear the orders and fit_kind",
    )
    tab.refuse(
        "fit_kind is a kind",
        branch(is_blank(kind), False, ~is_listed(kind, kinds.names)),
        "fit_kind is not in Kinds; look for stray spaces",
    )

    for name, label in [
        ("exponent", "Exponent"),
        ("coefficient", "Coefficient"),
        ("scatter", "Scatter: two orders in three lie within this factor"),
        ("r2", "R² of the logarithms"),
    ]:
        tab.step(f"fit_{name}", label, branch(enough, fit(sizes, prices, name), None))

    def on_curve(size: Real) -> Real:
        return tab["fit_coefficient"] * size ** tab["fit_exponent"]

    asked = enough & ~is_blank(wanted)
    cost = tab.step("fit_cost", "Cost at fit_size", branch(asked, on_curve(wanted), None), MONEY)
    scatter = tab["fit_scatter"]
    tab.step("fit_low", "Divided by the scatter", branch(asked, cost / scatter, None), MONEY)
    tab.step("fit_high", "Times the scatter", branch(asked, cost * scatter, None), MONEY)
    tab.warn(
        "fit_size lies among the orders",
        branch(asked, (wanted < least) | (wanted > most), False),
        "fit_size is {}, beyond the orders' sizes",
        wanted,
    )
    table.column(
        "order_fitted",
        "On the curve",
        lambda r: branch(enough, on_curve(r["order_size"]), None),
        MONEY,
    )
    table.column(
        "order_deviation",
        "Over the curve",
        lambda r: branch(enough, r["order_price"] / r["order_fitted"] - 1, None),
        "%",
    )
    _chart(tab, table, enough, on_curve)
    return table


def _chart(tab: Tab, orders: Table, enough: Symbol, on_curve: Callable[[Real], Real]) -> None:
    least, most = tab["size_least"], tab["size_most"]

    def plotted(column: str) -> Callable[[Row], Real]:
        def value(row: Row) -> Real:
            order = orders.row(row.index)
            last = look_up(most, orders["order_size"], orders[column])
            return branch(enough, branch(order.filled, order[column], last), 0)

        return value

    tab.section(_PLOTTED)
    data = tab.table("plotted", _PLOTTED, (), rows=orders.length)
    sizes = data.column("plotted_size", "Size", plotted("order_size"), "-", decimals=1)
    prices = data.column("plotted_price", "Orders", plotted("order_price"), MONEY)
    steps = data.length - 1
    x = data.column(
        "curve_size", "Size", lambda r: least + (most - least) * r.index / steps, "-", decimals=1
    )
    curve = data.column(
        "curve_cost", "Fitted law", lambda r: branch(enough, on_curve(r["curve_size"]), 0), MONEY
    )
    series = {"Fitted law": curve, "Orders": prices}
    title = "Orders and the fitted law"
    tab.section(_FIT)
    tab.add(Chart("scatter", title, x, series, "Size", "Cost", ("Orders",), sizes))
