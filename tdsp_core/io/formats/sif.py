"""Cytoscape's SIF: each row has a vertex, a kind of link, and the vertices that it links to."""

from ...report import examples
from ..building.draft import Draft
from ..source.decoding import Text, fault
from ..tables.cells import is_number, mostly
from ..tables.columns import is_header_word
from ..tables.table import Table

_RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with", "interacts", "-", "=>", "<->", "→"}


def has_sif_rows(rows: list[list[str]]) -> bool:
    """A name, one of a few kinds of link, then more names."""
    linked = [cells for cells in rows if len(cells) > 1]
    if not linked or any(len(cells) == 2 for cells in linked):
        return False
    kinds = {cells[1] for cells in linked}
    sources, targets = {cells[0] for cells in linked}, {cell for cells in linked for cell in cells[2:]}
    if kinds & (sources | targets) or any(map(is_number, kinds)) or mostly(map(is_header_word, rows[0])):
        return False
    if kinds <= _RELATIONS:
        return True
    # With numbers in front, the first column may be an index, and the last a weight.
    are_words = not mostly(map(is_number, sources), 0.5) or len(kinds) == 1
    is_alike = len(sources & targets) >= 0.1 * min(len(sources), len(targets))
    has_extras = any(is_number(cells[-1]) and not is_number(cells[2]) for cells in linked)
    return are_words and is_alike and not has_extras and 2 * len(kinds) <= len(linked)


def read(text: Text, draft: Draft) -> None:
    options, report = draft.options, draft.report
    table = Table.of(text.excerpt, options)
    start = table.rows[0][0] - 1
    report.detected |= {"separator": table.dialect.separator, "skip_rows": start}
    kinds: dict[str, None] = {}
    for number, cells in table.dialect.all_rows(text.blocks(start)):
        vertex, targets = cells[0], [cell for cell in cells[2:] if cell]
        if not vertex or (any(cells[1:2]) and not targets):
            raise fault(number, "expected a vertex, a kind of link and another vertex. The file may be cut off.")
        if not targets:
            draft.vertex(vertex)
        elif len(kinds) < 1000:
            kinds[cells[1]] = None
        for target in targets:
            draft.described_edge(vertex, target, {"interaction": cells[1]})
    if options.format is None and text.excerpt.suffix != ".sif":
        report.doubt(
            f"The second column ({examples(kinds)}) was taken as the kind of link. "
            "If it holds vertices, choose the columns."
        )
        report.offer("The first two columns are the ends", columns=[1, 2])
    elif len(kinds) > 1 and not options.where:
        report.notes.append(f"All kinds of link count the same: {examples(kinds)}.")
