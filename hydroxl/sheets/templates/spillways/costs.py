"""Account .12.18.28: a surface spillway's civil works and equipment."""

from hydroxl.formula import ASSUMED, DERIVED, Number
from hydroxl.methods.manual import gates, steelwork
from hydroxl.methods.manual.powerhouse.excavation import grout_holes
from hydroxl.sheets.parts.bill import Bill, money
from hydroxl.sheets.parts.concrete import Mix, add_up, price_concrete
from hydroxl.sheets.parts.groundworks import price_open_excavation, price_rock_foundation
from hydroxl.sheets.parts.mixes import INLET, LINING, PLUG, WALLS_AND_SLABS
from hydroxl.sheets.parts.price_list import DRILLING, OTHER_COSTS, ROCK_ANCHORS
from hydroxl.sheets.parts.steelwork import (
    GATE_STEEL,
    STOPLOG_STEEL,
    by_weight,
    price_stoplog_crane,
)
from hydroxl.sheets.templates.spillways.setting import Design
from hydroxl.sheets.templates.spillways.takeoff import CONCRETE, EXCAVATION, FOUNDATION, Takeoff

ACCOUNT = ".12.18.28"


def _mix(key: str, label: str, like: Mix) -> Mix:
    source = f"As the {like.label.lower()} of {like.source}"
    return like._replace(key=f"spillway_{key}", label=label, source=source, basis=ASSUMED)


_MIXES = {
    "mass": _mix("ogee", "Ogee and fill", PLUG),
    "slab": _mix("slabs", "Spillway slabs", LINING),
    "wall": _mix("walls", "Spillway walls", WALLS_AND_SLABS),
    "pier": _mix("piers", "Piers and bridge", INLET),
}


def price_civil_works(bill: Bill, works: Takeoff) -> None:
    s = bill.sheet
    s.section(EXCAVATION)
    soil = works.total("soil", "V_tvt", "All common excavation")
    price_open_excavation(bill, ACCOUNT, soil, works.total("rock", "V_rvt", "All rock excavation"))

    s.section(FOUNDATION)
    area = works.total("cleaning", "A_lf", "All foundation cleaning", "m²")
    curtain = grout_holes(s["B_vt"], s["NA_xmx"] - s["El_fd"])
    curtain = s.step("L_tf", "Grout holes, as under a powerhouse", curtain, basis=DERIVED)
    price_rock_foundation(bill, ACCOUNT, area, curtain)
    share = Number("Drain holes over grout holes, by length", "-", at_least=0)
    drains = curtain * s.assume("k_drain", share, 0.67, "The same spacing, two thirds as deep")
    bill.add(f"{ACCOUNT}.13", s.step("L_dr", "Drain holes", drains, "m"), DRILLING, "Drain holes")
    bill.add(f"{ACCOUNT}.13", works.total("anchors", "L_an", "Rock anchors", "m"), ROCK_ANCHORS)

    s.section(CONCRETE)
    pours = [
        (mix, works.total(kind, f"V_{kind}", f"{mix.label}, in all"))
        for kind, mix in _MIXES.items()
        if works.has(kind)
    ]
    price_concrete(bill, f"{ACCOUNT}.14", add_up(s, "V_cvt", pours + works.other_pours))


def price_equipment(bill: Bill) -> None:
    s = bill.sheet
    count, height = s["N_cp"], s["H_cp"]
    size = (s["B_cp"], height, height)
    s.section("Equipment, at FOB prices")
    gate = s.step("W_cp", "Weight of a radial gate", steelwork.radial_gate_weight(*size))
    fob = by_weight(s, "C_cp", "One gate", gate, GATE_STEEL)
    bill.add_equipment(f"{ACCOUNT}.23.16", "Radial gates", count, fob)

    holds = Number("Stoplogs, each for one opening", "un", at_least=1, whole=True)
    sets = s.assume("N_sl", holds, 1, "One gate is serviced at a time")
    stoplog = s.step("W_sl", "Weight of a stoplog, all its panels", steelwork.stoplog_weight(*size))
    fob = by_weight(s, "C_sl", "One stoplog", stoplog, STOPLOG_STEEL)
    bill.add_equipment(f"{ACCOUNT}.23.17", "Stoplogs", sets, fob)

    guides = gates.embedded_parts_cost(count, height + s["H_bl"])
    for name, what in [("C_gpf", "gates"), ("C_gpf_sl", "stoplogs")]:
        label = f"Embedded parts of the {what}"
        bill.add_equipment(f"{ACCOUNT}.23.56", label, 1, money(s, name, label, guides), "gl")
    price_stoplog_crane(bill, f"{ACCOUNT}.23.20", stoplog, height)


def close_bill(bill: Bill, design: Design) -> None:
    s = bill.sheet
    bill.add_share(f"{ACCOUNT}.17", OTHER_COSTS, bill.lines_so_far(ACCOUNT))
    sizes = (
        {"Gates": s["N_cp"], "Gate width": s["B_cp"], "Gate height": s["H_cp"]}
        if design.gated
        else {"Crest length": s["B_ch"], "Flood level": s["NA_xmx"], "Concrete": s["V_cvt"]}
    )
    s.headline({"Design flood": s["Q_v"], **sizes, "Cost before contingency": bill.close()})
