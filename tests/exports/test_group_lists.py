"""Every download of all groups, opened again."""

import csv
import json
from dataclasses import replace
from html import unescape
from io import BytesIO, StringIO
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import openpyxl
import pandas as pd
import pytest

from tdsp_core import __version__, find_groups, load_sample
from tdsp_core.cli import main
from tdsp_core.exports import LIST_EXPORTS, list_file_stem
from tdsp_core.summaries.summary import summarise
from tests.summaries.given import given_groups, nested_groups

FORMULA, MARKUP, SHARED = "=1+1", "<script>&</script>", "007"
TEAMS = [[MARKUP, FORMULA, "Zoë", "tab\there", SHARED], [SHARED, "b", "c", "d"]]
SIZES = {"A": 20, "B": 15, "C": 10, "D": 5}


@pytest.fixture(scope="module")
def groups():
    graph = nx.Graph()
    graph.add_edges_from((pair for team in TEAMS for pair in combinations(team, 2)), weight=0.5)
    graph.add_edges_from([(MARKUP, "Zoë"), (MARKUP, FORMULA)], weight=0.75)
    graph.add_edge("far", "away", weight=0.25)
    graph.nodes["b"]["role"] = "@cook"
    return given_groups(graph, TEAMS)


def written(key, groups):
    return LIST_EXPORTS[key].write(summarise(groups))


def sheets(workbook):
    return pd.read_excel(BytesIO(workbook), None, index_col=0, keep_default_na=False)


def test_a_workbook_with_a_column_of_yes_and_no_opens():
    groups = find_groups(load_sample("adjnoun"))
    are_hubs = [group.explained_by_degrees for group in groups]
    assert any(are_hubs) and sheets(written("xlsx", groups))["Groups"]["hubs"].tolist() == are_hubs


def test_csv(groups):
    rows = list(csv.DictReader(StringIO(written("csv", groups).decode("utf-8-sig"))))
    by_group = [{row["id"] for row in rows if row["group"] == rank} for rank in "12"]
    assert by_group == [{*TEAMS[0], f"'{FORMULA}"} - {FORMULA}, set(TEAMS[1])]
    assert (rows[0]["id"], rows[0]["edges_in_group"], rows[0]["weight_in_group"]) == (MARKUP, "4", "2.5")
    assert {row["id"] for row in rows if row["number_of_groups"] == "2"} == {SHARED}
    assert {row["role"] for row in rows} == {"", "'@cook"}


def test_excel(groups):
    book = openpyxl.load_workbook(BytesIO(written("xlsx", groups)))
    assert (book.sheetnames[0], book.active.title) == ("Members", "Groups")
    header, *rows = book["Members"].values
    assert sorted(row[header.index("id")] for row in rows) == sorted(TEAMS[0] + TEAMS[1])
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
    rows = [(row[0], *row[2:4]) for row in book["Groups"].values]
    assert rows == [("group", "size", "tightness"), (1, 5, 1), (2, 4, 1)]


@pytest.mark.parametrize("key", LIST_EXPORTS)
def test_a_list_with_groups_inside_others_is_written(key):
    groups = nested_groups()
    assert 0 < summarise(groups).table["part_of"].count() < len(groups)
    assert b"<NA>" not in written(key, groups)


def test_gmt(groups):
    lines = [line.split("\t") for line in written("gmt", groups).decode().splitlines()]
    assert [line[0] for line in lines] == ["group_1", "group_2"] and lines[1][1] == "007, b: 4 members, 100% tight"
    assert [set(line[2:]) for line in lines] == [{name.replace("\t", " ") for name in team} for team in TEAMS]


def test_json(groups):
    record = json.loads(written("json", groups))
    assert [set(group["vertices"]) for group in record["groups"]] == list(map(set, TEAMS))
    assert [(group["density"], group["optimal"]) for group in record["groups"]] == [("11/10", False), ("3/4", False)]
    assert record["weighted"] and not record["stopped_early"]


@pytest.mark.parametrize(("key", "read"), [("graphml", nx.read_graphml), ("gexf", nx.read_gexf)])
def test_the_whole_graph(groups, key, read):
    graph = read(BytesIO(written(key, groups)))
    graph = nx.relabel_nodes(graph, dict(graph.nodes(data="label")))
    communities = dict(zip(groups.graph.ids, groups.communities.best_ranks, strict=True))
    assert dict(graph.nodes(data="community")) == communities and graph.nodes["b"]["group_name"] == "007, b"
    assert graph.number_of_edges() == groups.graph.num_edges and graph.edges["far", "away"]["weight"] == 0.25
    assert [graph.nodes[name]["group"] for name in (MARKUP, SHARED, "b", "far")] == [1, 1, 2, 0]
    assert graph.nodes[SHARED]["all_groups"].replace(",", " ").split() == ["1", "2"]


def test_the_picture_and_the_report(groups):
    titles = [title.text for title in ElementTree.fromstring(written("svg", groups)).findall(".//{*}title")]
    assert MARKUP in titles
    report = written("html", groups).decode()
    assert MARKUP not in report and "not proved" in report
    assert all(name in unescape(report) for team in TEAMS for name in team)


def test_a_near_clique_is_never_rounded_up_to_a_clique():
    groups = find_groups(list(combinations(range(30), 2))[1:])
    assert "99% tight" in repr(groups[0])
    assert b"99% tight" in written("gmt", groups)
    assert b"<td>99%</td>" in written("html", groups)


def test_a_list_that_is_cut_short_says_so():
    groups = given_groups(nx.ring_of_cliques(20, 5), [range(5)], stopped_by="time")
    assert list_file_stem(groups).endswith("-cut-short")
    for key in "gmt", "json", "svg", "html", "graphml", "gexf":
        assert b"cut this list short" in written(key, groups) or b"a list cut short" in written(key, groups), key
    assert "cut this list short" in sheets(written("xlsx", groups))["About"].loc["Notes", "text"]


@pytest.mark.parametrize("key", LIST_EXPORTS)
def test_a_name_that_is_not_in_the_graph_breaks_no_file(groups, key):
    assert LIST_EXPORTS[key].write(replace(summarise(groups), sought="nobody"))


def test_an_empty_list():
    groups = find_groups(nx.star_graph(5))
    assert written("gmt", groups) == b"" and len(written("csv", groups).splitlines()) == 1
    assert "No group stands out" in sheets(written("xlsx", groups))["About"].loc["Notes", "text"]
    for key in "json", "html", "graphml", "gexf":
        assert b"No group stands out" in written(key, groups)
    assert "no finer division beats chance" in json.loads(written("json", groups.communities))["methods"]
    network = nx.read_graphml(BytesIO(written("graphml", groups)))
    assert len({(about["x"], about["y"]) for about in network.nodes.values()}) == 6
    assert {(about["group"], about["community"]) for about in network.nodes.values()} == {(0, 1)}


def test_the_command_passes_on_its_settings_and_saves(tmp_path, capsys):
    edges, saved = tmp_path / "edges.csv", tmp_path / "sets.gmt"
    pairs = [*combinations("abcde", 2), *combinations("efgh", 2)]
    edges.write_text("source,target,weight\n" + "".join(f"{u},{v},0.9\n" for u, v in pairs))
    assert main(["groups", str(edges), "--export", str(saved)]) == 0
    printed = capsys.readouterr().out
    assert "2 groups, by weight, found by a heuristic, not proved." in printed and "e, f, g, h" in printed
    assert len(saved.read_text().splitlines()) == 2
    flags = ["--min-size", "4", "--min-tightness", "1", "--no-overlap", "--ignore-weights", "--allow-trees", "--json"]
    assert main(["groups", str(edges), *flags]) == 0
    record = json.loads(capsys.readouterr().out)
    assert [record[name] for name in ("min_size", "min_tightness", "overlap", "weighted")] == [4, 1, False, False]
    assert record["allow_trees"]
    assert [vertex for group in record["groups"] for vertex in group["vertices"]].count("e") == 1


@pytest.fixture
def proteins(tmp_path, monkeypatch):
    """As STRING writes them: four complexes apart, and one link under the threshold."""
    monkeypatch.chdir(tmp_path)
    complexes = {f"complex {letter}": [f"Y{letter}{i}" for i in range(size)] for letter, size in SIZES.items()}
    rows = [f"4932.{u} 4932.{v} 900" for names in complexes.values() for u, v in combinations(names, 2)]
    Path("links.txt").write_text("\n".join(["protein1 protein2 combined_score", *rows, "4932.YA0 4932.YB0 150\n"]))
    Path("go.gmt").write_text("".join("\t".join([term, "na", *names]) + "\n" for term, names in complexes.items()))
    Path("hits.txt").write_text("YA1\nYA2\nYA3\nYA4\nyd1\nYD2\nYD3\nNOPE\n", encoding="utf-16")
    return ["groups", "links.txt", "--min-weight", "700", "--terms", "go.gmt", "--names", "hits.txt"]


@pytest.mark.parametrize("flags", [[], ["--communities", "--resolution", "0.5"]])
def test_terms_and_names_reach_every_file(proteins, flags, capsys):
    assert main([*proteins, *flags, *(word for key in LIST_EXPORTS for word in ("--export", f"out.{key}"))]) == 0
    printed, remarks = capsys.readouterr()
    assert printed.index("complex D (5 of 5)") < printed.index("complex A (20 of 20)") and "complex B" not in printed
    assert "Not in the graph: NOPE" in printed and "All ids start with “4932.”" in remarks
    book = sheets(Path("out.xlsx").read_bytes())
    assert book["Groups"][["name", "hits"]].to_numpy().tolist()[:2] == [["complex D", 3], ["complex A", 4]]
    assert book["Members"]["in_your_list"].sum() == 7 and len(book["Terms"]) == 4
    assert book["Your names"]["in_graph"].tolist() == ["yes"] * 7 + ["no"]
    assert int(book["Your names"].loc["4932.YD1", "groups"]) == book["Groups"].index[0]
    about = book["About"]["text"]
    assert about["Threshold"] == "combined_score at least 700" and "go.gmt" in about["Terms"]
    assert all(part in about["Methods"] for part in ("links.txt", "at least 700", __version__, "Benjamini"))
    assert ("resolution=0.5" in about["Settings"]) == ("Leiden" in about["Methods"]) == bool(flags)
    names = json.loads(Path("out.json").read_text())["names"]
    assert names["not_found"] == ["NOPE"] and names["groups"][0]["vertices"] == ["4932.YD1", "4932.YD2", "4932.YD3"]
    files = {key: Path(f"out.{key}").read_text(encoding="utf-8") for key in LIST_EXPORTS if key != "xlsx"}
    assert all("complex D" in text for text in files.values())
    assert all("in_your_list" in files[key] for key in ("csv", "graphml", "gexf")) and "holds 4932.YD1" in files["gmt"]
    assert about["Methods"] in unescape(files["html"])


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--resolution", "2"], "--resolution needs --communities"),
        (["--communities", "--no-overlap"], "--no-overlap does not go with --communities"),
        (["--communities", "--allow-trees"], "--allow-trees does not go with --communities"),
        (["--export", "go.gmt"], "would destroy the input"),
        (["--terms", "hits.txt"], "Terms: It has only one column"),
        (["--terms-column", "2"], "no column to choose"),
        (["--names", "missing.txt"], "Names: "),
        (["--names", "other.txt"], "Names: None is in the graph. The list has names such as “TP53”"),
    ],
)
def test_the_command_names_a_mistake(proteins, flags, message, capsys):
    Path("other.txt").write_text("TP53\nEGFR\n")
    assert main([*proteins, *flags]) == 2 and message in capsys.readouterr().err
