"""The stilling basin and the ski jump. Each sizes itself, and later takes off its quantities."""

import numpy as np

from hydroxl.formula import WORDS, Choice, Number, Real, is_blank
from hydroxl.language.options import InSense
from hydroxl.methods.manual.open_channel import mean_velocity
from hydroxl.methods.manual.spillways import discharge, jump, ski_jump
from hydroxl.methods.manual.spillways.arguments import SOURCE, Level, Width
from hydroxl.methods.manual.spillways.jump import GREATEST_FROUDE, LEAST_FROUDE
from hydroxl.methods.manual.spillways.volumes import AERATION, WALL_TOP
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.templates.spillways.setting import Design
from hydroxl.sheets.templates.spillways.takeoff import KEY, Reach, Takeoff

_SHOWN = 0.01  # the last digit that the sheet shows


def energy_line(s: Tab, design: Design) -> None:
    share, why = (0.15, "a long chute") if design.abutment else (0.05, "a smooth, steep face")
    holds = Number("Friction loss, of the fall from crest to river", "%", at_least=0, at_most=0.5)
    loss = s.assume("k_loss", holds, share, f"An allowance for {why}")
    s.step("h_f", "Head lost to friction", loss * np.maximum(s["El_cv"] - s["NA_ccr"], 0), "m")


class StillingBasin:
    def __init__(self, s: Tab, design: Design) -> None:
        tailwater, channel = s["NA_ccr"], s["El_cr"]
        s.section("Stilling basin, for the 100-year flood")
        flood = s.step("Q_bd", "Flow, at most Q_v", np.minimum(s["Q_c"], s["Q_v"]), "m³/s")
        reservoir = s["NA_max"]
        if not design.gated:
            head = discharge.lesser_head(flood, s["Q_v"], s["H_d"])
            reservoir = reservoir + s.step("H_c", "Head on the crest", head)
        energy = s.step("El_energy", "Energy line at the inlet", reservoir - s["h_f"], "m")
        narrowed = jump.basin_width(flood, s["B_ch"], energy, tailwater, channel)
        s.step("B_bd_narrow", "Width that keeps the Froude number within 9", narrowed)
        self.width = s.step("B_bd", "Width of the basin", s["B_ch"], "m", override=Width)
        flow = (flood, self.width)
        wanted = s.step(
            "Fr_tw",
            "Froude number that suits the tailwater",
            jump.basin_froude(*flow, energy, tailwater),
        )
        floor = jump.basin_floor(*flow, energy, wanted, channel)
        self.floor = s.step("El_bd", "Floor of the basin", floor, override=Level)
        before = s.step("y_1", "Depth before the jump", jump.fast_depth(*flow, energy, self.floor))
        s.step("v_1", "Velocity before the jump", mean_velocity(*flow, before))
        froude = s.step("Fr_1", "Froude number", jump.froude_number(*flow, before))
        after = s.step("y_2", "Depth after the jump", jump.sequent_depth(before, froude))
        ratio = Number("Length of the basin over y_2", "-", above=0)
        length = after * s.assume("k_bd", ratio, 6, "A free jump on a plain floor (USBR)")
        s.step("L_bd", "Length of the basin", length, "m")
        margin = Number("Freeboard of the basin's walls", "m", at_least=0)
        freeboard = s.assume("H_bl_bd", margin, 2, "For the waves of the jump")
        water = np.maximum(after, tailwater - self.floor)
        s.step("H_bd", "Height of its walls", water + freeboard, "m")
        taper = Number("Length of a taper for each metre that a wall moves in", "-", at_least=0)
        flare = s.assume("k_taper", taper, 3, "Only for a basin narrower than the chute")
        s.step("L_tp", "Length of the taper", flare * np.abs(s["B_ch"] - self.width) / 2, "m")
        self._check(s)

    def _check(self, s: Tab) -> None:
        froude = s["Fr_1"]
        strong = froude > GREATEST_FROUDE + _SHOWN
        # Item 5.5.5 narrows a basin only where that is economic. Its taper and its deeper floor
        # cost more than the slab that is saved, so a strong jump is accepted at the full width.
        why = "Above Fr = 9 it is strong; B_bd_narrow in B_bd_set steadies it, at a higher cost"
        kind = np.where(strong, "strong", InSense("steady", "jump"))
        s.step("jump", "Kind of jump", kind, WORDS, source=why)
        chosen = ~is_blank(s["B_bd_set"]) | ~is_blank(s["El_bd_set"])
        s.warn(
            "The Froude number is from 4.5 to 9, or above only at the full width",
            (froude < LEAST_FROUDE - _SHOWN) | (strong & chosen),
            "Fr_1 is {}; the manual asks for 4.5 to 9. A lower floor or a wider basin raises it",
            froude,
        )
        shortfall = self.floor + s["y_2"] - s["NA_ccr"]
        s.warn(
            "The tailwater holds the jump in the basin",
            shortfall > _SHOWN,
            "the tailwater is {} m too low to hold the jump; lower El_bd",
            shortfall,
        )
        s.warn(
            "The basin is at least a quarter as wide as the chute",
            self.width < s["B_ch"] / 4,
            "the basin narrows from {} m to {} m, which may not pay; compare a wider B_bd_set",
            s["B_ch"],
            self.width,
        )

    def take_off(self, works: Takeoff) -> None:
        s = works.sheet
        ground, wall = s["El_te_dis"], s["H_bd"]
        thickness = Number("Thickness of the basin's slab", "m", above=0)
        slab = s.assume("e_bd", thickness, 1.5, "Anchored against the pulsing of the jump")
        taper = Reach("tp", "Taper", s["L_tp"], (s["B_ch"] + self.width) / 2, self.floor, ground)
        works.line(taper, slab, wall)
        works.line(Reach("bd", "Basin", s["L_bd"], self.width, self.floor, ground), slab, wall)
        run = Number("Slope of the ramp out of the basin, horizontal to 1 vertical", "-", above=0)
        rise = np.maximum(s["El_cr"] - self.floor, 0)
        length = rise * s.assume("m_ramp", run, 4, "Gentle enough for stones to wash out")
        works.excavate(Reach("rp", "Exit ramp", length, self.width, self.floor + rise / 2, ground))


class SkiJump:
    """A low ogee has a protection slab on the floor of the downstream channel instead."""

    def __init__(self, s: Tab, design: Design) -> None:
        self.width = s["B_ch"]
        s.section("Ski jump, or protection slab below a low ogee")
        energy = s.step("El_energy", "Energy line in the design flood", s["NA_xmx"] - s["h_f"], "m")
        clear = Number("Height of the lip above the 100-year tailwater", "m", at_least=0)
        clearance = s.assume("h_lip", clear, 1, "The manual puts it above; 1 m lets air in")
        low = s["El_cv"] - (s["NA_ccr"] + clearance) < s["H_d"] / 2
        outlet = s.step(
            "outlet",
            "Outlet: a slab if the fall is under half the head",
            np.where(low, "slab", "ski jump"),
            WORDS,
            override=Choice("Outlet", options=("ski jump", "slab")),
        )
        self._slab = slab = outlet == "slab"
        lip: Real = np.where(slab, s["El_cr"], s["NA_ccr"] + clearance)
        lip = s.step("El_se", "Level of the lip or slab", lip, "m", override=Level)
        s.refuse(
            "The outlet is below the crest",
            lip >= s["El_cv"],
            "El_se ({}) must be below the crest ({}); a low ogee takes a slab",
            lip,
            s["El_cv"],
        )
        depth = s.step("y_se", "Depth there", jump.fast_depth(s["Q_v"], self.width, energy, lip))
        speed = s.step("v_se", "Velocity there", mean_velocity(s["Q_v"], self.width, depth))
        radius = s.step("R_se", "Radius of the bucket", np.where(slab, 0, ski_jump.radius(depth)))
        lowest = np.where(slab, lip, lip - ski_jump.rise(radius))
        self.floor = s.step("El_fs", "Lowest point of the bucket or slab", lowest, "m")
        throw = np.where(slab, 0, ski_jump.throw(speed, lip - s["NA_xcr"]))
        s.step("L_jet", "Throw of the jet", throw)
        s.step("H_se", "Height of the walls", AERATION * depth, "m", source=SOURCE)
        s.warn(
            "A ski jump has the fall to form a jet",
            ~slab & low,
            "the manual advises against a ski jump below so low an ogee",
        )
        s.warn(
            "The lip is above the 100-year tailwater",
            ~slab & (lip < s["NA_ccr"]),
            "the lip, El_se, is {} m under the 100-year tailwater",
            s["NA_ccr"] - lip,
        )
        if design.abutment:
            s.warn(
                "The chute ends in a ski jump",
                slab,
                "the chute ends in a protection slab, which needs sound rock downstream",
            )

    def take_off(self, works: Takeoff) -> None:
        s, slab, floor = works.sheet, self._slab, self.floor
        radius, slope, ground = s["R_se"], s["i_end"], s["El_te_dis"]
        ratio = Number("Length of a protection slab over the head", "-", above=0)
        apron = s["H_d"] * s.assume("k_slab", ratio, 2, "Keeps scour away from a low ogee's toe")
        s.section("Profile")
        length = np.where(slab, apron, ski_jump.length(radius, slope))
        length = s.step("L_se", "Length of the bucket or slab", length, "m")
        base = np.minimum(ground - s["e_te"], floor) - s[KEY]
        base = s.step("El_fd_se", "Its foundation", base, "m")
        area = np.where(
            slab, length * (floor - base), ski_jump.section_area(radius, slope, floor - base)
        )
        area = s.step("A_se", "Its cross-section", area, "m²")
        width = self.width + 2 * WALL_TOP
        works.found(Reach("se", "Bucket or slab", length, width, base, ground))
        works.pour("slab", "V_c_se", "Bucket or slab", area * width)
        works.walls(Reach("se", "Bucket or slab", length, width, floor, ground), s["H_se"])
