"""What the sheet names, defined names and tables in a workbook's formulas stand for."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator
from functools import lru_cache
from typing import Any

from hydroxl.engine.references import DELETED
from hydroxl.engine.values import Failure, Unverified
from hydroxl.errors import suggestion
from hydroxl.xlsx.addresses import quoted
from hydroxl.xlsx.document import DefinedName, Document
from hydroxl.xlsx.formula_text import sheet_name
from hydroxl.xlsx.worksheet import Table, Worksheet

_FIXED = re.compile(r"([^!]+)!(\$[A-Z]{1,3}\$\d{1,6}(?::\$[A-Z]{1,3}\$\d{1,7})?)")
_FILE_NAME = re.compile(r"\.xl\w+$", re.IGNORECASE)
_Problems = tuple[tuple[str, str], ...]  # by a link's prefix, such as [1]
_LINKED_RANGE = re.compile(r"('.+'!|[\w.]+!)([$A-Z\d:]+)")
_Outline = tuple[tuple[str, tuple[Table, ...]], ...]


class Scope:
    """A sheet is known by its place among the workbook's worksheets."""

    def __init__(
        self, sheets: _Outline, names: tuple[DefinedName, ...], problems: _Problems
    ) -> None:
        self._problems = dict(problems)
        self.numbers = {name.lower(): number for number, (name, _) in enumerate(sheets)}
        self.tables = {
            table.name.lower(): (number, table)
            for number, (_, tables) in enumerate(sheets)
            for table in tables
        }
        self._names = {
            (each.scope and self.numbers.get(each.scope.lower(), -1), each.name.lower()): each
            for each in names
        }
        self._spellings = {name for _, name in self._names}
        self._written: dict[str, int | None] = {}
        self.indirect: dict[Any, dict[str, Any]] = defaultdict(dict)  # the steps of texts met
        # Where workbooks share this: by key, the latest formula and its step.
        self.compiled: dict[int, tuple[str, Any]] | None = None

    def sheets_in(self, prefix: str) -> range:
        """One sheet, or those from First:Last."""
        book, mark, names = prefix.lower().removeprefix("[0]").rpartition("]")
        try:
            ends = [self.numbers[book + mark + name] for name in names.split(":")]
        except KeyError:
            if mark or _FILE_NAME.search(prefix):
                raise self.unlinked(prefix) from None
            raise Failure(DELETED) from None
        if mark and len(ends) > 1:  # a sheet between them may have no stored values
            raise Unverified("it links to a range over several tabs of another workbook")
        return range(min(ends), max(ends) + 1)

    def unlinked(self, prefix: str) -> Unverified:
        problem = self._problems.get(prefix.partition("]")[0] + "]", "whose values are not stored")
        return Unverified(f"it links to another workbook, {problem}")

    def linked_name(self, prefix: str, name: str) -> DefinedName:
        book = prefix.partition("]")[0] + "]"
        if found := self.find(f"{prefix}!{name}", None) or self.find(f"{book}!{name}", None):
            return found
        raise self.unlinked(prefix)

    def find(self, name: str, sheet: int | None) -> DefinedName | None:
        """The sheet's own name, or else the workbook's."""
        name = name.lower()
        return self._names.get((sheet, name)) or self._names.get((None, name))

    def is_defined(self, name: str) -> bool:
        """On any sheet."""
        return name.lower() in self._spellings

    def number_of(self, tab: str) -> int | None:
        """Of a sheet as a formula writes it, without the !."""
        if tab not in self._written:
            self._written[tab] = self.numbers.get(sheet_name(tab + "!").lower())
        return self._written[tab]

    def fixed_range(self, defined: DefinedName) -> tuple[int, str] | None:
        """The sheet and cells of a name that stands for fixed ones, as most do."""
        match = _FIXED.fullmatch(defined.formula)
        return (
            None if not match or (sheet := self.number_of(match[1])) is None else (sheet, match[2])
        )

    def unknown(self, name: str, sheet: int | None) -> Failure:
        known = (each.name for (home, _), each in self._names.items() if home in (sheet, None))
        return Failure("#NAME?", f"there is no name {name}.{suggestion(name, known)}".rstrip("."))


_MOST_SHARED_CELLS = 60_000


@lru_cache(maxsize=8)
def _shared_scope(_extra: Hashable, *contents: Any) -> Scope:
    scope = Scope(*contents)
    scope.compiled = {}
    return scope


def scope_of(document: Document, sheets: list[Worksheet], extra: Hashable) -> Scope:
    """Workbooks with the same tabs, names, tables and extra functions share compiled formulas."""
    small = sum(len(sheet.cells) for sheet in sheets) <= _MOST_SHARED_CELLS
    contents = (
        tuple((sheet.name, tuple(sheet.tables)) for sheet in sheets),
        (*document.defined_names, *_linked_names(document)),
        tuple((f"[{n}]", x.problem) for n, x in enumerate(document.links, 1) if x.problem),
    )
    return _shared_scope(extra, *contents) if small else Scope(*contents)


def _linked_names(document: Document) -> Iterator[DefinedName]:
    """Each is called as a formula writes it, such as [1]!rate."""
    for number, link in enumerate(document.links, 1):
        for (scope, name), meaning in link.names.items():
            cells = _LINKED_RANGE.fullmatch(meaning)
            # No link has a sheet without a name, so any other meaning is unverified.
            sheet = quoted(f"[{number}]{sheet_name(cells[1]) if cells else ''}")
            formula = f"{sheet}!{cells[2] if cells else 'A1'}"
            yield DefinedName(None, f"[{number}]{scope or ''}!{name}", formula)
