"""Rows of names: a vertex and then its neighbours, perhaps after a colon, or a set such as a basket or a team."""

from collections.abc import Iterator

from ...errors import InputError
from ..building.draft import Draft
from ..building.projection import SET
from ..options import as_texts
from ..source.decoding import Text
from ..tables.cells import mostly, stem
from ..tables.columns import is_header_word
from ..tables.dialect import BLANKS, Row
from ..tables.table import Table

_READINGS = {"adjacency": "The first name of a row is linked to the others", "sets": "All who share a row are linked"}


def has_colon_heads(rows: list[list[str]]) -> bool:
    return mostly(cells[0].endswith(":") or ": " in cells[0] for cells in rows)


def read(text: Text, draft: Draft) -> None:
    options, report, own = draft.options, draft.report, draft.report.detected["format"]
    draft.has_sets, draft.is_matrix, report.reading = own == "sets", own != "sets", _READINGS[own]
    if draft.has_sets and options.project is not None and options.project is not True:
        raise InputError("With a set in each row, every cell is a member. To project on a column, set the format.")
    table = Table.of(text.excerpt, options)
    for number, names in _rows_of_names(text, table, draft):
        if draft.has_sets:
            for name in names:
                draft.edge(name, f"{SET}line {number}")
        else:
            draft.vertex(names[0])
            for neighbour in names[1:]:
                draft.edge(names[0], neighbour)
    rows = [cells for _, cells in table.rows]
    if options.format is None and options.project is None and text.excerpt.suffix != ".adjlist":
        if draft.has_sets or not has_colon_heads(rows):
            other = "adjacency" if draft.has_sets else "sets"
            report.doubt(f"The rows differ in length, so this reading was taken: {report.reading.lower()}.")
            report.offer(_READINGS[other], format=other)
            report.offer("Only the first two cells are an edge", columns=[1, 2])
        if not draft.has_sets and {cells[0] for cells in rows}.isdisjoint(cell for cells in rows for cell in cells[1:]):
            report.offer("The first cell names a set, and the others in its row are linked", project=2)


def _rows_of_names(text: Text, table: Table, draft: Draft) -> Iterator[Row]:
    options, report = draft.options, draft.report
    (number, first), below = table.rows[0], [cells for _, cells in table.rows[1:]]
    has_header = options.header
    if has_header is None:
        names = [cell for cell in first if cell]
        stems = {stem(cell) for cells in below for cell in cells}
        is_new = not any(stem(name) in stems for name in names)
        has_header = is_new and len(names) > 1 and all(map(is_header_word, names[:2]))
    report.detected |= {"separator": table.dialect.separator, "skip_rows": number - 1, "header": has_header}
    blanks = {"", *as_texts(options.not_vertices or [])}
    has_colons = has_colon_heads([cells for _, cells in table.rows])
    for line, cells in table.dialect.all_rows(text.blocks(number - 1 + has_header)):
        if has_colons:
            head, _, rest = cells[0].partition(":")
            cells = [head.strip(), rest.strip(), *cells[1:]]
            if table.dialect.separator == BLANKS:
                cells = [cell.removesuffix(",") for cell in cells]
        if table.dialect.separator == BLANKS and "#" in cells[1:]:
            cells = cells[: cells.index("#", 1)]
        if names := [cell for cell in cells if cell not in blanks]:
            yield line, names
