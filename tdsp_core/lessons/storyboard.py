"""What a lesson hands to the player: one screen at a time, with its text, its drawing and all its frames."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from math import floor
from typing import Any, NamedTuple

Json = dict[str, Any]

EPSILONS = [Fraction(twentieths, 20) for twentieths in range(1, 41)]
_MOST_STOPS = 20


@dataclass(frozen=True)
class Screen:
    """One idea. A frame is a dict with `at` (its name in the address), `label`, `caption` and what its view needs.

    It may also have `lines`, the lines of `code` to mark, a `guess` to ask for before it is shown, and `stop`, if
    Next should stop at it.
    """

    text: str
    view: str  # which of the player's views draws it
    drawing: Json
    runs: dict[str, list[Json]]  # the frames for each ε, or under "" alone where there is no ε
    dial: str = "step"  # the address's name for the position among the frames
    opens_at: Json = field(default_factory=dict)  # the dial and ε, where they do not start at their first value
    facts: Json = field(default_factory=dict)  # what the view needs that no frame changes
    code: Sequence[str] = ()  # pseudocode, indented by two spaces a level


class Topic(NamedTuple):
    """A screen that is not built until it is opened."""

    title: str
    build: Callable[[Any], Screen]
    is_fixed: bool = False  # it shows the graph that its title names, whichever is chosen


def steps(frames: list[Json]) -> list[Json]:
    """The frames, named and labelled by their number. In a long run, Next stops only at the ends and the guesses."""
    last = len(frames) - 1
    return [
        {"at": str(i), "label": f"Step {i} of {last}", "stop": last < _MOST_STOPS or i in (0, last) or "guess" in frame}
        | frame
        for i, frame in enumerate(frames)
    ]


def reasoned(*changes: Json) -> list[Json]:
    """The steps of an argument. Each gives only what it changes, and its `claim`, which is listed like pseudocode.

    While a step asks for a guess, its claim is not yet shown.
    """
    frames: list[Json] = []
    for i, change in enumerate(changes):
        if "guess" in change:
            change["guess"]["meanwhile"]["lines"] = [i - 1]
        kept = {name: value for name, value in frames[-1].items() if name != "guess"} if frames else {}
        frames.append({**kept, **change, "lines": [i]})
    return steps(frames)


def level(value: Fraction, name: str, colour: str) -> Json:
    """A named line across a chart."""
    return {"value": float(value), "text": f"{name} {about(value)}", "colour": colour}


def exact(value: Fraction | int) -> str:
    """A decimal where one is exact, and a fraction where none is."""
    if 10**12 % value.denominator:
        return str(value)
    return f"{Decimal(value.numerator) / value.denominator:f}"


def rounded(value: Fraction) -> str:
    """Two decimals at most, after the sign that says whether they are exact: '= 1.4' or '≈ 9.33'."""
    if not 100 % value.denominator:
        return f"= {exact(value)}"
    return f"≈ {floor(100 * value + Fraction(1, 2)) / 100:.2f}"  # halves go up, as they do by hand


def score(num_cliques: int, size: int) -> str:
    return f"{num_cliques} ÷ {size} {rounded(Fraction(num_cliques, size))}" if size else "0"


def about(value: Fraction) -> str:
    """Two decimals at most, for running text: '1.4' or '9.33'."""
    return rounded(value)[2:]


def enumerated(words: Sequence[str]) -> str:
    """'A', 'A and B', 'A, B and C'."""
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))
