"""The block of a concrete dam that holds the diversion sluiceways."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hydroxl.formula import Number, Real
from hydroxl.methods.manual.dams import gravity
from hydroxl.sheets.model import ranges
from hydroxl.sheets.parts.bill import Bill
from hydroxl.sheets.parts.concrete import Mix
from hydroxl.sheets.parts.sluiceways import SECTION, concrete_around, sill_input, through_dam

_HIGHEST_SILL = 10  # m above the lowest ground


class Block(NamedTuple):
    """Concrete to add to the dam's, and the volumes of the dam that it takes the place of."""

    pours: Sequence[tuple[Mix, Real]]
    replaces: Sequence[Real]


SOLID = Block((), ())


def pierce(bill: Bill) -> Block:
    s = bill.sheet
    sill = sill_input(s)
    projection = s.assume(
        "L_piers_ad",
        Number("Reach of the sluiceways' walls upstream of the dam", "m", at_least=0),
        2,
        "No figure at hand; room for two gate slots",
    )
    s.section(SECTION)
    rise = np.maximum(s["El_crest"] - sill, 0)
    length = s.step(
        "L_ba", "Width of the dam at the sill", gravity.base_width(rise, s["e_ba"], s["m_c"])
    )
    row = through_dam(bill, length=length, freeboard=s["El_crest"] - s["NA_max"], sill=sill)
    lowest = ranges.smallest(s["ground_used"])
    s.warn(
        "The sluiceways are at the bottom of the profile",
        (sill < ranges.smallest(s["El_f"])) | (sill > lowest + _HIGHEST_SILL),
        "the sluiceways' sill, El_ca_ad, is at {} m but the lowest ground is at {} m",
        sill,
        lowest,
    )
    s.refuse(
        "The sluiceways fit in the dam",
        row.total_width > s["L_crest"],
        "the sluiceways take {} m, but the dam is {} m long",
        row.total_width,
        s["L_crest"],
    )
    ((wall_mix, walls), *others), replaced = concrete_around(row)
    plan = (row.total_width - row.count * row.width) * projection
    piers = s.step("V_piers_ad", "Walls upstream, up to the crest", plan * rise, "m³")
    return Block([(wall_mix, walls + piers), *others], [replaced])
