"""From a finished `Draft` to the graph: the order of the vertices, their labels and their sides."""

import unicodedata
from collections.abc import Callable, Mapping
from functools import partial
from itertools import permutations
from typing import Any

import numpy as np

from ...errors import InputError
from ...graph import Graph, Ints
from ...report import examples, quoted
from ..options import OF_WEIGHTS, Options
from ..tables.node_table import NodeTable
from .attributes import attribute_table, take_labels
from .draft import Draft
from .lookalikes import report_lookalikes
from .numbering import numbered
from .projection import SET, projected, side_asked_for
from .repeats import with_repeats
from .sides import Sides, crossed_by_all, sides_of_attribute, sides_of_columns
from .signs import look_at_sets, look_at_weights, look_for_signs
from .simple import DIRECTIONS_IGNORED, simple_graph
from .ties import existing
from .weights import Listed

# Called with the graph's ids and labels.
NodeReader = Callable[[set[str], Mapping[str, str]], NodeTable]


def assemble(draft: Draft, read_nodes: NodeReader | None, name: str) -> Graph:
    report, options = draft.report, draft.options
    draft.work.step("Building the graph")
    names, listed = draft.finish()
    draft.filter.tell(report, len(listed.ends))
    _refuse_if_empty(listed, draft)
    _report_declarations(draft, names)
    if draft.directed:
        report.notes.append(DIRECTIONS_IGNORED)

    rows = {_composed(vertex): row for vertex, row in draft.declared.items()}
    labels = {_composed(vertex): label for vertex, label in draft.labels.items()} | take_labels(rows)
    spelled = names if unicodedata.is_normalized("NFC", "\n".join(names)) else list(map(_composed, names))
    leading = list(rows)
    if read_nodes:
        table = read_nodes({*rows, *(name for name in spelled if name[:1] != SET)}, labels)
        leading = [*table.attributes, *rows]
        labels |= table.labels
        rows |= {vertex: rows.get(vertex, {}) | row for vertex, row in table.attributes.items()}
    ids = names
    places: Ints = np.arange(len(names))
    if leading or spelled is not names:
        ids, places = numbered(leading + spelled)
        places = places[len(leading) :]
        listed = listed._replace(ends=places[listed.ends])

    described = [rows.get(vertex, {}) for vertex in ids] if any(rows.values()) else []
    sides = _sides(draft, listed.ends, len(ids), places, described)
    if draft.layout and draft.ties and (exists := existing(draft, draft.layout, listed.ends, len(ids))) is not None:
        listed = listed.only(exists)
        _refuse_if_empty(listed, draft)
    if (draft.has_sets or sides) and draft.layout and "columns" in report.detected:
        report.choices["project"] = list(map(str, report.detected["columns"][:2]))
    elif sides and not draft.layout:
        report.choices["project"] = list(sides.names)
    if draft.has_sets and options.not_vertices is None:
        look_at_sets(ids, listed.ends, report)
    is_projected = draft.has_sets or options.project is not None
    if is_projected:
        is_member = (
            np.array([id_[:1] != SET for id_ in ids]) if draft.has_sets else side_asked_for(options.project, sides)
        )
        if not draft.has_sets and sides:
            report.detected["project"] = (sides.names[bool(sides.is_second[is_member].any())],)
        if draft.layout and draft.layout.reading.kind != "set":
            report.reading = f"Only {quoted(report.detected['project'][0])}, linked by what they share"
        kept, listed = projected(listed.ends, ids, is_member, options, report)
        ids, described, sides = [ids[one] for one in kept], described and [described[one] for one in kept], None
        if not len(listed.ends):
            raise InputError(" ".join(["No two names share a row or a neighbour.", *report.warnings[-1:]]))
    else:
        options = with_repeats(listed, options, report, bool(draft.layout) or report.detected["format"] == "json")
    report_lookalikes(ids, report)
    shown = [labels.get(vertex, vertex) for vertex in ids] if labels else None
    # Built on first use, as pandas takes longer to load than a small graph to solve.
    attributes = partial(attribute_table, described, from_text=True) if described else None
    graph = simple_graph(listed, ids, sides, options, report, labels=shown, attributes=attributes, name=name)
    if not is_projected:
        _look_again(graph, listed, draft, options)
    return graph


def _look_again(graph: Graph, listed: Listed, draft: Draft, options: Options) -> None:
    report = graph.report
    report.detected |= {key: value for key in ("repeats", "distances") if (value := getattr(options, key))}
    unused: list[Any] = [key for key, values in report.values.items() if len(values) > 1]
    if layout := draft.layout:
        unused = [layout.titles[column] for column in layout.others if len(layout.profiles[column].distinct) > 1]
        look_for_signs(graph, listed, layout, options)
    look_at_weights(graph, listed.ends, unused, options)
    report.alternatives.sort(key=lambda other: OF_WEIGHTS.issuperset(other.options))  # first, who is linked to whom
    ends = report.same_columns()
    for own, other in permutations(report.choices.get("project", ()), 2):
        report.offer(f"Only {quoted(own)}, linked by what they share in {quoted(other)}", **ends, project=own)


def _refuse_if_empty(listed: Listed, draft: Draft) -> None:
    if not len(listed.ends):
        raise InputError(" ".join(["The file has no edges.", *(draft.report.warnings or draft.report.notes)[-1:]]))


def _sides(draft: Draft, ends: Ints, count: int, places: Ints, described: list[dict[str, Any]]) -> Sides | None:
    """`places` are the positions of the vertices that the draft numbered."""
    if draft.two_mode is False or draft.has_sets:
        return None
    if draft.first_side is not None:
        sides = Sides(np.isin(np.arange(count), places[draft.first_side :]), draft.side_names or Graph.side_names)
        if crossed_by_all(sides, ends):
            return sides
        draft.report.warnings.append("The file states two modes, but some edges stay in one. It is read as one-mode.")
        return None
    if given := sides_of_attribute(described, ends, draft.report):
        return given
    if draft.two_mode or draft.layout or draft.options.project is not None:
        return sides_of_columns(ends, count, draft.side_names, draft.two_mode, draft.report)
    return None


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def _report_declarations(draft: Draft, names: list[str]) -> None:
    if not draft.declares_all or not draft.declared:
        return
    warn = draft.report.warnings.append
    if draft.redeclared:
        warn(f"Ids declared more than once, each taken as one vertex: {examples(draft.redeclared)}.")
    if unknown := [name for name in names if name not in draft.declared]:
        warn(f"Vertices that an edge names but the file does not declare, added: {examples(unknown)}.")
