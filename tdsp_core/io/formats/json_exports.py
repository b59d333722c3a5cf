"""The JSON that particular tools export, rewritten as plain lists of nodes and edges."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ...errors import InputError
from ...report import quoted

Parts = tuple[list[Any], list[Any]]
Item = dict[str, Any]

_CX_ASPECTS = {"numberVerification", "metaData", "CXVersion", "attributeDeclarations", "networkAttributes"}


def exported_parts(document: list[Any]) -> Parts | None:
    """The nodes and the edges, if NDEx or Neo4j wrote the document."""
    first = _items(document[:3])
    if any(_CX_ASPECTS & item.keys() or any("@id" in node for node in _items(item.get("nodes"))[:1]) for item in first):
        return _cx(_items(document))
    return _neo4j(_items(document)) if first and all(map(_neo4j_kind, first)) else None


def _items(value: Any) -> list[Item]:
    return [item for item in value if isinstance(item, dict)] if isinstance(value, list) else []


def _mapping(value: Any) -> Item:
    return value if isinstance(value, dict) else {}


def _cx(fragments: list[Item]) -> Parts:
    """CX is a list of fragments, each of one aspect. Version 1 keeps the attributes in aspects of their own."""
    aspects: dict[str, list[Item]] = defaultdict(list)
    for fragment in fragments:
        for name, elements in fragment.items():
            aspects[name] += _items(elements)
    if failed := [status for status in aspects["status"] if status.get("success") is False]:
        raise InputError(f"The CX file says that its export failed: {quoted(failed[0].get('error', ''))}.")
    nodes = [values | {"id": key} for key, _, values in _cx_elements(aspects, "node", {"n": "name", "r": "represents"})]
    edges = [
        values | {"source": edge.get("s"), "target": edge.get("t")}
        for _, edge, values in _cx_elements(aspects, "edge", {"i": "interaction"})
    ]
    return nodes, edges


def _cx_elements(aspects: dict[str, list[Item]], kind: str, own: dict[str, str]) -> Iterator[tuple[Any, Item, Item]]:
    """Each element's id, itself, and its attributes by their full names."""
    declared = {
        name: _mapping(about)
        for declaration in aspects["attributeDeclarations"]
        for name, about in _mapping(declaration.get(f"{kind}s")).items()
    }
    names = {str(about["a"]): name for name, about in declared.items() if "a" in about}
    defaults = {name: about["v"] for name, about in declared.items() if "v" in about}
    separate: dict[str, Item] = defaultdict(dict)
    for attribute in aspects[f"{kind}Attributes"]:
        owners = attribute.get("po")
        for owner in owners if isinstance(owners, list) else [owners]:
            separate[str(owner)][str(attribute.get("n"))] = attribute.get("v")
    for element in aspects[f"{kind}s"]:
        key = element.get("@id", element.get("id"))
        values = {name: element[short] for short, name in own.items() if short in element}
        values |= {names.get(name, name): value for name, value in _mapping(element.get("v")).items()}
        yield key, element, defaults | separate.get(str(key), {}) | values


def _neo4j_kind(item: Item) -> str | None:
    if item.get("type") == "node" and "id" in item:
        return "node"
    return "relationship" if item.get("type") == "relationship" and "start" in item else None


def _neo4j(items: list[Item]) -> Parts:
    """A line for each node and each relationship. An export of relationships alone has the nodes at their ends."""
    if odd := next((number for number, item in enumerate(items, 1) if not _neo4j_kind(item)), None):
        raise InputError(f"Item {odd:,} of Neo4j's JSON is neither a node nor a relationship.")
    nodes, links = ([item for item in items if item["type"] == kind] for kind in ("node", "relationship"))
    at_ends = (end for link in links for end in _items([link["start"], link.get("end")]))
    nodes = nodes or list({str(node.get("id")): node for node in at_ends}.values())
    for item in nodes + links:
        item.pop("type", None)
    return nodes, [{"type": link.pop("label", None)} | link for link in links]
