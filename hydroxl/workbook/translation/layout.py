"""A book's pages, with their labels, notes, options and formulas translated."""

import copy
import re
from collections.abc import Container, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import groupby
from typing import Any

from hydroxl.errors import UnreadableInput
from hydroxl.formula.arguments import Choice
from hydroxl.formula.definition import WORDS
from hydroxl.formula.symbol import CALL, LEAF, Real, Symbol
from hydroxl.language.choice import ENGLISH
from hydroxl.language.translator import Translator, translator_of
from hydroxl.methods.language.words import in_language
from hydroxl.sheets.messages import LANGUAGE, LISTED_NAME, OPTION_CELLS
from hydroxl.sheets.model.book import Book
from hydroxl.sheets.model.cells import Cell, Span
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.names import SHEET_ID
from hydroxl.workbook.layout.formulas import Layout, Written
from hydroxl.workbook.layout.page import Entry, Page
from hydroxl.workbook.translation.examples import example_texts
from hydroxl.workbook.translation.formulas import FormulaTranslator, outcomes, takes_english
from hydroxl.xlsx.addresses import Area, a1, quoted

_STYLES_OF_NAMES = ("symbol", "tab link", "column name", "sheet id", "account")
_HEADS_STATUSES = "check"  # stands among the columns' names, and is none
# The columns of whole-range functions that hold hydroxl's words. The others repeat the user's.
_WORDED_COLUMNS = ("reason", "refill_check", "best_check")
_ELEMENT = re.compile(r'[A-Z]+[0-9]+(?=(,""\))?$)')


def layout_in(language: str, book: Book, own: Container[Cell] = ()) -> Layout:
    """`own` are the single inputs that hold the user's text, and not the declared one."""
    if language == ENGLISH:
        return Layout(book)
    return TranslatedLayout(book, language, translator_of(language), own)


class TranslatedLayout(Layout):
    def __init__(
        self, book: Book, language: str, translator: Translator, own: Container[Cell] = ()
    ) -> None:
        super().__init__(book)
        self.language, self.translator = language, translator
        self.texts = FormulaTranslator(self.translator, language, book.tabs)
        self.examples = {x: y for x, y in example_texts(book, translator).items() if x not in own}
        self._names = self._cells_of(book, (LISTED_NAME,))
        self._worded = self._cells_of(book, _WORDED_COLUMNS)
        self._gives_option = cache(self._holds_option)
        for page in self.pages.values():
            page.entries = {at: self._entry(entry) for at, entry in page.entries.items()}
        self._retitle_views()

    def _retitle_views(self) -> None:
        """Other tabs keep their titles, which are part of names such as `Project!NA_max`."""
        views = [page for page in self.pages.values() if page.is_view]
        titles = {page.tab.title: self.translator.text(page.tab.title) for page in views}
        links = {f"{quoted(old)}!A1": f"{quoted(new)}!A1" for old, new in titles.items()}
        for page in views:
            page.tab.title = titles[page.tab.title]
            page.links = {at: links.get(link, link) for at, link in page.links.items()}
            for at, entry in page.entries.items():
                if entry.style in _STYLES_OF_NAMES and entry.content in titles:
                    page.entries[at] = entry._replace(content=titles[entry.content])

    @staticmethod
    def _cells_of(book: Book, columns: tuple[str, ...]) -> set[Cell]:
        spans = (tab.named.get(name) for tab in book.tabs.values() for name in columns)
        return {cell for span in spans if isinstance(span, Span) for cell in span.cells}

    def text(self, expression: Real, tab: Tab) -> str:
        return super().text(self.texts.formula(expression), tab)

    def formulas(self, tab: Tab) -> Iterator[Written]:
        arrays = (cell for table in tab.tables for _, span in table.blocks for cell in span.cells)
        worded = {self.pages[tab].places.get(cell) for cell in arrays if cell in self._worded}
        call = rf'{in_language.name}(\g<0>,"{self.language}")'
        for each in super().formulas(tab):
            is_worded = each.position in worded
            yield each._replace(text=_ELEMENT.sub(call, each.text)) if is_worded else each

    def finish(self, workbook: Any) -> None:
        from hydroxl.workbook.translation.fittings import translate_fittings

        for page in self.pages.values():
            either = {a1(*at) for cell, at in page.places.items() if takes_english(cell)}
            names = dict(self._hidden_names(page))
            translate_fittings(sheet := workbook[page.tab.title], self.texts, either, names)
            if not (page.is_view or page.tab.sheet_id):  # its English title is shown as a name
                mark = sheet.cell(*page.names[SHEET_ID][:2])
                mark.number_format = f'"{self.translator.text("Tab")} "@'
        workbook.properties.title = self.texts.text(workbook.properties.title)
        workbook.properties.language = self.language

    def _entry(self, entry: Entry) -> Entry:
        content = entry.content
        if isinstance(content, Cell):
            return entry._replace(content=self._cell(content))
        if not isinstance(content, str) or (
            entry.style in _STYLES_OF_NAMES and content != _HEADS_STATUSES
        ):
            return entry
        return entry._replace(content=self.texts.text(content))

    def _cell(self, cell: Cell) -> Cell:
        """A copy to write, so that the book still calculates in English."""
        changes: dict[str, Any] = {}
        if cell in self.examples:
            changes["value"] = self.examples[cell]
        elif isinstance(cell.formula, str) and cell.formula and cell not in self._names:
            changes["formula"] = self.texts.literal(cell.formula)
        elif cell.unit == "text" and any(map(_may_give_text, outcomes(cell.formula))):
            changes["formula"] = in_language(cell.formula, self.language)
        elif cell.is_input and isinstance(choice := cell.argument, Choice):
            options = tuple(map(self.translator.option, choice.options))
            changes["argument"] = replace(choice, options=options)
            with suppress(UnreadableInput):  # the cell's check tells of that
                if isinstance(cell.value, str):
                    changes["value"] = self.translator.option(choice.read(cell.value))
        if not changes:
            return cell
        written = copy.copy(cell)
        vars(written).update(changes)
        return written

    def _hidden_names(self, page: Page) -> Iterator[tuple[str, str]]:
        """They say which language the tab is in, and which cells to read back in English."""
        yield LANGUAGE, f'"{self.language}"'
        places = {at for cell, at in page.places.items() if self._gives_option(cell)}
        places |= {at for at, entry in page.entries.items() if entry.style.startswith("basis ")}
        cells = sorted(at[::-1] for at in places)
        runs = groupby(enumerate(cells), key=lambda each: (each[1][0], each[1][1] - each[0]))
        for number, ((column, _), run) in enumerate(runs, 1):
            rows = [row for _, (_, row) in run]
            area = Area(rows[0], column, rows[-1], column).text(absolute=True)
            yield f"{OPTION_CELLS}{number}", f"{quoted(page.tab.title)}!{area}"

    def _holds_option(self, cell: Cell) -> bool:
        if cell.argument is not None or cell in self._names:
            return isinstance(cell.argument, Choice)
        return cell in self._worded or any(map(self._is_option, outcomes(cell.formula)))

    def _is_option(self, outcome: Real) -> bool:
        if not isinstance(outcome, Symbol):
            return isinstance(outcome, str) and outcome in self.translator.options
        if outcome.op == LEAF:
            target = outcome.args[0]
            first = target.rows[0][0] if isinstance(target, Span) else target
            may_be_word = first.unit == "text" or first.argument is not None
            return may_be_word and self._gives_option(first)
        return outcome.op == CALL and outcome.args[0].unit == WORDS and outcome.args[0].native


def _may_give_text(outcome: Real) -> bool:
    """A function of many results, of which some are numbers and some, such as a month, are not."""
    is_call = isinstance(outcome, Symbol) and outcome.op == CALL
    return is_call and not outcome.args[0].native and outcome.args[0].unit != WORDS
