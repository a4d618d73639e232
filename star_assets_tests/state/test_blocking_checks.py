"""An asset that fails a blocking check is not stored, and the error says which row failed."""

import pytest

import star_assets as stars
from star_assets.orchestration.assets.catalog import Declared
from star_assets.orchestration.assets.materializing import materialize
from star_assets.orchestration.assets.resources import Session
from star_assets.warehouse.finished_runs import stored_by

KEY = "stars/breast_cancer_screening"


def test_a_failing_row_is_named_before_anything_is_output(rated):
    rows = rated.evaluator().frame(2026, KEY).dropna(subset="stars").iloc[:1].assign(stars=6)
    evaluator = rated.evaluator()
    evaluator.pin(2026, KEY, rows)
    steps = evaluator.graph.steps(2026)
    assets = [Declared([steps[key]]) for key in (KEY, "domains/HD1", "domains/DD1")]
    events = []
    named = f"The first has .*contract_id {rows['contract_id'].item()}, .*stars 6"
    with pytest.raises(stars.StarsError, match=named):
        for event in materialize(Session(rated, evaluator), 2026, assets, "run", print):
            events.append(event)
    failed, *others = events
    assert not failed.passed
    # The domain that holds the measure waits for it, and the other does not.
    assert {event.asset_key.to_user_string() for event in others} == {"domains/DD1"}
    with rated.database.reading() as connection:
        stored = [a.name for a in assets if stored_by(connection, 2026, a.name) == "run"]
    assert stored == ["domains/DD1"]
