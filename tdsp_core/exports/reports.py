"""A result, or a whole graph with all its groups, on one HTML page that works offline."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ..datasets.catalogue import LARGE_GRAPHS, SAMPLES
from ..figures.matrix import result_matrix
from ..figures.picture import Picture
from ..figures.svg import to_svg
from ..figures.svg.elements import xml_safe
from ..figures.viewer import viewer_html
from ..graph import Graph
from ..result import Result
from ..summaries import citing
from ..summaries.makeup import OTHER, attribute_names, makeup
from ..summaries.members import member_table, missing_pairs
from ..summaries.names import names_of
from ..summaries.summary import Summary
from ..words import percent
from . import wording
from .look import Look
from .pictures import drawing_of, picture_of_list
from .script import python_lines

_MOST_ATTRIBUTES, _MOST_MISSING_PAIRS = 4, 10
_FORMS: dict[str, Callable[[Any], str]] = {
    **dict.fromkeys(["tightness", "separation"], partial(percent, decimals=0)),
    **dict.fromkeys(["mean", "mean_weight"], "{:.3g}".format),
    **dict.fromkeys(["q", "hits_q"], "{:.2g}".format),
    "hubs": lambda are_hubs: "yes" if are_hubs else "",
}


class _Section(NamedTuple):
    heading: str
    remark: str
    table: pd.DataFrame


def group_report(result: Result, look: Look) -> bytes:
    """If the picture on screen leaves members out, the matrix follows, which has them all."""
    drawings = [first := drawing_of(result, look)]
    if isinstance(first, Picture) and not np.isin(result.positions, first.positions).all():
        drawings.append(result_matrix(result, colour_by=look.colour_by))
    listed = ", ".join(filter(None, [f"{result.noun} {result.rank}", look.name, "with"]))
    return _page(
        "group_report.html",
        result.graph,
        f"{listed if result.rank else 'a group of'} {result.size:,} vertices",
        result=result,
        sentences=wording.sentences(result),
        notes=[*(f"The file may have been misread. {doubt}" for doubt in result.graph.report.doubts), *result.notes],
        measures=wording.measures(result)[0],
        pictures=map(to_svg, drawings),
        sections=_sections(result, look),
        record=citing.result_record(result),
        methods=citing.result_methods(result),
        script=python_lines(result),
    )


def list_report(summary: Summary, look: Look) -> bytes:
    graph, groups = summary.graph, summary.groups
    lists = [summary] if groups.communities is groups else [summary, summary.communities]
    return _page(
        "list_report.html",
        graph,
        summary.count,
        coverage=summary.coverage,
        notes=groups.notes,
        viewer=viewer_html(picture_of_list(summary, look)),
        tables=[(each, table_in_words(each)) for each in lists if each.groups],
        names_of=partial(names_of, graph),
        record=citing.record(summary),
        methods=citing.methods(summary),
        script=python_lines(groups[0]) if groups else "",
    )


def table_in_words(summary: Summary) -> pd.DataFrame:
    table = summary.ranked
    columns = {name: ["" if pd.isna(cell) else _FORMS.get(name, str)(cell) for cell in table[name]] for name in table}
    return pd.DataFrame(columns, index=table.index)


def members_in_words(result: Result) -> pd.DataFrame:
    table = member_table(result).astype(object)
    if result.motif.weighted:
        table["Weight"] = table["Weight"].map("{:.12g}".format)
    if "Id" not in table and list(map(str, result.vertices)) != result.labels:
        table.insert(1, "Id", pd.Series(map(str, result.vertices), result.positions, object))
    return table.where(table.notna(), "")


def _page(template: str, graph: Graph, subject: str, **parts: Any) -> bytes:
    known = (SAMPLES | LARGE_GRAPHS).get(graph.provenance.sample or "")
    templates = Environment(
        loader=FileSystemLoader(Path(__file__).parent), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    title = f"{known.title if known else graph.name or 'Graph'}: {subject}"
    return xml_safe(templates.get_template(template).render(title=title, **parts)).encode()


def _sections(result: Result, look: Look) -> Iterator[_Section]:
    members, required = members_in_words(result), "Host or required" if result.question.around else "Required"
    for title, positions in (required, result.graph.locate(result.include)), ("In your list", look.sought):
        if len(positions):
            flags = np.where(members.index.isin(positions), "yes", "")
            members.insert(members.columns.get_loc("Edges"), title, flags, allow_duplicates=True)
    yield _Section("Members", "The counts are of what each member has inside the group.", members)
    yield _Section("More measures", "", pd.DataFrame(wording.measures(result)[1], columns=["Measure", "Value", ""]))
    if result.engine == "local":  # a make-up needs the attributes of the whole graph, which Spark does not collect
        yield from islice(_makeups(result), _MOST_ATTRIBUTES)
    if (missing := missing_pairs(result, _MOST_MISSING_PAIRS)).total:
        yield _Section("Missing pairs", missing.remark, missing.table)


def _makeups(result: Result) -> Iterator[_Section]:
    """By each attribute in which some members agree. Descriptions and codes would only repeat the members' table."""
    for name in attribute_names(result.graph):
        kinds = makeup(result.graph, name, result.positions).query("members > 0")
        if (kinds.loc[kinds["kind"] != OTHER, "members"] > 1).any():
            rows = [
                (it.kind, it.members, percent(it.group_share), percent(it.graph_share)) for it in kinds.itertuples()
            ]
            titles = [name, "Members", "Share of the group", "Share of the graph"]
            yield _Section(f"Make-up by {name}", "", pd.DataFrame(rows, columns=titles))
