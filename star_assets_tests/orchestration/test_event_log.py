"""The quick event log writes the rows that Dagster's own does."""

import json
import sqlite3
from contextlib import closing

import dagster as dg

from star_assets import Workspace
from star_assets.orchestration.instance import dagster_home, open_instance, shipped

YEARS = dg.StaticPartitionsDefinition(["2025", "2026"])
TABLES = {
    "event_logs": "id, dagster_event_type, asset_key, partition, step_key",
    "asset_keys": "asset_key, last_run_id IS NULL, last_materialization_timestamp IS NULL",
    "asset_event_tags": "event_id, asset_key, key, value",
    "asset_check_executions": "asset_key, check_name, partition, execution_status, "
    "evaluation_event_storage_id, materialization_event_storage_id, "
    "evaluation_event = (SELECT event FROM event_logs WHERE id = evaluation_event_storage_id)",
}


def rows_after_two_runs(workspace):
    checks = [dg.AssetCheckSpec(name, asset="a", partitions_def=YEARS) for name in "xy"]

    @dg.asset(partitions_def=YEARS, check_specs=checks, code_version="1")
    def a():
        results = [dg.AssetCheckResult(check_name=name, passed=name == "x") for name in "xy"]
        return dg.MaterializeResult(check_results=results, data_version=dg.DataVersion("v"))

    with open_instance(workspace) as instance:
        for year in YEARS.get_partition_keys():
            dg.materialize([a], instance=instance, partition_key=year)
    with closing(sqlite3.connect(workspace.home / "dagster/history/runs/index.db")) as index:
        rows = {t: index.execute(f"SELECT {c} FROM {t}").fetchall() for t, c in TABLES.items()}
        (last,) = index.execute("SELECT last_materialization FROM asset_keys").fetchone()
    return {table: sorted(found, key=str) for table, found in rows.items()}, json.loads(last)


def test_a_runs_rows_are_the_stock_ones(tmp_path):
    quick, stock = Workspace(tmp_path / "quick"), Workspace(tmp_path / "stock")
    (dagster_home(stock) / "dagster.yaml").write_text(shipped("dagster.yaml").read_text())
    (ours, our_last), (theirs, their_last) = map(rows_after_two_runs, (quick, stock))
    assert ours == theirs
    assert our_last["storage_id"] == their_last["storage_id"]
    assert {row[3] for row in ours["asset_check_executions"]} == {"SUCCEEDED", "FAILED"}
