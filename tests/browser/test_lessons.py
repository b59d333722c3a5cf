"""The lessons, played as a class would, with right and wrong guesses."""

from itertools import combinations
from urllib.parse import parse_qsl, urlsplit

import pytest

from tdsp_core.lessons.links import packed

LESSONS = ["why_triangles", "peeling", "flow_network", "hide_a_clique", "other_roads"]
PHONE = {"width": 390, "height": 664}  # what a browser leaves of 390 × 844
MARKUP = "<img src=x>"


class Class:
    """A visitor in front of a lesson."""

    def __init__(self, app, address):
        self.app, self.page = app, app.page
        app.open(address)
        self.page.locator(".lesson").wait_for()

    @property
    def caption(self):
        return self.page.locator(".lesson .caption").inner_text().replace("\u00a0", " ")

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self._wait_for_the_screen()

    def click(self, *names):
        for name in names:
            button = self.page.locator(".lesson").get_by_role("button", name=name, exact=True)
            button.or_(button.locator("circle")).last.click()  # with its name, a vertex's middle may miss its circle
            self._wait_for_the_screen()

    def open(self, title):
        self.page.get_by_role("tab", name=title).click()
        self._wait_for_the_screen()

    def _wait_for_the_screen(self):
        self.page.locator(".lesson[aria-busy=true]").wait_for(state="detached")

    def guess(self, answer):
        """What the lesson replies."""
        assert self.caption.startswith("Your guess")
        self.click(answer)
        return self.caption

    def go_on_to(self, title):
        self.click(f"Go on to {title} →")
        self.page.get_by_role("heading", name=title, level=1).wait_for()
        self.app.settle()

    @property
    def marked_lines(self):
        return self.page.locator(".code [aria-current]").all_inner_texts()

    @property
    def notes(self):
        return self.page.locator(".lesson .note").all_inner_texts()

    def slide(self, name, position):
        self.page.get_by_role("slider", name=name, exact=True).fill(str(position))

    def count(self, selector):
        return self.page.locator(f".lesson {selector}").count()

    def places(self):
        return self.page.locator(".vertex").evaluate_all("all => all.map((v) => v.getBoundingClientRect().x)")

    def type(self, text):
        if not self.page.locator("textarea").is_visible():
            self.app.click("Edit")
        self.page.locator("textarea").fill(text)
        self.app.click("Draw it")

    def link(self):
        self.page.wait_for_timeout(300)  # the address follows a moment after the last move
        return self.page.url.removeprefix(f"{self.app.url}/")


def test_why_triangles_scores_a_picked_group_and_then_shows_the_optimum(app):
    lesson = Class(app, "why_triangles")
    lesson.click("A", "B", "C", "D")
    assert "3 ÷ 4" in lesson.caption
    assert lesson.count(".vertex.ring") == 0
    lesson.click("D", "Show the optimum →")
    assert lesson.count(".vertex.ring") == 8
    assert "Yours reaches 50%" in lesson.caption
    lesson.click("Go on →")
    assert "no group scores more" in lesson.caption
    lesson.press("PageDown")
    assert "Yours scores as much" in lesson.caption

    lesson.press("3")
    app.page.get_by_role("combobox", name="Graph").wait_for(state="hidden")
    picture = app.page.locator(".lesson .body svg").bounding_box()
    app.page.mouse.move(picture["x"] + 1, picture["y"] + 1)
    app.page.mouse.down()
    app.page.mouse.move(picture["x"] + picture["width"] - 1, picture["y"] + picture["height"] - 1, steps=3)
    app.page.mouse.up()
    assert "613 ÷ 115" in lesson.caption
    lesson.press("4", "Space")
    assert lesson.count(".vertex.ring") == 18
    lesson.go_on_to("Peeling")


def test_peeling_plays_in_the_browser_and_the_vertices_stay(app):
    sent = []
    app.page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    app.page.clock.install()
    lesson = Class(app, "peeling")
    places, first_vertex = lesson.places(), app.page.locator(".vertex").first.element_handle()
    assert sent
    sent.clear()

    assert lesson.caption.startswith("N is in 0 triangles")
    lesson.press("-")
    lesson.click("Play")
    app.page.clock.run_for(7000)
    lesson.click("Pause")
    gone = lesson.count(".vertex.gone")
    app.page.clock.run_for(4000)
    assert lesson.count(".vertex.gone") == gone >= 3
    lesson.press("ArrowLeft")
    assert lesson.count(".vertex.gone") == gone - 1
    lesson.press("+", "+", "+", "Space")
    app.page.clock.run_for(6000)
    assert "best group on the way had 6 vertices" in lesson.caption
    assert lesson.count(".vertex.group") == 6
    assert lesson.places() == places
    assert first_vertex.evaluate("vertex => vertex.isConnected")
    assert lesson.marked_lines == ["answer with the group remembered"]
    assert not sent

    lesson.open("Why 1/3?")
    lesson.slide("Step", 2)
    assert "G is the first member to go" in lesson.caption
    lesson.open("Map and reduce")
    lesson.press("End")
    assert lesson.count(".reducers .accent") == 9
    assert lesson.count(".edge:not(.gone)") == 14
    lesson.open("In batches")
    assert lesson.guess("Yes").startswith("✓ Right. A loss of 1.33 a vertex")
    assert lesson.count(".vertex.accent") == 9
    lesson.slide("ε", 19)
    assert "3 × 2 × 28 ÷ 15" in lesson.caption
    assert lesson.count(".vertex.accent") == 13
    assert {"eps": "1", "speed": "4"}.items() <= set(parse_qsl(urlsplit(lesson.link()).query))
    app.choose("What is counted", "4-cliques")
    assert "These 11 go, with 10 cliques of size 4" in lesson.caption


def test_a_clicker_steps_through_an_argument_and_then_goes_on(app):
    lesson = Class(app, "peeling?screen=promise")
    app.choose("What is counted", "Edges")  # which leaves the focus in that box
    seen = []
    for _ in range(6):
        lesson.press("PageDown")
        seen.append((lesson.count(".code li:not(.unreached)"), lesson.caption))
    assert [lines for lines, _ in seen] == [1, 2, 3, 4, 5, 6]
    assert seen[0][1].startswith("Your guess") and seen[1][1].startswith("The answer is “No”. A member")
    lesson.press("PageUp")
    assert lesson.caption == seen[-2][1]
    lesson.click("Next →", "Go on →")
    assert "screen=batches" in lesson.link()
    lesson.press("PageUp")  # one click too many is undone by one
    assert lesson.caption == seen[-1][1]


def test_the_flow_network_from_cut_to_proof(app, visit):
    lesson = Class(app, "flow_network")
    assert lesson.count(".arc") == 0
    lesson.press("End")
    assert lesson.count(".arc") == 2 * 9 + 6 * 10
    lesson.press("2")
    assert lesson.count(".vertex.group") == 0
    assert lesson.guess("No").startswith("✗ The answer is “Yes”. The cut costs 27.75")
    for position, members in (0, 9), (14, 7), (22, 5), (30, 0):
        lesson.slide("α", position)
        assert lesson.count(".vertex.group") == members
    lesson.click("Go on →")
    assert app.page.locator(".sum b").all_inner_texts() == ["7 × 0", "1 × 2", "1 × 1", "6", "5 × 3.75", "27.75"]
    lesson.click("Go on →")
    assert lesson.count(".vertex.group") == 5
    lesson.click("Next →")
    assert "α = 1.5? No" in lesson.caption
    assert lesson.marked_lines == ["else: high ← α"]
    lesson.click("Next →")
    assert Class(visit(), lesson.link()).caption == lesson.caption
    lesson.press("End")
    assert "optimum: 7 ÷ 5" in lesson.caption

    lesson.open("Share them")
    assert lesson.caption.startswith("B, C and D carry more than 1.4")
    for taker, triangle in [("A", "A, B, C"), *4 * [("F", "D, E, F"), ("G", "E, F, G")], *4 * [("E", "B, C, E")]]:
        lesson.click(f"{taker} takes more of {triangle}")
    assert lesson.caption.startswith("✓ You did it")
    lesson.press("8", "End")
    assert {"6 of 6", "5 of 5"} <= set(app.page.locator(".lesson text").all_text_contents())
    assert "proved optimal" in lesson.caption
    assert lesson.count(".piece") == 3 * 10


def test_pointing_singles_out_a_node_and_a_card_keeps_the_focus(app):
    lesson = Class(app, "flow_network?step=4")
    app.page.locator(".node", has_text="GHI").hover()
    assert (lesson.count(".arc"), lesson.count(".shade")) == (6, 1)
    app.page.mouse.move(0, 0)
    assert (lesson.count(".arc"), lesson.count(".shade")) == (2 * 9 + 6 * 10, 0)

    lesson.open("Share them")
    taker = app.page.get_by_role("button", name="A takes more of A, B, C")
    taker.focus()
    lesson.press("Enter", "Enter")
    assert taker.inner_text().split() == ["A", "0.8"]
    lesson.click("Start again")
    assert taker.inner_text().split() == ["A", "0.4"]


def test_hide_a_clique_loses_the_small_k_first(app):
    lesson = Class(app, "hide_a_clique")
    lesson.press("PageDown")
    assert "The clique is 7, 13" in lesson.caption
    assert lesson.count(".vertex.group") == 9
    lesson.press("PageUp")
    assert lesson.count(".vertex.group") == 0
    lesson.press("2")
    for percent, marks in (2, "✓✓✓"), (19, "✗✓✓"), (27, "✗✗✓"), (60, "✗✗✗"):
        lesson.slide("p", percent)
        assert "".join(text[0] for text in lesson.notes) == marks
    lesson.open("Why?")
    assert lesson.guess("8").startswith("✓")
    lesson.open("Recovery")
    lesson.slide("p", 60)
    assert lesson.count(".curve") == 3
    app.page.get_by_role("spinbutton", name="Vertices n").fill("36")
    lesson.press("Enter")
    app.page.get_by_text("triangles: limit 0.40").wait_for()
    assert {"n": "36", "p": "0.6", "screen": "recovery"}.items() <= set(parse_qsl(urlsplit(lesson.link()).query))


def test_other_roads_from_nested_groups_to_the_largest_clique(app):
    lesson = Class(app, "other_roads")
    assert "adds 3 to the small group and 13 to the large one" in lesson.caption
    small, large = (app.page.locator(".lesson .panel").nth(i) for i in (0, 1))
    small.get_by_role("button", name="D", exact=True).click()
    large.get_by_role("button", name="B", exact=True).click()
    assert [note[-1] for note in lesson.notes] == ["2", "8"]
    lesson.open("The linear program")
    lesson.press("PageDown")
    assert "19 ÷ 7" in lesson.caption
    assert lesson.count(".vertex.group") == 7
    lesson.open("Easy and hard")
    lesson.click("Next →", "Next →")
    assert "under the rim" in lesson.caption
    lesson.press("End")
    lesson.go_on_to("Densest group")


@pytest.mark.thorough
def test_a_typed_graph_survives_errors_other_pages_and_a_fresh_server(app, fresh_app):
    lesson = Class(app, "peeling")
    app.choose("Graph", "Your own graph")
    lesson.type("A B\n**B** C D")
    assert "Line 2 (**B** C D) has 3 names" in app.text()
    assert app.page.locator("textarea").input_value() == "A B\n**B** C D"
    lesson.type(f"A B\nB, {MARKUP}")
    assert "has no triangle" in app.text()
    app.page.locator("textarea").fill(f"A B\nB, {MARKUP}\nA, {MARKUP}\nC")
    app.page.locator("h1").click()  # closing the editor loses nothing
    app.settle()
    assert "C goes, with 0 triangles" in lesson.caption

    lesson.open("How good is it?")
    lesson.go_on_to("The flow network")
    lesson.open("The proof")
    lesson.press("ArrowRight")
    assert f"1/3 to {MARKUP}" in lesson.caption
    assert lesson.count("img") == 0
    assert Class(fresh_app, lesson.link()).caption == lesson.caption
    assert "cannot be used" not in fresh_app.text()
    app.go("Hide a clique")
    app.choose("Graph", "Your own graph")
    assert app.page.locator(".vertex > title").all_text_contents()[:2] == ["A", "B"]


@pytest.mark.thorough
def test_an_example_can_be_typed_over_and_restored(app):
    lesson = Class(app, "flow_network")
    lesson.type("Alice Bob\nBob Carol\nCarol Alice")
    assert "edges=" in lesson.link()
    assert app.page.locator(".lesson .node .inside").all_text_contents()[-1] == "ABC"
    app.click("Discard the edits")
    assert lesson.count(".vertex") == 9 and "edges=" not in lesson.link()


@pytest.mark.thorough
def test_long_names_can_be_read_beside_their_vertices_and_under_their_bars(app):
    clique = ["Ann Lee", "Bartholomew", "Carol", "Dmitri", "Eve"]
    edges = [*combinations(clique, 2), ("Eve", "Fatima"), ("Fatima", "Guillermo"), ("Hana", "Ivan"), ("Ivan", "Jo")]
    lesson = Class(app, "flow_network?edges=" + packed("\n".join(map(", ".join, edges))))
    for title in "The cut", "The stop", "The start":
        lesson.open(title)
        covered = app.page.locator(".vertex > .halo").evaluate_all(
            """names => names.filter((name) => [...name.ownerSVGElement.querySelectorAll("circle")].some((circle) => {
                const [a, b] = [name, circle].map((each) => each.getBoundingClientRect());
                return Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top) > 5;
            })).map((name) => name.textContent)"""
        )
        assert lesson.count(".vertex > .halo") >= 10 and not covered, title
    assert lesson.count(".bar-name") == 10

    app.page.get_by_test_id("stSidebar").hover()
    app.page.get_by_test_id("stSidebarCollapseButton").get_by_role("button").click()
    app.settle()
    header, toolbar = (app.page.locator(part).bounding_box() for part in ("header", ".st-key-lesson-toolbar"))
    assert toolbar["y"] >= header["y"] + header["height"]


@pytest.mark.thorough
def test_a_lesson_that_is_off_the_page_is_laid_out_when_it_returns(app):
    lesson = Class(app, "peeling")
    lesson.open("In batches")
    app.page.locator(".lesson").evaluate(
        """async (root) => {
            const parent = root.parentNode;
            root.remove();
            root.querySelector("[role=tab]").click();
            await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
            parent.append(root);
        }"""
    )
    app.settle()
    assert "It goes next" in lesson.caption
    assert not app.problems


@pytest.mark.thorough
def test_a_garbled_link_falls_back_with_a_note(app):
    lesson = Class(app, "peeling?example=own&edges=eNpzVHDi&screen=batches&eps=-3&step=1")
    assert "damaged or cut short" in app.text()
    assert "eps=-3" in app.text()
    assert "3 × 1.1 × 16 ÷ 6" in lesson.caption


@pytest.mark.thorough
def test_a_lesson_leaves_the_other_pages_settings_alone(app):
    app.open("?graph=dolphins")
    app.go("Peeling")
    app.page.wait_for_url("**/peeling?example=onion")
    app.choose("Graph", "Karate club")
    app.go("Densest group")
    assert "graph=dolphins" in app.page.url


def spilled(page):
    """The parts that leave the window, lie under the caption, or need scrolling to be read."""
    return (
        page.locator(".lesson :is(button, .body, text, .caption)")
        .filter(visible=True)
        .evaluate_all(
            """all => all.filter((part) => {
            const { right, bottom } = part.getBoundingClientRect();
            const talk = part.closest(".stage") && part.closest(".lesson").querySelector(".talk");
            const floor = talk ? talk.getBoundingClientRect().top + 4 : innerHeight;
            const scrolls = part.matches("p") && part.scrollHeight > part.clientHeight + 1;
            return right > innerWidth || (bottom > floor && !part.closest(".cards")) || scrolls;
        }).map((part) => part.textContent)"""
        )
    )


@pytest.mark.parametrize("address", ["peeling?screen=batches", "hide_a_clique?screen=find"])
def test_a_phone_shows_all_of_a_screen_at_once(visit, address):
    assert not spilled(Class(visit(viewport=PHONE), address).page)


@pytest.mark.parametrize("viewport", [PHONE, {"width": 1280, "height": 720}], ids=["phone", "projector"])
@pytest.mark.parametrize("name", LESSONS)
@pytest.mark.thorough
def test_a_clicker_reaches_the_end_of_a_lesson_and_every_step_fits(visit, name, viewport):
    lesson = Class(visit(viewport=viewport), name)
    last_tab = lesson.page.get_by_role("tab").last
    while True:
        assert not spilled(lesson.page), lesson.link()
        if last_tab.get_attribute("aria-selected") == "true" and "Go on" in lesson.page.locator(".next").inner_text():
            break
        lesson.press("PageDown")


def test_the_icons_have_streamlits_font_and_so_are_not_spelt_out(app):
    Class(app, "peeling")
    widths = app.page.locator(".lesson .icon").evaluate_all("all => all.map((it) => it.scrollWidth - it.clientWidth)")
    assert widths and max(widths) <= 0
