"""Supermodularity: what it is, the method that it gives, and why it does not find the largest clique."""

from fractions import Fraction
from math import comb

import numpy as np

from ..census import Specimen, census
from ..priced_cut import cuts_along_the_slider
from ..storyboard import Json, Screen, enumerated, exact, reasoned
from ..subject import Subject


def gains(subject: Subject) -> Screen:
    """The class picks the two groups, so the view counts. A frame is the choice of the newcomer."""
    names, counts = subject.graph.labels, subject.counts()
    newcomer = int(counts.argmax())
    around = subject.cliques[(subject.cliques == newcomer).any(axis=1)]
    small, large = np.unique(around[:2]), np.unique(around)
    frames: list[Json] = [{"at": str(v), "label": f"Newcomer: {name}"} for v, name in enumerate(names)]
    groups = {
        name: "-".join(map(str, group[group != newcomer])) for name, group in (("small", small), ("large", large))
    }
    text = (
        "How many triangles does a newcomer add to a group, and to a larger one around it? Click to change the groups."
    )
    return Screen(
        text, "gains", subject.drawing, {"": frames}, "newcomer", {"newcomer": str(newcomer), **groups}, subject.facts
    )


def price(subject: Subject) -> Screen:
    cuts, opening, at_optimum = cuts_along_the_slider(subject)
    for cut in cuts:
        cut |= {"caption": _price_caption(subject, cut), "lines": [2 if cut["side"] else 3]}
    opening["stop"] = at_optimum["stop"] = True
    code = [
        "profit ← triangles − α × vertices",
        "find the group with the most profit",
        "if that is above 0: it beats α, so go up",
        "else: no group beats α, so go down",
    ]
    text = (
        "Charge α a vertex. The profit is still supermodular, and such a function's maximum takes only polynomial time."
    )
    facts = {"points": [each[:2] for each in census(subject)]}
    return Screen(text, "price", subject.drawing, {"": cuts}, "alpha", {"alpha": opening["at"]}, facts, code)


def _price_caption(subject: Subject, cut: Json) -> str:
    """The source's side of the minimum cut is a group with the most profit."""
    alpha, written = cut["at"], cut["written"]
    if cut["side"]:
        return (
            f"The most profit is {cut['inside']} − {alpha} × {len(cut['side'])} = {written['profit']}: "
            f"the dot highest above the line. That group scores {written['score']}, which beats α."
        )
    if alpha == exact(subject.best.density):
        return (
            f"The line touches a dot, and none is above it. That group just pays its way, so α = {alpha} is the "
            "optimum. Bisection finds it, as with the cuts."
        )
    return f"Every dot is below the line: each group makes a loss, so none beats α = {alpha}."


def easy_and_hard(subject: Subject) -> Screen:
    n, best, specimens = subject.graph.num_vertices, subject.best, census(subject)
    clique = max(each for each in specimens if each.size >= subject.k and each.total == comb(each.size, subject.k))
    rim = _rim(specimens)
    height = np.interp(clique.size, *np.transpose(rim))
    is_corner = (clique.size, clique.total) in rim
    where = (
        "Here it happens to be a corner, but in “Near-clique with a fringe” it is not."
        if is_corner
        else f"It lies {'under the rim' if clique.total < height else 'between two corners'}: no price singles it out."
    )
    frames = reasoned(
        {
            "claim": "There are too many groups to try.",
            "members": [],
            "caption": f"There are {2**n - 1:,} groups here, and each new vertex doubles that. "
            "With 100 vertices, no computer could try them all.",
        },
        {
            "claim": "The best score is a corner of the rim.",
            "members": best.positions.tolist(),
            "point": [best.size, best.num_cliques],
            "rim": rim,
            "caption": "Each price finds a corner of the dots' upper rim, without trying the groups. "
            f"The best score, {subject.written_score(best.positions)}, is always the first corner.",
        },
        {
            "claim": "The largest clique need not be.",
            "members": clique.members,
            "point": [clique.size, clique.total],
            "most": [comb(size, subject.k) for size in range(n + 1)],
            "caption": "Cliques lie on the curve of the most triangles that a size can have. "
            f"The largest has {clique.size} vertices. {where}",
        },
        {"claim": "Being a clique is not supermodular.", **_spoiled(subject, clique)},
        {
            "claim": "So this road is closed to it.",
            "newcomer": None,
            "caption": "No polynomial method is known for the largest clique, or for the densest group of a given "
            "size: both are NP-hard. Ours is easy because it rules no group out, and only charges for size.",
        },
    )
    text = "Why is the best score easy to find, when the largest clique is hard?"
    return Screen(text, "hard", subject.drawing, {"": frames}, facts={"points": [each[:2] for each in specimens]})


def _rim(specimens: list[Specimen]) -> list[tuple[int, int]]:
    """The corners of the upper convex hull of (size, total), from the empty group on."""
    points, rim = {each[:2] for each in specimens}, [(0, 0)]
    while later := [point for point in points if point[0] > rim[-1][0]]:
        rim.append(max(later, key=lambda point: (Fraction(point[1] - rim[-1][1], point[0] - rim[-1][0]), point[0])))
    return rim


def _spoiled(subject: Subject, clique: Specimen) -> Json:
    """A newcomer who adds to a small clique and ruins a larger one."""
    graph, rule = subject.graph, "Let a clique be worth its size, and any other group 0."
    friends = {
        v: np.intersect1d(graph.neighbours(v), clique.members)
        for v in range(graph.num_vertices)
        if v not in clique.members
    }
    if not friends:
        return {
            "caption": f"{rule} A newcomer who misses one member would add 1 to the others, but ruin the whole "
            "clique: less with more."
        }
    newcomer = max(friends, key=lambda v: len(friends[v]))
    smaller = enumerated([graph.labels[v] for v in friends[newcomer]]) if len(friends[newcomer]) else "the empty group"
    caption = (
        f"{rule} {subject.name(newcomer, True)} adds 1 to {smaller}, but takes all {clique.size} from the larger "
        "clique: less with more."
    )
    return {"caption": caption, "newcomer": newcomer}
