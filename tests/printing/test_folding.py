"""Spare rows and passing checks are folded, and nothing that comes to matter stays unseen."""

from functools import cache

import pytest
from openpyxl.utils import range_boundaries

import hydroxl
from hydroxl.workbook.layout.fitting.text_size import height_of, lines_of
from tests.printing.test_paper import README_SHEETS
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
    cause, *_, idle = told.splitlines()
    assert "P_ini" in cause
    assert told.count(idle) == 1
    assert sum(f"• {x.value}" == idle for x in sheet["D"]) > 3


def verdict_of(sheet):
    [cell] = [row[0] for row in printed_rows(sheet) if row[0].style.endswith("findings")]
    widths = (sheet.column_dimensions[each].width for each in "ABCDEFGH")
    needed = height_of(lines_of(cell.value, "findings", sum(widths)), "findings")
    return cell.value.splitlines(), needed <= sheet.row_dimensions[cell.row].height


def test_warnings_raised_later_have_room_and_a_line_each():
    saved = hydroxl.new("572fv", lang="pt").to_bytes()
    later = hydroxl.recalc(saved, P_ini=600, price_factor=3.5).to_bytes()
    lines, fits = verdict_of(saved_values(later)["572fv"])
    assert fits
    assert len(lines) > 1
    assert all(each.startswith("• Atenção: ") and each.count("Atenção: ") == 1 for each in lines)


def test_warnings_that_outgrow_their_row_are_counted_in_its_first_line():
    saved = hydroxl.new(*README_SHEETS).to_bytes()
    later = hydroxl.recalc(saved, P_ini=900).to_bytes()  # so the other numbers are examples
    (notice, *lines), fits = verdict_of(saved_values(later)["Project"])
    assert not fits
    assert notice.startswith(f"Messages: {len(lines)}. If fewer show")
    refitted, fits = verdict_of(saved_values(hydroxl.upgrade(later).to_bytes())["Project"])
    assert fits
    assert refitted == lines


def test_bad_inputs_after_the_first_are_counted():
    later = hydroxl.recalc(shipped("574t"), V_ens=-1, V_soil_reuse=-1, V_rock_reuse=-1).to_bytes()
    assert "(and 2 more further down)" in printed_text(saved_values(later)["574t"])


def test_sluiceways_that_are_not_built_are_folded_until_they_are():
    sheet = tab("575cobd")
    assert "Width of a sluiceway" not in printed_text(sheet)
    assert "Diversion closure gates" in printed_text(sheet)  # the bill keeps its lines
    assert not sheet[ALERT].value
    later = hydroxl.recalc(shipped("575cobd"), sluiceways="yes").to_bytes()
    assert "Folded rows are now in use" in saved_values(later)["575cobd"][ALERT].value
    built = saved_values(hydroxl.upgrade(later).to_bytes())["575cobd"]
    assert "Width of a sluiceway" in printed_text(built)
