"""A result or a list of groups as a file, in each of the forms that the app and the command line offer."""

from __future__ import annotations

import re
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from .look import Look

if TYPE_CHECKING:
    from ..graph import Graph
    from ..groups.listed import Groups
    from ..result import Result
    from ..summaries.summary import Summary

__all__ = ["EXPORTS", "LIST_EXPORTS", "Export", "Look", "file_name", "list_file_stem"]


@dataclass(frozen=True)
class Export:
    title: str
    description: str
    suffix: str
    writer: str  # "module.function", loaded on first use: the command line must not wait for pandas to print a result
    holds_many: bool = False  # whether the writer takes several top groups, for one file

    def write(self, subject: Result | list[Result] | Summary, look: Look | None = None) -> bytes:
        """A result, or top groups if it `holds_many`, for one of `EXPORTS`; a summary for one of `LIST_EXPORTS`."""
        module, function = self.writer.split(".")
        writer = getattr(import_module(f".{module}", __package__), function)
        return bytes(
            writer([subject] if self.holds_many and not isinstance(subject, list) else subject, look or Look())
        )


_OUTSIDE = "The column “group” is 0 for those outside."

EXPORTS = {
    "csv": Export("Members (CSV)", "One row a member, with its attributes.", ".csv", "tables.to_csv", holds_many=True),
    "xlsx": Export(
        "Members (Excel)",
        "The members, and how they were found. Names such as 007 or SEPT2 stay as they are.",
        ".xlsx",
        "tables.to_xlsx",
        holds_many=True,
    ),
    "graphml": Export(
        "Group (GraphML)",
        "The members and their edges, with weights and positions, for Cytoscape.",
        ".graphml",
        "networks.to_graphml",
        holds_many=True,
    ),
    "gexf": Export(
        "Group (GEXF)",
        "The members and their edges, with weights, positions and colours, for Gephi.",
        ".gexf",
        "networks.to_gexf",
        holds_many=True,
    ),
    "whole-graphml": Export(
        "Whole graph (GraphML)",
        f"All vertices, for Cytoscape. {_OUTSIDE}",
        "-whole.graphml",
        "networks.to_whole_graphml",
        holds_many=True,
    ),
    "whole-gexf": Export(
        "Whole graph (GEXF)",
        f"All vertices, for Gephi. {_OUTSIDE}",
        "-whole.gexf",
        "networks.to_whole_gexf",
        holds_many=True,
    ),
    "svg": Export(
        "Picture (SVG)",
        "The picture as it is on screen, on white. Sharp at any size, and editable.",
        ".svg",
        "pictures.to_picture",
    ),
    "html": Export(
        "Report (HTML)",
        "The picture, measures and members on one page that works offline.",
        ".html",
        "reports.group_report",
    ),
    "json": Export(
        "Result (JSON)", "The members, measures and all parameters.", ".json", "record.to_json", holds_many=True
    ),
    "python": Export("Python lines", "A script that finds this group again.", ".py", "script.to_script"),
    "proof": Export(
        "Proof (JSON)",
        "Shows that no group scores higher. Anyone can check it with “tdsp verify”.",
        "-proof.json",
        "record.to_proof",
    ),
}

_MARKED = "with the picture's positions and each vertex's community and groups."

LIST_EXPORTS = {
    "csv": Export("Members (CSV)", "One row for each member of each group.", ".csv", "group_lists.to_csv"),
    "xlsx": Export(
        "Workbook (Excel)",
        "The members, the groups, their terms, and a sentence for a methods section.",
        ".xlsx",
        "group_lists.to_xlsx",
    ),
    "gmt": Export("Gene sets (GMT)", "One group a line, for enrichment tools.", ".gmt", "group_lists.to_gmt"),
    "json": Export("Groups (JSON)", "The members, measures and settings.", ".json", "group_lists.to_json"),
    "graphml": Export("Whole graph (GraphML)", f"For Cytoscape, {_MARKED}", ".graphml", "networks.to_graphml"),
    "gexf": Export("Whole graph (GEXF)", f"For Gephi, {_MARKED}", ".gexf", "networks.to_gexf"),
    "svg": Export("Picture (SVG)", "The whole graph, on white. Sharp at any size.", ".svg", "pictures.to_picture"),
    "html": Export(
        "Report (HTML)",
        "The picture and every group on one page that works offline.",
        ".html",
        "reports.list_report",
    ),
}


def file_name(result: Result, key: str) -> str:
    """Such as `football-k3.csv`."""
    return f"{_stem(result.graph)}-{result.slug}{EXPORTS[key].suffix}"


def list_file_stem(groups: Groups) -> str:
    """Such as `football-groups`. A table has no room for a note, so the name says if the list was cut short."""
    stem = f"{_stem(groups.graph)}-{'groups' if groups.noun == 'group' else 'communities'}"
    return f"{stem}-cut-short" if groups.stopped_early else stem


def _stem(graph: Graph) -> str:
    """Only letters, digits and dashes, which every system takes."""
    return re.sub(r"\W+", "-", graph.name).strip("-")[:60] or "graph"
