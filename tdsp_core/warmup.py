"""Load the libraries and the kernels in the background, while the browser is still opening."""

import gc
import sys
import threading
import time
from functools import cache, partial
from importlib import import_module
from typing import TYPE_CHECKING

from .datasets.catalogue import SAMPLES

if TYPE_CHECKING:
    from .graph import Graph

_SECONDS_FOR_THE_FIRST_PAGE = 3.0
# Kernels are compiled one after another, with short gaps.
_SECONDS_BETWEEN_KERNELS = 0.5

_compiling_until, _depth = 0.0, 0


@cache
def start() -> None:
    """Begin, unless it has begun."""
    # The server hands over between threads many times for each request, and would wait 5 ms for a busy one each time.
    sys.setswitchinterval(0.001)
    threading.Thread(target=_warm_up, name="tdsp-warm-up", daemon=True).start()


def is_compiling() -> bool:
    """Whether a kernel is being compiled, which happens only until it is in numba's cache."""
    return time.monotonic() < _compiling_until


@cache
def shared_sample(name: str) -> "Graph":
    """A sample, read once for all visitors."""
    from .datasets.samples import load_sample

    return load_sample(name)


def _warm_up() -> None:
    try:
        _prepare_the_first_page()
        gc.freeze()  # later collections need not walk through the libraries
    finally:
        gc.enable()
    time.sleep(_SECONDS_FOR_THE_FIRST_PAGE)  # what follows would compete with it for the interpreter
    _prepare_the_next_clicks()


def _prepare_the_first_page() -> None:
    from .densest import densest_subgraph
    from .figures.network_picture import result_picture
    from .figures.viewer import viewer_data
    from .kernel import watch_compiler
    from .summaries.members import member_table

    watch_compiler("numba:compile", partial(_compiling, 1), partial(_compiling, -1))
    member_table(found := densest_subgraph(shared_sample("football")))
    viewer_data(result_picture(found))


def _prepare_the_next_clicks() -> None:
    """The likeliest first, since on the very first start each has kernels to compile."""
    from .densest import densest_subgraph
    from .figures.whole_picture import whole_picture
    from .groups.finding import find_groups
    from .lessons.planting import Planting
    from .quasi_cliques.tightest import tightest_subgraph
    from .summaries.summary import summarise

    football = shared_sample("football")
    for name in "football", "lesmis", "polblogs", "davis":  # plain, weighted, large and bipartite
        whole_picture(summarise(find_groups(shared_sample(name))))
    for k in (2, 4):
        densest_subgraph(football, k)
    for k, method in ((2, "peel"), (3, "peel"), (3, "batch"), (3, "flow"), (3, "grow")):
        densest_subgraph(football, k, method)
    densest_subgraph(football, around=football.ids[:1])
    tightest_subgraph(football, size=10)
    Planting(shared_sample("karate"), 4, 0, [0.1]).optima()
    for module in (".figures.group_charts", "scipy.stats"):
        import_module(module, __package__)
    for name in SAMPLES:
        _ = shared_sample(name).digest


def _compiling(step: int) -> None:
    """A kernel's callees are compiled inside it."""
    global _compiling_until, _depth
    _depth = max(_depth + step, 0)
    _compiling_until = float("inf") if _depth else time.monotonic() + _SECONDS_BETWEEN_KERNELS
