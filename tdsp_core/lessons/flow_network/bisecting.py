"""The bisection over α: its run, why it may start where it does, and why it may stop."""

from fractions import Fraction
from itertools import pairwise

from ...densest import densest_subgraph
from ...traces import BisectionStep, BisectionTrace
from .. import guesses
from ..census import census
from ..priced_cut import priced_cut
from ..storyboard import Json, Screen, exact, level, reasoned, rounded, steps
from ..subject import Subject


def _questions(subject: Subject) -> tuple[BisectionStep, ...]:
    _ = subject.cliques  # refuses a graph with none, or with too many
    trace = densest_subgraph(subject.graph, subject.k, "flow").trace
    assert isinstance(trace, BisectionTrace)
    return trace.steps


def bisection(subject: Subject) -> Screen:
    asked, n, best = _questions(subject), subject.graph.num_vertices, subject.best
    frames: list[Json] = []
    for i, step in enumerate(asked):
        answer = (
            f"Yes: the cut's group scores {subject.written_score(step.source_side)}. Keep the upper half."
            if step.beaten
            else "No: the cut leaves the source alone. Keep the lower half."
        )
        frames.append(
            {
                **priced_cut(subject, step.source_side, step.alpha),
                "at": str(i),
                "label": f"Cut {i + 1} of {len(asked)}",
                "caption": f"Does a group beat α = {exact(step.alpha)}? {answer}",
                "lower": float(step.lower),
                "upper": float(step.upper),
                "beaten": step.beaten,
                "lines": [3 if step.beaten else 4],
            }
        )
    caption = (
        f"Two different scores are at least 1 ÷ ({n} × {n - 1}) apart, and the range is now narrower. "
        f"So the last yes gave the optimum: {subject.written_score(best.positions)}."
    )
    last_yes = next(frame for frame in reversed(frames) if frame["beaten"])
    result = {**last_yes, "at": str(len(frames)), "label": "The result", "caption": caption, "lines": [5]}
    code = [
        f"low ← 0, high ← {exact(asked[0].upper)}",
        f"while high − low ≥ 1 ÷ ({n} × {n - 1}):",
        "  α ← their middle; find the cheapest cut",
        "  if a group beats α: low ← α, keep it",
        "  else: high ← α",
        "answer with the group kept last",
    ]
    facts = {**subject.facts, "optimum": level(best.density, "optimum", "group")}
    text = "Each cut tells whether the optimum is above α. Ask in the middle, and the range halves."
    return Screen(text, "bisection", subject.drawing, {"": steps([*frames, result])}, facts=facts, code=code)


def start(subject: Subject) -> Screen:
    k, counts, high = subject.k, subject.counts(), _questions(subject)[0].upper
    n, busiest, most = len(counts), int(counts.argmax()), int(counts.max())
    highest = level(Fraction(most), "highest count", "third")
    frames = reasoned(
        {
            "claim": "The optimum is above 0.",
            "counts": counts.tolist(),
            "levels": [],
            "caption": f"No score is negative, and a single {subject.one} already scores 1 ÷ {k}. "
            "So the optimum is above 0, and the range starts there.",
        },
        {
            "claim": "Take the highest count.",
            "going": [busiest],
            "levels": [highest],
            "caption": f"No vertex is in more {subject.many} than {subject.name(busiest)}, with {most}. "
            "Inside a smaller group the counts can only fall.",
        },
        {
            "claim": f"No score is above that ÷ {k}.",
            "levels": [highest, level(Fraction(most, k), "no score is above", "accent")],
            "caption": f"Each {subject.one} is counted at {k} {subject.corners}, so a group's score is its average "
            f"count ÷ {k}. That is at most {most} ÷ {k} {rounded(Fraction(most, k))}.",
            "guess": guesses.choice(
                f"No count is above {most}. What is the most that a group could then score?",
                [f"{most} ÷ {k}", str(most), f"{most} × {k}"],
                0,
                levels=[highest],
            ),
        },
        {
            "claim": "Round up to a power of two.",
            "levels": [level(high, "the range ends at", "group")],
            "caption": f"Going up to a power of two, {exact(high)}, keeps every α a short decimal. "
            f"The paper simply starts from n{'²³⁴'[k - 2]} = {n**k:,}, which is safe too, but takes more cuts.",
        },
    )
    text = f"The bisection began between 0 and {exact(high)}. How did it know that the optimum lies there?"
    return Screen(text, "counts", subject.drawing, {"": frames}, facts={**subject.facts, "stressed": "highest count"})


def stop(subject: Subject) -> Screen:
    n, asked = subject.graph.num_vertices, _questions(subject)
    # Of the groups with one score the smallest stands for it.
    specimens = {Fraction(each.total, each.size): each for each in reversed(census(subject))}
    scores = sorted(specimens)
    low, high = min(pairwise(scores), key=lambda pair: (pair[1] - pair[0], -pair[0]))
    a, b, limit = specimens[high], specimens[low], Fraction(1, n * (n - 1))
    top, bottom = a.total * b.size - b.total * a.size, a.size * b.size
    frames = reasoned(
        {
            "claim": "Scores are fractions of small numbers.",
            "pair": [],
            "caption": f"A score is a whole number ÷ a size of {n} at most. "
            f"This graph's {2**n - 1:,} groups have only {len(scores)} different scores: one tick each.",
        },
        {
            "claim": "Subtract one from another.",
            "pair": [a._asdict(), b._asdict()],
            "caption": f"These two are the closest. Over one denominator they differ by ({a.total} × {b.size} − "
            f"{b.total} × {a.size}) ÷ ({a.size} × {b.size}) = {top} ÷ {bottom}.",
        },
        {
            "claim": "If they differ, the top is at least 1.",
            "caption": "For any two groups the top of that fraction is a whole number. It is 0 if they tie, and ties "
            "do no harm. For different scores it is at least 1.",
        },
        {
            "claim": "The bottom is at most n × (n − 1).",
            "caption": f"The bottom is the two sizes multiplied. Only one group has all {n} vertices, so that is "
            f"{n} × {n - 1} = {limit.denominator} at most, and the gap is at least 1 ÷ {limit.denominator}.",
        },
        {
            "claim": "A narrower range holds one score.",
            "caption": f"After {len(asked)} cuts the range is {exact(asked[0].upper)} ÷ {2 ** len(asked)} wide, less "
            f"than 1 ÷ {limit.denominator}. It holds the optimum and the last yes's score, so those two are the same.",
        },
    )
    text = "Halving never ends by itself. But different scores cannot be very close, so a narrow range is enough."
    return Screen(text, "gap", subject.drawing, {"": frames}, facts={"scores": [float(each) for each in scores]})
