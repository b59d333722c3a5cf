"""The linear program, and how a level r turns its fractions back into a group."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import count, pairwise

import numpy as np

from ...solvers.paper.highs import vertex_values
from ...words import counted
from .. import guesses
from ..storyboard import Json, Screen, about, exact, level
from ..subject import Subject

_CODE = [
    "spread a budget of 1: each vertex gets a y",
    "a triangle earns its corners' lowest y",
    "make the earnings as high as possible",
    "for each level r: group ← all with y ≥ r",
    "answer with the best of these groups",
]
_FINEST_DENOMINATOR = 10_000


def any_solution(subject: Subject) -> Screen:
    counts = subject.counts().tolist()
    text = "Give each vertex a fraction y, here in proportion to its triangles. Those who reach a level r form a group."
    screen = _screen(subject, text, [Fraction(each, sum(counts)) for each in counts])
    winner = max(screen.runs[""], key=lambda frame: frame["score"])
    winner["caption"] += " Some level always does: the earnings are a weighted average of the levels' scores."
    screen.runs[""][0]["stop"] = winner["stop"] = True
    return screen


def best_solution(subject: Subject) -> Screen:
    found = vertex_values(subject.cliques, np.zeros(subject.graph.num_vertices, dtype=bool))
    assert found is not None
    values, best = [Fraction(value).limit_denominator(_FINEST_DENOMINATOR) for value in found], subject.best
    text = "This is the spread that earns most, from a linear-programming solver. Slide the level r through it."
    screen = _screen(subject, text, values)
    screen.runs[""][0]["guess"] = guesses.yes_or_no(
        f"The best group scores {about(best.density)}. Can a spread of fractions earn more than that?",
        _earnings(subject, values) > best.density,
        f"Some level would then beat the best group. And 1/{best.size} for each of its members earns just "
        f"{about(best.density)}. So that is the most, and every level that keeps anybody is optimal.",
        hidden=True,
        lines=[2],
    )
    return screen


def _earnings(subject: Subject, values: Sequence[Fraction]) -> Fraction:
    return sum((min(values[v] for v in corners) for corners in subject.cliques.tolist()), Fraction(0))


def _screen(subject: Subject, text: str, values: Sequence[Fraction]) -> Screen:
    """The level rises in round steps to just past the highest value, fine enough to stop between any two values."""
    finest = min(max(values) / 20, *(high - low for low, high in pairwise(sorted({Fraction(0), *values}))))
    per_unit = next(per for power in count(2) for per in (10**power, 2 * 10**power, 5 * 10**power) if per * finest >= 1)
    earned = _earnings(subject, values)
    frames = [_frame(subject, values, Fraction(i, per_unit), earned) for i in range(1, int(max(values) * per_unit) + 2)]
    facts = {**subject.facts, "values": list(map(float, values)), "earned": level(earned, "earns", "third")}
    return Screen(text, "levels", subject.drawing, {"": frames}, "r", facts=facts, code=_CODE)


def _frame(subject: Subject, values: Sequence[Fraction], r: Fraction, earned: Fraction) -> Json:
    members = np.flatnonzero([value >= r for value in values])
    density, written = subject.density(members), subject.written_score(members)
    relation = "more than" if density > earned else "less than" if density < earned else "just"
    caption = (
        f"The group at this level has {counted(len(members), 'vertex')} and scores {written}: "
        f"{relation} what the spread earns, {about(earned)}."
    )
    return {
        "at": exact(r),
        "label": f"r = {exact(r)}",
        "r": float(r),
        "members": members.tolist(),
        "score": float(density),
        "caption": caption if len(members) else "The level is above every y, so nobody is left.",
        "lines": [3, 4] if density == subject.best.density else [3],
    }
