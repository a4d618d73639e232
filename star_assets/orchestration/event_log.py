"""All use of Dagster's private API: a quicker SQLite event log, and events handled in bulk.

Each part falls back to Dagster's stock storage or public API where its internals differ.
"""

import inspect
import json
import logging
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import UTC
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple, Self

import dagster as dg
import sqlalchemy as sa

from star_assets.warehouse.database import PAGES_BETWEEN_CHECKPOINTS
from star_assets.warehouse.records import Partition

_WAIT_SECONDS = 60
_MOST_OPEN_FILES = 16
_INDEX = "index"
_LONGEST_TAG = 63
# What code raises when a module, class, argument or column is not as it was written for.
_DIFFERS = (ImportError, AttributeError, TypeError, LookupError, sa.exc.CompileError)
_MATERIALIZED = dg.DagsterEventType.ASSET_MATERIALIZATION.value
_PLANNED = dg.DagsterEventType.ASSET_MATERIALIZATION_PLANNED.value
_CHECKED = dg.DagsterEventType.ASSET_CHECK_EVALUATION.value
_CHECK_PLANNED = dg.DagsterEventType.ASSET_CHECK_EVALUATION_PLANNED.value
_CHECK_PLACE = ("asset_key", "check_name", "run_id", "partition")
_ANY_PARTITION = "star_assets/partition"
_log = logging.getLogger(__name__)


def _private(module: str, name: str) -> Any:
    return getattr(import_module(f"dagster._core.{module}"), name)


class _AtHome:
    """Configured by Dagster's home, and keeping its files where the stock storage does."""

    @classmethod
    def config_type(cls) -> Any:
        return {"dagster_home": dg.StringSource}

    @classmethod
    def from_config_value(cls, inst_data: Any, config_value: Any) -> Self:
        folder = Path(config_value["dagster_home"], "history", "runs")
        return cls(str(folder), inst_data)  # type: ignore[call-arg]


def event_log_class() -> Any:
    """The class that `dagster.yaml` names. Either reads the other's files, which are the same."""
    stock = _private("storage.event_log", "SqliteEventLogStorage")
    try:
        return _quicken(stock)
    except _DIFFERS as error:
        _log.warning("Using Dagster's slower stock event log, as its internals differ: %s", error)
        return type("QuickEventLog", (_AtHome, stock), {})


def _quicken(stock: Any) -> Any:
    """The stock class opens, syncs and closes a file for each of a year's events."""
    watcher = _private("storage.event_log.polling_event_watcher", "SqlPollingEventWatcher")
    for method, parameters in (
        (stock.__init__, ["base_dir", "inst_data"]),
        (stock._connect, ["shard"]),
        (stock._initdb, ["engine"]),
        (stock.conn_string_for_shard, ["shard_name"]),
        (watcher.watch_run, ["run_id", "cursor", "callback"]),
        (watcher.unwatch_run, ["run_id", "handler"]),
    ):
        if list(inspect.signature(method).parameters)[1 : len(parameters) + 1] != parameters:
            raise TypeError(f"{method.__qualname__} takes other arguments")
    if not {"_db_lock", "_initialized_dbs"} <= set(stock.__init__.__code__.co_names):
        raise AttributeError("the stock class keeps other state")
    try:
        index_rows = _IndexRows(stock)
    except _DIFFERS as error:
        _log.debug("Storing events as the stock class does: %s", error)
        index_rows = None

    class QuickEventLog(_AtHome, stock):
        def __init__(self, base_dir: str, inst_data: Any = None) -> None:
            self._engines: dict[str, sa.Engine] = {}
            self._tables: set[str] = set()
            self._has_index_columns = False
            self._poller = watcher(self)
            super().__init__(base_dir, inst_data)

        @contextmanager
        def _connect(self, shard: str) -> Iterator[sa.Connection]:
            with self._db_lock:
                engine = self._engine(shard)
                if shard not in self._initialized_dbs:
                    self._prepare(engine)
                    self._initialized_dbs.add(shard)
                with engine.begin() as connection:
                    yield connection

        def store_event(self, event: dg.EventLogEntry) -> None:
            if not (index_rows and index_rows.takes(self, event)):
                super().store_event(event)
                return
            row = self._event_to_row(event)
            with self._connect(event.run_id) as connection:
                connection.execute(index_rows.insert_event, row)
            with self._connect(_INDEX) as connection:
                index_rows.write(self, connection, event, row)

        def _prepare(self, engine: sa.Engine) -> None:
            """The stock class imports all of Dagster's migrations for each file that it opens."""
            try:
                if not _is_stamped(engine):
                    _copy_schema(self._engine(_INDEX), engine)
            except (sa.exc.DatabaseError, ValueError):
                self._initdb(engine)

        # These two are asked for each event. Upgrades add tables and columns, and drop none.
        def has_table(self, table_name: str) -> bool:
            if table_name not in self._tables and super().has_table(table_name):
                self._tables.add(table_name)
            return table_name in self._tables

        def _has_asset_key_index_cols_on_connection(self, conn: sa.Connection) -> bool:
            if not self._has_index_columns:
                self._has_index_columns = super()._has_asset_key_index_cols_on_connection(conn)
            return self._has_index_columns

        # The stock class follows a run by watching its file, which an open connection leaves as is.
        def watch(self, run_id: str, cursor: str | None, callback: Any) -> None:
            self._poller.watch_run(run_id, cursor, callback)

        def end_watch(self, run_id: str, handler: Any) -> None:
            self._poller.unwatch_run(run_id, handler)

        def dispose(self) -> None:
            self._poller.close()
            self._close_engines()

        def wipe(self) -> None:
            self._close_engines()
            super().wipe()

        def _engine(self, shard: str) -> sa.Engine:
            if shard not in self._engines:
                if len(self._engines) == _MOST_OPEN_FILES:
                    self._close_engines()
                self._engines[shard] = sa.create_engine(
                    self.conn_string_for_shard(shard), connect_args={"timeout": _WAIT_SECONDS}
                )
                sa.event.listen(self._engines[shard], "connect", _sync_at_checkpoints_only)
            return self._engines[shard]

        def _close_engines(self) -> None:
            while self._engines:
                self._engines.popitem()[1].dispose()

    return QuickEventLog


class _IndexRows:
    """The rows that the stock class adds to the index for a run's assets and checks.

    It builds each statement anew, serialises an event for each table and commits up to twice.
    """

    def __init__(self, stock: Any) -> None:
        for name in ("_event_to_row", "_get_asset_entry_values", "_store_asset_event_tags"):
            getattr(stock, name)
        log, assets, checks = (
            _private("storage.event_log.schema", f"{name}Table")
            for name in ("SqlEventLogStorage", "AssetKey", "AssetCheckExecutions")
        )
        self._status = _private(
            "storage.asset_check_execution_record", "AssetCheckExecutionRecordStatus"
        )
        self.insert_event = log.insert()
        self._asset = assets.update().filter_by(asset_key=sa.bindparam("its_asset_key"))
        self._new_asset, self._new_check = assets.insert(), checks.insert()
        self._check = checks.update().filter_by(
            **{name: sa.bindparam(f"its_{name}") for name in _CHECK_PLACE}
        )

    def takes(self, storage: Any, event: dg.EventLogEntry) -> bool:
        kind = event.dagster_event_type
        if not event.run_id or kind is None:
            return False
        if kind.value in (_MATERIALIZED, _PLANNED):
            return True
        is_check = kind.value in (_CHECKED, _CHECK_PLANNED)
        return is_check and storage.supports_asset_checks and bool(self._partitions(event))

    def write(
        self, storage: Any, connection: sa.Connection, event: dg.EventLogEntry, row: dict[str, Any]
    ) -> None:
        event_id = connection.execute(self.insert_event, row).lastrowid
        if row["dagster_event_type"] in (_MATERIALIZED, _PLANNED):
            storage._store_asset_event_tags(connection, [event], [event_id])
            has_columns = storage._has_asset_key_index_cols_on_connection(connection)
            values = storage._get_asset_entry_values(event, event_id, has_columns)
            place = {"asset_key": row["asset_key"]}
            _upsert(connection, self._asset, self._new_asset, place, values)
            return
        check: Any = event.get_dagster_event().event_specific_data
        values = {
            "execution_status": self._status.PLANNED.value,
            "evaluation_event": row["event"],
            "evaluation_event_timestamp": row["timestamp"],
            "evaluation_event_storage_id": event_id,
        }
        for partition in self._partitions(event):
            named = (check.asset_key.to_string(), check.check_name, event.run_id, partition)
            place = dict(zip(_CHECK_PLACE, named, strict=True))
            if row["dagster_event_type"] == _CHECK_PLANNED:
                connection.execute(self._new_check, place | values)
            else:
                _upsert(connection, self._check, self._new_check, place, values | self._of(check))

    def _of(self, result: dg.AssetCheckEvaluation) -> dict[str, Any]:
        status = self._status.SUCCEEDED if result.passed else self._status.FAILED
        target = result.target_materialization_data
        return {
            "execution_status": status.value,
            "materialization_event_storage_id": target.storage_id if target else None,
        }

    def _partitions(self, event: dg.EventLogEntry) -> list[str]:
        check = event.get_dagster_event().event_specific_data
        if subset := getattr(check, "partitions_subset", None):
            return list(subset.get_partition_keys())
        return [partition] if (partition := getattr(check, "partition", None)) else []


def _upsert(
    connection: sa.Connection,
    update: sa.Update,
    insert: sa.Insert,
    place: dict[str, Any],
    values: dict[str, Any],
) -> None:
    if not connection.execute(update, {f"its_{k}": v for k, v in place.items()} | values).rowcount:
        connection.execute(insert, place | values)


def _is_stamped(engine: sa.Engine) -> bool:
    with engine.connect() as connection:
        return engine.dialect.has_table(connection, "alembic_version") and bool(
            connection.scalar(sa.text("SELECT version_num FROM alembic_version"))
        )


def _copy_schema(source: sa.Engine, target: sa.Engine) -> None:
    """A run's file has the tables of the index. Raises if either is not in the state expected."""
    with source.connect() as connection:
        (revision,) = connection.scalars(sa.text("SELECT version_num FROM alembic_version"))
        query = "SELECT sql FROM sqlite_master WHERE name NOT LIKE 'sqlite%' ORDER BY rowid"
        statements = connection.scalars(sa.text(query)).all()
    with target.connect() as connection:
        for statement in ("PRAGMA journal_mode=WAL", "BEGIN IMMEDIATE", *statements):
            connection.exec_driver_sql(statement).close()
        connection.exec_driver_sql("INSERT INTO alembic_version VALUES (?)", (revision,))
        connection.commit()


def _sync_at_checkpoints_only(connection: Any, _: object) -> None:
    """A power cut can then lose the last events, and cannot damage the file or the warehouse."""
    connection.execute("PRAGMA synchronous=NORMAL")
    connection.execute(f"PRAGMA wal_autocheckpoint={PAGES_BETWEEN_CHECKPOINTS}")


QuickEventLog = event_log_class()


class Latest(NamedTuple):
    """What the event log last heard of one partition."""

    is_materialized: bool = False
    # Of its latest materialisation.
    tag: str | None = None
    # A run that has planned it since.
    planned_by: str | None = None


def read_latest(instance: dg.DagsterInstance, keys: list[str], tag: str) -> dict[Partition, Latest]:
    """Of every yearly partition of these assets that has an event."""
    try:
        return _read_in_bulk(instance.event_log_storage, keys, tag)
    except _DIFFERS as error:
        _log.debug("Reading events one by one: %s", error)
    found = {}
    for key in keys:
        asset_key = dg.AssetKey.from_user_string(key)
        for year in filter(str.isdigit, instance.get_materialized_partitions(asset_key)):
            wanted = dg.AssetRecordsFilter(asset_key, asset_partitions=[year])
            for record in instance.fetch_materializations(wanted, limit=1).records:
                tags = record.event_log_entry.tags or {}
                found[Partition(int(year), key)] = Latest(True, tags.get(tag))
    return found


def report_materializations(
    instance: dg.DagsterInstance, events: Sequence[tuple[dg.AssetMaterialization, list[str]]]
) -> None:
    """Store each event, outside any run, once for each of its partitions."""
    try:
        if events:
            _write_in_bulk(instance.event_log_storage, events)
    except _DIFFERS as error:
        _log.debug("Writing events one by one: %s", error)
        for event, partitions in events:
            for partition in partitions:
                instance.report_runless_asset_event(_in_partition(event, partition))


def report_check(instance: dg.DagsterInstance, check: dg.AssetCheckEvaluation) -> None:
    """Dagster has room for one result of a partition's check outside any run: this replaces it."""
    with suppress(*_DIFFERS):
        results = _private("storage.event_log.schema", "AssetCheckExecutionsTable")
        place = {"asset_key": check.asset_key.to_string(), "partition": check.partition}
        storage: Any = instance.event_log_storage
        with storage.index_transaction() as connection:
            connection.execute(
                results.delete().filter_by(**place, check_name=check.check_name, run_id="")
            )
    with suppress(sa.exc.IntegrityError):
        instance.report_runless_asset_event(Targets(instance).aim(check))


class Targets:
    """Dagster counts a check for a partition only if it names the latest materialisation."""

    def __init__(self, instance: dg.DagsterInstance) -> None:
        self._instance = instance
        self._found: dict[tuple[dg.AssetKey, str | None], Any] = {}

    def aim(self, check: dg.AssetCheckEvaluation) -> dg.AssetCheckEvaluation:
        at = (check.asset_key, check.partition)
        with suppress(*_DIFFERS):
            if at not in self._found:
                self._found[at] = self._find(check)
            return dg.AssetCheckEvaluation(
                check.asset_key,
                check.check_name,
                check.passed,
                check.metadata,
                target_materialization_data=self._found[at],
                severity=check.severity,
                description=check.description,
                blocking=check.blocking,
                partition=check.partition,
            )
        return check

    def _find(self, check: dg.AssetCheckEvaluation) -> Any:
        target = _private(
            "definitions.asset_checks.asset_check_evaluation",
            "AssetCheckEvaluationTargetMaterializationData",
        )
        place = {"key": check.asset_key.to_string(), "partition": check.partition}
        storage: Any = self._instance.event_log_storage
        with storage.index_connection() as connection:
            row = connection.execute(_latest_materialization(), place).first()
        if row is None:
            return None
        timestamp = row.timestamp.replace(tzinfo=UTC).timestamp()
        return target(storage_id=row.id, run_id=row.run_id, timestamp=timestamp)


@cache
def _latest_materialization() -> sa.Select:
    log = _private("storage.event_log.schema", "SqlEventLogStorageTable").c
    newest = sa.select(sa.func.max(log.id)).filter_by(
        asset_key=sa.bindparam("key"),
        dagster_event_type=_MATERIALIZED,
        partition=sa.bindparam("partition"),
    )
    return sa.select(log.id, log.run_id, log.timestamp).where(
        log.id == newest.correlate(None).scalar_subquery()
    )


def _read_in_bulk(storage: Any, keys: list[str], tag: str) -> dict[Partition, Latest]:
    log = _private("storage.event_log.schema", "SqlEventLogStorageTable").c
    assets = _private("storage.event_log.schema", "AssetKeyTable").c
    names = {json.dumps(key.split("/")): key for key in keys}
    place = (log.asset_key, log.dagster_event_type, log.partition)
    # The conditions are those of an index of Dagster's, which has all of these columns.
    newest = (
        sa.select(*place, sa.func.max(log.id).label("id"))
        .where(log.asset_key.is_not(None), log.partition.is_not(None), log.asset_key.in_(names))
        .group_by(*place)
        .subquery()
    )
    # Cutting the tag out in SQL is far quicker than fetching and parsing thousands of events.
    label = f'"{tag}": "'
    found: dict[Partition, Latest] = {}
    with storage.index_connection() as connection:
        find = {"sqlite": sa.func.instr, "postgresql": sa.func.strpos}[connection.dialect.name]
        text = sa.func.substr(log.event, find(log.event, label), len(label) + _LONGEST_TAG + 1)
        query = (
            sa.select(*newest.c["asset_key", "dagster_event_type", "partition"], log.run_id, text)
            .select_from(newest)
            .join(log.id.table, log.id == newest.c.id)
            .join(assets.id.table, assets.asset_key == newest.c.asset_key)
            .where(newest.c.dagster_event_type.in_([_MATERIALIZED, _PLANNED]))
            .where(assets.wipe_timestamp.is_(None) | (log.timestamp > assets.wipe_timestamp))
            .order_by(log.id)
        )
        rows = connection.execute(query).all()
    for name, kind, partition, run_id, cut in rows:
        if not partition.isdigit():
            continue
        at = Partition(int(partition), names[name])
        if kind == _PLANNED:
            found[at] = found.get(at, Latest())._replace(planned_by=run_id)
        else:
            found[at] = Latest(True, cut.split('"')[3] if cut.startswith(label) else None)
    return found


def _write_in_bulk(
    storage: Any, events: Sequence[tuple[dg.AssetMaterialization, list[str]]]
) -> None:
    """The rows that Dagster would write, with each event serialised once for all its partitions."""
    log = _private("storage.event_log.schema", "SqlEventLogStorageTable")
    tags = _private("storage.event_log.schema", "AssetEventTagsTable")
    rows: list[dict[str, Any]] = []
    tag_rows, newest = [], {}
    for event, partitions in events:
        entry = _runless_entry(_in_partition(event, _ANY_PARTITION))
        row, indexed = storage._event_to_row(entry), storage._tags_for_asset_event(entry)
        for partition in partitions:
            text = row["event"].replace(f'"{_ANY_PARTITION}"', f'"{partition}"')
            newest[event.asset_key] = (len(rows), event, partition, entry.timestamp)
            shared = {"asset_key": row["asset_key"], "event_timestamp": row["timestamp"]}
            tag_rows += [(len(rows), shared | {"key": k, "value": v}) for k, v in indexed.items()]
            rows.append(row | {"event": text, "partition": partition})
    with storage.index_transaction() as connection:
        inserted = connection.execute(log.insert().returning(log.c.id), rows)
        ids = sorted(inserted.scalars())
        connection.execute(tags.insert(), [row | {"event_id": ids[n]} for n, row in tag_rows])
    for n, event, partition, timestamp in newest.values():
        storage.store_asset_event(
            _runless_entry(_in_partition(event, partition), timestamp), ids[n]
        )


def _runless_entry(event: dg.AssetMaterialization, timestamp: float | None = None) -> Any:
    data = _private("events", "StepMaterializationData")(event)
    return dg.EventLogEntry(
        error_info=None,
        level=logging.INFO,
        user_message="",
        run_id="",
        timestamp=timestamp or time.time(),
        job_name="",
        dagster_event=dg.DagsterEvent(_MATERIALIZED, "", event_specific_data=data),
    )


def _in_partition(event: dg.AssetMaterialization, partition: str) -> dg.AssetMaterialization:
    return event._replace(partition=partition)
