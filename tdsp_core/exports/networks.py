"""GraphML and GEXF, for Cytoscape and Gephi.

They are written line by line. NetworkX's writers need the graph twice over as Python objects, and give attributes
called `start`, `pid` or `viz` a meaning of their own.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from io import BytesIO, TextIOWrapper
from math import isfinite, nan
from typing import Any, NamedTuple
from xml.sax.saxutils import escape, quoteattr

import pandas as pd

from ..figures.svg.elements import xml_safe
from ..figures.theme import channels
from ..graph import Graph
from ..result import Result
from ..summaries import citing
from ..summaries.summary import Summary
from ..words import counted
from .look import Look
from .pictures import Placed, picture_of_list, placed, places_of_results
from .tables import list_vertex_table, vertex_table

_TYPE_NAMES = {int: "long", float: "double", str: "string"}
_EDGES_AT_A_TIME = 100_000
_MOST_GROUPS_DESCRIBED = 16
# Cytoscape's own columns, and those that we add. It ignores the case of a column's name.
_TAKEN_IN_GRAPHML = ["name", "selected", "suid", "vertex_id", "x", "y"]
# GraphML's ids and column names are NMTOKENs. XML's editions differ on the other letters.
_NOT_IN_A_TOKEN = re.compile("[^-.:0-9A-Z_a-zÀ-ÖØ-öø-ıΑ-ΡΣ-ώА-яぁ-んァ-ヺ一-龥가-힣]+")


class MarkedGraph(NamedTuple):
    graph: Graph
    table: pd.DataFrame  # a row for each of its vertices, from "id" and "label" on
    places: Placed
    name: str
    description: str


def to_graphml(subject: Sequence[Result] | Summary, look: Look, whole: bool = False) -> bytes:
    return _encoded(_graphml_lines(_network(subject, look, whole)))


def to_gexf(subject: Sequence[Result] | Summary, look: Look, whole: bool = False) -> bytes:
    return _encoded(_gexf_lines(_network(subject, look, whole)))


to_whole_graphml, to_whole_gexf = partial(to_graphml, whole=True), partial(to_gexf, whole=True)


def _network(results: Sequence[Result] | Summary, look: Look, whole: bool) -> MarkedGraph:
    if isinstance(results, Summary):
        name, places = f"{results.graph.name or 'Graph'}, with {results.count}", placed(picture_of_list(results, look))
        return MarkedGraph(results.graph, list_vertex_table(results), places, name, citing.methods(results))
    first, table = results[0], vertex_table(results, look, whole=whole, typed=True)
    held = counted(len(results), "group") if len(results) > 1 else f"{first.noun} {first.rank or ''}".strip()
    if first.maximises_score:
        held += f" by {first.motif.quantity}"
    name = f"{first.graph.name or 'Graph'}, {'whole, with ' if whole else ''}{look.name or held}"
    claims = [citing.result_methods(result) for result in results[:_MOST_GROUPS_DESCRIBED]]
    if len(results) > len(claims):
        claims.append(f"{len(results) - len(claims):,} more groups follow.")
    places = places_of_results(results, look, table.index.to_numpy(), whole)
    return MarkedGraph(
        first.graph if whole else first.graph.subgraph(table.index), table, places, name, " ".join(claims)
    )


def _edges(graph: Graph, quoted_ids: list[str]) -> Iterator[tuple[str, float]]:
    """Each edge's ends as XML attributes, and its weight or NaN."""
    edges, weights = graph.edges(), graph.edge_weights()
    for first in range(0, len(edges), _EDGES_AT_A_TIME):
        some = slice(first, first + _EDGES_AT_A_TIME)
        sources, targets = edges[some].T.tolist()
        ends = [f"source={quoted_ids[u]} target={quoted_ids[v]}" for u, v in zip(sources, targets, strict=True)]
        yield from zip(ends, [nan] * len(ends) if weights is None else weights[some].tolist(), strict=True)


def _graphml_lines(network: MarkedGraph) -> Iterator[str]:
    """Cytoscape shows the `name` of a vertex and of the network. Gephi shows the `label`."""
    given, table = network.table["id"], network.table.drop(columns="id")
    ids = [quoteattr(token) for token in _distinct(given, map(_token, given))]
    titles = list(map(_token, table.columns))
    titles = [f"{title}_attribute" if title.casefold() in _TAKEN_IN_GRAPHML else title for title in titles]
    table = table.set_axis(_distinct(table.columns, titles), axis=1).assign(name=table["label"])
    if not given.equals(table["label"]) or _NOT_IN_A_TOKEN.search("".join(given)):
        table["vertex_id"] = given  # Cytoscape keeps a vertex's id nowhere else
    table = table.assign(x=network.places.xy[:, 0], y=network.places.xy[:, 1])
    keys = [title if title in ("label", "name", "x", "y") else f"c{i}" for i, title in enumerate(table.columns)]
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    yield '<key id="title" for="graph" attr.name="name" attr.type="string"/>'
    yield '<key id="description" for="graph" attr.name="description" attr.type="string"/>'
    for key, (title, values) in zip(keys, table.items(), strict=True):
        yield f'<key id="{key}" for="node" attr.name="{title}" attr.type="{_type_name(values)}"/>'
    if network.graph.weights is not None:
        yield '<key id="weight" for="edge" attr.name="weight" attr.type="double"/>'
    yield f'<graph id="{_token(network.name.replace(",", ""))}" edgedefault="undirected">'
    yield f'<data key="title">{_text(network.name)}</data><data key="description">{_text(network.description)}</data>'
    for vertex, row in zip(ids, table.itertuples(index=False), strict=True):
        cells = (f'<data key="{keys[i]}">{_text(cell)}</data>' for i, cell in enumerate(row) if cell is not None)
        yield f"<node id={vertex}>{''.join(cells)}</node>"
    for ends, weight in _edges(network.graph, ids):
        yield f'<edge {ends}><data key="weight">{weight}</data></edge>' if isfinite(weight) else f"<edge {ends}/>"
    yield "</graph>\n</graphml>"


def _gexf_lines(network: MarkedGraph) -> Iterator[str]:
    given, table, weights = network.table["id"], network.table.drop(columns="id"), network.graph.weights
    ids = [quoteattr(text) for text in _distinct(given, map(xml_safe, given))]
    yield '<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">'
    about = _text(f"{network.name}. {network.description}")
    yield f"<meta><creator>tdsp</creator><description>{about}</description></meta>"
    yield '<graph mode="static" defaultedgetype="undirected">\n<attributes class="node">'
    for i, (title, values) in enumerate(table.drop(columns="label").items()):
        yield f'<attribute id="{i}" title={_quoted(title)} type="{_type_name(values)}"/>'
    yield "</attributes>"
    # Gephi drops an edge of weight 0, and takes a missing weight as 1. A column of its own keeps what was given.
    keeps_given = weights is not None and not (abs(weights) > 0).all()
    if keeps_given:
        yield '<attributes class="edge"><attribute id="given" title="given_weight" type="double"/></attributes>'
    yield "<nodes>"
    xy, colours, sizes = network.places
    vertices = zip(ids, table.itertuples(index=False), xy.tolist(), map(_style, colours, sizes), strict=True)
    for vertex, (label, *row), (x, y), style in vertices:
        cells = (f'<attvalue for="{i}" value={_quoted(cell)}/>' for i, cell in enumerate(row) if cell is not None)
        place = f'<viz:position x="{x}" y="{0 - y}" z="0.0"/>'  # Gephi's y points up
        yield f"<node id={vertex} label={_quoted(label)}><attvalues>{''.join(cells)}</attvalues>{place}{style}</node>"
    yield "</nodes>\n<edges>"
    for number, (ends, weight) in enumerate(_edges(network.graph, ids)):
        edge = f'<edge id="{number}" {ends}'
        if not isfinite(weight):
            yield f"{edge}/>"
        elif keeps_given:
            edge += f' weight="{weight}"' if weight else ""
            yield f'{edge}><attvalues><attvalue for="given" value="{weight}"/></attvalues></edge>'
        else:
            yield f'{edge} weight="{weight}"/>'
    yield "</edges>\n</graph>\n</gexf>"


def _style(colour: str, size: float) -> str:
    red, green, blue = channels(colour)
    return f'<viz:color r="{red}" g="{green}" b="{blue}"/><viz:size value="{size}"/>'


def _encoded(lines: Iterator[str]) -> bytes:
    file = BytesIO()
    with TextIOWrapper(file, encoding="utf-8", newline="\n") as text:
        text.write('<?xml version="1.0" encoding="UTF-8"?>\n')
        text.writelines(f"{line}\n" for line in lines)
        text.flush()
        return file.getvalue()


def _token(text: str) -> str:
    return _NOT_IN_A_TOKEN.sub("_", text) or "_"


def _distinct(given: Iterable[str], written: Iterable[str]) -> list[str]:
    """Different names can be written alike, such as 1 and "1". One that is written as it was given keeps its own."""
    names = list(written)
    owners = {name: i for i, (name, own) in reversed(list(enumerate(zip(names, given, strict=True)))) if name == own}
    for i in range(len(names)):
        while owners.setdefault(names[i], i) != i:
            names[i] += f".{i + 1}"
    return names


def _type_name(values: pd.Series) -> str:
    return _TYPE_NAMES[next((type(value) for value in values if value is not None), str)]


def _text(value: Any) -> str:
    return escape(xml_safe(value), {"\r": "&#13;"}) if isinstance(value, str) else str(value)


def _quoted(value: Any) -> str:
    return quoteattr(xml_safe(value)) if isinstance(value, str) else f'"{value}"'
