"""Sheet 573td."""

import numpy as np

from hydroxl.formula import Choice, Departure
from hydroxl.methods.manual import open_channel
from hydroxl.methods.manual.diversion import openings
from hydroxl.methods.manual.diversion import tunnel_flow as flow
from hydroxl.methods.manual.diversion import tunnel_quantities as quantities
from hydroxl.methods.manual.diversion.arguments import CRITERIA, SOURCE
from hydroxl.sheets.model.kinds import Kind
from hydroxl.sheets.model.site_data import Rule
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.template import template
from hydroxl.sheets.parts.bill import Bill
from hydroxl.sheets.parts.channels import APPROACH, DOWNSTREAM, cut_channel, warn_if_narrow
from hydroxl.sheets.parts.concrete import SPRAYED, add_up, price_concrete
from hydroxl.sheets.parts.groundworks import (
    price_open_excavation,
    price_rock_foundation,
    price_underground_excavation,
)
from hydroxl.sheets.parts.mixes import INLET, LINING, PLUG
from hydroxl.sheets.parts.openings import (
    Works,
    head_on_sill,
    offer_upstream_level,
    price_closure,
    warn_if_inlet_is_open,
)
from hydroxl.sheets.parts.price_list import DRILLING, ROCK_ANCHORS
from hydroxl.sheets.parts.shared import provides, shared
from hydroxl.sheets.site import doubt
from hydroxl.sheets.templates.diversion.flood import recurrence_time
from hydroxl.sheets.templates.diversion.length import length_past_dam

ACCOUNT = ".12.16.23"


@template(
    "573td", "Diversion tunnels", source=SOURCE, kind=Kind.DIVERSION, leads="Q_k NA_dcr NA_max"
)
def tunnels(s: Tab) -> None:
    bill, works = Bill(s), Works(s, "tunnels", "td")
    _inputs(s)
    recurrence_time(s, "tunnels")
    _size(works)
    _upstream_level(works)
    _excavate(bill)
    _pour(bill)

    s.section("Gates")
    price_closure(
        works,
        bill,
        ACCOUNT,
        count=s["N_sl"],
        width=s["B_cp"],
        height=s["H_cp"],
        head=s["H_x"],
        guide_height=s.step("H_td", "Height of the inlet", quantities.inlet_height(s["H_cp"])),
        emergency_head=s.step(
            "H_xe", "Head for the emergency gate", quantities.emergency_head(s["H_x"])
        ),
    )
    s.headline(
        {
            "Diversion flood": s["Q_k"],
            "Tunnels": s["N_td"],
            "Diameter": s["D_td"],
            "Water level upstream": s["NA_dm"],
            "Cost before contingency": bill.close(),
        }
    )


def _inputs(s: Tab) -> None:
    for name in ("Q_k", "NA_dcr", "NA_max", "e_te"):
        shared(s, name)
    length = length_past_dam(s, "L_td", "Length of each tunnel", 40, 1)
    provides(s, "L_td", length)
    concrete = s.input("L_c", flow.ConcreteLength, 0)
    shotcrete = s.input("L_cp", flow.ShotcreteLength, 0)
    s.input("delta", flow.Deflection, 0)
    s.input("inlet", flow.Inlet, "rounded")
    s.input("El_den", flow.LowestSill, None, source="Blank where there is no such limit")
    rock = Rule("good", "Sound rock; it sets the concrete lining's thickness", doubt.ROCK)
    s.estimated("geology", quantities.Geology, rock)
    s.refuse(
        "The linings fit in the tunnel",
        concrete + shotcrete > length + 1e-9,
        "L_c and L_cp add up to {} m, more than L_td, {} m",
        concrete + shotcrete,
        length,
    )


def _size(works: Works) -> None:
    s = works.tab
    flood, tailwater, length = s["Q_k"], s["NA_dcr"], s["L_td"]
    s.section("Number, size and levels")
    limit = s.step("v_max", "Velocity limit", flow.velocity_limit(length, s["L_c"]))
    aim = s.step(
        "v_design",
        "Velocity to design for",
        flow.design_velocity(limit),
        override=flow.DesignVelocity,
    )
    count = s.step("N_td", "Number of tunnels", flow.count(flood, aim), override=flow.TunnelCount)
    diameter = s.step(
        "D_td", "Internal diameter", flow.diameter(flood, count, aim), override=flow.Diameter
    )
    area = s.step("A_se", "Section of a tunnel", flow.section_area(diameter))
    velocity = s.step("v_td", "Mean velocity", flood / (count * area), "m/s")
    course = (tailwater, diameter, length)
    inlet = s.step("El_de", "Sill at the inlet", flow.inlet_sill(*course, s["El_den"]))
    outlet = s.step("El_ds", "Sill at the outlet", flow.outlet_sill(*course, inlet))
    s.step("i_td", "Slope", (inlet - outlet) / length, "m/m", decimals=4)
    each = s.step("N_v", "Openings in one inlet", flow.inlet_openings(diameter))
    s.step("N_sl", "Openings in all", count * each, "un")
    s.step("B_cp", "Width of a gate", flow.gate_width(diameter, each))
    s.step("H_cp", "Height of a gate", flow.gate_height(diameter))
    head_on_sill(works, inlet)
    s.warn(
        "The diameter can be built",
        (diameter < 3) | (diameter > 15),
        f"D_td is {{}} m; {CRITERIA} asks for 3 to 15 m",
        diameter,
    )
    s.warn(
        "The velocity is within the limit",
        velocity > limit + 1e-9,
        "the tunnels run at {} m/s, above the {} m/s that their lining stands",
        velocity,
        limit,
    )
    s.departures.append(
        Departure(
            "A tunnel's losses use the design velocity, even where its diameter is the least one",
            "The velocity that the flood has in the diameter adopted",
            "The text says that the least diameter is met by reducing the velocity",
        )
    )


def _upstream_level(works: Works) -> None:
    s = works.tab
    velocity, diameter, linings = s["v_td"], s["D_td"], (s["L_td"], s["L_c"], s["L_cp"])
    s.section("Water level upstream")
    roughness = s.step(
        "n", "Roughness of the longest lining", flow.predominant_roughness(*linings), decimals=3
    )
    critical = s.step(
        "i_c", "Critical slope", flow.critical_slope(roughness, velocity, diameter), decimals=4
    )
    steep = s["i_td"] > critical
    s.step("regime", "Flow regime", np.where(steep, "supercritical", "subcritical"), "text")

    s.add("In subcritical flow the tunnels run full, and their losses set the level.")
    exit_head = s.step("h_v", "Velocity head", open_channel.velocity_head(velocity))
    at_inlet = s.step("h_e", "Loss at the inlet", flow.inlet_loss(s["inlet"], velocity))
    in_bends = s.step("h_o", "Loss in the bends", flow.bend_loss(s["delta"], velocity))
    along = s.step("h_f", "Friction loss", flow.friction_loss(*linings, velocity, diameter))
    loss = s.step("h_p", "Head loss", at_inlet + in_bends + along, "m")

    s.add("In supercritical flow the inlet sets the level.")
    gates = (s["N_sl"], s["B_cp"], s["H_cp"])
    coefficient = s.step("k_Q", "Coefficient kQ", openings.flow_coefficient(s["Q_k"], *gates))
    head = s.step("k_H", "Coefficient kH", openings.head_coefficient(coefficient))
    s.add("The level adopted is that of the flow found above.")
    full = s["El_ds"] + diameter + exit_head + loss
    offer_upstream_level(works, np.where(steep, s["El_de"] + head * s["H_cp"], full))
    warn_if_inlet_is_open(works, coefficient, steep)


def _excavate(bill: Bill) -> None:
    s = bill.sheet
    count, diameter = s["N_td"], s["D_td"]
    s.section("Excavation and treatment")
    width = s.step("B_cr", "Width of both channels", quantities.channel_width(count, diameter))
    warn_if_narrow(s, width)
    # The portals have the two diameters of cover that item 5.5.3 asks for.
    ground = [
        Rule(
            s["NA_dcr"] + s["e_te"] + rise * diameter,
            f"Rock {rise} diameters above the diversion flood",
            doubt.GROUND / 3,
        )
        for rise in (2.4, 1.3, 0.2)
    ]
    reach = Rule(8 * diameter, "Eight diameters", doubt.LENGTH)
    soil_in, rock_in = cut_channel(s, APPROACH, width, s["El_de"], reach, ground)
    soil_out, rock_out = cut_channel(s, DOWNSTREAM, width, s["El_ds"], reach, ground)
    soil = s.step("V_ttd", "Common excavation", soil_in + soil_out, "m³")
    rock = s.step("V_rtd", "Surface rock excavation", rock_in + rock_out, "m³")
    price_open_excavation(bill, ACCOUNT, soil, rock)
    for end, surface, sill in [("inlet", "El_ta0", "El_de"), ("outlet", "El_tr0", "El_ds")]:
        s.warn(
            f"The ground covers the {end}",
            s[surface] < s[sill] + diameter,
            f"{surface} is {{}}, below the crown of the tunnels' {end}, {{}}",
            s[surface],
            s[sill] + diameter,
        )

    thickness = s.step(
        "e_c",
        "Thickness of the concrete lining",
        quantities.lining_thickness(diameter, s["H_x"], s["geology"]),
    )
    bored = s.step(
        "V_std",
        "Underground rock excavation",
        quantities.underground_rock(count, diameter, s["L_td"], s["L_c"], thickness),
    )
    price_underground_excavation(bill, ACCOUNT, bored, s["A_se"], "P_st")
    _treat(bill)


def _treat(bill: Bill) -> None:
    s = bill.sheet
    size, lined = (s["N_td"], s["D_td"]), (s["L_c"], s["L_cp"])
    s.add("Anchors and the inlet's foundation count once for each tunnel; the manual omits N_td.")
    area = s.step("A_lf", "Foundation to clean", quantities.foundation_area(*size, *lined))
    price_rock_foundation(bill, ACCOUNT, area)
    anchors = s.step("L_tfp", "Rock anchors", quantities.rock_anchors(*size, s["L_td"], *lined))
    bill.add(f"{ACCOUNT}.13", anchors, ROCK_ANCHORS)
    drilled = s.assume(
        "drill_anchors",
        Choice("Is the anchors' drilling priced on top of them?", options=("yes", "no")),
        "no",
        "The manual lists its price, and no length. Yes adds 70% to the anchors' cost",
    )
    bill.add(f"{ACCOUNT}.13", np.where(drilled == "yes", anchors, 0), DRILLING)
    s.departures.append(
        Departure(
            "The tunnels' treatment lists a price for drilling, and no length to drill",
            "No drilling; with drill_anchors = yes, the length of the anchors",
            "In 5.7.2 that price is for grout holes, and three of its lists also price an item"
            " that has no quantity",
        )
    )


def _pour(bill: Bill) -> None:
    s = bill.sheet
    size = (s["N_td"], s["D_td"])
    s.section("Concrete")
    s.add("The inlet's concrete counts once for each tunnel; the manual omits N_td.")
    inlet = s.step("V_cte", "Inlet structures", quantities.inlet_concrete(*size))
    lining = s.step("V_ctr", "Lining", quantities.lining_concrete(*size, s["L_c"], s["e_c"]))
    plug = s.step("V_ctt", "Plugs", quantities.plug_concrete(*size))
    outlet = s.step("V_cts", "Outlet structure", quantities.outlet_concrete(*size))
    sprayed = s.step("V_ctp", "Shotcrete", quantities.shotcrete(*size, s["L_cp"]))
    pours = [(INLET, inlet), (LINING, lining + outlet), (PLUG, plug), (SPRAYED, sprayed)]
    price_concrete(bill, f"{ACCOUNT}.14", add_up(s, "V_ctd", pours))
