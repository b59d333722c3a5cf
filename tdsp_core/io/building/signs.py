"""A look at the graph that came out of a table, for the signs of a misreading. Each becomes a doubt."""

from collections.abc import Sequence
from itertools import takewhile

import numpy as np

from ...graph import Floats, Graph, Ints
from ...report import Report, column_title, examples, quoted, some
from ..options import TABLE_FORMATS, Column, Options
from ..tables.arrangement import Layout
from ..tables.cells import NO_NAMES, UNLIKELY_NAMES, is_count, is_number, is_total, mostly
from ..tables.columns import meaning_of_number, named_ends, node_columns
from ..tables.lists import pieces
from .projection import SET
from .ties import lists_every_pair
from .weights import FEEBLE, Listed

_NAMES_TO_TRY = 20_000
_ROWS_TO_TRY = 100_000
_CELLS_OF_TITLES = 10
_CODES = {"-1", "-9", "-99", "-999", "-9999", "99", "999", "9999", "99999"}


def look_for_signs(graph: Graph, listed: Listed, layout: Layout, options: Options) -> None:
    """`listed` are the rows that were taken as edges."""
    report, ends = graph.report, listed.ends
    names: list[str] = list(graph.ids[:_NAMES_TO_TRY] + graph.ids[_NAMES_TO_TRY:][-100:])  # type: ignore[arg-type]
    are_numbers = "".join(names).isdigit()
    if options.not_vertices is None:
        odd = _codes(graph, names) + _sums(graph, listed) + ([] if are_numbers else _no_names(graph, names, ends))
        if odd := list(dict.fromkeys(odd)):
            _doubt_names(report, odd, f"Names like a total or a missing value, read as vertices: {examples(odd)}.")
        if not are_numbers and graph.sides is None:
            _strays(graph, names, report)
    if options.name_separator is None and not are_numbers:
        _lists(names, report)
    has_more = any(len(layout.profiles[column].distinct) > 1 for column in layout.others)
    may_be_two_kinds = options.two_mode is None and are_numbers and graph.sides is None and not layout.are_ends_named
    if may_be_two_kinds and (layout.names or (has_more and _are_counted_apart(graph, ends))):
        report.doubt("Equal numbers at the two ends were taken as the same vertex, though the graph may be two-mode.")
        ends_named = " and ".join(column_title(layout.titles[end]) for end in layout.ends[:2])
        report.offer(f"Columns {ends_named} are different kinds of thing", two_mode=True)


def look_at_sets(ids: Sequence[str], ends: Ints, report: Report) -> None:
    """A title above the sets, or a total below them, is a row whose names stand in no other."""
    members, sets = ends.T[::-1] if ids[ends[0, 0]].startswith(SET) else ends.T
    uses, is_bare = np.bincount(members), report.detected["format"] == "sets"

    def strays(row: int) -> list[str]:
        own = members[sets == row]
        lone = [ids[member] for member in own if uses[member] == 1]
        is_sum = any(is_total(name) or name.lower().startswith("total ") for name in lone)
        return lone if is_sum or (is_bare and len(lone) == len(own) < 3) else []

    outer = (dict.fromkeys(rows[:_CELLS_OF_TITLES].tolist()) for rows in (sets, sets[::-1]))
    if odd := list(dict.fromkeys(name for rows in outer for row in takewhile(bool, map(strays, rows)) for name in row)):
        _doubt_names(report, odd, f"Rows that look like a title or a total were read as sets: {examples(odd)}.")


def _are_counted_apart(graph: Graph, ends: Ints) -> bool:
    """Whether each end has its own run of numbers, as users 1 to 900 and films 1 to 1,600 have."""
    numbers = np.array(graph.ids, np.float64)[ends[:: len(ends) // _ROWS_TO_TRY + 1]]
    low, high = sorted(numbers.max(axis=0))
    return bool(len(ends) > 100 and high > 1.4 * low and np.mean(numbers[:, 0] > numbers[:, 1]) % 1 > 0.02)


def look_at_weights(graph: Graph, ends: Ints, unused: Sequence[Column], options: Options) -> None:
    """Negative weights, and a graph in which all are linked to all. Only a table or a matrix leaves a doubt."""
    report, weights = graph.report, graph.weights if graph.report.histogram else None
    if options.limits_weights:
        return
    tell = report.doubt if report.detected["format"] in TABLE_FORMATS else report.warnings.append
    same = report.same_weights()
    is_signed = weights is not None and bool((weights < 0).any())
    is_chosen = options.where or options.tie is not None
    if (weights is not None or (unused and not is_chosen)) and _is_nearly_complete(graph, ends):
        if weights is None:
            titles = some(map(column_title, unused), len(unused))
            report.doubt(
                f"Nearly every pair is listed, so is an edge. If {titles} says which ties exist, set a filter."
            )
            return
        tell("Nearly every pair has a value, so all are linked to all. Groups show once only the best links are kept.")
        few = min(5, max(2, graph.num_vertices // 4))
        best = f"its {few} nearest" if options.distances else f"only its {few} strongest links"
        report.offer(f"Each vertex keeps {best}", **same, strongest=few)
        if not options.distances:
            share = max(0.5, 1 - few * graph.num_vertices / graph.num_edges)
            middle = np.nanmax(weights) / 2 if is_signed else -np.inf  # the median correlation is mere noise
            least = float(f"{max(np.nanquantile(weights, share), middle):.2g}")
            if max(0, np.nanmin(weights)) < least <= np.nanmax(weights) < np.inf:
                report.offer(f"Only the values from {least:g} up are links", **same, min_weight=least)
            is_known = options.adds_repeats or meaning_of_number(str(same.get("weight"))) == "quantity"
            if not (is_signed or is_known or (report.detected["format"] == "matrix" and report.loops_dropped)):
                title = f"The values are distances, and each vertex is linked to its {few} nearest"
                report.offer(title, **same, distances=True, strongest=few)
    if weights is not None and is_signed:
        said = next(one for one in report.warnings if one.startswith(FEEBLE))
        report.warnings.remove(said)
        tell(said)
        if (weights > 0).any():
            report.offer("Only the positive values are links", **same, min_weight=float(weights[weights > 0].min()))
        report.offer("The signs do not matter", **same, absolute_weights=True)
        report.offer("The links have no weights", weight=False)


def _is_nearly_complete(graph: Graph, ends: Ints) -> bool:
    linked = int(np.count_nonzero(graph.degrees))
    is_dense = graph.num_edges >= 0.4 * linked * (linked - 1)
    if graph.sides is not None:
        seconds = int(np.count_nonzero(graph.degrees[graph.sides]))
        is_dense = min(seconds, linked - seconds) > 2 and graph.num_edges >= 0.8 * seconds * (linked - seconds)
    return linked > 4 and is_dense and lists_every_pair(graph, ends)


def _no_names(graph: Graph, names: list[str], ends: Ints) -> list[str]:
    """The vertices that are named like a total or a missing value, and also stand in the table as one would."""
    degrees, most = graph.degrees, graph.num_vertices - 1
    hub = min(1.5 * degrees.mean(), max(5, most))
    busy, odd = np.flatnonzero(degrees >= 3), []
    for at in busy[np.argsort(-degrees[busy], kind="stable")[:1000]]:
        name, is_hub = str(graph.ids[at]), degrees[at] >= hub
        if is_total(name) and is_hub:  # a total keeps to one column, or is given for nearly every name
            odd += [name] if not (ends == at).any(axis=0).all() or degrees[at] > 0.75 * most else []
        elif name.lower() in NO_NAMES and not _is_like_the_others(name, names):
            odd += [name] if is_hub or at not in ends[:, 0] else []
    if len(unlikely := UNLIKELY_NAMES.intersection(names)) == 1:  # a file has one way to write a gap
        odd += [name for name in unlikely if degrees[graph.ids.index(name)] > 1]
    return odd


def _is_like_the_others(name: str, names: list[str]) -> bool:
    """NA among DE and FR is Namibia, and no program writes a gap as Na or Nan."""
    return name in ("Na", "Nan") or (name == "NA" and mostly((len(one) == 2 and one.isupper() for one in names), 0.7))


def _codes(graph: Graph, names: list[str]) -> list[str]:
    """A code for nobody, such as -1 or 999, that lies far outside the ids."""
    codes = sorted(_CODES.intersection(names))
    if not codes or len(names) < graph.num_vertices or not all(is_count(name) or name in codes for name in names):
        return []
    ids = range(2 * max((int(name) for name in names if name not in codes), default=10**6))
    return [code for code in codes if int(code) not in ids and graph.degrees[names.index(code)] >= 3]


def _sums(graph: Graph, listed: Listed) -> list[str]:
    """A total by any name, such as World: with each vertex, it weighs as much as that vertex's other rows."""
    if listed.weights is None or len(listed.ends) > _ROWS_TO_TRY:
        return []
    weights = np.where(np.isfinite(listed.weights), listed.weights, 0)
    tried = [(own, others, np.bincount(own, weights).argmax()) for own, others in (listed.ends.T, listed.ends.T[::-1])]
    return [str(graph.ids[at]) for own, others, at in tried if sums_the_others(own, others, weights, int(at))]


def sums_the_others(rows: Ints, columns: Ints, values: Floats, row: int) -> bool:
    """Whether this row of a matrix, which is given by its entries, is the sum of the other rows."""
    is_own, width = rows == row, columns.max(initial=0) + 1
    own, others = (np.bincount(columns[part], values[part], width) for part in (is_own, ~is_own))
    adds_several = np.bincount(columns[~is_own], minlength=1).max() > 1
    return bool(adds_several and np.count_nonzero(own) > 2 and np.allclose(own, others, rtol=0.01, atol=0))


def _strays(graph: Graph, names: list[str], report: Report) -> None:
    """Words among numbers, and a footer or a header that became an edge."""
    words = [name for name in names if not is_number(name)]
    if words and len(words) <= 0.2 * len(names) and len(words) <= 50:
        _doubt_names(
            report, words, f"Nearly all ids are numbers, but these were read as vertices too: {examples(words)}."
        )
        return
    ones = np.flatnonzero(graph.degrees == 1)
    partners = graph.indices[graph.indptr[ones]]
    lone = np.column_stack([ones, partners])[graph.degrees[partners] == 1]
    for one, other in np.concatenate([lone[:100], lone[100:][-100:]]).tolist() if graph.num_edges > 1 else ():
        pair = [str(graph.ids[one]), str(graph.ids[other])]
        is_header = node_columns(pair)[0] == 0 or (named_ends(pair) == (0, 1) and not pair[0][-1].isdigit())
        if is_header or is_total(pair[0]):
            _doubt_names(
                report, pair, f"A row that looks like a header or a total was read as an edge: {examples(pair)}."
            )


def _doubt_names(report: Report, names: list[str], sentence: str) -> None:
    report.doubt(f"{sentence} If they are not vertices, say so.")
    report.offer(f"Without {examples(names)}", not_vertices=names)


def _lists(names: list[str], report: Report) -> None:
    """Names that are lists of other names, too far down the file for the first guess."""
    text, known = "\n".join(names), set(names)
    for mark in (mark for mark in "|;\t、" if mark in text):
        if odd := [name for name in names if len(parts := pieces(name, mark)) > 1 and known.issuperset(parts)]:
            word = "a tab" if mark == "\t" else quoted(mark)
            report.doubt(f"Names that hold {word}, and may be lists, were each read as one vertex: {examples(odd)}.")
            report.offer(f"{word.capitalize()} separates several names in a cell", name_separator=mark)
            return
