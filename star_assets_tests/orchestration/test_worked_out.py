"""What is worked out to mark a change in Dagster serves the run after it, while it holds."""

from unittest import mock

import pytest

import star_assets as stars
from star_assets.assembly.evaluator import Evaluator
from star_assets.ratings.steps.measures import scores
from star_assets_tests.workspaces import contract_with

SLUG = "diabetes_blood_sugar"


@pytest.fixture
def corrected(rated):
    stars.run(rated, 2026)
    contract = contract_with(rated, 2026, f"stars/{SLUG}", "stars >= 4")
    stars.correct(rated, [stars.CorrectionRequest(2026, contract, SLUG, 20, "audit")])
    return rated, contract


def assert_stored_equals_a_fresh_build(workspace):
    stored = stars.Workspace(workspace.home).evaluator()
    fresh = Evaluator(stored.graph)
    for key in (f"scores/{SLUG}", f"stars/{SLUG}", "ratings/part_c", "ratings/overall"):
        assert stored.record(2026, key).data_version == fresh.build(2026, key).record.data_version


def test_the_run_computes_nothing_twice_and_still_lists_it(corrected):
    workspace, _ = corrected
    with mock.patch.object(scores, "measure_scores", side_effect=AssertionError):
        assert f"scores/{SLUG}" in stars.run(workspace, 2026).materialized[2026]
    assert_stored_equals_a_fresh_build(workspace)


def test_a_later_change_by_someone_else_sets_it_aside(corrected):
    workspace, contract = corrected
    other = stars.Workspace(workspace.home)
    stars.correct(other, [stars.CorrectionRequest(2026, contract, SLUG, 55, "second look")])
    stars.run(workspace, 2026)
    rows = stars.Workspace(workspace.home).evaluator().frame(2026, f"scores/{SLUG}")
    assert rows.loc[rows["contract_id"] == contract, "score"].item() == 55
    assert_stored_equals_a_fresh_build(workspace)
