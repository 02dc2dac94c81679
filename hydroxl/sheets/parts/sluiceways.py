"""Diversion sluiceways (account .12.16.24), on the tab and the bill of the structure they pierce.

Call one of `through_dam`, `through_gated_spillway` and `through_ungated_spillway` before
`bill.close()`, and start a new section afterwards. Each adds

- the shared inputs Q_k, NA_dcr and NA_max, and the sluiceways' own inputs and checks;
- N_ad, B_1ad, H_ad, B_ad and NA_dm, which it also provides to a plant. Every other name ends in
  `_ad`, or in `_ad_set` or `_ad_built`, except the spillways' switch `sluiceways` (yes or no);
- the gates' priced lines and, for a dam, those of the approach and downstream channels.

With the switch at "no", every one of those results and quantities is zero, NA_dm included.

The manual puts the sluiceways' concrete, foundation and other excavation in the dam or spillway
and prints no formula for them. `concrete_around` gives the concrete.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from hydroxl.formula import DERIVED, PRINTED, Choice, Departure, Number, Real
from hydroxl.formula.symbol import Symbol
from hydroxl.methods.manual.diversion import arguments as holds
from hydroxl.methods.manual.diversion import openings, sluiceways
from hydroxl.methods.manual.gates import OpeningCount
from hydroxl.sheets.model.kinds import Kind
from hydroxl.sheets.model.site_data import Rule
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.parts.bill import Bill
from hydroxl.sheets.parts.channels import (
    APPROACH,
    DOWNSTREAM,
    cut_channel,
    low_bank,
    warn_if_narrow,
)
from hydroxl.sheets.parts.concrete import Mix
from hydroxl.sheets.parts.groundworks import price_open_excavation
from hydroxl.sheets.parts.mixes import PLUG, WALLS_AND_SLABS
from hydroxl.sheets.parts.openings import (
    CHANNEL_ACCOUNT,
    Openings,
    Works,
    head_on_sill,
    pass_flood,
    price_closure,
)
from hydroxl.sheets.parts.shared import depth_at_dam, shared
from hydroxl.sheets.site import doubt

SECTION = "Diversion sluiceways"
_TALLEST = 3.1  # height over width
_SHALLOW = 20  # m of reservoir, under which kQ = 3.2 would raise the river above NA_max


@dataclass(frozen=True)
class Sluiceways(Openings):
    works: Works
    length: Real


def sill_input(s: Tab) -> Symbol:
    rule = Rule(shared(s, "El_lr"), "The riverbed", doubt.WATER_LEVEL)
    return s.estimated("El_ca_ad", holds.InletSill, rule, section=SECTION)


def through_dam(bill: Bill, *, length: Real, freeboard: Real, sill: Real = None) -> Sluiceways:
    """`length` is the dam's base along the flow, and `freeboard` its crest above NA_max.

    Without `sill`, the level of the approach channel's floor, it adds the input El_ca_ad.
    """
    s = bill.sheet
    works = Works(s, "sluiceways", "ad", "_ad")
    row = _size(works, sill, shared(s, "NA_max"), length)
    _pass_and_close(bill, row, freeboard)

    ground = low_bank(s)
    reach = Rule(shared(s, "B_river") / 2, "Half the river's width", doubt.LENGTH)
    soil_in, rock_in = cut_channel(s, APPROACH, row.total_width, row.sill, reach, ground, "_ad")
    soil_out, rock_out = cut_channel(
        s, DOWNSTREAM, row.total_width, s["El_cr_ad"], reach, ground, "_ad"
    )
    warn_if_narrow(s, row.total_width)
    soil = works.step("V_t_ad", "Common excavation of both channels", soil_in + soil_out, "m³")
    rock = works.step("V_r_ad", "Rock excavation of both channels", rock_in + rock_out, "m³")
    price_open_excavation(bill, CHANNEL_ACCOUNT, soil, rock)
    return row


def through_gated_spillway(
    bill: Bill,
    *,
    gates: Real,
    gate_width: Real,
    pier: Real,
    crest: Real,
    length: Real,
    sill: Real = None,
    built: bool | None = None,
) -> Sluiceways:
    """`pier` is a pier's thickness, `crest` the ogee's level and `length` its base along the flow.

    `built` is the switch's example value: by default yes, unless another tab of the plant
    takes the river.
    """
    works = _switched(bill.sheet, built)
    row = _size(works, sill, crest, length, (gates, gate_width, pier))
    works.refuse(
        "The sluiceways fit under the gates",
        (row.count > 2 * gates) | (2 * row.width + pier > gate_width + 1e-9),
        "{} sluiceways {} m wide do not fit, two to a bay, under {} gates {} m wide",
        row.count,
        row.width,
        gates,
        gate_width,
    )
    _close_in_spillway(bill, row)
    return row


def through_ungated_spillway(
    bill: Bill,
    *,
    crest: Real,
    length: Real,
    sill: Real = None,
    width: Real = None,
    built: bool | None = None,
) -> Sluiceways:
    """As `through_gated_spillway`. Given the spillway's `width`, it checks that they fit."""
    works = _switched(bill.sheet, built)
    row = _size(works, sill, crest, length)
    if width is not None:
        works.warn(
            "The sluiceways fit in the spillway",
            row.total_width > width,
            "the sluiceways take {} m, but the spillway is {} m wide",
            row.total_width,
            width,
        )
    _close_in_spillway(bill, row)
    return row


def concrete_around(row: Sluiceways) -> tuple[list[tuple[Mix, Real]], Symbol]:
    """The pours of the walls, sill, roof and plug, and the volume of mass that they replace.

    Price the pours with the structure's own concrete, and deduct the volume from its mass.
    """
    works, s = row.works, row.works.tab
    s.section(SECTION)

    def volume(name: str, label: str, formula: Real) -> Symbol:
        formula = works.if_built(formula)
        return s.step(name, label, formula, "m³", source=holds.CRITERIA, basis=DERIVED)

    size = (row.count, row.width, row.height, row.wall, row.length)
    walls = volume("V_walls_ad", "Sill, walls and roof", openings.wall_concrete(*size))
    plug = volume(
        "V_plug_ad", "Concrete that fills them", row.count * row.width * row.height * row.length
    )
    block = volume("V_block_ad", "Mass concrete that these replace", walls + plug)
    return [(WALLS_AND_SLABS, walls), (PLUG, plug)], block


def _switched(s: Tab, built: bool | None) -> Works:
    if built is None:
        built = not s.book.plant & Kind.DIVERSION
    choice = Choice("Is the river diverted through this spillway?", options=("yes", "no"))
    switch = s.input("sluiceways", choice, "yes" if built else "no", section=SECTION)
    s.may_be_unbuilt.add(SECTION)
    return Works(s, "sluiceways", "ad", "_ad", switch == "yes")


def _size(
    works: Works, sill: Real, top: Real, length: Real, bays: tuple[Real, Real, Real] | None = None
) -> Sluiceways:
    """`top` is the level they must stay under; `bays` the gates' number, width and pier."""
    s = works.tab
    flow = shared(s, "Q_k")
    if sill is None:
        sill = sill_input(s)
    options: dict[str, Any] = {"source": holds.SOURCE, "basis": PRINTED, "section": SECTION}
    if bays:
        wanted = s.input("k_Q_ad", holds.FlowCoefficient, 3.2, **options)
    else:
        options["source"] = f"The manual's 3.2; 2.2 is assumed under {_SHALLOW} m of water"
        usual = np.where(depth_at_dam(s) < _SHALLOW, 2.2, 3.2)
        wanted = s.default("k_Q_ad", holds.FlowCoefficient, usual, **options)
    s.section(SECTION)
    count = works.step(
        "N_ad",
        "Number of sluiceways",
        sluiceways.count_under_gates(bays[0]) if bays else sluiceways.count(flow),
        "un",
        override=OpeningCount,
    )
    width = works.step(
        "B_1ad",
        "Width of a sluiceway",
        sluiceways.width_under_gates(*bays[1:]) if bays else sluiceways.width(flow, wanted, count),
        "m",
        override=holds.OpeningWidth,
    )
    height = _height(works, openings.height(flow, wanted, count, width), top - sill)
    thickness = bays[2] if bays else sluiceways.wall_thickness(height)
    wall = works.step("e_pl_ad", "Thickness of their walls", thickness, "m")
    total = works.step(
        "B_ad", "Total width of the sluiceways", openings.total_width(count, width, wall)
    )
    return Sluiceways(count, width, height, wall, total, sill, works, length)


def _height(works: Works, formula: Real, room: Real) -> Symbol:
    works.refuse(
        "There is room for sluiceways",
        room < openings.LEAST_HEIGHT,
        f"there are only {{}} m above the sluiceways' sill, and they need {openings.LEAST_HEIGHT}",
        room,
    )
    needed = works.step("H_needed_ad", "Height that k_Q_ad asks for", formula)
    height = works.step(
        "H_ad", "Height of a sluiceway", np.minimum(needed, room), "m", holds.OpeningHeight
    )
    works.refuse(
        "The sluiceways stay under the crest",
        height > room,
        "sluiceways {} m high do not fit in the {} m above their sill",
        height,
        room,
    )
    works.warn(
        "The sluiceways leave room for a roof",
        height >= room,
        "the sluiceways reach the crest, {} m above their sill; raise k_Q_ad or their number",
        room,
    )
    works.tab.departures.append(
        Departure(
            "Had ≤ NAmax x Hcp − Elca, and Had ≤ NAmax x Hd − Elca, both for gated spillways",
            "Had is at most the crest's height above the sill, gated or not",
            "The x is a minus, and the text names the height of the ogee as the restriction",
        )
    )
    return height


def _close_in_spillway(bill: Bill, row: Sluiceways) -> None:
    freeboard = bill.sheet.input(
        "H_bl_ad",
        holds.Freeboard,
        4,
        label="Top of the gate guides above NA_max",
        source=holds.SOURCE,
        basis=PRINTED,
        section=SECTION,
    )
    row.works.warn(
        "The sluiceways are not too tall for their width",
        row.height > _TALLEST * row.width,
        f"the sluiceways are {{}} m high, over {_TALLEST} times their width of {{}} m;"
        " raise k_Q_ad or their number",
        row.height,
        row.width,
    )
    _pass_and_close(bill, row, freeboard)


def _pass_and_close(bill: Bill, row: Sluiceways, freeboard: Real) -> None:
    works = row.works
    label = "Floor of the channel below the sluiceways"
    floor = works.step("El_cr_ad", label, row.sill, "m", Number(label, "m"))
    pass_flood(works, row, row.length, row.sill, floor)
    head = head_on_sill(works, row.sill)
    price_closure(
        works,
        bill,
        CHANNEL_ACCOUNT,
        count=row.count,
        width=row.width,
        height=row.height,
        head=head,
        guide_height=head + freeboard,
    )
