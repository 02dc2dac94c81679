"""Text in a cell's XML, where _xHHHH_ stands for a character that XML cannot hold."""

from hydroxl.patterns import lazy_pattern

_ESCAPED = lazy_pattern(r"_x([0-9A-Fa-f]{4})_")
_NEEDS_ESCAPE = lazy_pattern(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def from_xml(text: str) -> str:
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def each_from_xml(texts: list[str]) -> list[str]:
    return [*map(from_xml, texts)] if _ESCAPED.search(" ".join(texts)) else texts


def to_xml(text: str) -> str:
    if "_x" in text or not text.isprintable():
        text = _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def to_attribute(text: str) -> str:
    return to_xml(text).replace('"', "&quot;").replace("\n", "&#10;")
