"""Finds the messages in the source: its literals, and its f-strings with placeholders."""

import ast
import re
from itertools import count

from hydroxl.language.translator import has_words
from hydroxl.workbook.layout.styles import _STYLES as STYLES
from hydroxl.workbook.translation.formulas import STARTS
from tests.support import ROOT

_HOLE = "\0"
_SIGNATURE = re.compile(r"[abenortv]{1,4} [abenortv]{1,4}\*?(?<! to)")  # of an Excel function
_STYLES = {*STYLES, f"basis {_HOLE}"}
_PROSE = re.compile(r"[A-Z][a-z][a-z-]+[.:]?|.*([a-z]{2}[,.:;)']* | \(?[a-z]{2}).*", re.DOTALL)
_CODE = re.compile(
    r"""^\w+=["']|\s\w+=["']\0|</|/>|\(\?|\\[wsdb]|\[a-z|^[<^]|\| None"""
    r"|^(from \S+ import|import|def|Dim|Sub|End|Option|Public) "
)
_CALENDAR = re.compile("January F|Saturday S|janeiro |sábado |gennaio |sabato ")  # of a region
_HEADINGS = re.compile("[A-Z][^;]*(; [A-Z][^;]*)+")  # a list that the source splits
# What these are given is for programmers, or is in the English reference alone.
_NOT_SHOWN = {"TypeError", "NotTraceable", "Departure", "compile", "TypeVar", "getLogger"}
# These hold the words of other programs and languages, for reading them.
_NO_MESSAGES = re.compile(
    r"hydroxl/(language/|engine/(calendar|text_numbers|functions/(date_format|borrowed))"
    r"|workbook/(tables/vocabulary|layout/styles))|udf_registry/vba_names"
)
# In these, a word by itself is a name in a file format or a program.
_ONLY_SENTENCES = re.compile("hydroxl/(xlsx|engine)/|udf_registry/addin/(installation|modules)")


def numbered(text, hole=_HOLE):
    places = count()
    return re.sub(hole, lambda _: f"{{{next(places)}}}", text)


def source_messages():
    """Each message, with the file that has it."""
    for files in ("hydroxl/**/*.py", "udf_registry/**/*.py", "install.py"):
        for path in sorted(ROOT.glob(files)):
            name = path.relative_to(ROOT).as_posix()
            if not _NO_MESSAGES.match(name):
                texts = _texts(ast.parse(path.read_text("utf-8")))
                texts = (
                    y for x in texts for y in (x.split("; ") if _HEADINGS.fullmatch(x) else [x])
                )
                if _ONLY_SENTENCES.match(name):
                    texts = (each for each in texts if re.search(r"(^| )[a-z]+ | [a-z]+$", each))
                yield from ((message, name) for text in texts if (message := _message(text)))


def _message(text):
    for start in STARTS:
        text = text.removeprefix(start)
    text = re.sub(r"\{\w*\}", _HOLE, text).strip()
    is_shown = has_words(text.replace(_HOLE, " ")) and _PROSE.fullmatch(text)
    is_shown = is_shown and not _CALENDAR.match(text)
    is_shown = is_shown and not (_SIGNATURE.fullmatch(text) or text in _STYLES)
    return numbered(re.sub(f"{_HOLE}+", _HOLE, text)) if is_shown and not _CODE.search(text) else ""


def _texts(node):
    if _is_hidden(node):
        return
    parts = _parts(node)
    if any(isinstance(part, str) for part in parts):
        yield "".join(part if isinstance(part, str) else _HOLE for part in parts)
        children = [part for part in parts if not isinstance(part, str)]
    else:
        children = ast.iter_child_nodes(node)
    for child in children:
        yield from _texts(child)


def _is_hidden(node):
    if isinstance(node, ast.Call):
        called = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
        splits = called == "split" and isinstance(getattr(node.func, "value", None), ast.Constant)
        return called in _NOT_SHOWN or splits
    if isinstance(node, ast.keyword):
        return node.arg in ("leads", "example")
    if isinstance(node, ast.Assign):
        return getattr(node.targets[0], "id", "") == "__all__"
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return is_docstring or isinstance(node, ast.Assert)


def _parts(node):
    """The texts that an expression joins, and the expressions between them."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return [node.value]
    if isinstance(node, ast.JoinedStr):
        return [x.value for x in node.values]
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        return [*_parts(node.left), *_parts(node.right)]
    if isinstance(node, ast.Call) and getattr(node.func, "id", None) == "joined":
        return [part for argument in node.args for part in _parts(argument)]
    return [node]
