"""Where the edges stand in a table: the title rows, the header, the reading, the weight and the tie column."""

import re
from dataclasses import replace

from ...errors import InputError
from ...report import Report, quoted
from ..options import Column, Options, as_texts
from ..source.excerpt import Excerpt
from . import columns
from .amounts import weighing
from .braces import braced_weight, has_braces
from .cells import is_number
from .heading import are_row_names, header, without_titles
from .lists import guess_fill_down, guess_missing_marks, guess_name_separator, list_mark
from .profiles import Profile
from .readings import chosen_reading
from .table import Table, usual_width

_MOST_TIE_COLUMNS = 3
_KEYWORDS = {"ends": ["columns"], "grid": ["columns"], "set": ["project"], "link": []}


class Layout:
    """Each guess is made here unless a keyword settles it, and goes into the report."""

    def __init__(self, excerpt: Excerpt, options: Options, report: Report) -> None:
        self.table = Table.of(excerpt, options)
        self.start, self.names, data = _body(self.table, options, report)
        self.braced_weight = None
        if self.names is None and has_braces(data):  # the reader puts each dictionary's weight in the third column
            self.braced_weight = braced_weight(data, self.table.dialect.separator, options, report)
            data = [[*cells[:2], ""] for cells in data]
        self.width = len(data[0])
        self.titles = columns.titles(self.names, self.width)
        named_cells = zip(self.names or [""] * self.width, zip(*data, strict=True), strict=True)
        self.profiles = [Profile(name, list(cells)) for name, cells in named_cells]
        report.choices["columns"], report.first_rows = list(map(str, self.titles)), [cells[:50] for cells in data[:8]]
        self._find_ends(options, report)
        self._find_cell_forms(excerpt, options, report)

        others = {at: one for at, one in enumerate(self.profiles) if at not in self.ends}
        ranged = (column for column, one in list(others.items())[:100] if one.holds_dates or one.holds_amounts)
        report.choices["between"] = [str(self.titles[column]) for column in ranged]
        self._find_ties(others if self.reading.kind == "ends" else {}, options, report)
        self.weight, self.are_distances = 2 if self.braced_weight else None, False  # a column
        if not self.braced_weight and self.reading.kind in ("ends", "link") and self.members is None:
            self.weight, self.are_distances = weighing(self.profiles, self.ends, self.titles, options, report)
            if options.weight is not None and options.weight is not False:
                self.weight = self.locate(options.weight)
            if self.weight is not None:
                report.detected["weight"] = self.titles[self.weight]

    def locate(self, column: Column) -> int:
        return columns.locate(column, self.names, self.width)

    @property
    def are_ends_named(self) -> bool:
        """Whether the header names the ends as of one kind."""
        if len(self.ends) != 2 or self.ends in columns.promised_ends(self.names or []):
            return True
        return any(columns.has_word(self.profiles[end].name, columns.RELATIONS) for end in self.ends)

    @property
    def has_one_edge_a_row(self) -> bool:
        return self.reading.kind == "ends" and len(self.ends) == 2 and not self.name_separator and not self.fill_down

    @property
    def others(self) -> list[int]:
        """The columns that hold neither the ends nor their labels."""
        return [column for column in range(self.width) if column not in (*self.ends, *(self.labels or ()))]

    def _find_ends(self, options: Options, report: Report) -> None:
        self.reading = chosen_reading(self.profiles, self.table.complete, options, report)
        self.ends, has_ends = self.reading.columns, self.reading.kind == "ends"
        report.reading = self.reading.title(self.titles)
        report.detected |= {key: tuple(self.titles[end] for end in self.ends) for key in _KEYWORDS[self.reading.kind]}
        self.members = None  # the place among the ends of the column to project on
        if has_ends and options.project is not None:
            self.members = min(1, self.ends.index(self.locate(as_texts(options.project)[0])))
            report.detected["project"] = (self.titles[self.ends[self.members]],)
        is_pair = self.names and has_ends and len(self.ends) == 2
        self.labels = columns.named_labels(self.names or [], self.ends) if is_pair else None
        is_konect_two_mode = any(re.match(r"%\s*bip\b", line) for _, line in self.table.comments[:1])
        self.two_mode = is_konect_two_mode if options.two_mode is None else options.two_mode

    def _find_cell_forms(self, excerpt: Excerpt, options: Options, report: Report) -> None:
        ends, kind = [self.profiles[end] for end in self.ends], self.reading.kind
        self.name_separator, self.fill_down = options.name_separator or None, options.fill_down
        if options.name_separator is None and kind == "ends":
            self.name_separator = guess_name_separator(ends, report)
        elif options.name_separator is None and kind == "set" and len(ends) == 1:
            self.name_separator = list_mark(ends[0], is_named_so=True)
        if self.fill_down is None:
            self.fill_down = kind == "ends" and len(ends) == 2 and guess_fill_down(ends[0], ends[1], report)
        report.detected |= {key: value for key in ("name_separator", "fill_down") if (value := getattr(self, key))}
        is_guessed = options.not_vertices is None
        self.missing_marks = guess_missing_marks(ends) if is_guessed else frozenset(as_texts(options.not_vertices))
        is_from_r = is_guessed and _quotes_its_names(excerpt, self.start, ends)
        self.dialect = replace(self.table.dialect, bare_na_is_missing=is_from_r)

    def _find_ties(self, others: dict[int, Profile], options: Options, report: Report) -> None:
        """The columns that may say whether the tie exists. Whether one does takes the whole file to tell."""
        possible = {column: one for column, one in others.items() if one.is_flag or one.denials or one.has_zeros}
        report.choices["tie"] = [str(self.titles[column]) for column in possible]
        flags = [column for column, one in possible.items() if one.is_flag or one.denials]
        self.ties = [column for column in flags if not columns.has_word(others[column].name, columns.QUALITIES)]
        self.ties.sort(key=lambda column: not columns.has_word(others[column].name, columns.TIES))
        if options.tie is not None:
            self.ties = [] if options.tie is False else [self.locate(options.tie)]
        elif not self.ties and not options.limits_weights:  # a matrix in long form has a count, and 0 for no tie
            counts = [column for column, one in others.items() if one.has_zeros and not one.has_negatives]
            named = columns.likely_weight([others[column].name for column in counts])
            self.ties = [counts[named]] if named is not None else counts if len(others) == 1 else []
        del self.ties[_MOST_TIE_COLUMNS:]


def _body(table: Table, options: Options, report: Report) -> tuple[int, list[str] | None, list[list[str]]]:
    """The number of lines before the data, the columns' names, and the first rows of data, all as wide."""
    rows = table.rows if options.skip_rows is not None else without_titles(table, report)
    first_line = rows[0][0]
    names, rows = header(table, rows, options, report)
    if names and rows and rows[0][0] == first_line:  # the header is a comment above
        first_line = min(number for number, _ in table.comments)
    if names and rows and all(re.fullmatch(r"(:?-{3,}:?)?", cell) for cell in rows[0][1]):  # Markdown's rule
        rows = rows[1:]
    report.detected |= {"separator": table.dialect.separator, "skip_rows": first_line - 1, "header": names is not None}
    if not rows:
        raise InputError("The file has a header, but no edges.")
    data = [cells for _, cells in rows]
    width = usual_width([cells for cells in data if len(cells) > 1] or data)
    thirds = [cells[2] for cells in data if len(cells) == 3] if width == 2 and names is None else []
    if 10 * len(thirds) >= len(data) and all(map(is_number, thirds)):  # some edges have a weight
        width = 3
    if names is not None:
        # R's write.table heads every column but the row names.
        if width == len(names) + 1 and are_row_names(data) and any(cells[-1] for cells in data):
            names = ["", *names]
        width = len(names)
    if width < 2 and not (names and (options.project or columns.rank_as_list(names[0]) is not None)):
        raise InputError(
            f"Line {first_line:,} has only one column, {quoted((names or data[0])[0])}, and an edge needs two ends. "
            "If the names are separated by something unusual, set the separator."
        )
    return rows[0][0] - 1, names, [cells if len(cells) == width else (cells + [""] * width)[:width] for cells in data]


def _quotes_its_names(excerpt: Excerpt, start: int, ends: list[Profile]) -> bool:
    """Whether every name stands in quotes, as R writes them, so that a bare NA is none."""
    text = "\n".join(excerpt.lines[start : start + 60])
    names = {cell for end in ends for cell in end.cells[:20] if cell not in ("", "NA") and '"' not in cell}
    return bool(names) and all(f'"{name}"' in text for name in names)
