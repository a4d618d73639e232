"""Storing one asset's rows together with the record of who moved."""

import pandas as pd
import sqlalchemy as sa

from star_assets.assembly.evaluator import Evaluator
from star_assets.reports.changes import WATCHED_TABLES, moved_stars
from star_assets.reports.results import current_results
from star_assets.warehouse.change_log import log_moves
from star_assets.warehouse.finished_runs import mark_finished, runs_since_finished, stored_by
from star_assets.warehouse.records import Build, Partition
from star_assets.warehouse.results import delete_rows, read_asset, replace_rows, stored_version
from star_assets.workspace import Workspace


def store(
    workspace: Workspace,
    at: Partition,
    build: Build,
    run_id: str,
    evaluator: Evaluator | None = None,
) -> pd.DataFrame | None:
    """Return who moved, or None for a first materialisation or an asset without stars.

    Given the run's `evaluator`, the last outdated asset of a year also marks the run finished and
    clears the assets that the year no longer has, in the same transaction.
    """
    moves = None
    with workspace.database.writing(can_be_redone=True) as connection:
        if build.table in WATCHED_TABLES and stored_version(connection, at):
            moves = moved_stars(read_asset(connection, build.table, at).frame, build.frame)
            log_moves(connection, at, moves, run_id)
        replace_rows(connection, at, build, run_id)
        if evaluator and _is_finished(connection, evaluator, at.year, run_id):
            for abandoned in evaluator.abandoned(at.year):
                delete_rows(connection, abandoned)
            description = current_results(evaluator, at.year).description()
            mark_finished(connection, at.year, run_id, description)
    if evaluator:
        evaluator.note_stored(at, build.record)
    return moves


def unfinished_runs(workspace: Workspace, year: int) -> list[str]:
    """The runs that replaced a part of the year's results and left the rest out of date.

    Their moves belong in the account of the run that finishes the year, so ask before it starts.
    """
    with workspace.database.reading() as connection:
        return runs_since_finished(connection, year)


def _is_finished(connection: sa.Connection, evaluator: Evaluator, year: int, run_id: str) -> bool:
    # Stopping at the first asset left to do, in the graph's order, computes nothing ahead of time.
    # Under another executor, the evaluator has not seen what the run's other processes stored.
    return all(
        not evaluator.why_outdated(year, key) or stored_by(connection, year, key) == run_id
        for key in evaluator.graph.steps(year)
    )
