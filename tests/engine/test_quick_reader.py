"""The reader of usual sheets finds what an XML parser finds, or leaves the sheet to it."""

import random

import pytest

import hydroxl
from hydroxl.workbook.recalculation import open_document
from hydroxl.xlsx.sheet_reader import SheetReader
from hydroxl.xlsx.worksheet import Worksheet
from tests.engine.books import FIRST_SHEET, edited, with_rows

CONTENTS = [
    "/>",
    ' s="1"></c>',
    "><v>-1.5E-3</v></c>",
    ' s="1" t="n"><v/></c>',
    ' t="b"><v>1</v></c>',
    ' t="e"><f>1/0</f><v>#DIV/0!</v></c>',
    ' t="str" s="1"><f>""</f><v></v></c>',
    ' t="str"><f>A1&amp;"&lt;&amp;gt;"</f><v xml:space="preserve"> a_x000D_ </v></c>',
    ' t="inlineStr"><is><t>s&#227;o &#x20AC; m³ &apos;&quot;&#38;amp;</t></is></c>',
    ' t="inlineStr"><is><t xml:space="preserve"></t></is></c>',
    ' cm="1"><f t="array" ref="A1:B2">_xlfn.SEQUENCE(2,2)</f><v>1</v></c>',
    '><f ca="1">NOW()</f></c>',
]
UNUSUAL = [
    "><f>1>2</f></c>",
    "><v>1</v><!-- <v>2</v> --></c>",
    "><v><![CDATA[3]]></v></c>",
    " t='b'><v>1</v></c>",
    ' t="e" vm="1"><v>#VALUE!</v></c>',
    ' t="str"><f>"a\r\nb"</f></c>',
    ' t="inlineStr"><is><r><t>a</t></r><r><t>b</t></r></is></c>',
    ' t="inlineStr"><is><t>a</t><rPh><t>b</t></rPh></is></c>',
    "><v>1</v></c><c><v>2</v></c>",
]


def row_of(number, contents, options=""):
    places = zip(("A", "Z", "AA", "XFC"), contents, strict=False)
    return (
        f'<row r="{number}"{options}>'
        + "".join(f'<c r="{x}{number}"{y}' for x, y in places)
        + "</row>"
    )


def assert_read_as_xml(data):
    document = open_document(data)
    parsed = SheetReader(Worksheet("Sheet", FIRST_SHEET), [])
    assert document.sheets["Sheet"] == parsed.read(document.package.parts[FIRST_SHEET])


def test_a_sheet_that_is_read_in_several_pieces():
    chance, options = random.Random(1), ["", ' hidden="1"', ' ht="9.5" hidden="0"']
    rows = [
        row_of(row, chance.choices(CONTENTS, k=4), chance.choice(options))
        for row in [*range(1, 5000), 1_048_575]
    ]
    assert_read_as_xml(with_rows("\n".join(rows) + '<row r="1048576"/>'))


@pytest.mark.parametrize("content", UNUSUAL)
def test_a_cell_that_is_written_otherwise(content):
    assert_read_as_xml(with_rows(row_of(1, [CONTENTS[2], content])))


@pytest.mark.parametrize("last", ["", "<conditionalFormatting></conditionalFormatting>"])
def test_what_follows_the_merged_ranges_is_read(last):
    rest = (
        '<mergeCells><mergeCell ref="A1:B1"/><mergeCell ref="C3:D9" /></mergeCells>'
        '<conditionalFormatting sqref="A1"><cfRule priority="1"/></conditionalFormatting>'
        '<dataValidations><dataValidation type="whole" sqref="A2"/></dataValidations>'
    )
    data = edited(
        with_rows(row_of(1, CONTENTS[:1])), ("</sheetData>", "</sheetData>" + rest + last)
    )
    sheet = open_document(data).sheets["Sheet"]
    assert sheet.merged == [(1, 1, 1, 2), (3, 3, 9, 4)]
    assert sheet.numeric_inputs == [(2, 1, 2, 1)]


@pytest.mark.parametrize(
    "content",
    [
        "><v>1</c>",
        "><v>1</f></c>",
        "><v>1</v>",
        "><v>1,5</v></c>",
        "><f>A1&B1</f></c>",
        "><",
        '2"/>',
        ">&</c>",
        "><is><t>a</t></ix></c>",
    ],
)
def test_a_damaged_cell_is_refused(content):
    with pytest.raises(hydroxl.HydroxlError, match="is damaged"):
        open_document(with_rows(row_of(1, [content])))
