"""One team's state: imported files, the warehouse and the Dagster instance."""

import os
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Literal

import sqlalchemy as sa

from star_assets.assembly.evaluator import Evaluator
from star_assets.assembly.graph import Graph
from star_assets.errors import StarsError
from star_assets.forecasts.storage import read_requests
from star_assets.graph.evaluator import WorkedOut
from star_assets.mmp.rules.loading import mmp_years
from star_assets.ratings.inputs import Settings, Stage, YearInputs
from star_assets.ratings.rules.loading import load_rules
from star_assets.ratings.rules.models import YearRules
from star_assets.warehouse import schema
from star_assets.warehouse.corrections import read_in_force
from star_assets.warehouse.database import Database
from star_assets.warehouse.frames import Rows
from star_assets.warehouse.records import Partition
from star_assets.warehouse.releases import read_releases
from star_assets.warehouse.results import read_asset, read_records
from star_assets.warehouse.tables.state import year_settings

PathLike = str | os.PathLike[str]
Seed = int | Literal["none"] | None


class Workspace:
    """Arguments default to STARS_HOME (or ./.stars), STARS_DATABASE_URL and STARS_RULES_DIR.

    Nothing is created until something is stored or read.
    """

    def __init__(
        self,
        home: PathLike | None = None,
        database_url: str | None = None,
        rules_dir: PathLike | None = None,
    ) -> None:
        self.home = _absolute(home or os.environ.get("STARS_HOME") or ".stars")
        rules_dir = rules_dir or os.environ.get("STARS_RULES_DIR")
        self.rules_dir = _absolute(rules_dir) if rules_dir else None
        self._database_url = database_url or os.environ.get("STARS_DATABASE_URL")
        # What was worked out to tell Dagster of a change, which the run after it needs again.
        self.worked_out: WorkedOut | None = None

    @property
    def originals(self) -> Path:
        return self.home / "originals"

    @property
    def reports(self) -> Path:
        return self.home / "reports"

    @property
    def exists(self) -> bool:
        return bool(self._database_url) or self._sqlite_file.exists()

    @cached_property
    def database(self) -> Database:
        try:
            # Owner only: the folder may come to hold members' data.
            self.home.mkdir(mode=0o700, parents=True, exist_ok=True)
        except OSError as error:
            raise StarsError(f"STARS_HOME, {self.home}, cannot be made: {error.strerror}") from None
        default = sa.URL.create("sqlite", database=str(self._sqlite_file)).render_as_string()
        database = Database(self._database_url or default)
        schema.upgrade(database)
        return database

    def environment(self) -> dict[str, str]:
        """The variables that make another process use this workspace."""
        return {
            "STARS_HOME": str(self.home),
            "STARS_DATABASE_URL": self._database_url or "",
            "STARS_RULES_DIR": str(self.rules_dir or ""),
        }

    def rules(self) -> dict[int, YearRules]:
        return load_rules(self.rules_dir)

    def evaluator(self, connection: sa.Connection | None = None) -> Evaluator:
        """What follows from the inputs as they are now, or as a transaction sees them."""
        if not self.exists:
            return Evaluator(self.rules_graph())
        if connection is None:
            with self.database.reading() as reading:
                return self.evaluator(reading)
        graph, records = self._graph(connection), read_records(connection)
        return Evaluator(graph, records, self._read, self.worked_out)

    def configure(
        self, years: Iterable[int], stages: Iterable[Stage] | None = None, seed: Seed = None
    ) -> None:
        """Store the years' settings; None leaves one as it is, and "none" clears the seed."""
        with self.database.writing() as connection:
            stored = _read_settings(connection)
            for year in years:
                settings = stored.get(year, Settings())
                if stages is not None:
                    settings = replace(settings, computed_stages=frozenset(stages))
                if seed is not None:
                    settings = replace(settings, seed=None if seed == "none" else seed)
                connection.execute(year_settings.delete().filter_by(year=year))
                connection.execute(
                    year_settings.insert().values(
                        year=year,
                        computed_stages=",".join(sorted(settings.computed_stages)),
                        seed=settings.seed,
                    )
                )

    @property
    def _sqlite_file(self) -> Path:
        return self.home / "warehouse.sqlite"

    def _graph(self, connection: sa.Connection) -> Graph:
        rules, settings = self.rules(), _read_settings(connection)
        newest, corrections = read_releases(connection, self.originals), read_in_force(connection)
        return Graph(
            {
                year: YearInputs(
                    year,
                    rules.get(year),
                    newest.get(year, {}),
                    tuple(entry.correction for entry in corrections if entry.year == year),
                    settings.get(year, Settings()),
                    rules_dir=self.rules_dir,
                )
                for year in {*rules, *newest}
            }
        )

    def rules_graph(self) -> Graph:
        """The graph as the rules alone define it, with nothing imported."""
        rules = self.rules()
        years = {*rules, *mmp_years(self.rules_dir)}
        return Graph({y: YearInputs(y, rules.get(y), rules_dir=self.rules_dir) for y in years})

    def _read(self, at: Partition, table: sa.Table) -> Rows:
        with self.database.reading() as connection:
            return read_asset(connection, table, at)


def _absolute(path: PathLike) -> Path:
    return Path(path).expanduser().resolve()


def _read_settings(connection: sa.Connection) -> dict[int, Settings]:
    settings = {
        row.year: Settings(
            frozenset(map(Stage, filter(None, row.computed_stages.split(",")))), row.seed
        )
        for row in connection.execute(sa.select(year_settings))
    }
    for year, asked in read_requests(connection).items():
        settings[year] = replace(settings.get(year, Settings()), forecast=asked)
    return settings
