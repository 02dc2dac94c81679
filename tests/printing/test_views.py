"""The Summary, Drawings and Budget tabs."""

import io

import openpyxl
import pytest
from pytest import approx

import hydroxl
from hydroxl.sheets.plant.plant import plant_of
from hydroxl.workbook.layout.formulas import Layout
from tests.printing.test_folding import ALERT, printed_rows, printed_text, row_of
from tests.support import shipped
from tests.support.workbooks import saved_values


@pytest.fixture(scope="module")
def plant():
    return hydroxl.recalc(shipped("plant-medium-head"))


def budget_lines(book):
    rows = ([x.value for x in row] for row in printed_rows(book["Budget"]) if row[0].row > 8)
    return [(code, label.strip(), *rest) for code, label, _, _, *rest in rows if label]


def strokes(result, number):
    """The points of each line of a drawing, by its label, as the chart's own ranges give them."""
    data = result.to_bytes()
    values = saved_values(data)

    def cells(reference):
        tab, _, area = reference.replace("$", "").rpartition("!")
        found = values[tab.strip("'")][area]
        return [row[0].value for row in found] if isinstance(found, tuple) else [found.value]

    chart = openpyxl.load_workbook(io.BytesIO(data))["Drawings"]._charts[number]
    return {
        cells(x.tx.strRef.f)[0]: list(
            zip(cells(x.xVal.numRef.f), cells(x.yVal.numRef.f), strict=True)
        )
        for x in chart.series
    }


def stroke(drawing, start):
    [points] = [points for label, points in drawing.items() if label.startswith(start)]
    return points


def test_the_summary_is_first_and_links_to_every_tab(plant):
    book = saved_values(plant.to_bytes())
    summary, *others = book
    links = {x.hyperlink.location for row in summary for x in row if x.hyperlink}
    assert summary.title == "Summary"
    assert {each.rpartition("!")[0].strip("'") for each in links} == {x.title for x in others}
    figures = {row[0].value: row[2].value for row in summary}
    assert figures["Total cost, with interest"] == approx(plant["total_cost"])
    assert figures["Likely range: to"] == approx(plant["total_high"])


def test_the_summary_shows_the_name_and_a_later_warning(plant):
    changed = plant.with_inputs({"project_name": "Salto Alto", "H_1": 40})
    summary = saved_values(changed.to_bytes())["Summary"]
    assert summary["A1"].value == "Salto Alto"
    assert "Project: Warning: " in printed_text(summary)
    assert "the turbines are sized for H_1 = 40 m" in printed_text(summary)


@pytest.mark.parametrize("name", ["plant-medium-head", "57ope"])
def test_the_budgets_items_add_up_to_its_total(name):
    book = saved_values(shipped(name))
    lines = budget_lines(book)
    items = [line for line in lines if line[2]]  # those with a unit
    interest, total = lines[-2][-1], lines[-1][-1]
    assert total == approx(hydroxl.recalc(shipped(name))["total_cost"])
    assert sum(line[-1] for line in items) + interest == approx(total)
    assert all(line[-1] for line in lines)


def test_a_line_that_was_unused_appears_in_its_place(plant):
    before = budget_lines(saved_values(plant.to_bytes()))
    book = saved_values(plant.with_inputs({"q_16_00_15": 12, "p_16_00_15": 1000}).to_bytes())
    sheet, codes = book["Budget"], [line[0] for line in before]
    after = [
        [x.value for x in row] for row in sheet.iter_rows(min_row=9, max_col=8) if row[1].value
    ]
    assert ".16.00.15" not in codes
    code, _, _, _, unit, *numbers = after[codes.index(".16.00.14") + 1]
    assert (code, unit, numbers) == (".16.00.15", "km", [12, 1000, 12000])
    assert len(budget_lines(book)) == len(before) + 1 or "print area" in sheet[ALERT].value


def test_upgrade_makes_the_views_again_and_reports_none(plant):
    upgraded = hydroxl.upgrade(shipped("plant-medium-head"))
    assert upgraded.not_carried == []
    assert list(upgraded.document.sheets) == list(plant.document.sheets)


@pytest.mark.parametrize(("mark", "middle"), [(None, 1200), ("break", 1150)])
def test_the_valley_follows_typed_stations(mark, middle):
    stations = [(1000, 480), (1100, 440, None, mark), (1200, 400), (1300, 440), (1400, 480)]
    result = hydroxl.new("574ccg", "575cobd", NA_max=457, H_bl_set=3, stations=stations)
    drawing = strokes(result, 0)
    assert stroke(drawing, "Ground, lowest 400 m")[:3] == [(1000, 20), (1100, -20), (1200, -60)]
    assert stroke(drawing, "574ccg: crest 460 m") == [(1050, 0), (1350, 0)]
    places = [x for x, _ in stroke(drawing, "575cobd: spillway")]
    half = result["575cobd!B_vt"] / 2
    assert (min(places), max(places)) == approx((middle - half, middle + half))


def extent(points):
    across, levels = zip(*points, strict=True)
    return min(across), max(across), min(levels), max(levels)


def test_the_diversion_tunnels_lie_under_the_near_abutment(plant):
    drawing = strokes(plant, 0)
    start, size = stroke(drawing, "574enav")[0][0], plant["D_td"]
    sill = plant["El_de"] - plant["574enav!El_crest"]
    expected = start, start + plant["N_td"] * size, sill, sill + size
    assert extent(stroke(drawing, "573td: tunnels")) == approx(expected)


def test_walls_flank_the_spillway_and_its_sluiceways_lie_in_it():
    result = hydroxl.new("574enav", "574m", "575cobd", sluiceways="yes", wall_set="transition")
    drawing = strokes(result, 0)
    left, right, *_ = extent(stroke(drawing, "575cobd: spillway"))
    length, half = result["L_mu"], result["B_ad"] / 2
    walls = left - length, right + length, -result["H_mu"], 0
    assert extent(stroke(drawing, "574m: walls")) == approx(walls)
    first, last, sill, top = extent(stroke(drawing, "575cobd: sluiceways"))
    middle = (left + right) / 2
    assert (first, last, top - sill) == approx((middle - half, middle + half, result["H_ad"]))


def test_the_chart_of_accounts_says_when_prices_are_those_of_contracts(plant):
    def basis(result):
        sheet = saved_values(result.to_bytes())["57ope"]
        return sheet.cell(row_of(sheet, "acc_13_13_00_23_28"), 4).value

    assert basis(plant) == "printed"
    assert basis(plant.with_inputs({"equipment_prices": "contracts"})) == "derived"


def test_the_waterway_runs_from_the_intake_to_the_turbines_and_shows_a_wrong_ground(plant):
    drawing = strokes(plant.with_inputs({"572fv!El_te": 4000}), 1)
    intake, tailwater = plant["576tg!L_tg"], plant["NA_fu"]
    start, *_, end = stroke(drawing, "576cf")
    assert start == approx((intake, plant["576cf!El_start"] - tailwater))
    assert end == approx((intake + plant["X_pen"], plant["El_d"] - tailwater))
    assert max(level for _, level in stroke(drawing, "Ground")) == 4000 - tailwater


@pytest.mark.parametrize(
    ("sheets", "drawings"),
    [
        ("572p terminal", 0),
        ("574t 574t 574m", 1),
        ("576cn 576ca", 1),
        ("572b 574ccr 574ccrad 575lobd 575coens 576tg", 2),
        ("574t 574ccgad 573ga 574m 575lose", 1),
        ("574ccrad 575coenb", 1),
        ("572fv 572p 576ch 576tf 576fu", 1),
    ],
)
def test_any_mix_of_sheets_has_its_views(sheets, drawings):
    layout = Layout(plant_of(sheets.split()).book())
    pages = {tab.title: page for tab, page in layout.pages.items() if page.is_view}
    assert next(iter(layout.pages)).title == "Summary"
    assert (len(pages["Drawings"].charts) if "Drawings" in pages else 0) == drawings
    assert all(list(layout.formulas(page.tab)) for page in pages.values())


def test_more_lines_than_the_budget_has_rows_raise_the_alert_until_an_upgrade(plant):
    prices = {name: 10 for name in plant.values if name.startswith(("p_1", "q_1"))}
    crowded = plant.with_inputs(prices).to_bytes()
    assert "More lines are in use" in saved_values(crowded)["Budget"][ALERT].value
    book = saved_values(hydroxl.upgrade(crowded).to_bytes())
    assert not book["Budget"][ALERT].value
    assert budget_lines(book)[-1][1] == "Total cost, with interest"
