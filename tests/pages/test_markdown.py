"""Users' text stays text, and numbers stay short."""

import re

import pytest

from pages.parts.markdown import escape


@pytest.mark.parametrize(
    ("text", "live"),
    [
        ("see https://example.org/a", "://"),
        ("www.example.org", "www."),
        ("WWW.example.org", "WWW."),
        ("ana@example.org", "a@e"),
        ("a :smile: b", ":smile:"),
        (":material/delete:", ":material"),
        ("a -> b", "->"),
        ("a <- b", "<-"),
        ("a -- b", "--"),
        ("a >= b", ">="),
    ],
)
def test_links_emoji_and_arrows_are_broken_up_unseen(text, live):
    # Streamlit looks for these after it has undone the backslashes.
    unescaped = re.sub(r"\\(.)", r"\1", escape(text))
    assert live not in unescaped
    assert unescaped.replace("\u2060", "") == text


def test_markup_is_escaped_on_one_line():
    assert escape("*a*\n# [b](c) $d$") == r"\*a\* \# \[b\]\(c\) \$d\$"
