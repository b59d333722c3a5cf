"""The buttons that save a result."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from tdsp_core.exports import EXPORTS, Export, Look, file_name
from tdsp_core.figures.picture import Picture
from tdsp_core.figures.svg import Drawing
from tdsp_core.result import Result
from tdsp_core.work import Progress, Work

from ..pictures import ask_for_png
from ..state.fingerprint import fingerprint
from ..state.running import attempt, time_limit

_USUAL = ("xlsx", "html")  # with the picture as PNG


def downloads(result: Result, drawing: Drawing, look: Look) -> None:
    exports = {kind: export for kind, export in EXPORTS.items() if kind != "proof"}
    with save_buttons(exports, partial(file_name, result), result, drawing, look):
        if result.has_proof:
            _proof_button(result)
    if isinstance(drawing, Picture) and not drawing.is_whole:
        st.caption("Drag vertices to make room for their names. The files have them as they are on screen.")


def save_buttons(
    exports: Mapping[str, Export], name: Callable[[str], str], subject: Any, drawing: Drawing | None, look: Look
) -> DeltaGenerator:
    """The usual files, and the others folded away in the container that is returned.

    A file is made when its button is pressed.
    """
    usual, key = st.container(gap="xsmall"), fingerprint(name("svg"))
    others = st.expander("Other formats", key=f"others-{key}").container(horizontal=True, gap="xsmall")
    if drawing:
        about, png = "The picture as it is on screen, on white, and sharp enough for print.", name("svg")[:-3] + "png"
        usual.button("Picture (PNG)", help=about, on_click=ask_for_png, args=(png,), width="stretch")
    for kind, export in exports.items():
        with usual if kind in _USUAL else others:
            write = partial(export.write, subject, replace(look, drawing=drawing))
            _save_button(export, write, name(kind), "stretch" if kind in _USUAL else "content")
    return others


def _save_button(export: Export, content: Any, name: str, width: Any = "content") -> None:
    st.download_button(export.title, content, name, None, fingerprint(name), export.description, "ignore", width=width)


def _proof_button(result: Result) -> None:
    """A proof can be slow to write, or fail. So the page writes it, where it can show progress and say why."""
    if st.session_state.get("_proof_of") != (of := fingerprint(result)):
        ask = partial(st.session_state.update, _proof_of=of)
        st.button("Write the proof", help=EXPORTS["proof"].description, on_click=ask)
    elif proof := attempt("Writing the proof", _proof, result, time_limit()):
        _save_button(EXPORTS["proof"], proof, file_name(result, "proof"))


def _proof(result: Result, seconds: float, progress: Progress | None = None) -> bytes:
    from tdsp_core.proofs.writer import proof_of

    return EXPORTS["proof"].write(
        replace(result, proof=result.proof or proof_of(result, Work(seconds, None, progress)))
    )


def download_all(groups: list[Result], picture: Drawing | None, key: str) -> None:
    """A menu of the formats that hold all the top groups in one file, and of their `picture` if the page has one."""
    exports = {kind: each for kind, each in EXPORTS.items() if each.holds_many or (kind == "svg" and picture)}
    menu = st.popover("Download all", icon=":material/download:", key=key, on_change="rerun")
    with menu, st.container(gap="xsmall", width=320):
        st.caption("All these groups in one file. In a table, the column “group” is the rank.")
        save_buttons(exports, lambda kind: f"top-{len(groups)}-{file_name(groups[0], kind)}", groups, picture, Look())
