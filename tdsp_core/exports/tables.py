"""One row a vertex: the table behind the CSV, the workbook and the network files."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from .. import cliques
from ..errors import LimitError
from ..figures.svg.elements import xml_safe
from ..figures.whole_picture import partition_of
from ..graph import Graph, Ints
from ..groups.network import weight_matrix
from ..result import Result
from ..summaries import citing
from ..summaries.memberships import memberships
from ..summaries.summary import Summary
from ..work import OutOfTime, Work
from .csv_file import NUMBER, csv_of
from .look import Look
from .xlsx_file import workbook_of

_SECONDS_TO_COUNT = 10.0
_WHOLE_NUMBER = re.compile(r"0|-?[1-9][0-9]{0,14}")

Columns = dict[str, Any]


def vertex_table(results: Sequence[Result], look: Look, *, whole: bool = False, typed: bool = False) -> pd.DataFrame:
    """The members, or with `whole` all vertices, indexed by rising position. A missing value is None.

    `group` is the rank of the vertex's best group, or 0 outside. Attributes are text as it was read. With `typed`,
    those that are all numbers become numbers, so that other programs can rank and colour by them.
    """
    graph, own = results[0].graph, _in_results(results)
    rows = np.arange(graph.num_vertices) if whole else np.flatnonzero(own["group"])
    if whole:
        own["community"] = partition_of(results[0]).astype(object)
    if look.name:
        own["group_name"] = np.where(own["group"], look.name, np.array(None))
    return _table(graph, rows, {name: values[rows] for name, values in own.items()}, look.sought, typed)


def member_rows(results: Sequence[Result], look: Look, *, typed: bool = False) -> pd.DataFrame:
    """The members, by group, part and side, the best linked first."""
    table, sides = vertex_table(results, look, typed=typed), results[0].graph.sides
    linked = table["weight_in_group" if results[0].motif.weighted else "edges_in_group"]
    keys = [-linked, *([] if sides is None else [sides[table.index]]), table["part"], table["group"]]
    return table.iloc[np.lexsort(np.array(keys, dtype=float))]


def list_vertex_table(summary: Summary) -> pd.DataFrame:
    """All vertices, each with its community, its best group and all its groups."""
    graph, by_vertex = summary.graph, summary.groups.membership.tocsc()
    ranks, starts = (by_vertex.indices + 1).astype(str).tolist(), by_vertex.indptr.tolist()
    own = _ranks_and_names("group", summary, summary.groups.best_ranks)
    own["all_groups"] = [" ".join(ranks[first:end]) or None for first, end in pairwise(starts)]
    own["number_of_groups"] = np.diff(starts).tolist()
    own |= _ranks_and_names("community", summary.communities, summary.groups.communities.best_ranks)
    return _table(graph, np.arange(graph.num_vertices), own, _sought(summary), typed=True)


def membership_rows(summary: Summary, *, typed: bool = False) -> pd.DataFrame:
    """A row for each member of each of the overlapping groups: by group and side, the best linked first."""
    graph, (ranks, positions, edges, weights) = summary.graph, memberships(summary.groups)
    own: Columns = {"group": ranks.tolist(), "edges_in_group": edges.tolist()}
    if weights is not None:
        own["weight_in_group"] = weights.tolist()
    own["number_of_groups"] = np.bincount(positions, minlength=1)[positions].tolist()
    table = _table(graph, positions, own | _ranks_and_names("group", summary, ranks), _sought(summary), typed)
    return table if graph.sides is None else table.iloc[np.lexsort([graph.sides[positions], ranks])]


def _ranks_and_names(title: str, summary: Summary, ranks: Ints) -> Columns:
    names = [None, *summary.names]
    return {title: ranks.tolist(), f"{title}_name": [names[rank] for rank in ranks.tolist()]}


def _sought(summary: Summary) -> Sequence[int]:
    return summary.lookup.positions if summary.lookup else ()


def about_sheet(record: dict[str, str], methods: str) -> pd.DataFrame:
    return pd.DataFrame([("Methods", methods), *record.items()], columns=["item", "text"])


def to_csv(results: Sequence[Result], look: Look) -> bytes:
    return csv_of(member_rows(results, look))


def to_xlsx(results: Sequence[Result], look: Look) -> bytes:
    about = about_sheet(citing.result_record(results[-1]), " ".join(map(citing.result_methods, results)))
    return workbook_of({"Members": member_rows(results, look, typed=True), "About": about})


def _in_results(results: Sequence[Result]) -> Columns:
    graph = results[0].graph
    own = {name: np.zeros(graph.num_vertices, dtype=object) for name in ("group", "part", "required")}
    counts = ["edges_in_group", "cliques_in_group", *(["weight_in_group"] if results[0].motif.weighted else [])]
    own |= {name: np.full(graph.num_vertices, None) for name in counts}
    # From last to first, so that a vertex in several groups is listed with the best.
    for result in reversed(results):
        own["group"][result.positions] = result.rank or 1
        for number, part in enumerate(result.part_positions, 1):
            own["part"][part] = number
        own["required"][graph.locate(result.include)] = 1
        own["edges_in_group"][result.positions] = result.subgraph.degrees.tolist()
        with suppress(OutOfTime, LimitError):
            degrees = cliques.degrees(result.subgraph, result.motif.unweighted, Work(_SECONDS_TO_COUNT))
            own["cliques_in_group"][result.positions] = degrees.tolist()
        if "weight_in_group" in own:
            strengths = weight_matrix(result.subgraph, weighted=True).sum(axis=1)
            own["weight_in_group"][result.positions] = [float(f"{total:.12g}") for total in strengths.tolist()]
    return own


def _table(graph: Graph, rows: Ints, own: Columns, sought: Sequence[int], typed: bool) -> pd.DataFrame:
    """The names of the vertices in `rows`, the columns of `own`, and their attributes."""
    positions = rows.tolist()
    columns: Columns = {
        "id": [str(graph.ids[position]) for position in positions],
        "label": [graph.labels[position] for position in positions],
    }
    if graph.sides is not None:
        columns["side"] = [graph.side_names[second] for second in graph.sides[rows].tolist()]
    columns |= own
    if sought:
        columns["in_your_list"] = np.isin(rows, sought).astype(int).tolist()
    for name, values in () if graph.attributes is None else graph.attributes.items():
        title = xml_safe(str(name))
        while title.casefold() in map(str.casefold, columns):
            title += " (attribute)"
        columns[title] = _cells(values.iloc[rows], typed)
    return pd.DataFrame(columns, index=rows, dtype=object)


def _cells(values: pd.Series, typed: bool) -> list[Any]:
    texts = ["" if missing else str(value) for value, missing in zip(values.tolist(), values.isna(), strict=True)]
    kind: type = str
    if typed and all(map(NUMBER.fullmatch, filter(None, texts))):
        kind = int if all(map(_WHOLE_NUMBER.fullmatch, filter(None, texts))) else float
    return [kind(text) if text else None for text in texts]
