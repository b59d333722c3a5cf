"""What the numbers beside the ends mean. None is dropped in silence: it is taken, offered, or named in a note."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import Any

from ...report import Report, column_title, some
from ..options import Column, Options
from . import columns
from .cells import MISSING, mostly
from .numbers import to_number
from .profiles import Profile

VALUES_TO_TRY = 1000


def weight_attribute(attributes: Mapping[str, Iterable[Any]], options: Options, report: Report) -> str | None:
    """The key of the weights, where the edges have attributes in place of a table's columns."""
    profiles = []
    for key, values in attributes.items():
        cells = (value if isinstance(value, str) else f"{to_number(value):.15g}" for value in values)
        profiles.append(Profile(key, list(islice((cell for cell in cells if cell not in MISSING), VALUES_TO_TRY))))
    keys = list(attributes)
    column, _ = weighing(profiles, (), keys, options, report)
    if column is None and (not options.weight or str(options.weight) not in keys):
        return None
    chosen = report.detected["weight"] = str(options.weight) if column is None else keys[column]
    return chosen


def weighing(
    profiles: list[Profile], ends: Sequence[int], titles: Sequence[Column], options: Options, report: Report
) -> tuple[int | None, bool]:
    """The column of the weights, if no keyword settles it, and whether they are distances.

    Attributes have no `ends` among them, and a number of unknown meaning is then named, but not asked about.
    """
    numbers = {column: one for column, one in enumerate(profiles) if column not in ends and one.holds_amounts}
    report.choices["weight"] = [str(titles[column]) for column in numbers]
    if options.weight is not None or options.repeats == "count" or not numbers:
        return None, False
    is_unnamed = not any(one.name for one in profiles)
    paired = {column for pair in columns.promised_ends([one.name for one in profiles]) for column in pair}
    meanings = {
        column: one.meaning
        for column, one in numbers.items()
        if one.may_weigh
        and (column > min(ends, default=-1) or (one.name and not one.is_rising))  # as an index or a clock is
    }
    # The rest only describe the ends, as age or source_age and target_age do.
    amounts = {
        column: meaning
        for column, meaning in meanings.items()
        if column not in paired and (meaning or not any(profiles[end].determines(numbers[column]) for end in ends))
    }
    weight = _sure_weight(numbers, amounts, max(ends[:2], default=-1), options)
    if options.uses_weights or not (ends and amounts) or (len(amounts) < 3 if is_unnamed else weight is not None):
        if weight is not None and numbers[weight].is_no_amount:
            report.doubt(
                f"The weights were taken from column {column_title(titles[weight])}, "
                "which seems to hold times or row numbers. If that is wrong, choose the weight."
            )
        elif weight is not None and _is_only_hinted(numbers[weight]):
            report.offer("The links have no weights", weight=False)
        if unused := [column_title(titles[column]) for column in (meanings if ends else numbers) if column != weight]:
            report.notes.append(f"Other numbers, which could be the weight: {some(unused, len(unused))}.")
        return weight, False

    ranked = sorted(amounts, key=lambda column: amounts[column] not in ("strength", "quantity"))
    first, meaning = ranked[0], amounts[ranked[0]]
    is_taken = meaning in ("strength", "quantity") or (len(ranked) == 1 and meaning != "chance") or first == weight
    is_far = is_taken and meaning == "distance" and not numbers[first].has_negatives
    guess = f"It was taken as {'a distance' if is_far else 'the weight'}." if is_taken else "It was not used."
    report.doubt(f"The file does not say what the number in column {column_title(titles[first])} means. {guess}")
    for column in dict.fromkeys([*ranked[:2], ranked[-1]]):  # programs often put their score last
        title, name = titles[column], f"Column {column_title(titles[column])}"
        if amounts[column] == "chance":
            report.offer(f"{name} is a p-value, and must be at most 0.05", weight=title, max_weight=0.05)
        elif (column == first and is_taken and not is_far) or (amounts[column] == "distance" and not is_taken):
            report.offer(f"{name} is a distance: near things weigh more", weight=title, distances=True)
        else:
            report.offer(f"{name} is the strength of the link", weight=title)
    if is_taken:
        report.offer("The links have no weights", weight=False)
    return first if is_taken else None, is_far


def _is_only_hinted(column: Profile) -> bool:
    """By a name such as "overlap". Negative values raise a question of their own."""
    return column.meaning == "strength" and columns.named_weight([column.name]) is None and not column.has_negatives


def _sure_weight(
    numbers: dict[int, Profile], amounts: dict[int, str | None], last_end: int, options: Options
) -> int | None:
    if (named := columns.likely_weight([one.name for one in numbers.values()])) is not None:
        column = list(numbers)[named]  # BioGRID scores only a few of its rows
        if options.uses_weights or mostly((cell not in MISSING for cell in numbers[column].cells), 0.5):
            return column
    after = [column for column in numbers if column > last_end]
    if after and not any(one.name for one in numbers.values()):
        return after[0] if options.uses_weights or not numbers[after[0]].is_no_amount else None
    after = [column for column in after if not numbers[column].is_no_amount] or after
    if options.uses_weights and len(after) == 1:
        return after[0]
    telling = [column for column, meaning in amounts.items() if meaning in ("strength", "quantity")]
    return telling[0] if len(telling) == 1 else None
