"""Hide a clique: plant one, raise the chance p of a random edge, and see which k still finds it."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import count, islice
from math import comb

import numpy as np

from ..graph import Graph, Ints
from ..words import clique_name, counted, percent
from ..work import Progress, Work
from . import guesses
from .examples import RANDOM
from .planting import Planting
from .storyboard import Json, Screen, Topic, about, enumerated
from .subject import KS
from .typed import Limits

EXAMPLES = (RANDOM, "karate", "dolphins", "lesmis")
LIMITS = Limits(vertices=100, edges=700)
CHANCES = [percent / 100 for percent in range(71)]
NUM_TRIALS = 8

_WRITTEN_CHANCES = [f"{p:g}" for p in CHANCES]
_NOUNS = [clique_name(k) for k in KS]
_TITLES = [f"{clique_name(k).capitalize()} (k = {k})" for k in KS]


@dataclass(frozen=True)
class Hiding:
    """The clique and the random edges are added to `graph`, which is empty in the paper's setting.

    It first gains vertices until it has `n` or, if `n` leaves no room for the clique, twice the clique's size.
    """

    graph: Graph
    n: int
    size: int
    seed: int

    @cached_property
    def base(self) -> Graph:
        missing = (self.n if self.n > self.size else 2 * self.size) - self.graph.num_vertices
        unused = (name for name in map(str, count(1)) if name not in self.graph.labels)
        tails, heads = self.graph.edges().T
        return Graph.from_edges(tails, heads, [*self.graph.labels, *islice(unused, max(missing, 0))])

    @cached_property
    def planting(self) -> Planting:
        return Planting(self.base, self.size, self.seed, CHANCES)

    @cached_property
    def limits(self) -> list[float]:
        """The paper's n^(-2(1-γ)/k) for a clique of size n^γ, with its unstated constant taken as 1."""
        return [(self.size / self.base.num_vertices) ** (2 / k) for k in KS]

    @cached_property
    def opening(self) -> int:
        """Past the reach of edges and within that of triangles, where the choice of k matters most."""
        telling = (2 * self.limits[0] + self.limits[1]) / 3
        return 0 if self.base.num_edges else int(np.abs(np.subtract(CHANCES, telling)).argmin())


def topics() -> dict[str, Topic]:
    return {
        "hide": Topic("Hide it", _hide),
        "find": Topic("Which k finds it?", _find),
        "race": Topic("Why?", _race),
        "recovery": Topic("Recovery against p", _recovery),
    }


def _screen(hiding: Hiding, view: str, text: str, frames: list[Json], opening: int, **facts: object) -> Screen:
    """A circle gives nothing away. Edges come in the order in which they appear, so a frame needs only their number."""
    angles = np.linspace(0, 2 * np.pi, hiding.base.num_vertices, endpoint=False)
    drawing = {
        "names": list(hiding.base.labels),
        "edges": hiding.planting.listed[0].tolist() if "edges" in frames[0] else [],
        "places": np.column_stack([np.sin(angles), -np.cos(angles)]).round(4).tolist(),
        "round": True,
    }
    frames = [{"at": p, "label": f"p = {p}", **frame} for p, frame in zip(_WRITTEN_CHANCES, frames, strict=True)]
    # Next stops at the opening, and then wherever one more k has lost the clique.
    fewest = len(KS) + 1
    for frame in frames[opening:]:
        frame["stop"] = frame.get("winners", 0) < fewest
        fewest = min(fewest, frame.get("winners", 0))
    facts = {"clique": hiding.planting.clique.tolist(), "ks": KS, "titles": _TITLES, **facts}
    return Screen(text, view, drawing, {"": frames}, "p", {"p": _WRITTEN_CHANCES[opening]}, facts)


def _hide(hiding: Hiding) -> Screen:
    names, planting = hiding.base.labels, hiding.planting
    frames = [
        {"edges": edges, "caption": f"Of the graph's {edges} edges, {comb(hiding.size, 2)} are the clique's."}
        for edges in planting.totals[0].tolist()
    ]
    naming = f"The clique is {enumerated([names[v] for v in planting.clique])}."
    text = f"{hiding.size} of these {len(names)} vertices are a clique. Other pairs gain an edge with chance p."
    text += " Can you see it?"
    if 0 < (had := hiding.graph.num_vertices) < len(names):
        text += f" (The graph had {had}, and gained {len(names) - had}.)"
    return _screen(hiding, "hide", text, frames, hiding.opening, naming=naming)


def _find(hiding: Hiding) -> Screen:
    frames: list[Json] = []
    for p, edges, *masks in zip(CHANCES, hiding.planting.totals[0].tolist(), *hiding.planting.optima(), strict=True):
        answers = [_answer(hiding, np.flatnonzero(mask)) for mask in masks]
        found = [answer["found"] for answer in answers]
        outcome = _who(found, "{} find the clique, with few others or none", "{} do not single the clique out")
        caption = f"At p = {p:g}, {outcome}."
        frames.append({"edges": edges, "answers": answers, "winners": sum(found), "caption": caption})
    text = "The solver's best group, counting three different things. Raise p, and see which keeps the clique longest."
    return _screen(hiding, "find", text, frames, hiding.opening)


def _answer(hiding: Hiding, found: Ints) -> Json:
    hits = len(set(found.tolist()).intersection(hiding.planting.clique.tolist()))
    if hits == hiding.size == len(found):
        verdict = "Exactly the clique"
    elif len(found) == hiding.base.num_vertices:
        verdict = "The whole graph"
    else:
        verdict = "The clique" if hits == hiding.size else f"{hits or 'None'} of the clique"
        verdict += f" and {counted(len(found) - hits, 'other')}" if len(found) > hits else ""
    return {"members": found.tolist(), "found": hits == hiding.size and len(found) <= 1.5 * hits, "verdict": verdict}


def _race(hiding: Hiding) -> Screen:
    own = [Fraction(comb(hiding.size, k), hiding.size) for k in KS]
    frames: list[Json] = []
    for p, counts in zip(CHANCES, np.transpose(hiding.planting.totals).tolist(), strict=True):
        whole = [Fraction(total, hiding.base.num_vertices) for total in counts]
        races = [
            {"scores": list(map(float, scores)), "written": list(map(about, scores)), "leads": scores[0] > scores[1]}
            for scores in zip(own, whole, strict=True)
        ]
        leads = [ours > rival for ours, rival in zip(own, whole, strict=True)]
        outcome = _who(leads, "the clique leads in {}", "the clique has no lead in {}")
        frames.append({"races": races, "winners": sum(leads), "caption": f"At p = {p:g}, {outcome}."})
    frames[hiding.opening]["guess"] = guesses.number(
        "If p doubles, the random edges double. How many times as many random triangles are there?",
        2**3,
        [2, 2 * 3],
        "A triangle needs three edges, so it has chance p³, and a 4-clique only p⁶. While p is small, chance makes "
        "few of them, and the clique keeps its lead longer.",
    )
    text = "To be found, the clique must outscore the whole graph, whose score grows with p."
    return _screen(hiding, "race", text, frames, hiding.opening)


def _recovery(hiding: Hiding, progress: Progress | None = None) -> Screen:
    chances, work = CHANCES[::2], Work(progress=progress)
    matches = []
    for trial in range(NUM_TRIALS):
        work.step("Solving for each seed", trial / NUM_TRIALS)
        planting = Planting(hiding.base, hiding.size, hiding.seed + trial, chances)
        matches.append([planting.overlaps(found) for found in planting.optima()])
    curves = np.mean(matches, axis=0)
    if hiding.base.num_edges:
        caveat = "The paper's limits are only a guide here: they are for a purely random graph."
    else:
        caveat = "The paper's limits omit a constant, so a curve may fall before its line."
    heights = np.transpose([np.interp(CHANCES, chances, curve) for curve in curves])
    frames = []
    for p, shares in zip(CHANCES, heights.tolist(), strict=True):
        measured = enumerated([f"{percent(share, 0)} by {noun}" for noun, share in zip(_NOUNS, shares, strict=True)])
        caption = f"At p = {p:g} the match is about {measured}. {caveat}"
        frames.append({"winners": sum(share > 0.5 for share in shares), "caption": caption})
    text = (
        f"How well the solver's group matches the clique, over {NUM_TRIALS} seeds: "
        "vertices in both ÷ vertices in either."
    )
    facts = {"chances": chances, "curves": curves.round(4).tolist(), "limits": hiding.limits, "nouns": _NOUNS}
    # It opens where triangles are furthest ahead of edges: on a random graph, past the limit of edges.
    first = 0 if hiding.base.num_edges else int(np.searchsorted(CHANCES[:-1], hiding.limits[0], side="right"))
    opening = first + int(np.argmax(heights[first:, 1] - heights[first:, 0]))
    return _screen(hiding, "recovery", text, frames, opening, **facts)


def _who(succeeds: list[bool], do: str, do_not: str) -> str:
    """Such as 'triangles and 4-cliques find it; edges lose it', from '{} find it' and '{} lose it'."""
    winners, losers = (
        [noun for noun, won in zip(_NOUNS, succeeds, strict=True) if won == side] for side in (True, False)
    )
    return "; ".join(clause.format(enumerated(nouns)) for nouns, clause in ((winners, do), (losers, do_not)) if nouns)
