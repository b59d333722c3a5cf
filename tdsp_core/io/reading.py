"""The steps of one read, in order."""

import re
from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from importlib import import_module
from typing import Any

from ..errors import InputError, LimitError
from ..graph import Graph
from ..report import Report, quoted
from ..work import Work
from .building.assembly import assemble
from .building.draft import Draft
from .formats.detect import detect_format
from .options import FORMATS, OPTIONS, Options
from .source.decoding import Text
from .source.unpacking import Opener
from .tables.node_table import NodeTable, read_node_table

_SHARED_READERS = {"graphml": "markup", "gexf": "markup", "xgmml": "markup", "sets": "adjacency"}


def read(source: Any, nodes: Any, options: Options, work: Work) -> Graph:
    """An error carries what had been guessed by then, as its `report`."""
    report = Report()
    try:
        with ExitStack() as stack:
            opener = Opener(stack, report, work)
            text, options = open_text(opener, source, options)
            key = report.detected["format"] = options.format or detect_format(text.excerpt, options)
            report.format_title = FORMATS[key]
            _refuse_idle_overrides(options, key, opener, has_nodes=nodes is not None)
            draft = Draft(options, report, work)
            import_module(f".formats.{_SHARED_READERS.get(key, key)}", __package__).read(text, draft)
            if text.is_converted:
                del report.detected["encoding"]
                report.detected.pop("separator", None)
            read_nodes = None if nodes is None else partial(_read_nodes, nodes, opener, draft)
            graph = assemble(draft, read_nodes, re.sub(r"(?<=.)(?<!^out)(\.[A-Za-z]\w{0,7})+$", "", opener.given_name))
    except (InputError, LimitError) as error:
        vars(error)["report"] = report
        raise
    if options.confirmed:
        graph.report.settle()
    return graph


def open_text(opener: Opener, given: Any, options: Options) -> tuple[Text, Options]:
    """The file as text. A workbook or Parquet file is first written out as tab-separated text."""
    source = opener.open(given, options.member)
    head = source.head(4)
    if head == b"PK\x03\x04":
        from .source.workbook import sheet_as_text

        source = sheet_as_text(source, opener, options.sheet)
    elif head == b"PAR1":
        from .source.parquet import parquet_as_text

        source = parquet_as_text(source, opener)
        options = replace(options, header=options.header is not False, skip_rows=options.skip_rows or 0)
    else:
        return Text(source, options.encoding, opener.report, opener.work), options
    return Text(source, "utf-8", opener.report, opener.work, is_converted=True), replace(options, separator="\t")


def _refuse_idle_overrides(options: Options, key: str, opener: Opener, has_nodes: bool) -> None:
    for name in options.given:
        if key not in OPTIONS[name]["formats"]:
            raise InputError(f"The file is read as {FORMATS[key]}, which has no use for “{name}”.")
    _refuse_idle_parts(options, opener)
    if not has_nodes and {options.node_member, options.node_sheet, options.node_id, options.node_label} != {None}:
        raise InputError("A sheet or column of the node table was chosen, but there is no node table.")


def _refuse_idle_parts(options: Options, opener: Opener) -> None:
    for name, holder in (("member", "an archive"), ("sheet", "a workbook")):
        if getattr(options, name) is not None and name not in opener.report.detected:
            raise InputError(f"A {name} was chosen, but the file is not {holder}.")


def _read_nodes(
    given: Any, edges_from: Opener, draft: Draft, vertices: set[str], labels: Mapping[str, str]
) -> NodeTable:
    own, report = Report(), draft.report
    try:
        with ExitStack() as stack:
            opener = Opener(stack, own, draft.work, edges_from)
            parts = Options(member=draft.options.node_member, sheet=draft.options.node_sheet)
            text, options = open_text(opener, given, parts)
            _refuse_idle_parts(options, opener)
            for part, offered in own.choices.items():
                report.detected[f"node_{part}"], report.choices[f"node_{part}"] = own.detected[part], offered
            if text.is_encoding_in_doubt and draft.options.encoding:
                own.warnings.pop()
                text = Text(text.source, draft.options.encoding, own, draft.work)
            table = read_node_table(text, options, vertices, labels, draft.options, report)
    except InputError as error:
        name = f" {quoted(opener.given_name)}" if opener.given_name else ""
        raise InputError(f"Node table{name}: {error}") from error
    report.warnings += [f"Node table: {warning}" for warning in own.warnings]
    return table
