"""Streaming XML for the formats that are built on it. Entities are refused, and nothing is ever fetched."""

from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ...errors import InputError
from .. import limits
from ..building.draft import Draft
from ..source.decoding import Text, fault


class Markup:
    """Builds each node and edge as a small tree, and lets it go once a format has taken its `values`.

    Tags come without their namespace prefixes.
    """

    root = ""

    def __init__(self, draft: Draft) -> None:
        self.draft, draft.declares_all = draft, True
        self.path: list[Element] = []  # the open elements, the current one not included
        self.defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self._builder = TreeBuilder()
        self._parser = expat.ParserCreate("utf-8")  # whatever it declares, `Text` has made it UTF-8

    def read(self, text: Text) -> None:
        parser = self._parser
        parser.buffer_text, parser.CharacterDataHandler = True, self._builder.data
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._refuse_entity
        try:
            for number, chunk in enumerate(text.chunks()):
                parser.Parse(chunk if number else _without_leading_blanks(chunk))
        except expat.ExpatError as error:
            raise fault(error.lineno, f"the XML is damaged ({expat.ErrorString(error.code)}).") from None
        try:
            parser.Parse(b"", True)
        except expat.ExpatError as error:
            raise fault(error.lineno, "the file ends before its XML does, so it seems cut off.") from None

    def values(self, element: Element) -> dict[str, str]:
        """The attributes of a node or an edge."""
        raise NotImplementedError

    def counts(self, element: Element) -> bool:
        """Whether a node or an edge is one of the graph's."""
        return True

    def note(self, element: Element) -> None:
        """Take what any other element tells."""

    def fault(self, cause: str) -> InputError:
        return fault(self._parser.CurrentLineNumber, cause)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        element = self._builder.start(name.rpartition(":")[2], attributes)
        if not self.path and element.tag != self.root:
            raise self.fault(f"expected <{self.root}>, but found <{element.tag[:60]}>.")
        if element.tag == "node" and self.counts(element):  # it comes before the nodes inside it
            self.draft.vertex(self._required(element, "id"), self.defaults["node"])
        self.path.append(element)
        limits.check_nesting(len(self.path))

    def _end(self, _: str) -> None:
        element, draft = self._builder.end(self.path.pop().tag), self.draft
        if element.tag not in self.defaults:
            self.note(element)
            return
        if self.counts(element) and element.tag == "node":
            draft.declared[self._required(element, "id")] |= self.values(element)
        elif self.counts(element):
            values = self.defaults["edge"] | self.values(element)
            draft.described_edge(self._required(element, "source"), self._required(element, "target"), values)
        del self.path[-1][-1]

    def _required(self, element: Element, name: str) -> str:
        if not (value := element.get(name, "").strip()):
            raise self.fault(f"<{element.tag}> has no {name}.")
        return value

    def _refuse_entity(self, *_: Any) -> None:
        raise self.fault("the file uses XML entities of its own, which are never expanded. Export it without them.")


def _without_leading_blanks(chunk: bytes) -> bytes:
    """Pasted text often has blank lines before the declaration, which XML forbids. They move behind it."""
    body = chunk.lstrip()
    if len(body) == len(chunk) or not body.startswith(b"<?xml"):
        return chunk
    return body.replace(b"?>", b"?>" + chunk[: len(chunk) - len(body)], 1)
