"""Wording that the command line, the lessons and the app share."""

from fractions import Fraction

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def counted(count: int, one: str, many: str | None = None) -> str:
    """The count with its noun: "1 vertex", "1,200 vertices"."""
    return f"{count:,} {one if count == 1 else many or ('vertices' if one == 'vertex' else one + 's')}"


def clique_name(k: int, plural: bool = True) -> str:
    """What the product calls a k-clique."""
    name = {2: "edge", 3: "triangle"}.get(k, f"{k}-clique")
    return name + "s" if plural else name


def number(value: float | Fraction) -> str:
    """Four or so digits, short enough for a metric."""
    if (value := float(value)) >= 1e9:
        digits, power = f"{value:.2e}".split("e+")
        return f"{digits}×10{str(int(power)).translate(_RAISED)}"
    return f"{value:.4g}" if abs(value) < 1_000 else f"{value:,.0f}"


def percent(share: float | Fraction, decimals: int = 1, *, round_down: bool = False) -> str:
    """A share as "66.7%". Only all is "100%" and only none is "0%", so a near-clique never passes for a clique.

    `round_down` is for a share that is proved, which must not be overstated.
    """
    if share <= 0 or share >= 1:
        return f"{float(share):.0%}"
    whole = 100 * 10**decimals
    steps = min(int(share * whole) if round_down else round(share * whole), whole - 1)
    return f"{steps / whole:.{decimals}%}" if steps else f"<{1 / whole:.{decimals}%}"
