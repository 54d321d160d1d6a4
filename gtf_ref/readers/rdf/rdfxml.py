"""Parses RDF/XML. Our guarded XML parser reads the file, and pyoxigraph gets a plain rewriting."""

from bisect import bisect_left
from dataclasses import dataclass, field
from io import BytesIO
from itertools import accumulate
from typing import Literal
from xml.sax.saxutils import escape, quoteattr

from pyoxigraph import RdfFormat

from gtf_ref.errors import InputError
from gtf_ref.graph.builder import GraphBuilder
from gtf_ref.readers.files import Source
from gtf_ref.readers.rdf.iris import resolved
from gtf_ref.readers.rdf.order import END, ITEM, in_order
from gtf_ref.readers.rdf.terms import BASE, OURS, RDF, Quad, cause_of, collected, parse_quads
from gtf_ref.readers.xml.parser import XmlParser
from gtf_ref.text import brief

# What an element's children are.
Content = Literal["document", "nodes", "properties", "value", "items", "markup"]
_BY_PARSE_TYPE: dict[str | None, Content] = {
    None: "value",
    "Resource": "properties",
    "Collection": "items",
}
# The first RDF specification let these attributes go without a prefix.
_UNQUALIFIED = ("about", "ID", "resource", "parseType", "type")
_NAMING_A_NODE = ((RDF, "resource"), (RDF, "nodeID"))
_OF_A_LITERAL = ((RDF, "ID"), (RDF, "datatype"), (RDF, "parseType"))
_Name = tuple[str, str]


def parse(source: Source, encoding: str | None, builder: GraphBuilder) -> list[Quad]:
    parser = XmlParser(source, encoding, builder)
    rewriter = _Rewriter(parser, builder)
    try:
        parser.parse(rewriter)
    except SyntaxError as error:
        raise _invalid(parser.line, error) from None
    document = _Pieces(rewriter.pieces)
    try:
        return in_order(collected(parse_quads(document, RdfFormat.RDF_XML), builder))
    except SyntaxError as error:
        raise _invalid(rewriter.lines[document.last_read], error) from None


def _invalid(line: int, error: SyntaxError) -> InputError:
    return InputError(f"line {line}: not valid RDF/XML: {cause_of(error)}")


class _Pieces(BytesIO):
    """Gives out a piece at a time, because pyoxigraph does not say where it fails."""

    def __init__(self, pieces: list[bytes]) -> None:
        super().__init__(b"".join(pieces))
        self._ends = list(accumulate(map(len, pieces)))
        self.last_read = 0

    def read(self, size: int | None = -1, /) -> bytes:
        self.last_read = min(bisect_left(self._ends, self.tell() + 1), len(self._ends) - 1)
        rest = self._ends[self.last_read] - self.tell()
        return super().read(rest if size is None or size < 0 else min(size, rest))


@dataclass(slots=True)
class _Element:
    content: Content
    namespaces: dict[str, str]
    base: str
    opening: str = ""
    closing: str = ""
    # Only an element that has no other value has its text for one.
    takes_text: bool = False
    text: list[str] = field(default_factory=list)


class _Rewriter:
    """Writes XML with no entities or relative names, and with the marks of `order`."""

    def __init__(self, parser: XmlParser, builder: GraphBuilder) -> None:
        self._parser, self._builder = parser, builder
        self._open = [_Element("document", {"": ""}, BASE)]
        self.pieces: list[bytes] = []
        self.lines: list[int] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        parent = self._open[-1]
        own = {name: value for name, value in attributes.items() if not name.startswith("xmlns")}
        if parent.content == "markup":
            written = "".join(f" {name}={quoteattr(value)}" for name, value in own.items())
            parent.text.append(f"<{tag}{written}>")
            self._open.append(_Element("markup", {}, "", text=parent.text))
            return
        declared = {name[6:]: value for name, value in attributes.items() if name not in own}
        namespaces = parent.namespaces | declared if declared else parent.namespaces
        base = resolved(parent.base, own["xml:base"].lstrip()) if "xml:base" in own else parent.base
        element = _Element("properties", namespaces, base.partition("#")[0])
        name, named = _expanded(tag, element), _attributes(own, element)
        if parent.content == "document" and name == (RDF, "RDF"):
            element.content, named = "nodes", {}
        elif parent.content == "properties":
            self._drop_what_a_literal_cannot_have(named)
            _make_property(element, named, f"gtf-ref.{len(self.pieces)}")
        opening, closing = _tags(name, named, own.get("xml:lang"), element.base)
        opening, element.closing = opening + element.opening, element.closing + closing
        if parent.content == "items":
            item_opening, item_closing = _tags((OURS, ITEM.removeprefix(OURS)), {})
            opening, element.closing = item_opening + opening, element.closing + item_closing
        parent.takes_text = False
        self._open.append(element)
        self._write(opening)

    def data(self, text: str) -> None:
        self._open[-1].text.append(text)

    def end(self, tag: str) -> None:
        element = self._open.pop()
        if self._open[-1].content == "markup":
            element.text.append(f"</{tag}>")
            return
        text = "".join(element.text)
        if not element.takes_text and text.strip():
            self._builder.skip("stray text", "skipped", text.strip())
        self._write(escape(text) * element.takes_text + element.closing)

    def _drop_what_a_literal_cannot_have(self, attributes: dict[_Name, str]) -> None:
        if (RDF, "datatype") in attributes and attributes.keys().isdisjoint(_NAMING_A_NODE):
            for name in [name for name in attributes if name not in _OF_A_LITERAL]:
                self._builder.skip("attribute", "beside rdf:datatype skipped", name[1])
                del attributes[name]

    def _write(self, piece: str) -> None:
        self.pieces.append(piece.encode())
        self.lines.append(self._parser.line)


def _expanded(name: str, element: _Element, *, is_attribute: bool = False) -> _Name:
    prefix, _, local = name.rpartition(":")
    if is_attribute and not prefix:
        return RDF if local in _UNQUALIFIED else resolved(element.base, "."), local
    if prefix not in element.namespaces:
        raise InputError(f"not valid RDF/XML: the prefix {brief(prefix)} is not declared")
    namespace = element.namespaces[prefix]
    if ":" not in namespace:
        namespace = resolved(element.base, f"{namespace}_")[:-1]
    return namespace, local


def _attributes(own: dict[str, str], element: _Element) -> dict[_Name, str]:
    return {
        _expanded(name, element, is_attribute=True): value.lstrip()
        for name, value in own.items()
        if not name.lower().startswith("xml")
    }


def _make_property(element: _Element, attributes: dict[_Name, str], unused_id: str) -> None:
    """Markup becomes plain text, to which pyoxigraph would add every namespace in scope."""
    parse_type = attributes.pop((RDF, "parseType"), None)
    attributes.pop((RDF, "datatype"), None)
    if names_a_node := not attributes.keys().isdisjoint(_NAMING_A_NODE):
        parse_type = None
    element.content = _BY_PARSE_TYPE.get(parse_type, "markup")
    if element.content in ("properties", "items"):
        # Spelled out, a node's triples come before the one that holds it, as `order` wants.
        element.opening, element.closing = _tags((RDF, "Description"), {})
    elif (RDF, "type") in attributes and not names_a_node:
        attributes[RDF, "nodeID"] = unused_id  # pyoxigraph would drop a node that has only a type.
    element.takes_text = not element.opening and attributes.keys() <= {(RDF, "ID")}
    if element.content == "items":
        element.closing = "".join(_tags((OURS, END.removeprefix(OURS)), {})) + element.closing


def _tags(
    name: _Name, attributes: dict[_Name, str], language: str | None = None, base: str = BASE
) -> tuple[str, str]:
    written = [f"e:{name[1]} xmlns:e={quoteattr(name[0])} xml:base={quoteattr(base)}"]
    for n, ((namespace, local), value) in enumerate(attributes.items()):
        written.append(f"xmlns:a{n}={quoteattr(namespace)} a{n}:{local}={quoteattr(value)}")
    if language is not None:
        written.append(f"xml:lang={quoteattr(language)}")
    return f"<{' '.join(written)}>", f"</e:{name[1]}>"
