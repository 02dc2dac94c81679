"""`--lang` and HYDROXL_LANG."""

import re
import subprocess
import sys

import hydroxl
import install
from hydroxl.language.translator import translate
from hydroxl.workbook.recalculation import open_document
from tests.printing.test_folding import row_of
from tests.support import ROOT
from tests.support.commands import run
from tests.support.workbooks import saved_values


def test_new_writes_and_prints_portuguese_and_json_keeps_its_keys_and_options(tmp_path):
    path = tmp_path / "Dam.xlsx"
    made = run("new", "572fv", "-o", path, "--lang=pt-BR", "--set", "kind=aberta")
    assert made.status == 0
    assert made.out.startswith("572fv: Casa de força com turbinas Francis de eixo vertical\n")
    assert made.out.endswith(f"Gravado: {path}\n")
    english = run("new", "572fv", "-o", tmp_path / "en.xlsx", "--set", "kind=outdoor", "--json")
    again = run("--lang", "pt", "recalc", path, "--json")
    assert again.json.keys() == english.json.keys()
    assert again.json["values"].keys() == english.json["values"].keys()
    assert again.json["values"]["kind"] == "outdoor"
    assert again.json["values"]["cost"] == english.json["values"]["cost"]


def test_the_variable_is_followed_unless_the_option_says_otherwise(tmp_path, monkeypatch):
    monkeypatch.setenv("HYDROXL_LANG", "pt_BR.UTF-8")
    assert run("new", "nothing", "-o", tmp_path / "a.xlsx").err.startswith(
        "hydroxl: Não existe a planilha nothing."
    )
    assert "Diâmetro de saída de um rotor Francis." in run("functions", "HC_FRANCIS_D3").out
    run("new", "574m", "-o", tmp_path / "en.xlsx", "--lang", "en")
    upgraded = run("upgrade", tmp_path / "en.xlsx", "-o", tmp_path / "same.xlsx")
    assert "Custo sem eventuais" in upgraded.out
    assert open_document(tmp_path / "same.xlsx").language == "en"
    run("upgrade", tmp_path / "en.xlsx", "-o", tmp_path / "pt.xlsx", "--lang", "pt")
    assert open_document(tmp_path / "pt.xlsx").language == "pt"


def test_help_and_its_errors_are_translated_and_english_comes_back():
    assert "Gera uma pasta de trabalho" in run("new", "--help", "--lang", "pt").out
    assert "Falta o argumento" in run("new", "--lang", "pt").err
    assert "Opções" not in run("new", "--help").out


def test_an_unknown_language_is_refused(monkeypatch):
    refused = run("sheets", "--lang", "it")
    assert (refused.status, refused.err) == (2, "hydroxl: --lang must be en or pt, not 'it'\n")
    monkeypatch.setenv("HYDROXL_LANG", "klingon")
    assert run("sheets").err == "hydroxl: HYDROXL_LANG must be en or pt, not 'klingon'\n"


def test_english_reads_no_catalogue(tmp_path):
    (table := tmp_path / "route.csv").write_text("stretch,cover,geology\n900,80,good\n")
    script = (
        "import atexit, sys\n"
        "from hydroxl.cli.main import main\n"
        "from hydroxl.language.catalogue import catalogue_of\n"
        "atexit.register(lambda: print(catalogue_of.cache_info().misses, 'babel' in sys.modules))\n"
        "main()"
    )
    arguments = ["new", "576ca", "-o", tmp_path / "a.xlsx", "--table", f"stretches_ca={table}"]
    command = [sys.executable, "-c", script, *arguments, "--set", "least_lining=Concrete"]
    done = subprocess.run(command, text=True, capture_output=True, cwd=ROOT)
    assert done.stdout.endswith("0 False\n"), done.stderr


def test_the_portuguese_readme_names_the_buttons_as_they_are():
    page = (ROOT / "README.pt.md").read_text("utf-8")
    for label in ("Estimate a site", "Run", "Risk", "Check", "Export for a client", "Help"):
        assert f"**{translate(label, 'pt')}**" in page


def test_the_selftest_is_in_portuguese_and_passes(tmp_path):
    run("addin", "selftest", "-o", path := tmp_path / "teste.xlsx", "--lang", "pt")
    book = saved_values(path.read_bytes())
    assert book.sheetnames == ["Autoteste", "Intervalos"]
    assert book.active["A3"].value.startswith("NÃO EXECUTADO")
    labels = [row[0].value for sheet in book for row in sheet if isinstance(row[0].value, str)]
    assert [x for x in labels if re.search(r"\b(the|gives|that|this|is|of|expected)\b", x)] == []
    assert hydroxl.recalc(path)["verdict"].startswith("OK: todas as ")


def test_the_installer_follows_the_variable(monkeypatch):
    assert install.worded("Making {0}", "x") == "Making x"
    monkeypatch.setenv("HYDROXL_LANG", "pt")
    assert install.worded("Making {0}", "x") == "Criando x"


def test_a_steady_jump_is_not_called_as_the_steady_rule_is():
    made = hydroxl.new("575cobd", lang="pt", Q_v=9000, NA_max=430)
    sheet = saved_values(made.to_bytes())["575cobd"]
    assert made["jump"] == "steady"
    assert sheet.cell(row_of(sheet, "jump"), 3).value == "estável"
