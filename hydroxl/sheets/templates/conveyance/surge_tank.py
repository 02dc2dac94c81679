"""Sheet 576ch."""

from collections.abc import Callable

import numpy as np

from hydroxl.formula import DERIVED, Choice, Departure, Number, Real, given_or
from hydroxl.formula.symbol import Symbol
from hydroxl.methods.manual.conveyance import canal, losses, steel, surge_tank
from hydroxl.methods.manual.conveyance.arguments import SOURCE
from hydroxl.methods.manual.conveyance.headrace import NARROWEST
from hydroxl.methods.manual.diversion.tunnel_flow import AREA_FACTOR
from hydroxl.methods.manual.diversion.tunnel_quantities import Geology, lining_thickness
from hydroxl.sheets.model.form import OVERRIDES
from hydroxl.sheets.model.kinds import Kind
from hydroxl.sheets.model.site_data import Rule
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.template import template
from hydroxl.sheets.parts.bill import Bill
from hydroxl.sheets.parts.concrete import price_concrete
from hydroxl.sheets.parts.groundworks import (
    price_rock_foundation,
    price_underground_excavation,
)
from hydroxl.sheets.parts.mixes import GATE_TOWER, LINING
from hydroxl.sheets.parts.plausible import warn_if_absurd
from hydroxl.sheets.parts.price_list import COMMON_EXCAVATION
from hydroxl.sheets.parts.shared import fed_or_estimated, flood_level, provides, shared
from hydroxl.sheets.site import doubt
from hydroxl.sheets.sites import HIGH_HEAD
from hydroxl.sheets.templates.conveyance import tunnelling, waterway
from hydroxl.sheets.templates.conveyance.conduit_steel import price_plate

ACCOUNT = ".12.19.33"


@template(
    "576ch",
    "Surge tank",
    source=SOURCE,
    basis=DERIVED,
    site=HIGH_HEAD,
    kind=Kind.SURGE_TANK,
    leads="NA_max NA_fu Q_t L_headrace",
)
def simple_surge_tank(s: Tab) -> None:
    bill = Bill(s)
    _tunnel_inputs(s)
    _decide(s)
    _size(s)
    _take_off(bill)
    junction = s.assume("k_tank", waterway.loss_at("past the tank"), 0.1, "Straight through a tee")
    loss = s["N_ch"] * losses.local_loss(junction, s["Q_t"] / s["A_ca"])
    waterway.head_loss(s, {"h_junction": ("Past the tank", loss)})
    for name in ("Y_up", "Y_down"):
        provides(s, name, s[name])
    s.departures.append(
        Departure(
            "A surge tank's area is 25% greater than Thoma's",
            "At least that; larger where the downsurge would uncover the tunnel, and 3 m wide",
            "Under a high head Thoma's area is a few m², and its swing would draw in air",
        )
    )
    waterway.close(bill, {"Tanks": s["N_ch"], "Diameter": s["D_ch"], "Height": s["H_ch"]})


def _tunnel_inputs(s: Tab) -> None:
    def tunnel(name: str, holds: object, formula: Callable[[], Real], how: str) -> None:
        def rule() -> Rule:
            return Rule(formula(), f"{how}; 576ca works it out", doubt.FLOOD)

        fed_or_estimated(s, name, holds, Kind.HEADRACE_TUNNEL, rule)

    tunnel("L_ca", surge_tank.TunnelLength, lambda: shared(s, "L_headrace"), "The whole headrace")
    tunnel("A_ca", surge_tank.TunnelArea, lambda: shared(s, "Q_t") / 1.5, "For 1.5 m/s")
    tunnel(
        "D_ca",
        Number("Diameter of the headrace tunnel", "m", above=0),
        lambda: np.minimum(np.sqrt(s["A_ca"] / AREA_FACTOR), 15),
        "For that section, up to 15 m",
    )
    fall = Number("Fall of the headrace tunnel", "m", at_least=0)
    tunnel("Z_ca", fall, lambda: s["L_ca"] / 200, "A slope of 0.5%")
    tunnel("h_ca", surge_tank.TunnelLoss, lambda: 0.0017 * s["L_ca"], "1.7 m for each km")


def _decide(s: Tab) -> None:
    asked = s.input(
        "surge_tank", Choice("Build the tank", options=("if needed", "always")), "if needed"
    )
    s.section("Need")
    waterway.gross_head(s)
    limit = waterway.tunnel_limit(s)
    built = s.step(
        "N_ch", "Surge tanks", np.where((s["L_ca"] >= limit) | (asked == "always"), 1, 0), "un"
    )
    s.warn(
        "A surge tank is needed",
        built == 0,
        "the tunnel, {} m, is shorter than {} m, so no tank is needed and none is priced",
        s["L_ca"],
        limit,
    )


def _if_built(s: Tab, name: str, label: str, formula: Real, unit: str) -> Symbol:
    return s.step(name, label, np.where(s["N_ch"] > 0, formula, 0), unit)


def _size(s: Tab) -> None:
    margin = s.criterion("k_thoma", Number("Area over Thoma's", "-", at_least=1), 1.25, SOURCE)
    freeboard = s.criterion("H_bch", Number("Freeboard", "m", at_least=0), 1, SOURCE)
    seal = s.assume(
        "h_seal",
        Number("Least water over the tunnel's crown", "m", at_least=0),
        2,
        "Keeps air out of the tunnel and the penstock",
    )
    flow, loss, built = shared(s, "Q_t"), s["h_ca"], s["N_ch"] > 0
    tunnel = (flow, s["L_ca"], s["A_ca"])
    s.section("Area and swing")
    lowest = waterway.lowest_level(s)
    sill = waterway.intake_sill(s, flow * AREA_FACTOR * s["D_ca"] ** 2 / s["A_ca"], s["D_ca"])
    bottom = s.step("El_ch", "Level of the bottom, the tunnel's floor", sill - s["Z_ca"], "m")
    room = s.step("Y_allowed", "Downsurge allowed", lowest - (bottom + s["D_ca"] + seal), "m")
    s.refuse(
        "The tunnel's end stays under water",
        built & (room <= loss),
        "the tunnel loses {} m, but its end allows a fall of only {} m: lower the sill, or make"
        " the tunnel steeper or wider",
        loss,
        room,
    )
    head = s.step("H_lowest", "Minimum net head", shared(s, "H_1") - s["NA_max"] + s["NA_min"], "m")
    s.refuse("The minimum net head is positive", head <= 0, "H_1 must exceed NA_max − NA_min")
    thoma = _if_built(
        s, "A_thoma", "Thoma's area", surge_tank.thoma_area(*tunnel, loss, head), "m²"
    )
    sealed = surge_tank.area_for_downsurge(*tunnel, loss, room)
    sealed = _if_built(s, "A_fall", "Area for the downsurge allowed", sealed, "m²")
    least = np.maximum(np.sqrt(4 * np.maximum(margin * thoma, sealed) / np.pi), NARROWEST)
    chosen = s.input(
        "D_ch_set",
        Number("Inner diameter", "m", at_least=NARROWEST),
        None,
        section=OVERRIDES,
    )
    diameter = _if_built(s, "D_ch", "Inner diameter", given_or(chosen, least), "m")
    area = s.step("A_ch", "Cross-section", np.pi * diameter**2 / 4, "m²")
    swing = _if_built(
        s, "Y_free", "Swing without friction", surge_tank.amplitude(*tunnel, area), "m"
    )
    rise = _if_built(s, "Y_up", "Upsurge above NA_max", surge_tank.upsurge(swing, loss), "m")
    fall = _if_built(s, "Y_down", "Downsurge", surge_tank.downsurge(swing, loss), "m")
    _if_built(s, "NA_nch", "Lowest water level", lowest - fall, "m")
    highest = np.maximum(s["NA_max"] + rise, flood_level(s))
    top = _if_built(s, "El_tank", "Level of the top", highest + freeboard, "m")
    _if_built(s, "H_ch", "Height", top - bottom, "m")
    s.warn(
        "The tank is stable and keeps the tunnel under water",
        built & (diameter < least),
        "D_ch_set is below the {} m that stability and the downsurge ask for",
        least,
    )
    s.warn(
        "The bottom is below the intake's sill",
        built & (bottom >= sill),
        "the tunnel is level, and the manual wants the tank's bottom below the intake's sill",
    )


def _take_off(bill: Bill) -> None:
    s = bill.sheet
    hill = Rule(s["NA_max"] + 10, "10 m above the full reservoir", doubt.GROUND)
    ground = s.estimated("El_tch", Number("Ground level at the tank", "m"), hill)
    above = ground - s["NA_max"]
    warn_if_absurd(s, "the ground above the reservoir at the tank", above, 100, "m", "El_tch")
    geology = s.estimated("geology_ch", Geology, tunnelling.SOUND_ROCK)
    plate = s.input("e_liner", Number("Steel lining, if any", "mm", at_least=0), 0)
    wall = s.criterion("e_wall", Number("Wall above the rock", "m", above=0), 1, SOURCE)
    diameter, bottom, height, soil = s["D_ch"], s["El_ch"], s["H_ch"], shared(s, "e_te")
    s.refuse(
        "The tunnel's end is in rock",
        (s["N_ch"] > 0) & (ground - soil <= bottom + s["D_ca"]),
        "El_tch leaves no rock over the tunnel's crown, at {} m",
        bottom + s["D_ca"],
    )
    s.section("Quantities")
    # Where the rock is higher than the tank, the shaft goes on up to the open air, unlined.
    shaft = _if_built(s, "H_shaft", "Depth of the shaft in rock", ground - soil - bottom, "m")
    lined = s.step("H_lined", "Of which lined", np.minimum(shaft, height), "m")
    thickness = lining_thickness(diameter, height - lined / 2, geology)
    thickness = _if_built(s, "e_ch", "Thickness of the lining", thickness, "m")
    outside = diameter + 2 * thickness
    section = s.step("A_sch", "Excavated section", np.pi * outside**2 / 4, "m²")
    pit = diameter + 2 * wall + canal.SOIL_SLOPE * soil  # at half its depth
    cleared = _if_built(s, "V_tch", "Common excavation", np.pi * pit**2 / 4 * soil, "m³")
    bill.add(f"{ACCOUNT}.12.10", cleared, COMMON_EXCAVATION)
    rock = s.step("V_sch", "Underground rock excavation", section * (shaft + thickness), "m³")
    price_underground_excavation(bill, ACCOUNT, rock, section)
    contact = s.step("A_lch", "Rock to clean", np.pi * outside * lined + section, "m²")
    price_rock_foundation(bill, ACCOUNT, contact, tunnelling.grout_holes(s, "L_fch", contact))
    lining = (section - s["A_ch"]) * lined + section * thickness
    lining = s.step("V_cch", "Concrete lining and floor", lining, "m³")
    tower = np.pi * (diameter + wall) * wall * (height - lined)
    tower = s.step("V_wch", "Concrete wall above the rock", tower, "m³")
    price_concrete(bill, f"{ACCOUNT}.14", [(LINING, lining), (GATE_TOWER, tower)])
    liner = _if_built(s, "W_ch", "Steel lining", steel.shell_weight(diameter, plate, height), "t")
    price_plate(bill, ACCOUNT, liner)
