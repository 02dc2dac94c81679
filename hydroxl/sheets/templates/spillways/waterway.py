"""The approach channel, the chute and the downstream channel."""

import numpy as np

from hydroxl.formula import Number, Real
from hydroxl.methods.manual.spillways import jump, profile, volumes
from hydroxl.methods.manual.spillways.arguments import SOURCE, Length
from hydroxl.sheets.parts.plausible import warn_if_absurd
from hydroxl.sheets.templates.spillways.setting import Design, surveyed
from hydroxl.sheets.templates.spillways.takeoff import Reach, Takeoff

_SECTION = "Channels and chute"


def approach_channel(works: Takeoff, design: Design) -> None:
    s = works.sheet
    limit = Number("Greatest velocity in the approach channel", "m/s", above=0)
    if design.abutment:
        speed = s.assume("v_ca", limit, 4, "The manual sets none here; loses under 1 m of head")
    else:
        speed = s.criterion("v_ca", limit, 2, SOURCE)
    fall = Number("Slope of the ground along the channels, horizontal to 1 vertical", "-", above=0)
    s.assume("m_ground", fall, 5, "Gives the channels' lengths until they are measured")
    width = volumes.channel_width(s["Q_v"], speed, s["NA_xmx"], s["El_ca"], s["B_vt"])
    _channel(works, "ca", "Approach channel", width, s["El_te"])


def downstream_channel(works: Takeoff, dissipator_width: Real) -> None:
    s = works.sheet
    limit = Number("Greatest velocity in the downstream channel", "m/s", above=0)
    speed = s.assume("v_cr", limit, 8, "Unlined sound rock, in the design flood")
    width = volumes.channel_width(s["Q_v"], speed, s["NA_xcr"], s["El_cr"], dissipator_width)
    _channel(works, "cr", "Downstream channel", width, s["El_te_dis"])


def _channel(works: Takeoff, key: str, label: str, width: Real, ground: Real) -> None:
    """A cut that runs out to nothing as the ground falls from `ground` to the channel's floor."""
    s = works.sheet
    floor = s[f"El_{key}"]
    s.section(_SECTION)
    width = s.step(f"B_{key}", f"{label}: width", width)
    depth = np.maximum(ground - floor, 0)
    length = surveyed(
        s,
        f"L_{key}",
        f"{label}: length",
        s["m_ground"] * depth,
        "m_ground × the deepest cut",
        Length,
    )
    mean = surveyed(
        s, f"El_te_{key}", f"{label}: mean ground", floor + depth / 2, "halfway up the deepest cut"
    )
    s.warn(
        f"The {label.lower()} has both a length and a depth, or neither",
        (length > 0) != (mean > floor),
        f"the {label.lower()} is not excavated; give both L_{key}_set and El_te_{key}_set",
    )
    what = label.lower()
    warn_if_absurd(s, f"the mean cut of the {what}", mean - floor, 80, "m", f"El_te_{key}_set")
    warn_if_absurd(s, f"the length of the {what}", length, 3000, "m", f"L_{key}_set")
    works.excavate(Reach(key, label, length, width, floor, mean))


def chute(works: Takeoff, design: Design, outlet: Real) -> None:
    """From the ogee's toe to `outlet`. Below a high ogee it is the face, carried on over rock."""
    s = works.sheet
    s.criterion("e_ch", Number("Thickness of the chute's slab", "m", above=0), 0.7, SOURCE)
    s.section(_SECTION)
    top = _gentle_reach(works, outlet) if design.abutment else s["El_pe"]
    slope = s["i_ch"] if design.abutment else profile.STEEPEST
    s.section(_SECTION)
    length = s.step("L_ch", "Chute: length in plan", np.maximum(top - outlet, 0) / slope, "m")
    mean = (s["El_te"] + s["El_te_dis"]) / 2
    ground = surveyed(s, "El_te_ch", "Chute: mean ground", mean, "the mean of El_te and El_te_dis")
    _line(works, "ch", "Chute", length, (top, outlet), ground)


def _gentle_reach(works: Takeoff, outlet: Real) -> Real:
    s = works.sheet
    length = s.input("L_cs", Length, 0, label="Length of a gentle reach before the chute, if any")
    gradient = Number("Slope of the gentle reach before the chute", "%", above=0, at_most=1)
    slope = s.criterion("i_cs", gradient, 0.04, f"{SOURCE}: 3% to 5%")
    end = s.step("El_cs", "Gentle reach: level at its end", s["El_pe"] - slope * length, "m")
    s.refuse(
        "The gentle reach ends above the dissipator",
        end < outlet,
        "the gentle reach ends at {}, below the dissipator's floor ({}); shorten L_cs",
        end,
        outlet,
    )
    ground = surveyed(s, "El_te_cs", "Gentle reach: mean ground", s["El_te"], "El_te")
    _line(works, "cs", "Gentle reach", length, (s["El_pe"], end), ground)
    return end


def _line(
    works: Takeoff, key: str, label: str, length: Real, ends: tuple[Real, Real], ground: Real
) -> None:
    s = works.sheet
    top, bottom = ends
    floor = s.step(f"El_fl_{key}", f"{label}: mean floor", (top + bottom) / 2, "m")
    # Near the top of a high chute the water has not yet fallen as far as half of its whole loss.
    lost = np.minimum(s["h_f"] / 2, np.maximum(s["El_cv"] - floor, 0))
    depth = jump.fast_depth(s["Q_v"], s["B_ch"], s["NA_xmx"] - lost, floor)
    depth = s.step(f"y_{key}", f"{label}: depth in the design flood", depth)
    wall = s.step(f"H_{key}", f"{label}: height of the walls", volumes.AERATION * depth, "m")
    reach = Reach(key, label, length, s["B_ch"], floor, ground)
    works.line(reach, s["e_ch"], wall, np.hypot(length, top - bottom))
