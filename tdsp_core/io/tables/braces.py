"""The dictionary that NetworkX writes after an edge's ends, as in `ana ben {'weight': 4}`."""

import re
from collections import defaultdict

from ...report import Report
from ..options import Options
from .amounts import weight_attribute
from .cells import mostly
from .table import Cells

FIRST_COLUMN = 2

# Texts and inner dictionaries are passed over whole, so that a key inside them is not taken for the edge's own.
# Python and Arrow read these patterns alike.
_PASSED_OVER = r"""(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\{[^{}]*\}|[^{}'"])"""
_NUMBER = r": ?(?:np\.\w+\()?'?(?P<number>-?[0-9][-+0-9.e]*)'?\)?[,}]"


def has_braces(data: Cells) -> bool:
    return mostly(len(cells) > FIRST_COLUMN and cells[FIRST_COLUMN].startswith(("{'", "{}")) for cells in data)


def braced_weight(data: Cells, separator: str, options: Options, report: Report) -> re.Pattern[str] | None:
    """What finds the weight in the dictionary, once the cells that the separator cut it into are joined again."""
    text = "\n".join(separator.join(cells[FIRST_COLUMN:]) for cells in data)
    numbers = defaultdict(list)
    for name, number in re.findall(rf"'([^'\\\n]+)'{_NUMBER}", text):
        numbers[name].append(number)
    if (key := weight_attribute(numbers, options, report) or options.weight) is None:
        return None
    return re.compile(rf"^\{{{_PASSED_OVER}*?'{re.escape(str(key))}'{_NUMBER}")
