"""A list of tight groups or communities, as the pages, the pictures and the exports describe it."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..errors import InputError
from ..graph import Floats, Graph
from ..groups.listed import Groups
from ..report import quoted
from ..words import counted, percent
from .enrichment import holders_in, significant, without_near_duplicates
from .lookup import Lookup, look_up
from .makeup import quantities
from .memberships import enclosing_ranks, members_in_order
from .names import names_of
from .naming import Theme, attribute_themes, distinct_names
from .terms import Terms

_LEADING = 3
_Q = "The false discovery rate of a hypergeometric test, by Benjamini and Hochberg's method."


class Column(NamedTuple):
    title: str
    about: str = ""


@dataclass(frozen=True)
class Summary:
    """Only the small fields are compared, so that a cache need not look at every group."""

    graph: Graph
    settings: object
    seconds: float
    terms: Terms | None
    groups: Groups = field(compare=False)
    members: list[list[int]] = field(compare=False)  # of each group, the best linked first
    enriched: pd.DataFrame | None = field(compare=False)  # the significant tests of `terms`
    themes: dict[int, Theme] = field(compare=False)  # by rank
    names: list[str] = field(compare=False)
    sought: str = ""  # a name, or a pasted list
    mean_of: str | None = None  # a numeric attribute

    @cached_property
    def lookup(self) -> Lookup | None:
        return look_up(self.groups, self.sought) if self.sought.strip() else None

    @cached_property
    def hits(self) -> list[list[int]]:
        """The sought vertices in each group."""
        sought = set(self.lookup.positions if self.lookup else ())
        return [[position for position in members if position in sought] for members in self.members]

    @cached_property
    def communities(self) -> "Summary":
        if self.groups.communities is self.groups:
            return self
        return replace(summarise(self.groups.communities, self.terms), sought=self.sought, mean_of=self.mean_of)

    @cached_property
    def table(self) -> pd.DataFrame:
        """A row for each group, by rank, with those `columns` that apply."""
        graph, groups = self.graph, self.groups
        ranks, sizes = np.arange(1, len(groups) + 1), np.diff(groups.membership.indptr)
        columns: dict[str, Any] = {"rank": ranks, "name": self.names, "size": sizes}
        if graph.sides is not None:
            on_second_side = groups.membership @ graph.sides.astype(np.int64)
            columns |= {"first_side": sizes - on_second_side, "second_side": on_second_side}
        if self.lookup:
            columns |= self._hit_columns(self.lookup)
        if self.mean_of is not None:
            columns["mean"] = self._means(self.mean_of)
        columns["tightness"] = [group.tightness for group in groups]
        columns["separation"] = [group.separation for group in groups]
        if groups.settings.weighted:
            columns["mean_weight"] = [float(group.total) / (group.num_edges or 1) for group in groups]
        # Whoever ran out of time should not wait for the communities too.
        if groups.noun == "group" and not groups.stopped_early:
            columns["community"] = [group.community for group in groups]
            if any(are_hubs := [group.explained_by_degrees for group in groups]):
                columns["hubs"] = are_hubs
        if (enclosing := enclosing_ranks(groups)).any():
            columns["part_of"] = pd.arrays.IntegerArray(enclosing, mask=enclosing == 0)
        columns["leading"] = [names_of(graph, members, _LEADING) for members in self.members]
        if self.themes:
            columns["over_represented"] = [self.over_represented(rank) for rank in ranks.tolist()]
            columns["q"] = [self.themes[rank].q if rank in self.themes else np.nan for rank in ranks.tolist()]
        return pd.DataFrame(columns)

    def over_represented(self, rank: int) -> str:
        theme = self.themes.get(rank)
        return f"{theme.text} ({theme.overlap:,} of {self.groups[rank - 1].size:,})" if theme else ""

    def _hit_columns(self, lookup: Lookup) -> dict[str, Any]:
        q = np.full(len(self.groups), np.nan)
        q[lookup.numbers] = lookup.q
        columns = {"hits": list(map(len, self.hits)), "hit_names": [names_of(self.graph, some) for some in self.hits]}
        return columns | {"hits_q": q} if len(lookup.positions) > 1 else columns

    def _means(self, attribute: str) -> Floats:
        if (values := quantities(self.graph, attribute)) is None:
            raise InputError(f"The attribute {quoted(attribute)} holds no numbers to take the mean of.")
        is_known = np.isfinite(values)
        counts = self.groups.membership @ is_known.astype(np.int64)
        return self.groups.membership @ np.where(is_known, values, 0) / np.where(counts, counts, np.nan)

    @property
    def ranked(self) -> pd.DataFrame:
        """The table, with the groups that hold sought names first."""
        first = self.lookup.numbers.tolist() if self.lookup else []
        return self.table.iloc[list(dict.fromkeys([*first, *range(len(self.groups))]))]

    @property
    def columns(self) -> dict[str, Column]:
        noun, links = self.groups.noun, "weight" if self.groups.settings.weighted else "links"
        pairs = "pairs of members" if self.graph.sides is None else "pairs of members across the two sides"
        return {
            "rank": Column(noun.capitalize()),
            "name": Column("Name", "Its best term or value, if a fifth of it has that, or else its leading members."),
            "size": Column("Members"),
            "first_side": Column(self.graph.side_names[0]),
            "second_side": Column(self.graph.side_names[1]),
            "hits": Column("Your names", "How many of the names that you gave it holds."),
            "hit_names": Column("Which"),
            "hits_q": Column("q of your names", f"How surprising that many are: the smaller, the more. {_Q}"),
            "mean": Column(f"Mean {self.mean_of}", "Over the members that have a value."),
            "tightness": Column("Tightness", f"The share of the {pairs} that are linked: the edge density."),
            "separation": Column("Stands apart", f"The share of the members' {links} that stays inside the {noun}."),
            "mean_weight": Column("Mean weight", "Of the edges inside."),
            "community": Column("Community", "The community that holds most of it."),
            "hubs": Column("Hubs", "Its members have so many links that chance would join them this tightly."),
            "part_of": Column("Part of group", "A wider group that holds all of this one."),
            "leading": Column("Leading members", f"Those with the most {links} inside the {noun}."),
            "over_represented": Column("Over-represented", "The term, or else the value, that chance explains least."),
            "q": Column("q", _Q),
        }

    @property
    def count(self) -> str:
        """Such as "12 communities"."""
        return counted(len(self.groups), self.groups.noun, "groups" if self.groups.noun == "group" else "communities")

    @cached_property
    def coverage(self) -> str:
        """The size of the graph, and how much of it is in a group."""
        graph = self.graph
        counts = np.bincount(self.groups.membership.indices, minlength=graph.num_vertices)
        held, shared = int(np.count_nonzero(counts)), int(np.count_nonzero(counts > 1))
        components = counted(int(graph.components().max(initial=-1)) + 1, "component")
        about = f"{counted(graph.num_vertices, 'vertex')}, {counted(graph.num_edges, 'edge')}, {components}."
        if not self.groups:
            return about
        share = f"{percent(held / graph.num_vertices, 0)} of the vertices are in a {self.groups.noun}"
        return f"{about} {share}, {shared:,} of them in several." if shared else f"{about} {share}."

    def terms_of(self, rank: int | None = None) -> pd.DataFrame:
        """The significant terms, the best first: of one group without near-duplicates, or all those of all groups."""
        assert self.terms is not None and self.enriched is not None
        tests = self.enriched
        if rank is not None:
            tests = without_near_duplicates(self.terms, tests[tests["group"] == rank])
        held = np.split(holders_in(self.groups, self.terms, tests), np.cumsum(tests["overlap"].to_numpy()))[:-1]
        table = tests[["group", "term", "overlap", "term_size", "fold", "p", "q"]].reset_index(drop=True)
        return table.assign(
            term=[self.terms.title(number, in_full=True) for number in tests["term"]],
            members=[names_of(self.graph, positions.tolist()) for positions in held],
            positions=[tuple(positions.tolist()) for positions in held],
        )


def summarise(groups: Groups, terms: Terms | None = None) -> Summary:
    """Test the terms and attributes, and name the groups. `dataclasses.replace` adds `sought` and `mean_of`."""
    graph, members = groups.graph, members_in_order(groups)
    themes, enriched = attribute_themes(groups), None
    if terms is not None:
        enriched = significant(groups, [terms])
        for best in enriched.drop_duplicates("group").itertuples():
            title = terms.title(best.term)
            if (theme := Theme.of(groups, best, title, title)).name or best.group not in themes:
                themes[best.group] = theme
    names = distinct_names(graph, members, themes, counts_rest=groups.noun == "community")
    return Summary(graph, groups.settings, groups.seconds, terms, groups, members, enriched, themes, names)
