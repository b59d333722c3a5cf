"""Why triangles? The class picks a group by hand, under each score, and then asks for the optimum."""

from functools import cache, partial

import networkx as nx

from .. import cliques
from ..datasets.samples import load_sample
from ..densest import densest_subgraph
from ..figures.placement import arrange
from ..question import TRIANGLES
from ..result import Result
from ..words import clique_name, counted, percent
from .storyboard import Screen, Topic, score
from .subject import Subject
from .typed import Limits

EXAMPLES = ("bipartite", "onion", "twins", "karate", "lesmis")
LIMITS = Limits(vertices=120, edges=700)


def topics() -> dict[str, Topic]:
    edges = "Score a group by its edges ÷ its vertices. Click vertices to find the best group."
    triangles = "Now score it by its triangles ÷ its vertices. Does the same group still win?"
    teams = "A real graph: college football teams, linked if they played. Click or drag to pick the best group."
    rivals = "The same teams, scored by triangles. Look for teams that all played each other."
    return {
        "edges": Topic("Count edges", partial(_screen, edges, 2)),
        "triangles": Topic("Count triangles", partial(_screen, triangles, 3)),
        "football-edges": Topic("Football by edges", partial(_of_football, teams, 2), is_fixed=True),
        "football-triangles": Topic("Football by triangles", partial(_of_football, rivals, 3), is_fixed=True),
    }


def _of_football(text: str, k: int, _: Subject) -> Screen:
    return _screen(text, k, _football())


@cache
def _football() -> Subject:
    """Edges pull harder the more triangles they are in, so that a tight group can be seen, and boxed with the mouse."""
    graph = load_sample("football")
    springs = nx.Graph(graph.edges().tolist())
    for u, v, edge in springs.edges(data=True):
        edge["weight"] = 0.1 + min(len(nx.common_neighbors(springs, u, v)), 5) / 5
    settled = nx.spring_layout(springs, pos=dict(enumerate(arrange(graph))), seed=0)
    return Subject(graph, places={graph.labels[v]: (x, y) for v, (x, y) in settled.items()})


def _screen(text: str, k: int, subject: Subject) -> Screen:
    best = densest_subgraph(subject.graph, k)
    facts = {
        "k": k,
        "cliques": cliques.listed(subject.graph, TRIANGLES).tolist(),
        "optimum": best.positions.tolist(),
        "verdict": best.verdict,
        "moral": _moral(best),
    }
    return Screen(text, "pick", subject.drawing, {"": []}, facts=facts)


def _moral(best: Result) -> str:
    if not best.size:
        return f"The graph has no {clique_name(best.k, plural=False)}, so every group scores 0."
    who = "the whole graph" if best.size == best.graph.num_vertices else counted(best.size, "vertex")
    parts = [best.graph.subgraph(part) for part in best.part_positions]
    all_cliques = all((part.degrees == part.num_vertices - 1).all() for part in parts)
    if len(parts) > 1:
        shape = f"It is {len(parts)} {'cliques' if all_cliques else 'groups'} that tie."
    elif all_cliques:
        shape = "Every pair is linked: a clique."
    else:
        linked = f"{percent(best.edge_density, 0)} of its pairs are linked"
        shape = f"{linked}{'' if best.num_triangles else ', and it has no triangle'}."
    return f"By {clique_name(best.k)} the optimum is {who}, scoring {score(best.num_cliques, best.size)}. {shape}"
