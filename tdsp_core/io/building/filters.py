"""The keywords `where` and `between`: only the edges that have certain values in a column or attribute."""

from collections.abc import Container, Iterable, Mapping
from itertools import islice
from typing import Any

from ...errors import InputError
from ...report import Report, quoted, some
from ..options import Column, Options, as_texts
from .spans import Span

_MOST_VALUES_TO_OFFER = 50
_MOST_COLUMNS_TO_OFFER = 100


def offered_values(columns: Mapping[str, Iterable[Any]]) -> dict[str, list[str]]:
    """Some values of each column, to filter by."""
    first = islice(columns.items(), _MOST_COLUMNS_TO_OFFER)
    seen = {name: dict.fromkeys(str(one) for one in values if isinstance(one, str | int)) for name, values in first}
    return {name: list(values)[:_MOST_VALUES_TO_OFFER] for name, values in seen.items() if values}


class Filter:
    """Values are compared as text, whatever their letter case."""

    def __init__(self, options: Options, day_first: bool = False) -> None:
        self._given = {column: as_texts(values) for column, values in (options.where or {}).items()}
        self.wanted: dict[Column, Container[str]] = {
            column: {value.lower() for value in values} for column, values in self._given.items()
        }
        self._rules = {column: " or ".join(map(quoted, values)) for column, values in self._given.items()}
        for column, (low, high) in (options.between or {}).items():
            if column in self.wanted:
                raise InputError(f"Filter {quoted(column)} by its values or by a range, not both.")
            self.wanted[column] = Span(low, high, options.decimal or "", day_first)
            bounds = [f"{word} {bound}" for word, bound in (("from", low), ("up to", high)) if bound is not None]
            self._rules[column] = " ".join(["a value", *bounds])
        self.dropped = 0

    def admits(self, row: Mapping[Any, Any]) -> bool:
        passes = not self.wanted or all(
            str(row.get(column, "")).lower() in values for column, values in self.wanted.items()
        )
        self.dropped += not passes
        return passes

    def tell(self, report: Report, kept: int) -> None:
        if not self.wanted:
            return
        if not report.values and not self.dropped:
            raise InputError("The edges have no columns or attributes to filter by.")
        rule = " and ".join(f"{rule} under {quoted(column)}" for column, rule in self._rules.items())
        if not kept:
            found = report.values.get(str(next(iter(self._rules))))
            known = found or list(report.values)
            kind = "values" if found else "columns"
            raise InputError(f"No edge has {rule}. The {kind} include {some(map(quoted, known), len(known), 10)}.")
        report.detected |= {"where": self._given} if self._given else {}
        report.notes.append(f"Only edges with {rule} were kept. Dropped: {self.dropped:,}.")
