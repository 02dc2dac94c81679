"""Tables, on a small sheet whose answers are worked by hand."""

from typing import Annotated

import numpy as np
import pandas as pd
import pytest

import hydroxl
from hydroxl.formula import DERIVED, Cells, Formula, Number, Real, Text
from hydroxl.formula.definition import REGISTRY
from hydroxl.methods import all_functions
from hydroxl.sheets.model import ranges
from hydroxl.sheets.model.charts import Chart
from hydroxl.sheets.model.table import Field
from hydroxl.sheets.model.template import Template
from hydroxl.sheets.sites import MEDIUM_HEAD
from hydroxl.workbook.creation import new_workbook
from tests.support.agreement import assert_workbook_agrees
from tests.support.workbooks import saved_rows


def _running(
    values: Annotated[Real, Cells("Values", blanks=True)], scale: Annotated[Real, Number("Scale")]
):
    """Running total, and its double."""
    totals = np.nancumsum(values) * scale
    return [
        [None, None] if np.isnan(x) else [t, 2 * t] for x, t in zip(values, totals, strict=True)
    ]


RUNNING = Formula("HC_TEST_RUNNING", _running, "m", "test", ([1], 1))


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    assert RUNNING.name not in REGISTRY
    monkeypatch.setitem(all_functions(), RUNNING.name, RUNNING)


def _declare(s):
    scale = s.input("scale", Number("Scale", "-", above=0), 2)
    fields = [
        Field("note", Text("Note"), optional=True),
        Field("x", Number("Station", "m", at_least=0)),
    ]
    example = [("a", 10), (None, None), ("=1+1", 25), (None, 45)]
    t = s.table("stations", "Stations", fields, example, rows=6)
    t.column(
        "x_last",
        "Last station",
        lambda r: np.where(r.filled, r["x"], r.previous("x_last", 0)),
        "m",
        every_row=True,
    )
    t.column("gap", "Scaled gap", lambda r: (r["x"] - r.previous("x_last", 0)) * scale, "m")
    t.array_columns(RUNNING(t["x"], scale), {"run": ("Running", "m"), "twice": ("Twice", "m")})
    t.refuse(lambda r: r["gap"] < 0, "stations must increase")
    t.warn(lambda r: r["gap"] > 100, "a long gap")
    s.add(Chart("scatter", "Profile", t["x_last"], {"x": t["x_last"]}))
    s.step("length", "Length", s.gated(ranges.total(t["gap"])), "m")
    s.step("moment", "Moment", ranges.sum_product(t["gap"], t["x"]), "m²")
    s.step("top", "Top", ranges.largest(t["twice"]), "m")
    s.step("at_25", "Gap at 25", ranges.look_up(25, t["x"], t["gap"]), "m")
    s.step("of_a", "Gap of a", ranges.sum_where(t["note"], "A", t["gap"]), "m")


TOY = Template("toy", "Toy", "test", DERIVED, MEDIUM_HEAD, _declare)


def test_blank_rows_are_stepped_over_by_every_route():
    results = TOY.evaluate()
    assert results["gap"] == [20, None, 30, 40, None, None]
    assert [results[x] for x in ("length", "moment", "top", "at_25", "of_a")] == [
        90,
        2750,
        320,
        30,
        20,
    ]
    workbook = new_workbook(TOY.book, {})
    assert_workbook_agrees(workbook, results)
    assert workbook.table("stations")["run"].tolist()[2] == 70
    assert TOY.evaluate(scale=[1, 2])["top"].tolist() == [160, 320]


def test_users_text_stays_text():
    """In the list, and in its working."""
    data = new_workbook(TOY.book, {}).to_bytes()
    assert [x.data_type for row in saved_rows(data) for x in row if x.value == "=1+1"] == ["s"] * 2


def test_a_long_frame_lengthens_the_table():
    frame = pd.DataFrame({"x": np.arange(1.0, 301)})
    assert TOY.evaluate(stations=frame)["length"] == 600
    assert new_workbook(TOY.book, {"stations": frame})["length"] == 600


@pytest.mark.parametrize(
    ("rows", "message"),
    [([("a", 5), ("b", 3)], "must increase"), ([("a", None)], "must be"), ([("a", -1)], "must be")],
)
def test_a_bad_row_is_an_error_by_both_routes(rows, message):
    with pytest.raises(hydroxl.HydroxlError, match=f"stations row.*{message}"):
        TOY.evaluate(stations=rows)
    workbook = new_workbook(TOY.book, {"stations": rows})
    assert message in workbook.errors[0].message
    assert workbook["length"] == hydroxl.CellError("#NUM!")


def test_a_row_warning_reaches_both_routes():
    assert TOY.evaluate(stations=[("a", 25), ("b", 80)]).warnings == ["stations row 2: a long gap"]
    workbook = new_workbook(TOY.book, {"stations": [("a", 25), ("b", 80)]})
    [(cell, message)], row = workbook.warnings, workbook.document.names["x"].area.top + 1
    assert message == f"row {row}: a long gap"
    assert cell.endswith(str(row))
