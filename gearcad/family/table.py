"""Tables of members, from CSV or xlsx as people save them."""

import csv
import difflib
import io
import re
import warnings
import zipfile
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from gearcad.design.text import decoded, key_name
from gearcad.design.values import decimal_mark
from gearcad.errors import GearcadError
from gearcad.files import read_bytes
from gearcad.keys.validate import unknown_key
from gearcad.limits import MAX_MEMBERS, MAX_TABLE_BYTES

_TITLE_ROWS = 30
_MOST_COLUMNS = 200
_NOTES = ("note", "notes", "comment", "comments", "remark", "remarks", "description")
_TOTALS = ("total", "totals", "sum", "summe", "итого")
Row = tuple[int, list[Any]]
"""A line number, and its cells."""


@dataclass(frozen=True)
class Table:
    rows: list[tuple[int, dict[str, Any]]]  # without their empty cells
    decimal: str | None


def read_table(path: Path, keys: Collection[str], encoding: str | None) -> Table:
    """`keys` are the names that a column may have."""
    data = read_bytes(path, MAX_TABLE_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise GearcadError(f"{path} is an old or encrypted Excel file. Try saving it as .xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        readings = {f"sheet {index}": rows for index, rows in enumerate(_sheets(data, path))}
    else:
        text = decoded(data, str(path), encoding, letters_matter=True)
        readings = {mark: _filled(_csv_rows(text, mark, path)) for mark in ",;\t|"}
    headers = [
        (_likeness(cells, keys), -line, mark, index)
        for mark, rows in readings.items()
        for index, (line, cells) in enumerate(rows[:_TITLE_ROWS])
    ]
    likeness, _, mark, index = max(headers, key=lambda header: header[:2], default=(0, 0, "", 0))
    if likeness <= 0:
        raise GearcadError(
            f"{path} has no row of column names. Try keys such as name, module and wheel.teeth."
        )
    header, *rows = readings[mark][index:]
    records = list(_records(_columns(header, keys, path), rows, path))
    if not records:
        raise GearcadError(f"{path} has no rows under its column names.")
    if len(records) > MAX_MEMBERS:
        raise GearcadError(f"{path} has more rows than the limit of {MAX_MEMBERS} members. Try splitting it.")
    cells = [
        cell
        for _, record in records
        for key, cell in record.items()
        if key != "name" and isinstance(cell, str)
    ]
    return Table(
        records,
        decimal_mark(cells) or ("," if mark == ";" and not any("." in cell for cell in cells) else None),
    )


def _filled(rows: Iterable[Row]) -> list[Row]:
    """The rows that hold something, and no more of them than it takes to pass the limit."""
    cleaned = (
        (line, ["" if cell is None else cell.strip() if isinstance(cell, str) else cell for cell in cells])
        for line, cells in rows
    )
    return list(
        islice((row for row in cleaned if any(cell != "" for cell in row[1])), MAX_MEMBERS + _TITLE_ROWS + 2)
    )


def _csv_rows(text: str, mark: str, path: Path) -> Iterator[Row]:
    reader, line = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True), 1
    try:
        for cells in reader:
            if not re.match(r"sep=.?$", "".join(cells)):
                yield line, list(cells)
            line = reader.line_num + 1
    except csv.Error as error:
        raise GearcadError(f"{path}, line {line}: {error}.") from None


def _sheets(data: bytes, path: Path) -> list[list[Row]]:
    import openpyxl

    def rows(sheet: Any, formulas: Any) -> Iterator[Row]:
        """A formula that was never worked out stays as its text, so that it is refused."""
        for each in (sheet, formulas):
            each.reset_dimensions()
        both = zip(
            *(each.iter_rows(values_only=True, max_col=_MOST_COLUMNS) for each in (sheet, formulas)),
            strict=True,
        )
        for line, (values, texts) in enumerate(both, 1):
            yield line, [text if value is None else value for value, text in zip(values, texts, strict=True)]

    try:
        if (
            sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist())
            > 10 * MAX_TABLE_BYTES
        ):
            raise GearcadError(f"{path} unpacks to more than the limit of {10 * MAX_TABLE_BYTES / 1e6:g} MB.")
        with warnings.catch_warnings(action="ignore"):
            books = [
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only)
                for only in (True, False)
            ]
            pairs = zip(books[0].worksheets, books[1].worksheets, strict=True)
            return [_filled(rows(*pair)) for pair in pairs if pair[0].sheet_state == "visible"]
    except GearcadError:
        raise
    except Exception as error:  # a damaged workbook fails in its zip, its XML or its contents
        raise GearcadError(
            f"{path} is not a whole .xlsx file ({error}). Try saving it again, or as CSV."
        ) from None


def _likeness(cells: list[Any], keys: Collection[str]) -> float:
    """How much a row looks like column names."""
    names = [
        key_name(cell) for cell in cells[:_MOST_COLUMNS] if isinstance(cell, str) and 0 < len(cell) < 100
    ]
    tails = {key.rpartition(".")[2] for key in keys}
    return sum(
        1 if name in keys else 0.5 * bool(name in tails or difflib.get_close_matches(name, keys, 1, 0.8))
        for name in names
    )


def _columns(header: Row, keys: Collection[str], path: Path) -> list[str]:
    line, names = header[0], [key_name(str(cell)) for cell in header[1]]
    for name in filter(None, names):
        if name not in keys and name not in _NOTES:
            raise GearcadError(f"{path}, line {line}: {unknown_key(name, keys)}")
        if names.count(name) > 1:
            raise GearcadError(
                f"{path}, line {line}: there are two columns named {name}. Try leaving one out."
            )
    return names


def _fault(columns: list[str], cells: list[Any], is_last: bool) -> str | None:
    """Why a row would be misread, if it would."""
    for index, cell in enumerate(cells):
        if cell != "" and (index >= len(columns) or not columns[index]):
            return f"{cell!r} has no column name; a decimal comma may have split a number. Try decimal points"
    if is_last and len(cells) < len(columns) and "\n" in str(cells[-1]):
        return "a quotation mark is never closed"
    if len(cells) == 1 < sum(map(bool, columns)):
        return f"{cells[0]!r} stands alone, and is no member. Try '# ' before it, to make it a comment"
    if is_last and key_name(str(cells[0])).rstrip(":") in _TOTALS:
        return "this looks like a row of totals, and no member. Try leaving it out"
    return None


def _records(columns: list[str], rows: list[Row], path: Path) -> Iterator[tuple[int, dict[str, Any]]]:
    for line, cells in rows:
        is_comment = str(cells[0]).startswith("# ") and all(cell == "" for cell in cells[1:])
        if is_comment or [key_name(str(cell)) for cell in cells] == columns:
            continue
        if fault := _fault(columns, cells, line == rows[-1][0]):
            raise GearcadError(f"{path}, line {line}: {fault}.")
        named = zip(columns, cells, strict=False)
        yield line, {key: cell for key, cell in named if cell != "" and key not in _NOTES}
