"""Estimates of the valley at the dam, and of the reservoir."""

import numpy as np

from hydroxl.formula import Real
from hydroxl.formula.symbol import branch
from hydroxl.methods.manual.site import river
from hydroxl.sheets.model.kinds import Kind
from hydroxl.sheets.model.ranges import largest, smallest
from hydroxl.sheets.model.site_data import Rule
from hydroxl.sheets.site import doubt
from hydroxl.sheets.site.known import Known

ABOVE_AND_BELOW = 7  # m of a dam's height: its freeboard, and its foundation under the riverbed
LOW_DAM, TALLEST_DAM = 30, 220  # m
AREA_PER_MEGAWATT = 0.07  # km²
DIVERTED_HEAD = Kind.HEADRACE | Kind.SURGE_TANK | Kind.PELTON  # the dam gives little of the head


def from_stations(k: Known, name: str) -> Real:
    """What typed stations say of an input that they supersede, or None."""
    if k.stations is None or name not in ("El_lr", "crest_length", "dam_height"):
        return None
    station, ground = (k.stations.columns[each].ref for each in ("station", "ground"))
    if name == "crest_length":
        return np.maximum(largest(station) - smallest(station), 1)
    if name == "dam_height":
        return np.maximum(k["NA_max"] + ABOVE_AND_BELOW - smallest(ground), 1)
    return smallest(ground)


def bed_under(normal_level: Real, dam_height: Real) -> Real:
    return normal_level - dam_height + np.minimum(ABOVE_AND_BELOW, 0.45 * dam_height)


def dam_height(k: Known) -> Rule:
    whole_head = np.maximum(k.head, 0) + k.normal_depth + ABOVE_AND_BELOW
    if k.plant & DIVERTED_HEAD:
        how = f"{LOW_DAM} m, since the waterway gives most of the head"
        return Rule(np.minimum(whole_head, LOW_DAM), how, doubt.GROUND)
    how = f"The head, the river's depth, and {ABOVE_AND_BELOW} m of freeboard and foundation"
    return Rule(np.minimum(whole_head, TALLEST_DAM), how, doubt.FLOOD)


def riverbed(k: Known) -> Rule:
    if k.leads_with("NA_dcr"):
        how = "Below the diversion flood by its depth in a river of this size"
        return Rule(k["NA_dcr"] - river.river_depth(k["Q_k"], k.flood), how, doubt.FLOOD)
    # Published heights are often the powerhouse's, which is founded far below the riverbed.
    deepest = k["NA_fu"] - np.maximum(1.5 * k.normal_depth, 0.3 * k.head)
    level = np.maximum(bed_under(k["NA_max"], k["dam_height"]), deepest)
    how = "From the dam's height, but at most 30% of the head under the tailwater"
    if k.stations is not None:
        level = branch(k.stations.is_typed, from_stations(k, "El_lr"), level)
        how = f"The lowest station typed, or else {how[0].lower()}{how[1:]}"
    return Rule(level, how, doubt.FLOOD)


def river_width(k: Known) -> Rule:
    how = "Lacey's width for a river of this size"
    if not k.leads_with("crest_length"):
        return Rule(river.river_width(k.flood), how, doubt.FLOOD)
    valley = k["crest_length"], k.depth
    if not k.has_river:
        how = "35% of the axis that slopes of 1.25 to 1 leave"
        return Rule(river.bed_in_valley(*valley), how, doubt.FLOOD)
    return Rule(river.river_width(k.flood, *valley), f"{how}, or less in a gorge", doubt.FLOOD)


def bank_slope(k: Known) -> Rule:
    if not k.leads_with("crest_length"):
        return Rule(4, "An open valley", doubt.FLOOD)
    mean = (k["crest_length"] - k["B_river"]) / (2 * np.maximum(k.depth, 1))
    return Rule(np.clip(mean, 0.5, 6), "The valley's mean slope, from 0.5 to 6", doubt.FLOOD)


def ground_at_edge(k: Known) -> Rule:
    return Rule(k["El_lr"], "The riverbed", doubt.GROUND)


def soil_depth(_: Known) -> Rule:
    return Rule(3, "A shallow cover, as where dams are usually sited", doubt.SOIL)


def lowest_level(k: Known) -> Rule:
    depth = k.depth if k.has_depth else k.head
    if depth is None:
        return Rule(k["NA_max"] - 3, "A drawdown of 3 m", doubt.WATER_LEVEL)
    how = f"A drawdown of 5% of the {'depth at the dam' if k.has_depth else 'head'}, up to 10 m"
    return Rule(k["NA_max"] - np.clip(0.05 * depth, 0, 10), how, doubt.WATER_LEVEL)


def reservoir_area(k: Known) -> Rule:
    if k.leads_with("crest_length"):
        area = river.reservoir_area(k["crest_length"], k.depth, k.flood if k.has_river else 5000)
        return Rule(area, "From the valley's width and depth, and the river's size", doubt.LAND)
    if k.leads_with("P_ini"):
        return Rule(AREA_PER_MEGAWATT * k["P_ini"], "7 ha for each MW", doubt.LAND)
    return Rule(10, "A small reservoir, with no dam to go on", doubt.LAND)
