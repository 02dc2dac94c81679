"""Run by a Python that has `uno`: edits workbooks in the LibreOffice at the end of a pipe.

Standard input lists jobs as [source, target, steps]. Rows and columns count from 1.
"""

import json
import os
import sys
import time
from contextlib import suppress

import uno

CONTENTS = 1 | 2 | 4 | 16  # what clearing a cell removes: values, dates, texts and formulas


def setting(name, value):
    made = uno.createUnoStruct("com.sun.star.beans.PropertyValue")
    made.Name, made.Value = name, value
    return made


class Steps:
    def __init__(self, book):
        self.sheets = book.Sheets

    def cells(self, tab, top, left, bottom, right):
        sheet = self.sheets.getByName(tab)
        return sheet.getCellRangeByPosition(left - 1, top - 1, right - 1, bottom - 1)

    def insert(self, tab, row):
        self.sheets.getByName(tab).Rows.insertByIndex(row - 1, 1)

    def delete(self, tab, row, count=1):
        self.sheets.getByName(tab).Rows.removeByIndex(row - 1, count)

    def clear(self, tab, area):
        self.cells(tab, *area).clearContents(CONTENTS)

    def fill(self, tab, top, left, rows):
        """As a paste of values does. An empty text leaves its cell blank."""
        values = tuple(tuple("" if x is None else x for x in row) for row in rows)
        bottom, right = top + len(rows) - 1, left + len(rows[0]) - 1
        self.cells(tab, top, left, bottom, right).setDataArray(values)

    def type(self, tab, row, left, values):
        for column, value in enumerate(values, left):
            cell = self.sheets.getByName(tab).getCellByPosition(column - 1, row - 1)
            if value is None:
                cell.clearContents(CONTENTS)
            elif isinstance(value, str):
                cell.setFormula(value) if value.startswith("=") else cell.setString(value)
            else:
                cell.setValue(value)

    def copy(self, tab, area, row, verb="copyRange"):
        sheet = self.sheets.getByName(tab)
        target = sheet.getCellByPosition(area[1] - 1, row - 1).CellAddress
        getattr(sheet, verb)(target, self.cells(tab, *area).RangeAddress)

    def cut(self, tab, area, row):
        self.copy(tab, area, row, "moveRange")

    def sort(self, tab, area, column=0):
        first = uno.createUnoStruct("com.sun.star.table.TableSortField")
        first.Field, first.IsAscending = column, True
        fields = uno.Any("[]com.sun.star.table.TableSortField", (first,))
        self.cells(tab, *area).sort(
            (setting("SortFields", fields), setting("ContainsHeader", False))
        )

    def add_tab(self, title):
        self.sheets.insertNewByName(title, self.sheets.Count)

    def copy_tab(self, tab, title):
        self.sheets.copyByName(tab, title, self.sheets.ElementNames.index(tab) + 1)


def desktop_at(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext(
        "com.sun.star.bridge.UnoUrlResolver", local
    )
    for _ in range(600):
        with suppress(uno.getClass("com.sun.star.connection.NoConnectException")):
            context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
            return context.ServiceManager.createInstanceWithContext(
                "com.sun.star.frame.Desktop", context
            )
        time.sleep(0.2)
    raise TimeoutError("LibreOffice did not start")


if __name__ == "__main__":
    desktop = desktop_at(sys.argv[1])
    try:
        for source, target, steps in json.load(sys.stdin):
            book = desktop.loadComponentFromURL(source, "_blank", 0, (setting("Hidden", True),))
            for verb, *arguments in steps:
                getattr(Steps(book), verb)(*arguments)
            book.storeToURL(target, (setting("FilterName", "Calc MS Excel 2007 XML"),))
            book.close(True)
    finally:
        with suppress(Exception):  # the connection goes with the program
            desktop.terminate()
    os._exit(0)  # the bridge's threads can crash a Python that is shutting down
