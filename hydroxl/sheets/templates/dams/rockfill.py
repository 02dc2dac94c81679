"""Sheets 574enav, 574enai and 574efc."""

import numpy as np

from hydroxl.formula import DERIVED, Number, Real
from hydroxl.methods.manual.dams import foundation, rockfill
from hydroxl.methods.manual.dams.arguments import (
    SOURCE,
    DownstreamSlope,
    Levelling,
    RockCut,
    UpstreamSlope,
)
from hydroxl.sheets.model.kinds import Kind
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.template import template
from hydroxl.sheets.parts.bill import Bill
from hydroxl.sheets.parts.concrete import DENTAL, price_concrete
from hydroxl.sheets.parts.fill_prices import CLAY_CORE, ROCKFILL, TRANSITIONS
from hydroxl.sheets.parts.groundworks import price_open_excavation, price_rock_foundation
from hydroxl.sheets.parts.price_list import ROCK_ANCHORS
from hydroxl.sheets.templates.dams.embankment import EMBANKMENTS, less_cofferdams, outline, supply
from hydroxl.sheets.templates.dams.foundation import grout_curtain, levelling, rock_cut
from hydroxl.sheets.templates.dams.prices import FACE_SLAB
from hydroxl.sheets.templates.dams.profile import LEADS, Profile

_STEEPEST = 1.3
_NO_FIGURE = "No figure at hand; "


@template(
    "574enav",
    "Rockfill dam with a central clay core",
    source=SOURCE,
    basis=DERIVED,
    kind=Kind.ROCKFILL,
    leads=LEADS,
)
def central_core(s: Tab) -> None:
    profile = _shell(s, flattest=1.7)
    holds = Number("Slope of each face of the core, horizontal to 1", "-", at_least=0)
    slope = s.assume("m_core", holds, 0.25, _NO_FIGURE + "a base about half the height")
    _clay_core(profile, 2 * slope, (slope > s["m_m"]) | (slope > s["m_j"]))


@template(
    "574enai",
    "Rockfill dam with an inclined clay core",
    source=SOURCE,
    basis=DERIVED,
    kind=Kind.ROCKFILL,
    leads=LEADS,
)
def inclined_core(s: Tab) -> None:
    profile = _shell(s, flattest=1.7)
    upper, lower = (
        s.assume(
            name, Number(f"Slope of the core's {face}, horizontal to 1", "-", at_least=0), x, why
        )
        for name, face, x, why in [
            ("m_core_m", "upper face", 0.9, _NO_FIGURE + "a base about 0.4 of the height"),
            ("m_core_j", "underside", 0.5, _NO_FIGURE + "the core lies on the downstream shell"),
        ]
    )
    s.refuse(
        "The core widens with depth",
        upper < lower,
        "m_core_m is less than m_core_j, so the core would narrow with depth",
    )
    _clay_core(profile, upper - lower, upper > s["m_m"])


@template(
    "574efc",
    "Concrete-faced rockfill dam",
    source=SOURCE,
    basis=DERIVED,
    kind=Kind.ROCKFILL,
    leads=LEADS,
)
def concrete_face(s: Tab) -> None:
    bill, profile = Bill(s), _shell(s, flattest=1.5)
    top = s.assume("e_slab", rockfill.SlabTop, 0.3, "None printed; the usual least thickness")
    width = s.assume(
        "b_bedding",
        Number("Horizontal width of the slab's bedding", "m", at_least=0),
        4,
        "None printed; as the transition beside a clay core",
    )
    slab = profile.take_off(
        "V_slab", "Face slab", "m³", lambda x: rockfill.slab(x.height, s["m_m"], top)
    )
    bedding = profile.take_off(
        "V_bedding", "Bedding", "m³", lambda x: rockfill.bands(x.height, width, x.row["V_ba_i"])
    )
    bill.add(f"{EMBANKMENTS}.29", bedding, TRANSITIONS, "Crushed rock under the slab")
    fill = less_cofferdams(s, "V_fill", "Rockfill", s["V_ba"] - bedding, downstream_only=True)
    bill.add(f"{EMBANKMENTS}.25", fill, ROCKFILL)
    _plinth(bill, profile)
    pours = [(FACE_SLAB, slab + s["V_plinth"]), (DENTAL, s["V_dental"])]
    price_concrete(bill, f"{EMBANKMENTS}.14", pours)
    supply(bill, rock=fill + bedding)
    profile.close(bill, EMBANKMENTS)


def _shell(s: Tab, flattest: float) -> Profile:
    """The outline of a dam that stands on rock, and the soil stripped to reach it."""
    allowed = f"{_STEEPEST} for a low dam on good rock to {flattest} for a very high one on poor"
    for name, holds in [("m_m", UpstreamSlope), ("m_j", DownstreamSlope)]:
        middle = round((_STEEPEST + flattest) / 2, 2)
        slope = s.assume(name, holds, middle, f"The middle of the manual's range: {allowed}")
        s.warn(
            f"{name} is within the manual's range",
            (slope < _STEEPEST) | (slope > flattest),
            f"{name} is {{}}; the manual gives {_STEEPEST} to {flattest}",
            slope,
        )
    profile = Profile(s, "rockfill", lambda soil: soil)
    outline(profile)
    profile.take_off(
        "V_t", "Common excavation", "m³", lambda x: foundation.stripping(x.row["b_i"], x.soil)
    )
    return profile


def _clay_core(profile: Profile, widening: Real, too_flat: Real) -> None:
    s = profile.sheet
    bill = Bill(s)
    top = s.assume("b_core", rockfill.CoreTop, 4, _NO_FIGURE + "room for a roller")
    transition, filter_width = (
        s.criterion(name, Number(label, "m", at_least=0), width, SOURCE)
        for name, label, width in [
            ("b_transition", "Width of the transition on each side of the core", 4),
            ("b_filter", "Width of the filter", 2),
        ]
    )
    s.refuse(
        "The core lies inside the dam",
        too_flat | (top > s["B_ba"]),
        "the core is wider than the crest, or its face is flatter than the dam's",
    )
    core = profile.take_off(
        "V_core", "Clay core", "m³", lambda x: rockfill.core(x.height, top, widening)
    )
    bands = profile.take_off(
        "V_transition",
        "Transitions and filter",
        "m³",
        lambda x: rockfill.bands(
            x.height, 2 * transition + filter_width, x.row["V_ba_i"] - x.row["V_core_i"]
        ),
    )
    fill = less_cofferdams(s, "V_fill", "Rockfill", s["V_ba"] - core - bands)
    contact = profile.take_off("A_lf", "Rock to clean", "m²", lambda x: top + widening * x.height)
    price_rock_foundation(bill, EMBANKMENTS, contact, grout_curtain(profile))

    altered = s.input(
        "h_alt",
        foundation.TrenchDepth,
        0,
        source="Through badly altered rock, up to 15 m; 0 where the rock is sound",
    )
    trench = s.step("V_cutoff", "Cut-off trench", foundation.cutoff(altered) * s["L_crest"], "m³")
    rock = s.step("V_r", "Rock excavation", rock_cut(s) * contact + trench, "m³")
    dental = s.step("V_dental", "Levelling concrete", levelling(s) * contact, "m³")
    clay = s.step(
        "V_clay", "Clay in the core and under it", core + np.maximum(rock - dental, 0), "m³"
    )
    price_open_excavation(bill, EMBANKMENTS, s["V_t"], rock)
    price_concrete(bill, f"{EMBANKMENTS}.14", [(DENTAL, dental)])
    bill.add(f"{EMBANKMENTS}.25", fill, ROCKFILL)
    bill.add(f"{EMBANKMENTS}.26", clay, CLAY_CORE)
    bill.add(f"{EMBANKMENTS}.29", bands, TRANSITIONS, "Transitions and filter")
    supply(bill, soil=clay, rock=fill + bands)
    profile.close(bill, EMBANKMENTS)


def _plinth(bill: Bill, profile: Profile) -> None:
    """One plinth for any height, with its anchors and grout curtain."""
    s = bill.sheet
    mean = _NO_FIGURE + "a mean for any height"
    width = s.assume("b_plinth", Number("Width of the plinth", "m", above=0), 6, mean)
    thickness = s.assume("e_plinth", Number("Thickness of the plinth", "m", above=0), 0.6, mean)
    as_others = "None printed for the plinth; as under a clay core"
    cut = s.assume("e_r", RockCut, 1.5, as_others)
    dental = s.assume("e_dental", Levelling, 0.5, as_others)
    anchors = s.assume(
        "k_anchors",
        Number("Rock anchors under the plinth", "m/m²", at_least=0),
        1,
        "None printed; 4 m bars on a 2 m grid",
    )
    area = s.step("A_plinth", "Area of the plinth", width * s["L_crest"], "m²")
    s.step("V_plinth", "Plinth", thickness * area, "m³")
    s.step("V_dental", "Levelling concrete", dental * area, "m³")
    rock = s.step("V_r", "Rock excavation", cut * area, "m³")
    cleaned = s.step("A_lf", "Rock to clean", profile.total("b_i") + area, "m²")
    price_open_excavation(bill, EMBANKMENTS, s["V_t"], rock)
    price_rock_foundation(bill, EMBANKMENTS, cleaned, grout_curtain(profile))
    bill.add(f"{EMBANKMENTS}.13", s.step("L_pr", "Rock anchors", anchors * area, "m"), ROCK_ANCHORS)
