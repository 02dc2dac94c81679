"""The five rows at the top of a tab."""

from hydroxl.formula.symbol import CALL, Real, Symbol, branch, joined
from hydroxl.methods.manual.powerhouse.speed import synchronous_speed
from hydroxl.sheets.messages import ERROR, ESTIMATED, EXAMPLE, GIVEN, PASSED
from hydroxl.sheets.model.cells import Span
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.names import SHEET_ID
from hydroxl.version import VERSION
from hydroxl.workbook.layout.page import (
    AMOUNT,
    BASIS,
    CHECK,
    LABEL,
    MONEY_ROW,
    SOURCE,
    Entry,
    Page,
    bracketed,
    unit_text,
)
from hydroxl.xlsx.addresses import Area

_NO_ADDIN = f"{ERROR}needs the hydroxl add-in. Without it, ask for a plain export"


def put_header(page: Page) -> None:
    tab, book = page.tab, page.tab.book
    page.row = 1
    page.put(LABEL, tab.heading, "title", BASIS)
    page.row = 2
    page.put(LABEL, tab.sheet_id or tab.title, "sheet id")
    page.names[SHEET_ID] = Area(2, LABEL, 2, LABEL)
    page.row = 3
    page.put(
        LABEL, f"{tab.source + '. ' if tab.source else ''}hydroxl {VERSION}", "subtitle", BASIS
    )
    page.row = MONEY_ROW
    if book.currency is not None and book.price_date is not None:
        text = joined("Money in ", book.currency, " of ", book.price_date)
        if (factor := book.price_factor) is not None:
            scaled = joined(" (source prices × ", Symbol("ROUND", factor, 4), ")")
            text = joined(text, Symbol("IFERROR", branch(factor == 1, "", scaled), ""))
        page.put(LABEL, text, "subtitle", BASIS)
    page.row = 5
    page.put(LABEL, _summary(tab), "summary", BASIS)
    for page.row, (label, cell) in enumerate(tab.headlines, 1):
        page.put(SOURCE, unit_text(page, bracketed(cell.unit), label), "key label", AMOUNT)
        page.entries[page.row, CHECK] = Entry(cell.ref, "key figure", 0, cell)


def _summary(shown_on: Tab) -> Real:
    """What an edit of this tab has broken is told in full, since its check may be far away."""
    tab = shown_on.speaks_for
    broken: Real = tab.faults.ref > 0
    for _, cell in tab.headlines:
        broken = broken | Symbol("ISERROR", cell.ref)
    where = "on this or the other tabs" if tab.answers_for else "or beside the inputs"
    warned = joined("Warning: ", tab.warnings.ref, f" to read under Checks {where}")
    passed: Real = f"{PASSED}: every check passes"
    if tab.book.counts:
        given, estimated, examples = map(tab.book.count_of, (GIVEN, ESTIMATED, EXAMPLE))
        left = joined(passed, "; ", estimated, " of the site's data are still estimated")
        invented = (given == 0) & (examples > 0)
        passed = branch(
            invented,
            f"{PASSED}, but only an example: type your own data in the yellow cells",
            branch(estimated > 0, left, passed),
        )
        warned = joined(warned, branch(invented, ". This is only an example", ""))
    clean = branch(tab.warnings.ref > 0, warned, passed)
    failed: Real = "Error: see the first cell in error, and Checks"
    of_the_total = {x: rows for x, rows in tab.edit_checks.items() if x is tab.book.tabs_check}
    for check, rows in (of_the_total | shown_on.edit_checks).items():
        happened = Symbol("MAX", Span([rows]).ref) > 0
        clean = branch(happened, check.ref, clean)
        if check in shown_on.refusals:
            failed = branch(Symbol("LEFT", check.ref, 5) == ERROR[:5], check.ref, failed)
    # A call that cannot fail by itself tells a missing add-in from a wrong input.
    no_addin = Symbol("ISERROR", Symbol(CALL, synchronous_speed, 60, 2))
    return branch(broken, branch(no_addin, _NO_ADDIN, failed), clean)
