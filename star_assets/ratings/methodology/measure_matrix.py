"""Tidy rows as a matrix, with a row per contract and a column per measure."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from star_assets.ratings.methodology.labels import as_texts, positions
from star_assets.ratings.rules.models import ContractType, Measure

_TYPES = as_texts(list(ContractType))


class Cells:
    """Where each row of a table goes. Rows of other contracts and measures are left out."""

    def __init__(
        self, rows: pd.DataFrame, contract_ids: pd.Series, measures: tuple[Measure, ...]
    ) -> None:
        self._rows, self._shape = rows, (len(contract_ids), len(measures))
        self._is_empty = rows.empty
        if not self._is_empty:
            contract = positions(rows["contract_id"], contract_ids)
            measure = positions(rows["measure"], [m.slug for m in measures])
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
    places = positions(contract_ids, rows["contract_id"])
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
    return np.array([*values, without_type])[positions(contracts["contract_type"], _TYPES)]
