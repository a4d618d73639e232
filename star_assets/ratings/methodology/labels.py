"""Finding labels in a list, which Arrow does several times faster than pandas."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

Labels: TypeAlias = pd.Series | pa.Array | Sequence[str]

_TEXT = pa.large_string()
_LONG = 5_000
_UNWANTED = pa.scalar(-1, pa.int32())
_BETWEEN = pa.scalar("|", _TEXT)


def as_texts(labels: Labels) -> pa.Array:
    return labels if isinstance(labels, pa.Array | pa.ChunkedArray) else pa.array(labels, _TEXT)


def joined(rows: pd.DataFrame, columns: Sequence[str]) -> pa.Array:
    """One label for each row, from several of its cells."""
    return pc.binary_join_element_wise(*(pa.array(rows[c]).cast(_TEXT) for c in columns), _BETWEEN)


def positions(labels: Labels, wanted: Labels) -> NDArray[np.intp]:
    """-1 for a label that is not wanted."""
    texts, wanted = as_texts(labels), as_texts(wanted)
    if len(texts) < _LONG or isinstance(texts, pa.ChunkedArray):
        return _look_up(texts, wanted)
    place = (texts.offset, len(texts), *(each and each.address for each in texts.buffers()))
    codes, distinct = _coded(_InMemory(place, texts))
    return _look_up(distinct, wanted).take(codes)


def _look_up(texts: pa.Array, wanted: pa.Array) -> NDArray[np.intp]:
    return pc.coalesce(pc.index_in(texts, wanted), _UNWANTED).to_numpy()


@dataclass(frozen=True)
class _InMemory:
    """Arrow's arrays never change, and no other can lie at the place of one that is held."""

    place: tuple[int | None, ...]
    texts: pa.Array = field(compare=False)


@lru_cache(maxsize=48)
def _coded(column: _InMemory) -> tuple[NDArray[np.intp], pa.Array]:
    """What-ifs lay out the same long columns again and again."""
    coded = column.texts.dictionary_encode(null_encoding="encode")
    return coded.indices.to_numpy().astype(np.intp), coded.dictionary
