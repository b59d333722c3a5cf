"""Edge tables: a row for each edge, for a vertex and a few of its neighbours, or for a set.

A block of lines is parsed at once if it is entirely regular, and otherwise row by row.
Both ways give the same edges; only the second can skip a row or name a line.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from ...report import examples, quoted
from ..building.draft import Draft
from ..building.filters import Filter, offered_values
from ..building.numbering import TextColumn
from ..building.projection import SET
from ..building.spans import DAY_OR_MONTH_FIRST, is_day_first
from ..options import FORMATS
from ..source.decoding import Block, Text, counted_lines, fault
from ..tables.arrangement import Layout
from ..tables.braces import unbraced
from ..tables.cells import is_count, is_number, mostly
from ..tables.dialect import BLANKS, Row
from ..tables.first_rows import check_first_rows, starts_with_counts
from ..tables.integers import parse_pairs
from ..tables.lists import members, pieces, tidier
from ..tables.numbers import column_numbers
from . import matrix

# Below this, loading Arrow takes longer than the rows do.
LEAST_BYTES_FOR_ARROW = 100_000

_DIRECTED = re.compile(r"#\s*Directed graph|%\s*asym\b")
_DECLARED_EDGES = re.compile(r"#\s*Nodes:\s*\d+\s+Edges:\s*(\d{1,18})|%\s*(\d{1,18}) \d+ \d+\s*$")


def read(text: Text, draft: Draft) -> None:
    layout, report = Layout(text.excerpt, draft.options, draft.report), draft.report
    if layout.reading.kind == "grid":
        draft.options = replace(draft.options, columns=report.detected["columns"])
        report.detected["format"], report.format_title = "matrix", FORMATS["matrix"]
        return matrix.read(text, draft)
    _settle_dates(text, layout, draft)
    reader = _Reader(text, layout, draft)
    blocks = text.blocks(reader.start)
    if pattern := layout.braced_weight:
        blocks = ((number, unbraced(block, pattern)) for number, block in blocks)
    for block in blocks:
        if not (reader.add_integers(block[1]) or reader.add_in_bulk(block[1])):
            reader.add_row_by_row(block, blocks)
    reader.finish()
    return reader.report()


def _settle_dates(text: Text, layout: Layout, draft: Draft) -> None:
    """Tell the filter whether 03/04/2024 is in March or in April."""
    ranged = [layout.locate(given) for given in draft.options.between or ()]
    cells = (cell for column in ranged for cell in layout.profiles[column].filled[:50])
    if example := next(filter(DAY_OR_MONTH_FIRST.match, cells), None):
        if (day_first := is_day_first(text.chunks())) is None:
            day_first = "/" not in example
            first = "day" if day_first else "month"
            draft.report.warnings.append(f"No date tells the order in {quoted(example)}. The {first} was taken first.")
        draft.filter = Filter(draft.options, day_first)


class _Reader:
    def __init__(self, text: Text, layout: Layout, draft: Draft) -> None:
        self.text, self.layout, self.draft = text, layout, draft
        options, report = draft.options, draft.report
        self.excerpt = [(number, cells) for number, cells in layout.table.rows if number > layout.start]
        self.start = layout.start + starts_with_counts(text, layout, self.excerpt, options, report)
        if options.columns is None:
            check_first_rows(layout, [cells for _, cells in self.excerpt], options, report)
        self.incomplete, self.too_wide, self.headers, self.commented = (list[int]() for _ in range(4))  # of lines
        self.pair = layout.ends[0], layout.ends[:2][-1]
        self.header = (layout.names[self.pair[0]], layout.names[self.pair[1]]) if layout.names else None
        self.blanks = layout.missing_marks | {""}
        self.marks_met, self.padding_met = set[str](), set[str]()
        self.prefixes = [f"{name} " for name in self.header or ("left", "right")] if layout.two_mode else ["", ""]
        self.is_set = layout.reading.kind == "set"
        if self.is_set or layout.members is not None:
            draft.has_sets, self.prefixes = True, [SET, ""] if layout.members else ["", SET]
        mark, listed = layout.name_separator, layout.profiles[self.pair[0]].filled
        self.tidied = tidier(listed, mark) if self.is_set and mark else str
        self.filtered = {given: layout.locate(given) for given in draft.filter.wanted}
        self.weights, draft.ties = TextColumn(), {column: TextColumn() for column in layout.ties}
        self.gathered = [*draft.ties.items(), *([] if layout.weight is None else [(layout.weight, self.weights)])]
        self.above = ""  # the last name in the first end's column
        ends = [layout.profiles[end].filled[:200] for end in layout.ends]
        # pandas writes 7.0 in a column of ids that has a gap, and 7 in the other column.
        floated = [
            mostly(re.fullmatch(r"-?\d+\.0", cell) for cell in cells if cell not in self.blanks) for cells in ends
        ]
        self.drops_point_zero = any(floated) and any(mostly(map(is_count, cells)) for cells in ends)
        self.is_regular = layout.has_one_edge_a_row and not self.drops_point_zero

    def add_integers(self, block: bytes) -> bool:
        layout = self.layout
        is_plain = layout.width == 2 and layout.ends == (0, 1) and not self.gathered
        if not (self.is_regular and is_plain) or any(self.prefixes) or self.filtered:
            return False
        if any(map(is_count, [*self.blanks, *(self.header or ())])):
            return False
        if (ends := parse_pairs(block, layout.dialect.separator)) is not None:
            self.draft.edges(ends)
        return ends is not None

    def add_in_bulk(self, block: bytes) -> bool:
        if not self.is_regular or self.text.source.size < LEAST_BYTES_FOR_ARROW:
            return False
        from ..tables import bulk

        layout = self.layout
        wanted = [*layout.ends, *(layout.labels or ()), *dict(self.gathered), *self.filtered.values()]
        cells = bulk.parse_block(block, layout.dialect, layout.width, wanted)
        suspects = self.blanks | ({"NA"} if layout.dialect.bare_na_is_missing else set())
        if cells is None or any(bulk.holds_any(cells[end], suspects) for end in layout.ends):
            return False
        if self.header and bulk.holds_any(cells[layout.ends[1]], {self.header[1]}):
            return False
        for given, column in self.filtered.items():
            before = len(cells[column])
            cells = bulk.rows_with(cells, column, self.draft.filter.wanted[given])
            self.draft.filter.dropped += before - len(cells[column])
        ends = bulk.interleaved(*map(bulk.prefixed, self.prefixes, (cells[end] for end in layout.ends)))
        if layout.labels:
            self._label(*bulk.distinct_pairs(ends, bulk.interleaved(*(cells[column] for column in layout.labels))))
        for column, gathered in self.gathered:
            gathered.extend(cells[column])
        self.draft.edges(ends)
        return True

    def add_row_by_row(self, block: Block, later: Iterator[Block]) -> None:
        layout, admits = self.layout, self.draft.filter.admits
        first, second, width = *self.pair, layout.width
        is_link = layout.reading.kind == "link"
        comments: list[tuple[int, str]] = []
        for number, cells in layout.dialect.rows(block, later, comments):
            if len(cells) != width:
                self._fit((number, cells))
            if layout.fill_down:
                cells[first] = self.above = cells[first] or self.above
            source, target = self._link(cells) if is_link else (cells[first], cells[second])
            if self.header and target == self.header[1] and source.lstrip("#") == self.header[0]:
                self.headers.append(number)
            elif self.filtered and not admits({given: cells[column] for given, column in self.filtered.items()}):
                continue
            elif self.is_set:
                self._add_set(number, cells)
            elif not is_link and (len(layout.ends) > 2 or layout.name_separator):
                self._add_several(number, cells)
            elif source in self.blanks or target in self.blanks:
                self.incomplete.append(number)
                self.marks_met |= self.blanks & {source, target}
            else:
                self._add(source, target, cells)
        self.commented += [number for number, _ in comments]

    def finish(self) -> None:
        """Hand the draft what needed the whole column, and what is known of the table."""
        draft, layout, options = self.draft, self.layout, self.draft.options
        if layout.weight is not None:
            draft.weigh_all(column_numbers(self.weights, layout.dialect.separator, options.decimal, draft.report))
        draft.layout, draft.side_names = layout, self.header
        if layout.are_distances:
            draft.options = replace(options, distances=True)
        if layout.two_mode or draft.two_mode is not None:
            draft.two_mode = draft.report.detected["two_mode"] = layout.two_mode
        columns = {str(layout.titles[at]): layout.profiles[at].cells for at in (*layout.others, *layout.ends)}
        draft.report.values = offered_values(columns)

    def report(self) -> None:
        report, layout = self.draft.report, self.layout
        report.rows_skipped = len(self.incomplete) + len(self.headers)
        remarks = [line for number, line in layout.table.comments if number <= layout.start]
        self.draft.directed = any(map(_DIRECTED.match, remarks)) or "Directed" in self.excerpt[0][1]
        if layout.two_mode and not self.draft.has_sets:
            ids = " and ".join(quoted(prefix + "1") for prefix in self.prefixes)
            report.notes.append(f"The two ends are different kinds of vertex, with ids such as {ids}.")
        if self.drops_point_zero:
            report.notes.append("One column has ids such as 7 and the other such as 7.0. They were taken as the same.")
        if padding := sorted(self.padding_met - {""}):
            report.notes.append(f"Cells taken to name nobody: {examples(padding)}.")
            report.detected["not_vertices"] = padding
        if self.headers:
            report.notes.append(f"Repeats of the header skipped: {counted_lines(self.headers)}.")
        if self.commented:
            is_worded = any(layout.profiles[end].is_worded for end in layout.ends)  # then "#rain" may be a name
            said = f"Comments among the edges skipped: {counted_lines(self.commented)}."
            (report.warnings if is_worded else report.notes).append(said)
        if self.too_wide:
            report.doubt(
                f"Rows with more cells than the others, whose last were ignored: {counted_lines(self.too_wide)}."
            )
        rows = self.draft.num_edges + self.draft.filter.dropped
        stated = next((int(match[1] or match[2]) for match in map(_DECLARED_EDGES.match, remarks) if match), 0)
        if rows < stated and 2 * rows != stated:
            report.doubt(f"The file states {stated:,} edges, but has {rows:,}. It may be cut off.")
        if self.incomplete:
            marks = sorted(self.marks_met - {""})
            written = " or is a bare NA" if layout.dialect.bare_na_is_missing else ""
            written = f" or is {examples(marks)}" if marks else written
            tell = report.doubt if len(self.incomplete) > 2 * rows else report.warnings.append
            tell(f"Rows skipped because an end is missing{written}: {counted_lines(self.incomplete)}.")
            if marks and self.draft.options.not_vertices is None:
                report.detected["not_vertices"] = marks
                report.offer(f"Vertices may be named {examples(marks)}", not_vertices=[])

    def _add(self, source: str, target: str, cells: list[str]) -> None:
        layout = self.layout
        if self.drops_point_zero:
            source, target = source.removesuffix(".0"), target.removesuffix(".0")
        source, target = self.prefixes[0] + source, self.prefixes[1] + target
        if layout.labels and not layout.name_separator:
            self._label([source, target], [cells[column] for column in layout.labels])
        for column, gathered in self.gathered:
            gathered.append(cells[column])
        self.draft.edge(source, target)

    def _add_several(self, number: int, cells: list[str]) -> None:
        mark = self.layout.name_separator
        sources, *lists = (
            [name for name in (pieces(cells[end], mark) if mark else [cells[end]]) if name not in self.blanks]
            for end in self.layout.ends
        )
        targets = [name for names in lists for name in names]
        self.padding_met |= self.blanks & {cells[end] for end in self.layout.ends}
        self.draft.check_room(len(sources) * len(targets))
        if not sources:
            self.incomplete.append(number)
        for source in sources:
            if not targets:  # someone who names nobody
                self.draft.vertex(self.prefixes[0] + source)
            for target in targets:
                self._add(source, target, cells)

    def _add_set(self, number: int, cells: list[str]) -> None:
        for end in self.layout.ends:
            for name in members(self.tidied(cells[end]), self.layout.name_separator):
                if name not in self.blanks:
                    self._add(name, f"line {number}", cells)

    def _link(self, cells: list[str]) -> tuple[str, str]:
        """The ends in "a (pp) b". Names may have brackets too, so the kind of link is looked for in the other cells."""
        text = cells[self.pair[0]].replace("\xa0", " ")
        kinds = re.findall(r" \(([^()]*)\)(?= )", text)
        source, _, target = text.partition(f" ({max(kinds, key=cells.__contains__, default='')}) ")
        return source, target

    def _label(self, vertices: list[str], labels: list[str]) -> None:
        self.draft.labels.update(pair for pair in zip(vertices, labels, strict=True) if pair[1] not in ("", "-"))

    def _fit(self, row: Row) -> None:
        """Give a row the table's width, unless its cells may have slipped."""
        (number, cells), layout = row, self.layout
        extra = [cell for cell in cells[layout.width :] if cell]
        if len(cells) <= max(self.pair) and len(layout.ends) == 2:
            self._refuse_if_cut(row)
        elif extra and not extra[0].startswith(("#", "{")) and not any(cell.startswith("{") for cell in cells[2:]):
            is_shifted = max(layout.ends) == layout.width - 1 and not all(map(is_number, extra))
            if layout.weight == layout.width - 1 and cells[layout.weight] and not is_number(cells[layout.weight]):
                is_shifted = is_number(extra[-1])
            if is_shifted and self.draft.options.columns is None:
                mark = "a space" if layout.dialect.separator == BLANKS else quoted(layout.dialect.separator)
                raise fault(
                    number,
                    f"{len(cells)} cells, where the table has {layout.width}. A name with {mark} in it needs quotes. "
                    "If each row lists a vertex and its neighbours, set the format to adjacency list; "
                    "to ignore the extra cells, choose the columns.",
                )
            self.too_wide.append(number)
        cells += [""] * (layout.width - len(cells))

    def _refuse_if_cut(self, row: Row) -> None:
        """A short last line with no line break is a cut, if it starts like an edge. Otherwise it is a footer."""
        number, cells = row
        if not self.text.ends_in_mid_line or number != self.text.count_lines:
            return
        if is_number(cells[0]) or any(
            cell.startswith(cells[0]) for at, row in self.excerpt if at != number for cell in row
        ):
            raise fault(number, f"the file ends in the middle of a row ({quoted(cells[-1])}), so it seems cut off.")
