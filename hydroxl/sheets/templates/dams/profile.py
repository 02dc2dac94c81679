"""The table of stations along a dam's axis, and quantities taken off it by finite differences."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hydroxl.formula import Choice, Departure, Number, Real, given_or
from hydroxl.formula.symbol import Symbol, branch
from hydroxl.methods.manual.dams import axis
from hydroxl.methods.manual.dams.arguments import Freeboard
from hydroxl.sheets.model import ranges
from hydroxl.sheets.model.charts import Chart
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.table import Field, Row
from hydroxl.sheets.parts.bill import Bill
from hydroxl.sheets.parts.price_list import OTHER_COSTS
from hydroxl.sheets.parts.shared import linked, shared
from hydroxl.sheets.templates.dams.checks import check_spacing, check_valley
from hydroxl.sheets.templates.dams.crest import crest_level, water_levels
from hydroxl.sheets.templates.dams.stretches import WORKING, lay_out_stretches
from hydroxl.sheets.templates.dams.valley import ESTIMATE, estimated_stations, takes_the_concrete

LEADS = "NA_max El_lr crest_length"
QUANTITIES = "Quantities"
_STATIONS, _CREST, _SECTIONS = "Stations along the axis", "Crest", "Sections, for a metre of dam"
_ROWS = 70

_FIELDS = (
    Field("station", Number("Station", "m")),
    Field("ground", Number("Ground level", "m")),
    Field("soil", Number("Soil depth; blank is e_te", "m", at_least=0), optional=True),
    Field("to_next", Choice("From here to the next", options=("dam", "break")), optional=True),
)


class Section(NamedTuple):
    """A cross-section, as a quantity's formula sees it."""

    row: Row  # holds the quantities already taken off
    soil: Real

    @property
    def height(self) -> Symbol:
        return self.row["H_i"]

    @property
    def head(self) -> Symbol:
        return self.row["h_w"]


class Profile:
    """`removed` gives the depth from the ground to the foundation, for a depth of soil."""

    def __init__(self, s: Tab, dam_type: str, removed: Callable[[Real], Real]) -> None:
        self.sheet, self._removed = s, removed
        water_levels(s)
        usual_soil = shared(s, "e_te")
        s.section(_STATIONS)
        s.add(
            "Stations increase down the table; repeat one for a cliff. Rows may be left blank."
            " Choose break where another structure takes the axis up to the next station."
            + (" With no break, the plant places them itself." if takes_the_concrete(s) else "")
        )
        self._stations = stations = s.estimated_table("stations", _STATIONS, _FIELDS, rows=_ROWS)
        s.estimate_rows(stations, estimated_stations(s, 3 if dam_type == "concrete" else 4))
        stations.column(
            "e_i", "Soil depth adopted", lambda row: given_or(row["soil"], usual_soil), "m"
        )
        stations.column(
            "El_f", "Level of the foundation", lambda row: row["ground"] - removed(row["e_i"]), "m"
        )
        s.refuse(
            "There are two stations or more",
            ranges.count(stations["station"]) < 2,
            "the table of stations needs at least two rows",
        )
        self._set_crest(dam_type)
        self._stretches, gaps = lay_out_stretches(s, stations)
        self._lay_out_sections()
        self._draw()
        check_valley(s, self._stretches)
        check_spacing(s, stations, dam_type)
        if gaps:
            gaps.check_breaks()
        s.section(QUANTITIES)

    def column(self, name: str, label: str, unit: str, value: Callable[[Section], Real]) -> None:
        """A figure of each section. It is zero where there is no dam."""

        def cell(row: Row) -> Real:
            last = row.index == self._stations.length
            soil = self.sheet["e_end"] if last else self._stations.row(row.index)["e_i"]
            return self._if_filled(row, np.where(row["L_i"] > 0, value(Section(row, soil)), 0))

        self._sections.column(name, label, cell, unit)

    def total(self, column: str) -> Symbol:
        """A column's sum along the dam."""
        return ranges.sum_product(self._sections["L_i"], self._sections[column])

    def take_off(
        self, name: str, label: str, unit: str, value: Callable[[Section], Real]
    ) -> Symbol:
        """The step `name`, summed from a column `<name>_i` of quantities for a metre of dam."""
        self.column(f"{name}_i", label, f"{unit}/m", value)
        self.sheet.section(QUANTITIES)
        return self.sheet.step(name, label, self.total(f"{name}_i"), unit)

    def close(self, bill: Bill, account: str) -> None:
        s = self.sheet
        bill.add_share(f"{account}.17", OTHER_COSTS, bill.lines_so_far(account))
        s.departures.append(
            Departure(
                "5.5.4 estimates a dam's other costs from the length of its crest",
                "2% of the dam's other lines",
                "That expression is not in our copy, and table 5.6.01 prints the percentage",
            )
        )
        s.headline(
            {
                "Maximum height": s["H_ba"],
                "Length of the crest": s["L_crest"],
                "Volume of the dam": s["V_ba"],
                "Cost before contingency": bill.close(),
            }
        )
        for title in (ESTIMATE, WORKING):  # last, out of a reader's way
            s.sections[title] = s.sections.pop(title)

    def _if_filled(self, row: Row, value: Real) -> Real:
        last = row.index == self._stations.length
        return value if last else branch(self._stations.row(row.index).filled, value, None)

    def _set_crest(self, dam_type: str) -> None:
        s = self.sheet
        area = None
        if dam_type != "earthfill":
            note = "Under 50 km², a low dam takes less freeboard; blank is a large reservoir"
            if s.book.plant:
                lake = np.maximum(linked(s, "A_res"), 0.001)
                area = s.default("A_res", axis.ReservoirArea, lake, source=note, optional=True)
            else:
                area = s.input("A_res", axis.ReservoirArea, None, source=note)
        s.section(_CREST)
        depth = axis.crest_level(s["NA_max"], 0, s["NA_xmx"]) - ranges.smallest(s["El_f"])
        arguments = (dam_type, depth) if area is None else (dam_type, depth, area)
        crest_level(s, s.step("H_bl", "Freeboard", axis.freeboard(*arguments), override=Freeboard))

    def _lay_out_sections(self) -> None:
        s, stretches, rows = self.sheet, self._stretches, self._stations.length
        s.section(_CREST)
        s.step("L_crest", "Length of the crest, without breaks", ranges.total(s["L_s"]), "m")
        ends = s.step("L_end", "Length given to the end section", ranges.total(s["L_e"]), "m")
        mean_soil = ranges.sum_product(s["L_e"], s["e_i"]) / ends
        s.step("e_end", "Soil depth at the end section", np.where(ends > 0, mean_soil, 0), "m")

        def station(row: Row) -> Real:
            return "ends" if row.index == rows else stretches.row(row.index)["x_i"]

        def length(row: Row) -> Real:
            stretch = stretches.row(row.index)
            return ends if row.index == rows else stretch["L_w"] - stretch["L_e"]

        def height(section: Section) -> Real:
            if section.row.index == rows:
                return self._removed(section.soil)
            return s["El_crest"] - self._stations.row(section.row.index)["El_f"]

        s.section(_SECTIONS)
        s.add(
            "Each section stands for half the stretch on either side. The last row is the"
            " section where the ground meets the crest."
        )
        self._sections = sections = s.table("cross_sections", _SECTIONS, (), rows=rows + 1)
        sections.column("at", "Station", lambda row: self._if_filled(row, station(row)), "m")
        sections.column("L_i", "Length", lambda row: self._if_filled(row, length(row)), "m")
        self.column("H_i", "Height", "m", height)
        dry = s["El_crest"] - s["NA_max"]
        self.column("h_w", "Depth of water", "m", lambda x: np.maximum(x.height - dry, 0))
        s.section(_CREST)
        s.step("H_ba", "Maximum height", ranges.largest(s["H_i"]), "m")

    def _draw(self) -> None:
        s = self.sheet
        crest = self._stretches.column("z_cr", "Crest", lambda _: 0, "m")
        series = {"Ground": s["z_i"], "Foundation": s["z_f"], "Level of the crest": crest}
        s.section(_CREST)
        s.add(
            Chart(
                "scatter",
                "Profile along the axis",
                s["x_i"],
                series,
                "Station (m)",
                "Level above the crest (m)",
                levels=("Level of the crest",),
            )
        )
