"""The charts that go with one result."""

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from ..quasi_cliques.tightest import Curve
from ..result import Result
from .legend import shortened
from .theme import ACCENT, GROUP, MUTED, plain, styled

_MOST_ON_A_PLAIN_AXIS = 100


def makeup_chart(makeup: pd.DataFrame, group_name: str = "The group") -> go.Figure:
    """Each kind's share of the group beside its share of the graph."""
    figure = go.Figure()
    rows, names = np.arange(len(makeup)), [plain(name) for name in makeup["kind"]]
    for name, column, colour in ((group_name, "group_share", GROUP), ("Whole graph", "graph_share", MUTED)):
        figure.add_bar(
            x=makeup[column],
            y=rows,
            name=plain(name),
            orientation="h",
            marker_color=colour,
            hovertext=names,
            hovertemplate="%{hovertext}: %{x:.1%}",
        )
    ticks = [plain(shortened(name)) for name in makeup["kind"]]
    figure.update_yaxes(tickvals=rows, ticktext=ticks, autorange="reversed", showgrid=False, zeroline=False)
    figure.update_xaxes(tickformat=".0%", showgrid=True, title="Share of the vertices")
    return styled(figure, height=max(220, 100 + 24 * len(makeup)))


def curve_chart(curve: Curve, found: Result, shown: Result) -> go.Figure:
    """Tightness against size: of the tightest groups found, and the bound that no group passes."""
    figure = go.Figure()
    if curve.bounds:
        line = {"color": MUTED, "dash": "dot", "width": 1}
        figure.add_scatter(x=curve.sizes, y=curve.bounds, name="Bound", mode="lines", line=line)
    figure.add_scatter(x=curve.sizes, y=curve.found, name="Tightest found", mode="lines+markers", line_color=MUTED)
    if curve.sizes[-1] > _MOST_ON_A_PLAIN_AXIS:
        figure.update_xaxes(type="log", dtick="D2", minorloglabels="complete")
    for name, group, colour in [("First answer", found, GROUP), ("Shown", shown, ACCENT)][: 1 + (shown is not found)]:
        marker = {"color": colour, "size": 12}
        figure.add_scatter(
            x=[group.size], y=[group.tightness], name=name, mode="markers", marker=marker, showlegend=True
        )
    figure.update_traces(hovertemplate="%{x:,} vertices, %{y:.1%} of pairs linked<extra></extra>")
    figure.update_xaxes(title="Vertices").update_yaxes(title="Tightness", tickformat=".0%", range=[0, 1.08])
    return styled(figure, height=230)
