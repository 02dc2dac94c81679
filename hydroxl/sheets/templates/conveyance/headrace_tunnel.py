"""Sheet 576ca."""

import numpy as np

from hydroxl.formula import ASSUMED, DERIVED, Number, Real, pick
from hydroxl.methods.manual.conveyance import arguments as holds
from hydroxl.methods.manual.conveyance import headrace, losses
from hydroxl.methods.manual.conveyance.arguments import SOURCE
from hydroxl.methods.manual.diversion import tunnel_flow, tunnel_quantities
from hydroxl.sheets.model import ranges
from hydroxl.sheets.model.kinds import Kind
from hydroxl.sheets.model.site_data import Rule
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.table import Field, Row, Table
from hydroxl.sheets.model.template import template
from hydroxl.sheets.parts.bill import Bill
from hydroxl.sheets.parts.concrete import SPRAYED, price_concrete
from hydroxl.sheets.parts.groundworks import (
    price_open_excavation,
    price_rock_foundation,
    price_underground_excavation,
)
from hydroxl.sheets.parts.mixes import LINING
from hydroxl.sheets.parts.price_list import ROCK_ANCHORS
from hydroxl.sheets.parts.shared import provides, shared
from hydroxl.sheets.site import doubt
from hydroxl.sheets.sites import HIGH_HEAD
from hydroxl.sheets.templates.conveyance import tunnelling, waterway

ACCOUNT = ".12.19.32"
_PERIMETER = 2 + np.pi / 2  # of D, for the floor, walls and arch
_FIELDS = (
    Field("stretch", Number("Length", "m", above=0), decimals=1),
    Field("cover", headrace.RockCover, decimals=1),
    Field("geology", tunnel_quantities.Geology),
)


@template(
    "576ca",
    "Headrace tunnel",
    source=SOURCE,
    basis=DERIVED,
    site=HIGH_HEAD,
    kind=Kind.HEADRACE_TUNNEL,
    leads="NA_max Q_t L_headrace",
)
def headrace_tunnel(s: Tab) -> None:
    bill = Bill(s)
    _size_section(s)
    table = _line_stretches(s)
    _losses(s)
    _take_off(bill, table)
    for name in ("L_ca", "A_ca", "D_ca", "v_ca", "Z_ca"):
        provides(s, name, s[name])
    waterway.close(bill, {"Flow": s["Q_t"], "Length": s["L_ca"], "Diameter": s["D_ca"]})


def _usual_stretches(s: Tab) -> Rule:
    stretches = [
        (0.02, 15, "variable"),
        (0.28, 120, "good"),
        (0.25, 210, "mean"),
        (0.05, 160, "variable"),
        (0.25, 140, "good"),
        (0.12, 48, "good"),
        (0.03, 20, "mean"),
    ]
    length = waterway.headrace_length(s)
    how = "Deep in mostly sound rock, with a tenth of the length shallow or broken"
    return Rule([(share * length, *ground) for share, *ground in stretches], how, doubt.LENGTH)


def _size_section(s: Tab) -> None:
    flow = shared(s, "Q_t")
    least = s.input("least_lining", headrace.LeastLining, "none", source=SOURCE)
    wanted = s.default(
        "v_design",
        holds.DesignVelocity,
        pick(least, dict(zip(headrace.LININGS, (1.5, 2, 3), strict=True))),
        source="Assumed: 1.5 m/s in bare rock, 2 in shotcrete and 3 in concrete, by least_lining",
        basis=ASSUMED,
    )
    limits = {
        lining: s.assume(
            f"v_max_{lining}",
            Number(f"Highest velocity with {words}", "m/s", above=0),
            limit,
            "A usual limit, not checked against the manual's item 5.7.6",
        )
        for lining, words, limit in zip(
            headrace.LININGS, ("bare rock", "shotcrete", "concrete"), (2.2, 3, 4.5), strict=True
        )
    }
    s.section("Cross-section")
    limit = s.step("v_limit", "Highest velocity", pick(least, limits), "m/s")
    count = s.step("N_ca", "Tunnels", headrace.count(flow, limit), override=tunnel_flow.TunnelCount)
    diameter = s.step(
        "D_ca",
        "Inner diameter",
        headrace.diameter(flow, count, wanted),
        override=Number("Diameter", "m", at_least=headrace.NARROWEST, at_most=headrace.WIDEST),
    )
    area = s.step("A_ca", "Section of all", count * tunnel_flow.section_area(diameter), "m²")
    velocity = s.step("v_ca", "Velocity", flow / area, "m/s")
    s.warn(
        "The velocity suits the lining",
        velocity > limit,
        "the velocity is {} m/s and least_lining allows {} m/s",
        velocity,
        limit,
    )
    each = s.step("Q_ca", "Flow of one tunnel", flow / count, "m³/s")
    waterway.serve_intake(s, count, diameter, each)
    waterway.lowest_level(s)
    waterway.intake_sill(s, each, diameter)


def _line_stretches(s: Tab) -> Table:
    count, diameter = s["N_ca"], s["D_ca"]
    slope = s.criterion("i_ca", Number("Slope", "%", at_least=0, at_most=0.1), 0.005, SOURCE)
    s.section("Stretches")
    label = "Stretches of the tunnel, from the intake down"
    table = s.estimated_table("stretches_ca", label, _FIELDS, rows=15)
    s.estimate_rows(table, _usual_stretches(s))
    s.refuse(
        "The tunnel has a length",
        ranges.count(table["stretch"]) < 1,
        "stretches_ca needs at least one row",
    )

    def head(row: Row) -> Real:
        return s["NA_max"] - s["El_inlet"] + slope * (row["reached"] - row["stretch"] / 2)

    def thickness(row: Row) -> Real:
        lined = tunnel_quantities.lining_thickness(diameter, row["head"], row["geology"])
        return np.where(row["lining"] == "concrete", lined, 0)

    def concrete(row: Row) -> Real:
        ring = tunnel_quantities.lining_concrete(count, diameter, row["stretch"], row["thickness"])
        return np.where(row["lining"] == "concrete", ring, 0)

    def anchors(row: Row) -> Real:
        shallow = (diameter > 5) & (row["cover"] < 3 * diameter)
        return np.where(
            shallow, tunnel_quantities.rock_anchors(count, diameter, row["stretch"], 0, 0), 0
        )

    table.column(
        "reached",
        "Distance to its end",
        lambda row: row.previous("reached", 0) + np.where(row.filled, row["stretch"], 0),
        "m",
        decimals=1,
        every_row=True,
    )
    table.column("head", "Mean head", head, "m", decimals=1)
    table.column(
        "lining",
        "Lining",
        lambda x: headrace.lining(x["cover"], x["head"], x["geology"], s["least_lining"]),
    )
    table.column("thickness", "Concrete thickness", thickness, "m")
    table.column("concrete", "Concrete", concrete, "m³")
    table.column("anchors", "Rock anchors", anchors, "m")
    table.warn(
        lambda row: (row["cover"] < 3 * diameter) & (row["lining"] == "none"),
        "bare rock under less than three diameters of cover",
    )
    s.section("Cross-section")
    length = s.step("L_ca", "Length", ranges.total(table["stretch"]), "m")
    s.step("Z_ca", "Fall", slope * length, "m")
    for name, lining in [("L_concrete", "concrete"), ("L_shotcrete", "shotcrete")]:
        lined = ranges.sum_where(table["lining"], lining, table["stretch"])
        s.step(name, f"Length lined with {lining}", lined, "m")
    return table


def _losses(s: Tab) -> None:
    turns = s.estimated("delta_ca", tunnel_flow.Deflection, Rule(45, "One or two gentle bends", 0))
    changes = s.input(
        "N_changes", Number("Changes of section", "un", at_least=0, whole=True), 2, source=SOURCE
    )
    each = s.assume(
        "k_change",
        waterway.loss_at("at each change of section"),
        0.1,
        "A gradual change of section",
    )
    velocity = s["v_ca"]
    friction = tunnel_flow.friction_loss(
        s["L_ca"], s["L_concrete"], s["L_shotcrete"], velocity, s["D_ca"]
    )
    loss = waterway.head_loss(
        s,
        {
            "h_friction": ("Friction", friction),
            "h_bends": ("Bends", tunnel_flow.bend_loss(turns, velocity)),
            "h_changes": ("Changes of section", losses.local_loss(changes * each, velocity)),
        },
    )
    provides(s, "h_ca", loss)


def _take_off(bill: Bill, table: Table) -> None:
    s = bill.sheet
    count, diameter = s["N_ca"], s["D_ca"]
    cuts = s.input(
        "N_portals", Number("Portals, of the outlet and adits", "un", at_least=0, whole=True), 1
    )
    adits = s.input(
        "L_adits", Number("Construction adits, of the same section", "m", at_least=0), 0
    )
    s.section("Quantities")
    soil, rock = tunnelling.portals(s, cuts, count, diameter)
    soil = s.step("V_tca", "Common excavation", soil, "m³")
    price_open_excavation(bill, ACCOUNT, soil, s.step("V_rca", "Surface rock", rock, "m³"))
    concrete = s.step("V_cca", "Concrete lining", ranges.total(table["concrete"]), "m³")
    sprayed = tunnel_quantities.shotcrete(
        count, diameter, s["L_shotcrete"], tunnelling.SHOTCRETE_THICKNESS
    )
    sprayed = s.step("V_pca", "Shotcrete", sprayed)
    section = s["A_ca"] / count
    volume = s["A_ca"] * s["L_ca"] + concrete + sprayed + section * adits
    volume = s.step("V_sca", "Underground rock excavation", volume, "m³")
    price_underground_excavation(bill, ACCOUNT, volume, section)
    outside = diameter * s["L_concrete"] + 2 * ranges.sum_product(
        table["thickness"], table["stretch"]
    )
    contact = s.step("A_cca", "Rock behind the concrete", count * _PERIMETER * outside, "m²")
    area = contact + sprayed / tunnelling.SHOTCRETE_THICKNESS
    area = s.step("A_lca", "Rock to clean", area, "m²")
    price_rock_foundation(bill, ACCOUNT, area, tunnelling.grout_holes(s, "L_fca", contact))
    anchors = s.step("L_pca", "Rock anchors", ranges.total(table["anchors"]), "m")
    bill.add(f"{ACCOUNT}.13", anchors, ROCK_ANCHORS)
    price_concrete(bill, f"{ACCOUNT}.14", [(LINING, concrete), (SPRAYED, sprayed)])
