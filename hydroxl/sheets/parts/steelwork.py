"""Steelwork priced by weight, and the stoplogs' gantry crane. See docs/spillways.md."""

from hydroxl.formula import DERIVED, Real
from hydroxl.formula.symbol import Symbol
from hydroxl.methods.manual import steelwork
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.parts.bill import Bill, money
from hydroxl.sheets.parts.prices import Factor, Price, listed_price

GATE_STEEL = Price(
    "price_gate_steel",
    "Gate steelwork, FOB",
    21,
    "kg",
    Factor.EQUIPMENT,
    "Manual graph B 23 over Erbisti's weight",
    DERIVED,
)
STOPLOG_STEEL = Price(
    "price_stoplog_steel",
    "Stoplog steelwork, FOB",
    10.1,
    "kg",
    Factor.EQUIPMENT,
    "Manual graph B 25 over Erbisti's weight",
    DERIVED,
)


def by_weight(sheet: Tab, name: str, label: str, tonnes: Real, price: Price) -> Symbol:
    """A step for the FOB price of steelwork, which a quote may override."""
    return money(sheet, name, label, 1000 * tonnes * listed_price(sheet, price))


def price_stoplog_crane(bill: Bill, account: str, weight: Real, height: Real) -> None:
    """One gantry crane for a stoplog of this weight and height. Adds `W_crane` and `C_crane`."""
    s = bill.sheet
    panel = s.assume("H_panel", steelwork.PanelHeight, 3, "A panel that can travel by road")
    margin = s.assume(
        "k_lift", steelwork.LiftFactor, 1.5, "Allows for the lifting beam and seal friction"
    )
    capacity = s.step(
        "W_crane",
        "Capacity of the gantry crane, for one panel",
        steelwork.crane_capacity(weight, height, panel, margin),
    )
    fob = money(s, "C_crane", "Gantry crane", steelwork.crane_cost(capacity))
    bill.add_equipment(account, "Gantry crane", 1, fob)
