"""How a group relates to its hosts, the vertices that it had to contain."""

from dataclasses import dataclass

import numpy as np

from ..graph import Ints
from ..result import Result

# The paper's experiment on the `senate` sample: the first three Republicans in the alphabet.
SENATE_HOSTS = "Alexander (R-TN)", "Allard (R-CO)", "Allen (R-VA)"


@dataclass(frozen=True, eq=False)
class Party:
    hosts: Ints
    guests: Ints
    lonely_hosts: Ints  # those that no chain of the group's cliques connects to any guest
    known: Ints  # the guests that are linked to a host
    near: Ints  # the hosts, and the guests that such a chain connects to one

    @property
    def guests_are_strangers(self) -> bool:
        """Whether the group is merely the hosts plus a dense set elsewhere."""
        return len(self.guests) > 0 and len(self.lonely_hosts) == len(self.hosts)


def party_of(result: Result) -> Party:
    hosts = result.graph.locate(result.include)

    def joined(parts: list[Ints]) -> Ints:
        return np.sort(np.concatenate([hosts[:0], *parts]))

    hosted = [part for part in result.part_positions if np.isin(part, hosts).any()]
    lonely = [part for part in hosted if np.isin(part, hosts).all()]
    guests = np.setdiff1d(result.positions, hosts)
    known = np.intersect1d(guests, joined([result.graph.neighbours(host) for host in hosts]))
    return Party(hosts, guests, joined(lonely), known, joined(hosted))
