"""A table is parsed once, and never mistaken for another."""

from dataclasses import replace
from pathlib import Path

import pandas as pd

from star_assets import Workspace
from star_assets.ratings.reading import parsed
from star_assets.warehouse.releases import Release

RELEASE = Release("kind", "hash", None, "downloads/plans_2026_05.csv", Path(), False)


def test_it_is_recalled_only_for_the_same_file_name_year_and_rules():
    rules = Workspace().rules()
    parsed.remember(RELEASE, 2026, rules[2026], {"rows": pd.DataFrame({"a": [1]})})
    assert parsed.recall(replace(RELEASE, file_name="plans_2026_05.csv"), 2026, rules[2026])
    assert not parsed.recall(replace(RELEASE, file_name="plans_2026_06.csv"), 2026, rules[2026])
    assert not parsed.recall(replace(RELEASE, sha256="other"), 2026, rules[2026])
    assert not parsed.recall(RELEASE, 2025, rules[2026])
    assert not parsed.recall(RELEASE, 2026, rules[2025])


def test_a_readers_changes_do_not_reach_the_next():
    frame = pd.DataFrame({"a": [1]})
    parsed.remember(RELEASE, 2026, None, {"rows": frame})
    frame["a"] = 2
    recalled = parsed.recall(RELEASE, 2026, None)["rows"]
    recalled.loc[0, "a"] = 3
    assert parsed.recall(RELEASE, 2026, None)["rows"]["a"].tolist() == [1]


def test_the_oldest_goes_when_room_runs_out(monkeypatch):
    monkeypatch.setattr(parsed, "_MOST_CELLS", 5)
    for year in (2024, 2025, 2026):
        parsed.remember(RELEASE, year, None, {"rows": pd.DataFrame({"a": [1, 2]})})
    kept = [year for year in (2024, 2025, 2026) if parsed.recall(RELEASE, year, None)]
    assert kept == [2025, 2026]
