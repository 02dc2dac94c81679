"""The Project tab: each shared level and flow once, and the results that structures pass on."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from hydroxl.formula import DERIVED, INPUT, Number, Real, Text
from hydroxl.formula.symbol import Symbol
from hydroxl.methods.manual.budget import merit
from hydroxl.sheets.messages import GIVEN
from hydroxl.sheets.model.book import Book
from hydroxl.sheets.model.cells import MONEY, Cell, cell_of
from hydroxl.sheets.model.kinds import Kind
from hydroxl.sheets.model.site_data import Rule
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.names import PROJECT, PROJECT_NAME
from hydroxl.sheets.parts.plausible import warn_if_absurd
from hydroxl.sheets.parts.shared import stations_of
from hydroxl.sheets.plant import axis, completeness, layout, reservoir
from hydroxl.sheets.site.data import SITE_DATA
from hydroxl.sheets.site.known import Known
from hydroxl.sheets.site.rules import site_input
from hydroxl.sheets.site.valley_rules import bed_under
from hydroxl.sheets.sites import Site

_PASSED_ON = "Results that one structure passes to others"
_ADDED_UP = (
    "P",
    "h_p",
    "V_ens",
    "V_ensj",
)  # of any other name, the first structure's result is taken
_HEAD_TOLERANCE = 0.03
_USUAL_LOAD = 0.6
_AWAY_FROM_ITS_TAB = {
    "V_ens": "Cofferdam fill that becomes part of the dam",
    "V_ensj": "Of the downstream cofferdam, fill in the dam",
    "H_x": "Maximum head on the draft tube's floor",
    "L_td": "Length of each diversion tunnel",
    "El_sol": "Level of the intake's sill",
}

# In each chain, no value should be above the next.
_IN_ORDER = (
    ("NA_fu", "NA_min", "NA_max"),
    ("El_lr", "NA_dcr", "NA_ccr", "NA_xcr"),
    ("NA_dm", "NA_max"),
    ("El_lr", "NA_min"),
    ("Q_k", "Q_v"),
    ("Q_c", "Q_v"),
)


def _leading_numbers(plant: Kind) -> tuple[str, ...]:
    """Five for a whole plant. One that lacks a structure leads with what its others need."""
    if plant & Kind.POWERHOUSE:
        leads = ["P_ini", "NA_fu"]
    elif plant & Kind.WATERWAY & ~Kind.HEADRACE:
        leads = ["Q_t", "NA_fu"]
    else:
        leads = ["El_lr", "Q_t", "L_headrace"] if plant & Kind.HEADRACE else ["El_lr"]
    if plant & (Kind.SPILLWAY | Kind.RIVER_WORKS):
        leads.append("Q_v" if plant & Kind.SPILLWAY else "Q_k")
    return ("NA_max", *leads, *(["crest_length"] if plant & Kind.DAM else []))


class Project:
    def __init__(self, book: Book, site: Site) -> None:
        self.tab = book.add_tab(
            PROJECT, "Hydropower plant", source="The plant's own data", basis=DERIVED
        )
        self.tab.site, self.tab.leads = site, _leading_numbers(book.plant)
        self._structures: list[Tab] = []
        self.tab.input(PROJECT_NAME, Text("Name of the site"), None, source="Heads the Summary")

    def join(self, structures: Sequence[Tab]) -> None:
        self._structures = list(structures)
        powerhouses = layout.of_kind(structures, Kind.POWERHOUSE)
        for second in powerhouses[1:]:
            # Linked, each powerhouse would install the whole plant's capacity.
            second.mark_example(second.give_rule(second.needs.pop("P_ini"), second.site.P_ini))
        if powerhouses and powerhouses[0].kind & Kind.PELTON:
            for tailrace in layout.of_kind(structures, Kind.TAILRACE):
                del tailrace.offers["h_p"]  # the jets are in the air above it
        for tank in layout.tanks_without_tunnel(structures):
            del tank.needs["El_sol"]  # the sill then follows the penstock, which follows the tank
        needed = {name for tab in structures for name in tab.needs}
        for name in SITE_DATA:
            if name in needed:
                self._value(name)
        if "NA_fu" in self.tab and "NA_max" in self.tab:
            self._refuse_no_head()
        axis.add_widths(self.tab, structures)
        for tab in structures:
            self.serve(tab)
        layout.reconcile(self.tab, structures)
        completeness.warn_of_missing(self.tab, structures)
        if powerhouses:
            self._heads_and_energy(powerhouses[0])
        self._check_order()
        self._check_riverbed()

    def serve(self, tab: Tab) -> None:
        """Link each input that the tab needs, if the Project tab or a structure has it."""
        for name, cell in tab.needs.items():
            if (value := self._value(name)) is not None:
                cell.formula, cell.source = value, "Project tab"

    def close(self, budget: Tab) -> None:
        self.serve(budget)
        s = self.tab
        s.section("Cost of each structure, before contingency")
        for tab in self._structures:
            label = f"{tab.title}: {tab.heading}"
            cost = s.step(f"cost_{tab.title}", label, tab["cost"], MONEY, source=tab.title)
            cell_of(cost).mixed = True
        shown = [("Installed capacity", "P"), ("Maximum net head", "H_1")]
        figures = {label: s[name] for label, name in reversed(shown) if name in s}
        s.headline(figures | {label: cell.ref for label, cell in budget.headlines[2:]})
        s.speaks_for = budget

    def _value(self, name: str) -> Real:
        """The Project tab's cell for a name, added when it is first asked for; None if no tab
        has it."""
        s = self.tab
        if name in s:
            return s[name]
        # A diversion sheet's water level comes before that of sluiceways in a dam, and that before
        # a spillway's. The intake feeds a headrace tunnel before it feeds a penstock.
        first = Kind.RIVER_WORKS | Kind.HEADRACE_TUNNEL
        tabs = sorted(self._structures, key=lambda x: (not x.kind & first, bool(x.kind & Kind.DAM)))
        if offers := [tab.offers[name] for tab in tabs if name in tab.offers]:
            return self._passed_on(name, offers)
        if name == "NA_xmx":
            # As an input it would stay behind when NA_max is changed.
            normal = self._value("NA_max")
            s.section(_PASSED_ON)
            why = "NA_max, since no ungated spillway raises it"
            holds = SITE_DATA[name]
            return s.step(name, holds.label, normal, "m", override=holds, source=why, basis=INPUT)
        if name in SITE_DATA:
            dam = layout.main_dam(self._structures)
            known = Known(self._value, s.leads, s.book.plant, stations_of(dam) if dam else None)
            if name == "A_res":
                return reservoir.flooded_area(s, known)
            return site_input(s, name, known)
        return None

    def _passed_on(self, name: str, offers: list[Cell]) -> Symbol:
        label, formula = _AWAY_FROM_ITS_TAB.get(name, offers[0].label), offers[0].ref
        if len(offers) > 1 and name in _ADDED_UP:
            label, formula = f"{label}, in all", Symbol("SUM", *(each.ref for each in offers))
        elif len(offers) > 1 and name == "NA_xmx":
            formula = Symbol("MAX", *(each.ref for each in offers))
        else:
            offers = offers[:1]
        self.tab.section(_PASSED_ON)
        source = "From " + ", ".join(each.tab.title for each in offers)
        label = SITE_DATA[name].label if name in SITE_DATA else label
        return self.tab.step(name, label, formula, offers[0].unit, source=source, basis=INPUT)

    def _heads_and_energy(self, powerhouse: Tab) -> None:
        s, given = self.tab, self._value
        loss, capacity = self._value("h_p"), given("P")
        is_pelton = powerhouse.kind & Kind.PELTON
        outlet = given("El_d" if is_pelton else "NA_fu")
        highest, lowest, assumed = given("NA_max"), given("NA_min"), given("H_1")
        usual = Rule(_USUAL_LOAD * given("Q_t"), "60% of what the turbines take", 0)
        mean_flow = s.estimated("Q_m", merit.MeanFlow, usual)
        s.section("Head and energy")
        label = "Maximum gross head, to the Pelton runner" if is_pelton else "Maximum gross head"
        gross = s.step("H_gross", label, highest - outlet, "m")
        allowed = s.step("h_p_assumed", "Head loss that H_1 allows for", gross - assumed, "m")
        if loss is None:
            loss = np.maximum(allowed, 0)
        else:
            cell_of(loss).label = "Head loss in the whole waterway"
        net = s.step("H_net", "Maximum net head after the waterway's losses", gross - loss, "m")
        s.warn(
            "H_1 agrees with the levels and the head losses",
            np.abs(net - assumed) > _HEAD_TOLERANCE * assumed,
            "the turbines are sized for H_1 = {} m, but the levels and losses leave {} m",
            assumed,
            net,
        )
        head = s.step("H_m", "Mean net head", merit.mean_head(highest, lowest, outlet, loss))
        flow = reservoir.with_storage(s, mean_flow, highest, lowest)
        s.step(
            "E_f",
            "Firm energy",
            merit.firm_energy(head, flow, capacity),
            override=Number("Firm energy", "MW avg", above=0),
        )

    def _check_order(self) -> None:
        s = self.tab
        for chain in _IN_ORDER:
            present = [name for name in chain if name in s]
            for lower, upper in pairwise(present):
                s.warn(
                    f"{lower} is not above {upper}",
                    s[lower] > s[upper],
                    f"{lower} is {{}}, which is above {upper}, {{}}",
                    s[lower],
                    s[upper],
                )

    def _refuse_no_head(self) -> None:
        highest, tailwater = self.tab["NA_max"], self.tab["NA_fu"]
        self.tab.refuse(
            "The reservoir is above the tailwater",
            highest <= tailwater,
            "NA_max, {} m, must be above NA_fu, {} m",
            highest,
            tailwater,
        )

    def _check_riverbed(self) -> None:
        s = self.tab
        if "dam_height" not in s:
            return
        bed, height = s["El_lr"], s["dam_height"]
        inputs = "El_lr", "NA_fu", "the stations"
        warn_if_absurd(s, "the riverbed under the tailwater", s["NA_fu"] - bed, 70, "m", *inputs)
        implied, state = bed_under(s["NA_max"], height), cell_of(height).state
        assert state is not None
        s.warn(
            "dam_height agrees with the riverbed",
            (state.ref == GIVEN) & (np.abs(bed - implied) > np.maximum(height / 10, 2)),
            "dam_height puts the riverbed at {} m, but the dam is priced on El_lr, {} m. A"
            " published height is often the powerhouse's; if it is the dam's, give El_lr",
            implied,
            bed,
        )
