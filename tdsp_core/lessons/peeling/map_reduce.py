"""One round of batch peeling, as the paper does it with map and reduce."""

from itertools import pairwise

from ..storyboard import Json, Screen, about, exact, steps
from ..subject import Subject
from . import replay
from .replay import USUAL_EPSILON

_MOST_ONES = 14


def one_round(subject: Subject) -> Screen:
    """Each frame has an *inbox* for each vertex: the values that its reducer holds."""
    moment = replay.batches(subject, [USUAL_EPSILON])[USUAL_EPSILON].moments[0]
    names, marked, edges = subject.graph.labels, moment.going, subject.drawing["edges"]
    half_checked = [edge for edge in edges if edge[0] not in marked]
    kept = [edge for edge in half_checked if edge[1] not in marked]
    leftover = len(half_checked) - len(kept)
    captions = [
        f"Map: every {subject.one} sends a 1 to each of its {subject.k} {subject.corners}. "
        "What is sent to one vertex meets at one reducer.",
        "Reduce: each reducer adds up its 1s, and so knows its vertex's count. None needs to see the whole graph.",
        f"All are told one number: the threshold, {about(moment.threshold)} "
        f"(this screen keeps ε at {exact(USUAL_EPSILON)}). "
        f"Whoever is at or below it is marked: here {len(marked)} of {len(names)}.",
        "Map: each edge is sent to its first end, where it meets that vertex's mark, if there is one.",
        "Reduce: a marked vertex drops the edges that it got, and the others pass theirs on. "
        f"That leaves {len(half_checked)} of {len(edges)}.",
        f"A reducer sees only one end's mark, and {leftover or 'none'} of the edges left "
        f"{'has' if leftover < 2 else 'have'} a marked second end. Map: each edge is now sent to that end.",
        f"Reduce: the marked drop theirs again. The edges left, {len(kept)} of {len(edges)}, join unmarked "
        "vertices, and are the next round's input.",
    ]

    ones = [["1"] * count if count <= _MOST_ONES else [f"1, {count} times"] for count in moment.counts]
    summed = {"inboxes": [[str(count)] for count in moment.counts], "edges": edges, "counts": moment.counts}
    states: list[Json] = [
        {"inboxes": ones, "edges": edges, "counts": [-1] * len(names), "going": []},
        {**summed, "going": []},
        {**summed, "going": marked},
    ]
    for end, (sent, passed_on) in enumerate(pairwise([edges, half_checked, kept])):
        inboxes = [[names[edge[1 - end]] for edge in sent if edge[end] == v] for v in range(len(names))]
        mapped = {**states[2], "inboxes": inboxes, "edges": sent}
        states += [mapped, {**mapped, "edges": passed_on, "dropping": True}]
    frames = [{**state, "caption": captions[i], "lines": [i]} for i, state in enumerate(states)]
    code = [
        f"map: {subject.one} → 1 to its {subject.corners}",
        "reduce: add the 1s up",
        "mark the counts ≤ threshold",
        "map: edge → its first end",
        "reduce: if marked, drop the edges",
        "map: edge → its second end",
        "reduce: if marked, drop the edges",
    ]
    text = "A graph too large for one machine: a map sends records to keys, and a reduce sees one key's records only."
    return Screen(text, "mapReduce", subject.drawing, {"": steps(frames)}, facts=subject.facts, code=code)
