"""Spare rows and passing checks are folded, and nothing that comes to matter stays unseen."""

from functools import cache

import pytest
from openpyxl.utils import range_boundaries

import hydroxl
from tests.support import shipped
from tests.support.workbooks import saved_values, with_rows_typed

ALERT = "A6"


def printed_rows(sheet):
    first = sheet.print_area.partition(",")[0]
    _, _, right, bottom = range_boundaries(first.rpartition("!")[2].replace("$", ""))
    rows = sheet.iter_rows(max_row=bottom, max_col=right)
    return [row for row in rows if not sheet.row_dimensions[row[0].row].hidden]


def printed_text(sheet):
    return " ".join(str(x.value) for row in printed_rows(sheet) for x in row if x.value)


def row_of(sheet, name):
    [(_, cells)] = sheet.defined_names[name].destinations
    return range_boundaries(cells.replace("$", ""))[1]


@cache
def tab(name):
    return saved_values(shipped(name))[name]


@pytest.mark.parametrize("name", ["plant-high-head", "573ert3", "unido", "impacts"])
def test_no_spare_row_is_printed(name):
    for sheet in (each for each in saved_values(shipped(name)) if each.title != "Budget"):
        assert not sheet[ALERT].value
        for row in printed_rows(sheet):
            is_ruled = any(x.style in ("hydroxl input", "hydroxl value") for x in row)
            assert not is_ruled or any(x.value is not None for x in row[1:]), row[0]


def test_passing_checks_are_folded_and_one_that_fails_later_is_printed():
    assert "Every check on this tab passes" in printed_text(tab("576fu"))
    assert "A tunnel has a kind and a length" not in printed_text(tab("576fu"))
    later = saved_values(hydroxl.recalc(shipped("576fu"), L_tail=300).to_bytes())["576fu"]
    assert "Error: give both tail_tunnel and L_tail" in printed_text(later)


def test_the_message_beside_a_bad_input_reaches_the_paper():
    later = saved_values(hydroxl.recalc(shipped("576fu"), L_tail=-3).to_bytes())["576fu"]
    assert "Error: L_tail must be" in printed_text(later)


def test_an_override_is_folded_until_it_is_set():
    def is_folded(data):
        sheet = saved_values(data)["572fv"]
        assert not sheet[ALERT].value
        return sheet.row_dimensions[row_of(sheet, "N_g_set")].hidden

    assert is_folded(shipped("572fv"))
    assert not is_folded(hydroxl.new("572fv", N_g_set=4).to_bytes())
    assert not is_folded(hydroxl.recalc(shipped("572fv"), N_g_set=4).to_bytes())


def test_a_folded_row_that_comes_into_use_raises_the_alert():
    line = {"own_item": "Fish ladder", "own_account": ".11.13", "own_price": 5000}
    typed = with_rows_typed(shipped("572fv"), {("572fv", 0): line})
    sheet = saved_values(hydroxl.recalc(typed).to_bytes())["572fv"]
    assert "Folded rows are now in use" in sheet[ALERT].value
    upgraded = saved_values(hydroxl.upgrade(typed).to_bytes())["572fv"]
    assert "Fish ladder" in printed_text(upgraded)
    assert not upgraded[ALERT].value


def test_the_working_of_a_longer_list_raises_the_alert():
    rows = {("576fu", n): {"distance": 20 * n, "ground_level": 405 - n} for n in range(11)}
    saved = hydroxl.recalc(with_rows_typed(shipped("576fu"), rows)).to_bytes()
    assert "Folded rows are now in use" in saved_values(saved)["576fu"][ALERT].value


def test_a_row_typed_below_the_print_area_raises_the_alert():
    typed = with_rows_typed(shipped("impacts"), {})
    sheet = typed["Negative"]
    sheet.cell(row_of(sheet, "indicators") + 55, 4).value = 0.5
    saved = saved_values(hydroxl.recalc(typed).to_bytes())["Negative"]
    assert "below the print area" in saved[ALERT].value


@pytest.mark.parametrize("lang", ["en", "pt"])
def test_checks_that_could_not_run_are_told_once_after_the_cause(lang, monkeypatch):
    monkeypatch.setenv("HYDROXL_LANG", lang)
    sheet = saved_values(hydroxl.new("572fv", P_ini=-1).to_bytes())["572fv"]
    [told] = [row[0].value for row in printed_rows(sheet) if row[0].style == "hydroxl findings"]
    cause, *_, idle = told.split(". ")
    assert "P_ini" in cause
    assert told.count(idle) == 1
    assert sum(x.value == idle for x in sheet["D"]) > 3
