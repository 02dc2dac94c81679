"""A tab's checks. Their list is folded, under a line that repeats whichever of them fail."""

from hydroxl.formula.symbol import Real, Symbol, any_of, branch, joined
from hydroxl.sheets.messages import NOT_CHECKED, PASSED
from hydroxl.sheets.model.cells import Cell, Region, column_of
from hydroxl.sheets.model.edit_checks import row_without_results
from hydroxl.workbook.layout.page import (
    ALERT_ROW,
    CHECK,
    LABEL,
    SYMBOL,
    VALUE,
    VERDICT_LINES,
    Page,
    heading,
    hint,
)

_FOLDED = "Folded rows are now in use: open them with + in the margin, or run hydroxl upgrade"
_UNPRINTED = "Rows have been added below the print area: extend it, then clear this cell"
_NO_RESULTS = " counts, but shows no results: copy those of another row beside it"
BULLET, NEW_LINE = "• ", Symbol("CHAR", 10)
_SUM, _COUNT_FILLED, _IF_SHOWN = 9, 3, 100  # SUBTOTAL's


def put_checks(page: Page, compact: bool) -> None:
    """`compact` saves rows on a tab that holds little but lists."""
    tab = page.tab
    checks = [*tab.refusals, *tab.cautions]
    page.failing = Cell(tab, unit="text", formula=_failing(page, checks), workbook_only=True)
    if compact:
        page.row = max(page.row, ALERT_ROW)
    else:
        heading(page, "Checks", {})
    page.row += 1
    verdict = verdict_on(page, page.failing.ref, "Every check on this tab passes")
    page.put(LABEL, verdict, "findings", CHECK)
    hint(page, "+ in the margin lists the checks")
    page.verdict = page.row
    top = page.row + 1
    for cell in (*checks, tab.faults, tab.warnings):
        page.row += 1
        page.put(LABEL, cell.label, "label", VALUE)
        page.put(VALUE + 1, cell, "long check")
    page.outlined.update(range(top, page.row + 1))
    page.row += 1
    page.folded_rows.add(page.row)
    page.put(LABEL, "Checks that fail", "label")
    page.put(SYMBOL, page.failing, "long check")
    for check, rows in tab.edit_checks.items():
        page.row += 1
        page.folded_rows.add(page.row)
        page.put(LABEL, f"Rows found: {check.label}", "label")
        for column, row in enumerate(rows, SYMBOL):
            page.put(column, row, "value")


def verdict_on(page: Page, messages: Symbol, passing: str) -> Real:
    """Excel does not make a row taller for a calculated text, so one that may have outgrown its
    row says so first. Each of `messages` ends in a new line."""
    length = Symbol("LEN", messages)
    count = length - Symbol("LEN", Symbol("SUBSTITUTE", messages, NEW_LINE, ""))
    lines = count + Symbol("INT", length / page.letters_in_a_line)
    is_long = Symbol("IFERROR", lines > Region(page.tab, VERDICT_LINES).ref, True)
    notice = joined(
        "Messages: ",
        count,
        ". If fewer show, make this row taller or run hydroxl upgrade",
        NEW_LINE,
    )
    return branch(messages == "", passing, joined(branch(is_long, notice, ""), messages))


def _listed(*message: Real) -> Real:
    return joined(BULLET, *message, NEW_LINE)


def _first_of(statuses: Symbol) -> Real:
    first = Symbol("INDEX", statuses, Symbol("MATCH", "*: *", statuses, 0))
    others = Symbol("COUNTIF", statuses, "*: *") - 1
    more = branch(others > 0, joined(" (and ", others, " more further down)"), "")
    return Symbol("IFERROR", _listed(first, more), "")


def _failing(page: Page, checks: list[Cell]) -> Real:
    """Of the messages beside inputs and rows, which are off the paper, the first of each run."""
    tab = page.tab
    beside = [span.ref for span in tab.check_ranges if span.cells[0] not in checks]
    firsts = [_first_of(each) for each in beside]
    parts = [branch(tab.faults.ref + tab.warnings.ref > 0, joined(*firsts), "")] if firsts else []
    idle = []
    not_checked = _listed(Symbol("T", NOT_CHECKED))  # T keeps it a text of its own, to translate
    for group in (each for each in (tab.refusals, tab.cautions) if each):
        all_pass = Symbol("COUNTIF", column_of(group).ref, PASSED) == len(group)
        texts = (branch(x.ref == PASSED, "", _listed(x.ref)) for x in group)
        # Those that could not run are told once, or they would crowd out the one that says why.
        told = Symbol("SUBSTITUTE", joined(*texts), not_checked, "")
        parts.append(branch(all_pass, "", told))
        idle.append(Symbol("COUNTIF", column_of(group).ref, NOT_CHECKED) > 0)
    if idle:
        parts.append(branch(any_of(*idle), not_checked, ""))
    return joined(*parts) if parts else Symbol("T", 0)


def put_alert(page: Page, *own: tuple[Real, Real]) -> None:
    """Under the header, says when the tab does not show or print all that it counts."""
    alerts, hidden = list(own), []
    for area, spare, _ in page.folding:
        page.regions[rows := Region(page.tab)] = area
        measure = _SUM if spare.is_calculated else _COUNT_FILLED
        every, seen = (Symbol("SUBTOTAL", x, rows.ref) for x in (measure, measure + _IF_SHOWN))
        hidden.append(Symbol("IFERROR", Symbol("ABS", every - seen) > 0.001, False))
    if hidden:
        alerts.append((any_of(*hidden), _FOLDED))
    if page.growing:
        alerts.append((Symbol("COUNT", page.unprinted.ref) > 0, _UNPRINTED))
    for table in (each for each in page.tab.tables if each.is_copied and each.calculated):
        row = row_without_results(table)
        alerts.append((row > 0, joined("Row ", row, _NO_RESULTS)))
    text: Real = ""
    for when, message in reversed(alerts):
        text = branch(when, message, text)
    if alerts:
        page.row = ALERT_ROW
        page.put(LABEL, text, "alert", CHECK)
