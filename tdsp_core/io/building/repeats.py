"""In a log of messages, contacts or payments, a pair's rows add up to its weight."""

from dataclasses import replace

import numpy as np

from ...graph import Ints
from ...report import Report, quoted
from ..options import Options
from ..tables.columns import SIZES, has_word, likely_weight, meaning_of_number
from .weights import Listed

_ROWS_TO_TRY = 20_000
_SHARE_OF_REPEATS = 0.1


def with_repeats(listed: Listed, options: Options, report: Report, is_table: bool = False) -> Options:
    """The options, with `repeats` as a log calls for. Edges that are no table's rows are a log only with an amount."""
    has_amounts = "quantity" in map(meaning_of_number, report.choices.get("weight", ()))
    return replace(options, repeats=_repeats(listed, options, report)) if is_table or has_amounts else options


def _repeats(listed: Listed, options: Options, report: Report) -> str | None:
    if options.repeats or options.weight is False or options.distances or not _is_a_log(listed.ends):
        return options.repeats
    weights, name = listed.weights, str(report.detected.get("weight", ""))
    if weights is None or (not options.uses_weights and (weights == 1).all()):
        if options.weight is not None:
            return None
        report.offer("A pair counts once, however often it is listed", weight=False)
        return "count"
    if not options.uses_weights and has_word(name, SIZES):  # one large attachment says less than many notes
        report.doubt(f"Pairs recur, so a pair may weigh the number of its rows or the sum of their {quoted(name)}.")
        report.reading = "A pair weighs the number of its rows"
        report.offer(
            f"A pair weighs the sum of its {quoted(name)}", weight=report.detected.pop("weight"), repeats="sum"
        )
        return "count"
    # A limit that was set for single rows keeps its meaning.
    is_summed = meaning_of_number(name) == "quantity" and likely_weight([name]) is None and not options.limits_weights
    if is_summed:
        report.offer("A pair weighs as its heaviest row", repeats="max")
    else:
        is_clear = options.uses_weights or not name.isdigit()  # in a log without a header, it may as well be a time
        said = "A pair that is listed several times weighs as its heaviest row."
        report.notes.append(said) if is_clear else report.doubt(said)
        report.offer("A pair weighs the sum of its rows", repeats="sum")
    report.offer("A pair weighs the number of its rows", repeats="count")
    return "sum" if is_summed else None


def _is_a_log(ends: Ints) -> bool:
    """Whether pairs recur, some more than others. An edge that is listed once each way is no repeat."""
    share = (1 << (len(ends) // _ROWS_TO_TRY).bit_length()) - 1
    pairs = ends[(ends[:, 0] ^ ends[:, 1]) & share == 1 & share]  # some of the pairs, with all of their rows
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    _, counts = np.unique(pairs[:, 0].astype(np.int64) << 32 | pairs[:, 1], return_counts=True)
    return len(pairs) - len(counts) >= max(5, _SHARE_OF_REPEATS * len(pairs)) and counts.min() < counts.max()
