"""The graphs that the lessons open on. Any of them can be edited."""

from dataclasses import dataclass, field
from functools import cache
from itertools import combinations, product

from ..datasets.samples import SAMPLES, load_sample

OWN = "own"
RANDOM = "random"

Places = dict[str, tuple[float, float]]


@dataclass(frozen=True)
class Example:
    title: str
    edges: str = ""  # pairs of one-letter names
    places: Places = field(default_factory=dict)  # x to the right and y down, on any scale


def _clique(names: str, but: str = "") -> str:
    return " ".join(u + v for u, v in combinations(names, 2) if u + v not in but.split())


def _across(left: str, right: str) -> str:
    return " ".join(u + v for u, v in product(left, right))


def _places(names: str, *points: tuple[float, float]) -> Places:
    return dict(zip(names, points, strict=True))


EXAMPLES = {
    "bipartite": Example(
        "Triangle and bipartite graph",
        f"{_clique('ABC')} {_across('DEFG', 'HIJK')}",
        _places("ABCDEFGHIJK", (1, 0.6), (0, 2.4), (2, 2.4), *((x, y) for x in (3.8, 6.3) for y in range(4))),
    ),
    "kite": Example(
        "Kite with a tail",
        f"{_clique('ABCDE', but='AE')} DF EF EG FG GH GI HI",
        _places(
            "ABCDEFGHI", (0, 1), (0.5, 3), (2, 0), (2.3, 3.6), (3.4, 1.6), (4.3, 3.6), (5.2, 1.9), (5, 0), (6.6, 0.7)
        ),
    ),
    "onion": Example(
        "Near-clique with a fringe",
        f"{_clique('ABCDEF', but='AD')} AG BG FG CH DH CI HI DI HJ IJ GK FK GL KL KM LM JN EO FO",
        _places(
            "ABCDEFGHIJKLMNO",
            *((2.6, 0.9), (3.7, 0), (5.1, 0.5), (5.3, 2.1), (4.3, 3.1), (2.9, 2.6), (1.4, 0.4), (6.6, 0.3)),
            *((6.7, 2.0), (7.9, 1.1), (1.3, 2.2), (0, 1.1), (0, 3), (7.9, 3), (3, 4)),
        ),
    ),
    "trap": Example(
        "A trap for peeling",
        f"AB BC {_across('ABC', 'DEFGHIJ')} {_clique('KLMN')} {_clique('OPQR')}",
        _places(
            "ABCDEFGHIJKLMNOPQR",
            *((1, 2), (2.4, 2), (3.8, 2), (0, 0), (1.6, 0), (3.2, 0), (4.8, 0), (0.6, 4), (2.4, 4), (4.2, 4)),
            *((x, y) for y in (0, 1.4, 2.6, 4) for x in (6.2, 7.6)),
        ),
    ),
    "twins": Example(
        "Two cliques that tie",
        f"{_clique('ABCD')} DE EF {_clique('FGHI')}",
        _places("ABCDEFGHI", (0, 0), (0, 2), (2, 0), (2, 2), (3.2, 1), (4.4, 0), (4.4, 2), (6.4, 0), (6.4, 2)),
    ),
    **{name: Example(SAMPLES[name].title) for name in ("karate", "dolphins", "lesmis", "football")},
    RANDOM: Example("Random graph"),
    OWN: Example("Your own graph", f"{_clique('ABCD')} CE DE EF"),
}


@cache
def example_text(name: str) -> str:
    if name in SAMPLES:
        graph = load_sample(name)
        return "\n".join(f"{graph.labels[u]} {graph.labels[v]}" for u, v in graph.edges().tolist())
    return "\n".join(" ".join(pair) for pair in EXAMPLES[name].edges.split())
