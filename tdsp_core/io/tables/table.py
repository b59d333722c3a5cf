"""A first look at a table: its separator, its comments and its first rows."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import cast

from ...errors import InputError
from ..options import Options
from ..source.excerpt import Excerpt
from .cells import is_number, mostly
from .columns import named_ends
from .dialect import BLANKS, MARKS, SURE_COMMENT, Dialect, Row

Cells = list[list[str]]

_DELIMITERS = ["\t", ";", ",", "|", " -> ", " -- ", "->", "::"]
_LINES_TO_TRY = 200
_COMMAS_IN_NUMBERS = re.compile(r"(?:[^,;|]*+[;|]){2}(?:[^,]|(?<=\d),(?=\d))*+")
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\s]*', re.IGNORECASE)


@dataclass(frozen=True)
class Table:
    dialect: Dialect
    rows: list[Row]  # neither blank nor comments
    comments: list[tuple[int, str]]
    complete: bool

    @classmethod
    def of(cls, excerpt: Excerpt, options: Options) -> "Table":
        key = skip, separator = options.skip_rows or 0, options.separator
        if key in excerpt.tables:
            return cast(Table, excerpt.tables[key])
        lines = excerpt.lines[skip:]
        if lines and (hint := _EXCEL_HINT.fullmatch(lines[0])):
            lines, skip, separator = lines[1:], skip + 1, separator or hint[1]
        if excerpt.suffix == ".sif" and not separator:  # its rule: with a tab anywhere, spaces belong to names
            mark = "\t" if any("\t" in line.strip() for line in lines) else BLANKS
            widths = {len(Dialect(mark).split(line) or ()) for line in lines if line.strip()}  # 0 if quotes do not fit
            separator = mark if max(widths, default=0) > 2 and 0 not in widths else None
        dialect = Dialect(separator or _guess_separator(lines))
        dialect = replace(dialect, marked_names=_has_marked_names(lines, dialect))
        rows: list[Row] = []
        comments: list[tuple[int, str]] = []
        try:
            rows.extend(dialect.rows((skip + 1, "\n".join([*lines, ""]).encode()), iter(()), comments))
        except InputError:
            if excerpt.complete or not rows:  # otherwise the excerpt may just end inside a quoted cell
                raise
        if not rows:
            raise InputError("The file has no rows of data, only comments and blank or skipped lines.")
        table = excerpt.tables[key] = cls(dialect, rows, comments, excerpt.complete)
        return table


def filled(cells: list[str]) -> int:
    return len(cells) - cells.count("")


def usual_width(rows: list[list[str]]) -> int:
    """The commonest number of cells. The larger wins a tie."""
    counts = Counter(map(len, rows))
    return max(counts, key=lambda width: (counts[width], width), default=0)


def _guess_separator(lines: list[str]) -> str:
    lines = [line for line in lines if line.strip()]
    unmarked = [line for line in lines if not line.lstrip().startswith(MARKS)]
    are_marks_rare = 2 * len(unmarked) > len(lines)
    lines = (unmarked if are_marks_rare else [line for line in lines if not SURE_COMMENT.match(line)])[:_LINES_TO_TRY]
    scores = {mark: _fitness(lines, mark) for mark in _DELIMITERS if any(mark in line for line in lines)}
    if mostly(map(_COMMAS_IN_NUMBERS.fullmatch, lines)):  # decimals recur, and would pass for names
        scores.pop(",", None)
    best = max(scores, key=scores.__getitem__, default=None)
    if best is None:
        return BLANKS
    is_header, share_split = scores[best][:2]
    if is_header:
        return BLANKS if best == "\t" and _is_aligned(lines) else best
    if share_split < 0.5 and not (best == "\t" and share_split):
        # Few lines split. Still the separator, if the others are single names, as in an adjacency list.
        others = [line for line in lines if best not in line]
        if any(len(line.split()) > 1 for line in others):
            return BLANKS
    return BLANKS if _is_blank_separated(lines, best) else best


def _fitness(lines: list[str], separator: str) -> tuple[bool, float, float, float]:
    """Whether a header appears, how many lines split, how evenly, and how much the names then recur."""
    rows: list[list[str]] = []
    with suppress(InputError):
        block = (1, "\n".join([*lines, ""]).encode())
        rows.extend(cells for _, cells in Dialect(separator, marked_names=True).rows(block, iter(()), []))
    split = [cells for cells in rows if len(cells) > 1]
    if not split:
        return False, 0, 0, 0
    width = usual_width(split)
    names = [cell for cells in split for cell in cells[:2]]
    is_header = any(named_ends(cells) and len(cells) >= width - 1 for cells in split[:20] if len(cells) < 200)
    evenness = sum(len(cells) == width for cells in split) / len(split)
    recurrence = 1 - len(set(names)) / len(names)
    tab_first = separator == "\t" or recurrence  # no name holds a tab
    return is_header and 2 * len(split) >= len(rows), round(len(split) / len(rows), 1), round(evenness, 1), tab_first


def _is_blank_separated(lines: list[str], delimiter: str) -> bool:
    """Whether the delimiter is only part of what follows the two names, or is a tab used as a blank."""
    if delimiter == "\t":
        mixed = [line.split() for line in lines if " " in line.strip() and not re.search(r" \t|\t ", line)]
        if _is_aligned(lines) or mostly((all(map(is_number, cells)) for cells in mixed), 0.5):
            return True
        return not mostly(("\t" in line for line in lines), 0.8) and len({len(line.split()) for line in lines}) == 1
    # SIF's kind of link, as in "a binds,blocks b", is one of a few, between names that stand on both sides.
    if delimiter in ",;|" and len(links := [cells for cells in map(str.split, lines) if len(cells) == 3]) > 3:
        sources, kinds, targets = map(set, zip(*links, strict=True))
        if sources & targets and 2 * len(kinds) <= len(links) and delimiter not in "".join(sources | targets):
            return all(len(line.split()) in (1, 3) for line in lines)
    name = rf'(?:"[^"]*"|[^\s"{re.escape(delimiter[0])}]+)'
    names_then_data = re.compile(rf"\s*{name}\s+{name}\s+(\{{.*\}}|[-+\d.,eE\s]+)\s*")
    return mostly((names_then_data.fullmatch(line) for line in lines[len(lines) > 1 :]), 0.9)


def _is_aligned(lines: list[str]) -> bool:
    """Whether runs of tabs line the columns up, rather than stand for empty cells."""
    if any(" " in line.strip() for line in lines):
        return False
    return len({len(line.split()) for line in lines}) == 1 < len({line.rstrip().count("\t") for line in lines})


def _has_marked_names(lines: list[str], dialect: Dialect) -> bool:
    """Whether a line such as "#rain,#sun" is an edge between hashtags, or a comment."""
    trial = replace(dialect, marked_names=True)
    rows = [trial.split(line) or [""] for line in lines if line.strip() and not trial.is_comment(line)]
    plain = [cells for cells in rows if not cells[0].startswith(MARKS)]
    are_numbered = mostly(is_number(cell) for cells in plain[1:] for cell in cells[:2])
    if are_numbered and len(plain) > 3 * (len(rows) - len(plain)):
        return False
    if dialect.separator != BLANKS:
        return True
    tagged = any(len(cells) > 1 and len(cells[1]) > 1 and cells[1].startswith(MARKS) for cells in rows)
    return tagged or (2 * len(plain) < len(rows) and len(set(map(len, rows))) == 1)
