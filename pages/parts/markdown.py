"""Text for Streamlit, whose labels, captions and messages are all Markdown."""

import re
from collections.abc import Sequence

from tdsp_core.summaries.names import joined

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit finds links, :emoji:, :material/icons: and arrows after it has undone the backslashes.
_STILL_SPECIAL = re.compile(r":(?=\S)|@|(?<=www)\.|(?<=[-<])-|(?<=[<>~])=|(?<=-)>", re.IGNORECASE)
_WORD_JOINER = "\u2060"


def escape(text: object) -> str:
    """Markdown that shows the text as it was typed, on one line."""
    broken_up = _STILL_SPECIAL.sub(rf"{_WORD_JOINER}\g<0>{_WORD_JOINER}", " ".join(str(text).split()))
    return _PUNCTUATION.sub(r"\\\g<0>", broken_up)


def listed(names: Sequence[str], most: int) -> str:
    """The first names, and how many more there are."""
    text = escape(joined(list(names[:most])))
    return f"{text} and {len(names) - most:,} more" if len(names) > most else text


def duration(seconds: float) -> str:
    return f"{max(seconds * 1000, 1):.0f} ms" if seconds < 1 else f"{seconds:.1f} s"
