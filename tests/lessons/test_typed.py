import pytest
from hypothesis import given
from hypothesis import strategies as st

from tdsp_core import InputError, LimitError
from tdsp_core.datasets.samples import SAMPLES, load_sample
from tdsp_core.lessons import typed
from tdsp_core.lessons.examples import EXAMPLES, example_text

LIMITS = typed.Limits(vertices=12, edges=20)


def read(text):
    return named(typed.read_typed(text, LIMITS))


def named(graph):
    return set(graph.labels), {frozenset(graph.labels[v] for v in edge) for edge in graph.edges()}


@pytest.mark.parametrize(
    ("line", "names"),
    [
        *((line, "AB") for line in ["A B", " A,B ", "A\tB", "A-B", "A - B", "A -- B", "A->B", "A–B", "A B;", '"A" B']),
        ("Ann Lee, Bo", ["Ann Lee", "Bo"]),
        ("Jean-Luc Bo", ["Jean-Luc", "Bo"]),
        ('"Lee, Ann" "say ""hi"""', ["Lee, Ann", 'say "hi"']),
        ("007 7", ["007", "7"]),
        ("-1 -2", ["-1", "-2"]),
        ("<b>x</b> **y**", ["<b>x</b>", "**y**"]),
    ],
)
def test_ways_to_type_an_edge(line, names):
    assert read(line) == (set(names), {frozenset(names)})


def test_lone_vertices_repeats_and_semicolons():
    assert read("A B; B A\n\nC\r\nA") == (set("ABC"), {frozenset("AB")})


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("A B 0.5", "has 3 names"),
        ("A,", "missing a name"),
        ("A -", "missing a name"),
        ("A-", "missing a name"),
        ("A A", "to itself"),
        ("A-B, B-C", "several edges"),
        ("A-B-C", "several edges"),
        ('"A B', "does not close"),
        ('x"A" B', "quotes inside"),
        ("A " + "x" * 31, "more than 30"),
    ],
)
def test_an_error_names_the_line_and_the_cause(line, cause):
    with pytest.raises(InputError, match=f"Line 2 .*{cause}"):
        read(f"P Q\n{line}")


def test_empty_and_oversized_graphs():
    with pytest.raises(InputError, match="empty"):
        read(" \n")
    with pytest.raises(LimitError, match=r"up to 12 vertices.* has 13 vertices"):
        read("\n".join(map(str, range(13))))
    with pytest.raises(LimitError, match="has 21 edges"):
        read("\n".join(f"{u} {v}" for u in range(7) for v in range(u)))
    with pytest.raises(LimitError, match="characters"):
        read("A B\n" * 10_000)


NAMES = st.text("ab1 ,;-\"'<>\t–é", min_size=1, max_size=5).filter(str.strip)


def quoted(names):
    return " ".join('"' + name.replace('"', '""') + '"' for name in names)


@given(st.lists(NAMES, min_size=3, max_size=3, unique=True))
def test_any_names_can_be_typed_in_quotes(names):
    assert read(f"{quoted(names[:2])}\n{quoted(names[2:])}") == (set(names), {frozenset(names[:2])})


@pytest.mark.parametrize("name", sorted(EXAMPLES.keys() & SAMPLES.keys()))
def test_a_sample_is_typed_without_loss(name):
    graphs = load_sample(name), typed.read_typed(example_text(name), typed.Limits(vertices=120, edges=700))
    assert named(graphs[0]) == named(graphs[1])


@given(st.text('AB1 ,;-">\n\t\0', max_size=12))
def test_any_text_is_read_or_refused_clearly(text):
    try:
        graph = typed.read_typed(text, LIMITS)
    except InputError as error:
        assert str(error).startswith(("Line ", "The graph is empty"))
    else:
        names, edges = named(graph)
        assert read("\n".join(map(quoted, [*edges, *zip(names)]))) == (names, edges)
