"""What each rating would be worth to a contract, and what a move of ratings is worth."""

from dataclasses import replace

import numpy as np
import pandas as pd

from star_assets.assembly.evaluator import Evaluator
from star_assets.payment.scoring.bonus_ratings import BonusBasis, is_medicare_advantage
from star_assets.payment.scoring.dollars import price_bonuses, price_rebates, with_percentages
from star_assets.payment.steps import (
    BENCHMARKS,
    BIDS,
    BONUS,
    DIRECTORY,
    has_payment_files,
    payment_rules,
    payment_steps,
)
from star_assets.statuses import MESSAGES, Status

NO_ENROLLMENT = (
    "For dollars, import enrollment: CMS's Monthly Report by Contract or by Plan, its enrollment "
    "by county (CPSC), or your own table of contract_id, ssa_county_code, members. CMS's county "
    "rate book makes them exact."
)
HALF_STARS = np.arange(2, 11) / 2
LADDER_COLUMNS = [
    *("contract_id", "stars", "bonus_pct", "rebate_pct", "members", "bonus_usd", "rebate_usd"),
    *("is_estimate", "is_rebate_estimate", "method"),
]
_CHANGING = ("qbp_rating", "bonus_pct", "rebate_pct", "bonus_usd")
DOLLAR_MOVE_COLUMNS = [
    *("year", "contract_id"),
    *(f"{age}_{name}" for name in _CHANGING for age in ("old", "new")),
    *("bonus_change_usd", "rebate_change_usd", "is_estimate", "is_rebate_estimate", "method"),
]
_STATUSES = {message: status for status, message in MESSAGES.items()}


def with_payment(evaluator: Evaluator, year: int) -> Evaluator:
    """An evaluator of the year's payment assets, even where a run would store none."""
    graph = evaluator.graph
    if graph.active_step(year, BONUS):
        return evaluator
    steps = [replace(step, is_active=True) for step in payment_steps(graph.inputs(year))]
    return evaluator.with_graph(graph.with_steps(year, steps))


def dollars_by_rating(evaluator: Evaluator, year: int) -> pd.DataFrame:
    """LADDER_COLUMNS for each MA contract with members, at each highest rating from 1 to 5.

    It reads no rating, so the star year need not be rated. Without enrollment it has no rows.
    """
    inputs = evaluator.graph.inputs(year)
    if not has_payment_files(inputs):
        return pd.DataFrame(columns=LADDER_COLUMNS)
    evaluator = with_payment(evaluator, year)
    benchmarks = evaluator.frame(year, BENCHMARKS)
    ids = benchmarks.loc[(benchmarks["plan_id"] == "") & benchmarks["members"].notna()]
    ids = ids["contract_id"]
    described = pd.concat([evaluator.frame(year, key) for key in ("inputs/contracts", DIRECTORY)])
    types = described.drop_duplicates("contract_id").set_index("contract_id")["organization_type"]
    is_advantage = is_medicare_advantage(types)
    # Of a contract that no table describes, only the letter tells.
    is_undescribed = ~ids.isin(types.index) & ids.str.startswith(("H", "R"))
    ids = ids[is_undescribed | ids.isin(types.index[is_advantage])]
    rungs = ids.to_frame().merge(pd.DataFrame({"qbp_rating": HALF_STARS}), how="cross")
    rated = with_percentages(rungs.assign(basis=BonusBasis.RATED, note=""), payment_rules(inputs))
    rows = _with_rebates(evaluator, year, price_bonuses(rated, benchmarks))
    return rows.rename(columns={"qbp_rating": "stars"})[LADDER_COLUMNS]


def dollars_of_moves(evaluator: Evaluator, moves: pd.DataFrame) -> pd.DataFrame:
    """What the moves of a run or a dry run are worth, given the evaluator after them."""
    moved = moves[moves["asset"].isin(["ratings/overall", "ratings/part_c"])]
    found = []
    for year, rows in moved.groupby("year"):
        if evaluator.graph.active_step(year, BONUS):
            stars = pd.to_numeric(rows["old"], errors="coerce").astype("float64")
            old = pd.DataFrame(
                {
                    "contract_id": rows["contract_id"],
                    "rating": rows["asset"].str.removeprefix("ratings/"),
                    "stars": stars,
                    "status": rows["old"].map(_STATUSES).fillna(Status.REPORTED.value),
                }
            )
            found.append(dollars_between(evaluator, int(year), old=old[rows["old"] != "none"]))
    filled = [rows for rows in found if len(rows)]
    return pd.concat(filled, ignore_index=True) if filled else no_dollar_moves()


def dollars_between(
    evaluator: Evaluator,
    year: int,
    old: pd.DataFrame | None = None,
    new: pd.DataFrame | None = None,
) -> pd.DataFrame:
    """DOLLAR_MOVE_COLUMNS for each contract whose bonus or rebate percentage differs.

    `old` and `new` are rows of `contract_id`, `rating`, `stars` and `status` that replace the
    evaluator's. A new contract moves with its parent's ratings, and a survivor with the consumed.
    There are no rows until some payment file is imported.
    """
    if not evaluator.graph.active_step(year, BONUS):
        return no_dollar_moves()
    step, arguments = evaluator.graph.steps(year)[BONUS], evaluator.arguments(year, BONUS)

    def priced(replacing: pd.DataFrame | None) -> pd.DataFrame:
        ratings = pd.concat([replacing, arguments["ratings"]], ignore_index=True)
        ratings = ratings.drop_duplicates(["contract_id", "rating"])
        rows = step.compute(**arguments | {"ratings": ratings})
        return _with_rebates(evaluator, year, rows).set_index("contract_id")

    before, after = priced(old), priced(new)
    sides = {"old": before, "new": after}
    rows = after.assign(
        year=year,
        bonus_change_usd=(after["bonus_usd"] - before["bonus_usd"]).round(2),
        rebate_change_usd=(after["rebate_usd"] - before["rebate_usd"]).round(2),
        **{f"{age}_{name}": side[name] for age, side in sides.items() for name in _CHANGING},
    )
    shares = ["bonus_pct", "rebate_pct"]
    has_moved = (before[shares].fillna(0) != after[shares].fillna(0)).any(axis=1)
    return rows[has_moved].sort_index().reset_index()[DOLLAR_MOVE_COLUMNS]


_NO_MOVES = pd.DataFrame(columns=DOLLAR_MOVE_COLUMNS)


def no_dollar_moves() -> pd.DataFrame:
    return _NO_MOVES.copy(deep=False)


def _with_rebates(evaluator: Evaluator, year: int, rated: pd.DataFrame) -> pd.DataFrame:
    """Adds the sum over each contract's plans that have a bid."""
    benchmarks, bids = (evaluator.frame(year, key) for key in (BENCHMARKS, BIDS))
    key = ["contract_id", "qbp_rating"]
    plans = price_rebates(rated, benchmarks, bids, year + 1).groupby(key, dropna=False)
    sums = plans[["rebate_usd"]].sum(min_count=1).assign(estimates=plans["is_estimate"].sum())
    rows = rated.merge(sums.reset_index(), on=key, how="left")
    return rows.assign(is_rebate_estimate=rows.pop("estimates") > 0)
