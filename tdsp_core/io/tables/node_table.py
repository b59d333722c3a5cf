"""The optional table of labels and attributes."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from contextlib import suppress
from itertools import product
from typing import NamedTuple

from ...errors import InputError
from ...prefixes import prefix_note, shared_prefix
from ...report import Report, examples, quoted, some
from ..options import Options
from ..source.decoding import Text, fault
from ..source.excerpt import Excerpt
from . import columns
from .cells import MISSING, is_number, is_whole, mostly
from .dialect import Dialect, Row
from .heading import without_titles
from .table import Table, usual_width

_MOST_COLUMNS_TO_TRY = 20
_IS_FOR_TERMS = "this is a file of terms ({}). Give it as the terms, not as the node table."


class NodeTable(NamedTuple):
    attributes: dict[str, dict[str, str]]  # by id, in the table's order
    labels: dict[str, str]


def read_node_table(
    text: Text, given: Options, vertices: set[str], labels: Mapping[str, str], options: Options, report: Report
) -> NodeTable:
    """Match the rows to the `vertices` by id or by their `labels`; failing that, without a prefix or ignoring case.

    `given` is how to read the file.
    """
    names, rows = _rows(text, given, vertices)
    width = len(names)
    titles = columns.titles(names, width)
    report.choices["node_id"] = list(map(str, titles))
    ids, label = columns.node_columns(names)
    if options.node_id is None:
        candidates = list(range(min(width, _MOST_COLUMNS_TO_TRY)))
    else:
        candidates = [columns.locate(options.node_id, names, width)]
    key, aliases = _matched(rows, candidates, ids, vertices, labels, report)
    if key is None:
        example = rows[0][1][ids if ids in candidates else candidates[0]]
        is_ambiguous = example.casefold() in map(str.casefold, vertices) and example not in vertices
        raise InputError(
            f"no row matches a vertex. The table has ids such as {quoted(example)}, "
            f"and the graph such as {quoted(min(vertices))}."
            + (" Ignoring case would be ambiguous, so spell the ids as the graph does." if is_ambiguous else "")
        )
    if options.node_label is not None:
        label = columns.locate(options.node_label, names, width)
    elif key != ids or label is None:
        label = columns.named_label(["" if column == key else name for column, name in enumerate(names)])
    if label is None and not any(names) and key == 0 < width - 1 and _are_names([cells[1] for _, cells in rows]):
        label = 1
    report.detected["node_id"] = titles[key]
    if label is not None:
        report.detected["node_label"] = titles[label]
    kept = {
        column: title if isinstance(title, str) else f"column {title}"
        for column, title in enumerate(titles)
        if column not in (key, label) and (names[column] or column > key)  # an unnamed first column counts the rows
    }
    table = _gathered(
        [(number, aliases.get(cells[key], cells[key]), cells) for number, cells in rows], kept, label, report
    )
    extra = [vertex for vertex in table.attributes if vertex not in vertices]
    for vertex in extra if options.extra_nodes is False else ():
        del table.attributes[vertex]
    _report_matches(table, vertices, extra, report)
    return table


def _gathered(
    rows: list[tuple[int, str, list[str]]], kept: dict[int, str], label: int | None, report: Report
) -> NodeTable:
    """A vertex that has several rows gets all their words, as a list. Of several numbers it gets the first."""
    table, lists = NodeTable({}, {}), defaultdict[tuple[str, str], dict[str, None]](dict)
    lost = [number for number, vertex, _ in rows if not vertex]
    for number, vertex, cells in (row for row in rows if row[1]):
        own = table.attributes.setdefault(vertex, {title: cells[column] for column, title in kept.items()})
        if label is not None and cells[label]:
            table.labels.setdefault(vertex, cells[label])
        for column, title in kept.items():
            if (cell := cells[column]) != own[title] and cell not in MISSING:
                if own[title] in MISSING:
                    own[title] = cell
                elif not (is_number(cell) and is_number(own[title])):
                    lists[vertex, title][cell] = None
                elif lost[-1:] != [number]:
                    lost.append(number)
    for (vertex, title), more in lists.items():
        table.attributes[vertex][title] = "; ".join([table.attributes[vertex][title], *more])
    if lists:
        joined = examples(title for _, title in lists)
        report.notes.append(f"Node table: some vertices have several rows, so have a list under {joined}.")
    if lost:
        lines = f"{len(lost):,} (lines {some(sorted(lost), len(lost))})"
        report.warnings.append(f"Node table: rows with no id, or with a second number for an id, not used: {lines}.")
    return table


def _rows(text: Text, given: Options, vertices: set[str]) -> tuple[list[str], list[Row]]:
    """The columns' names (all empty without a header), and the rows, all as wide."""
    if text.excerpt.suffix in (".gmt", ".gaf") or text.excerpt.lines[0].startswith("!gaf"):
        raise InputError(_IS_FOR_TERMS.format("GMT" if text.excerpt.suffix == ".gmt" else "GAF"))
    table = Table.of(text.excerpt, given)
    start = without_titles(table, Report())[0][0] - 1
    dialect = table.dialect
    if dialect.separator == " " and _is_a_list(text.excerpt, vertices):
        dialect, start = Dialect("\t", marked_names=True), 0
    rows = [
        (number, [unicodedata.normalize("NFC", cell) for cell in cells])
        for number, cells in dialect.all_rows(text.blocks(start))
    ]
    width = usual_width([cells for _, cells in rows])
    first, below = rows[0][1], [cells for _, cells in rows[1:100]]
    if all(vertices.isdisjoint(cells) for _, cells in rows):
        # A first row that names a vertex in another case, or without its prefix, is no header.
        prefix = shared_prefix(vertices)
        folded = {vertex.removeprefix(prefix).casefold() for vertex in vertices} | set(map(str.casefold, vertices))
        vertices = {cell for cell in first if cell.casefold() in folded}
    if below and _is_header(first, below, vertices):
        names = [first[0].lstrip("#% "), *first[1:]]
        names = ["", *names] if width == len(first) + 1 else names  # R heads no row names
        rows, width = rows[1:], len(names)
    else:
        names = [""] * width
        with suppress(IndexError):  # STRING writes its header as a comment
            commented = dialect.split([line for number, line in table.comments if number <= start][-1].lstrip("#% "))
            names = commented if commented and len(commented) == width and dialect.separator != " " else names
    for number, cells in rows:
        if any(cells[width:]):
            if dialect.separator == "\t" and not mostly((len(other) == width for _, other in rows), 0.7):
                raise InputError(_IS_FOR_TERMS.format("GMT"))
            raise fault(number, f"{len(cells)} cells, where the table has {width}. Does a name need quotes?")
        cells += [""] * (width - len(cells))
    return names, rows


def _is_a_list(excerpt: Excerpt, vertices: set[str]) -> bool:
    """Whether each line is one name, with spaces in it."""
    spaced = {line.strip().casefold() for line in excerpt.lines if " " in line.strip()}
    return not spaced.isdisjoint(map(str.casefold, vertices))


def _is_header(first: list[str], below: list[list[str]], vertices: set[str]) -> bool:
    if columns.node_columns(first)[0] is not None and not vertices.issuperset(first):
        return True
    if vertices.intersection(first) or any(map(is_number, first)):
        return False
    return not any(cell == cells[column] for cells in below for column, cell in enumerate(first[: len(cells)]) if cell)


def _key_column(rows: list[Row], candidates: list[int], named: int | None, known: dict[str, str]) -> int | None:
    """The column that matches the most vertices. One that is named like an id needs only half as many."""
    matches = {column: len(known.keys() & {cells[column] for _, cells in rows}) for column in candidates}
    best = max(candidates, key=lambda column: matches[column] * (2 if column == named else 1))
    if named in matches and not matches[named] and mostly(is_whole(cells[best]) for _, cells in rows[:100]):
        # Small numbers, such as ages, match numbered vertices by chance. Ids never repeat.
        return best if matches[best] and len({cells[best] for _, cells in rows}) == len(rows) else None
    return best if matches[best] else None


def _matched(
    rows: list[Row], candidates: list[int], named: int | None, ids: set[str], labels: Mapping[str, str], report: Report
) -> tuple[int | None, dict[str, str]]:
    """The key column, and the vertex for each of its cells, by the strictest way of comparing that matches any.

    Where two vertices or two cells become equal, what was ignored means something, and they stay unmatched.
    """
    spellings = {cells[column] for _, cells in rows for column in candidates}
    own = shared_prefix(ids) or shared_prefix(
        {cells[named if named in candidates else candidates[0]] for _, cells in rows}
    )
    folds: list[Callable[[str], str]] = [
        str,
        lambda name: name.removeprefix(own),
        lambda name: name.removeprefix(own).casefold(),
    ]
    for fold, names in product(folds, ({vertex: vertex for vertex in ids}, labels)):
        uses = Counter(map(fold, names.values()))
        vertex_of = {fold(name): vertex for vertex, name in names.items() if uses[fold(name)] == 1}
        known = {cell: vertex_of[fold(cell)] for cell in spellings if fold(cell) in vertex_of}
        if (key := _key_column(rows, candidates, named, known)) is None:
            continue
        aliases = {cells[key]: known[cells[key]] for _, cells in rows if cells[key] in known}
        claims = Counter(aliases.values())
        if aliases := {cell: vertex for cell, vertex in aliases.items() if claims[vertex] == 1}:
            cell, name = next(((cell, names[one]) for cell, one in aliases.items() if cell != names[one]), ("", ""))
            how = prefix_note(own) if fold is folds[1] else "No row matches a vertex exactly, so case is ignored."
            report.notes += [f"Node table: {how} {quoted(cell)} is taken for {quoted(name)}."] if cell else []
            return key, aliases
    return None, {}


def _are_names(cells: list[str]) -> bool:
    return len(set(cells)) > 0.9 * len(cells) and not mostly(map(is_number, cells))


def _report_matches(table: NodeTable, vertices: set[str], extra: list[str], report: Report) -> None:
    matched = len(vertices & table.attributes.keys())
    missing = vertices - table.attributes.keys()
    report.notes.append(f"Node table: rows that match a vertex: {matched:,}.")
    if extra:
        report.detected["extra_nodes"] = extra[0] in table.attributes
        fate = "kept as isolated vertices" if extra[0] in table.attributes else "ignored"
        # With misses on both sides, the two files may spell some ids differently. A table of a whole genome has many.
        is_misspelt = not {*map(str.casefold, missing)}.isdisjoint(map(str.casefold, extra))
        is_odd = missing and (extra[0] in table.attributes or is_misspelt or 4 * len(missing) > len(vertices))
        (report.warnings if is_odd else report.notes).append(
            f"Node table: rows that match no vertex of the graph, {fate}: {len(extra):,} ({examples(extra)})."
        )
    if missing:
        report.notes.append(
            f"Vertices that have no row in the node table: {len(missing):,} ({examples(sorted(missing))})."
        )
