"""Sheet 574m."""

import numpy as np

from hydroxl.formula import DERIVED, Choice, Departure, Number, Real
from hydroxl.formula.symbol import Symbol
from hydroxl.methods.manual.common import GroundLevel
from hydroxl.methods.manual.dams import foundation, gravity, walls
from hydroxl.methods.manual.dams.arguments import (
    SOURCE,
    CrestWidth,
    DownstreamSlope,
    UpstreamSlope,
)
from hydroxl.sheets.model.kinds import Kind
from hydroxl.sheets.model.site_data import Rule
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.template import template
from hydroxl.sheets.parts.bill import Bill
from hydroxl.sheets.parts.concrete import price_concrete
from hydroxl.sheets.parts.groundworks import price_open_excavation, price_rock_foundation
from hydroxl.sheets.parts.plausible import warn_if_absurd
from hydroxl.sheets.parts.shared import fed, shared
from hydroxl.sheets.site import doubt
from hydroxl.sheets.templates.dams.crest import crest_level, water_levels
from hydroxl.sheets.templates.dams.foundation import curtain_criteria, drainage_curtain, rock_cut
from hydroxl.sheets.templates.dams.gravity import gravity_section
from hydroxl.sheets.templates.dams.prices import MASS, WALL_EXTRAS

WALLS = ".12.17.27"
_STEEPEST_EARTH = 2  # between the manual's flattest rockfill, 1.7, and its earthfill, 2.5


@template(
    "574m",
    "Retaining and transition walls",
    source=SOURCE,
    basis=DERIVED,
    kind=Kind.WALLS,
    leads="NA_max",
)
def joining_walls(s: Tab) -> None:
    bill = Bill(s)
    _inputs(s)
    _size_one_wall(s)
    _take_off(bill)
    bill.add_share(f"{WALLS}.17", WALL_EXTRAS, bill.lines_so_far())
    s.headline(
        {
            "Type of wall": s["wall"],
            "Height": s["H_mu"],
            "Concrete": s["V_c"],
            "Cost before contingency": bill.close(),
        }
    )


def _inputs(s: Tab) -> None:
    water_levels(s)
    s.estimated("El_te", GroundLevel, _ground(s), label="Mean ground level at the wall")
    shared(s, "e_te")
    s.input("N_mu", Number("Number of like walls", "un", at_least=1, whole=True), 2)
    s.input("adjoins", walls.Neighbour, "spillway")
    s.input(
        "V_shared",
        Number("Concrete of each wall counted in its neighbour", "m³", at_least=0),
        0,
        source="Such as the side wall of a spillway",
    )
    holds = Choice("Embankment that the wall holds", options=("earthfill", "rockfill"))
    dam = s.input("dam_type", holds, "rockfill")
    upstream = fed(s, "m_m_dam", UpstreamSlope, 1.5)
    fed(s, "m_j_dam", DownstreamSlope, 1.5)
    fed(s, "H_bl_dam", Number("Freeboard of the embankment", "m", at_least=0), 4)
    s.warn(
        "The slopes go with dam_type",
        np.where(dam == "earthfill", upstream < _STEEPEST_EARTH, upstream >= _STEEPEST_EARTH),
        "m_m_dam is {}, which does not go with dam_type: earthfill has 3, rockfill 1.3 to 1.7",
        upstream,
    )


def _ground(s: Tab) -> Rule:
    plant, in_river = s.book.plant, Kind.RIVER_SPILLWAY | Kind.INTEGRAL | Kind.CONCRETE_DAM
    if plant & Kind.EMBANKMENT and plant & in_river:
        how = "The dam's ground where it meets the concrete structures"
        return Rule(shared(s, "El_edge"), how, doubt.GROUND)
    level = s["NA_max"] - 20
    if plant & Kind.DAM:
        level = np.maximum(level, shared(s, "El_lr"))
    return Rule(level, "On an abutment, under 20 m of water at most", doubt.GROUND)


def _by_wall(s: Tab, retaining: Real, transition: Real) -> Real:
    return np.where(s["wall"] == "retaining", retaining, transition)


def _size_one_wall(s: Tab) -> None:
    thickness, slope = gravity_section(s)
    width, cut = s.criterion("B_ba", CrestWidth, 10, SOURCE), rock_cut(s)
    top = s.assume("e_mu", walls.WallTop, 1, "No figure at hand; room to place")
    far_freeboard = s.criterion(
        "H_bl_c", Number("Freeboard of the concrete structure", "m", at_least=0), 3, SOURCE
    )
    slopes = s["m_m_dam"], s["m_j_dam"]

    s.section("One wall")
    crest = crest_level(s, s["H_bl_dam"])
    s.refuse(
        "The ground is below the crest",
        s["El_te"] >= crest,
        "El_te is not below the crest at {} m, so there is no embankment to hold",
        crest,
    )
    height = s.step("H_mu", "Height above the rock", crest - s["El_te"] + s["e_te"], "m")
    warn_if_absurd(s, "the wall's height", height, 120, "m", "El_te", "NA_max")
    recommended = walls.wall_type(height, s["adjoins"])
    wall = s.step("wall", "Type of wall", recommended, override=walls.WallType)
    s.warn(
        "The wall is of the type that the manual recommends",
        (wall == "retaining") & (recommended == "transition"),
        "the manual recommends a transition wall at an intake, and from a height of 30 m",
    )
    across = width + (slopes[0] + slopes[1]) * height
    length = s.step(
        "L_mu", "Length", _by_wall(s, across, walls.transition_length(height, slopes[0])), "m"
    )
    retaining, transition = (height, top, slope, width, *slopes), (height + cut, thickness, slope)
    s.step(
        "A_mu",
        "Footprint",
        _by_wall(
            s, walls.retaining_footprint(*retaining), length * gravity.base_width(*transition)
        ),
        "m²",
    )
    ramp = thickness * (far_freeboard - s["H_bl_dam"]) / 2
    volume = _by_wall(
        s, walls.retaining_volume(*retaining), length * (gravity.section(*transition) + ramp)
    )
    s.step("V_mu", "Concrete", volume, "m³")
    s.refuse(
        "V_shared fits inside the wall",
        s["V_shared"] > s["V_mu"],
        "V_shared is more than the whole wall, {} m³",
        s["V_mu"],
    )


def _take_off(bill: Bill) -> None:
    s = bill.sheet
    length, footprint = s["L_mu"], s["A_mu"]

    def in_all(name: str, label: str, each: Real, unit: str) -> Symbol:
        return s.step(name, label, s["N_mu"] * each, unit)

    s.section("Quantities, for all walls")
    # A rockfill dam has stripped its own foundation to the rock already.
    stripped = length * foundation.stripping(footprint / length, s["e_te"])
    soil = in_all(
        "V_t", "Common excavation", np.where(s["dam_type"] == "earthfill", stripped, 0), "m³"
    )
    rock = in_all("V_r", "Rock excavation", _by_wall(s, 0, s["e_r"] * footprint), "m³")
    price_open_excavation(bill, WALLS, soil, rock)

    head = np.maximum(s["NA_max"] - (s["El_crest"] - s["H_mu"] - s["e_r"]), 0)
    curtain = length * foundation.grout_holes(head, *curtain_criteria(s))
    holes = in_all("L_tf", "Grout holes", _by_wall(s, 0, curtain), "m")
    price_rock_foundation(bill, WALLS, in_all("A_lf", "Rock to clean", footprint, "m²"), holes)
    drainage_curtain(bill, WALLS, holes)
    concrete = in_all("V_c", "Concrete", s["V_mu"] - s["V_shared"], "m³")
    price_concrete(bill, f"{WALLS}.14", [(MASS, concrete)])
    s.departures.append(
        Departure(
            "A wall's foundation is cleaned as for the dams, except for earthfill dams",
            "The rock under every wall is cleaned",
            "Every wall stands on rock, and a dam with a clay core cleans only under its core",
        )
    )
