"""What a list says of edits that it cannot count or show, and what the commands make of them."""

import pytest

import hydroxl
from hydroxl.workbook.recalculation import open_document
from hydroxl.xlsx.addresses import Address
from tests.edits.calc import areas_of, edited_in_calc
from tests.support import shipped

TAB = "B.2"
FENCE = ["Fence", "A1.I.1", "m", 100, None, 30]  # 3,000


@pytest.fixture(scope="module")
def edited(tmp_path_factory):
    data = shipped("unido")
    areas = areas_of(data, TAB)
    first, amount = areas["item"].top, areas["amount"].left
    inserted = [("insert", TAB, first), ("type", TAB, first, 1, FENCE)]
    jobs = {
        "inserted": inserted,
        "no quantity": [*inserted, ("type", TAB, first, 4, ["some"])],
        "typed over": [("type", TAB, first + 2, amount, [9e6])],
        "share": [("type", TAB, first + 60, 1, [*FENCE[:3], 1, None, f"=J{first}*0.05"])],
        "all deleted": [("delete", TAB, first + 50, 1000)],
    }
    jobs = {name: (data, steps) for name, steps in jobs.items()}
    jobs["plain"] = hydroxl.export(data).to_bytes(), inserted
    files = edited_in_calc(jobs, tmp_path_factory.mktemp("list"))
    return first, hydroxl.recalc(data), files


def test_an_inserted_row_counts_in_an_export_a_study_and_an_upgrade(edited):
    first, before, files = edited
    data, right = files["inserted"], sum(x for (x,) in before["amount"] if x) + 3000
    after, upgraded, plain = (
        hydroxl.recalc(data),
        hydroxl.upgrade(data),
        open_document(files["plain"]),
    )
    for each in (after, upgraded):
        assert each.table("items").amount.sum() == pytest.approx(right)
    sheet, area = plain.names["total_cost"]  # as LibreOffice calculated it
    assert [sheet.value(area[:2]), upgraded["total_cost"]] == pytest.approx(
        [after["total_cost"]] * 2
    )
    assert after["total_cost"] > before["total_cost"] + 3000
    assert (after.errors, after.standing_warnings, upgraded.not_carried) == ([], [], [])
    swept = hydroxl.sweep(data, {"interest_rate": [after["interest_rate"]]})
    assert swept.table.total_cost[0] == pytest.approx(after["total_cost"])
    for alert in (plain.sheets[TAB].value((6, 1)), after.cell(Address(TAB, 6, 1))):
        assert alert.startswith(f"Row {first} counts, but shows no results")


def test_an_inserted_row_is_checked_like_any_other(edited):
    first, _, files = edited
    result = hydroxl.recalc(files["no quantity"])
    assert result.errors[0].message.startswith(f"row {first}: quantity must be a number")
    assert isinstance(result["total_cost"], hydroxl.CellError)


def test_a_price_may_be_a_share_of_another_row(edited):
    _, before, files = edited
    result = hydroxl.recalc(files["share"])
    assert (result.errors, result.unverified) == ([], [])
    assert result["amount"][60] == pytest.approx([0.05 * before["amount"][0][0]])


def test_a_value_typed_over_a_result_is_not_counted_and_says_so(edited):
    first, before, files = edited
    result = hydroxl.recalc(files["typed over"])
    assert result["total_cost"] == pytest.approx(before["total_cost"])
    said = [each.message for each in result.calculated_warnings]
    assert any(x.startswith(f"row {first + 2} has a value typed among the results") for x in said)
    assert "now holds the value 9000000" in result.edits.overwritten[0].message


def test_deleting_far_beyond_the_list_is_an_error_that_upgrade_mends(edited):
    _, before, files = edited
    errors = hydroxl.recalc(files["all deleted"]).errors
    assert any("too many rows were deleted" in each.message for each in errors)
    upgraded = hydroxl.upgrade(files["all deleted"])
    assert upgraded["total_cost"] == pytest.approx(before["total_cost"])
