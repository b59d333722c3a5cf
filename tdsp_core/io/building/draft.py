"""What a reader has found so far. Every format fills one `Draft`, which `assembly` turns into the graph."""

import math
from array import array
from collections import defaultdict
from collections.abc import Mapping
from itertools import islice
from typing import Any

import numpy as np

from ...graph import Floats, Ints
from ...report import Report
from ...work import Work
from .. import limits
from ..options import Options
from ..tables.amounts import VALUES_TO_TRY, weight_attribute
from ..tables.arrangement import Layout
from ..tables.numbers import settled_decimal, to_number
from .filters import Filter, offered_values
from .numbering import TextColumn
from .sides import SideNames
from .weights import Listed

_BATCH = 1 << 16
_MOST_ATTRIBUTES = 1000
_NO_ATTRIBUTES = ("id", "key", "source", "target")


class Draft:
    def __init__(self, options: Options, report: Report, work: Work) -> None:
        self.options, self.report, self.work = options, report, work
        self.directed = False
        self.declares_all = False  # whether the format expects every vertex to be declared
        self.default_weight = math.nan  # of an edge that lacks the format's own weight, where others have it
        self.is_matrix = False
        self.has_sets = False  # whether the edges lead from members to the sets that link them
        self.layout: Layout | None = None  # if the edges stand in a table's columns
        self.ties: dict[int, TextColumn] = {}  # by column, what may say whether each edge exists
        self.two_mode = options.two_mode
        self.first_side: int | None = None  # how many of the numbered vertices are on it, if the format says so
        self.side_names: SideNames | None = None
        self.filter = Filter(options)
        self.declared: dict[str, dict[str, Any]] = {}
        self.redeclared: list[str] = []
        self.labels: dict[str, str] = {}
        self.num_edges = 0
        self._ends = TextColumn()
        self._fixed_ids: list[str] | None = None
        self._places = array("i")  # the ends, if the ids are fixed
        self._weights = array("d")
        self._first_values: dict[str, list[Any]] = defaultdict(list)  # of each attribute of the edges
        self._numbers: dict[str, array[float]] = defaultdict(lambda: array("d"))  # of each: edge, number, edge...
        self._with_commas: dict[str | None, list[str]] = defaultdict(list)

    def vertex(self, vertex: str, attributes: dict[str, Any] | None = None) -> None:
        """Declare a vertex. An attribute named like a label becomes its label."""
        if vertex in self.declared:
            self.redeclared.append(vertex)
        self.declared.setdefault(vertex, {}).update(attributes or {})
        limits.check_vertices(len(self.declared))

    def edge(self, source: str, target: str, weight: float = math.nan) -> None:
        self._ends.append(source, target)
        self._weigh(weight)

    def described_edge(self, source: str, target: str, attributes: Mapping[str, Any]) -> None:
        """Add an edge if its attributes pass the filter. Which of them is the weight is settled at the end."""
        is_kept = self.filter.admits(attributes)
        for key, value in attributes.items():
            if key not in _NO_ATTRIBUTES:
                if len(first := self._first_values[key]) < VALUES_TO_TRY:
                    first.append(value)
                if is_kept:
                    self._numbers[key].extend((self.num_edges, self.number(value, key)))
        if is_kept:
            self.edge(source, target)

    def number(self, value: Any, key: str | None = None) -> float:
        """A weight that comes on its own, with no column to settle its form. A lone comma is its decimal mark."""
        is_open = isinstance(value, str) and value.count(",") == 1 and "." not in value
        if is_open and len(self._with_commas[key]) < VALUES_TO_TRY:
            self._with_commas[key].append(value)
        return to_number(value, self.options.decimal or "")

    def edges(self, ends: Any) -> None:
        """Add many edges, as an array that `TextColumn` takes: source, target, source, target..."""
        self._ends.extend(ends)
        self.num_edges += len(ends) // 2
        self.check_room(0)

    def weigh_all(self, weights: Floats) -> None:
        """Give each edge so far its weight."""
        self._weights = array("d", weights.tobytes())

    def number_vertices(self, ids: list[str]) -> None:
        """Fix all the vertices, before any edge, so that the next two methods can name them by their places."""
        self._fixed_ids = ids

    def edge_between(self, source: int, target: int, weight: float = math.nan) -> None:
        self._places.extend((source, target))
        self._weigh(weight)

    def edges_between(self, sources: Ints, targets: Ints, weights: Floats | None) -> None:
        self.check_room(len(sources))
        self.num_edges += len(sources)
        self._places.frombytes(np.column_stack([sources, targets]).astype(np.int32).tobytes())
        self._weights.frombytes(b"" if weights is None else weights.tobytes())

    def warn_of_further_graphs(self) -> None:
        self.report.warnings.append("The file holds several graphs. Only the first was read.")

    def check_room(self, more: int) -> None:
        limits.check_edges(self.num_edges + more)

    def finish(self) -> tuple[list[str], Listed]:
        """The names, and the edges as places among them."""
        self.check_room(0)
        names, codes = self._ends.numbered() if self._fixed_ids is None else (self._fixed_ids, np.asarray(self._places))
        weights, key = np.asarray(self._weights), None
        if attributes := dict(islice(self._first_values.items(), _MOST_ATTRIBUTES)):
            self.report.values = offered_values(attributes)
            if key := weight_attribute(attributes, self.options, self.report):
                edges, numbers = np.reshape(self._numbers[key], (-1, 2)).T
                weights[edges.astype(np.int64)] = numbers
        if self._with_commas[key]:
            settled_decimal(self._with_commas[key], ";", self.options.decimal, self.report)
        self._ends, self._weights, self._numbers = TextColumn(), array("d"), {}  # to free their memory
        listed = Listed(codes.reshape(-1, 2), None, self.is_matrix)
        if np.isnan(weights).all():
            return names, listed
        if key in (None, "weight"):
            weights[np.isnan(weights)] = self.default_weight
        return names, listed._replace(weights=weights)

    def _weigh(self, weight: float) -> None:
        self._weights.append(weight)
        self.num_edges += 1
        if not self.num_edges % _BATCH:
            self.check_room(0)
            self.work.step(f"Reading the file, {self.num_edges:,} edges so far")
