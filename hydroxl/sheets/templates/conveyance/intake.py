"""Sheet 576tg."""

import numpy as np

from hydroxl.formula import DERIVED, Choice, Departure, Number, Real, given_or, is_blank
from hydroxl.methods.manual import channel_cut, gates
from hydroxl.methods.manual.conveyance import canal, intake, losses, penstock
from hydroxl.methods.manual.conveyance.arguments import SOURCE
from hydroxl.methods.manual.open_channel import mean_velocity
from hydroxl.methods.manual.powerhouse.draft_tube import stoplog_count
from hydroxl.methods.manual.powerhouse.excavation import grout_holes
from hydroxl.methods.manual.steelwork import stoplog_weight
from hydroxl.sheets.model.kinds import Kind
from hydroxl.sheets.model.site_data import Rule
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.template import template
from hydroxl.sheets.parts.bill import Bill, money
from hydroxl.sheets.parts.concrete import price_concrete
from hydroxl.sheets.parts.groundworks import price_open_excavation, price_rock_foundation
from hydroxl.sheets.parts.intakes import is_integral
from hydroxl.sheets.parts.mixes import INLET
from hydroxl.sheets.parts.plausible import warn_if_absurd
from hydroxl.sheets.parts.price_list import OTHER_COSTS
from hydroxl.sheets.parts.shared import fed, flood_level, provides, shared
from hydroxl.sheets.parts.steelwork import STOPLOG_STEEL, by_weight, price_stoplog_crane
from hydroxl.sheets.site import doubt
from hydroxl.sheets.templates.conveyance import waterway

ACCOUNT = ".12.19.30"
_KINDS = ("gravity", "reduced gravity", "integral kaplan", "integral bulb")
_DAM = "Manual 5.5, as a concrete dam"
_ROCK_STRIPPED = 1.5  # m, as under a concrete dam
_FASTEST_APPROACH, _FASTEST_GATES = 1.5, 8  # m/s


@template(
    "576tg", "Intake", source=SOURCE, basis=DERIVED, kind=Kind.INTAKE, leads="NA_max NA_fu Q_t"
)
def water_intake(s: Tab) -> None:
    bill = Bill(s)
    head = s.site.H_1
    example = "gravity" if head > 25 else "integral kaplan" if head > 15 else "integral bulb"
    s.input("intake", Choice("Kind of intake", options=_KINDS), example, source=SOURCE)
    how = "On an abutment, at the lowest reservoir level; if integral, 2 m under the tailwater"
    ground = Rule(_by_kind(s, shared(s, "NA_fu") - 2, shared(s, "NA_min")), how, doubt.FLOOD)
    s.estimated("El_ttg", Number("Mean ground level at the intake", "m"), ground)
    short = Rule(40, "A short cut from the reservoir", doubt.LENGTH)
    s.estimated("L_approach", Number("Length of the approach channel", "m", at_least=0), short)
    _openings(s)
    _levels(s)
    _blocks(s)
    _losses(s)
    _civil_works(bill)
    _equipment(bill)
    bill.add_share(f"{ACCOUNT}.17", OTHER_COSTS, bill.lines_so_far())
    s.departures.append(
        Departure(
            "The intake's concrete comes from a curve by COPEL (1980)",
            "A gravity section less its water passage",
            "The curve is in item 5.7.6, which our copy lacks",
        )
    )
    waterway.close(bill, {"Flow": s["Q_t"], "Sill": s["El_sol"], "Concrete": s["V_ctg"]})


def _by_kind(s: Tab, integral: Real, gravity: Real) -> Real:
    return np.where(is_integral(s), integral, gravity)


def _openings(s: Tab) -> None:
    total, units, house = shared(s, "Q_t"), shared(s, "N_g"), shared(s, "B_cf")
    count, flow, diameter = (
        fed(s, name, holds, None, source=f"From 576ca, 576cf or 576tf; blank is {blank}")
        for name, holds, blank in [
            ("N_in", Number("Conduits it feeds", "un", at_least=1, whole=True), "one a unit"),
            ("Q_in", Number("Flow of one conduit", "m³/s", above=0), "an equal share"),
            ("D_in", Number("Diameter of a conduit", "m", above=0), "Sarkaria's"),
        ]
    )
    s.warn(
        "The kind of intake suits the conduits",
        _by_kind(s, ~(is_blank(count) & is_blank(flow) & is_blank(diameter)), False),
        "an integral intake feeds no conduit, so N_in, Q_in and D_in are not used",
    )
    pier = s.assume("e_pier", intake.Pier, 2, "Room for the slots of the gates and stoplogs")
    widest = s.assume("B_gate_max", intake.WidestGate, 8, "A common size of wheel gate")
    slow = s.assume(
        "v_integral",
        Number("Velocity at the gates of an integral intake", "m/s", above=0),
        2,
        "Between that at the rack and that in the casing",
    )

    s.section("Openings")
    head = waterway.gross_head(s)
    blocks = s.step("N_tg", "Blocks", _by_kind(s, units, given_or(count, units)), "un")
    flow = _by_kind(s, total / blocks, given_or(flow, total / blocks))
    flow = s.step("Q_tg", "Flow of one block", flow, "m³/s")
    economic = penstock.economic_diameter(shared(s, "P_1") * units / blocks, head)
    turbine = np.where(s["intake"] == "integral bulb", "bulb", "kaplan")
    bays = _by_kind(s, intake.bays(turbine, house / units, pier, widest), 1)
    bays = s.step("N_bays", "Openings of one block", bays, "un")
    width = _by_kind(s, house / units / bays - pier, given_or(diameter, economic))
    width = s.step("B_gate", "Width of a gate", width, "m")
    s.refuse("The piers leave room for gates", width <= 0, "B_cf is too narrow for the piers")
    height = s.step(
        "H_gate", "Height of a gate", _by_kind(s, flow / (slow * bays * width), width), "m"
    )
    speed = s.step("v_gate", "Velocity at the gates", mean_velocity(flow, bays * width, height))
    warn_if_absurd(
        s, "the velocity at the gates", speed, _FASTEST_GATES, "m/s", "Q_t", "N_g", "P_1"
    )


def _levels(s: Tab) -> None:
    approach = s.input("approach", intake.Approach, "symmetric", source=SOURCE)
    freeboard = s.criterion("H_btg", Number("Freeboard", "m", at_least=0), 3, _DAM)
    height = s["H_gate"]
    s.section("Levels")
    lowest = waterway.lowest_level(s)
    cover = s.step("h_sub", "Submergence", intake.submergence(s["v_gate"], height, approach))
    highest_sill = lowest - cover - height
    # An integral intake's gates are centred on the turbine, if that is deeper still.
    centred = np.minimum(highest_sill, shared(s, "El_d") - height / 2)
    level = Number("Level of the sill", "m")
    sill = s.step("El_sol", level.label, _by_kind(s, centred, highest_sill), "m", override=level)
    provides(s, "El_sol", sill)
    s.refuse(
        "The gates are under water",
        sill + height > lowest,
        "the top of the gates, {} m, is above the lowest water level",
        sill + height,
    )
    s.warn(
        "The gates are deep enough",
        sill > highest_sill,
        "the sill is above {} m, so vortices may form",
        highest_sill,
    )
    crest = s.step("El_ctg", "Level of the crest", flood_level(s) + freeboard, "m")
    sound_rock = s["El_ttg"] - shared(s, "e_te") - _ROCK_STRIPPED
    base = np.minimum(sill - s["e_pier"], sound_rock)
    base = s.step("El_ftg", "Level of the foundation", base, "m")
    s.step("H_tg", "Height of the intake", crest - base, "m")
    depth = s.step("H_sill", "Maximum head on the sill", s["NA_max"] - sill, "m")
    usual = np.maximum(2.5 * depth, crest - sill + 8)
    warn_if_absurd(s, "the intake's height", s["H_tg"], usual, "m", "El_ttg", "the water levels")
    warn_if_absurd(s, "the ground above the intake's crest", s["El_ttg"] - crest, 50, "m", "El_ttg")
    warn_if_absurd(
        s, "the length of the approach channel", s["L_approach"], 3000, "m", "L_approach"
    )


def _blocks(s: Tab) -> None:
    slow = s.criterion("v_rack", Number("Velocity at the trash rack", "m/s", above=0), 1, SOURCE)
    deck = s.criterion("L_deck", Number("Thickness at the crest", "m", above=0), 8, _DAM)
    slope = s.criterion("m_tg", Number("Base over height", "-", above=0), 0.8, _DAM)
    spacing = s.assume(
        "k_spacing",
        Number("Spacing of a reduced gravity intake's tunnels, in diameters", "-", at_least=1),
        3,
        "Leaves a pillar of two diameters of rock",
    )
    s.section("Blocks")
    gate, pier, depth = s["B_gate"], s["e_pier"], s["NA_ntg"] - s["El_sol"]
    clear = _by_kind(s, s["N_bays"] * gate, np.maximum(gate, s["Q_tg"] / slow / depth))
    clear = s.step("B_rack", "Clear width at the trash rack", clear, "m")
    rack = np.minimum(np.maximum(s["Q_tg"] / slow, clear * s["H_gate"]), clear * depth)
    s.step("A_rack", "Area of one block's trash rack", rack, "m²")
    block = s.step("B_1tg", "Width of one block", clear + s["N_bays"] * pier, "m")
    apart = np.where(s["intake"] == "reduced gravity", np.maximum(block, spacing * gate), block)
    s.step("B_tg", "Width of the intake", block + (s["N_tg"] - 1) * apart + pier, "m")
    # The bell mouth is as long as a gate is wide. The powerhouse props an integral intake.
    crest = s.step("L_ctg", "Length of the crest", deck + gate, "m")
    base = _by_kind(s, crest, np.maximum(crest, slope * s["H_tg"]))
    s.step("L_tg", "Length of the base", base, "m")


def _losses(s: Tab) -> None:
    inlet = s.criterion("k_inlet", waterway.loss_at("into the approach channel"), 0.2, SOURCE)
    rack = s.assume("k_rack", waterway.loss_at("at the rack"), 0.8, "Bars with some debris")
    mouth = s.criterion(
        "k_mouth", waterway.loss_at("in the bell mouth"), 0.13, "Manual 5.7.3: a rounded inlet"
    )
    depth = s["NA_ntg"] - s["El_sol"]
    velocity = mean_velocity(s["Q_t"], s["B_tg"], depth, canal.ROCK_SLOPE)
    velocity = s.step("v_approach", "Velocity in the approach channel", velocity)
    s.warn(
        "The approach is slow",
        velocity > _FASTEST_APPROACH,
        f"the approach channel runs at {{}} m/s; the manual asks for {_FASTEST_APPROACH} at most",
        velocity,
    )
    waterway.head_loss(
        s,
        {
            "h_inlet": ("Into the approach channel", losses.local_loss(inlet, velocity)),
            "h_rack": ("At the trash rack", losses.local_loss(rack, s["Q_tg"] / s["A_rack"])),
            "h_mouth": ("In the bell mouth", losses.local_loss(mouth, s["v_gate"])),
        },
    )


def _civil_works(bill: Bill) -> None:
    s = bill.sheet
    width, length, ground, sill = s["B_tg"], s["L_tg"], s["El_ttg"], s["El_sol"]
    s.section("Civil works")
    pit = (width, ground - s["El_ftg"], s["e_te"])
    # The ground falls steadily along the approach channel, to the sill's level at its mouth.
    sections = (ground, (2 * ground + sill) / 3, (ground + 2 * sill) / 3)
    channel = (width, s["L_approach"], sill, s["e_te"], *sections)
    soil, rock = (
        s.step(name, label, length * area(*pit) + np.where(ground > sill, cut(*channel), 0), "m³")
        for name, label, area, cut in [
            ("V_ttg", "Common excavation", canal.soil_cut, channel_cut.common_excavation),
            ("V_rtg", "Rock excavation", canal.rock_cut, channel_cut.rock_excavation),
        ]
    )
    price_open_excavation(bill, ACCOUNT, soil, rock)
    area = s.step("A_ltg", "Foundation to clean", width * length, "m²")
    holes = s.step("L_ftg", "Grout holes", grout_holes(width, s["NA_max"] - s["El_ftg"]))
    price_rock_foundation(bill, ACCOUNT, area, holes)
    gate_area = s["N_bays"] * s["B_gate"] * s["H_gate"]
    block = intake.block_concrete(
        s["B_1tg"], s["H_tg"], s["L_ctg"], length, s["A_rack"], gate_area, s["B_gate"]
    )
    block = s.step("V_1tg", "Concrete of one block", block)
    end_pier = s["e_pier"] * s["H_tg"] * (s["L_ctg"] + length) / 2
    concrete = s.step("V_ctg", "Concrete, with the end pier", s["N_tg"] * block + end_pier, "m³")
    price_concrete(bill, f"{ACCOUNT}.14", [(INLET, concrete)])


def _equipment(bill: Bill) -> None:
    s, account = bill.sheet, f"{ACCOUNT}.23"
    rack_steel = s.assume(
        "rack_steel",
        Number("Steel of the trash racks", "kg/m²", at_least=0),
        250,
        "Bars, beams and a rake for the gantry crane; priced as stoplog steel",
    )
    s.section("Equipment, at FOB prices")
    opening = (s["B_gate"], s["H_gate"], s["H_sill"])
    count = s.step("N_gates", "Fixed-wheel gates", s["N_tg"] * s["N_bays"], "un")
    z = s.step("z_tg", "Size of a gate or stoplog", gates.size_parameter(*opening))
    gate = money(s, "C_gate", "One gate", gates.wheel_gate_cost(z))
    bill.add_equipment(f"{account}.16", "Fixed-wheel gates", count, gate)
    stoplogs: Real = np.minimum(stoplog_count(s["N_tg"], s["N_bays"]), count)
    stoplogs = s.step("N_stoplogs", "Stoplogs", stoplogs, "un", source=SOURCE)
    stoplog = money(s, "C_stoplog", "One stoplog", gates.stoplog_cost(z))
    bill.add_equipment(f"{account}.17", "Stoplogs", stoplogs, stoplog)
    guides = gates.embedded_parts_cost(2 * count, s["El_ctg"] - s["El_sol"])
    guides = money(s, "C_guides", "Embedded parts of the gates and stoplogs", guides)
    bill.add_equipment(f"{account}.56", "Embedded parts", 1, guides, "gl")
    tonnes = s.step("W_rack", "Trash racks", s["N_tg"] * s["A_rack"] * rack_steel / 1000, "t")
    racks = by_weight(s, "C_rack", "Trash racks and their cleaner", tonnes, STOPLOG_STEEL)
    bill.add_equipment(f"{account}.21", "Trash racks and their cleaner", 1, racks, "gl")
    weight = s.step("W_stoplog", "Weight of a stoplog, all its panels", stoplog_weight(*opening))
    price_stoplog_crane(bill, f"{account}.20", weight, s["H_gate"])
    s.add("Where the spillway's gantry crane also serves the intake, set C_crane_set to 0.")
