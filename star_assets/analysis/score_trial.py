"""One contract's part of a what-if on its scores, quick enough to answer while somebody types.

It runs the same steps as `run_scenario`, on an `Overlay`.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, get_args

import numpy as np
import pandas as pd

from star_assets.analysis.assumptions import describe_assumptions
from star_assets.analysis.dollars import DOLLAR_MOVE_COLUMNS, dollars_between, no_dollar_moves
from star_assets.analysis.overlay import Overlay
from star_assets.analysis.scenario import Change, Scenario
from star_assets.analysis.scenario_notes import scenario_notes
from star_assets.analysis.what_if import compare_ratings, corrections_under, standing
from star_assets.assembly.evaluator import Evaluator
from star_assets.errors import InputError, StarsError
from star_assets.graph.step import need
from star_assets.payment.scoring.bonus_ratings import BonusBasis
from star_assets.payment.steps import BONUS
from star_assets.ratings.rules.models import Rating
from star_assets.ratings.tables import summaries

_CHANGED_RATINGS = "inputs/changed_ratings"
_RATINGS = sorted(get_args(Rating))
_COMPARED = ("contract_id", "rating", "stars", "score")


@dataclass(frozen=True)
class ScoreTrial:
    scenario: Scenario
    # The contract's rows of a `WhatIf`'s tables of the same names.
    ratings: pd.DataFrame
    measure_stars: pd.DataFrame
    dollars: pd.DataFrame
    assumptions: list[str]
    notes: list[str]


def score_scenario(contract_id: str, scores: Mapping[str, str]) -> Scenario:
    changes = (Change(contract_id=(contract_id,), field=m, value=v) for m, v in scores.items())
    return Scenario(title=f"Other scores for {contract_id}", changes=tuple(changes))


def try_scores(
    before: Evaluator,
    year: int,
    contract_id: str,
    scores: Mapping[str, str],
    rungs: Sequence[Mapping[str, Any]] = (),
) -> ScoreTrial:
    """`scores` are by the measure's slug, and are read as a correction's value is.

    The contract's `rungs`, its rows of `dollars_by_rating`, save pricing the whole nation again.
    """
    rules, scenario = before.graph.inputs(year).rated_rules, score_scenario(contract_id, scores)
    names = {measure.slug: f"{measure.id} {measure.name}" for measure in rules.measures}
    if unknown := scores.keys() - names.keys():
        raise StarsError(f"'{min(unknown)}' is not a measure of star year {year}.")
    try:
        corrections = corrections_under(before, year, scenario, "")
    except InputError as error:
        places = {f"changes[{at}]": names[slug] for at, slug in enumerate(scores)}
        raise StarsError(f"{places[error.place or '']}: {error.cause}") from None
    after = Overlay(before, year, contract_id, corrections)

    types, keys = after.frame(year, "contract_types"), [f"ratings/{r}" for r in _RATINGS]
    its_ratings = need(*keys, columns=_COMPARED, contract_id=contract_id)
    old, new = (side.gather(year, its_ratings) for side in (before, after))
    own = compare_ratings(old, new, types, keeps_better=False)
    is_same = all(
        before.frame(year, key)["stars"].equals(after.frame(year, key)["stars"])
        for key in filter(after.has_changed, keys)
    )
    dollars = no_dollar_moves() if is_same else _on_the_ladder(before, year, own, rungs)
    if dollars is None:
        old, new = (side.table(year, summaries.ratings) for side in (before, after))
        moved = standing(compare_ratings(old, new, types, keeps_better=False), new)
        dollars = _own(dollars_between(before, year, new=moved), contract_id)
    moves = []
    for slug in names:
        if after.has_changed(key := f"stars/{slug}"):
            frames = (side.frame(year, key) for side in (before, after))
            was, now = (f["stars"].to_numpy()[f["contract_id"] == contract_id] for f in frames)
            if not np.array_equal(was, now, equal_nan=True):
                moves.append((slug, was.max(), now.max()))
    return ScoreTrial(
        scenario,
        own,
        pd.DataFrame(moves, columns=["measure", "old_stars", "new_stars"]),
        dollars,
        [row["message"] for row in describe_assumptions(after, year, [contract_id])],
        scenario_notes(after, year, scenario),
    )


def _on_the_ladder(
    before: Evaluator, year: int, ratings: pd.DataFrame, rungs: Sequence[Mapping[str, Any]]
) -> pd.DataFrame | None:
    """The contract's dollars if it is paid on its own rating both before and after, else None."""
    by_stars = {rung["stars"]: rung for rung in rungs}
    ends = ratings.loc[ratings["is_highest_rating"], ["old_stars", "new_stars"]].to_numpy().ravel()
    if not len(ends) or not by_stars.keys() >= set(ends):
        return None
    paid = _own(before.frame(year, BONUS), rungs[0]["contract_id"])
    if set(paid["basis"]) != {BonusBasis.RATED} or len(before.frame(year, _CHANGED_RATINGS)):
        return None
    old, new = ({**by_stars[stars], "qbp_rating": stars} for stars in ends)
    if all(old[share] == new[share] for share in ("bonus_pct", "rebate_pct")):
        return no_dollar_moves()
    row = new | {f"old_{n}": v for n, v in old.items()} | {f"new_{n}": v for n, v in new.items()}
    for name in ("bonus", "rebate"):
        row[f"{name}_change_usd"] = round(new[f"{name}_usd"] - old[f"{name}_usd"], 2)
    return pd.DataFrame([row | {"year": year}], columns=DOLLAR_MOVE_COLUMNS)


def _own(rows: pd.DataFrame, contract_id: str) -> pd.DataFrame:
    return rows[rows["contract_id"] == contract_id].reset_index(drop=True)
