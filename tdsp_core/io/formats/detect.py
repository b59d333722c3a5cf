"""Telling the format from the content. The file's suffix only settles what the content leaves open."""

import re

from ...errors import InputError
from ...report import Report, quoted
from ..options import Options, as_texts
from ..source.excerpt import Excerpt
from ..tables.cells import is_count, is_number, is_whole, mostly
from ..tables.columns import named_ends, rank_as_list
from ..tables.dialect import BLANKS, LEADING_COMMENTS
from ..tables.grid import looks_like_matrix, refuse_stacked_matrices
from ..tables.heading import has_series, without_titles
from ..tables.table import Table, filled
from .adjacency import has_colon_heads
from .bibliography import kind_of
from .graph6 import looks_like_graph6
from .lgl import looks_like_lgl
from .markup import ROOTS
from .mtx import looks_like_mtx
from .rows import looks_like_rows
from .sif import has_sif_rows

_SIGNATURES = {
    "mtx": r"(?i:%+ ?MatrixMarket)",
    "pajek": r"(?:[%#].*\n\s*)*+(?i:\*(?:network|vertices|partition|vector|permutation|cluster|hierarchy)\b)"
    r"|(?:.*\n){1,100}?[ \t]*(?i:\*vertices)[ \t]+\d+(?:[ \t]+\d+)?[ \t]*\n",
    "dimacs": r"(?:c(?:[ \t].*)?\n\s*)*+p[ \t]+[A-Za-z]+[ \t]+\d+[ \t]+\d+[ \t]*\n",
    "gml": r'(?:#.*\n\s*|[A-Za-z]\w*\s+(?:"[^"]*"|[-+\d.]+)\s+)*?(?i:graph)\s*\[',
    "dot": LEADING_COMMENTS + r'(?i:(?:strict\s+)?(?:di)?graph)\b\s*(?:"(?:\\.|[^"\\])*"|[^\s{,;]+)?'
    r"\s*(?:(?://.*\n|/\*.*\*/)\s*)*\{(?!'|\}\s*\w)",
    "json": LEADING_COMMENTS + r"""(?:\{\s*(?:\}|(?:"[^"\n]*"|'[^'\n]*'|\d+)\s*:)|\[\s*(?:[\[{(]|\]\s*\Z)"""
    r"""|\([^()\n]+,[^()\n]+\),?\s*(?:\(|\Z))""",
}
_XML_ROOT = re.compile(
    r"(?:<\?.*?\?>\s*|<!--.*?-->\s*|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>\s*)*+<(?:\w+:)?(\w+)", re.S | re.I
)
_UNREAD = {
    r"(?i:dl[\s,]+n\w?\s*=?\s*\d|dl\s*\n)": "UCINET's DL",
    r"(?i:nodedef>)": "GUESS's GDF",
    r"(?i:\*node data)": "NetDraw's VNA",
    r"LEDA\.GRAPH": "LEDA",
    r"\(tlp ": "Tulip",
    r"DGS00": "GraphStream's DGS",
    r"(?:\d+(?: .*)?\n)++#\n\d+ \d+": "Trivial Graph",
    r"(?:#.*\n)*+(?:\S+ \d+\n)++\S+ \{": "NetworkX's multiline adjacency",
}
_SUFFIXES = {
    ".gml": "gml", ".graphml": "graphml", ".gexf": "gexf", ".dot": "dot", ".gv": "dot", ".json": "json",
    ".cyjs": "json", ".cx": "json", ".cx2": "json", ".col": "dimacs", ".clq": "dimacs",
}  # fmt: skip


def detect_format(excerpt: Excerpt, options: Options) -> str:
    """A key of `FORMATS`."""
    if options.separator is None and kind_of("\n".join(excerpt.lines[:300])[:100_000]):
        return "bibliography"
    if options.project is True:
        return "sets"
    if options.columns is not None or len(as_texts(options.project)) > 1:
        return "edges"
    if options.separator is None and looks_like_graph6(excerpt):
        return "graph6"
    if options.separator is None and (key := _signed_format(excerpt)):
        return key
    if options.separator is None and options.skip_rows is None and options.header is None:
        for key, looks_so in (("lgl", looks_like_lgl), ("mtx", looks_like_mtx), ("metis", _is_metis)):
            if looks_so(excerpt):
                return key
    table = Table.of(excerpt, options)
    rows = [cells for _, cells in without_titles(table, Report())]
    if excerpt.suffix == ".sif" and max(map(filled, rows)) > 2 and not named_ends(rows[0]):
        return "sif"
    if excerpt.suffix == ".adjlist":
        return "adjacency"
    refuse_stacked_matrices(table)
    if options.header is None and looks_like_rows(table):
        return "rows"
    if looks_like_matrix(table, options):
        return "matrix"
    has_gaps = mostly((any(cells[cells.index("") :]) if "" in cells else False for cells in rows), 0.1)
    names_a_list = any(rank_as_list(name) == 0 for name in rows[0][:100])
    if named_ends(rows[0]) or has_series(rows[0], rows[1:]) or names_a_list or (has_gaps and len(rows[0]) > 3):
        return "edges"
    rows = [[cell for cell in cells if cell] for _, cells in table.rows]
    if has_sif_rows(rows):
        return "sif"
    if _is_adjacency_list(table, rows):
        return "adjacency"
    if options.project is None and _are_sets(rows):
        return "sets"
    # The start of a file of these kinds is damaged, or is more than an excerpt long. Their readers say so.
    if excerpt.suffix in _SUFFIXES and len(set(map(len, rows))) > 1:
        return _SUFFIXES[excerpt.suffix]
    return "edges"


def _are_sets(rows: list[list[str]]) -> bool:
    """Rows of several lengths, whose later cells are names like those in the first two."""
    if len(set(map(len, rows))) < 3 or not mostly((len(cells) > 2 for cells in rows), 0.2):
        return False
    known, later = {cell for cells in rows for cell in cells[:2]}, [cell for cells in rows for cell in cells[2:]]
    if not mostly((cell in known for cell in later), 0.4):
        return False
    return mostly(map(is_count, later)) if mostly(map(is_number, known)) else not mostly(map(is_number, later), 0.2)


def _signed_format(excerpt: Excerpt) -> str | None:
    head = "\n".join([*excerpt.lines, ""])[:100_000].lstrip()
    if head.startswith("```"):
        head = head.partition("\n")[2].lstrip()
    root = _XML_ROOT.match(head)
    if root and root[1] in ROOTS:
        return ROOTS[root[1]]
    if root and root[1].lower() == "html":
        raise InputError(
            "The file is a web page, not a graph. Was the page saved in place of the file that it links to?"
        )
    if head.startswith(("<?xml", "<!DOCTYPE")):
        if excerpt.suffix in (".graphml", ".gexf") and not root:
            return _SUFFIXES[excerpt.suffix]
        raise InputError(f"The file is XML{f' ({quoted(root[1])})' if root else ''}, but not GraphML, GEXF or XGMML.")
    for pattern, name in _UNREAD.items():
        if re.match(pattern, head):
            raise InputError(f"The file is in {name} format, which is not read. Export it as GraphML or an edge table.")
    return next((key for key, pattern in _SIGNATURES.items() if re.match(pattern, head)), None)


def _is_metis(excerpt: Excerpt) -> bool:
    """A line of counts, then for each vertex a line of neighbours, which list it in turn."""
    lines = [line.split() for line in excerpt.lines if not line.lstrip().startswith("%")]
    while lines and not lines[0]:
        lines.pop(0)
    if len(lines) < 2 or not 2 <= len(lines[0]) <= 4 or not all(map(is_count, lines[0])):
        return False
    count, code = int(lines[0][0]), (lines[0][2:] or ["0"])[0].zfill(3)
    if set(code) - {"0", "1"} or len(code) > 3 or any(lines[count + 1 :]):
        return False
    is_ragged = len({len(cells) for cells in lines[1:] if cells}) > 1
    if excerpt.suffix in (".graph", ".metis") and (is_ragged or len(lines) > count):
        return True
    skipped = int(code[0]) + int(code[1]) * int((lines[0][3:] or ["1"])[0])
    lists = {str(vertex): set(cells[skipped :: 1 + int(code[2])]) for vertex, cells in enumerate(lines[1:], 1)}
    if not all(is_count(other) and 1 <= int(other) <= count for others in lists.values() for other in others):
        return False
    returned = [vertex in lists[other] for vertex, others in lists.items() for other in others if other in lists]
    if excerpt.complete and sum(map(len, lists.values())) != 2 * int(lines[0][1]):
        return len(returned) > 20 and all(returned)  # cut off
    if any(vertex in others for vertex, others in lists.items()):
        return False
    return all(returned) and (excerpt.complete or is_ragged or len(returned) > 20) and any(lists.values())


def _is_adjacency_list(table: Table, rows: list[list[str]]) -> bool:
    """Rows of uneven length that each start with a new vertex, and go on with more vertices."""
    if has_colon_heads(rows) and len(rows) > 1:
        heads = [cells[0].partition(":")[0] for cells in rows]
        return len(set(heads)) == len(heads)
    heads = [cells[0] for cells in rows]
    later = [cell for cells in rows for cell in cells[2:]]
    if not later or len(set(heads)) < 0.9 * len(heads):
        return False
    if len({len(cells) for cells in rows[1:]}) == 1 and len(rows) > 2 and len(rows[0]) != len(rows[1]):
        # Only the first row stands out. It is a title or a line of counts, unless the rest of it are vertices.
        others = {cell for cells in rows[1:] for cell in cells}
        return len(rows[0]) > len(rows[1]) and others.issuperset(rows[0][2:]) and rows[0][0] != rows[0][1]
    if len(set(map(len, rows))) == 1:
        return False
    known = {cell for cells in rows for cell in cells[:2]}
    if all(map(is_number, known)):
        return all(map(is_whole, later)) and (len(set(map(len, rows))) > 2 or mostly(cell in known for cell in later))
    if mostly(map(is_number, later), 0.5) or any(cell.startswith("{") for cell in later):
        return False
    if table.dialect.separator != BLANKS:
        return mostly((cell in known for cell in later), 0.5 if table.complete else 0.05)
    return mostly((cell in set(heads) for cell in later[:2000]), 0.5 if table.complete else 0.02)
