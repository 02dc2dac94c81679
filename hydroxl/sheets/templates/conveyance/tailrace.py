"""Sheet 576fu."""

import numpy as np

from hydroxl.formula import DERIVED, Choice, Number, Real, given_or, is_blank
from hydroxl.methods.manual.conveyance import canal, headrace, losses
from hydroxl.methods.manual.conveyance.arguments import SOURCE
from hydroxl.methods.manual.diversion.tunnel_flow import AREA_FACTOR
from hydroxl.methods.manual.open_channel import friction_slope
from hydroxl.sheets.model.kinds import Kind
from hydroxl.sheets.model.site_data import Rule
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.template import template
from hydroxl.sheets.parts.bill import Bill
from hydroxl.sheets.parts.concrete import SPRAYED, price_concrete
from hydroxl.sheets.parts.groundworks import (
    price_open_excavation,
    price_rock_foundation,
    price_underground_excavation,
)
from hydroxl.sheets.parts.shared import fed_or_estimated, shared
from hydroxl.sheets.site import doubt
from hydroxl.sheets.templates.conveyance import waterway
from hydroxl.sheets.templates.conveyance.route import Route
from hydroxl.sheets.templates.conveyance.tunnelling import SHOTCRETE_THICKNESS

ACCOUNT = ".12.19.35"
_LONG = 3000  # m
_TUNNELS = ("none", "free surface", "pressure")


@template(
    "576fu",
    "Tailrace canal and tunnel",
    source=SOURCE,
    basis=DERIVED,
    kind=Kind.TAILRACE,
    leads="NA_fu Q_t",
)
def tailrace(s: Tab) -> None:
    bill = Bill(s)
    _inputs(s)
    s.section("Canal")
    route = Route(s, "route_fu", _down_to_the_river(s), rows=12)
    _size_canal(route)
    route.check_ground(s["El_fu"])
    _size_tunnel(s)
    _losses(route)
    _take_off(bill, route)
    waterway.close(bill, {"Flow": s["Q_t"], "Canal width": s["B_fu"], "Canal floor": s["El_fu"]})


def _down_to_the_river(s: Tab) -> Rule:
    level, bed = s["NA_fu"], s["NA_nfu"] - 2
    stations = [(0, level + 6, None), (40, level + 3, None), (80, level, 1), (120, bed, 0)]
    how = "120 m, from a bank 6 m above the tailwater to the bare bed"
    return Rule(stations, how, doubt.GROUND)


def _draft_tube_head(s: Tab) -> Rule:
    depth = 5 + 1.2 * np.sqrt(shared(s, "Q_t") / shared(s, "N_g"))
    how = "That of a vertical unit of this flow; clear it where there is no draft tube"
    return Rule(s["NA_xfu"] - s["NA_fu"] + depth, how, doubt.MACHINE)


def _inputs(s: Tab) -> None:
    normal, lowest, highest = (shared(s, name) for name in ("NA_fu", "NA_nfu", "NA_xfu"))
    s.refuse(
        "The tailwater levels are in order",
        (lowest > normal) | (normal > highest),
        "NA_nfu, NA_fu and NA_xfu are {}, {} and {} m; none may be above the next",
        lowest,
        normal,
        highest,
    )
    holds = Number("Head of NA_xfu on the draft tube's floor", "m", above=0)
    fed_or_estimated(s, "H_x", holds, Kind.POWERHOUSE, lambda: _draft_tube_head(s), optional=True)
    kind = s.input("tail_tunnel", Choice("Tunnel before the canal", options=_TUNNELS), "none")
    length = s.input("L_tail", Number("Length of that tunnel", "m", at_least=0), 0)
    s.refuse(
        "A tunnel has a kind and a length",
        (kind == "none") != (length == 0),
        "give both tail_tunnel and L_tail, or leave them at none and 0",
    )


def _size_canal(route: Route) -> None:
    s = route.sheet
    flow, house = shared(s, "Q_t"), shared(s, "B_cf")
    usual = s.criterion("v_short", Number("Velocity up to 3 km", "m/s", above=0), 1.5, SOURCE)
    slower = s.assume(
        "v_long",
        Number("Velocity beyond 3 km", "m/s", above=0),
        1,
        "The manual asks for a lower one",
    )
    least = s.assume(
        "y_least",
        Number("Least depth at NA_nfu", "m", above=0),
        1,
        "Lets the units discharge when the river is at its lowest",
    )
    s.section("Canal")
    length = s.step("L_fu", "Length of the canal", route.length, "m")
    velocity: Real = np.where(length + s["L_tail"] > _LONG, slower, usual)
    velocity = s.step("v_design", "Design velocity", velocity, "m/s")
    depth = canal.depth_for_width(flow, velocity, house)
    depth = np.maximum(depth, s["NA_fu"] - s["NA_nfu"] + least)
    depth = s.step("y_fu", "Depth at NA_fu", depth, "m")
    width = np.maximum(flow / (velocity * depth) - canal.ROCK_SLOPE * depth, headrace.NARROWEST)
    s.step("B_fu", "Width of the floor, at most the powerhouse's", width, "m")
    s.step("El_fu", "Level of the floor", s["NA_fu"] - depth, "m")
    s.step("v_fu", "Velocity", flow / canal.wetted_area(s["B_fu"], depth, depth), "m/s")
    tube = s["NA_xfu"] - given_or(s["H_x"], s["NA_xfu"] - s["El_fu"])
    rise = np.where(s["tail_tunnel"] == "none", np.maximum(s["El_fu"] - tube, 0), 0)
    s.step("h_ramp", "Rise of the ramp from the draft tube", rise, "m")


def _size_tunnel(s: Tab) -> None:
    """A pressure tunnel is an arch under NA_nfu. A free one is square below NA_fu, and its walls
    reach NA_xfu."""
    longest = s.assume(
        "L_no_tank",
        Number("Longest pressure tunnel without a surge tank", "m", above=0),
        300,
        "Stopping 1.5 m/s in 10 s then takes about one atmosphere",
    )
    kind, flow, velocity = s["tail_tunnel"], s["Q_t"], s["v_design"]
    full = kind == "pressure"

    def step(name: str, label: str, pressure: Real, free: Real, unit: str) -> Real:
        return s.step(name, label, np.select([kind == "none", full], [0, pressure], free), unit)

    s.section(title := "Tunnel, if any")
    s.may_be_unbuilt.add(title)
    count = headrace.count(flow, velocity)
    count = step("N_tail", "Tunnels", count, count, "un")
    least = np.maximum(s["NA_fu"] - s["NA_nfu"] + s["y_least"], headrace.NARROWEST)
    square = np.maximum(np.sqrt(flow / (count * velocity)), least)
    width = step("D_tail", "Width", headrace.diameter(flow, count, velocity), square, "m")
    step("El_tail", "Floor at the outlet", s["NA_nfu"] - width, s["NA_fu"] - width, "m")
    wet = step("A_wet", "Wetted section of one", AREA_FACTOR * width**2, width**2, "m²")
    step("v_tail", "Velocity", flow / (count * wet), flow / (count * wet), "m/s")
    step("R_tail", "Hydraulic radius", width / 4, width / 3, "m")
    walls = step("H_walls", "Height of the walls", width / 2, width + s["NA_xfu"] - s["NA_fu"], "m")
    s.step("A_tail", "Inner section of one", width * walls + np.pi * width**2 / 8, "m²")
    s.warn(
        "The tailrace tunnel needs no surge tank",
        full & (s["L_tail"] > longest),
        "a pressure tunnel of {} m may need a surge tank at its start, which is not priced",
        s["L_tail"],
    )


def _losses(route: Route) -> None:
    s = route.sheet
    rock, shotcrete = waterway.roughness(s, "rock"), waterway.roughness(s, "shotcrete")
    leaving = s.assume(
        "v_outlet",
        Number("Velocity at the draft tube's outlet", "m/s", at_least=0),
        2,
        "Usual for a draft tube; what exceeds the tailrace's velocity is lost",
    )
    flow, width, depth, velocity = s["Q_t"], s["B_fu"], s["y_fu"], s["v_fu"]
    has_tunnel = s["tail_tunnel"] != "none"
    slowed = np.maximum(leaving - np.where(has_tunnel, s["v_tail"], velocity), 0)
    outlet = np.where(is_blank(s["H_x"]), 0, losses.local_loss(1, slowed))
    tunnel = s["L_tail"] * friction_slope(shotcrete, s["v_tail"], s["R_tail"])
    friction = s["L_fu"] * canal.gradient(flow, width, depth, depth, rock)
    waterway.head_loss(
        s,
        {
            "h_outlet": ("Out of the draft tube", outlet),
            "h_tunnel": ("Friction in the tunnel", np.where(has_tunnel, tunnel, 0)),
            "h_friction": ("Friction in the canal", friction),
            "h_exit": ("Into the river", losses.local_loss(1, velocity)),
        },
    )
    s.warn(
        "The canal reaches the river's bed",
        route.at_end("ground_level") > s["NA_nfu"],
        "the ground at the last station is above NA_nfu: carry the stations on to the river",
    )


def _take_off(bill: Bill, route: Route) -> None:
    s = route.sheet
    run = s.assume(
        "m_ramp",
        Number("Slope of the ramp, horizontal to 1 vertical", "-", above=0),
        6,
        "Gentle enough for the flow to stay on the floor",
    )
    route.add_reaches()
    route.add_cut(s["B_fu"], lambda _: s["El_fu"])
    s.section("Quantities")
    above = route.rock_above(route.table.row(0), s["El_fu"])
    ramp = s.step(
        "V_ramp", "Rock for the ramp", canal.ramp_rock(s["B_fu"], s["h_ramp"], above, run)
    )
    soil = s.step("V_tfu", "Common excavation", route.along("soil_cut"), "m³")
    rock = s.step("V_rfu", "Surface rock excavation", route.along("rock_cut") + ramp, "m³")
    price_open_excavation(bill, ACCOUNT, soil, rock)
    length = s["N_tail"] * s["L_tail"]
    lined = length * (2 * s["H_walls"] + np.pi * s["D_tail"] / 2)
    lined = s.step("A_lfu", "Tunnel walls and arch to clean", lined, "m²")
    price_rock_foundation(bill, ACCOUNT, lined)
    sprayed = s.step("V_pfu", "Shotcrete", lined * SHOTCRETE_THICKNESS, "m³")
    price_concrete(bill, f"{ACCOUNT}.14", [(SPRAYED, sprayed)])
    bored = s.step("V_sfu", "Underground rock excavation", length * s["A_tail"] + sprayed, "m³")
    price_underground_excavation(bill, ACCOUNT, bored, s["A_tail"])
