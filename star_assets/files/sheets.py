"""The one reader: any file that holds tables, as sheets of trimmed text cells."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import islice, takewhile
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from star_assets.errors import InputError
from star_assets.files.cells import fold
from star_assets.files.delimited import open_text
from star_assets.files.plain_text import CodedColumn
from star_assets.files.source_files import SourceFile
from star_assets.files.workbooks import open_workbook

HEAD_ROWS = 20
# Spaces of every kind, byte-order marks and the end-of-file mark of DOS.
_PADDING = " \t\r\n\x0b\x0c\x1a\xa0\u2007\u2009\u200b\u202f\u3000\ufeff"

Records = Callable[[], Iterable[list[str]]]


class Row(NamedTuple):
    # As a spreadsheet shows it: from 1, with empty rows counted.
    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(eq=False)
class Grid(Sequence[Row]):
    """Consecutive rows of one width, held by column: several times faster for a long table."""

    numbers: range
    columns: list[CodedColumn]

    def __len__(self) -> int:
        return len(self.numbers)

    def __getitem__(self, at: Any) -> Any:
        if isinstance(at, slice):
            return [self[position] for position in range(len(self))[at]]
        return Row(self.numbers[at], [distinct[codes[at]] for codes, distinct in self.columns])


@dataclass(eq=False)
class Sheet:
    """One table's cells, without the empty rows. Only `head` is read until `rows` is asked for."""

    file: str
    # Set for a sheet of a workbook.
    name: str | None
    # Set for delimited text.
    separator: str | None
    _preview: Records = field(repr=False)
    _records: Records = field(repr=False)
    _plain_columns: Callable[[int, int], list[CodedColumn] | None] | None = field(
        default=None, repr=False
    )
    # Delimited text without a last line end, which is also how a broken download looks.
    is_unterminated: bool = False
    _grids: dict[int, Grid | None] = field(default_factory=dict, repr=False)
    # What its readers took for granted, each with its place, for the import to show.
    assumptions: list[str] = field(default_factory=list, repr=False)

    @cached_property
    def head(self) -> list[Row]:
        """The first rows: all that recognising a table should look at."""
        return list(islice(_filled_rows(self._preview()), HEAD_ROWS))

    @cached_property
    def folded_head(self) -> list[tuple[Row, set[str]]]:
        """Each of the first rows, with its cells in the form in which headings are compared."""
        return [(row, set(map(fold, row.cells))) for row in self.head]

    @cached_property
    def rows(self) -> list[Row]:
        return list(_filled_rows(self._records()))

    def stream(self) -> Iterable[list[str]]:
        """Every record untrimmed, the empty ones too, for a table too long to hold as `rows`."""
        return self._records()

    def grid_below(self, header: Row) -> Grid | None:
        """The `rows` after the header, if they are plain text, none empty, and all of its width."""
        if self._plain_columns and header.number not in self._grids:
            columns = self._plain_columns(header.number, len(header.cells))
            self._grids[header.number] = _grid(columns, header.number + 1) if columns else None
        return self._grids.get(header.number)

    @property
    def titles(self) -> list[str]:
        """The lines above the header: the first rows, for as long as they hold one cell each."""
        filled = ([cell for cell in row.cells if cell] for row in self.head)
        return [cells[0] for cells in takewhile(lambda cells: len(cells) == 1, filled)]

    @property
    def place(self) -> str:
        return f"{self.file}, sheet {self.name}" if self.name else self.file

    def error(self, cause: str, row: int | None = None, column: str | None = None) -> InputError:
        places = (("sheet", self.name), ("row", row), ("column", column))
        place = ", ".join(f"{word} {value}" for word, value in places if value)
        return InputError(self.file, cause, place or None)

    def assume(self, what: str, row: int | None = None, column: str | None = None) -> None:
        """Record a reading that the user must hear of. It is placed and worded as an error is."""
        if (sentence := str(self.error(what, row, column))) not in self.assumptions:
            self.assumptions.append(sentence)


def read_sheets(file: SourceFile, only: str | None = None) -> list[Sheet]:
    """The file's sheets, or the one named `only`. What is no table, such as a PDF, has none."""
    if book := open_workbook(file.name, file.content):
        if only is not None and only not in book.sheet_names:
            raise InputError(file.name, f"it has no sheet named {only}.")
        sheets = [
            Sheet(file.name, name, None, partial(book.preview, name), partial(book.records, name))
            for name in book.sheet_names
            if only in (None, name)
        ]
    elif text := open_text(file.name, file.content):
        readers = text.preview, text.records, text.plain_columns
        sheets = [Sheet(file.name, None, text.separator, *readers, text.is_unterminated)]
    else:
        sheets = []
    return [sheet for sheet in sheets if sheet.head]


def trim(cell: str) -> str:
    return _Trimmed()[cell]


class _Trimmed(dict[str, str]):
    """Trims each distinct cell once, which also lets equal cells share their memory."""

    def __missing__(self, cell: str) -> str:
        text = (cell if cell.isascii() else _normalised(cell)).strip(_PADDING)
        # Exports write ="00123" to keep Excel from dropping the zeros.
        if text.startswith("=") and (formula := re.fullmatch(r'="([^"]*)"', text)):
            text = formula[1].strip(_PADDING)
        self[cell] = text
        return text


def _normalised(cell: str) -> str:
    """One spelling for text that looks the same."""
    # UTF-8 that was once read as cp1252, as in CMS's workbook of 2023.
    if re.search("[ÂÃâï]", cell):
        with suppress(UnicodeError):
            cell = cell.encode("cp1252").decode("utf-8")
    return unicodedata.normalize("NFC", cell).replace("\xa0", " ")


def _grid(untrimmed: list[CodedColumn], first_number: int) -> Grid | None:
    columns, count = [], len(untrimmed[0].codes)
    is_filled = np.zeros(count, bool)
    for codes, cells in untrimmed:
        trimmed = list(map(_Trimmed().__getitem__, cells))
        if trimmed != cells:
            merged, distinct = pd.factorize(np.array(trimmed, object))
            codes, trimmed = merged[codes], distinct.tolist()
        columns.append(CodedColumn(codes, trimmed))
        is_filled |= codes != (trimmed.index("") if "" in trimmed else -1)
    return Grid(range(first_number, first_number + count), columns) if is_filled.all() else None


def _filled_rows(records: Iterable[list[str]]) -> Iterator[Row]:
    trim = _Trimmed().__getitem__
    for number, record in enumerate(records, start=1):
        cells = list(map(trim, record))
        if any(cells):
            yield Row(number, cells)
