"""A stored workbook, with the names as hydroxl's users type them."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from hydroxl.language.choice import ENGLISH, LANGUAGES
from hydroxl.language.options import in_english
from hydroxl.sheets.messages import COPY_OF, LANGUAGE, OPTION_CELLS, ROOM_OF, STATE_OF, WORKING_OF
from hydroxl.sheets.names import MACHINERY, SHEET_ID, VIEW, Names, declared_name
from hydroxl.xlsx import document
from hydroxl.xlsx.addresses import Address, Area
from hydroxl.xlsx.document import NamedRange

# From the cells' values and the parts that saving changes, the parts to write.
Fitting = Callable[[Callable[[Address], Any], dict[str, bytes]], dict[str, bytes]]


class Document(document.Document):
    fitting: Fitting | None = None  # only a workbook that hydroxl has just written has one

    @cached_property
    def names(self) -> Names[NamedRange]:
        """The names of cells and ranges that are there for the user."""
        taken = {(each.scope, each.name.lower()) for each in self.defined_names}

        def known_as(scope: str | None, stored: str) -> str:
            if (name := declared_name(stored)) == stored or (scope, SHEET_ID) not in taken:
                return stored
            return stored if (scope, name.lower()) in taken else name

        return Names(
            (defined.scope, known_as(defined.scope, defined.name), target)
            for defined in self.defined_names
            if not defined.name.lower().startswith((MACHINERY, "_xl"))
            and (target := self.range_of(defined))
        )

    @cached_property
    def views(self) -> set[str]:
        """The tabs that only show what the others calculate."""
        return {each.scope for each in self.defined_names if each.scope and each.name == VIEW}

    @cached_property
    def states(self) -> dict[tuple[str, str], Address]:
        """By tab and name, the cell that says whether an input or a table is the user's."""
        return {
            (each.scope, each.name.removeprefix(STATE_OF)): Address(
                cells.sheet.name, *cells.area[:2]
            )
            for each in self.defined_names
            if each.scope and each.name.startswith(STATE_OF) and (cells := self.range_of(each))
        }

    @cached_property
    def workings(self) -> dict[tuple[str, str], NamedRange]:
        """By tab and table, the calculated columns that stand apart from the typed ones."""
        return {
            (each.scope, each.name.removeprefix(WORKING_OF).lower()): cells
            for each in self.defined_names
            if each.scope and each.name.startswith(WORKING_OF) and (cells := self.range_of(each))
        }

    @cached_property
    def _lists(self) -> list[tuple[str, NamedRange, Area]]:
        """Each one's name, its typed columns with the room under them, and its working."""
        ours = {
            (each.scope, each.name): cells
            for each in self.defined_names
            if each.name.startswith((ROOM_OF, COPY_OF)) and (cells := self.range_of(each))
        }
        return [
            (table, room, working.area)
            for (tab, name), working in ours.items()
            if (table := name.removeprefix(COPY_OF)) != name
            and (room := ours.get((tab, ROOM_OF + table)))
        ]

    def shown_at(self, address: Address) -> Address:
        """For a cell of a list's folded working, the one beside the row that it is about."""
        for _, (sheet, room), working in self._lists:
            if sheet.name == address.sheet and working.top < address.row <= working.bottom:
                return address._replace(row=address.row - working.top + room.top)
        return address

    def rows_named(self, name: str) -> list[list[Address]]:
        """A list's names miss a row inserted first, and an inserted row shows no results. So a
        list or a typed column is given as its working counts it."""
        sheet, area = self.names[name]
        bare, columns = name.rpartition("!")[2].strip().lower(), range(area.left, area.right + 1)
        for table, (home, room), working in () if area.is_one_cell else self._lists:
            heading = str(sheet.value((room.top, area.left)))
            if home is sheet and room.holds(*area[:2]) and bare in (table.lower(), heading.lower()):
                tops = {x: room.top if x <= room.right else working.top for x in columns}
                return [
                    [Address(sheet.name, top + row, x) for x, top in tops.items()]
                    for row in range(area.top > room.top, working.bottom - working.top + 1)
                ]
        rows = range(area.top, area.bottom + 1)
        return [[Address(sheet.name, row, x) for x in columns] for row in rows]

    @cached_property
    def ruled_inputs(self) -> set[Address]:
        """The inputs that come with a formula, to be typed over."""
        named = (self.names.get(f"{tab}!{name}") for tab, name in self.states)
        return {Address(x.sheet.name, *x.area[:2]) for x in named if x and x.area.is_one_cell}

    @cached_property
    def language(self) -> str:
        """That of its first tab in another language than English."""
        marks = (x.formula.strip('"=') for x in self.defined_names if x.name == LANGUAGE)
        return next((each for each in marks if each in LANGUAGES), ENGLISH)

    @cached_property
    def _translated(self) -> dict[str, list[Area]]:
        areas: dict[str, list[Area]] = {}
        for each in self.defined_names:
            if each.name.startswith(OPTION_CELLS) and (cells := self.range_of(each)):
                areas.setdefault(cells.sheet.name, []).append(cells.area)
        return areas

    def in_english(self, address: Address, text: str) -> str:
        """A cell's text, in English if it is an option, a state or a list of them."""
        if any(each.holds(*address[1:]) for each in self._translated.get(address.sheet, ())):
            return ", ".join(map(in_english, text.split(", ")))
        return text
