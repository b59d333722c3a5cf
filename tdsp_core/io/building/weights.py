"""The weight keywords, for files and Python objects alike: which edges stay, and what they weigh."""

import math
import sys
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from ...errors import InputError
from ...graph import Floats, Graph, Ints, Mask
from ...report import Histogram, Report, quoted, some
from ..options import Options

FEEBLE = "Edges with a weight of 0 or less, kept like any other"
_MOST_BARS = 60
_SPREAD_FOR_POWERS = 10_000


class Listed(NamedTuple):
    """The edges as the input lists them, with their loops and repeats."""

    ends: Ints  # (m, 2) positions
    weights: Floats | None = None  # m, and NaN where one is missing
    is_matrix: bool = False  # then a symmetric input has each edge twice, and a 1 only says that it exists

    def only(self, kept: Mask) -> "Listed":
        return self._replace(ends=self.ends[kept], weights=None if self.weights is None else self.weights[kept])


def weighed(listed: Listed, options: Options, report: Report) -> Listed:
    """The edges that pass the limits on their weight. With `repeats`, the limits apply to an edge's sum or count."""
    if options.weight is False and options.repeats != "count":
        listed = listed._replace(weights=None)
    if listed.weights is None and options.repeats != "count":
        _refuse_to_weigh(options, report)
        return listed
    if listed.is_matrix and not options.uses_weights and (np.asarray(listed.weights) == 1).all():
        return listed._replace(weights=None)
    if options.absolute_weights and listed.weights is not None:
        listed = listed._replace(weights=np.abs(listed.weights))
    if options.adds_repeats or options.distances or options.strongest:
        listed = _merged(listed, options, report)
    assert listed.weights is not None
    weights, (tails, heads) = listed.weights, listed.ends.T
    has_halves = listed.is_matrix and np.count_nonzero(tails < heads) == np.count_nonzero(tails > heads)
    distinct = weights[tails < heads if has_halves else tails != heads]
    report.unweighted = int(np.isnan(distinct).sum())
    real = distinct[np.isfinite(distinct)]
    only_chooses = options.max_weight is not None and options.min_weight is None and not options.distances
    if len(real) and real.min() < real.max():
        report.histogram = histogram(real)
        use = " Near things weigh more." if options.distances else "" if only_chooses else " Heavier is stronger."
        report.notes.append(f"{_title(options, report)} run from {real.min():g} to {real.max():g}.{use}")
    if only_chooses:
        report.notes.append(
            "With a maximum alone, as for p-values, the weights only choose the edges, and the graph keeps none. "
            "To keep them, set a minimum weight too, or take them as distances."
        )
    if options.limits_weights:
        listed = listed.only(_within_limits(weights, real, options, report))
    if report.unweighted and (options.keep_unweighted or not options.limits_weights):
        report.notes.append(f"Edges whose weight is missing or no number, kept: {report.unweighted:,}.")
    if not options.limits_weights and not options.distances and (feeble := int((real <= 0).sum())):
        report.warnings.append(f"{FEEBLE}: {feeble:,}. A minimum weight drops them.")
    if options.distances:
        listed = listed._replace(weights=_nearness(listed))
    if options.strongest:
        listed = listed.only(_among_strongest(listed, options.strongest, report))
    return listed._replace(weights=None) if only_chooses else listed


def _merged(listed: Listed, options: Options, report: Report) -> Listed:
    """Each edge once, and no loop. Of several distances, the shortest counts."""
    ends = listed.ends
    if listed.is_matrix and options.adds_repeats and is_mirrored(ends, listed.weights):  # lest every sum be doubled
        listed = listed.only(ends[:, 0] <= ends[:, 1])
    sign = -1 if options.distances and not options.adds_repeats else 1
    ids, weights = range(int(ends.max(initial=-1)) + 1), None if listed.weights is None else sign * listed.weights
    graph = Graph.from_edges(
        listed.ends[:, 0], listed.ends[:, 1], ids, weights=weights, repeats=options.repeats or "max"
    )
    merged = Listed(graph.edges(), sign * np.asarray(graph.edge_weights()))
    report.loops_dropped = int(np.count_nonzero(ends[:, 0] == ends[:, 1]))
    report.repeats_merged = len(ends) - report.loops_dropped - len(merged.ends)
    return merged


def _nearness(listed: Listed) -> Floats:
    """s / (s + distance), where s is the usual distance from a vertex to its nearest neighbour."""
    distances = np.asarray(listed.weights)
    if (distances < 0).any():
        raise InputError(f"A distance cannot be negative, and one is {np.nanmin(distances):g}.")
    nearest = np.full(int(listed.ends.max(initial=0)) + 1, np.inf)
    np.minimum.at(nearest, listed.ends, np.where(distances > 0, distances, np.inf)[:, None])
    scale = np.median(nearest[np.isfinite(nearest)]) if np.isfinite(nearest).any() else 1.0
    return np.asarray(np.maximum(np.round(scale / (scale + distances), 6), 1e-6))


def _among_strongest(listed: Listed, count: int, report: Report) -> Mask:
    """The k-nearest-neighbour graph: an edge stays if either end has fewer than `count` that are stronger."""
    vertices, weights = listed.ends.ravel(), np.repeat(np.nan_to_num(np.asarray(listed.weights), nan=np.inf), 2)
    order, degrees = np.lexsort([-weights, vertices]), np.bincount(vertices)
    least = weights[order][np.cumsum(degrees) - degrees + np.minimum(degrees, count) - 1]
    kept = (weights >= least[vertices]).reshape(-1, 2).any(axis=1)
    report.detected["strongest"] = count
    report.notes.append(
        f"Each vertex keeps its {count:,} strongest links, and any as strong. Dropped: {(~kept).sum():,}."
    )
    return np.asarray(kept)


def _refuse_to_weigh(options: Options, report: Report) -> None:
    if options.uses_weights:
        what = "weights" if not options.weight else f"numbers under {quoted(options.weight)}"
        known = report.choices.get("weight")
        advice = f" Choose the weight from {some(map(quoted, known), len(known), 20)}." if known else ""
        raise InputError(f"The edges have no {what}.{advice}")


def _title(options: Options, report: Report) -> str:
    if options.repeats == "count":
        return "Weights (how often each edge is listed)"
    parts = [quoted(name)] if isinstance(name := report.detected.get("weight"), str) else []
    parts += ["without signs"] if options.absolute_weights else []
    parts += ["summed over repeats"] if options.adds_repeats else []
    return ("Distances" if options.distances else "Weights") + (f" ({', '.join(parts)})" if parts else "")


def _within_limits(weights: Floats, real: Floats, options: Options, report: Report) -> Mask:
    least, most = options.min_weight, options.max_weight
    kept = np.ones(len(weights), dtype=bool)
    for keyword, limit, side, passes in (
        ("min_weight", least, "below", np.greater_equal),
        ("max_weight", most, "above", np.less_equal),
    ):
        if limit is not None:
            report.detected[keyword] = limit
            passed = passes(weights, float(limit))
            dropped = int((~passed & ~np.isnan(weights)).sum())
            report.notes.append(f"Edges dropped for a weight {side} {float(limit):g}, counting repeats: {dropped:,}.")
            kept &= passed
    if options.keep_unweighted:
        kept |= np.isnan(weights)
    elif unknown := int(np.isnan(weights).sum()):
        report.warnings.append(
            f"Edges dropped because their weight is missing or no number: {unknown:,}. "
            "To have them, keep the unweighted edges."
        )
    if len(kept) and not kept.any():
        wanted = [f"{float(limit):g} or {way}" for limit, way in ((least, "more"), (most, "less")) if limit is not None]
        found = f" The lightest weighs {real.min():g}, and the heaviest weighs {real.max():g}." if len(real) else ""
        raise InputError(f"No edge has a weight of {' and of '.join(wanted)}.{found}")
    return kept


def is_mirrored(ends: Ints, weights: Floats | None = None) -> bool:
    """Whether each edge is also listed the other way, with the same weight, as in a symmetric matrix."""
    forth, back = (pairs[:, 0].astype(np.int64) << 32 | pairs[:, 1] for pairs in (ends, ends[:, ::-1]))
    one, other = np.argsort(forth, kind="stable"), np.argsort(back, kind="stable")
    is_alike = weights is None or np.array_equal(weights[one], weights[other], equal_nan=True)
    return is_alike and np.array_equal(forth[one], back[other])


def histogram(weights: Floats) -> Histogram:
    """Bars whose bounds are round numbers, so that they make good minimum weights."""
    low, high = float(weights.min()), float(weights.max())
    if low > 0 and high > _SPREAD_FOR_POWERS * low and np.median(weights) < high / _MOST_BARS:  # as with p-values
        least, most = math.floor(math.log10(low)), math.floor(math.log10(high)) + 1
        stride = math.ceil((most - least) / _MOST_BARS)
        powers = [min(float(f"1e{power}"), sys.float_info.max) for power in range(least, most + stride, stride)]
        return Histogram(tuple(powers), tuple(np.histogram(weights, powers)[0].tolist()), logarithmic=True)
    rough = max(high / _MOST_BARS - low / _MOST_BARS, max(abs(low), abs(high)) * 1e-9, 1e-300)
    if (weights == np.floor(weights)).all():
        rough = max(rough, 1)
    unit = Decimal(10) ** math.floor(math.log10(rough))
    step = next(unit * factor for factor in (1, 2, 5, 10) if float(unit * factor) >= rough * (1 - 1e-9))
    first, last = (math.floor(Decimal(repr(end)) / step) for end in (low, high))
    bounds = [float(step * place) for place in range(first, last + 2)]
    return Histogram(tuple(bounds), tuple(np.histogram(weights, bounds)[0].tolist()))
