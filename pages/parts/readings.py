"""The question how an upload is meant: a card for each reading, with a sentence, its counts and a thumbnail."""

import math
import time
from collections.abc import Mapping
from typing import Any, NamedTuple

import streamlit as st

from tdsp_core import InputError, LimitError, read_graph
from tdsp_core.figures.thumbnail import thumbnail
from tdsp_core.figures.weight_histogram import weight_histogram
from tdsp_core.graph import Graph
from tdsp_core.io.options import OF_WEIGHTS
from tdsp_core.report import Alternative, Report, column_title, quoted
from tdsp_core.words import counted, number

from .markdown import escape
from .page_frame import go_to
from .pictures import show_chart
from .state import address, uploads
from .state.rereading import changed
from .state.running import run
from .state.shelves import File, Upload

# The page waits for the other readings, so they must be quick.
_MOST_BYTES_TO_TRY = 2_000_000
_SECONDS_TO_TRY = 3
_MOST_CARDS = 6
_LETTERS_OF_A_NAME = 40


class _Card(NamedTuple):
    """Empty if the reading takes too long to try."""

    sentence: str = ""
    counts: str = ""
    picture: str = ""
    doubts: frozenset[str] | None = None


def ask(upload: Upload, report: Report, graph: Graph | None) -> None:
    """Without a `graph`, the file was refused as it was first read."""
    st.subheader(f"How is {escape(upload.name)} meant?", anchor=False)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(" ".join(map(escape, report.doubts)), width="stretch")
        if address.current_page() != "your_graph":
            st.page_link("pages/your_graph.py", label="None of these: choose the columns", icon=":material/tune:")
    cards = st.container(horizontal=True, key="readings")
    if graph:
        _draw(cards, 0, report.reading or "As it was read", _card(graph), changed(upload, {"confirmed": True}))
    for place, other in enumerate(report.alternatives, 1):
        if place >= _MOST_CARDS:
            _button(place, other.title, _answered(upload, report, other, _Card()), type="tertiary")
        elif card := run("Trying another reading", _tried, upload.edges, changed(upload, other.options).options):
            _draw(cards, place, other.title, card, _answered(upload, report, other, card))
    limits = [other.options["min_weight"] for other in report.alternatives if "min_weight" in other.options]
    if limits and report.histogram:
        show_chart(weight_histogram(report.histogram, limits[0]), key="threshold")


def _answered(upload: Upload, report: Report, other: Alternative, card: _Card) -> Upload:
    """To choose what the numbers mean is to accept the rest. Any other choice may raise a question of its own."""
    is_settled = OF_WEIGHTS.issuperset(other.options) and card.doubts is not None and card.doubts <= {*report.doubts}
    return changed(upload, other.options | ({"confirmed": True} if is_settled else {}))


def _draw(cards: Any, place: int, title: str, card: _Card, again: Upload) -> None:
    with cards.container(border=True, width=226, height="stretch", gap="xsmall", key=f"reading-card-{place}"):
        st.markdown(f"**{escape(title)}**")
        if card.picture:
            st.markdown(escape(card.sentence))
            st.space("stretch")
            st.image(card.picture, width="stretch")
            st.caption(card.counts)
        _button(place, "Read it this way", again, width="stretch")


def _button(place: int, label: str, again: Upload, **look: Any) -> None:
    if st.button(escape(label), f"reading-{place}", **look):
        uploads.offer_upload(again)
        if address.current_page() == "your_graph":
            go_to("groups")
        st.rerun()


def _tried(file: File, options: Mapping[str, Any]) -> _Card | None:
    """None if the file cannot be read so. Of a large file only the start is tried."""

    def hurry(_stage: str, _share: float | None) -> None:
        if time.monotonic() > deadline:
            raise TimeoutError

    deadline, is_large = time.monotonic() + _SECONDS_TO_TRY, len(file.data) > _MOST_BYTES_TO_TRY
    start = File.of(file.name, file.data[: file.data.rfind(b"\n", 0, _MOST_BYTES_TO_TRY) + 1]) if is_large else file
    options = {name: value for name, value in options.items() if "node" not in name}
    try:
        card = _card(read_graph(start.open(), progress=hurry, **options))
    except TimeoutError:
        return _Card()
    except (InputError, LimitError):
        return _Card() if is_large else None
    return card._replace(counts=f"In the file's start: {card.counts}") if is_large else card


def _card(graph: Graph) -> _Card:
    """The vertices stand in the order of the file, so the first edge is from its first rows."""
    if not graph.num_edges:
        return _Card()
    first = int((graph.degrees > 0).argmax())
    arc, found = graph.indptr[first], graph.report.detected
    one, other = (quoted(graph.labels[end], _LETTERS_OF_A_NAME) for end in (first, graph.indices[arc]))
    sentence = f"{one} is linked to {other}"
    if graph.weights is not None and math.isfinite(weight := graph.weights[arc]):
        is_count = "max_set_size" in found or found.get("repeats") == "count"
        times = "once" if weight == 1 else f"{weight:,.0f} times"
        sentence += f", {times}" if is_count else f", with a weight of {number(weight)}"
        sentence += f" from {column_title(found['weight'])}" if "weight" in found and not is_count else ""
        sentence += ": the nearer, the heavier" if found.get("distances") else ""
    picture, shown = thumbnail(graph)
    counts = f"{counted(graph.num_vertices, 'vertex')}, {counted(graph.num_edges, 'edge')}"
    counts += ", on two sides" if graph.sides is not None else ""
    counts += f" ({shown} vertices drawn)" if shown < graph.num_vertices else ""
    return _Card(sentence, counts, picture, frozenset(graph.report.doubts))
