"""GraphML, GEXF and XGMML, which say the same things in other words. Entities are refused, and nothing is fetched.

The vertices of nested graphs are vertices like any other.
"""

from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ...errors import InputError
from .. import limits
from ..building.draft import Draft
from ..source.decoding import Text, fault

ROOTS = {"graphml": "graphml", "gexf": "gexf", "graph": "xgmml"}  # the format of each outermost tag
_KINDS = ("node", "edge")
_KEYS = {"data": "key", "attvalue": "for", "att": "name"}  # what names the value in each of these elements
_DIRECTED = {("directed", "true"), ("directed", "1")}
_DIRECTED |= {(key, "directed") for key in ("edgedefault", "defaultedgetype", "type")}
_CYTOSCAPES_OWN = {"SUID", "selected", "shared name", "canonicalName"}
_COLOUR = {"r", "g", "b"}  # as Gephi writes it
_YED_LABELS = ("NodeLabel", "Label.Text", "Label")


def read(text: Text, draft: Draft) -> None:
    reader = _Reader(draft)
    parser = reader.parser
    try:
        for number, chunk in enumerate(text.chunks()):
            parser.Parse(chunk if number else _without_leading_blanks(chunk))
    except expat.ExpatError as error:
        raise fault(error.lineno, f"the XML is damaged ({expat.ErrorString(error.code)}).") from None
    try:
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        raise fault(error.lineno, "the file ends before its XML does, so it seems cut off.") from None
    if reader.graphs > 1:
        draft.warn_of_further_graphs()


class _Reader:
    """Builds each node and edge as a small tree, without namespace prefixes, and lets it go once it is in the draft."""

    def __init__(self, draft: Draft) -> None:
        self.draft, self.format, draft.declares_all = draft, draft.report.detected["format"], True
        if self.format == "gexf":  # Gephi leaves out a weight of 1
            draft.default_weight = 1
        self.path: list[Element] = []  # the open elements, the current one not included
        self.graphs = 0  # that have ended
        self.names: dict[str, dict[str, str]] = {kind: {} for kind in _KINDS}  # of the attributes, by key
        self.keys: dict[str, str] = {}  # the same for GraphML, whose keys are also used on the other kind
        self.defaults: dict[str, dict[str, str]] = {kind: {} for kind in _KINDS}
        self.ignored = {kind: {"", "_pos", *(_CYTOSCAPES_OWN if self.format == "xgmml" else ())} for kind in _KINDS}
        self.true_ids: dict[str, str] | None = None  # settled at the first edge
        self.builder = TreeBuilder()
        self.parser = parser = expat.ParserCreate("utf-8")  # whatever it declares, `Text` has made it UTF-8
        parser.buffer_text, parser.CharacterDataHandler = True, self.builder.data
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._refuse_entity

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        element = self.builder.start(name.rpartition(":")[2], attributes)
        if not self.path and ROOTS.get(element.tag) != self.format:
            raise self._fault(f"{self.draft.report.format_title} does not start with <{element.tag[:60]}>.")
        if element.tag == "node" and self._counts(element):  # it comes before the nodes inside it
            self.draft.vertex(self._required(element, "id"), self.defaults["node"])
        self.path.append(element)
        limits.check_nesting(len(self.path))

    def _end(self, _: str) -> None:
        element, draft = self.builder.end(self.path.pop().tag), self.draft
        if element.tag in ("graph", "edge") and not self.graphs:
            draft.directed |= not _DIRECTED.isdisjoint(element.items())
        if element.tag in _KINDS:
            if self._counts(element):
                self._add_node(element) if element.tag == "node" else self._add_edge(element)
            del self.path[-1][-1]
        elif element.tag in ("key", "attribute"):
            self._declare(element)
        elif element.tag == "graph":
            self.graphs += len(self.path) == 1
            if element.get("mode") == "dynamic":
                draft.report.notes.append("Times are ignored: every edge that exists at some time is kept.")
        elif element.tag == "hyperedge" and not self.graphs:
            raise self._fault("the graph has hyperedges, and only edges with two ends can be read.")

    def _counts(self, element: Element) -> bool:
        """Whether a node or an edge is the first graph's, and no mere link to one that is declared elsewhere."""
        is_placed = self.path[-1].tag in ("graph", "nodes", "edges", "node")
        return is_placed and not self.graphs and "xlink:href" not in element.attrib

    def _declare(self, element: Element) -> None:
        key, default = element.get("id", ""), element.findtext("default", "").strip()
        name = "" if "yfiles.type" in element.attrib else element.get("attr.name", element.get("title", key))
        scope = element.get("for", "all") if element.tag == "key" else self.path[-1].get("class", "node")
        self.keys |= {key: name} if element.tag == "key" else {}
        for kind in _KINDS if scope == "all" else {scope}.intersection(_KINDS):
            self.names[kind][key] = name
            if name and default:
                self.defaults[kind][name] = default
            if _COLOUR.issubset(self.names[kind].values()):
                self.ignored[kind] |= _COLOUR

    def _values(self, element: Element, own: str) -> dict[str, str]:
        """The attributes of a node or an edge. The one called `own` may stand in the tag itself."""
        values = {own: element.attrib[own]} if own in element.attrib else {}
        names = self.keys or self.names[element.tag]
        for one in element.iter("attvalue") if self.format == "gexf" else element:
            key = one.get(_KEYS[one.tag], one.get("id", "")) if one.tag in _KEYS else ""
            value = one.get("value", "" if len(one) else one.text or "").strip()
            if value and (name := names.get(key, key)) not in self.ignored[element.tag]:
                values[name] = value
        return values

    def _add_node(self, element: Element) -> None:
        values = self._values(element, "label")
        # yEd draws any number of labels on a node. The first that has text is its name.
        labels = (one.get("Text", one.text or "").strip() for one in element.iter() if one.tag in _YED_LABELS)
        if label := next(filter(None, labels), None):
            values.setdefault("label", label)
        self.draft.declared[self._required(element, "id")] |= values

    def _add_edge(self, element: Element) -> None:
        ids = self.true_ids = self._restore_ids() if self.true_ids is None else self.true_ids
        source, target = self._required(element, "source"), self._required(element, "target")
        values = self.defaults["edge"] | self._values(element, "weight")
        self.draft.described_edge(ids.get(source, source), ids.get(target, target), values)

    def _restore_ids(self) -> dict[str, str]:
        """An id in GraphML may hold no space, so our own exports keep the true one in `vertex_id`."""
        declared = self.draft.declared
        ids = {vertex: values.get("vertex_id", vertex) for vertex, values in declared.items()}
        if self.format != "graphml" or len(set(ids.values())) < len(ids):
            return {}
        self.draft.declared = {values.pop("vertex_id", vertex): values for vertex, values in declared.items()}
        return ids

    def _required(self, element: Element, name: str) -> str:
        if not (value := element.get(name, "").strip()):
            raise self._fault(f"<{element.tag}> has no {name}.")
        return value

    def _refuse_entity(self, *_: Any) -> None:
        raise self._fault("the file uses XML entities of its own, which are never expanded. Export it without them.")

    def _fault(self, cause: str) -> InputError:
        return fault(self.parser.CurrentLineNumber, cause)


def _without_leading_blanks(chunk: bytes) -> bytes:
    """Pasted text often has blank lines before the declaration, which XML forbids. They move behind it."""
    body = chunk.lstrip()
    if len(body) == len(chunk) or not body.startswith(b"<?xml"):
        return chunk
    return body.replace(b"?>", b"?>" + chunk[: len(chunk) - len(body)], 1)
