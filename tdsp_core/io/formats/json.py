"""JSON: node-link (NetworkX, d3, vis, sigma), Cytoscape, graphology, JSON Graph, VOSviewer, Kumu, and plain lists."""

import ast
import json
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Any

from ...errors import InputError, LimitError
from ...report import quoted
from .. import limits
from ..building.draft import Draft
from ..source.decoding import Text, fault
from ..tables.columns import hinted_ends
from ..tables.dialect import LEADING_COMMENTS
from .json_exports import Item, exported_parts

_MOST_LETTERS_OF_PYTHON = 1_000_000
_OPENING = re.compile(rf"\s*(?:```\w*\s*)?{LEADING_COMMENTS}")
# JSON can spell half a surrogate pair, which no other code can handle. A whole pair and a backslash are passed over.
_ESCAPE = re.compile(r"\\(?i:(\\|ud[89ab]\w\w\\ud[c-f]\w\w)|ud[89a-f]\w\w)")
_SPACE = re.compile(r"[\s,]*")
_ID_KEYS = ("id", "Id", "ID", "key", "name", "label", "Label")
_EDGE_LISTS = ("links", "edges", "arcs", "connections", "relationships", "rels")
_NESTS = ("data", "attributes", "metadata", "properties")
_NAME_KEYS = _ID_KEYS[4:]
_DRAWING = {"x", "y", "z", "vx", "vy", "fx", "fy", "index", "color", "SUID", "selected", "shared_name"}


def read(text: Text, draft: Draft) -> None:
    items, links = _parts(_parse(_unwrapped(text.whole())), draft)
    nodes = [node if isinstance(node := _flat(item), dict) else {"id": node} for item in items]
    edges = [_edge(link, number) for number, link in enumerate(links, 1)]
    ids = _declare(nodes, draft)
    if _are_positions([end for edge in edges for end in edge[:2]], nodes, ids, draft):
        vertex_of = {str(place): vertex for place, vertex in enumerate(ids)}
    else:
        vertex_of = _aliases(nodes, ids)
    for number, (source, target, values) in enumerate(edges, 1):
        source, target = _id(source, number), _id(target, number)
        draft.described_edge(vertex_of.get(source, source), vertex_of.get(target, target), values)


def _unwrapped(content: str) -> str:
    """Without a Markdown fence and the comments at the start. The lines keep their numbers."""
    start = _OPENING.match(content).end()  # type: ignore[union-attr]
    return "\n" * content.count("\n", 0, start) + re.sub(r"```\s*\Z", "", content[start:])


def _parse(content: str) -> Any:
    decoder = json.JSONDecoder(parse_float=str, strict=False)  # decimals stay text, so that an id is as typed
    content = _ESCAPE.sub(lambda match: match[0] if match[1] else "?", content)
    documents, offset = [], 0
    try:
        while (offset := _SPACE.match(content, offset).end()) < len(content):  # type: ignore[union-attr]
            document, offset = decoder.raw_decode(content, offset)
            documents.append(document)
    except RecursionError:
        raise LimitError(f"The file is nested deeper than the limit of {limits.NESTING} levels.") from None
    except json.JSONDecodeError as error:
        if len(content) < _MOST_LETTERS_OF_PYTHON:
            # What Python prints for a list of pairs, or a dictionary of neighbours, is often pasted.
            with suppress(ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
                value = ast.literal_eval(re.sub(r"\)\s*\n\s*\(", "),(", content.strip()))
                return json.loads(json.dumps(value, default=list), parse_float=str)
        is_cut = error.pos >= len(content.rstrip()) or error.msg.startswith("Unterminated")
        raise fault(
            error.lineno, "the JSON seems cut off." if is_cut else f"the JSON is damaged ({error.msg})."
        ) from None
    except ValueError:
        raise InputError("The JSON holds a number with thousands of digits.") from None
    return documents[0] if len(documents) == 1 else documents


def _parts(document: Any, draft: Draft, depth: int = 0) -> tuple[list[Any], list[Any]]:
    """The nodes and the edges, wherever the dialect keeps them."""
    limits.check_nesting(depth)
    if isinstance(document, list):
        return exported_parts(document) or _parts_of_list(document, draft, depth)
    if isinstance(document, dict):
        keyed = {key.strip().lower(): value for key, value in document.items()}
        options = keyed.get("options")
        draft.directed |= keyed.get("directed") is True or (
            isinstance(options, dict) and options.get("type") == "directed"
        )
        nodes = next((keyed[key] for key in ("nodes", "vertices", "items", "elements") if key in keyed), None) or []
        if isinstance(nodes, dict):
            nodes = [{**node, "id": key} if isinstance(node, dict) else key for key, node in nodes.items()]
        if "connections" in keyed and isinstance(nodes, list):
            nodes = [_with_kumus_id(node) if isinstance(node, dict) else node for node in map(_flat, nodes)]
        lists = [keyed[key] for key in _EDGE_LISTS if isinstance(keyed.get(key), list | dict)]
        if lists and isinstance(nodes, list):
            edges = max(lists, key=len)
            return nodes, list(edges.values()) if isinstance(edges, dict) else edges
        if isinstance(keyed.get("adjacency"), list) and isinstance(nodes, list):
            return nodes, list(_adjacent(nodes, keyed["adjacency"]))
        if isinstance(keyed.get("graphs"), list) and keyed["graphs"]:
            if len(keyed["graphs"]) > 1:
                draft.warn_of_further_graphs()
            return _parts(keyed["graphs"][0], draft, depth + 1)
        if "nodes" in keyed:
            raise InputError("The JSON has nodes, but no list of “edges” or “links”.")
        for key in ("elements", "graph", "network", "data"):
            if isinstance(keyed.get(key), list | dict) and keyed[key]:
                return _parts(keyed[key], draft, depth + 1)
        if _is_neighbour_lists(document):
            return list(document), [
                [vertex, other, others[other] if isinstance(others, dict) else None]
                for vertex, others in document.items()
                for other in others
            ]
    raise InputError("The JSON is not a graph: it has no list of “edges” or “links”.")


def _parts_of_list(items: list[Any], draft: Draft, depth: int) -> tuple[list[Any], list[Any]]:
    if items and all(isinstance(item, dict) and "data" in item for item in items):  # Cytoscape's flat list
        is_edge = [isinstance(item["data"], dict) and "target" in item["data"] for item in items]
        nodes = [item for item, edge in zip(items, is_edge, strict=True) if not edge]
        return nodes, [item for item, edge in zip(items, is_edge, strict=True) if edge]
    if len(items) == 1 and isinstance(items[0], dict) and "nodes" in items[0]:
        return _parts(items[0], draft, depth + 1)
    is_square = len(items) > 2 and all(isinstance(row, list) and len(row) == len(items) for row in items)
    if is_square and (len(items) > 3 or all(cell in (0, 1) for row in items for cell in row)):
        cells = ((row, column, value) for row, values in enumerate(items) for column, value in enumerate(values))
        draft.report.notes.append("The lists were taken as the rows of an adjacency matrix.")
        return list(range(len(items))), [list(cell) for cell in cells if cell[2] not in (0, "0.0", None)]
    if len(items) == 2 and all(isinstance(row, list) for row in items) and len(items[0]) == len(items[1]) > 3:
        draft.report.notes.append("The two lists were taken as the sources and the targets of the edges.")
        return [], [list(pair) for pair in zip(*items, strict=True)]
    return [], items


def _with_kumus_id(node: Item) -> Item:
    return node | {"id": node.pop("_id", next((node[key] for key in _ID_KEYS if key in node), None))}


def _is_neighbour_lists(document: dict[str, Any]) -> bool:
    if not document or not all(isinstance(others, list | dict) for others in document.values()):
        return False
    named = [other for others in document.values() for other in others]
    if not all(isinstance(other, str | int) for other in named):
        return False
    return 2 * sum(str(other) in document for other in named) >= len(named)


def _adjacent(nodes: list[Any], lists: list[Any]) -> Iterator[list[Any]]:
    if len(nodes) != len(lists) or not all(isinstance(others, list) for others in lists):
        raise InputError("The JSON's “adjacency” must have one list for each node.")
    for node, others in zip(nodes, lists, strict=True):
        yield from ([node, other, other] for other in others)


def _flat(item: Any) -> Any:
    """An item with the values that its dialect nests lifted to the top."""
    if isinstance(item, dict) and not item.keys().isdisjoint(_NESTS):
        for key in _NESTS:
            if isinstance(item.get(key), dict):
                item = item | item[key] if key == "data" else item[key] | item
    if isinstance(item, dict) and isinstance(item.get("labels"), list):  # Neo4j's
        item = {"kind": ", ".join(map(str, item["labels"]))} | item
    return item


def _declare(nodes: list[Item], draft: Draft) -> list[str]:
    keys = [key for key in _ID_KEYS if all(key in node for node in nodes)]
    key = keys[0] if keys else None
    if key is None and any("id" in node for node in nodes):
        number = next(number for number, node in enumerate(nodes, 1) if "id" not in node)
        raise InputError(f"Node {number:,} of the JSON has no id.")
    ids = [_id(node[key], number, "Node") for number, node in enumerate(nodes, 1)] if key else []
    if not key or (key in _NAME_KEYS and len(set(ids)) < len(ids)):
        key, ids = None, [str(place) for place in range(len(nodes))]
    draft.declares_all = True
    for vertex, node in zip(ids, nodes, strict=True):
        plain = {name: _joined(value) for name, value in node.items() if name not in (key, "labels")}
        plain = {name: value for name, value in plain.items() if isinstance(value, str | int)}
        draft.vertex(vertex, {name: value for name, value in plain.items() if name not in _DRAWING and value != vertex})
    return ids


def _joined(value: Any) -> Any:
    """A list of tags as a table would hold it."""
    return "; ".join(value) if isinstance(value, list) and all(isinstance(one, str) for one in value) else value


def _are_positions(ends: list[Any], nodes: list[Item], ids: list[str], draft: Draft) -> bool:
    """Early d3 and NetworkX give an edge's ends as places in the list of nodes."""
    if not all(type(end) is int and 0 <= end < len(ids) for end in ends):
        return False
    are_ids = set(map(str, set(ends))) <= set(ids)
    if are_ids and any(ids[end] != str(end) for end in set(ends)):
        if not {"id", "key"} & {key.lower() for key in nodes[0]}:
            return True
        draft.report.notes.append("The ends of the edges were taken as ids, not as places in the list of nodes.")
    return not are_ids


def _aliases(nodes: list[Item], ids: list[str]) -> dict[str, str]:
    """An end that is no id may be another name of one node, as Kumu allows."""
    names = {(str(node[key]), id_) for node, id_ in zip(nodes, ids, strict=True) for key in _ID_KEYS if key in node}
    uses = Counter([*(name for name, id_ in names if name != id_), *ids])
    return {name: id_ for name, id_ in names if uses[name] == 1}


def _edge(item: Any, number: int) -> tuple[Any, Any, Item]:
    """The ends of an edge, and its attributes."""
    if isinstance(item, list) and 2 <= len(item) <= 3:
        values = item[2] if item[2:] else {}
        return item[0], item[1], values if isinstance(values, dict) else {"weight": values}
    flat = _flat(item)
    if isinstance(item, dict):
        own = item if "properties" in item else flat  # among Neo4j's properties, "from" may be a year
        if ends := _end_keys(tuple(own)) or _end_keys(tuple(flat)):
            return flat.pop(ends[0]), flat.pop(ends[1]), flat
    raise InputError(f"Edge {number:,} of the JSON has no source and target: {quoted(_shown(flat))}.")


@lru_cache(maxsize=1024)
def _end_keys(keys: tuple[str, ...]) -> tuple[str, ...]:
    if "source" in keys and "target" in keys:
        return "source", "target"
    return tuple(keys[at] for at in hinted_ends(keys) or ())


def _id(value: Any, number: int, kind: str = "Edge") -> str:
    if isinstance(value, dict):  # d3 puts the node itself in place of its id
        value = next((value[key] for key in ("id", "key", "name") if key in value), None)
    if isinstance(value, list) and value and all(isinstance(part, str | int) for part in value):
        value = str(tuple(value))  # NetworkX's grids
    if type(value) not in (str, int, bool) or not (text := str(value).strip()):
        raise InputError(f"{kind} {number:,} of the JSON has {quoted(_shown(value))} in place of an id.")
    return text


def _shown(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(value) + "}"
    return "list" if isinstance(value, list) else json.dumps(value)
