"""Every export is opened again by a reader that shares no code with its writer."""

import csv
import io
import json
import re
import subprocess
import sys
from dataclasses import asdict
from fractions import Fraction
from html.parser import HTMLParser
from itertools import combinations
from pathlib import Path
from unittest.mock import Mock
from xml.etree import ElementTree

import igraph
import networkx as nx
import openpyxl
import pandas as pd
import pytest

import tdsp_core as tdsp
from tdsp_core.exports import EXPORTS, Look, file_name
from tdsp_core.groups.listed import Groups
from tdsp_core.studies.resizing import hand_picked

FORMULAS = ["=1+1", "+SUM(A1)", "-2+3", "@cmd", "\t=tab", "a;=1+1"]
MARKUP = ["<script>alert(1)</script>", "<img src=//x>", "a & b", "]]>", "{{ 7 * 7 }}", "<r>&</r>"]
NAMES = [*FORMULAS, *MARKUP, "007", "-3", "SEPT2", "NA", "Müller, 李", '"it\'s"', "two\nlines", "back\\slash"]
OUTSIDERS = ["leaf", "loner"]


@pytest.fixture(scope="module")
def awkward():
    """A clique of awkward names, less one edge, in a graph with two more vertices."""
    size = len(NAMES) + 2
    sources, targets = zip(*list(combinations(range(len(NAMES)), 2))[1:], (0, len(NAMES)), strict=True)
    attributes = pd.DataFrame(
        {
            "=kind<b>": ["=2*2", *["<i>x</i>"] * (size - 2), ""],
            "group": ["old"] * size,
            "fold": ["-0.5", *["2"] * (size - 2), None],
            "code": ["007"] * size,
        }
    )
    graph = tdsp.Graph.from_edges(sources, targets, NAMES + OUTSIDERS, attributes=attributes, name="<b>a/b:c")
    return tdsp.densest_subgraph(graph, include=["=1+1"])


@pytest.fixture(scope="module")
def football():
    return tdsp.load_sample("football")


def csv_rows(data, delimiter=","):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""), delimiter=delimiter))


def test_csv_holds_the_members_and_no_formula(awkward):
    data = EXPORTS["csv"].write(awkward)
    assert data.startswith(b"\xef\xbb\xbf")
    header, *rows = csv_rows(data)
    assert header[:7] == ["id", "label", "group", "part", "required", "edges_in_group", "cliques_in_group"]
    assert header[7:] == ["'=kind<b>", "group (attribute)", "fold", "code"]
    defused = {"'=1+1", "'+SUM(A1)", "'-2+3", "'@cmd", "'\t=tab", "a;'=1+1"}
    assert {row[0] for row in rows} == set(NAMES) - set(FORMULAS) | defused
    assert ["'=1+1", "'=1+1", "1", "1", "1", "18", "153", "'=2*2", "old", "-0.5", "007"] in rows
    assert sum(int(row[6]) for row in rows) == 3 * awkward.num_cliques
    assert not [cell for row in csv_rows(data, ";") for cell in row if cell.strip().startswith(tuple("=+@"))]


def test_the_workbook_keeps_every_name_as_text(awkward):
    sheet = openpyxl.load_workbook(io.BytesIO(EXPORTS["xlsx"].write(awkward))).active
    assert {cell.value for cell in sheet["A"][1:]} == set(NAMES)
    assert {cell.value for cell in sheet["J"][1:]} == {-0.5, 2}
    assert {cell.data_type for row in sheet for cell in row} == {"s", "n"}


@pytest.mark.parametrize("key", ["graphml", "gexf", "whole-graphml", "whole-gexf"])
def test_networks_hold_the_same_vertices_edges_and_attributes(awkward, key):
    read = nx.read_graphml if key.endswith("graphml") else nx.read_gexf
    network = read(io.BytesIO(EXPORTS[key].write(awkward)))
    graph = awkward.graph if key.startswith("whole") else awkward.subgraph
    assert not network.is_directed()
    if key.endswith("graphml"):
        network = nx.relabel_nodes(network, dict(network.nodes(data="vertex_id")))
    assert list(network) == list(graph.ids)
    assert set(map(frozenset, network.edges())) == {frozenset({graph.ids[u], graph.ids[v]}) for u, v in graph.edges()}
    assert [vertex for vertex, group in network.nodes(data="group") if group == 1] == NAMES
    assert all(label == vertex for vertex, label in network.nodes(data="label"))
    kind, group = ("_kind_b_", "group_attribute_") if key.endswith("graphml") else ("=kind<b>", "group (attribute)")
    expected = {"required": 1, kind: "=2*2", group: "old", "fold": -0.5, "code": "007"}
    assert expected.items() <= network.nodes["=1+1"].items()


def test_networks_keep_the_rules_of_their_schemas(awkward):
    graphml, gexf = (ElementTree.fromstring(EXPORTS[key].write(awkward)) for key in ("graphml", "gexf"))
    names = ("id", "source", "target", "key", "attr.name")
    tokens = {element.get(name) for element in graphml.iter() for name in names} - {None}
    assert len(tokens) > len(NAMES) and all(re.fullmatch(r"[\w.:-]+", token) for token in tokens)
    assert {child.tag.partition("}")[2] for child in gexf.find("{*}meta")} == {"creator", "description"}
    assert set(gexf.find("{*}graph").attrib) == {"mode", "defaultedgetype"}


@pytest.mark.parametrize("key", ["graphml", "gexf"])
def test_our_own_reader_finds_the_names(key):
    names = ["Jon Snow", "Jon_Snow", "Jon/Snow", "Müller, 李"]
    file = io.BytesIO(EXPORTS[key].write(tdsp.densest_subgraph(nx.complete_graph(names))))
    assert list(tdsp.read_graph(file).labels) == names


def test_an_opened_groups_files_carry_its_name_and_the_sought_names(football):
    group = tdsp.find_groups(football)[0]
    look = Look(name="Far west", sought=(int(group.positions[0]),))
    table = pd.read_csv(io.BytesIO(EXPORTS["csv"].write(group, look))).set_index("label")
    assert table["in_your_list"].to_dict() == {label: label == group.labels[0] for label in group.labels}
    assert all(b"Far west" in EXPORTS[key].write(group, look) for key in ("csv", "json", "html", "graphml", "gexf"))
    about = dict(openpyxl.load_workbook(io.BytesIO(EXPORTS["xlsx"].write(group, look)))["About"].values)
    assert about["Version"] == f"tdsp {tdsp.__version__}" and "find_groups" in about["Methods"]


@pytest.mark.filterwarnings("ignore:Could not add vertex ids")
def test_igraph_reads_the_graphml(awkward, tmp_path):
    (tmp_path / "g.graphml").write_bytes(EXPORTS["whole-graphml"].write(awkward))
    network = igraph.Graph.Read_GraphML(str(tmp_path / "g.graphml"))
    assert network.vs.select(group=1)["label"] == NAMES
    assert network.vs.select(group=0)["label"] == OUTSIDERS
    assert network.ecount() == awkward.graph.num_edges


@pytest.mark.parametrize("key", EXPORTS)
def test_ids_that_text_cannot_tell_apart_break_nothing(key):
    found = tdsp.densest_subgraph(nx.complete_graph([1, "1", "1 (2)", "a\x00", "a\x1b", "\udc80", (2, 3)]))
    data = EXPORTS[key].write(found)
    if key.endswith(("graphml", "gexf")):
        network = (nx.read_graphml if key.endswith("graphml") else nx.read_gexf)(io.BytesIO(data))
        assert (len(network), network.number_of_edges()) == (7, 21)
    assert data


@pytest.mark.parametrize("key", EXPORTS)
def test_an_empty_result_can_be_exported(key):
    found = tdsp.densest_subgraph(nx.path_graph(3))
    data = EXPORTS[key].write(found)
    if key.endswith(("graphml", "gexf", "svg")):
        vertices = ElementTree.fromstring(data).findall(".//{*}node")
        assert len(vertices) == 3 * key.startswith("whole")
    assert data


def test_the_picture_names_every_member(awkward):
    picture = ElementTree.fromstring(EXPORTS["svg"].write(awkward))
    assert {title.text for title in picture.findall(".//{*}title")} == set(NAMES)


class Page(HTMLParser):
    def __init__(self, data):
        super().__init__()
        self.tags, self.attributes, self.text, self.members, self._in_members = set(), set(), "", [], False
        self.feed(data.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes.update(name for name, _ in attributes)
        if tag == "table":
            self._in_members = ("id", "members") in attributes
        if tag == "tr" and self._in_members:
            self.members.append([])

    def handle_data(self, data):
        self.text += data
        if self._in_members and self.lasttag == "td" and data.strip():
            self.members[-1].append(data)


def test_the_report_is_self_contained_and_keeps_names_as_text(awkward):
    data = EXPORTS["html"].write(awkward)
    page = Page(data)
    assert {row[0] for row in page.members[1:]} == set(NAMES)
    assert "svg" in page.tags
    assert not page.tags & {"script", "img", "link", "b", "i"}
    assert not page.attributes & {"src", "href"}
    assert b"url(" not in data
    assert "proved optimal" in page.text
    assert "Not linked: 1 pair of members." in page.text


def test_the_report_takes_the_colours_and_folds_away_descriptions():
    network = nx.complete_graph("abcd")
    for name in network:
        network.nodes[name].update(family="kinase", about=f"{name} is described at great length. " * 9)
    data = EXPORTS["html"].write(tdsp.densest_subgraph(network), Look(colour_by="family"))
    page = Page(data)
    assert "Make-up by family" in page.text and "Make-up by about" not in page.text
    assert data.count(b"<details>") == 4 and b">kinase</text>" in data


def test_json_has_the_question_and_the_answer(football):
    found = tdsp.densest_subgraph(
        football.largest_component(), 4, "batch", epsilon=0.5, include=["Clemson"], exclude=["Duke"]
    )
    fields = json.loads(EXPORTS["json"].write(found))
    question = {"format_version": 1, "k": 4, "method": "batch", "epsilon": "1/2", "include": ["103"], "exclude": ["45"]}
    assert question.items() <= fields.items()
    assert (fields["graph"]["sample"], fields["graph"]["largest_component"]) == ("football", True)
    assert (fields["vertices"], fields["size"], fields["optimal"]) == (found.vertices, found.size, False)
    assert (Fraction(fields["density"]), Fraction(fields["upper_bound"])) == (found.density, found.upper_bound)


def run_script(result):
    names = {}
    exec(EXPORTS["python"].write(result), names)
    return names


@pytest.mark.parametrize("epsilon", [0.3, Fraction(1, 3)])
def test_the_python_lines_find_the_group_again(epsilon, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    file, names = "it's.txt", ["a'b", 'c"', "d\\", "ü", "e", "f"]
    rows = [f"9|{u}|{v}" for u, v in [*combinations(names, 2), *combinations("vwxyz", 2)]] + ["1|e|v"]
    Path(file).write_text("\n".join(rows), encoding="utf-8")
    Path("nodes.csv").write_text("id,label\ne,Eve\n")
    options = {"separator": "|", "header": False, "columns": (2, 3), "weight": 1, "min_weight": 5}
    graph = tdsp.read_graph(file, nodes="nodes.csv", **options).largest_component()
    found = tdsp.densest_subgraph(graph, 3, "batch", epsilon=epsilon, include=["Eve"], exclude=["d\\"])
    again = run_script(found)["found"]
    assert again.graph.digest == graph.digest
    assert (again.vertices, again.epsilon, again.include, again.exclude) == (
        found.vertices,
        found.epsilon,
        ("e",),
        ("d\\",),
    )


SEARCHES = [
    ("lesmis", tdsp.densest_subgraph, {"k": 4, "weighted": True, "around": ["Valjean"]}),
    ("davis", tdsp.densest_subgraph, {"biclique": (2, 3)}),
    ("lesmis", tdsp.top_subgraphs, {"count": 2, "weighted": True, "k": 4}),
    ("lesmis", tdsp.tightest_subgraph, {"size": 5, "seed": 3, "around": ["Javert"]}),
    ("lesmis", tdsp.find_communities, {"resolution": 2.5, "weighted": False}),
    (
        "lesmis",
        tdsp.find_groups,
        {"min_size": 4, "min_tightness": 0.7, "overlap": False, "weighted": False, "allow_trees": True},
    ),
]


@pytest.mark.parametrize(("sample", "search", "keywords"), SEARCHES)
def test_the_python_lines_pass_on_every_setting(sample, search, keywords, monkeypatch):
    found = search(tdsp.load_sample(sample), **keywords)
    if isinstance(found, Groups):  # a new setting must be added above
        assert asdict(found.settings) == keywords
    found = found[-1] if isinstance(found, list) else found
    monkeypatch.setattr(tdsp, search.__name__, spy := Mock(wraps=search))
    assert run_script(found)["found"].vertices == found.vertices
    hosts = {"around": list(found.question.around)} if "around" in keywords else {}
    assert (keywords | hosts).items() <= spy.call_args.kwargs.items()


def test_a_hand_picked_set_is_never_called_proved(football):
    best = tdsp.densest_subgraph(football)
    picked = hand_picked(best, best.part_positions[0], None)
    assert not picked.has_proof
    assert json.loads(EXPORTS["json"].write(picked))["optimal"] is False
    for key in "json", "html", "graphml", "gexf":
        assert b"hand-picked, not proved" in EXPORTS[key].write(picked)
        assert b"proved optimal" not in EXPORTS[key].write(picked)
    assert list(run_script(picked)["group"].ids) == picked.vertices


def test_top_groups_keep_their_ranks(football):
    groups = tdsp.top_subgraphs(football, count=3, exclude=["Duke"])
    table = EXPORTS["csv"].write(groups)
    ranks = {vertex: str(rank) for rank, group in enumerate(groups, 1) for vertex in group.vertices}
    assert {row[0]: row[2] for row in csv_rows(table)[1:]} == ranks
    reports = [Page(data).text for data in map(EXPORTS["html"].write, groups)]
    assert ["once the earlier groups are removed" in text for text in reports] == [False, True, True]
    assert run_script(groups[2])["found"].vertices == groups[2].vertices


def test_the_proof_is_of_the_group_that_was_exported(football):
    for group in [*tdsp.top_subgraphs(football, count=3), tdsp.densest_subgraph(football, 3, "flow", include=["Duke"])]:
        proof = json.loads(EXPORTS["proof"].write(group))
        assert (tdsp.verify(football, proof), proof["members"]) == (group.density, group.vertices)


def test_an_approximation_has_no_proof(football):
    found = tdsp.densest_subgraph(football, 3, "peel")
    with pytest.raises(tdsp.InputError, match="no proof, because the group is at least"):
        EXPORTS["proof"].write(found)


def test_file_names_are_safe_and_distinct(awkward):
    assert file_name(awkward, "csv") == "b-a-b-c-k3.csv"
    assert len({file_name(awkward, key) for key in EXPORTS}) == len(EXPORTS)


def test_the_list_of_exports_and_the_json_writer_load_nothing_heavy():
    code = "import sys, tdsp_core.exports.record; print(*sys.modules)"
    loaded = set(
        subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    )
    assert "tdsp_core.exports.record" in loaded
    assert not loaded & {"pandas", "plotly", "jinja2", "tdsp_core.figures"}
