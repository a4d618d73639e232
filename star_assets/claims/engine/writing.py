"""Member-level tables, written a bucket at a time and then joined into one file."""

import os
import re
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
from pyarrow import csv as arrow_csv

from star_assets.claims.engine.job import whole_file
from star_assets.claims.scoring.member_keys import string_buffers
from star_assets.formatting import FORMULA_SIGN

# Moves a share's rows to the end of a file, and removes the share. One of CSV may be in memory.
Append = Callable[[Path | pa.Buffer], None]

# Linux caches larger writes in huge pages, which are slow to come by on a virtual machine.
_WRITE_BYTES = 1 << 20
_UNWRITTEN_BYTES = 1 << 25


def without_formulas(texts: pa.Array) -> pa.Array:
    """Marked as text where a spreadsheet would run them."""
    offsets, content = string_buffers(texts)
    if not re.search(FORMULA_SIGN.encode(), content.take(offsets[:-1]).tobytes()):
        return texts
    return pc.replace_substring_regex(texts, f"^({FORMULA_SIGN})", r"'\1")


def write_csv_rows(table: pa.Table, file: pa.NativeFile) -> None:
    _write(csv_rows(table), file)


def _write(content: pa.Buffer, file: pa.NativeFile | BinaryIO) -> None:
    for at in range(0, len(content), _WRITE_BYTES):
        file.write(content[at : at + _WRITE_BYTES])


def csv_rows(table: pa.Table) -> pa.Buffer:
    """No header. Text is quoted only if some of it needs to be."""
    table = pa.table([_spelled(column) for column in table.columns], names=table.column_names)
    # Arrow's writer puts out stray bytes for an empty chunk.
    table = pa.Table.from_batches(
        [batch for batch in table.to_batches() if len(batch)], table.schema
    )

    def render(quoting: str) -> pa.Buffer:
        buffer = pa.BufferOutputStream()
        options = arrow_csv.WriteOptions(
            include_header=False, batch_size=16_384, quoting_style=quoting
        )
        arrow_csv.write_csv(table, buffer, options)
        return buffer.getvalue()

    try:
        return render("none")
    except pa.ArrowInvalid:
        return render("needed")


def _spelled(column: pa.ChunkedArray) -> pa.ChunkedArray:
    """Flags, dates and counts of days have few values, quicker to look up than to format."""
    if column.type == pa.bool_():
        return pa.array(["false", "true"]).take(column.cast(pa.int8()))
    if column.type not in (pa.date32(), pa.int32()) or column.null_count == len(column):
        return column
    numbers = column.cast(pa.int32())
    least, most = pc.min_max(numbers).values()
    if most.as_py() - least.as_py() > len(column):
        return column
    span = np.arange(least.as_py(), most.as_py() + 1, dtype=np.int32)
    return pa.array(span).cast(column.type).cast(pa.string()).take(pc.subtract(numbers, least))


def write_share(table: pa.Table, path: Path, file_format: str) -> None:
    with whole_file(path) as file:
        if file_format == "csv":
            write_csv_rows(table, file)
        else:
            with pa.ipc.new_stream(file, table.schema) as writer:
                writer.write_table(table)


@contextmanager
def joining(schema: pa.Schema, target: Path) -> Iterator[Append]:
    """The format is the target's suffix."""
    if target.suffix == ".csv":
        with target.open("wb") as file:
            file.write(f"{','.join(schema.names)}\n".encode())
            yield partial(_append_csv, file)
    else:
        with pq.ParquetWriter(target, schema) as writer:
            yield partial(_append_parquet, writer)


def join_shares(shares: Iterable[Path], schema: pa.Schema, target: Path) -> None:
    with joining(schema, target) as append:
        for share in shares:
            append(share)


def _append_csv(file: BinaryIO, share: Path | pa.Buffer) -> None:
    if isinstance(share, Path):
        with share.open("rb") as rows:
            shutil.copyfileobj(rows, file, _WRITE_BYTES)
        share.unlink()
    else:
        _write(share, file)
    if hasattr(os, "posix_fadvise"):
        # The disk starts on each share now, and not when the whole file is synced. The pages of
        # earlier shares, which it has written, are freed for the next.
        start = max(file.tell() - _UNWRITTEN_BYTES, 0)
        os.posix_fadvise(file.fileno(), start, 0, os.POSIX_FADV_DONTNEED)


def _append_parquet(writer: pq.ParquetWriter, share: Path | pa.Buffer) -> None:
    assert isinstance(share, Path)
    with pa.OSFile(str(share)) as rows:
        writer.write_table(pa.ipc.open_stream(rows).read_all())
    share.unlink()
