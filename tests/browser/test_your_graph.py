import gzip
import re
from pathlib import Path
from urllib.parse import parse_qs, urlencode, urlsplit

import pytest

FIXTURES = Path(__file__).parents[1] / "fixtures"


def paste(app, text):
    app.page.get_by_role("textbox", name="Edges, one a line").fill(text)
    app.click("Read the text")


def edges(app):
    return re.search(r"vertices, (\d+) edge", app.text())[1]


@pytest.mark.thorough
def test_pasted_text_is_read_and_its_guesses_can_be_overridden(app):
    app.open("your_graph")
    paste(app, "from,to,score\na,b,0.9\nb,c,0.5\nc,a,0.1\n")
    app.go("Your graph")
    assert edges(app) == "3"
    app.page.get_by_label("Minimum weight").fill("0.5")
    app.page.keyboard.press("Enter")
    app.settle()
    assert edges(app) == "2"
    app.choose("Header row", "No")
    assert edges(app) == "4"


@pytest.mark.thorough
def test_another_reading_is_one_click_away_and_rows_can_be_filtered(app):
    app.open("your_graph")
    app.upload(FIXTURES / "every-pair-with-flag.csv")
    assert edges(app) == "20"
    app.page.get_by_text("The readings on offer").click()
    app.page.get_by_text("10 vertices, 45 edges").wait_for()
    app.settle()  # a card that is still to come would move the page, which closes an open menu
    app.choose("Tie column", "None")
    assert edges(app) == "45"
    app.choose("Filter by", "advice_tie")
    app.choose("Keep where", "0")
    assert edges(app) == "25"
    app.upload(FIXTURES / "elements-connections.xlsx")
    app.click("from this file")
    assert "rows that match a vertex: 10" in app.text()


@pytest.mark.thorough
def test_a_refused_file_leaves_the_graph_before_and_a_node_table_can_be_added(app):
    app.open("your_graph")
    app.upload(FIXTURES / "no-header-names.csv")
    nodes = {"name": "nodes.csv", "mimeType": "text/csv", "buffer": b"id,label\nana,Ana\nfay,Fay\n"}
    app.page.locator("[data-testid=stMain] input[type=file]").first.set_input_files(nodes)
    app.page.get_by_text("match no vertex of the graph").wait_for()
    app.settle()
    app.page.get_by_text("Add the rows that match no vertex").click()
    app.page.get_by_text("kept as isolated vertices").wait_for()
    app.settle()
    app.upload(FIXTURES / "one-column.csv")
    assert "only one column" in app.text()
    assert "6 vertices" in app.text()


@pytest.mark.thorough
def test_a_cancelled_upload_is_not_read_again_unasked(app):
    endless = gzip.compress(b"graph {\n" + b"a -- b\n" * 8_000_000 + b"}", 1)
    app.open()
    file = {"name": "slow.dot.gz", "mimeType": "application/gzip", "buffer": endless}
    app.page.locator("[data-testid=stSidebar] input[type=file]").set_input_files(file)
    app.page.get_by_text("Reading the file").wait_for()
    app.click("Cancel")
    app.go("Your graph")
    assert "was cancelled" in app.text()
    assert app.page.get_by_role("button", name="Read it again").is_visible()


def test_a_bibliography_goes_through_the_question_to_its_picture(app):
    app.open()
    app.upload(FIXTURES / "papers-authors-column.csv", follow=True)
    assert "“Arden A.” is linked to “Brook B.”, 2 times" in app.text()
    assert "12 vertices, 18 edges" in app.text()
    assert app.page.locator(".st-key-readings img").count() > 1
    assert not app.page.locator("canvas").count()
    app.click("Read it this way")
    app.page.locator("canvas").first.wait_for()
    assert "12 vertices · 18 edges" in app.text()
    app.go("Densest group")
    assert "proved optimal" in app.text()
    assert "doubtful" not in app.text()


@pytest.mark.thorough
def test_none_of_these_leads_to_the_columns_the_sides_and_a_range(app):
    app.open("your_graph")
    days = "".join(
        f"{club},{name},2024-03-1{n},{town}\n"
        for n, (club, name, town) in enumerate(["Aau", "Abv", "Bbu", "Bcv", "Acu", "Bdu"])
    )
    paste(app, "club,person,date,town\n" + days)
    app.click("None of these", "link")
    app.choose("Other end", "town")
    app.choose("Other end", "person")
    app.page.get_by_text("Only person").click()
    app.settle()
    assert edges(app) == "5"
    app.choose("Filter by", "date")
    app.page.get_by_role("textbox", name="To (date)").fill("2024-03-11")
    app.page.keyboard.press("Enter")
    app.settle()
    assert edges(app) == "1"


@pytest.mark.thorough
def test_names_stay_plain_text_on_every_page(app):
    in_the_clique = ["</script><b>x</b>", "<a href=x>y</a>", "=1+1", "![p](q) *r* :red[s] $t$"]
    host = "{{ 7*7 }}"
    app.open("your_graph")
    app.upload(FIXTURES / "markup-names.csv")
    app.page.get_by_text("The first lines, as text").click()
    app.settle()
    assert all(name in app.text() for name in [*in_the_clique, host])
    app.go("Cocktail party")
    app.choose("Add a host", host)
    app.choose("Add a host", in_the_clique[-1])
    assert f"Host: {host}" in app.text()
    graph = parse_qs(urlsplit(app.page.url).query)["graph"]
    app.open("?" + urlencode({"graph": graph, "require": [host, in_the_clique[-1]]}, doseq=True))
    for page in ("Compare", "Densest group", "Top groups", "ε trade-off", "Cocktail party"):
        app.go(page)
        if page == "Compare":  # its small pictures have no room for the longer names
            assert {"<a href=x>y</a>", host} <= set(app.written())
        else:
            assert set(app.picture()["labels"]) == {*in_the_clique, host}, page
        assert all(f": {name}" in app.text() for name in (host, in_the_clique[-1])), page
        assert not app.page.locator("a[href=x], img[src=q], .katex, b:text-is('x'), em:text-is('r')").count(), page
        if page == "Top groups":
            assert ", ".join(in_the_clique) in app.text()
