"""The errors, warnings and unverified cells of a calculated workbook."""

from collections.abc import Iterator
from typing import NamedTuple

from hydroxl.engine.run import Run
from hydroxl.errors import CellError
from hydroxl.language.translator import translate
from hydroxl.sheets import messages
from hydroxl.workbook.document import Document
from hydroxl.workbook.hc_engine import HcEngine
from hydroxl.workbook.range_warnings import once_each

# The end of the message of a cell that only passes on what is wrong with another.
FOLLOWS = "where this begins"


class Finding(NamedTuple):
    cell: str  # such as 572fv!C12
    message: str


def _check_texts(engine: HcEngine, run: Run, start: str) -> Iterator[Finding]:
    starts = start, translate(start, engine.document.language)
    for key in engine.check_cells:
        text = run.get(key)
        if isinstance(text, str) and text.startswith(starts) and key in run.formulas:
            cell = engine.document.shown_at(engine.address(key))
            yield Finding(str(cell), text.partition(": ")[2])


def _typed_inputs(engine: HcEngine, run: Run, unreadable: bool) -> Iterator[Finding]:
    for key, (address, value, message) in engine.typed_inputs.items():
        replaced = run.get(key) is not value
        if isinstance(value, CellError) == unreadable and not replaced:
            name = engine.cell_names.get(key)
            yield Finding(str(address), f"{name}: {message}" if name else message)


def errors_in(engine: HcEngine, run: Run) -> list[Finding]:
    """Unreadable inputs and failed checks, then where errors begin, then the cells that follow."""
    first, following = [], []
    for key in run.formulas if CellError in map(type, run.values()) else ():
        if type(error := run.get(key)) is CellError:
            name = f" in {engine.cell_names[key]}" if key in engine.cell_names else ""
            message = f"{error.code}{name}: {error.reason or 'it was saved with this error'}"
            if (origin := run.error_origins.get(id(error), key)) == key:
                first.append(Finding(str(engine.address(key)), message))
            else:
                message += f"; see {engine.address(origin)}, {FOLLOWS}"
                following.append(Finding(str(engine.address(key)), message))
    return [
        *_typed_inputs(engine, run, True),
        *_check_texts(engine, run, messages.ERROR),
        *first,
        *following,
    ]


def saved_errors_in(document: Document) -> list[Finding]:
    """The errors among the values that the file holds, with nothing calculated."""
    engine = HcEngine(document)
    saved = {key: engine.stored(key).value for key in engine.formulas}
    return errors_in(engine, Run(engine, engine.constants | saved))


def warnings_in(engine: HcEngine, run: Run) -> list[Finding]:
    """What the checks say, and the range warnings of calls that no check on their tab covers."""
    checked = [*_check_texts(engine, run, messages.WARNING)]
    said = (Finding(*each) for each in once_each(engine, run, checked))
    return [*_typed_inputs(engine, run, False), *said]


def unverified_in(engine: HcEngine, run: Run) -> list[Finding]:
    """The cells that are in doubt themselves, then those that depend on them."""
    first, following = [], []
    for key in run.formulas if run.doubts else ():
        if (doubt := run.doubts.get(key)) is None or key in engine.opaque:
            continue
        cell, origin = str(engine.address(key)), doubt.origin or key
        if origin == key:
            first.append(Finding(cell, doubt.reason))
        else:
            source = engine.address(origin)
            message = f"it depends on an unverified cell ({doubt.reason}); see {source}, {FOLLOWS}"
            following.append(Finding(cell, message))
    return first + following
