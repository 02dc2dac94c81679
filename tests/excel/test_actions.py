"""The buttons, with a stand-in for the spreadsheet program that carries out their orders."""

import io
import json
import sys
import time
from pathlib import Path

import openpyxl
import pytest

import hydroxl
from tests.excel.files import mentions_a_call, with_text_replaced
from tests.support import shipped
from tests.support.workbooks import workbook_with
from udf_registry.actions import job
from udf_registry.actions.buttons import BUTTONS
from udf_registry.actions.conversation import Conversation


class Program:
    """Holds open workbooks by name. It is both pipes of a job that runs in this process."""

    def __init__(self, folder):
        self.folder, self.books, self.active = folder, {}, ""
        self.said, self.shown, self.chosen = [], [], ""

    def open(self, path):
        self.active = str(path)
        self.books[self.active] = Path(path).read_bytes()

    def with_file(self, name):
        (path := self.folder / f"{name}.xlsx").write_bytes(shipped(name))
        self.open(path)
        return path

    def carry(self, verb, *fields):
        if verb == "copy" and fields[0] in self.books:
            Path(fields[1]).write_bytes(self.books[fields[0]])
            return fields[1]
        if verb == "open":
            self.open(fields[0])
        elif verb in ("say", "wait"):
            (self.said if verb == "say" else self.shown).append(fields[0])
        return {"choose": str(self.chosen), "ask": "yes"}.get(verb, "")

    def write(self, text):
        if text.strip():
            self._next = ["done", self.carry(*json.loads(text))]

    def flush(self): ...

    def readline(self):
        return json.dumps(self._next)

    def press(self, key):
        """Gives the workbook that is then in front."""
        self.said.clear()
        self._next = ["excel", str(self.folder / "scratch"), "en", key, self.active, *self.books]
        job.serve(self, self)
        return self.active and openpyxl.load_workbook(io.BytesIO(self.books[self.active]))

    def fill(self, answers=None, rows=()):
        """By the labels that the user sees. A list's entry is chosen by how it starts."""
        book = openpyxl.load_workbook(io.BytesIO(self.books[self.active]))
        sheet = book.active

        def type_in(cell, value):
            rules = sheet.data_validations.dataValidation
            for rule in (x for x in rules if cell.coordinate in x.sqref and x.type == "list"):
                listed = (x.value for (x,) in book["Lists"][rule.formula1[6:].replace("$", "")])
                value = next((x for x in listed if x.startswith(f"{value}: ")), value)
            cell.value = value

        for label, value in (answers or {}).items():
            type_in(next(x for y, x, *_ in sheet.rows if str(y.value).startswith(label)), value)
        for below, row in enumerate(rows, 1):
            top = next(x for x in sheet["A"] if x.value in ("Sheet", "Input")).row
            for heading in (x for x in sheet[top] if x.value in row):
                type_in(sheet.cell(top + below, heading.column), row[heading.value])
        book.save(stream := io.BytesIO())
        self.books[self.active] = stream.getvalue()

    def run(self, key, answers=None, rows=()):
        self.press(key)
        self.fill(answers, rows)
        return self.press("run")


@pytest.fixture
def program(tmp_path, monkeypatch):
    for folder in ("scratch", "Documents"):
        (tmp_path / folder).mkdir()
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "scratch"))
    return Program(tmp_path)


def values_in(book):
    return [value for sheet in book for row in sheet.values for value in row if value is not None]


def holds(book, number):
    return any(x == pytest.approx(number, rel=1e-12) for x in values_in(book))


def test_new_sheet_never_replaces_a_file(program):
    (mine := program.folder / "Documents" / "dam.xlsx").write_text("mine")
    book = program.run("new", {"Name": "dam.xlsx"}, [{}, {"Sheet": "576fu"}])
    assert (Path(program.active).name, book.sheetnames[0]) == ("dam-2.xlsx", "576fu")
    assert mine.read_text() == "mine"


def test_estimate_takes_numbers_as_a_brazilian_types_them(program):
    form = program.press("estimate").active
    labels = {row[2].partition(",")[0]: row[0] for row in form.values if row[2]}
    site = {"P_ini": "120,5", "NA_max": 460, "NA_fu": 410, "Q_v": 3000, "crest_length": 500}
    program.fill({labels[name]: x for name, x in site.items()}, [{"Sheet": "574ccr"}])
    assert "574ccr" in program.press("estimate").sheetnames  # its own button runs a form too
    assert hydroxl.recalc(program.active)["P_ini"] == 120.5
    assert "Turbine: " in program.said[0]


def test_a_study_takes_the_workbook_as_it_is_on_screen_when_it_runs(program):
    path = program.with_file("572fv")
    program.press("sweep")
    program.books[str(path)] = hydroxl.recalc(path, P_ini=300).to_bytes()
    rows = [
        {"Input": "e_te", "From": 2, "To": 3, "Step": 0.5},
        {"Input": "T", "Or a list: 2; 3; 4": "20,5; 25"},
    ]
    program.fill({"Result": "cost"}, rows)
    result = program.press("run")
    assert holds(result, hydroxl.recalc(path, P_ini=300, e_te=2.5, T=20.5)["cost"])
    assert program.active == str(path.with_name("572fv-sweep.xlsx"))
    assert path.read_bytes() == shipped("572fv")


def test_a_blank_sweep_is_a_tornado(program):
    program.with_file("576fu")
    assert "Tornado" in program.run("sweep").sheetnames


def test_risk_is_that_of_the_python_call(program):
    path = program.with_file("572fv")
    rows = [
        {"Input": "e_te", "Distribution": "triangular", "Low": 2, "Most likely": 3, "High": 6.125},
        {"Input": "T", "Distribution": "normal", "Mean": 22, "Deviation": 1},
        {"Input": "T", "Correlated with": "e_te", "Correlation": 0.5},
    ]
    result = program.run("risk", {"Samples": 200, "Seed": 7, "Confidence": 0.7}, rows)
    varied = {"e_te": "triangular(2,3,6.125)", "T": "normal(22,1)"}
    same = hydroxl.risk(
        path, varied, samples=200, seed=7, correlate={("T", "e_te"): 0.5}, confidence=0.7
    )
    assert holds(result, same.summary.loc["cost", "contingency"])
    assert "hydroxl: sampling, 200/200" in program.shown


def test_optimise_is_that_of_the_python_call(program):
    path = program.with_file("572fv")
    rows = [{"Input": "N_g_set", "From": 2, "To": 5}]
    result = program.run("optimise", {"Rank other": "no"}, rows)
    assert holds(result, hydroxl.optimize(path, {"N_g_set": "2:5"}).value)


def test_a_table_is_loaded_into_a_copy_that_keeps_the_inputs(program):
    path = program.with_file("574t")
    program.books[str(path)] = hydroxl.recalc(path, NA_max=470).to_bytes()
    program.chosen = program.folder / "axis.csv"
    program.chosen.write_text("station,ground\n0,476\n150,431.5\n300,476\n")
    program.run("table", {"Table": "574t!stations"})
    assert program.said[0].startswith("Saved as") and "Error" not in program.said[0]
    result = hydroxl.recalc(program.active)
    assert (result["NA_max"], list(result.table("stations").ground)[:3]) == (470, [476, 431.5, 476])
    assert path.read_bytes() == shipped("574t")


def test_a_table_that_breaks_the_workbook_is_explained(program):
    program.with_file("574t")
    (program.folder / "axis.csv").write_text("station,ground\n0,476\n300,431.5\n150,476\n")
    program.run("table", {"Table": "574t!stations", "CSV": "axis.csv"})
    assert "Error 574t!" in program.said[0]


@pytest.mark.parametrize("form", ["plain", "lambda"])
def test_export_writes_beside_the_workbook(program, form):
    path = program.with_file("576fu").with_name(f"576fu-{form}.xlsx")
    program.run("export", {"Kind of copy": form})
    assert mentions_a_call(path.read_bytes()) == (form == "lambda")
    assert (program.active == str(path)) == (form == "plain")
    assert str(path) in program.said[0]


def test_a_workbook_in_a_cloud_has_its_results_in_documents(program):
    program.active = "https://example.invalid/sites/Usina São João.xlsx"
    program.books[program.active] = shipped("576fu")
    program.run("export")
    assert program.active == str(program.folder / "Documents" / "Usina São João-plain.xlsx")


def test_check_finds_a_value_that_is_not_hydroxls(program):
    path = program.with_file("572fv")
    program.press("check")
    assert "has no error and no warning" in program.said[0]
    saved = f"<v>{hydroxl.recalc(path)['D_3']:.17g}</v>"
    program.books[str(path)] = with_text_replaced(
        shipped("572fv"), "xl/worksheets/sheet1.xml", saved, "<v>9</v>"
    )
    assert any("D_3 was saved as 9" in str(each) for each in values_in(program.press("check")))


def test_a_workbook_from_excel_is_relinked_into_a_copy(program):
    book = workbook_with({"A1": "=[1]!HC_FRANCIS_D3(100,150)"})
    book.save(path := program.folder / "sent.xlsx")
    program.open(path)
    assert program.press("relink").active["A1"].value == "=HC_FRANCIS_D3(100,150)"
    assert path.read_bytes() == program.books[str(path)]


def test_help_names_every_button(program):
    texts = values_in(program.press("help"))
    assert {each.label for each in BUTTONS.values()} | {"572fv", "HC_FRANCIS_D3"} <= set(texts)


@pytest.mark.parametrize(
    ("key", "answers", "rows", "expected"),
    [
        ("new", {}, [], "Choose a sheet"),
        ("new", {"Name": "../x"}, [{"Sheet": "576fu"}], "Give the workbook a name"),
        ("new", {"Folder": "nowhere"}, [{"Sheet": "576fu"}], "There is no folder"),
        ("estimate", {}, [], "An estimate needs P_ini"),
        ("sweep", {}, [{"From": 1}], "has no input"),
        ("sweep", {}, [{"Input": "v_fu", "From": 1}], "give From, To and Step"),
        ("sweep", {}, [{"Input": "v_fu", "From": "1.234"}], "is ambiguous"),
        ("sweep", {}, [{"Input": "v_fu", "From": "#REF!"}], "holds #REF!"),
        ("sweep", {}, [{"Input": "v_fu", "Or a list: 2; 3; 4": "1,5"}], "put ; between"),
        ("sweep", {}, [*[{}] * 20, {"Input": "nonsense", "From": 1, "To": 2}], "no name nonsense"),
        ("risk", {}, [], "Choose an uncertain input"),
        ("risk", {}, [{"Input": "v_fu", "Distribution": "normal", "Low": 1}], "fill Mean, Dev"),
        ("optimise", {"Make it": "low"}, [], "Choose highest or lowest"),
    ],
)
def test_a_wrong_form_is_explained_and_writes_nothing(program, key, answers, rows, expected):
    path = program.with_file("576fu")
    program.run(key, answers, rows)
    assert expected in program.said[0]
    assert [*program.folder.glob("*.xlsx"), *program.folder.glob("Documents/*")] == [path]


def test_a_missing_workbook_is_explained(program):
    program.press("risk")
    assert "Open a workbook first" in program.said[0]
    path = program.with_file("576fu")
    program.press("export")
    del program.books[str(path)]
    program.press("run")
    assert "576fu.xlsx, which is no longer open" in program.said[0]


def until_order(conversation, message):
    give_up = time.monotonic() + 120
    while (reply := conversation.reply_to(message).split("\t"))[0] == "wait":
        assert time.monotonic() < give_up
        message = "next"
    return reply


def test_a_job_in_its_own_process_can_be_stopped_and_leaves_no_copy():
    conversation = Conversation("excel")
    verb, workbook, target = until_order(conversation, "press\ten\tcheck\tBook1\tBook1")
    assert (verb, workbook, Path(target).name) == ("copy", "Book1", "Book1.xlsx")
    assert conversation.reply_to("press\ten\thelp\t").startswith("busy\t")
    assert conversation.reply_to("stop") == "end"
    assert not Path(target).parent.exists()


def test_a_job_that_dies_is_reported(monkeypatch):
    dying = [sys.executable, "-c", "raise MemoryError"]
    monkeypatch.setattr("udf_registry.launch.command", lambda _: dying)
    conversation = Conversation("excel")
    verb, text = until_order(conversation, "press\ten\thelp\t")
    assert (verb, text.endswith("as it was.\n\nMemoryError")) == ("say", True)
    assert until_order(conversation, "done\t") == ["end"]
