"""What `find_groups` and `find_communities` return."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, fields, replace
from fractions import Fraction
from functools import cache, cached_property, partial
from importlib import import_module
from typing import Any

import numpy as np
from scipy.sparse import csr_array

from ..densest import densest_subgraph
from ..errors import LimitError
from ..graph import Graph, Ints
from ..question import Motif, Question
from ..result import Result
from ..words import percent
from ..work import Limit, Work
from .network import inner_totals, owners, weight_matrix
from .settings import CommunitySettings, Settings

# For the densest group, once it is known not to fit the memory budget.
_SECONDS_FOR_A_STAND_IN = 10


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Group(Result):
    """A tight group or a community. Its `density` is in edges, or their weight, per member."""

    listed_in: "Groups"
    edges_inside: int
    separation: float  # 1 − conductance: the share of the members' links, or of their weight, that stays inside
    explained_by_degrees: bool = False  # it is listed as the densest group, though chance would make one like it

    def __repr__(self) -> str:
        measures = f"{percent(self.tightness, 0)} tight, {percent(self.separation, 0)} apart"
        return f"<{self.noun.title()} {self.rank}: {self.size:,} vertices, {measures}>"

    @property
    def noun(self) -> str:
        return self.listed_in.noun

    @property
    def slug(self) -> str:
        return f"{self.noun}-{self.rank}"

    @property
    def own_shares(self) -> dict[str, tuple[float, str]]:
        stays = "link weight stays" if self.motif.weighted else "links stay"
        return {"Stands apart": (self.separation, f"of the members' {stays} inside")}

    @property
    def optimal(self) -> bool:
        return False

    @property
    def verdict(self) -> str:
        verdict = "found by a heuristic, not proved"
        return f"{verdict}, in a list cut short" if self.stopped_early else verdict

    @property
    def call(self) -> tuple[str, dict[str, Any]]:
        return self.listed_in.call

    @property
    def details(self) -> dict[str, Any]:
        return {"tightness": self.tightness, "separation": self.separation}

    @property
    def num_edges(self) -> int:
        return self.edges_inside

    @cached_property
    def subgraph(self) -> Graph:
        """Without the edges that weigh nothing, if the weights are used."""
        inside = self.graph.subgraph(self.positions)
        if inside.num_edges == self.edges_inside:
            return inside
        links = weight_matrix(inside, weighted=True)
        return replace(
            inside, indptr=links.indptr.astype(np.int64), indices=links.indices.astype(np.int32), weights=links.data
        )

    @property
    def community(self) -> int:
        """The rank of the community that holds most of its members."""
        return int(np.bincount(self.listed_in.communities.best_ranks[self.positions]).argmax())

    def densest_part(self) -> Result:
        """The densest group among its members, which is proved unless a limit stopped the search."""
        found = densest_group(self.subgraph, self.motif.weighted, Work(self.time_limit))
        values = {field.name: getattr(found, field.name) for field in fields(found)}
        values.update(graph=self.graph, positions=self.positions[found.positions])
        return DensestPart(**values, of=self)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class DensestPart(Result):
    of: Group

    @property
    def scope(self) -> str:
        return f" among the members of {self.of.noun} {self.of.rank:,}{super().scope}"

    @property
    def call(self) -> None:
        return None


class Groups(list[Group]):
    """A list of tight groups or of communities, which also knows how it came about even if it is empty."""

    # Of communities. The resolution is None where each component is one.
    resolution: float | None = None
    beats_chance = True

    def __init__(
        self,
        groups: Iterable[Group],
        graph: Graph,
        settings: Settings | CommunitySettings,
        seconds: float,
        stopped_by: Limit | None,
        time_limit: float | None = None,
    ) -> None:
        super().__init__(groups)
        self.graph, self.settings, self.seconds = graph, settings, seconds
        self.stopped_by, self.time_limit = stopped_by, time_limit

    @classmethod
    def measured(
        cls,
        sets: csr_array,
        graph: Graph,
        settings: Settings | CommunitySettings,
        work: Work,
        stopped_by: Limit | None,
        hubs: int | None = None,
    ) -> "Groups":
        """From a row for each group. All are measured at once, since a subgraph each would outlast the search.

        `hubs` is the row, if any, that its degrees explain.
        """
        weights = weight_matrix(graph, settings.weighted)
        totals, strengths = inner_totals(sets, weights), weights.sum(axis=1)
        edges = inner_totals(sets, weights.sign()) if settings.weighted else totals
        # Summed in another order, all of a weight can miss itself in the last digit.
        separations = (2 * totals / (sets @ strengths).clip(min=np.finfo(float).tiny)).round(12)
        # Twelve digits are those that were typed, without the error of summing floats.
        as_typed = cache(lambda total: Fraction(f"{total:.12g}"))
        members, starts = sets.indices.astype(np.int64), sets.indptr.tolist()
        members.flags.writeable = False
        groups = cls((), graph, settings, work.seconds, stopped_by, work.time_limit)
        common: dict[str, Any] = {
            "graph": graph,
            "question": Question(Motif(2, settings.weighted)),
            "method": "all groups" if isinstance(settings, Settings) else "communities",
            "upper_bound": as_typed(strengths.max(initial=0)) / 2,
            "seconds": groups.seconds,
            "time_limit": work.time_limit,
            "stopped_by": stopped_by,
            "notes": (settings.cut_short,) if stopped_by else (),
            "removed": members[:0],
            "listed_in": groups,
        }
        measures = zip(edges.astype(int).tolist(), totals.tolist(), separations.tolist(), strict=True)
        for number, (edges_inside, total, separation) in enumerate(measures):
            positions = members[starts[number] : starts[number + 1]]
            own = {"total": as_typed(total), "edges_inside": edges_inside, "separation": separation}
            groups.append(
                Group(positions=positions, rank=number + 1, explained_by_degrees=number == hubs, **own, **common)
            )
        return groups

    def _repr_html_(self) -> str:
        return import_module("tdsp_core.exports.notebook").groups_html(self)

    @property
    def noun(self) -> str:
        return self.settings.noun

    @property
    def call(self) -> tuple[str, dict[str, Any]]:
        """The public function that finds this again, and the keywords that differ from its defaults."""
        defaults = asdict(type(self.settings)(weighted=self.graph.weights is not None))
        changed = {name: value for name, value in asdict(self.settings).items() if value != defaults[name]}
        return self.settings.function, changed

    @property
    def stopped_early(self) -> bool:
        """Whether the time limit cut the search short."""
        return self.stopped_by is not None

    @property
    def notes(self) -> tuple[str, ...]:
        """Plain text: why the list is incomplete or empty, or no better than chance."""
        if self.stopped_early:
            return (self.settings.cut_short,)
        if isinstance(self.settings, CommunitySettings):
            if self.beats_chance:
                return ()
            if self.settings.resolution:
                return ("This division does not beat chance: a random graph could be divided as well.",)
            return ("Each connected component is one community, since no finer division beats chance.",)
        if self:
            return ()
        if self.settings.min_size > Settings.min_size or self.settings.min_tightness > Settings.min_tightness:
            return ("No group is that large and that tight. Try a smaller size, or looser groups.",)
        return ("No group stands out: none is denser than chance would make it, or apart from its surroundings.",)

    @cached_property
    def membership(self) -> csr_array:
        """A row for each group and a column for each position, with 1 for a member."""
        starts = np.cumsum([0, *(group.size for group in self)])
        members = np.concatenate([np.empty(0, np.int64), *(group.positions for group in self)])
        return csr_array((np.ones(len(members), np.int32), members, starts), shape=(len(self), self.graph.num_vertices))

    @cached_property
    def best_ranks(self) -> Ints:
        """For each position, the rank of its best group, or 0."""
        held, first = np.unique(self.membership.indices, return_index=True)
        ranks = np.zeros(self.graph.num_vertices, np.int64)
        ranks[held] = owners(self.membership)[first] + 1
        return ranks

    @cached_property
    def communities(self) -> "Groups":
        if isinstance(self.settings, CommunitySettings):
            return self
        from .communities import find_communities

        return find_communities(self.graph, weighted=self.settings.weighted, time_limit=self.time_limit)

    def within(self, communities: "Groups") -> "Groups":
        """The same tight groups, but inside these communities."""
        groups = Groups(
            (), self.graph, self.settings, self.seconds + communities.seconds, self.stopped_by, self.time_limit
        )
        groups += (replace(group, listed_in=groups) for group in self)
        groups.communities, groups.densest = communities, self.densest
        return groups

    @cached_property
    def densest(self) -> Result:
        """The graph's densest group, which is proved unless a limit stopped the search."""
        return densest_group(self.graph, self.settings.weighted, Work(self.time_limit))


def densest_group(graph: Graph, weighted: bool, work: Work) -> Result:
    """By triangles, or their weight, or in a bipartite graph by 2 × 2 bicliques. It takes half the time at most."""
    motif: dict[str, Any] = {"weighted": weighted} if graph.sides is None else {"biclique": True}
    solve = partial(densest_subgraph, graph, **motif, progress=work.progress)
    try:
        return solve(time_limit=work.time_limit and work.time_limit / 2)
    except LimitError:
        return solve(time_limit=_SECONDS_FOR_A_STAND_IN)
