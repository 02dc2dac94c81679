"""The Summary tab of a plant: one page for those who read no other."""

from collections.abc import Mapping, Sequence

from hydroxl.formula.symbol import Real, Symbol, branch, joined
from hydroxl.sheets.messages import ESTIMATED, EXAMPLE, GIVEN
from hydroxl.sheets.model.cells import MONEY, Cell, Home, cell_of, column_of
from hydroxl.sheets.model.charts import Chart
from hydroxl.sheets.model.kinds import Kind
from hydroxl.sheets.model.ledger import Remark
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.names import PROJECT_NAME, STAND_INS
from hydroxl.sheets.parts.bill import ACCOUNTS
from hydroxl.sheets.templates.budget.likely_range import RESTS_ON
from hydroxl.sheets.templates.budget.rates import CONTINGENCY
from hydroxl.workbook.layout.checks import BULLET, verdict_on
from hydroxl.workbook.layout.page import (
    AMOUNT,
    BASIS,
    CHECK,
    LABEL,
    SOURCE,
    SYMBOL,
    UNIT,
    VALUE,
    Page,
    bracketed,
    heading,
    unit_text,
)
from hydroxl.workbook.layout.views.blank import blank_view, put_working, shown
from hydroxl.xlsx.addresses import Area, quoted

SUMMARY = "Summary"
_WIDTHS = (34, 11, 8, 10, 4, 25, 14, 15)
_SITE_DATA = "P_ini NA_max NA_min NA_fu El_lr Q_t Q_v crest_length waterway_length A_res E_f"
_MOST_ESTIMATES = 7


def summary(project: Tab, pages: Mapping[Home, Page], views: Sequence[Page]) -> Page:
    page = blank_view(SUMMARY, "Summary of the estimate", project, _WIDTHS)
    name, after = project[PROJECT_NAME], page.row
    page.row = 1
    page.put(LABEL, branch(name == "", project.heading, name), "title", BASIS)
    page.row = after
    heading(page, "The site", {SOURCE: "Still estimated", CHECK: "At stake"}, right=[CHECK])
    top = page.row
    _site(page, project)
    bottom, page.row = page.row, top
    _estimates(page, project)
    page.row = max(page.row, bottom)
    _budget(page, project.speaks_for)
    _stand_ins(page, project)
    _tabs(page, [*(each.tab for each in views), *project.book.tabs.values()])
    _warnings(page, pages)
    page.print_end, page.fills_page = page.row, True
    return page


def _repeated(page: Page, column: int, cell: Cell, style: str, last: int = 0) -> Cell:
    """With the format that it has at home."""
    copy = shown(page, cell.ref)
    page.put(column, copy, style, last)
    page.entries[page.row, column] = page.entries[page.row, column]._replace(format_of=cell)
    return copy


def _site(page: Page, project: Tab) -> None:
    for cell in (cell_of(project[name]) for name in _SITE_DATA.split() if name in project):
        page.row += 1
        page.put(LABEL, cell.label, "label")
        page.put(SYMBOL, shown(page, cell.ref, cell.unit, 1), "value")
        page.put(VALUE, unit_text(page, cell.unit), "unit")
        page.put(UNIT, cell.state and shown(page, cell.state.ref), "state")


def _estimates(page: Page, project: Tab) -> None:
    columns = ("survey_name", "survey_input", "survey_at_stake")
    ranked = [project[name].args[0].cells for name in columns if name in project]
    top = page.row + 1
    for name, label, stake in list(zip(*ranked, strict=True))[:_MOST_ESTIMATES]:
        page.row += 1
        text = branch(name.ref == "", "", joined(label.ref, " (", name.ref, ")"))
        page.put(SOURCE, shown(page, text), "label", AMOUNT)
        _repeated(page, CHECK, stake, "value")
    page.ranked.append(range(top, page.row + 1))
    for state in (GIVEN, ESTIMATED, EXAMPLE) if project.book.counts else ():
        count = project.book.counts[state]
        page.row += 1
        page.put(SOURCE, count.label, "total label", AMOUNT)
        _repeated(page, CHECK, count, "total")


def _budget(page: Page, budget: Tab) -> None:
    def row(label: str, cost: Real, is_total: bool = False, unit: str = MONEY) -> Cell:
        page.row += 1
        text = label if unit == MONEY else unit_text(page, f" ({unit})", label)
        page.put(LABEL, text, "total label" if is_total else "label", SYMBOL)
        cell = shown(page, cost, unit, 0 if unit == MONEY else 2)
        page.put(VALUE, cell, "total" if is_total else "value", UNIT)
        return cell

    heading(page, "The budget", {})
    top = page.row + 1
    accounts = [
        row(f"{code} {words}", budget[f"acc_{code[1:]}"]) for code, words in ACCOUNTS.items()
    ]
    contingencies = [budget[f"contingency_{key}"] for key in CONTINGENCY if key != "17"]
    row("Contingencies on these accounts", Symbol("SUM", *contingencies))
    for name in ("direct_cost", "indirect_cost", "interest_cost", "total_cost"):
        row(cell_of(budget[name]).label, budget[name], name in ("direct_cost", "total_cost"))
    for name in ("total_low", "total_high"):
        row(cell_of(budget[name]).label, budget[name])
    for cell in (cell_of(budget[name]) for name in ("cost_per_kW", "cost_benefit_index")):
        row(cell.label, cell.ref, unit=cell.unit)
    codes = [shown(page, code) for code in ACCOUNTS]
    millions = [shown(page, each.ref / 1e6, decimals=1) for each in accounts]
    put_working(page, [*codes, *millions], top)
    bars = {"Cost": column_of(millions).ref}
    chart = Chart("bar", "Direct cost by account", column_of(codes).ref, bars, "", "Millions")
    page.charts.append((Area(top, SOURCE, page.row, CHECK), chart))
    page.row += 1
    page.put(LABEL, RESTS_ON, "note", CHECK)


def _stand_ins(page: Page, project: Tab) -> None:
    for remark in (x for x in project.sections.get(STAND_INS, ()) if isinstance(x, Remark)):
        page.row += 1
        page.put(LABEL, remark.label, "label")
        page.put(SYMBOL, shown(page, remark.text.ref), "note", CHECK)


def _tabs(page: Page, tabs: Sequence[Tab]) -> None:
    """A structure shows one of its key figures beside its cost."""

    def link(tab: Tab, first: int, last: int, end: int) -> None:
        page.put(first, tab.heading, "label", last)  # LibreOffice would not wrap a link
        page.put(last + 1, tab.title, "tab link", end)
        page.links[page.row, last + 1] = f"{quoted(tab.title)}!A1"

    heading(page, "The layout, with costs before contingency", {CHECK: "Cost"})
    for tab in (each for each in tabs if each.kind & Kind.STRUCTURE):
        page.row += 1
        link(tab, LABEL, VALUE, BASIS)
        label, figure = tab.headlines[:-1][:2][-1]
        page.put(SOURCE, unit_text(page, bracketed(figure.unit), label), "source")
        _repeated(page, AMOUNT, figure, "value")
        _repeated(page, CHECK, cell_of(tab["cost"]), "value")
    heading(page, "The other tabs", {})
    for number, tab in enumerate(each for each in tabs if not each.kind & Kind.STRUCTURE):
        page.row += not number % 2
        link(tab, *((SOURCE, AMOUNT, CHECK) if number % 2 else (LABEL, VALUE, BASIS)))


def _warnings(page: Page, pages: Mapping[Home, Page]) -> None:
    heading(page, "Open warnings and errors", {})
    failing = [(tab.title, each.failing.ref) for tab, each in pages.items() if each.failing]
    lines = [Symbol("SUBSTITUTE", x, BULLET, f"{tab}: ") for tab, x in failing]
    every = shown(page, joined(*lines))
    put_working(page, [every], page.row)
    page.row += 1
    page.put(LABEL, shown(page, verdict_on(page, every.ref, "None")), "all findings", CHECK)
    page.verdict = page.row
