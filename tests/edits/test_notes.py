"""Comments, and notes typed outside the yellow cells, in an upgrade."""

import io
import zipfile

import openpyxl
import pytest
from openpyxl.comments import Comment

import hydroxl
from hydroxl.workbook.recalculation import open_document
from hydroxl.xlsx.comments import comments_on
from tests.archives.editing import edited
from tests.edits.calc import areas_of
from tests.support import ROOT

FOLDERS = ["tests/releases/0.1.0", "tests/releases/0.2.0", "workbooks"]


@pytest.mark.parametrize("folder", FOLDERS)
def test_notes_are_listed_and_a_comment_on_an_input_is_carried(folder):
    data = (ROOT / folder / "576tg.xlsx").read_bytes()
    row = areas_of(data, "576tg")["NA_max"].top

    def annotate(book):
        sheet = book["576tg"]
        sheet.cell(row, 3).comment = Comment("Agreed with the owner", "Ana")
        sheet["A1"].comment = Comment("Second\nrevision", "Ana")
        sheet.cell(row, 6, "Survey of May")  # over the template's source
        sheet["L2"], sheet["M2"], sheet["N2"] = "Check", 12.5, "=M2*2"
        book["Prices"]["A400"] = "Ask for quotes"

    upgraded = hydroxl.upgrade(edited(data, annotate))
    assert [x for x in upgraded.not_carried if "of yours" in x.message] == [
        ("576tg!L2", "a note of yours: Check | 12.5 | =M2*2"),
        (f"576tg!F{row}", "a note of yours: Survey of May"),
        ("Prices!A400", "a note of yours: Ask for quotes"),
        ("576tg!A1", "a comment of yours: Second revision"),
    ]
    sheet = openpyxl.load_workbook(io.BytesIO(upgraded.to_bytes()))["576tg"]
    new_row = upgraded.document.names["576tg!NA_max"].area.top
    assert sheet.cell(new_row, 3).comment.text == "Agreed with the owner"


@pytest.mark.parametrize("folder", FOLDERS[:2])
def test_a_released_plant_has_no_notes(folder):
    """After a release, `python -m tests.releases.texts` makes its texts known."""
    upgraded = hydroxl.upgrade(ROOT / folder / "572fv-terminal.xlsx")
    assert [x for x in upgraded.not_carried if "of yours" in x.message] == []


def test_a_thread_is_read_in_place_of_the_comment_that_stands_for_it():
    book = openpyxl.Workbook()
    book.active["B2"].comment = Comment("[Threaded comment] Your version of Excel…", "")
    book.save(saved := io.BytesIO())
    listing, link = "xl/worksheets/_rels/sheet1.xml.rels", b"</Relationships>"
    thread = b'<Relationship Id="t" Type="x/threadedComment" Target="/xl/thread.xml"/>'
    said = (
        f'<threadedComment ref="B2"><text>{x}</text></threadedComment>' for x in ("Why?", "Rock")
    )
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(data := io.BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(link, thread * (name == listing) + link))
        new.writestr("xl/thread.xml", f"<ThreadedComments>{''.join(said)}</ThreadedComments>")
    document = open_document(data.getvalue())
    assert comments_on(document.sheets["Sheet"], document) == {(2, 2): "Why?\nRock"}
