"""The ogee, with its piers, walls and bridge."""

import numpy as np

from hydroxl.formula import Number, Real
from hydroxl.methods.manual.spillways import jump, profile
from hydroxl.methods.manual.spillways.arguments import SOURCE
from hydroxl.methods.manual.spillways.volumes import AERATION
from hydroxl.sheets.model.charts import Chart
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.templates.spillways.setting import Design
from hydroxl.sheets.templates.spillways.takeoff import KEY, Reach, Takeoff

_POINTS = 11


def shape(s: Tab, design: Design, outlet: Real) -> None:
    """`outlet` is the level of the dissipator's floor."""
    head, crest = s["H_d"], s["El_cv"]
    s.refuse(
        "The dissipator is below the crest",
        outlet >= crest,
        "the dissipator's floor ({}) must be below the crest ({})",
        outlet,
        crest,
    )
    s.section("Profile")
    cut = np.minimum(s["El_te"] - s["e_te"], s["El_ca"])
    end = crest - profile.FREE_DROP * head if design.abutment else cut
    toe = s.step("El_pe", "Toe of the ogee", np.maximum(end, outlet), "m")
    key = Number("Depth of the foundations in rock", "m", at_least=0)
    embedment = s.assume(KEY, key, 1.5, "As the manual's concrete dams, 5.5.4")
    base = s.step("El_fd", "Foundation of the ogee", np.minimum(cut, toe) - embedment, "m")
    drop = s.step("h_og", "Drop from crest to toe", crest - toe, "m")
    face = s["m_face"] if design.abutment else 0
    nose = s.step("L_up", "Upstream face to crest", profile.nose(head, s["p_v"], face))
    s.step("L_og", "Length of the ogee", nose + profile.run(drop, head), "m")
    area = profile.section_area(drop, head, crest - base, s["p_v"], face)
    slope = s.step("i_pe", "Slope at the toe", profile.slope(drop, head))
    if design.abutment:
        gradient = Number("Slope of the chute", "%", above=0, at_most=1)
        chute = s.criterion("i_ch", gradient, 0.25, f"{SOURCE}: 20% to 30%")
        radius = s.step("R_og", "Radius of the curve into the chute", head, "m")
        area = area + profile.fillet_area(radius, slope, chute)
        slope = chute
    s.step("i_end", "Slope into the dissipator", slope, "-")
    s.step("A_og", "Cross-section of the ogee", area, "m²")


def take_off(works: Takeoff, design: Design) -> None:
    s = works.sheet
    head, crest, drop, ground = s["H_d"], s["El_cv"], s["h_og"], s["El_te"]
    works.found(Reach("og", "Ogee", s["L_og"], s["B_vt"], s["El_fd"], ground))
    works.pour("mass", "V_c_og", "Ogee", s["A_og"] * s["B_vt"])

    freeboard = s.criterion("H_bl", Number("Freeboard", "m", at_least=0), 4, "Manual 5.7.3")
    what, why = (
        ("piers", "Room for the stoplog slot and the gate's arms")
        if design.gated
        else ("crest walls", "They hold the reservoir until the flow has dropped")
    )
    holds = Number(f"Length of the {what} over the head", "-", above=0)
    s.section("Profile")
    length = s.step(
        "L_pl", f"Length of the {what}", head * s.assume("k_L_pl", holds, 1.6, why), "m"
    )
    middle = crest - drop / 2
    depth = jump.fast_depth(s["Q_v"], s["B_ch"], s["NA_xmx"], middle)
    depth = s.step("y_og", "Depth halfway down the ogee, design flood", depth)
    if design.gated:
        side = profile.pier_area(length, head, freeboard, drop)
        works.pour("pier", "V_c_pl", "Piers", (s["N_cp"] + 1) * s["e_pl"] * side)
        holds = Number("Cross-section of the bridge", "m²", at_least=0)
        deck = s.assume("A_bridge", holds, 6, "A deck 8 m wide for a road and the crane")
        works.pour("pier", "V_c_br", "Bridge", deck * s["B_vt"])
    else:
        works.walls(Reach("cv", "Crest", length, s["B_ch"], crest, ground), head + freeboard)
    face = np.maximum(np.hypot(s["L_og"], drop) - length, 0)
    works.walls(Reach("og", "Downstream face", face, s["B_ch"], middle, ground), AERATION * depth)


def draw(s: Tab) -> None:
    s.section("Coordinates of the ogee")
    points = s.table("ogee", "The downstream face, from crest to toe", (), rows=_POINTS)
    # Squared steps put the points close together at the crest, where the curve turns fastest.
    levels = points.column(
        "El_og",
        "Level",
        lambda row: s["El_cv"] - s["h_og"] * (row.index**2 / (_POINTS - 1) ** 2),
        "m",
    )
    distances = points.column(
        "x_og", "Distance", lambda row: profile.run(s["El_cv"] - row["El_og"], s["H_d"])
    )
    s.add(
        Chart(
            "scatter",
            "Ogee profile (horizontal and vertical scales differ)",
            distances,
            {"Face": levels},
            "From the crest (m)",
            "Level (m)",
        )
    )
