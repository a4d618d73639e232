"""Reading and replacing the stored rows of assets."""

from datetime import UTC, datetime
from functools import cache

import sqlalchemy as sa

from star_assets.garbage import without_collection
from star_assets.warehouse.frames import Rows, data_columns
from star_assets.warehouse.inserting import insert_rows
from star_assets.warehouse.records import INACTIVE, Build, InputVersion, Partition, Record
from star_assets.warehouse.tables import metadata
from star_assets.warehouse.tables.state import asset_versions, finished_runs, packed_rows

# Built once: making a statement costs more than running it, and a year has hundreds of assets.
_PLACE = {"year": sa.bindparam("year", type_=sa.Integer), "asset": sa.bindparam("key")}
_PACKED = sa.select(packed_rows.c.content).filter_by(**_PLACE)
_STORED = sa.select(*asset_versions.c["table_name", "data_version", "rules_version"]).filter_by(
    **_PLACE
)


def read_records(connection: sa.Connection) -> dict[Partition, Record]:
    return {
        Partition(row.year, row.asset): Record(
            row.table_name,
            row.row_count,
            row.data_version,
            row.code_version,
            row.rules_version,
            {name: InputVersion(*pair) for name, pair in row.input_versions.items()},
        )
        for row in connection.execute(sa.select(asset_versions))
    }


@without_collection()
def read_rows(
    connection: sa.Connection, table: sa.Table, year: int, key: str | None = None
) -> Rows:
    """One asset's stored rows or, without a key, those of all the year's assets in the table."""
    with connection.execute(_query(table, bool(key)), {"year": year, "asset": key}) as result:
        return Rows.fetched(table, result.cursor.fetchall())


@cache
def _query(table: sa.Table, is_for_one_asset: bool) -> sa.Select:
    query = sa.select(*data_columns(table)).filter_by(year=sa.bindparam("year"))
    return query.filter_by(asset=sa.bindparam("asset")) if is_for_one_asset else query


def read_asset(connection: sa.Connection, table: sa.Table, at: Partition) -> Rows:
    """The rows as they were stored, from their packed copy if there is one."""
    content = connection.scalar(_PACKED, at._asdict())
    return Rows.unpacked(content) if content else read_rows(connection, table, *at)


def stored_version(connection: sa.Connection, at: Partition) -> str | None:
    """The hash of the asset's stored rows, or None if it has never been built from inputs."""
    found = connection.execute(_STORED, at._asdict()).first()
    return found.data_version if found and found.rules_version != INACTIVE else None


def replace_rows(connection: sa.Connection, at: Partition, build: Build, run_id: str) -> None:
    """Store an asset's rows and their record, which the caller's transaction keeps together."""
    delete_rows(connection, at)
    place = {"year": at.year, "asset": at.key}
    insert_rows(connection, build.table, build.frame, place)
    connection.execute(
        asset_versions.insert(),
        place | vars(build.record) | {"run_id": run_id, "materialized_at": datetime.now(UTC)},
    )
    # Members' rows get no second copy.
    if len(build.rows) and not build.table.info["has_member_rows"]:
        connection.execute(packed_rows.insert(), place | {"content": build.rows.packed()})


def delete_rows(connection: sa.Connection, at: Partition) -> None:
    found = connection.execute(_STORED, at._asdict()).first()
    tables = (metadata.tables[found.table_name], asset_versions) if found else ()
    for table in (*tables, packed_rows):
        connection.execute(_deletion(table), at._asdict())


@cache
def _deletion(table: sa.Table) -> sa.Delete:
    return table.delete().filter_by(**_PLACE)


def delete_year(connection: sa.Connection, year: int) -> None:
    for key in connection.scalars(sa.select(asset_versions.c.asset).filter_by(year=year)).all():
        delete_rows(connection, Partition(year, key))
    connection.execute(finished_runs.delete().filter_by(year=year))
