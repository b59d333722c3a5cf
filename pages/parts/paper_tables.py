"""The three sections of the page The paper."""

import pandas as pd
import streamlit as st

from tdsp_core.datasets.catalogue import LARGE_GRAPHS, SAMPLES
from tdsp_core.datasets.large_graphs import is_cached
from tdsp_core.figures.network_picture import result_picture
from tdsp_core.result import Result
from tdsp_core.solvers.methods import METHODS
from tdsp_core.studies import paper
from tdsp_core.words import counted

from .counting import choose_k
from .markdown import duration, escape
from .pictures import show_picture
from .sidebar.picker import choose_graph, load_graph
from .state.address import linked
from .state.running import attempt, run, time_limit

_DECIMALS = 1, 2, 3, 2, 3


def table_2() -> None:
    entries = {name: run("Solving", paper.table_2_entries, load_graph(name)) for name in paper.TABLE_2_GRAPHS}
    better = [entry for rows in entries.values() for entry in rows if entry.beats_an_exact_entry]
    st.subheader(f"Printed as exact, but not optimal: {counted(len(better), 'entry', 'entries')}", anchor=False)
    for column, entry in zip(st.container(key="abreast").columns(len(better) or 1, border=True), better, strict=False):
        with column.container(gap="xsmall"):
            _better_set(entry)

    st.subheader("The whole table", anchor=False)
    st.caption(
        "Ours, then :gray[(the paper's)]. :orange-background[Marked] figures differ by more than its loose rounding. "
        "DS and TDS are exact; ½-DS and ⅓-TDS are by peeling."
    )
    for rows in zip(*entries.values(), strict=True):
        cells = {SAMPLES[entry.result.graph.name].title: _cells(entry) for entry in rows}
        st.table(pd.DataFrame(cells, index=pd.Index(paper.MEASURES, name=f"**{rows[0].row}**")), border="horizontal")

    st.subheader("The other differences", anchor=False)
    others = [entry for rows in entries.values() for entry in rows if any(entry.differs) and entry not in better]
    st.markdown("\n".join(f"- **{_title(entry)}.** {_why_different(entry)}" for entry in others))
    st.caption(
        "Peeling depends on how ties are broken; here the vertex that comes first in the sample goes first. "
        "The paper's Table 1 counts each edge of C. elegans twice, and its text gives Football's edge density of 0.094 "
        "as 0.0094."
    )


def _title(entry: paper.Entry) -> str:
    return f"{SAMPLES[entry.result.graph.name].title}, {entry.row}"


def _better_set(entry: paper.Entry) -> None:
    found, measure = entry.result, entry.objective
    st.markdown(f"**{_title(entry)}**")
    st.markdown(
        f"{paper.MEASURES[measure]}: **{entry.ours[measure]:.2f}**, against the paper's {entry.printed[measure]}. "
        f"These {found.size} vertices hold {found.motif.counted(found.num_cliques)}: {found.verdict}."
    )
    show_picture(run("Drawing", result_picture, found), _title(entry), height=220)
    if st.button("Open it", f"open-{_title(entry)}", icon=":material/hub:"):
        choose_graph(found.graph.name)
        st.session_state.update(k=found.k, method="exact")
        st.switch_page("app.py")


def _cells(entry: paper.Entry) -> list[str]:
    cells = []
    for ours, decimals, printed, differs in zip(entry.ours, _DECIMALS, entry.printed, entry.differs, strict=True):
        text = f"{ours:.{decimals}f}"
        cells.append(f"{f':orange-background[**{text}**]' if differs else text} :gray[({printed})]")
    return cells


def _why_different(entry: paper.Entry) -> str:
    if entry.printed_size == entry.result.size:
        measures = " and ".join(name.lower() for name, off in zip(paper.MEASURES, entry.differs, strict=True) if off)
        return f"The size and the other measures agree, so the printed figure for {measures} is probably a slip."
    return (
        f"We find {entry.result.size} vertices, the paper about {entry.printed_size}. "
        f"{paper.MEASURES[entry.objective]}: {entry.ours[entry.objective]:.2f}, "
        f"against its {entry.printed[entry.objective]}."
    )


def exact_methods() -> None:
    st.markdown(
        "The paper gives three exact methods, and this product adds a faster one. All must find the same score."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = linked("on", "football", paper.TABLE_2_GRAPHS)
        st.selectbox("Graph", paper.TABLE_2_GRAPHS, format_func=lambda key: SAMPLES[key].title, key="on", width=240)
        k = choose_k()
    table, results = st.empty(), {}
    # The linear program is the slowest, so the others need not wait for it.
    for method in sorted((key for key, each in METHODS.items() if each.exact), key=lambda key: key == "lp"):
        title = METHODS[method].title
        if found := attempt(title, paper.timed, load_graph(name), k, method, time_limit()):
            results[title] = found
            rows = [(f"{r.size:,}", str(r.density), escape(r.verdict), duration(r.seconds)) for r in results.values()]
            table.table(pd.DataFrame(rows, list(results), ["Vertices", "Score", "Proved", "Time"]), border="horizontal")
    finished = [found for found in results.values() if found.optimal and not found.stopped_early]
    if len({found.density for found in finished}) > 1:
        st.error("The methods disagree, which is a fault of this product.")
    elif len(finished) > 1:
        st.success(
            f"{len(finished)} methods agree on a score of exactly {finished[0].density}.", icon=":material/check:"
        )
    for title, found in results.items():
        if found.stopped_early:
            st.caption(escape(f"{title}: {' '.join(found.notes)}"))


def table_3() -> None:
    st.markdown(
        "Peeling on the largest component, as in the paper, and the exact TDS, which the paper could not afford. "
        "Ours, then :gray[(the paper's)]."
    )
    titles = {name: (SAMPLES | LARGE_GRAPHS)[name].title for name in paper.PRINTED_TABLE_3}
    table, rows, missing = st.empty(), {}, []
    for name, printed in paper.PRINTED_TABLE_3.items():
        if name in SAMPLES or is_cached(name) or st.session_state.get(f"fetch-{name}"):
            groups = run(f"Solving {titles[name]}", paper.table_3_groups, load_graph(name))
            for row, found, figures in zip(("½-DS", "⅓-TDS", "TDS (exact)"), groups, [*printed, ""], strict=True):
                rows[f"**{titles[name]}**, {row}"] = _table_3_cells(found, figures.split())
            columns = ["Vertices", "Edge density", "Triangle density"]
            table.table(pd.DataFrame.from_dict(rows, "index", columns=columns), border="horizontal")
        else:
            missing.append(name)
    st.caption(
        "Ours is :orange-background[marked] where its size is not the printed one. The public files give ca-Astro's "
        "printed figures, but not most of the others, and the paper does not say enough to tell why."
    )
    if missing:
        st.subheader("Not on this computer yet", anchor=False)
        st.caption("A click downloads the graph once, into the cache folder, and adds its row.")
        with st.container(horizontal=True):
            for name in missing:
                st.button(
                    titles[name], f"fetch-{name}", icon=":material/download:", help=escape(LARGE_GRAPHS[name].url)
                )


def _table_3_cells(found: Result, printed: list[str]) -> list[str]:
    ours = [f"{found.size}", f"{found.edge_density:.2f}", f"{found.triangle_density:.3f}"]
    if not printed:
        return ours
    if int(printed[0]) != found.size:
        ours[0] = f":orange-background[**{ours[0]}**]"
    return [f"{mine} :gray[({theirs})]" for mine, theirs in zip(ours, printed, strict=True)]
