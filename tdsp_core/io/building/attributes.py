"""Vertices' attributes as a table with a fitting type in each column."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import TYPE_CHECKING, Any

from ..tables.cells import MISSING
from ..tables.columns import named_label

if TYPE_CHECKING:
    import pandas as pd

# Codes with leading zeros, and numbers too long for a float, stay text. A p-value can be as small as 1e-323.
_QUANTITY = re.compile(
    r"[-+]?((0|[1-9][0-9]{0,14})(\.[0-9]*)?|\.[0-9]+)"
    r"([eE]([-+]?[0-9]{1,2}|-[12][0-9]{2}|-3[01][0-9]|-32[0-3]))?"
)
_MOST_COLUMNS = 200


def take_labels(rows: Mapping[Any, dict[Any, Any]]) -> dict[Any, str]:
    """Remove from each vertex's row the first attribute that is named like a label, and return it.

    Each kind of vertex may have its own: a person's name, a film's title.
    """
    keys = list(dict.fromkeys(key for row in rows.values() for key in row if isinstance(key, str)))
    labels: dict[Any, str] = {}
    while (index := named_label(keys)) is not None:
        key = keys.pop(index)
        given = ((vertex, row.pop(key, None)) for vertex, row in rows.items() if vertex not in labels)
        tidy = {vertex: " ".join(str(label).split()) for vertex, label in given if label is not None}
        # Some writers fill the label with the id, and keep the real name in another attribute.
        if any(label not in ("", vertex) for vertex, label in tidy.items()):
            labels |= {vertex: unicodedata.normalize("NFC", label) for vertex, label in tidy.items() if label}
    return labels


def attribute_table(rows: Sequence[Mapping[Any, Any]], from_text: bool) -> "pd.DataFrame | None":
    """One row for each mapping. With `from_text`, columns of numerals become numbers. None if there is no value."""
    import pandas as pd

    keys = list(dict.fromkeys(key for row in rows for key in row))[:_MOST_COLUMNS]
    columns = {str(key): typed([row.get(key) for row in rows], from_text) for key in keys}
    columns = {name: column for name, column in columns.items() if column.notna().any()}
    return pd.DataFrame(columns) if columns else None


def typed(values: list[Any], from_text: bool) -> "pd.Series":
    import pandas as pd

    given = [value for value in values if value is not None]
    if all(isinstance(value, Real) and not isinstance(value, bool) and not _is_huge(value) for value in given):
        numbers = pd.Series(values, dtype="float64")
    else:
        values = [None if value is None else str(value) or None for value in values]
        present = set(values) - MISSING - {None}
        if not (from_text and present and all(map(_QUANTITY.fullmatch, present))):
            return pd.Series(values)
        numbers = pd.Series([float(value) if value in present else None for value in values], dtype="float64")
    known = numbers.dropna()
    if ((known % 1 == 0) & (known.abs() < 1e15)).all():
        return numbers.astype("int64" if len(known) == len(numbers) else "Int64")
    return numbers


def _is_huge(value: Any) -> bool:
    return bool(abs(value) >= 1e15)
