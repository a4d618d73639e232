"""One unchanging view of a workspace for many readers, replaced whole when the inputs change."""

import threading
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

import sqlalchemy as sa

from star_assets.assembly.evaluator import Evaluator
from star_assets.forecasts.tables import dated_forecasts, forecast_requests
from star_assets.operations.planning import why_unbuildable
from star_assets.warehouse.corrections import LogEntry, read_log
from star_assets.warehouse.tables.audit import correction_log
from star_assets.warehouse.tables.state import asset_versions, releases, year_settings
from star_assets.workspace import Workspace

T = TypeVar("T")
State = Literal["current", "provisional", "being rebuilt", "not yet rebuilt"]

# Built once, since every request asks them.
_INPUTS = (
    *(sa.select(sa.func.count(), sa.func.max(t.c.id)) for t in (releases, correction_log)),
    sa.select(sa.func.count(), sa.func.max(dated_forecasts.c.made_on)),
    *(sa.select(t).order_by(t.c.year) for t in (year_settings, forecast_requests)),
)
_STORED = sa.select(sa.func.count(), sa.func.max(asset_versions.c.materialized_at))


@dataclass(frozen=True)
class YearState:
    year: int
    # The figures of a view always follow from its inputs. The last two states say that the stored
    # results, which exports and Dagster show, have yet to.
    state: State
    is_provisional: bool
    is_synthetic: bool


class View:
    """The figures that follow from one moment's inputs, each worked out once."""

    def __init__(self, evaluator: Evaluator, corrections: Sequence[LogEntry] = ()) -> None:
        # The whole log, as it then stood.
        self.corrections = corrections
        # Hold `lock` while using it: neither it nor pandas is safe across threads.
        self.evaluator = evaluator
        self.lock = threading.RLock()
        self._kept: dict[Hashable, Any] = {}
        graph, held = evaluator.graph, evaluator.held_years
        # Those that can be rated, oldest first.
        self.years = [y for y in held if graph.inputs(y).is_rated]

    def kept(self, key: Hashable, work_out: Callable[[], T]) -> T:
        """Treat the result as read-only: it is shared."""
        if key not in self._kept:
            with self.lock:
                if key not in self._kept:
                    self._kept[key] = work_out()
        return self._kept[key]


class Views:
    """`is_building` tells whether a run is going on."""

    def __init__(self, workspace: Workspace, is_building: Callable[[], bool] = bool) -> None:
        self.workspace, self._is_building = workspace, is_building
        self._lock, self._state_lock = threading.Lock(), threading.Lock()
        self._latest: tuple[Hashable, View] | None = None
        self._verdicts: dict[int, tuple[Hashable, bool]] = {}

    def current(self) -> View:
        """Take it once for a request, so that no answer mixes old and new figures."""
        with self._lock:
            if not self.workspace.exists:
                return self._view_of(None, self._rule_files())
            with self.workspace.database.reading() as connection:
                return self._view_of(connection, (_inputs(connection), self._rule_files()))

    def state(self, view: View, year: int) -> YearState:
        inputs = view.evaluator.graph.inputs(year)
        is_provisional = bool(inputs.rules and inputs.rules.is_provisional)
        state: State = "provisional" if is_provisional else "current"
        with self._state_lock:
            is_building = self._is_building()
            if self._is_outdated(view, year, is_building):
                state = "being rebuilt" if is_building else "not yet rebuilt"
        return YearState(year, state, is_provisional, inputs.is_synthetic)

    def _view_of(self, connection: sa.Connection | None, stamp: Hashable) -> View:
        if self._latest is None or self._latest[0] != stamp:
            log = read_log(connection) if connection else ()
            self._latest = stamp, View(self.workspace.evaluator(connection), log)
        return self._latest[1]

    def _is_outdated(self, view: View, year: int, is_building: bool) -> bool:
        stamp, was_outdated = self._verdicts.get(year, (None, False))
        # A run stores hundreds of assets, and asking again after each would slow every page.
        if is_building and was_outdated:
            return True
        graph = view.evaluator.graph
        if not self.workspace.exists or why_unbuildable(graph, year):
            return False
        with self.workspace.database.reading() as connection:
            now = (
                _inputs(connection),
                self._rule_files(),
                tuple(connection.execute(_STORED).one()),
            )
            if now != stamp:
                self._verdicts[year] = now, self.workspace.evaluator(connection).is_outdated(year)
        return self._verdicts[year][1]

    def _rule_files(self) -> Hashable:
        """The user's own. The shipped ones change only with the code."""
        folder = self.workspace.rules_dir
        files = sorted(folder.glob("**/*.y*ml")) if folder else ()
        return tuple((file, (stat := file.stat()).st_mtime_ns, stat.st_size) for file in files)


def _inputs(connection: sa.Connection) -> Hashable:
    """Differs whenever an import, a correction, a setting or the kept forecasts do."""
    return tuple(tuple(map(tuple, connection.execute(query))) for query in _INPUTS)
