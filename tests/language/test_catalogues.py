"""The Portuguese catalogues are whole, sound and compiled."""

import re

import pytest

from hydroxl.formula.arguments import Choice
from hydroxl.formula.definition import WORDS
from hydroxl.language.catalogue import Catalogue, catalogue_of
from hydroxl.language.options import in_english, without_sense
from hydroxl.language.translator import PLACEHOLDER, Translator, translate
from hydroxl.methods import all_functions
from hydroxl.sheets.catalogue import all_templates
from hydroxl.workbook.translation.formulas import words_given
from tests.language.catalogues import entries, fault_in, survey

_UPDATE = "run python -m tests.language.catalogues --write"


@pytest.fixture(scope="module")
def known():
    return entries()


def test_no_entry_is_missing(known):
    found = survey(known)
    assert found.missing | found.missing_options == {}, f"{_UPDATE}, fill them in, and run it again"


def test_no_translation_has_an_english_word_left(known):
    english = re.compile(r"\b(the|and|not|must|with|from|which) ")
    left = [x for x, entry in known.items() if english.search(entry.translation)]
    assert [x for x in left if not x.startswith("' ")] == []  # but for a comment in Basic


def test_translations_keep_placeholders_names_and_numbers(known):
    assert {x: fault for x, y in known.items() if (fault := fault_in(x, y.translation))} == {}


@pytest.mark.parametrize(
    "translation",
    [
        "H_1 é {0}, acima de 600",
        "H_1 é {0}, {2}, acima de 600",
        "H1 é {0}, {1}, 600",
        "H_1 {0} {1}",
    ],
)
def test_a_changed_placeholder_name_or_number_is_found(translation):
    message = "H_1 is {0}, {1}, above 600"
    assert fault_in(message, "H_1 é {0}, {1:t}, acima de 600") == ""
    assert fault_in(message, translation)


def test_compiled_catalogue_is_that_of_the_po_files(known):
    def of_kind(is_option):
        chosen = ((x, y) for x, y in known.items() if (y.file == "options") == is_option)
        return {message: entry.translation for message, entry in chosen if entry.translation}

    assert catalogue_of("pt") == Catalogue(of_kind(False), of_kind(True)), _UPDATE


@pytest.mark.parametrize(
    ("english", "portuguese"),
    [
        ("Height from the rock to the crest (m): a number above 0", "da rocha à crista (m): um"),
        ("Years in service (years): a number, at least 0", "Anos em serviço (anos): um"),
        ("Replacements: a row or column, each cell a number, at least 0. Optional", "0. Opcional"),
        ("Length of the draft tube.", "Comprimento do tubo de sucção."),
        ("t.csv, line 1: 'volume (hm³)': volume is in m³", "volume está em m³"),
        ("B_ba was 12, and has no place now", "B_ba era 12, e agora"),
        ("e_te: there is no distribution 'x'. Use" + " a(b, c)," * 6 + " d.", "não existe a"),
        ("No such option: --frob (Possible options: --force)", "Opções possíveis"),
        ("a.xlsx: cannot be written: Permission denied", "gravado: permissão negada"),
    ],
)
def test_a_joined_text_is_read_by_its_real_parts(english, portuguese):
    assert portuguese in translate(english, "pt")


def test_each_option_reads_back_as_itself_and_fits_a_drop_down():
    options = catalogue_of("pt").options
    pairs = [(without_sense(key), word) for key, word in options.items()]
    assert [x for x, word in pairs if in_english(word) != x or in_english(x) != x] == []
    assert [x for x in options.values() if x != x.lower() or {*x} & {*',"*?'}] == []


def test_substituting_a_functions_words_spoils_none_of_them():
    options = catalogue_of("pt").options
    for function in (x for x in all_functions().values() if x.unit == WORDS and x.native):
        words = words_given(function)
        takes_option = any(isinstance(x.argument, Choice) for x in function.parameters)
        for text in (*words, *(options[each] for each in words if takes_option)):
            substituted = text
            for word in words:
                substituted = substituted.replace(word, options[word])
            assert substituted == options.get(text, text), function.name


@pytest.mark.parametrize(
    ("english", "portuguese"),
    [
        ("Tailrace", "Canal de fuga"),
        ("  tailrace (m)", "  canal de fuga (m)"),
        ("dam must be one of rock, soil", "dam deve ser uma das opções rocha, solo"),
        ("Turbine is listed twice in types", "Turbine consta duas vezes em types"),
        ("Salto do Meio drowns Dam", "Salto do Meio afoga Dam"),
        ("cost (R$), as saved", "cost (R$), como salvo"),
        ("kind: '1,234' is not a number", "kind: '1,234' não é um número"),
        (
            "12,000 Latin hypercube samples, seed 1.",
            "12 000 amostras por hipercubo latino, semente 1.",
        ),
        (
            "'1,234' is ambiguous: write 1234 for thousands, or 1,2340 for decimals",
            "'1,234' é ambíguo: escreva 1234 para milhares, ou 1,2340 para decimais",
        ),
        ("Prices: f is 1, below g, 2", "Prices: f é 1, abaixo de g, 2"),
        (
            "Error 572fv!C3: #NUM! in D_3: HC_X: rate is -5; it must be a number above 0",
            "Erro 572fv!C3: #NUM! em D_3: HC_X: rate é -5; deve ser um número maior que 0",
        ),
        ("Nobody wrote this sentence", "Nobody wrote this sentence"),
    ],
)
def test_composed_texts_are_translated_around_names_and_the_users_words(english, portuguese):
    assert translate(english, "pt") == portuguese


def test_no_entry_with_placeholders_is_hidden_by_another():
    def filled(text):
        return PLACEHOLDER.sub(r"X_\1", text).lower()

    hidden = [
        message
        for message, translation in catalogue_of("pt").messages.items()
        if "{0}" in message and not re.search(r"[a-z]\{", message)
        if translate(PLACEHOLDER.sub(r"X_\1", message), "pt").lower() != filled(translation)
    ]
    assert hidden == []


def test_a_title_is_translated_alike_wherever_it_stands_in_a_line():
    for each in all_templates().values():
        title = translate(each.title, "pt")
        for english, portuguese in [
            ("Dam: ", "Barragem: "),
            ("Dam: Gates; ", "Barragem: Comportas; "),
        ]:
            numbered = f"{each.id} " * each.id.startswith("57")
            line = translate(f"{english}{numbered}{each.title}", "pt")
            assert line == f"{portuguese}{numbered}{title}"


def test_a_long_list_is_translated_item_by_item():
    assert translate(", ".join(["Tailrace", "no such text"] * 500), "pt") == ", ".join(
        ["Canal de fuga", "no such text"] * 500
    )


def test_a_text_that_only_fits_a_pattern_counts_as_missing():
    translator = Translator(Catalogue({"{0} is above {1}": "{0} está acima de {1}"}, {}))
    assert not translator.attempt("NA_min is above NA_max").left
    assert translator.attempt("the new weir is above the old one").left
