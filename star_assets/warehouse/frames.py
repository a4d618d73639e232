"""The one in-memory form of a table's rows, so that equal content always hashes equally."""

import hashlib
from collections.abc import Sequence
from functools import cache, cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import sqlalchemy as sa
from pandas.api.internals import create_dataframe_from_blocks
from pandas.arrays import ArrowStringArray

# (column, accepted values) pairs, all of which a row must satisfy.
Where = tuple[tuple[str, tuple[Any, ...]], ...]

PARTITION_COLUMNS = ("year", "asset")
EMPTY_VERSION = hashlib.sha256().hexdigest()[:32]
_TEXT = pd.StringDtype("pyarrow", na_value=np.nan)
_CODEC = "lz4"
_MISSING, _SEPARATOR = (pa.scalar(text, pa.large_string()) for text in "\x00\x1f")


@cache
def data_columns(table: sa.Table) -> list[sa.Column]:
    return [column for column in table.columns if column.name not in PARTITION_COLUMNS]


@cache
def key_columns(table: sa.Table) -> list[str]:
    return [column.name for column in data_columns(table) if column.primary_key]


class Rows:
    """Conformed rows as bare arrays, on which selecting and hashing cost far less than in a frame.

    The arrays are shared and must not be changed.
    """

    def __init__(self, columns: dict[str, Any]) -> None:
        self._columns = columns
        self._count = len(next(iter(columns.values())))
        self._selections: dict[tuple[Where, tuple[str, ...] | None], Rows] = {}
        self._codes: dict[str, tuple[np.ndarray, list[str | None]]] = {}

    @classmethod
    def conformed(cls, table: sa.Table, frame: pd.DataFrame) -> "Rows":
        """The table's columns alone, in their order and types, sorted by its key."""
        return _sorted(table, {c.name: _typed(c, frame[c.name]) for c in data_columns(table)})

    @classmethod
    def fetched(cls, table: sa.Table, rows: Sequence[tuple[Any, ...]]) -> "Rows":
        """From rows as a database driver returns them."""
        if not rows:
            return no_rows(table)
        columns = zip(data_columns(table), zip(*rows, strict=True), strict=True)
        return _sorted(table, {c.name: _from_values(c, values) for c, values in columns})

    @classmethod
    def stacked(cls, parts: Sequence["Rows"]) -> "Rows":
        """Parts of different tables must have been given the same columns."""
        if len(parts) == 1:
            return parts[0]
        return cls({name: _join([p._columns[name] for p in parts]) for name in parts[0]._columns})

    @classmethod
    def unpacked(cls, content: bytes) -> "Rows":
        with pa.CompressedInputStream(pa.BufferReader(content), _CODEC) as stream:
            batch = pa.ipc.open_stream(stream).read_next_batch()
        return cls(
            {
                name: _as_text(values)
                if values.type == pa.large_string()
                else values.to_numpy(zero_copy_only=False, writable=True)
                for name, values in zip(batch.schema.names, batch.columns, strict=True)
            }
        )

    def with_part(self, start: int, old: "Rows", new: "Rows") -> "Rows":
        """With `new` for as many `old` rows from `start`. Columns that stay are shared."""
        rows = Rows(dict(self._columns))
        rows._codes = dict(self._codes)
        for name, values in new._columns.items():
            if not _are_equal(values, old._columns[name]):
                whole = self._columns[name]
                rows._columns[name] = _join([whole[:start], values, whole[start + len(old) :]])
                rows._codes.pop(name, None)
        return rows

    def sorted_for(self, table: sa.Table) -> "Rows":
        return _sorted(table, self._columns)

    def packed(self) -> bytes:
        """As one compressed Arrow stream."""
        table, sink = pa.table(self._columns).combine_chunks(), pa.BufferOutputStream()
        with (
            pa.CompressedOutputStream(sink, _CODEC) as stream,
            pa.ipc.new_stream(stream, table.schema) as writer,
        ):
            writer.write_table(table)
        return bytes(sink.getvalue())

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self._columns)

    def __len__(self) -> int:
        return self._count

    @cached_property
    def frame(self) -> pd.DataFrame:
        # pandas keeps a NumPy column as a block of one row.
        blocks = [
            (values[None] if isinstance(values, np.ndarray) else values, np.array([position]))
            for position, values in enumerate(self._columns.values())
        ]
        labels = _labels(self.names).view()
        return create_dataframe_from_blocks(blocks, pd.RangeIndex(len(self)), labels)

    @cached_property
    def version(self) -> str:
        """A hash of the content. All that are empty share one."""
        if not len(self):
            return EMPTY_VERSION
        digest = hashlib.sha256()
        for name, values in self._columns.items():
            digest.update(f"\x1e{name}\x1e".encode())
            is_text = not isinstance(values, np.ndarray)
            digest.update(_text_bytes(values) if is_text else values.tobytes())
        return digest.hexdigest()[:32]

    def equals(self, other: "Rows") -> bool:
        """Quicker than comparing their versions, for rows of the same columns."""
        pairs = zip(self._columns.values(), other._columns.values(), strict=True)
        return len(self) == len(other) and all(_are_equal(*pair) for pair in pairs)

    def select(self, where: Where, names: tuple[str, ...] | None) -> "Rows":
        """The named columns, or all, of the rows that satisfy every condition."""
        if not where and not names:
            return self
        if (where, names) not in self._selections:
            columns = {name: self._columns[name] for name in names or self._columns}
            if where and len(self):
                matches = [self._is_among(name, accepted) for name, accepted in where]
                columns = _take(columns, np.flatnonzero(np.logical_and.reduce(matches)))
            self._selections[where, names] = Rows(columns)
        return self._selections[where, names]

    def _is_among(self, name: str, accepted: tuple[Any, ...]) -> np.ndarray:
        values = self._columns[name]
        if isinstance(values, np.ndarray):
            return np.isin(values, accepted)
        # Each measure picks its rows out of the same table, whose text is so compared only once.
        if name not in self._codes:
            coded = _as_array(values).dictionary_encode(null_encoding="encode")
            self._codes[name] = coded.indices.to_numpy(), coded.dictionary.to_pylist()
        codes, distinct = self._codes[name]
        return np.array([text in accepted for text in distinct]).take(codes)


def conform(table: sa.Table, frame: pd.DataFrame) -> pd.DataFrame:
    return Rows.conformed(table, frame).frame


@cache
def no_rows(table: sa.Table) -> Rows:
    return Rows.conformed(table, pd.DataFrame(columns=[c.name for c in data_columns(table)]))


def empty_frame(table: sa.Table) -> pd.DataFrame:
    return no_rows(table).frame


@cache
def _labels(names: tuple[str, ...]) -> pd.Index:
    return pd.Index(names)


def _as_array(values: ArrowStringArray) -> pa.Array:
    texts = values.__arrow_array__()
    return texts.chunk(0) if texts.num_chunks == 1 else texts.combine_chunks()


def _are_equal(one: Any, other: Any) -> bool:
    if isinstance(one, np.ndarray):
        return one.tobytes() == other.tobytes()
    return bool(_as_array(one).equals(_as_array(other)))


def _join(parts: list[Any]) -> Any:
    if isinstance(parts[0], np.ndarray):
        return np.concatenate(parts)
    return _as_text(pa.concat_arrays(list(map(_as_array, parts))))


def _take(columns: dict[str, Any], positions: np.ndarray) -> dict[str, Any]:
    indices = pa.array(positions)
    return {
        name: values[positions]
        if isinstance(values, np.ndarray)
        else _as_text(_as_array(values).take(indices))
        for name, values in columns.items()
    }


def _text_bytes(values: ArrowStringArray) -> pa.Buffer:
    """The texts joined by a separator, without making a Python string of each."""
    texts = _as_array(values)
    if texts.null_count:
        texts = pc.coalesce(texts, _MISSING)
    as_one_list = pa.LargeListArray.from_arrays(np.array([0, len(texts)]), texts)
    return pc.binary_join(as_one_list, _SEPARATOR)[0].as_buffer()


def _sorted(table: sa.Table, columns: dict[str, Any]) -> Rows:
    # Arrow sorts text by its bytes, whatever the locale, and far faster than pandas does.
    key = pa.table({name: columns[name] for name in key_columns(table)})
    order = pc.sort_indices(key, [(name, "ascending") for name in key.column_names]).to_numpy()
    return Rows(_take(columns, order) if (order[1:] < order[:-1]).any() else columns)


def _from_values(column: sa.Column, values: tuple[Any, ...]) -> Any:
    if isinstance(column.type, sa.Text):
        return _as_text(pa.array(values, pa.large_string()))
    return np.fromiter(values, _dtype(column), len(values))


def _as_text(texts: pa.Array | pa.ChunkedArray) -> ArrowStringArray:
    return ArrowStringArray(texts, dtype=_TEXT)


def _typed(column: sa.Column, values: pd.Series) -> Any:
    if isinstance(column.type, sa.Text):
        return values.array if values.dtype == _TEXT else values.astype(_TEXT).array
    if _dtype(column) != "float64":
        is_typed = values.dtype == _dtype(column)
        return (values if is_typed else values.astype(_dtype(column))).to_numpy()
    is_float = values.dtype == np.float64
    numbers = values.to_numpy() if is_float else values.to_numpy(np.float64, na_value=np.nan)
    # NaN and zero each have several bit patterns, and SQL keeps only one.
    return np.where(np.isnan(numbers), np.nan, numbers + 0.0)


@cache
def _dtype(column: sa.Column) -> str:
    if isinstance(column.type, sa.Boolean):
        return "bool"
    if isinstance(column.type, sa.Date):
        return "datetime64[s]"
    return "int64" if isinstance(column.type, sa.Integer) and column.primary_key else "float64"
