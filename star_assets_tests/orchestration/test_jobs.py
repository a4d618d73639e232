"""The launchpad's jobs, on a small synthetic nation."""

import sys

import dagster as dg
import pytest
import sqlalchemy as sa

import star_assets as stars
from star_assets.orchestration.jobs import JOBS
from star_assets_tests.claims.table_folders import write_tables
from star_assets_tests.orchestration.launching import Launched, launch, years_built
from star_assets_tests.workspaces import build, contract_with, read_folder

CALLS = "stars/call_center_part_d"


def data_issue(workspace, year=2026):
    contract = contract_with(workspace, year, CALLS, "stars > 2")
    return {
        "year": year,
        "contract_id": contract,
        "field": "D01",
        "value": "data_issue",
        "reason": "audit",
    }


def test_a_plan_preview_from_the_launchpad(rated, instance, tmp_path):
    fix = data_issue(rated)
    contract = fix["contract_id"]
    before = rated.evaluator().frame(2026, CALLS).set_index("contract_id").loc[contract, "stars"]
    move = f"| 2026 | {CALLS} | {contract} | {before:g} | 1 |"
    assert launch(rated, instance, "freeze", year=2026, name="preview-1").result.success

    dry = launch(rated, instance, "correct", corrections=[fix], dry_run=True)
    assert move in dry.metadata["Measure and domain stars that would move"]
    assert stars.list_corrections(rated).empty
    assert not years_built(dry.result)

    real = launch(rated, instance, "correct", corrections=[fix], by="ops")
    assert move in real.metadata["Measure and domain stars that moved"]
    assert real.metadata["Assets"] == dry.metadata["Assets that would re-run"]
    assert "breast_cancer_screening" not in real.metadata["Assets"]
    assert instance.get_runs_count() == 3
    assert (
        len(real.result.get_asset_materialization_events()) == real.metadata["Assets materialised"]
    )
    assert CALLS in {
        c.asset_key.to_user_string() for c in real.result.get_asset_check_evaluations()
    }
    assert not rated.evaluator().outdated(2026)

    compared = launch(rated, instance, "compare", year=2026, old="preview-1")
    assert "call_center_part_d stars" in compared.metadata["Differences in measure_stars"]
    assert "ops: audit" in launch(rated, instance, "history", contract_id=contract).log
    assert "in force" in launch(rated, instance, "status").metadata["Corrections, newest first"]

    withdrawn = launch(rated, instance, "withdraw", ids=[1], reason="appeal won")
    assert (
        f"| {contract} | 1 | {before:g} |"
        in withdrawn.metadata["Measure and domain stars that moved"]
    )
    launch(rated, instance, "export", year=2026, frozen="preview-1")
    launch(rated, instance, "export", year=2026, out=str(tmp_path / "now"))
    frozen = read_folder(rated.home / "exports/2026/preview-1")
    assert frozen["measure_stars.csv"] == read_folder(tmp_path / "now")["measure_stars.csv"]


def test_a_trial_shows_the_moves_and_has_no_way_to_store(rated, instance, nation_files, tmp_path):
    fix = data_issue(rated)
    tried = launch(rated, instance, "try_correction", corrections=[fix])
    assert fix["contract_id"] in tried.metadata["Measure and domain stars that would move"]
    with pytest.raises(dg.DagsterInvalidConfigError, match="dry_run"):
        launch(rated, instance, "try_correction", corrections=[fix], dry_run=False)
    assert stars.list_corrections(rated).empty

    stars.correct(rated, [stars.CorrectionRequest(**fix)])
    build(rated)
    tried = launch(rated, instance, "try_withdrawal", ids=[1])
    assert (
        f"{fix['contract_id']} | 1 |" in tried.metadata["Measure and domain stars that would move"]
    )
    assert list(stars.list_corrections(rated)["state"]) == ["in force"]

    empty = stars.Workspace(tmp_path / "empty")
    tried = launch(empty, instance, "try_import", paths=[str(nation_files[0])])
    assert "| new |" in tried.metadata["Tables"]
    assert not stars.status(empty)


def test_a_contract_is_explained(rated, instance):
    contract = data_issue(rated)["contract_id"]
    overall = (
        rated.evaluator().frame(2026, "ratings/overall").set_index("contract_id").loc[contract]
    )
    shown = launch(rated, instance, "explain", year=2026, contract_id=contract, xlsx="a.xlsx")
    assert f"{overall['stars']:g} stars, from {overall['score']:.6f}" in shown.metadata.values()
    assert "| D01 | Call Center" in shown.metadata["Measures"]
    assert "The way up" in shown.log
    assert (rated.home / "a.xlsx").exists()
    assert "H0000" in launch(rated, instance, "explain", year=2026, contract_id="H0000").failure


def test_a_scenario_is_rated_from_its_content_or_its_file(rated, instance):
    scenario = {"weights": {"C01": 50}}
    ratings = stars.what_if(rated, 2026, scenario).ratings
    shown = launch(rated, instance, "whatif", year=2026, scenario=scenario).metadata
    moved = ratings.loc[ratings["has_moved"], "contract_id"].nunique()
    assert shown["Contracts whose rating would move"] == moved > 0
    (rated.home / "s.yaml").write_text("wieghts: {C01: 50}")
    assert "wieghts" in launch(rated, instance, "whatif", year=2026, scenario="s.yaml").failure


def test_a_folder_that_cannot_be_written_is_named_in_one_line(rated, instance):
    (rated.home / "taken").touch()
    assert "taken" in launch(rated, instance, "export", year=2026, out="taken/2026").failure


def test_a_bad_row_rejects_the_batch_and_is_named(rated, instance):
    good = data_issue(rated)
    bad = good | {"field": "disaster_pct_2024", "value": 140}
    failure = launch(rated, instance, "correct", corrections=[good, bad]).failure
    assert "correction 2" in failure
    assert "140" in failure
    assert stars.list_corrections(rated).empty


@pytest.mark.parametrize(
    "name", [job.name for job in JOBS if job.run_config and job.name not in ("refresh", "status")]
)
def test_a_form_left_blank_fails_with_a_message(rated, instance, name):
    assert Launched(rated, instance, name, None).failure.endswith((".", "?"))
    assert not hasattr(sys, "tracebacklimit")


def test_refresh_builds_years_in_order_and_skips_those_without_inputs(rated, instance):
    fixes = [stars.CorrectionRequest(**data_issue(rated, year)) for year in (2026, 2025)]
    stars.correct(rated, fixes)
    assert "a correction was recorded" in launch(rated, instance, "status").metadata["Out of date"]

    refreshed = launch(rated, instance, "refresh", years="2020-2026")
    assert refreshed.result.success
    assert years_built(refreshed.result) == [2025, 2026]
    assert "Skipping 2020. Star year 2020 lacks these tables" in refreshed.log
    assert launch(rated, instance, "refresh", years=2026).metadata == {"Assets materialised": 0}
    assert "2021 lacks these tables" in launch(rated, instance, "refresh", years=2021).failure


def test_refresh_stores_the_stages_to_compute(rated, instance):
    refreshed = launch(rated, instance, "refresh", years=2026, compute="reward-thresholds")
    assert "reward_thresholds/overall" in refreshed.metadata["Assets"]
    assert [s.computed_stages for s in stars.status(rated)] == [[], ["reward-thresholds"]]
    assert "is not a stage" in launch(rated, instance, "refresh", compute="cutpoints").failure


def test_import_previews_a_first_release_and_knows_a_repeated_one(
    rated, instance, nation_files, tmp_path
):
    paths, empty = list(map(str, nation_files)), stars.Workspace(tmp_path / "empty")
    dry = launch(empty, instance, "import_files", paths=paths, dry_run=True)
    assert "| 2026 | summary | new |" in dry.metadata["Tables"]
    assert not stars.status(empty)
    again = launch(rated, instance, "import_files", paths=paths)
    assert "| 2026 | summary | unchanged |" in again.metadata["Tables"]
    assert again.metadata["Assets materialised"] == 0


def test_a_claims_folder_takes_a_contract_and_a_mapping(rated, instance, tmp_path):
    drug = {"ndc": "00000000001", "drug_class": "diabetes", "ingredient": "metformin"}
    member = {"start_date": "2024-01-01", "end_date": "2024-12-31", "birth_date": "1950-01-01"}
    fill = {"member_id": "M1", "ndc": drug["ndc"], "days_supply": 90}
    tables = {
        "medications": [drug],
        "enrollment": [{"member_id": "M1", **member}],
        "claims": [fill | {"when": day} for day in ("2024-01-05", "2024-04-05")],
    }
    folder, mapping = write_tables(tmp_path / "extract", tables), tmp_path / "headings.yaml"
    entry = "{table: claims, files: claims.csv, columns: {service_date: when}}"
    mapping.write_text(f"tables: [{entry}]")
    contract = data_issue(rated)["contract_id"]
    given = {"paths": [str(folder)], "year": 2026, "contract": contract, "mapping": str(mapping)}
    launch(rated, instance, "import_files", **given)
    rows = rated.evaluator().frame(2026, "claims/adherence_diabetes")
    assert rows[["contract_id", "denominator"]].to_numpy().tolist() == [[contract, 1]]


def test_detail_that_waits_on_a_figure_warns_and_can_be_removed(rated, instance, tmp_path):
    contract, file = data_issue(rated)["contract_id"], tmp_path / "hos.csv"
    header = "contract_id,measure,respondents,actual_pct,expected_pct,adjusted_pct"
    file.write_text(f"{header}\n{contract},C04,200,70,68,\n")
    imported = launch(rated, instance, "import_files", paths=[str(file)], year=2026)
    assert f"2026 fails the check 'has_national_figures' for {contract}." in imported.log
    removed = launch(rated, instance, "import_files", paths=[""], year=2026, remove=["hos_results"])
    assert "| 2026 | hos_results | removed |" in removed.metadata["Tables"]
    assert "fails the check" not in removed.log


def test_the_database_password_reaches_no_log_and_no_metadata(rated_on_postgres, instance, capfd):
    good = sa.make_url(rated_on_postgres.environment()["STARS_DATABASE_URL"])
    bad = good.set(password="not-the-password")
    locked_out = stars.Workspace(rated_on_postgres.home, bad.render_as_string(hide_password=False))
    assert "The warehouse at" in launch(locked_out, instance, "refresh").failure
    fixes = [data_issue(rated_on_postgres)]
    assert launch(rated_on_postgres, instance, "correct", corrections=fixes).result.success

    runs = instance.get_runs()
    kept = [*runs, *(entry for run in runs for entry in instance.all_logs(run.run_id))]
    kept += [instance.get_job_snapshot(run.job_snapshot_id) for run in runs]
    everything = dg.serialize_value(kept) + "".join(capfd.readouterr())
    assert bad.password not in everything
    assert f":{good.password}@" not in everything
