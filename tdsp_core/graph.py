"""The simple undirected graph that everything else works on.

A vertex has a *position* (0 to n-1, used inside the package), an *id* (what users pass and get back)
and a *label* (what they see).
"""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from fractions import Fraction
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import InputError
from .prefixes import shared_prefix
from .provenance import Provenance
from .report import Report
from .whole_weights import WholeWeights, whole_weights

if TYPE_CHECKING:
    import pandas as pd

Ints = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]
Floats = NDArray[np.float64]
Count = TypeVar("Count", int, Ints)
# A table, or a function that makes it, so that pandas is not loaded until someone looks.
Attributes: TypeAlias = "pd.DataFrame | Callable[[], pd.DataFrame | None] | None"

# What the weight of an edge that is given several times is.
REPEATS = ("max", "sum", "count")

_MOST_LABELS_TO_SEARCH_FOR_TYPOS = 50_000


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """An immutable graph without directions, loops or repeated edges.

    The neighbours of position v are `indices[indptr[v]:indptr[v + 1]]`, in rising order.
    """

    indptr: Ints  # int64, n + 1
    indices: Ints  # int32, 2m
    ids: tuple[Hashable, ...]
    given_labels: tuple[str, ...] | None = None
    attribute_source: Attributes = None
    report: Report = field(default_factory=Report)
    name: str = ""
    weights: NDArray[Any] | None = None  # one for each of `indices`: float64, and NaN where it is missing
    sides: Mask | None = None  # of a bipartite (two-mode) graph: who is on the second side. Every edge crosses
    side_names: tuple[str, str] = ("First side", "Second side")
    provenance: Provenance = field(default_factory=Provenance)
    sides_guessed: bool = False  # nobody stated the sides: the two ends of the listed edges merely shared no name

    def __post_init__(self) -> None:
        for array in (self.indptr, self.indices, self.weights, self.sides):
            if array is not None:
                array.flags.writeable = False

    @classmethod
    def from_edges(
        cls,
        sources: ArrayLike,
        targets: ArrayLike,
        ids: Sequence[Hashable],
        *,
        labels: Sequence[str] | None = None,
        attributes: Attributes = None,
        report: Report | None = None,
        name: str = "",
        weights: ArrayLike | None = None,
        repeats: str = "max",
        sides: ArrayLike | None = None,
    ) -> Graph:
        """Build from pairs of positions in `ids`. Loops and repeats are dropped, and counted in the report."""
        tails, heads = np.asarray(sources, dtype=np.int64), np.asarray(targets, dtype=np.int64)
        # The kernels check no bounds, so nothing out of range may get past this point.
        if len(tails) and (min(tails.min(), heads.min()) < 0 or max(tails.max(), heads.max()) >= len(ids)):
            raise InputError("An edge names a vertex that is not in the graph.")
        if repeats not in REPEATS:
            raise InputError(f"repeats must be one of {', '.join(REPEATS)}, not {repeats!r}.")
        values = np.ones(len(tails)) if repeats == "count" else None if weights is None else np.asarray(weights, float)
        loops = tails == heads
        if loops.any():
            tails, heads, values = tails[~loops], heads[~loops], None if values is None else values[~loops]
        two_sides = None if sides is None else np.array(sides, dtype=bool)
        if two_sides is not None and (len(two_sides) != len(ids) or (two_sides[tails] == two_sides[heads]).any()):
            raise InputError("In a two-mode graph every edge must link the two sides.")
        arcs, values = _merged(np.concatenate([tails << 32 | heads, heads << 32 | tails]), values, repeats)
        report = replace(report or Report(), loops_dropped=int(loops.sum()), repeats_merged=len(tails) - len(arcs) // 2)
        indptr = np.searchsorted(arcs, np.arange(len(ids) + 1, dtype=np.int64) << 32).astype(np.int64)
        given_labels = None if labels is None else tuple(labels)
        return cls(indptr, arcs.astype(np.int32), tuple(ids), given_labels, attributes, report, name, values, two_sides)

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        return f"<Graph{name}: {self.num_vertices:,} vertices, {self.num_edges:,} edges>"

    @property
    def num_vertices(self) -> int:
        return len(self.ids)

    @property
    def num_edges(self) -> int:
        return len(self.indices) // 2

    @property
    def tightness(self) -> Fraction:
        """The edge density: the share of `possible_edges` that exist."""
        second = None if self.sides is None else int(np.count_nonzero(self.sides))
        return Fraction(self.num_edges, possible_edges(self.num_vertices, second) or 1)

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """The name to show for each position. Unlike ids, labels can repeat."""
        return self.given_labels or tuple(map(str, self.ids))

    @cached_property
    def attributes(self) -> pd.DataFrame | None:
        """One row a position."""
        return self.attribute_source() if callable(self.attribute_source) else self.attribute_source

    def _attributes_of(self, positions: Ints) -> pd.DataFrame | None:
        return None if self.attributes is None else self.attributes.iloc[positions].reset_index(drop=True)

    @cached_property
    def degrees(self) -> Ints:
        degrees = np.diff(self.indptr)
        degrees.flags.writeable = False
        return degrees

    @cached_property
    def whole_weights(self) -> WholeWeights:
        """The weights as the solvers take them. Raises `InputError` if any is negative or missing."""
        assert self.weights is not None
        return whole_weights(self.weights)

    def in_whole_weights(self) -> Graph:
        """The graph with int64 weights, in the one unit that all its subgraphs then share."""
        return replace(self, weights=self.whole_weights.multiples)

    @cached_property
    def digest(self) -> str:
        """A hash of the edges, weights, names, attributes and provenance in full, for keying caches."""
        digest = hashlib.blake2b(digest_size=16)
        for array in (self.indptr, self.indices, self.weights, self.sides):
            digest.update(b"-" if array is None else np.ascontiguousarray(array).data)
        about = self.name, self.ids, self.given_labels, self.side_names, self.sides_guessed, self.provenance
        digest.update(repr(about).encode())
        if self.attributes is not None:
            digest.update(self.attributes.to_csv().encode(errors="backslashreplace"))
        return digest.hexdigest()

    def neighbours(self, position: int) -> Ints:
        return self.indices[self.indptr[position] : self.indptr[position + 1]]

    def edges(self) -> Ints:
        """Each edge once, as an (m, 2) array of positions, the lower one first."""
        tails = np.repeat(np.arange(self.num_vertices, dtype=np.int32), self.degrees)
        upward = tails < self.indices
        return np.column_stack([tails[upward], self.indices[upward]])

    def edge_weights(self) -> Floats | None:
        """The weights in the order of `edges`."""
        tails = np.repeat(np.arange(self.num_vertices, dtype=np.int32), self.degrees)
        return None if self.weights is None else self.weights[tails < self.indices]

    def subgraph(self, positions: ArrayLike) -> Graph:
        """The graph induced by `positions`. Its vertex i is the i-th lowest of them."""
        kept = np.array(positions, dtype=np.int64).ravel()
        if (kept[1:] <= kept[:-1]).any():
            kept = np.unique(kept)
        renumbered = np.full(self.num_vertices, -1, dtype=np.int32)
        renumbered[kept] = np.arange(len(kept))
        lengths = self.degrees[kept]
        starts = np.concatenate([[0], np.cumsum(lengths)])
        arcs = np.repeat(self.indptr[kept] - starts[:-1], lengths) + np.arange(starts[-1])
        heads = renumbered[self.indices[arcs]]
        inside = np.flatnonzero(heads >= 0)
        rows = kept.tolist()
        return replace(
            self,
            indptr=np.searchsorted(inside, starts).astype(np.int64),
            indices=heads[inside],
            weights=None if self.weights is None else self.weights[arcs[inside]],
            sides=None if self.sides is None else self.sides[kept],
            ids=tuple(map(self.ids.__getitem__, rows)),
            given_labels=self.given_labels and tuple(map(self.given_labels.__getitem__, rows)),
            attribute_source=None if self.attribute_source is None else partial(self._attributes_of, kept),
        )

    def components(self) -> Ints:
        """The number of each position's connected component."""
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import connected_components

        ones = np.ones(len(self.indices), dtype=np.int8)
        matrix = csr_array((ones, self.indices, self.indptr), shape=(self.num_vertices,) * 2)
        return np.asarray(connected_components(matrix, directed=False)[1])

    def largest_component(self) -> Graph:
        """The connected component with the most vertices, as a `Graph`."""
        component = self.components()
        kept = np.flatnonzero(component == np.bincount(component, minlength=1).argmax())
        note = f"Kept the largest component: {len(kept):,} of {self.num_vertices:,} vertices."
        report = replace(self.report, notes=[*self.report.notes, note])
        return replace(self.subgraph(kept), report=report, provenance=replace(self.provenance, largest_component=True))

    def locate(self, names: Iterable[Hashable] | str) -> Ints:
        """The distinct positions of the given ids or unique labels, in rising order. An id wins over a label.

        A prefix that all ids share may be left off: YHR069C finds 4932.YHR069C.
        """
        if isinstance(names, str) or not isinstance(names, Iterable):
            names = [names]
        return np.array(sorted({self._locate_one(name) for name in names}), dtype=np.int64)

    @cached_property
    def _position_of_id(self) -> dict[Hashable, int]:
        return {vertex: position for position, vertex in enumerate(self.ids)}

    @cached_property
    def _prefix(self) -> str:
        return shared_prefix(self.ids)

    def _locate_one(self, name: Hashable) -> int:
        if not isinstance(name, Hashable):
            raise InputError(f"{name!r} is not a vertex id or label.")
        text = str(name)  # a number may be typed for an id that a file gave as text
        for spelling in (name, text):
            if spelling in self._position_of_id:
                return self._position_of_id[spelling]
        matches = [position for position, label in enumerate(self.labels) if label == text]
        if len(matches) == 1:
            return matches[0]
        if matches:
            ids = ", ".join(repr(self.ids[position]) for position in matches[:10])
            raise InputError(f"{len(matches)} vertices have the label {text!r}. Use one of their ids: {ids}.")
        if self._prefix + text in self._position_of_id:
            return self._position_of_id[self._prefix + text]
        close = get_close_matches(text, self.labels[:_MOST_LABELS_TO_SEARCH_FOR_TYPOS])
        hint = f" Did you mean {' or '.join(map(repr, close))}?" if close else ""
        raise InputError(f"No vertex has the id or label {name!r}.{hint}")


def possible_edges(size: Count, on_second_side: Count | None) -> Count:
    """The pairs that could be linked: all of them, or in a bipartite graph those across its sides."""
    return size * (size - 1) // 2 if on_second_side is None else (size - on_second_side) * on_second_side


def _merged(arcs: Ints, weights: Floats | None, repeats: str) -> tuple[Ints, Floats | None]:
    """The distinct arcs in order, and their weights. `arcs` has every edge forwards, then every edge backwards."""
    if weights is None:
        arcs.sort()
    else:
        order = np.argsort(arcs)
        arcs, weights = arcs[order], np.tile(weights, 2)[order]
    is_first = np.ones(len(arcs), dtype=bool)
    np.not_equal(arcs[1:], arcs[:-1], out=is_first[1:])
    if weights is None or is_first.all():
        return arcs[is_first], weights
    firsts = np.flatnonzero(is_first)
    largest = np.fmax.reduceat(weights, firsts)  # a missing weight counts only if all are missing
    return arcs[firsts], largest if repeats == "max" else np.where(
        np.isfinite(largest), _sums(weights, firsts), largest
    )


def _sums(weights: Floats, firsts: Ints) -> Floats:
    """Summed in integers, so that 0.1 + 0.2 is 0.3, in any order and for both directions of an edge."""
    known = np.where(np.isfinite(weights), weights, 0)
    multiples, unit, rounded = whole_weights(np.abs(known))
    if rounded or not Fraction(1, 10**22) <= unit <= 10**9:
        runs = np.repeat(np.arange(len(firsts)), np.diff(firsts, append=len(known)))
        return np.add.reduceat(known[np.lexsort([known, runs])], firsts)
    return (
        np.add.reduceat(np.where(known < 0, -multiples, multiples), firsts) * float(unit.numerator) / unit.denominator
    )
