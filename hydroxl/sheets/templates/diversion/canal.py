"""Sheet 573c."""

import numpy as np

from hydroxl.formula import DERIVED, Choice, Departure, Number, pick
from hydroxl.methods.manual import open_channel
from hydroxl.methods.manual.common import GRAVITY
from hydroxl.methods.manual.diversion import canal
from hydroxl.methods.manual.diversion.arguments import SOURCE, ConduitLength
from hydroxl.methods.manual.diversion.canal import FREE, SUBMERGED, SUPERCRITICAL
from hydroxl.sheets.model.kinds import Kind
from hydroxl.sheets.model.site_data import Rule
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.template import template
from hydroxl.sheets.parts import channels
from hydroxl.sheets.parts.bill import Bill
from hydroxl.sheets.parts.groundworks import price_open_excavation
from hydroxl.sheets.parts.openings import CHANNEL_ACCOUNT, Works, offer_upstream_level
from hydroxl.sheets.parts.shared import depth_at_dam, provides, shared
from hydroxl.sheets.site import doubt
from hydroxl.sheets.sites import LOW_HEAD
from hydroxl.sheets.templates.diversion.flood import recurrence_time
from hydroxl.sheets.templates.diversion.profile import water_profile

_LEVELS = "Water levels"
_PROFILE_MARGIN = 1  # m, half of a cofferdam's freeboard


@template(
    "573c",
    "Diversion canal or narrowed riverbed",
    source=SOURCE,
    site=LOW_HEAD,
    kind=Kind.DIVERSION_CANAL,
    leads="Q_k NA_dcr",
)
def diversion_canal(s: Tab) -> None:
    bill = Bill(s)
    _inputs(s)
    recurrence_time(s, "narrowing")
    _regime(s)
    _simplified_levels(s)
    water_profile(s)
    _adopt_level(s)
    _check_velocities(s)
    _excavate(bill)
    s.headline(
        {
            "Diversion flood": s["Q_k"],
            "Regime": s["regime"],
            "Mean velocity": s["v_m"],
            "Water level upstream": s["NA_dm"],
            "Cost before contingency": bill.close(),
        }
    )


def _inputs(s: Tab) -> None:
    flood, river = shared(s, "Q_k"), shared(s, "NA_dcr")
    bed = s.estimated(
        "El_s",
        Number("Mean level of the riverbed below the canal", "m"),
        Rule(shared(s, "El_lr"), "The riverbed at the dam", doubt.WATER_LEVEL),
    )
    width = Rule(shared(s, "B_river"), "The river's width at the dam", doubt.WATER_LEVEL)
    s.estimated("B_s", Number("Mean width of the river below the canal", "m", above=0), width)
    throat = flood / np.sqrt(GRAVITY * (0.75 * np.maximum(river - bed, 1)) ** 3)
    how = "Just narrow enough to control the flow, as item 5.5.3 advises"
    outlet = s.estimated(
        "B_sc", Number("Mean width at the outlet", "m", above=0), Rule(throat, how, doubt.LENGTH)
    )
    wider = Rule(1.2 * outlet, "A fifth wider than the outlet", doubt.LENGTH)
    s.estimated("B_ec", Number("Mean width at the inlet", "m", above=0), wider)
    floor = s.estimated(
        "El_sc",
        Number("Level of the floor at the outlet", "m"),
        Rule(bed, "The riverbed", doubt.FLOOD),
    )
    higher = Rule(floor + 0.3, "0.3 m above the outlet", doubt.FLOOD)
    s.estimated("El_ec", Number("Level of the floor at the inlet", "m"), higher)
    length = Rule(
        150 + 8 * depth_at_dam(s), "150 m, and 8 times the depth at the dam", doubt.LENGTH
    )
    s.estimated("L_cd", ConduitLength, length, label="Length of the canal")
    s.input("bottom", canal.Bottom, "rock", source="A narrowed riverbed is not excavated")
    s.refuse(
        "The river has depth",
        river <= bed,
        "NA_dcr is {}; it must be above the riverbed El_s, {}",
        river,
        bed,
    )


def _regime(s: Tab) -> None:
    flood = s["Q_k"]
    s.section("Regime")
    roughness = s.step(
        "n",
        "Manning's coefficient",
        canal.roughness(s["bottom"]),
        override=open_channel.Roughness,
        decimals=3,
    )
    for end, key, letters in [("outlet", "cs", "sc"), ("inlet", "ce", "ec")]:
        width, at = s[f"B_{letters}"], f"at the {end}"
        depth = s.step(
            f"y_{key}", f"Critical depth {at}", open_channel.critical_depth(flood, width)
        )
        velocity = s.step(
            f"v_{key}", f"Critical velocity {at}", open_channel.mean_velocity(flood, width, depth)
        )
        level = s.step(f"NA_{key}", f"Critical level {at}", s[f"El_{letters}"] + depth, "m")
        energy = level + open_channel.velocity_head(velocity)
        s.step(f"E_{key}", f"Critical energy level {at}", energy, "m")
    critical = s.step(
        "i_cs",
        "Critical slope at the outlet",
        open_channel.friction_slope(roughness, s["v_cs"], s["y_cs"]),
        basis=DERIVED,
        decimals=5,
    )
    depth = s.step("y_s", "Depth of the river", s["NA_dcr"] - s["El_s"], "m")
    velocity = s.step(
        "v_s", "Velocity of the river", open_channel.mean_velocity(flood, s["B_s"], depth)
    )
    slope = s.step(
        "i_s",
        "Energy slope of the river",
        open_channel.friction_slope(roughness, velocity, depth),
        decimals=5,
    )
    energy = s["NA_dcr"] + open_channel.velocity_head(velocity)
    river = s.step("E_dcn", "Energy level of the river", energy, "m")
    s.step("regime", "Regime", canal.regime(slope, critical, river, s["E_cs"]))
    s.departures.append(
        Departure(
            "A diversion canal's critical slope is partly illegible, and slopes are in %",
            "ics = n² vcs² / ycs^(4/3), and slopes are in m/m",
            "It is the formula printed for the river, at critical flow",
        )
    )


def _simplified_levels(s: Tab) -> None:
    flood, regime = s["Q_k"], s["regime"]
    s.section(_LEVELS)
    width = s.step("B_mc", "Mean width of the canal", (s["B_ec"] + s["B_sc"]) / 2, "m")
    by_regime = {
        FREE: canal.controlled_depth(s["y_cs"]),
        SUBMERGED: np.maximum(
            canal.subcritical_depth(flood, width, s["E_dcn"] - s["El_sc"]),
            open_channel.critical_depth(flood, width),
        ),
        SUPERCRITICAL: (s["y_cs"] + s["y_ce"]) / 2,
    }
    depth = s.step("y_m", "Mean depth", pick(regime, by_regime), "m")
    velocity = s.step("v_m", "Mean velocity", open_channel.mean_velocity(flood, width, depth))
    slope = open_channel.friction_slope(s["n"], velocity, depth)
    loss = s.step("h_p", "Head loss along the canal", s["L_cd"] * slope, "m")
    along = {
        FREE: s["El_sc"] + depth,
        SUBMERGED: s["NA_dcr"],
        SUPERCRITICAL: (s["NA_cs"] + s["NA_ce"]) / 2,
    }
    provides(s, "NA_dl", s.step("NA_dl", "Mean level along the canal", pick(regime, along), "m"))
    upstream = {
        FREE: s["E_cs"] + loss,
        SUBMERGED: s["NA_dcr"] + loss + open_channel.velocity_head(velocity),
        SUPERCRITICAL: s["E_ce"],
    }
    s.step("NA_dm_simple", "Level upstream, by the simplified method", pick(regime, upstream), "m")


def _adopt_level(s: Tab) -> None:
    holds = Choice("Method that gives NA_dm", options=("simplified", "profile"))
    method = s.criterion("method", holds, "simplified", "Manual 5.5.3")
    s.section(_LEVELS)
    level = np.where(method == "profile", s["NA_dm_profile"], s["NA_dm_simple"])
    offer_upstream_level(Works(s, "canal", "cd"), level, river_closed=False)
    s.warn(
        "The inlet passes the flood at NA_dm",
        s["NA_dm"] < s["E_ce"] - 0.01,
        "the inlet controls the flow: it needs a level of {}, above NA_dm, {}; widen or lower it",
        s["E_ce"],
        s["NA_dm"],
    )
    s.warn(
        "The profile is not far above NA_dm",
        s["NA_dm_profile"] > s["NA_dm"] + _PROFILE_MARGIN,
        "the profile gives a level of {}, well above NA_dm, {}: the simplified method takes the"
        " floor as level and the canal as wide; consider method = profile",
        s["NA_dm_profile"],
        s["NA_dm"],
    )
    s.warn(
        "The profile is not far below NA_dm",
        s["NA_dm_profile"] < s["NA_dm"] - _PROFILE_MARGIN,
        "NA_dm is {}, well above the profile's {}: the simplified method jumps where the outlet"
        " drowns; consider method = profile",
        s["NA_dm"],
        s["NA_dm_profile"],
    )


def _check_velocities(s: Tab) -> None:
    s.section("Erosion")
    usual = np.where(s["bottom"] == "narrowing", "rockfill", s["bottom"])
    lining = s.step(
        "lining", "Surface that the water runs on", usual, "text", override=canal.Lining
    )
    limit = s.step("v_max", "Velocity limit", canal.velocity_limit(lining))
    at_control = {FREE: s["v_cs"], SUPERCRITICAL: np.maximum(s["v_cs"], s["v_ce"]), SUBMERGED: 0}
    s.warn(
        "The mean velocity is within the limit",
        s["v_m"] > limit,
        "the canal runs at {} m/s, above the {} m/s that {} stands; widen or line it",
        s["v_m"],
        limit,
        lining,
    )
    s.warn(
        "The velocity in the control section is within the limit",
        pick(s["regime"], at_control) > limit,
        "the control section runs at {} m/s, above the {} m/s that {} stands;"
        " protect it with larger rockfill or concrete",
        pick(s["regime"], at_control),
        limit,
        lining,
    )
    s.warn(
        "No lining is left out of the bill",
        (lining != usual) & (lining != "earth"),
        "a surface of {} raises the limit, but the manual prices no lining; add it to the budget",
        lining,
    )


def _excavate(bill: Bill) -> None:
    s = bill.sheet
    dug, whole = s["bottom"] != "narrowing", s["L_cd"]
    s.section("Excavation")
    s.add("A narrowed riverbed has no excavation: its cost is that of its cofferdams, in 573ert3.")
    holds = Number("Length from the inlet to the highest ground, section 0", "m", at_least=0)
    first = s.step("L_ca", holds.label, whole / 2, "m", override=holds, basis=DERIVED)
    s.refuse(
        "The canal is divided within its length",
        first > whole,
        "L_ca is {} m, more than L_cd, {} m",
        first,
        whole,
    )
    second = s.step("L_cr", "Length from there to the outlet", whole - first, "m")
    rules = [
        Rule(
            s["El_s"] + shared(s, "e_te") + rise * (s["NA_dcr"] - s["El_s"]),
            f"Rock above the riverbed by {rise:g} × the flood's depth",
            doubt.GROUND / 3,
        )
        for rise in (1.5, 1, 0.5)
    ]
    soil, rock = [], []
    for side, length, floor in [
        (channels.Side("a", "Upstream half"), first, s["El_ec"]),
        (channels.Side("r", "Downstream half"), second, s["El_sc"]),
    ]:
        ground = channels.ground_levels(s, side, rules, start="at the highest ground")
        channels.warn_if_deep(s, side, floor, ground)
        loose, hard = (
            np.where(dug, x, 0) for x in channels.cut(s, s["B_mc"], length, floor, ground)
        )
        soil.append(s.step(f"V_tc{side.letter}", f"{side.label}: common excavation", loose))
        rock.append(s.step(f"V_rc{side.letter}", f"{side.label}: rock excavation", hard))
    channels.warn_if_narrow(s, s["B_mc"], dug)
    price_open_excavation(
        bill,
        CHANNEL_ACCOUNT,
        s.step("V_tcd", "Common excavation", soil[0] + soil[1], "m³"),
        s.step("V_rcd", "Surface rock excavation", rock[0] + rock[1], "m³"),
    )
    s.warn(
        "The canal's floor is in the kind of ground stated",
        dug & ((s["bottom"] == "rock") != (s["V_rcd"] > 0)),
        "bottom is {}, but the ground levels and e_te give {} m³ of rock",
        s["bottom"],
        s["V_rcd"],
    )
    s.departures.append(
        Departure(
            "The volumes of the downstream half of a diversion canal are illegible",
            "Those of the upstream half, from three sections",
            "Its depths are printed for three, and every other channel has this formula",
        )
    )
