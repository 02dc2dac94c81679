"""Finds what the user wrote on a template's tab outside its yellow cells."""

from collections import defaultdict
from collections.abc import Callable, Container, Iterator
from functools import cached_property

from hydroxl.formula.typed_text import shown
from hydroxl.sheets.model.cells import Cell
from hydroxl.workbook.findings import Finding
from hydroxl.workbook.layout.formulas import Layout
from hydroxl.workbook.original.known_texts import check_sum, released
from hydroxl.workbook.recalculation import Recalculation
from hydroxl.xlsx.addresses import Address, Position, position_of
from hydroxl.xlsx.worksheet import Worksheet

_SHEET_ID = 2, 1
_FEWEST_MARKS = 5


class Notes:
    """A cell is a note if it has none of hydroxl's styles, or a text that no release wrote.

    `as_today` lays out the same sheets on today's templates, which is slow and seldom needed.
    """

    def __init__(self, saved: Recalculation, as_today: Callable[[], Layout]) -> None:
        self._document, self._as_today = saved.document, as_today

    def on(self, title: str, told: Container[Position]) -> Iterator[Finding]:
        """One for each row. `told` are the cells that were carried or listed already."""
        sheet, rows = self._document.sheets[title], defaultdict(list)
        filled = {at for x in sheet.cells.values() if x.array for at in x.array.positions()}
        unstyled = self._unstyled(sheet)
        for at, cell in sorted(sheet.cells.items()):
            if at in told or (at in filled and not cell.formula):
                continue
            text = f"={cell.formula}" if cell.formula else "" if cell.value is None else cell.value
            is_text = isinstance(text, str) and not cell.formula
            if shown(text).strip() and (at in unstyled or (is_text and self._is_new(text))):
                rows[at[0]].append((at, shown(text)))
        for notes in rows.values():
            texts = " | ".join(text for _, text in notes)
            yield Finding(str(Address(title, *notes[0][0])), f"a note of yours: {texts}")

    def _is_new(self, text: str) -> bool:
        return (found := check_sum(text)) not in released() and found not in self._todays

    @cached_property
    def _todays(self) -> set[int]:
        entries = (x for page in self._as_today().pages.values() for x in page.entries.values())
        texts = (x.content.formula if isinstance(x.content, Cell) else x.content for x in entries)
        return {check_sum(each) for each in texts if isinstance(each, str)}

    def _unstyled(self, sheet: Worksheet) -> set[Position]:
        """None where a program has dropped the styles."""
        tree = self._document.package.tree(sheet.path)
        cells = tree.iterfind("{*}sheetData/{*}row/{*}c[@r]")
        found = {position_of(x.attrib["r"]) for x in cells if x.get("s", "0") in self._plain}
        return set() if _SHEET_ID in found else found - _marks(sheet, found)

    @cached_property
    def _plain(self) -> set[str]:
        """The formats that rest on the style Normal."""
        package = self._document.package
        paths = [
            x for kind, x in package.relationships(self._document.path).values() if kind == "styles"
        ]
        formats = (x for path in paths for x in package.tree(path).findall("{*}cellXfs/{*}xf"))
        return {"0", *(str(n) for n, each in enumerate(formats) if each.get("xfId", "0") == "0")}


def _marks(sheet: Worksheet, unstyled: set[Position]) -> set[Position]:
    """A folded column numbers the rows of a chart of accounts, from 1."""
    columns = defaultdict(set)
    for at in (each for each in unstyled if type(sheet.value(each)) is float):
        columns[at[1]].add(at)
    first = set(range(1, _FEWEST_MARKS + 1))
    return {
        at for cells in columns.values() if first <= set(map(sheet.value, cells)) for at in cells
    }
