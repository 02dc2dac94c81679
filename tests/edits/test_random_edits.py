"""Random edits of every template, made in LibreOffice.

Each run inserts a row in every list, and makes one other edit to each template. HYDROXL_EDITS=SEED
makes one edit of every kind to each list and template, which takes minutes.
"""

import os
import re
from random import Random

import pytest

import hydroxl
from hydroxl.sheets.catalogue import all_templates
from hydroxl.xlsx.addresses import Address
from tests.edits.calc import edited_in_calc
from tests.edits.list_edits import KINDS
from tests.edits.random_edits import Editor
from tests.support import shipped
from tests.support.agreement import same

SEED = os.environ.get("HYDROXL_EDITS")


def edits_of(editor):
    """A structure's lists are alike from sheet to sheet, so it takes turns with its other edits."""
    random, others = editor.random, editor.kinds()
    of_lists = KINDS if editor.lists else ()
    if not SEED and editor.tab.lines:
        has_list = len(editor.lists) > 1
        of_lists, others = (KINDS[:1], []) if has_list else ((), [random.choice(others)])
    elif not SEED and of_lists:
        of_lists, others = (KINDS[0], random.choice(KINDS[1:])), []
    yield from ((kind, editor.every_list(kind)) for kind in of_lists)
    yield from ((kind.__name__, kind()) for kind in others)


@pytest.fixture(scope="module")
def edited(request, tmp_path_factory):
    edits, chosen = {}, (x for x in request.session.items if x.path == request.path)
    for sheet in (each.callspec.params["sheet"] for each in chosen):
        editor = Editor(hydroxl.sheet(sheet), Random(f"{SEED} {sheet}"))
        edits |= {(sheet, kind): (editor, edit) for kind, edit in edits_of(editor)}
    jobs = {key: (shipped(key[0]), edit.steps) for key, (_, edit) in edits.items()}
    files = edited_in_calc(jobs, tmp_path_factory.mktemp("edits"))
    return {key: (*edits[key], hydroxl.recalc(data)) for key, data in files.items()}


def fault_of(edit, result):
    wrong = {x: (result[x], y) for x, y in edit.right.items() if not same(result[x], y)}
    if edit.right and not wrong:
        noise = [*result.errors, *result.edits.overwritten, *result.edits.left_out]
        return f"a false alarm: {noise[:2]}" if noise and edit.must_count else None
    if edit.must_count:
        return f"{list(wrong.items())[:3]}: {result.errors[:2]}"
    # The workbook's own checks must speak, with no command run.
    said = [each.message for each in (*result.errors, *result.calculated_warnings)]
    names_row = rf"row {edit.row or '[0-9]+'}\b"
    return None if any(re.search(names_row, each) for each in said) else f"unsaid: {said[:3]}"


def fault_in_rows(editor, result):
    """Each list is read back whole, and what a row shows beside it is its own or nothing."""
    for table in (each for each in editor.lists if each.is_copied):
        tab = table.tab.title
        room = result.edits.comparison.names[tab][table.room.name]
        for place, name in enumerate(table.columns):
            right = editor.after[f"{tab}!{name}"]
            read = [row[place] for row in result[f"{tab}!{table.name}"][1:]]
            if len(read) != len(right) or not all(map(same, read, right)):
                return f"{name} is read as {read[:4]}"
            for row, value in enumerate(right, room.top + 1):
                shown = result.cell(Address(tab, row, room.left + place))
                if shown is not None and not same(shown, value):
                    return f"row {row} shows {shown} for {name}"
    return None


@pytest.mark.parametrize("sheet", all_templates())
def test_an_edit_is_counted_or_named(edited, sheet):
    faults = {
        kind: fault_of(edit, result) or (fault_in_rows(editor, result) if kind in KINDS else None)
        for (key, kind), (editor, edit, result) in edited.items()
        if key == sheet
    }
    assert faults
    assert {kind: fault for kind, fault in faults.items() if fault} == {}
