"""Adds the views to a book's pages, each in its place among the tabs."""

from hydroxl.sheets.model.book import Book
from hydroxl.sheets.model.cells import Home
from hydroxl.sheets.model.kinds import Kind
from hydroxl.sheets.names import PROJECT
from hydroxl.workbook.layout.page import Page
from hydroxl.workbook.layout.views.budget import budget
from hydroxl.workbook.layout.views.drawings import drawings
from hydroxl.workbook.layout.views.summary import summary


def with_views(book: Book, pages: dict[Home, Page]) -> dict[Home, Page]:
    """A plant's come first, as they are handed in; 57ope alone is followed by its table."""
    tables = [budget(tab) for tab in book.tabs.values() if tab.kind & Kind.BUDGET]
    declared = list(pages.values())
    if book.plant:
        project = book.tabs[PROJECT]
        views = [each for each in (drawings(project), *tables) if each]
        ordered = [summary(project, pages, views), *views, *declared]
    else:
        ordered = [*declared[:1], *tables, *declared[1:]]
    if book.tab_count:
        book.tab_count.formula = len(ordered)
    return {page.tab: page for page in ordered}
