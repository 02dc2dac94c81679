"""A report's tab in the language that is wanted. Names, and the user's words, stay as they are."""

from typing import Any

import pandas as pd

from hydroxl.language.choice import ENGLISH, wanted
from hydroxl.language.translator import translate, translator_of
from hydroxl.workbook.layout.report import BLANK, Block, Plot, ReportTab, column_title, plain

# A workbook reads this tab back, by its title and its columns' names.
_READ_BACK = "Risk"
# The frames' own headings, which look like names and are none.
_HEADINGS = {
    "behind by": "Behind the best",
    "candidates": "Candidates",
    "description": "Description",
    "distribution": "Distribution",
    "error": "Error",
    "feasible": "Feasible",
    "file": "File",
    "high": "High end",
    "input": "Input",
    "low": "Low end",
    "probability": "Probability",
    "rank": "Rank",
    "result": "Result",
    "samples": "Samples",
    "share": "Share",
    "sheet": "Sheet",
    "sheets": "Sheets",
    "site": "Site",
    "survey_first": "Survey first",
    "swing": "Swing",
    "type": "Type",
    "warnings": "Warnings",
}
# By heading, in small letters: the columns of hydroxl's sentences, and those of the user's words.
_SENTENCES = (
    *("description", "distribution", "error", "example", "message", "problem", "ruled_out"),
    *("type", "warnings", "priced by", "set aside"),
    *("arguments", "button", "does", "gives", "it means", "source", "title", "unit"),
)
_AS_TYPED = ("file", "input", "name", "projects", "result", "site", "survey_first", "your name")


def in_language(tab: ReportTab) -> ReportTab:
    if wanted() == ENGLISH:
        return tab
    is_read_back = tab.title == _READ_BACK
    return ReportTab(
        tab.title if is_read_back else translate(tab.title),
        translate(tab.heading),
        [translate(each) for each in tab.notes],
        tab.parts if is_read_back else [_part(each) for each in tab.parts],
        {translate(label): value for label, value in tab.figures.items()},
        tab.is_detail,
    )


def heading_of(name: object) -> str:
    """A column's heading. A name starts with a small letter, or has no word in it."""
    if wanted() == ENGLISH:
        return column_title(name)
    title = _HEADINGS.get(str(name)) or column_title(name)
    return translate(title) if title[:1].isupper() or title.startswith("best ") else title


def _part(part: Block | Plot) -> Block | Plot:
    title, table = translate(part.title), _table(part.table)
    if isinstance(part, Block):
        return Block(title, table, tuple(map(heading_of, part.percent)), part.upright)
    x_title, y_title = heading_of(part.x_title), heading_of(part.y_title)
    return part._replace(title=title, table=table, x_title=x_title, y_title=y_title)


def _table(table: pd.DataFrame) -> pd.DataFrame:
    copy = table.copy()
    for place, (name, values) in enumerate(table.items()):
        if values.dtype.kind not in "fiu" and str(name).lower() not in _AS_TYPED:
            is_sentence = str(name).lower() in _SENTENCES
            copy.isetitem(place, [_value(each, is_sentence) for each in values])
    return copy.set_axis([heading_of(name) for name in table.columns], axis="columns")


def _value(value: Any, is_sentence: bool) -> Any:
    text = plain(value)
    if not isinstance(text, str):
        return value
    return translate(text) if is_sentence or text == BLANK else translator_of(wanted()).option(text)
