"""What the lesson pages share: the choice of graph, and the player with the one screen that it shows.

The player moves through a screen's frames without the server, so it is the browser that writes the address.
The server reads the address once, when the visitor arrives on the page, and is told of each change of screen.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any
from uuid import uuid4

import streamlit as st

from pages.parts.markdown import escape
from pages.parts.page_frame import PAGES, script_of
from pages.parts.state.address import note, refuse, write
from pages.parts.state.running import attempt
from tdsp_core import InputError, LimitError
from tdsp_core.graph import Graph
from tdsp_core.lessons import links, typed
from tdsp_core.lessons.examples import EXAMPLES, OWN, RANDOM, example_text
from tdsp_core.lessons.storyboard import Screen, Topic
from tdsp_core.lessons.subject import KS, Subject
from tdsp_core.words import clique_name

from . import components


class Lesson:
    """One run of a lesson's page. Making it draws the toolbar."""

    def __init__(self, name: str, examples: Sequence[str], limits: typed.Limits) -> None:
        self._name, self._limits, self._examples = name, limits, [*examples, OWN]
        self._memory: dict[str, Any] = st.session_state.setdefault(f"lesson-{name}", {"example": examples[0]})
        self._link: dict[str, str] | None = None
        self._numbers: dict[str, str] = {}
        # Streamlit forgets a page's widgets when the visitor leaves it.
        if f"{name}-example" not in st.session_state:
            self._arrive()
        st.html(components.FOLDER / "toolbar.css")
        self._toolbar = st.container(horizontal=True, key="lesson-toolbar")
        self.example = self._memory["example"] = self._toolbar.selectbox(
            "Graph",
            self._examples,
            format_func=lambda example: EXAMPLES[example].title,
            key=f"{name}-example",
            label_visibility="collapsed",
            width=250,
        )

    def number(self, name: str, label: str, default: int, low: int, high: int) -> int:
        """An input for a whole number that is kept in the address."""
        key = self._prepare_number(name, default, low, high)
        value = self._memory[name] = st.number_input(f"{label} ({low}–{high})", low, high, key=key, width=240)
        self._numbers[name] = str(value)
        return value

    def choose_k(self) -> int:
        k = self._memory["k"] = self._toolbar.selectbox(
            "What is counted",
            KS,
            format_func=lambda k: clique_name(k).capitalize(),
            key=self._prepare_number("k", 3, min(KS), max(KS)),
            label_visibility="collapsed",
            width=125,
        )
        self._limits = replace(self._limits, k=k)
        if k != 3:
            self._numbers["k"] = str(k)
        return k

    def play(self, topics: Mapping[str, Topic], about: Callable[[Graph], object] | None = None) -> None:
        """Build and show the screen that is open or, if that fails, the reason.

        A screen is built from `about(graph)`, which by default is the graph as a `Subject`.
        """
        if self._memory["screen"] not in topics:
            if self._link and "screen" in self._link:
                refuse("screen", self._link["screen"])
            self._memory["screen"] = next(iter(topics))
        topic, screen = topics[self._memory["screen"]], None
        if self.example != RANDOM:
            self._editor()
        with st.container(key="lesson-status"):
            if (graph := self._graph()) is not None:
                screen = attempt("Preparing the lesson", topic.build, (about or self._subject)(graph))
        if screen and topic.is_fixed:
            st.html("<style>.st-key-lesson-toolbar { display: none }</style>")
        if screen and self._link is not None:
            self._memory["start"], unusable = links.opening(screen, self._link)
            for name in unusable:
                refuse(name, self._link[name])
        if screen:
            self._player(topics, screen)

    def _subject(self, graph: Graph) -> Subject:
        return Subject(graph, self._limits.k, EXAMPLES[self.example].places, self._limits)

    def _arrive(self) -> None:
        link = self._link = st.query_params.to_dict()
        example = link.get("example", OWN if "edges" in link else self._memory["example"])
        if example not in self._examples:
            refuse("example", example)
            example = OWN if "edges" in link else self._examples[0]
        if "edges" in link and example != RANDOM:
            try:
                _drafts().setdefault(example, links.unpacked(link["edges"]))
            except InputError as error:
                note(f"{error} The usual example is shown.")
                example = self._examples[0]
                link.pop("picked", None)
        if not link:
            # While Streamlit knows of no query it reports the browser's, which the frame would take for a new link.
            write("example", [example])
        else:
            self._memory.pop("k", None)  # a link names k only if it is not 3
        st.session_state[f"{self._name}-example"] = example
        self._memory.update(screen=link.get("screen"), start={}, visit=uuid4().hex)

    def _prepare_number(self, name: str, default: int, low: int, high: int) -> str:
        """Give a widget its value from the link or from the last visit. Returns the widget's key."""
        if self._link and name in self._link:
            text = self._link[name]
            if text.isdecimal() and len(text) <= len(str(high)) and low <= int(text) <= high:
                self._memory[name] = int(text)
            else:
                refuse(name, text)
        key = f"{self._name}-{name}"
        st.session_state.setdefault(key, self._memory.get(name, default))
        return key

    def _address(self) -> dict[str, str]:
        address, draft = {"example": self.example, **self._numbers}, _drafts().get(self.example)
        if draft is not None and len(draft) <= typed.LONGEST_TEXT:
            address["edges"] = links.packed(draft)
        return address

    def _text(self) -> str:
        return _drafts().get(self.example, example_text(self.example))

    def _graph(self) -> Graph | None:
        if self.example == RANDOM:
            return Graph.from_edges([], [], [])
        try:
            return typed.read_typed(self._text(), self._limits)
        except (InputError, LimitError) as error:
            st.error(escape(f"{error} Mend it under Edit."), icon=":material/error:")
            return None

    def _editor(self) -> None:
        example, key = self.example, f"lesson-text-{self.example}"
        st.session_state[key] = self._text()
        is_changed = example != OWN and example in _drafts()
        with self._toolbar.popover("Edit (changed)" if is_changed else "Edit", key="lesson-edit"):
            st.text_area(
                f"One edge a line: **A B** or **Ann Lee, Bo**. This lesson draws {self._limits}.",
                key=key,
                height=280,
                width=300,
                on_change=lambda: _drafts().update({example: st.session_state[key]}),
            )
            with st.container(horizontal=True):
                st.button("Draw it", type="primary")  # any click takes the text in
                if is_changed:
                    st.button("Discard the edits", on_click=_discard, args=(example,))

    def _player(self, topics: Mapping[str, Topic], screen: Screen) -> None:
        address, key, onward = self._address(), f"{self._name}-player", _page_after(self._name)
        lesson = {
            "id": repr(address),
            "visit": self._memory["visit"],
            # For a message that it has sent before, Streamlit refers the browser to a cache. After quick changes of
            # screen the browser may just have dropped it, and then disconnects. So no two messages are alike.
            "run": uuid4().hex,
            "address": address,
            "start": self._memory["start"],
            "colours": components.COLOURS,
            "topics": [{"name": name, "title": each.title, "isFixed": each.is_fixed} for name, each in topics.items()],
            "screen": {"name": self._memory["screen"], **vars(screen)},
            "onward": PAGES[onward].title,
        }
        events = components.player(self._name)(
            data=lesson,
            key=key,
            on_open_change=lambda: self._memory.update(
                screen=st.session_state[key].get("open") or self._memory["screen"]
            ),
            on_leave_change=lambda: None,
        )
        if events.get("leave"):
            takes_own_graph = self.example == OWN and not PAGES[onward].uses_graph
            st.switch_page(script_of(onward), query_params={"example": OWN} if takes_own_graph else None)


def _drafts() -> dict[str, str]:
    """The text of each edited example. All the lessons share it, so the class types a graph once."""
    return st.session_state.setdefault("lesson-drafts", {})


def _page_after(lesson: str) -> str:
    """The next lesson or, after the last, the page on which to try it all out."""
    lessons = [name for name, page in PAGES.items() if page.section == PAGES[lesson].section]
    return [*lessons, "app"][lessons.index(lesson) + 1]


def _discard(example: str) -> None:
    _drafts().pop(example, None)
