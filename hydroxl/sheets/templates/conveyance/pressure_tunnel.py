"""Sheet 576tf."""

import numpy as np

from hydroxl.formula import DERIVED, Number, Real
from hydroxl.formula.symbol import branch
from hydroxl.methods.manual.conveyance import steel
from hydroxl.methods.manual.conveyance.arguments import SOURCE
from hydroxl.methods.manual.conveyance.headrace import NARROWEST
from hydroxl.methods.manual.diversion.tunnel_quantities import Geology, lining_thickness
from hydroxl.sheets.model import ranges
from hydroxl.sheets.model.kinds import Kind
from hydroxl.sheets.model.site_data import Rule
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.table import Row, Table
from hydroxl.sheets.model.template import template
from hydroxl.sheets.parts.bill import Bill
from hydroxl.sheets.parts.concrete import price_concrete
from hydroxl.sheets.parts.groundworks import (
    price_open_excavation,
    price_rock_foundation,
    price_underground_excavation,
)
from hydroxl.sheets.parts.mixes import LINING
from hydroxl.sheets.site import doubt
from hydroxl.sheets.sites import HIGH_HEAD
from hydroxl.sheets.templates.conveyance import conduit, conduit_steel, tunnelling, waterway

_LAST = len(conduit.SECTIONS) - 1
_CONCRETE_WIDER = 1.1


@template(
    "576tf",
    "Pressure tunnel",
    source=SOURCE,
    basis=DERIVED,
    site=HIGH_HEAD,
    kind=Kind.PRESSURE_TUNNEL,
    leads="NA_max NA_fu Q_1",
)
def pressure_tunnel(s: Tab) -> None:
    bill = Bill(s)
    profile = conduit.lay_out(s, 300, "The manual's units usually share a tunnel; about 8 m wide")
    s.section("Quantities by section")
    table = s.table("quantities_tf", "One tunnel", (), rows=4)
    table.column("part", "Section", lambda row: profile.row(row.index)["section"], "un")
    _linings(s, profile, table)
    conduit_steel.price_steel(bill, ranges.total(table["shell"]), s["k_steel"] * s["H_design"])
    conduit_steel.add_losses(s, profile)
    _bore(s, table)
    _civil_works(bill)
    waterway.close(bill, {"Tunnels": s["N_pen"], "Diameter": s["D_pen"], "Steel": s["W_pen"]})


def _linings(s: Tab, profile: Table, table: Table) -> None:
    drop = np.maximum(s["NA_min"] - s["El_d"], 0)
    covers = [
        s.estimated(
            f"cover_{number}",
            Number(f"Rock cover at the upper end of section {number}", "m", at_least=0),
            Rule(
                40 + share * drop,
                f"40 m, and {share:.0%} of the drop" if share else "40 m",
                doubt.ROCK,
            ),
        )
        for number, share in zip(conduit.SECTIONS, (0, 0.03, 0.5, 0.3), strict=True)
    ]
    needed = s.criterion(
        "k_cover", Number("Cover that needs no steel, of the head", "%", at_least=0), 0.7, SOURCE
    )
    carried = s.criterion(
        "k_steel", Number("Head that the steel bears", "%", above=0, at_most=1), 0.5, SOURCE
    )
    diameter, criteria = s["D_pen"], conduit_steel.plate_criteria(s)

    def margins(row: Row) -> list[Real]:
        heads = conduit.end_heads(s, profile.row(row.index))
        return [covers[row.index + end] - needed * head for end, head in enumerate(heads)]

    def share(row: Row) -> Real:
        return 1 if row.index == _LAST else steel.lined_share(*margins(row))

    def steel_on_top(row: Row) -> Real:
        """The steel runs from the end that has the less cover to spare."""
        return row.index == _LAST or np.less(*margins(row))

    def plate(row: Row) -> Real:
        upper, lower = conduit.end_heads(s, profile.row(row.index))
        span = row["steel_share"] * (lower - upper)
        first = branch(steel_on_top(row), upper, lower - span)
        thickness = steel.mean_plate(diameter, carried * first, carried * (first + span), *criteria)
        return np.where(row["steel_share"] > 0, thickness, 0)

    def concrete_head(row: Row) -> Real:
        section = profile.row(row.index)
        top = section.previous("axis_level", s["El_start"])
        middle = (1 + branch(steel_on_top(row), 1, -1) * row["steel_share"]) / 2
        return s["NA_max"] - top + middle * (top - section["axis_level"])

    def length(row: Row) -> Real:
        return profile.row(row.index)["length"]

    def shell(row: Row) -> Real:
        return steel.shell_weight(diameter, row["plate"], row["steel_length"])

    table.column("steel_share", "Share in steel", share, "%")
    table.column("steel_length", "In steel", lambda x: x["steel_share"] * length(x), "m")
    table.column("plate", "Mean plate", plate, decimals=1)
    table.column("shell", "Steel", shell)
    table.column("concrete_length", "In concrete", lambda x: length(x) - x["steel_length"], "m")
    table.column("concrete_head", "Its static head", concrete_head, "m")


def _bore(s: Tab, table: Table) -> None:
    """One bore throughout, sized for the concrete; behind the steel the gap is filled."""
    geology = s.estimated("geology_tf", Geology, tunnelling.SOUND_ROCK)
    s.section("Civil works")
    in_steel = ranges.total(table["steel_length"])
    s.step("L_steel", "Length of one tunnel lined with steel", in_steel, "m")
    length = s.step(
        "L_unsteeled",
        "Length lined with concrete alone",
        ranges.total(table["concrete_length"]),
        "m",
    )
    mean = ranges.sum_product(table["concrete_length"], table["concrete_head"]) / length
    mean = np.where(length > 0, mean, s["NA_max"] - s["El_start"])
    head = s.step("H_concrete", "Mean static head on that length", mean, "m")
    inner = s.step("D_concrete", "Inner diameter in concrete", _CONCRETE_WIDER * s["D_pen"], "m")
    # The lining's formula starts at a diameter of 2 m.
    lining = lining_thickness(np.maximum(inner, 2), head, geology)
    lining = s.step("e_concrete", "Thickness of the concrete", lining)
    s.step("D_bore", "Excavated diameter", np.maximum(inner + 2 * lining, NARROWEST), "m")


def _civil_works(bill: Bill) -> None:
    s, account = bill.sheet, conduit.ACCOUNT
    count, bore = s["N_pen"], s["D_bore"]
    cuts = s.input(
        "N_outlets",
        Number("Portals; 0 for an underground powerhouse", "un", at_least=0, whole=True),
        1,
    )
    soil, rock = tunnelling.portals(s, cuts, count, bore)
    price_open_excavation(
        bill,
        account,
        s.step("V_tpen", "Common excavation", soil, "m³"),
        s.step("V_rpen", "Surface rock excavation", rock, "m³"),
    )
    branches = s["N_g"] * s["L_branch"]
    length = s.step("L_bored", "Tunnels and branches", count * s["L_pen"] + branches, "m")
    section = s.step("A_spen", "Excavated section", np.pi * bore**2 / 4, "m²")
    bored = s.step("V_spen", "Underground rock excavation", section * length, "m³")
    price_underground_excavation(bill, account, bored, section)
    contact = s.step("A_lpen", "Rock to clean", np.pi * bore * length, "m²")
    price_rock_foundation(bill, account, contact, tunnelling.grout_holes(s, "L_fpen", contact))
    main = s["D_pen"] ** 2 * s["L_steel"] + s["D_concrete"] ** 2 * s["L_unsteeled"]
    water = np.pi / 4 * (count * main + s["D_branch"] ** 2 * branches)
    concrete = s.step("V_cpen", "Concrete lining and backfill", bored - water, "m³")
    price_concrete(bill, f"{account}.14", [(LINING, concrete)])
