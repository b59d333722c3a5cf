"""Tables that can be read in more than one way: the reading that is taken, the doubts, and the alternatives."""

import json
import uuid
from itertools import combinations, permutations, product
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from tdsp_core import InputError, read_graph
from tests.io.helpers import NAMES, NUMBERED, PAIRS, links, read, rows, unordered, written
from tests.io.test_formats import zipped

FIXTURES = Path(__file__).parents[1] / "fixtures"
TREES = ["ash", "birch", "cedar", "elm", "fir", "hazel", "larch", "maple", "oak", "pine", "rowan", "yew"]
WOOD = nx.relabel_nodes(nx.gnm_random_graph(12, 26, seed=3), dict(enumerate(TREES)))
EDGES = list(WOOD.edges)
MATRIX = nx.to_pandas_adjacency(WOOD, dtype=int)
LATER = {tree: [other for one, other in EDGES if one == tree] for tree in TREES}
WIDEST = max(map(len, LATER.values()))


def table(header, cells, pairs=EDGES):
    return header + "\n" + "".join(",".join(map(str, cells(a, b, n))) + "\n" for n, (a, b) in enumerate(pairs))


def kind(tree):
    return ["tall", "low", "broad"][TREES.index(tree) % 3]


def every_pair(header, no, yes, pairs=permutations):
    return table(header, lambda a, b, _: (a, b, yes if WOOD.has_edge(a, b) else no), pairs(TREES, 2))


def some_pairs(header, no, yes):
    """The edges, and a few of the pairs that are none."""
    pairs = [*EDGES, *list(nx.non_edges(WOOD))[:5]]
    return table(header, lambda a, b, n: (a, b, yes[n % len(yes)] if n < 26 else no, "ABCD"[n % 4]), pairs)


def wide(header, pad="", extra=()):
    lines = (",".join([tree, *extra, *others, *[pad] * (WIDEST - len(others))]) for tree, others in LATER.items())
    return "\n".join([header, *lines, ""])


def series(template):
    return ",".join(template.format(place + 1) for place in range(WIDEST))


def lists(spell):
    return "from,to\n" + "".join(f'{tree},"{spell(others)}"\n' for tree, others in LATER.items() if others)


def book(**sheets):
    def write(file):
        with pd.ExcelWriter(file) as writer:
            for title, frame in sheets.items():
                frame.to_excel(writer, sheet_name=title, index=False)

    return written(write)


ABOUT = pd.DataFrame({"Tree": TREES, "Shape": list(map(kind, TREES)), "Notes": "long text " * 20})
LINKS = pd.DataFrame(EDGES, columns=["Tree", "Neighbour"])
SURE = {
    "flags": every_pair("ego,alter,q7", 0, 1),
    "truth values": every_pair("Var1,Var2,value", "FALSE", "TRUE"),
    "yes and no, each pair once": every_pair("from,to,near", "no", "yes", combinations),
    "present and absent": every_pair("from,to,near", "absent", "present"),
    "flags with decimals": every_pair("from,to,near", "0.00", "1.00"),
    "flags under a plain header": every_pair("Aspen,Beech,Talks", "FALSE", "TRUE"),
    "crosses": every_pair("from,to,near", "", "x"),
    "flags without a header": every_pair("", 0, 1).lstrip().replace(",", " "),
    "flags, the ties first": "from,to,q\n"
    + "".join(sorted(every_pair("", 0, 1).splitlines(True), key=lambda x: x[-2:])[::-1]),
    "a flag that is no tie": table("source,target,directed,old", lambda a, b, n: (a, b, n % 2, int(n % 3 > 0))),
    "kinds first": table("source_type,target_type,node1,node2", lambda a, b, _: (kind(a), kind(b), a, b)),
    "kinds named like the ends": table("source,target,gene_a,gene_b", lambda a, b, _: (kind(a), kind(b), a, b)),
    "years named like the ends": table("person,friend,from,to", lambda a, b, n: (a, b, 1990 + n, 1995 + n)),
    "dates named like the ends": table(
        "who,whom,from,to", lambda a, b, n: (a, b, f"1/{n + 1}/2020", f"2/{n + 1}/2020")
    ),
    "counts named like the ends": table("giver,taker,from_all,to_all", lambda a, b, n: (a, b, n % 7, n % 5)),
    "a code before each name": table(
        "Giver Code,Giver,Taker Code,Taker", lambda a, b, _: (7 * TREES.index(a), a, 7 * TREES.index(b), b), EDGES * 2
    ),
    "nominations": wide("Name," + series("Friend{}")),
    "nominations, R's padding": wide("Pupil," + series("Choice {}"), "NA"),
    "nominations, a code for nobody": wide("Pupil," + series("Choice {}"), "-99"),
    "nominations under one heading": wide("Pupil,Friends" + "," * (WIDEST - 1)),
    "nominations after other columns": wide("Pupil,Age,Class," + series("Pick_{}"), extra=("12", "7b")),
    "pipes in a cell": lists("|".join),
    "semicolons in a cell": lists("; ".join),
    "commas in a cell": lists(", ".join),
    "lines in a cell": lists("\n".join),
    "Python's lists in a cell": lists(repr),
    "Python's tuples in a cell": lists(lambda names: repr(tuple(names))),
    "NumPy's arrays in a cell": lists(lambda names: repr(names).replace(",", "")),
    "R's vectors in a cell": lists(lambda names: f"c({', '.join(map(repr, names))})"),
    "Parquet's lists": pd.DataFrame({"from": LATER.keys(), "to": LATER.values()}).to_parquet(),
    "totals": MATRIX.assign(Total=MATRIX.sum()).T.assign(Total=lambda frame: frame.sum(axis=1)).to_csv(),
    "a column of totals": MATRIX.assign(Sum=MATRIX.sum()).to_csv(),
    "a row of totals": MATRIX.assign(All=MATRIX.sum()).T.to_csv(),
    "numbered rows": MATRIX.reset_index(drop=True).to_csv(),
    "numbered rows, weights": (MATRIX * 2.5).set_axis(range(1, 13)).to_csv(),
    "numbered rows under a title": MATRIX.set_axis(range(1, 13)).to_csv(index_label="id"),
    "numbered rows under a title, weights": (2 * MATRIX).set_axis(range(1, 13)).to_csv(index_label="id"),
    "numbered columns": MATRIX.set_axis(range(1, 13), axis=1).to_csv(),
    "titled rows, numbered columns": pd.DataFrame(EDGES, columns=["from", "to"]).T.to_csv(),
    "titled rows under a title": "Wood\n\n" + pd.DataFrame(EDGES, columns=["from", "to"]).T.to_csv(header=False),
    "a first weight with a space": table("", lambda a, b, n: (a, b, n or "1 200")).lstrip(),
    "titled rows": pd.DataFrame(EDGES, columns=["source", "target"]).T.to_csv(header=False),
    "R's NA": '"from","to"\n' + rows('"{a}","{b}"', EDGES * 90) + 'NA,"ash"\n"elm",NA\nNA,NA\n',
    "Excel's errors": table("from,to", lambda a, b, _: (a, b), [*EDGES, ("ash", "#REF!"), ("#N/A", "elm")]),
    "a German Excel's errors": table("from,to", lambda a, b, _: (a, b), [*EDGES, ("ash", "#BEZUG!")]),
    "errors in a matrix": MATRIX.replace(0, "#DIV/0!").to_csv(),
    "the second sheet": book(Sheet1=ABOUT, Sheet2=LINKS),
    "the smaller file": zipped({"a.csv": ABOUT.to_csv(index=False), "b.csv": LINKS.to_csv(index=False)}),
    "decimal commas after a row number": "Nr.;Absender;Empfänger;Betrag\n" + rows("{n};{a};{b};{n},50", EDGES),
    "yes and no in Portuguese": every_pair("origem,destino,q1", "não", "sim"),
    "a matrix of Y and N": MATRIX.replace({0: "N", 1: "Y"}).to_csv(),
    "a matrix of ticks": MATRIX.replace({0: "", 1: "✓"}).to_csv(),
    "a matrix with dashes": MATRIX.replace(0, "—").to_csv(),
    "a pivot table": "Count of n,Column Labels"
    + "," * 12
    + "\n"
    + MATRIX.assign(**{"Total général": MATRIX.sum()}).replace(0, "").to_csv(index_label="Row Labels"),
    "none, in a column far from the ends": table(
        "from,to,year,fee", lambda a, b, n: (a, b, 2001, ["none", "low"][n % 2])
    ),
    "Norway": table("from,to,country", lambda a, b, n: (a, b, ["NO", "SE"][n % 2])),
    "a header that is repeated": 2 * table("Giver,Taker,Hours", lambda a, b, n: (a, b, n + 1)),
    "ideographic commas in a cell": lists("、".join),
    "nominations, a survey's numbering": "".join(
        f"R_{n}x,{line}" if n else f"ResponseId,{line}"
        for n, line in enumerate(wide("Q1," + series("Q2_{}")).splitlines(True))
    ),
    "a table of vertices above": "Id,Label\n"
    + "".join(f"{tree},{tree.upper()}\n" for tree in TREES)
    + "\nSource,Target\n"
    + rows("{a},{b}", EDGES),
    "binary columns": written(
        lambda file: pq.write_table(
            pa.table(
                {
                    "key": pa.array([uuid.UUID(int=n << 100).bytes for n in range(26)], pa.uuid()),
                    "blob": [b"\xff\0"] * 26,
                    "view": pa.array(["x"] * 26, pa.string_view()),
                    "wait id": pa.array(range(26), pa.duration("s")),
                    "source": [a.encode() for a, _ in EDGES],
                    "target": pa.array([b for _, b in EDGES]).dictionary_encode(),
                }
            ),
            file,
        )
    ),
}
UNNAMED = {
    "a kind after each end": table("Name,Dept,Colleague,Colleague Dept", lambda a, b, _: (a, kind(a), b, kind(b))),
    "kinds as labels": table("Source Label,Target Label,who,whom", lambda a, b, _: (kind(a), kind(b), a, b)),
    "a number named like the second end": table("source,target,target_2020", lambda a, b, n: (a, b, 7 * n)),
}
DOUBTFUL = {
    "counts for every pair": every_pair("Var1,Var2,Freq", 0, 3),
    "some pairs, flagged": table(
        "a,b,is_linked", lambda a, b, n: (a, b, int(n < 26)), [*EDGES, *list(nx.non_edges(WOOD))[:5]]
    ),
    "margins by another name": MATRIX.assign(Degree=MATRIX.sum()).to_csv(),
    "a row and a column of means": MATRIX.assign(Mean=MATRIX.mean()).T.assign(Mean=0.4).to_csv(),
    "ampersands in a cell": lists(" & ".join),
    "short names across": MATRIX.rename(columns=lambda name: name[:2].upper() + "_").to_csv(),
    "long rows": pd.DataFrame(EDGES).T.to_csv(header=False, index=False),
    "long rows with pandas' numbers": pd.DataFrame(EDGES).T.to_csv(),
    "a word for every pair": every_pair("ego,alter,q4", "never", "weekly"),
    "a kind of link, flagged": table("source,target,cross_link", lambda a, b, n: (a, b, n % 2)),
    "names written once": "from,to\n"
    + "".join(f"{tree * (not n)},{other}\n" for tree in TREES for n, other in enumerate(LATER[tree])),
}


@pytest.mark.parametrize("case", SURE | UNNAMED | DOUBTFUL)
def test_the_table_is_read_as_it_was_meant(case, either_parser):
    graph = read((SURE | UNNAMED | DOUBTFUL)[case])
    assert (links(graph), sorted(graph.ids)) == (unordered(EDGES), TREES)
    assert bool(graph.report.doubts) == (case not in SURE)
    assert set(graph.report.doubts) <= set(graph.report.warnings)


@pytest.mark.parametrize("case", ["flags", "nominations", "pipes in a cell", "totals", "numbered rows", *DOUBTFUL])
def test_the_other_reading_is_on_offer(case):
    content = (SURE | DOUBTFUL)[case]
    other = read(content).report.alternatives[0]
    try:
        assert links(read(content, **other.options)) != unordered(EDGES)
    except InputError as error:
        assert (case, "12 rows and 13 columns" in str(error)) == ("margins by another name", True)


@pytest.mark.parametrize(
    ("name", "vertices", "edges"),
    [
        ("every-pair-with-flag.csv", 10, 20),
        ("names-like-missing.csv", 5, 7),
        ("nominations.csv", 10, 30),
        ("kinds-before-names.csv", 10, 20),
        ("r-missing-end.csv", 10, 20),
        ("merged-sources.xlsx", 10, 20),
        ("elements-connections.xlsx", 10, 20),
        ("failed-lookups.xlsx", 5, 7),
        ("long-ids-with-a-gap.parquet", 5, 10),
        ("kumu-blueprint.json", 10, 20),
        ("neo4j-lines.json", 10, 20),
        ("vosviewer.json", 11, 20),
        ("ndex.cx", 10, 20),
    ],
)
def test_files_as_tools_write_them(name, vertices, edges):
    graph = read_graph(FIXTURES / name)
    assert (graph.num_vertices, graph.num_edges, graph.report.doubts) == (vertices, edges, [])


@pytest.mark.parametrize(
    ("content", "words", "mended"),
    [
        (every_pair("from,to,kind", "far", "near"), "every pair", None),
        (table("from,to", lambda a, b, _: (a, b), [*EDGES, *product(TREES, ["Total"])]), "“Total”", EDGES),
        (table("from,to", lambda a, b, _: (a, b), [*EDGES, *product(TREES[:9], ["unknown"])]), "“unknown”", EDGES),
        (table("from,to", lambda a, b, _: (a, b), [*EDGES, *product(TREES[:2], ["NULL"])]), "“NULL”", EDGES),
        (table("a,b,label", lambda a, b, n: (a, b, int(n < 9))), "whether the tie exists", EDGES[:9]),
        (
            json.dumps([{"from": a, "to": b, "on": a < b} for a, b in combinations([*TREES[::-1], "z"], 2)]),
            "“on”",
            None,
        ),
        (table("from,to", lambda a, b, _: (a, b), [*EDGES, ("Total", 26)]), "“Total”", EDGES),
        (
            table("from,to", lambda a, b, _: (a, b), [*EDGES * 90, ("ash", "elm|oak")]),
            "“elm|oak”",
            [*EDGES, ("ash", "elm"), ("ash", "oak")],
        ),
        (rows("{a},{b}", [*EDGES[:5], ("source", "target"), *EDGES[5:]]), "like a header", EDGES),
        (some_pairs("bait,prey,growth,plate", "none", ["weak", "strong"]), "“growth” is “none”", EDGES),
        (some_pairs("bait,prey,assay,plate", "Not detected", ["Detected"]), "“Not detected”", EDGES),
        (some_pairs("from,to,spoke,wave", "no", ["yes"]), "“spoke” is “no”", EDGES),
        (some_pairs("from,to,seen,site", "absent", ["present"]), "“absent”", EDGES),
        (table("from,to", lambda a, b, _: (a, b), [*EDGES, *product(TREES[:3], ["NA"])]), "“NA”", EDGES),
        (table("from,to", lambda a, b, _: (a, b), [*EDGES, *product(TREES[:3], ["none"])]), "“none”", EDGES),
        ("ego,alter\n" + rows("{a},{b}", [*NUMBERED, *product("123", ["-1"])]), "“-1”", NUMBERED),
        ("ego,alter\n" + rows("{a},{b}", [*NUMBERED, *product("123", ["999"])]), "“999”", NUMBERED),
        (
            "from,to,value\n"
            + rows("{a},{b},5", EDGES)
            + "".join(f"{tree},World,{5 * len(to)}\n" for tree, to in LATER.items() if to),
            "“World”",
            EDGES,
        ),
        ("Source,Target\n" + rows("{a},{b}", EDGES) + "\nId,Shape\nash,tall\nelm,low\n", "“Id”, “Shape”", None),
        (2 * ("giver,taker\n" + rows("{a},{b}", EDGES)), "If it is a header", EDGES),
        (
            table("from,to,,from,to", lambda a, b, n: (a, b, "", *EDGES[n + 13]), EDGES[:13]),
            "several ways",
            EDGES[13:],
        ),
        (ABOUT.set_axis(["Tree", "Type", "Size"], axis=1).iloc[:, :2].to_csv(index=False), "table of vertices", None),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_signs_of_a_misreading_are_doubts(content, words, mended):
    report = read(content).report
    assert words in " ".join(report.doubts)
    if mended:
        others = [read(content, **other.options) for other in report.alternatives]
        assert (unordered(mended), []) in [(links(again), again.report.doubts) for again in others]


@pytest.mark.parametrize(
    "header", ["customer,product", "Gene,Disease,Score", "actor,movie,year", "user,item,rating,date"]
)
def test_a_plain_header_raises_no_warning(header):
    bought = [(a, b.upper() + "!") for a, b in EDGES]
    graph = read(table(header, lambda a, b, n: (a, b, 1 + n % 5, "2020-01-01")[: header.count(",") + 1], bought))
    assert (links(graph), graph.report.warnings) == (unordered(bought), [])


@pytest.mark.parametrize(
    "names", [["Ode, B", "Ode", "Lee, A", "Lee, B", "Wu, A"], ["a/b", "sp|P1|X", "sp|P2|Y", "b c", "b"]]
)
def test_a_name_with_a_separator_stays_whole(names):
    pairs = [(names[NAMES.index(a)], names[NAMES.index(b)]) for a, b in PAIRS]
    assert links(read("from\tto\n" + rows("{a}\t{b}", pairs))) == unordered(pairs)


def test_a_product_of_two_words_stays_whole():
    goods = ["oil", "olive", "rice", "wine", "olive oil", "rice wine", "rice oil", "oil and wine"]
    bought = [(tree, goods[(place + step) % 8]) for place, tree in enumerate(TREES) for step in (0, 3)]
    graph = read(table("customer,product", lambda a, b, _: (a, b), bought))
    assert (links(graph), graph.report.warnings) == (unordered(bought), [])


def test_na_is_missing_among_numbers_but_a_name_among_names():
    assert links(read("from,to\n" + rows("{a},{b}", NUMBERED) + "1,NA\nNaN,2\n")) == unordered(NUMBERED)
    assert "NA" in read("from,to\nNA,ZA\nZA,BW\n").ids
    assert read('"from","to"\n"NA","ZA"\n"ZA",NA\n').ids == ("NA", "ZA")


def test_every_pair_within_each_class():
    pairs = [pair for trees in (TREES[:6], TREES[6:]) for pair in permutations(trees, 2)]
    graph = read(table("i,j,q", lambda a, b, _: (a, b, int(WOOD.has_edge(a, b))), pairs))
    assert (links(graph), graph.num_vertices) == (unordered(pairs) & unordered(EDGES), 12)


@pytest.mark.parametrize(
    "content",
    [
        ",x,y,z\na,1,0,1\nb,0,1,1\nc,1,1,1\nd,1,1,0\nTotal,3,3,3\n",
        "site,x,y,z,Total\na,1,0,1,2\nb,0,1,1,2\nc,1,1,1,3\nd,1,1,0,2\nTotal,3,3,3,9\n",
    ],
)
def test_a_small_dense_matrix_loses_its_totals_without_a_question(content):
    graph = read(content)
    assert (sorted(graph.ids), graph.num_edges, graph.report.doubts) == (list("abcdxyz"), 9, [])


def test_a_two_mode_table_of_counts_with_margins():
    counts = pd.crosstab(pd.Series([a for a, _ in EDGES]), pd.Series([kind(b) for _, b in EDGES]), margins=True)
    graph = read(counts.rename_axis(None).to_csv())
    assert (links(graph), graph.edge_weights().sum()) == (unordered((a, kind(b)) for a, b in EDGES), 26)


@pytest.mark.parametrize(
    ("cells", "weights", "is_doubtful"),
    [
        (["1,200", "950", "13,400"], [1200, 950, 13400], True),
        (["1,200", "0,5", "3"], [1.2, 0.5, 3], False),
        (["1,200", "2,500.5", "3"], [1200, 2500.5, 3], False),
        (["1.200", "1.200,50", "3"], [1200, 1200.5, 3], False),
        (["1.200", "950", "2.000"], [1200, 950, 2000], True),
        (["1.200", "2.500", "3.125"], [1.2, 2.5, 3.125], False),
        (["1,234", "2,500", "3,125"], [1.234, 2.5, 3.125], True),
        (["1 200", "1\u202f200,5", "1'000'000"], [1200, 1200.5, 1e6], False),
        (["１２００", "０．５", "−3"], [1200, 0.5, -3], False),
        (["$1,200.00", "(3)", "50%"], [1200, -3, 0.5], False),
        (["1,5e3", "12,34,567", "1,5E-1"], [1500, 1234567, 0.15], False),
    ],
)
def test_the_form_of_numbers_is_settled_for_the_whole_column(cells, weights, is_doubtful, either_parser):
    graph = read("from;to;weight\n" + "".join(f"hub;{end};{cell}\n" for end, cell in zip("abc", cells, strict=True)))
    assert (graph.edge_weights().tolist(), "decimal mark" in str(graph.report.doubts)) == (weights, is_doubtful)


@pytest.mark.parametrize(
    "template",
    [
        'graph [ edge [ source 1 target 2 weight "%s" ] ]',
        'graph { a -- b [weight="%s"] }',
        '[{"source": "a", "target": "b", "weight": "%s"}]',
        "*Vertices 2\n*Edges\n1 2 %s\n",
    ],
)
def test_a_graph_format_has_decimal_points_and_doubts_a_comma(template):
    for cell, weight, is_doubtful in (("2.125", 2.125, False), ("2,5", 2.5, False), ("1,200", 1.2, True)):
        graph = read(template % cell)
        assert (graph.edge_weights().tolist(), bool(graph.report.doubts)) == ([weight], is_doubtful)
    assert read(template % cell, **graph.report.alternatives[0].options).edge_weights().tolist() == [1200]


def test_numbered_nominations_as_pandas_writes_them():
    frame = pd.DataFrame([[1, 2, 3, 4], [2, 3, 4, None], [3, 4, None, None], [4, 5, None, None], [5, None, None, None]])
    assert links(read(frame.to_csv(header=["id", "friend1", "friend2", "friend3"], index=False))) == unordered(NUMBERED)


def test_a_late_number_settles_the_early_ones(either_parser):
    content = "from;to;weight\n" + "a;b;1.200\n" * 2500 + "b;c;7,5\n"
    assert read(content).edge_weights().tolist() == [1200, 7.5]
    assert read(content, decimal=".").edge_weights().tolist() == [1.2, 7.5]


@pytest.mark.parametrize(
    "content",
    [
        table("from,to,interaction", lambda a, b, n: (a, b, "Physical" if n < 9 else "genetic")),
        "".join(f"{a} {'physical' if n < 9 else 'genetic'} {b}\n" for n, (a, b) in enumerate(EDGES)),
        "graph { edge [interaction=physical]" + rows("{a} -- {b}", EDGES[:9]) + "edge [interaction=no] ash -- x }",
    ],
    ids=["table", "sif", "dot"],
)
def test_edges_are_filtered_by_any_column(content, either_parser):
    assert "physical" in map(str.lower, read(content).report.values["interaction"])
    assert links(read(content, where={"interaction": "physical"})) == unordered(EDGES[:9])
    with pytest.raises(InputError, match=r"No edge has “x” under “interaction”\. The values include “.hysical”"):
        read(content, where={"interaction": ["x"]})


@pytest.mark.parametrize(("case", "beside"), [("the second sheet", "Sheet1"), ("the smaller file", "a.csv")])
def test_a_node_table_beside_the_edges_is_offered(case, beside):
    assert read(SURE[case]).report.node_table_beside == beside
    assert list(read(SURE[case], nodes=SURE[case]).attributes) == ["Shape", "Notes"]


@pytest.mark.parametrize("twin", ["ａｎａ", "ana."])
def test_names_that_look_alike_are_kept_apart_with_a_warning(twin):
    assert f"“ana” / “{twin}”" in read(rows("{a},{b}", [*PAIRS, (twin, "ben")])).report.warnings[0]


@pytest.mark.parametrize(("last", "is_warned"), [("zed", False), ("ELI", True)])
def test_ignored_rows_are_a_warning_only_if_they_may_be_misspelt(last, is_warned):
    nodes = "id,level\n" + "".join(f"{name},1\n" for name in [*NAMES[:-1], last])
    assert bool(read(rows("{a},{b}"), nodes=nodes, extra_nodes=False).report.warnings) == is_warned


def test_p_values_choose_the_edges_but_do_not_weigh_them():
    content = "from,to,p\na,b,1e-9\nb,c,0.01\nc,a,0.4\n"
    graph = read(content, max_weight=0.05)
    assert (graph.num_edges, graph.edge_weights()) == (2, None)
    assert "the graph keeps none" in str(read("from,to,p\na,b,0.01\n", max_weight=0.05).report)
    assert read(content, min_weight=0, max_weight=0.05).edge_weights().tolist() == [1e-9, 0.01]


def test_rows_of_the_node_table_that_match_nothing_can_be_ignored():
    edges, nodes = rows("{a},{b}"), "id,level\nzed,1\nben,2\n"
    assert read(edges, nodes=nodes).num_vertices == 6
    graph = read(edges, nodes=nodes, extra_nodes=False)
    assert (sorted(graph.ids), graph.attributes["level"][0]) == (NAMES, 2)
    assert "ignored: 1 (“zed”)" in str(graph.report)


@pytest.mark.parametrize(
    ("hub", "spell"), [("NA", lambda tree: tree[:2].upper()), ("Total", str.title), ("Nan", str.title)]
)
def test_a_hub_may_be_named_like_a_gap_or_a_total(hub, spell):
    spokes = [(hub, spell(tree)) for tree in TREES[:7]] + [(spell(tree), hub) for tree in TREES[7:9]]
    pairs = [(spell(a), spell(b)) for a, b in EDGES] + spokes
    graph = read("from,to\n" + rows("{a},{b}", pairs))
    assert (links(graph), graph.report.warnings) == (unordered(pairs), [])


def test_years_are_not_taken_for_weights_unnoticed():
    graph = read(table("from,to,year,tonnes", lambda a, b, n: (a, b, 2000 + n, n)), min_weight=20)
    assert (links(graph), graph.report.doubts) == (unordered(EDGES[20:]), [])
    content = table("", lambda a, b, n: (a, b, 2000 + n, n)).lstrip()
    assert "seems to hold times" in read(content, min_weight=20).report.doubts[0]
    assert read(table("sum,from,to,Nr", lambda a, b, n: (n % 7, a, b, n + 1)), min_weight=5).report.doubts
    assert read(content, weight=3, min_weight=20).report.doubts == []


def test_one_of_a_series_of_weights_is_not_taken_for_all():
    content = "Name,Friend1,Hours1,Friend2,Hours2\nana,ben,9,cy,1\nben,cy,8,dee,2\ncy,dee,7,ana,6\ndee,ana,3,ben,4\n"
    with pytest.raises(InputError, match="Choose the weight"):
        read(content, min_weight=5)


def test_points_among_hundreds_may_group_thousands():
    report = read("from\tto\tweight\na\tb\t622\nb\tc\t1.244\n", min_weight=600).report
    assert report.alternatives[0].options == {"decimal": ","}


def test_links_in_one_cell_are_known_under_any_header_and_asked_about():
    text = table("edge,load", lambda a, b, n: (f"{a} (pp) {b}", 1000 + 7 * n))
    graph = read(text)
    assert links(graph) == unordered(EDGES) and graph.report.doubts
    assert read(text, **graph.report.alternatives[0].options).num_vertices == 2 * len(EDGES)


def test_an_r_beyond_one_is_not_trusted_as_a_correlation():
    assert read(table("source,target,r,g", lambda a, b, n: (a, b, n * 7 % 11, n * 5 % 7))).weights is None
    assert read(table("source,target,r,g", lambda a, b, n: (a, b, (n + 1) / 40, n * 5 % 7))).weights is not None


def test_a_weight_that_is_only_hinted_at_can_be_declined():
    report = read(table("source,target,overlap", lambda a, b, n: (a, b, 2 + n * 7 % 11))).report
    assert {"weight": False} in [other.options for other in report.alternatives]


def test_a_number_in_networkxs_braces_is_taken_or_named():
    def written_with(key):
        return "".join(f"{a} {b} {{'{key}': {n + 1}}}\n" for n, (a, b) in enumerate(EDGES))

    assert read(written_with("amount")).edge_weights().sum() == sum(range(len(EDGES) + 1))
    assert "“height”" in " ".join(read(written_with("height")).report.notes)


def test_the_threshold_on_offer_for_correlations_leaves_out_the_noise():
    rng = np.random.default_rng(0)
    series = rng.normal(size=(500, 20)) + 2 * np.repeat(rng.normal(size=(500, 4)), 5, axis=1)
    text = pd.DataFrame(series).add_prefix("stock ").corr().to_csv()
    offer = next(one for one in read(text).report.alternatives if one.title.startswith("Only the values"))
    assert read(text, **offer.options).num_edges == 4 * 10


def test_a_bibliographys_lists_are_not_offered_as_each_others_ends():
    def paper(a, b, n):
        team = [a, b, *TREES[: n % 3]]
        return "; ".join(team), "; ".join(f"{one} tree" for one in team), "; ".join(NAMES[: 1 + n % 3]), f"Paper {n}"

    report = read(table("Authors,Author full names,Author Keywords,Title", paper)).report
    assert all("Title" in one.options.get("columns", ["Title"]) for one in report.alternatives)


def test_a_projection_is_worded_as_one():
    text = table("member,event", lambda a, b, _: (a, b.upper()))
    assert read(text, project="member").report.reading == "Only “member”, linked by what they share"


def test_a_kind_between_numbered_ends_is_asked_about():
    text = "".join(f"{TREES.index(a)},{kind(b)},{TREES.index(b)}\n" for a, b in EDGES)
    report = read(text).report
    assert report.doubts
    assert [1, 3] in [list(report.detected["columns"]), *(one.options.get("columns") for one in report.alternatives)]


def test_a_symmetric_matrix_may_shorten_some_names_in_its_header():
    graph = read(MATRIX.rename(columns={"birch": "bir.", "maple": "map."}).to_csv())
    assert links(graph) == unordered(EDGES) and "symmetric" in graph.report.doubts[0]


def test_the_repeats_of_a_log_in_json_are_its_weights():
    flights = [{"origin": a, "destination": b} for n, (a, b) in enumerate(EDGES) for _ in range(1 + n % 3)]
    assert read(json.dumps(flights)).edge_weights().sum() == len(flights)


def taken_or_asked(content):
    """The graph that is read, and those that a question or a refusal offers."""
    try:
        graphs = [read(content)]
        others = graphs[0].report.alternatives if graphs[0].report.doubts else []
    except InputError as error:
        graphs, others = [], error.report.alternatives
    return graphs + [read(content, **other.options) for other in others]


@pytest.mark.parametrize("ids", [range(1, 13), range(12), [7919 * n % 1000 + 100 for n in range(12)]])
@pytest.mark.parametrize("has_header", [True, False])
@pytest.mark.parametrize("scale", [1, 3, 0.5])
def test_a_column_of_ids_that_makes_a_matrix_square_is_not_one_of_its_columns(ids, has_header, scale):
    content = (scale * MATRIX).iloc[:, 1:].set_axis(ids).to_csv(index_label="site", header=has_header)
    sizes = [(graph.num_vertices, graph.num_edges) for graph in taken_or_asked(content)]
    assert (23, MATRIX.iloc[:, 1:].sum().sum()) in sizes


@pytest.mark.parametrize("size", [4, 5, 9])
def test_a_first_column_of_counts_stays_in_its_matrix(size):
    flows = pd.DataFrame(np.arange(size**2).reshape(size, size) * (1 - np.eye(size, dtype=int)), columns=TREES[:size])
    assert list(read(flows.to_csv(index=False)).ids) == TREES[:size]


@pytest.mark.parametrize("row", ["{n},{a},{b}", "{i} {a} {b}", "{n}\t{a}\t{b}\t0.{n}"])
@pytest.mark.parametrize("pairs", [NUMBERED, [(str(TREES.index(a)), str(TREES.index(b))) for a, b in EDGES]])
def test_a_row_number_before_two_numbered_ends_is_skipped_or_asked_about(row, pairs):
    assert unordered(pairs) in map(links, taken_or_asked(rows(row, pairs)))


def test_a_short_table_with_named_ends_is_no_matrix():
    graph = read("source,target,x,y,z\n1,2,0,0,1\n2,3,0,0,1\n3,1,0,1,0\n4,1,1,0,0\n")
    assert links(graph) == unordered(["12", "23", "31", "41"])


def test_text_of_which_most_rows_are_skipped_is_a_doubt():
    letter = (
        "Dear Sam,\n\nThank you for the notes.\nWe will write, once it is approved.\nCall me.\n\nBest wishes,\nAlex\n"
    )
    assert "an end is missing" in read(letter).report.doubts[0]
    assert not read("from,to\na,b\nb,c\nc,a\nd,\n").report.doubts


def test_the_two_mode_reading_of_numbered_ends_names_its_columns():
    rows = "".join(f"{i % 7 + 1},{i % 5 + 1}\n" for i in range(30))
    titles = [other.title for other in read(f"customer_id,product_id\n{rows}").report.alternatives]
    assert "Columns “customer_id” and “product_id” are different kinds of thing" in titles


def test_a_json_nodes_list_of_tags_is_an_attribute():
    nodes = '[{"id": "a", "tags": ["red", "big"]}, {"id": "b", "tags": ["red"]}]'
    graph = read(f'{{"nodes": {nodes}, "links": [{{"source": "a", "target": "b"}}]}}')
    assert graph.attributes["tags"].tolist() == ["red; big", "red"]
