"""The dictionary that NetworkX writes after an edge's ends, as in `ana ben {'weight': 4}`."""

import re
from collections import defaultdict

from ...report import Report
from ..options import Options
from .amounts import weight_attribute
from .cells import mostly
from .table import Cells

_COLUMN = 2

# Texts and inner dictionaries are passed over whole, so that a key inside them is not taken for the edge's own.
_PASSED_OVER = r"""(?:'(?:[^'\\\n]|\\.)*+'|"(?:[^"\\\n]|\\.)*+"|\{[^{}\n]*+\}|[^{}'"\n]++)"""
_NUMBER = r": ?(?:np\.\w+\()?'?(?P<number>-?[0-9][-+0-9.e]*)'?\)?[,}]"


def has_braces(data: Cells) -> bool:
    return mostly(len(cells) > _COLUMN and cells[_COLUMN].startswith(("{'", "{}")) for cells in data)


def braced_weight(data: Cells, separator: str, options: Options, report: Report) -> re.Pattern[bytes]:
    """What finds each dictionary, and the weight in it."""
    text = "\n".join(separator.join(cells[_COLUMN:]) for cells in data)
    numbers = defaultdict(list)
    for name, number in re.findall(rf"'([^'\\\n]+)'{_NUMBER}", text):
        numbers[name].append(number)
    key = weight_attribute(numbers, options, report) or str(options.weight or "")
    return re.compile(rf"\"?\{{(?=['}}])(?:{_PASSED_OVER}*?'{re.escape(key)}'{_NUMBER})?.*".encode())


def unbraced(block: bytes, weight: re.Pattern[bytes]) -> bytes:
    """The lines with each dictionary's weight in its place."""
    return b"".join(b"nan" if part is None else part for part in weight.split(block))
