"""Graphviz's DOT. pydot's parser is about ninety times slower, at a millisecond an edge."""

import html
import re
from collections.abc import Iterator
from itertools import pairwise, product

from ...errors import InputError
from ...report import quoted
from .. import limits
from ..building.draft import Draft
from ..source.decoding import Text, fault_at

_TOKEN = re.compile(
    r"""(?:\s++|//.*|/\*(?s:.*?)\*/|\#.*|```.*)*+
    (?:(?P<name>(?:[^\W\d]|[^\0-\x7f])(?:\w|[^\0-\x7f])*+|-?(?:\.\d+|\d+(?:\.\d*)?))
    |"(?P<string>(?:[^"\\]++|\\(?s:.))*+)"|(?P<sign>--|->|/\*|\S)|\Z)""",
    re.VERBOSE,
)
_ANGLE = re.compile("[<>]")
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_DRAWING = re.compile(
    r"font.*|.*color.*|shape|style|width|height|fixedsize|pos|penwidth|peripheries|margin|sides|skew|distortion|"
    r"orientation|regular|rects|image.*|label.+|_.*"
)
_ID, _END = "a name", "the end of the file"


def read(text: Text, draft: Draft) -> None:
    draft.default_weight = 1
    _Parser(text.whole(), draft).graph()


class _Parser:
    def __init__(self, content: str, draft: Draft) -> None:
        self.content, self.draft = content, draft
        self.offset = 0
        self.tokens = self._tokens()
        self.kind, self.value = next(self.tokens)
        self.subgraphs: dict[str, dict[str, None]] = {}
        self.defaults: dict[str, dict[str, str]] = {"graph": {}, "node": {}, "edge": {}}

    def graph(self) -> None:
        self._accept("strict")
        self.draft.directed = self._accept("digraph")
        if not self.draft.directed:
            self._expect("graph")
        if self.kind == _ID:
            self._name()
        self._body(1)
        self._accept(";")
        if self.kind in ("strict", "graph", "digraph"):
            self.draft.warn_of_further_graphs()
        elif self.kind != _END:
            raise self._unexpected(_END)

    def _body(self, depth: int) -> dict[str, None]:
        """Read the statements between braces, and return the vertices that they mention."""
        limits.check_nesting(depth)
        self._expect("{")
        members: dict[str, None] = {}
        outer = self.defaults  # a subgraph inherits them, and its own end with it
        while not self._accept("}"):
            if (kind := self.kind) in outer and self._accept(kind):
                self.defaults = self.defaults | {kind: self.defaults[kind] | self._attributes()}
            elif not (self._accept(";") or self._accept(",")):
                self._statement(members, depth)
        self.defaults = outer
        return members

    def _statement(self, members: dict[str, None], depth: int) -> None:
        first = self._name() if self.kind == _ID else None
        if first is not None and self._accept("="):
            self._name()
            return
        chain = [self._ends(first, depth)]
        while self._accept("--") or self._accept("->"):
            chain.append(self._ends(self._name() if self.kind == _ID else None, depth))
        attributes = self._attributes()
        for vertices in chain:
            members |= vertices
        if len(chain) == 1 and first is not None:
            for vertex in chain[0]:
                self._describe(vertex, attributes)
        for sources, targets in pairwise(chain):
            self.draft.check_room(len(sources) * len(targets))
            for source, target in product(sources, targets):
                self.draft.described_edge(source, target, self.defaults["edge"] | attributes)

    def _describe(self, vertex: str, attributes: dict[str, str]) -> None:
        kept = {key: value for key, value in attributes.items() if not _DRAWING.fullmatch(key)}
        if "label" in kept:
            kept["label"] = re.sub(r"\\[nlr]", " ", kept["label"].replace("\\N", vertex))
        self.draft.vertex(vertex, kept)

    def _ends(self, first: str | None, depth: int) -> dict[str, None]:
        """The vertices on one side of an edge: a list of names that starts with `first`, or else a subgraph."""
        if first is None:
            if self.kind not in ("subgraph", "{"):
                raise self._unexpected(_ID)
            name = self._name() if self._accept("subgraph") and self.kind == _ID else None
            members = {} if name is None else self.subgraphs.setdefault(name, {})
            if name is None or self.kind == "{":
                members |= self._body(depth + 1)
            return members
        vertices: dict[str, None] = {}
        while first is not None:
            vertices[first] = None
            if first not in self.draft.declared:
                self._describe(first, self.defaults["node"])
            while self._accept(":"):  # a port
                self._name()
            first = self._name() if self._accept(",") and self.kind == _ID else None
        return vertices

    def _attributes(self) -> dict[str, str]:
        attributes = {}
        while self._accept("["):
            while not self._accept("]"):
                if not (self._accept(",") or self._accept(";")):
                    key = self._name()
                    attributes[key] = self._name() if self._accept("=") else "true"
        return attributes

    def _name(self) -> str:
        name = self.value
        self._expect(_ID)
        while self._accept("+"):
            name += self.value
            self._expect(_ID)
        return name

    def _accept(self, kind: str) -> bool:
        if self.kind != kind:
            return False
        self.kind, self.value = next(self.tokens)
        return True

    def _expect(self, kind: str) -> None:
        if not self._accept(kind):
            raise self._unexpected(kind if kind == _ID else quoted(kind))

    def _unexpected(self, wanted: str) -> InputError:
        if self.kind in (_END, '"', "/*"):
            return fault_at(
                self.content, self.offset, "the graph, a quote or a comment is never closed. The file may be cut off."
            )
        return fault_at(self.content, self.offset, f"expected {wanted}, but found {quoted(self.value)}.")

    def _tokens(self) -> Iterator[tuple[str, str]]:
        while match := _TOKEN.match(self.content, self.offset):
            self.offset = match.end()
            name, string, sign = match.groups()
            if name is not None:
                yield name.lower() if name.lower() in _KEYWORDS else _ID, name
            elif string is not None:
                yield _ID, string.replace("\\\n", "").replace('\\"', '"')
            elif sign == "<":
                yield _ID, self._html()
            else:
                yield sign or _END, sign or ""

    def _html(self) -> str:
        """The text of a string in angle brackets, without its tags."""
        depth, start = 1, self.offset
        for angle in _ANGLE.finditer(self.content, start):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                self.offset = angle.end()
                words = re.sub(r"<[^<>]*>", " ", self.content[start : angle.start()])
                return " ".join(html.unescape(re.sub(r"&#\d{9,}", "", words)).split())
        raise fault_at(self.content, start, "a “<” is never closed. The file may be cut off.")
