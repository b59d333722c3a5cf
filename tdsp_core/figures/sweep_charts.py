"""The three panels of the paper's Figure 3, and the rounds of one ε."""

from collections.abc import Sequence
from functools import partial

import pandas as pd
import plotly.graph_objects as go

from ..traces import Round
from .theme import ACCENT, GROUP, MUTED, PALETTE, styled, translucent

_LINES = {
    "rounds": ("Rounds taken", GROUP, "circle"),
    "rounds_bound": ("The bound", ACCENT, None),
    "relative_density": ("Score reached", GROUP, "circle"),
    "guarantee": ("Guarantee 1/(k(1+ε))", ACCENT, None),
    "relative_edge_density": ("Tightness", GROUP, "circle"),
    "relative_triangle_density": ("Triangle density", PALETTE[2], "diamond"),
}


def panels(table: pd.DataFrame, picked: float, with_bound: bool) -> dict[str, go.Figure]:
    """By their titles."""
    relative = partial(_panel, table, picked, "Share of the optimum's", ".0%")
    rounds = ["rounds", "rounds_bound"] if with_bound else ["rounds"]
    return {
        "Rounds until nothing is left": _panel(table, picked, "Rounds", "d", rounds),
        "Score against the optimum": relative(["relative_density", "guarantee"]).update_yaxes(range=[0, 1.06]),
        "Tightness against the optimum": relative(["relative_edge_density", "relative_triangle_density"]),
    }


def _panel(table: pd.DataFrame, picked: float, title: str, style: str, columns: Sequence[str]) -> go.Figure:
    figure = go.Figure()
    for column in columns:
        name, colour, symbol = _LINES[column]
        figure.add_scatter(
            x=table["epsilon"].tolist(),
            y=table[column].tolist(),
            name=name,
            mode="lines+markers" if symbol else "lines",
            line={"color": colour, "dash": "solid" if symbol else "dash"},
            marker={"symbol": symbol, "size": 7},
            showlegend=True,
            hovertemplate=f"ε = %{{x}}: %{{y:{style}}}<extra></extra>",
        )
    figure.add_shape(type="line", x0=picked, x1=picked, y0=0, y1=1, yref="paper", layer="below")
    figure.update_shapes(line={"color": translucent(MUTED, 0.35), "width": 8})
    figure.update_xaxes(title="ε", fixedrange=True).update_yaxes(title=title, rangemode="tozero", fixedrange=True)
    if style == "d":
        figure.update_yaxes(dtick=1 if table[list(columns)].max(axis=None) <= 8 else None)
    else:
        figure.update_yaxes(tickformat=style)
    return styled(figure, height=290).update_layout(margin={"t": 52})


def rounds_table(rounds: Sequence[Round], kept_size: int) -> pd.DataFrame:
    """One row a round. `kept_size` is the size of the set that the method returned."""
    return pd.DataFrame(
        {
            "Round": [
                f"{number} (best)" if each.size == kept_size else str(number) for number, each in enumerate(rounds, 1)
            ],
            "Vertices": [each.size for each in rounds],
            "Cliques": [each.cliques for each in rounds],
            "Score": [float(each.density) for each in rounds],
            "Threshold": [float(each.threshold) for each in rounds],
            "Removed": [each.removed for each in rounds],
        }
    )
