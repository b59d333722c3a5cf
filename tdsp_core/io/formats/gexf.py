"""Gephi's GEXF, in any version. Times are ignored: whatever exists at some time is in the graph."""

from xml.etree.ElementTree import Element

from ..building.draft import Draft
from ..source.decoding import Text
from .markup import Markup


def read(text: Text, draft: Draft) -> None:
    draft.default_weight = 1  # which Gephi leaves out
    _Gexf(draft).read(text)


class _Gexf(Markup):
    root = "gexf"

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.titles: dict[str, dict[str, str]] = {"node": {}, "edge": {}}

    def values(self, element: Element) -> dict[str, str]:
        own = "label" if element.tag == "node" else "weight"
        values = {own: element.attrib[own]} if own in element.attrib else {}
        for value in element.iter("attvalue"):
            key = value.get("for", value.get("id", ""))
            values[self.titles[element.tag].get(key, key)] = value.get("value", "").strip()
        self.draft.directed |= element.get("type") == "directed"
        return values

    def note(self, element: Element) -> None:
        if element.tag == "attribute":
            kind, key = "edge" if self.path[-1].get("class") == "edge" else "node", element.get("id", "")
            title = self.titles[kind][key] = element.get("title", key)
            if (default := element.findtext("default")) is not None:
                self.defaults[kind][title] = default.strip()
        elif element.tag == "graph":
            self.draft.directed |= element.get("defaultedgetype") == "directed"
            if element.get("mode") == "dynamic":
                self.draft.report.notes.append("Times are ignored: every edge that exists at some time is kept.")
