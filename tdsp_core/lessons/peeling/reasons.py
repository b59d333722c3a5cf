"""Why peeling keeps its promises: the paper's proofs, step by step, in the numbers of the graph on screen."""

from fractions import Fraction

import numpy as np

from ...words import counted
from .. import guesses
from ..storyboard import Json, Screen, about, exact, level, reasoned, rounded, score
from ..subject import Subject
from . import replay
from .replay import OPENING, Replay

_LARGER = 1000  # how much larger the graph is that the class is asked to imagine
_RINGED = {"ringed": "the optimum"}


def promise(subject: Subject) -> Screen:
    k, run, best = subject.k, replay.single(subject), subject.best
    when, first = run.first_loss(best.positions)
    moment, inside = run.moments[when], subject.counts(best.positions).tolist()
    optimum, name, count = about(best.density), subject.name(first), moment.counts[first]
    optimum_line = level(best.density, "optimum", "group")
    frames = reasoned(
        {
            "claim": "Take the best group of all.",
            "counts": run.moments[0].counts,
            "ring": best.positions.tolist(),
            "levels": [optimum_line],
            "caption": f"The ringed group is the optimum, {score(best.num_cliques, best.size)}. "
            "Peeling does not know it, but we may use it to reason.",
        },
        {
            "claim": "Each member's count ≥ the optimum.",
            "counts": inside,
            "caption": f"A member with a count below {optimum} would drag the score down, and the group would be "
            f"better without it. Here the lowest is {min(inside[v] for v in best.positions)}.",
            "guess": guesses.yes_or_no(
                f"Count inside the optimum alone. Can a member's count be below its score, {optimum}?",
                any(0 <= each < best.density for each in inside),
                counts=run.moments[0].counts,
            ),
        },
        {
            "claim": "Stop as its first member is to go.",
            "counts": moment.counts,
            "going": [first],
            "caption": f"After {counted(when, 'removal')}, {name} is the first member to go. "
            f"The optimum is still whole, so its count, {count}, is at least {optimum}.",
        },
        {
            "claim": "Now everyone's count ≥ the optimum.",
            "caption": f"Peeling chose {name} for having the lowest count. "
            f"So all {moment.size} who are left have at least {count}, and so at least {optimum}.",
        },
        {
            "claim": f"So the score now ≥ the optimum ÷ {k}.",
            "levels": [optimum_line, level(k * moment.density, "average", "third")],
            "caption": f"The counts add up to {k * moment.total}, as each {subject.one} is counted {k} times. "
            f"So the score, {moment.score}, is their average ÷ {k}: at least {optimum} ÷ {k}.",
        },
        {
            "claim": "The answer is at least as good.",
            "going": [],
            "levels": [optimum_line, level(best.density / k, "promised", "accent")],
            "caption": "Peeling answers with its best moment, which is no worse than this one. "
            f"It was promised {about(best.density / k)}, and here it gets {about(run.result.density)}.",
        },
    )
    text = f"On any graph, peeling gets at least 1/{k} of the optimum. One moment of the run shows why."
    return Screen(text, "counts", subject.drawing, {"": frames}, facts=subject.facts | _RINGED)


def threshold(subject: Subject) -> Screen:
    stuck, replays = _stuck_on_a_clique(subject), replay.batches(subject)
    runs = {exact(epsilon): _threshold_frames(subject, epsilon, run, stuck) for epsilon, run in replays.items()}
    text = "The threshold must be high enough to remove somebody, and low enough to spare the best group for a while."
    return Screen(text, "counts", subject.drawing, runs, "step", OPENING, subject.facts | _RINGED)


def _stuck_on_a_clique(subject: Subject) -> Json:
    """Any clique would do. This one is grown from the vertices with the highest counts."""
    k, counts = subject.k, subject.counts()
    clique = subject.cliques[counts[subject.cliques].sum(axis=1).argmax()]
    for v in np.argsort(-counts, kind="stable"):
        if np.isin(clique, subject.graph.neighbours(v)).all():
            clique = np.append(clique, v)
    density = subject.density(clique)
    return {
        "claim": "A lower threshold may remove nobody.",
        "counts": subject.counts(clique).tolist(),
        "levels": [level(density, "score", "group"), level(k * density, "average", "third")],
        "caption": f"Suppose that only this clique were left. Everybody's count is just {k} × the score. With any "
        "lower threshold nobody would go, and the loop would never end.",
    }


def _threshold_frames(subject: Subject, epsilon: Fraction, run: Replay, stuck: Json) -> list[Json]:
    k, best, start = subject.k, subject.best, run.moments[0]
    average = level(k * start.density, "average", "third")
    when, first = run.first_loss(best.positions)
    moment, factor = run.moments[when], k * (1 + epsilon)
    return reasoned(
        {
            "claim": f"The average count is {k} × the score.",
            "counts": start.counts,
            "levels": [level(start.density, "score", "group"), average],
            "caption": f"Each {subject.one} is counted at its {k} {subject.corners}. "
            f"So the counts add up to {k} × {start.total}, and average {about(k * start.density)}. "
            "Somebody is always at or below the average.",
            "guess": guesses.number(
                f"The score is {start.score}. The average count is how many times that?",
                k,
                [1, 2, 3],
                levels=[level(start.density, "score", "group")],
            ),
        },
        stuck,
        {
            "claim": "1 + ε times it removes many at once.",
            "counts": start.counts,
            "going": start.going,
            "levels": [average, level(start.threshold, "threshold", "accent")],
            "caption": "Not many can be well above the average. "
            f"At {exact(1 + epsilon)} × the average, {len(start.going)} of {start.size} go in the first round. "
            "The next screen shows how many must.",
        },
        {
            "claim": "The optimum's first member goes only when the threshold ≥ the optimum.",
            "counts": moment.counts,
            "going": moment.going,
            "ring": best.positions.tolist(),
            "levels": [level(best.density, "optimum", "group"), level(moment.threshold, "threshold", "accent")],
            "caption": f"In round {when + 1}, {subject.name(first)} of the optimum goes. "
            f"As before, its count, {moment.counts[first]}, is at least the optimum, {about(best.density)}. "
            "So the threshold is too.",
        },
        {
            "claim": f"Then the score ≥ optimum ÷ {k}(1 + ε).",
            "caption": f"The threshold is {exact(factor)} × the score, so the score is at least "
            f"{about(best.density)} ÷ {exact(factor)} {rounded(best.density / factor)} (here "
            f"{about(moment.density)}). A larger ε weakens this promise.",
        },
    )


def few_rounds(subject: Subject) -> Screen:
    runs = {exact(epsilon): _round_frames(subject, epsilon, run) for epsilon, run in replay.batches(subject).items()}
    text = "Every round removes a fixed share of the vertices at least, so even a huge graph needs few rounds."
    halving = {"eps": "1"}  # at a small ε the bound is more than a small graph's vertices
    return Screen(text, "rounds", subject.drawing, runs, "step", halving, subject.facts)


def most_rounds(num_vertices: int, epsilon: Fraction) -> int:
    """After r rounds fewer than n ÷ (1 + ε)^r vertices are left. This is the first r at which that means none."""
    growth, rounds = 1 + epsilon, 1
    while growth.numerator**rounds < num_vertices * growth.denominator**rounds:
        rounds += 1
    return rounds


def _round_frames(subject: Subject, epsilon: Fraction, run: Replay) -> list[Json]:
    n, growth, start = subject.graph.num_vertices, exact(1 + epsilon), run.moments[0]
    sizes = [*(moment.size for moment in run.moments), 0]
    most, most_if_larger = most_rounds(n, epsilon), most_rounds(_LARGER * n, epsilon)
    whole = subject.k * start.total
    return reasoned(
        {
            "claim": "To stay: count > (1 + ε) × average.",
            "growth": float(1 + epsilon),
            "mostRounds": most,
            "counts": start.counts,
            "going": start.going,
            "sizes": sizes[:1],
            "caption": f"The {n} counts add up to {whole}. To stay, a vertex needs more than {growth} × their "
            f"average: more than {about(start.threshold)}.",
        },
        {
            "claim": "So fewer than n ÷ (1 + ε) can stay.",
            "sizes": sizes[:2],
            "caption": f"A total of {whole} is enough for fewer than {n} ÷ {growth} {rounded(n / (1 + epsilon))} "
            f"such counts. Here {sizes[1] or 'none'} of the {n} {'stays' if sizes[1] == 1 else 'stay'}.",
        },
        {
            "claim": "Each round divides n by over 1 + ε.",
            "counts": run.moments[-1].counts,
            "going": run.moments[-1].going,
            "sizes": sizes,
            "caption": f"So it is in every round: {' → '.join(map(str, sizes))}. "
            f"The sizes must stay under the curve. After {counted(most, 'round')} that leaves room for nobody.",
        },
        {
            "claim": "So the rounds grow only as log n.",
            "caption": "Multiplying the vertices only adds to the rounds: "
            f"{_LARGER * n:,} vertices need {most_if_larger} at most. "
            f"One at a time, they would need {_LARGER * n:,} steps.",
            "guess": guesses.number(
                f"{n} vertices need {counted(most, 'round')} at most. How many could {_LARGER * n:,} vertices need?",
                most_if_larger,
                [_LARGER * most, 10 * most_if_larger],
            ),
        },
    )
