"""Parsing a regular block of a table at once, with Arrow."""

import re
from collections.abc import Collection, Container

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from ...graph import Floats
from .cells import MISSING
from .dialect import BLANKS, Dialect


def parse_block(block: bytes, dialect: Dialect, width: int, wanted: list[int]) -> dict[int, pa.Array] | None:
    """The trimmed cells of the wanted columns, or None unless every row plainly has `width` cells."""
    separator, has_quotes = dialect.separator, b'"' in block
    if len(separator.encode()) > 1 or _may_hold_comments(block, dialect):
        return None
    if separator == BLANKS:
        if has_quotes and b"\t" in block:
            return None
        block = block if has_quotes else _with_single_spaces(block)
    if has_quotes and not _is_plainly_quoted(block, separator):
        return None
    names = {str(column): column for column in wanted}
    try:
        table = pyarrow.csv.read_csv(
            pa.py_buffer(block),
            pyarrow.csv.ReadOptions(
                column_names=list(map(str, range(width))), use_threads=False, block_size=len(block) + 1
            ),
            pyarrow.csv.ParseOptions(delimiter=separator),
            pyarrow.csv.ConvertOptions(
                check_utf8=False, column_types=dict.fromkeys(names, pa.string()), include_columns=list(names)
            ),
        )
    except pa.ArrowInvalid:
        return None
    cells = {column: table[name].combine_chunks() for name, column in names.items()}
    if b" " in block or b"\t" in block or not block.isascii():
        cells = {column: pc.utf8_trim_whitespace(values) for column, values in cells.items()}
    return cells


def interleaved(first: pa.Array, second: pa.Array) -> pa.Array:
    order = np.arange(2 * len(first), dtype=np.int32).reshape(2, -1).T.ravel()
    return pa.concat_arrays([first, second]).take(order)


def prefixed(prefix: str, cells: pa.Array) -> pa.Array:
    return pc.binary_join_element_wise(prefix, cells, "") if prefix else cells


def holds_any(cells: pa.Array, values: Collection[str]) -> bool:
    return bool(pc.any(pc.is_in(cells, pa.array(list(values), pa.string()))).as_py())


def rows_with(cells: dict[int, pa.Array], column: int, values: Container[str]) -> dict[int, pa.Array]:
    """The rows whose cell in this column is, in lower case, one of the values."""
    encoded = cells[column].dictionary_encode()
    passes = np.array([cell.lower() in values for cell in encoded.dictionary.to_pylist()], dtype=bool)
    kept = pa.array(passes[encoded.indices.to_numpy()])
    return {each: whole.filter(kept) for each, whole in cells.items()}


def distinct_pairs(first: pa.Array, second: pa.Array) -> tuple[list[str], list[str]]:
    pairs = pa.table({"first": first, "second": second}).group_by(["first", "second"], use_threads=False).aggregate([])
    return pairs["first"].to_pylist(), pairs["second"].to_pylist()


def first_with_a_point(cells: pa.Array) -> list[str]:
    return list(cells.filter(pc.match_substring(cells, "."))[:2000].to_pylist())


def plain_floats(cells: pa.Array) -> Floats:
    """NaN for a missing value. Raises `ValueError` if any other cell is no plain number."""
    try:
        return np.asarray(cells.cast(pa.float64()))
    except pa.ArrowInvalid:
        is_missing = pc.is_in(cells, pa.array(list(MISSING), cells.type))
        return np.asarray(pc.if_else(is_missing, pa.scalar("nan", cells.type), cells).cast(pa.float64()))


def _may_hold_comments(block: bytes, dialect: Dialect) -> bool:
    if not any(mark in block for mark in (b"#", b"%", b"/", b"`")):
        return False
    return _matches(block, r"(?m)^ *((#|%|//)" + (r"([\s#%/=*!-]|$)" if dialect.marked_names else "") + "|```)")


def _with_single_spaces(block: bytes) -> bytes:
    block = block.replace(b"\t", b" ")
    if _matches(block, r"  | \n|\n |^ "):
        while b"  " in block:
            block = block.replace(b"  ", b" ")
        block = block.replace(b" \n", b"\n").replace(b"\n ", b"\n").lstrip(b" ")
    return block


def _is_plainly_quoted(block: bytes, separator: str) -> bool:
    """Whether quotes only enclose whole cells, each on one line."""
    gap = re.escape(separator) if separator not in "\t " else separator
    cell = rf'("([^"\n]|"")*"|[^"\n{gap}]{"+" if separator == BLANKS else "*"})'
    return _matches(block, rf"^(({cell}({gap}{cell})*)?\n)*$")


def _matches(block: bytes, pattern: str) -> bool:
    # Arrow's engine runs in linear time, and many times faster than `re` on these patterns.
    return bool(pc.match_substring_regex(pa.scalar(block, pa.large_binary()), pattern).as_py())
