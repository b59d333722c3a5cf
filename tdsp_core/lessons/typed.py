"""A graph as the class types it: one edge a line, or one name for a vertex without edges."""

import re
from dataclasses import dataclass

from ..errors import InputError, LimitError
from ..graph import Graph
from ..question import Motif

LONGEST_NAME = 30
LONGEST_TEXT = 30_000

Entry = tuple[str, ...]  # an edge's two names, or a vertex's one

_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_LINK = re.compile(r"[,\t]|\s*(?:--+>?|<?->|[–—])\s*|\s-\s")
_HYPHENATED = re.compile(r"([^-\s]+)-([^-\s]+)")
_STAND_IN = "\0"


@dataclass(frozen=True)
class Limits:
    """What a lesson can draw legibly."""

    vertices: int
    edges: int
    cliques: int | None = None
    k: int = 3

    def __str__(self) -> str:
        last = Motif(self.k).counted(self.cliques) if self.cliques else f"{self.edges} edges"
        return f"up to {self.vertices} vertices and {last}"

    def check(self, **counts: int) -> None:
        for what, count in counts.items():
            if count > getattr(self, what):
                excess = Motif(self.k).counted(count) if what == "cliques" else f"{count:,} {what}"
                raise LimitError(f"This lesson draws {self}, and the graph has {excess}. Remove some.")


def read_typed(text: str, limits: Limits) -> Graph:
    """The vertices come in the order in which they are first named. A repeated edge counts once."""
    entries = _entries(text)
    if not entries:
        raise InputError("The graph is empty. Type one edge on each line, such as “A B”.")
    position = {name: i for i, name in enumerate(dict.fromkeys(name for entry in entries for name in entry))}
    edges = [entry for entry in entries if len(entry) == 2]
    graph = Graph.from_edges([position[u] for u, _ in edges], [position[v] for _, v in edges], list(position))
    limits.check(vertices=graph.num_vertices, edges=graph.num_edges)
    return graph


def _entries(text: str) -> list[Entry]:
    if len(text) > LONGEST_TEXT:
        raise LimitError(f"The text has {len(text):,} characters, and a lesson takes {LONGEST_TEXT:,} at most.")
    entries = []
    for number, line in enumerate(text.replace(_STAND_IN, "").splitlines(), start=1):
        try:
            entries += _entries_of_line(line)
        except InputError as error:
            shown = line.strip() if len(line) <= 40 else line[:40] + "…"
            raise InputError(f"Line {number} ({shown}) {error}") from None
    return entries


def _entries_of_line(line: str) -> list[Entry]:
    # Quoted names are set aside, so that nothing inside them can split the line.
    quoted = iter(name.replace('""', '"') for name in _QUOTED.findall(line))
    line = _QUOTED.sub(_STAND_IN, line)
    if '"' in line:
        raise InputError("opens a quote and does not close it.")
    entries = []
    for part in filter(str.strip, line.split(";")):
        fields = _fields(part.strip())
        if any(_STAND_IN in field and field != _STAND_IN for field in fields):
            raise InputError("has quotes inside a name. Put the whole name in quotes, and double those inside it.")
        entries.append(_checked(tuple(next(quoted) if field == _STAND_IN else field for field in fields)))
    return entries


def _fields(part: str) -> list[str]:
    if not _LINK.search(part) and (edge := _HYPHENATED.fullmatch(part)):
        return list(edge.groups())
    fields = [field.strip() for field in _LINK.split(part)] if _LINK.search(part) else part.split()
    if any(field.endswith("-") for field in fields):
        raise InputError("is missing a name after its dash.")
    if all("-" in field.strip("-") for field in fields):
        raise InputError("could be names with hyphens or several edges. Give each edge a line, or quote the names.")
    return fields


def _checked(names: Entry) -> Entry:
    if not all(name.strip() for name in names):
        raise InputError("is missing a name.")
    if len(names) > 2:
        raise InputError(
            f"has {len(names)} names, and an edge has two. Give each edge a line, without a weight. "
            "If names contain spaces, put a comma between the two."
        )
    if max(map(len, names)) > LONGEST_NAME:
        raise InputError(f"has a name of more than {LONGEST_NAME} characters.")
    if len(names) == 2 and names[0] == names[1]:
        raise InputError("links a vertex to itself.")
    return names
