"""Tables as an Excel workbook, in which a user's text stays text."""

from collections.abc import Mapping
from io import BytesIO
from math import isfinite

import pandas as pd
from xlsxwriter import Workbook

from ..errors import LimitError
from ..figures.svg.elements import xml_safe

_MOST_ROWS = 2**20 - 1
_ROWS_THAT_SET_THE_WIDTHS = 200


def workbook_of(tables: Mapping[str, pd.DataFrame], opens_on: int = 0) -> bytes:
    """A sheet for each table, under its name. Cells are text, numbers or None."""
    if (rows := max(map(len, tables.values()))) > _MOST_ROWS:
        raise LimitError(f"A workbook cannot hold {rows:,} rows in a sheet. Export the members as CSV.")
    file = BytesIO()
    with Workbook(file, {"in_memory": True}) as workbook:  # or users' data would pass through temporary files
        as_text = workbook.add_format({"num_format": "@"})  # so that 007 stays as it is even when its cell is edited
        for name, table in tables.items():
            sheet = workbook.add_worksheet(name)
            sheet.freeze_panes(1, 0)
            for column, (title, values) in enumerate(table.items()):
                cells = [title, *values]
                longest = max(len(cell) for cell in cells[:_ROWS_THAT_SET_THE_WIDTHS] if isinstance(cell, str))
                sheet.set_column(column, column, min(max(longest + 3, 10), 50))
                for row, cell in enumerate(cells):
                    if isinstance(cell, str):
                        sheet.write_string(row, column, xml_safe(cell), as_text)
                    elif not pd.isna(cell) and isfinite(cell):
                        sheet.write(row, column, cell)
        workbook.worksheets()[opens_on].activate()
    return file.getvalue()
