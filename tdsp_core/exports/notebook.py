"""How a result and a list of groups display in a notebook: as their picture and their table."""

from html import escape

import pandas as pd

from ..figures.network_picture import result_picture
from ..figures.svg import to_svg
from ..figures.viewer import viewer_html
from ..figures.whole_picture import whole_picture
from ..groups.listed import Groups
from ..result import Result
from ..summaries.summary import summarise
from .reports import members_in_words, table_in_words

_MOST_ROWS = 15
_MOST_EDGES = 1_000_000  # a cell's display should not take longer than its search did


def result_html(result: Result) -> str | None:
    """None, which shows the plain text, if there are no members here to draw."""
    if not result.collected or not result.size:
        return None
    picture = to_svg(result_picture(result)).replace("<svg ", '<svg style="max-width: 100%; height: auto" ', 1)
    return f"<p>{escape(repr(result)[1:-1] + result.scope)}</p>{picture}{_first_rows(members_in_words(result))}"


def groups_html(groups: Groups) -> str:
    summary = summarise(groups)
    about = [f"{summary.count}, found by a heuristic.", summary.coverage, *groups.notes]
    picture = f"<p>A graph of over {_MOST_EDGES:,} edges is drawn in the app, and not here.</p>"
    if groups.graph.num_edges <= _MOST_EDGES:
        page = escape(f"<!doctype html>{viewer_html(whole_picture(summary))}")
        picture = (
            f'<iframe sandbox="allow-scripts" style="width: 100%; height: 620px; border: 0" srcdoc="{page}"></iframe>'
        )
    table = (
        _first_rows(table_in_words(summary).rename(columns=lambda name: summary.columns[name].title)) if groups else ""
    )
    return f"<p>{escape(' '.join(about))}</p>{picture}{table}"


def _first_rows(table: pd.DataFrame) -> str:
    more = f"<p>The first {_MOST_ROWS} of {len(table):,} rows.</p>" if len(table) > _MOST_ROWS else ""
    return table.head(_MOST_ROWS).to_html(index=False, border=0, classes="tex2jax_ignore mathjax_ignore") + more
