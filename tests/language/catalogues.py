"""Keeps the Portuguese catalogues in step with the source.

`python -m tests.language.catalogues` lists what is missing, faulty or obsolete. With `--write` it
also adds the missing entries, empty, drops the obsolete ones, and compiles the catalogue.
"""

import io
import re
import sys
from collections import Counter, defaultdict
from typing import NamedTuple

from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

from hydroxl.language.catalogue import COMPILED, OPTION, Catalogue, folder_of
from hydroxl.language.translator import PLACEHOLDER, Translator, has_words
from tests.language.shown_texts import as_message, shown_texts
from tests.language.source_messages import source_messages

FOLDER = folder_of("pt")
_HEADER = "# Brazilian Portuguese. A model's translation, not yet read by a Brazilian engineer."
_HAND_KEPT = "extra"  # the file of texts that cannot be extracted, such as Typer's own
_TOPICS = (
    ("commands", r"cli/|commands|udf_registry|install"),
    ("studies", r"studies/"),
    ("files", r"/(xlsx|engine)/|workbook/(?!layout)"),
    ("other-methods", r"enel|unido|terminal|replacement"),
    ("river", r"energy|impacts|basin"),
    ("functions", r"methods/|formula/|functions"),
    ("powerhouses-and-dams", r"powerhouse|dams|^57[24]"),
    ("waterways", r"conveyance|diversion|spillways|^57[356]"),
    ("sheets", ""),
)
_NAME = re.compile(r"--[a-z][a-z-]*|\b[A-Za-z]\w*_\w+|\b57\d[a-z]\w*")
_UNCONTRACTED = re.compile(r"\b((em|por) [oa]|(de|a) o)s? ")  # the mark of a wrong joining
_FIGURES = re.compile(r"\d+(?:\.\d+)*")


class Entry(NamedTuple):
    translation: str
    file: str


class Survey(NamedTuple):
    """Each by message. `missing` gives where it is used."""

    missing: dict[str, str]
    missing_options: dict[str, str]
    obsolete: list[str]


def entries():
    found = {}
    for path in sorted(FOLDER.glob("*.po")):
        with path.open("rb") as file:
            for each in read_po(file, abort_invalid=True):
                if each.id:
                    assert each.id not in found, f"{each.id!r} is in two files"
                    found[each.id] = Entry("" if each.fuzzy else each.string, path.stem)
    return found


def survey(known):
    done = {message: each for message, each in known.items() if each.translation}
    options = {x: y.translation for x, y in done.items() if y.file == "options"}
    translator = Translator(Catalogue({x: y.translation for x, y in done.items()}, options))
    heard, missing = shown_texts(), {}
    words = {word: where for word, where in heard.words.items() if has_words(word)}
    used = set(words)
    for message, path in source_messages():
        if message in done:
            used.add(message)
        elif "{" in message or (tried := translator.attempt(message)).left or not _is_list(tried):
            missing.setdefault(message, path)
        else:
            used |= tried.messages
    # So that a text is not listed beside the missing messages that it is composed from.
    hoped = {x: re.sub(r"\{(\d+)\}", r"{\1:t}", x) for x in (*missing, *words)}
    hopeful = Translator(Catalogue(hoped | {x: y.translation for x, y in done.items()}, {}))
    for text, where in heard.texts.items():
        used |= (tried := translator.attempt(text)).messages
        if _UNCONTRACTED.search(tried.text) or (tried.left and hopeful.attempt(text).left):
            missing.setdefault(as_message(text), where)
    return Survey(
        {message: where for message, where in missing.items() if message not in words},
        {word: where for word, where in words.items() if word not in options},
        [x for x, entry in known.items() if x not in used | {*missing} and _is_found(entry)],
    )


def _is_list(tried):
    """Of whole messages. A sentence that only happens to fit a pattern needs its own entry."""
    return not any("{" in each for each in tried.messages)


def _is_found(entry):
    return entry.file != _HAND_KEPT


def fault_in(message, translation):
    """What a translation has changed that it must keep."""
    if not translation:
        return ""
    plain, kept = (PLACEHOLDER.sub(r"{\1}", each) for each in (message, translation))
    if Counter(re.findall(r"\{[^{}]*\}", plain)) != Counter(re.findall(r"\{[^{}]*\}", kept)):
        return "its placeholders differ"
    if lost := set(_NAME.findall(plain)) - set(_NAME.findall(kept)):
        return f"it lacks the name {min(lost)}"
    figures = (re.sub(r"\{\d+\}|(?<=\d)[,; ](?=\d{3}\b)", "", each) for each in (plain, kept))
    first, second = (set(_FIGURES.findall(each)) for each in figures)
    return f"it lacks the number {min(first - second)}" if first - second else ""


def _catalog(known):
    catalog = Catalog("pt_BR", header_comment=_HEADER, project="hydroxl", fuzzy=False)
    for message, (translation, file) in sorted(known.items()):
        catalog.add(message, translation, context=OPTION if file == "options" else None)
        catalog.get(message, OPTION if file == "options" else None).flags.clear()
    return catalog


def save(known):
    files = defaultdict(dict)
    for message, entry in known.items():
        files[entry.file][message] = entry
    for path in FOLDER.glob("*.po"):
        path.unlink()
    for name, held in files.items():
        write_po(text := io.BytesIO(), _catalog(held), width=0)
        undated = re.sub(
            rb'(?m)^"(POT-|PO-Rev|Report-|Last-|Language-T|Gener).*\n', b"", text.getvalue()
        )
        (FOLDER / f"{name}.po").write_bytes(undated)
    with (FOLDER / COMPILED).open("wb") as file:
        write_mo(file, _catalog({x: y for x, y in known.items() if y.translation}))


def updated(known, found):
    kept = {message: entry for message, entry in known.items() if message not in found.obsolete}
    for message, where in found.missing.items():
        topic = next(name for name, paths in _TOPICS if re.search(paths, where))
        kept.setdefault(message, Entry("", topic))
    for word in found.missing_options:
        kept[word] = Entry(known[word].translation if word in known else "", "options")
    return kept


def main(write):
    known = entries()
    found = survey(known)
    lines = [f"missing ({y}): {x!r}" for x, y in (found.missing_options | found.missing).items()]
    lines += [f"faulty: {x!r}: {f}" for x, y in known.items() if (f := fault_in(x, y.translation))]
    print(*lines, *(f"obsolete: {each!r}" for each in found.obsolete), sep="\n")
    if write:
        save(updated(known, found))
    return bool(lines)


if __name__ == "__main__":
    sys.exit(main("--write" in sys.argv[1:]))
