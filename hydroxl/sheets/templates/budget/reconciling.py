"""Ties a plant's budget to its tabs, and repeats their warnings."""

from collections.abc import Sequence

import numpy as np

from hydroxl.formula import Number, given_or
from hydroxl.formula.symbol import Symbol, branch, joined
from hydroxl.sheets.messages import OWN_TABS, WARNING
from hydroxl.sheets.model.cells import Cell
from hydroxl.sheets.model.edit_checks import Mishap
from hydroxl.sheets.model.form import CRITERIA
from hydroxl.sheets.model.ledger import Remark
from hydroxl.sheets.model.ranges import added
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.templates.budget.accounts import Accounts

_SHEET, _SHEETS = "_xlfn.SHEET", "_xlfn.SHEETS"


def reconcile(s: Tab, structures: Sequence[Tab], accounts: Accounts) -> None:
    missed = added([tab["cost"] for tab in structures]) - added(accounts.carried)
    s.refuse(
        "Every line of every tab is counted once",
        np.abs(missed) > 0.5,
        "the tabs' totals differ from the lines collected here by {}; read the warnings on the"
        " other tabs, or run hydroxl upgrade",
        missed,
    )
    s.section("Workings: where each collected tab stands")
    for tab in structures:
        _warn_on_copies(s, tab)
    _count_tabs(s)
    _repeat_warnings(s)


def _count_tabs(s: Tab) -> None:
    """No formula can tell a copied structure from a tab of notes, so the user says which it is."""
    holds = Number("Tabs of your own, such as notes", "un", at_least=0, whole=True)
    own = given_or(s.input(OWN_TABS, holds, None, section=CRITERIA), 0)
    s.book.tab_count = Cell(s, "hc_tabs", "Tabs that hydroxl made", "un", workbook_only=True)
    s.add(s.book.tab_count)
    further = np.maximum(Symbol(_SHEETS) - s.book.tab_count.ref, 0)
    uncollected = (
        "added tabs that are in no total: {}. For a copied structure, run hydroxl upgrade; count"
        f" any other in {OWN_TABS}, on {s.title}"
    )
    too_many = f"{OWN_TABS} is {{}} too many, and would hide a copied structure"
    s.book.tabs_check = s.watch_edits(
        "The budget collects every tab",
        [Mishap(WARNING, further - own, uncollected), Mishap(WARNING, own - further, too_many)],
    )


def _warn_on_copies(s: Tab, tab: Tab) -> None:
    """A copy of the tab takes this check along, and finds that the budget points elsewhere."""
    own_place = Symbol(_SHEET, tab["cost"])
    place = Cell(s, None, tab.title, "un", formula=own_place, workbook_only=True)
    s.add(place)
    message = f"{s.title} does not collect this copied tab; hydroxl upgrade adds it to the plant"
    is_copy = 1 * (own_place != place.ref)
    tab.watch_edits("The budget collects this tab", [Mishap(WARNING, is_copy, message)])


def _repeat_warnings(s: Tab) -> None:
    s.section("Warnings on the other tabs")
    for tab in s.answers_for:
        texts = [
            branch(
                Symbol("LEFT", x.ref, len(WARNING)) == WARNING.strip(),
                joined(Symbol("MID", x.ref, len(WARNING) + 1, 500), ". "),
                "",
            )
            for x in tab.cautions
        ]
        summary = branch(
            tab.warnings.ref > 0, joined(tab.warnings.ref, " in all. ", *texts), "None"
        )
        s.add(Remark(f"{tab.title}: {tab.heading}", Cell(s, formula=summary, workbook_only=True)))
