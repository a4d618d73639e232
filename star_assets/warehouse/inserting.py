"""Inserting a frame's rows straight through the driver, which is several times faster."""

from typing import Any

import numpy as np
import pandas as pd
import sqlalchemy as sa

from star_assets.garbage import without_collection

# SQLite before 3.32 takes no more in one statement.
_MOST_PARAMETERS = 999
_MOST_ROWS_AT_ONCE = 32


@without_collection()
def insert_rows(
    connection: sa.Connection, table: sa.Table, frame: pd.DataFrame, constants: dict[str, Any]
) -> None:
    """Insert a conformed frame. `constants` fill the columns that it lacks."""
    if frame.empty:
        return
    columns = {
        c.name: _as_stored(c, frame[c.name]) for c in table.columns if c.name not in constants
    }
    if connection.dialect.name == "sqlite":
        _insert_into_sqlite(connection, table, columns, constants)
        return
    plain = [_plain(table.c[name], values) for name, values in columns.items()]
    rows = [constants | dict(zip(columns, row, strict=True)) for row in zip(*plain, strict=True)]
    connection.exec_driver_sql(str(table.insert().compile(connection)), rows)


def _insert_into_sqlite(
    connection: sa.Connection,
    table: sa.Table,
    columns: dict[str, pd.Series],
    constants: dict[str, Any],
) -> None:
    """Its time goes by the values bound, so a statement's many rows share what they can."""
    shared = dict(constants)
    varying: dict[str, list[Any]] = {}
    for name, column in columns.items():
        values = _plain_for_sqlite(column)
        # VALUES needs a column, even for a lone row.
        if varying and values.count(values[0]) == len(values):
            shared[name] = values[0]
        else:
            varying[name] = values
    quote, width = connection.dialect.identifier_preparer.quote, len(varying)
    names = ", ".join(map(quote, [*shared, *varying]))
    head = f"INSERT INTO {quote(table.name)} ({names}) SELECT {'?, ' * len(shared)}*"
    row = f"({', '.join('?' * width)})"
    cells: list[Any] = [None] * sum(map(len, varying.values()))
    for position, values in enumerate(varying.values()):
        cells[position::width] = values
    done = 0
    for at_once in (min(_MOST_ROWS_AT_ONCE, (_MOST_PARAMETERS - len(shared)) // width), 1):
        size = at_once * width
        starts = range(done, len(cells) - size + 1, size)
        if starts:
            connection.exec_driver_sql(
                f"{head} FROM (VALUES {', '.join([row] * at_once)})",
                [(*shared.values(), *cells[start : start + size]) for start in starts],
            )
        done += len(starts) * size


def _as_stored(column: sa.Column, values: pd.Series) -> pd.Series:
    return values.dt.strftime("%Y-%m-%d") if isinstance(column.type, sa.Date) else values


def _plain_for_sqlite(column: pd.Series) -> list[Any]:
    """Its driver binds None and bool slowly. It stores NaN as NULL, and 3.0 as an integer's 3."""
    values = np.asarray(column.array)
    if values.dtype == float and np.isnan(values).all():
        return [np.nan] * len(values)
    return list((values.astype(int) if values.dtype == bool else values).tolist())


def _plain(column: sa.Column, values: pd.Series) -> list[Any]:
    plain = values.to_numpy(object, na_value=None).tolist()
    if isinstance(column.type, sa.Integer):
        return [None if value is None else int(value) for value in plain]
    return list(plain)
