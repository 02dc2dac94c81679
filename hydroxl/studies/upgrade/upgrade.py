"""A workbook rebuilt on today's templates, with an account of what changed."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from hydroxl.errors import CellError, UnusableFile
from hydroxl.formula.arguments import is_empty
from hydroxl.formula.typed_text import shown
from hydroxl.language.choice import asked_for
from hydroxl.sheets.catalogue import find_template
from hydroxl.sheets.messages import OWN_TABS
from hydroxl.sheets.model.cells import Cell, Untyped
from hydroxl.sheets.model.kinds import Kind
from hydroxl.sheets.model.table import Table
from hydroxl.sheets.names import SHEET_ID
from hydroxl.sheets.plant.plant import BUDGET, design_of
from hydroxl.sheets.sites import Site
from hydroxl.studies.upgrade.chart_rows import put_chart_rows
from hydroxl.studies.upgrade.held import Held
from hydroxl.studies.upgrade.languages import layout_of, restore_examples
from hydroxl.studies.upgrade.moves import figure, in_words, moves
from hydroxl.studies.upgrade.notes import Notes
from hydroxl.studies.upgrade.reading import FORM_COLUMNS, TabReader
from hydroxl.studies.upgrade.rebuilding import Rebuilt
from hydroxl.studies.upgrade.structures import Changes, design_for, planned
from hydroxl.workbook.creation import new_document, tables_and_values
from hydroxl.workbook.document import Document
from hydroxl.workbook.findings import Finding
from hydroxl.workbook.original.old_examples import old_site_inputs
from hydroxl.workbook.recalculation import Recalculation
from hydroxl.workbook.rivers.loading import load_tables
from hydroxl.workbook.translation.layout import layout_in
from hydroxl.xlsx.addresses import Address, Position
from hydroxl.xlsx.comments import comments_on

# The defaults of 0.1.0 that now follow a rule.
_OLD_DEFAULTS = {"T": 20, "k_Q_ad": 3.2, "H_d": 4, "v_design": 1.5, "delta_ca": 45, "E_f": 132}


class Upgrade(Recalculation):
    """The new workbook. `not_carried` names cells of the old one, and `moves` starts with the total
    where the workbook has one."""

    def __init__(
        self,
        document: Document,
        changes: Changes,
        files: Mapping[str, Sequence[Path]],
        inputs: Mapping[str, Any],
    ) -> None:
        self._old = old = Recalculation(document, {})
        marked = {x.scope for x in old.document.defined_names if x.name == SHEET_ID}
        self._readers = {x: TabReader(old, x) for x in old.document.sheets if x in marked}
        held = [each.held for each in self._readers.values()]
        if not any(each.sheet_id for each in held):
            raise UnusableFile(f"{document.package.name}: has no tab of a hydroxl template")
        plan = planned(held, changes)
        language = asked_for() or document.language
        restore_examples(old, held, plan, language)
        left = self._leave_old_examples()
        tables, values = tables_and_values(inputs)
        self.notes: list[str] = []
        if files:
            loaded = load_tables(design_for(plan).book(), files)
            tables, self.notes = loaded | tables, loaded.notes
        self._rebuilt = Rebuilt(held, plan, _site_of(held), tables)
        book = self._rebuilt.book
        for reader in self._readers.values():
            if reader.chart_rows and (tab := self._rebuilt.tabs.get(reader.held)):
                put_chart_rows(reader.chart_rows, tab.ledgers[0])
        comments = list(self._carry_comments())
        layout = layout_of(self._rebuilt, plan, language)
        own_tabs = dict(self._own_tabs({tab.title.lower() for tab in layout.pages}))
        if book.tabs_check:
            book.input(OWN_TABS).value = len(own_tabs) or None
        super().__init__(new_document(book, layout, own_tabs), values)
        self.not_carried = [
            *self._lost_tabs(own_tabs),
            *self._lost_values(),
            *(self._example_left(*each) for each in left),
            *self._blanks_now_estimated(),
            *(note for each in self._readers.values() for note in each.notes),
            *self._lost_edits(),
            *self._lost_notes(held),
            *comments,
        ]
        titles = {tab.title: each.title for each, tab in self._rebuilt.tabs.items()}
        self.moves = list(moves(old, self, titles))

    @property
    def summary(self) -> list[str]:
        """`notes`, `not_carried` and `moves`, in sentences."""
        lost = [f"Not carried, {cell}: {message}" for cell, message in self.not_carried]
        return [*self.notes, *lost, *map(in_words, self.moves)]

    def _leave_old_examples(self) -> list[tuple[Held, str, Any]]:
        """Among the user's own data, an invented value must not pass for theirs. A structure in
        which nothing was changed is carried whole, so that its total can be compared."""
        inputs = list(old_site_inputs(self._old.document))
        left = [(x.address.sheet, x.name) for x in inputs if x.is_example]
        has_structures = any(x.held.sheet_id.startswith("57") for x in self._readers.values())
        if has_structures and len(left) == len(inputs):
            return []
        found = []
        for title, reader in self._readers.items() if inputs else ():
            held = reader.held
            defaults = [x for x, value in _OLD_DEFAULTS.items() if held.values.get(x) == value]
            examples = [name for tab, name in left if tab == title]
            for name in dict.fromkeys(
                [*examples, *(defaults if held.sheet_id[:2] == "57" else ())]
            ):
                # A method's lists show by themselves which rows are the example's.
                table = held.tables.get(name) if has_structures and held.sheet_id else None
                if name in held.values or (table and not table.under):
                    held.tables.pop(name, None)
                    found.append((held, name, held.values.pop(name, None)))
        return found if len(left) < len(inputs) else []

    def _example_left(self, held: Held, name: str, value: Any) -> Finding:
        tab = self._rebuilt.tabs.get(held)
        was = "" if value is None else f", {shown(value)}"
        now = ""
        if tab and value is not None and name in tab:
            now = f"; it is now {figure(self[f'{tab.title}!{name}'])}"
        return Finding(self._cell(held, name), f"{name} was still 0.1.0's example{was}{now}")

    def _blanks_now_estimated(self) -> Iterator[Finding]:
        for held, tab in self._rebuilt.tabs.items():
            for cell in (each for each in tab.inputs if each.value is Untyped.RULE):
                name = str(cell.name)
                was_blank = cell.is_input and held.values.get(name, "") is None
                if was_blank and (now := self[f"{tab.title}!{name}"]):
                    message = f"{name} was blank; it now follows a rule, which gives {figure(now)}"
                    yield Finding(self._cell(held, name), message)

    def _cell(self, held: Held, name: str) -> str:
        return str(self._readers[held.title].cells.get(name, f"{held.title}!A1"))

    def _own_tabs(self, taken: set[str]) -> Iterator[tuple[str, dict[Position, Any]]]:
        """A formula's value would look live in the new workbook, and be stale."""
        for title, sheet in self._old.document.sheets.items():
            cells = sheet.cells.values()
            plain = not any(x.formula or isinstance(x.value, CellError) for x in cells)
            if title not in self._readers and title.lower() not in taken and plain:
                yield title, {at: x.value for at, x in sheet.cells.items() if x.value is not None}

    def _lost_tabs(self, own_tabs: Mapping[str, object]) -> Iterator[Finding]:
        old = self._old.document
        for title in (each for each in old.sheets if each not in old.views):
            reader = self._readers.get(title)
            if title in own_tabs:
                yield Finding(f"{title}!A1", "this tab of yours keeps its values, not its formats")
            elif reader is None:
                yield Finding(
                    f"{title}!A1", "this tab of yours has formulas; move it across by hand"
                )
            elif reader.held not in self._rebuilt.tabs:
                yield Finding(f"{title}!A1", "this tab is left out, with all that was typed on it")

    def _lost_values(self) -> Iterator[Finding]:
        """A value that the sheet came with is no loss."""
        lost = self._rebuilt.lost
        held = [each.held for each in self._readers.values()]
        blank = [Held(x.title, x.sheet_id, x.written_as) for x in held]
        shipped = Rebuilt(blank, planned(blank, Changes()), None) if lost else None
        tabs = {old.title: tab for old, tab in shipped.tabs.items()} if shipped else {}
        for tab, name, why in lost:
            target = tabs[tab.title].named.get(name.lower()) if tab.title in tabs else None
            if isinstance(target, Cell):
                own = target.value if target.is_input else target.formula
                if isinstance(own, str | float | int) and own == tab.values[name]:
                    continue
            if not (isinstance(target, Table) and not target.fields):
                yield Finding(self._cell(tab, name), f"{name} {why}")

    def _lost_edits(self) -> Iterator[Finding]:
        edits = self._old.edits
        kept = {held.title for held in self._rebuilt.tabs} & edits.comparison.records.keys()
        for cell, message in edits.overwritten:
            if cell.rpartition("!")[0] in kept:
                yield Finding(cell, f"{message.rpartition(';')[0]}; the template's is restored")
        for title in (each for each in self._readers if each in kept):
            for row in self._readers[title].rows_added:
                label, *rest = (self._old.cell(Address(title, row, x)) for x in FORM_COLUMNS)
                held = " | ".join(shown(each) for each in rest if not is_empty(each))
                named = f", {shown(label)}," if label else ""
                yield Finding(f"{title}!A{row}", f"row {row}{named} was added by hand: {held}")

    def _lost_notes(self, held: Sequence[Held]) -> Iterator[Finding]:
        old = self._old.document
        design = design_for(planned(held, Changes()))
        notes = Notes(self._old, lambda: layout_in(old.language, design.book()))
        for title in (each for each in old.sheets if each in self._readers or each in old.views):
            reader, changed = self._readers.get(title), self._old.edits.comparison.changed(title)
            yield from notes.on(title, changed | (reader.cells_read if reader else set()))

    def _carry_comments(self) -> Iterator[Finding]:
        """Those on named cells go with their names. Gives the others."""
        old = self._old.document
        for title, sheet in old.sheets.items():
            reader = self._readers.get(title)
            tab = self._rebuilt.tabs.get(reader.held) if reader else None
            for at, text in comments_on(sheet, old).items():
                name = reader.name_at(at) if reader else None
                cell = tab.named.get(name.lower()) if tab and name else None
                if isinstance(cell, Cell):
                    cell.comment = text
                else:
                    message = f"a comment of yours: {' '.join(text.split())}"
                    yield Finding(str(Address(title, *at)), message)


def _site_of(held: Sequence[Held]) -> Site | None:
    """Examples stay those of the old workbook's site, whatever replaces its powerhouse."""
    sheets = (find_template(each.sheet_id) for each in held if each.sheet_id)
    structures = [each.id for each in sheets if each.kind & Kind.STRUCTURE]
    is_plant = any(each.sheet_id == BUDGET for each in held)
    return design_of(structures if is_plant else structures[:1]).site if structures else None
