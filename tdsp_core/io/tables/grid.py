"""Whether a table is a matrix, and where its names are."""

import re
import unicodedata
from dataclasses import dataclass, replace
from math import isnan

from ...errors import InputError
from ..options import Options
from .cells import EXCEL_ERRORS, MISSING, NO_WORDS, YES_WORDS, is_count, is_number, is_total, mostly
from .columns import named_ends
from .dialect import Row
from .numbers import to_number
from .table import Cells, Table, filled, usual_width

_CASES = (str.lower, str.title, str.upper)
TRUE = {case(word) for word in YES_WORDS for case in _CASES} | {"x", "X", "Y"}
FALSE = {case(word) for word in NO_WORDS for case in _CASES} | MISSING | EXCEL_ERRORS | {"N", "–", "—"}
_ROWS_TO_TRY = 60


@dataclass(frozen=True)
class Grid:
    names: list[str] | None  # of the columns
    has_row_names: bool
    rows: list[Row]  # those of the excerpt, below the header
    has_empty_corner: bool = False

    @classmethod
    def of(cls, table: Table, options: Options) -> "Grid":
        rows = table.rows
        while options.skip_rows is None and len(rows) > 2 and _is_title(rows[0][1], [cells for _, cells in rows[1:]]):
            rows = rows[1:]
        first, below = rows[0][1], [cells for _, cells in rows[1:]]
        heads = [cells[0] for cells in below]
        inner = heads[:-1] if heads and is_total(heads[-1]) else heads
        across = first[not _lacks_corner(first, below) :] if len(first) > 3 or not is_number(first[0]) else []
        is_counted = len(inner) > 1 and len(set(heads)) == len(heads) and inner == across[: len(inner)]
        if is_counted and first[0] and is_number(first[0]):  # any symmetric matrix repeats its first row down its side
            is_counted = counts_up(inner) or all(cell in ("0", "1") for cells in below for cell in cells[1:200])
        has_row_names = is_counted or not mostly(map(_is_entry, heads[:200] or ["0"]), 0.5)
        has_header = options.header
        if has_header is None:
            is_one_more = table.complete and len(rows) == len(first) + 1 and len(set(first)) == len(first) > 3
            has_header = is_counted or is_one_more or not all(map(_is_entry, first[has_row_names:]))
            if len(first) > 2 and not first[0] and all(first[1:]) and len(set(first)) == len(first):
                has_header, has_row_names = True, (len(set(heads)) == len(heads) and all(heads)) or has_row_names
        if has_header and len(first) > 2 and len(set(heads)) == len(heads):
            has_row_names |= not first[0] or (
                _lacks_corner(first, below) and not any(cells[-1] == "" for cells in below)
            )
        has_ids = _starts_with_ids(below if has_header else [first, *below]) and not named_ends(first)
        if not has_header:
            return cls(None, has_ids or (has_row_names and not is_counted), rows)
        has_row_names |= has_ids
        names = first[has_row_names and not _lacks_corner(first, below) :]
        while names and not names[-1]:
            names = names[:-1]
        return cls(names, has_row_names, rows[1:], not first[0] or _lacks_corner(first, below))


def looks_like_matrix(table: Table, options: Options) -> bool:
    grid = _without_totals(Grid.of(table, options))
    entries = [cells[grid.has_row_names :] for _, cells in grid.rows[:_ROWS_TO_TRY]]
    if len(entries) < 2 or not mostly((_is_entry(cell) for cells in entries for cell in cells[:200]), 0.95):
        return False
    if sum(len(cells) < len(entries[0]) for cells in entries) > 1:  # one short row may be a cut
        return False
    height, width = len(grid.rows), len(grid.names) if grid.names else max(map(len, entries))
    values = [1 if cell in TRUE else 0 if cell in FALSE else to_number(cell) for row in entries for cell in row[:200]]
    is_binary, is_sparse = set(values) <= {0, 1}, width > 3 and values.count(0) >= 0.3 * len(values)
    is_square = height == width if table.complete else width >= height
    if grid.names and grid.has_row_names:
        heads = [cells[0] for _, cells in grid.rows]
        across = set(map(loosely, grid.names))
        if mostly((loosely(head) in across for head in heads), 0.8) and (width > 2 or is_square):
            return width > 3 or is_square or is_binary
        if width < 3 or len(set(heads)) < height or (named_ends(grid.names) and width < 8):
            return False
        if counts_up(heads):  # or else pandas has numbered the rows of an edge table
            return is_binary or (is_square and (width > 6 or is_sparse))
        return is_binary or is_sparse or (grid.has_empty_corner and not any(map(is_number, heads)))
    if grid.names and named_ends(grid.names) and not (is_square and is_binary):
        return False
    is_padded = len({filled(cells) for cells in entries}) > 1 and not any("0" in cells for cells in entries)
    is_full = mostly(len(cells) == width for cells in entries)
    if (is_binary or (is_sparse and grid.has_row_names and not is_padded)) and width > 2 and is_full:
        return True  # as edges, these would mostly lead to 0
    if not is_square:
        return width > 20 and not grid.names and not is_padded and is_full
    if len(set(map(len, entries))) > 1:
        return False
    corner = range(min(len(entries), len(entries[0])))
    is_mirrored = all(entries[row][column] == entries[column][row] for row in corner for column in corner)
    has_diagonal = len({entries[row][row] for row in corner}) == 1 and to_number(entries[0][0] or 0) in (0, 1)
    return (
        width > 6
        or (width > 2 and (is_binary or (has_diagonal and (is_mirrored or width > 3))))
        or (is_binary and is_mirrored)
    )


def refuse_stacked_matrices(table: Table) -> None:
    """Square blocks of numbers, one under the other, that all have the same diagonal and the same names."""
    rows = [cells for _, cells in table.rows]
    rows = [cells for cells in rows if len(cells) > 3 and cells[0] and all(map(is_number, cells[1:9]))]
    has_names = not mostly(is_number(cells[0]) for cells in rows)
    size = usual_width(rows) - has_names
    if size < 4 or len(rows) <= size + 1 or (table.complete and len(rows) % size):
        return
    diagonal = {"".join(cells[has_names:][row % size :][:1]) for row, cells in enumerate(rows)}
    if len(diagonal) == 1 and (not has_names or rows[0][0] == rows[size][0]) and len(set(rows[0][has_names:])) > 1:
        raise InputError(
            f"The file holds several matrices of {size:,} by {size:,}, one under the other. "
            "Save the one that you want in a file of its own."
        )


def counts_up(names: list[str]) -> bool:
    """Whether these names only number their rows or columns, from 0 or 1."""
    return any(names == [str(start + place) for place in range(len(names))] for start in (0, 1))


def _without_totals(grid: Grid) -> Grid:
    rows = grid.rows[:-1] if grid.has_row_names and grid.rows and is_total(grid.rows[-1][1][0]) else grid.rows
    if not (grid.names and len(grid.names) > 3 and is_total(grid.names[-1])):
        return replace(grid, rows=rows)
    end = len(grid.names) - 1 + grid.has_row_names
    return replace(grid, names=grid.names[:-1], rows=[(number, cells[:end]) for number, cells in rows])


def loosely(name: str) -> str:
    """The name as it is once R has made a column's name of it: "1st year" becomes X1st.year."""
    return re.sub(r"^X(?=[\d.])", "", re.sub(r"\W", ".", unicodedata.normalize("NFC", name))).casefold()


def _starts_with_ids(rows: Cells) -> bool:
    """Whether the first column of a wide table numbers its rows: it counts up, or it alone has no number twice."""
    heads, *others = [list(column) for column in zip(*rows, strict=False)] or [[]]
    if not (3 < len(heads) <= len(others) + 1 and _are_ids(heads)) or heads == rows[0][: len(heads)]:
        return False
    is_padded = not all(others[-1]) and all(all(cells[: filled(cells)]) for cells in rows)  # as adjacency lists are
    return not is_padded and (counts_up(heads) or not any(map(_are_ids, others)))


def _are_ids(cells: list[str]) -> bool:
    return len(set(cells)) == len(cells) and all(map(is_count, cells))


def _is_entry(cell: str) -> bool:
    return cell in FALSE or cell in TRUE or is_number(cell) or not isnan(to_number(cell))


def _is_title(cells: list[str], below: list[list[str]]) -> bool:
    if filled(cells) == 1 and bool(cells[0]) and len(below[-1]) > 2:
        return len(below[0]) > 2  # and not the tip of a triangle
    if cells[0] and filled(cells[:2]) == filled(cells) == 2 and filled(below[0]) > 4:  # as above a pivot table
        return not any(map(_is_entry, cells[:2] + below[0][:1])) and all(below[0])
    return not any(map(is_number, cells)) and len(cells) < len(below[0]) - 1 and len(below[0]) >= len(below[-1]) - 1


def _lacks_corner(first: list[str], below: list[list[str]]) -> bool:
    """Whether the header has no cell above the row names, as with R's write.table."""
    return bool(first[0]) and max(map(len, below), default=0) == len(first) + 1
