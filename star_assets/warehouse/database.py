"""Connecting to the warehouse, SQLite or PostgreSQL, with its failures turned into messages."""

import sqlite3
import time
import weakref
from collections.abc import Iterator
from contextlib import contextmanager

import sqlalchemy as sa

from star_assets.errors import StarsError

# 32 MB of SQLite's log. Each checkpoint waits twice for the disk.
PAGES_BETWEEN_CHECKPOINTS = 8_000
_SQLITE_WAIT_SECONDS = 60
_RETRY_SECONDS = 0.05
# Any number will do, as long as every writer uses the same.
_POSTGRES_WRITE_LOCK = 0x57A25


class Database:
    def __init__(self, url: str) -> None:
        self.engine = _create_engine(url)
        # Closing folds SQLite's log into its file, which is then whole by itself.
        weakref.finalize(self, self.engine.dispose)

    @property
    def name(self) -> str:
        """The address without its password, which may also stand among the query's options."""
        return self.engine.url.set(query={}).render_as_string(hide_password=True)

    @contextmanager
    def reading(self) -> Iterator[sa.Connection]:
        """A transaction that sees one moment of the warehouse."""
        with self._explained(), self.engine.connect() as connection:
            if connection.dialect.name == "sqlite":
                connection.exec_driver_sql("BEGIN")
            else:
                connection.execution_options(isolation_level="REPEATABLE READ")
            yield connection

    @contextmanager
    def writing(self, can_be_redone: bool = False) -> Iterator[sa.Connection]:
        """A transaction that waits for other writers, and commits all or nothing.

        One that `can_be_redone` does not wait for SQLite's disk, so a power cut may undo it.
        """
        with self._explained(), self.engine.begin() as connection:
            if connection.dialect.name == "sqlite":
                waiting = "NORMAL" if can_be_redone else "FULL"
                connection.exec_driver_sql(f"PRAGMA synchronous={waiting}")
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            else:
                connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_POSTGRES_WRITE_LOCK)))
            yield connection

    def let_readers_overlap_the_writer(self) -> None:
        """SQLite keeps this choice in the file, so it waits until the file is known to be ours."""
        if self.engine.dialect.name != "sqlite":
            return
        give_up = time.monotonic() + _SQLITE_WAIT_SECONDS
        with self._explained(), self.engine.connect() as connection:
            while True:
                try:
                    connection.exec_driver_sql("PRAGMA journal_mode=WAL").close()
                    return
                except sa.exc.OperationalError as error:
                    # SQLite does not wait here for another process that is making the file.
                    is_busy = getattr(error.orig, "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY
                    if not is_busy or time.monotonic() > give_up:
                        raise
                    time.sleep(_RETRY_SECONDS)

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except sa.exc.IntegrityError:
            raise
        # Rows are fetched straight from the driver, whose errors are then not wrapped.
        except (sa.exc.DBAPIError, self.engine.dialect.loaded_dbapi.Error) as error:
            cause = str(getattr(error, "orig", error)).strip().partition("\n")[0]
            raise StarsError(f"The warehouse at {self.name} failed: {cause}") from None


def _create_engine(address: str) -> sa.Engine:
    try:
        url = sa.make_url(address)
    except (sa.exc.ArgumentError, ValueError):
        # The text is not repeated, because it may hold a password.
        raise StarsError(
            "STARS_DATABASE_URL is not an address like postgresql://user:password@host/database."
        ) from None
    # Parameters are hidden from errors, because they can be members' rows.
    if url.get_backend_name() == "sqlite":
        options = {"timeout": _SQLITE_WAIT_SECONDS, "isolation_level": None}
        engine = sa.create_engine(url, hide_parameters=True, connect_args=options)
        rarely = f"PRAGMA wal_autocheckpoint={PAGES_BETWEEN_CHECKPOINTS}"
        sa.event.listen(engine, "connect", lambda driver, _: driver.execute(rarely).close())
        return engine
    if url.get_backend_name() not in ("postgres", "postgresql"):
        raise StarsError(f"STARS_DATABASE_URL names {url.get_backend_name()}: use postgresql://.")
    # The rest of such a password would be taken for the host, and shown in errors.
    if address.partition("://")[2].partition(":")[2].count("@") > 1:
        raise StarsError("STARS_DATABASE_URL has an @ in its password. Write it as %40.")
    try:
        return sa.create_engine(
            url.set(drivername="postgresql+psycopg"), hide_parameters=True, pool_pre_ping=True
        )
    except ImportError:
        raise StarsError(
            'PostgreSQL needs its driver: run `pip install ".[postgres]"` in the checkout.'
        ) from None
