"""Lining up tables by contract, as arrays: several times faster than merging small frames."""

from collections.abc import Mapping
from functools import partial

import numpy as np
import pandas as pd
from numpy.typing import NDArray


class Roster:
    """A table's contracts, sorted by ID. Each method returns one entry for each of them."""

    def __init__(self, table: pd.DataFrame) -> None:
        self.ids = sorted(dict.fromkeys(_ids(table)))
        self._rows: dict[int, tuple[pd.DataFrame, NDArray[np.int64]]] = {}

    def has(self, table: pd.DataFrame) -> NDArray[np.bool_]:
        return self._rows_in(table) >= 0

    def numbers(self, table: pd.DataFrame, column: str) -> NDArray[np.float64]:
        return self._pick(table, column, np.float64, np.nan)

    def flags(self, table: pd.DataFrame, column: str) -> NDArray[np.bool_]:
        return self._pick(table, column, np.bool_, False)

    def texts(self, table: pd.DataFrame, column: str) -> NDArray[np.object_]:
        return self._pick(table, column, np.object_, None)

    def totals(
        self, table: pd.DataFrame, terms: Mapping[str, NDArray]
    ) -> dict[str, NDArray[np.float64]]:
        """Each term, given by row, summed by contract without its NaN. NaN if it has no row."""
        places = _positions(_ids(table), self.ids)
        is_held = places >= 0
        add = partial(np.bincount, places[is_held], minlength=len(self.ids))
        has_rows = add() > 0
        return {
            name: np.where(has_rows, add(np.nan_to_num(each[is_held].astype(float))), np.nan)
            for name, each in terms.items()
        }

    def _pick(self, table: pd.DataFrame, column: str, dtype: type, absent: object) -> NDArray:
        if not len(table):
            return np.full(len(self.ids), absent, dtype)
        values: NDArray = np.asarray(table[column].array, dtype)
        # Row -1 stands for an absent contract.
        return np.append(values, np.array([absent], dtype))[self._rows_in(table)]

    def _rows_in(self, table: pd.DataFrame) -> NDArray[np.int64]:
        if id(table) not in self._rows:
            rows = _positions(self.ids, _ids(table))
            # Holding the table keeps its id() from being used again.
            self._rows[id(table)] = table, rows
        return self._rows[id(table)][1]


def _ids(table: pd.DataFrame) -> list[str]:
    return np.asarray(table["contract_id"].array).tolist() if len(table) else []


def _positions(wanted: list[str], held: list[str]) -> NDArray[np.int64]:
    if wanted == held:
        return np.arange(len(wanted))
    if not held:
        return np.full(len(wanted), -1)
    row_of = dict(zip(held, range(len(held)), strict=True))
    return np.array([row_of.get(id_, -1) for id_ in wanted], dtype=np.int64)
