"""Graphs from Python objects. Ids stay the caller's own objects."""

import os
import sys
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from numbers import Number
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, Union

import numpy as np

from ..errors import InputError
from ..graph import Floats, Graph, Ints
from ..report import Report, quoted
from .building.attributes import attribute_table, take_labels
from .building.numbering import numbered
from .building.repeats import with_repeats
from .building.sides import ROWS_AND_COLUMNS, SideNames, Sides, sides_of_attribute, sides_of_columns
from .building.simple import DIRECTIONS_IGNORED, simple_graph
from .building.weights import Listed
from .options import Column, Options
from .tables.amounts import weight_attribute
from .tables.columns import hinted_ends, locate, named_ends
from .tables.numbers import to_number

if TYPE_CHECKING:
    import pandas as pd

Rows: TypeAlias = list[dict[Any, Any]]

_KINDS = "a NetworkX or igraph graph, a DataFrame of edges, a SciPy sparse matrix, an (m, 2) array or a list of pairs"


class _SparseMatrix(Protocol):
    def tocoo(self, copy: bool = ...) -> Any: ...


class _Network(Protocol):
    """A graph of NetworkX or igraph."""

    def is_directed(self) -> bool: ...


# What every public function takes for a graph. The iterable is of pairs, and covers an (m, 2) array.
GraphLike: TypeAlias = Union[Graph, _Network, "pd.DataFrame", _SparseMatrix, Iterable[Iterable[Hashable]]]


def as_graph(
    source: GraphLike,
    *,
    two_mode: bool | None = None,
    weight: Column | None = None,
    repeats: str | None = None,
    absolute_weights: bool | None = None,
    min_weight: float | None = None,
    max_weight: float | None = None,
    keep_unweighted: bool | None = None,
) -> Graph:
    """A `Graph` from a NetworkX or igraph graph, a DataFrame of edges, a sparse matrix, an (m, 2) array or pairs.

    A pair may be followed by its weight, as in ("ana", "ben", 3), or by a dictionary of attributes.
    Directions are ignored, loops dropped and repeats merged; `graph.report` says so. A DataFrame's ends are the
    columns named like them (source and target, from and to...), or else its first two. Vertex attributes are kept,
    and one called label or name is shown in place of the id. igraph's ids are its distinct names, or else its indices.

    The keywords are those of `read_graph`. With any of them, a `Graph` gives a new one.

    Returns:
        A `Graph`, whose ids are the caller's own objects. It has weights if `source` has, and two sides if its
        vertices have a `bipartite` attribute or its two columns share no id.

    Raises:
        InputError: `source` is none of these, an edge lacks an end, or a keyword does not fit it.

    >>> as_graph([("ana", "ben"), ("ben", "cy"), ("cy", "ana")])
    <Graph: 3 vertices, 3 edges>
    >>> as_graph([("ana", "ben"), ("ben", "cy"), ("ben", "ana")], repeats="count").edge_weights()
    array([2., 1.])
    """
    options = Options(
        two_mode=two_mode,
        weight=weight,
        repeats=repeats,
        absolute_weights=absolute_weights,
        min_weight=min_weight,
        max_weight=max_weight,
        keep_unweighted=keep_unweighted,
    )
    if isinstance(source, Graph):
        return _from_graph(source, options) if options.uses_weights or two_mode is not None else source
    if isinstance(source, str | bytes | os.PathLike) or hasattr(source, "read"):
        raise InputError(
            f"Expected a graph, not {source!r:.80}. Read a file with read_graph, a sample with load_sample."
        )
    for module, kind, convert in (
        ("networkx", "Graph", _from_networkx),
        ("igraph", "Graph", _from_igraph),
        ("pandas", "DataFrame", _from_frame),
        ("scipy.sparse", "sparray", _from_sparse),
        ("scipy.sparse", "spmatrix", _from_sparse),
    ):
        # An object of a library's can only exist once that library is loaded, so none need be imported here.
        if isinstance(source, getattr(sys.modules.get(module), kind, ())):
            return convert(source, options)
    if isinstance(source, np.ndarray):
        return _from_array(Listed(np.asarray(source)), None, options, Report())
    is_edge_view = type(source).__module__.startswith("networkx") and "Edge" in type(source).__name__
    if not isinstance(source, Iterable) or (isinstance(source, Mapping) and not is_edge_view):
        raise InputError(f"Expected {_KINDS}, not {type(source).__name__}.")
    return _from_pairs(source, is_edge_view, options)


def _from_graph(graph: Graph, options: Options) -> Graph:
    if options.weight is not None or (options.adds_repeats and graph.report.repeats_merged):
        raise InputError("A Graph keeps one weight an edge. Give weight and repeats when you read or first convert it.")
    if options.two_mode and graph.sides is None:
        raise InputError("This Graph has no sides. Give two_mode when you read or first convert it.")
    sides = None if graph.sides is None or options.two_mode is False else Sides(graph.sides, graph.side_names)
    old = graph.report
    report = Report(warnings=list(old.doubts), doubts=list(old.doubts))
    listed = Listed(graph.edges(), graph.edge_weights())
    about = {"labels": graph.given_labels, "attributes": graph.attribute_source, "name": graph.name}
    new = simple_graph(listed, graph.ids, sides, options, report, **about)
    report = replace(new.report, loops_dropped=old.loops_dropped, repeats_merged=old.repeats_merged)
    return replace(new, report=report, sides_guessed=graph.sides_guessed and options.two_mode is None)


def _from_networkx(network: Any, options: Options) -> Graph:
    ids = list(network)
    position = {vertex: place for place, vertex in enumerate(ids)}
    ends = np.fromiter((position[end] for edge in network.edges() for end in edge), dtype=np.int64)
    rows, data = [dict(row) for _, row in network.nodes(data=True)], [data for *_, data in network.edges(data=True)]
    return _from_network(ends, data, ids, rows, network.is_directed(), str(network.name), options)


def _from_igraph(network: Any, options: Options) -> Graph:
    rows = [{key: value for key, value in vertex.attributes().items() if value is not None} for vertex in network.vs]
    names = [row.get("name") for row in rows]
    are_ids = all(isinstance(name, str | int) for name in names) and len(set(names)) == len(names)
    ids = [row.pop("name") for row in rows] if are_ids else list(range(len(rows)))
    data = [edge.attributes() for edge in network.es] if network.es.attributes() else []
    name = str(network["name"]) if "name" in network.attributes() else ""
    return _from_network(
        np.array(network.get_edgelist(), np.int64), data, ids, rows, network.is_directed(), name, options
    )


def _from_network(
    ends: Ints, data: Rows, ids: list[Any], rows: Rows, is_directed: bool, name: str, options: Options
) -> Graph:
    """`data` holds each edge's attributes, and `rows` each vertex's."""
    report = Report(notes=[DIRECTIONS_IGNORED] if is_directed else [])
    listed = Listed(ends.reshape(-1, 2), _weights(_by_key(data), options, report))
    given = take_labels(dict(zip(ids, rows, strict=True)))
    labels = [given.get(vertex, str(vertex)) for vertex in ids] if given else None
    sides = None if options.two_mode is False else sides_of_attribute(rows, listed.ends, report)
    if options.two_mode and not sides:
        sides = sides_of_columns(listed.ends, len(ids), None, True, report)
    attributes, options = attribute_table(rows, from_text=False), with_repeats(listed, options, report)
    return simple_graph(listed, ids, sides, options, report, labels=labels, attributes=attributes, name=name)


def _by_key(data: Rows) -> dict[str, np.ndarray]:
    keys = [key for key in dict.fromkeys(key for row in data for key in row) if isinstance(key, str)]
    return {key: np.fromiter((row.get(key) for row in data), object, len(data)) for key in keys}


def _weights(columns: dict[str, np.ndarray], options: Options, report: Report) -> Floats | None:
    """The weights among what stands beside the ends."""
    key = weight_attribute(columns, options, report)
    return None if key is None else _as_printed(columns[key])


def _as_printed(values: np.ndarray) -> Floats | None:
    """The values as floats, or None if none is a number. A float32 that prints as 0.1 becomes 0.1."""
    if values.dtype.kind == "f" and values.dtype.itemsize < 8:
        distinct, which = np.unique(values, return_inverse=True)
        floats = distinct.astype(str).astype(np.float64)[which]
    elif values.dtype.kind in "biuf":
        floats = values.astype(np.float64)
    elif values.dtype.kind == "c":
        floats = np.abs(values).astype(np.float64)
    else:
        floats = np.array([to_number(str(one) if isinstance(one, np.floating) else one) for one in values], np.float64)
    return None if np.isnan(floats).all() else floats


def _from_frame(frame: "pd.DataFrame", options: Options) -> Graph:
    names = list(map(str, frame.columns))
    if len(names) < 2:
        raise InputError(f"A DataFrame of edges needs two columns, and this has {len(names)}.")
    ends = named_ends(names)
    is_square = len(frame) == len(names) and set(frame.index) == set(frame.columns)
    if ends is None and is_square and (len(names) > 2 or names != ["0", "1"]):
        raise InputError("This DataFrame looks like an adjacency matrix. Pass networkx.from_pandas_adjacency(frame).")
    report = Report()
    is_guessed = ends is None
    ends = hinted_ends(names) or (0, 1)
    others = {name: frame.iloc[:, at].to_numpy() for at, name in enumerate(names) if at not in ends}
    if options.weight is not None and options.weight is not False:
        options = replace(options, weight=names[locate(options.weight, names, len(names))])
    elif options.weight is None and names == ["0", "1", "2"] and frame.dtypes.iloc[2].kind in "iuf":
        options = replace(options, weight="2")
    weights = _weights(others, options, report)
    if is_guessed and len(names) > 2 + (weights is not None):
        report.doubt(f"Columns {quoted(names[ends[0]])} and {quoted(names[ends[1]])} were taken as the ends.")
    sources, targets = (frame.iloc[:, end] for end in ends)
    is_plain = sources.dtype == targets.dtype and isinstance(sources.dtype, np.dtype) and sources.dtype.kind in "iuf"
    pairs = np.column_stack([column.to_numpy(dtype=None if is_plain else object) for column in (sources, targets)])
    is_named = all(isinstance(frame.columns[end], str) for end in ends)
    return _from_array(Listed(pairs, weights), (names[ends[0]], names[ends[1]]) if is_named else None, options, report)


def _from_sparse(matrix: Any, options: Options) -> Graph:
    if len(matrix.shape) != 2 or (matrix.shape[0] != matrix.shape[1] and not options.two_mode):
        raise InputError(
            f"An adjacency matrix must be square, and this has the shape {matrix.shape}. "
            "If its rows and columns are different kinds of thing, pass two_mode=True."
        )
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    if (entries.data != entries.data).any():
        raise InputError("The matrix holds NaN, which is neither an edge nor the lack of one.")
    entries.eliminate_zeros()
    height, width = matrix.shape
    ends = np.column_stack([entries.row, entries.col + (height if options.two_mode else 0)])
    listed = Listed(ends, _as_printed(entries.data), is_matrix=True)
    if options.two_mode:
        ids = [f"row {row}" for row in range(height)] + [f"column {column}" for column in range(width)]
        return simple_graph(listed, ids, Sides(np.arange(len(ids)) >= height, ROWS_AND_COLUMNS), options, Report())
    pattern = entries.astype(bool).tocsr()
    report = Report(notes=[DIRECTIONS_IGNORED] if (pattern != pattern.T).nnz else [])
    return simple_graph(listed, range(height), None, options, report)


def _from_array(listed: Listed, side_names: SideNames | None, options: Options, report: Report) -> Graph:
    """Here `listed.ends` still holds ids."""
    import pandas as pd

    pairs = listed.ends
    if pairs.size == 0 and pairs.ndim == 1:
        pairs = pairs.reshape(0, 2)
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        advice = ""
        if pairs.ndim == 2 and pairs.shape[0] == pairs.shape[1]:
            advice = " For an adjacency matrix, pass scipy.sparse.csr_array(array)."
        elif pairs.ndim == 2:
            advice = " Pass array.T." if pairs.shape[0] == 2 else " Pass the two columns of the ends."
        raise InputError(f"An array of edges must have the shape (m, 2), not {pairs.shape}.{advice}")
    ends = pairs.ravel()
    if ends.dtype.kind in "iuf":
        codes, distinct = pd.factorize(ends.astype(ends.dtype.newbyteorder("="), copy=False))
        ids = distinct.tolist()
    else:
        try:
            ids, codes = numbered(ends.tolist())  # pandas would confuse strings that differ only after a zero byte
        except TypeError as error:
            raise InputError(f"An id must be hashable, like a number, a string or a tuple ({error}).") from None
        codes[pd.isna(ends)] = -1
    if (codes < 0).any():
        raise InputError(f"The edge at index {int((codes < 0).argmax()) // 2:,} has a missing end (None or NaN).")
    if options.two_mode and np.isin(codes[0::2], codes[1::2]).any():  # user 1 is not film 1
        codes, keys = pd.factorize(2 * codes + np.arange(len(codes)) % 2)
        ids = [((side_names or ("left", "right"))[key % 2], ids[key // 2]) for key in keys.tolist()]
    listed = listed._replace(ends=codes.reshape(-1, 2))
    sides = sides_of_columns(listed.ends, len(ids), side_names, options.two_mode, report)
    return simple_graph(listed, ids, sides, with_repeats(listed, options, report), report)


def _from_pairs(pairs: Iterable[Any], is_edge_view: bool, options: Options) -> Graph:
    """A pair may be followed by its weight or its attributes, and in NetworkX's view of a multigraph by its key."""
    first_extra = 3 if is_edge_view and "Multi" in type(pairs).__name__ and getattr(pairs, "keys", None) else 2
    ends: list[Any] = []
    data: list[Any] = []
    rows = list(pairs)
    if len(rows) == 3 and all(isinstance(row, list) and list(map(type, row)) == [int] * 3 for row in rows):
        raise InputError("This looks like an adjacency matrix. Pass scipy.sparse.csr_array(rows), or edges as tuples.")
    for index, pair in enumerate(rows):
        edge = () if isinstance(pair, str | bytes | Mapping) or not isinstance(pair, Iterable) else tuple(pair)
        extra = edge[-1] if len(edge) > first_extra else None
        is_described = isinstance(extra, Mapping) or (len(edge) == 3 and isinstance(extra, Number | None))
        if len(edge) < 2 or not (len(edge) == 2 or is_described or is_edge_view):
            raise InputError(f"Expected {_KINDS}, but the item at index {index:,} is not a pair: {pair!r:.80}.")
        ends += edge[:2]
        data.append(extra if isinstance(extra, Mapping) else {"weight": extra} if isinstance(extra, Number) else {})
    report = Report()
    listed = Listed(np.fromiter(ends, object, len(ends)).reshape(-1, 2), _weights(_by_key(data), options, report))
    return _from_array(listed, None, options, report)
