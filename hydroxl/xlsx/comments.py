"""The comments on a sheet's cells, which newer versions of Excel call notes."""

from hydroxl.xlsx.addresses import Area, Position
from hydroxl.xlsx.document import Document
from hydroxl.xlsx.text import from_xml
from hydroxl.xlsx.worksheet import Worksheet


def comments_on(sheet: Worksheet, document: Document) -> dict[Position, str]:
    """A thread takes the place of the plain comment that Excel saves beside it."""
    package, found = document.package, dict[str, dict[Position, list[str]]]()
    for kind, path in package.relationships(sheet.path).values():
        if kind not in ("comments", "threadedComment") or path not in package.parts:
            continue
        root, texts = package.tree(path), found.setdefault(kind, {})
        for each in (*root.findall("*/{*}comment"), *root.findall("{*}threadedComment")):
            runs = [*each.findall("{*}text/{*}t"), *each.findall("{*}text/{*}r/{*}t")]
            text = "".join(x.text or "" for x in runs or each.findall("{*}text"))
            if area := Area.parse(each.get("ref", "")):
                texts.setdefault(area[:2], []).append(from_xml(text).strip())
    merged = found.get("comments", {}) | found.get("threadedComment", {})
    return {at: text for at, each in sorted(merged.items()) if (text := "\n".join(each))}
