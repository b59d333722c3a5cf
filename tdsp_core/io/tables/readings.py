"""The ways in which a table could be a graph. One is taken without a question only if no other is plausible.

Points only order the readings, so that the likeliest is the best guess and the next few are on offer.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations, compress, groupby
from operator import eq
from typing import Any, Literal, NamedTuple

from ...errors import InputError
from ...report import Report, column_title, listed, quoted
from ..options import Column, Options, as_texts
from . import columns
from .cells import is_count, mostly
from .columns import CLEARLY_NAMED
from .grid import counts_up
from .lists import list_mark
from .profiles import Profile

_FOR_COMING_FIRST = 2.0
_FOR_A_NAMED_LIST, _FOR_AUTHORS = 3.5, 7.0
_FOR_SHARING_WORDS, _FOR_SHARING_NUMBERS = 3.0, 1.5  # numbers also overlap by chance: weights, years
_AGAINST_AN_UNFIT_COLUMN, _AGAINST_KINDS = 5.0, 4.0
_IMPLAUSIBLE, _CLOSE = -1.5, 1.5
_MANY_SHARED = 0.3
_MOST_OFFERS = 5
_ROWS_TO_COMPARE = 500


class Reading(NamedTuple):
    """What the `columns` hold.

    ends: a vertex, then one or more of its neighbours. set: vertices that are all linked to each other.
    grid: the rows' names, then the first and the last column of a matrix. link: both ends, as in "a (pp) b".
    """

    kind: Literal["ends", "set", "grid", "link"]
    columns: tuple[int, ...]
    points: float = 0
    is_clear: bool = False  # by the header alone

    def title(self, titles: Sequence[Column]) -> str:
        own = [titles[column] for column in self.columns]
        if self.kind == "set":
            return f"Those who share a row in {listed(list(map(columns.spelled_out, own)))} are linked"
        if self.kind == "grid":
            return f"Each {column_title(own[0])} is linked to the columns from {listed(own[1:], 'to')}"
        return f"Column {column_title(own[0])} is linked to {listed(own[1:] or own)}"

    def options(self, titles: Sequence[Column]) -> dict[str, Any]:
        own = [titles[column] for column in self.columns]
        if self.kind == "set":
            return {"project": own if len(own) > 1 else own[0]}
        return {"format": "matrix", "columns": own} if self.kind == "grid" else {"columns": own}


def chosen_reading(profiles: list[Profile], is_whole: bool, options: Options, report: Report) -> Reading:
    """The one that the keywords ask for, or else the best guess. `is_whole`: whether `profiles` have every row."""
    names = [profile.name for profile in profiles]
    ends, members = (
        tuple(dict.fromkeys(columns.locate(column, names, len(names)) for column in given))
        for given in (options.columns or (), () if options.project is None else as_texts(options.project))
    )
    if ends:
        if len(ends) < 2:
            raise InputError("The two ends of an edge must be in different columns.")
        if members[1:] or not set(members) <= set(ends):
            raise InputError("The column to project on must be one of the ends.")
        return Reading("ends", ends)
    may_be_lists = options.name_separator is not False
    if len(names) == 1:
        return Reading("set", (0,))
    if members[1:] or (members and may_be_lists and (options.name_separator or list_mark(profiles[members[0]], True))):
        return Reading("set", members)
    table = _Table(profiles, is_whole, members)
    if not members and (link := table.link()):
        if not link.is_clear:
            report.doubt("Names such as “a (kind) b” were each taken as a link between two vertices.")
            report.offer("Column 1 is linked to 2", columns=[1, 2])
        return link
    readings = list(table.pairs())
    if members:
        readings = [one for one in readings if members[0] in one.columns]
    else:
        pair = max(readings, key=lambda one: one.points)
        readings += table.stars(pair)
        if (options.weight, options.tie, options.two_mode) == (None, None, None):  # these speak of two ends
            readings += table.teams(pair)
            lists = list(table.lists()) if may_be_lists and not (pair.is_clear and pair.points > 3) else []
            if lists and (authors := max(lists, key=lambda one: one.points)).points > _FOR_A_NAMED_LIST:
                # A bibliography. Its authors may be linked to their papers, but not its years to its journals.
                named = {at for at, one in enumerate(profiles) if one.is_worded or columns.names_no_amount(one.name)}
                named -= {one.columns[0] for one in lists}
                readings = [one for one in readings if set(one.columns) - named == set(authors.columns)]
            readings += lists
            readings += table.grids() if options.format is None else ()
    best, *others = table.distinct(sorted(readings, key=lambda one: -one.points))
    titles, is_certain = columns.titles(names, len(names)), table.is_certain(best, others)
    if is_certain:
        others = [one for one in others if one.kind == best.kind == "ends" and one.columns[:2] == best.columns[:2]][:1]
    refusal = None if members else table.refusal(best)
    for other in [best, *others] if refusal else others:
        report.offer(other.title(titles), **other.options(titles))
    if refusal:
        raise InputError(refusal)
    if not is_certain:
        report.doubt("The table can be read in several ways.")
    elif len(best.columns) != 2:
        report.notes.append(f"{best.title(titles)}.")
    elif table.is_of_vertices(best):
        report.doubt(
            f"Each {column_title(titles[best.columns[0]])} has one {column_title(titles[best.columns[1]])}, as in a "
            "table of vertices. If it is one, give it as the node table, beside a file of edges."
        )
    return best


class _Table:
    def __init__(self, profiles: list[Profile], is_whole: bool, wanted: Sequence[int]) -> None:
        self.profiles, self.is_whole = profiles, is_whole
        self.names = [profile.name for profile in profiles]
        self.promised = columns.promised_ends(self.names)
        is_named = any(points >= CLEARLY_NAMED for points in self.promised.values())
        compared = range(min(len(profiles), columns.MOST_TO_COMPARE if is_named else 100))
        self.fit = [column for column in compared if not self._is_unfit(column)][:24]
        if len(self.fit) > 2 and self.fit[0] == 0 and (_is_row_number(profiles) or _is_time_first(profiles)):
            self.fit.pop(0)
        self.fit = sorted({*self.fit, *wanted})
        own = [column for column in self.fit[1:] if not profiles[self.fit[0]].determines(profiles[column])]
        # A plain edge list has no header, and perhaps a weight and a time after its ends.
        self.is_plain = not any(self.names) and len(profiles) < 5 and not any(one.is_worded for one in profiles[2:])
        if self.is_plain and len(profiles) > 2 and counts_up(profiles[0].cells) and self._share(1, 2):
            self.is_plain = False  # the first column is a row number, or an end of a tree's edges
        self.first_two = self.fit[:1] + (own if own and not self.is_plain else self.fit[1:])[:1]

    def link(self) -> Reading | None:
        """Cytoscape's edge table names an edge by its ends. Under another header, it must be the only words."""
        is_alone = sum(one.is_worded for one in self.profiles) == 1
        for column, profile in enumerate(self.profiles if not columns.named_ends(self.names) else ()):
            is_name = profile.name.lower() in ("name", "shared name")
            if (is_name or is_alone) and mostly(re.search(r"\S\s\([^()]*\)\s\S", cell) for cell in profile.filled):
                return Reading("link", (column,), is_clear=is_name)
        return None

    def pairs(self) -> Iterator[Reading]:
        unnamed = combinations(self.fit if self.fit[1:] else sorted({0, 1, *self.fit}), 2)
        for pair in [*self.promised, *(pair for pair in unnamed if {pair, pair[::-1]}.isdisjoint(self.promised))]:
            is_named_once = all(self.names.count(self.names[end]) == 1 for end in pair)
            yield Reading(
                "ends", pair, self._points(pair), self.promised.get(pair, 0) >= CLEARLY_NAMED and is_named_once
            )

    def stars(self, best: Reading) -> list[Reading]:
        """A vertex and several of its neighbours in each row, as in Name, Friend 1, Friend 2."""
        found = []
        for series in self.series:
            twins = {column for other in self.series if len(other) == len(series) for column in other}
            before = [column for column in range(series[0]) if self.names[column] and self.profiles[column].is_unique]
            before = [column for column in (*before, *self.fit) if column < series[0] and column not in twins]
            is_telling = len(series) > 2 or columns.has_word(self.names[series[0]], columns.RELATIONS)
            worded = [column for column in before if self.profiles[column].is_worded]
            sharing = [column for column in (before if is_telling else worded) if self._share(column, series[0])]
            if best.is_clear and not set(best.columns) <= set(series):
                if best.columns[1] == series[0] and best.columns[0] not in twins:  # source, target, target2
                    found.append(Reading("ends", (best.columns[0], *series), best.points + 1, is_clear=True))
            elif sharing:
                found.append(Reading("ends", (sharing[0], *series), best.points + 1, is_clear=True))
            elif worded and is_telling and self.profiles[series[0]].is_worded:
                is_beside_the_ends = not set(best.columns) & set(series) and self._share(*best.columns)
                found.append(Reading("ends", (worded[0], *series), best.points + (-1 if is_beside_the_ends else 1)))
        if len(alike := self.alike) > 2 and not any(set(one.columns) >= set(alike) for one in found):
            is_likely = self.profiles[alike[0]].is_unique and alike[0] == self.fit[0] and not self.promised
            found.append(Reading("ends", alike, best.points + (1 if is_likely else -0.2)))
        return found

    def teams(self, best: Reading) -> Iterator[Reading]:
        """Several columns that hold the same kind of name, as in Player 1, Player 2, Player 3."""
        for group in dict.fromkeys([*self.series, self.alike]):
            is_likely = group in self.series and set(best.columns) <= set(group)
            if len(group) > 2 and (is_likely or self._share(*group[:2])):
                yield Reading("set", group, best.points + 0.5 if is_likely else self._points(group[:2]) - 0.1)

    def lists(self) -> Iterator[Reading]:
        """Columns with a list in each cell. Beside a column of authors, the other lists are likelier than any pair."""
        ranks = {column: columns.rank_as_list(name) for column, name in enumerate(self.names[:300])}
        found = {column: rank for column, rank in ranks.items() if rank is not None or column in self.fit}
        found = {column: rank for column, rank in found.items() if list_mark(self.profiles[column], rank is not None)}
        authors = next((column for column, rank in found.items() if rank == 0), None)
        for column, rank in found.items():
            if rank is None or (len(self.names) == 2 and rank):
                yield Reading("set", (column,), 1.5)
            else:
                repeats = sum(rank == ranks[other] for other in found if other < column)
                yield Reading(
                    "set",
                    (column,),
                    (_FOR_A_NAMED_LIST if authors is None else _FOR_AUTHORS) - rank / 100 - repeats * 0.12,
                )

    def grids(self) -> Iterator[Reading]:
        """A block of numbers or answers beside a column of names: a matrix with more around it, or a survey's grid."""
        if len(self.profiles) < 4 or not any(self.names):
            return
        stems = [columns.question_and_subject(name)[0] for name in self.names]
        blocks = [
            stem or (not one.is_worded or one.is_flag) for stem, one in zip(stems, self.profiles[:2000], strict=False)
        ]
        blocks += blocks[-1:] * (len(stems) - len(blocks))
        for is_block, run in groupby(range(len(blocks)), blocks.__getitem__):
            if not is_block or len(block := list(run)) < 3:
                continue
            across = {columns.question_and_subject(self.names[column])[1].casefold() for column in block}
            beside = (*range(min(block[0], 30)), block[0], len(blocks) - 1)
            shared = {one: len(across & set(map(str.casefold, self.profiles[one].distinct))) for one in beside}
            most = max(shared, key=shared.__getitem__)
            unique = [one for one in beside[:-1] if self.profiles[one].is_unique and not self._is_unfit(one)]
            if shared[most] >= max(3, 0.7 * min(len(across), len(self.profiles[most].distinct))):
                own = [column for column in block if column != most and self.names[column]]
                yield Reading("grid", (most, own[0], own[-1]), 9, is_clear=True)
            elif unique and (stems[block[0]] or 2 * len(block) > len(blocks)):
                name = max(unique, key=lambda column: self.profiles[column].is_worded)
                sparse = [
                    one for one in block if one > name and (self.profiles[one].has_zeros or self.profiles[one].is_flag)
                ]
                if len(sparse) > 0.7 * len(block):
                    yield Reading("grid", (name, sparse[0], block[-1]), 3)
                else:
                    yield Reading("grid", (name, max(block[0], name + 1), block[-1]), 0.5)

    def distinct(self, ranked: list[Reading]) -> list[Reading]:
        """The first, and a few plausible others that are not the same graph under other names."""
        kept: dict[Any, Reading] = {}
        for one in ranked[:100]:
            if not kept or (one.points > max(_IMPLAUSIBLE, ranked[0].points - 7) and len(kept) <= _MOST_OFFERS):
                kept.setdefault(frozenset(map(self._twin, one.columns)) if len(one.columns) == 2 else one[:2], one)
        return list(kept.values())

    def is_certain(self, best: Reading, others: list[Reading]) -> bool:
        if best.is_clear:
            rivals = [one for one in others if not set(one.columns) <= set(best.columns)]
            rivals = [one for one in rivals if one.is_clear or not set(one.columns) & set(best.columns)]
            return all(one.points <= best.points - _CLOSE for one in rivals)
        if best.kind != "ends" or len(best.columns) > 2:
            return False
        is_first = list(best.columns) == self.first_two
        if self.is_plain and is_first:
            sizes = [len(one.distinct) for one in self.profiles]
            may_end_in_third = len(sizes) > 2 and any(
                self._share(end, 2) and 1 / 2 < sizes[end] / sizes[2] < 2 for end in (0, 1)
            )
            return self._share(*best.columns) or not (others and may_end_in_third)
        if is_first and self._share(*best.columns) and self.profiles[best.columns[0]].is_worded:
            rivals = [one for one in others if self.profiles[one.columns[0]].is_worded]
            return not any(one.kind != "ends" or self._share(*one.columns[:2]) for one in rivals)
        return not others and (len(self.profiles) == 2 or set(best.columns) <= set(self.fit))

    def is_of_vertices(self, pair: Reading) -> bool:
        first, second = (self.profiles[end] for end in pair.columns)
        return first.is_unique and columns.names_a_property(second.name) and not first.overlap(second)

    def refusal(self, best: Reading) -> str | None:
        """Why this is no table of edges at all."""
        if best.kind != "ends" or best.is_clear or len(best.columns) > 2 or self._share(*best.columns):
            return None
        if columns.node_columns(self.names) == (0, 1) and self.profiles[0].is_unique:
            return (
                f"This looks like a table of vertices ({', '.join(map(quoted, self.names[:2]))}), not of edges. "
                "Give it as the node table, or choose the columns of the two ends."
            )
        if any(not self.profiles[end].filled or self.profiles[end].holds_measurements for end in best.columns):
            return (
                "No two columns hold names or ids, so this does not look like a table of edges. "
                "If it is one, choose the columns of the two ends."
            )
        return None

    def _share(self, *pair: int) -> bool:
        return self.profiles[pair[0]].overlap(self.profiles[pair[1]]) >= _MANY_SHARED

    @cached_property
    def series(self) -> list[tuple[int, ...]]:
        """Columns named alike that hold the same kind of thing, as target and target_2020 do not."""
        found = []
        for series in columns.series(self.names[:200]):
            first, own = self.profiles[series[0]], [(column, self.profiles[column]) for column in series]
            own = [(column, one) for column, one in own if column == series[0] or _may_follow(one, first)]
            if len(own) > 1 and not (first.holds_measurements or first.is_flag):
                found.append(tuple(column for column, _ in own))
        return found

    @cached_property
    def alike(self) -> tuple[int, ...]:
        """The most columns that have many names in common with one of them. Small numbers have by chance."""
        varied = [column for column in self.fit if self.profiles[column].is_worded]
        if len(self.names) > 3 and self.fit and self.fit[0] not in varied and len(varied) < 3:
            most = max(len(one.distinct) for one in self.profiles[:3])
            varied = [one for one in self.fit if one not in varied and 8 * len(self.profiles[one].distinct) > most]
        varied = [one for one in varied if not any(self._loops(one, other) > 0.7 for other in varied if other < one)]
        return max((tuple(one for one in varied if self._share(one, hub)) for hub in varied[:6]), key=len, default=())

    def _loops(self, *pair: int) -> float:
        """The share of rows that have one name in both columns."""
        first, second = (self.profiles[end].cells[:_ROWS_TO_COMPARE] for end in pair)
        return sum(map(eq, filter(None, first), compress(second, first))) / len(first)

    def _is_unfit(self, column: int) -> bool:
        profile = self.profiles[column]
        if not profile.filled or profile.holds_measurements:
            return True
        if len(self.profiles) == 2:
            return False
        # The first rows of a sorted list may all start at the vertices 0 and 1.
        may_be_an_end = column < 2 and not profile.is_worded and profile.cells == sorted(profile.cells)
        is_flag = profile.is_flag and not may_be_an_end and len(profile.cells) > (2 if profile.name else 5)
        if is_flag or profile.holds_dates or columns.names_a_property(profile.name):
            return True
        is_amount = not profile.is_worded and columns.meaning_of_number(profile.name) is not None
        is_placed = column < 2 or any(column in pair for pair in self.promised)
        return not is_placed and (is_amount or len(profile.distinct) == 1 < len(profile.cells))

    def _points(self, pair: Sequence[int]) -> float:
        first, second = (self.profiles[end] for end in pair)
        promise, place = self.promised.get((pair[0], pair[1]), 0), _FOR_COMING_FIRST * (list(pair) == self.first_two)
        place *= 1 if self.first_two == self.fit[:2] else 0.6  # less for a pair with columns between
        points = max(promise, place) + (3 if self.is_plain else 0.1) * place + 0.2 * (abs(pair[0] - pair[1]) == 1)
        if (overlap := first.overlap(second)) and first.is_worded and second.is_worded:
            points += _FOR_SHARING_WORDS * min(1, 0.3 + 2 * overlap)
        elif overlap and (promise or place or all(map(_may_be_ids, (first, second)))):
            fewer, more = sorted(len(one.distinct) for one in (first, second))
            points += _FOR_SHARING_NUMBERS * min(1, 3 * overlap * fewer / more)
        for end, profile in zip(pair, (first, second), strict=True):
            may_hold_ids = profile.is_flag or (overlap and profile.holds_measurements)
            is_unfit = end not in self.fit and (end < columns.MOST_TO_COMPARE or self._is_unfit(end))
            if is_unfit and not (promise >= CLEARLY_NAMED and may_hold_ids):
                points -= _AGAINST_AN_UNFIT_COLUMN
            points += (
                0 if promise >= CLEARLY_NAMED else self._appeal(profile) + 0.2 * (profile.is_worded and not overlap)
            )
        if len(first.cells) > 5:
            # Kinds of vertex, unlike vertices, are few, and often the same at both ends.
            are_few = len(first.distinct | second.distinct) <= min(4, len(first.cells) / 2)
            points -= _AGAINST_KINDS * min(1, are_few / 2 + 2 * max(0, self._loops(*pair) - 0.1))
            some = first.cells[:_ROWS_TO_COMPARE], second.cells[:_ROWS_TO_COMPARE]
            if not overlap and not promise and len(set(zip(*some, strict=True))) <= max(map(len, map(set, some))):
                # One column only describes the other, so the graph would be stars, or lone pairs.
                points -= 4 if first.determines(second) and second.determines(first) else 1.2
        return points

    def _appeal(self, column: Profile) -> float:
        """How much the cells and the name of one column look like those of vertices."""
        is_constant = len(column.distinct) == 1 and len(column.cells) > 2
        kinds, rows = len(column.distinct), len(column.cells)
        faults = (column.is_prose, kinds < min(5, rows / 2), column.has_few_kinds, 2 * len(column.filled) < rows)
        return (
            0.3 * columns.is_header_word(column.name)
            - 0.4 * sum(faults)
            - is_constant * (2.5 if self.is_whole else 0.5)
        )

    def _twin(self, column: int) -> int:
        """The first column that has the same things under other names, as an id has for a name."""
        own = self.profiles[column]
        twins = (one for one in self.fit if one < column and len(self.profiles[one].distinct) == len(own.distinct))
        return next(
            (one for one in twins if own.determines(self.profiles[one]) and not self._share(one, column)), column
        )


def _may_be_ids(column: Profile) -> bool:
    """Counts also have their numbers in common. They are told by a 0, or by how few they are."""
    return not column.has_few_kinds and not (column.name and column.has_zeros and "id" not in column.name.lower())


def _may_follow(column: Profile, first: Profile) -> bool:
    """The last columns of a series may hold nothing but a code for nobody."""
    return column.is_worded == first.is_worded or not column.filled or len(column.distinct) < len(column.cells) / 2


def _is_time_first(profiles: list[Profile]) -> bool:
    """Whether the rows are "time i j": the last two share their numbers, and the first lies beyond them."""
    times, sources, targets = ({int(cell) for cell in one.distinct if is_count(cell)} for one in profiles[:3])
    if not sources & targets or 5 * len(sources & targets) < len(sources | targets):
        return False
    highest = max(sources | targets)
    return mostly((time > highest for time in times), 0.5)


def _is_row_number(profiles: list[Profile]) -> bool:
    """Whether the first column only counts the rows. Among numbers, it may as well be an end of a tree's edges."""
    first, found = profiles[0], columns.words(profiles[0].name)
    has_header = any(profile.name for profile in profiles)
    if has_header and (not first.name or found in (("unnamed", "0"), ("index",), ("edge", "id"))):
        return True
    start = int(first.filled[0]) if is_count(first.filled[0]) else 0
    is_counted = first.filled == [str(start + row) for row in range(len(first.filled))]
    is_named_so = bool({"id", "no", "nr", "number", "row", "x"} & set(found))
    return is_counted and (is_named_so or all(profile.is_worded for profile in profiles[1:3]))
