"""What the first cells of a column say about it."""

import re
from dataclasses import dataclass
from functools import cached_property
from math import isnan

from .cells import MISSING, is_count, is_denial, is_no, is_number, is_whole, is_yes, mostly
from .columns import likely_weight, meaning_of_number, names_no_amount
from .numbers import to_number

_ENOUGH = 200  # cells, to tell their kind
_FEW_ANSWERS = 8
_MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_MOMENT = re.compile(
    rf"(?i)(\d{{4}}[/.-]\d\d?[/.-]\d\d?|\d\d?(?P<mark>[/.-])\d\d?(?P=mark)(\d\d){{1,2}}"
    rf"|(\w+,? )?(\d\d?[ -]{_MONTH}[ -]|{_MONTH} \d\d?,? )\d[\d:]+)([ T,].*)?|\d\d?:\d\d(:\d\d)?( ?[AP]M)?"
)
_ZEROS = {"0", *(f"0{mark}{'0' * places}" for mark in ".," for places in range(1, 7))}
_YEAR = re.compile(r"19\d\d|20[0-4]\d")
_UNIX_TIMES = range(4 * 10**8, 4 * 10**9)


@dataclass(frozen=True)
class Profile:
    name: str  # empty without a header
    cells: list[str]  # one for each row

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @cached_property
    def distinct(self) -> set[str]:
        return set(self.filled)

    @cached_property
    def _some(self) -> list[str]:
        return [cell for cell in self.filled[:: len(self.filled) // _ENOUGH + 1] if cell not in MISSING]

    @cached_property
    def is_worded(self) -> bool:
        return bool(self.filled) and not mostly(map(is_number, self._some), 0.5)

    @cached_property
    def holds_amounts(self) -> bool:
        return mostly((not isnan(to_number(cell)) for cell in self._some), 0.5)

    @cached_property
    def holds_measurements(self) -> bool:
        """Decimals that are not ids such as arXiv's 0704.0001, which have a fixed length."""
        if not mostly(map(is_number, self._some)) or mostly(map(is_whole, self._some), 0.5):
            return False
        return not mostly(re.fullmatch(r"\d{3,}\.\d+", cell) for cell in self._some)

    @cached_property
    def holds_dates(self) -> bool:
        return (bool(self.name) and self._holds_years) or mostly(map(_MOMENT.fullmatch, self._some))

    @cached_property
    def is_no_amount(self) -> bool:
        """Numbers that tell when, or which row, rather than how much."""
        counts_rows = len(self.cells) > 9 and all(cell == str(row) for row, cell in enumerate(self.cells, 1))
        counts_rows &= self.name.lower() == "n" or not self.meaning
        return likely_weight([self.name]) is None and (counts_rows or self._holds_years or self._holds_unix_times)

    @cached_property
    def may_weigh(self) -> bool:
        """Numbers that could tell how strong a link is."""
        is_given = len(self.distinct - MISSING) > 1 and mostly((cell not in MISSING for cell in self.cells), 0.5)
        return is_given and not (self.is_flag or self.is_no_amount or names_no_amount(self.name))

    @cached_property
    def meaning(self) -> str | None:
        """Of its numbers, by its name. An r beyond ±1 is no correlation, but perhaps a radius or a count of runs."""
        is_false_r = self.name.lower() == "r" and any(abs(to_number(cell)) > 1 for cell in self._some)
        return None if is_false_r else meaning_of_number(self.name)

    @cached_property
    def is_rising(self) -> bool:
        values = list(map(to_number, self._some))
        return values == sorted(values)

    @cached_property
    def has_zeros(self) -> bool:
        return not _ZEROS.isdisjoint(self.distinct) and self.holds_amounts

    @cached_property
    def has_negatives(self) -> bool:
        return any(cell.startswith("-") for cell in self.distinct)

    @cached_property
    def has_few_kinds(self) -> bool:
        return 4 * len(self.distinct) ** 2 < len(self.cells)

    @cached_property
    def is_prose(self) -> bool:
        return mostly((len(cell) > 50 for cell in self._some), 0.5)

    @cached_property
    def _holds_years(self) -> bool:
        return len(self._some) > 2 and all(map(_YEAR.fullmatch, self._some))

    @cached_property
    def _holds_unix_times(self) -> bool:
        seconds = (cell.partition(".")[0] for cell in self._some)
        return mostly(is_count(cell) and len(cell) in (9, 10, 13) and int(cell[:10]) in _UNIX_TIMES for cell in seconds)

    @cached_property
    def is_flag(self) -> bool:
        return bool(self.distinct - MISSING) and all(is_yes(cell) or is_no(cell) for cell in self.distinct)

    @cached_property
    def denials(self) -> list[str]:
        """The words such as "none", if each row has one of a few answers."""
        is_answered = len(self.distinct) <= _FEW_ANSWERS and mostly(self.cells)
        return sorted(filter(is_denial, self.distinct)) if is_answered else []

    @cached_property
    def is_unique(self) -> bool:
        return len(self.distinct) >= 0.9 * len(self.cells)

    @cached_property
    def _as_ids(self) -> set[str]:
        names = {name.strip() for cell in self.distinct for name in (cell, *re.split("[;|]", cell)[:50])}
        return {name.removesuffix(".0") for name in names} - MISSING  # as pandas writes ids beside a gap

    def determines(self, other: "Profile") -> bool:
        """Whether the values recur, and each always has the same value beside it."""
        own = self.cells[:500]
        return len(set(zip(own, other.cells, strict=False))) == len(set(own)) <= 0.8 * len(own)

    def overlap(self, other: "Profile") -> float:
        """The share of the smaller set of values that the other column has too."""
        shared = self._as_ids & other._as_ids
        return len(shared) / max(1, min(len(self._as_ids), len(other._as_ids)))
