"""Tidy rows as a matrix, with a row per contract and a column per measure."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from star_assets.ratings.rules.models import ContractType, Measure

_TEXT = pa.large_string()
_TYPES = pa.array(list(ContractType), _TEXT)
_LONG = 5_000
_UNWANTED = pa.scalar(-1, pa.int32())


class Cells:
    """Where each row of a table goes. Rows of other contracts and measures are left out."""

    def __init__(
        self, rows: pd.DataFrame, contract_ids: pd.Series, measures: tuple[Measure, ...]
    ) -> None:
        self._rows, self._shape = rows, (len(contract_ids), len(measures))
        self._is_empty = rows.empty
        if not self._is_empty:
            contract = _positions(rows["contract_id"], pa.array(contract_ids, _TEXT))
            measure = _positions(rows["measure"], pa.array([m.slug for m in measures], _TEXT))
            is_wanted = (contract >= 0) & (measure >= 0)
            # The others go to a spare cell past the end.
            self._places = np.where(
                is_wanted, contract.astype(np.intp) * len(measures) + measure, -1
            )

    def values(self, column: str) -> NDArray:
        """NaN where there is no row."""
        if self._is_empty:
            return np.full(self._shape, np.nan)
        values = self._rows[column].to_numpy()
        return self._laid_out(values, np.nan, np.result_type(values, float))

    def equal(self, column: str, value: object) -> NDArray[np.bool_]:
        if self._is_empty:
            return np.zeros(self._shape, bool)
        return self._laid_out(np.asarray(self._rows[column].array == value), False, np.dtype(bool))

    def _laid_out(self, values: NDArray, absent: object, dtype: np.dtype) -> NDArray:
        cells = np.full(self._shape[0] * self._shape[1] + 1, absent, dtype)
        cells[self._places] = values
        return cells[:-1].reshape(self._shape)


def to_matrix(
    rows: pd.DataFrame, column: str, contract_ids: pd.Series, measures: tuple[Measure, ...]
) -> NDArray:
    """NaN where there is no row."""
    matrix = Cells(rows, contract_ids, measures).values(column)
    is_text = rows.empty and column in rows and rows[column].dtype.kind == "O"
    return matrix.astype(object) if is_text else matrix


def looked_up(rows: pd.DataFrame, column: str, contract_ids: pd.Series) -> NDArray:
    """Each contract's value in a table with a row for each. NaN where it has none."""
    if rows.empty:
        return np.full(len(contract_ids), np.nan)
    places = _positions(contract_ids, pa.array(rows["contract_id"], _TEXT))
    return np.append(rows[column].to_numpy(), np.nan)[places]


def required_stars(
    stars: pd.DataFrame, contracts: pd.DataFrame, measures: tuple[Measure, ...]
) -> NDArray[np.float64]:
    """The stars that count: those of the measures that the contract's type must report."""
    matrix = to_matrix(stars, "stars", contracts["contract_id"], measures).astype(float)
    return np.where(requirements(contracts, measures), matrix, np.nan)


def requirements(contracts: pd.DataFrame, measures: tuple[Measure, ...]) -> NDArray[np.bool_]:
    """Whether each contract's type must report each measure."""
    by_kind = [[kind in m.required_for for m in measures] for kind in ContractType]
    return by_contract_type(contracts, by_kind, [False] * len(measures)).astype(bool)


def by_contract_type(contracts: pd.DataFrame, values: list[Any], without_type: Any) -> NDArray:
    """Each contract's, of a value for each `ContractType` in turn."""
    return np.array([*values, without_type])[_positions(contracts["contract_type"], _TYPES)]


def _positions(labels: pd.Series, wanted: pa.Array) -> NDArray[np.intp]:
    """-1 for a label that is not wanted. Arrow looks text up several times faster than pandas."""
    texts = pa.array(labels, _TEXT)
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
