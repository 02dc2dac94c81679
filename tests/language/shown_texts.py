"""Finds the finished texts that hydroxl shows: in workbooks, function help and command help."""

import re

from hydroxl.cli.main import root_command
from hydroxl.cli.wording import help_texts
from hydroxl.formula.arguments import Choice
from hydroxl.formula.basis import Basis
from hydroxl.formula.symbol import Symbol
from hydroxl.language.catalogue import Catalogue
from hydroxl.language.translator import Translator
from hydroxl.methods import all_functions
from hydroxl.methods.manual.energy import sizing
from hydroxl.methods.replacement import plan
from hydroxl.sheets.model.cells import Cell
from hydroxl.sheets.plant.plant import design_of
from hydroxl.workbook.layout.validation import validation_for
from hydroxl.workbook.translation.formulas import MARK
from hydroxl.workbook.translation.layout import TranslatedLayout
from tests.language.source_messages import numbered
from workbooks.generate import PLANTS, all_templates

# Given by functions of whole tables, whose bodies cannot be traced.
_TABLE_RESULTS = plan.BEST_YEAR, plan.DEFERRED, plan.AFTER, sizing.IN_TIME, "no storage"


class Listener(Translator):
    """Translates nothing, and notes what it was asked."""

    def __init__(self):
        super().__init__(Catalogue({}, {}))
        self.texts, self.words, self.where = {}, {}, ""

    def text(self, text):
        self.texts.setdefault(text, self.where)
        return text

    def option(self, word):
        self.words.setdefault(getattr(word, "key", word), self.where)
        return word


def as_message(text):
    return numbered(text.strip(), MARK.pattern)


def shown_texts():
    heard = Listener()
    heard.where = "options"
    for word in (*map(str, Basis), *_TABLE_RESULTS):
        heard.option(word)
    _functions(heard)
    heard.where = "commands"
    for text in help_texts(root_command()):
        heard.text(text)
    for name in (*all_templates(), *PLANTS):
        heard.where = name
        book = design_of(PLANTS.get(name, name).split()).book()
        layout = TranslatedLayout(book, "pt", heard)
        for page in layout.pages.values():
            _page(heard, layout, page)
    return heard


def _page(heard, layout, page):
    """The layout has asked for its constants. A list's middle rows are like its first."""
    lists = (table for table in page.tab.tables if table.fields and not table.has_estimate)
    columns = [y for x in lists for y in (x.statuses, *(z.cells for z in x.columns.values()))]
    alike = {page.places.get(cell) for cells in columns for cell in cells[2:]}
    for content in (entry.content for at, entry in page.entries.items() if at not in alike):
        is_cell = isinstance(content, Cell)
        for each in (content.formula, content.rule) if is_cell else (content,):
            if isinstance(each, Symbol):
                layout.texts.formula(each)
    for argument in {cell.argument for cell in page.places if cell.is_input}:
        if validation := validation_for(argument):
            heard.text(validation.error)
    for _, chart in page.charts:
        for text in (chart.title, chart.x_title, chart.y_title, *chart.series):
            heard.text(text)


def _functions(heard):
    for function in all_functions().values():
        heard.where = "functions"
        for paragraph in re.split(r"\n\s*\n", function.description):
            heard.text(" ".join(paragraph.split()))
        for parameter in function.parameters:
            argument = parameter.argument
            columns = [each.argument for each in getattr(argument, "fields", ())]
            for each in (argument, getattr(argument, "each", None), *columns):
                for option in each.options if isinstance(each, Choice) else ():
                    heard.option(option)
            heard.text(parameter.help)
        heard.text(function.source)
        heard.text(function.unit)
