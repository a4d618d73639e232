"""The true current rows of any asset: stored ones where they still hold, else computed in memory.

The planner, the Dagster assets, dry runs and what-ifs all ask this one class. Since it never
hands out an outdated row, no asset is ever built on one, whatever order assets are run in.
"""

from collections.abc import Callable, Mapping
from typing import Any, Generic, NamedTuple, Protocol, Self, TypeVar

import pandas as pd
import sqlalchemy as sa

from star_assets.graph.step import Check, Need, Step
from star_assets.graph.versions import code_version, combine, rules_version
from star_assets.warehouse.frames import EMPTY_VERSION, Rows, no_rows
from star_assets.warehouse.records import INACTIVE, Build, InputVersion, Partition, Record

Reader = Callable[[Partition, sa.Table], Rows]


class StepGraph(Protocol):
    def steps(self, year: int) -> dict[str, Step]:
        """By asset key, each after all that it needs."""

    def active_step(self, year: int, key: str) -> Step | None: ...


class WorkedOut(NamedTuple):
    """What one evaluator read and computed. A later one takes whatever still holds."""

    rows: Mapping[Partition, Rows]
    # Of those that were computed: a hash of all that they were computed from.
    sources: Mapping[Partition, str]


GraphT = TypeVar("GraphT", bound=StepGraph)


class StepEvaluator(Generic[GraphT]):
    """A view of one moment's inputs. Make a new one to see later imports and corrections."""

    def __init__(
        self,
        graph: GraphT,
        records: Mapping[Partition, Record] | None = None,
        read: Reader | None = None,
        earlier: WorkedOut | None = None,
    ) -> None:
        self.graph = graph
        self._records = dict(records or {})
        self._read = read
        self._earlier = earlier or WorkedOut({}, {})
        self._computed: dict[Partition, Rows] = {}
        self._builds: dict[Partition, Build] = {}
        self._current: dict[Partition, Rows] = {}
        self._reasons: dict[Partition, str | None] = {}

    def with_graph(self, graph: GraphT) -> Self:
        """An evaluator of other inputs that reuses whatever they leave unchanged."""
        records = self._records | {at: self.build(*at).record for at in list(self._computed)}

        def read(at: Partition, table: sa.Table) -> Rows:
            return self._rows(at) if self.graph.active_step(*at) else no_rows(table)

        return type(self)(graph, records, read)

    def worked_out(self) -> WorkedOut:
        sources = {at: self._sources(at) for at in list(self._computed)}
        return WorkedOut(self._current | self._computed, sources)

    def frame(self, year: int, key: str) -> pd.DataFrame:
        """The asset's rows. Treat them as read-only: they are shared."""
        return self._rows(Partition(year, key)).frame

    def table(self, year: int, table: sa.Table) -> pd.DataFrame:
        """The rows of all the year's assets that share a table, such as every measure's stars."""
        steps = self.graph.steps(year).values()
        parts = [self._rows(Partition(year, s.key)) for s in steps if s.table is table]
        filled = [part for part in parts if len(part)] or [no_rows(table)]
        return Rows.stacked(filled).sorted_for(table).frame.copy(deep=False)

    def why_outdated(self, year: int, key: str) -> str | None:
        """Why the stored rows must be materialised again, or None if they hold."""
        at = Partition(year, key)
        if at not in self._reasons:
            self._reasons[at] = self._find_reason(at)
        return self._reasons[at]

    def outdated(self, year: int) -> dict[str, str]:
        """The reason for each of the year's assets that is missing or out of date."""
        reasons = {key: self.why_outdated(year, key) for key in self.graph.steps(year)}
        return {key: reason for key, reason in reasons.items() if reason}

    def record(self, year: int, key: str) -> Record | None:
        """What is stored of the asset, whether or not it still holds."""
        return self._records.get(Partition(year, key))

    def note_stored(self, at: Partition, record: Record) -> None:
        """The warehouse has taken the asset's current rows."""
        self._records[at], self._reasons[at] = record, None

    def is_outdated(self, year: int) -> bool:
        return any(self.why_outdated(year, key) for key in self.graph.steps(year))

    def abandoned(self, year: int) -> list[Partition]:
        """Stored assets that the year's rules no longer have."""
        steps = self.graph.steps(year)
        return [
            at
            for at, record in self._records.items()
            if at.year == year and at.key not in steps and record.row_count
        ]

    def build(self, year: int, key: str) -> Build:
        """Compute the asset from the current rows of all it needs, at most once."""
        at = Partition(year, key)
        if at not in self._builds:
            step = self.graph.steps(year)[key]
            self._builds[at] = (
                _build(step.table, self._compute(at), _recipe_version(step), self._inputs(at))
                if step.is_active
                else empty_build(step.table)
            )
        return self._builds[at]

    def arguments(self, year: int, key: str) -> dict[str, Any]:
        """What the asset is computed from, for a caller that wants to vary one of them."""
        step = self.graph.steps(year)[key]
        return {**step.rules, **{name: self.gather(year, n) for name, n in step.needs.items()}}

    def pin(self, year: int, key: str, rows: pd.DataFrame) -> None:
        """Take these for the asset's rows. Call it before anything downstream is asked for."""
        at, step = Partition(year, key), self.graph.steps(year)[key]
        self._computed[at] = Rows.conformed(step.table, rows)
        self._reasons[at] = "it was set by hand"

    def faults(self, year: int, key: str, check: Check) -> pd.DataFrame:
        tables = {name: self.gather(year, need) for name, need in check.needs.items()}
        return check.find_faults(self.frame(year, key), **check.rules, **tables)

    def gather(self, year: int, need: Need) -> pd.DataFrame:
        """The rows that a step of `year` gets for this need."""
        # Shallow copies cost nothing, and keep a step's added column out of the shared frame.
        return self.gather_rows(year, need).frame.copy(deep=False)

    def gather_rows(self, year: int, need: Need) -> Rows:
        if parts := self._select_all(year, need):
            return Rows.stacked(parts)
        return no_rows(self.graph.steps(year)[need.keys[0]].table).select((), need.columns)

    def _rows(self, at: Partition) -> Rows:
        if at not in self._current:
            self._current[at] = self._find_rows(at, self.graph.steps(at.year)[at.key])
        return self._current[at]

    def _find_rows(self, at: Partition, step: Step) -> Rows:
        if not step.is_active:
            return no_rows(step.table)
        if at not in self._computed and self._read and not self.why_outdated(*at):
            version, known = self._records[at].data_version, self._earlier.rows.get(at)
            if known and known.version == version:
                return known
            stored = self._read(at, step.table)
            # Another run may have replaced the rows since.
            if stored.version == version:
                return stored
        return self._compute(at)

    def _version(self, at: Partition) -> str:
        if not self.graph.active_step(*at):
            return EMPTY_VERSION
        if self.why_outdated(*at):
            return self._compute(at).version
        return self._records[at].data_version

    def _find_reason(self, at: Partition) -> str | None:
        step, record = self.graph.active_step(*at), self._records.get(at)
        if step is None:
            return "its inputs are gone" if record and record.row_count else None
        if record is None or record.rules_version == INACTIVE:
            return "never materialised"
        if record.code_version != code_version():
            return "the code changed"
        if record.rules_version != _recipe_version(step):
            return step.change_reason
        for name, need in step.needs.items():
            seen = record.input_versions[name]
            if seen.assets == self._assets_version(at.year, need):
                continue
            if seen.rows != self._rows_version(at.year, need):
                return self._describe_change(at.year, need)
        return None

    def _describe_change(self, year: int, need: Need) -> str:
        changed = [
            at.key
            for at in _partitions(year, need)
            if at not in self._records or self._records[at].data_version != self._version(at)
        ] or list(need.keys)
        named = changed[0] if len(changed) == 1 else f"{changed[0]} or another input"
        return f"{named}{f' of {year - need.years_back}' if need.years_back else ''} changed"

    def _compute(self, at: Partition) -> Rows:
        if at not in self._computed:
            step, sources = self.graph.steps(at.year)[at.key], self._earlier.sources.get(at)
            self._computed[at] = (
                self._earlier.rows[at]
                if sources and sources == self._sources(at)
                else Rows.conformed(step.table, step.compute(**self.arguments(*at)))
            )
        return self._computed[at]

    def _sources(self, at: Partition) -> str:
        step = self.graph.steps(at.year)[at.key]
        versions = (self._assets_version(at.year, need) for need in step.needs.values())
        return combine([_recipe_version(step), *versions])

    def _inputs(self, at: Partition) -> dict[str, InputVersion]:
        year, key = at
        return {
            name: InputVersion(self._assets_version(year, need), self._rows_version(year, need))
            for name, need in self.graph.steps(year)[key].needs.items()
        }

    def _assets_version(self, year: int, need: Need) -> str:
        return combine(self._version(at) for at in _partitions(year, need))

    def _rows_version(self, year: int, need: Need) -> str:
        return combine(selection.version for selection in self._select_all(year, need))

    def _select_all(self, year: int, need: Need) -> list[Rows]:
        """The need's non-empty selections, one per asset."""
        active = [at for at in _partitions(year, need) if self.graph.active_step(*at)]
        selections = [self._rows(at).select(need.where, need.columns) for at in active]
        return [rows for rows in selections if len(rows)]


def empty_build(table: sa.Table) -> Build:
    """What an asset holds in a year that has no inputs for it."""
    return _build(table, no_rows(table), INACTIVE, {})


def _build(table: sa.Table, rows: Rows, recipe: str, versions: dict[str, InputVersion]) -> Build:
    record = Record(table.name, len(rows), rows.version, code_version(), recipe, versions)
    return Build(table, rows, record)


def _recipe_version(step: Step) -> str:
    return rules_version([step.rules, step.needs])


def _partitions(year: int, need: Need) -> list[Partition]:
    return [Partition(year - need.years_back, key) for key in need.keys]
