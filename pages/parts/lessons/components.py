"""The lessons' browser component, joined from files of the folder `player`."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from pages.parts.assets import component
from tdsp_core.figures.theme import ACCENT, GROUP, MUTED, PALETTE

FOLDER = Path(__file__).with_name("player")
COLOURS = {"group": GROUP, "accent": ACCENT, "third": PALETTE[2], "fourth": PALETTE[3], "muted": MUTED}

_NEEDS = {"flow_network": ["network", "sharing"]}


def player(lesson: str) -> Callable[..., Any]:
    """It carries the views of this lesson only: the file of the lesson's name, and what that needs."""
    scripts = ["elements", "stage", "graph", "chart", *_NEEDS.get(lesson, []), lesson, "controls", "quiz", "player"]
    styles = [FOLDER / f"{sheet}.css" for sheet in ("player", "panels", "drawing")]
    return component(f"{lesson}_player", js=[FOLDER / f"{script}.js" for script in scripts], css=styles)
