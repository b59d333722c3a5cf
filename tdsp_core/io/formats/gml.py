"""GML: nested lists of keys and values."""

import html
import re
from typing import Any

from ...errors import InputError
from ...report import quoted
from .. import limits
from ..building.draft import Draft
from ..source.decoding import Text, fault_at

# A key with its value or opening bracket; a closing bracket; a comment; or anything else, which is a fault.
# Some writers escape a quote with a backslash. Others end a string with one, so a line's last quote always closes.
_ENTRY = re.compile(
    r"""\s*+(?:([^\s\[\]"\#]++)\s*+(?:(\[)|"((?:[^"\\]++|\\"(?=[^"\n]*")|\\)*+)"|([^\s\[\]"]++))|(\])|\#.*|(\S+))"""
)
_ENTITY = re.compile(r"&#?\w{1,10};")


def read(text: Text, draft: Draft) -> None:
    content = text.whole().rstrip()
    draft.declares_all = True
    keys: list[str] = []
    lists: list[dict[str, Any]] = [{}]
    graphs = 0
    for match in _ENTRY.finditer(content):
        key, opening, string, bare, closing, stray = match.groups()
        if opening:
            keys.append(key.lower())
            lists.append({})
            limits.check_nesting(len(keys))
            graphs += keys == ["graph"]
            if graphs > 1:
                draft.warn_of_further_graphs()
                return
        elif key:
            lists[-1][key] = _unescaped(string) if bare is None else bare
        elif closing and keys:
            kind, values = keys.pop(), lists.pop()
            if keys == ["graph"] and kind in ("node", "edge"):
                _add(kind, values, draft, content, match.end())
            elif kind == "graph":
                draft.directed = values.get("directed") == "1"
            elif kind == "labelgraphics" and "text" in values:
                lists[-1].setdefault("label", values["text"])
        elif (closing or stray) and not (stray or "").startswith("```"):
            raise fault_at(
                content, match.end(), f"{quoted(closing or stray)} is out of place. The file may be cut off."
            )
    if keys:
        raise fault_at(content, len(content), f"the file ends inside “{keys[-1]} [”, so it seems cut off.")
    if not graphs:
        raise InputError("The file has no “graph [”, so it is not GML.")


def _add(kind: str, values: dict[str, Any], draft: Draft, content: str, offset: int) -> None:
    if kind == "edge":
        if "source" not in values or "target" not in values:
            raise fault_at(content, offset, "an edge has no source or no target.")
        draft.described_edge(values["source"], values["target"], values)
    elif (vertex := values.pop("id", values.get("label"))) is None:
        raise fault_at(content, offset, "a node has no id.")
    else:
        draft.vertex(vertex, values)


def _unescaped(string: str) -> str:
    string = string.replace('\\"', '"')
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), string) if "&" in string else string
