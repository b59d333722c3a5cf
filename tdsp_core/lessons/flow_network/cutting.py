"""The screens that build the network and cut it."""

from .. import guesses
from ..priced_cut import cuts_along_the_slider
from ..storyboard import Json, Screen, steps
from ..subject import Subject


def network(subject: Subject) -> Screen:
    k, one, counts = subject.k, subject.one, subject.counts()
    captions = [
        f"Make a node for each of the {len(counts)} vertices, and one for each {one}: here {len(subject.cliques)}.",
        f"The source feeds each vertex. The arc's capacity is the number of {subject.many} that the vertex is in.",
        f"A vertex has an arc of capacity 1 to each of its {subject.many}.",
        f"Each {one} has an arc of capacity {k - 1} back to each of its {k} {subject.corners}.",
        f"Every vertex drains to the sink with capacity {k}α. Point at a node to see its arcs alone.",
    ]
    frames: list[Json] = [{"caption": caption, "built": i, "lines": [i]} for i, caption in enumerate(captions)]
    total, num_cliques = int(counts.sum()), len(subject.cliques)
    frames[1]["guess"] = guesses.number(
        f"The source will give each vertex 1 for each {one} that it is in. How much will it give in all?",
        total,
        [num_cliques, len(counts), 2 * total],
        f"Each {subject.one} is counted at {k} {subject.corners}, so the source's arcs add up "
        f"to {k} × {num_cliques} = {total}. Every cut will be compared with that.",
        built=0,
    )
    code = [
        f"a node for each vertex and {one}",
        "source → vertex: its count",
        f"vertex → each of its {subject.many}: 1",
        f"{one} → each of its {subject.corners}: {k - 1}",
        f"vertex → sink: {k}α",
    ]
    text = "Does any group score more than a guess α? One network, built from the graph, gives the answer."
    return Screen(text, "network", subject.drawing, {"": steps(frames)}, facts=subject.facts, code=code)


def cut(subject: Subject) -> Screen:
    cuts, opening, at_optimum = cuts_along_the_slider(subject)
    for each in cuts:
        each |= {"caption": _cut_caption(subject, each), "lines": [2, 3] if each["side"] else [4]}
    for each in (opening, at_optimum):
        tie = "" if each["side"] else f"The best group scores just that, and a tie is no win. {each['caption']}"
        question = f"Does any group score more than {each['label']}?"
        each |= {"stop": True, "guess": guesses.yes_or_no(question, bool(each["side"]), tie, side=None, lines=[1])}
    code = [
        "build the network for α",
        "find its cheapest cut",
        "if vertices are left with the source:",
        "  they are a group that beats α",
        "else: no group beats α",
    ]
    text = "Cut the cheapest arcs that part the source from the sink. A group left with the source beats α."
    return Screen(text, "cut", subject.drawing, {"": cuts}, "alpha", {"alpha": opening["at"]}, subject.facts, code)


def types(subject: Subject) -> Screen:
    cuts, opening, _ = cuts_along_the_slider(subject)
    frames = [{**each, "caption": _types_caption(subject, each)} for each in cuts]
    text = (
        f"What each {subject.one} costs the cut depends only on how many of its {subject.corners} are on the source's "
        "side."
    )
    return Screen(text, "types", subject.drawing, {"": frames}, "alpha", {"alpha": opening["at"]}, subject.facts)


def _cut_caption(subject: Subject, cut: Json) -> str:
    written, all_source_arcs = cut["written"], subject.cliques.size
    if not cut["side"]:
        return f"No cut is cheaper than all the source's arcs, {all_source_arcs}. So no group beats α."
    return (
        f"The cut costs {written['cost']}, less than all the source's arcs, {all_source_arcs}. "
        f"Its group scores {written['score']}, which beats {written['alpha']}."
    )


def _types_caption(subject: Subject, cut: Json) -> str:
    if not cut["side"]:
        return "No vertex is on the source's side, so only the source's arcs are cut. Lower α to see the types."
    return (
        f"That sum is {subject.k} × {len(cut['types'])} − {subject.k} × ({subject.counted(cut['inside'])} inside − α × "
        f"{len(cut['side'])} vertices) = {cut['written']['cost']}: the more a group beats α, the cheaper its cut."
    )
