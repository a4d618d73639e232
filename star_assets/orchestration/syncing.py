"""Bringing what Dagster shows into line with the warehouse, without a run.

Dagster takes a partition's status from its latest materialisation, so that is the kind of event
written here. Each belongs to no run, keeps the stored data version, and says that nothing was
computed. A partition that already shows the truth gets none.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, NamedTuple

import dagster as dg
from filelock import FileLock

from star_assets.assembly.evaluator import Evaluator
from star_assets.errors import StarsError
from star_assets.orchestration.assets.catalog import Catalog, Outline, load_catalog
from star_assets.orchestration.assets.materializing import up_to_date_check
from star_assets.orchestration.assets.partitions import star_years
from star_assets.orchestration.assets.provenance import (
    STATE_TAG,
    current_tags,
    outdated_tags,
    state,
)
from star_assets.orchestration.assets.resources import Session
from star_assets.orchestration.event_log import (
    Latest,
    read_latest,
    report_check,
    report_materializations,
)
from star_assets.warehouse.frames import EMPTY_VERSION
from star_assets.warehouse.records import Partition
from star_assets.workspace import Workspace


class _Truth(NamedTuple):
    """What the warehouse holds of one partition."""

    data_version: str = EMPTY_VERSION
    row_count: int = 0
    why_outdated: str | None = None


_NO_ROWS = _Truth()


def sync(
    workspace: Workspace, instance: dg.DagsterInstance, years: Iterable[int] | None = None
) -> None:
    """Make Dagster's status of each asset in `years` (default: all) agree with `stars status`."""
    if workspace.exists:
        only = None if years is None else set(years)
        evaluator = _sync(workspace, instance, load_catalog(workspace), None, only)
        with suppress(StarsError):
            workspace.worked_out = evaluator.worked_out()


@contextmanager
def keeping_in_sync(
    session: Session, instance: dg.DagsterInstance, catalog: Catalog
) -> Iterator[None]:
    """Around a run: before it, so that its own events are the latest, and however it ends.

    The caller holds the run lock.
    """
    bring_into_line = partial(_sync, session.workspace, instance, catalog, session.evaluator, None)
    bring_into_line()
    try:
        yield
    except BaseException:
        # Whatever stopped the run may well stop this too, and is the error to report.
        with suppress(Exception):
            bring_into_line()
        raise
    finally:
        session.workspace.worked_out = None
    bring_into_line()


def _sync(
    workspace: Workspace,
    instance: dg.DagsterInstance,
    catalog: Catalog,
    known: Evaluator | None,
    only: set[int] | None,
) -> Evaluator:
    # Whoever writes last has then also read the warehouse last.
    with FileLock(workspace.home / "sync.lock"):
        evaluator = workspace.evaluator()
        if known and known.graph.has_inputs_of(evaluator.graph):
            evaluator = known
        held = evaluator.held_years
        years = {*held, *map(int, star_years(max(evaluator.graph.years)).get_partition_keys())}
        shown = read_latest(instance, list(catalog), STATE_TAG)
        unfinished = _unfinished_runs(instance, shown.values())
        wrong: dict[tuple[str, _Truth, str | None], list[int]] = defaultdict(list)
        checks = []
        # An asset's page opens on its latest event, which should be of a year that has rows.
        for year in sorted(years, key=lambda year: (year in held, year)):
            if only is not None and year in held and year not in only:
                continue
            for key, asset in catalog.items():
                latest = shown.get(Partition(year, key))
                run = unfinished.get(latest.planned_by or "") if latest else None
                if run and not run.is_finished:
                    continue
                truth = (_truth if year in held else _truth_of_forecast)(evaluator, year, key)
                if _is_shown(asset, truth, latest, has_failed=run is not None):
                    continue
                wrong[key, truth, _changed_parent(asset, truth, year, shown)].append(year)
                if asset.is_rating and (latest or truth.row_count):
                    checks.append(up_to_date_check(asset, year, truth.why_outdated))
        report_materializations(
            instance,
            [
                (_event(catalog[key], truth, parent), [str(year) for year in found])
                for (key, truth, parent), found in wrong.items()
            ],
        )
        for check in checks:
            report_check(instance, check)
    return evaluator


def _truth(evaluator: Evaluator, year: int, key: str) -> _Truth:
    if key not in evaluator.graph.steps(year):
        return _NO_ROWS
    try:
        reason = evaluator.why_outdated(year, key)
    except StarsError:
        reason = "one of its inputs cannot be computed"
    record = evaluator.record(year, key)
    return (
        _Truth(record.data_version, record.row_count, reason)
        if record
        else _Truth(why_outdated=reason)
    )


def _truth_of_forecast(evaluator: Evaluator, year: int, key: str) -> _Truth:
    """In a year that holds nothing else. An outdated parent settles it, and spares the draws."""
    record = evaluator.record(year, key)
    step = record and record.row_count and evaluator.graph.active_step(year, key)
    if not (record and step):
        return _NO_ROWS
    for parent in (k for need in step.needs.values() if not need.years_back for k in need.keys):
        if _truth_of_forecast(evaluator, year, parent).why_outdated:
            return _Truth(record.data_version, record.row_count, f"{parent} is out of date")
    return _truth(evaluator, year, key)


def _is_shown(asset: Outline, truth: _Truth, latest: Latest | None, has_failed: bool) -> bool:
    is_outdated = truth.why_outdated is not None
    if latest is None or not latest.is_materialized:
        # Missing is as true of an outdated partition as unsynced is.
        return is_outdated
    if has_failed and not is_outdated:
        return False
    return latest.tag == state(asset, truth.data_version, is_outdated)


def _unfinished_runs(
    instance: dg.DagsterInstance, partitions: Iterable[Latest]
) -> dict[str, dg.DagsterRun]:
    """The runs that planned a partition and are still going, or failed before they built it."""
    run_ids = list({latest.planned_by for latest in partitions if latest.planned_by})
    runs = instance.get_runs(dg.RunsFilter(run_ids=run_ids)) if run_ids else []
    failed = dg.DagsterRunStatus.FAILURE
    return {run.run_id: run for run in runs if not run.is_finished or run.status == failed}


def _changed_parent(
    asset: Outline, truth: _Truth, year: int, shown: dict[Partition, Latest]
) -> str | None:
    """The parent that the reason names, provided that Dagster has an event of it to point at."""
    for parent in (truth.why_outdated or "").split():
        if parent in asset.parents:
            latest = shown.get(Partition(year - asset.parents[parent][0], parent))
            return parent if latest and latest.is_materialized else None
    return None


def _event(asset: Outline, truth: _Truth, changed_parent: str | None) -> dg.AssetMaterialization:
    if truth.why_outdated:
        description = f"Out of date, and not yet computed again: {truth.why_outdated}."
        tags = outdated_tags(asset, truth.data_version, changed_parent)
    else:
        description = (
            "Confirmed, not computed again: the stored rows still hold."
            if truth.row_count
            else "Empty, and nothing was computed: there are no rows for this year."
        )
        tags = current_tags(asset, truth.data_version)
    # The Partitions tab shows an event's metadata, and not its description.
    metadata: dict[str, Any] = {"note": description, "dagster/partition_row_count": truth.row_count}
    return dg.AssetMaterialization(asset.key, description, metadata, tags=tags)
